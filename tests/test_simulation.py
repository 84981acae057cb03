"""simulate: against the method written by hand, on any number of cores, and what it says."""

import json
import os
from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import by_hand
from railcst.analysis.simulation import one_state
from railcst.analysis.simulation.pooling import Pool
from railcst.analysis.simulation.simulation import simulate
from railcst.analysis.simulation.variants import variants_of
from railcst.analysis.what_if import batches
from railcst.common.problems import InputError
from railcst.render.data.formats import json_text
from railcst.render.data.simulation import simulation_fields
from railcst.render.views.simulation import simulation_view
from railcst.render.views.simulation_answer import in_words, percent
from railcst.render.writers.terminal import terminal_text
from railcst.results.simulation import Estimate
from railcst.rulebook.locating import shipped_proposals
from support import FIXTURES, case_of, employees, eu, fixture_case, overlaid, rows_of, write

AMENDMENTS = FIXTURES / "faults/amendments"


def proposed(name):
    return eu("eu-2009-460", (), (name,))


def with_value(parameter, value):
    heading = "proposal: {format: 2, title: Invented}"
    return overlaid(f"{heading}\nparameters:\n  {parameter}: {{source: Draft, value: {value}}}")


@cache
def three_states():
    return fixture_case(FIXTURES / "europe").of_countries(["BG", "IE", "SE"])


def bulgaria(rulebook, **options):
    options = {"countries": "BG", "categories": "employees", "runs": 150} | options
    return simulate(three_states(), rulebook, **options)


def simulated(fwsi=3.5, rulebook=None, tables=(), **options):
    case = case_of(employees([fwsi] * 7, train_km=10**7), *tables)
    options = {"categories": "employees", "risks": [2], "runs": 2000} | options
    return simulate(case, rulebook or eu(), **options)


@pytest.mark.parametrize(("killed", "injured"), [(3, 5), (0, 7)])
def test_the_poisson_model_agrees_with_the_method_written_by_hand(killed, injured):
    for result in simulated(killed + injured / 10, model="poisson", runs=20_000).results:
        expected = by_hand.shares(killed, injured, 10, result.risk, 60_000)
        errors = result.tally.standard_errors
        for verdict, share in expected.items():
            assert result.tally.shares[verdict] == pytest.approx(
                share, abs=4 * errors[verdict] + 1e-3
            )


def test_a_run_with_too_many_zero_years_is_not_assessed():
    (result,) = simulated(1, model="poisson", risks=[], runs=10_000).results
    zero = np.exp(-1)
    at_most_two = sum(ways * zero**n * (1 - zero) ** (6 - n) for n, ways in enumerate((1, 6, 15)))
    assert result.tally.shares["not assessed"] == pytest.approx(1 - at_most_two, abs=0.02)


def test_only_the_clustered_model_exercises_the_exclusion():
    never = overlaid(
        "reading:\n  format: 2\n  title: Invented\n  supported by: Nobody\n"
        "steps:\n  single accident excluded:\n    source: Invented\n    when: year is 1990\n"
    )
    for model, helps in (("poisson", False), ("clustered", True)):
        law, without = (simulated(rulebook=e, model=model).results[0].tally for e in (eu(), never))
        assert (law.alarms < without.alarms, law.alarms == without.alarms) == (helps, not helps)


@pytest.mark.parametrize("proposal", ["rolling-nrv", "suicides"])
def test_a_proposal_stands_beside_the_law_on_the_same_draws(proposal):
    both = simulated(rulebook=proposed(proposal), runs=500).results
    assert [each.under_the_law for each in both] == [e.tally for e in simulated(runs=500).results]
    is_the_same = both[0].tally.shares == both[0].under_the_law.shares
    assert is_the_same == (proposal == "suicides")


def test_the_cases_own_targets_records_and_accidents_play_no_part():
    period = {"country": "XE", "indicator": "2"}
    tables = (
        [period | {"nrv": 1, "from_year": 2020, "basis_from": 2010, "basis_to": 2015}],
        [{"indicator": "2", "cst": 1, "from_year": 2010}],
        [period | {"year": 2024, "step_2": "failed"}],
    )
    assert simulated(tables=tables, runs=300).results == simulated(runs=300).results


