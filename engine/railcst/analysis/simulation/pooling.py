"""Rates over many states and indicators, and the sampling error of any difference between them.

A run counts once, with all its indicators, variants and risks, since these share its draws. The
errors follow from the covariance of its counts, by the delta method.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from railcst.analysis.what_if.levels import Floats
from railcst.results.simulation import Z_95, Estimate

#: The numbers of a variant and of a risk.
Cell = tuple[int, int]


class Pool(NamedTuple):
    runs: int
    #: The alarms, and the indicators assessed; each by variant and risk.
    totals: Floats
    #: The covariance of each of those totals with each other.
    covariance: Floats

    @classmethod
    def of(cls, alarms: NDArray[np.int16], assessed: NDArray[np.int16]) -> Self:
        """From the runs of one state: each array is by variant, risk and run."""
        # Small whole numbers multiply and add exactly, so no machine gives another result.
        counts, runs = np.array([alarms, assessed], np.float32), alarms.shape[-1]
        totals, flat = counts.sum(axis=-1, dtype=float), counts.reshape(-1, runs)
        return cls(runs, totals, flat @ flat.T - np.outer(totals, totals) / runs)

    def plus(self, other: "Pool") -> "Pool":
        return Pool(
            self.runs + other.runs, self.totals + other.totals, self.covariance + other.covariance
        )

    def estimate(self, weights: Mapping[Cell, float]) -> Estimate | None:
        """A weighted sum of rates. None if one of them rests on no run."""
        share, slopes = 0.0, np.zeros_like(self.totals)
        for cell, weight in weights.items():
            alarms, assessed = self.totals[:, *cell].tolist()
            if not assessed:
                return None
            share += weight * alarms / assessed
            slopes[:, *cell] = weight / assessed, -weight * alarms / assessed**2
        variance = float((np.outer(slopes, slopes) * self.covariance).sum())
        # Few runs may all agree by chance, so each rate is given one run that does not.
        for cell, weight in weights.items():
            variance += (weight / min(self.runs, self.totals[1, *cell])) ** 2
        return Estimate(share, Z_95 * math.sqrt(variance))

    def at_equal_alarms(
        self, variants: tuple[int, int, int], unchanged: int, rise: int
    ) -> Estimate | None:
        """How much more than the first variant the line between the others detects, at its alarms.

        None if the line does not reach that rate of false alarms.
        """
        alarms, assessed = self.totals[:, variants][:, :, [unchanged, rise]]
        if not assessed.all():
            return None
        (own, start, end), (_, at_start, at_end) = (alarms / assessed).T.tolist()
        if start == end or not min(start, end) <= own <= max(start, end):
            return None
        along, slope = (own - start) / (end - start), (at_end - at_start) / (end - start)
        weights = list(zip(variants, (-1, 1 - along, along), strict=True))
        # The false alarms add up to nothing, but their error moves the point along the line.
        return self.estimate(
            {(variant, rise): weight for variant, weight in weights}
            | {(variant, unchanged): -slope * weight for variant, weight in weights}
        )
