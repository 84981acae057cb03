"""A case written out as the six clean tables, which read back as the same case."""

from collections.abc import Iterable
from pathlib import Path

from railcst.case.case import Case
from railcst.case.rows import WHOLE_YEAR, Row
from railcst.case.settling import Settled, network_key
from railcst.common.columns import STATISTICS
from railcst.common.problems import Place, RailcstError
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
    settled = Settled(case)
    sheets = []
    for layout in (STATISTICS_TABLE, *(each for each in LAYOUTS if each is not STATISTICS_TABLE)):
        if layout is STATISTICS_TABLE:
            rows = _statistics(case, settled)
        else:
            rows = [
                cells_of(row)
                for row in getattr(case, layout.name)
                if not settled.is_overridden(row)
            ]
        if rows:
            sheets.append(_tidied(layout, rows))
    return sheets


def cells_of(row: Row) -> Cells:
    cells: Cells = {}
    for name, value in row:
        if name in ("figures", "attributes"):
            cells |= value
        elif name == "months":
            cells[name] = value if value < WHOLE_YEAR else None
        elif name not in ("place", "headings", "flags"):
            cells[name] = value.isoformat() if name == "date" and value else value
    return cells


def _statistics(case: Case, settled: Settled) -> list[Cells]:
    """One row for each country, year, network and source, however many the files had."""
    merged: dict[tuple[str, int, str, str, int], Cells] = {}
    flags: dict[tuple[str, int, str, str, int], dict[str, None]] = {}
    for row in case.statistics:
        key = (
            row.country,
            row.year,
            row.network and network_key(row.network),
            row.source,
            row.months,
        )
        cells = merged.setdefault(key, cells_of(row) | dict.fromkeys(row.figures))
        for column, value in row.figures.items():
            figures = settled.figures if row.is_whole_year else settled.so_far
            used = figures[row.country][row.year][key[2]][column]
            if value == used.value or not (value is None or used.override):
                cells[column] = value
                marks = (f"{column}: {flag}" for flag in row.flags_on(column))
                flags.setdefault(key, {}).update(dict.fromkeys(marks))
    return [merged[key] | {"flags": "; ".join(flags.get(key, ()))} for key in sorted(merged)]


def _tidied(layout: Layout, rows: Iterable[Cells]) -> Sheet:
    """Without repeated rows, and without the optional columns that no row fills."""
    rows = list({tuple(row.items()): row for row in rows}.values())
    filled = {name for row in rows for name, value in row.items() if value not in (None, "")}
    # A statistics table is known by a figure's heading, even if every cell below is empty.
    kept = filled | {*layout.required, *(name for name in STATISTICS if name in rows[0])}
    headings = [name for name in layout.columns if name in kept]
    cells = ({name: value for name, value in row.items() if name in kept} for row in rows)
    return sheet_of(layout.name, cells, headings)
