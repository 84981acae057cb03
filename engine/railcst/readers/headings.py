"""Finds the tables of a grid by their headings, and says which table each one is."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from railcst.case.rows import BadValue
from railcst.common.problems import InputError
from railcst.common.unknown import Number
from railcst.common.words import as_column, listed, quoted
from railcst.readers.cells import country_in
from railcst.readers.column_names import ERAIL, columns_in, meant_by, name_and_unit, names_in
from railcst.readers.grid import MOST_COLUMNS, NOT_CALCULATED, Cell, Grid, Line
from railcst.readers.intake import Intake
from railcst.readers.layouts import FOLLOW_UP, HISTORY, NETWORKS, PARTS, Layout, Layouts
from railcst.readers.notation import DASHES, is_number, is_unknown, not_calculated
from railcst.readers.units import factor_of

#: Columns that people add for their own use.
REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")
#: Columns that `nrv`, `cst` and `requests` write.
_WRITTEN_BY_US = (
    *("missing", "highest_nrv", "european_average", "limit", "states_pooled", "left_out"),
    "asked",
)
#: How railcst heads a column that it lays out only for people to read.
_FOR_PEOPLE = re.compile("#[a-z_]+")
#: How like a column's name a heading must be for that name to be worth a mention.
_FAINTLY = 0.6
#: Beside nothing but casualties, such a column shows a list of accidents.
_NAMES_AN_ACCIDENT = ("date", "description", "event", "location", "occurrence", "place")
#: Ordinary headings are too often like these for a likeness to be an error.
_NEVER_MISSPELT = ("publisher", "released", "months", "type", "checked_for", "checked_from", *PARTS)


class Column(NamedTuple):
    position: int
    name: str
    #: How a message names it.
    label: str
    #: None where the heading gives no unit.
    factor: Number | None = None


def is_heading(line: Line, layouts: Layouts) -> bool:
    line = line.clipped()
    if any(map(is_number, line.cells)):
        return False
    known = columns_in(line, layouts)
    return len(known) > 1 and _layout_of(known, known, layouts) is not None


def heads_a_reply(line: Line, layouts: Layouts) -> bool:
    """Whether this is the hidden heading of a reply. Above it stand labels, in any language."""
    cells = {str(cell).casefold() for cell in line.clipped().cells}
    is_marked = "asked" in cells or any(map(_FOR_PEOPLE.fullmatch, cells))
    return is_marked and "country" in cells and is_heading(line, layouts)


def is_like_a_row(line: Line) -> bool:
    """Whether a line that is in no table looks like data, and so must not be lost in silence."""
    cells = line.clipped().filled
    numbers = sum(map(is_number, cells))
    return numbers > 1 or (numbers == 1 and len(cells) > 2 and any(map(country_in, cells)))


def columns_of_tables(grids: Iterable[Grid], layouts: Layouts) -> set[str]:
    """The columns of each ordinary table that starts near the top of a sheet and has a row."""
    lines = (line for grid in grids for line in grid.top if line is not grid.lines[-1])
    return {e for line in lines if is_heading(line, layouts) for e in columns_in(line, layouts)}


def _layout_of(known: frozenset[str], guessed: frozenset[str], layouts: Layouts) -> Layout | None:
    """Which table these columns make. One that has all its required columns is preferred."""
    figures = guessed.intersection(layouts.figures)
    ruled_out = {
        # A statistics table has a network column too.
        NETWORKS: "year" in known or len(figures) > 1,
        # A misspelt count of accidents looks like the column "accident".
        layouts.accidents: "accident" not in known and not figures <= layouts.casualties,
        layouts.reply: "checked_for" not in known,
    }
    marked = [e for e in layouts.all if guessed.intersection(e.marks) and not ruled_out.get(e)]
    return max(marked, key=lambda each: guessed.issuperset(each.required), default=None)


def tables_in(grid: Grid, layouts: Layouts) -> list[Grid]:
    """One grid for each table, with the titles above it. A grid with no table stays whole."""
    lines, starts = list(grid.lines), list[int]()
    keyed = {at for at, line in enumerate(lines) if _heads_a_key(line)}
    for at in (n for n in range(len(lines)) if not keyed.isdisjoint((n - 1, n, n + 1))):
        if at + 1 < len(lines) and (joined := _joined(lines[at], lines[at + 1], layouts)):
            lines[at : at + 2] = joined
        # A heading that is repeated on each printed page starts no new table.
        elif is_heading(lines[at], layouts) and not (
            starts and lines[at].cells == lines[starts[-1]].cells
        ):
            starts.append(at)
    tops = [0, *(_top_of_titles(lines, start) for start in starts[1:])]
    return [
        replace(grid, lines=[line for line in lines[top:end] if any(map(str, line.cells))])
        for top, end in zip(tops, [*starts[1:], len(lines)], strict=True)
    ]


def _heads_a_key(line: Line) -> bool:
    """Every heading has "country" or "indicator". A long file needs this quick test first."""
    cells = "\n".join(["", *map(str, line.cells)]).lower()
    return "\ncountry" in cells or "\nindicator" in cells


def _top_of_titles(lines: list[Line], start: int) -> int:
    """A line of prose between two tables may belong to either, so both get it."""
    while start and len(lines[start - 1].filled) <= 1:
        start -= 1
    return start


def _joined(upper: Line, lower: Line, layouts: Layouts) -> list[Line] | None:
    """A heading on two rows, as a title and one row; None if these two are no such heading."""
    if any(len(e.cells) > MOST_COLUMNS or any(map(is_number, e.cells)) for e in (upper, lower)):
        return None
    apart = [columns_in(line, layouts) for line in (upper, lower)]
    if apart[0] & apart[1] and is_heading(upper, layouts) and is_heading(lower, layouts):
        return None  # A table with no rows is followed by another.
    title: list[Cell] = []
    heading: list[Cell] = []
    above = ""
    for top, bottom in zip_longest(map(str, upper.cells), map(str, lower.cells), fillvalue=""):
        above = top or (above if bottom else "")  # A merged cell is filled only at its left end.
        heading.append(top if _is_filler(bottom) else _one_heading(top, above, bottom, layouts))
        title.append("" if top in str(heading[-1]) else top)
    joined = Line(lower.number, heading)
    gains = len(columns_in(joined, layouts)) > max(map(len, apart))
    is_one = gains or _gives_units(upper, lower, layouts)
    return [Line(upper.number, title), joined] if is_one else None


def _one_heading(top: str, above: str, bottom: str, layouts: Layouts) -> str:
    ways = (f"{above} {bottom}", f"{bottom} {above}", bottom) if above else (bottom,)
    known = (way for way in ways if name_and_unit(way, layouts)[0] in layouts.every_column)
    return next(known, f"{top} ({bottom})" if top else ways[0])


def _is_filler(cell: str) -> bool:
    return is_unknown(cell) or cell in DASHES


def _gives_units(upper: Line, lower: Line, layouts: Layouts) -> bool:
    below = dict(zip(names_in(upper, layouts), map(str, lower.cells), strict=False))
    has_words = any(not _is_filler(below.get(name, "")) for name in layouts.numbers)
    return has_words and is_heading(upper, layouts) and not country_in(below.get("country", ""))


@dataclass
class Heading:
    """A table's columns. A faulty one stops nothing, so that one try shows every error."""

    grid: Grid
    line: Line
    layout: Layout
    intake: Intake
    columns: dict[str, Column] = field(default_factory=dict)
    #: The columns that are not read.
    others: list[Column] = field(default_factory=list)
    #: The columns whose name or unit was not understood.
    unclear: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.layouts = self.intake.layouts
        self.is_erail = ERAIL in (as_column(str(cell)[:50]) for cell in self.line.cells)
        for at, name in enumerate(names_in(self.line, self.layouts)):
            if cell := str(self.line.cells[at]):
                self._take(Column(at, name, self.grid.label(at, cell)), cell)
        # The CSV of `assess` and ERAIL's export have many other columns, which need no note.
        if self.lacking or not (self.layout is HISTORY or self.is_erail):
            for column in self.others[:MOST_COLUMNS]:
                self._pass_over(column)
        if self.lacking:
            message = f"This {self.layout.title} table has no column {listed(self.lacking, 'or')}."
            besides = {
                self.layouts.accidents: ", with year or date",
                self.layouts.statistics: ", and a figure such as train_km",
            }
            needs = listed(self.layout.required) + besides.get(self.layout, "")
            self.intake.refuse(self.grid.at(self.line), message, f"It needs the columns {needs}.")

    @property
    def lacking(self) -> list[str]:
        is_undated = self.layout.name == "accidents" and not self.columns.keys() & {"year", "date"}
        return [n for n in self.layout.required if n not in self.columns] + ["year"] * is_undated

    def refuse(self, column: Column, message: str, fix: str) -> None:
        self.intake.refuse(self.grid.at(self.line, column.label), message, fix)

    def _take(self, column: Column, cell: str) -> None:
        name, layouts = column.name, self.layouts
        if _FOR_PEOPLE.fullmatch(cell.casefold()) and name not in self.layout.columns:
            return
        try:
            if cell == NOT_CALCULATED:
                raise not_calculated()
            if name in self.columns:
                raise BadValue(f"The column {name} is given twice.", "Keep one of the two.")
            if name in layouts.numbers and name in self.layout.columns:
                factor = factor_of(name_and_unit(cell, layouts)[1], name, name in layouts.counts)
                column = column._replace(factor=factor)
        except BadValue as refusal:
            self.refuse(column, refusal.message, refusal.fix)
            self.unclear.add(name)
        if name in self.layout.columns or (self.layout is NETWORKS and name):
            self.columns.setdefault(name, column)
        elif name not in (*REMARKS, *_WRITTEN_BY_US) and cell != NOT_CALCULATED:
            self.others.append(column)

    def _pass_over(self, column: Column) -> None:
        """With a note; but a misspelt column is an error, and its cells are still checked."""
        name, typed = column.name, quoted(self.line.cells[column.position])
        absent = [c for c in self.layout.columns if c not in (*self.columns, *_NEVER_MISSPELT)]
        if meant := self._meant(name, absent):
            fix = f'Did you mean "{meant}"? If it is something else, give it a name less alike.'
            self.refuse(column, f"{typed} is not a column of the {self.layout.title} table.", fix)
            self.columns[meant] = column._replace(name=meant)
            self.unclear.add(meant)
        elif self.layout is not FOLLOW_UP:
            hint = ""
            if near := meant_by(name, absent, _FAINTLY):
                hint = f'Did you mean "{near}"?'
            elif f"employees_{name}" in absent:
                hint = f'If they are all of one group, name it: "employees_{name}".'
            message = f"Passed over: {typed} is not a column that is read."
            self.intake.note(self.grid.at(self.line, column.label), message, hint)

    def _meant(self, name: str, absent: list[str]) -> str | None:
        if "accident" in self.lacking and name in _NAMES_AN_ACCIDENT:
            return "accident"
        # A register's column that was passed over would leave its rows unsorted on that point.
        attributes = self.layouts.attributes.keys()
        for attribute in (
            c for c in absent if c in attributes and attributes & self.columns.keys()
        ):
            words = attribute.split("_")
            shared = set(name.split("_")).intersection(words) - {"in", "or"}
            if words[-1] in shared or 2 * len(shared) >= len(words):
                return attribute
        return meant_by(name, absent) or meant_by(name, self.lacking, _FAINTLY)


