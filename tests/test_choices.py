"""Wherever one of several candidates is taken, a case in which each would give another result.

Each runs on the shipped rules and on those of format 1, whose definitions are a copy of their own.
"""

from fractions import Fraction
from pathlib import Path

import pytest

import railcst
from railcst.logic.source import SourceFile
from railcst.rulebook import format_1
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import with_overlays
from support import accidents, assessed, case_of, employees, eu, nrv

MILLION = 10**6


def traffic(passenger_trains, passengers):
    return {"passenger_train_km": passenger_trains * MILLION, "passenger_km": passengers * MILLION}


@pytest.fixture(params=["eu-2009-460", format_1.FOLDER / "eu-2009-460"], ids=["now", "format 1"])
def rules(request):
    return eu(request.param)


def choosing(rules, parameter, value):
    heading = "reading: {format: 1, title: Invented, supported by: Nothing}"
    text = f"{heading}\nparameters:\n  {parameter}: {{source: Annex, value: {value}}}\n"
    reading = Layer("mine", (SourceFile("mine.yaml", text),), is_reading=True)
    return with_overlays(rules.layers, [reading])


@pytest.mark.parametrize(
    ("year", "target"), [(2019, 99), (2020, 5), (2022, 5), (2023, 7), (2025, 6)]
)
def test_the_cst_in_force_is_the_latest_that_has_begun(rules, year, target):
    csts = "indicator,cst,from_year\n2,7,2023\n2,5,2020\n2,1,2026\n2,6,2024\n4,2,2019\n"
    result = assessed(employees([1] * 12), nrv(99), csts, year=year, rulebook=rules)
    assert result.indicators[0].target == target


@pytest.mark.parametrize(("year", "target"), [(2019, None), (2020, 5), (2023, 7), (2025, 6)])
def test_the_nrv_in_force_is_the_latest_that_has_begun(rules, year, target):
    values = {2023: 7, 2020: 5, 2026: 1, 2024: 6}
    nrvs = [row for first, value in values.items() for row in nrv(value, from_year=first)]
    result = assessed(employees([1] * 12), nrvs, year=year, rulebook=rules)
    assert [each.target for each in result.indicators] == ([target] if target else [])


@pytest.mark.parametrize(
    ("choice", "years"), [("the later", (2008, 2022)), ("the earlier", (2005, 2020))]
)
def test_of_two_equal_accidents(rules, choice, years):
    listed = accidents((2004, 1), (2005, 2), (2008, 2), (2022, 8), (2021, 7), (2020, 8), (2018, 9))
    rulebook = choosing(rules, "of two equal accidents", choice)
    (result,) = assessed(employees([9] * 7), nrv(1), listed, rulebook=rulebook).indicators
    assert (result.accident_of_the_basis.year, result.accident_excluded.year) == years


@pytest.mark.parametrize(
    ("choice", "name", "fwsi"), [("the category", "crash of 2020", 8), ("all persons", "fire", 5)]
)
def test_whose_casualties_make_an_accident_the_worst(rules, choice, name, fwsi):
    others = {
        f"{persons}_{harm}": 0
        for persons in ("passengers", "level_crossing_users", "others", "unauthorised_persons")
        for harm in ("killed", "seriously_injured")
    }
    fire = accidents((2022, 5), **others | {"others_killed": 4, "accident": "fire"})
    listed = accidents((2005, 1), (2020, 8), **others) + fire
    rulebook = choosing(rules, "severity is measured on", choice)
    excluded = assessed(employees([9] * 7), nrv(1), listed, rulebook=rulebook).indicators[0]
    assert (excluded.accident_excluded.name, excluded.accident_excluded.fwsi) == (name, fwsi)


@pytest.mark.parametrize(
    ("choice", "earlier", "latest", "step_4"),
    [
        ("train-km", 4000, 1000, "failed"),
        ("passenger train-km", 400, 900, "passed"),
        ("passenger-km", 8000, 1000, "failed"),
    ],
)
def test_the_traffic_in_step_4(rules, choice, earlier, latest, step_4):
    rows = employees([9] * 7, accidents=[10] * 6 + [30], **traffic(100, 2000))
    rows[-1] |= traffic(900, 1000)
    (result,) = assessed(
        rows, nrv(1), rulebook=choosing(rules, "traffic in step 4", choice)
    ).indicators
    assert list(result.poisson_inputs) == [40, earlier * MILLION, latest * MILLION]
    assert result.steps["step 4"] == step_4


@pytest.mark.parametrize(
    ("choice", "bound"), [("upper confidence limit", 19), ("count as observed", 15)]
)
def test_the_mean_of_the_poisson_bound(rules, choice, bound):
    """40 accidents in four years: the mean is 13.02 at its upper limit, and 10 as observed."""
    result = assessed(
        employees([9] * 7), nrv(1), rulebook=choosing(rules, "expected accidents", choice)
    )
    assert result.indicators[0].poisson_bound == bound


@pytest.mark.parametrize(
    ("choice", "floored"), [("replaces the difference", 10), ("is added to the difference", 15)]
)
def test_the_use_of_the_floor(rules, choice, floored):
    """The mean is 1,000, so the floor is 10, and only the difference of 5 lies below it."""
    values, differences = (1005, 900, 1100, 1195, 800), (floored, 100, 100, 195, 200)
    weighted = sum(map(Fraction, values, differences)) / sum(Fraction(1, d) for d in differences)
    rulebook = choosing(rules, "use of the difference floor", choice)
    assert assessed(employees(values), nrv(100), rulebook=rulebook).indicators[0].mwa == weighted


