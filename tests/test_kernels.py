import decimal
import statistics
from fractions import Fraction
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from railcst.kernels.average import Weighting, weighted_average
from railcst.kernels.distributions import binomial_tail, poisson_bound
from railcst.kernels.order import median
from railcst.kernels.rounding import Direction, Rounding
from support import FIXTURES, rows_of

LAW = Weighting(Fraction(1, 100), floor_is_added=False, average_of_zeros=0)
RATES = st.fractions(min_value=0, max_value=10_000, max_denominator=1000)
SERIES = st.lists(RATES, min_size=1, max_size=8)


def average(observations, weighting=LAW):
    return weighted_average(observations, weighting).value


def test_the_average_is_not_monotonic():
    assert round(average([0, 0, 0, 4, 16]), 2) == Fraction("3.92")
    assert round(average([0, 0, 0, 4, 24]), 2) == Fraction("3.13")


def test_zeros_average_zero_and_have_no_weights():
    result = weighted_average([0] * 5, LAW)
    assert (result.value, result.shares) == (0, ())


@given(SERIES)
def test_the_average_lies_between_its_extremes(observations):
    assert min(observations) <= average(observations) <= max(observations)


@given(SERIES, RATES)
def test_the_average_scales_with_its_input(observations, factor):
    assert average([each * factor for each in observations]) == average(observations) * factor


@given(SERIES.filter(any), st.booleans())
def test_the_average_is_the_formula_of_the_annex(observations, is_added):
    mean = sum(observations) / len(observations)
    floor, weights = mean / 100, []
    for difference in (abs(each - mean) for each in observations):
        small = floor + difference if is_added else floor
        weights.append(1 / (small if difference < floor else difference))
    expected = sum(w * o for w, o in zip(weights, observations, strict=True)) / sum(weights)
    assert average(observations, Weighting(Fraction(1, 100), is_added, 0)) == expected


@pytest.mark.parametrize("row", rows_of(FIXTURES / "expected/poisson-bounds.csv"))
def test_the_bound_matches_the_r_package(row):
    count, traffic, tested, confidence, coverage, bound = map(Fraction, row.values())
    assert poisson_bound(count, traffic, tested, confidence=confidence, coverage=coverage) == bound


@given(SERIES)
def test_the_median_is_the_usual_one(values):
    assert median(*values) == statistics.median(values)


@given(st.integers(-1, 32), st.integers(0, 30), st.fractions(0, 1, max_denominator=50))
def test_the_binomial_tail_is_the_sum_of_its_terms(least, trials, chance):
    terms = (comb(trials, k) * chance**k * (1 - chance) ** (trials - k) for k in range(trials + 1))
    exact = sum(list(terms)[max(least, 0) :])
    assert abs(binomial_tail(least, trials, chance) - exact) <= exact / 10**11


@pytest.mark.parametrize(
    ("least", "trials", "chance", "tail"),
    [
        (1, 1, "1/20", "0.05"),
        (2, 2, "1/10", "0.01"),
        (2, 3, "1/5", "0.104"),
        (5001, 10001, "1/2", "0.5"),
    ],
)
def test_a_tail_that_is_a_short_decimal_is_exact(least, trials, chance, tail):
    assert binomial_tail(least, trials, Fraction(chance)) == Fraction(tail)


MODES = {
    Direction.NEAREST: decimal.ROUND_HALF_UP,
    Direction.NEAREST_EVEN: decimal.ROUND_HALF_EVEN,
    Direction.UP: decimal.ROUND_UP,
    Direction.DOWN: decimal.ROUND_DOWN,
}
DECIMALS = [
    decimal.Decimal(whole).scaleb(power)
    for whole in (0, 1, 5, 15, 25, 29, 995, 999, 1000, 1005, 12345, -25, -1005)
    for power in (-5, -3, -2, -1, 0, 2)
]


@pytest.mark.parametrize("direction", Direction)
@pytest.mark.parametrize(
    ("digits", "are_significant"), [(0, False), (2, False), (1, True), (3, True)]
)
def test_rounding_is_that_of_the_decimal_module(direction, digits, are_significant):
    rounding, mode = Rounding(digits, are_significant, direction), MODES[direction]
    expected = [
        decimal.Context(digits, mode).plus(each)
        if are_significant
        else each.quantize(decimal.Decimal(1).scaleb(-digits), mode)
        for each in DECIMALS
    ]
    assert [rounding.exactly(Fraction(each)) for each in DECIMALS] == expected
    floats = np.array(DECIMALS, float)
    is_right = np.isclose(rounding.in_each_run(floats), np.array(expected, float), 1e-12, 0)
    assert (is_right | rounding.near_a_jump(floats)).all()
    assert not rounding.near_a_jump(floats).all()
