"""CSV and TSV, whichever delimiter they use."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import islice

from railcst.common.problems import InputError, Place
from railcst.common.words import as_column
from railcst.readers.grid import MOST_CELLS, Cell, Grid, lines_of, tidy, too_many_cells
from railcst.readers.layouts import CONTRACT_LAYOUTS
from railcst.readers.notation import is_number

_DELIMITERS = ",;\t"
_ROWS_OF_HEADINGS, _ROWS_SAMPLED = 40, 200
_EUROSTAT_KEYS = re.compile(r",.*\\time(_period)?\s*$", re.IGNORECASE)
_SAMPLE = 200_000
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\n]*$', re.IGNORECASE | re.MULTILINE)


def read_delimited(text: str, place: Place) -> Grid:
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda delimiter: _score(text[:_SAMPLE], delimiter))
    if text.count(delimiter) > MOST_CELLS or text.count("\n") > MOST_CELLS:
        raise too_many_cells(place)
    return Grid(place, lines_of(_rows(text, delimiter, place), place), delimiter)


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ")


def _score(sample: str, delimiter: str) -> tuple[int, ...]:
    """The right delimiter gives the most known headings, then rows of figures, then cells."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows += islice(filter(any, _reader(sample, delimiter)), _ROWS_SAMPLED)
    tops = rows[:_ROWS_OF_HEADINGS]
    # A comma also cuts "Belgium;37,30" in two, but leaves the true delimiter in a cell.
    cut = [row[:20] for row in rows if row[1:] and not re.search("[;\t]", "".join(row[:20]))]
    with_figures = sum(any(map(is_number, row)) for row in cut)
    known, widest = (max(map(each, tops), default=0) for each in (_headings_in, len))
    return known, with_figures, len(cut), widest


def _headings_in(row: list[str]) -> int:
    names = [as_column(cell[:100]) for cell in row[:200]]
    # Eurostat's first heading decides. It has commas in it, as in "freq,unit,geo\\TIME_PERIOD".
    is_eurostat = any(_EUROSTAT_KEYS.search(cell) for cell in row[:-1][:2])
    return sum(name in CONTRACT_LAYOUTS.every_column for name in names) + 99 * is_eurostat


def _rows(text: str, delimiter: str, place: Place) -> Iterator[list[Cell]]:
    tidied = cache(tidy)  # Equal cells then share their memory.
    number, unclosed = 0, "A quotation mark opens in this row and never closes"
    # The mark at the end is swallowed only by a quotation that is still open.
    rows = _reader(f"{text}\n\0", delimiter)
    try:
        for number, row in enumerate(rows, start=1):
            if row == ["\0"] and next(rows, None) is None:
                return
            if row and "\0" in row[-1]:
                message = unclosed if row[-1].endswith("\n\0") else "This is not plain text"
                raise InputError.of(place._replace(row=number), f"{message}.", "Retype the row.")
            yield list(map(tidied, row))
    except csv.Error:
        message = f"{unclosed}, or a cell has more than {csv.field_size_limit():,} characters."
        fix = "Close the quotation, or shorten the cell."
        raise InputError.of(place._replace(row=number + 1), message, fix) from None
