"""rules compare: the verdicts that change, why they do, and what the comparison cannot show."""

import json
from fractions import Fraction

import pytest

import railcst
from railcst.analysis.comparison.comparison import compare_rules
from railcst.render.blocks import SideBySide
from railcst.render.data.comparison import comparison_csv, comparison_fields
from railcst.render.views.comparison import comparison_view, headline, on_nrvs
from railcst.render.writers.terminal import terminal_text
from support import (
    FIXTURES,
    REBASED,
    case_of,
    edited,
    employees,
    eu,
    fixture_case,
    nrv,
    overlaid,
    rows_of,
    write,
)

YEARS = range(2018, 2026)
DIFFERENT_NRVS = "would set different NRVs"


def amendment(parameter, value):
    heading = "proposal: {format: 2, title: Invented}"
    return f"{heading}\nparameters:\n  {parameter}: {{source: Invented, value: {value}}}\n"


def proposed(name):
    return eu("eu-2009-460", (), (name,))


def words(comparison, **options):
    return " ".join(terminal_text(comparison_view(comparison, **options), width=110).split())


@pytest.fixture(scope="module")
def median():
    asked = {"years": YEARS, "countries": ["DE", "HU", "LV"]}
    return compare_rules(fixture_case(*REBASED), eu(), proposed("median"), **asked)


def test_json_and_csv_hold_each_indicator_verdict_that_differs(median):
    pairs = zip(median.before.indicator_results(), median.after.indicator_results(), strict=True)
    expected = [(*r.key, a.indicator, a.verdict, b.verdict) for (r, a), (_, b) in pairs]
    expected = [each for each in expected if each[-2] != each[-1]]
    assert len(expected) == 4
    assert [tuple(each.values()) for each in comparison_fields(median)["changes"]] == expected
    rows = [list(row.values())[:6] for row in rows_of(comparison_csv(median))]
    assert rows == [list(map(str, each)) for each in expected]


def test_the_changed_verdicts_come_first(median):
    text = words(median)
    assert text.index("Latvia 2021") < text.index("verdict stays") < text.index("Germany 2019")


def test_every_format_says_that_the_nrvs_were_held_fixed(median):
    assert "The NRVs are held fixed" in words(median) and "--recalculate-nrvs 2017" in words(median)
    assert comparison_fields(median)["nrvs_held_fixed"] is True
    assert all(row["nrvs"].startswith("held fixed") for row in rows_of(comparison_csv(median)))


def test_the_nrvs_that_would_move_are_those_that_each_side_sets(median):
    old, new = (
        {each.indicator: each.nrv for each in found.results}
        for side in median.rulebooks
        for found in [railcst.derive_nrvs(median.before.case, side, year=2017, countries=["LV"])]
    )
    largest = median.effect_on_nrvs.moves[0]
    assert largest[:2] == ("LV", "2") and largest.change == Fraction(new["2"], old["2"]) - 1
    assert "Latvia 2, employees 25.7 5.544 -78%" in words(median)


def test_rules_that_work_out_their_own_nrvs_are_not_said_to_hold_them_fixed():
    tighten = proposed(FIXTURES / "faults/amendments/tighten.yaml")
    found = compare_rules(case_of(employees([3] * 7), nrv(100, from_year=2024)), eu(), tighten)
    assert found.applied_nrv_moves == (("XE", "2", (2025,), 100, 98),)
    assert "held fixed" not in words(found) and not comparison_fields(found)["nrvs_held_fixed"]


def test_the_two_traces_are_marked_at_the_step_that_first_differs():
    case = case_of(employees([11.5] * 7), nrv(10))
    found = compare_rules(case, eu(), overlaid(amendment("tolerance", "10%")))
    (traces,) = (e for e in comparison_view(found, trace=True).blocks if isinstance(e, SideBySide))
    marked = [
        [(each.step, each.outcome) for each in trace.branches if each.is_marked]
        for _, trace in traces.columns
    ]
    assert marked == [[("Step 2", "passed")], [("Step 2", "failed")]]
    assert "first differs at step 2: passed → failed" in words(found, trace=True)


def test_another_weight_changes_no_verdict_once_each_side_sets_its_own_nrvs():
    sides = eu(), overlaid(amendment("weight of a serious injury", 0.5))
    case = case_of(employees([0.9] * 14), nrv(1))
    assert compare_rules(case, *sides).verdict_changes
    own = compare_rules(case, *sides, recalculate_nrvs=2017)
    assert not own.changes and "NRVs that it sets in 2017" in words(own)
    assert own.applied_nrv_moves[0].change == 4


def test_no_printed_nrv_stands_in_for_one_that_cannot_be_recalculated():
    case = case_of(employees([3] * 14), employees([3] * 7, country="BG"))
    found = compare_rules(case, eu(), proposed("median"), recalculate_nrvs=2017)
    assert {result.country for result, _ in found.after.indicator_results()} == {"XE"}


