"""Each answer to "how close was it?" is applied to the figures themselves."""

from fractions import Fraction

import pytest

import railcst
from railcst.analysis.margins.margins import margins_of
from railcst.common.columns import CASUALTIES
from railcst.render.margin_words import margin_sentences, next_assessment_sentences
from support import (
    FIXTURES,
    accidents,
    assessed,
    case_of,
    edited,
    employees,
    eu,
    nrv,
    overlaid,
    rows_of,
    write,
)

SERIES = [[3] * 7, [9.4] * 7, [3] * 6 + [30], [4, 4, 4, 2, 6, 4, 5.5], [0, 0, 0, 0, 0, 4, 16]]
THIRD = (
    "reading:\n  format: 1\n  title: Invented\n  supported by: Nobody\n"
    "parameters:\n  weight of a serious injury:\n    source: Article 3(d)\n    value: 0.3333\n"
)


def found(*tables, rulebook=None, country="XE", category="employees", year=None):
    assessment = railcst.assess(case_of(*tables), rulebook or eu(), years=year)
    result = assessment.result(country, category)
    return result, margins_of(assessment, [result])[result]


def real(country, nrvs, last=2023):
    rows = rows_of(FIXTURES / "real/statistics.csv")
    return (
        [row for row in rows if row["country"] == country and int(row["year"]) <= last],
        [row for row in rows_of(FIXTURES / nrvs) if row["country"] == country],
    )


def accident(country, group, year, killed, injured):
    harm = {f"{group}_killed": killed, f"{group}_seriously_injured": injured}
    return {"country": country, "year": year, "accident": f"Invented, {year}"} | harm


@pytest.mark.parametrize("fwsi", SERIES)
@pytest.mark.parametrize(("count", "is_edited"), [(10, False), (25, True)])
def test_each_answer_changes_its_outcome_and_one_person_less_does_not(fwsi, count, is_edited):
    rulebook = edited("value: 20%", "value: 50%") if is_edited else eu()

    def statistics(killed=0, injured=0, count=count):
        rows = employees(fwsi, accidents=[10] * 6 + [count])
        rows[-1]["employees_killed"] += killed
        rows[-1]["employees_seriously_injured"] += injured
        return rows

    def outcome(step, *changes):
        then = assessed(statistics(*changes), nrv(3), rulebook=rulebook)
        return then.indicators[0].steps[step] if step else then.verdict

    result, margins = found(statistics(), nrv(3), rulebook=rulebook)
    assert [each.step for each in margins.steps] == ["step 1", "step 2"]
    assert all(each.margin.changes for each in margins.steps)
    for step, margin in [*((None, e) for e in margins.verdict), *(e[1:] for e in margins.steps)]:
        sign, now = (1 if margin.is_rise else -1), outcome(step)
        for (killed, injured), then in margin.changes:
            assert outcome(step, sign * killed, sign * injured) == then != now
            less = outcome(step, sign * (killed - (not injured)), sign * (injured - bool(injured)))
            assert (less == "failed") == (now == "failed") if step else less == now
        if not margin.changes:
            assert outcome(step, sign * margin.tried.killed) == now
    for each in margins.counts:
        assert outcome(None, 0, 0, each.then) == each.verdict != result.verdict
        assert outcome(None, 0, 0, each.then + (1 if each.then < count else -1)) == result.verdict


def test_a_verdict_that_no_rise_changes_is_not_offered_as_comfort():
    _, margins = found(employees([3] * 7), nrv(3))
    said = " ".join([*margin_sentences(margins), *next_assessment_sentences(margins)])
    killed = margins.second_year.rise.killed
    assert "exactly at the NRV of 3" in said
    assert f"step 2 would fail with {killed} more killed" in said
    assert "no margin of safety" in said
    assert "start step 3's clock" in said
    twice = assessed(employees([3] * 6 + [3 + killed] * 2, last=2024), nrv(3), year=2026)
    assert twice.verdict == margins.second_year.verdict == "possible deterioration"


@pytest.mark.parametrize(("fwsi", "is_said"), [([3] * 6 + [30], True), ([9] * 7, False)])
def test_no_number_of_further_casualties_is_shown_as_harmless(fwsi, is_said):
    """Step 2 has failed already: for the first time, and then once more."""
    result, margins = found(employees(fwsi), nrv(3))
    said = " ".join(margin_sentences(margins))
    assert result.indicators[0].steps["step 2"] == "failed"
    assert ("no margin of safety" in said, "more killed" in said) == (is_said, False)


def test_the_next_assessment_is_the_real_one_where_its_figures_are_in():
    _, margins = found(employees([3] * 5 + [30, 30]), nrv(3), year=2024)
    coming = margins.next_assessment
    assert (coming.year, coming.verdict, coming.outlook) == (2025, "possible deterioration", None)


