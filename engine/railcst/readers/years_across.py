"""Statistics as statisticians lay them out: the years across, a row for each country or figure.

What a row does not say, something above it must: a line within the table, the first cell of the
heading, a title, or the name of the sheet or the file.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise
from pathlib import PurePath

from railcst.common.problems import Problem
from railcst.readers.cells import country_in, year_in
from railcst.readers.figures import Entry, add_entries
from railcst.readers.grid import MOST_ROWS, Grid, Line, too_many_figures
from railcst.readers.headings import MOST_COLUMNS, columns_of_tables, is_heading
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.notation import is_number
from railcst.readers.subjects import Subject, figure_in, subject_of_titles
from railcst.readers.years_across_rows import RowsReader

_MOST_TITLES, _MOST_STUBS = 8, 10


@dataclass
class _Table:
    titles: list[Line]
    heading: Line
    #: The year at each position.
    years: dict[int, int]
    lines: list[Line] = field(default_factory=list)


def read_years_across(grid: Grid, whole_file: Sequence[Grid], intake: Intake) -> Grid | None:
    """Returns the lines that belong to other tables; or None if it has no table of this kind."""
    entries: list[Entry] = []
    taken: set[int] = set()
    for table in _tables_in(grid, intake.layouts):
        subject = _subject_of(table, grid, intake.layouts)
        reader = RowsReader(grid, table.heading, table.years, subject, intake)
        if not (subject.figure or reader.names_a_figure(table.lines)):
            continue
        if not (subject.country or reader.names_a_country(table.lines)):
            message = "Passed over: nothing says which country this table is about."
            fix = "To have it read, name the country in a title above it."
            intake.notes.append(Problem(grid.at(table.heading), message, fix))
            continue
        taken.update(line.number for line in (table.heading, *table.lines))
        problems_before = len(intake.problems)
        own = list(islice(reader.entries(table.lines), MOST_ROWS + 1))
        # Then it is a summary, or a forecast.
        if both := columns_of_tables(whole_file, intake.layouts) & {e.measure.column for e in own}:
            del intake.problems[problems_before:]
            message = f"Passed over: this file has {min(both)} in a table with a row for each year."
            fix = "To have this table read too, save it as a file of its own."
            intake.notes.insert(0, Problem(grid.at(table.heading), message, fix))
            continue
        entries += own
        if len(entries) > MOST_ROWS:
            raise too_many_figures(grid.place)
    add_entries(entries, grid.delimiter, intake)
    others = [line for line in grid.lines if line.number not in taken]
    return replace(grid, lines=others) if taken else None


def _tables_in(grid: Grid, layouts: Layouts) -> Iterator[_Table]:
    table: _Table | None = None
    titles: list[Line] = []
    last, is_in_other_table = 0, False
    for line in grid.lines:
        is_set_apart = bool(titles) or line.number > last + 1
        years = _years_in(line) if is_set_apart or not is_in_other_table else {}
        if years and _is_a_heading(line, years, table, layouts, is_below_another=is_in_other_table):
            if table:
                del table.lines[len(table.lines) - len(titles) :]
                yield table
            table, is_in_other_table, titles = _Table(titles, line, years), False, []
        elif not is_in_other_table and _is_other_heading(line, layouts):
            yield from [table] if table else []
            table, is_in_other_table, titles = None, True, []
        else:
            if table:
                table.lines.append(line)
            is_title = len(line.filled) <= 2 and not any(map(is_number, line.filled))
            is_title &= not table or len(line.filled) == 1 or line.number > last + 1
            titles = [*titles[1 - _MOST_TITLES :], line] if is_title else []
        last = line.number
    yield from [table] if table else []


def _is_other_heading(line: Line, layouts: Layouts) -> bool:
    cells = line.cells[:MOST_COLUMNS]
    return not any(map(is_number, cells)) and is_heading(Line(line.number, cells), layouts)


def _years_in(line: Line) -> dict[int, int]:
    """Empty unless the line has words, and then years in order, and no other number."""
    years: dict[int, int] = {}
    for position, cell in enumerate(line.cells[:MOST_COLUMNS]):
        if cell != "" and position and (year := year_in(cell)):
            years[position] = year
        elif is_number(cell) or (position > _MOST_STUBS and not years):
            return {}
    steps = [later - earlier for earlier, later in pairwise(years.values())]
    return years if all(step >= 0 for step in steps) or all(step <= 0 for step in steps) else {}


def _is_a_heading(
    line: Line,
    years: dict[int, int],
    above: _Table | None,
    layouts: Layouts,
    *,
    is_below_another: bool,
) -> bool:
    """A row of figures can look like years: a country may have 2,010 and 2,011 km of track."""
    stubs = [str(cell) for cell in line.cells[: min(years)] if cell != ""]
    has_country = any(map(country_in, stubs))
    if not above:
        return not (is_below_another and (has_country or len(years) < 2))
    if has_country or any(figure_in(each, layouts) for each in stubs):
        shared = {*years.values()} & {*above.years.values()}
        return len({*years.values()}) == len(years) and len(shared) >= min(2, len(above.years))
    return len({*years.values()}) == len(years) > 1 or years == above.years


def _subject_of(table: _Table, grid: Grid, layouts: Layouts) -> Subject:
    corner = map(str, table.heading.cells[: min(table.years)])
    titles = (": ".join(map(str, line.filled)) for line in table.titles)
    # A heading such as "Country" or "Employees" is no title, so each is tried by itself.
    subject = subject_of_titles(corner, layouts)
    above = subject_of_titles(titles, layouts)
    if subject.figure and not above.figure:
        above = above._replace(figure=subject.figure)
    subject = subject.within(above)._replace(unit=subject.unit or subject.within(above).unit)
    # A name says less than a title, and an old name may have been kept for another table.
    for name in () if table.titles else (grid.place.sheet, PurePath(grid.place.file).stem):
        subject = subject.within(subject_of_titles([re.sub("_", " ", name)], layouts))
    return subject
