"""Reads the rows of one table, and collects every fault in them."""

import re
from decimal import Decimal
from typing import Any

from railcst.case import rows
from railcst.case.rows import BadValue
from railcst.common.columns import TRAFFIC
from railcst.common.problems import Problem
from railcst.common.unknown import Number
from railcst.common.words import quoted
from railcst.readers.body import Body
from railcst.readers.cells import READERS, read_text
from railcst.readers.grid import Cell, Grid, Line
from railcst.readers.headings import Column, Heading
from railcst.readers.intake import Intake
from railcst.readers.layouts import RATES
from railcst.readers.notation import decimal_mark, is_number, is_unknown, marks_shown, read_number
from railcst.readers.units import (
    VERY_SMALL,
    check_national_traffic,
    check_rate,
    unit_mentioned,
)

#: In these, "n/a" or "unknown" is a name like any other.
_TEXTS = ("accident", "network", "source")
_SMALL_COUNTS: dict[Cell, int] = {str(count): count for count in range(1000)}


class TableReader:
    def __init__(self, grid: Grid, heading: Heading, intake: Intake) -> None:
        self.grid, self.heading, self.intake = grid, heading, intake
        self.layout, self.columns, self.figures = heading.layout, heading.columns, heading.figures
        self.labels = {name: c.label for name, c in self.columns.items() if c.label != name}
        self.counts = intake.layouts.counts
        self.body = Body(grid, heading)

        shown = {c.name: marks_shown(map(c.cell_of, self.body.lines)) for c in self.figures}
        in_file = frozenset().union(*shown.values())
        self.marks = {name: decimal_mark(shown[name], in_file, grid.delimiter) for name in shown}

    def read(self) -> None:
        self.intake.notes += self.heading.notes
        self._note_units_outside_the_heading()
        if self.grid.flattens_marks:
            self._note_text_among_numbers()
        for line in self.body.data():
            if self.intake.is_hopeless:
                return
            if slip := self.body.slip_in(line):
                self.intake.problems.append(slip)
            elif rate := self._rate_lacking(line):
                self.body.note(line, f"Passed over: no {rate.upper()} is given")
            else:
                self._read_row(line)
        self.intake.notes += self.body.notes

    def _note_units_outside_the_heading(self) -> None:
        unitless = [c for c in self.figures if c.factor is None and c.name in (*TRAFFIC, *RATES)]
        for line in self.body.prose if unitless else ():
            text = " ".join(map(str, line.cells))
            is_ours = unitless[0].name in RATES and re.search(r"billion|10\W*(9|⁹)", text)
            if (unit := unit_mentioned(text)) and not is_ours:
                message = f"{quoted(text)} speaks of a unit, but only a heading's unit is applied."
                fix = f'If it is meant, put it in the heading: "{unitless[0].name} ({unit})".'
                self.intake.notes.insert(0, Problem(self.grid.at(line), message, fix))

    def _note_text_among_numbers(self) -> None:
        """A cell with a raised mark is always text, which is the only sign left of it."""
        message = "This figure is text among numbers, so a footnote mark may have joined it."
        fix = "Check it, or save the file as .xlsx, in which a mark is seen."
        for column in self.figures:
            cells = [(line, column.cell_of(line)) for line in self.body.lines]
            if any(isinstance(cell, Decimal) for _, cell in cells):
                self.intake.notes[:0] = [
                    Problem(self.grid.at(line, column.label), message, fix)
                    for line, cell in cells
                    if isinstance(cell, str) and is_number(cell)
                ]

    def _rate_lacking(self, line: Line) -> str | None:
        rates = (name for name in RATES if name in self.columns)
        return next((name for name in rates if is_unknown(self._cell(line, name))), None)

    def _read_row(self, line: Line) -> None:
        values: dict[str, Any] = {}
        problems_before = len(self.intake.problems)
        for name, column in self.columns.items():
            try:
                values[name] = self._read_cell(line, column)
            except BadValue as refusal:
                self.intake.refuse(self.grid.at(line, column.label), refusal)
        if len(self.intake.problems) == problems_before:
            self.intake.add(self.layout.name, self.grid.at(line), self.labels, values)

    def _read_cell(self, line: Line, column: Column) -> Any:
        cell, name = column.cell_of(line), column.name
        if name in self.counts and self.figures and (count := _SMALL_COUNTS.get(cell)) is not None:
            return count  # Most cells are such, and need none of the checks below.
        if name == "step_1" and is_unknown(cell):
            return "unknown" if cell else None
        if cell == "" or (is_unknown(cell) and name not in _TEXTS):
            dates = ("year", "date")
            is_undated = name in dates and all(is_unknown(self._cell(line, n)) for n in dates)
            if (name in self.layout.required and name != "step_2") or is_undated:
                raise BadValue(f"The {name} is missing.", "Fill it in, in every row.")
            return None
        if name in self.marks:
            return self._read_figure(line, column)
        return READERS.get(name, read_text)(cell)

    def _read_figure(self, line: Line, column: Column) -> Number:
        name = column.name
        is_count = name in self.counts
        value = read_number(column.cell_of(line), self.marks[name], is_whole=is_count)
        if is_count:
            rows.check_count(value)
        elif column.factor is not None:
            value *= column.factor
        if name in TRAFFIC and not self._may_be_small(line, name):
            check_national_traffic(value, name)
        if name in RATES:
            check_rate(value, name)
        return rows.checked_amount(value)

    def _may_be_small(self, line: Line, name: str) -> bool:
        is_vouched_for = f"{name}: {VERY_SMALL}" in str(self._cell(line, "flags"))
        return is_vouched_for or self._cell(line, "network") != ""

    def _cell(self, line: Line, name: str) -> Cell:
        return self.columns[name].cell_of(line) if name in self.columns else ""
