"""The names that a rule may use, each with its type."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import TypeAlias

from railcst.common.unknown import Number, Unknown
from railcst.common.words import listed, quoted, suggest
from railcst.logic.source import Mistake, Text

YES, NO, UNKNOWN = "yes", "no", "unknown"
PASSED, FAILED, NOT_REACHED = "passed", "failed", "not reached"
TRUTHS = (YES, NO, UNKNOWN)

Value: TypeAlias = Number | bool | str | Unknown

_NUMBER = re.compile(r"(-?\d{1,15}(?:\.\d{1,15})?(?:[eE][-+]?\d{1,2})?) ?(%?)", re.ASCII)


class Kind(StrEnum):
    YES_NO = "yes or no"
    CHOICE = "choice"
    RATE = "rate"
    FWSI = "FWSI"
    COUNT = "count"
    YEAR = "year"
    PERCENTAGE = "percentage"
    #: A number with no unit of its own, which takes that of what it is compared with.
    NUMBER = "number"
    #: The type of an entry that could not be read. Using it raises no second complaint.
    BROKEN = "broken"


@dataclass(frozen=True)
class Term:
    name: str
    kind: Kind
    meaning: str = ""
    choices: tuple[str, ...] = ()
    may_be_unknown: bool = False
    #: The value from which it took its type, if it was not declared with one.
    typed_by: Text | None = None

    @property
    def is_number(self) -> bool:
        return self.kind not in (Kind.YES_NO, Kind.CHOICE)

    @property
    def known_states(self) -> tuple[str, ...]:
        return (YES, NO) if self.kind is Kind.YES_NO else self.choices

    @property
    def states(self) -> tuple[str, ...]:
        return (*self.known_states, UNKNOWN)

    @property
    def possible_states(self) -> tuple[str, ...]:
        return self.states if self.may_be_unknown else self.known_states

    @property
    def type_in_words(self) -> str:
        return listed(self.choices, "or") if self.kind is Kind.CHOICE else self.kind.value


Vocabulary: TypeAlias = Mapping[str, Term]


def vocabulary_of(terms: Iterable[Term]) -> dict[str, Term]:
    return {term.name: term for term in terms}


def state_of(value: Value) -> str:
    """The word for a yes-or-no value or a choice."""
    if isinstance(value, bool):
        return YES if value else NO
    return UNKNOWN if isinstance(value, Unknown) else str(value)


def look_up(name: Text, vocabulary: Vocabulary) -> Term:
    if name not in vocabulary:
        fix = suggest(name, vocabulary, 'Run "railcst rules names" to list the names.')
        raise Mistake(name, f"{quoted(name)} is not a name known here.", fix, absence=True)
    return vocabulary[name]


def looks_like_a_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+.,]?\d[\d\s.,%eE+-]*", text))


def read_number(text: Text) -> tuple[Number, Kind]:
    """The exact value of "0.1", "3" or "95%"."""
    if not (found := _NUMBER.fullmatch(text)):
        pointed = text.replace(",", ".")
        is_decimal_comma = _NUMBER.fullmatch(pointed) and not re.fullmatch(r"[1-9]\d*,\d{3}", text)
        usual = "Write digits with a decimal point and no thousands mark, such as 1250 or 0.5."
        fix = f"Write {pointed}, with a decimal point." if is_decimal_comma else usual
        raise Mistake(text, f"{quoted(text)} is not a number.", fix)
    value = Fraction(found[1]) / (100 if found[2] else 1)
    kind = Kind.PERCENTAGE if found[2] else Kind.NUMBER
    return (value.numerator if value.denominator == 1 else value), kind


def read_state(text: Text, term: Term, states: Iterable[str]) -> str:
    states = tuple(states)
    if text not in states:
        message = f"{quoted(text)} is not a value of {quoted(term.name)}."
        raise Mistake(text, message, suggest(text, states))
    return str(text)


def read_value(text: Text, term: Term) -> Number | bool | str:
    """A value of the term's type."""
    if not term.is_number:
        state = read_state(text, term, term.known_states)
        return state == YES if term.kind is Kind.YES_NO else state
    value, kind = read_number(text)
    if value < 0:
        raise Mistake(text, f"{quoted(term.name)} cannot be negative.", "Remove the minus sign.")
    if term.kind is Kind.PERCENTAGE and kind is not Kind.PERCENTAGE:
        raise Mistake(text, f"{quoted(term.name)} is a percentage.", "Write it with the % sign.")
    if term.kind in (Kind.COUNT, Kind.YEAR) and (kind is Kind.PERCENTAGE or value.denominator > 1):
        raise Mistake(text, f"{quoted(term.name)} is a {term.kind}.", "Write a whole number.")
    return value
