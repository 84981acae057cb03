"""NRVs, CSTs, and two sources for one figure."""

from fractions import Fraction

import pytest

import railcst
from support import assessed, case_of, employees, eu, nrv


def nrv_of(*tables, year=2011, rulebook=None, prefer=()):
    nrvs = railcst.derive_nrvs(case_of(*tables, prefer=prefer), rulebook or eu(), year=year)
    return next(each for each in nrvs.results if each.indicator == "2")


def cst_of(*tables, countries=("AT", "BE")):
    csts = railcst.derive_csts(case_of(*tables), eu(), year=2011, countries=countries)
    return next(each for each in csts.results if each.indicator == "2")


def state(country, fwsi, train_km=10**9):
    return employees(fwsi, last=2009, country=country, train_km=train_km)


@pytest.mark.parametrize(
    ("fwsi", "status", "value"),
    [
        ([0, 0, 4, 4, 4, 4], "calculated", Fraction(16, 5)),
        ([0, 0, 0, 4, 4, 4], "discretionary", None),
        ([0, 0, 0, None, None, None], "discretionary", None),
        ([0, 0, None, 4, 4, 4], "missing data", None),
    ],
)
def test_the_zero_years_test(fwsi, status, value):
    result = nrv_of(state("XE", fwsi))
    assert (result.status, result.nrv) == (status, value)
    assert result.trace[0].rule == "kind of NRV"


@pytest.mark.parametrize(
    ("rules", "readings", "year", "first", "is_recalculation"),
    [
        ("eu-2009-460", (), 2009, 2004, False),
        ("eu-2009-460", (), 2010, 2005, True),
        ("eu-2009-460", (), 2011, 2004, False),
        ("kosovo-07-2018", (), 2020, 2013, False),
        ("kosovo-07-2018", ("nrv-four-years",), 2020, 2015, False),
    ],
)
def test_the_basis_years(rules, readings, year, first, is_recalculation):
    nrvs = railcst.derive_nrvs(case_of(employees([1])), eu(rules, readings), year=year)
    assert (nrvs.basis_years, nrvs.from_year) == (range(first, year - 1), year + 1)
    assert bool(nrvs.remarks) == is_recalculation


def test_the_highest_nrv_decides():
    result = cst_of(state("AT", [2] * 6), state("BE", [6] * 6))
    assert (result.cst, result.limit, result.status) == (6, "highest NRV", "calculated")
    assert (result.average, result.excesses) == (4, ())


def test_the_cap_decides_and_the_state_above_it_is_named():
    result = cst_of(state("AT", [1] * 6, 199 * 10**7), state("BE", [1] * 6, 10**7))
    assert (result.cst, result.limit, result.highest_nrv) == (10, "cap", 100)
    assert [(e.country, e.measures[0].source) for e in result.excesses] == [("BE", "Article 4(3)")]


def test_a_state_that_lacks_a_year_is_left_out_of_the_pool():
    result = cst_of(state("AT", [2] * 6), state("BE", [6] * 5))
    assert (list(result.left_out), result.average) == (["BE"], 2)
    assert result.status == "provisional"


def test_a_discretionary_nrv_counts_once_it_is_supplied():
    statistics = state("AT", [2] * 6) + state("BE", [0] * 6)
    assert cst_of(statistics).status == "provisional"
    result = cst_of(statistics, nrv(5, country="BE", from_year=2012))
    assert (result.cst, result.status) == (5, "calculated")


@pytest.mark.parametrize(("basis_to", "cst"), [(2009, 5), (2010, 2)])
def test_a_supplied_nrv_from_another_year_counts_only_with_this_sets_basis(basis_to, cst):
    supplied = nrv(5, country="BE", from_year=2014, basis_to=basis_to)
    assert cst_of(state("AT", [2] * 6) + state("BE", [0] * 6), supplied).cst == cst


def test_one_country_may_be_given_as_text():
    assert cst_of(state("AT", [2] * 6), state("BE", [6] * 6), countries="AT").cst == 2


def test_only_member_states_shape_a_cst():
    assert cst_of(state("AT", [2] * 6), state("NO", [9] * 6), countries=None).cst == 2


TWO_SOURCES = employees([2] * 20, source="eurostat"), employees([5] * 20, source="csi")


def test_eurostat_prevails_for_the_first_set():
    result = nrv_of(*TWO_SOURCES, year=2009)
    assert result.nrv == 2
    assert {line.source for line in result.provenance} == {"Annex 1.1.2"}


def test_later_a_disagreement_shows_both_cells():
    with pytest.raises(railcst.InputError) as error:
        nrv_of(*TWO_SOURCES)
    first = str(error.value.problems[0])
    assert "1.csv, row 2, column employees_killed" in first
    assert "2.csv, row 2, column employees_killed" in first


@pytest.mark.parametrize("prefer", ["csi", "CSI", "2.csv"])
def test_prefer_settles_it_and_the_trace_says_so(prefer):
    (indicator,) = assessed(*TWO_SOURCES, nrv(9), prefer=[prefer]).indicators
    overrides = [line.text for line in indicator.trace if line.outcome == "overridden"]
    assert indicator.latest == 5
    assert "XE employees_killed 2023: 5 (csi) is used, not 2 (eurostat)" in overrides


def test_a_misspelt_preference_is_refused():
    with pytest.raises(railcst.InputError, match='Did you mean "eurostat"'):
        case_of(*TWO_SOURCES, prefer=["eurostt"])
