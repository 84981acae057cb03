"""One country's railway system: its yearly totals over the networks in scope."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from railcst.case.case import Suspect
from railcst.case.consistency import accident_above_total
from railcst.case.reconciling import Figure, Reconciled
from railcst.case.row_keys import network_key
from railcst.case.rows import AccidentRow
from railcst.case.suspects import suspects_in
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number, Unknown, total
from railcst.logic.operators.aggregates import total as total_of
from railcst.logic.vocabulary import Value
from railcst.results.figures import CellRead, NetworkScope
from railcst.rulebook.subject import Figures, Listed

#: A column and a year.
Cell = tuple[str, int]


class System:
    def __init__(
        self,
        country: str,
        reconciled: Reconciled,
        left_out: Sequence[NetworkScope],
        doubts: Sequence[Suspect],
    ) -> None:
        self.country, self.reconciled, self.left_out = country, reconciled, tuple(left_out)
        self._excluded = {network_key(each.network.network) for each in left_out}
        self._doubts = doubts
        self._years = {
            year: {name: each for name, each in networks.items() if name not in self._excluded}
            for year, networks in reconciled.figures.get(country, {}).items()
        }
        # A network that has once reported is not taken to have closed: its later years are unknown.
        reported: dict[str, dict[str, Figure]] = {}
        self._owed = {}
        for year, networks in sorted(self._years.items()):
            reported = reported | {name: {} for name in networks if name}
            self._owed[year] = networks if "" in networks else reported | networks
        self._accident_rows: list[AccidentRow] = [
            accident
            for accident in reconciled.accidents.get(country, ())
            if network_key(accident.network) not in self._excluded
        ]

    def total(self, column: str, year: int) -> Number | Unknown:
        parts: list[Number | Unknown] = []
        for network, figures in self._owed.get(year, {}).items():
            figure = figures.get(column)
            if figure is None or figure.value is None:
                what = f"{column} on {self._name_of(network)}" if network else column
                parts.append(Unknown((Gap(what, year),)))
            else:
                parts.append(figure.value)
        if len(parts) == 1:
            return parts[0]
        return total(parts) if parts else Unknown((Gap(column, year),))

    @cached_property
    def accidents(self) -> tuple[Listed, ...]:
        rows = sorted(self._accident_rows, key=lambda row: (row.year, str(row.date), row.accident))
        return tuple(Listed(row.accident, row.year, row.figures, row) for row in rows)

    def figures(self, cells: Iterable[Cell]) -> Iterator[CellRead]:
        """What each network in scope gives towards these totals."""
        for column, year in sorted(cells, key=lambda cell: cell[::-1]):
            networks = self._years.get(year, {})
            for name in sorted(networks):
                if figure := networks[name].get(column):
                    yield CellRead(column, year, figure)

    @cached_property
    def suspects(self) -> list[Suspect]:
        declared = self.reconciled.networks.get(self.country, {})
        networks = {name: row for name, row in declared.items() if name not in self._excluded}
        in_statistics = suspects_in(self.country, self._years, networks)
        return sorted([*self._doubts, *in_statistics, *self._accidents_above_their_year()])

    def suspects_among(self, cells: Collection[Cell]) -> tuple[Suspect, ...]:
        return tuple(s for s in self.suspects if any((c, s.year) in cells for c in s.columns))

    def accident_errors(self) -> Iterator[Problem]:
        for accident in self._accident_rows:
            for column, count in accident.figures.items():
                whole = self.total(column, accident.year)
                if count and not isinstance(whole, Unknown) and count > whole:
                    yield accident_above_total(accident, column, f"{whole} in scope")

    def _accidents_above_their_year(self) -> Iterator[Suspect]:
        """Each fits, but not all together: one may be listed twice, or be a sum of the others."""
        listed: dict[tuple[int, str], list[tuple[Number, AccidentRow]]] = {}
        for accident in sorted(self._accident_rows, key=lambda row: row.accident):
            for column, count in accident.figures.items():
                if count:
                    listed.setdefault((accident.year, column), []).append((count, accident))
        for (year, column), counts in listed.items():
            whole, summed = self.total(column, year), sum(count for count, _ in counts)
            if not isinstance(whole, Unknown) and summed > whole:
                message = f"the accidents listed have {summed} {column}, but the year has {whole}"
                worst = max(counts, key=lambda each: each[0])[1]
                yield Suspect(self.country, year, (column,), message, worst.cell(column))

    def _name_of(self, network: str) -> str:
        return self.reconciled.networks[self.country][network].network


@dataclass(frozen=True, eq=False)
class Summed:
    """Several states' figures, added up year by year."""

    parts: Sequence[Figures]

    @cached_property
    def accidents(self) -> tuple[Listed, ...]:
        listed = (each for part in self.parts for each in part.accidents)
        return tuple(sorted(listed, key=lambda each: each.year))

    def total(self, column: str, year: int) -> Value:
        values = [part.total(column, year) for part in self.parts]
        return total_of(values) if values else Unknown((Gap(column, year),))
