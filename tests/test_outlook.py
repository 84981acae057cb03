"""The outlook. test_claims.py tries each headroom under amendments."""

import json
import re

import pytest

import railcst
from railcst.analysis.outlook.outlook import outlook
from railcst.render.views.headroom import HeadroomWords
from railcst.render.views.outlook import most_at_risk
from railcst.results.outlook import NoHeadroom
from support import (
    FIXTURES,
    accidents,
    case_of,
    employees,
    eu,
    fixture_case,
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


def test_the_headroom_ends_at_the_first_failure_although_more_would_pass_again():
    tables = (employees([0, 0, 0, 0, 0, 0, 4]), nrv("3"))

    def step_2(killed):
        case = case_of(*tables, employees([killed], last=2024))
        return railcst.assess(case, eu()).result("XE", "employees").indicators[0].steps["step 2"]

    most = ahead(*tables)[0].indicators[0].headroom.killed
    assert [step_2(n) for n in range(most + 2)].index("failed") == most + 1
    assert step_2(24) == "passed"


def test_a_first_bad_year_brings_a_deterioration_only_with_more_accidents(cli):
    write("case/s.csv", employees([3] * 7))
    write("case/n.csv", nrv(3))
    first = ahead(employees([3] * 7), nrv(3))[0]
    assert first.headroom[:3] == (None, None, NoHeadroom.NO_LIMIT)
    ((killed, _, most, _),) = first.accident_headroom
    assert killed == first.indicators[0].headroom.killed + 1
    for count, verdict in ((most, "acceptable"), (most + 1, "possible deterioration")):
        case = case_of(employees([3] * 7 + [killed], 2024, [10] * 7 + [count]), nrv(3))
        assert railcst.assess(case, eu()).result("XE", "employees").verdict == verdict
    shown = cli("outlook", "case", "--runs", 10).words
    assert f"{killed} killed with {most + 1} significant accidents in 2024 would give" in shown
    assert "no limit" not in shown


def test_the_year_so_far_uses_up_headroom_and_moves_the_chances():
    tables = (employees([3, 3, 3, 3, 3, 9, 9]), nrv(4))
    plain, quiet, bad = (ahead(*tables, *more)[0] for more in ((), [so_far(1, 11)], [so_far(3)]))
    assert plain.headroom.killed >= 3
    assert [each.headroom.killed for each in (quiet, bad)] == [
        plain.headroom.killed - n for n in (1, 3)
    ]
    assert quiet.chance_against < 0.05 < plain.chance_against < bad.chance_against
    assert bad.so_far == ((2024, 6, 3, 0, ()),)
    assert railcst.assess(case_of(*tables, so_far(3)), eu()).years == (2025,)


def test_traffic_and_accidents_so_far_are_carried_on_to_a_whole_year():
    row = so_far(0, 3, train_km=10**8, significant_accidents=30)
    assumed = ahead(employees([3] * 7, accidents=[8] * 7), nrv(3), row)[0].assumed
    assert assumed == {2024: {"train_km": 10**8 + 75 * 10**7, "significant_accidents": 36}}


def test_a_deterioration_that_nothing_can_avert_is_said_plainly(cli):
    write("case/s.csv", employees([9] * 7) + so_far(12))
    write("case/n.csv", nrv(3))
    assert "Even with no further casualties in 2024" in cli("outlook", "case", "--runs", 10).words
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
    assert "Passengers ? ? ?" in shown and "because figures are missing" in shown
    assert "<1%" not in shown
    among_others = cli(*asked, "--country", "AT", "--runs", 50).words
    assert "Not known, for lack of figures: Hungary (passengers)." in among_others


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


def test_figures_that_are_set_aside_are_named(cli):
    write("case/s.csv", employees([3] * 12))
    write("case/n.csv", nrv(3))
    asked = ("outlook", "case", "--runs", 10)
    assert "The figures of 2019-2023 are set aside." in cli(*asked, "--year", 2020).words
    assert "set aside" not in cli(*asked).words


def test_it_follows_the_users_rules():
    tables = (employees([3] * 7), nrv(3))
    tighter = overlaid(
        "reading:\n  format: 2\n  title: Invented\n  supported by: Nobody\n"
        "parameters:\n  tolerance:\n    source: Invented\n    value: 5%\n"
    )
    law, own = (ahead(*tables, rulebook=each)[0].indicators[0] for each in (eu(), tighter))
    assert own.headroom.killed < law.headroom.killed
    assert own.chance_step_fails > law.chance_step_fails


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
        asked = ("--year", 2027, "--runs", 200, "--format", "json")
        return cli("outlook", "fixtures/real", *asked, *more).out

    alone = run("--country", "BG", "--category", "employees")
    assert alone == run("--country", "BG", "--category", "employees")
    assert alone != run("--country", "BG", "--category", "employees", "--seed", 1)
    results = json.loads(run("--country", "BG,EL"))["results"]
    assert [
        r for r in results if (r["country"], r["category"]) == ("BG", "employees")
    ] == json.loads(alone)["results"]
    assert all(sum(each["chances"].values()) == pytest.approx(1) for each in results)


def test_a_states_chances_are_the_same_alone_among_others_and_from_its_record(cli):
    def results(*case):
        asked = ("--country", "BG", "--category", "employees", "--runs", 200, "--format", "json")
        return json.loads(cli("outlook", *case, *asked).out)["results"]

    rows = rows_of(FIXTURES / "europe/statistics.csv")
    write("alone.csv", [row for row in rows if row["country"] == "BG"])
    cli("assess", "fixtures/europe", "--country", "BG", "--record", "record.json")
    assert results("fixtures/europe") == results("alone.csv") == results("record.json")


def test_a_state_that_is_a_year_ahead_has_the_same_chances_among_the_others():
    early = employees([3, 5, 2, 4, 6, 5, 7, 6], last=2024), nrv(4)
    others = [employees([3] * 7, country=each) for each in ("IS", "NO")]
    assert ahead(*early, *others, years=2027)[-1] == ahead(*early, years=2027)[0]


def test_those_most_at_risk_come_first_by_name_and_link_to_their_result(cli):
    asked = ("outlook", "fixtures/europe", "--country", "AT,BG", "--category", "employees")
    shown = cli(*asked, "--runs", 200)
    assert re.search(r"^Bulgaria +Employees +\d\d%", shown.out, re.MULTILINE)
    assert "estimate from 200 simulated futures" in shown.words and "BG" not in shown.out
    rows = rows_of(cli(*asked, "--runs", 10, "--year", 2028, "--format", "csv").out)
    assert {(row["year"], row["chances_are"][:9]) for row in rows} == {("2028", "estimates")}
    found = outlook(fixture_case(FIXTURES / "europe"), countries="BG", runs=50)
    state, category, *_ = most_at_risk(found)[1].rows[0]
    assert (state.link, category.link) == (("outlook", "BG"), ("result", "BG", 2026, "employees"))


def test_the_table_of_several_states_is_the_same_with_only_its_own_headroom_sought():
    case, asked = fixture_case(FIXTURES / "europe"), {"countries": ("BG", "EL"), "runs": 100}
    brief, whole = (outlook(case, only_at_risk=each, **asked) for each in (True, False))
    assert most_at_risk(brief) == most_at_risk(whole)
    assert brief.results[-1].headroom.why_none is NoHeadroom.NOT_SOUGHT


def test_a_danger_that_shows_only_in_a_later_assessment_is_among_those_most_at_risk(cli):
    write("case/s.csv", employees([2, 2, 9, 9, 9, 2, 2]) + so_far(40))
    write("case/t.csv", employees([1] * 7, country="IS"))
    write("case/n.csv", nrv(3) + nrv(9, country="IS"))
    shown = cli("outlook", "case", "--runs", 200).words
    assert re.search(r"Exampleland Employees <?\d% >?9\d%", shown)


def test_a_duty_that_needs_no_deterioration_has_its_own_chance(cli):
    peers = ("--proposal", "fixtures/faults/amendments/peers.yaml", "--category", "society")
    asked = ("outlook", "fixtures/europe", *peers, "--country", "RO", "--runs", 100)
    assert re.search(r"Society: must act .*9\d%", cli(*asked).words)
    first = json.loads(cli(*asked, "--format", "json").out)["results"][0]
    (measure,) = first["measures"]
    assert first["chance_against"] < 0.1 < 0.9 < measure["chance"]


def test_an_nrv_that_is_not_in_force_is_marked(cli):
    write("n.csv", nrv(50, country="BG"))
    asked = (
        "outlook",
        "fixtures/europe",
        "--country",
        "BG",
        "--category",
        "employees",
        "--runs",
        9,
    )
    assert "other than those in force" in cli(*asked, "n.csv").words
    assert "in force" not in cli(*asked).words


def test_a_register_of_the_year_so_far_counts_as_its_figures_do():
    tables = employees([3, 3, 3, 3, 3, 9, 9]), nrv(4)
    begun = [{"country": "XE", "year": 2024, "months": 6, "register": "complete"}]
    rows = [accidents((2024, 1))[0] | {"accident": f"number {n}"} for n in range(3)]
    summed, given = ahead(*tables, begun, rows)[0], ahead(*tables, so_far(3))[0]
    assert (summed.so_far, summed.headroom) == (given.so_far, given.headroom)


@pytest.mark.parametrize(
    ("more", "said"),
    [
        (employees([3] * 5, last=2021, country="IS"), "end before 2023 for Iceland (2021)"),
        ([], "No NRV applies, so nothing will be assessed."),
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
        ("--runs", 0, "--runs cannot be"),
        ("--seed", -1, "--seed cannot be"),
        ("--year", 2060, "at most 10 years"),
        ("--category", "staff", "not a category"),
    ],
)
def test_bad_options_are_refused(cli, option, value, told):
    assert told in cli("outlook", "fixtures/invented", option, value, expect=2).words


def test_figures_in_the_wrong_unit_give_no_outlook(cli):
    case = "fixtures/faults/files/point-thousands.csv", "fixtures/faults/nrv.csv"
    assert cli("outlook", *case, expect=2).err == cli("assess", *case, expect=2).err


def test_rules_that_pool_states_are_not_silently_run_on_one():
    pooled = eu("eu-2009-460", ("step-4-european-pool",))
    found = outlook(case_of(employees([3] * 7), nrv(3)), pooled, years=2026, runs=1)
    assert any("other states, and the case has none" in each.message for each in found.warnings)


def test_an_empty_cell_of_the_year_so_far_is_not_shown_as_zero():
    (first, *_) = ahead(employees([3] * 7), nrv(3), so_far("", employees_seriously_injured=2))
    assert first.so_far == ((2024, 6, None, 2, ("employees_killed",)),)
    so_far_sentence, lacking, *_ = HeadroomWords(first, eu()).sentences()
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
