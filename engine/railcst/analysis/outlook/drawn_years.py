"""The years that are not yet reported, as they may turn out."""

from collections.abc import Iterable
from functools import cache, partial

import numpy as np

from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.what_if.draws import (
    Counts,
    GroupYear,
    Mean,
    accident_count,
    clustered_year,
    scattered,
    stream,
)
from railcst.analysis.what_if.event_columns import Persons
from railcst.analysis.what_if.levels import Floats, killed_shares, level_of
from railcst.analysis.what_if.random_years import RandomYears
from railcst.common.columns import TRAIN_KM
from railcst.common.unknown import Number


class DrawnYears(RandomYears):
    """Each run has a level of its own, since a level is itself uncertain."""

    def __init__(
        self,
        coming: ComingYears,
        country: str,
        seed: tuple[int, int],
        runs: int,
        injury_weights: tuple[float, ...],
    ) -> None:
        super().__init__(coming.columns, runs)
        self._reported, self._assumed = coming.reported(country), partial(coming.assumed, country)
        self._seed, self._weights = (*seed, country), injury_weights
        self._fatal = cache(self._share_killed)
        self._levels: dict[tuple[str, ...], Mean | None] = {}

    def is_drawn(self, column: str, year: int) -> bool:
        return year > self._reported.last and bool(self._reported.part(column, year).to_come)

    def steady(self, column: str, year: int) -> Number | None:
        return self._assumed(column, year)

    def already(self, column: str, year: int) -> int:
        return int(self._reported.part(column, year).value)

    def draw_group(self, group: Persons, year: int) -> GroupYear | None:
        if (victims := self._mean(group.columns, year)) is None:
            return None
        dispersion = self._reported.series(*group.columns).dispersion
        killed, injured = victims * self._to_come(group.killed, year), victims * 0
        if group.injured:
            fatal = self._fatal(group, dispersion)
            injured = victims * (1 - fatal) * self._to_come(group.injured, year)
            killed = killed * fatal
        random = stream(*self._seed, group.killed, year)
        return clustered_year(random, killed, injured, dispersion, self.runs, self._weights)

    def draw_accidents(self, column: str, year: int, harmful: Iterable[GroupYear]) -> Counts | None:
        if (mean := self._mean((column,), year)) is None:
            return None
        random, series = stream(*self._seed, column, year), self._reported.series(column)
        mean = scattered(random, mean * self._to_come(column, year), series.dispersion, self.runs)
        return accident_count(random, mean, list(harmful), self.runs)

    def _share_killed(self, group: Persons, dispersion: float) -> Floats:
        dead, alive = map(self._reported.series, group.columns)
        random = stream(*self._seed, "share", group.killed)
        return killed_shares(dead, alive, dispersion, random, self.runs)

    def _to_come(self, column: str, year: int) -> float:
        return float(self._reported.part(column, year).to_come)

    def _mean(self, columns: tuple[str, ...], year: int) -> Mean | None:
        series, last = self._reported.series(*columns), self._reported.last
        if columns not in self._levels:
            level = level_of(series, self._since(columns))
            self._levels[columns] = level and level.draw(stream(*self._seed, *columns), self.runs)
        if (drawn := self._levels[columns]) is None:
            return None
        return drawn * (float(np.exp(series.trend * (year - last))) * self._growth(year))

    def _since(self, columns: tuple[str, ...]) -> list[tuple[float, float]]:
        """The year so far tells of the level too, where it has all these columns alike."""
        found = []
        for year in self._reported.years_begun:
            parts = [self._reported.part(column, year) for column in columns]
            if parts[0].months and len({part.months for part in parts}) == 1:
                share = float(1 - parts[0].to_come) * self._growth(year)
                found.append((float(sum(part.value for part in parts)), share))
        return found

    def _growth(self, year: int) -> float:
        """The traffic of that year, as a multiple of the last reported."""
        traffic, last = self._assumed(TRAIN_KM, year), self._reported.last_traffic
        return float(traffic / last) if traffic and last else 1
