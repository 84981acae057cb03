"""The random years of one state. A figure is drawn when a rulebook first asks for it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import reduce

import numpy as np

from railcst.analysis.what_if.changed_tables import Figure, invented_accident
from railcst.analysis.what_if.draws import Counts, GroupYear, Harm
from railcst.analysis.what_if.event_columns import EventColumns, Persons
from railcst.analysis.what_if.severity import Ranking
from railcst.rulebook.declarations import Category
from railcst.rulebook.subject import Listed


class RandomYears(ABC):
    def __init__(self, columns: EventColumns, runs: int) -> None:
        self.columns, self.runs = columns, runs
        self._groups: dict[tuple[Persons, int], GroupYear | None] = {}
        self._figures: dict[tuple[str, int], Figure] = {}

    @abstractmethod
    def is_drawn(self, column: str, year: int) -> bool: ...

    @abstractmethod
    def steady(self, column: str, year: int) -> Figure:
        """A figure that is the same in every run."""

    @abstractmethod
    def draw_group(self, group: Persons, year: int) -> GroupYear | None:
        """None where there is no level to draw from."""

    @abstractmethod
    def draw_accidents(
        self, column: str, year: int, harmful: Iterable[GroupYear]
    ) -> Counts | None: ...

    def already(self, column: str, year: int) -> int:
        """What the draws are added to."""
        return 0

    def figure(self, column: str, year: int) -> Figure:
        if (column, year) not in self._figures:
            if column not in self.columns.events or not self.is_drawn(column, year):
                return self.steady(column, year)
            drawn = self._drawn(column, year)
            if drawn is not None and (already := self.already(column, year)):
                drawn = drawn + already
            self._figures[column, year] = self.steady(column, year) if drawn is None else drawn
        return self._figures[column, year]

    def worst_accidents(self, category: Category, year: int, ranking: Ranking) -> list[Listed]:
        """The year's worst to the category; and to others, where that could outrank it."""
        rivals = (
            [
                group
                for group in self.columns.groups
                if group.injured and self.is_drawn(group.killed, year)
                if not among.isdisjoint(group.columns)
            ]
            for among in (ranking.other_columns, frozenset(category.columns))
        )
        return [self._worst(each, year, float(ranking.injury_weight)) for each in rivals if each]

    def _worst(self, groups: Sequence[Persons], year: int, injury_weight: float) -> Listed:
        cells: dict[str, Figure] = dict.fromkeys(self.columns.casualties, 0)
        drawn = {group: self._group(group, year) for group in groups}
        worst = {g: each.victims().worst[injury_weight] for g, each in drawn.items() if each}
        if len(worst) > 1:
            severities = [each.killed + injury_weight * each.injured for each in worst.values()]
            highest, is_open = reduce(np.maximum, severities), np.True_
            for (group, harm), severity in zip(list(worst.items()), severities, strict=True):
                is_worst = is_open & (severity == highest)
                worst[group] = Harm(harm.killed * is_worst, harm.injured * is_worst)
                is_open = is_open & ~is_worst
        for group, harm in worst.items():
            cells |= zip(group.columns, harm, strict=True)
        return invented_accident(year, cells)

    def _drawn(self, column: str, year: int) -> Counts | None:
        for group in self.columns.groups:
            if column in group.columns:
                drawn = self._group(group, year)
                return drawn.victims().total[group.columns.index(column)] if drawn else None
        groups = (self._group(group, year) for group in self.columns.accidents[column])
        return self.draw_accidents(column, year, filter(None, groups))

    def _group(self, group: Persons, year: int) -> GroupYear | None:
        if (group, year) not in self._groups:
            self._groups[group, year] = self.draw_group(group, year)
        return self._groups[group, year]
