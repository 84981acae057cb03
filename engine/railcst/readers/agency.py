"""The workbook of common safety indicators that the EU Agency for Railways publishes.

It has a block of rows for each indicator, and a column for each country:

    Code  CSI                    Year  AT  BE  CT
    N00   Significant accidents  2022  50  20   1
                                 2023  51  21   0
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from railcst.case.rows import BadValue
from railcst.common.columns import TRAFFIC, TRAIN_KM
from railcst.common.problems import Place
from railcst.common.words import as_column, listed, quoted, suggest
from railcst.readers.cells import country_in, read_text, read_year
from railcst.readers.column_names import figure_named, name_and_unit
from railcst.readers.figures import Entry, FigureKind, add_statistics, values_of, within_the_limit
from railcst.readers.grid import Grid, Line
from railcst.readers.headings import REMARKS
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.notation import flags_in, is_number, without_markers
from railcst.readers.totals import is_group_of_countries
from railcst.readers.units import factor_of, unit_mentioned

#: The indicators are reported under Directive 2004/49/EC.
_SOURCE = "csi"
#: Only these are confirmed, by two public scripts that read the workbook.
_CODES: dict[str, FigureKind | None] = {
    "N00": FigureKind("significant_accidents", is_count=True),
    "R01": FigureKind(TRAIN_KM, factor=10**6),
}
_MOST_LISTED = 300
_KEYS = ("code", "csi", "year")
_TABLE_OF_CODES = 'a table with the columns "code", "figure" and "unit"'


@dataclass
class _Block:
    grid: Grid
    heading: Line
    code: str
    label: str
    lines: list[Line] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.code[:20]} {quoted(self.label, 60)}".strip()


def heads_indicators_or_codes(line: Line) -> bool:
    """Whether it heads one of the Agency's sheets, or a user's table of its codes."""
    return bool(_positions(line)) or _heads_codes(line)


def _positions(line: Line) -> list[int]:
    """Where the code, the label and the year stand. Empty if this is not the heading."""
    names = [as_column(str(cell)[:20]) for cell in line.cells[:10]]
    return [names.index(key) for key in _KEYS] if {*_KEYS} <= {*names} else []


def _heads_codes(line: Line) -> bool:
    names = {as_column(str(cell)[:20]) for cell in line.filled[:10]}
    return {"code", "figure"} <= names <= {"code", "figure", "unit", *REMARKS}


def read_sheets(grids: Sequence[Grid], intake: Intake) -> None:
    """Reads all such sheets of a case. A later table of codes overrides an earlier one."""
    codes, files = dict(_CODES), dict[str, list[Grid]]()
    for grid in grids:
        if any(map(_positions, grid.top)):
            files.setdefault(grid.place.file, []).append(grid)
        else:
            codes |= _codes_in(grid, intake)
    for sheets in files.values():
        with intake.noting_errors():
            _read_file(sheets, codes, intake)
    for grid in () if files else grids:
        message = "Passed over: these are codes, but the case has no workbook of the Agency's."
        intake.note(grid.place, message)


def _codes_in(grid: Grid, intake: Intake) -> dict[str, FigureKind | None]:
    """A code with no figure is one to pass over."""
    heading, *lines = grid.lines
    names, codes = [as_column(str(cell)) for cell in heading.cells], dict[str, FigureKind | None]()
    for line in lines:
        with intake.noting_errors(grid.at(line)):
            code = line.cell(names.index("code"))
            if " " in str(code or line.filled[0]):  # A note below the table.
                continue
            row = dict(zip(names, map(read_text, line.cells), strict=False))
            kind = _kind(row.get("figure", ""), row.get("unit", ""), intake.layouts)
            if codes.setdefault(code := read_text(code).upper(), kind) != kind:
                raise BadValue(f"The code {quoted(code)} is given twice.", "Keep one.")
    return codes


def _kind(figure: str, unit: str, layouts: Layouts) -> FigureKind | None:
    if not figure:
        return None
    name, own_unit = name_and_unit(figure, layouts)
    if name not in layouts.figures:
        message = f"{quoted(figure)} is not a figure of the statistics."
        raise BadValue(message, suggest(name, sorted(layouts.figures)))
    is_count = name in layouts.counts
    return FigureKind(name, is_count, factor_of(unit.casefold() or own_unit, name, is_count))


def kind_by_label(label: str, layouts: Layouts) -> FigureKind | None:
    text = str(without_markers(label[:300])).casefold()
    size = unit_mentioned(text) or ""
    name = figure_named(text.replace(size, " ") if size else text, layouts)
    # Traffic with no unit may be in km, in thousands or in millions.
    if not name or "/" in text or (name in TRAFFIC and not size):
        return None
    try:
        return _kind(name, size, layouts)
    except BadValue:
        return None


def _read_file(sheets: list[Grid], codes: Mapping[str, FigureKind | None], intake: Intake) -> None:
    place = Place(sheets[0].place.file)
    blocks = [block for sheet in sheets for block in _blocks(sheet)]
    kinds = list(zip(blocks, _kinds(blocks, codes, intake), strict=True))
    read = [(block, kind) for block, kind in kinds if kind]
    entries = within_the_limit((e for each in read for e in _entries(*each, intake)), place)
    add_statistics(values_of(entries, sheets[0].delimiter, intake), intake)

    def tell(words: str, items: Iterable[str], fix: str = "") -> None:
        if items := list(dict.fromkeys(items)):
            more = "; and more" if items[_MOST_LISTED:] else ""
            intake.note(place, f"{words}: {'; '.join(items[:_MOST_LISTED])}{more}.", fix)

    by_label = (f"{block} as {each.column}" for block, each in read if block.code not in codes)
    tell("Read by their labels", by_label, "These codes are not confirmed, so check the matches.")
    by_code = (f"{block.code} as {each.column}" for block, each in read if block.code in codes)
    tell("Read by their codes", by_code)
    others = (str(block) for block, kind in kinds if not kind)
    tell("Passed over", others, f"To read one, add {_TABLE_OF_CODES} to the case.")


def _blocks(grid: Grid) -> Iterator[_Block]:
    heading, block = Line(0, []), None
    positions: list[int] = []
    for line in grid.lines:
        if found := _positions(line):
            heading, positions = line.clipped(), found
        elif positions and (len(line.filled) > 1 or line.cell(positions[2]) != ""):
            code, label = (str(line.cell(at)) for at in positions[:2])
            code = code.upper()
            is_same = block and code in ("", block.code) and label in ("", block.label)
            if not (block and is_same and block.heading is heading):
                # A heading that is repeated within a block does not end it.
                code, label = (block.code, block.label) if block and is_same else (code, label)
                yield (block := _Block(grid, heading, code, label))
            block.lines.append(line)


def _kinds(
    blocks: list[_Block], codes: Mapping[str, FigureKind | None], intake: Intake
) -> list[FigureKind | None]:
    """A label counts only if no other indicator claims the same figure."""
    by_label = {
        (block.code, block.label): kind
        for block in blocks
        if block.code not in codes
        and (kind := kind_by_label(block.label, intake.layouts))
        and not (kind.is_count and _has_fractions(block))
    }
    by_code = {block.code: each for block in blocks if (each := codes.get(block.code))}
    claims = Counter(each.column for each in (*by_label.values(), *by_code.values()))
    kinds = []
    for block in blocks:
        if kind := by_code.get(block.code):
            _check_unit(block, kind, intake)
        elif (kind := by_label.get((block.code, block.label))) and claims[kind.column] > 1:
            kind = None
        kinds.append(kind)
    return kinds


def _has_fractions(block: _Block) -> bool:
    cells = (cell for line in block.lines for cell in line.cells if isinstance(cell, Decimal))
    return any(cell != cell.to_integral_value() for cell in cells)


def _check_unit(block: _Block, kind: FigureKind, intake: Intake) -> None:
    with intake.noting_errors(block.grid.at(block.lines[0])):
        size = unit_mentioned(block.label)
        if size and factor_of(size, kind.column, kind.is_count) != kind.factor:
            message = f"The label of {block} gives another unit than its code has."
            raise BadValue(message, f"Give its unit in {_TABLE_OF_CODES}.")


def _entries(block: _Block, kind: FigureKind, intake: Intake) -> Iterator[Entry]:
    grid, heading = block.grid, block.heading
    keys = _positions(heading)
    columns = {at: cell for at, cell in enumerate(heading.cells) if cell != "" and at not in keys}
    countries = {at: code for at, cell in columns.items() if (code := country_in(cell))}
    others = [str(c) for at, c in columns.items() if at not in countries]
    if others := [e for e in others if not is_group_of_countries(e) and e.lower() not in REMARKS]:
        message = f"Passed over: {listed(map(quoted, others))}, which names no country."
        intake.note(grid.at(heading), message)
    for line in block.lines:
        year = line.cell(keys[2])
        with intake.noting_errors(grid.at(line, grid.label(keys[2], "Year"))):
            if any(map(is_number, line.cells[len(heading.cells) :])):
                message = "This row has more figures than the heading has countries."
                raise BadValue(message, "Keep each figure, with its decimals, in one cell.")
            if year == "" and not any(is_number(line.cell(at)) for at in countries):
                continue
            row = {"year": read_year(year), "source": _SOURCE}
            for at in (at for at in countries if line.cell(at) != ""):
                place, own = grid.at(line, grid.label(at, columns[at])), {"country": countries[at]}
                yield Entry(kind, line.cell(at), place, row | own, flags_in(year))
