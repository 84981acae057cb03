"""plus, minus, times, divided by and per billion."""

import operator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from railcst.common.unknown import Number, Unknown, gaps_in
from railcst.common.words import quoted
from railcst.logic.graph import BROKEN, Expression, Graph, for_want_of_more_than_zero
from railcst.logic.many import Calculation, calculate
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import MULTIPLES, Kind, Subject, Term, Value, simplest

PLUS, MINUS, TIMES, DIVIDED_BY = "plus", "minus", "times", "divided by"
PER = {f"per {word}": factor for word, factor in MULTIPLES.items()}
_RATE = "per billion"
_SHARES = (Kind.PERCENTAGE, Kind.FRACTION)
_FACTORS = (Kind.NUMBER, *_SHARES)


def _cancelled(result: Value, left: Value, right: Value) -> Value:
    """What is left of two nearly equal floats is mostly their error."""
    return abs(result) < 1e-4 * abs(right)


def _quotient(factor: int) -> Calculation:
    def exact(left: Number, right: Number) -> Number | Unknown:
        if not right:
            return Unknown()
        numerator = left.numerator * right.denominator * factor
        return simplest(Fraction(numerator, left.denominator * right.numerator))

    # 0 / 0 is NaN, which makes a run with no divisor unknown.
    return Calculation(exact, lambda left, right: left * (factor / right * (right / right)))


ADD = Calculation(lambda a, b: simplest(a + b), operator.add, _cancelled, lcm)
SUBTRACT = Calculation(lambda a, b: simplest(a - b), operator.sub, _cancelled, lcm)
MULTIPLY = Calculation(lambda a, b: simplest(a * b), operator.mul, None, operator.mul)
_CALCULATIONS = {PLUS: ADD, MINUS: SUBTRACT, TIMES: MULTIPLY, DIVIDED_BY: _quotient(1)} | {
    word: _quotient(factor) for word, factor in PER.items()
}


@dataclass(eq=False, kw_only=True)
class Arithmetic(Expression):
    word: str
    #: "x plus 20%" means x times 1.2.
    by_share: bool

    def value(self, graph: Graph, subject: Subject) -> Value:
        left = self.parts[0].value(graph, subject)
        read_so_far = len(graph.reads)
        right = self.parts[1].value(graph, subject)
        calculation = _CALCULATIONS[self.word]
        if self.by_share:
            return calculate(MULTIPLY, left, calculate(calculation, 1, right))
        if self.is_division and right == 0:
            return Unknown(gaps_in((left, for_want_of_more_than_zero(graph.reads[read_so_far:]))))
        return calculate(calculation, left, right)

    @property
    def is_division(self) -> bool:
        return self.word not in (PLUS, MINUS, TIMES)


def arithmetic(text: Text, left: Expression, word: str, right: Expression) -> Expression:
    for side in (left, right):
        if not side.term.is_number:
            message = f"{quoted(side.text)} is not a number: it is {side.term.described}."
            raise BadRule(side.text, message, f'"{word}" takes two numbers.')
    first, second = left.term.kind, right.term.kind
    if Kind.BROKEN in (first, second):
        return Expression(text, BROKEN, (left, right))
    is_sum = word in (PLUS, MINUS)
    by_share = is_sum and first not in _SHARES and second in _SHARES
    by_share &= (first, second) != (Kind.NUMBER, Kind.FRACTION)
    if not (kind := first if by_share else (_sum if is_sum else _product)(first, word, second)):
        raise _has_no_meaning(left, word, right)
    if word in (DIVIDED_BY, *PER) and any(not value for value, _ in right.constants()):
        raise BadRule(right.text, "Nothing can be divided by zero.", "Correct this number.")
    return Arithmetic(text, Term("", kind), (left, right), word=word, by_share=by_share)


def _sum(first: Kind, word: str, second: Kind) -> Kind | None:
    if first == second:
        return first if first is not Kind.YEAR else Kind.COUNT if word == MINUS else None
    if first is Kind.YEAR:
        return first if second in (Kind.NUMBER, Kind.COUNT) else None
    kinds = {first, second}
    if kinds <= set(_FACTORS):
        return None if kinds == {Kind.NUMBER, Kind.PERCENTAGE} else first
    # "target plus 0.2" is refused: its author almost surely means 20%.
    if Kind.NUMBER in kinds and kinds.isdisjoint((Kind.RATE, *_SHARES)):
        return second if first is Kind.NUMBER else first
    return None


def _product(first: Kind, word: str, second: Kind) -> Kind | None:
    if word in PER:
        return Kind.RATE if word == _RATE else Kind.AMOUNT
    if second in _FACTORS:
        return first
    if word == DIVIDED_BY:
        return Kind.FRACTION if first == second else Kind.AMOUNT
    if first in _FACTORS:
        return second
    return None if first is second is Kind.RATE or Kind.YEAR in (first, second) else Kind.AMOUNT


def _has_no_meaning(left: Expression, word: str, right: Expression) -> BadRule:
    sides = f"{left.term.described} {word} {right.term.described}"
    message = f"{sides[0].upper()}{sides[1:]} has no clear meaning."
    if word == TIMES:
        return BadRule(right.text, message, "Multiply by a plain number.")
    if right.term.kind is not Kind.NUMBER:
        return BadRule(right.text, message, "Add or take away only like and like.")
    fix = f"Write {quoted(right.text)} as a percentage, with the % sign."
    # The slip is most likely in the value, which may stand in another file.
    return BadRule(right.term.typed_by or right.text, message, fix)
