"""The NRVs and CSTs that the law prints, and a case's own beside them."""

from collections import Counter
from fractions import Fraction

import pytest

import railcst
from support import FIXTURES, assessed, case_of, employees, eu, fixture_case, nrv, overlaid

OTHERS = {"others_killed": 1, "others_seriously_injured": 0}


def assess(country, *tables, year=2025, rulebook=None, fwsi=(1,) * 7):
    rows = employees(fwsi, last=year - 2, country=country, **OTHERS)
    return railcst.assess(case_of(rows, *tables), rulebook or eu(), years=year)


def indicator(assessment, name="2"):
    return next((e for _, e in assessment.indicator_results() if e.indicator == name), None)


def marks(assessment):
    return [(e.kind, e.indicator, e.used, e.in_force) for e in assessment.other_targets]


def test_europe_needs_only_its_statistics():
    assessment = railcst.assess(fixture_case(FIXTURES / "europe"))
    members = [each for each in assessment.results if each.country not in ("NO", "CH")]
    assert (assessment.years, assessment.warnings, assessment.other_targets) == ((2026,), (), ())
    assert Counter(each.verdict for each in members) == {
        "acceptable": 144,
        "possible deterioration": 4,
        "probable deterioration": 2,
    }
    remarked = {e.key for e in assessment.results for r in e.remarks if "As printed" in r.text}
    assert remarked == {("SK", 2026, "unauthorised_persons"), ("SK", 2026, "society")}
    assert {each.country for each in assessment.results if each.reservations} == {"NO"}


@pytest.mark.parametrize(
    ("country", "year", "name", "value", "source"),
    [
        ("BE", 2011, "2", "21.10", "Decision 2010/409/EU"),
        ("BG", 2013, "2", "21.2", "Decision 2012/226/EU"),
        ("BG", 2014, "2", "20.40", "Decision 2013/753/EU"),
        ("BG", 2013, "4", None, "the first set is no fallback"),
        ("HR", 2013, "2", None, "Croatia's came in 2013"),
        ("UK", 2019, "2", "5.17", "Decision 2013/753/EU"),
        ("UK", 2020, "2", None, "it has left"),
        ("BE", 2025, "3.2", None, "none was ever set"),
    ],
)
def test_which_value_is_in_force(country, year, name, value, source):
    assessment = assess(country, year=year, fwsi=[None] * 7)
    if value is None:
        assert indicator(assessment, name) is None
    else:
        result = indicator(assessment, name)
        assert (result.nrv, result.nrv_in_force) == (Fraction(value),) * 2
        assert result.nrv_row.source == source


def test_each_cst_of_the_first_set_is_its_highest_nrv():
    """As Annex 2.2.1(a) has it, so this checks the two tables against each other."""
    nrvs = eu().printed_in_force(2010)
    (csts,) = (each for each in eu().printed if each.name == "CSTs of 2010 and 2011")
    assert len(nrvs) == 175
    for cst in csts.rows:
        assert cst.cst == max(row.nrv for row in nrvs if row.indicator == cst.indicator)


def test_the_british_values_are_those_of_the_journal():
    def values(rulebook, year):
        return {e.indicator: e.nrv for e in rulebook.printed_in_force(year) if e.country == "UK"}

    assert values(eu(), 2019) == values(eu("great-britain-2006-599"), 2025) != {}


def test_one_states_figures_get_no_warning_about_the_others():
    assert assess("BE").warnings == assess("BE", nrv(9, country="BE") + nrv(9)).warnings == ()


def test_a_state_with_a_row_is_held_to_the_cases_tables_alone():
    assessment = assess("BG", nrv(9, country="BG"))
    assert (indicator(assessment).nrv, indicator(assessment).cst) == (9, None)
    assert marks(assessment) == [("NRV", "2", 9, Fraction("20.4"))]
    others = assessment.result("BG", "others")
    assert others.verdict == "not assessed"
    assert [each.rule for each in others.remarks] == ["printed NRV not used"]


def test_one_states_rows_leave_another_on_the_printed_values():
    assessment = assess("BE", nrv(9, country="BG"))
    assert (indicator(assessment).cst, marks(assessment)) == (Fraction("77.9"), [])


def test_a_table_of_csts_replaces_the_printed_ones_whole():
    assessment = assess("BG", "indicator,cst,from_year\n2,5,2012")
    assert (indicator(assessment).target, indicator(assessment, "4").cst) == (5, None)
    # Bulgaria's NRV 4 is above the CST, so the lack of that one changes its target.
    assert ("CST", "2", 5, Fraction("77.9")) in marks(assessment)
    assert ("CST", "4", None, Fraction("14.5")) in marks(assessment)


