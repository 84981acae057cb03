"""Which column a heading names, and what one that names none may have meant."""

import re
from collections.abc import Collection
from functools import lru_cache

from railcst.common.columns import CASUALTIES, PERSONS
from railcst.common.words import as_column, nearest
from railcst.readers.grid import Line
from railcst.readers.layouts import CONTRACT_LAYOUTS, Layouts
from railcst.readers.units import split_heading

#: The heading of the accidents' names in an export of ERAIL, the Agency's investigations.
ERAIL = "erail_occurrence"
#: How like a column's name a heading must be to count as a misspelling of it.
_MISSPELT = 0.8

_OTHER_NAMES = {
    **dict.fromkeys((ERAIL, "accident_id", "accident_name", "name_of_accident"), "accident"),
    **dict.fromkeys(("date_of_occurrence", "date_of_accident", "accident_date"), "date"),
    **dict.fromkeys(("occurrence_type", "type_of_accident", "accident_type"), "type"),
    **dict.fromkeys(("number_of_months", "no_of_months", "months_covered"), "months"),
}
#: Phrases that only repeat a definition of Directive 2004/49/EC or Directive (EU) 2016/798.
_DEFINITIONS = re.compile(
    r"in_(all|significant)_accidents|(with_the_)?exc[a-z]+_(of_)?suicides(_and_attempted_suicides)?"
    r"|including_(accidents_involving_)?pedestrians(_at_level_crossings)?"
    r"|(including_(the_)?(staff_of_)?|or_|and_)contractors?|on_railway_premises"
    r"|double_track_lines_are_(to_be_)?counted_twice|within_the_clearance_gauge"
)
_FILLERS = re.compile("|total|number|no|of|the|all|in|at|on|an?|persons?|x")
_SYNONYMS = {
    **dict.fromkeys(("kilometres", "kilometers", "kilometre", "kilometer"), "km"),
    **dict.fromkeys(("fatalities", "deaths"), "killed"),
    **dict.fromkeys(("trespasser", "trespassers", "unauthorized", "unauth"), "unauthorised"),
    "serious": "seriously",
    "injuries": "injured",
    "staff": "employees",
    "lc": "level crossing",
    "rs": "rolling stock",
}
#: The Agency's words for the figures whose own names it does not use.
_LABELS = {
    "accidents to persons caused by rolling stock in motion": "rolling_stock_accidents",
    "accidents to persons involving rolling stock in motion": "rolling_stock_accidents",
    "active and passive level crossings": "level_crossings",
}
#: The Directives' and ERAIL's names for the types of accident.
_TYPES = {
    "collision with a rail vehicle": ("collision of train with rail vehicle", "trains collision"),
    "collision with an obstacle": (
        "collision of train with obstacle",
        "trains collision with an obstacle",
    ),
    "derailment": ("derailment of train",),
    "level crossing": ("level crossing accident",),
    "accident to persons": tuple(label for label in _LABELS if "motion" in label),
    "fire": ("fire in rolling stock",),
    "other": ("other accident", "other event"),
}
#: Words that often mean the same. These are only suggested.
_NEAR_SYNONYMS = _SYNONYMS | {
    "workers": "employees",
    "dead": "killed",
    "trespassers": "unauthorised persons",
}


@lru_cache(maxsize=4096)
def _key_words(text: str) -> tuple[str, ...]:
    """What tells two names apart. Their order does only in a distance, as in passenger train-km."""
    words = _DEFINITIONS.sub("", as_column(text[:300])).split("_")
    kept = " ".join(_SYNONYMS.get(word, word) for word in words if not _FILLERS.fullmatch(word))
    singular = [word.removesuffix("s") for word in kept.split()]
    return tuple(singular if "km" in singular else sorted({*singular}))


def figure_named(text: str, layouts: Layouts) -> str | None:
    """None unless every word is accounted for: one word more may make it a part, or a rate."""
    words, labels = _key_words(text), {name: name for name in layouts.figures} | _LABELS
    fitting = {name for label, name in labels.items() if _key_words(label) == words}
    return fitting.pop() if len(fitting) == 1 and "%" not in text else None


def type_named(text: str) -> str:
    """The rulebooks' name for this type of accident, or else the text."""
    words = _key_words(text)
    fitting = (name for name, others in _TYPES.items() if words in map(_key_words, (name, *others)))
    return next(fitting, text)


@lru_cache(maxsize=4096)
def name_and_unit(heading: str, layouts: Layouts = CONTRACT_LAYOUTS) -> tuple[str, str]:
    """The column's own name if the heading names one, and the words about its unit."""
    if (whole := as_column(heading[:200])) in layouts.numbers and "%" not in heading:
        return whole, ""
    name, unit = split_heading(heading)
    # "Level crossing" alone heads a place or a type of accident, and not a count of crossings.
    if _key_words(name) != ("crossing", "level") or "crossings" in name:
        if unit and "/" not in unit and (figure := figure_named(heading, layouts)):
            return figure, ""
        name = figure_named(name, layouts) or name
    return layouts.by_letters.get(name.replace("_", ""), name), unit


def names_in(line: Line, layouts: Layouts) -> list[str]:
    """One for each cell. Another name for a column counts only if its own is not there."""
    names = [name_and_unit(c, layouts)[0] if isinstance(c, str) else "" for c in line.cells]
    for at, name in enumerate(names):
        if name in _OTHER_NAMES and _OTHER_NAMES[name] not in names:
            names[at] = _OTHER_NAMES[name]
    return names


def columns_in(line: Line, layouts: Layouts) -> frozenset[str]:
    return layouts.every_column.intersection(names_in(line, layouts))


def meant_by(name: str, columns: Collection[str], likeness: float = _MISSPELT) -> str | None:
    """Never the casualties of other persons, nor km for miles: that advice would be followed."""
    words = [_NEAR_SYNONYMS.get(word, word) for word in name.split("_")]
    if {"mile", "miles"}.intersection(words):
        return None
    name = re.sub(r"^(total_)?((number|no)_of_)?|_total$", "", as_column(" ".join(words)))
    name = re.sub(r"^(killed|seriously_injured)_(.+)", r"\2_\1", name)
    persons = tuple(each for each in PERSONS if nearest(name[: len(each)], [each]))
    fitting = [each for each in columns if each not in CASUALTIES or each.startswith(persons)]
    return nearest(name, fitting, likeness)
