"""Which column a heading names, and what one that names none may have meant."""

import re
from collections.abc import Collection
from functools import lru_cache

from railcst.common.columns import CASUALTIES, PERSONS, STATISTICS
from railcst.common.words import nearest
from railcst.readers.grid import Line
from railcst.readers.layouts import EVERY_COLUMN
from railcst.readers.units import split_heading

#: How like a column's name a heading must be to count as a misspelling of it.
_MISSPELT = 0.8

_BY_LETTERS = {column.replace("_", ""): column for column in EVERY_COLUMN}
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
def name_and_unit(heading: str) -> tuple[str, str]:
    """The column's own name if the heading names one, and the words about its unit."""
    name, unit = split_heading(heading)
    if (figure := _BY_LETTERS.get(_respelt(name).replace("_", ""), "")) in STATISTICS:
        return figure, unit
    return _BY_LETTERS.get(name.replace("_", ""), name), unit


def names_in(line: Line) -> list[str]:
    return [name_and_unit(cell)[0] if isinstance(cell, str) else "" for cell in line.cells]


def columns_in(line: Line) -> frozenset[str]:
    return EVERY_COLUMN.intersection(names_in(line))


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
