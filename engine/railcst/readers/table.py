"""Reads the rows of an ordinary table, and tells them from its titles, totals and footnotes."""

import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import takewhile
from typing import Any

from railcst.case.flags import CONFIRMED, VERY_SMALL
from railcst.case.rows import BadValue
from railcst.common.columns import DISTANCES, RATES, TRAFFIC
from railcst.common.numbers import in_full
from railcst.common.words import counted, listed, quoted, year_spans
from railcst.readers import cells, reply
from railcst.readers.column_names import type_named
from railcst.readers.figures import FigureKind, decimal_marks, read_figure
from railcst.readers.grid import Cell, Line, column_letter
from railcst.readers.headings import Column, Heading, heads_a_reply, is_like_a_row
from railcst.readers.notation import DASHES, flags_in, is_number, is_unknown, without_markers
from railcst.readers.totals import is_group_of_countries, is_total
from railcst.readers.units import check_national_traffic, unit_mentioned

#: In these, "n/a" or "unknown" is a name like any other.
_TEXTS = ("accident", "network", "source")
#: A marker on one of these holds for the whole row.
_KEYS = ("country", "year")
_TELL_ROWS_APART = (*_KEYS, "network", "source", "months", "released")
_VOUCHING = (VERY_SMALL, CONFIRMED)
_DATES = ("date", "sent", "due", "received")
_FOOTNOTE_START = re.compile(r"[*(\[]|(notes?|sources?)\b|[^:]{1,40}:( |$)", re.IGNORECASE)
_PART_OF_A_YEAR = re.compile(r"(?:^|_)(?:mo?n?ths?|quarters?|monate?|mois|me[sš]\w*c\w*)(?:_|$)")
_WHOLE_YEAR = ("", "12", "december", "dec")
_MOST_FOOTNOTES, _ROWS_NAMED = 500, 8


