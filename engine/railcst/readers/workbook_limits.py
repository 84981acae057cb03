"""Measures a zipped workbook before it is opened, since the reader lays out every sheet in full."""

import re
import zipfile
from collections.abc import Iterator

from railcst.common.problems import Place
from railcst.readers.grid import MOST_CELLS, too_many_cells
from railcst.readers.uploads import MOST_UNPACKED_BYTES, too_large_unpacked

_CHUNK = 2**20
_XLSX_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d{1,9})["'][^>]*(?<!/)>""")
_ODS_ROW_OR_CELL = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^>]*)?>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,12})""")


def check_extent(archive: zipfile.ZipFile, name: str) -> None:
    # Python's zipfile never yields more than the size that a member declares.
    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise too_large_unpacked(name)
    cells = 0
    for member in archive.infolist():
        measure = _ods_extent if member.filename == "content.xml" else _xlsx_extent
        cells += measure(_whole_tags(archive, member))
        if cells > MOST_CELLS:
            raise too_many_cells(Place(name))


def _whole_tags(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    with archive.open(member) as file:
        rest = b""
        while chunk := file.read(_CHUNK):
            whole, end, rest = (rest[-_CHUNK:] + chunk).rpartition(b">")
            yield whole + end


def _xlsx_extent(chunks: Iterator[bytes]) -> int:
    """The cells from A1 to the last row and column that hold anything."""
    rows = columns = 0
    for chunk in chunks:
        if found := _XLSX_FILLED_CELL.findall(chunk):
            rows = max(rows, *(int(row) for _, row in found))
            columns = max(columns, *map(_column_number, {letters for letters, _ in found}))
        if rows * columns > MOST_CELLS:
            break
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**power for power, letter in enumerate(letters[:4][::-1]))


def _ods_extent(chunks: Iterator[bytes]) -> int:
    """As for xlsx, summed over the sheets. One tag can stand for a million rows."""
    before = rows = columns = row = column = 0
    for chunk in chunks:
        for tag, attributes in _ODS_ROW_OR_CELL.findall(chunk):
            repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
            if tag == b"table":
                before, rows, columns, row = before + rows * columns, 0, 0, 0
            elif tag == b"table-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if b"value-type" in attributes:
                    rows, columns = row, max(columns, column)
    return before + rows * columns
