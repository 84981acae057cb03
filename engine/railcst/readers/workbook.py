"""Workbooks: xlsx, xls and ods."""

import datetime
import io
import math
import warnings
import zipfile
import zlib
from decimal import Decimal
from itertools import islice

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetMetadata,
    SheetVisibleEnum,
)

from railcst.common.problems import InputError, Place, Problem
from railcst.readers.grid import MOST_CELLS, Cell, Grid, lines_of, tidy
from railcst.readers.notation import not_calculated
from railcst.readers.uploads import OLD_OFFICE, ZIP
from railcst.readers.workbook_formulas import Formulas, has_empty_results
from railcst.readers.workbook_limits import check_extent
from railcst.readers.workbook_marks import with_marks_kept

#: The first cell of a report. Saved beside its case, a report must not be read as more tables.
REPORT_MARK = "railcst assessment report"
#: The first cell of the template's own guide, which is no table and needs no note.
GUIDE_MARK = "How to fill this in"

#: As many as a spreadsheet shows: beyond them lies only the noise of binary floating point.
_DIGITS = 15


def read_workbook(data: bytes, name: str, notes: list[Problem]) -> list[Grid]:
    try:
        if data.startswith(ZIP):
            archive = zipfile.ZipFile(io.BytesIO(data))
            check_extent(archive, name)
            formulas = Formulas(archive)
            data = with_marks_kept(archive, formulas) or data
            is_doubtful, is_ods = formulas.are_doubtful, "content.xml" in archive.namelist()
        else:
            is_doubtful, is_ods = has_empty_results(data), False
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        is_old = data.startswith(OLD_OFFICE)
        grids = [_grid(book, sheet, name, is_old, is_ods) for sheet in book.sheets_metadata]
        if grids and _first_cell(grids[0]) == REPORT_MARK:
            return []
        if is_doubtful:
            message = "A program may have written this workbook without calculating its formulas."
            notes.insert(0, Problem(Place(name), message, not_calculated().fix))
        return [grid for grid in grids if _first_cell(grid) != GUIDE_MARK]
    except PasswordError:
        message, fix = "This workbook has a password.", "Save a copy without one."
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError):
        message = "This is damaged, or is no workbook."
        fix = "Open it in a spreadsheet program and save it as .xlsx. Unpack a zip file first."
    raise InputError.of(Place(name), message, fix)


def _first_cell(grid: Grid) -> Cell:
    return grid.lines[0].cells[0] if grid.lines else ""


def _grid(
    book: CalamineWorkbook, about: SheetMetadata, file: str, is_old: bool, is_ods: bool
) -> Grid:
    # From 0.12 calamine asks for an argument that earlier versions refuse.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        place, sheet = Place(file, about.name), book.get_sheet_by_name(about.name)
    rows = sheet.to_python(skip_empty_area=False)
    merged = (
        ((row + 1, left), _cell(rows[top][left]))
        for (top, left), (bottom, _) in (() if is_ods else sheet.merged_cell_ranges or ())
        for row in range(top + 1, min(bottom + 1, len(rows)))
        if left < len(rows[top])
    )
    return Grid(
        place,
        lines_of(([_cell(value) for value in row] for row in rows), place),
        merged=dict(islice(merged, MOST_CELLS)),
        is_hidden=about.visible != SheetVisibleEnum.Visible,
        flattens_marks=is_old,
    )


def _cell(value: object) -> Cell:
    match value:
        case str():
            return tidy(value)
        case bool():
            return "yes" if value else "no"
        case int() | float() if math.isfinite(value):
            return Decimal(f"{value:.{_DIGITS}g}")
        case datetime.datetime():
            return value.date()
        case datetime.date():
            return value
    return str(value)