def test_an_early_assessment_still_has_basis_years_before_those_it_reads():
    case = case_of(employees([3.5] * 7, last=2012))
    found = simulate(case, eu(), categories="employees", risks=[3], model="poisson", runs=1000)
    unchanged, tripled = (each.tally.rate.share for each in found.results)
    assert 0.1 < unchanged < 0.3 and tripled > 0.95


def test_no_printed_nrv_or_cst_reaches_a_run():
    """Bulgaria's printed values lie far below these invented figures, under any name."""
    case = case_of(employees([30] * 7, train_km=10**7, country="BG"))
    rates = simulate(case, eu(), categories="employees", risks=[], runs=500).law.rates
    assert rates[1].share < 0.1


def test_work_goes_in_batches_and_can_be_stopped(monkeypatch):
    monkeypatch.setattr(batches, "BATCH", 100)
    assert simulated(runs=250).results[0].tally.total == 250

    def stop(labels):
        yield labels[0]
        raise TimeoutError

    with pytest.raises(TimeoutError):
        simulated(runs=1000, progress=stop)


def test_a_seed_gives_the_same_bytes_on_any_number_of_cores(monkeypatch):
    monkeypatch.setattr(batches, "BATCHES_FOR_A_PROCESS", 1)
    found = []
    for cores in (1, 2):
        monkeypatch.setattr(os, "cpu_count", lambda cores=cores: cores)
        asked = {"countries": ["BG", "IE", "SE"], "vary": "tolerance=30%"}
        found.append(json_text(simulation_fields(bulgaria(proposed("median"), **asked))))
    assert found[0] == found[1]


@pytest.mark.parametrize(
    "name", [*shipped_proposals(), *(AMENDMENTS / f"{e}.yaml" for e in ("persistent", "tighten"))]
)
def test_sharing_work_between_variants_and_risks_changes_no_run(name, monkeypatch):
    asked = {"risks": [2], "vary": "weight of a serious injury=0.5" if name == "median" else None}
    shared = bulgaria(proposed(name), **asked)
    monkeypatch.setattr(one_state, "untouched", lambda *_: {})
    monkeypatch.setattr(one_state, "RUNS_TOGETHER", 1)
    alone = bulgaria(proposed(name), **asked)
    assert [each[1:] for each in shared.summaries] == [each[1:] for each in alone.summaries]


@pytest.mark.parametrize(
    ("parameter", "value"),
    [
        ("tolerance", "10%"),
        ("years in the moving average", "3"),
        ("years in an NRV", "4"),
        ("severity is measured on", "all persons"),
    ],
)
def test_a_varied_value_gives_what_a_proposal_of_it_does(parameter, value):
    varied = bulgaria(eu(), vary=f"{parameter}={value}").varied[0]
    assert varied[1:] == bulgaria(with_value(parameter, value)).proposal[1:]
    assert varied.tallies != bulgaria(eu()).law.tallies


def test_a_value_may_replace_that_of_a_reading_or_a_proposal():
    found = simulated(rulebook=with_value("tolerance", "50%"), vary="tolerance=20%", runs=200)
    law, proposal, _, set_back = (each.tallies for each in found.summaries)
    assert set_back == law != proposal


@pytest.mark.parametrize(
    ("vary", "values"),
    [
        ("Tolerance = 0% to 60%", ["0%", "10%", "20%", "30%", "40%", "50%", "60%"]),
        ("years looked at in step 3=1 to 3", ["1", "2", "3"]),
        ("tolerance=30%; 10 %;30%", ["30%", "10 %"]),
        ("states without a railway=[CY, MT], [CY]", ["[CY, MT]", "[CY]"]),
    ],
)
def test_values_are_a_list_or_a_range(vary, values):
    assert [e.value for e in variants_of(eu(), vary)[1:]] == values


