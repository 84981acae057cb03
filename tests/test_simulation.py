"""simulate, against the method written by hand, and the draws against their stated moments."""

import json
import runpy
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from railcst.analysis.what_if import batches
from railcst.analysis.simulation.simulation import simulate
from railcst.analysis.what_if.draws import accident_count, clustered_year, poisson, stream
from railcst.render.simulation_page import simulation_html
from railcst.render.simulation_words import indicator_table
from railcst.results.simulation import Tally
from support import ROOT, case_of, employees, eu, overlaid, rows_of, write

by_hand = runpy.run_path(str(ROOT / "benchmarks/by_hand.py"))


def simulated(fwsi=3.5, rulebook=None, tables=(), **options):
    case = case_of(employees([fwsi] * 7, train_km=10**7), *tables)
    options = {"categories": "employees", "risks": [2], "runs": 2000} | options
    return simulate(case, rulebook or eu(), **options)


@pytest.mark.parametrize(("killed", "injured"), [(3, 5), (0, 7)])
def test_the_poisson_model_agrees_with_the_method_written_by_hand(killed, injured):
    for result in simulated(killed + injured / 10, model="poisson", runs=20_000).results:
        expected = by_hand["shares"](killed, injured, 10, result.risk, 60_000)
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


@pytest.mark.parametrize("proposal", ["median", "rolling-nrv", "three-rises", "suicides"])
def test_a_proposal_stands_beside_the_law_on_the_same_draws(proposal):
    both = simulated(rulebook=eu("eu-2009-460", (), (proposal,)), runs=500).results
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


def test_work_goes_in_batches_and_can_be_stopped(monkeypatch):
    monkeypatch.setattr(batches, "BATCH", 100)
    assert sum(simulated(runs=250).results[0].tally.runs.values()) == 250

    def stop(labels):
        yield labels[0]
        raise TimeoutError

    with pytest.raises(TimeoutError):
        simulated(runs=10**6, progress=stop)


@pytest.mark.parametrize(
    ("killed", "injured", "dispersion"), [(3, 2, 1.6), (9, 1, 20), (900, 600, 2)]
)
def test_clustered_years_have_the_stated_mean_and_variance(killed, injured, dispersion):
    runs = 40_000 if killed < 100 else 4000
    year = clustered_year(stream(1), killed, injured, dispersion, runs, [0.1])
    total, worst = year.victims().total, year.victims().worst[0.1]
    victims = total.killed + total.injured
    assert [each.mean() for each in total] == pytest.approx([killed, injured], rel=0.04)
    assert victims.var() / victims.mean() == pytest.approx(dispersion, rel=0.08)
    assert all((part <= whole).all() for part, whole in zip(worst, total, strict=True))
    assert ((worst.killed + worst.injured > 0) == (victims > 0)).all()
    alone = year.accidents == 1
    assert (worst.killed[alone] == total.killed[alone]).all()


@pytest.mark.parametrize("mean", [0, 0.3, 4, 10, 11])
def test_counts_follow_the_poisson_law_however_they_are_drawn(mean):
    counts = poisson(stream(4), mean, 50_000)
    shares = np.bincount(counts, minlength=40) / len(counts)
    assert shares == pytest.approx(stats.poisson.pmf(range(40), mean), abs=0.007)


@pytest.mark.parametrize("mean", [2, 12])
def test_accident_counts_keep_their_mean_and_follow_the_casualties(mean):
    year = clustered_year(stream(2), 6, 2, 1.6, 20_000)
    counts = accident_count(stream(3), mean, [year], 20_000)
    assert (counts.mean(), counts.var()) == pytest.approx((mean, mean), rel=0.05)
    assert np.corrcoef(counts, year.victims().total.killed)[0, 1] > 0.3


def test_every_format(cli):
    write("s.csv", employees([3.5] * 7, train_km=10**7))
    asked = ("simulate", "s.csv", "--runs", 200, "--proposal", "median")
    text = cli(*asked, "--format", "json").out
    assert text == cli(*asked, "--format", "json").out
    results = [each for each in json.loads(text)["results"] if each["indicator"] == "2"]
    assert [each["risk"] for each in results] == [1, 1.5, 2]
    for side in ("shares", "shares_under_the_law"):
        assert all(sum(each[side].values()) == pytest.approx(1) for each in results)
    rows = [row for row in rows_of(cli(*asked, "--format", "csv").out) if row["indicator"] == "2"]
    assert [float(row["share_acceptable"]) for row in rows] == [
        e["shares"]["acceptable"] for e in results
    ]
    shown = cli(*asked).words
    assert "a proposal, not law" in shown
    assert f"proposal {100 * results[0]['alarm_rate']:.1f} ±" in shown
    page = cli(*asked, "--risk", 2, "--format", "html").out
    assert page.count("<polyline") == 4


def test_a_rate_that_rests_on_a_few_runs_says_so():
    found = simulated(runs=1000, risks=[])
    assert "had an NRV" not in simulation_html(found)
    tally = Tally({"acceptable": 3, "not assessed": 997}, assessed=3, alarms=0)
    few = replace(found, results=(replace(found.results[0], tally=tally),))
    assert "Only 3 of the 1,000 runs had an NRV." in simulation_html(few)
    assert indicator_table(few)[1][0][-1] == ">99"


@pytest.mark.parametrize("risk", ["-1", "nan", "inf", "1000"])
def test_a_risk_that_is_no_multiple_is_refused(cli, risk):
    assert "--risk 1.5" in cli("simulate", "fixtures/invented", "--risk", risk, expect=2).words
