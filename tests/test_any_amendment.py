"""What holds under every shipped amendment, and under those on which release 2.0.0 misspoke."""

import datetime
import re
import zlib
from functools import cache, partial

import pytest

import railcst
from railcst.logic.source import SourceFile
from railcst.results.trace import every_line
from railcst.rulebook import names
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.locating import find_proposal, shipped_proposals
from support import (
    FIXTURES,
    REBASED,
    accidents,
    assessed,
    case_of,
    edited,
    employees,
    eu,
    nrv,
    numbers_of,
    overlaid,
    rewritten,
)

SUPPLIED = FIXTURES / "faults/amendments"
AMENDMENTS = [*shipped_proposals(), *sorted(map(str, SUPPLIED.glob("*.yaml")))]
REQUIRED = {
    *(e.name for e in (*names.FOR_ASSESSMENT, *names.FOR_NRVS, *names.FOR_CSTS) if e.is_required),
    *names.FINDINGS,
    *names.VERDICTS,
}
#: A rule file can also give these as a key, a clause, or what a table concludes.
ALSO_WORDS = {"earlier assessments", "is society", "highest NRV", "cap", names.WRONG_UNIT}
SECTIONS = ("parameters", "definitions", "steps", "target", "categories", "measures", "verdicts")
UNUSED = """
parameters:
  spare number: {source: A, value: 3}
definitions:
  spare limit: {source: A, is: NRV times 9}
  spare accident:
    {source: A, the one of: listed accidents, with the lowest: FWSI, of two equal: the later}
verdicts:
  spare verdict: {source: A, counts: against the state}
parties:
  the Spare Office: {source: A}
"""


@cache
def paths():
    """One state for each way through the steps."""
    states = {
        "BG": ([9] * 7, [(2005, 1), (2023, 2)]),
        "RO": ([3] * 6 + [30], [(2005, 1), (2023, 20), (2023, 7)]),
        "HU": ([1] * 6 + [20], [(2005, 1), (2019, 1)]),
        "SK": ([3.5] * 7, []),
        "PL": ([None] * 2 + [9] * 5, []),
    }
    rows = [e for c, (fwsi, _) in states.items() for e in employees(fwsi, country=c)]
    listed = [
        row | {"accident": f"crash {n}"}
        for country, (_, each) in states.items()
        for n, row in enumerate(accidents(*each, country=country))
    ]
    return case_of(rows, listed, [row for each in states for row in nrv(3, country=each)])


@cache
def amended(name):
    return build_rulebook([*eu().layers, find_proposal(name)]) if name else eu()


def renamed(rulebook, chosen):
    """Each chosen name is replaced wherever it stands, but as a key or within a longer name."""
    every = {
        *rulebook.quantities,
        *chosen,
        *(e for s in rulebook.contents.sections.values() for e in s),
    }
    every |= {choice for each in rulebook.parameters.values() for choice in each.term.choices}
    own = (name for name in every if not name.startswith(("either ", "each ")))
    known = sorted((name for name in own if not name.endswith(" reached")), key=len, reverse=True)
    pattern = re.compile(
        rf"^(?:    )?[^ #\n][^:\n]*:|\b(?:{'|'.join(map(re.escape, known))})\b", re.M
    )
    new = {name: f"name{zlib.crc32(name.encode())}" for name in chosen}
    edit = partial(pattern.sub, lambda found: new.get(found[0], found[0]))
    return [rewritten(layer, edit) for layer in rulebook.layers]


def free_names(rulebook):
    entries = {str(name) for each in SECTIONS for name in rulebook.contents.sections[each]}
    return entries - REQUIRED - ALSO_WORDS


@pytest.mark.parametrize("name", ["", *AMENDMENTS], ids=lambda name: name.rpartition("/")[2])
def test_neither_other_names_nor_unused_entries_change_a_number(name):
    rulebook = amended(name)
    unused = Layer("unused", (SourceFile("unused.yaml", UNUSED),), is_reading=True)
    other = build_rulebook([*renamed(rulebook, free_names(rulebook)), unused])
    assert not {"step 2", "Poisson bound", "severity"} & other.quantities.keys()
    before, after = (railcst.assess(paths(), each) for each in (rulebook, other))
    assert numbers_of(after) == numbers_of(before)


def test_other_names_change_no_cst():
    case = case_of([e for c in ("AT", "BE") for e in employees([len(c), 3] * 3, 2009, country=c)])
    other = build_rulebook(renamed(eu(), free_names(eu())))
    found = [railcst.derive_csts(case, each, year=2011).results[2] for each in (eu(), other)]
    before, after = ((e.cst, e.average, e.highest_state, e.highest_nrv, e.cap) for e in found)
    assert after == before
    assert None not in before


def test_a_reserved_name_cannot_be_changed():
    with pytest.raises(railcst.RulebookError) as error:
        build_rulebook(renamed(eu(), REQUIRED - {"target", "NRV", "CST"}))
    lacking = {
        name for e in error.value.problems for name in re.findall('lacks .*"(.*)"', e.message)
    }
    assert lacking >= REQUIRED - {"target", "NRV", "CST"}


