"""Which country and which figure a title, or the first cells of a row, speak of."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from railcst.common.words import as_column
from railcst.readers.cells import country_in
from railcst.readers.column_names import name_and_unit
from railcst.readers.layouts import Layouts
from railcst.readers.notation import flags_in, without_markers
from railcst.readers.units import split_heading

_LONGEST = 300
_NUMBERING = re.compile(r"^(?:table|figure) ?\d[\w.]*:?", re.IGNORECASE)
_YEARS = re.compile(r"\(?\b(?:19|20)\d\d(?: ?(?:[-–—]|to) ?\d{2,4})?\b\)?")
#: What parts "Train-km (million), Belgium" or "Employees killed by country".
_BETWEEN_PARTS = re.compile(r"(?:[:;,]|\. | [-–—] | (?:in|by|for|and) )(?![^(]*\))", re.IGNORECASE)
#: Words that leave a figure what it is. Any other may narrow it, as "in collisions" does.
_HARMLESS = re.compile(
    r"(?:(?:the|all|each|per|country|countries|member|states?|years?|europe|eu|annual|total|unit"
    r"|rail|railways?|safety|statistics|significant|accidents|number|persons|km|invented)_?)*"
)


class Subject(NamedTuple):
    country: str = ""
    figure: str = ""
    unit: str = ""
    flags: tuple[str, ...] = ()

    def within(self, wider: "Subject") -> "Subject":
        """What this leaves unsaid is taken from a title above it. A unit goes with its figure."""
        figure = self.figure or wider.figure
        unit = self.unit or (wider.unit if figure == wider.figure else "")
        return Subject(self.country or wider.country, figure, unit, (*wider.flags, *self.flags))


def figure_in(text: str, layouts: Layouts) -> Subject | None:
    name, unit = name_and_unit(text[:_LONGEST], layouts)
    return Subject("", name, unit, tuple(flags_in(text))) if name in layouts.figures else None


def unit_in(text: str) -> str:
    """The text, if it gives a size and nothing else, as "In millions" does."""
    name, unit = split_heading(text)
    return unit if unit and _HARMLESS.fullmatch(name) else ""


def subject_of_titles(titles: Iterable[str], layouts: Layouts) -> Subject:
    """Titles that name two countries, or two figures, name none."""
    countries, figures, units = set[str](), dict[str, Subject](), list[str]()
    for title in titles:
        bare = _YEARS.sub(" ", _NUMBERING.sub("", str(without_markers(title[:_LONGEST]))))
        rest, found = [], []
        for part in filter(None, map(str.strip, _BETWEEN_PARTS.split(bare))):
            if country := country_in(part):
                countries.add(country)
            elif figure := figure_in(part, layouts):
                found.append(figure._replace(flags=tuple(flags_in(title))))
            elif unit := unit_in(part):
                units.append(unit)
            else:
                countries.update(_countries_at_its_ends(part))
                rest.append(part)
        if all(_HARMLESS.fullmatch(as_column(part)) for part in rest):
            # "Significant accidents" ends many a title of casualties.
            figures |= {each.figure: each for each in found[:1] if _is_alone(each, found)}
    subject = next(iter(figures.values())) if len(figures) == 1 else Subject()
    unit = subject.unit or " ".join(dict.fromkeys(units))
    return subject._replace(country=countries.pop() if len(countries) == 1 else "", unit=unit)


def _is_alone(first: Subject, found: list[Subject]) -> bool:
    return {each.figure for each in found} <= {first.figure, "significant_accidents"}


def _countries_at_its_ends(text: str) -> set[str]:
    """As in "Belgium railway statistics". A short word is too easily a code by chance."""
    words = text.split()
    ends = (" ".join(each) for n in (1, 2) for each in (words[:n], words[-n:]))
    return {code for end in ends if len(end) > 3 and (code := country_in(end))}
