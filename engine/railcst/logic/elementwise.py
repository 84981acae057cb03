"""Operations that work alike on one value and on many runs at once.

Every operator is written with these, so one formula serves one history or a million. The arrays
themselves are in `arrays.py`, which an ordinary assessment never loads.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

from railcst.common.unknown import Number, Unknown, gaps_in
from railcst.logic.vocabulary import Value

Function = Callable[..., Value]


class Calculation(NamedTuple):
    """One piece of arithmetic, in its two forms."""

    exact: Function
    #: On arrays of floats, with NaN for unknown.
    floats: Function
    #: From the arguments' floats and the result: the runs in which floats cannot be trusted.
    doubtful: Function | None = None
    #: From a number of which each argument is a multiple: one of which the result is.
    step: Callable[..., Number] | None = None


def common_step(*steps: Number) -> Number:
    """The greatest number of which all these are multiples."""
    numerator = gcd(*[each.numerator for each in steps])
    denominator = lcm(*[each.denominator for each in steps])
    return numerator if denominator == 1 else Fraction(numerator, denominator)


class PerRun:
    """A value that differs between runs."""

    def lift(self, function: Function, values: Sequence[Value]) -> Value:
        raise NotImplementedError

    def branch(self, function: Function) -> Value:
        raise NotImplementedError

    def calculate(self, calculation: Calculation, values: Sequence[Value]) -> Value:
        raise NotImplementedError

    def compare(self, exact: Function, floats: Function, left: Value, right: Value) -> Value:
        raise NotImplementedError

    def is_known(self) -> Value:
        raise NotImplementedError


def lift(function: Function, *values: Value) -> Value:
    """The function's result, worked out once for each distinct combination of the values."""
    for value in values:
        if isinstance(value, PerRun):
            return value.lift(function, values)
    return function(*values)


def lift_if_known(function: Function, *values: Value) -> Value:
    """As `lift`, and unknown if any of the values is."""

    def of_known(*each: Value) -> Value:
        is_unknown = any(isinstance(value, Unknown) for value in each)
        return Unknown(gaps_in(each)) if is_unknown else function(*each)

    return lift(of_known, *values)


def branch(value: Value, function: Function) -> Value:
    """As `lift` of one value, for a function whose own result may differ between runs."""
    return value.branch(function) if isinstance(value, PerRun) else function(value)


def if_known(value: Value, function: Function) -> Value:
    """As `branch`, where an unknown value stays unknown."""
    if isinstance(value, PerRun):
        return value.branch(lambda each: if_known(each, function))
    return value if isinstance(value, Unknown) else function(value)


def calculate(calculation: Calculation, *values: Value) -> Value:
    """Unknown if any of the values is."""
    many = None
    for value in values:
        if isinstance(value, Unknown):
            return Unknown(gaps_in(values))
        if isinstance(value, PerRun):
            many = value
    return calculation.exact(*values) if many is None else many.calculate(calculation, values)


def compare(exact: Function, floats: Function, left: Value, right: Value) -> Value:
    """`exact` must take unknown values too."""
    for value in (left, right):
        if isinstance(value, PerRun):
            return value.compare(exact, floats, left, right)
    return exact(left, right)


def is_known(value: Value) -> Value:
    return value.is_known() if isinstance(value, PerRun) else not isinstance(value, Unknown)