@pytest.mark.parametrize(
    ("vary", "refusal"),
    [
        ("tolerance", "not a parameter and its values"),
        ("tolerence=10%", 'Did you mean "tolerance"'),
        ("tolerance=1O%", 'cannot set "tolerance" to "1O%"'),
        ("difference floor=0,1;0,2", "decimal point"),
        ("tolerance=10", "with the % sign"),
        ("confidence=100%", "below 100%"),
        ("severity is measured on=cats", "all persons"),
        ("tolerance=" + ",".join(f"{n}%" for n in range(99)), "At most 12"),
    ],
)
def test_a_bad_value_is_blamed_on_the_option(vary, refusal):
    with pytest.raises(InputError, match=refusal) as error:
        simulated(vary=vary)
    assert ".yaml" not in str(error.value)


def test_the_error_of_a_rate_or_a_difference_is_its_spread_over_many_samples():
    """Three indicators always agree, so taking them as independent would miss by two fifths."""
    random, found = np.random.default_rng(0), []
    for _ in range(400):
        luck, has_nrv = random.random((2, 500)), random.random(500) < 0.8
        limits = np.array([[0.2, 0.6], [0.1, 0.3], [0.3, 0.7]])[..., None]
        alarms = 3 * (luck < limits) * has_nrv
        pool = Pool.of(alarms, np.broadcast_to(3 * has_nrv, alarms.shape), Counter())
        rate, difference = pool.estimate({(0, 0): 1}), pool.estimate({(2, 1): 1, (0, 1): -1})
        found.append([rate, difference, pool.at_equal_alarms((0, 1, 2), 0, 1)])
    shares, errors = np.transpose(found)
    assert shares.mean(axis=1) == pytest.approx([0.2, 0.1, -0.1], abs=0.005)
    assert errors.mean(axis=1) / 1.96 == pytest.approx(shares.std(axis=1), rel=0.1)


@pytest.fixture(scope="module")
def median():
    return simulated(rulebook=proposed("median"), runs=4000, vary="tolerance=0%,40%,60%")


@pytest.mark.parametrize(
    ("false_alarms", "detection", "sentence"),
    [
        (-0.03, 0.03, "The proposal is better than the law. The proposal gives fewer false"),
        (0.03, 0.001, "The law is better than the proposal. The proposal gives more false"),
        (-0.03, -0.03, "Neither is better on every count. The proposal gives fewer false"),
        (0.001, -0.001, "The difference between the proposal and the law is within the sampling"),
    ],
)
def test_the_first_sentence_follows_the_differences(median, false_alarms, detection, sentence):
    differences = {1: Estimate(false_alarms, 0.01), 2: Estimate(detection, 0.01)}
    proposal = median.proposal._replace(differences=differences)
    assert in_words(replace(median, summaries=(median.law, proposal))).startswith(sentence)


def test_one_run_shows_nothing():
    assert "within the sampling error" in in_words(simulated(rulebook=proposed("median"), runs=1))


def test_two_curves_are_compared_at_the_laws_rate_of_false_alarms(median):
    points = [median.proposal, *(each for each in median.varied if each.variant.is_proposal)]
    alarms, detected = zip(
        *sorted((e.rates[1].share, e.rates[2].share) for e in points), strict=True
    )
    expected = np.interp(median.law.rates[1].share, alarms, detected) - median.law.rates[2].share
    assert median.equal_alarms.differences[2].share == pytest.approx(expected)
    assert (
        expected < 0
        and "false alarms, 1" in in_words(median)
        and "the law detects more" in in_words(median)
    )


def test_a_proposal_that_only_sees_less_is_no_better_at_the_laws_rate():
    lax = with_value("tolerance", "60%")
    assert "neither clearly detects more" in in_words(simulated(rulebook=lax, vary="tolerance=20%"))
    assert "A wider range" in in_words(simulated(rulebook=lax, vary="tolerance=50%", runs=500))
    reversed_roles = in_words(simulated(rulebook=lax, vary="tolerance=80%", runs=500))
    assert "At the proposal's own rate" in reversed_roles and "80% under the law" in reversed_roles


