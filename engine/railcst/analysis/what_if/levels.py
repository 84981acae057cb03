"""How many casualties or accidents to expect in a year, and how sure that is.

These numbers belong to a statistical model, not to the law. docs/outlook.md states the model, and
benchmarks/backtest.py tries it on the real statistics.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

YEARS_USED = 10
#: What a year counts for beside the one after it.
_DISCOUNT = 0.85
#: Added to the count, so that years without a casualty do not rule one out.
_UNSEEN = 0.25
#: The dispersion of the median state, and how many of a state's own years it is worth.
_USUAL_DISPERSION, _USUAL_IS_WORTH = 1.6, 4
_LEAST_DISPERSION = 1.1
#: The yearly trend to expect before a state's figures are seen, and its standard deviation.
_USUAL_TREND, _SPREAD_OF_TRENDS = -0.04, 0.02
_STEEPEST_TREND = 0.05


@dataclass(frozen=True, eq=False)
class Series:
    """One state's yearly counts, the last reported year last. NaN is unknown."""

    counts: Floats
    #: Each year's traffic as a multiple of the last year's.
    traffic: Floats

    @cached_property
    def dispersion(self) -> float:
        """The variance over the mean. It is taken between neighbours, so a trend adds little."""
        sums, differences = self.counts[1:] + self.counts[:-1], np.diff(self.counts)
        pairs = np.count_nonzero(sums > 0)
        own = np.nansum(differences**2) / np.nansum(sums) if pairs else 0
        blended = (_USUAL_IS_WORTH * _USUAL_DISPERSION + pairs * own) / (_USUAL_IS_WORTH + pairs)
        return max(float(blended), _LEAST_DISPERSION)

    @cached_property
    def known(self) -> tuple[Floats, Floats, Floats]:
        """The counts that are known, their traffic, and their years counted from the last."""
        is_known = ~np.isnan(self.counts)
        years = np.arange(1.0 - len(self.counts), 1)
        return self.counts[is_known], self.traffic[is_known], years[is_known]

    @cached_property
    def trend(self) -> float:
        """The yearly change in the logarithm of the rate. With few counts it is near the usual one.

        No other state's figures enter it, so a state's chances are the same in any case.
        """
        counts, traffic, years = self.known
        precision = _SPREAD_OF_TRENDS**-2
        score = _USUAL_TREND * precision
        if counts.any():
            centred = years - np.average(years, weights=traffic)
            score += float(counts @ centred) / self.dispersion
            precision += counts.sum() * np.average(centred**2, weights=traffic) / self.dispersion
        return float(np.clip(score / precision, -_STEEPEST_TREND, _STEEPEST_TREND))

    @property
    def recent_total(self) -> float:
        counts, _, years = self.known
        return float(counts @ _DISCOUNT**-years)


class Level(NamedTuple):
    """A gamma distribution of the count to expect in a year like the last one reported."""

    #: The discounted count, and the discounted years in which it came about.
    total: float
    years: float
    dispersion: float

    def draw(self, random: np.random.Generator, runs: int) -> Floats:
        # Victims who come in clusters say less about the level than as many single ones.
        shape = self.total / self.dispersion + _UNSEEN
        return random.gamma(shape, self.dispersion / self.years, runs)


def level_of(series: Series, since: Iterable[tuple[float, float]]) -> Level | None:
    """`since` has what has been reported of later years: each count, and its share of a year."""
    _, traffic, years = series.known
    count = series.recent_total
    exposure = float((traffic * np.exp(series.trend * years)) @ _DISCOUNT**-years)
    for more, share in since:
        count, exposure = count + more, exposure + share
    return Level(count, exposure, series.dispersion) if exposure else None


def killed_shares(
    killed: Series, injured: Series, dispersion: float, random: np.random.Generator, runs: int
) -> Floats:
    """Of a group's victims, the share who die: a beta distribution, with Jeffreys' prior."""
    dead, alive = (each.recent_total / dispersion + 0.5 for each in (killed, injured))
    return random.beta(dead, alive, runs)
