"""Every path of the tree, with the rule that decides it."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import railcst
from railcst.analysis.comparison.changes import changes_between
from railcst.render.data.assessment import assessment_csv, assessment_fields
from railcst.results.trace import every_line
from support import (
    FIXTURES,
    REBASED,
    accidents,
    assessed,
    case_of,
    edited,
    employees,
    eu,
    fixture_case,
    nrv,
    overlaid,
    rows_of,
)

P, F, U, N = "passed", "failed", "unknown", "not reached"
STEADY, SOARING, UNCOUNTED = [10] * 7, [10] * 6 + [40], [10] * 6 + [None]
ONCE, ALWAYS, NO_PAST = [3] * 6 + [30], [9] * 7, [None] * 2 + [9] * 5


def deciding_rule(indicator):
    return [line.rule for line in indicator.trace if line.kind in ("step", "table")][-1]


def lines(result):
    return [line.text for each in result.indicators for line in every_line(each.trace)]


@pytest.mark.parametrize(
    ("fwsi", "counts", "steps", "verdict", "rule", "article_5"),
    [
        ([3] * 7, STEADY, [P, N, N, N], "acceptable", "step 1", []),
        ([0] * 7, STEADY, [P, N, N, N], "acceptable", "step 1", []),
        ([9] * 6 + [3], STEADY, [P, N, N, N], "acceptable", "step 1", []),
        ([1] * 6 + [4], STEADY, [P, N, N, N], "acceptable", "step 1", []),
        ([None] * 6 + [3], STEADY, [P, N, N, N], "acceptable", "step 1", []),
        ([None] * 6 + [4], STEADY, [U, N, N, N], "undetermined", "step 1", []),
        ([3.6] * 7, STEADY, [F, P, N, N], "acceptable", "step 2", []),
        (ONCE, STEADY, [F, F, P, P], "acceptable", "outcome", []),
        (ONCE, SOARING, [F, F, P, F], "possible deterioration", "outcome", ["Article 5(a)"]),
        ([3.7] * 7, STEADY, [F, F, F, P], "possible deterioration", "outcome", ["Article 5(a)"]),
        (ALWAYS, SOARING, [F, F, F, F], "probable deterioration", "outcome", ["Article 5(b)"]),
        (ALWAYS, UNCOUNTED, [F, F, F, U], "undetermined", "outcome", []),
        (NO_PAST, STEADY, [F, F, U, P], "undetermined", "outcome", []),
        (
            [None] + [9] * 6,
            STEADY,
            [F, F, F, P],
            "possible deterioration",
            "outcome",
            ["Article 5(a)"],
        ),
    ],
)
def test_each_path(fwsi, counts, steps, verdict, rule, article_5):
    result = assessed(employees(fwsi, accidents=counts), nrv(3))
    (indicator,) = result.indicators
    assert list(indicator.steps.values()) == steps
    assert (result.verdict, deciding_rule(indicator)) == (verdict, rule)
    assert [duty.source for duty in result.measures if duty.is_the_states] == article_5


@pytest.mark.parametrize(
    ("year", "first"), [(2010, 2005), (2011, 2006), (2012, 2006), (2013, 2007)]
)
def test_the_window(year, first):
    (indicator,) = assessed(employees([1] * 12, last=2014), nrv(3), year=year).indicators
    assert [each.year for each in indicator.yearly] == list(range(first, year - 1))


def test_there_is_no_assessment_before_the_first():
    with pytest.raises(railcst.InputError, match="no assessment for 2009"):
        assessed(employees([1]), nrv(3), year=2009)


def test_a_missing_figure_is_named_and_is_not_zero():
    result = assessed(employees([0, 0, 0, 0, None]), nrv(3))
    assert result.verdict == "undetermined"
    assert ("employees_killed", 2023) in result.missing


def test_a_base_of_zero_is_unknown():
    assert assessed(employees([0] * 5, train_km=0), nrv(3)).verdict == "undetermined"


@pytest.mark.parametrize(
    ("listed", "remark"),
    [
        ([(2005, 9), (2021, 9)], "at least possible deterioration"),
        ([], "deterioration not ruled out"),
    ],
)
def test_one_failed_step_is_at_least_possible_unless_details_could_undo_it(listed, remark):
    tables = [accidents(*listed)] if listed else []
    result = assessed(employees(ALWAYS, accidents=UNCOUNTED), nrv(3), *tables)
    assert [each.rule for each in result.remarks] == [remark]


@pytest.mark.parametrize(
    ("listed", "step_2", "excluded", "requested"),
    [
        ([(2005, 26), (2023, 27)], P, "crash of 2023", False),
        ([(2005, 0), (2023, 27)], P, "crash of 2023", False),
        ([(2005, 27), (2023, 27)], F, None, False),
        ([(2005, 1), (2023, 2)], F, "crash of 2023", False),
        ([(2023, 27)], F, None, True),
        ([(2005, 1)], F, None, True),
        ([(2005, 1), (2023, None)], F, None, True),
        ([(2005, 1), (2015, 27)], F, None, True),
    ],
)
def test_the_single_accident(listed, step_2, excluded, requested):
    result = assessed(employees(ONCE, accidents=SOARING), nrv(3), accidents(*listed))
    (indicator,) = result.indicators
    assert indicator.steps["step 2"] == step_2
    assert (indicator.accident_excluded and indicator.accident_excluded.name) == excluded
    assert indicator.mwa == Fraction(78, 17)
    assert result.provisional == requested
    assert ("request for accident details" in [duty.rule for duty in result.measures]) == requested


def test_a_window_inside_the_basis_asks_for_no_accident():
    result = assessed(employees(ALWAYS), nrv(3, basis_from=2015, basis_to=2023))
    assert (result.verdict, result.provisional) == ("possible deterioration", False)


@pytest.mark.parametrize(("recorded", "step_3"), [(P, P), (N, P), (F, F), (U, F)])
def test_a_record_comes_before_working_a_year_out_again(recorded, step_3):
    history = [
        {"country": "XE", "indicator": 2, "year": y, "step_2": recorded} for y in (2023, 2024)
    ]
    assert assessed(employees(ALWAYS), nrv(3), history).indicators[0].steps["step 3"] == step_3


def test_an_earlier_year_is_judged_by_its_own_nrv():
    result = assessed(employees(ALWAYS), nrv(9) + nrv(3, from_year=2025))
    assert result.indicators[0].steps["step 3"] == P
    assert "2024: step 1 passed (worked out from the data)" in lines(result)


def test_the_trace_says_why_an_earlier_year_is_no_failure():
    assert "2024: no NRV applied" in lines(assessed(employees(ALWAYS), nrv(3, from_year=2025)))
    first = assessed(employees(ALWAYS, last=2008), nrv(3), year=2010)
    assert "2009: it lies before the first assessment" in lines(first)


def test_a_cst_below_the_nrv_is_the_target():
    result = assessed(employees(ALWAYS), nrv(10), "indicator,cst,from_year\n2,3,2012")
    assert (result.indicators[0].target, result.verdict) == (3, "possible deterioration")
    assert "cost-benefit assessment" in [duty.rule for duty in result.measures]


def test_a_trace_adds_digits_to_tell_two_numbers_apart():
    result = assessed(employees([3.6] * 7), nrv("2.999999"))
    assert any("MWA 3.6 exceeds 3.599999 (NRV + 20%)" in line for line in lines(result))


def test_a_fifth_step_needs_no_python():
    rulebook = overlaid("""
