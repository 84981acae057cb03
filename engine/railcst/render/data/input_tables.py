"""A case written out as the clean tables, which read back as the same case."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from railcst.case.case import Case
from railcst.case.flags import VERY_SMALL
from railcst.case.reconciling import Figure, Reconciled
from railcst.case.rows import (
    WHOLE_YEAR,
    AccidentRow,
    Row,
    StatisticsRow,
    network_key,
    statistics_key,
)
from railcst.common.problems import Place, RailcstError
from railcst.common.unknown import Number
from railcst.readers.layouts import ACCIDENTS, LAYOUTS, STATISTICS_TABLE, Layout
from railcst.render.data.formats import Fields, Sheet, workbook_bytes

#: Which years have a complete register. It stands apart, so that the statistics can stand alone.
_REGISTERS = "registers"
_TABLE_NAME = "|".join((*(layout.name for layout in LAYOUTS), _REGISTERS, r"accidents-\d+"))


def input_files(sheets: Sequence[Sheet], output: Path) -> dict[Path, bytes]:
    """One workbook; or a CSV file for each table, in a folder or beside the first."""
    ending = "" if output.is_dir() else output.suffix.lower()
    if ending == ".xlsx":
        return {output: workbook_bytes(sheets, is_exact=True)}
    if ending == ".csv":
        paths = [output, *(output.with_stem(f"{output.stem}-{each.name}") for each in sheets[1:])]
    elif not ending:
        paths = [output / f"{each.name}.csv" for each in sheets]
    else:
        fix = "End the name in .xlsx or .csv, or name a folder."
        raise RailcstError.of(Place(str(output)), f"Tables are not written as {ending}.", fix)
    return {path: sheet.as_csv().encode() for path, sheet in zip(paths, sheets, strict=True)}


def is_a_table_of(output: Path, path: Path) -> bool:
    """Whether some case, written to that output, would give this file."""
    if path.parent == output:
        return bool(re.fullmatch(rf"({_TABLE_NAME})\.csv", path.name))
    beside = rf"{re.escape(output.stem)}-({_TABLE_NAME}){re.escape(output.suffix)}"
    return output.suffix.lower() == ".csv" and bool(re.fullmatch(beside, path.name))


def input_sheets(case: Case, sums: Sequence[StatisticsRow] = ()) -> list[Sheet]:
    """The tables that have rows, with a register's `sums`. What was overridden is left out."""
    reconciled = Reconciled(case.model_copy(update={"statistics": (*case.statistics, *sums)}))
    figures = {column for row in (*case.statistics, *sums) for column in row.figures}
    sheets = [_tidied(STATISTICS_TABLE, _statistics(case, sums, reconciled), figures)]
    for layout in LAYOUTS[1:]:
        rows = [row for row in getattr(case, layout.name) if not reconciled.is_overridden(row)]
        if layout is ACCIDENTS:
            joined = [row for each in reconciled.accidents.values() for row in each]
            sheets += _accidents(case, rows if reconciled.disputes else joined)
        else:
            sheets.append(_tidied(layout, map(cells_of, rows)))
    # Where another total is preferred to a register's sum, the two would conflict again.
    overridden = {
        statistics_key(row)
        for row in sums
        if any(
            _used(reconciled, row, column).value != value for column, value in row.figures.items()
        )
    }
    declared = (
        {n: v for n, v in cells_of(row).items() if n in ("country", "year", "network", "months")}
        for row in case.statistics
        if row.register_is_complete and statistics_key(row) not in overridden
    )
    registers = _tidied(STATISTICS_TABLE, (row | {"register": "complete"} for row in declared))
    return [sheet for sheet in (*sheets, registers._replace(name=_REGISTERS)) if sheet.rows]


def _accidents(case: Case, rows: Iterable[AccidentRow]) -> Iterator[Sheet]:
    """An empty cell and an absent column differ in a register, so unlike tables stay apart."""
    tables: dict[frozenset[str], list[AccidentRow]] = {}
    for row in rows:
        figures = row.figures if case.is_registered(row) else ()
        tables.setdefault(frozenset((*row.attributes, *figures)), []).append(row)
    for number, (columns, own) in enumerate(tables.items(), 1):
        sheet = _tidied(ACCIDENTS, map(cells_of, own), columns)
        yield sheet._replace(name=f"{sheet.name}-{number}") if number > 1 else sheet


