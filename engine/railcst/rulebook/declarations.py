"""The sections that declare things: columns, persons, categories, indicators and verdicts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, WithJsonSchema

from railcst.case.expected import FigureColumn
from railcst.common.columns import in_words, killed, seriously_injured
from railcst.common.messages import Listing, rule_text
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.entries import Entry
from railcst.logic.source import BadRule, Node, Text, check_choice, first_text, one_line
from railcst.logic.vocabulary import NO, YES, Kind, Term

UNITS = {"km": Kind.DISTANCE, "count": Kind.COUNT, "number": Kind.NUMBER}
COLOURS = ("green", "yellow", "red", "blue", "purple", "grey")
AGAINST, FOR, NEITHER = COUNTS = "against the state", "for the state", "neither way"
HARMS = ("killed", "seriously injured")
THE_STATE_ASSESSED = "the state assessed"

_VALUES = {"type": ["string", "array"], "description": '"yes or no", "number", or a list.'}
_KEY_COLUMNS = ("country", "year", "network", "source", "flags", "months", "accident", "date")
_RESERVED_VALUES = ("unknown", "known", "any")

#: Gives a source as it is shown.
Cite = Callable[[str], str]


class Outline(NamedTuple):
    name: str
    source: str
    after: tuple[str, ...]
    parts: tuple[str, ...]


class Verdict(NamedTuple):
    name: str
    source: str
    mark: str
    colour: str
    #: One of COUNTS.
    counts: str = ""

    @property
    def is_against(self) -> bool:
        return self.counts == AGAINST


@dataclass(frozen=True)
class Category:
    name: str
    source: str
    persons: tuple[str, ...]
    #: The columns of its casualties. Events weigh as the killed do, so theirs stand here too.
    killed: tuple[str, ...]
    seriously_injured: tuple[str, ...]
    #: False for events that no single accident has a share of.
    has_casualties: bool = True

    @property
    def counts_persons(self) -> bool:
        """A plain count that is no group of persons may be of anything, such as signals."""
        return bool(self.persons or self.seriously_injured)

    @property
    def counted(self) -> Listing:
        """What it counts, in the words of its groups or else of its columns."""
        return Listing(tuple(rule_text(in_words(e)) for e in self.persons or self.columns))

    @cached_property
    def key(self) -> str:
        """Its name in JSON and CSV."""
        return as_column(self.name)

    @cached_property
    def columns(self) -> tuple[str, ...]:
        paired = (harm(each) for each in self.persons for harm in (killed, seriously_injured))
        return tuple(dict.fromkeys([*paired, *self.killed, *self.seriously_injured]))


@dataclass(frozen=True)
class Indicator:
    name: str
    source: str
    category: Category
    base_in_words: str
    #: The columns behind its scaling base, and those of them that it is divided by.
    factors: tuple[str, ...]
    divisors: tuple[str, ...]
    accidents: str

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """The figures behind an observation."""
        return (*self.category.columns, *self.factors, *self.divisors)


class StatisticEntry(Entry):
    """A column of the statistics table."""

    unit: Text = Field(description=f"One of: {', '.join(UNITS)}.")
    meaning: Text | None = None

    def declare(self, name: Text) -> FigureColumn:
        check_choice(self.unit, UNITS, "a unit")
        if as_column(name) in _KEY_COLUMNS or not as_column(name):
            message = f"{quoted(name)} has a meaning of its own in the input tables."
            raise BadRule(name, message, "Give the column another name.")
        return FigureColumn(str(self.unit), one_line(self.meaning))


class PersonsEntry(Entry):
    """A group of persons, with a column for its killed and one for its seriously injured."""

    meaning: Text | None = None

    def declare(self, name: Text) -> str:
        return one_line(self.meaning)


class CasualtyEntry(Entry):
    """What "killed" or "seriously injured" means, for whoever fills in the figures."""

    meaning: Text

    def declare(self, name: Text) -> str:
        check_choice(name, HARMS, "a kind of casualty")
        return one_line(self.meaning)


class AttributeEntry(Entry):
    """A column of the networks table or the accidents table, which exclusions may read."""

    meaning: Text | None = None
    values: Annotated[Any, WithJsonSchema(_VALUES)]

    def declare(self, name: Text) -> Term:
        meaning = str(self.meaning or "")
        if self.values in (Kind.YES_NO, Kind.NUMBER):
            return Term(str(name), Kind(self.values), meaning, may_be_unknown=True)
        if set(choices := _choices(self.values, name)) == {YES, NO}:
            return Term(str(name), Kind.YES_NO, meaning, may_be_unknown=True)
        return Term(str(name), Kind.CHOICE, meaning, choices, may_be_unknown=True)


class CategoryEntry(Entry):
    """A risk category, and whose casualties it counts."""

    persons: list[Text] = Field([], description="Groups of persons.")
    killed: list[Text] = Field([], description="Further columns that count as killed.")
    seriously_injured: list[Text] = Field([], description="Likewise, as seriously injured.")
    counts: list[Text] = Field([], description="In place of all these: columns of events.")

    def declare(self, name: Text, groups: Iterable[str], columns: Iterable[str]) -> Category:
        persons = tuple(dict.fromkeys(column_named(each, groups) for each in self.persons))
        dead, injured = (
            tuple(dict.fromkeys([*map(harm, persons), *(column_named(e, columns) for e in own)]))
            for harm, own in ((killed, self.killed), (seriously_injured, self.seriously_injured))
        )
        if self.counts and (dead or injured):
            message = f"{quoted(name)} counts both events and persons."
            raise BadRule(name, message, 'Keep "counts" alone, or remove it.')
        if events := tuple(dict.fromkeys(column_named(each, columns) for each in self.counts)):
            return Category(str(name), str(self.source), (), events, (), has_casualties=False)
        if not (dead or injured):
            raise BadRule(name, f"{quoted(name)} counts no persons.", "List at least one group.")
        return Category(str(name), str(self.source), persons, dead, injured)


class IndicatorEntry(Entry):
    """A category's FWSI over a scaling base."""

    category: Text
    scaling_base: Text = Field(description='A formula, such as "train-km".')
    accidents: Text = Field(description="The column of accidents that are relevant to it.")

    def declare(self, name: Text, categories: Iterable[str]) -> Self:
        """Its formulas are read later, once every name is known."""
        check_choice(self.category, categories, "a risk category", absence=True)
        return self


