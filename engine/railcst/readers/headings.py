"""Finds the heading row of a grid, and from it which table this is."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from railcst.case.rows import BadValue
from railcst.common.columns import CASUALTIES
from railcst.common.problems import InputError, Place, Problem
from railcst.common.unknown import Number
from railcst.common.words import listed, quoted
from railcst.readers.column_names import columns_in, meant_by, name_and_unit, names_in
from railcst.readers.grid import NOT_CALCULATED, Cell, Grid, Line
from railcst.readers.layouts import (
    ACCIDENTS,
    HISTORY,
    NETWORKS,
    STATISTICS_TABLE,
    Layout,
    Layouts,
)
from railcst.readers.notation import is_number, not_calculated
from railcst.readers.units import factor_of

_ROWS_SEARCHED = 40
MOST_COLUMNS = 300
#: How like a column's name a heading must be for that name to be worth a mention.
_FAINTLY = 0.6
#: Beside nothing but casualties, such a column shows a list of accidents.
_NAMES_AN_ACCIDENT = ("date", "description", "event", "location", "occurrence", "place")
#: Columns that people add for their own use, and those that `nrv` and `cst` write.
REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")
#: Tables were made before these were read, so a heading that is merely like one is no error.
_NEVER_MISSPELT = ("publisher", "released", "months", "register", "type")
_WRITTEN_BY_US = (
    "missing",
    "highest_nrv",
    "european_average",
    "limit",
    "states_pooled",
    "left_out",
)


@dataclass(frozen=True)
class Column:
    position: int
    name: str
    #: How a message names it.
    label: str
    #: None where the heading gives no unit.
    factor: Number | None = None

    def cell_of(self, line: Line) -> Cell:
        return line.cells[self.position] if self.position < len(line.cells) else ""


@dataclass(frozen=True)
class Heading:
    layout: Layout
    line: Line
    columns: dict[str, Column]
    #: The positions that have a heading at all.
    headed: frozenset[int]
    #: The columns that hold numbers.
    figures: list[Column]
    notes: list[Problem]
    #: The rows below a faulty heading are read too, so that one try shows every error.
    errors: list[Problem]
    #: Whether it has every column that a row needs.
    is_complete: bool
    #: The columns whose unit was not understood.
    unclear: frozenset[str]


def columns_of_tables(grids: Iterable[Grid], layouts: Layouts) -> set[str]:
    """Those of the ordinary tables that start near the top of these sheets, and have a row."""
    lines = (line for grid in grids for line in grid.lines[:-1][:_ROWS_SEARCHED])
    words = (line for line in lines if not any(map(is_number, line.cells[:MOST_COLUMNS])))
    return {e for line in words if is_heading(line, layouts) for e in columns_in(line, layouts)}


def is_heading(line: Line, layouts: Layouts) -> bool:
    known = columns_in(line, layouts)
    return len(known) > 1 and _layout_of(known, known, layouts) is not None


def find_heading(grid: Grid, layouts: Layouts) -> Heading | None:
    """None where the grid is no table. One that is nearly a table is an error."""
    lines = [Line(n, cells[:MOST_COLUMNS]) for n, cells in grid.lines[:_ROWS_SEARCHED]]
    if not lines:
        return None
    index, line = max(enumerate(lines), key=lambda each: len(columns_in(each[1], layouts)))
    names, known = set(names_in(line, layouts)) - {""}, columns_in(line, layouts)
    guessed = known | {
        guess for name in names - known if (guess := meant_by(name, layouts.every_column))
    }
    figures = guessed.intersection(layouts.figures)
    if figures and figures.issubset(layouts.casualties) and names.intersection(_NAMES_AN_ACCIDENT):
        guessed |= {"accident"}
    if len(guessed) < 2:
        return None
    if layout := _layout_of(known, guessed, layouts):
        return _read_heading(grid, grid.lines[index], layout, layouts)
    if len(guessed) > 2 or _has_figures_below(lines[index + 1 :], line, layouts):
        message = f"This looks like a table ({listed(sorted(known))}), but not which one."
        marks = "nrv, cst, accident, step_2, network, or a statistic such as train_km"
        raise InputError.of(grid.at(line), message, f"It needs one of the columns {marks}.")
    return None


def _layout_of(known: frozenset[str], guessed: frozenset[str], layouts: Layouts) -> Layout | None:
    """The first table whose mark is there, preferring one that has all its required columns."""
    figures = guessed.intersection(layouts.figures)
    ruled_out = {
        # A statistics table has a network column too.
        NETWORKS: "year" in known or len(figures) > 1,
        # A misspelt count of accidents looks like the column "accident".
        layouts.accidents: "accident" not in known and not figures <= layouts.casualties,
    }
    marked = [e for e in layouts.all if guessed.intersection(e.marks) and not ruled_out.get(e)]
    return max(marked, key=lambda each: guessed.issuperset(each.required), default=None)


def _has_figures_below(below: list[Line], heading: Line, layouts: Layouts) -> bool:
    unknown = [
        at for at, name in enumerate(names_in(heading, layouts)) if name not in layouts.every_column
    ]
    cells = [line.cells[at] for line in below for at in unknown if at < len(line.cells)]
    return any(isinstance(cell, Decimal) or str(cell).isdigit() for cell in cells)


def _read_heading(grid: Grid, line: Line, layout: Layout, layouts: Layouts) -> Heading:
    columns: dict[str, Column] = {}
    strangers: list[Column] = []
    errors, unclear = [], set()
    headed = frozenset(position for position, cell in enumerate(line.cells) if cell != "")
    for position in sorted(headed):
        cell = line.cells[position]
        name, unit = name_and_unit(str(cell), layouts)
        column = Column(position, name, grid.label(position, cell))
        try:
            if cell == NOT_CALCULATED:
                raise not_calculated()
            if name in columns:
                raise BadValue(f"The column {name} is given twice.", "Keep one of the two.")
            if name in layouts.numbers:
                is_count = name in layouts.counts
                column = replace(column, factor=factor_of(unit, name, is_count=is_count))
        except BadValue as refusal:
            errors.append(Problem(grid.at(line, column.label), refusal.message, refusal.fix))
            unclear.add(name)
        if name in layout.columns or (layout is NETWORKS and name):
            columns.setdefault(name, column)
        elif name not in (*REMARKS, *_WRITTEN_BY_US) and cell != NOT_CALCULATED:
            strangers.append(column)

    # The CSV of `assess` serves as history, and has many columns besides.
    if layout is HISTORY and not _lacking(layout, columns):
        strangers = []
    notes = []
    for stranger in strangers[:MOST_COLUMNS]:
        at, typed = grid.at(line, stranger.label), quoted(line.cells[stranger.position])
        absent = [name for name in layout.columns if name not in (*columns, *_NEVER_MISSPELT)]
        if meant := _meant(stranger.name, absent, _lacking(layout, columns)):
            fix = f'Did you mean "{meant}"? If it is something else, give it a name less alike.'
            errors.append(Problem(at, f"{typed} is not a column of the {layout.title} table.", fix))
            columns[meant] = replace(stranger, name=meant)
            unclear.add(meant)
        else:
            hint = _hint(stranger.name, absent)
            notes.append(Problem(at, f"Passed over: {typed} is not a column that is read.", hint))
    if lacking := _lacking(layout, columns):
        errors.append(_lacking_columns(grid.at(line), layout, lacking))
    numbers = () if layout is NETWORKS else layouts.numbers
    figures = [column for name, column in columns.items() if name in numbers]
    return Heading(
        layout, line, columns, headed, figures, notes, errors, not lacking, frozenset(unclear)
    )


def _lacking(layout: Layout, columns: dict[str, Column]) -> list[str]:
    is_undated = layout.name == ACCIDENTS.name and columns.keys().isdisjoint(("year", "date"))
    return [name for name in layout.required if name not in columns] + ["year"] * is_undated


def _meant(name: str, absent: list[str], lacking: list[str]) -> str | None:
    if "accident" in lacking and name in _NAMES_AN_ACCIDENT:
        return "accident"
    return meant_by(name, absent) or meant_by(name, lacking, _FAINTLY)


def _lacking_columns(place: Place, layout: Layout, lacking: list[str]) -> Problem:
    besides = {
        ACCIDENTS.name: ", with year or date",
        STATISTICS_TABLE.name: ", and a figure such as train_km",
    }
    message = f"This {layout.title} table has no column {listed(lacking, 'or')}."
    needs = listed(layout.required) + besides.get(layout.name, "")
    return Problem(place, message, f"It needs the columns {needs}.")


def _hint(name: str, absent: list[str]) -> str:
    if near := meant_by(name, absent, _FAINTLY):
        return f'Did you mean "{near}"?'
    is_harm = any(column.endswith(f"_{name}") for column in absent if column in CASUALTIES)
    return f'If they are all of one group, name it: "employees_{name}".' if is_harm else ""
