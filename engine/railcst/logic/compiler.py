"""Compiles rules to the flat form that durable-rules runs safely.

"Any", "not" and three-valued logic are resolved here: each rule becomes a set of productions that
exclude each other and cover every case, so exactly one of them fires.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product
from math import prod
from typing import TypeAlias

from railcst.logic.conditions import Clause, Condition, Subject
from railcst.logic.engine import MOST_JOINS
from railcst.logic.flow import Flow
from railcst.logic.rules import VERDICT, Conditional, Row, Rule, Step, Table
from railcst.logic.source import Mistake
from railcst.logic.vocabulary import FAILED, NO, NOT_REACHED, PASSED, UNKNOWN, YES, Vocabulary

MOST_PRODUCTIONS_OF_A_RULE = 600

#: A plain conjunction: the states that each subject may be in.
Match: TypeAlias = Mapping[Subject, frozenset[str]]

_STEP_OUTCOMES = {YES: PASSED, NO: FAILED, UNKNOWN: UNKNOWN}


@dataclass(frozen=True, eq=False)
class Firing:
    """One rule reaching one outcome."""

    rule: Rule
    outcome: str
    concludes: tuple[tuple[str, str], ...]
    row: Row | None = None
    #: What the engine tested to reach it, and so all that its trace need speak of.
    tested: frozenset[Subject] = frozenset()


@dataclass(frozen=True)
class Production:
    firing: Firing
    on_facts: Match
    #: A conclusion can only be tested for equality, so each has a single state.
    on_conclusions: Mapping[str, str]


class _TooLarge(Exception):
    pass


def compile_rule(rule: Rule, flow: Flow, vocabulary: Vocabulary) -> list[Production]:
    try:
        productions: list[Production] = []
        for firing, matches in _firings(rule, flow, vocabulary):
            for match in matches:
                productions += _productions(firing, match, flow)
                _within_limit(len(productions))
    except _TooLarge:
        message = "This entry combines too many cases for the engine to run it safely."
        fix = "Move a few of its clauses into an entry of their own, and name that entry here."
        raise Mistake(rule.name, message, fix) from None
    return productions


def _firings(
    rule: Rule, flow: Flow, vocabulary: Vocabulary
) -> Iterator[tuple[Firing, list[Match]]]:
    name = str(rule.name)
    ways = flow.ways_into(rule)
    reached: list[Match] = [{str(step.name): on} for step, on in ways.items()] or [{}]
    if isinstance(rule, Table):
        for row in rule.rows:
            cells: dict[Subject, frozenset[str]] = dict(rule.tested(row).items())
            yield (
                Firing(rule, row.result, ((rule.conclusion, row.result),), row),
                _and(reached, [cells]),
            )
        return

    assert isinstance(rule, Conditional)
    for truth, matches in _cases(rule.condition).items():
        outcome = _STEP_OUTCOMES[truth] if isinstance(rule, Step) else truth
        concludes: tuple[tuple[str, str], ...] = ((name, outcome),)
        if isinstance(rule, Step) and rule.routes[outcome].is_verdict:
            concludes += ((VERDICT, str(rule.routes[outcome].to)),)
        yield Firing(rule, outcome, concludes), _and(reached, matches)
    if ways:
        passed_by: dict[Subject, frozenset[str]] = {
            str(step.name): frozenset(vocabulary[step.name].states) - on
            for step, on in ways.items()
        }
        yield Firing(rule, NOT_REACHED, ((name, NOT_REACHED),)), [passed_by]


def _cases(condition: Condition) -> dict[str, list[Match]]:
    """For each truth value, matches that exclude each other and together give just that value."""
    if isinstance(condition, Clause):
        return {
            truth: [{condition.subject: states}] if states else []
            for truth, states in condition.states.items()
        }
    decisive = condition.decisive
    other = YES if decisive == NO else NO
    parts = [_cases(part) for part in condition.parts]
    undecisive = [_merged(part[other], part[UNKNOWN]) for part in parts]
    cases: dict[str, list[Match]] = {YES: [], NO: [], UNKNOWN: []}
    cases[other] = _all([part[other] for part in parts])
    for n, part in enumerate(parts):
        # Sorted by the first part that decides, or else by the first that is unknown.
        cases[decisive] += _all([*undecisive[:n], part[decisive]])
        known_so_far = [earlier[other] for earlier in parts[:n]]
        cases[UNKNOWN] += _all([*known_so_far, part[UNKNOWN], *undecisive[n + 1 :]])
    return cases


def _merged(first: list[Match], second: list[Match]) -> list[Match]:
    """Either of the two, as one match where they are states of a single subject."""
    if len(first) == len(second) == len(first[0]) == 1 and first[0].keys() == second[0].keys():
        return [{subject: states | second[0][subject] for subject, states in first[0].items()}]
    return first + second


def _all(alternatives: Iterable[list[Match]]) -> list[Match]:
    always: list[Match] = [{}]
    return reduce(_and, alternatives, always)


def _and(firsts: Sequence[Match], seconds: Sequence[Match]) -> list[Match]:
    _within_limit(len(firsts) * len(seconds))
    joined = (
        {**first, **{subject: first.get(subject, s) & s for subject, s in second.items()}}
        for first, second in product(firsts, seconds)
    )
    return [match for match in joined if all(match.values())]


def _productions(firing: Firing, match: Match, flow: Flow) -> list[Production]:
    concluded = {
        s: sorted(match[s]) for s in match if isinstance(s, str) and s in flow.concluded_by
    }
    on_facts = {subject: states for subject, states in match.items() if subject not in concluded}
    if len(concluded) > MOST_JOINS:
        raise _TooLarge
    _within_limit(prod(map(len, concluded.values())))
    firing = replace(firing, tested=frozenset(match))
    return [
        Production(firing, on_facts, dict(zip(concluded, states, strict=True)))
        for states in product(*concluded.values())
    ]


def _within_limit(count: int) -> None:
    if count > MOST_PRODUCTIONS_OF_A_RULE:
        raise _TooLarge
