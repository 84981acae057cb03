"""Dates as people type them, and as spreadsheets keep them."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal

from railcst.case.rows import YEARS, BadValue
from railcst.common.words import quoted
from railcst.readers.cells import read_text
from railcst.readers.grid import Cell

_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
_DAY_AND_MONTH = re.compile(r"([0-9]{1,2})[/-]([0-9]{1,2})[/-][0-9]{4}")
_TIME_OF_DAY = re.compile(r"[ T,]+\d{1,2}:\d{2}.*")
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


def shows_day_first(dates: Iterable[Cell]) -> bool | None:
    """Whether 03/04 is in April, as the other dates of its table show. None if they do not."""
    pairs = (map(int, found.groups()) for e in dates if (found := _DAY_AND_MONTH.match(str(e))))
    shown = {one > other for one, other in pairs if max(one, other) > len(_MONTHS)}
    return shown.pop() if len(shown) == 1 else None


def read_date(cell: Cell, day_first: bool | None = None) -> tuple[int, datetime.date | None]:
    """The year, and the day where it is beyond doubt. Only the year bears on a verdict."""
    if isinstance(cell, datetime.date):
        # A year alone, typed into a cell that is formatted for dates, becomes a day of 1905.
        number = (cell - _SPREADSHEET_EPOCH).days
        return (number, None) if number in YEARS else (cell.year, cell)
    if re.fullmatch(r"[2-7][0-9]{4}(\.[0-9]+)?", str(cell)):  # A date in a cell with no format.
        return read_date(_SPREADSHEET_EPOCH + datetime.timedelta(days=int(Decimal(cell))))
    text = _TIME_OF_DAY.sub("", read_text(cell)).casefold()
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    parts = re.findall(r"[0-9]+|[^\W\d_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", "", text))
    years = [part for part in parts if len(part) == 4 and part.isdigit() and int(part) in YEARS]
    rest = [part for part in parts if part not in years]
    if len(years) == 1:
        year = int(years[0])
        day_first = False if parts[0] == years[0] else ("." in text or day_first)
        if days := _days(year, rest, day_first):
            return year, days.pop() if len(days) == 1 else None
        words = [part for part in rest if not part.isdigit()]
        has_a_foreign_month = words and len(rest) == len(words) + 1 and not any(map(_month, words))
        if not rest or (len(rest) == 1 and _month(rest[0])) or has_a_foreign_month:
            return year, None
    fix = "Write it as 2023-02-28, with four digits for the year."
    raise BadValue(f"{quoted(cell)} is not a date with a clear year.", fix)


def read_day(cell: Cell, day_first: bool | None = None) -> datetime.date:
    if day := read_date(cell, day_first)[1]:
        return day
    raise BadValue(f"{quoted(cell)} could mean more than one day.", "Write it as 2023-02-28.")


def _month(text: str) -> int:
    if text.isdigit():
        return int(text) if 1 <= int(text) <= len(_MONTHS) else 0
    return next((n for n, name in enumerate(_MONTHS, 1) if name.startswith(text) and text[2:]), 0)


def _days(year: int, parts: list[str], day_first: bool | None) -> set[datetime.date]:
    """Each day that the parts can mean: 03/04 is another one in America."""
    days = []
    for order in (parts[::-1], parts) if day_first else (parts, parts[::-1]):
        with suppress(ValueError, OverflowError):
            month, day = order
            days.append(datetime.date(year, _month(month), int(day)))
    return set(days if day_first is None else days[:1])
