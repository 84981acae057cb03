"""The upper Poisson tolerance bound of step 4 (Annex 3.2.5), after Hahn and Chandra (1981).

The count is raised to its upper limit at `confidence`, or with None taken as it is, and scaled to
the traffic tested. The bound is the least whole number that covers `coverage` of the outcomes.

That limit is irrational, so it cannot be a fraction. For a verdict it is summed to 40 digits, which
also spares an assessment the loading of SciPy. Many runs, and counts that cannot be summed, take
SciPy's floats.
"""

from collections.abc import Iterator
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from itertools import count, islice

from railcst.common.unknown import Number

#: A sum has a term for each possible count.
MOST_SUMMED = 5_000

#: Below this the digits would run out before the limit was close enough.
_LEAST_CONFIDENCE = Fraction(1, 10**15)
_DIGITS, _CLOSE_ENOUGH = 40, Decimal("1e-20")


@lru_cache(maxsize=4096)
def poisson_bound(
    accidents: Number,
    traffic: Number,
    tested_traffic: Number,
    *,
    confidence: Number | None,
    coverage: Number,
) -> int:
    """The most accidents to expect on `tested_traffic`, given `accidents` on `traffic`."""
    scale = Fraction(tested_traffic, traffic)
    is_too_long = max(accidents, (accidents + 1) * scale) > MOST_SUMMED
    if accidents.denominator > 1 or is_too_long or (confidence or 1) < _LEAST_CONFIDENCE:
        return poisson_bound_in_floats(
            accidents, traffic, tested_traffic, confidence=confidence, coverage=coverage
        )
    with localcontext(Context(_DIGITS)):
        mean = Decimal(int(accidents))
        if confidence is not None:
            mean = _upper_limit(int(accidents), _decimal(confidence))
        chances, enough = _chances(mean * _decimal(scale)), _decimal(coverage)
        return next(bound for bound, (_, at_most) in enumerate(chances) if at_most >= enough)


@lru_cache(maxsize=4096)
def poisson_bound_in_floats(
    accidents: Number,
    traffic: Number,
    tested_traffic: Number,
    *,
    confidence: Number | None,
    coverage: Number,
) -> int:
    from scipy.special import gammaincinv, pdtr

    mean = float(accidents)
    if confidence is not None:
        # Equal to half the chi-square quantile with 2 x accidents + 2 degrees of freedom.
        mean = float(gammaincinv(mean + 1, float(confidence)))
    expected = mean * float(Fraction(tested_traffic, traffic))

    def covers(bound: int) -> bool:
        return bool(pdtr(float(bound), expected) >= float(coverage))

    too_low, enough = -1, 1
    while not covers(enough):
        too_low, enough = enough, enough * 2
    while enough - too_low > 1:
        middle = (too_low + enough) // 2
        too_low, enough = (too_low, middle) if covers(middle) else (middle, enough)
    return enough


def _chances(mean: Decimal) -> Iterator[tuple[Decimal, Decimal]]:
    """For 0, 1, 2 and so on: the chance of just that many events, and of at most that many."""
    exactly = at_most = (-mean).exp()
    for events in count(1):
        yield exactly, at_most
        exactly *= mean / events
        at_most += exactly


def _upper_limit(events: int, confidence: Decimal) -> Decimal:
    """The mean at which more than `events` have the chance `confidence`, by Newton's method.

    It starts where that chance rises most steeply, from where no step can overshoot.
    """
    mean, step = Decimal(events), Decimal(1)
    while abs(step) > _CLOSE_ENOUGH:
        exactly, at_most = next(islice(_chances(mean), events, None))
        step = (confidence - 1 + at_most) / exactly
        mean += step
    return mean


def _decimal(number: Number) -> Decimal:
    return Decimal(number.numerator) / number.denominator
