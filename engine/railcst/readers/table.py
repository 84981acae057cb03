"""Reads the rows of one table, and collects every fault in them."""

import re
from decimal import Decimal
from typing import Any

from railcst.case.flags import VERY_SMALL
from railcst.case.rows import BadValue
from railcst.common.columns import TRAFFIC
from railcst.common.problems import Problem
from railcst.common.words import listed, quoted
from railcst.readers.body import Body
from railcst.readers.cells import READERS, read_choice, read_text, read_yes_or_no
from railcst.readers.figures import Measure, decimal_marks, read_figure
from railcst.readers.grid import Cell, Grid, Line
from railcst.readers.headings import Column, Heading
from railcst.readers.intake import Intake
from railcst.readers.layouts import RATES, STATISTICS_TABLE
from railcst.readers.markers import flags_in, without_markers
from railcst.readers.notation import is_number, is_unknown
from railcst.readers.units import unit_mentioned

#: In these, "n/a" or "unknown" is a name like any other.
_TEXTS = ("accident", "network", "source")
#: A marker on one of these holds for the whole row.
_KEYS = ("country", "year")
_SMALL_COUNTS: dict[Cell, int] = {str(count): count for count in range(1000)}


class TableReader:
    def __init__(self, grid: Grid, heading: Heading, intake: Intake) -> None:
        self.grid, self.heading, self.intake = grid, heading, intake
        self.layout, self.columns, self.figures = heading.layout, heading.columns, heading.figures
        self.labels = {name: c.label for name, c in self.columns.items() if c.label != name}
        self.body = Body(grid, heading)
        counts = intake.layouts.counts
        self.measures = {c.name: Measure(c.name, c.name in counts, c.factor) for c in self.figures}
        self.counts = counts.intersection(self.measures)
        keys = [self.columns[name] for name in _KEYS if name in self.columns]
        cells = {c.name: set(map(c.cell_of, self.body.lines)) for c in (*keys, *self.figures)}
        self.marks = decimal_marks({name: cells[name] for name in self.measures}, grid.delimiter)
        self.marked = [
            column
            for column in (*keys, *self.figures)
            if any(map(flags_in, [column.cell_of(heading.line), *cells[column.name]]))
        ]

    def read(self) -> None:
        self.intake.problems += self.heading.errors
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
        cells = {name: self._cell(line, name) for name in RATES if name in self.columns}
        lacking = (n for n, cell in cells.items() if is_unknown(cell) or _is_only_a_marker(cell))
        return next(lacking, None)

    def _read_row(self, line: Line) -> None:
        values: dict[str, Any] = {}
        for name, column in self.columns.items():
            try:
                values[name] = self._read_cell(line, column)
            except BadValue as refusal:
                self.intake.refuse(self.grid.at(line, column.label), refusal)
        if self.marked:
            self._keep_markers(line, values)
        refused = self.columns.keys() - values.keys()
        # The other figures of a row of statistics can still contradict another row's.
        harmless = self.measures.keys() if self.layout.name == STATISTICS_TABLE.name else set()
        is_sound = self.heading.is_complete and refused <= harmless
        add = self.intake.add if is_sound else self.intake.add_unsound
        add(self.layout.name, self.grid.at(line), self.labels, values)

    def _keep_markers(self, line: Line, values: dict[str, Any]) -> None:
        flags = [
            flag if column.name in _KEYS else f"{column.name}: {flag}"
            for column in self.marked
            for each in (self.heading.line, line)
            for flag in flags_in(column.cell_of(each))
        ]
        if flags and "flags" in self.layout.columns:
            values["flags"] = tuple(dict.fromkeys([*(values.get("flags") or ()), *flags]))
        elif flags:
            self.body.note(line, f"Passed over: the marker for {listed(map(quoted, flags))}")

    def _read_cell(self, line: Line, column: Column) -> Any:
        cell, name = column.cell_of(line), column.name
        if name in self.counts and (count := _SMALL_COUNTS.get(cell)) is not None:
            return count  # Most cells are such, and need none of the checks below.
        if name == "step_1" and is_unknown(cell):
            return "unknown" if cell else None
        if cell == "" or (is_unknown(cell) and name not in _TEXTS):
            dates = ("year", "date")
            is_undated = name in dates and all(is_unknown(self._cell(line, n)) for n in dates)
            if (name in self.layout.required and name != "step_2") or is_undated:
                raise BadValue(f"The {name} is missing.", "Fill it in, in every row.")
            return None
        if name in self.measures:
            may_be_small = name in TRAFFIC and self._may_be_small(line, name)
            return read_figure(
                cell, self.measures[name], self.marks[name], may_be_small=may_be_small
            )
        if attribute := self.intake.layouts.expected.accident_attributes.get(name):
            if set(attribute.choices) == {"yes", "no"}:
                return "yes" if read_yes_or_no(cell) else "no"
            word = read_choice(cell, (*attribute.choices, *attribute.other_words))
            return attribute.other_words.get(word, word)
        return READERS.get(name, read_text)(cell)

    def _may_be_small(self, line: Line, name: str) -> bool:
        flags = [flag.strip() for flag in str(self._cell(line, "flags")).split(";")]
        is_vouched_for = VERY_SMALL in flags or f"{name}: {VERY_SMALL}" in flags
        # Where the unit is at fault, every figure would look too small.
        return is_vouched_for or self._cell(line, "network") != "" or name in self.heading.unclear

    def _cell(self, line: Line, name: str) -> Cell:
        return self.columns[name].cell_of(line) if name in self.columns else ""


def _is_only_a_marker(cell: Cell) -> bool:
    return is_unknown(without_markers(cell)) and not str(cell).strip("[]").isdigit()
