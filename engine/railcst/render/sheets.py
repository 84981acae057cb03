"""A table on its way into CSV or a workbook, where text must never become a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from railcst.common.numbers import in_full
from railcst.common.unknown import Number, Unknown
from railcst.common.words import printable
from railcst.logic.vocabulary import state_of
from railcst.readers.cells import FORMULA_STARTS

#: A workbook's cell holds a float, which is exact to this many digits.
_DIGITS_OF_A_CELL = 15
_WIDEST_COLUMN = 70

Value = Number | str | bool | Unknown | None


class Sheet(NamedTuple):
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]


def sheet_of(name: str, rows: Iterable[dict[str, Value]], headings: Sequence[str] = ()) -> Sheet:
    """Its columns are `headings`, then any other key of a row."""
    rows = list(rows)
    headings = list(dict.fromkeys([*headings, *(key for row in rows for key in row)]))
    return Sheet(name, headings, [[row.get(key) for key in headings] for row in rows])


def csv_text(sheet: Sheet) -> str:
    file = io.StringIO()
    rows = ([_guarded(text_of(value)) for value in row] for row in (sheet.headings, *sheet.rows))
    csv.writer(file, lineterminator="\n").writerows(rows)
    return file.getvalue()


@contextmanager
def new_workbook(file: io.BytesIO) -> Iterator[Any]:
    import xlsxwriter  # Slow to load, and few commands need it.

    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        yield workbook


def add_sheet(workbook: Any, sheet: Sheet, *, is_exact: bool = False) -> Any:
    """With `is_exact`, a number too long for a cell is kept whole, as text."""
    worksheet = workbook.add_worksheet(sheet.name)
    bold = workbook.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EDF2"})
    widths = [len(heading) for heading in sheet.headings]
    for column, heading in enumerate(sheet.headings):
        worksheet.write_string(0, column, printable(heading), bold)
    for line, row in enumerate(sheet.rows, 1):
        for column, value in enumerate(row):
            if isinstance(value, Number) and _fits_a_number_cell(value, is_exact):
                worksheet.write_number(line, column, float(value))
                widths[column] = max(widths[column], len(f"{float(value):.11g}"))
            elif text := text_of(value):
                worksheet.write_string(line, column, text)
                widths[column] = max(widths[column], len(text))
    for column, width in enumerate(widths):
        worksheet.set_column(column, column, min(width + 2, _WIDEST_COLUMN))
    worksheet.freeze_panes(1, 0)
    return worksheet


def workbook_bytes(sheets: Iterable[Sheet], *, is_exact: bool = False) -> bytes:
    file = io.BytesIO()
    with new_workbook(file) as workbook:
        for sheet in sheets:
            add_sheet(workbook, sheet, is_exact=is_exact)
    return file.getvalue()


def text_of(value: Value) -> str:
    if value is None or isinstance(value, Unknown):
        return ""
    return printable(state_of(value)) if isinstance(value, str | bool) else in_full(value)


def _fits_a_number_cell(value: Number, is_exact: bool) -> bool:
    is_too_long = is_exact and len(in_full(value).replace(".", "").strip("0")) > _DIGITS_OF_A_CELL
    return not (isinstance(value, bool) or is_too_long)


def _guarded(text: str) -> str:
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text
