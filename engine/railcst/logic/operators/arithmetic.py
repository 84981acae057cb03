"""plus, minus, times, divided by, per billion and to the power of."""

import operator
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from railcst.common.numbers import show
from railcst.common.problems import RulebookError
from railcst.common.unknown import Number, Unknown, gaps_in
from railcst.common.words import quoted
from railcst.logic.elementwise import Calculation, PerRun, calculate, common_step, if_known
from railcst.logic.graph import BROKEN, Expression, Graph, for_want_of_more_than_zero
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import EXACT, MULTIPLES, Kind, Subject, Term, Value, simplest

PLUS, MINUS, TIMES, DIVIDED_BY = "plus", "minus", "times", "divided by"
PER = {f"per {word}": factor for word, factor in MULTIPLES.items()}
POWER = "to the power of"
HALF = Fraction(1, 2)
_RATE = "per billion"
_HIGHEST_POWER = 60
_DIGITS_OF_A_ROOT = 40
#: Products of products could otherwise fill the memory.
_MOST_BITS = 100_000
_SHARES = (Kind.PERCENTAGE, Kind.FRACTION)
_PLAIN = (Kind.NUMBER, Kind.FRACTION)
_FACTORS = (Kind.NUMBER, *_SHARES)
_LEAST_YEAR = 1000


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


ADD = Calculation(lambda a, b: simplest(a + b), operator.add, _cancelled, common_step)
SUBTRACT = Calculation(lambda a, b: simplest(a - b), operator.sub, _cancelled, common_step)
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
            if type(left) in EXACT and type(right) in EXACT:
                (a, b), (c, d) = left.as_integer_ratio(), right.as_integer_ratio()
                return simplest(Fraction(a * (d + c if self.word == PLUS else d - c), b * d))
            return calculate(MULTIPLY, left, calculate(calculation, 1, right))
        if self.is_division and right == 0:
            return Unknown(gaps_in((left, for_want_of_more_than_zero(graph.reads[read_so_far:]))))
        if self.is_division and isinstance(left, PerRun) and isinstance(right, Number):
            # A product keeps the step between the values of many runs, which settles their ties.
            return calculate(MULTIPLY, left, calculate(calculation, 1, right))
        return _of_bearable_length(calculate(calculation, left, right), self.text)

    @property
    def is_division(self) -> bool:
        return self.word not in (PLUS, MINUS, TIMES)


class Power(Expression):
    def value(self, graph: Graph, subject: Subject) -> Value:
        base, exponent = (part.value(graph, subject) for part in self.parts)
        return if_known(exponent, lambda each: self._raised(base, each))

    def _raised(self, base: Value, exponent: Number) -> Value:
        if exponent != HALF and exponent not in range(-_HIGHEST_POWER, _HIGHEST_POWER + 1):
            at = self.parts[1].text
            message = f"{quoted(at)} comes to {show(exponent)}, which cannot be a power."
            fix = f"It must be a whole number up to {_HIGHEST_POWER}, or 1/2 for the square root."
            raise RulebookError.of(at.span, message, fix)
        return _of_bearable_length(raised(base, exponent), self.text)


def raised(base: Value, exponent: Number) -> Value:
    """The exponent is whole or a half. An irrational root is cut off."""

    def exact(each: Number) -> Number | Unknown:
        if (each == 0 and exponent < 0) or (each < 0 and exponent == HALF):
            return Unknown()
        if exponent != HALF:
            return Fraction(each) ** int(exponent)
        scale = each.denominator * 10**_DIGITS_OF_A_ROOT
        return Fraction(isqrt(int(each * scale**2)), scale)

    def floats(each: Value) -> Value:
        # As in a division, a run with no divisor becomes unknown. NaN to the power of 0 would not.
        return each ** float(exponent) * (each / each if exponent < 0 else 1 + 0 * each)

    return calculate(Calculation(exact, floats), base)


def _of_bearable_length(value: Value, at: Text) -> Value:
    if type(value) in EXACT and (
        value.numerator.bit_length() + value.denominator.bit_length() > _MOST_BITS
    ):
        message = f"{quoted(at)} comes to a number with too many digits to work with."
        raise RulebookError.of(at.span, message, "Check how often it is multiplied.")
    return value