def test_an_own_row_with_the_printed_value_is_not_marked():
    assert marks(assess("BG", nrv("20.4", country="BG", status="calculated"))) == []


def test_another_nrv_in_a_year_that_step_3_looks_back_on_is_marked():
    rows = nrv(60, country="BG") + nrv("20.4", country="BG", from_year=2025)
    (other,) = assess("BG", rows, fwsi=[50] * 7).other_targets
    assert (other.used, other.years) == (60, (2023, 2024))


@pytest.mark.parametrize(
    ("columns", "is_marked"),
    [
        ({}, False),
        ({"status": "discretionary"}, False),
        ({"status": "calculated"}, True),
        ({"source": "Recalculated from 2010-2015"}, True),
    ],
)
def test_where_the_law_prints_none_only_a_calculated_nrv_is_marked(columns, is_marked):
    assert marks(assess("XE", nrv(9, **columns))) == [("NRV", "2", 9, None)] * is_marked


def test_kosovo_inherits_no_printed_value():
    kosovo = eu("kosovo-07-2018")
    own = indicator(assess("XK", nrv(900, country="XK"), rulebook=kosovo, fwsi=[90] * 7))
    assert (own.target, own.cst, own.nrv_in_force) == (900, None, None)
    assert indicator(assess("BG", rulebook=kosovo)) is None
    assert not assess("XK", nrv(9, country="XK"), rulebook=kosovo).results[1].reservations


def test_the_printed_values_do_not_shape_a_new_cst():
    case = case_of(employees([0] * 6, last=2009, country="BG"))
    assert railcst.derive_csts(case, year=2011, countries="BG").results[2].cst is None


def test_an_indicator_that_is_removed_takes_its_printed_values_along():
    rulebook = overlaid("indicators:\n  4: removed\nrisk categories:\n  others: removed")
    assert indicator(assess("BG", rulebook=rulebook)).nrv == Fraction("20.4")


@pytest.mark.parametrize(("base", "is_warned"), [("train_km", False), ("train-km times 2", True)])
def test_a_printed_nrv_is_not_carried_to_another_base_in_silence(base, is_warned):
    entry = f"source: A, category: others, scaling base: {base}, accidents: significant accidents"
    rulebook = overlaid(f"indicators:\n  4: {{{entry}}}")
    warned = [each.message for each in assess("BE", rulebook=rulebook).warnings]
    assert ["another scaling base" in each for each in warned] == [True] * is_warned
    assert not assess("BE", nrv(9, "4", country="BE"), rulebook=rulebook).warnings


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ("table: |\n      state | 2\n      BG | 1 | 2", "2 values for 1 indicators"),
        ("table: |\n      state | 2\n      BG | 1\n      BG | 2", "BG has two rows"),
        ("table: |\n      state | 9\n      BG | 1", '"9" is not an indicator'),
        ("table: |\n      state | 2\n      BG | 1,5", "Write 1.5"),
        ("only for: Member State\n    NRVs of: BG\n    values: {2: 1}", '"Member States"'),
        ("give way to: nothing\n    NRVs of: BG\n    values: {2: 1}", "is not a choice"),
        ("NRVs of: BG", 'either "values" or "table"'),
    ],
)
def test_a_slip_in_a_printed_table_is_located(lines, said):
    entry = "    source: A\n    basis: 2010-2015\n    apply from: [2027]\n    per: billion\n    "
    with pytest.raises(railcst.RulebookError, match=r"mine.yaml:\d+") as error:
        overlaid(f"printed values:\n  new:\n{entry}{lines}\n")
    assert said in str(error.value)


@pytest.mark.parametrize(("factor", "side"), [(Fraction(1, 1000), "above"), (1000, "below")])
def test_figures_in_the_wrong_unit_get_no_verdict_until_someone_vouches(factor, side):
    rows = employees([3, 0, 3, 3, 3], train_km=int(10**9 * factor))
    with pytest.raises(railcst.InputError, match=f"row 6, column train_km: .* 100 times {side}"):
        assessed(rows, nrv(3))
    rows[-1]["flags"] = "Confirmed"
    assert assessed(rows, nrv(3)).verdict != "not assessed"


def test_one_disaster_is_no_slip_of_unit():
    assert assessed(employees([0, 0, 0, 0, 900]), nrv(3)).indicators[0].latest == 900


@pytest.mark.parametrize("name", ["point-thousands", "unit-in-title"])
def test_a_risk_a_thousand_times_too_high_gets_no_verdict_on_it(name):
    paths = FIXTURES / f"faults/files/{name}.csv", FIXTURES / "faults/nrv.csv"
    try:
        result = railcst.assess(railcst.load_case(*paths)).result("XE", "employees")
    except railcst.InputError as error:
        assert "thousand" in str(error)
    else:
        assert result.indicators[0].latest < 100
