"""What a state has reported: its whole years, and the year so far."""

from collections import Counter
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.levels import YEARS_USED, Floats, Series
from railcst.assessment.railway_system import RailwaySystem
from railcst.case.reconciling import Figure
from railcst.case.rows import WHOLE_YEAR, network_key
from railcst.common.columns import TRAIN_KM
from railcst.common.unknown import Number, or_none


class Part(NamedTuple):
    """One figure of a year that is not yet reported whole."""

    value: Number = 0
    months: int = 0

    @property
    def to_come(self) -> Fraction:
        return 1 - Fraction(self.months, WHOLE_YEAR)


class Reported:
    def __init__(self, system: RailwaySystem, last: int) -> None:
        """`last` is the last year that counts as reported."""
        self.system, self.country, self.last = system, system.country, last
        self._left_out = {network_key(each.network.network) for each in system.left_out}
        self._parts: dict[tuple[str, int], Part] = {}
        self._series: dict[tuple[str, ...], Series] = {}

    @classmethod
    def so_far(cls, system: RailwaySystem, columns: EventColumns) -> "Reported":
        """Up to its last year with casualties; or the year before, if that has figures it lacks."""

        def known(year: int) -> set[str]:
            every = (*columns.events, TRAIN_KM)
            return {each for each in every if or_none(system.total(each, year)) is not None}

        years = sorted(system.reconciled.figures.get(system.country, ()), reverse=True)
        last = next((year for year in years if known(year).intersection(columns.casualties)), None)
        if last is None:
            begun = system.reconciled.so_far.get(system.country, ())
            return cls(system, years[0] if years else min(begun, default=1) - 1)
        return cls(system, last - bool(known(last - 1) - known(last)))

    def total(self, column: str, year: int) -> Number | None:
        return or_none(self.system.total(column, year))

    def part(self, column: str, year: int) -> Part:
        if (column, year) not in self._parts:
            self._parts[column, year] = self._part(column, year)
        return self._parts[column, year]

    def listed(self, column: str, year: int) -> int:
        """The casualties of the accidents listed. Their year cannot have fewer."""
        named_for: Counter[str] = Counter()
        for each in self.system.accidents:
            if each.year == year:
                named_for[each.category] += each.cells.get(column) or 0
        # One accident may have been named once for each of several categories.
        return max(named_for.values(), default=0)

    def months_by_network(self, column: str, year: int) -> list[int]:
        return [each.row.months if each else 0 for each in self._by_network(column, year)]

    @cached_property
    def years_begun(self) -> list[int]:
        reconciled, country = self.system.reconciled, self.country
        years = {*reconciled.figures.get(country, ()), *reconciled.so_far.get(country, ())}
        return sorted(year for year in years if year > self.last)

    def series(self, *columns: str) -> Series:
        """Of the sum of these columns."""
        if columns not in self._series:
            counts = np.array([self._recent(column) for column in columns], float).sum(axis=0)
            self._series[columns] = Series(counts, self._relative_traffic)
        return self._series[columns]

    @cached_property
    def last_traffic(self) -> Number | None:
        return next(filter(None, reversed(self._recent(TRAIN_KM))), None)

    @cached_property
    def _relative_traffic(self) -> Floats:
        """A year without a figure takes that of its neighbours."""
        traffic = np.array(self._recent(TRAIN_KM), float)
        if not len(known := np.flatnonzero(traffic > 0)):
            return np.ones(YEARS_USED)
        return np.asarray(np.interp(range(YEARS_USED), known, traffic[known] / traffic[known[-1]]))

    def _recent(self, column: str) -> list[Number | None]:
        return [self.total(column, y) for y in range(self.last - YEARS_USED + 1, self.last + 1)]

    def _part(self, column: str, year: int) -> Part:
        if (whole := self.total(column, year)) is not None:
            return Part(whole, WHOLE_YEAR)
        value = sum(each.value or 0 for each in self._by_network(column, year) if each)
        months = min(self.months_by_network(column, year), default=0)
        return Part(max(value, self.listed(column, year)), min(months, WHOLE_YEAR - 1))

    def _by_network(self, column: str, year: int) -> list[Figure | None]:
        """For the system as a whole if it is given so, or else for each network in scope."""
        reconciled, found = self.system.reconciled, dict[str, Figure]()
        for figures in (reconciled.so_far, reconciled.figures):
            for network, cells in figures.get(self.country, {}).get(year, {}).items():
                if column in cells and cells[column].value is not None:
                    found[network] = cells[column]
        if "" in found:
            return [found[""]]
        last_year = reconciled.figures.get(self.country, {}).get(self.last, {})
        return [found.get(name) for name in {*found, *last_year} - {"", *self._left_out}]
