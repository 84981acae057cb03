"""One country's railway system: its yearly totals over the networks in scope."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from railcst.assessment.scope import NetworkScope
from railcst.case.case import Suspect
from railcst.case.consistency import accident_above_total
from railcst.case.rows import AccidentRow
from railcst.case.settling import Figure, Settled, network_key
from railcst.case.suspects import suspects_in
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number, Unknown, total


class Use(NamedTuple):
    """Some columns over some years: figures that a result rests on."""

    columns: Sequence[str]
    years: Sequence[int]


class System:
    def __init__(
        self,
        country: str,
        settled: Settled,
        left_out: Sequence[NetworkScope],
        doubts: Sequence[Suspect],
    ) -> None:
        self.country, self.settled, self.left_out = country, settled, tuple(left_out)
        self._excluded = {network_key(each.network.network) for each in left_out}
        self._doubts = doubts
        self._years = {
            year: {name: each for name, each in networks.items() if name not in self._excluded}
            for year, networks in settled.figures.get(country, {}).items()
        }
        # A network that has once reported is not taken to have closed: its later years are unknown.
        reported: dict[str, dict[str, Figure]] = {}
        self._owed = {}
        for year, networks in sorted(self._years.items()):
            reported = reported | {name: {} for name in networks if name}
            self._owed[year] = networks if "" in networks else reported | networks
        self.accidents: list[AccidentRow] = [
            accident
            for accident in settled.accidents.get(country, ())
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

    def figures(self, uses: Iterable[Use]) -> Iterator[tuple[str, int, Figure]]:
        """Each cell behind the totals, once."""
        for year, column in sorted(
            {(y, c) for use in uses for y in use.years for c in use.columns}
        ):
            for _, figures in sorted(self._years.get(year, {}).items()):
                if column in figures:
                    yield column, year, figures[column]

    @cached_property
    def suspects(self) -> list[Suspect]:
        declared = self.settled.networks.get(self.country, {})
        networks = {name: row for name, row in declared.items() if name not in self._excluded}
        in_statistics = suspects_in(self.country, self._years, networks)
        return sorted([*self._doubts, *in_statistics, *self._accidents_above_their_year()])

    def suspects_among(self, uses: Collection[Use]) -> tuple[Suspect, ...]:
        return tuple(
            suspect
            for suspect in self.suspects
            if any(
                suspect.year in years and set(columns) & set(suspect.columns)
                for columns, years in uses
            )
        )

    def accident_errors(self) -> Iterator[Problem]:
        for accident in self.accidents:
            for column, count in accident.figures.items():
                whole = self.total(column, accident.year)
                if count and not isinstance(whole, Unknown) and count > whole:
                    yield accident_above_total(accident, column, f"{whole} in scope")

    def _accidents_above_their_year(self) -> Iterator[Suspect]:
        """Each fits, but not all together: one may be listed twice, or be a sum of the others."""
        listed: dict[tuple[int, str], list[tuple[Number, AccidentRow]]] = {}
        for accident in sorted(self.accidents, key=lambda row: row.accident):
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
        return self.settled.networks[self.country][network].network
