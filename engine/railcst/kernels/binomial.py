"""The upper tail of a binomial distribution."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from railcst.common.unknown import Number

#: With more trials the exact sum takes seconds, so the result then has the 15 digits of a float.
MOST_EXACT_TRIALS = 5_000


@lru_cache(maxsize=1024)
def binomial_tail(least: int, trials: int, chance: Number) -> Number:
    """The chance of at least `least` successes."""
    if not 0 < least <= trials or chance in (0, 1):
        return int(least <= 0 or (least <= trials and chance == 1))
    if trials > MOST_EXACT_TRIALS:
        return Fraction(float(binomial_tail_in_each_run(least, trials, float(chance))))
    success, failure = chance.numerator, chance.denominator - chance.numerator
    term, fewer = failure**trials, 0
    for count in range(least):
        fewer += term
        term = term * (trials - count) * success // ((count + 1) * failure)
    return 1 - Fraction(fewer, chance.denominator**trials)


def binomial_tail_in_each_run(least: Any, trials: Any, chance: Any) -> Any:
    import numpy as np
    from scipy.special import betainc

    tail = betainc(np.maximum(least, 1), np.maximum(trials - least + 1, 1), chance)
    # Adding nought times the tail keeps an unknown run unknown.
    return np.where(least <= 0, 1 + 0 * tail, np.where(least > trials, 0 * tail, tail))
