"""Conditions as typed trees. Their logic has three values: yes, no and unknown."""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from typing import TypeAlias

from railcst.common.unknown import Number, Unknown
from railcst.logic.vocabulary import NO, UNKNOWN, YES, Value

Values: TypeAlias = Mapping[str, Value]


@dataclass(frozen=True)
class Name:
    name: str

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def value(self, values: Values) -> Number | Unknown:
        value = values[self.name]
        assert not isinstance(value, str)
        return value


@dataclass(frozen=True)
class Literal:
    number: Number
    text: str
    names: tuple[str, ...] = ()

    def value(self, values: Values) -> Number:
        return self.number


@dataclass(frozen=True)
class Arithmetic:
    left: Name | Literal
    word: str
    right: Name | Literal
    #: "x plus 20%" means x times 1.2.
    by_percentage: bool

    @property
    def names(self) -> tuple[str, ...]:
        return self.left.names + self.right.names

    def value(self, values: Values) -> Number | Unknown:
        left, right = self.left.value(values), self.right.value(values)
        if isinstance(left, Unknown) or isinstance(right, Unknown):
            return Unknown()
        if self.word == "times":
            return left * right
        change = right if self.word == "plus" else -right
        if not self.by_percentage:
            return left + change
        factor = change.denominator + change.numerator
        return Fraction(left.numerator * factor, left.denominator * change.denominator)


Quantity: TypeAlias = Name | Literal | Arithmetic


class Relation(Enum):
    AT_MOST = "is at most"
    AT_LEAST = "is at least"
    BELOW = "is below"
    EXCEEDS = "exceeds"
    EQUALS = "is"


_HOLDS: dict[Relation, Callable[[Number, Number], bool]] = {
    Relation.AT_MOST: operator.le,
    Relation.AT_LEAST: operator.ge,
    Relation.BELOW: operator.lt,
    Relation.EXCEEDS: operator.gt,
    Relation.EQUALS: operator.eq,
}


@dataclass(frozen=True)
class Comparison:
    """Made here, exactly, because the engine's own numbers are floats."""

    left: Quantity
    relation: Relation
    right: Quantity
    _holds: Callable[[Number, Number], bool] = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_holds", _HOLDS[self.relation])

    @property
    def names(self) -> tuple[str, ...]:
        return self.left.names + self.right.names

    def state(self, values: Values) -> str:
        left, right = self.left.value(values), self.right.value(values)
        if isinstance(left, Unknown) or isinstance(right, Unknown):
            truths = {self._holds(a, b) for a in _candidates(left) for b in _candidates(right)}
            return UNKNOWN if len(truths) != 1 else YES if truths.pop() else NO
        # Cross-multiplied: much faster than comparing two fractions, and as exact.
        holds = self._holds(left.numerator * right.denominator, right.numerator * left.denominator)
        return YES if holds else NO


def _candidates(value: Number | Unknown) -> range | tuple[Number, ...]:
    if not isinstance(value, Unknown):
        return (value,)
    return range(value.bounds[0], value.bounds[1] + 1) if value.bounds else ()


@dataclass(frozen=True)
class IsKnown:
    quantity: Name

    @property
    def names(self) -> tuple[str, ...]:
        return self.quantity.names

    def state(self, values: Values) -> str:
        return NO if isinstance(self.quantity.value(values), Unknown) else YES


#: What a clause looks at: the name of a choice or yes-or-no value, or a test of numbers.
Subject: TypeAlias = str | Comparison | IsKnown


@dataclass(frozen=True)
class Clause:
    """Sorts the states of its subject into those that make it hold, fail, or stay unknown."""

    subject: Subject
    states: Mapping[str, frozenset[str]] = field(hash=False)
    text: str

    @property
    def names(self) -> tuple[str, ...]:
        return (self.subject,) if isinstance(self.subject, str) else self.subject.names


@dataclass(frozen=True)
class Group:
    """All of its parts, or any of them."""

    word: str
    parts: tuple["Condition", ...]

    @property
    def decisive(self) -> str:
        """The truth of one part that settles the whole group."""
        return NO if self.word == "all" else YES


Condition: TypeAlias = Clause | Group


def clauses(condition: Condition) -> Iterator[Clause]:
    if isinstance(condition, Clause):
        yield condition
    else:
        for part in condition.parts:
            yield from clauses(part)


def names_in(condition: Condition) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for clause in clauses(condition) for name in clause.names))
