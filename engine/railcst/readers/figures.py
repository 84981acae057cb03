"""The one path from a cell to a figure: its markers, its decimal mark, its unit and its checks.

A table that has years, countries or indicators across its columns is first laid out as entries.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from railcst.case.rows import BadValue, check_count, checked_amount
from railcst.common.columns import RATES, TRAFFIC
from railcst.common.problems import InputError, Place
from railcst.common.unknown import Number
from railcst.readers import grid
from railcst.readers.grid import Cell
from railcst.readers.intake import Intake
from railcst.readers.notation import (
    COMMA,
    bare_figure,
    flags_in,
    is_unknown,
    marks_shown,
    read_number,
)
from railcst.readers.units import check_national_traffic, check_rate, without_unit

_MONEY = ("_eur", "_gbp")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


class FigureKind(NamedTuple):
    """What some figures count, and in what unit."""

    column: str
    is_count: bool = False
    #: None where no unit is given.
    factor: Number | None = None
    #: Whether traffic too small for a country is no sign of a wrong unit.
    may_be_small: bool = False


class Entry(NamedTuple):
    """One figure, with all that its table says about it."""

    kind: FigureKind
    cell: Cell
    place: Place
    #: The rest of its row, such as the country and the year.
    keys: Mapping[str, Any]
    flags: Sequence[str] = ()


def read_figure(cell: Cell, kind: FigureKind, mark: str | None) -> Number | None:
    """None for a figure that is unknown."""
    if is_unknown(bare := bare_figure(cell)):
        return None
    if kind.factor is None:
        bare = without_unit(bare, kind.column)
        # No sum of money has three decimals.
        is_typed_money = kind.column.endswith(_MONEY) and isinstance(bare, str)
        if is_typed_money and not mark and _THOUSANDS.fullmatch(str(bare)):
            bare = re.sub(r"\D", "", str(bare))
    value = read_number(bare, mark, is_whole=kind.is_count)
    if kind.is_count:
        check_count(value)
    elif kind.factor is not None:
        value *= kind.factor
    if kind.column in TRAFFIC and not kind.may_be_small:
        check_national_traffic(value, kind.column)
    if kind.column in RATES:
        check_rate(value, kind.column)
    return checked_amount(value)


def decimal_marks(cells: Mapping[str, Iterable[Cell]], delimiter: str) -> dict[str, str | None]:
    """The mark that each column's cells show, or else the others'. None for neither, or both."""
    shown = {n: marks_shown(without_unit(c, n) for c in each) for n, each in cells.items()}
    in_all = frozenset().union(*shown.values())
    if not in_all and delimiter == COMMA:
        # Points are decimal here by custom, but that says nothing of a quoted comma.
        return dict.fromkeys(shown, "")
    marks = {name: own if own or name.endswith(_MONEY) else in_all for name, own in shown.items()}
    return {name: min(each) if len(each) == 1 else None for name, each in marks.items()}


def within_the_limit(entries: Iterable[Entry], place: Place) -> list[Entry]:
    kept = list(islice(entries, grid.MOST_ROWS + 1))
    if len(kept) > grid.MOST_ROWS:
        message = f"This has more than the limit of {grid.MOST_ROWS:,} figures."
        raise InputError.of(place, message, "Keep the countries and years that you need.")
    return kept


def values_of(
    entries: Sequence[Entry], delimiter: str, intake: Intake
) -> Iterator[tuple[Entry, Number | None]]:
    """Each entry with its number. One that cannot be read is reported, and left out."""
    cells: dict[str, set[Cell]] = {}
    for entry in entries:
        cells.setdefault(entry.kind.column, set()).add(entry.cell)
    marks = decimal_marks(cells, delimiter)
    for entry in entries:
        try:
            yield entry, read_figure(entry.cell, entry.kind, marks[entry.kind.column])
        except BadValue as refusal:
            intake.refuse(entry.place, refusal.message, refusal.fix)
        if intake.has_too_many_errors:
            return


def add_statistics(figures: Iterable[tuple[Entry, Number | None]], intake: Intake) -> None:
    """Each becomes a row, so that it keeps its own cell as its origin."""
    for (kind, cell, place, keys, flags), value in figures:
        marks = tuple(dict.fromkeys((*flags, *flags_in(cell))))
        values = {**keys, kind.column: value, "flags": marks}
        intake.add("statistics", place._replace(column=""), {kind.column: place.column}, values)
