"""Reads a decision table: a heading row, then one row for each case, with | between the cells."""

import re
from collections.abc import Callable, Sequence

from railcst.common.words import quoted
from railcst.logic.graph import Expression
from railcst.logic.parser import read_states
from railcst.logic.rules import Row
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Kind

ANY = "any"
BECAUSE = "because"
MOST_ROWS = 200
MOST_COLUMNS = 12

_RULED_LINE = re.compile(r"[\s|:+=-]*")


def table_lines(table: Text) -> list[Text]:
    """The lines of a `|` block that hold cells, each placed on its line of the file."""
    lines = (
        Text.at(line, table.file, table.line + number, 0).part(line.strip())
        for number, line in enumerate(table.split("\n"), start=1)
    )
    return [line for line in lines if not _RULED_LINE.fullmatch(line)]


def cells_of(line: Text) -> list[Text]:
    inner = line[1:-1] if line.startswith("|") and line.endswith("|") else line
    start = line.start + (inner != line)
    cells = []
    for cell in inner.split("|"):
        indent = len(cell) - len(cell.lstrip())
        cells.append(Text.at(cell.strip(), line.file, line.line, start + indent))
        start += len(cell) + 1
    return cells


def read_heading(table: Text) -> tuple[list[Text], Text]:
    """The columns that the table reads, and the one that it concludes."""
    lines = table_lines(table)
    heading = cells_of(lines[0]) if lines else []
    if heading[-1:] == [BECAUSE]:
        heading.pop()
    if len(lines) < 2 or len(heading) < 2:
        fix = 'Write "table: |", then a heading line and the rows, with | between the cells.'
        raise BadRule(table, "This is not a table.", fix)
    if len(lines) > MOST_ROWS + 1 or len(heading) > MOST_COLUMNS + 1:
        message = f"A table has at most {MOST_ROWS} rows and reads at most {MOST_COLUMNS} columns."
        raise BadRule(lines[0], message, "Split it into smaller tables.")
    for number, column in enumerate(heading):
        if column in heading[:number]:
            raise BadRule(column, f"The column {quoted(column)} is given twice.", "Keep one.")
    return heading[:-1], heading[-1]


def read_row(
    number: int,
    line: Text,
    heading: Text,
    columns: Sequence[Expression],
    read_result: Callable[[Text], Expression],
) -> Row:
    cells, width = cells_of(line), len(cells_of(heading))
    if len(cells) != width:
        message = f"This row has {len(cells)} cells, but the heading has {width}."
        raise BadRule(line, message, f'Write "{ANY}" where a column does not matter.')
    accepted = {}
    for cell, column in zip(cells, columns, strict=False):
        if not cell:
            fix = f'Write "{ANY}" if its value does not matter.'
            raise BadRule(cell, "This cell is empty.", fix)
        if cell != ANY and column.term.kind is not Kind.BROKEN:
            states = read_states(cell, column.term)
            if len(states) < len(column.term.states):
                accepted[str(column.text)] = states
    because = cells[-1] if width > len(columns) + 1 else ""
    return Row(number, line, accepted, read_result(cells[len(columns)]), str(because))
