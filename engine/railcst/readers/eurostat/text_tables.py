"""Downloads that are one plain table: TSV, SDMX-CSV, and what R and Python make of them.

Each has a column for every dimension, or one column with them all. The years either go across the
columns, or down a column beside the values.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from railcst.common.problems import InputError
from railcst.readers.eurostat.download import Download, Observation, flags_from, value_and_flags
from railcst.readers.eurostat.labels import (
    CONFIDENTIALITY,
    FLAG,
    KNOWN_HEADINGS,
    TIME,
    VALUE,
    heading_name,
)
from railcst.readers.grid import MOST_COLUMNS, Cell, Grid, Line
from railcst.readers.headings import REMARKS

_MOST_PERIODS = 2_000
_NAMES = ("dataflow", "structure_id", "dataset")
_RELEASE = "last_update"
_NO_DIMENSIONS = frozenset(
    (*_NAMES, _RELEASE, "structure", "structure_name", "action", VALUE, FLAG, CONFIDENTIALITY, TIME)
)
#: The numbers of the rows, as R and pandas head them.
_ROW_NUMBERS = re.compile(r"|x|x1|1|index|unnamed_\d+")
_LABELS = re.compile(r"(?i)(?!structure)(?:(.+)[ _.](?:labels?|name|desc\w*)|label[ _.](.+))")
#: R writes "X2022", and Python's eurostat package "2022_value" and "2022_flag".
_PERIOD = re.compile(r"X?(\d{4}(?:\.0|-?[QMSW]?\d\d?)?)(?:_(value|flag))?", re.IGNORECASE)


@dataclass
class _Heading:
    #: The dimensions in each column that has any.
    keys: dict[int, list[str]] = field(default_factory=dict)
    #: The position of each other column that is known, by its name.
    others: dict[str, int] = field(default_factory=dict)
    #: For years across the columns: the position of each one's values, and of its flags.
    periods: dict[str, int] = field(default_factory=dict)
    period_flags: dict[str, int] = field(default_factory=dict)

    @property
    def dimensions(self) -> tuple[str, ...]:
        return tuple(name for names in self.keys.values() for name in names)

    def cell(self, line: Line, *names: str) -> Cell:
        return next((line.cell(self.others[name]) for name in names if name in self.others), "")


def heads_a_download(line: Line) -> bool:
    return _heading_of(line) is not None


def _heading_of(line: Line) -> _Heading | None:
    texts = [str(cell)[:200] for cell in line.cells[:_MOST_PERIODS]]
    if not any("geo" in text.casefold() or "géo" in text for text in texts[:MOST_COLUMNS]):
        return None
    heading, seen = _Heading(), set[str]()
    own = {heading_name(text) for text in texts[:MOST_COLUMNS]}
    texts = ["" if _labels_of(text) in own else text for text in texts]
    has_labels = sum(heading_name(text) == "geo" for text in texts[:MOST_COLUMNS]) > 1
    has_labels |= "structure_name" in map(heading_name, texts[:MOST_COLUMNS])
    follows_a_code = False
    for position, text in enumerate(texts):
        if period := _PERIOD.fullmatch(text):
            is_flag = (period[2] or "").casefold() == "flag"
            (heading.period_flags if is_flag else heading.periods)[period[1]] = position
            continue
        keys, backslash, _ = text.rpartition("\\")
        names = [heading_name(key) for key in (keys.split(",") if backslash else [text])]
        name = names[0]
        # In a download with both, each column of codes is followed by their labels.
        is_label = has_labels and follows_a_code and name not in KNOWN_HEADINGS | _NO_DIMENSIONS
        is_new = not (is_label or name in seen or name in REMARKS or _ROW_NUMBERS.fullmatch(name))
        follows_a_code = is_new and name not in (*_NAMES, "structure", "structure_name", "action")
        seen.add(name)
        if is_new and name in _NO_DIMENSIONS:
            heading.others[name] = position
        elif is_new:
            heading.keys[position] = names
    is_long = {TIME, VALUE} <= heading.others.keys()
    is_coded = "unit" in heading.dimensions or heading.others.keys() & {*_NAMES}
    is_marked = any("\\" in text or text.casefold() == "obs_value" for text in texts)
    has_figures = is_long or heading.periods
    is_eurostats = "geo" in heading.dimensions and has_figures and (is_coded or is_marked)
    return heading if is_eurostats else None


def _labels_of(text: str) -> str | None:
    """Some libraries put each dimension's labels in a column of their own, such as geo_label."""
    found = _LABELS.fullmatch(text)
    return heading_name(found[1] or found[2]) if found else None


def downloads_in_table(grid: Grid) -> list[Download]:
    """One for each data set in a grid that starts with its heading."""
    top, *lines = grid.lines
    heading = _heading_of(top)
    assert heading
    # R's write.table numbers the rows, and gives that column no heading.
    if all(len(cells) == len(top.cells) + 1 and str(cells[0]).isdigit() for _, cells in lines):
        lines = [Line(number, cells[1:]) for number, cells in lines]
    groups: dict[tuple[Cell, Cell], list[Line]] = {}
    for line in lines:
        # A note below the table, or the heading again where two files were joined.
        is_prose = len(line.filled) == 1 and " " in str(line.filled[0])
        if not is_prose and line.cells != top.cells:
            key = heading.cell(line, *_NAMES), heading.cell(line, _RELEASE)
            groups.setdefault(key, []).append(line)
    return [
        Download(
            grid.place,
            heading.dimensions,
            _observations(grid, top, heading, own),
            str(name),
            str(released),
            grid.delimiter,
        )
        for (name, released), own in (groups or {("", ""): []}).items()
    ]


def _observations(
    grid: Grid, top: Line, heading: _Heading, lines: list[Line]
) -> Iterator[Observation]:
    width = len(top.cells)
    values = heading.periods.values() or [heading.others[VALUE]]
    needed, count = max(*values, *heading.keys) + 1, len(heading.dimensions)
    for line in lines:
        keys = tuple(
            key.strip()
            for at, names in heading.keys.items()
            for key in (str(line.cell(at)).split(",") if names[1:] else [str(line.cell(at))])
        )
        if len(keys) != count or len(line.cells) < needed or _filled_width(line) > width:
            message = "This row does not have the cells that the heading announces."
            fix = "Download the file again, and leave it as it is."
            raise InputError.of(grid.at(line), message, fix)
        for period, at in heading.periods.items():
            value, flags = value_and_flags(line.cells[at])
            if period in heading.period_flags:
                flags += flags_from(str(line.cell(heading.period_flags[period])))
            yield Observation(keys, period, value, flags, grid.at(line, period))
        if not heading.periods:
            value, flags = value_and_flags(heading.cell(line, VALUE))
            flags += flags_from(str(heading.cell(line, FLAG)))
            flags += flags_from(f"@{heading.cell(line, CONFIDENTIALITY)}")
            place = grid.at(line, str(heading.cell(top, VALUE)))
            yield Observation(keys, heading.cell(line, TIME), value, flags, place)


def _filled_width(line: Line) -> int:
    return next(at for at in range(len(line.cells), 0, -1) if line.cells[at - 1] != "")
