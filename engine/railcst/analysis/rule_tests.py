"""Runs a rulebook's cases: what each expected and got, and which rules none of them fired."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from railcst.analysis.rule_cases import RuleCase, read_cases
from railcst.analysis.rule_trial import Trial, try_case
from railcst.common.numbers import show
from railcst.common.problems import InputError, Problem, RulebookError
from railcst.common.unknown import Unknown
from railcst.common.words import listed, quoted, suggest
from railcst.logic.rules import Measure, Row, Rule, Step, Table
from railcst.logic.source import Mistake, Node, Report, Text, first_text
from railcst.logic.trace import TraceLine, every_line
from railcst.logic.vocabulary import (
    FAILED,
    PASSED,
    UNKNOWN,
    YES,
    Kind,
    Term,
    Value,
    read_number,
    read_state,
    state_of,
)
from railcst.rulebook.rulebook import Rulebook

_MEASURES = "measures"
_DIGITS_SHOWN = 9

_Result = tuple[Term, Value]


class Mismatch(NamedTuple):
    name: Text
    expected: str
    actual: str


class CaseResult(NamedTuple):
    name: Text
    mismatches: list[Mismatch]
    trace: list[TraceLine]
    #: Why the case could not be put to these rules at all.
    refusals: tuple[Problem, ...] = ()

    @property
    def passed(self) -> bool:
        return not (self.mismatches or self.refusals)


class Outcome(NamedTuple):
    """One thing that a rule can do: hold, pass, fail, or fire a row."""

    rule: Rule
    what: str | int

    @property
    def row(self) -> Row | None:
        return self.rule.rows[int(self.what) - 1] if isinstance(self.rule, Table) else None


@dataclass(frozen=True)
class CaseRun:
    results: list[CaseResult]
    outcomes: list[Outcome]
    unfired: list[Outcome]

    @property
    def failures(self) -> list[CaseResult]:
        return [result for result in self.results if not result.passed]


def run_cases(rulebook: Rulebook) -> CaseRun:
    """Raises RulebookError if the cases themselves are badly written."""
    report, results = Report(), []
    fired: set[Outcome] = set()
    for case in read_cases(rulebook, report):
        try:
            trial = try_case(case, rulebook)
            trace = [
                *(line for each in trial.rulings.values() for line in each.trace),
                *trial.provenance,
            ]
            mismatches = list(_mismatches(case, trial, rulebook))
        except Mistake as mistake:
            report.add(mistake, f"the case {quoted(case.name)}")
        except InputError as error:
            results.append(CaseResult(case.name, [], [], error.problems))
        else:
            results.append(CaseResult(case.name, mismatches, trace))
            firings = [line.firing for line in every_line(trace) if line.firing]
            firings += [f for ruling in trial.rulings.values() for f in ruling.decision.firings]
            fired.update(Outcome(f.rule, f.row.number if f.row else f.outcome) for f in firings)
    if report.errors:
        raise RulebookError(report.in_file_order())
    outcomes = list(_outcomes(rulebook))
    return CaseRun(results, outcomes, [each for each in outcomes if each not in fired])


def _outcomes(rulebook: Rulebook) -> Iterator[Outcome]:
    for rule in (
        rule for procedure in rulebook.procedures.values() for rule in procedure.flow.rules
    ):
        if isinstance(rule, Table):
            yield from (Outcome(rule, row.number) for row in rule.rows)
        else:
            states = (PASSED, FAILED) if isinstance(rule, Step) else (YES,)
            yield from (Outcome(rule, state) for state in states)


def _mismatches(case: RuleCase, trial: Trial, rulebook: Rulebook) -> Iterator[Mismatch]:
    if not case.entry.expect:
        raise Mistake(case.name, "This case expects nothing.", 'Add a line such as "verdict: ...".')
    known = _results(trial, rulebook)
    for name, node in case.entry.expect.items():
        if name == _MEASURES:
            expected, actual = _measures(node, name, trial, rulebook)
        elif name in known:
            term, value = known[name]
            expected, actual = _compared(first_text(node, name), term, value)
        elif name in rulebook.procedures["steps"].vocabulary and "categories" in trial.rulings:
            expected, actual = first_text(node, name), "nothing, as no NRV is in force"
        else:
            message = f"{quoted(name)} is not a result of this case."
            raise Mistake(name, message, suggest(name, [*known, _MEASURES]))
        if expected != actual:
            yield Mismatch(name, expected, actual)


def _results(trial: Trial, rulebook: Rulebook) -> dict[str, _Result]:
    known = {name: (Term(name, Kind.NUMBER), value) for name, value in trial.values.items()}
    for section, ruling in trial.rulings.items():
        terms = rulebook.procedures[section].vocabulary
        facts = rulebook.questions[section].facts
        own: dict[str, _Result] = {
            term.name: (term, ruling.facts.value(term.name)) for term in facts
        }
        own |= {name: (terms[name], state) for name, state in ruling.conclusions.items()}
        if section == "categories":
            known |= {f"category {name}": result for name, result in own.items()}
        known = own | known
    return known


def _compared(expected: Text, term: Term, value: Value) -> tuple[str, str]:
    """A number is held to as many decimals as the case gives."""
    if not term.is_number:
        return read_state(expected, term, term.states), state_of(value)
    if isinstance(value, Unknown | str):
        return expected, UNKNOWN
    if expected != UNKNOWN:
        decimals = len(expected.partition(".")[2])
        slack = Fraction(1, 2 * 10**decimals) if decimals else 0
        if -slack <= read_number(expected)[0] - value <= slack:
            return expected, expected
    return expected, show(value, _DIGITS_SHOWN)


def _measures(node: Node, at: Text, trial: Trial, rulebook: Rulebook) -> tuple[str, str]:
    """Every measure that fires must be expected, and no other."""
    rules = (rule for procedure in rulebook.procedures.values() for rule in procedure.rules)
    measures = [str(rule.name) for rule in rules if isinstance(rule, Measure)]
    items = node if isinstance(node, list) else [] if node == "none" else [node]
    expected = {first_text(item, at) for item in items}
    for name in expected.difference(measures):
        raise Mistake(name, f"{quoted(name)} is not a measure.", suggest(name, measures))
    fired = {name for name in measures if any(each.holds(name) for each in trial.rulings.values())}
    wanted, got = (listed(map(quoted, sorted(names))) or "none" for names in (expected, fired))
    return wanted, got
