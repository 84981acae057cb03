"""Statistics as statisticians lay them out: the years across, a row for each country or figure.

What a row does not say, something above it must: a line within the table, the first cell of the
heading, a title, or the name of the sheet or the file.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import PurePath

from railcst.case.rows import BadValue
from railcst.common.columns import TRAFFIC
from railcst.common.countries import nearest_country
from railcst.common.problems import InputError
from railcst.common.words import as_column, quoted
from railcst.readers.cells import country_in, read_country, read_text, year_in
from railcst.readers.column_names import meant_by, name_and_unit
from railcst.readers.figures import Entry, FigureKind, add_statistics, values_of, within_the_limit
from railcst.readers.grid import NOT_CALCULATED, Cell, Grid, Line, column_letter
from railcst.readers.headings import REMARKS, columns_of_tables, is_heading
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.notation import flags_in, is_number, not_calculated, without_markers
from railcst.readers.titles import Subject, figure_in, subject_of_titles, unit_in
from railcst.readers.totals import is_group_of_countries, is_total
from railcst.readers.units import factor_of, unit_mentioned

_MOST_TITLES, _MOST_LABELS, _MOST_UNREAD = 8, 10, 10_000
#: Columns that are known by their heading. Any other before the years is known by its cells.
_HEADED = ("network", "source", "unit")
_NOT_READ = (*REMARKS, "code", "no")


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
        reader = _Rows(grid, table, subject, intake)
        if not (subject.figure or reader.names_a_figure(table.lines)):
            continue
        if not (subject.country or reader.names_a_country(table.lines)):
            message = "Passed over: nothing says which country this table is about."
            fix = "To have it read, name the country in a title above it."
            intake.note(grid.at(table.heading), message, fix)
            continue
        taken.update(line.number for line in (table.heading, *table.lines))
        problems_before = len(intake.problems)
        own = within_the_limit(reader.entries(table.lines), grid.place)
        # A figure that an ordinary table has too is here only as a summary or a forecast.
        if both := columns_of_tables(whole_file, intake.layouts) & {e.kind.column for e in own}:
            del intake.problems[problems_before:]
            message = f"Passed over: this file has {min(both)} in a table with a row for each year."
            fix = "To have this table read too, save it as a file of its own."
            intake.warn(grid.at(table.heading), message, fix)
            continue
        entries = within_the_limit([*entries, *own], grid.place)
    add_statistics(values_of(entries, grid.delimiter, intake), intake)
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
        elif not is_in_other_table and is_heading(line, layouts):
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


def _years_in(line: Line) -> dict[int, int]:
    """By position. Empty unless the line is some labels followed by years in order."""
    years: dict[int, int] = {}
    for position, cell in enumerate(line.clipped().cells):
        if cell != "" and position and (year := year_in(cell)):
            years[position] = year
        elif is_number(cell) or (position > _MOST_LABELS and not years):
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
    labels = [str(cell) for cell in line.cells[: min(years)] if cell != ""]
    has_country = any(map(country_in, labels))
    if not above:
        return not (is_below_another and (has_country or len(years) < 2))
    if has_country or any(figure_in(each, layouts) for each in labels):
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
        subject = subject.within(subject_of_titles([name.replace("_", " ")], layouts))
    return subject


class _Rows:
    """Reads the rows of one table. The cells before the years are their labels."""

    def __init__(self, grid: Grid, table: _Table, title: Subject, intake: Intake) -> None:
        heading, years = table.heading, table.years
        self.grid, self.heading, self.years, self.intake = grid, heading, years, intake
        self.layouts, self.title = intake.layouts, title
        names = {
            at: as_column(str(cell)) for at, cell in enumerate(heading.cells) if at not in years
        }
        self.headed = {name: at for at, name in names.items() if name in _HEADED}
        self.labels = [at for at in range(min(years)) if names[at] not in (*_HEADED, *_NOT_READ)]
        self.country_at = next((at for at in self.labels if names[at] == "country"), None)
        self.remarks = {at for at, name in names.items() if name in (*_HEADED, *_NOT_READ)}
        #: What the last line with no figures said, and its words if they were not understood.
        self.section, self.section_words = title, ""
        self.above: dict[int, Cell] = {}

    def names_a_figure(self, lines: list[Line]) -> bool:
        section = ""
        for line in lines:
            texts = [str(c) for at in self.labels if (c := line.cell(at)) and not country_in(c)]
            if any(figure_in(e, self.layouts) for e in (*texts, " ".join([section, *texts]))):
                return True
            section = section if self._has_figures(line) else " ".join(texts)
        return False

    def names_a_country(self, lines: list[Line]) -> bool:
        cells = (line.cell(at) for line in lines for at in self.labels)
        return self.country_at is not None or any(map(country_in, cells))

    def entries(self, lines: list[Line]) -> Iterator[Entry]:
        unread = 0
        for line in lines:
            if self.intake.has_too_many_errors:
                return
            with self.intake.noting_errors(self.grid.at(line)):
                entries = list(self._entries_in(line))
                yield from entries
                unread += not entries
            if unread > _MOST_UNREAD:
                message = f"This table has more than the limit of {_MOST_UNREAD:,} other rows."
                fix = "Keep the rows of the figures that are read."
                raise InputError.of(self.grid.place, message, fix)

    def _has_figures(self, line: Line) -> bool:
        """A footnote in two cells reaches the first year's column, but with words."""
        cells = [without_markers(cell) for at in self.years if (cell := line.cell(at)) != ""]
        return len(cells) > 1 or any(is_number(cell) or len(str(cell)) < 5 for cell in cells)

    def _entries_in(self, line: Line) -> Iterator[Entry]:
        cells = self._label_cells(line)
        if not self._has_figures(line):
            self._start_section(line, [str(cell) for cell in cells.values()])
            return
        self._check_width(line)
        if not (subject := self._subject_of(line, cells)):
            return
        unit = f"{subject.unit} {self._text(line, 'unit').casefold()}".strip()
        is_count = subject.figure in self.layouts.counts
        factor = factor_of(" ".join(dict.fromkeys(unit.split())), subject.figure, is_count)
        if factor is None and subject.figure in TRAFFIC and unit_mentioned(self.title.unit):
            fix = f'If it is meant, write it in the row: "{subject.figure} ({self.title.unit})".'
            self._note(line, "The unit in the title is not applied to this row.", fix)
        keys = {name: self._text(line, name) for name in ("network", "source")}
        kind = FigureKind(subject.figure, is_count, factor, may_be_small=bool(keys["network"]))
        for position, year in self.years.items():
            if (cell := line.cell(position)) != "":
                top = self.heading.cells[position]
                place = self.grid.at(line, self.grid.label(position, top))
                own = {**keys, "country": subject.country, "year": year}
                yield Entry(kind, cell, place, own, [*subject.flags, *flags_in(top)])

    def _label_cells(self, line: Line) -> dict[int, Cell]:
        """A country or a group that heads several rows is often written only in the first."""
        given = {at: cell for at in self.labels if (cell := line.cell(at)) != ""}
        first = min(given, default=0)
        self.above = {at: cell for at, cell in self.above.items() if at < first} | given
        return self.above

    def _start_section(self, line: Line, texts: list[str]) -> None:
        said = subject_of_titles(texts, self.layouts)
        if said.country or said.figure:
            self.section, self.section_words = said.within(self.section._replace(flags=())), ""
        elif texts and (meant := nearest_country(texts[-1])):
            raise BadValue(f"{quoted(texts[-1])} is not a country.", f'Did you mean "{meant}"?')
        elif texts:
            # The rows below are about something else, unless they name their own figure.
            self.section, self.section_words = Subject(self.section.country), texts[-1]
            if unit_mentioned(texts[-1]):
                self._note(line, f"{quoted(texts[-1])} speaks of a unit, which is not applied.")

    def _check_width(self, line: Line) -> None:
        for at in range(min(self.years), len(line.cells)):
            if line.cells[at] == "" or at in self.years or at in self.remarks:
                continue
            if self.heading.cell(at) == NOT_CALCULATED:
                raise not_calculated()
            if self.grid.delimiter and at >= len(self.heading.cells):
                message = f"This row has more cells than the {len(self.heading.cells)} headings."
                raise BadValue(
                    message, f'Put a number that holds "{self.grid.delimiter}" in quotes.'
                )
            message = f"Passed over: column {column_letter(at)} is not headed by a year."
            self._note(self.heading, message)

    def _subject_of(self, line: Line, cells: dict[int, Cell]) -> Subject | None:
        """None for a row that is passed over."""
        countries = {at: code for at, cell in cells.items() if (code := country_in(cell))}
        others = {at: read_text(cell) for at, cell in cells.items() if at not in countries}
        units = [unit for text in others.values() if (unit := unit_in(text))]
        words = " ".join(text for text in others.values() if not unit_in(text))
        ways = (words, f"{self.section_words} {words}", f"{words} {self.section_words}")
        named = next(filter(None, (figure_in(way, self.layouts) for way in ways)), None)
        is_a_sum = (is_group_of_countries(e) or is_total(e, "country") for e in others.values())
        if not named and any(is_a_sum):
            self._note(line, "Passed over: a total, or no single country.")
            return None
        if self.country_at is not None and self.country_at in others:
            read_country(others[self.country_at])
        if len({*countries.values()}) > 1:
            raise BadValue("This row names two countries.", "Keep one.")
        flags = tuple(flag for at in countries for flag in flags_in(cells[at]))
        own = Subject(next(iter(countries.values()), ""), "", " ".join(units), flags)
        subject = own.within(named.within(self.section) if named else self.section)
        if not subject.country:
            if words and not named and subject.figure:
                read_country(words)
            fix = "Add a column for it, or name it in a title above the table."
            raise BadValue("Nothing says which country this row is about.", fix)
        if named or (subject.figure and not words):
            return subject
        self._pass_over(line, words or self.section_words)
        return None

    def _pass_over(self, line: Line, words: str) -> None:
        if meant := meant_by(name_and_unit(words, self.layouts)[0], self.layouts.figures):
            fix = f'Did you mean "{meant}"? If it is something else, give it a name less alike.'
            raise BadValue(f"{quoted(words)} is not a figure of the statistics.", fix)
        if not words:
            raise BadValue("Nothing says which figure this row gives.", "Name it in the row.")
        self._note(line, f"Passed over: {quoted(words)} is not a figure that is read.")

    def _text(self, line: Line, name: str) -> str:
        at = self.headed.get(name)
        return (
            "" if at is None else read_text(self.grid.merged.get((line.number, at), line.cell(at)))
        )

    def _note(self, line: Line, message: str, fix: str = "") -> None:
        self.intake.note(self.grid.at(line), message, fix)
