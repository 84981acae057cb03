"""The types of the rule language, and its values as they are written."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from railcst.common.messages import Argument
from railcst.common.unknown import Number, Unknown
from railcst.common.words import listed, quoted
from railcst.logic.source import BadRule, Text, check_choice

YES, NO, UNKNOWN = "yes", "no", "unknown"
PASSED, FAILED, NOT_REACHED = "passed", "failed", "not reached"
TRUTHS = (YES, NO, UNKNOWN)
MULTIPLES = {"thousand": 10**3, "million": 10**6, "billion": 10**9}

#: The types of a known number. Asking for them is quicker than `isinstance`.
EXACT = (int, Fraction)
#: A number, a truth, a choice, an item, a tuple of items, an Unknown, or many of one of these.
#: Which it is was checked when the rules were read.
Value: TypeAlias = Any
#: What is being asked about, as a named tuple: a year, a state and so on.
Subject: TypeAlias = Any

_DECIMAL = r"-?\d{1,15}(?:\.\d{1,15})?(?:[eE][-+]?\d{1,2})?"
_NUMBER = re.compile(rf"({_DECIMAL}) ?(%|{'|'.join(MULTIPLES)}|/ ?[1-9]\d{{0,14}})?", re.ASCII)
_NEARLY_A_NUMBER = re.compile(rf"[-+.,]?\d[\d\s.,%/eE+-]*({'|'.join(MULTIPLES)})?")


class Kind(StrEnum):
    YES_NO = "yes or no"
    CHOICE = "choice"
    RATE = "rate"
    FWSI = "number of casualties"
    COUNT = "count"
    DISTANCE = "distance"
    YEAR = "year"
    PERCENTAGE = "percentage"
    #: Such as 1/3, or one amount divided by another of its kind. It also serves as a percentage.
    FRACTION = "fraction"
    #: A product or quotient of unlike things, which is no rate per billion.
    AMOUNT = "calculated amount"
    #: A number with no unit of its own, which takes that of what it is compared with.
    NUMBER = "number"
    ITEM = "item"
    SET = "set"
    #: The type of an entry that could not be read. Using it raises no second complaint.
    BROKEN = "broken"


@dataclass(frozen=True, eq=False)
class Axis:
    """A way in which a subject can be changed: to another year, state or accident."""

    one: str
    several: str
    move: Callable[[Subject, Value], Subject]
    #: The fields of the subject that a move sets, and those that it reads, with spaces between.
    sets: str
    needs: str = ""
    shown: Callable[[Value], Argument] = str
    #: The fields that would no longer fit after a move, so that what depends on one cannot move.
    outdates: str = ""
    #: The moves behind "on the summed figures of" a set, and "without" an item.
    summed: "Axis | None" = None
    without: "Axis | None" = None
    #: For items that each lie in one year: what is missing where some years have none.
    lacking: str = ""
    #: Whether its items lie before the subject's year, so that a rule may read itself through it.
    looks_back: bool = False


@dataclass(frozen=True)
class Term:
    """A name's type."""

    name: str
    kind: Kind
    meaning: str = ""
    choices: tuple[str, ...] = ()
    may_be_unknown: bool = False
    #: The value from which it took its type, if it was not declared with one.
    typed_by: Text | None = None
    #: What an item, or each item of a set, is.
    axis: Axis | None = None
    #: Choices that no rule can conclude, and for which a table needs no row.
    reserved: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return self.kind not in (Kind.YES_NO, Kind.CHOICE, Kind.ITEM, Kind.SET)

    @property
    def is_written_fraction(self) -> bool:
        return self.kind is Kind.FRACTION and self.typed_by is not None

    @property
    def known_states(self) -> tuple[str, ...]:
        return (YES, NO) if self.kind is Kind.YES_NO else self.choices

    @property
    def states(self) -> tuple[str, ...]:
        return (*self.known_states, UNKNOWN)

    def possible_states(self, may_be_unknown: bool) -> tuple[str, ...]:
        states = self.states if may_be_unknown else self.known_states
        return tuple(state for state in states if state not in self.reserved)

    @property
    def type_in_words(self) -> str:
        if self.axis:
            return self.axis.one if self.kind is Kind.ITEM else f"set of {self.axis.several}"
        return listed(self.choices, "or") if self.kind is Kind.CHOICE else self.kind.value

    @property
    def described(self) -> str:
        """For example: "a rate", "an accident"."""
        words = "choice" if self.kind is Kind.CHOICE else self.type_in_words
        return f"{'an' if words[0] in 'aeiouN' else 'a'} {words}"


