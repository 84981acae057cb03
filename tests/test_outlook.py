"""Each headroom is put to the test of a real assessment, on the figures that it says it assumes."""

import json
import re

import pytest

import railcst
from railcst.analysis.outlook.outlook import outlook
from railcst.render.outlook_data import outlook_json
from railcst.render.outlook_words import headroom_sentences, known_chance
from railcst.results.outlook import NoHeadroom
from support import (
    FIXTURES,
    REBASED,
    accidents,
    case_of,
    employees,
    eu,
    nrv,
    overlaid,
    rows_of,
    write,
)

HARMS = ("killed", "seriously_injured")


def ahead(*tables, rulebook=None, **options):
    options = {"runs": 400, "categories": "employees"} | options
    return outlook(case_of(*tables), rulebook or eu(), **options).results


def so_far(killed, months=6, **columns):
    figures = {"employees_killed": killed, "employees_seriously_injured": 0}
    return [{"country": "XE", "year": 2024, "months": months} | figures | columns]


def check_headroom(tables, result, rulebook):
    category = rulebook.category_named(result["category"])
    country, year = result["country"], result["year"]

    def assessed(harm, count):
        *earlier, latest = ({"country": country} | row for row in result["assumed"])
        latest |= dict.fromkeys(category.columns, 0) | {getattr(category, harm)[-1]: count}
        case = case_of(*tables, [*earlier, latest])
        return railcst.assess(case, rulebook, years=year).result(country, category.key)

    def passes(found, indicator):
        if indicator is None:
            return found.verdict == "acceptable"
        (own,) = (each for each in found.indicators if each.indicator == indicator)
        return own.steps["step 2"] != "failed"

    numbers = 0
    for each in (result, *result["indicators"]):
        for harm in HARMS:
            most = each["headroom"][harm]
            if each["why_no_headroom"] == "no limit":
                assert passes(assessed(harm, 5000), each.get("indicator"))
            elif most is not None:
                counts = (most // 2, most, most + 1)
                found = [passes(assessed(harm, n), each.get("indicator")) for n in counts]
                assert found == [True, True, False]
                numbers += 1
    return numbers


@pytest.mark.parametrize(
    ("country", "category", "proposals"),
    [
        ("EL", "passengers", ()),
        ("HU", "society", ()),
        ("BG", "employees", ("rolling-nrv",)),
        ("AT", "passengers", ("three-rises",)),
    ],
)
def test_the_headroom_holds_and_one_more_does_not(country, category, proposals):
    rulebook = eu("eu-2009-460", (), proposals)
    files = (
        REBASED[0],
        FIXTURES / ("real/nrv-2012.csv" if country == "EL" else "rebased/nrv-rebased.csv"),
    )
    tables = [[row for row in rows_of(each) if row["country"] == country] for each in files]
    found = outlook(case_of(*tables), rulebook, categories=category, runs=10)
    results = outlook_json(found)["results"]
    assert [each["year"] for each in results] == [2026, 2027, 2028]
    assert [row["year"] for row in results[2]["assumed"]] == [2024, 2025, 2026]
    assert all(check_headroom(tables, results[n], rulebook) for n in (0, 2))


def test_the_headroom_ends_at_the_first_failure_although_more_would_pass_again():
    tables = (employees([0, 0, 0, 0, 0, 0, 4]), nrv("3"))

    def step_2(killed):
        case = case_of(*tables, employees([killed], last=2024))
        return railcst.assess(case, eu()).result("XE", "employees").indicators[0].steps["step 2"]

    most = ahead(*tables)[0].indicators[0].headroom.killed
    assert [step_2(n) for n in range(most + 2)].index("failed") == most + 1
    assert step_2(24) == "passed"


def test_a_first_bad_year_brings_no_deterioration_but_starts_the_clock(cli):
    write("case/s.csv", employees([3] * 7))
    write("case/n.csv", nrv(3))
    first = ahead(employees([3] * 7), nrv(3))[0]
    assert first.headroom == (None, None, NoHeadroom.NO_LIMIT, None)
    killed, ((_, most),) = first.indicators[0].headroom.killed + 1, first.accident_headroom
    for count, verdict in ((most, "acceptable"), (most + 1, "possible deterioration")):
        case = case_of(employees([3] * 7 + [killed], 2024, [10] * 7 + [count]), nrv(3))
        assert railcst.assess(case, eu()).result("XE", "employees").verdict == verdict
    shown = cli("outlook", "case", "--runs", 10).words
    assert "cannot bring a deterioration in 2026" in shown
    assert "start step 3's clock" in shown


def test_the_year_so_far_uses_up_headroom_and_moves_the_chances():
    tables = (employees([3, 3, 3, 3, 3, 9, 9]), nrv(4))
    plain, quiet, bad = (ahead(*tables, *more)[0] for more in ((), [so_far(1, 11)], [so_far(3)]))
    assert plain.headroom.killed >= 3
    assert [each.headroom.killed for each in (quiet, bad)] == [
        plain.headroom.killed - n for n in (1, 3)
    ]
    assert quiet.chance_of_alarm < 0.05 < plain.chance_of_alarm < bad.chance_of_alarm
    assert bad.so_far == ((2024, 6, 3, 0, ()),)
    assert railcst.assess(case_of(*tables, so_far(3)), eu()).years == (2025,)


def test_traffic_and_accidents_so_far_are_carried_on_to_a_whole_year():
    row = so_far(0, 3, train_km=10**8, significant_accidents=30)
    assumed = ahead(employees([3] * 7, accidents=[8] * 7), nrv(3), row)[0].assumed
    assert assumed == {2024: {"train_km": 10**8 + 75 * 10**7, "significant_accidents": 36}}


def test_a_deterioration_that_nothing_can_avert_is_said_plainly(cli):
    write("case/s.csv", employees([9] * 7) + so_far(12))
    write("case/n.csv", nrv(3))
    assert "already unavoidable" in cli("outlook", "case", "--runs", 10).words
    first = json.loads(cli("outlook", "case", "--category", "employees", "--format", "json").out)
    first = first["results"][0]
    assert (first["why_no_headroom"], first["chances"]["acceptable"]) == ("unavoidable", 0)
    assert first["headroom"] == dict.fromkeys(HARMS)


def test_an_excluded_network_stays_out_of_the_year_so_far():
    networks = [
        {
            "country": "XE",
            "network": "Main",
            "kind": "railway",
            "service": "other",
            "privately_owned": "no",
        },
        {"country": "XE", "network": "Tube", "kind": "metro"},
    ]
    rows = (
        employees([3] * 7, network="Main") + so_far(1, network="Main") + so_far(50, network="Tube")
    )
    assert ahead(rows, nrv(3), networks)[0].so_far == ((2024, 6, 1, 0, ()),)


def test_a_listed_accident_counts_and_can_be_excluded():
    tables = (employees([3, 3, 3, 3, 3, 9, 9]), nrv(4))
    listed = ahead(*tables, accidents((2005, 1), (2024, 40)))[0]
    assert listed.so_far == ((2024, 0, 40, None, ("employees_seriously_injured",)),)
    assert listed.headroom.killed is not None
    assert ahead(*tables, so_far(40))[0].headroom.why_none is NoHeadroom.UNAVOIDABLE


def test_missing_figures_give_no_headroom_and_no_comfort():
    first = ahead(employees([3] * 7, train_km=None), nrv(3))[0]
    assert first.chances["undetermined"] == 1
    reasons = (first.headroom.why_none, first.indicators[0].headroom.why_none)
    assert reasons == (NoHeadroom.FIGURES_MISSING,) * 2
    assert first.indicators[0].fan is None


def test_a_chance_that_missing_figures_hide_is_not_shown_as_small(cli):
    """Hungary has reported neither of the passengers' scaling bases after 2014."""
    asked = ("outlook", "fixtures/real", "--country", "HU", "--category", "passengers")
    shown = cli(*asked, "--runs", 200).words
    assert "Not known, for lack of figures: Hungary, passengers." in shown
    assert "1.1: chance that step 2 fails ? ? ?" in shown
    assert "<1%" not in shown and "No category" not in shown
    assert known_chance(0.3, {"undetermined": 0.2}) == "≥30%"


def test_few_years_and_a_disaster_each_widen_the_fan():
    def width(fwsi):
        fan = ahead(employees(fwsi), nrv(30), runs=4000)[0].indicators[0].fan
        assert fan.lowest < 20 < fan.highest
        return fan.highest - fan.lowest

    assert width([20] * 10) < width([20]) < width([12] * 6 + [92] + [12] * 3)


def test_looking_ahead_from_an_earlier_year_uses_nothing_later():
    known = employees([3, 5, 2, 4, 6, 5, 7], last=2018)
    later = employees([50] * 5), accidents((2021, 20))
    assert ahead(known, nrv(3), *later, years=2020) == ahead(known, nrv(3))


def test_it_follows_the_users_rules():
    tables = (employees([3] * 7), nrv(3))
    tighter = overlaid(
        "reading:\n  format: 2\n  title: Invented\n  supported by: Nobody\n"
        "parameters:\n  tolerance:\n    source: Invented\n    value: 5%\n"
    )
    law, own = (ahead(*tables, rulebook=each)[0].indicators[0] for each in (eu(), tighter))
    assert own.headroom.killed < law.headroom.killed
    assert own.chance_step_2_fails > law.chance_step_2_fails


def test_a_new_category_has_its_own_outlook(tmp_path):
    rulebook = eu("eu-2009-460", (), ("suicides",))
    write(tmp_path / "s.csv", employees([3] * 7, suicides=20))
    write(tmp_path / "n.csv", nrv(20, "7"))
    case = railcst.load_case(tmp_path, rulebook=rulebook)
    first = outlook(case, rulebook, categories="suicides", runs=400).results[0]
    assert first.headroom.killed > 20
    assert first.headroom[1:3] == (None, NoHeadroom.NOT_COUNTED)
    assert 10 < first.indicators[0].fan.middle < 30


def test_the_same_seed_gives_the_same_bytes_whatever_else_is_asked(cli):
    def run(*more):
        return cli("outlook", "fixtures/real", "--runs", 200, "--format", "json", *more).out

    alone = run("--country", "BG", "--category", "employees")
    assert alone == run("--country", "BG", "--category", "employees")
    assert alone != run("--country", "BG", "--category", "employees", "--seed", 1)
    results = json.loads(run("--country", "BG,EL"))["results"]
    assert [
        r for r in results if (r["country"], r["category"]) == ("BG", "employees")
    ] == json.loads(alone)["results"]
    assert all(sum(each["chances"].values()) == pytest.approx(1) for each in results)


def test_the_first_lines_name_those_most_at_risk_and_chances_are_labelled(cli):
    asked = ("outlook", "fixtures/real", "--country", "AT,BG", "--runs", 200)
    heading, first, *_ = (shown := cli(*asked)).out.splitlines()
    assert heading.startswith("Most at risk in 2026")
    assert first.startswith("- Bulgaria, employees")
    assert "estimates from 200 simulated futures" in shown.words
    rows = rows_of(cli(*asked, "--year", 2027, "--format", "csv").out)
    assert {(row["year"], row["chances_are"][:9]) for row in rows} == {("2027", "estimates")}


def test_the_first_lines_name_a_danger_that_shows_only_in_a_later_assessment(cli):
    write("case/s.csv", employees([2, 2, 9, 9, 9, 2, 2]) + so_far(40))
    write("case/n.csv", nrv(3))
    first_lines = cli("outlook", "case", "--runs", 200).words.partition("Outlook,")[0]
    assert "No category has a chance of 5% or more." in first_lines
    assert re.search(r"Most at risk in 2027: Exampleland, employees \(>?9\d%\)", first_lines)


@pytest.mark.parametrize(
    ("more", "said"),
    [
        (employees([3] * 5, last=2021, country="IS"), "end before 2023 for Iceland (2021)"),
        ([], "No NRV is in force, so nothing will be assessed."),
    ],
)
def test_what_the_outlook_lacks_is_said(cli, more, said):
    write("case/s.csv", employees([3] * 7) + employees([3] * 7, country="NO") + more)
    if more:
        write("case/n.csv", nrv(3) + nrv(3, country="IS"))
    assert said in cli("outlook", "case", "--runs", 10).words


@pytest.mark.parametrize(
    ("option", "value", "told"),
    [
        ("--runs", 0, "cannot be 0 runs"),
        ("--seed", -1, "cannot be negative"),
        ("--year", 2060, "at most 10 years"),
        ("--category", "staff", "not a category"),
    ],
)
def test_bad_options_are_refused(cli, option, value, told):
    assert told in cli("outlook", "fixtures/invented", option, value, expect=2).words


def test_an_empty_cell_of_the_year_so_far_is_not_shown_as_zero():
    (first, *_) = ahead(employees([3] * 7), nrv(3), so_far("", employees_seriously_injured=2))
    assert first.so_far == ((2024, 6, None, 2, ("employees_killed",)),)
    so_far_sentence, lacking, *_ = headroom_sentences(first)
    assert so_far_sentence.startswith("So far in 2024: 2 seriously injured.")
    assert lacking.endswith("employees killed.")


@pytest.mark.parametrize("years", [None, 2025, range(2026, 2029)])
def test_another_states_early_year_does_not_hide_the_next_assessment(years):
    tables = employees([3] * 7), nrv(3), employees([3] * 8, last=2024, country="BG")
    results = ahead(*tables, countries="XE", years=years)
    assert [each.year for each in results] == [2026, 2027, 2028]
    assert results[0].headroom == ahead(*tables[:2])[0].headroom
    assert ahead(*tables, countries="BG")[0].year == 2027


def test_a_whole_year_without_its_traffic_is_still_to_be_assessed():
    (first, *_) = ahead(employees([3] * 7), nrv(3), so_far(2, months=""))
    assert (first.year, first.so_far) == (2026, ((2024, 12, 2, 0, ()),))
    assert first.assumed[2024]["train_km"] == 10**9


def test_assess_warns_when_an_early_year_has_moved_the_default():
    case = case_of(employees([3] * 7), nrv(3), employees([3] * 8, last=2024, country="BG"))
    (warning,) = railcst.assess(case, countries="XE").warnings
    assert warning.message.startswith("2026 is assessed, but the figures of 2024 are incomplete")
    assert not railcst.assess(case, countries="BG").warnings
    assert not railcst.assess(case, countries="XE", years=2025).warnings
