"""The cells of the input tables that differ between two cases."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from railcst.case.case import Case
from railcst.case.reconciling import Figures, Reconciled
from railcst.case.row_keys import network_key
from railcst.case.rows import AccidentRow, CstRow, HistoryRow, NetworkRow, NrvRow, Row
from railcst.common.numbers import in_full
from railcst.common.words import quoted

STATISTICS, NETWORKS = "statistics", "networks"


class RowKey(NamedTuple):
    table: str
    #: Empty for a CST.
    country: str
    #: 0 for a network.
    year: int
    name: str = ""


class Revision(NamedTuple):
    row: RowKey
    column: str
    #: Empty where the cell is empty, or its row is absent.
    before: str
    after: str
    #: A label says where a figure came from. No verdict rests on it alone.
    is_label: bool


class _Cell(NamedTuple):
    row: RowKey
    column: str
    is_label: bool = False


def revisions_between(old: Case, new: Case, countries: Collection[str]) -> list[Revision]:
    before, after = (dict(_cells(case.of_countries(countries))) for case in (old, new))
    return [
        Revision(cell.row, cell.column, before.get(cell, ""), after.get(cell, ""), cell.is_label)
        for cell in sorted(before | after, key=lambda each: each.row)
        if before.get(cell, "") != after.get(cell, "")
        # A row that comes or goes does not have its labels changed.
        and not (cell.is_label and (cell not in before or cell not in after))
    ]


def row_key(row: Row) -> RowKey:
    """Of a row of any table but the statistics."""
    match row:
        case NrvRow():
            return RowKey("NRVs", row.country, row.from_year, f"NRV {row.indicator}")
        case CstRow():
            return RowKey("CSTs", "", row.from_year, f"CST {row.indicator}")
        case AccidentRow():
            name = " ".join(filter(None, [quoted(row.accident), row.network, str(row.date or "")]))
            return RowKey("accidents", row.country, row.year, name)
        case HistoryRow():
            return RowKey("history", row.country, row.year, f"indicator {row.indicator}")
    assert isinstance(row, NetworkRow)
    return RowKey(NETWORKS, row.country, 0, network_key(row.network).replace("_", " "))


def _cells(case: Case) -> Iterator[tuple[_Cell, str]]:
    """The values that prevail: one that was overridden is in no result."""
    reconciled = Reconciled(case)
    for table, figures in (
        (STATISTICS, reconciled.figures),
        ("the year so far", reconciled.so_far),
    ):
        for country, by_year in figures.items():
            yield from _statistics(table, country, by_year)
    for row in (*case.nrvs, *case.csts, *case.accidents, *case.history, *case.networks):
        if not reconciled.is_overridden(row):
            key = row_key(row)
            yield from ((_Cell(key, column), text) for column, text in _values(row).items())
            for label in ("source", "status", "rulebook"):
                if hasattr(row, label):
                    yield _Cell(key, label, is_label=True), getattr(row, label)


def _statistics(table: str, country: str, by_year: Figures) -> Iterator[tuple[_Cell, str]]:
    for year, networks in by_year.items():
        for network, figures in networks.items():
            # A country's only network is the same one, whatever it is called.
            key = RowKey(table, country, year, network.replace("_", " ") * (len(networks) > 1))
            for column, (value, row, _) in figures.items():
                if value is not None:
                    yield _Cell(key, column), in_full(value)
                    yield _Cell(key, f"source of {column}", True), row.source
                    yield _Cell(key, f"flags of {column}", True), "; ".join(row.flags_on(column))


def _values(row: Row) -> dict[str, str]:
    match row:
        case NrvRow():
            return {"nrv": in_full(row.nrv), "basis": f"{row.basis_from}-{row.basis_to}"}
        case CstRow():
            return {"cst": in_full(row.cst)}
        case AccidentRow():
            return {name: in_full(v) for name, v in row.figures.items() if v is not None}
        case HistoryRow():
            return {"step_2": row.step_2, "details_awaited": "yes" * row.details_awaited}
    assert isinstance(row, NetworkRow)
    return {name: text.casefold() for name, text in row.attributes.items()}
