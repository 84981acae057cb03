import pytest

import railcst
from support import accidents, assessed, employees, eu, nrv, overlaid

MAIN = {"country": "XE", "network": "main", "kind": "railway", "service": "other"} | dict.fromkeys(
    ("functionally_separate", "privately_owned", "owner_freight_only"), "no"
)
STATISTICS = employees([1] * 5, network="main") + employees([9] * 5, network="side")


def with_side(rules="eu-2009-460", *more, **attributes):
    networks = [MAIN, MAIN | {"network": "side"} | attributes]
    return assessed(STATISTICS, nrv(3), networks, *more, rulebook=eu(rules)).indicators[0]


def sources(indicator):
    return [line.source for line in indicator.trace if line.outcome == "left out"]


@pytest.mark.parametrize(
    ("attributes", "article"),
    [
        ({}, None),
        ({"kind": "metro"}, "a"),
        ({"kind": "Light Rail", "service": None}, "a"),
        ({"functionally_separate": "yes", "service": "suburban"}, "b"),
        ({"functionally_separate": "yes", "service": "interurban"}, None),
        ({"service": "urban"}, None),
        ({"privately_owned": "YES", "owner_freight_only": "Yes"}, "c"),
        ({"privately_owned": "yes"}, None),
        ({"owner_freight_only": "yes"}, None),
        ({"kind": "heritage vehicle", "meets_national_safety_rules": "yes"}, "d"),
        ({"kind": "heritage vehicle", "meets_national_safety_rules": "no"}, None),
        ({"kind": "tourist railway", "own_network": "yes"}, "e"),
        ({"kind": "tourist railway", "own_network": "no"}, None),
    ],
)
def test_both_sides_of_each_exclusion(attributes, article):
    indicator = with_side(**attributes)
    assert sources(indicator) == ([f"Article 2({article})"] if article else [])
    assert (indicator.latest, indicator.latest_accidents) == ((1, 10) if article else (5, 20))


@pytest.mark.parametrize(("service", "is_excluded"), [("interurban", True), ("suburban", False)])
def test_kosovo_has_its_own_article_2b(service, is_excluded):
    indicator = with_side("kosovo-07-2018", functionally_separate="yes", service=service)
    assert sources(indicator) == ["Regulation 07/2018, Article 2(b)"] * is_excluded


def test_an_empty_attribute_that_matters_is_named():
    with pytest.raises(railcst.InputError, match=r"3.csv, row 3, column owner_freight_only"):
        with_side(privately_owned="yes", owner_freight_only=None)


def test_an_excluded_networks_accidents_leave_with_it():
    indicator = with_side("eu-2009-460", accidents((2023, 9), network="side"), kind="metro")
    assert indicator.recent_accident is None


def test_a_sum_is_unknown_if_one_network_is():
    statistics = employees([1] * 5, network="main") + employees([1, 1, 1, 1, None], network="side")
    result = assessed(statistics, nrv(3), [MAIN, MAIN | {"network": "side"}])
    assert ("employees_killed on side", 2023) in result.missing


@pytest.mark.parametrize(
    ("rows", "years", "missing"),
    [
        (STATISTICS[:-1], [2023], True),
        (STATISTICS[:5] + STATISTICS[6:], [2019], False),
        (STATISTICS[:5], [2019, 2020, 2021, 2022, 2023], False),
    ],
)
def test_a_network_that_lacks_a_year_is_suspect_and_once_it_has_reported_unknown(
    rows, years, missing
):
    result = assessed(rows, nrv("0.1"), [MAIN, MAIN | {"network": "side"}])
    assert [each.year for each in result.suspects if each.network == "side"] == years
    assert (("employees_killed on side", 2023) in result.missing) == missing


def test_a_numeric_attribute_of_zero_is_not_empty():
    rulebook = overlaid("""
network attributes:
  level crossings: {source: Invented, values: number}
exclusions:
  no crossings: {source: Invented, when: level crossings is 0}
""")
    networks = [MAIN | {"level_crossings": 9}, MAIN | {"network": "side", "level_crossings": 0}]
    assert assessed(STATISTICS, nrv(3), networks, rulebook=rulebook).indicators[0].latest == 1


@pytest.mark.parametrize("first_year", [2010, 2025])
def test_earlier_failures_await_details_although_the_scope_changes_by_year(first_year):
    rulebook = overlaid(
        "exclusions:\n  private lines:\n    source: Invented\n"
        f"    when all: [privately owned, year is at least {first_year}]\n"
    )
    rows = employees([9] * 7, network="main") + employees([1] * 7, network="side")
    networks = [MAIN, MAIN | {"network": "side", "privately_owned": "yes"}]
    (result,) = assessed(rows, nrv(3), networks, rulebook=rulebook).indicators
    assert result.details_needed[2:] == (tuple(range(2017, 2022)), tuple(range(2018, 2023)))
