"""rules compare, and the ranges of nrv."""

import json

import pytest

from railcst.analysis.comparison.appraisal import appraise
from support import case_of, edited, employees, eu, nrv, overlaid, rows_of, write

EUROPE = ("fixtures/real/statistics.csv", "fixtures/rebased", "--year", "2018-2025")
DIFFERENT_NRVS = "would set different NRVs"


def amendment(parameter, value):
    return (
        "reading:\n  format: 1\n  title: Invented\n  supported by: Nobody\n"
        f"parameters:\n  {parameter}:\n    source: Invented\n    value: {value}\n"
    )


def compare(cli, parameter, value, *more):
    write("amended.yaml", amendment(parameter, value))
    return cli("rules", "compare", "eu-2009-460", "amended.yaml", *EUROPE, *more)


def test_it_opens_with_the_states_and_keeps_the_details_for_trace(cli, text_snapshot):
    shown = compare(cli, "tolerance", "10%")
    assert shown.out == text_snapshot
    assert DIFFERENT_NRVS not in shown.words
    assert "first differs at step 2" in compare(cli, "tolerance", "10%", "--trace").words


def test_json_and_csv_hold_each_indicator_verdict_that_assess_gives_differently(cli):
    changes = json.loads(compare(cli, "tolerance", "10%", "--format", "json").out)["changes"]
    old, new = (
        rows_of(cli("assess", *EUROPE, "--format", "csv", *more).out)
        for more in ((), ("--reading", "amended.yaml"))
    )
    assert changes == [
        {key: a[key] for key in ("country", "category", "indicator")}
        | {"year": int(a["year"]), "before": a["verdict"], "after": b["verdict"]}
        for a, b in zip(old, new, strict=True)
        if a["verdict"] != b["verdict"]
    ]
    rows = rows_of(compare(cli, "tolerance", "10%", "--format", "csv").out)
    assert len(changes) == 7
    assert [{k: row[k] for k in changes[0]} for row in rows] == [
        {key: str(value) for key, value in each.items()} for each in changes
    ]


def test_another_weight_changes_no_verdict_once_each_side_sets_its_own_nrvs(cli):
    supplied = compare(cli, "weight of a serious injury", 0.2).words
    assert "and 20 category verdicts" in supplied
    assert DIFFERENT_NRVS in supplied
    assert "--recalculate-nrvs 2017" in supplied
    own = compare(cli, "weight of a serious injury", 0.2, "--recalculate-nrvs", 2017).words
    assert "and 0 category verdicts" in own
    assert DIFFERENT_NRVS not in own


@pytest.mark.parametrize(
    ("parameter", "value", "is_warned"),
    [
        ("weight of a serious injury", 0.2, True),
        ("zero years allowed", 1, True),
        ("years in an NRV", 5, True),
        ("tolerance", "30%", False),
    ],
)
def test_the_warning_does_not_need_the_figures_of_the_basis_years(parameter, value, is_warned):
    case = case_of(employees([3] * 4), nrv(3))
    warnings = appraise(case, eu(), overlaid(amendment(parameter, value))).warnings
    assert any(DIFFERENT_NRVS in each.message for each in warnings) == is_warned


def test_recalculated_nrvs_are_not_rounded_and_need_no_table():
    case = case_of(employees([1] * 14, train_km=3 * 10**9))
    strict = edited("value: 20%", "value: 0%")
    (result,) = appraise(case, eu(), strict, recalculate_nrvs=2017).after.indicator_results()
    assert result[1].target * 3 == 1
    assert result[1].steps["step 1"] == "passed"


def test_a_year_that_gives_no_nrv_is_refused_and_an_early_one_is_pointed_out(cli):
    same = ("rules", "compare", "eu-2009-460", "eu-2009-460", "fixtures/real", "--country", "BG")
    assert "sets no NRV in 2090" in cli(*same, "--recalculate-nrvs", 2090, expect=2).words
    assert "apply from 2018" in cli(*same, "--recalculate-nrvs", 2017, "--year", 2017).words


def test_a_proposal_is_a_side_or_else_is_laid_over_both(cli):
    def run(*sides):
        return cli("rules", "compare", *sides, *EUROPE[:2], "--country", "BG", "--format", "json")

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
    command = ("rules", "compare", "a.yaml", "eu-2009-460", "fixtures/invented")
    assert "one of the inputs" in cli(*command, "--output", "a.yaml", expect=2).words


def test_a_range_of_nrvs_is_each_of_its_years_in_turn(cli):
    def nrvs(year, form):
        return cli("nrv", "fixtures/real", "--country", "BG", "--year", year, "--format", form).out

    assert rows_of(nrvs("2017-2018", "csv")) == [
        row for year in (2017, 2018) for row in rows_of(nrvs(year, "csv"))
    ]
    results = json.loads(nrvs("2017-2018", "json"))["results"]
    assert [each["year"] for each in results] == [2017] * 8 + [2018] * 8
    assert nrvs("2017-2018", "table").count("NRVs set in") == 2
    assert "not a year" in cli("nrv", "fixtures/real", "--year", "2018-2017", expect=2).words


@pytest.mark.parametrize(
    ("name", "value", "is_warned"),
    [("multiple of the European average", 5, True), ("tolerance", "10%", False)],
)
def test_an_amendment_of_the_csts_does_not_pass_for_harmless(cli, name, value, is_warned):
    write("a.yaml", amendment(name, value))
    shown = cli("rules", "compare", "eu-2009-460", "a.yaml", "fixtures/invented")
    assert ("may set different CSTs" in shown.words) == is_warned
