"""The verdicts of all the batches, added up: by indicator, by size of network, and in all."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise, product

from railcst.analysis.simulation.one_state import Simulator, StateRuns
from railcst.analysis.simulation.pooling import Pool
from railcst.analysis.simulation.steady_years import Level
from railcst.common.columns import TRAIN_KM
from railcst.common.messages import message
from railcst.results.simulation import (
    EqualAlarms,
    SimulatedIndicator,
    SizeSummary,
    Summary,
    Tally,
    Variant,
    curve_of,
)
from railcst.rulebook import names
from railcst.rulebook.declarations import Indicator

#: Each size of network, with the train-km a year at which it ends.
_SIZES = {
    message("small: under 20 million"): 20 * 10**6,
    message("medium: 20-100 million"): 100 * 10**6,
    message("large: 100 million or more"): math.inf,
}
_SIZE_UNKNOWN = message("train-km unknown")


class Counts:
    def __init__(self, simulator: Simulator, runs: int) -> None:
        self._simulator, self._runs = simulator, runs
        self._variants, self._risks = simulator.variants, simulator.risks
        self._countries = list(simulator.levels)
        self._as_chosen = [each for each in self._variants if not each.parameter]
        self._verdicts: dict[tuple[str, int, str, float], Counter[str]] = defaultdict(Counter)
        #: By size of network.
        self._pools: dict[str, Pool] = {}

    def add(self, country: str, found: StateRuns) -> None:
        for key, verdicts in found.verdicts.items():
            self._verdicts[country, *key].update(verdicts)
        size = _size(self._simulator.levels[country])
        self._pools[size] = (
            found.pool.plus(self._pools[size]) if size in self._pools else found.pool
        )

    def by_size(self) -> Iterator[SizeSummary]:
        levels = self._simulator.levels
        for size in (*_SIZES, _SIZE_UNKNOWN):
            if own := tuple(each for each in self._countries if _size(levels[each]) == size):
                yield SizeSummary(size, own, self.summaries(own, self._as_chosen))

    def results(self) -> Iterator[SimulatedIndicator]:
        indicators = self._indicators(self._as_chosen[-1])
        for country, indicator, risk in product(self._countries, indicators, self._risks):
            *law, tally = (self._tally(e, [country], [indicator], risk) for e in self._as_chosen)
            key = country, indicator.category.key, indicator.name, risk
            yield SimulatedIndicator(*key, tally, law[0] if law else None)

    def summaries(
        self, countries: Sequence[str], variants: Sequence[Variant]
    ) -> tuple[Summary, ...]:
        """The countries are all those of one size or more."""
        pool, risks = self._pool(countries), list(enumerate(self._risks))
        return tuple(
            Summary(
                variant,
                {risk: pool.estimate({(own, at): 1}) for at, risk in risks},
                {
                    risk: pool.estimate({(own, at): 1, (0, at): -1}) if own else None
                    for at, risk in risks
                },
                {
                    risk: self._tally(variant, countries, self._indicators(variant), risk)
                    for _, risk in risks
                },
            )
            for own, variant in enumerate(variants)
        )

    def equal_alarms(self) -> EqualAlarms | None:
        for unchanged in self._as_chosen if self._as_chosen[1:] else ():
            if found := list(self._crossings(unchanged)):
                return max(found, key=lambda each: sum(e.share for e in each.differences.values()))
        return None

    def _crossings(self, unchanged: Variant) -> Iterator[EqualAlarms]:
        """Wherever the other's curve passes this one's rate of false alarms."""
        pool, number = self._pool(self._countries), self._variants.index
        rises = {risk: at for at, risk in enumerate(self._risks) if risk > 1}
        curve = curve_of(self._variants, is_proposal=not unchanged.is_proposal)
        for (low, first), (high, second) in pairwise(curve):
            three = number(unchanged), number(first), number(second)
            found = {
                risk: pool.at_equal_alarms(three, self._risks.index(1), at)
                for risk, at in rises.items()
            }
            if known := {risk: each for risk, each in found.items() if each}:
                yield EqualAlarms(unchanged, (low, high), known)

    def _pool(self, countries: Sequence[str]) -> Pool:
        sizes = dict.fromkeys(_size(self._simulator.levels[each]) for each in countries)
        return reduce(Pool.plus, (self._pools[size] for size in sizes))

    def _indicators(self, variant: Variant) -> list[Indicator]:
        rulebook = variant.rulebook
        categories = (rulebook.categories.get(name) for name in self._simulator.categories)
        return [each for one in categories if one for each in rulebook.indicators_of(one)]

    def _tally(
        self,
        variant: Variant,
        countries: Sequence[str],
        indicators: Sequence[Indicator],
        risk: float,
    ) -> Tally:
        number, runs = self._variants.index(variant), dict.fromkeys(variant.rulebook.verdicts, 0)
        for country, indicator in product(countries, indicators):
            found = self._verdicts.get((country, number, indicator.name, risk))
            for verdict, count in (found or {names.NOT_ASSESSED: self._runs}).items():
                runs[verdict] += count
        return Tally(
            runs,
            sum(count for verdict, count in runs.items() if variant.rulebook.is_against(verdict)),
        )


def _size(level: Level) -> str:
    traffic = level.means.get(TRAIN_KM, math.inf)
    return next((size for size, end in _SIZES.items() if traffic < end), _SIZE_UNKNOWN)