def find_heading(grid: Grid, intake: Intake) -> Heading | None:
    """None where the grid is no table. One that is nearly a table is an error."""
    layouts, lines = intake.layouts, [line.clipped() for line in grid.top]
    if not lines:
        return None
    index, line = max(enumerate(lines), key=lambda each: len(columns_in(each[1], layouts)))
    names, known = names_in(line, layouts), columns_in(line, layouts)
    guesses = (meant_by(name, layouts.every_column) for name in {*names} - known if name)
    guessed = known.union(filter(None, guesses))
    figures = guessed.intersection(layouts.figures)
    if figures and figures <= layouts.casualties and {*names} & {*_NAMES_AN_ACCIDENT}:
        guessed |= {"accident"}
    if len(guessed) < 2:
        return None
    if layout := _layout_of(known, guessed, layouts):
        return Heading(grid, grid.lines[index], layout, intake)
    unread = (
        e.cell(at) for e in lines[index + 1 :] for at, n in enumerate(names) if n not in known
    )
    if len(guessed) > 2 or any(isinstance(c, Decimal) or str(c).isdigit() for c in unread):
        message = f"This looks like a table ({listed(sorted(known))}), but not which one."
        marks = "nrv, cst, accident, step_2, network, or a statistic such as train_km"
        raise InputError.of(grid.at(line), message, f"It needs one of the columns {marks}.")
    return None
