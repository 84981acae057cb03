"""Random years at a state's own level, before and after its risk changes."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from railcst.analysis.what_if.batches import Batch
from railcst.analysis.what_if.draws import (
    Counts,
    GroupYear,
    Harm,
    Victims,
    accident_count,
    clustered_year,
    poisson,
    stream,
)
from railcst.analysis.what_if.event_columns import EventColumns, Persons
from railcst.analysis.what_if.random_years import RandomYears
from railcst.analysis.what_if.severity import Ranking
from railcst.common.sampling import Model
from railcst.common.unknown import Number, Unknown
from railcst.logic.arrays import stacked, whole_numbers
from railcst.logic.vocabulary import Value
from railcst.rulebook.declarations import Category
from railcst.rulebook.subject import Listed


class SteadyLevel(NamedTuple):
    """What a state's random years are drawn from."""

    #: The yearly mean of each column that the state reports.
    means: Mapping[str, Number]
    #: The variance of a year's victims over their mean.
    dispersions: Mapping[Persons, float]


class SteadyYears(RandomYears):
    """Constant traffic, and events at `risk` times their level."""

    def __init__(
        self,
        columns: EventColumns,
        level: SteadyLevel,
        model: Model,
        seed: int,
        batch: Batch,
        injury_weights: tuple[float, ...],
        risk: float,
    ) -> None:
        super().__init__(columns, batch.runs)
        self.model, self._level, self._risk, self._weights = model, level, risk, injury_weights
        self._stream = partial(stream, seed, batch.number, batch.country, risk)

    def is_drawn(self, column: str, year: int) -> bool:
        return column in self._level.means

    def steady(self, column: str, year: int) -> Number | Unknown:
        return self._level.means.get(column, Unknown())

    def draw_group(self, group: Persons, year: int) -> GroupYear:
        random = self._stream(group.killed, year)
        killed, injured = self._mean(group.killed), self._mean(group.injured)
        if self.model == Model.POISSON:
            harm = Harm(poisson(random, killed, self.runs), poisson(random, injured, self.runs))
            return GroupYear(lambda: Victims(harm, {}), np.zeros(0, np.int64), 0)
        dispersion = self._level.dispersions[group]
        return clustered_year(random, killed, injured, dispersion, self.runs, self._weights)

    def draw_accidents(self, column: str, year: int, harmful: Iterable[GroupYear]) -> Counts:
        among = list(harmful) if self.model == Model.CLUSTERED else []
        return accident_count(self._stream(column, year), self._mean(column), among, self.runs)

    def value(self, column: str, year: int) -> Value:
        figure = self.figure(column, year)
        return whole_numbers(figure) if isinstance(figure, np.ndarray) else figure

    def _mean(self, column: str | None) -> float:
        return float(self._level.means.get(column or "", 0)) * self._risk


class ChangedRisks(NamedTuple):
    """The runs of several risks, one after another. All share their years before `changed`."""

    before: SteadyYears
    after: Sequence[SteadyYears]
    #: The years in which the risk is changed.
    changed: range

    def total(self, column: str, year: int) -> Value:
        return self._stacked([each.value(column, year) for each in self._sources(year)])

    def worst_accidents(
        self, category: Category, first_year: int, ranking: Ranking
    ) -> list[Listed]:
        if self.before.model == Model.POISSON:
            return []
        accidents = []
        for year in range(first_year, self.changed.stop):
            listed = (each.worst_accidents(category, year, ranking) for each in self._sources(year))
            for alike in zip(*listed, strict=True):
                cells = {c: self._stacked([e.cells[c] for e in alike]) for c in alike[0].cells}
                accidents.append(Listed(alike[0].name, year, cells))
        return accidents

    def for_every_risk(self, value: Value) -> Value:
        """From a value of the years before the change."""
        return stacked([value] * len(self.after), self.before.runs)

    def _sources(self, year: int) -> Sequence[SteadyYears]:
        return [self.before] if year < self.changed.start else self.after

    def _stacked(self, values: Sequence[Value]) -> Value:
        return stacked(values, self.before.runs) if values[1:] else self.for_every_risk(values[0])
