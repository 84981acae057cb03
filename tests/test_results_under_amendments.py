"""What a result says beside its verdict stays true when the rules are amended."""

import pytest

from support import accidents, assessed, employees, nrv, overlaid, write

HEADING = "proposal: {format: 2, title: Invented}\n"
BOTH_PARTS_MUST_PASS = """
steps:
  step 2:
    source: A
    passes when: MWA is at most target plus 500%
    if passed: go to step 2b
    if failed: go to step 3
    if unknown: undetermined
  step 2b:
    source: A
    passes when: MWA is at most target plus tolerance
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
"""


def test_a_history_keeps_a_failure_of_the_second_part_of_step_2(cli):
    write("case/statistics.csv", employees([9] * 7))
    write("case/nrv.csv", nrv(3))
    write("both.yaml", HEADING + BOTH_PARTS_MUST_PASS)
    assess = ("assess", "case", "--proposal", "both.yaml", "--format", "csv")
    cli(*assess, "--year", "2023-2024", "--output", "history.csv")
    assert ",possible deterioration," in cli(*assess).out
    assert cli(*assess, "history.csv").out == cli(*assess).out


def test_a_step_with_two_limits_names_neither_as_the_limit():
    rules = """
steps:
  step 2:
    source: A
    passes when all: [MWA is at most target plus 200%, MWA is at most target plus tolerance]
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
"""
    figures = employees([5] * 7), nrv(3)
    assert assessed(*figures, rulebook=overlaid(HEADING + rules)).indicators[0].limit is None
    assert assessed(*figures).indicators[0].limit * 10 == 36


def test_a_target_that_is_not_the_nrv_is_not_called_so(cli):
    write("case/statistics.csv", employees([5] * 7))
    write("case/nrv.csv", nrv(3))
    write("double.yaml", "definitions:\n  target: {source: A, is: NRV times 2}")
    about = ("--country", "XE", "--category", "employees")
    shown = cli("explain", "case", *about, "--proposal", "double.yaml").words
    assert "target 6" in shown
    assert "NRV 6" not in shown


def test_a_weight_stands_beside_its_own_year():
    rules = """definitions:
  earlier window: {source: A, the last: 5, ending in: latest year minus 1}
  MWA:
    source: A
    weighted average of: observation
    over: earlier window
    floor: 0.01
    use of the floor: replaces the difference
    if all are zero: 0
"""
    figures = employees([1, 2, 3, 5, 8, 13, 21]), nrv(99)
    shifted = assessed(*figures, rulebook=overlaid(rules)).indicators[0]
    before = assessed(*figures, year=2024).indicators[0]
    weights = {each.year: each.weight for each in before.yearly}
    assert [each.weight for each in shifted.yearly] == [weights.get(y) for y in range(2019, 2024)]


def test_an_accident_that_is_capped_and_excluded_leaves_only_once():
    rules = """definitions:
  over the cap: {source: A, higher of: [FWSI minus 5, 0]}
  excess: {source: A, sum of: over the cap, over: accidents of the year}
  observation: {source: A, is: (FWSI minus excess) per billion scaling base}
"""
    figures = employees([4, 4, 4, 4, 24]), nrv(1), accidents((2005, 1), (2023, 20))
    result = assessed(*figures, rulebook=overlaid(rules)).indicators[0]
    assert (result.latest, result.mwa_without_accident) == (9, 4)


def test_a_category_of_format_1_may_be_called_all_persons():
    rules = """
risk categories:
  all persons: {source: A, persons: [employees]}
indicators:
  7: {source: A, category: all persons, scaling base: train-km, accidents: significant accidents}
"""
    figures = employees([2] * 5), nrv(3, indicator="7")
    result = assessed(*figures, rulebook=overlaid(rules), category="all persons")
    assert result.indicators[0].mwa == 2


@pytest.mark.parametrize("name", ["traffic", "window", "provisional", "NRV"])
def test_an_attribute_of_format_1_may_have_a_later_name(name):
    rules = f"""
network attributes:
  {name}: {{source: A, values: number}}
exclusions:
  tiny: {{source: A, when: {name} is below 5}}
measures:
  information of the state: {{source: A, when: verdict is acceptable, who: X, must: Say so.}}
"""
    result = assessed(employees([2] * 5), nrv(3), rulebook=overlaid(rules))
    assert [each.rule for each in result.measures] == ["information of the state"]


def test_explain_needs_no_figure_of_the_next_assessment(cli):
    write("case/statistics.csv", employees([5] * 7, network="Main", track_km=900))
    write(
        "case/networks.csv",
        "country,network,kind,functionally_separate,privately_owned\nXE,Main,railway,no,no",
    )
    write("case/nrv.csv", nrv(9))
    write(
        "size.yaml", "exclusions:\n  tiny: {source: A, when: track-km in latest year is below 50}"
    )
    about = ("--country", "XE", "--category", "employees", "--full")
    assert "2025: acceptable" in cli("explain", "case", *about, "--proposal", "size.yaml").out


def test_a_window_of_its_own_can_be_simulated(cli):
    rules = """definitions:
  years in the moving average:
    source: A
    table: |
      category   | years in the moving average
      passengers | 7
      employees, level crossing users, others, unauthorised persons or society | 5
"""
    write("longer.yaml", rules)
    shown = cli("simulate", "fixtures/invented", "--reading", "longer.yaml", "--runs", 50)
    assert "2017-2023" in shown.words