def test_a_verdict_in_the_states_favour_is_no_alarm():
    found = simulated(rulebook=proposed(AMENDMENTS / "exemplary.yaml"), runs=300)
    assert found.proposal.tallies[1].runs["exemplary"] and found.proposal.rates == found.law.rates
    assert "neither for nor against" not in in_words(found)


def test_what_the_figures_cannot_show_is_in_words():
    assert "indicator 7 is left out" in in_words(
        bulgaria(proposed("suicides"), categories=None, runs=9)
    )
    case = case_of(employees([3.5] * 7, significant_accidents=None))
    assert "neither for nor against" in in_words(
        simulate(case, eu(), categories="employees", runs=50)
    )
    assert "No run was assessed" in in_words(
        simulated(rulebook=eu("great-britain-2006-599"), runs=9)
    )
    small = simulated(rulebook=proposed("small-networks"), vary="tolerance=0%", runs=9)
    assert "under the law alone" in in_words(small)


def test_an_amendment_that_no_run_reads_is_not_said_to_make_no_difference():
    assert "cannot show" in in_words(simulated(vary="threshold of significant damage=9", runs=9))
    dearer = with_value("threshold of significant damage", 9)
    assert "cannot show" in in_words(simulated(rulebook=dearer, runs=9))


def test_rules_that_assess_other_indicators_are_not_called_better(cli):
    write("s.csv", employees([3.5] * 7, signals_passed_at_danger=2))
    shown = cli(
        "simulate", "s.csv", "--proposal", "signals-at-danger", "--runs", 99, "--full"
    ).words
    assert "neither can be called better" in shown and "killed" not in shown


def test_rounding_never_hides_a_few_runs():
    assert list(map(percent, (0, 1e-5, 0.99999, 1))) == ["0.0%", "<0.1%", ">99.9%", "100.0%"]


def test_the_answer_comes_first_and_the_tables_on_request(median):
    brief, full = (terminal_text(simulation_view(median, full=each)) for each in (False, True))
    assert "By state and indicator" in full and len(brief.splitlines()) < 60
    assert "clustered" not in full and "Poisson" not in full


def test_every_format(cli):
    write("s.csv", employees([3.5] * 7, train_km=10**7))
    asked = ("simulate", "s.csv", "--runs", 200, "--proposal", "median", "--category", "employees")
    found = json.loads(cli(*asked, "--format", "json", "--vary", "tolerance=30%,10%").out)
    assert [each["name"] for each in found["summary"]] == [
        *("the law", "median", "tolerance = 30%", "tolerance = 10%"),
        *("median, tolerance = 30%", "median, tolerance = 10%"),
    ]
    results, (law, proposal, *_) = found["results"], found["summary"]
    assert [each["risk"] for each in results] == [1, 1.5, 2]
    assert law["false_alarms"] == results[0]["alarm_rate_under_the_law"]
    assert proposal["detection"] == {"1.5": results[1]["alarm_rate"], "2": results[2]["alarm_rate"]}
    rows = rows_of(cli(*asked, "--format", "csv").out)
    assert [float(row["share_acceptable"]) for row in rows] == [
        each["shares"]["acceptable"] for each in results
    ]
    rows = rows_of(cli(*asked, "--format", "csv", "--vary", "tolerance=30%").out)
    assert float(rows[2]["detection_2"]) == found["summary"][2]["detection"]["2"]
    shown = cli(*asked).words
    assert "not law" in shown and f"The proposal {proposal['false_alarms']:.1%}" in shown
    assert "The law as it stands" in cli(*asked, "--vary", "tolerance=30%", "--format", "html").out


@pytest.mark.parametrize("risk", ["-1", "nan", "inf", "1000"])
def test_a_risk_that_is_no_multiple_is_refused(cli, risk):
    assert "--risk 1.5" in cli("simulate", "fixtures/invented", "--risk", risk, expect=2).words
