"""One country's railway system: its yearly totals over the networks in scope."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from railcst.assessment.register import Ruling, casualties_of
from railcst.case.case import Suspect
from railcst.case.consistency import accident_above_total
from railcst.case.reconciling import Figure, Reconciled
from railcst.case.rows import YEARS, AccidentRow, StatisticsRow, network_key
from railcst.case.suspects import suspects_in
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number, Unknown, total
from railcst.common.words import as_column
from railcst.logic.operators.aggregates import total as total_of
from railcst.logic.vocabulary import Value
from railcst.results.figures import CellRead, NetworkScope
from railcst.rulebook.subject import Figures, Listed

#: A column and a year.
Cell = tuple[str, int]
#: What stands for the worst accident of a year whose register has none.
_NONE = "none in the register"


class RailwaySystem:
    def __init__(
        self,
        country: str,
        reconciled: Reconciled,
        left_out: Sequence[NetworkScope],
        suspects: Sequence[Suspect],
        rulings: Sequence[Ruling],
        sums: Sequence[StatisticsRow],
        alike_needed: int | None,
    ) -> None:
        """`sums` are those of its registers. For `alike_needed`, see Roles."""
        self.country, self.reconciled, self.left_out = country, reconciled, tuple(left_out)
        self._excluded = {network_key(each.network.network) for each in left_out}
        self._suspects, self._alike_needed = suspects, alike_needed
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
        self.rulings = rulings
        self._named_rows = [e.row for e in rulings if e.is_counted and not e.is_registered]
        self._sums = {(e.year, network_key(e.network)): e for e in sums if e.is_whole_year}

    @cached_property
    def is_plain(self) -> bool:
        """Whether no network is left out, and no figure is summed, overridden or flagged."""
        networks = (each for year in self._years.values() for each in year.values())
        is_marked = any(e.override or e.row.flags for each in networks for e in each.values())
        return not (self.left_out or self._sums or is_marked)

    def has_register(self, year: int, columns: Collection[str] = ()) -> bool:
        """Whether every network in scope has a complete register, with these columns."""
        sums = [self._sums.get((year, network)) for network in self._owed.get(year, ())]
        return bool(sums) and all(row and row.figures.keys() >= set(columns) for row in sums)

    def is_summed(self, figure: Figure) -> bool:
        return self._sums.get((figure.row.year, network_key(figure.row.network))) is figure.row

    def register_sizes(self, years: Iterable[int]) -> tuple[int, int]:
        """How many accidents of these years' registers are counted, and how many left out."""
        sizes = [(self._tally[year, True], self._tally[year, False]) for year in years]
        return sum(each for each, _ in sizes), sum(each for _, each in sizes)

    @cached_property
    def _tally(self) -> Counter[tuple[int, bool]]:
        return Counter((e.row.year, e.is_counted) for e in self.rulings if e.is_registered)

    def accidents_behind(self, column: str, year: int) -> list[AccidentRow]:
        """Those of a complete register that add to a figure."""
        own = (e for e in self.rulings if e.row.year == year and e.is_registered)
        counted = (each for each in own if each.is_counted)
        return [e.row for e in counted if e.row.figures.get(column) or e.outcome.counts.get(column)]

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
        """Those that count, by date."""
        register = [e.row for e in self.rulings if e.is_counted and e.is_registered]
        listed = [*map(_named, self._named_rows), *map(self._registered, self._enough(register))]
        years = {row.year for row in register}
        for (year, _), row in self._sums.items():
            if year not in years and self.has_register(year):
                years.add(year)
                none = dict.fromkeys(row.figures, 0)
                listed.append(Listed(_NONE, year, none, None, _only(year), is_named_as_worst=False))
        return tuple(sorted(listed, key=_by_date))

    def _enough(self, rows: Sequence[AccidentRow]) -> Iterator[AccidentRow]:
        """Of a register's many alike accidents, those that a rule could pick."""
        alike: dict[object, list[AccidentRow]] = {}
        for row in rows:
            alike.setdefault((row.year, *row.figures.items()), []).append(row)
        for each in alike.values():
            if (needed := self._alike_needed) is not None and len(each) > 2 * needed:
                each.sort(key=lambda row: (str(row.date), row.accident))
                del each[needed : len(each) - needed]
            yield from each

    def _registered(self, row: AccidentRow) -> Listed:
        searched = _only(row.year) if self.has_register(row.year) else range(0)
        cells = casualties_of(row, is_registered=True)
        return Listed(row.accident, row.year, cells, row, searched, is_named_as_worst=False)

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
        return sorted([*self._suspects, *in_statistics, *self._accidents_above_their_year()])

    def suspects_among(self, cells: Collection[Cell]) -> tuple[Suspect, ...]:
        return tuple(s for s in self.suspects if any((c, s.year) in cells for c in s.columns))

    def accident_errors(self) -> Iterator[Problem]:
        for accident in (each.row for each in self.accidents if isinstance(each.row, AccidentRow)):
            for column, count in accident.figures.items():
                whole = self.total(column, accident.year)
                if count and not isinstance(whole, Unknown) and count > whole:
                    yield accident_above_total(accident, column, f"{whole} in scope")

    def _accidents_above_their_year(self) -> Iterator[Suspect]:
        """Each fits, but not all together: one may be listed twice, or be a sum of the others."""
        listed: dict[tuple[int, str, str], list[tuple[Number, AccidentRow]]] = {}
        for accident in sorted(self._named_rows, key=lambda row: row.accident):
            for column, count in accident.figures.items():
                if count:
                    key = accident.year, column, accident.checked_for
                    listed.setdefault(key, []).append((count, accident))
        for (year, column, _), counts in listed.items():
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


def _named(row: AccidentRow) -> Listed:
    """A list reaches the year that it was checked to, or else that of its last accident."""
    first, last = row.checked_from or YEARS[0], max(row.checked_to or 0, row.year)
    is_vouched_for = not row.only_investigated or bool(row.checked_to)
    searched = range(first, last + 1) if is_vouched_for else range(0)
    category = as_column(row.checked_for)
    return Listed(row.accident, row.year, row.figures, row, searched, is_vouched_for, category)


def _only(year: int) -> range:
    return range(year, year + 1)


def _by_date(accident: Listed) -> tuple[int, str, str]:
    date = accident.row.date if isinstance(accident.row, AccidentRow) else None
    return accident.year, str(date), accident.name
