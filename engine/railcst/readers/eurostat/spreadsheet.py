"""The Data Browser's spreadsheet: a sheet for each choice of the dimensions that are not shown.

    Dataset:       Passengers transported [rail_pa_total]
    Last updated:  21/12/2022 23:00
    Unit of measure        Thousand passengers
    TIME           2012        2013
    GEO (Labels)
    Belgium        :      c    :      c

Any dimension may stand above the table, across its columns or down its rows.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from railcst.common.problems import InputError, Place
from railcst.readers.eurostat.download import Download, Observation, flags_from, value_and_flags
from railcst.readers.eurostat.labels import TIME, heading_name
from railcst.readers.grid import Cell, Grid, Line
from railcst.readers.headings import is_like_a_row
from railcst.readers.notation import is_number

_ROWS_SEARCHED, _LONGEST_FLAGS = 60, 5
_TITLE = re.compile(r".*\[([A-Za-z]\w*_[\w$]+)\]")
_AXIS = re.compile(r"(?i:(time))(?: \(.+\))?|([A-Z][A-Z_0-9]+) \([^\W\d]+\)")
_DATE = re.compile(r"\d\d?[/.]\d\d?[/.]\d{2,4}|\d{4}-\d\d-\d\d")
#: Its other sheets, which only list what the download holds.
_CONTENTS = re.compile("summary|structure|sommaire|résumé|übersicht|zusammenfassung|struktur")


def downloads_in_sheets(grids: Sequence[Grid]) -> tuple[list[Download], list[Grid]]:
    """One download for each data set in a workbook, and the sheets that are something else."""
    alike: dict[tuple[str, str, tuple[str, ...]], list[Download]] = {}
    others = []
    for grid in grids:
        if sheet := _download_in(grid):
            alike.setdefault((sheet.name, sheet.released, sheet.dimensions), []).append(sheet)
        else:
            others.append(grid)
    downloads = [
        replace(sheets[0], observations=chain(*(each.observations for each in sheets)))
        for sheets in alike.values()
    ]
    return downloads, [grid for grid in others if not (alike and _only_lists_contents(grid))]


def _only_lists_contents(grid: Grid) -> bool:
    """A user may give a sheet of figures such a name too."""
    return bool(_CONTENTS.match(grid.place.sheet.lower())) and not any(map(is_like_a_row, grid.top))


def _axis(cell: Cell) -> str:
    found = _AXIS.fullmatch(cell) if isinstance(cell, str) else None
    return heading_name(found[1] or found[2]) if found else ""


def _download_in(grid: Grid) -> Download | None:
    lines = grid.lines[:_ROWS_SEARCHED]
    titles = (
        (at, found[1])
        for at, line in enumerate(lines)
        for cell in line.filled[1:2]
        if (found := _TITLE.fullmatch(str(cell)[:500]))
    )
    title, name = next(titles, (0, ""))
    axes = [at for at, line in enumerate(lines) if at > title and _axis(line.filled[0])]
    if not name or not axes:
        return None
    # The last of these lines heads the rows, and those before it head the columns.
    *across, stub = (lines[at] for number, at in enumerate(axes) if at == axes[0] + number)
    if not across:
        message = "This sheet of Eurostat's has lost a row of its headings."
        raise InputError.of(grid.place, message, "Download it again, and leave it as it is.")
    above = [line.filled for line in lines[title + 1 : axes[0]] if len(line.filled) > 1]
    dates = [cells for cells in above if _DATE.match(str(cells[1]))]
    fixed = {heading_name(str(cells[0])): cells[1] for cells in above if cells not in dates}
    # Where codes and labels are both shown, the codes come first.
    labels = {at: axis for at, cell in enumerate(stub.cells) if (axis := _axis(cell))}
    down = {axis: at for at, axis in reversed(labels.items())}
    columns = _columns(across, max(labels) + 1)
    dimensions = dict.fromkeys([*fixed, *(_axis(line.filled[0]) for line in across), *down])
    if TIME not in dimensions:
        raise InputError.of(grid.place, "This sheet gives no years.", "Download it again.")
    names = tuple(each for each in dimensions if each != TIME)
    body = replace(grid, lines=grid.lines[axes[0] + len(across) + 1 :])
    return Download(
        Place(grid.place.file),
        names,
        _observations(body, names, fixed, down, columns),
        name,
        str(dates[0][1]) if dates else "",
        grid.delimiter,
    )


def _columns(across: list[Line], first: int) -> dict[int, dict[str, Cell]]:
    """What stands above each column of values. A column with nothing above it holds flags."""
    columns, current = {}, dict[str, Cell]()
    for position in range(first, max(len(line.cells) for line in across)):
        given = {_axis(e.filled[0]): e.cell(position) for e in across[::-1] if e.cell(position)}
        if given:
            columns[position] = current = current | given  # A merged cell is filled at its left.
    return columns


def _observations(
    body: Grid,
    dimensions: tuple[str, ...],
    fixed: dict[str, Cell],
    down: dict[str, int],
    columns: dict[int, dict[str, Cell]],
) -> Iterator[Observation]:
    row: dict[str, Cell] = {}
    may_be_legend = False
    for line in body.lines:
        # Below the table, a line such as "Available flags:" is followed by what each sign means.
        rest = line.filled[1:]
        is_legend = may_be_legend and len(rest) == 1 and len(str(rest[0])) > 4
        may_be_legend = not rest or (is_legend and not is_number(rest[0]))
        if may_be_legend or all(line.cell(at) == "" for at in columns):
            continue
        row |= {name: line.cell(at) for name, at in down.items() if line.cell(at) or not row}
        for position, column in columns.items():
            given = fixed | column | row
            value, flags = value_and_flags(line.cell(position))
            if position + 1 not in columns and len(str(line.cell(position + 1))) <= _LONGEST_FLAGS:
                # A capital letter is a confidentiality code.
                flags += flags_from(re.sub("[@|]?([A-Z])$", r"@\1", str(line.cell(position + 1))))
            keys = tuple(str(given.get(name, "")) for name in dimensions)
            label = body.label(position, ", ".join(map(str, column.values())))
            yield Observation(keys, given.get(TIME, ""), value, flags, body.at(line, label))