def cells_of(row: Row) -> Fields:
    cells: Fields = {}
    for name, value in row:
        if name in ("figures", "attributes", "outcomes"):
            cells |= value
        elif name == "months":
            cells[name] = value if value < WHOLE_YEAR else None
        elif name == "only_investigated":
            cells[name] = value or None
        elif name not in ("place", "headings", "flags", "register_is_complete"):
            cells[name] = value
    return cells


def _used(reconciled: Reconciled, row: StatisticsRow, column: str) -> Figure:
    figures = reconciled.figures if row.is_whole_year else reconciled.so_far
    return figures[row.country][row.year][network_key(row.network)][column]


def _statistics(case: Case, sums: Sequence[StatisticsRow], reconciled: Reconciled) -> list[Fields]:
    """As few rows as can hold the figures: one for each country, year, network and origin."""
    declaring = {
        (statistics_key(r), r.months): r for r in case.statistics if r.register_is_complete
    }
    # A register's sums join the row that declares it.
    rows = [
        *((r, r) for r in case.statistics),
        *((r, declaring[statistics_key(r), r.months]) for r in sums),
    ]
    merged: dict[tuple[str | int, ...], list[_Merged]] = {}
    for row, origin in rows:
        key = (*statistics_key(row), row.months, origin.source, origin.publisher, origin.released)
        alike = merged.setdefault(key, [_Merged(origin)])
        for column, value in row.figures.items():
            used = _used(reconciled, row, column)
            alike[0].figures.setdefault(column, None)
            if value != used.value and (value is None or used.override):
                continue
            # Two files of one source may still disagree, if the law is to prefer a third.
            if not any(each.take(row, column, is_used=row is used.row) for each in alike):
                alike.append(_Merged(row))
                alike[-1].take(row, column, is_used=row is used.row)
    columns = list(dict.fromkeys(column for row, _ in rows for column in row.figures))
    return [each.cells(columns) for key in sorted(merged) for each in merged[key] if columns]


class _Merged:
    """One row of the clean statistics."""

    def __init__(self, first: StatisticsRow) -> None:
        self.first = first
        self.figures: dict[str, Number | None] = {}
        self.flags: dict[str, list[str]] = {}

    def take(self, row: StatisticsRow, column: str, *, is_used: bool) -> bool:
        """False if it has another value for this column."""
        value, flags = row.figures[column], row.flags_on(column)
        if self.figures.get(column) not in (None, value):
            return False
        if is_used or self.figures.get(column) is None:
            # Whichever of two equal figures is cited, the reader must still accept it.
            kept = [VERY_SMALL] if VERY_SMALL in self.flags.get(column, ()) else []
            self.figures[column], self.flags[column] = value, list(dict.fromkeys(flags + kept))
        return True

    def cells(self, columns: list[str]) -> Fields:
        """A flag that holds for every column of the table is written once."""
        own = [self.flags.get(column, []) for column in columns]
        shared = own[0] if own and own.count(own[0]) == len(own) else []
        each = (f"{c}: {flag}" for c, flags in self.flags.items() for flag in flags)
        keys = {n: v for n, v in cells_of(self.first).items() if n not in self.first.figures}
        return keys | self.figures | {"flags": "; ".join(shared or each)}


def _tidied(layout: Layout, rows: Iterable[Fields], needed: Collection[str] = ()) -> Sheet:
    """Without repeated rows, and without the optional columns that no row fills or needs."""
    rows = list(rows)
    filled = {name for row in rows for name, value in row.items() if value not in (None, "")}
    kept = filled | {*layout.required, *needed}
    every = dict.fromkeys(chain(layout.columns, chain.from_iterable(rows)))
    headings = [name for name in every if name in kept]
    lines = dict.fromkeys(tuple(map(row.get, headings)) for row in rows)
    return Sheet(layout.name, headings, list(lines))
