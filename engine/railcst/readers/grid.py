"""A sheet or a text file as rows of cells, before anything is known of what they mean."""

import datetime
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, TypeAlias

from railcst.common.problems import InputError, Place

MOST_ROWS = 200_000
MOST_COLUMNS = 300
MOST_CELLS = 5_000_000
_MOST_TITLES = 40
#: Stands in a cell whose formula has no result yet.
NOT_CALCULATED = "#NOT-CALCULATED"
#: Turns a footnote mark that is only formatted as raised into one that no number can absorb.
RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")


#: Text is stripped. A workbook's numbers and dates need no guessing, so they keep their type.
Cell: TypeAlias = str | Decimal | datetime.date


class Line(NamedTuple):
    number: int
    cells: list[Cell]

    def cell(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    def clipped(self) -> "Line":
        """Without the cells past the widest table that is read."""
        is_too_wide = len(self.cells) > MOST_COLUMNS
        return Line(self.number, self.cells[:MOST_COLUMNS]) if is_too_wide else self


@dataclass(frozen=True)
class Grid:
    place: Place
    #: Without the blank ones.
    lines: list[Line]
    #: Empty for a workbook.
    delimiter: str = ""
    #: By row number and position: what a cell shows that is merged with one above it.
    merged: Mapping[tuple[int, int], Cell] = field(default_factory=dict)
    is_hidden: bool = False

    @property
    def top(self) -> list[Line]:
        """The lines among which a heading is sought."""
        return self.lines[:_MOST_TITLES]

    def at(self, line: Line, column: str = "") -> Place:
        return Place(self.place.file, self.place.sheet, line.number, column)

    def label(self, position: int, heading: object) -> str:
        """How a message names a column."""
        typed = str(heading)[:80]
        return typed if self.delimiter else f"{column_letter(position)} ({typed})"


def lines_of(rows: Iterable[list[Cell]], place: Place) -> list[Line]:
    """Numbered as a spreadsheet numbers them."""
    lines, cells = [], 0
    for number, row in enumerate(rows, start=1):
        if row.count("") < len(row):
            lines.append(Line(number, row))
            cells += len(row)
            if len(lines) > MOST_ROWS or cells > MOST_CELLS:
                raise too_many_cells(place)
    return lines


def grid_of_sheet(
    place: Place,
    rows: Iterable[Iterable[object]],
    merged: Iterable[tuple[int, int, int]],
    *,
    is_hidden: bool,
) -> Grid:
    """Each of `merged` is a first row, a last row and a first column, all counted from 0."""
    read = lru_cache(maxsize=None, typed=True)(_cell_of)  # Equal cells then share their memory.
    lines = lines_of((list(map(read, row)) for row in rows), place)
    by_row = {line.number - 1: line for line in lines}
    end = max(by_row, default=0)
    shown = (
        ((row + 1, column), by_row[first].cell(column) if first in by_row else "")
        for first, last, column in merged
        for row in range(first + 1, min(last, end) + 1)
    )
    return Grid(place, lines, merged=dict(islice(shown, MOST_CELLS)), is_hidden=is_hidden)


def too_many_cells(place: Place) -> InputError:
    message = f"This has more than the limit of {MOST_ROWS:,} rows or {MOST_CELLS:,} cells."
    return InputError.of(place, message, "Delete what lies beyond the table, or split it.")


def tidy(text: str) -> str:
    """With every kind of space as a plain one, and none at either end."""
    if not text.isascii():
        text = text.translate(dict.fromkeys((0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF, 0xAD)))
    return " ".join(text.split())


def _cell_of(value: object) -> Cell:
    """A workbook's value. Past the 15 digits that a spreadsheet shows lies only binary noise."""
    match value:
        case str():
            return tidy(value)
        case bool():
            return "yes" if value else "no"
        case int() | float() if math.isfinite(value):
            return Decimal(f"{value:.15g}")
        case datetime.datetime():
            return value.date()
        case datetime.date():
            return value
    return str(value)


def column_letter(position: int) -> str:
    """A for 0, and AA for 26."""
    from xlsxwriter.utility import xl_col_to_name  # Slow to load, and CSV has no use for it.

    return str(xl_col_to_name(position))
