"""A trace cut down to what a person reads: one line for each legal test. JSON has every firing."""

from collections.abc import Iterable
from dataclasses import replace

from railcst.common.messages import Argument, message, rule_text
from railcst.logic.vocabulary import FAILED, NO, PASSED, TRUTHS, UNKNOWN, YES
from railcst.render.blocks import Branch
from railcst.render.wording import capitalised, labelled
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.results.trace import (
    FINDING,
    FLAGGED,
    LEFT_OUT,
    MEASURE,
    OVERRIDDEN,
    STEP,
    SUMMED,
    TABLE,
    TraceLine,
)

_OUTCOMES = {
    PASSED: message("passed"),
    FAILED: message("failed"),
    UNKNOWN: message("unknown"),
    YES: message("yes"),
    NO: message("no"),
    LEFT_OUT: message("left out"),
    OVERRIDDEN: message("overridden"),
    FLAGGED: message("flagged"),
    SUMMED: message("summed"),
}
#: The addressee of a letter knows nothing of the command line.
_SOURCES = {"--prefer": message("preferred source"), "input": ""}


def branches_of(trace: Iterable[TraceLine]) -> tuple[Branch, ...]:
    return tuple(_branch(line, None) for line in trace)


def indicator_branches(result: IndicatorResult, *, full: bool = True) -> tuple[Branch, ...]:
    """The choice of target is worth a line only where it is not the state's own NRV."""
    target = result.target_trace if result.target_is != "NRV" else ()
    tests = [line for line in (*target, *result.steps_trace) if _is_a_test(line)]
    return branches_of([*tests, *result.provenance] if full else map(_in_brief, tests))


def pair_branches(result: CategoryResult) -> tuple[Branch, ...]:
    """How the indicators' verdicts were combined, unless there was nothing to combine."""
    own = [each.verdict for each in result.indicators]
    return branches_of(
        e for e in result.trace if e.kind == TABLE and own not in ([], [result.verdict])
    )


def _in_brief(line: TraceLine) -> TraceLine:
    """With only what was found under it."""
    found = (each for each in line.details if each.kind == FINDING and each.outcome == YES)
    return replace(line, details=tuple(replace(each, details=()) for each in found))


def _is_a_test(line: TraceLine) -> bool:
    return line.has_remark if line.kind == FINDING else line.kind != MEASURE


def _branch(line: TraceLine, parent: TraceLine | None) -> Branch:
    is_step = line.kind == STEP
    text: Argument = line.text
    name, outcome = capitalised(rule_text(line.rule)), _OUTCOMES.get(line.outcome, line.outcome)
    if line.kind in (FINDING, MEASURE) and line.outcome in TRUTHS:
        text = message("{name}? {answer}", name=name, answer=labelled(capitalised(outcome), text))
    elif line.kind not in (STEP, TABLE):
        text = labelled(outcome, text)
    # A test that found nothing is told under a step of this year, and nowhere deeper.
    details = [each for each in line.details if parent is None or not _found_nothing(each)]
    return Branch(
        text if is_step else capitalised(text),
        "" if parent and parent.source == line.source else _SOURCES.get(line.source, line.source),
        line.outcome if is_step else "",
        tuple(_branch(each, line) for each in details),
        name if is_step else "",
    )


def _found_nothing(line: TraceLine) -> bool:
    return line.kind == FINDING and line.outcome == NO
