"""The ways in which a formula can turn to another year, state, indicator or row."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from railcst.case.rows import YEARS
from railcst.common.countries import country_advice, country_code
from railcst.common.messages import Argument, message, rule_text
from railcst.common.problems import RulebookError
from railcst.common.words import quoted
from railcst.logic.elementwise import lift
from railcst.logic.operators.other_subjects import all_of
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Axis, Value
from railcst.rulebook.subject import Listed, Subject

ALL_PERSONS = "all persons"
#: A subject holds this instead, since a category could be named "all persons".
EVERY_GROUP = "persons of every group"
#: The field after it is the accident.
_OBSERVED = Subject._fields.index("observed")


def _in_year(subject: Subject, year: int) -> Subject:
    # As `_replace` would, but this is the commonest move, and so much quicker.
    return tuple.__new__(Subject, (*subject[:_OBSERVED], year, None, *subject[_OBSERVED + 2 :]))


def _in_assessment(subject: Subject, year: int) -> Subject:
    if year not in YEARS:
        text = f"These rules look as far as the assessment of {year}."
        raise RulebookError.of(None, text, "End the look back at the first assessment.")
    figures = subject.tables.figures(subject.country, year)
    return subject._replace(year=year, figures=figures)


def _named(accident: Listed) -> Argument:
    return message("{name} ({year})", name=quoted(accident.name), year=accident.year)


def _from_year(target: Listed) -> Argument:
    return message("the row from {year}", year=target.year)


def _summed(subject: Subject, codes: Sequence[str]) -> Subject:
    return subject._replace(figures=subject.tables.summed(codes, subject.year))


def _without(subject: Subject, more: Value) -> Subject:
    return subject._replace(without=lift(all_of, subject.without, more))


OBSERVED_YEARS = Axis("year", "years", _in_year, "observed accident")
ASSESSMENTS = Axis("assessment", "assessments", _in_assessment, "year figures", "tables country")
EARLIER_ASSESSMENTS = replace(ASSESSMENTS, looks_back=True)
STATES = Axis(
    "state",
    "states",
    Subject.of_state,
    sets="country figures held_to_csts accident without",
    needs="tables year",
    summed=Axis("state", "states", _summed, "figures", "tables year", outdates="country"),
)
ACCIDENTS = Axis(
    "accident",
    "accidents",
    lambda subject, each: subject._replace(accident=each, observed=each.year),
    sets="accident observed",
    shown=_named,
    without=Axis("accident", "accidents", _without, sets="without", needs="without"),
    lacking="the worst accident",
)
NRVS = Axis("NRV", "NRVs", lambda s, row: s._replace(nrv=row), "nrv", shown=_from_year)
CSTS = Axis("CST", "CSTs", lambda s, row: s._replace(cst=row), "cst", shown=_from_year)
_PERSONS = Axis(
    "group", "groups", lambda s, name: s._replace(persons=name), "persons", outdates="indicator"
)
_CATEGORIES = Axis(
    "category",
    "categories",
    lambda subject, name: subject._replace(category=name, persons=name),
    sets="category persons",
    outdates="indicator",
    shown=rule_text,
)


class Items:
    """Those that one rulebook lets a formula name outright."""

    def __init__(self, categories: Mapping[str, object], category_of: Mapping[str, str]) -> None:
        """`category_of` has that of each indicator."""

        def of_indicator(subject: Subject, name: str) -> Subject:
            category = category_of[name]
            return subject._replace(indicator=name, category=category, persons=category)

        self.indicators = Axis(
            "indicator",
            "indicators",
            of_indicator,
            "indicator category persons",
            shown=lambda name: message("indicator {name}", name=name),
        )
        self._named: dict[str, tuple[Axis, Value]] = {
            **{name: (_CATEGORIES, name) for name in categories},
            ALL_PERSONS: (_PERSONS, EVERY_GROUP),
            **{f"indicator {name}": (self.indicators, name) for name in category_of},
        }

    def named(self, words: str) -> tuple[Axis, Value] | None:
        if words in self._named or not words[:1].isupper() or words.isupper() != (len(words) == 2):
            return self._named.get(words)
        return (STATES, code) if (code := country_code(words)) else None


def read_state_code(text: Text) -> str:
    if not (code := country_code(text)):
        raise BadRule(text, f"{quoted(text)} is not a country.", country_advice(text))
    return code


def read_year(text: Text) -> int:
    if not (text.isascii() and text.isdigit() and int(text[:5]) in YEARS):
        raise BadRule(text, f"{quoted(text)} is not a year.", "Write it with four digits.")
    return int(text)
