"""Conditions as typed trees. Their logic has three values: yes, no and unknown.

A test here only gives the engine one small code. Whether a condition holds is the engine's answer.
"""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import partial, reduce
from typing import TypeAlias

from railcst.common.unknown import Number, Unknown, gaps_in
from railcst.logic.elementwise import compare, is_known, lift, lift_if_known
from railcst.logic.graph import Expression, Graph
from railcst.logic.vocabulary import EXACT, NO, YES, Kind, Subject, Term, Value

TRUTH = Term("", Kind.YES_NO)


class Relation(Enum):
    AT_MOST = "is at most"
    AT_LEAST = "is at least"
    BELOW = "is below"
    EXCEEDS = "exceeds"
    EQUALS = "is"


_HOLDS: dict[Relation, Callable[[Value, Value], Value]] = {
    Relation.AT_MOST: operator.le,
    Relation.AT_LEAST: operator.ge,
    Relation.BELOW: operator.lt,
    Relation.EXCEEDS: operator.gt,
    Relation.EQUALS: operator.eq,
}


def compared(left: Value, relation: Relation, right: Value) -> Value:
    """Made here, exactly, because the engine's own numbers are floats."""
    holds = _HOLDS[relation]
    return compare(partial(_exactly, holds), holds, left, right)


def _exactly(holds: Callable[[Number, Number], bool], left: Value, right: Value) -> Value:
    if isinstance(left, Unknown) or isinstance(right, Unknown):
        truths = {holds(a, b) for a in _candidates(left) for b in _candidates(right)}
        return truths.pop() if len(truths) == 1 else Unknown(gaps_in((left, right)))
    return _of_numbers(holds, left, right)


def _of_numbers(holds: Callable[[int, int], bool], left: Number, right: Number) -> bool:
    """Cross-multiplied: much faster than comparing two fractions, and as exact."""
    (a, b), (c, d) = left.as_integer_ratio(), right.as_integer_ratio()
    return holds(a * d, c * b)


def _candidates(value: Number | Unknown) -> range | tuple[Number, ...]:
    if not isinstance(value, Unknown):
        return (value,)
    return range(value.bounds[0], value.bounds[1] + 1) if value.bounds else ()


@dataclass(eq=False, kw_only=True)
class Comparison(Expression):
    relation: Relation

    def __post_init__(self) -> None:
        self._holds = _HOLDS[self.relation]

    def value(self, graph: Graph, subject: Subject) -> Value:
        left, right = self.parts[0].value(graph, subject), self.parts[1].value(graph, subject)
        if type(left) in EXACT and type(right) in EXACT:
            return _of_numbers(self._holds, left, right)
        return compared(left, self.relation, right)


class AreKnown(Expression):
    def value(self, graph: Graph, subject: Subject) -> Value:
        known = [is_known(part.value(graph, subject)) for part in self.parts]
        return reduce(partial(lift, operator.and_), known)

    def may_be_unknown(self) -> bool:
        return False


class IsAmong(Expression):
    """Whether a number or item is one of a set."""

    def value(self, graph: Graph, subject: Subject) -> Value:
        return lift(_is_among, *[part.value(graph, subject) for part in self.parts])


class IsSame(Expression):
    """Whether two sets have the same items."""

    def value(self, graph: Graph, subject: Subject) -> Value:
        return lift_if_known(_is_same, *[part.value(graph, subject) for part in self.parts])


def _is_among(item: Value, items: Value) -> Value:
    if isinstance(items, Unknown):
        return Unknown(gaps_in((item, items)))
    truths = {each in items for each in _candidates(item)}
    return truths.pop() if len(truths) == 1 else Unknown(item.gaps)


def _is_same(first: Value, second: Value) -> bool:
    return set(first) == set(second)


@dataclass(frozen=True, eq=False)
class Clause:
    """Sorts the states of one test into those that make it hold, fail, or stay unknown."""

    #: The same for two clauses that look at the same thing.
    key: str
    test: Expression
    states: Mapping[str, frozenset[str]]
    text: str


@dataclass(frozen=True)
class Combination:
    """All of its parts, or any of them."""

    word: str
    parts: tuple["Condition", ...]

    @property
    def decisive(self) -> str:
        """The truth of one part that settles the whole group."""
        return NO if self.word == "all" else YES


Condition: TypeAlias = Clause | Combination


def clauses(condition: Condition) -> Iterator[Clause]:
    if isinstance(condition, Clause):
        yield condition
    else:
        for part in condition.parts:
            yield from clauses(part)
