"""Rates over many states and indicators, and the sampling error of any difference between them.

A run counts once, with all its indicators, variants and risks, since these share its draws. The
errors follow from the covariance of its counts, by the delta method.
"""

import math
import operator
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from railcst.analysis.what_if.levels import Floats
from railcst.results.simulation import (
    Z_95,
    EqualAlarms,
    Estimate,
    Summary,
    Tally,
    Variant,
    curve_of,
)
from railcst.rulebook.rulebook import Rulebook

#: The numbers of a variant and of a risk.
Cell = tuple[int, int]
#: How many runs end in each verdict: by cell, indicator and verdict.
Verdicts = Counter[tuple[Cell, str, str]]


class Pool(NamedTuple):
    runs: int
    #: The alarms, and the indicators assessed; each by variant and risk.
    totals: Floats
    #: The covariance of each of those totals with each other.
    covariance: Floats
    verdicts: Verdicts

    @classmethod
    def of(cls, alarms: NDArray[np.int16], assessed: NDArray[np.int16], verdicts: Verdicts) -> Self:
        """From the runs of one state: each array is by variant, risk and run."""
        # Small whole numbers multiply and add exactly, so no machine gives another result.
        counts, runs = np.array([alarms, assessed], np.float32), alarms.shape[-1]
        totals, flat = counts.sum(axis=-1, dtype=float), counts.reshape(-1, runs)
        return cls(runs, totals, flat @ flat.T - np.outer(totals, totals) / runs, verdicts)

    def plus(self, other: "Pool") -> "Pool":
        return Pool(*map(operator.add, self, other))

    def tally(self, rulebook: Rulebook, cell: Cell, indicator: str | None = None) -> Tally:
        """Of one indicator, or of all."""
        runs = dict.fromkeys(rulebook.verdicts, 0)
        for (where, name, verdict), count in self.verdicts.items():
            if where == cell and indicator in (None, name):
                runs[verdict] += count
        return Tally(runs, sum(runs[each] for each in runs if rulebook.is_against(each)))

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
        self, variants: Sequence[int], unchanged: int, rise: int
    ) -> Estimate | None:
        """How much more is detected on the line between the last two variants than by the first.

        It is taken at the first one's rate of false alarms. None if the line does not reach that.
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


def summaries(pool: Pool, variants: Sequence[Variant], risks: Sequence[float]) -> Iterator[Summary]:
    for own, variant in enumerate(variants):
        rates, differences, tallies = {}, {}, {}
        for at, risk in enumerate(risks):
            rates[risk] = pool.estimate({(own, at): 1})
            differences[risk] = pool.estimate({(own, at): 1, (0, at): -1}) if own else None
            tallies[risk] = pool.tally(variant.rulebook, (own, at))
        yield Summary(variant, rates, differences, tallies)


def equal_alarms(
    pool: Pool, variants: Sequence[Variant], risks: Sequence[float]
) -> EqualAlarms | None:
    """At the law's rate of false alarms, or failing that at the proposal's."""
    unchanged, rises = risks.index(1), {risk: at for at, risk in enumerate(risks) if risk > 1}
    parameter = variants[-1].rulebook.parameters.get(variants[-1].parameter)
    if not (parameter and parameter.term.is_number):
        return None
    for base in (each for each in variants if not each.parameter):
        crossings = []
        for (low, first), (high, second) in pairwise(curve_of(variants, not base.is_proposal)):
            three = [variants.index(each) for each in (base, first, second)]
            found = {risk: pool.at_equal_alarms(three, unchanged, at) for risk, at in rises.items()}
            if known := {risk: each for risk, each in found.items() if each}:
                crossings.append(EqualAlarms(base, (low, high), known))
        if crossings:
            return max(crossings, key=lambda each: sum(e.share for e in each.differences.values()))
    return None