def are_alike(first: Term, second: Term) -> bool:
    """Whether the two can be compared, or can stand in each other's place."""
    kinds = {first.kind, second.kind}
    if Kind.BROKEN in kinds:
        return True
    if not (first.is_number and second.is_number):
        return len(kinds) == 1 and first.axis is second.axis
    if Kind.PERCENTAGE in kinds:
        return kinds <= {Kind.PERCENTAGE, Kind.FRACTION}
    is_bare = (each.kind is Kind.NUMBER or each.is_written_fraction for each in (first, second))
    # One count divided by another can be a share, or a mean.
    return len(kinds) == 1 or any(is_bare) or kinds == {Kind.COUNT, Kind.FRACTION}


def common_term(terms: Iterable[Term]) -> Term:
    """The type of what may be any of these: the least vague. 1/2 beside 30 is no share."""

    def precision(term: Term) -> int:
        vague = (term.kind is Kind.BROKEN, term.is_written_fraction, term.kind is Kind.FRACTION)
        return (*vague, term.kind is Kind.NUMBER, True).index(True)

    return max(terms, key=precision)


def state_of(value: Value) -> str:
    """The word for a yes-or-no value or a choice."""
    if isinstance(value, bool):
        return YES if value else NO
    return UNKNOWN if isinstance(value, Unknown) else str(value)


def value_of(state: str, term: Term) -> Value:
    if state == UNKNOWN:
        return Unknown()
    return state == YES if term.kind is Kind.YES_NO else state


def looks_like_a_number(text: str) -> bool:
    return bool(_NEARLY_A_NUMBER.fullmatch(text))


def simplest(value: Number) -> Number:
    return value.numerator if value.denominator == 1 else value


def read_number(text: Text) -> tuple[Number, Kind]:
    """The exact value of "0.1", "95%", "1/3" or "20 million"."""
    if not (found := _NUMBER.fullmatch(text)):
        pointed = text.replace(",", ".")
        is_decimal_comma = _NUMBER.fullmatch(pointed) and not re.fullmatch(r"[1-9]\d*,\d{3}", text)
        usual = "Write digits with a decimal point and no thousands mark, such as 1250 or 0.5."
        fix = f"Write {pointed}, with a decimal point." if is_decimal_comma else usual
        raise BadRule(text, f"{quoted(text)} is not a number.", fix)
    return _number(found[1], found[2] or "")


@lru_cache(maxsize=4096)
def _number(digits: str, ending: str) -> tuple[Number, Kind]:
    top, bottom = Decimal(digits).as_integer_ratio()
    if ending == "%":
        return simplest(Fraction(top, bottom * 100)), Kind.PERCENTAGE
    if ending.startswith("/"):
        return simplest(Fraction(top, bottom * int(ending[1:]))), Kind.FRACTION
    return simplest(Fraction(top * MULTIPLES.get(ending, 1), bottom)), Kind.NUMBER


def read_state(text: Text, term: Term, states: Sequence[str]) -> str:
    check_choice(text, states, f"a value of {quoted(term.name)}")
    return str(text)


def read_value(text: Text, term: Term) -> Value:
    """A number, truth or choice of the term's type."""
    if not term.is_number:
        return value_of(read_state(text, term, term.known_states), term)
    value, kind = read_number(text)
    if value < 0:
        raise BadRule(text, f"{quoted(term.name)} cannot be negative.", "Remove the minus sign.")
    if term.kind is Kind.PERCENTAGE and kind is Kind.NUMBER:
        raise BadRule(text, f"{quoted(term.name)} is a percentage.", "Write it with the % sign.")
    if term.kind in (Kind.COUNT, Kind.YEAR) and (kind is Kind.PERCENTAGE or value.denominator > 1):
        raise BadRule(text, f"{quoted(term.name)} is a {term.kind}.", "Write a whole number.")
    return value
