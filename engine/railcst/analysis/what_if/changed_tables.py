"""A case's tables, with other figures, accidents and NRVs laid over them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from railcst.analysis.what_if.draws import Counts
from railcst.assessment.case_tables import CaseTables
from railcst.assessment.railway_system import RailwaySystem, Summed
from railcst.case.rows import HistoryRow
from railcst.common.unknown import Number, Unknown
from railcst.logic.arrays import whole_numbers
from railcst.logic.elementwise import PerRun
from railcst.logic.vocabulary import Value
from railcst.rulebook.subject import Figures, Listed

#: One for all the runs, or one for each. None leaves the case's own.
Figure = Counts | Number | Unknown | None


@dataclass(eq=False)
class ChangedTables:
    tables: CaseTables
    #: It is asked once for each country, column and year that the rules read.
    figure: Callable[[str, str, int], Figure]
    #: By country, and by country and indicator. They replace the case's own.
    changed_accidents: Mapping[str, Sequence[Listed]]
    changed_nrvs: Mapping[tuple[str, str], Listed]
    found: dict[tuple[str, str, int], Value] = field(default_factory=dict)
    _systems: dict[RailwaySystem, Figures] = field(default_factory=dict)

    def figures(self, country: str, year: int) -> Figures:
        system = self.tables.figures(country, year)
        if system not in self._systems:
            accidents = tuple(self.changed_accidents.get(country, system.accidents))
            self._systems[system] = _ChangedSystem(system, accidents, self.figure, self.found)
        return self._systems[system]

    def refresh(self, country: str, cells: Iterable[tuple[str, int]]) -> set[tuple[str, int]]:
        """Asks again for these columns and years, and gives those that may have changed."""
        changed = set()
        for cell in cells:
            if (key := (country, *cell)) in self.found:
                old, self.found[key] = self.found[key], _value(self.figure(*key))
                if isinstance(old, PerRun) or old != self.found[key]:
                    changed.add(cell)
        return changed

    def summed(self, countries: Sequence[str], year: int) -> Figures:
        return Summed([self.figures(country, year) for country in countries])

    def nrvs(self, country: str, indicator: str, year: int) -> Sequence[Listed]:
        changed = self.changed_nrvs.get((country, indicator))
        return (changed,) if changed else self.tables.nrvs(country, indicator, year)

    def csts(self, indicator: str, year: int, country: str) -> Sequence[Listed]:
        return self.tables.csts(indicator, year, country)

    def record(self, country: str, indicator: str, year: int) -> HistoryRow | None:
        return self.tables.record(country, indicator, year)


@dataclass(frozen=True, eq=False)
class _ChangedSystem:
    system: RailwaySystem
    accidents: Sequence[Listed]
    figure: Callable[[str, str, int], Figure]
    found: dict[tuple[str, str, int], Value]

    def total(self, column: str, year: int) -> Value:
        key = self.system.country, column, year
        if key not in self.found:
            self.found[key] = _value(self.figure(*key))
        return self.system.total(column, year) if (value := self.found[key]) is None else value


def invented_accident(year: int, cells: Mapping[str, Figure]) -> Listed:
    values = {column: _value(cell) for column, cell in cells.items()}
    return Listed("invented", year, values, searched=range(year, year + 1))


def with_accidents(listed: Sequence[Listed], *more: Listed) -> tuple[Listed, ...]:
    return tuple(sorted([*listed, *more], key=lambda accident: accident.year))


def _value(figure: Figure) -> Value:
    return whole_numbers(figure) if isinstance(figure, np.ndarray) else figure