@pytest.mark.parametrize(
    ("name", "verdict", "counts"),
    [
        (SUPPLIED / "exemplary.yaml", "exemplary", (True, False)),
        (SUPPLIED / "persistent.yaml", "persistent deterioration", (False, True)),
        (FIXTURES / "release-2.0.0/rules/own-three-rises.yaml", "rising trend", (False, True)),
        ("", "undetermined", (False, False)),
    ],
)
def test_a_verdict_that_does_not_say_how_it_counts(name, verdict, counts):
    rulebook = amended(name)
    assert (rulebook.is_for(verdict), rulebook.is_against(verdict)) == counts


@pytest.mark.parametrize(
    ("old", "new", "counts"),
    [
        ("colour: green", "colour: blue", "for the state"),
        ("colour: green", "colour: red", "neither way"),
        ("if unknown: undetermined", "if unknown: exemplary", "neither way"),
        ("colour: green", "counts: against the state", "against the state"),
    ],
)
def test_signs_that_disagree_leave_a_verdict_open(old, new, counts):
    text = (SUPPLIED / "exemplary.yaml").read_text().replace(old, new)
    rulebook = overlaid(text)
    assert rulebook.verdicts["exemplary"].counts == counts
    is_warned = any("It is unclear how" in each.message for each in rulebook.warnings)
    assert is_warned == (counts == "neither way")


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("", "moving weighted average"),
        ("median", "median"),
        (SUPPLIED / "trimmed.yaml", "trimmed mean"),
    ],
)
def test_the_average_is_called_by_its_formula(name, label):
    rulebook = amended(name)
    assert {each.name: each.called for each in rulebook.glossary}["MWA"] == label
    result = assessed(employees([9] * 7), nrv(3), rulebook=rulebook).indicators[0]
    assert result.watched_comparisons[0].left.label == label


@pytest.mark.parametrize(
    ("who", "is_the_states", "may_be"),
    [
        ("the Member State concerned", True, True),
        ("each Member State", True, True),
        ("the Agency", False, False),
        ("the national safety authority", False, True),
        ("the other Member State", False, True),
    ],
)
def test_on_whom_a_measure_falls(who, is_the_states, may_be):
    text = f"measures:\n  call: {{source: A, when: verdict is acceptable, who: {who}, must: Call.}}"
    result = assessed(employees([1] * 5), nrv(3), rulebook=overlaid(text))
    (measure,) = result.measures
    assert (measure.is_the_states, measure.may_be_the_states) == (is_the_states, may_be)
    assert bool(result.owed) == is_the_states


@pytest.mark.parametrize(
    ("by", "words", "due"),
    [
        ("30 September", "by 30 September 2025", "2025-09-30"),
        ("1 May of the following year", "by 1 May of the year after 2025", "2026-05-01"),
        ("6 months after the notice", "within 6 months of the notice", "2026-02-28"),
        ("1 week after the notice", "within 1 week of the notice", "2025-09-07"),
    ],
)
def test_a_measure_can_be_given_a_deadline(by, words, due):
    entry = f"source: A, when: verdict is acceptable, who: the Agency, must: Call., by: {by}"
    rulebook = overlaid(f"measures:\n  call: {{{entry}}}")
    (measure,) = assessed(employees([1] * 5), nrv(3), rulebook=rulebook).measures
    assert measure.text == f"The Agency must call {words}."
    assert str(measure.deadline.on(2025, datetime.date(2025, 8, 31))) == due


@pytest.mark.parametrize("by", ["29 February", "March", "0 days after the notice"])
def test_what_is_no_deadline_is_refused(by):
    entry = f"source: A, when: verdict is acceptable, who: X, must: Call., by: {by}"
    with pytest.raises(railcst.RulebookError, match="is not a deadline"):
        overlaid(f"measures:\n  call: {{{entry}}}")


def test_only_the_agencys_report_has_a_deadline():
    assert {name: str(e.on(2026)) for name, e in eu().deadlines.items()} == {
        "report to the Commission": "2026-03-31"
    }


@pytest.mark.parametrize("name", ["signals-at-danger", SUPPLIED / "signals.yaml"])
def test_signals_are_no_persons(name):
    category = amended(name).categories["signals passed at danger"]
    assert (category.counts_persons, str(category.counted)) == (False, "signals passed at danger")


def test_no_accident_is_spoken_of_for_events():
    rulebook = amended("signals-at-danger")
    tables = employees([0] * 7, signals_passed_at_danger=9), nrv(3, "7"), accidents((2023, 0))
    case = case_of(*tables, rulebook=rulebook)
    result = railcst.assess(case, rulebook).result("XE", "signals passed at danger")
    lines = every_line([*result.trace, *result.indicators[0].trace])
    said = " ".join(each.text for each in (*lines, *result.measures, *result.remarks))
    assert result.is_against
    assert not (result.provisional or re.search("killed|injured|FWSI|accident", said))