class VerdictEntry(Entry):
    """A verdict that a step or table may give."""

    counts: Text | None = Field(None, description=f"One of: {', '.join(COUNTS)}.")
    mark: Text | None = Field(None, description="Its short form in a table of verdicts.")
    colour: Text | None = Field(None, description=f"One of: {', '.join(COLOURS)}.")

    def declare(self, name: Text, cite: Cite) -> Verdict:
        _choices([name], name)
        check_choice(self.colour, COLOURS, "a colour here")
        check_choice(self.counts, COUNTS, "a way in which a verdict counts")
        mark, colour = str(self.mark or name), str(self.colour or "purple")
        return Verdict(str(name), cite(self.source), mark, colour, str(self.counts or ""))


class PartyEntry(Entry):
    """Someone on whom a measure can fall."""

    role: Text | None = Field(None, alias="is", description=f'"{THE_STATE_ASSESSED}", if it is.')

    def declare(self, name: Text) -> bool:
        """Whether it is the state assessed."""
        check_choice(self.role, [THE_STATE_ASSESSED], "a part that a party can play")
        return bool(self.role)


class OutlineEntry(Entry):
    """A document that a state writes under a measure, and the parts that the law names for it."""

    after: list[Text] = Field(description="The verdicts after which it is due.")
    parts: list[Text] = Field(description="Its headings. The state writes what is below them.")

    def declare(self, name: Text, cite: Cite, verdicts: Iterable[str]) -> Outline:
        for verdict in self.after:
            check_choice(verdict, verdicts, "a verdict", absence=True)
        after, parts = (tuple(map(str, each)) for each in (self.after, self.parts))
        return Outline(str(name), cite(self.source), after, parts)


def column_named(text: Text, columns: Iterable[str]) -> str:
    if as_column(text) not in columns:
        message = f"{quoted(text)} is not a figure that can stand here."
        raise BadRule(text, message, suggest(text, map(in_words, columns)), absence=True)
    return as_column(text)


def _choices(values: Node, name: Text) -> tuple[str, ...]:
    texts = [each for each in values if isinstance(each, Text)] if isinstance(values, list) else []
    if not texts or len(texts) < len(values):
        fix = 'Write "yes or no", "number", or a list such as [narrow, standard].'
        raise BadRule(first_text(values, name), "These are not an attribute's values.", fix)
    for value in texts:
        if value in _RESERVED_VALUES:
            fix = "Choose another word. An empty cell already stands for unknown."
            raise BadRule(value, f"{quoted(value)} has a meaning of its own in a rule.", fix)
    return tuple(dict.fromkeys(map(str, texts)))
