"""What `explain` says would change a result. test_claims.py tries each claim under amendments."""

from fractions import Fraction

import pytest

import railcst
from railcst.analysis.margins import margins as margins_module
from railcst.analysis.margins.margins import margins_of
from railcst.common.columns import CASUALTIES
from railcst.render.blocks import Bullets
from railcst.render.views.margins import margins_in_brief, margins_in_full
from support import FIXTURES, accidents, assessed, case_of, employees, eu, nrv, overlaid, rows_of

THIRD = (
    "reading:\n  format: 1\n  title: Invented\n  supported by: Nobody\n"
    "parameters:\n  weight of a serious injury:\n    source: Article 3(d)\n    value: 0.3333\n"
)
AMENDMENTS = FIXTURES / "faults/amendments"


@pytest.fixture(autouse=True)
def other_readings_only_where_tested(request, monkeypatch):
    """Each builds a rulebook of its own."""
    if "reading" not in request.node.name:
        monkeypatch.setattr(margins_module, "other_readings", lambda _, all: dict.fromkeys(all, ()))


@pytest.fixture(scope="module")
def third():
    return overlaid(THIRD)


def found(*tables, rulebook=None, country="XE", category="employees", year=None):
    assessment = railcst.assess(case_of(*tables), rulebook or eu(), years=year, countries=country)
    result = assessment.result(country, category)
    return margins_of(assessment, [result], full=True)[result]


def said(margins, view=margins_in_full):
    return [item for block in view(margins) if isinstance(block, Bullets) for item in block.items]


def real(country, nrvs, last=2023):
    rows = rows_of(FIXTURES / "real/statistics.csv")
    return (
        [row for row in rows if row["country"] == country and int(row["year"]) <= last],
        [row for row in rows_of(FIXTURES / nrvs) if row["country"] == country],
    )


def accident(country, group, year, killed, injured):
    harm = {f"{group}_killed": killed, f"{group}_seriously_injured": injured}
    return {"country": country, "year": year, "accident": f"Invented, {year}"} | harm


def test_a_verdict_that_no_rise_changes_is_not_offered_as_comfort():
    margins = found(employees([3] * 7), nrv(3))
    text, (killed,) = " ".join(said(margins)), margins.second_year.counts.values()
    assert "the latest observation is exactly 3 (NRV)" in text
    assert f"step 2 would fail with {killed} more killed" in text
    assert "no margin of safety" in text
    twice = assessed(employees([3] * 6 + [3 + killed] * 2, last=2024), nrv(3), year=2026)
    assert twice.verdict == margins.second_year.outcome == "possible deterioration"
    assert said(margins, margins_in_brief)[0].endswith("would then give: possible deterioration.")


@pytest.mark.parametrize(("fwsi", "is_said"), [([3] * 6 + [30], True), ([9] * 7, False)])
def test_no_number_of_further_casualties_is_shown_as_harmless(fwsi, is_said):
    """Step 2 has failed already: for the first time, and then once more."""
    margins = found(employees(fwsi), nrv(3))
    text = " ".join(said(margins))
    assert margins.result.indicators[0].steps["step 2"] == "failed"
    assert ("no margin of safety" in text, "more killed" in text) == (is_said, False)


@pytest.mark.parametrize("lacking", [{}, {"train_km": None}, {"significant_accidents": None}])
def test_nothing_is_assumed_about_a_year_whose_casualties_are_known(lacking):
    rows = employees([3] * 5 + [30, 30])
    rows[-1] |= lacking
    margins = found(rows, nrv(3), year=2024)
    verdict = assessed(rows, nrv(3)).verdict
    assert said(margins)[-2].startswith(
        f"On the figures already reported, assessment 2025 gives: {verdict}"
    )
    assert not any("Assumed" in each or "repeated" in each for each in said(margins))


def test_a_figure_that_is_known_is_not_called_assumed():
    traffic = [{"country": "XE", "year": 2024, "train_km": 9 * 10**8}]
    sentences = said(found(employees([3] * 7), traffic, nrv(3)))
    assert "Assumed for 2024: significant accidents 10." in sentences