def test_the_smallest_accident_may_work_through_step_3():
    tables, group = real("LV", "rebased/nrv-rebased.csv", 2019), "level_crossing_users"
    where = {"country": "LV", "category": group}
    result, margins = found(*tables, **where)
    assert {each.year: each.fwsi for each in margins.accident.exclusions}[2018] == Fraction("1.3")
    for injured, verdict in ((3, "acceptable"), (2, result.verdict)):
        listed = [accident("LV", group, 2012, 0, 0), accident("LV", group, 2018, 1, injured)]
        then = found(*tables, listed, **where)[0]
        assert (then.verdict, then.indicators[0].steps["step 2"]) == (verdict, "failed")


def test_the_period_whose_accident_is_lacking_is_named():
    tables, group = real("LV", "rebased/nrv-rebased.csv", 2019), "level_crossing_users"
    where, recent = {"country": "LV", "category": group}, accident("LV", group, 2018, 3, 0)
    result, margins = found(*tables, [recent], **where)
    lacking = [each for each in margin_sentences(margins) if "not listed" in each]
    assert lacking == ["The worst accident of 2010-2015 is not listed."]
    assert margins.accident.with_basis_listed == ("acceptable", 3)
    for harm, verdict in (((2, 5), "acceptable"), ((3, 0), result.verdict)):
        listed = [recent, accident("LV", group, 2010, *harm)]
        assert found(*tables, listed, **where)[0].verdict == verdict


def test_an_odd_weight_does_not_hide_the_accident():
    tables, where = real("BG", "real/nrv-2012.csv"), {"country": "BG", "rulebook": overlaid(THIRD)}
    margin = found(*tables, **where)[1].accident
    assert (margin.exclusions[-1], margin.cut_short_at) == ((2023, 3, "acceptable"), None)
    listed = [accident("BG", "employees", 2008, 0, 0), accident("BG", "employees", 2023, 3, 0)]
    assert found(*tables, listed, **where)[0].verdict == "acceptable"


@pytest.mark.parametrize(
    ("rulebook", "is_cut_short"), [(eu, False), (lambda: overlaid(THIRD), True)]
)
def test_a_search_says_whether_it_was_cut_short(rulebook, is_cut_short):
    rows = employees([1000] * 7, employees_seriously_injured=1000)
    margins = found(rows, nrv(100), rulebook=rulebook())[1]
    said = " ".join(margin_sentences(margins))
    assert ("cut short" in said, "No single accident" in said) == (is_cut_short, not is_cut_short)


def test_a_year_cannot_fall_below_its_listed_accident():
    margins = found(employees([9] * 7), nrv(3), accidents((2023, 7)))[1]
    assert margins.verdict[-1].tried == (2, 0)


@pytest.mark.parametrize(("passengers", "least"), [(39, 2), (38, 3), (0, None)])
def test_other_persons_can_make_an_accident_the_worst_under_that_reading(passengers, least):
    nobody, rulebook = dict.fromkeys(CASUALTIES, 0), eu("eu-2009-460", ("severity-all-persons",))
    statistics = [nobody | row for row in employees([3] * 5 + [4, 5], accidents=[10] * 6 + [40])]
    statistics[-1]["passengers_killed"] = passengers
    basis = [nobody | accidents((2005, 0), passengers_killed=40)[0]]
    margin = found(statistics, nrv("2.6"), basis, rulebook=rulebook)[1].accident
    assert [each[:2] for each in margin.exclusions] == [(2023, least)] * bool(least)
    assert margin.needs_other_persons == bool(least)


def test_a_fall_that_ends_at_a_listed_accident_does_not_claim_to_reach_zero():
    tables = employees([3] * 6 + [40]), nrv(3), accidents((2005, 50), (2023, 30))
    sentences = margin_sentences(found(*tables)[1])
    assert "Indicator 2: step 1 would fail even with no casualty in 2023." not in sentences
    assert any(each.endswith("2023 beyond those of the accidents listed.") for each in sentences)


def test_a_reading_that_pools_states_is_not_called_tried_on_one_state(cli):
    arguments = ("--country", "BG", "--category", "employees")
    write("one/figures.csv", real("BG", "real/nrv-2012.csv")[0])
    write("one/nrvs.csv", real("BG", "real/nrv-2012.csv")[1])
    caveat = "step-4-european-pool: Not truly tried"
    assert caveat in cli("explain", "one", *arguments).words
    assert caveat not in cli("explain", "fixtures/real", *arguments).words
    pooled = ("--country", "BG", "--reading", "step-4-european-pool")
    assert "and the case has 1." in cli("assess", "one", *pooled).words
    assert "and the case has" not in cli("assess", "fixtures/real", *pooled).words
