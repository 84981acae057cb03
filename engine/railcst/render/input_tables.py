"""A case written out as the clean tables, which read back as the same case."""

from collections.abc import Collection, Iterable
from datetime import date
from pathlib import Path

from railcst.case.case import Case
from railcst.case.flags import VERY_SMALL
from railcst.case.reconciling import Reconciled
from railcst.case.row_keys import network_key
from railcst.case.rows import WHOLE_YEAR, Row, StatisticsRow
from railcst.common.problems import Place, RailcstError
from railcst.common.unknown import Number
from railcst.readers.layouts import LAYOUTS, STATISTICS_TABLE, Layout
from railcst.render.sheets import Sheet, Value, csv_text, sheet_of, workbook_bytes

Cells = dict[str, Value]


def input_files(case: Case, output: Path) -> dict[Path, bytes]:
    """One workbook; or a CSV file for each table, in a folder or beside the first."""
    sheets, ending = input_sheets(case), "" if output.is_dir() else output.suffix.lower()
    if ending == ".xlsx":
        return {output: workbook_bytes(sheets, is_exact=True)}
    if ending == ".csv":
        paths = [output, *(output.with_stem(f"{output.stem}-{each.name}") for each in sheets[1:])]
    elif not ending:
        paths = [output / f"{each.name}.csv" for each in sheets]
    else:
        fix = "End the name in .xlsx or .csv, or name a folder."
        raise RailcstError.of(Place(str(output)), f"Tables are not written as {ending}.", fix)
    return {path: csv_text(sheet).encode() for path, sheet in zip(paths, sheets, strict=True)}


def input_sheets(case: Case) -> list[Sheet]:
    """The tables that have rows. What `--prefer` has overridden is left out."""
    reconciled = Reconciled(case)
    sheets = []
    for layout in (STATISTICS_TABLE, *(each for each in LAYOUTS if each is not STATISTICS_TABLE)):
        if layout is STATISTICS_TABLE:
            rows = _statistics(case, reconciled)
            figures = {column for row in case.statistics for column in row.figures}
        else:
            figures = set()
            rows = [
                cells_of(row)
                for row in getattr(case, layout.name)
                if not reconciled.is_overridden(row)
            ]
        if rows:
            sheets.append(_tidied(layout, rows, figures))
    return sheets


def cells_of(row: Row) -> Cells:
    cells: Cells = {}
    for name, value in row:
        if name in ("figures", "attributes", "outcomes"):
            cells |= value
        elif name == "months":
            cells[name] = value if value < WHOLE_YEAR else None
        elif name == "register_is_complete":
            cells["register"] = "complete" if value else None
        elif name == "only_investigated":
            cells[name] = value or None
        elif name not in ("place", "headings", "flags"):
            cells[name] = value.isoformat() if isinstance(value, date) else value
    return cells


def _statistics(case: Case, reconciled: Reconciled) -> list[Cells]:
    """As few rows as can hold the figures: one for each country, year, network and origin."""
    merged: dict[tuple[str | int, ...], list[_Merged]] = {}
    for row in case.statistics:
        network = row.network and network_key(row.network)
        key = (row.country, row.year, network, row.months, row.source, row.publisher, row.released)
        alike = merged.setdefault((*key, row.register_is_complete), [_Merged(row)])
        figures = reconciled.figures if row.is_whole_year else reconciled.so_far
        for column, value in row.figures.items():
            used = figures[row.country][row.year][network][column]
            alike[0].figures.setdefault(column, None)
            if value != used.value and (value is None or used.override):
                continue
            # Two files of one source may still disagree, if the law is to prefer a third.
            if not any(each.take(row, column, is_used=row is used.row) for each in alike):
                alike.append(_Merged(row))
                alike[-1].take(row, column, is_used=row is used.row)
    columns = list(dict.fromkeys(column for row in case.statistics for column in row.figures))
    return [each.cells(columns) for key in sorted(merged) for each in merged[key]]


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

    def cells(self, columns: list[str]) -> Cells:
        """A flag that holds for every column of the table is written once."""
        own = [self.flags.get(column, []) for column in columns]
        shared = own[0] if own and own.count(own[0]) == len(own) else []
        each = (f"{c}: {flag}" for c, flags in self.flags.items() for flag in flags)
        keys = {n: v for n, v in cells_of(self.first).items() if n not in self.first.figures}
        return keys | self.figures | {"flags": "; ".join(shared or each)}


def _tidied(layout: Layout, rows: Iterable[Cells], figures: Collection[str]) -> Sheet:
    """Without repeated rows, and without the optional columns that no row fills."""
    rows = list({tuple(row.items()): row for row in rows}.values())
    filled = {name for row in rows for name, value in row.items() if value not in (None, "")}
    # A statistics table is known by a figure's heading, even if every cell below is empty.
    kept = filled | {*layout.required, *figures}
    headings = [name for name in layout.columns if name in kept]
    cells = ({name: value for name, value in row.items() if name in kept} for row in rows)
    return sheet_of(layout.name, cells, headings)
