"""A rulebook that has passed every check."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from railcst.case.expected import Expected
from railcst.case.rows import CstRow, NrvRow
from railcst.common.messages import Message, rule_text
from railcst.common.problems import InputError, Problem
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.graph import Graph, Quantity
from railcst.logic.parameters import Parameter
from railcst.logic.rules import MeasureRule
from railcst.logic.section import Section
from railcst.logic.vocabulary import Term, Value
from railcst.rulebook import names
from railcst.rulebook.contents import Contents
from railcst.rulebook.decisions import Decision
from railcst.rulebook.declarations import Category, Indicator, Outline, Verdict
from railcst.rulebook.layers import Layer, digest_of
from railcst.rulebook.overlays import reading_title
from railcst.rulebook.subject import Subject


@dataclass(frozen=True, eq=False)
class Rulebook:
    layers: tuple[Layer, ...]
    contents: Contents
    parameters: Mapping[str, Parameter]
    attributes: Mapping[str, Term]
    categories: Mapping[str, Category]
    indicators: Mapping[str, Indicator]
    verdicts: Mapping[str, Verdict]
    outlines: Mapping[str, Outline]
    expected: Expected
    #: The NRVs and CSTs that the law itself prints.
    printed: tuple[NrvRow | CstRow, ...]
    #: What each name means in a definition.
    quantities: Mapping[str, Quantity]
    #: These three are by the name of a decision's first section.
    decisions: Mapping[str, Decision]
    sections: Mapping[str, Section]
    names_in: Mapping[str, Mapping[str, Quantity]]
    applies_to: tuple[str, ...]
    warnings: tuple[Problem, ...] = ()

    def __repr__(self) -> str:
        return f"<Rulebook {self.name_with_readings}>"

    @property
    def name(self) -> str:
        return [layer.name for layer in self.layers if not layer.is_reading][-1]

    @property
    def title(self) -> str:
        return rule_text(" ".join(self.contents.headers[-1].title.split()))

    @property
    def readings(self) -> tuple[str, ...]:
        return tuple(name for name in self.overlay_titles if name not in self.proposals)

    @cached_property
    def proposals(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(layer.name for layer in self.layers if layer.is_proposal))

    @cached_property
    def overlay_titles(self) -> dict[str, Message]:
        return {
            each.name: rule_text(reading_title(each)) for each in self.layers if each.is_reading
        }

    @property
    def name_with_readings(self) -> str:
        proposals = (f"{name} (a proposal, not law)" for name in self.proposals)
        return " + ".join([self.name, *self.readings, *proposals])

    @cached_property
    def digest(self) -> str:
        return digest_of(self.layers)

    @cached_property
    def addressees(self) -> frozenset[str]:
        """The words by which a measure names the state that is assessed."""
        return frozenset(str(each.addressee) for each in self.contents.headers if each.addressee)

    def is_the_state(self, who: str) -> bool:
        return _bare(who) in map(_bare, self.addressees)

    @cached_property
    def has_measures_of_the_state(self) -> bool:
        formulas = (each.formula for each in self.quantities.values())
        return any(
            isinstance(each, MeasureRule) and self.is_the_state(each.who) for each in formulas
        )

    @cached_property
    def first_assessment(self) -> int:
        return int(self.in_force(0)[names.FIRST_ASSESSMENT])

    @cached_property
    def first_set(self) -> int:
        """The first assessment, for a rulebook that has no method to set NRVs."""
        has_one = names.FIRST_SET in self.quantities
        return int(self.in_force(0)[names.FIRST_SET]) if has_one else self.first_assessment

    def in_force(self, year: int) -> "InForce":
        return InForce(self.quantities, year)

    def category_named(self, name: str) -> Category:
        by_key = {category.key: category for category in self.categories.values()}
        if as_column(name) not in by_key:
            raise InputError.of(None, f"{quoted(name)} is not a category.", suggest(name, by_key))
        return by_key[as_column(name)]

    def indicators_of(self, category: Category) -> list[Indicator]:
        return [each for each in self.indicators.values() if each.category.name == category.name]


@dataclass(frozen=True)
class InForce:
    """The parameters and definitions that depend on nothing but the year."""

    quantities: Mapping[str, Quantity]
    year: int

    def __getitem__(self, name: str) -> Value:
        if not self.has(name):
            raise KeyError(name)
        return Graph().node(self.quantities[name], Subject(self.year)).value

    def has(self, name: str) -> bool:
        return name in self.quantities and self.quantities[name].fields <= {"year"}

    @property
    def window(self) -> range | tuple[int, ...]:
        return as_range(self[names.WINDOW])

    @property
    def basis_years(self) -> range | tuple[int, ...]:
        return as_range(self[names.NEW_BASIS])


def as_range(years: tuple[int, ...]) -> range | tuple[int, ...]:
    """A range, unless the years have a gap."""
    unbroken = range(years[0], years[-1] + 1) if years else range(0)
    return unbroken if tuple(unbroken) == years else years


def _bare(who: str) -> str:
    return who.casefold().removeprefix("the ")
