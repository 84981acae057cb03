"""A trace cut down to what a person reads: one line for each legal test. JSON has every firing."""

from collections.abc import Iterable
from typing import NamedTuple

from railcst.assessment.results import CategoryResult, IndicatorResult
from railcst.common.words import sentence_case
from railcst.logic.rules import Finding, Measure, Step, Table
from railcst.logic.trace import TraceLine
from railcst.logic.vocabulary import FAILED, NO, PASSED, TRUTHS, UNKNOWN

MARKS = {PASSED: "✓", FAILED: "✗", UNKNOWN: "?"}


class Branch(NamedTuple):
    text: str
    source: str = ""
    #: Only a step has one.
    outcome: str = ""
    below: tuple["Branch", ...] = ()

    @property
    def mark(self) -> str:
        return MARKS.get(self.outcome, "")


def outline(trace: Iterable[TraceLine]) -> tuple[Branch, ...]:
    return tuple(_branch(line, None) for line in trace)


def indicator_outline(result: IndicatorResult) -> tuple[Branch, ...]:
    """The choice of target is worth a line only where it is not the state's own NRV."""
    held_to = result.facts.held_to
    target = held_to.ruling.trace if held_to.kind != "NRV" else ()
    tests = [line for line in (*target, *result.ruling.trace) if _is_a_test(line)]
    return outline([*tests, *result.provenance])


def pair_outline(result: CategoryResult) -> tuple[Branch, ...]:
    """How the indicators' verdicts were combined, unless there was nothing to combine."""
    own = [each.verdict for each in result.indicators]
    return outline(e for e in result.trace if e.is_of(Table) and own not in ([], [result.verdict]))


def _is_a_test(line: TraceLine) -> bool:
    rule = line.firing.rule if line.firing else None
    return bool(rule.say) if isinstance(rule, Finding) else not isinstance(rule, Measure)


def _branch(line: TraceLine, parent: TraceLine | None) -> Branch:
    is_step = line.is_of(Step)
    text = line.text
    if is_step:
        text = f"{sentence_case(line.rule)}  {text}"
    elif line.is_of(Finding, Measure) and line.outcome in TRUTHS:
        text = f"{line.rule}? {sentence_case(line.outcome)}: {text}"
    elif not line.is_of(Table):
        text = f"{line.outcome}: {text}"
    # A test that found nothing is told under a step of this year, and nowhere deeper.
    details = [each for each in line.details if parent is None or not _found_nothing(each)]
    return Branch(
        sentence_case(text),
        "" if parent and parent.source == line.source else line.source,
        line.outcome if is_step else "",
        tuple(_branch(each, line) for each in details),
    )


def _found_nothing(line: TraceLine) -> bool:
    return line.is_of(Finding) and line.outcome == NO
