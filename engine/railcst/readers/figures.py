"""Reads figures, each with the unit and the decimal mark that hold for it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from railcst.case import rows
from railcst.case.rows import BadValue
from railcst.common.columns import TRAFFIC
from railcst.common.problems import Place
from railcst.common.unknown import Number
from railcst.readers.grid import Cell
from railcst.readers.intake import Intake
from railcst.readers.layouts import RATES
from railcst.readers.markers import bare_figure, flags_in, without_markers
from railcst.readers.notation import decimal_mark, is_unknown, marks_shown, read_number
from railcst.readers.units import check_national_traffic, check_rate


class Measure(NamedTuple):
    """What a run of figures measures."""

    column: str
    is_count: bool
    #: None where no unit is given.
    factor: Number | None = None


class Entry(NamedTuple):
    """One figure of a table that has the years or the countries across its columns."""

    measure: Measure
    cell: Cell
    place: Place
    #: The country and the year, and any network or source.
    keys: Mapping[str, Any]
    flags: Sequence[str] = ()


def read_figure(
    cell: Cell, measure: Measure, mark: str | None, *, may_be_small: bool = False
) -> Number | None:
    """None for a figure that is unknown."""
    if is_unknown(bare := bare_figure(cell)):
        return None
    value = read_number(bare, mark, is_whole=measure.is_count)
    if measure.is_count:
        rows.check_count(value)
    elif measure.factor is not None:
        value *= measure.factor
    if measure.column in TRAFFIC and not may_be_small:
        check_national_traffic(value, measure.column)
    if measure.column in RATES:
        check_rate(value, measure.column)
    return rows.checked_amount(value)


def decimal_marks(cells: Mapping[str, Iterable[Cell]], delimiter: str) -> dict[str, str | None]:
    """The mark of each column, as its own cells show it, or else the others'."""
    shown = {name: marks_shown(map(without_markers, set(each))) for name, each in cells.items()}
    in_all = frozenset().union(*shown.values())
    return {name: decimal_mark(shown[name], in_all, delimiter) for name in shown}


def add_entries(entries: Sequence[Entry], delimiter: str, intake: Intake) -> None:
    """Each becomes a row of the statistics, so that it keeps its own cell as its origin."""
    cells: dict[str, list[Cell]] = {}
    for entry in entries:
        cells.setdefault(entry.measure.column, []).append(entry.cell)
    marks = decimal_marks(cells, delimiter)
    for measure, cell, place, keys, flags in entries:
        if intake.is_hopeless:
            return
        is_part = bool(keys.get("network"))
        try:
            value = read_figure(cell, measure, marks[measure.column], may_be_small=is_part)
        except BadValue as refusal:
            intake.refuse(place, refusal)
        else:
            intake.add_figure(measure.column, value, place, keys, [*flags, *flags_in(cell)])
