"""Cells that hold something other than a figure, as people type them."""

import datetime
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any

from railcst.case.rows import MONTHS_ADVICE, YEARS, BadValue
from railcst.common.countries import country_advice, country_code
from railcst.common.numbers import in_full
from railcst.common.words import as_column, quoted, suggest
from railcst.readers.grid import NOT_CALCULATED, Cell
from railcst.readers.notation import (
    LONGEST_TEXT,
    is_number,
    not_calculated,
    read_number,
    without_markers,
)

#: A row's flags may name each of its columns. This is what a workbook's cell can hold.
_LONGEST_FLAGS = 32_767
FORMULA_STARTS = ("=", "+", "-", "@")

_YES = (
    *("yes", "y", "true", "1", "ja", "wahr", "oui", "vrai", "da", "áno", "jā", "ano", "tak"),
    *("taip", "jah", "kyllä", "igen", "si", "sí", "sì", "sim", "iva", "да", "ναι"),
)
_NO = ("no", "n", "false", "0", "nein", "falsch", "non", "faux", "ne", "nie", "nē")
TRUTHS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
_INDICATOR_PREFIX = re.compile(r"^(?:nrv|cst|indicator)\W*", re.IGNORECASE)
_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
_DAY_AND_MONTH = re.compile(r"([0-9]{1,2})[/-]([0-9]{1,2})[/-][0-9]{4}")
_TIME_OF_DAY = re.compile(r"[ T,]+\d{1,2}:\d{2}.*")
_FOOTNOTE_MARK = re.compile(r" ?\(?[*†‡⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}\)?$")
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


def read_text(cell: Cell, longest: int = LONGEST_TEXT) -> str:
    if cell == NOT_CALCULATED:
        raise not_calculated()
    text = in_full(read_number(cell)) if isinstance(cell, Decimal) else str(cell)
    if len(text) > longest:
        raise BadValue(f"This text is longer than {longest:,} characters.", "Shorten it.")
    # The apostrophe that keeps text from becoming a formula in CSV is no part of the text.
    return text[1:] if text.startswith("'") and text[1:].startswith(FORMULA_STARTS) else text


def read_flags(cell: Cell) -> tuple[str, ...]:
    flags = (flag.strip() for flag in read_text(cell, _LONGEST_FLAGS).split(";"))
    return tuple(filter(None, flags))


def country_in(cell: Cell) -> str | None:
    """The code of the country that the cell names, whatever marks follow the name."""
    if not isinstance(cell, str) or len(cell) > LONGEST_TEXT:
        return None
    text = str(without_markers(cell))
    return country_code(text if text.isascii() else _FOOTNOTE_MARK.sub("", text))


def read_country(cell: Cell) -> str:
    if not (code := country_in(text := read_text(cell))):
        raise BadValue(f"{quoted(text)} is not a country.", country_advice(text))
    return code


@lru_cache(maxsize=1024)
def year_in(cell: Cell) -> int | None:
    bare = _FOOTNOTE_MARK.sub("", str(without_markers(cell))) if isinstance(cell, str) else cell
    if is_number(bare):
        for mark in (".", ","):
            with suppress(BadValue):
                if (year := read_number(bare, mark)).denominator == 1 and year.numerator in YEARS:
                    return year.numerator
    return None


def read_year(cell: Cell) -> int:
    if year := year_in(cell):
        return year
    if cell == NOT_CALCULATED:
        raise not_calculated()
    raise BadValue(f"{quoted(cell)} is not a year.", "Write the year alone, with four digits.")


def read_months(cell: Cell) -> int:
    if is_number(cell) and (months := read_number(cell, ".")).denominator == 1:
        return months.numerator
    raise BadValue(f"{quoted(read_text(cell))} is not a number of months.", MONTHS_ADVICE)


def read_indicator(cell: Cell) -> str:
    """ "1.1" for "1,1" or "NRV 1.1", and "2" for "2.0". The rulebook says which ones exist."""
    if isinstance(cell, datetime.date):
        fix = 'Format the column as text and retype it, or write it as "NRV 1.1".'
        raise BadValue(f"The spreadsheet has turned this indicator into the date {cell}.", fix)
    text = _INDICATOR_PREFIX.sub("", read_text(cell)).rstrip(".")
    return in_full(read_number(text.replace(",", "."), ".")) if is_number(text) else text


def read_yes_or_no(cell: Cell) -> bool:
    word = as_column(read_text(cell))
    if word not in TRUTHS:
        raise BadValue(f"{quoted(cell)} is neither yes nor no.", "Write yes or no.")
    return TRUTHS[word]


def read_choice(cell: Cell, choices: Iterable[str]) -> str:
    by_letters = {as_column(choice): choice for choice in choices}
    if (word := as_column(read_text(cell))) not in by_letters:
        message = f"{quoted(cell)} is not one of the values of this column."
        raise BadValue(message, suggest(str(cell), by_letters.values()))
    return by_letters[word]


def read_register(cell: Cell) -> bool:
    """Whether it is complete."""
    words = TRUTHS | {"complete": True, "incomplete": False, "not_complete": False}
    if (word := as_column(read_text(cell))) not in words:
        fix = 'Write "complete" if the accidents table has the whole year, or else nothing.'
        raise BadValue(f"{quoted(cell)} does not say whether the register is complete.", fix)
    return words[word]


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


_read_outcome = partial(read_choice, choices=("passed", "failed", "not reached", "unknown"))

#: Any other column that holds no figure is text.
READERS: dict[str, Callable[..., Any]] = {
    "country": read_country,
    "indicator": read_indicator,
    **dict.fromkeys(("year", "from_year", "basis_from", "basis_to"), read_year),
    **dict.fromkeys(("checked_from", "checked_to"), read_year),
    "date": read_date,
    **dict.fromkeys(("sent", "due", "received"), read_day),
    "register": read_register,
    "months": read_months,
    "flags": read_flags,
    **dict.fromkeys(("step_1", "step_2"), _read_outcome),
    **dict.fromkeys(("provisional", "details_awaited", "only_investigated"), read_yes_or_no),
}