@pytest.mark.parametrize(
    ("rows", "taken"),
    [
        ([(4, 2012, 2003)], 4),
        ([(5, 2015, 2004)], 5),
        ([(6, 2015, 2003)], None),
        ([(7, 2016, 2004), (8, 2013, 2004), (9, 2010, 2004)], 8),
        ([(3, 2011, 2004), (2, 2013, 2004)], 3),
    ],
    ids=["the same first year", "the same basis", "neither", "the nearest", "two as near"],
)
def test_which_supplied_nrv_belongs_to_a_set(rules, rows, taken):
    """The set of 2011 rests on 2004-2009, and applies from 2012. Its NRV is discretionary."""
    supplied = [nrv(v, from_year=first, basis_from=basis)[0] for v, first, basis in rows]
    case = case_of(employees([0, 0, 0, 9, 9, 9], last=2009), supplied)
    result = railcst.derive_csts(case, rules, year=2011, countries=["XE"]).results[2]
    assert result.cst == taken


def test_a_calculated_nrv_shapes_the_cst_even_where_one_is_supplied(rules):
    case = case_of(employees([9] * 6, last=2009), nrv(4, from_year=2012))
    assert railcst.derive_csts(case, rules, year=2011, countries=["XE"]).results[2].cst == 9


def test_of_two_states_with_the_highest_nrv_the_first_is_named(rules):
    nrvs = {"AT": 1, "BE": 9, "CZ": 9, "DE": 2}
    case = case_of([r for c, v in nrvs.items() for r in employees([v] * 6, 2009, country=c)])
    result = railcst.derive_csts(case, rules, year=2011, countries=list(nrvs)).results[2]
    assert (result.highest_state, result.highest_nrv) == ("BE", 9)


def pair(rules, killed, nrvs, *tables, latest_accidents=10):
    """The passengers' result. Both bases are a billion km, so each observation is the killed."""
    rows = employees([0] * 7, accidents=[10] * 6 + [latest_accidents], **traffic(1000, 1000))
    for row, each in zip(rows, killed, strict=True):
        row |= {"passengers_killed": each, "passengers_seriously_injured": 0}
    return assessed(rows, nrvs, *tables, rulebook=rules, category="passengers")


def test_one_indicator_that_awaits_details_makes_the_pair_provisional(rules):
    """Only 1.1 has years outside its basis, and so an accident that could be excluded."""
    result = pair(rules, [9] * 7, nrv(1, "1.1") + nrv(1, "1.2", basis_from=2018, basis_to=2023))
    assert [each.provisional for each in result.indicators] == [True, False]
    assert result.provisional
    assert "request for accident details" in [each.rule for each in result.measures]


def test_a_pair_is_at_least_possible_only_if_each_indicator_shows_it(rules):
    """The count of accidents is missing, and so is what became of 1.2 in earlier years."""
    history = "country,indicator,year,step_2\nXE,1.1,2024,failed\n"
    nrvs = nrv(1, "1.1") + nrv(1, "1.2")
    result = pair(rules, [None] * 2 + [9] * 5, nrvs, history, latest_accidents=None)
    assert [each.steps["step 3"] for each in result.indicators] == ["failed", "unknown"]
    assert (result.verdict, list(result.remarks)) == ("undetermined", [])


@pytest.mark.parametrize(("second", "is_close"), [(2, True), (900, False)])
def test_a_pair_is_close_only_if_neither_indicator_passes_step_1_or_2(rules, second, is_close):
    result = pair(rules, [1] * 6 + [900], nrv(2, "1.1") + nrv(second, "1.2"))
    remarks = [each.rule for each in result.remarks]
    assert remarks == ["acceptable only through steps 3 and 4"] * is_close


def test_every_choice_of_the_shipped_rules_is_tried_here():
    text = Path(__file__).read_text()
    choices = {
        name: each.term.choices for name, each in eu().parameters.items() if each.term.choices
    }
    assert choices
    for name, values in choices.items():
        assert all(f'"{words}"' in text for words in (name, *values)), name


@pytest.mark.parametrize("kind", ["nrv", "cst"])
@pytest.mark.parametrize(("first_year", "is_used"), [(2020, False), (2021, True), (2022, True)])
def test_a_cases_own_target_beside_a_british_one(kind, first_year, is_used):
    own = {
        "nrv": nrv(4, country="UK", from_year=first_year),
        "cst": [{"indicator": "2", "cst": 4, "from_year": first_year}],
    }
    case = case_of(employees([1] * 5, country="UK"), own[kind])
    assessment = railcst.assess(case, eu("great-britain-2006-599"), years=2025)
    result = next(each for _, each in assessment.indicator_results() if each.indicator == "2")
    printed = {"nrv": Fraction("5.17"), "cst": Fraction("77.9")}
    assert getattr(result, kind) == (4 if is_used else printed[kind])
    assert [(e.used, e.in_force) for e in assessment.other_targets] == [
        (4, printed[kind])
    ] * is_used
    assert ["From 2021 the printed" in e.message for e in assessment.warnings] == [True] * (
        not is_used
    )
