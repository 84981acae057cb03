"""The Poisson tolerance bound and the binomial tail, from SciPy's floats.

SciPy is imported on first use: it takes longer to load than most commands take to run.
"""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from railcst.common.unknown import Number

#: SciPy is right to about 14 digits. Rounded to fewer, a chance of just 5% equals 5%.
_DIGITS_OF_A_CHANCE = 12


@lru_cache(maxsize=1 << 16)
def poisson_bound(
    events: Number,
    exposure: Number,
    tested_exposure: Number,
    *,
    confidence: Number | None,
    coverage: Number,
) -> int:
    """The most events to expect on `tested_exposure`, after Hahn and Chandra (1981).

    The count is raised to its upper limit at `confidence`, or with None taken as it is, and scaled
    to the exposure tested. The bound is the least whole number that covers `coverage` of outcomes.
    """
    from scipy.special import gammaincinv, pdtr

    mean, enough = float(events), float(coverage)
    if confidence is not None:
        # Equal to half the chi-square quantile with 2 x events + 2 degrees of freedom.
        mean = float(gammaincinv(mean + 1, float(confidence)))
    expected = mean * float(tested_exposure / exposure)

    too_low, bound = -1, 1
    while pdtr(float(bound), expected) < enough:
        too_low, bound = bound, bound * 2
    while bound - too_low > 1:
        middle = (too_low + bound) // 2
        covers = pdtr(float(middle), expected) >= enough
        too_low, bound = (too_low, middle) if covers else (middle, bound)
    return bound


def binomial_tail(least: int, trials: int, chance: Number) -> Number:
    """The chance of at least `least` successes."""
    tail = float(binomial_tail_in_each_run(float(least), float(trials), float(chance)))
    return Fraction(f"{tail:.{_DIGITS_OF_A_CHANCE}g}")


def binomial_tail_in_each_run(least: Any, trials: Any, chance: Any) -> Any:
    import numpy as np
    from scipy.special import betainc

    tail = betainc(np.maximum(least, 1), np.maximum(trials - least + 1, 1), chance)
    # Adding nought times the tail keeps an unknown run unknown.
    return np.where(least <= 0, 1 + 0 * tail, np.where(least > trials, 0 * tail, tail))
