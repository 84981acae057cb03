"""Runs a rulebook's cases: what each expected and got, and which rules none of them fired."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from railcst.common.numbers import show
from railcst.common.problems import InputError, Problem, RulebookError
from railcst.common.unknown import Unknown
from railcst.common.words import listed, quoted, suggest
from railcst.editing.cases import RuleCase, read_cases
from railcst.editing.trial import Trial, try_case
from railcst.logic.graph import Quantity
from railcst.logic.rules import Fired, Row, Step, Table
from railcst.logic.section import all_rules
from railcst.logic.source import BadRule, Node, Report, Text, check_choice, first_text, texts_in
from railcst.logic.vocabulary import (
    FAILED,
    PASSED,
    UNKNOWN,
    YES,
    Term,
    Value,
    read_number,
    read_state,
    state_of,
)
from railcst.logic.wording import shown
from railcst.results.trace import TraceLine
from railcst.rulebook.decisions import CATEGORIES, DUTIES, STEPS
from railcst.rulebook.rulebook import Rulebook

_MEASURES = "measures"
_DIGITS_SHOWN = 9


class Mismatch(NamedTuple):
    name: Text
    expected: str
    actual: str


class CaseResult(NamedTuple):
    name: Text
    expected: Mapping[Text, Node]
    mismatches: list[Mismatch]
    trace: list[TraceLine]
    #: Each quantity that bears on what is expected, and through how many others it does.
    rests_on: Mapping[Quantity, int]
    #: Why the case could not be put to these rules at all.
    errors: tuple[Problem, ...] = ()
    is_inherited: bool = False

    @property
    def passed(self) -> bool:
        return not (self.mismatches or self.errors)


class Outcome(NamedTuple):
    """One thing that a rule can do: hold, pass, fail, or fire a row."""

    rule: Quantity
    what: str | int

    @property
    def row(self) -> Row | None:
        table = self.rule.formula
        return table.rows[int(self.what) - 1] if isinstance(table, Table) else None


@dataclass(frozen=True)
class CaseRun:
    results: list[CaseResult]
    outcomes: list[Outcome]
    unfired: list[Outcome]

    @property
    def failures(self) -> list[CaseResult]:
        """The rulebook's own come first."""
        failed = (result for result in self.results if not result.passed)
        return sorted(failed, key=lambda result: result.is_inherited)


def run_cases(rulebook: Rulebook) -> CaseRun:
    """Raises RulebookError if the cases themselves are badly written."""
    report, results = Report(), []
    fired: set[Outcome] = set()
    for case in read_cases(rulebook, report):
        result = partial(CaseResult, case.name, case.entry.expect, is_inherited=case.is_inherited)
        try:
            with report.noting(f"the case {quoted(case.name)}"):
                trial = try_case(case, rulebook)
                trace = [*(e for each in trial.decided for e in each.trace), *trial.provenance]
                mismatches = list(_mismatches(case, trial, rulebook))
                results.append(result(mismatches, trace, _rests_on(case.entry.expect, trial)))
                fired.update(_fired(trial))
        except InputError as error:
            results.append(result([], [], {}, error.problems))
    if report.errors:
        raise RulebookError(report.in_file_order())
    outcomes = list(_outcomes(rulebook))
    return CaseRun(results, outcomes, [each for each in outcomes if each not in fired])


def _rests_on(expected: Mapping[Text, Node], trial: Trial) -> dict[Quantity, int]:
    graph, known = trial.assessor.graph, trial.names
    measures = texts_in([expected.get(Text(key), []) for key in (_MEASURES, DUTIES)])
    level = {graph.node(known[e], trial.subject) for e in (*expected, *measures) if e in known}
    distances: dict[Quantity, int] = {}
    seen, distance = set(level), 0
    while level:
        distances = {node.quantity: distance for node in level} | distances
        level = {each for node in level for each in node.reads} - seen
        seen, distance = seen | level, distance + 1
    return distances


def _fired(trial: Trial) -> Iterator[Outcome]:
    for node in (*trial.assessor.graph.nodes, *trial.assessor.tables.tracer.graph.nodes):
        if isinstance(node.note, Fired):
            is_row = isinstance(node.note.outcome, int)
            yield Outcome(node.quantity, node.note.outcome if is_row else state_of(node.value))


def _outcomes(rulebook: Rulebook) -> Iterator[Outcome]:
    for rule in all_rules(rulebook.sections):
        if isinstance(rule.formula, Table):
            yield from (Outcome(rule, row.number) for row in rule.formula.rows)
        else:
            states = (PASSED, FAILED) if isinstance(rule.formula, Step) else (YES,)
            yield from (Outcome(rule, state) for state in states)


def _mismatches(case: RuleCase, trial: Trial, rulebook: Rulebook) -> Iterator[Mismatch]:
    if not case.entry.expect:
        raise BadRule(case.name, "This case expects nothing.", 'Add a line such as "verdict: ...".')
    known = trial.names
    for name, node in case.entry.expect.items():
        if name in (_MEASURES, DUTIES):
            expected, actual = _measures(node, name, trial, rulebook)
        elif quantity := known.get(name):
            value = trial.assessor.graph.node(quantity, trial.subject).value
            expected, actual = _compared(first_text(node, name), quantity.term, value)
        elif name in rulebook.names_in[STEPS] and trial.keys == (CATEGORIES,):
            expected, actual = first_text(node, name), "nothing, as no NRV is in force"
        else:
            message = f"{quoted(name)} is not a result of this case."
            raise BadRule(
                name, message, suggest(name, [*known, _MEASURES], "Define it for one year.")
            )
        if expected != actual:
            yield Mismatch(name, expected, actual)


def _compared(expected: Text, term: Term, value: Value) -> tuple[str, str]:
    """A number is held to as many decimals as the case gives."""
    if term.axis:
        return expected, str(shown(value, term))
    if not term.is_number:
        return read_state(expected, term, term.states), state_of(value)
    if isinstance(value, Unknown | str):
        return expected, UNKNOWN
    if expected != UNKNOWN:
        decimals = len(expected.rstrip("% ").partition(".")[2])
        slack = Fraction(1, 2 * 10 ** (decimals + 2 * expected.endswith("%"))) if decimals else 0
        if -slack <= read_number(expected)[0] - value <= slack:
            return expected, expected
    return expected, show(value, _DIGITS_SHOWN)


def _measures(node: Node, at: Text, trial: Trial, rulebook: Rulebook) -> tuple[str, str]:
    """Every measure that fires must be expected, and no other."""
    measures = [n for n, e in rulebook.measures.items() if (e.section == DUTIES) == (at == DUTIES)]
    items = node if isinstance(node, list) else [] if node == "none" else [node]
    expected = {first_text(item, at) for item in items}
    for name in expected:
        check_choice(name, measures, f"one of the {at}")
    fired = {name for name in measures if any(each.holds(name) for each in trial.decided)}
    wanted, got = (listed(map(quoted, sorted(names))) or "none" for names in (expected, fired))
    return wanted, got
