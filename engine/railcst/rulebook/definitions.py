"""The sections that define things rather than decide: attributes, categories and indicators."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, TypeVar

from pydantic import Field, WithJsonSchema

from railcst.common.columns import (
    ACCIDENT_COUNTS,
    BASE_QUANTITIES,
    PERSONS,
    in_words,
    killed,
    seriously_injured,
)
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.entries import Entry, describe_entry, read_entry
from railcst.logic.source import Mistake, Node, Report, Text, first_text
from railcst.logic.vocabulary import Kind, Term

_VALUES = {"type": ["string", "array"], "description": '"yes or no", "number", or a list.'}
_RESERVED_VALUES = ("unknown", "known", "any")

Form = TypeVar("Form", bound=Entry)
Defined = TypeVar("Defined")


class AttributeEntry(Entry):
    """A column of the networks table, which exclusions may read."""

    meaning: Text | None = None
    values: Annotated[Any, WithJsonSchema(_VALUES)]


class CategoryEntry(Entry):
    """A risk category, and the persons whose casualties it counts."""

    persons: list[Text]


class IndicatorEntry(Entry):
    """A category's FWSI over a scaling base."""

    category: Text
    scaling_base: Text = Field(description='Such as "train-km", with "times" or "divided by".')
    accidents: Text = Field(description="The accidents that step 4 counts.")


@dataclass(frozen=True)
class Category:
    name: str
    source: str
    persons: tuple[str, ...]

    @cached_property
    def key(self) -> str:
        """Its name in JSON and CSV."""
        return as_column(self.name)

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return tuple(harm(each) for each in self.persons for harm in (killed, seriously_injured))


@dataclass(frozen=True, eq=False)
class Indicator:
    name: str
    source: str
    category: Category
    factors: tuple[str, ...]
    divisors: tuple[str, ...]
    accidents: str

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """The figures behind an observation."""
        return (*self.category.columns, *self.factors, *self.divisors)

    @property
    def base_in_words(self) -> str:
        words = " / ".join([" x ".join(map(in_words, self.factors)), *map(in_words, self.divisors)])
        return f"({words})" if self.factors[1:] or self.divisors else words


def read_definitions(
    entries: Mapping[Text, Node],
    form: type[Form],
    define: Callable[[Text, Form], Defined],
    report: Report,
) -> dict[str, Defined]:
    defined = {}
    for name, node in entries.items():
        try:
            if entry := read_entry(name, node, [form], report):
                defined[str(name)] = define(name, entry)
        except Mistake as mistake:
            report.add(mistake, describe_entry(name, node))
    return defined


def define_attribute(name: Text, entry: AttributeEntry) -> Term:
    meaning, values = str(entry.meaning or ""), entry.values
    if values in (Kind.YES_NO, Kind.NUMBER):
        return Term(str(name), Kind(values), meaning, may_be_unknown=True)
    if not isinstance(values, list) or not values or not all(isinstance(v, Text) for v in values):
        fix = 'Write "yes or no", "number", or a list such as [narrow, standard].'
        raise Mistake(first_text(values, name), "These are not an attribute's values.", fix)
    for value in values:
        if value in _RESERVED_VALUES:
            fix = "Choose another word. An empty cell already stands for unknown."
            raise Mistake(value, f"{quoted(value)} has a meaning of its own in a rule.", fix)
    if sorted(values) == ["no", "yes"]:
        return Term(str(name), Kind.YES_NO, meaning, may_be_unknown=True)
    choices = tuple(dict.fromkeys(map(str, values)))
    return Term(str(name), Kind.CHOICE, meaning, choices, may_be_unknown=True)


def define_category(name: Text, entry: CategoryEntry) -> Category:
    persons = tuple(dict.fromkeys(_column(each, PERSONS) for each in entry.persons))
    if not persons:
        raise Mistake(name, f"{quoted(name)} counts no persons.", "List at least one group.")
    return Category(str(name), str(entry.source), persons)


def define_indicator(
    name: Text, entry: IndicatorEntry, categories: Mapping[str, Category]
) -> Indicator:
    if entry.category not in categories:
        message = f"{quoted(entry.category)} is not a risk category."
        raise Mistake(entry.category, message, suggest(entry.category, categories), absence=True)
    parts = ["times", *re.split(" (times|divided by) ", entry.scaling_base)]
    columns = [
        (word, _column(entry.scaling_base.part(part), BASE_QUANTITIES))
        for word, part in zip(parts[::2], parts[1::2], strict=True)
    ]
    return Indicator(
        str(name),
        str(entry.source),
        categories[entry.category],
        tuple(column for word, column in columns if word == "times"),
        tuple(column for word, column in columns if word != "times"),
        _column(entry.accidents, ACCIDENT_COUNTS),
    )


def _column(text: Text, columns: Iterable[str]) -> str:
    if as_column(text) not in columns:
        message = f"{quoted(text)} is not a figure that can stand here."
        raise Mistake(text, message, suggest(text, map(in_words, columns)))
    return as_column(text)