@pytest.mark.parametrize(
    ("parameter", "value", "is_said"),
    [
        ("weight of a serious injury", 0.2, True),
        ("years in an NRV", 5, True),
        ("tolerance", "30%", False),
    ],
)
def test_other_nrvs_are_pointed_out_without_the_figures_of_the_basis_years(
    parameter, value, is_said
):
    case = case_of(employees([3] * 4), nrv(3))
    found = compare_rules(case, eu(), overlaid(amendment(parameter, value)))
    assert (DIFFERENT_NRVS in on_nrvs(found)) == is_said


def test_a_proposal_whose_figures_are_missing_does_not_change_nothing():
    case = case_of(employees([3] * 7), nrv(3))
    said = headline(compare_rules(case, eu(), proposed("suicides")))
    assert "no figures of suicides" in said and "0 of" not in said
    dearer = edited("value: 150000", "value: 500000")
    assert "no register of accidents" in headline(compare_rules(case, eu(), dearer))


def test_a_change_in_which_accidents_count_reaches_the_verdict(cli):
    years = range(2017, 2024)
    declared = [
        {"country": "XE", "year": e, "train_km": 10**9, "register": "complete"} for e in years
    ]
    harm = {"country": "XE", "employees_killed": 1, "employees_seriously_injured": 0}
    register = [
        harm | {"year": year, "accident": f"{place} {year}", "in_workshop_or_depot": in_a_depot}
        for year in years
        for place, in_a_depot in (("Line", "no"), ("Depot", "yes"))
    ]
    tables = write("s.csv", declared), write("r.csv", register), write("n.csv", nrv(1))
    rule = "workshops, warehouses and depots"
    write("a.yaml", f"proposal: {{format: 2, title: x}}\naccident exclusions:\n  {rule}: removed")
    shown = cli("rules", "compare", "eu-2009-460", "a.yaml", *tables).words
    assert "1 of 1 indicator verdict changes" in shown and "acceptable possible" in shown
    assert "count differently: 7" in shown and "Depot 2017 left out" in shown


def test_a_proposal_may_amend_what_a_chosen_reading_sets(cli):
    write("a.yaml", amendment("years in an NRV", 5))
    sides = ("eu-2009-460", "a.yaml", "fixtures/kosovo-invented", "--reading", "nrv-four-years")
    assert "+ source: Invented + value: 5" in cli("rules", "compare", *sides, "--trace").words


def test_recalculated_nrvs_are_not_rounded_and_need_no_table():
    case = case_of(employees([1] * 14, train_km=3 * 10**9))
    strict = edited("value: 20%", "value: 0%")
    (result,) = compare_rules(case, eu(), strict, recalculate_nrvs=2017).after.indicator_results()
    assert result[1].target * 3 == 1
    assert result[1].steps["step 1"] == "passed"


def test_a_year_that_gives_no_nrv_is_refused_and_an_early_one_is_pointed_out(cli):
    same = ("rules", "compare", "eu-2009-460", "eu-2009-460", "fixtures/real", "--country", "BG")
    assert "sets no NRV in 2090" in cli(*same, "--recalculate-nrvs", 2090, expect=2).words
    assert "apply from 2018" in cli(*same, "--recalculate-nrvs", 2017, "--year", 2017).words


def test_a_proposal_is_a_side_or_else_is_laid_over_both(cli):
    def run(*sides):
        return cli("rules", "compare", *sides, *REBASED, "--country", "BG", "--format", "json")

    as_b = json.loads(run("eu-2009-460", "three-rises").out)
    assert [each["after"] for each in as_b["changes"]] == ["rising trend"]
    over_both = run("eu-2009-460", "eu-2009-460", "--proposal", "three-rises")
    assert json.loads(over_both.out)["changes"] == []
    assert "give it as B" in over_both.words
    stacked = json.loads(run("eu-2009-460", "median", "--proposal", "three-rises").out)
    assert stacked["before"]["proposals"] == ["three-rises"]
    assert sorted(stacked["after"]["proposals"]) == ["median", "three-rises"]


def test_neither_rulebook_can_be_overwritten(cli):
    write("a.yaml", amendment("tolerance", "10%"))
    command = ("rules", "compare", "a.yaml", "eu-2009-460", "fixtures/kosovo-invented")
    assert "one of the inputs" in cli(*command, "--output", "a.yaml", expect=2).words


@pytest.mark.parametrize(
    ("name", "value", "is_warned"),
    [("multiple of the European average", 5, True), ("tolerance", "10%", False)],
)
def test_an_amendment_of_the_csts_does_not_pass_for_harmless(cli, name, value, is_warned):
    write("a.yaml", amendment(name, value))
    shown = cli("rules", "compare", "eu-2009-460", "a.yaml", "fixtures/kosovo-invented")
    assert ("may set different CSTs" in shown.words) == is_warned


def test_by_default_both_sides_have_their_figures():
    case, sooner = case_of(employees([1] * 7), nrv(3)), overlaid(amendment("reporting lag", 1))
    for sides in (eu(), sooner), (sooner, eu()):
        found = compare_rules(case, *sides)
        assert (found.before.years, found.after.years) == ((2024,), (2024,))
        assert found.rulebooks == sides
        assert not found.verdict_changes