steps:
  step 4:
    source: Annex 3.2.5
    passes when: latest accidents is at most Poisson bound
    in any case: go to step 5
  step 5:
    source: Invented
    passes when: MWA is below target times 2
    if passed: go to outcome
    if failed: probable deterioration
    if unknown: undetermined
""")
    (indicator,) = assessed(employees(ALWAYS), nrv(3), rulebook=rulebook).indicators
    assert (indicator.verdict, deciding_rule(indicator)) == ("probable deterioration", "step 5")


TABLES = [rows_of(path) for path in sorted((FIXTURES / "invented").glob("*.csv"))]


@settings(max_examples=6)
@given(st.tuples(*map(st.permutations, TABLES)).flatmap(st.permutations))
def test_the_order_of_rows_and_files_changes_nothing(tables):
    shuffled, plain = (
        assessment_fields(railcst.assess(case_of(*each), eu())) for each in (tables, TABLES)
    )
    assert shuffled == plain


def test_splitting_step_1_in_two_changes_no_real_verdict():
    rulebook = overlaid("""
steps:
  step 1:
    source: Annex 3.2.2
    passes when: MWA is at most target
    if passed: acceptable
    if failed: go to step 1b
    if unknown: go to step 1b
  step 1b:
    source: Annex 3.2.2
    passes when: latest observation is at most target
    if passed: acceptable
    if failed: go to step 2
    if unknown: undetermined