class Table:
    def __init__(self, heading: Heading) -> None:
        self.heading, self.grid, self.intake = heading, heading.grid, heading.intake
        self.layout, self.layouts, self.columns = heading.layout, heading.layouts, heading.columns
        numbers = () if self.layout.name == "networks" else self.layouts.numbers
        self.figures = [column for name, column in self.columns.items() if name in numbers]
        #: The rows that each note is about.
        self._noted: dict[str, list[int]] = {}
        start = self.grid.lines.index(heading.line)
        self.titles, self.lines = self.grid.lines[:start], self.grid.lines[start + 1 :]
        self._fill_merged_cells()
        self.footnotes = list(takewhile(self._is_footnote, self.lines[::-1][:_MOST_FOOTNOTES]))
        del self.lines[len(self.lines) - len(self.footnotes) :]

    def read(self) -> None:
        self._note_titles()
        rows = list(self._rows())
        if self.layout.name == "statistics":
            self._check_that_rows_are_years(rows)
        elif self.layout is self.layouts.accidents:
            self._drop_attributes_if_unused(rows)
        self._read_rows(rows)
        for what, numbers in self._noted.items():
            spans = year_spans(numbers[:_ROWS_NAMED]) + ("..." if numbers[_ROWS_NAMED:] else "")
            self.intake.note(self.grid.place, f"{what} ({counted(len(numbers), 'row')}: {spans}).")

    def _cell(self, line: Line, name: str) -> Cell:
        return line.cell(self.columns[name].position) if name in self.columns else ""

    def _note(self, line: Line, what: str) -> None:
        self._noted.setdefault(what, []).append(line.number)

    def _fill_merged_cells(self) -> None:
        """A country or a year may be merged down some rows. A figure or an accident is not."""
        shared = [c for n, c in self.columns.items() if c not in self.figures and n != "accident"]
        for line in self.lines if self.grid.merged else ():
            for at in (column.position for column in shared):
                line.cells[at] = self.grid.merged.get((line.number, at), line.cells[at])

    # What is not a row of data

    def _is_footnote(self, line: Line) -> bool:
        """Prose below the table. A mistyped row of data must never pass for it."""
        first, *others = line.filled or [""]
        keys = [name for name in self.columns if name != "flags" and self._holds_a_key(line, name)]
        has_figures = any(is_number(without_markers(line.cell(c.position))) for c in self.figures)
        if "country" in keys or "step_2" in keys or (keys and has_figures):
            return False
        if _FOOTNOTE_START.match(str(first)):
            if has_figures:
                self._note(line, "Passed over: figures below the table")
            return True
        if keys or has_figures:
            return False
        if others and " " in str(first):
            self._note(line, "Passed over: text below the table")
        return not others or " " in str(first)

    def _holds_a_key(self, line: Line, name: str) -> bool:
        with suppress(BadValue, KeyError):
            value = cells.READERS[name](self._cell(line, name))
            return is_number(value) if name == "indicator" else True
        return False

    def _note_titles(self) -> None:
        for line in filter(is_like_a_row, self.titles):
            self._note(line, "Passed over: figures above the heading")
        bare = [c.name for c in self.figures if c.factor is None and c.name in (*TRAFFIC, *RATES)]
        for line in (*self.titles, *self.footnotes) if bare else ():
            text = " ".join(map(str, line.cells))
            is_the_usual_unit = bare[0] in RATES and re.search(r"billion|10\W*(9|⁹)", text)
            if (unit := unit_mentioned(text)) and not is_the_usual_unit:
                message = f"{quoted(text)} speaks of a unit, but only a heading's unit is applied."
                fix = f'If it is meant, put it in the heading: "{bare[0]} ({unit})".'
                self.intake.warn(self.grid.at(line), message, fix)

    def _rows(self) -> Iterator[Line]:
        """The lines of data."""
        top = self.heading.line
        unheaded = [at for at, cell in enumerate(top.cells) if cell == ""]
        needed = max(at for at, cell in enumerate(top.cells) if cell != "") + 1
        has_one_width = len({len(line.cells) for line in self.lines}) == 1
        is_a_reply = heads_a_reply(top, self.layouts)
        for line in self.lines:
            if not self._is_data(line) or (is_a_reply and self._is_unanswered(line)):
                continue
            width, delimiter = len(line.cells), self.grid.delimiter
            has_slipped = any(line.cells[needed:]) or not has_one_width
            if delimiter and width > len(top.cells) and has_slipped:
                message = f"This row has {width} cells, but the heading has {len(top.cells)}."
                fix = f'Put a number or text that holds "{delimiter}" in quotes.'
                self.intake.refuse(self.grid.at(line), message, fix)
                continue
            if width < needed:
                self._note(line, "The last cells are absent, and are taken as empty")
            for at in (*unheaded, *range(len(top.cells), width)):
                if line.cell(at) != "":
                    self._note(line, f"Passed over: column {column_letter(at)} has no heading")
            yield line

    def _is_data(self, line: Line) -> bool:
        first = next((str(cell) for cell in line.cells if cell != ""), "")
        country = self._cell(line, "country") or first
        others = (self._cell(line, name) for name in ("year", "date", "accident"))
        if is_total(country, "country") or any(map(is_total, others)):
            self._note(line, "Passed over: totals of other rows")
            return False
        if self.heading.is_erail and is_group_of_countries(str(country)):
            self._note(line, "Passed over: accidents of no single country")
            return False
        for rate in self.columns.keys() & RATES:
            cell = self._cell(line, rate)
            if is_unknown(without_markers(cell)) and not str(cell).strip("[]").isdigit():
                self._note(line, f"Passed over: no {rate.upper()} is given")
                return False
        is_ruled = not first.strip("-=_") and not "".join(map(str, line.cells)).strip("-=_ ")
        return not is_ruled and line.cells != self.heading.line.cells

    def _is_unanswered(self, line: Line) -> bool:
        answers = (*reply.ANSWERS, *(column.name for column in self.figures))
        is_blank = all(self._cell(line, name) in ("", *DASHES) for name in answers)
        return is_blank and self.layout.name != "follow_up"

    # What only the whole table shows

    def _check_that_rows_are_years(self, rows: list[Line]) -> None:
        """With a column passed over, single accidents or months would each count as a year."""
        for column in (c for c in self.heading.others if _PART_OF_A_YEAR.search(c.name)):
            given = {str(line.cell(column.position)).casefold() for line in rows} - {*_WHOLE_YEAR}
            # A longer heading, such as "month of publication", counts only above small numbers.
            if any("_" not in column.name or re.fullmatch(r"\d\d?", each) for each in given):
                message = "This column suggests that some rows cover only part of their year."
                fix = 'Head it "months", and give how many months each row covers from January.'
                self.heading.refuse(column, message, f"{fix} Otherwise delete it.")
        if self.columns.keys().isdisjoint(DISTANCES) and (sign := self._sign_of_accidents(rows)):
            message = f"This looks like a list of accidents, not yearly totals: {sign}."
            fix = 'Add a column "accident" with a name for each, or give one row for each year.'
            self.intake.refuse(self.grid.at(self.heading.line), message, fix)

    def _sign_of_accidents(self, rows: list[Line]) -> str:
        for column in self.heading.others:
            if column.name in ("suicide", "vehicle_in_motion", "in_workshop_or_depot"):
                return f"it has the column {column.label}"
            if rows and all(self._is_a_day_of_its_year(line, column) for line in rows):
                return f"the column {column.label} gives each row a day"
        seen: dict[tuple[Cell, ...], int] = {}
        for line in rows:
            keys = [self._cell(line, name) for name in _TELL_ROWS_APART]
            for column in self.figures:
                key = (*keys, column.name, cell := line.cell(column.position))
                if cell != "" and seen.setdefault(key, line.number) != line.number:
                    return f"rows {seen[key]} and {line.number} are both for {keys[0]} {keys[1]}"
        return ""

    def _is_a_day_of_its_year(self, line: Line, column: Column) -> bool:
        with suppress(BadValue):
            cell = line.cell(column.position)
            year, day = cells.read_date(cell, day_first=True)
            is_a_day = day not in (None, datetime.date(year, 1, 1), datetime.date(year, 12, 31))
            is_its_year = year == cells.year_in(self._cell(line, "year"))
            return is_a_day and is_its_year and not is_number(cell)
        return False

    def _drop_attributes_if_unused(self, rows: list[Line]) -> None:
        """Someone who lists only the worst accidents leaves these columns of the template empty."""
        attributes = self.columns.keys() & self.layouts.attributes.keys()
        if all(self._cell(line, name) == "" for line in rows for name in attributes):
            self.columns = {n: column for n, column in self.columns.items() if n not in attributes}

    # The cells

    def _read_rows(self, rows: list[Line]) -> None:
        def cells_of(*names: str) -> set[Cell]:
            places = [self.columns[name].position for name in names if name in self.columns]
            return {line.cell(at) for at in places for line in rows}

        given = {name: cells_of(name) for name in (*_KEYS, *(c.name for c in self.figures))}
        marks = decimal_marks({c.name: given[c.name] for c in self.figures}, self.grid.delimiter)
        day_first = cells.shows_day_first(cells_of(*_DATES))
        # A column has few different cells, so each is read once.
        readers = [(c, cache(self._reader(c, marks, day_first))) for c in self.columns.values()]
        marked = [
            column
            for name, column in self.columns.items()
            if name in given
            if any(map(flags_in, (self.heading.line.cells[column.position], *given[name])))
        ]
        labels = {name: c.label for name, c in self.columns.items() if c.label != name}
        # The other figures of a row of statistics can still contradict another row's.
        needed = self.columns.keys() - (marks if self.layout.name == "statistics" else ())
        is_complete = not self.heading.lacking
        for line in takewhile(lambda _: not self.intake.has_too_many_errors, rows):
            values = self._values(line, readers)
            self._keep_markers(line, marked, values)
            is_sound = is_complete and needed <= values.keys()
            if self.heading.is_erail:
                values["only_investigated"] = True
            if self.layout is not self.layouts.reply:
                self.intake.add(self.layout.name, self.grid.at(line), labels, values, is_sound)
            elif is_sound:
                reply.add_answer(values, self.grid.at(line), labels, self.intake)

    def _reader(
        self, column: Column, marks: dict[str, str | None], day_first: bool | None
    ) -> Callable[[Cell], Any]:
        """It gives None for a cell that is empty or unknown."""
        name, read = column.name, cells.READERS.get(column.name, cells.read_text)
        if name in marks:
            kind = FigureKind(name, name in self.layouts.counts, column.factor, may_be_small=True)
            read = partial(read_figure, kind=kind, mark=marks[name])
        if name in _DATES:
            read = partial(read, day_first=day_first)
        elif self.layout.name == "accidents" and name in self.layouts.attributes:
            read = partial(self._read_attribute, name, read)
        elif self.layout.name == "networks" and name != "country":
            read = cells.read_text
        is_required = name in self.layout.required and name != "step_2"
        empty = ("", *DASHES) if self.layout is self.layouts.reply else ("",)

        def read_cell(cell: Cell) -> Any:
            if cell not in empty and (name in _TEXTS or not is_unknown(cell)):
                return read(cell)
            if is_required:
                raise BadValue(f"The {name} is missing.", "Fill it in, in every row.")
            return "unknown" if cell and name == "step_1" else None

        return read_cell

    def _read_attribute(self, name: str, read_number: Callable[[Cell], Any], cell: Cell) -> str:
        attribute = self.layouts.attributes[name]
        if not attribute.choices:
            return "" if (number := read_number(cell)) is None else in_full(number)
        if {*attribute.choices} == {"yes", "no"}:
            return "yes" if cells.read_yes_or_no(cell) else "no"
        try:
            return cells.read_choice(cell, attribute.choices)
        except BadValue:
            if name != "type":
                raise
            return type_named(cells.read_text(cell))  # An unknown type is checked in loading.py.

    def _values(
        self, line: Line, readers: Sequence[tuple[Column, Callable[[Cell], Any]]]
    ) -> dict[str, Any]:
        """Without the cells that were refused."""
        values = {}
        for column, read in readers:
            try:
                value = read(line.cell(column.position))
                if value and column.name in TRAFFIC and not self._may_be_small(line, column.name):
                    check_national_traffic(value, column.name)
                values[column.name] = value
            except BadValue as refusal:
                self.intake.refuse(self.grid.at(line, column.label), refusal.message, refusal.fix)
        return values

    def _may_be_small(self, line: Line, name: str) -> bool:
        flags = str(self._cell(line, "flags")).split(";")
        is_vouched_for = any(e.strip().removeprefix(f"{name}: ") in _VOUCHING for e in flags)
        # Where the unit is at fault, every figure would look too small.
        return is_vouched_for or self._cell(line, "network") != "" or name in self.heading.unclear

    def _keep_markers(self, line: Line, marked: list[Column], values: dict[str, Any]) -> None:
        flags = [
            flag if column.name in _KEYS else f"{column.name}: {flag}"
            for column in marked
            for each in (self.heading.line, line)
            for flag in flags_in(each.cell(column.position))
        ]
        if flags and "flags" in self.layout.columns:
            values["flags"] = tuple(dict.fromkeys([*(values.get("flags") or ()), *flags]))
        elif flags:
            self._note(line, f"Passed over: the marker for {listed(map(quoted, flags))}")
