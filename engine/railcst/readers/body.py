"""Tells a table's rows of data from the titles, totals and footnotes around them."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import takewhile

from railcst.case.rows import BadValue
from railcst.common.problems import Problem
from railcst.common.words import counted, year_spans
from railcst.readers.cells import READERS
from railcst.readers.grid import Grid, Line, column_letter
from railcst.readers.headings import Heading
from railcst.readers.markers import without_markers
from railcst.readers.notation import is_number
from railcst.readers.totals import is_total

_FOOTNOTE_START = re.compile(r"[*(\[]|(notes?|sources?)\b|[^:]{1,40}:( |$)", re.IGNORECASE)
_SAY_TOTAL = ("country", "year", "date", "accident")
_MOST_FOOTNOTES = 500
_ROWS_NAMED = 8


class Body:
    def __init__(self, grid: Grid, heading: Heading) -> None:
        self.grid, self.heading, self.columns = grid, heading, heading.columns
        self._passed_over: dict[str, list[int]] = {}
        start = grid.lines.index(heading.line)
        titles, self.lines = grid.lines[:start], grid.lines[start + 1 :]
        for line in titles:
            if sum(map(is_number, line.cells)) > 1:
                self.note(line, "Passed over: figures above the heading")
        #: The titles and the footnotes.
        self.prose = titles
        for _ in takewhile(self._is_footnote, self.lines[::-1][:_MOST_FOOTNOTES]):
            self.prose.append(self.lines.pop())
        self._has_one_width = len({len(line.cells) for line in self.lines}) == 1

    def data(self) -> Iterator[Line]:
        lines = map(self._unmerged, self.lines) if self.grid.merged else self.lines
        return filter(self._is_data, lines)

    def slip_in(self, line: Line) -> Problem | None:
        """An error if the row's cells do not stand under their headings."""
        grid, headed = self.grid, self.heading.headed
        width, expected = len(line.cells), len(self.heading.line.cells)
        beyond = line.cells[max(headed) + 1 :]
        has_slipped = not self._has_one_width or beyond.count("") < len(beyond)
        if grid.delimiter and width > expected and has_slipped:
            message = f"This row has {width} cells, but the heading has {expected}."
            fix = f'Put a number or text that holds "{grid.delimiter}" in quotes.'
            return Problem(grid.at(line), message, fix)
        if width <= max(headed):
            self.note(line, "The last cells are absent, and are taken as empty")
        for position, cell in enumerate(line.cells):
            if position not in headed and cell != "":
                self.note(line, f"Passed over: column {column_letter(position)} has no heading")
        return None

    def note(self, line: Line, what: str) -> None:
        self._passed_over.setdefault(what, []).append(line.number)

    @property
    def notes(self) -> Iterator[Problem]:
        for what, numbers in self._passed_over.items():
            spans = year_spans(numbers[:_ROWS_NAMED]) + ("..." if numbers[_ROWS_NAMED:] else "")
            yield Problem(self.grid.place, f"{what} ({counted(len(numbers), 'row')}: {spans}).")

    def _unmerged(self, line: Line) -> Line:
        """A country or year that is merged down some rows holds in each. A figure holds once."""
        cells = list(line.cells)
        for at in self._shared_when_merged:
            cells[at] = self.grid.merged.get((line.number, at), cells[at])
        return line._replace(cells=cells)

    @cached_property
    def _shared_when_merged(self) -> list[int]:
        own = {"accident", *(column.name for column in self.heading.figures)}
        return [column.position for name, column in self.columns.items() if name not in own]

    def _is_footnote(self, line: Line) -> bool:
        """Prose below the table. A mistyped row of data must never pass for it."""
        first, *others = line.filled
        keys = [name for name in self.columns if name != "flags" and self._holds_a_key(line, name)]
        has_figures = any(is_number(without_markers(c.cell_of(line))) for c in self.heading.figures)
        if "country" in keys or "step_2" in keys or (keys and has_figures):
            return False
        if _FOOTNOTE_START.match(str(first)):
            return True
        if keys or has_figures:
            return False
        if others and " " in str(first):
            self.note(line, "Passed over: text below the table")
        return not others or " " in str(first)

    def _holds_a_key(self, line: Line, name: str) -> bool:
        try:
            value = READERS[name](self.columns[name].cell_of(line)) if name in READERS else None
        except BadValue:
            return False
        return is_number(value) if name == "indicator" and value else value is not None

    def _is_data(self, line: Line) -> bool:
        first = str(line.filled[0])
        keys = {
            name: self.columns[name].cell_of(line) for name in _SAY_TOTAL if name in self.columns
        }
        keys["country"] = keys.get("country") or first
        if any(is_total(cell, name) for name, cell in keys.items()):
            self.note(line, "Passed over: totals of other rows")
            return False
        is_ruled = not first.strip("-=_") and not "".join(map(str, line.cells)).strip("-=_ ")
        return not is_ruled and line.cells != self.heading.line.cells
