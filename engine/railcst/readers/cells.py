"""Cells that hold something other than a figure or a date, as people type them."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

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
_FOOTNOTE_MARK = re.compile(r" ?\(?[*†‡⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}\)?$")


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


def read_outcome(cell: Cell) -> str:
    return read_choice(cell, ("passed", "failed", "not reached", "unknown"))


def read_register(cell: Cell) -> bool:
    """Whether it is complete."""
    words = TRUTHS | {"complete": True, "incomplete": False, "not_complete": False}
    if (word := as_column(read_text(cell))) not in words:
        fix = 'Write "complete" if the accidents table has the whole year, or else nothing.'
        raise BadValue(f"{quoted(cell)} does not say whether the register is complete.", fix)
    return words[word]
