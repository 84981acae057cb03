"""Whole powers, which are exact, and the square root."""

from fractions import Fraction
from math import isqrt

from railcst.common.unknown import Number, Unknown

HALF = Fraction(1, 2)

_SCALE = 10**40


def power(base: Number, exponent: Number) -> Number | Unknown:
    """The exponent is whole or a half. An irrational root is cut off after 40 digits or more."""
    if (base == 0 and exponent < 0) or (base < 0 and exponent == HALF):
        return Unknown()
    if exponent != HALF:
        return Fraction(base) ** int(exponent)
    return Fraction(isqrt(base.numerator * base.denominator * _SCALE**2), base.denominator * _SCALE)
