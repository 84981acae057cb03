"""The Agency's sheets: a block of rows for each indicator, a column for each country.

Code  CSI                    Year  AT  BE  CT
N00   Significant accidents  2022  50  20   1
                             2023  51  21   0
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from railcst.case.rows import BadValue
from railcst.common.problems import Place, Problem
from railcst.common.words import as_column, listed, quoted
from railcst.readers.agency.codes import measure_by_label
from railcst.readers.cells import country_in, read_year
from railcst.readers.figures import Entry, Measure, add_entries
from railcst.readers.grid import MOST_ROWS, Grid, Line, too_many_figures
from railcst.readers.headings import MOST_COLUMNS, REMARKS
from railcst.readers.intake import Intake
from railcst.readers.markers import flags_in
from railcst.readers.notation import is_number
from railcst.readers.totals import is_group_of_countries
from railcst.readers.units import factor_of, unit_mentioned

#: The indicators are reported under Directive 2004/49/EC.
SOURCE = "csi"

_ROWS_SEARCHED, _MOST_LISTED = 20, 300
_KEYS = ("code", "csi", "year")
_TO_EXTEND = 'To read one, add a table with the columns "code", "figure" and "unit" to the case.'


@dataclass
class _Block:
    grid: Grid
    heading: Line
    code: str
    label: str
    lines: list[Line] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.code[:20]} {quoted(self.label, 60)}".strip()


def heading_of_indicators(grid: Grid) -> Line | None:
    return next(filter(_positions, grid.lines[:_ROWS_SEARCHED]), None)


def _positions(line: Line) -> list[int]:
    """Those of the code, the label and the year; none if this is not the heading."""
    names = [as_column(str(cell)[:20]) for cell in line.cells[:10]]
    return [names.index(key) for key in _KEYS] if {*_KEYS} <= {*names} else []


def read_indicators(
    sheets: Sequence[Grid], codes: Mapping[str, Measure | None], intake: Intake
) -> None:
    """The sheets are those of one file."""
    place = Place(sheets[0].place.file)
    blocks = [block for sheet in sheets for block in _blocks(sheet)]
    measures = _measures(blocks, codes, intake)
    entries: list[Entry] = []
    for block, measure in zip(blocks, measures, strict=True):
        for entry in _entries(block, measure, intake) if measure else ():
            entries.append(entry)
            if len(entries) > MOST_ROWS:
                raise too_many_figures(place)
    add_entries(entries, sheets[0].delimiter, intake)

    matched = [(block, each) for block, each in zip(blocks, measures, strict=True) if each]
    by_code = [f"{block.code} as {each.column}" for block, each in matched if block.code in codes]
    by_label = [f"{block} as {each.column}" for block, each in matched if block.code not in codes]
    others = [str(block) for block, each in zip(blocks, measures, strict=True) if not each]
    for words, items, fix in (
        ("Read by their labels", by_label, "These codes are not confirmed, so check the matches."),
        ("Read by their codes", by_code, ""),
        ("Passed over", others, _TO_EXTEND),
    ):
        if items := list(dict.fromkeys(items)):
            more = "; and more" if items[_MOST_LISTED:] else ""
            text = f"{words}: {'; '.join(items[:_MOST_LISTED])}{more}."
            intake.notes.append(Problem(place, text, fix))


def _blocks(grid: Grid) -> Iterator[_Block]:
    heading, block = Line(0, []), None
    positions: list[int] = []
    for line in grid.lines:
        if found := _positions(line):
            heading, positions = Line(line.number, line.cells[:MOST_COLUMNS]), found
        elif positions and (len(line.filled) > 1 or line.cell(positions[2]) != ""):
            code, label = (str(line.cell(at)) for at in positions[:2])
            code = code.upper()
            is_same = block and code in ("", block.code) and label in ("", block.label)
            if not (block and is_same and block.heading is heading):
                # A heading that is repeated within a block does not end it.
                code, label = (block.code, block.label) if block and is_same else (code, label)
                yield (block := _Block(grid, heading, code, label))
            block.lines.append(line)


def _measures(
    blocks: list[_Block], codes: Mapping[str, Measure | None], intake: Intake
) -> list[Measure | None]:
    """A label counts only if no other indicator claims the same figure."""
    by_label = {
        (block.code, block.label): measure
        for block in blocks
        if block.code not in codes
        and (measure := measure_by_label(block.label, intake.layouts))
        and not (measure.is_count and _has_fractions(block))
    }
    by_code = {block.code: each for block in blocks if (each := codes.get(block.code))}
    claims = Counter(each.column for each in (*by_label.values(), *by_code.values()))
    measures = []
    for block in blocks:
        if measure := by_code.get(block.code):
            _check_unit(block, measure, intake)
        elif (measure := by_label.get((block.code, block.label))) and claims[measure.column] > 1:
            measure = None
        measures.append(measure)
    return measures


def _has_fractions(block: _Block) -> bool:
    cells = (cell for line in block.lines for cell in line.cells if isinstance(cell, Decimal))
    return any(cell != cell.to_integral_value() for cell in cells)


def _check_unit(block: _Block, measure: Measure, intake: Intake) -> None:
    try:
        size = unit_mentioned(block.label)
        if size and factor_of(size, measure.column, is_count=measure.is_count) != measure.factor:
            fix = 'Give its unit in a table with the columns "code", "figure" and "unit".'
            raise BadValue(f"The label of {block} gives another unit than its code has.", fix)
    except BadValue as refusal:
        intake.refuse(block.grid.at(block.lines[0]), refusal)


def _entries(block: _Block, measure: Measure, intake: Intake) -> Iterator[Entry]:
    grid, heading = block.grid, block.heading
    keys = _positions(heading)
    columns = {at: cell for at, cell in enumerate(heading.cells) if cell != "" and at not in keys}
    countries = {at: code for at, cell in columns.items() if (code := country_in(cell))}
    others = [str(c) for at, c in columns.items() if at not in countries]
    if others := [e for e in others if not is_group_of_countries(e) and e.lower() not in REMARKS]:
        message = f"Passed over: {listed(map(quoted, others))}, which names no country."
        intake.notes.append(Problem(grid.at(heading), message))
    for line in block.lines:
        cell = line.cell(keys[2])
        try:
            if any(map(is_number, line.cells[len(heading.cells) :])):
                message = "This row has more figures than the heading has countries."
                raise BadValue(message, "Keep each figure, with its decimals, in one cell.")
            if cell == "" and not any(is_number(line.cell(at)) for at in countries):
                continue
            year = read_year(cell)
        except BadValue as refusal:
            intake.refuse(grid.at(line, grid.label(keys[2], "Year")), refusal)
            continue
        for at, country in countries.items():
            if line.cell(at) != "":
                place = grid.at(line, grid.label(at, columns[at]))
                values = {"country": country, "year": year, "source": SOURCE}
                yield Entry(measure, line.cell(at), place, values, flags_in(cell))
