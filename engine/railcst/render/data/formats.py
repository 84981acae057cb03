"""Writes a result's fields as JSON, CSV or a workbook, where text must never become a formula."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from railcst.common.numbers import in_full
from railcst.common.unknown import Number, Unknown
from railcst.common.words import listed, printable
from railcst.logic.vocabulary import state_of
from railcst.readers.cells import FORMULA_STARTS
from railcst.rulebook.rulebook import Rulebook

FORMAT_VERSION = 1
#: What xlsxwriter is to let people type in a cell.
AMOUNT: dict[str, Any] = {"validate": "decimal", "criteria": ">=", "value": 0}
COUNT = AMOUNT | {"validate": "integer"}

#: A workbook's cell holds a float, which is exact to this many digits.
_DIGITS_OF_A_CELL = 15
_WIDEST_COLUMN = 70

#: By name, in order, with exact numbers. JSON nests them all; a table takes those of its columns.
Fields: TypeAlias = dict[str, Any]
Value: TypeAlias = Number | str | bool | date | Unknown | None


class Sheet(NamedTuple):
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]

    def as_csv(self) -> str:
        rows = ([_guarded(_text(value)) for value in row] for row in (self.headings, *self.rows))
        csv.writer(file := io.StringIO(), lineterminator="\n").writerows(rows)
        return file.getvalue()


def sheet_of(name: str, rows: Iterable[Mapping[str, Any]], columns: Sequence[str] = ()) -> Sheet:
    """If no columns are named, every field of the rows is one."""
    if not columns:
        rows = list(rows)
        columns = list(dict.fromkeys(name for row in rows for name in row))
    return Sheet(name, columns, [[row.get(each) for each in columns] for row in rows])


def csv_text(rows: Iterable[Mapping[str, Any]], columns: Sequence[str] = ()) -> str:
    return sheet_of("", rows, columns).as_csv()


def json_text(fields: Fields) -> str:
    return json.dumps(fields, indent=1, default=_plain) + "\n"


def head_fields(rulebook: Rulebook) -> Fields:
    """What every JSON document opens with."""
    return {
        "format_version": FORMAT_VERSION,
        "rulebook": {
            "name": rulebook.name,
            "title": rulebook.title,
            "readings": list(rulebook.readings),
            "proposals": list(rulebook.proposals),
            "caveat": caveat_on_proposals(rulebook),
            "digest": rulebook.digest,
        },
    }


def caveat_on_proposals(rulebook: Rulebook) -> str | None:
    proposals = listed(rulebook.proposals)
    return f"These results rest on a proposal, not law: {proposals}." if proposals else None


def workbook_bytes(sheets: Iterable[Sheet], *, is_exact: bool = False) -> bytes:
    with new_workbook(file := io.BytesIO()) as workbook:
        for sheet in sheets:
            add_sheet(workbook, sheet, is_exact=is_exact)
    return file.getvalue()


def new_workbook(file: io.BytesIO) -> Any:
    import xlsxwriter  # Slow to load, and few commands need it.

    return xlsxwriter.Workbook(file, {"in_memory": True})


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
            elif text := _text(value):
                worksheet.write_string(line, column, text)
                widths[column] = max(widths[column], len(text))
    for column, width in enumerate(widths):
        worksheet.set_column(column, column, min(width + 2, _WIDEST_COLUMN))
    worksheet.freeze_panes(1, 0)
    return worksheet


def _fits_a_number_cell(value: Number, is_exact: bool) -> bool:
    is_too_long = is_exact and len(in_full(value).replace(".", "").strip("0")) > _DIGITS_OF_A_CELL
    return not (isinstance(value, bool) or is_too_long)


def _text(value: Value) -> str:
    if value is None or isinstance(value, Unknown):
        return ""
    if isinstance(value, date):
        return value.isoformat()
    return printable(state_of(value)) if isinstance(value, str | bool) else in_full(value)


def _guarded(text: str) -> str:
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text


def _plain(value: object) -> object:
    match value:
        case Fraction():
            return value.numerator if value.denominator == 1 else float(value)
        case Unknown():
            return None
        case date():
            return value.isoformat()
    raise TypeError(f"JSON has no form for {value!r}")
