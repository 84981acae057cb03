"""Which of the Agency's indicators is which figure: by its code, or else by its label."""

import re
from collections.abc import Iterable
from functools import lru_cache
from importlib.resources import files

from railcst.case.rows import BadValue
from railcst.common.columns import TRAFFIC
from railcst.common.words import as_column, quoted, suggest
from railcst.readers.cells import read_text
from railcst.readers.column_names import name_and_unit
from railcst.readers.delimited import read_delimited
from railcst.readers.figures import Measure
from railcst.readers.grid import Grid, Line
from railcst.readers.headings import REMARKS
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.markers import without_markers
from railcst.readers.units import factor_of, unit_mentioned

_ROWS_SEARCHED = 10
#: Phrases that only repeat a definition of the Directive's.
_DEFINITIONS = re.compile(
    r"in_(all|significant)_accidents|(with_the_)?exc[a-z]+_(of_)?suicides"
    r"|including_accidents_involving_pedestrians(_at_level_crossings)?"
    r"|including_(the_)?(staff_of_)?contractors|on_railway_premises"
    r"|double_track_lines_are_(to_be_)?counted_twice"
)
_FILLERS = frozenset(("total", "number", "no", "of", "the", "all", "in", "persons", "person", "x"))
_SYNONYMS = {
    **dict.fromkeys(("kilometres", "kilometers", "kilometre", "kms"), "km"),
    **dict.fromkeys(("fatalities", "deaths"), "killed"),
    **dict.fromkeys(("trespassers", "unauthorized"), "unauthorised"),
    "serious": "seriously",
    "injuries": "injured",
    "staff": "employees",
}
#: Besides each figure's own name.
_LABELS = {
    "accidents to persons caused by rolling stock in motion": "rolling_stock_accidents",
    "accidents to persons involving rolling stock in motion": "rolling_stock_accidents",
    "accidents at level crossings": "level_crossing_accidents",
    "active and passive level crossings": "level_crossings",
}


def shipped_codes() -> Grid:
    return read_delimited(files(__package__).joinpath("codes.csv").read_text("utf-8"), "codes.csv")


def heading_of_codes(grid: Grid) -> Line | None:
    """A table of codes has these columns, and perhaps a unit and a note."""
    for line in grid.lines[:_ROWS_SEARCHED]:
        names = {as_column(str(cell)[:20]) for cell in line.filled[:10]}
        if {"code", "figure"} <= names <= {"code", "figure", "unit", *REMARKS}:
            return line
    return None


def read_codes(grids: Iterable[Grid], intake: Intake) -> dict[str, Measure | None]:
    """A later table overrides an earlier one. A code with no figure is one to pass over."""
    codes: dict[str, Measure | None] = {}
    for grid in grids:
        heading, own = heading_of_codes(grid) or Line(0, []), dict[str, Measure | None]()
        names = [as_column(str(cell)) for cell in heading.cells]
        for line in grid.lines:
            try:
                if line.number > heading.number and " " not in str(line.filled[0]):
                    row = dict(zip(names, map(read_text, line.cells), strict=False))
                    measure = _measure(row.get("figure", ""), row.get("unit", ""), intake.layouts)
                    if own.setdefault(code := row.get("code", "").upper(), measure) != measure:
                        raise BadValue(f"The code {quoted(code)} is given twice.", "Keep one.")
            except BadValue as refusal:
                intake.refuse(grid.at(line), refusal)
        codes |= own
    return codes


def _measure(figure: str, unit: str, layouts: Layouts) -> Measure | None:
    if not figure:
        return None
    name, own_unit = name_and_unit(figure, layouts)
    if name not in layouts.figures:
        message = f"{quoted(figure)} is not a figure of the statistics."
        raise BadValue(message, suggest(name, sorted(layouts.figures)))
    is_count = name in layouts.counts
    return Measure(name, is_count, factor_of(unit.casefold() or own_unit, name, is_count=is_count))


def measure_by_label(label: str, layouts: Layouts) -> Measure | None:
    """None unless every word is accounted for: one word more may make it a part, or a rate."""
    text = str(without_markers(label[:300])).casefold()
    size = unit_mentioned(text) or ""
    words = _key_words(text.replace(size, " ") if size else text)
    labels = {name: name for name in layouts.figures} | _LABELS
    name = next((name for each, name in labels.items() if _key_words(each) == words), None)
    # Traffic with no unit may be in km, in thousands or in millions.
    if not name or "%" in text or "/" in text or (name in TRAFFIC and not size):
        return None
    try:
        return _measure(name, size, layouts)
    except BadValue:
        return None


@lru_cache(maxsize=1024)
def _key_words(text: str) -> list[str]:
    words = _DEFINITIONS.sub("", as_column(text)).split("_")
    kept = (_SYNONYMS.get(word, word) for word in words if word and word not in _FILLERS)
    return sorted(word.removesuffix("s") for word in kept)