def test_the_margin_is_that_of_the_average_after_the_exclusion():
    margins = found(employees([3] * 6 + [30]), nrv(3), accidents((2005, 1), (2023, 27)))
    (step_2,) = (each for each in said(margins) if each.startswith("Indicator 2, step 2"))
    assert "without" in step_2 and step_2.endswith("is 0.6 below 3.6 (NRV + 20%).")


def test_the_smallest_accident_may_work_through_step_3():
    tables, group = real("LV", "rebased/nrv-rebased.csv", 2019), "level_crossing_users"
    where = {"country": "LV", "category": group}
    margins = found(*tables, **where)
    assert {each.year: each.fwsi for each in margins.accident.exclusions}[2018] == Fraction("1.3")
    for injured, verdict in ((3, "acceptable"), (2, margins.result.verdict)):
        listed = [accident("LV", group, 2012, 0, 0), accident("LV", group, 2018, 1, injured)]
        then = found(*tables, listed, **where).result
        assert (then.verdict, then.indicators[0].steps["step 2"]) == (verdict, "failed")


def test_the_accident_of_the_basis_may_be_all_that_is_lacking():
    tables, group = real("LV", "rebased/nrv-rebased.csv", 2019), "level_crossing_users"
    where, recent = {"country": "LV", "category": group}, accident("LV", group, 2018, 3, 0)
    margins = found(*tables, [recent], **where)
    assert said(margins, margins_in_brief)[0] == (
        "If the worst accident of 2010-2015 had an FWSI below 3, the verdict would be: acceptable."
    )
    for harm, verdict in (((2, 5), "acceptable"), ((3, 0), margins.result.verdict)):
        listed = [recent, accident("LV", group, 2010, *harm)]
        assert found(*tables, listed, **where).result.verdict == verdict


def test_only_years_that_were_not_searched_can_hold_the_accident():
    listed = accidents((2005, 1), (2019, 2), checked_to=2022)
    margins = found(employees([3] * 6 + [30], accidents=[10] * 6 + [40]), nrv(3), listed)
    assert [each.year for each in margins.accident.exclusions] == [2023]
    assert "2004-2009" not in said(margins, margins_in_brief)[0]


def test_an_odd_weight_does_not_hide_the_accident(third):
    tables, where = real("BG", "real/nrv-2012.csv"), {"country": "BG", "rulebook": third}
    margin = found(*tables, **where).accident
    assert (margin.exclusions[-1].fwsi, margin.is_cut_short) == (3, False)
    listed = [accident("BG", "employees", 2008, 0, 0), accident("BG", "employees", 2023, 3, 0)]
    assert found(*tables, listed, **where).result.verdict == "acceptable"


@pytest.mark.parametrize("is_cut_short", [False, True])
def test_a_search_says_whether_it_was_cut_short(third, is_cut_short):
    rows = employees([200] * 7, employees_seriously_injured=200)
    text = " ".join(said(found(rows, nrv(20), rulebook=third if is_cut_short else eu())))
    assert ("were not tried" in text, "No single accident" in text) == (
        is_cut_short,
        not is_cut_short,
    )


@pytest.mark.parametrize(("passengers", "least"), [(39, 2), (38, 3), (0, None)])
def test_other_persons_can_make_an_accident_the_worst(passengers, least):
    nobody, rulebook = dict.fromkeys(CASUALTIES, 0), eu("eu-2009-460", ("severity-all-persons",))
    statistics = [nobody | row for row in employees([3] * 5 + [4, 5], accidents=[10] * 6 + [40])]
    statistics[-1]["passengers_killed"] = passengers
    basis = [nobody | accidents((2005, 0), passengers_killed=40)[0]]
    margin = found(statistics, nrv("2.6"), basis, rulebook=rulebook).accident
    assert [(each.year, each.fwsi) for each in margin.exclusions] == [(2023, least)] * bool(least)
    assert margin.has_other_victims == bool(least)


def test_a_fall_that_ends_at_a_listed_accident_does_not_claim_to_reach_zero():
    sentences = said(found(employees([3] * 6 + [40]), nrv(3), accidents((2005, 50), (2023, 30))))
    assert not any("down to none" in each for each in sentences)
    assert any(each.endswith("down to those of the accidents listed.") for each in sentences)


