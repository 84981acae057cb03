"""Puts what a rule tested into words, with both numbers of every comparison."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from railcst.common.numbers import digits_to_tell_apart, percent, show
from railcst.common.unknown import Number, Unknown
from railcst.common.words import listed
from railcst.logic.builder import PLACEHOLDER
from railcst.logic.conditions import (
    Arithmetic,
    Comparison,
    IsKnown,
    Literal,
    Name,
    Quantity,
    Relation,
    Subject,
    Values,
)
from railcst.logic.procedure import Decision
from railcst.logic.vocabulary import FAILED, NO, PASSED, YES, Value, state_of

_SIGNS = {"plus": "+", "minus": "-", "times": "x"}
_PLURAL = {
    "exceeds": "exceed",
    "equals": "equal",
    "is within": "are within",
    "is below": "are below",
}


class Reading(NamedTuple):
    """How a point that the law leaves open is read."""

    rule: str
    source: str
    text: str


class Wording:
    """Plain wording for any fact. A subclass gives the values, and words some facts better."""

    def value(self, name: str) -> Value:
        raise NotImplementedError

    def label(self, name: str) -> str:
        """What stands for the name in a calculation or a sentence."""
        return name

    def amount(self, name: str, shown: str) -> str:
        return f"{self.label(name)} {shown}"

    def is_plural(self, name: str) -> bool:
        """Whether its amount reads as several things: "33 accidents"."""
        return False

    def statement(self, name: str, state: str) -> str:
        if state in (YES, NO):
            return f"{name}: {state}"
        return f"{name} {state}" if state in (PASSED, FAILED) else f"{name} is {state}"

    def as_text(self, name: str) -> str:
        value = self.value(name)
        return state_of(value) if isinstance(value, bool | str) else show(value)

    def filled_in(self, sentence: str) -> str:
        return PLACEHOLDER.sub(lambda found: self.as_text(found[1]), " ".join(sentence.split()))


class _Phrase(NamedTuple):
    left: str
    verb: str = ""
    right: str = ""


def describe(subjects: Sequence[Subject], decision: Decision, wording: Wording) -> str:
    """For example: "latest observation 101.6 and MWA 29.71 exceed NRV 21.2"."""
    phrases = [_phrase(subject, decision, wording) for subject in subjects]
    sentences = []
    for (verb, right), alike in groupby(phrases, lambda phrase: phrase[1:]):
        lefts = [phrase.left for phrase in alike]
        if verb:
            sentences.append(
                f"{listed(lefts)} {_PLURAL.get(verb, verb) if lefts[1:] else verb} {right}"
            )
        else:
            sentences += lefts
    return "; ".join(dict.fromkeys(sentences))


def _phrase(subject: Subject, decision: Decision, wording: Wording) -> _Phrase:
    values = decision.values
    if isinstance(subject, IsKnown):
        return _Phrase(_amount(subject.quantity, values, wording, digits_to_tell_apart()))
    if isinstance(subject, Comparison):
        return _comparison(subject, values, wording)
    state = decision.conclusions.get(subject) or state_of(values[subject])
    return _Phrase(wording.statement(subject, state))


def _comparison(comparison: Comparison, values: Values, wording: Wording) -> _Phrase:
    sides = (comparison.left, comparison.right)
    first, second = numbers = [side.value(values) for side in sides]
    digits = digits_to_tell_apart(*(n for n in numbers if not isinstance(n, Unknown)))
    left, right = (_amount(side, values, wording, digits) for side in sides)
    if isinstance(first, Unknown) or isinstance(second, Unknown):
        unknown = [t for t, n in zip((left, right), numbers, strict=True) if isinstance(n, Unknown)]
        return _Phrase("; ".join(unknown))
    if comparison.relation is Relation.EQUALS:
        is_plain = isinstance(comparison.right, Literal) and second in (0, first)
        return _Phrase(
            left if is_plain else f"{left} {'is' if first == second else 'is not'} {right}"
        )
    if first > second:
        is_limit = isinstance(comparison.right, Arithmetic) and second > 0
        verb, right = "exceeds", right + (_excess(first, second) if is_limit else "")
    else:
        below = "is within" if comparison.relation is Relation.AT_MOST else "is below"
        verb = "equals" if first == second else below
    is_plural = isinstance(comparison.left, Name) and wording.is_plural(comparison.left.name)
    return _Phrase(left, _PLURAL[verb] if is_plural else verb, right)


def _excess(value: Number, limit: Number) -> str:
    return f" by {percent(Fraction(value - limit) / limit, 2)}"


def _amount(quantity: Quantity, values: Values, wording: Wording, digits: int) -> str:
    if isinstance(quantity, Literal):
        return quantity.text
    value = quantity.value(values)
    if isinstance(quantity, Arithmetic):
        parts = (quantity.left, quantity.right)
        left, right = (wording.label(p.name) if isinstance(p, Name) else p.text for p in parts)
        return f"{show(value, digits)} ({left} {_SIGNS[quantity.word]} {right})"
    if not isinstance(value, Unknown):
        return wording.amount(quantity.name, show(value, digits))
    if value.bounds:
        return wording.amount(quantity.name, "{} to {}".format(*value.bounds))
    return f"{wording.label(quantity.name)} is unknown"