""")
    case, years = fixture_case(*REBASED), 2025
    before, after = (railcst.assess(case, each, years=years) for each in (eu(), rulebook))
    assert changes_between(before, after) == []


def test_an_accident_that_was_tested_but_not_excluded_is_not_reported_as_excluded():
    first, second = (
        "- single accident excluded",
        "- MWA without that accident is at most target plus tolerance",
    )
    rulebook = edited(f"{first}\n          {second}", f"{second}\n          {first}")
    result = assessed(employees(ONCE), nrv(3), accidents((2005, 5), (2023, 1)), rulebook=rulebook)
    assert result.indicators[0].accident_excluded is None


def test_a_recorded_failure_that_later_details_would_undo_is_flagged():
    figures = employees([3] * 5 + [30, 30])
    history = [
        {"country": "XE", "indicator": 2, "year": 2024, "step_2": F, "details_awaited": "yes"}
    ]
    result = assessed(figures, nrv(3), history, accidents((2005, 1), (2022, 27)))
    assert result.verdict == "possible deterioration"
    assert "2024: step 2 failed (recorded)" in lines(result)
    assert [str(each.place) for each in result.suspects] == ["3.csv, row 2, column step_2"]
    assert not assessed(figures, nrv(3), history).suspects


def test_a_finding_may_be_named_like_a_fact_and_a_state_without_its_article():
    rulebook = overlaid("""
categories:
  either deteriorates: {source: Invented, when: either possible deterioration}
measures:
  call: {source: Invented, when: either deteriorates, who: Member State, must: Call.}
""")
    result = assessed(employees(ALWAYS), nrv(3), rulebook=rulebook)
    assert result.measures[-1].text == "If the verdict stands, Exampleland must call."
    assert "call" in [line.rule for line in result.trace]


@pytest.mark.parametrize("dropped", ["step_1", "verdict"])
def test_an_undetermined_year_in_the_csv_of_assess_is_no_record(dropped):
    figures = employees([3] * 5 + [30, 30], accidents=[10] * 7)
    with_a_gap = [row | {"train_km": None} if row["year"] == 2022 else row for row in figures]
    (row,) = rows_of(assessment_csv(railcst.assess(case_of(with_a_gap, nrv(3)), years=2024)))
    assert (row["step_1"], row["step_2"]) == (U, N)
    del row[dropped]
    assert assessed(figures, nrv(3), [row]).indicators[0].steps["step 3"] == F


def test_a_record_made_under_another_reading_is_flagged():
    figures = employees([9] * 5 + [1, 30])

    def suspects_with_history_from(rulebook):
        history = assessment_csv(railcst.assess(case_of(figures, nrv(3)), rulebook, years=2024))
        return [each.message for each in assessed(figures, nrv(3), history).suspects]

    (message,) = suspects_with_history_from(eu(readings=("step-1-both-values",)))
    assert "under other rules (eu-2009-460 + step-1-both-values), and these give" in message
    assert not suspects_with_history_from(eu())


@pytest.mark.parametrize("years", [[], range(2025, 2020), iter(()), "2025"])
def test_no_year_is_not_the_default_year(years):
    with pytest.raises(railcst.InputError, match="No year was given"):
        railcst.assess(case_of(employees([1]), nrv(3)), years=years)


def test_no_accident_is_excluded_from_an_unknown_mwa():
    tables = employees([3, 3, None, 3, 30]), nrv(3), accidents((2005, 1), (2023, 27))
    (result,) = assessed(*tables, rulebook=eu("eu-2009-460", ("step-1-both-values",))).indicators
    assert (result.steps["step 2"], result.accident_excluded) == (U, None)


def test_step_4_is_unknown_without_traffic_in_the_latest_year():
    figures = employees(ALWAYS, passenger_km=10**9, passengers_seriously_injured=0)
    figures = [row | {"passengers_killed": 9} for row in figures]
    figures[-1]["train_km"] = 0
    result = assessed(figures, nrv(3, "1.2"), category="passengers")
    assert (result.indicators[0].steps["step 4"], result.verdict) == (U, "undetermined")
    assert result.missing == (("train_km above zero", 2023),)


def test_a_finding_that_is_unknown_for_an_indicator_is_unknown_for_its_category():
    rulebook = overlaid("""
steps:
  rising: {source: Invented, when: latest observation exceeds MWA}
measures:
  watch: {source: Invented, when: either rising, who: the Agency, must: Watch.}
""")
    result = assessed(employees([None, 1, 1, 1, 2]), nrv(3), rulebook=rulebook)
    assert [each.text for each in result.remarks] == [
        "It is unknown whether the Agency must watch."
    ]
