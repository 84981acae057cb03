"""Amendments that need no Python: the shipped ones, and others that the language must carry."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

import railcst
from railcst.assessment.assessor import Assessor
from railcst.render.data.assessment import assessment_fields
from support import (
    FIXTURES,
    REBASED,
    assessed,
    case_of,
    employees,
    eu,
    fixture_case,
    nrv,
    overlaid,
    write,
)

YEARS = range(2018, 2026)
HEADING = "proposal: {format: 2, title: Invented}\n"


def verdicts(rulebook):
    """On the rebased NRVs alone: Luxembourg has none, and would be held to the printed ones."""
    assessor = Assessor(case := fixture_case(*REBASED), replace(rulebook, printed=()))
    found = {
        (country, year, name): assessor.value(
            "verdict", assessor.subject(year, country, indicator=name)
        )
        for country, year, name in product(case.countries, YEARS, rulebook.indicators)
    }
    return {key: verdict for key, verdict in found.items() if verdict != "not assessed"}


@pytest.fixture(scope="module")
def law():
    return verdicts(eu())


# The counts are those of a separate, plain implementation.
@pytest.mark.parametrize(
    ("overlay", "changed", "added"),
    [
        ({"proposals": ["median"]}, 6, 0),
        ({"proposals": ["without-2020-2021"]}, 15, 0),
        ({"proposals": ["small-networks"]}, 3, 0),
        ({"proposals": ["rolling-nrv"]}, 5, 49),
        ({"proposals": ["three-rises"]}, 28, 0),
        ({"proposals": ["step-4-basis-years"]}, 0, 0),
        ({"proposals": ["rate-ratio-test"]}, 3, 0),
        ({"proposals": ["cusum"]}, 14, 0),
        ({"readings": ["step-4-european-pool"]}, 5, 0),
    ],
    ids=str,
)
def test_how_many_real_verdicts_change(law, overlay, changed, added):
    amended = verdicts(railcst.load_rulebook(**overlay))
    assert len(law) == 984
    assert sum(amended[key] != verdict for key, verdict in law.items()) == changed
    assert len(amended) - len(law) == added


def test_the_european_pool_does_not_depend_on_the_countries_chosen():
    rulebook = railcst.load_rulebook(readings=["step-4-european-pool"])
    case = fixture_case(FIXTURES / "real")
    bounds = [
        railcst.assess(case, rules, years=2025, countries=countries)
        .result("BG", "employees")
        .indicators[0]
        .poisson_bound
        for rules, countries in ((rulebook, None), (rulebook, ["BG"]), (eu(), ["BG"]))
    ]
    assert bounds[0] == bounds[1] != bounds[2]


def test_a_proposal_brings_its_own_column(cli):
    rows = employees([0] * 5, suicides=7)
    write("case/statistics.csv", rows)
    write("case/nrv.csv", nrv(7, indicator="7"))
    shown = cli("assess", "case", "--proposal", "suicides", "--format", "json")
    (result,) = (e for e in json.loads(shown.out)["results"] if e["category"] == "suicides")
    assert (result["verdict"], result["indicators"][0]["mwa"]) == ("acceptable", 7)


@pytest.mark.parametrize(
    "command",
    [
        "assess",
        "assess --format json",
        "assess --format csv",
        "explain --country XE",
        "explain --country XE --category employees --why MWA",
        "scope",
        "nrv --year 2025",
        "nrv --year 2025 --format csv",
        "cst --year 2025",
    ],
)
def test_every_output_says_that_a_proposal_is_not_law(cli, command):
    name, *options = command.split()
    assert "not law" in cli(name, "fixtures/invented", "--proposal", "median", *options).words


STEP_2_IN_TWO = """
steps:
  step 2:
    source: Annex 3.2.3
    question: Is the MWA within the range of tolerance?
    passes when: MWA is at most target plus tolerance
    if passed: acceptable
    if failed: go to step 2b
    if unknown: undetermined
  step 2b:
    source: Annex 3.2.3
    question: Is it so without one accident?
    passes when all:
      - single accident excluded
      - MWA without that accident is at most target plus tolerance
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
"""


def test_step_2_split_in_two_gives_the_same_verdicts():
    case = fixture_case(FIXTURES / "every-path")
    whole, split = (
        railcst.assess(case, rulebook, years=2025).results
        for rulebook in (eu(), overlaid(HEADING + STEP_2_IN_TWO))
    )
    assert any(each.accident_excluded for result in whole for each in result.indicators)
    assert [each.verdict for each in split] == [each.verdict for each in whole]


LOOK_BACK_IN_STEP_1 = """
steps:
  step 1:
    source: Annex 3.2.2
    question: Has all been well?
    passes when any: [earlier failures is 0, MWA is at most target]
    if passed: acceptable
    if failed: go to step 2
    if unknown: undetermined
"""


def calculations(rulebook, case, year):
    assessor = Assessor(case, rulebook)
    assessor.value("verdict", assessor.subject(year, "XE", indicator="2"))
    return [node.quantity.name for node in assessor.graph.nodes]


@pytest.mark.parametrize("heading", [HEADING, "reading: {format: 1, title: Invented}\n"])
def test_a_look_back_is_linear_in_the_years(heading):
    rulebook = overlaid(heading + LOOK_BACK_IN_STEP_1)
    case = case_of(employees([9] * 45, last=2048), nrv(3))
    first, second, third = (len(calculations(rulebook, case, e)) for e in (2030, 2040, 2050))
    assert 0 < third - second == second - first


def test_step_3_costs_nothing_when_step_1_passes():
    passing, failing = (
        calculations(eu(), case_of(employees([fwsi] * 7), nrv(3)), 2025) for fwsi in (1, 9)
    )
    assert "earlier failures" in failing
    assert "earlier failures" not in passing


def test_a_fraction_is_exact():
    weight = "parameters:\n  weight of a serious injury: {source: Invented, value: 1/3}"
    result = assessed(employees([0.3] * 5), nrv(1), rulebook=overlaid(HEADING + weight))
    assert (result.indicators[0].mwa, result.verdict) == (Fraction(1), "acceptable")


@pytest.mark.parametrize(("country", "verdict"), [("XE", "acceptable"), ("BG", "not acceptable")])
def test_a_rule_can_name_a_country(country, verdict):
    rules = f"""
definitions:
  favoured: {{source: Invented, when: country is {country} or RO}}
  tolerance:
    source: Invented
    table: |
      favoured | tolerance
      yes      | 300%
      no       | 20%
"""
    result = assessed(employees([9] * 7), nrv(3), rulebook=overlaid(HEADING + rules))
    assert (result.verdict == "acceptable") == (verdict == "acceptable")


def test_results_can_be_pickled():
    rulebook = railcst.load_rulebook(proposals=["three-rises"])
    assessment = railcst.assess(fixture_case(FIXTURES / "invented"), rulebook)
    assert assessment_fields(pickle.loads(pickle.dumps(assessment))) == assessment_fields(
        assessment
    )


def test_duties_stand_beside_the_measures(cli):
    results = json.loads(cli("assess", "fixtures/real", "--country", "BG", "--format", "json").out)[
        "results"
    ]
    for result in results:
        duties = [each["rule"] for each in result["duties"]]
        expected = ["information of the state", "report to the Commission"]
        assert duties == ([] if result["verdict"] == "not assessed" else expected)
        assert not set(expected) & {each["rule"] for each in result["measures"]}
