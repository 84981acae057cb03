"""Sentences that hold under the Decision, and that an amendment would make false."""

import re
from pathlib import Path

import pytest

from letters import text_of

EUROPE, SUPPLIED = "fixtures/europe/statistics.csv", "fixtures/faults/amendments"
REBASED = ("fixtures/real/statistics.csv", "fixtures/rebased")
DEADLINE = """
measures:
  report on causes:
    {source: A, when: verdict is possible deterioration, who: the Member State, must: Report.,
     by: 30 June}
"""
NEITHER_WAY = """
verdicts:
  possible deterioration: {source: A, counts: neither way, mark: watch}
categories:
  provisional: {source: A, when: year is 1999}
measures:
  report on causes: removed
"""
UNKNOWN_DUTY = """
measures:
  audit: {source: A, when: track-km in 1990 exceeds 0, who: the Member State, must: Audit.}
"""


def proposal(text):
    Path("draft.yaml").write_text(f"proposal: {{format: 2, title: Draft}}\n{text}")
    return "--proposal", "draft.yaml"


def test_the_all_clear_of_a_proposal_is_not_the_laws(cli):
    said = cli("assess", EUROPE, "--country=AT", "--proposal", f"{SUPPLIED}/wide.yaml").words
    assert "No state would have to act" in said


def test_there_is_no_all_clear_while_a_duty_is_undecided(cli):
    said = cli("assess", EUROPE, "--country", "AT", *proposal(UNKNOWN_DUTY)).words
    assert "6 results are still open, for Austria." in said
    assert "No state" not in said


def test_a_final_verdict_that_counts_neither_way_is_not_called_open(cli):
    said = cli("assess", EUROPE, "--country", "SK", *proposal(NEITHER_WAY)).words
    assert "1 verdict counts neither for nor against a state." in said
    assert "still open" not in said


@pytest.mark.parametrize("years", ["2025", "2024-2025"])
def test_a_grid_marks_a_duty_beside_an_acceptable_verdict(cli, years):
    peers = "--proposal", f"{SUPPLIED}/peers.yaml"
    said = cli("assess", *REBASED, "--country", "RO", "--year", years, *peers).words
    assert "ok!" in said
    assert ("Romania (employees): The MWA is more than" in said) == (years == "2025")


def test_a_verdict_declared_last_does_not_hide_a_probable_deterioration(cli):
    cli("rules", "init", "ours")
    verdicts = Path("ours/9-measures.yaml")
    blocks = r"(  possible deterioration:.*?)(  probable deterioration:.*?red\n)"
    verdicts.write_text(re.sub(blocks, r"\2\1", verdicts.read_text(), count=1, flags=re.S))
    no_risk = proposal("definitions:\n  target: {source: A, is: NRV times 0}")
    said = cli("assess", EUROPE, "--country=SE", "--year=2025-2026", "--rules=ours", *no_risk)
    assert re.search(r"Sweden +\S+ +PROBABLE", said.out)


def test_a_letter_under_a_proposal_has_no_legal_basis_and_cannot_go(cli):
    asked = EUROPE, "--country", "SK", *proposal(DEADLINE)
    cli("notices", *asked, "--output", "out")
    notice = text_of("out/SK-2026.docx")
    assert "legal basis" not in notice
    assert "That choice changes the measures, but no verdict." in notice
    assert "can go" not in cli("status", *asked).words


def test_a_measure_that_only_gains_a_deadline_has_changed(cli):
    said = cli("rules", "compare", "eu-2009-460", proposal(DEADLINE)[1], EUROPE, "--country=SK")
    assert "changed: report on causes" in said.words
    assert "no longer" not in said.words


def test_an_observation_that_is_not_fwsi_per_billion_is_not_called_so(cli):
    case = f"{SUPPLIED}/society.csv", f"{SUPPLIED}/society-nrv.csv", "--country=XE"
    assert "FWSI per billion" in cli("explain", *case, "--category=society").words
    weighted = "--proposal", f"{SUPPLIED}/society-weighted.yaml"
    assert "Indicator 6. NRV 200" in cli("explain", *case, "--category=society", *weighted).words


def test_the_distance_to_a_step_says_if_that_was_not_reached(cli):
    said = cli("explain", EUROPE, "--country=SK", "--category=others", "--full").words
    assert "step 2 (not reached): the moving weighted average is" in said


def test_no_accident_is_offered_for_events(cli):
    tables = *REBASED, f"{SUPPLIED}/signals.csv", f"{SUPPLIED}/signals-nrv.csv"
    asked = "--country=AT", "--category=signals_passed_at_danger", "--proposal=signals-at-danger"
    links = cli("explain", *tables, *asked, "--why=MWA").words.partition("Ask why about:")[2]
    assert "target" in links
    assert "that accident" not in links


def test_a_simulation_does_not_call_an_edited_copy_the_law(cli):
    asked = "--country=SE", "--category=employees", "--runs=20"
    said = cli("simulate", EUROPE, *asked, "--rules", f"{SUPPLIED}/concerned").words
    assert "The rulebook concerned raises a false alarm" in said
    assert "The law" not in said


def test_great_britains_request_for_details_is_listed_once(cli):
    said = cli("status", "fixtures/release-2.0.0/britain", "--rules=great-britain-2006-599").words
    assert "2004-2009, 2017-2023" in said
    assert "request for accident details" not in said


def test_more_warnings_about_rules_are_seen_with_rules_check(cli):
    said = cli("assess", EUROPE, "--country=AT", "--proposal", f"{SUPPLIED}/tighten.yaml").words
    assert 'more warnings: run "railcst rules check"' in said


def test_a_replay_and_a_diff_say_which_record_is_not_the_laws(cli):
    cli("assess", EUROPE, "--country=AT", "--record=law.json")
    cli("assess", *REBASED, "--country=AT", "--proposal=median", "--record=draft.json")
    for said in cli("replay", "draft.json"), cli("diff", "law.json", "draft.json"):
        assert "draft.json rests on a proposal, not law: median." in said.words
        assert "draft.json rests on values other than those in force." in said.words
        assert "law.json rests" not in said.words


def test_no_step_is_said_to_have_passed_in_place_of_one_that_was_added(cli):
    added = """
steps:
  step 2:
    {source: A, passes when: MWA is at most target plus tolerance,
     if passed: acceptable, if failed: go to trend test, if unknown: undetermined}
  trend test:
    {source: A, passes when: latest observation is below MWA,
     if passed: acceptable, if failed: go to step 3, if unknown: undetermined}
"""
    asked = "--country=SE", "--category=employees", "--full"
    said = cli("explain", EUROPE, *asked, *proposal(added)).words
    assert "trend test would not fail with 1 fewer killed" in said
    assert not re.search("step 2 passed|failures of step 2|step 2 would not fail with 1 ", said)


def test_the_overview_says_whose_measure_it_is_and_which_is_due_at_once(cli):
    measures = """
measures:
  report on causes:
    {source: A, when: verdict is possible deterioration, who: the operator, must: Report.}
  review: {source: B, when: category is employees, who: the Member State, must: Review.}
"""
    said = cli("assess", EUROPE, "--country=SK", *proposal(measures)).words
    assert "the operator: report" in said
    assert "(when" in said
    assert "review, B" in said


def test_the_names_to_ask_about_are_those_that_why_takes_in_any_language(cli):
    asked = "--country=AT", "--category=employees", "--full", "--language=sl"
    assert "verdict · latest observation" in cli("explain", EUROPE, *asked).words
