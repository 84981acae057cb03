"""Which column a heading names, and what one that names none may have meant."""

import re
from collections.abc import Collection
from functools import lru_cache

from railcst.common.columns import CASUALTIES, PERSONS
from railcst.common.words import as_column, nearest
from railcst.readers.grid import Line
from railcst.readers.layouts import CONTRACT_LAYOUTS, Layouts
from railcst.readers.units import split_heading

#: How like a column's name a heading must be to count as a misspelling of it.
_MISSPELT = 0.8

#: Other ways to write the very same figure. These are read.
_SPELLINGS = (
    (re.compile(r"^(total_)?((number|no)_of_)?|_total$"), ""),
    (re.compile(r"kilomet(re|er)s?$|kms$"), "km"),
    (re.compile(r"^(killed|seriously_injured)_(.+)"), r"\2_\1"),
)
#: Words that usually mean the same. These are only suggested.
_NEAR_SYNONYMS = {
    **dict.fromkeys(("staff", "workers"), "employees"),
    **dict.fromkeys(("deaths", "dead", "fatalities"), "killed"),
    "trespassers": "unauthorised_persons",
    "lc": "level_crossing",
}


@lru_cache(maxsize=4096)
def name_and_unit(heading: str, layouts: Layouts = CONTRACT_LAYOUTS) -> tuple[str, str]:
    """The column's own name if the heading names one, and the words about its unit."""
    if (whole := as_column(heading[:200])) in layouts.figures and "%" not in heading:
        return whole, ""
    name, unit = split_heading(heading)
    if (figure := layouts.by_letters.get(_respelt(name).replace("_", ""), "")) in layouts.figures:
        return figure, unit
    return layouts.by_letters.get(name.replace("_", ""), name), unit


def names_in(line: Line, layouts: Layouts) -> list[str]:
    return [name_and_unit(cell, layouts)[0] if isinstance(cell, str) else "" for cell in line.cells]


def columns_in(line: Line, layouts: Layouts) -> frozenset[str]:
    return layouts.every_column.intersection(names_in(line, layouts))


def meant_by(name: str, columns: Collection[str], likeness: float = _MISSPELT) -> str | None:
    """Never the casualties of other persons, nor km for miles: that advice would be followed."""
    words = [_NEAR_SYNONYMS.get(word, word) for word in name.split("_")]
    if {"mile", "miles"}.intersection(words):
        return None
    name = _respelt("_".join(words))
    persons = tuple(each for each in PERSONS if nearest(name[: len(each)], [each]))
    fitting = [each for each in columns if each not in CASUALTIES or each.startswith(persons)]
    return nearest(name, fitting, likeness)


def _respelt(name: str) -> str:
    for pattern, replacement in _SPELLINGS:
        name = pattern.sub(replacement, name)
    return name
