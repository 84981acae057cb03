"""Workbooks as grids: xlsx and ods here, and xls in a module of its own."""

import io
import warnings
import zipfile
import zlib
from typing import NamedTuple

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetMetadata,
    SheetVisibleEnum,
)

from railcst.common.problems import InputError, Place
from railcst.common.zips import ZIP
from railcst.readers.grid import Grid, grid_of_sheet
from railcst.readers.workbook_xml import ODS_CONTENT, Formulas, check_size, with_marks_kept

#: The first cell of a report. Saved beside its case, a report must not be read as more tables.
REPORT_MARK = "railcst assessment report"
#: The first cell of the template's own guide, which is no table and needs no note.
GUIDE_MARK = "How to fill this in"

#: An xlsx file with a password is kept in the old container, under this name.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class Workbook(NamedTuple):
    sheets: list[Grid]
    may_be_uncalculated: bool = False


def read_workbook(data: bytes, place: Place) -> Workbook:
    try:
        book = _zipped(data, place) if data.startswith(ZIP) else _old(data, place)
    except PasswordError:
        message, fix = "This workbook has a password.", "Save a copy without one."
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError):
        message = "This is damaged, or is no workbook."
        fix = "Open it in a spreadsheet program and save it as .xlsx. Unpack a zip file first."
    else:
        firsts = [grid.lines[0].cells[0] if grid.lines else "" for grid in book.sheets]
        kept = [e for e, first in zip(book.sheets, firsts, strict=True) if first != GUIDE_MARK]
        return book._replace(sheets=[] if firsts[:1] == [REPORT_MARK] else kept)
    raise InputError.of(place, message, fix)


def _old(data: bytes, place: Place) -> Workbook:
    from railcst.readers.workbook_xls import read_xls  # Slow to load, and xls is rare.

    try:
        return Workbook(read_xls(data, place))
    except InputError:
        raise
    except Exception as error:  # xlrd meets a damaged file with any kind of exception.
        has_password = _ENCRYPTED in data or "encrypted" in str(error)
        raise PasswordError if has_password else CalamineError from None


def _zipped(data: bytes, place: Place) -> Workbook:
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_size(archive, place)
    formulas = Formulas(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(with_marks_kept(archive, formulas) or data))
    is_ods = ODS_CONTENT in archive.namelist()
    sheets = [_grid(book, sheet, place, is_ods=is_ods) for sheet in book.sheets_metadata]
    return Workbook(sheets, formulas.may_be_uncalculated)


def _grid(book: CalamineWorkbook, about: SheetMetadata, file: Place, *, is_ods: bool) -> Grid:
    # From 0.12 calamine asks for an argument that earlier versions refuse.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        sheet = book.get_sheet_by_name(about.name)
    ranges = () if is_ods else sheet.merged_cell_ranges or ()
    return grid_of_sheet(
        file._replace(sheet=about.name),
        sheet.to_python(skip_empty_area=False),
        ((top, bottom, left) for (top, left), (bottom, _) in ranges),
        is_hidden=about.visible != SheetVisibleEnum.Visible,
    )
