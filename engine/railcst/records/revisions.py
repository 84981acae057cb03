"""The cells of the input tables that differ between two cases."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from railcst.case.case import Case
from railcst.case.reconciling import Figures, Reconciled
from railcst.case.rows import (
    AccidentRow,
    CstRow,
    FollowUpRow,
    HistoryRow,
    NetworkRow,
    NrvRow,
    Row,
    StatisticsRow,
    network_key,
)
from railcst.common.numbers import in_full
from railcst.common.words import quoted
from railcst.logic.vocabulary import state_of

STATISTICS, ACCIDENTS, NETWORKS = "statistics", "accidents", "networks"

#: Fields that name a row or tell where it stood, and those that only say where it came from.
_NO_CELLS = {"place", "headings", "outcomes", "country", "year", "from_year", "date"}
_NO_CELLS |= {"network", "indicator", "accident", "category", "measure"}
_LABELS = ("source", "status", "rulebook")


class RowKey(NamedTuple):
    table: str
    #: Empty for a CST.
    country: str
    #: 0 for a network.
    year: int
    name: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.country, self.name, str(self.year or ""))))


class Cell(NamedTuple):
    row: RowKey
    column: str
    #: A label says where a figure came from. No verdict rests on it alone.
    is_label: bool = False


class Revision(NamedTuple):
    cell: Cell
    #: Empty where the cell is empty, or its row is absent.
    before: str
    after: str


def revisions_between(old: Case, new: Case, countries: Collection[str]) -> list[Revision]:
    before, after = (dict(_cells(case.of_countries(countries))) for case in (old, new))
    return [
        Revision(cell, before.get(cell, ""), after.get(cell, ""))
        for cell in sorted(before | after, key=lambda each: each.row)
        if before.get(cell, "") != after.get(cell, "")
        # A row that comes or goes does not have its labels changed.
        and not (cell.is_label and (cell not in before or cell not in after))
    ]


def row_key(row: Row) -> RowKey:
    """Of a row of any table but the statistics."""
    match row:
        case NrvRow():
            return RowKey("NRVs", row.country, row.from_year, f"NRV {row.indicator} from")
        case CstRow():
            return RowKey("CSTs", "", row.from_year, f"CST {row.indicator} from")
        case AccidentRow():
            name = " ".join(filter(None, [quoted(row.accident), row.network, str(row.date or "")]))
            return RowKey(ACCIDENTS, row.country, row.year, name)
        case HistoryRow():
            return RowKey("history", row.country, row.year, f"history of {row.indicator} in")
        case FollowUpRow():
            return RowKey("follow-up", row.country, row.year, f"{row.category}, {row.measure},")
    assert isinstance(row, NetworkRow)
    return RowKey(NETWORKS, row.country, 0, f"network {network_key(row.network).replace('_', ' ')}")


def _cells(case: Case) -> Iterator[tuple[Cell, str]]:
    """The values that prevail: one that was overridden is in no result."""
    reconciled = Reconciled(case)
    for country, by_year in reconciled.figures.items():
        yield from _statistics(STATISTICS, country, by_year)
    for country, by_year in reconciled.so_far.items():
        yield from _statistics("the year so far", country, by_year, "part of")
    for row in case.rows:
        if not isinstance(row, StatisticsRow) and not reconciled.is_overridden(row):
            key = row_key(row)
            yield from ((Cell(key, column, column in _LABELS), e) for column, e in _values(row))


def _statistics(
    table: str, country: str, by_year: Figures, words: str = ""
) -> Iterator[tuple[Cell, str]]:
    for year, networks in by_year.items():
        for network, figures in networks.items():
            # A country's only network is the same one, whatever it is called.
            name = network.replace("_", " ") if len(networks) > 1 else ""
            key = RowKey(table, country, year, f"{name} {words}".strip())
            if any(each.row.register_is_complete for each in figures.values()):
                yield Cell(key, "register"), "complete"
            for column, (value, row, _) in figures.items():
                if value is not None:
                    yield Cell(key, column), in_full(value)
                    yield Cell(key, f"source of {column}", True), row.source
                    yield Cell(key, f"flags of {column}", True), "; ".join(row.flags_on(column))


def _values(row: Row) -> Iterator[tuple[str, str]]:
    for field, value in row.model_dump(mode="json", exclude=_NO_CELLS).items():
        for column, each in value.items() if isinstance(value, dict) else [(field, value)]:
            text = state_of(each) if each is True else str(each or "")
            yield column, text.casefold() if field == "attributes" else text
