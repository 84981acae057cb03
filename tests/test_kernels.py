import statistics
from fractions import Fraction
from math import comb

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railcst.kernels.average import Weighting, weighted_average
from railcst.kernels.binomial import MOST_EXACT_TRIALS, binomial_tail
from railcst.kernels.order import median
from railcst.kernels.poisson import poisson_bound, poisson_bound_in_floats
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


LEVELS = st.integers(1, 10**9 - 1).map(lambda each: Fraction(each, 10**9))


@settings(max_examples=500)
@given(st.integers(0, 6000), st.integers(1, 400), st.integers(1, 400), st.none() | LEVELS, LEVELS)
def test_the_summed_bound_is_scipys(count, traffic, tested, confidence, coverage):
    levels = {"confidence": confidence, "coverage": coverage}
    summed = poisson_bound(count, traffic, tested, **levels)
    assert summed == poisson_bound_in_floats(count, traffic, tested, **levels)


@given(SERIES)
def test_the_median_is_the_usual_one(values):
    assert median(*values) == statistics.median(values)


@given(st.integers(-1, 32), st.integers(0, 30), st.fractions(0, 1, max_denominator=50))
def test_the_binomial_tail_is_the_sum_of_its_terms(least, trials, chance):
    terms = (comb(trials, k) * chance**k * (1 - chance) ** (trials - k) for k in range(trials + 1))
    assert binomial_tail(least, trials, chance) == sum(list(terms)[max(least, 0) :])


def test_the_tail_of_very_many_trials_is_close():
    trials = MOST_EXACT_TRIALS + 1
    assert float(binomial_tail(trials // 2 + 1, trials, Fraction(1, 2))) == pytest.approx(0.5)
