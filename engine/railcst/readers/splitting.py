"""Cuts a grid into its tables, and makes one row of each heading that spans two."""

from dataclasses import replace
from itertools import zip_longest

from railcst.readers.cells import country_in
from railcst.readers.column_names import columns_in, name_and_unit, names_in
from railcst.readers.grid import Cell, Grid, Line
from railcst.readers.headings import MOST_COLUMNS, is_heading
from railcst.readers.layouts import Layouts
from railcst.readers.notation import DASHES, is_number, is_unknown


def tables_in(grid: Grid, layouts: Layouts) -> list[Grid]:
    """One grid for each table, with the titles above it. A grid with no table stays whole."""
    lines, starts = list(grid.lines), list[int]()
    keyed = {at for at, line in enumerate(lines) if _heads_a_key(line)}
    for at in range(len(lines)):
        if keyed.isdisjoint((at - 1, at, at + 1)) or not _is_all_words(lines[at]):
            continue
        if at + 1 < len(lines) and (joined := _joined(lines[at], lines[at + 1], layouts)):
            lines[at : at + 2] = joined
        # A heading that is repeated on each printed page starts no new table.
        elif is_heading(lines[at], layouts) and not (
            starts and lines[at].cells == lines[starts[-1]].cells
        ):
            starts.append(at)
    tops = [0, *(_top_of_titles(lines, start) for start in starts[1:])]
    return [
        replace(grid, lines=[line for line in lines[top:end] if _filled(line)])
        for top, end in zip(tops, [*starts[1:], len(lines)], strict=True)
    ]


def _filled(line: Line) -> int:
    return len(line.cells) - line.cells.count("")


def _heads_a_key(line: Line) -> bool:
    """Every table has one of the two. This is quick, so that a long file costs little."""
    cells = "\n".join(["", *map(str, line.cells)]).lower()
    return "\ncountry" in cells or "\nindicator" in cells


def _is_all_words(line: Line) -> bool:
    return len(line.cells) <= MOST_COLUMNS and not any(map(is_number, line.cells))


def _top_of_titles(lines: list[Line], start: int) -> int:
    """A line of prose between two tables may belong to either, so both get it."""
    while start and _filled(lines[start - 1]) <= 1:
        start -= 1
    return start


def _joined(upper: Line, lower: Line, layouts: Layouts) -> list[Line] | None:
    """What is left of the upper row as a title, and the heading; None if they are not one."""
    if not _is_all_words(lower) or _are_two_headings(upper, lower, layouts):
        return None
    title: list[Cell] = []
    heading: list[Cell] = []
    above = ""
    for top, bottom in zip_longest(map(str, upper.cells), map(str, lower.cells), fillvalue=""):
        above = top or (above if bottom else "")  # A merged cell is filled only at its left end.
        heading.append(_both(top, above, "" if _is_filler(bottom) else bottom, layouts))
        title.append("" if top in str(heading[-1]) else top)
    joined = Line(lower.number, heading)
    known, *apart = (len(columns_in(line, layouts)) for line in (joined, upper, lower))
    gains = known > max(apart)
    return (
        [Line(upper.number, title), joined]
        if gains or _gives_units(upper, lower, layouts)
        else None
    )


def _are_two_headings(upper: Line, lower: Line, layouts: Layouts) -> bool:
    """As where a table with no rows is followed by another."""
    shared = columns_in(upper, layouts) & columns_in(lower, layouts)
    return bool(shared) and is_heading(upper, layouts) and is_heading(lower, layouts)


def _both(top: str, above: str, bottom: str, layouts: Layouts) -> str:
    if not bottom:
        return top
    ways = (f"{above} {bottom}", f"{bottom} {above}", bottom) if above else (bottom,)
    known = (way for way in ways if name_and_unit(way, layouts)[0] in layouts.every_column)
    return next(known, f"{top} ({bottom})" if top else ways[0])


def _is_filler(cell: str) -> bool:
    return is_unknown(cell) or cell in DASHES


def _gives_units(upper: Line, lower: Line, layouts: Layouts) -> bool:
    below = dict(zip(names_in(upper, layouts), map(str, lower.cells), strict=False))
    has_words = any(not _is_filler(below.get(name, "")) for name in layouts.numbers)
    return has_words and is_heading(upper, layouts) and not country_in(below.get("country", ""))