def test_a_group_that_the_rules_weigh_more_is_named():
    rulebook = eu("eu-2009-460", (), (str(AMENDMENTS / "society-weighted.yaml"),))
    tables = (rows_of(AMENDMENTS / "society.csv"), nrv(480, "6"))
    step_2 = found(*tables, rulebook=rulebook, category="society").steps[-1].margin
    assert [list(each.counts) for each in step_2.changes] == [
        ["level_crossing_users_killed"],
        ["level_crossing_users_seriously_injured"],
    ]
    assert not any(each.in_any_group for each in step_2.changes)


def register(killed):
    """The statistics, and a complete register of 2023 with an accident for each of these counts."""
    rows = employees([3] * 7)
    rows[-1] = {"country": "XE", "year": 2023, "train_km": 10**9, "register": "complete"}
    listed = [
        accidents((2023, each))[0] | {"accident": f"number {n}", "damage_eur": 10**6}
        for n, each in enumerate(killed)
    ]
    return rows, listed


@pytest.mark.parametrize("basis", [(), (accidents((2005, 50)),), (accidents((2005, 2)),)])
def test_a_rise_in_a_register_is_one_more_accident_and_holds_as_a_row(basis):
    def steps(*more):
        return assessed(*register([1, 1, 1, *more]), nrv(3), *basis).indicators[0].steps

    margins = found(*register([1, 1, 1]), nrv(3), *basis)
    assert margins.steps[0].margin.changes
    for _, step, margin in margins.steps:
        if margin.changes:
            (killed,) = margin.changes[0].counts.values()
            assert [steps(n)[step] == "failed" for n in (killed - 1, killed)] == [False, True]
            assert f"{step} would fail with a further accident ({killed} killed" in str(
                said(margins)
            )
        else:
            assert steps(100)[step] == "passed"


def test_a_fall_in_a_register_goes_below_its_rows_and_spares_the_worst():
    tables = nrv(3), accidents((2005, 50))
    margins = found(*register([2] + [1] * 20), *tables)
    (fewer,) = margins.steps[-1].margin.changes[0].counts.values()
    for left, is_failed in ((20 - fewer, False), (21 - fewer, True)):
        steps = (
            assessed(*register([2] + [1] * left + [0] * (20 - left)), *tables).indicators[0].steps
        )
        assert (steps["step 2"] == "failed") == is_failed


def test_a_reading_that_changes_the_verdict_is_among_the_brief_points():
    case = railcst.load_case(FIXTURES / "europe")
    assessment = railcst.assess(case, countries="BG", years=2025)
    result = assessment.result("BG", "employees")
    margins = margins_of(assessment, [result])[result]
    assert said(margins, margins_in_brief)[-1].startswith(
        "Another reading of the law (step-4-european-pool) gives: probable deterioration"
    )
    assert "earlier accidents" in margins.disputed


def test_a_reading_that_pools_states_is_not_called_tried_on_one_state():
    margins = found(employees([9] * 7), nrv(3))
    assert any(
        each.startswith("step-4-european-pool: It needs the figures of other states")
        for each in said(margins)
    )
    assert "reading" not in str(said(margins, margins_in_brief))


A_STEP_BETWEEN = """proposal: {format: 2, title: Invented}
steps:
  step 2:
    source: Invented
    question: Is the MWA within the band?
    passes when: MWA is at most target plus tolerance
    if passed: acceptable
    if failed: go to trend test
    if unknown: undetermined
  trend test:
    source: Invented
    question: Did the risk fall?
    passes when: latest observation is below MWA
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
"""


def test_a_step_keeps_its_own_margin_when_another_is_watched():
    margins = found(employees([30] * 7), nrv(3), rulebook=overlaid(A_STEP_BETWEEN))
    by_step = {each.step: each.margin.changes for each in margins.steps}
    assert by_step["trend test"][0].counts == {"employees_killed": 1}
    # Four years of 30 keep the MWA far above the band, and only step 1 can end the path sooner.
    assert by_step["step 2"][0].counts == by_step["step 1"][0].counts == {"employees_killed": 27}
