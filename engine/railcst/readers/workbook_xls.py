"""Excel's old format. xlrd reads it, since calamine cannot tell which digits are raised."""

import io
import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

import olefile  # type: ignore[import-untyped, unused-ignore]
import xlrd  # type: ignore[import-untyped, unused-ignore]

from railcst.common.problems import Place
from railcst.readers.grid import NOT_CALCULATED, RAISED, Grid, grid_of_sheet

#: The kinds of record that list a sheet, hold a formula, and end a sheet.
_SHEET, _FORMULA, _END = 0x85, 0x06, 0x0A
#: What a program stores as a formula's result: 0, or empty text.
_NO_RESULT = re.compile(rb"\0{8}|\x03\0{5}\xff\xff")
#: The tokens of a formula such as "4+5", which cannot be 0.
_SUM_OF_NUMBERS = re.compile(rb"(?:\x1e(?!\0\0)..|\x03)+", re.DOTALL)
_SUPERSCRIPT, _MOST_COLUMNS = 1, 256


def read_xls(data: bytes, file: Place) -> list[Grid]:
    # xlrd's own reader of the container runs out of memory if a damaged file has a loop in it.
    container = olefile.OleFileIO(io.BytesIO(data))
    stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    book = xlrd.open_workbook(
        file_contents=stream, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    uncalculated = _uncalculated(stream) or [set() for _ in book.sheets()]
    return [_grid(*each, file) for each in zip(book.sheets(), uncalculated, strict=True)]


def _grid(sheet: Any, uncalculated: set[tuple[int, int]], file: Place) -> Grid:
    def value(row: int, column: int) -> object:
        if (row, column) in uncalculated:
            return NOT_CALCULATED
        return _value(sheet, row, column) if column < sheet.row_len(row) else ""

    columns = range(min(sheet.ncols, _MOST_COLUMNS))
    rows = ([value(row, at) for at in columns if sheet.row_len(row)] for row in range(sheet.nrows))
    merged = ((top, end - 1, left) for top, end, left, _ in sheet.merged_cells)
    place = file._replace(sheet=sheet.name)
    return grid_of_sheet(place, rows, merged, is_hidden=bool(sheet.visibility))


def _value(sheet: Any, row: int, column: int) -> object:
    kind, value, book = sheet.cell_type(row, column), sheet.cell_value(row, column), sheet.book
    if kind == xlrd.XL_CELL_DATE:
        with suppress(OverflowError, ValueError):
            return xlrd.xldate_as_datetime(value, book.datemode)
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(value, "#ERROR")
    if runs := sheet.rich_text_runlist_map.get((row, column)):
        return "".join(
            value[start:end].translate(RAISED if is_raised else {})
            for (start, font), (end, _) in pairwise([(0, 0), *runs, (len(value), 0)])
            for is_raised in [book.font_list[font].escapement == _SUPERSCRIPT]
        )
    return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value


def _uncalculated(stream: bytes) -> list[set[tuple[int, int]]]:
    """For each worksheet, the rows and columns of the formulas that show no sign of calculation.

    The format has no mark for them. A result of 0 is trusted only if some formula has another.
    """
    listed = (body for kind, body in _records(stream, 0) if kind == _SHEET and body[5] == 0)
    starts = (int.from_bytes(body[:4], "little") for body in listed)
    sheets = [[body for kind, body in _records(stream, at) if kind == _FORMULA] for at in starts]
    is_calculated = any(not _NO_RESULT.match(body, 6) for sheet in sheets for body in sheet)
    return [
        {
            struct.unpack_from("<HH", body)
            for body in sheet
            if _NO_RESULT.match(body, 6)
            if not is_calculated or _SUM_OF_NUMBERS.fullmatch(body, 22)
        }
        for sheet in sheets
    ]


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    kind = None
    while kind != _END and at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : (at := at + 4 + size)]