def arithmetic(text: Text, left: Expression, word: str, right: Expression) -> Expression:
    for side in (left, right):
        if not side.term.is_number:
            message = f"{quoted(side.text)} is not a number: it is {side.term.described}."
            raise BadRule(side.text, message, f'"{word}" takes two numbers.')
    first, second = left.term.kind, right.term.kind
    if Kind.BROKEN in (first, second):
        return Expression(text, BROKEN, (left, right))
    if word == POWER:
        kind_of_power = first if first in _FACTORS else Kind.NUMBER
        return Power(text, Term("", kind_of_power), (left, right))
    is_sum = word in (PLUS, MINUS)
    by_share = is_sum and _is_a_share_of(left, word, right)
    if word == MINUS and Kind.YEAR in (first, second) and _is_a_year(left) and _is_a_year(right):
        kind: Kind | None = Kind.NUMBER
    else:
        kind = (
            first if by_share else _sum(first, second) if is_sum else _product(first, word, second)
        )
    if not kind:
        raise _has_no_meaning(left, word, right)
    if word in (DIVIDED_BY, *PER) and any(not value for value, _ in right.constants()):
        raise BadRule(right.text, "Nothing can be divided by zero.", "Correct this number.")
    return Arithmetic(text, Term("", kind), (left, right), word=word, by_share=by_share)


def _is_a_share_of(left: Expression, word: str, right: Expression) -> bool:
    """A percentage is. So is a written fraction, but only of a rate, which takes no number."""
    if left.term.kind in _SHARES or left.term.kind is Kind.YEAR:
        return False
    if not right.term.is_written_fraction or left.term.kind is Kind.NUMBER:
        return right.term.kind is Kind.PERCENTAGE
    if left.term.kind is not Kind.RATE:
        message = f"This could mean {word} that share of {quoted(left.text)}, or that much."
        fix = 'Write a share as "plus 50%" or "times 3/2", and an amount as 0.5.'
        raise BadRule(right.text, message, fix)
    return True


def _is_a_year(number: Expression) -> bool:
    constants = [value for value, _ in number.constants()]
    return number.term.kind is Kind.YEAR or min(constants, default=0) >= _LEAST_YEAR


def _sum(first: Kind, second: Kind) -> Kind | None:
    kinds = {first, second}
    if first is Kind.YEAR:
        return first if second in (Kind.NUMBER, Kind.COUNT) else None
    if first == second:
        return first
    if Kind.PERCENTAGE in kinds:
        return Kind.PERCENTAGE if Kind.FRACTION in kinds else None
    # "target plus 0.2" is refused: its author almost surely means 20%.
    if Kind.RATE in kinds or kinds.isdisjoint(_PLAIN):
        return None
    return next((kind for kind in kinds if kind not in _PLAIN), Kind.NUMBER)


def _product(first: Kind, word: str, second: Kind) -> Kind | None:
    if word in PER:
        return Kind.RATE if word == _RATE else Kind.AMOUNT
    if word == DIVIDED_BY:
        if first == second:
            return Kind.NUMBER if first is Kind.NUMBER else Kind.FRACTION
        # A sum divided by a count is a mean, and of the sum's own kind.
        return first if second in (*_FACTORS, Kind.COUNT) else Kind.AMOUNT
    if first in _FACTORS and second in _FACTORS:
        return max(first, second, key=(Kind.NUMBER, Kind.FRACTION, Kind.PERCENTAGE).index)
    if first in _FACTORS or second in _FACTORS:
        return second if first in _FACTORS else first
    if {first, second} == {Kind.RATE, Kind.COUNT}:
        return Kind.RATE
    return None if first is second is Kind.RATE or Kind.YEAR in (first, second) else Kind.AMOUNT


def _has_no_meaning(left: Expression, word: str, right: Expression) -> BadRule:
    sides = f"{left.term.described} {word} {right.term.described}"
    message = f"{sides[0].upper()}{sides[1:]} has no clear meaning."
    if word == TIMES:
        return BadRule(right.text, message, "Multiply by a plain number.")
    if right.term.kind is Kind.FRACTION:
        return BadRule(right.text, message, 'To make it a percentage, add "times 100%".')
    if right.term.kind is not Kind.NUMBER:
        return BadRule(right.text, message, "Add or take away only like and like.")
    fix = f"Write {quoted(right.text)} as a percentage, with the % sign."
    # The slip is most likely in the value, which may stand in another file.
    return BadRule(right.term.typed_by or right.text, message, fix)
