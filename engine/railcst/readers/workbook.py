"""Workbooks as grids: xlsx and ods here, and xls in a module of its own."""

import io
import warnings
import zipfile
import zlib
from functools import lru_cache
from itertools import islice

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetMetadata,
    SheetVisibleEnum,
)

from railcst.common.problems import InputError, Place
from railcst.readers.grid import MOST_CELLS, Grid, cell_of, lines_of
from railcst.readers.notation import not_calculated
from railcst.readers.workbook_xml import ODS_CONTENT, Formulas, check_size, with_marks_kept

#: The first cell of a report. Saved beside its case, a report must not be read as more tables.
REPORT_MARK = "railcst assessment report"
#: The first cell of the template's own guide, which is no table and needs no note.
GUIDE_MARK = "How to fill this in"

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
#: An xlsx file with a password is kept in the old container, under this name.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(data: bytes, place: Place, doubts: list[tuple[str, str]]) -> list[Grid]:
    """`doubts` is given what to tell the user, if a table is found."""
    try:
        grids = _zipped(data, place, doubts) if data.startswith(_ZIP) else _old(data, place)
    except PasswordError:
        message, fix = "This workbook has a password.", "Save a copy without one."
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError):
        message = "This is damaged, or is no workbook."
        fix = "Open it in a spreadsheet program and save it as .xlsx. Unpack a zip file first."
    else:
        firsts = [grid.lines[0].cells[0] if grid.lines else "" for grid in grids]
        kept = [grid for grid, first in zip(grids, firsts, strict=True) if first != GUIDE_MARK]
        return [] if firsts[:1] == [REPORT_MARK] else kept
    raise InputError.of(place, message, fix)


def _old(data: bytes, place: Place) -> list[Grid]:
    from railcst.readers.workbook_xls import read_xls  # Slow to load, and xls is rare.

    try:
        return read_xls(data, place)
    except InputError:
        raise
    except Exception as error:  # xlrd meets a damaged file with any kind of exception.
        has_password = _ENCRYPTED in data or "encrypted" in str(error)
        raise PasswordError if has_password else CalamineError from None


def _zipped(data: bytes, place: Place, doubts: list[tuple[str, str]]) -> list[Grid]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_size(archive, place)
    formulas = Formulas(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(with_marks_kept(archive, formulas) or data))
    if formulas.are_doubtful:
        message = "A program may have written this workbook without calculating its formulas."
        doubts.append((message, not_calculated().fix))
    is_ods = ODS_CONTENT in archive.namelist()
    return [_grid(book, sheet, place, is_ods=is_ods) for sheet in book.sheets_metadata]


def _grid(book: CalamineWorkbook, about: SheetMetadata, file: Place, *, is_ods: bool) -> Grid:
    # From 0.12 calamine asks for an argument that earlier versions refuse.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        sheet = book.get_sheet_by_name(about.name)
    place, rows = file._replace(sheet=about.name), sheet.to_python(skip_empty_area=False)
    read = lru_cache(maxsize=None, typed=True)(cell_of)  # Equal cells then share their memory.
    merged = (
        ((row + 1, left), read(rows[top][left]))
        for (top, left), (bottom, _) in (() if is_ods else sheet.merged_cell_ranges or ())
        for row in range(top + 1, min(bottom + 1, len(rows)))
        if left < len(rows[top])
    )
    return Grid(
        place,
        lines_of((list(map(read, row)) for row in rows), place),
        merged=dict(islice(merged, MOST_CELLS)),
        is_hidden=about.visible != SheetVisibleEnum.Visible,
    )