def test_both_excluded_accidents_are_named_with_the_average_that_passed():
    case = railcst.load_case(*REBASED, FIXTURES / "faults/provisional/ireland-all.csv")
    rulebook = amended(SUPPLIED / "two-accidents.yaml")
    result = railcst.assess(case, rulebook, countries="IE").result("IE", "unauthorised persons")
    (each,) = result.indicators
    assert [accident.name for accident in each.accidents_excluded] == ["Invented A", "Invented B"]
    assert each.mwa_without_accident <= each.limit
    asked = assessed(employees([9] * 7), nrv(1), rulebook=rulebook).details_needed
    assert [period.how_many for period in asked] == [2, 1, 2, 2]


def test_an_nrv_that_the_rules_work_out_keeps_its_source():
    rulebook = amended(SUPPLIED / "tighten.yaml")
    result = assessed(employees([1] * 5), nrv(3, source="Our act"), rulebook=rulebook)
    assert result.indicators[0].nrv_row.source.endswith("from the value of Our act")


@pytest.mark.parametrize(("name", "year"), [("", 2023), (SUPPLIED / "two-years.yaml", None)])
def test_a_mean_of_two_years_is_not_the_risk_of_one(name, year):
    result = assessed(employees([1] * 5), nrv(3), rulebook=amended(name))
    assert result.indicators[0].latest_year == year


@pytest.mark.parametrize("name", ["cusum", SUPPLIED / "cusum-by-hand.yaml"])
def test_where_no_step_looks_back_an_earlier_failure_awaits_nothing(name):
    tables = employees([9] * 7), nrv(1), accidents((2005, 1), (2023, 2))
    result = assessed(*tables, rulebook=amended(name))
    assert (result.is_against, result.provisional, result.details_needed) == (True, False, ())
    assert assessed(*tables).provisional


WITHOUT_STEP_3 = """
steps:
  step 2:
    {source: A, passes when any: [MWA is at most target plus tolerance, single accident excluded],
     if passed: acceptable, if failed: go to step 4, if unknown: undetermined}
  step 3: removed
  outcome: removed
  step 4:
    {source: A, passes when: latest accidents is at most Poisson bound,
     if passed: possible deterioration, if failed: probable deterioration, if unknown: undetermined}
  acceptable by step 1 or 2: {source: A, when: verdict is acceptable}
  deterioration shown: {source: A, when: step 2 is failed}
earlier assessments:
  too early: removed
  failure in an earlier year: removed
  failure awaits accident details: removed
definitions:
  earlier assessments: removed
  earlier failures: removed
"""
WITHOUT_THE_ACCIDENT = """
steps:
  step 2:
    {source: A, passes when: MWA is at most target plus tolerance,
     if passed: acceptable, if failed: go to step 3, if unknown: undetermined}
  single accident excluded: removed
  accident details awaited: {source: A, when: year is 1999}
definitions:
""" + "".join(
    f"  {name}: removed\n"
    for name in (
        *("recent years", "years outside the basis", "severity", "both accidents listed"),
        *("recent accident", "accident of the basis", "MWA without that accident"),
        *("worst recent accident", "worst accident of the basis"),
    )
)


@pytest.mark.parametrize(
    ("text", "is_provisional"), [(WITHOUT_STEP_3, True), (WITHOUT_THE_ACCIDENT, False)], ids=[3, 2]
)
def test_an_amendment_need_not_know_of_the_bookkeeping_behind_what_it_removes(text, is_provisional):
    result = assessed(employees([9] * 7), nrv(1), rulebook=overlaid(text))
    assert (result.verdict, result.provisional) == ("possible deterioration", is_provisional)
    assert result.indicators[0].trace


def test_wording_lapses_with_the_definition_that_it_words():
    def said(text):
        result = assessed(employees([9] * 7), nrv(1), rulebook=overlaid(text))
        return result.indicators[0].comparisons[-1].text

    replaced = "definitions:\n  Poisson bound: {source: A, is: earlier accidents}\n"
    assert said(replaced).endswith("Poisson bound 40")
    assert said(replaced + "wording:\n  Poisson bound: {shown as: 'all {value}'}").endswith(
        "all 40"
    )


def test_a_failed_step_shows_a_deterioration_only_where_the_outcome_makes_it_one():
    row = "passed           | failed  | possible deterioration"
    lenient = edited(row, row.replace("possible deterioration", "acceptable"))
    figures = employees([None] * 2 + [9] * 5, accidents=[10] * 6 + [40])
    tables = figures, nrv(3), accidents((2005, 9), (2023, 9))
    law, after = (assessed(*tables, rulebook=each) for each in (eu(), lenient))
    assert law.verdict == after.verdict == "undetermined"
    assert [each.rule for each in law.remarks] == ["at least possible deterioration"]
    assert not after.remarks
