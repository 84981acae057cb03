"""CSV and TSV, whichever delimiter they use."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from railcst.common.problems import InputError, Place
from railcst.common.words import as_column
from railcst.readers.grid import MOST_CELLS, Cell, Grid, lines_of, tidy, too_many_cells
from railcst.readers.layouts import CONTRACT_LAYOUTS

_DELIMITERS = ",;\t"
_ROWS_SAMPLED = 40
_SAMPLE = 200_000
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\n]*$', re.IGNORECASE | re.MULTILINE)


def read_delimited(text: str, name: str) -> Grid:
    place = Place(name)
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda delimiter: _fit(text[:_SAMPLE], delimiter))
    if text.count(delimiter) > MOST_CELLS or text.count("\n") > MOST_CELLS:
        raise too_many_cells(place)
    return Grid(place, lines_of(_rows(text, delimiter, place), place), delimiter)


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ")


def _fit(sample: str, delimiter: str) -> tuple[int, int]:
    """The most known headings, then the most cells, that the delimiter lays bare in one row."""
    best = (0, 0)
    with suppress(csv.Error):
        for row in islice(filter(any, _reader(sample, delimiter)), _ROWS_SAMPLED):
            names = [as_column(cell[:100]) for cell in row[:200]]
            is_eurostat = len(row) > 1 and row[0].strip().casefold().endswith(
                ("\\time", "\\time_period")
            )
            best = max(
                best,
                (
                    sum(name in CONTRACT_LAYOUTS.every_column for name in names) + 99 * is_eurostat,
                    len(row),
                ),
            )
    return best


def _rows(text: str, delimiter: str, place: Place) -> Iterator[list[Cell]]:
    number = 0
    unclosed = "A quotation mark opens in this row and never closes."
    try:
        # The mark at the end is swallowed only by a quotation that is still open.
        rows = _reader(f"{text}\n\0", delimiter)
        for number, row in enumerate(rows, start=1):
            if row == ["\0"] and next(rows, None) is None:
                return
            if row and "\0" in row[-1]:
                message = unclosed if row[-1].endswith("\n\0") else "This is not plain text."
                raise InputError.of(place._replace(row=number), message, "Retype the row.")
            yield [tidy(cell) for cell in row]
    except csv.Error:
        fix = "Close the quotation, or check that this is the right file."
        raise InputError.of(place._replace(row=number + 1), unclosed, fix) from None
