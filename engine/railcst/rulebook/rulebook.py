"""A rulebook that has passed every check."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from railcst.case.expected import Expected
from railcst.case.rows import NrvRow, Row
from railcst.common.messages import Message, rule_text
from railcst.common.problems import InputError, Problem
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.graph import Graph, Quantity
from railcst.logic.parameters import Parameter
from railcst.logic.rules import MeasureRule
from railcst.logic.section import Section
from railcst.logic.vocabulary import Term, Value
from railcst.rulebook import names
from railcst.rulebook.contents import Contents, is_bookkeeping
from railcst.rulebook.deadlines import Deadline
from railcst.rulebook.decisions import MEASURES, STEPS, TARGET, Decision
from railcst.rulebook.declarations import FOR, Category, Indicator, Outline, Verdict
from railcst.rulebook.glossary import Abbreviation, abbreviations, label_of
from railcst.rulebook.layers import Layer, digest_of
from railcst.rulebook.overlays import reading_title
from railcst.rulebook.printed_values import PrintedSet, PrintedValues
from railcst.rulebook.roles import Roles, looks_back
from railcst.rulebook.subject import Subject

NOT_LAW = " (a proposal, not law)"
#: A rule file that declares no parties may still word the state so.
_SAME_PARTY = re.compile(r"^(the|each|every|that|a) | (concerned|assessed|in question)$")


@dataclass(frozen=True, eq=False)
class Rulebook:
    layers: tuple[Layer, ...]
    contents: Contents
    parameters: Mapping[str, Parameter]
    attributes: Mapping[str, Term]
    categories: Mapping[str, Category]
    indicators: Mapping[str, Indicator]
    verdicts: Mapping[str, Verdict]
    #: Whether each is the state assessed.
    parties: Mapping[str, bool]
    #: By measure.
    deadlines: Mapping[str, Deadline]
    #: The column of the statistics that each entry of "accident counts" adds to.
    counts_towards: Mapping[str, str]
    outlines: Mapping[str, Outline]
    expected: Expected
    #: The NRVs and CSTs that the law itself prints.
    printed: tuple[PrintedSet, ...]
    #: What each name means in a definition.
    quantities: Mapping[str, Quantity]
    roles: Roles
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
        proposals = (f"{name}{NOT_LAW}" for name in self.proposals)
        return " + ".join([self.name, *self.readings, *proposals])

    @cached_property
    def digest(self) -> str:
        return digest_of(self.layers)

    def is_against(self, verdict: str) -> bool:
        return verdict in self.verdicts and self.verdicts[verdict].is_against

    def is_for(self, verdict: str) -> bool:
        """A verdict that is neither for nor against the state leaves the question open."""
        return verdict in self.verdicts and self.verdicts[verdict].counts == FOR

    @property
    def watched_step(self) -> str | None:
        """The step whose failures the history table records."""
        return str(step.name) if (step := self.roles.watched_step) else None

    @cached_property
    def looks_back(self) -> bool:
        """Whether a step counts earlier failures."""
        return looks_back(self.sections[STEPS])

    def label_of(self, name: str) -> Message:
        """What a quantity, a column or a group of persons is called in a sentence."""
        return label_of(name, self.quantities)

    @cached_property
    def glossary(self) -> tuple[Abbreviation, ...]:
        return tuple(abbreviations(self.quantities))

    def is_bookkeeping(self, entry: Quantity) -> bool:
        return is_bookkeeping(entry.name)

    def is_the_state(self, who: str) -> bool:
        return any(is_it and _bare(who) == _bare(name) for name, is_it in self.parties.items())

    def may_be_the_state(self, who: str) -> bool:
        """True also of a party that the rulebook leaves out of those that it declares."""
        others = [_bare(name) for name, is_it in self.parties.items() if not is_it]
        return self.is_the_state(who) or bool(others and _bare(who) not in others)

    @cached_property
    def measures(self) -> dict[str, Quantity]:
        """The duties too."""
        rules = (rule for section in self.sections.values() for rule in section.rules)
        return {str(rule.name): rule for rule in rules if isinstance(rule.formula, MeasureRule)}

    @cached_property
    def measures_of_the_state(self) -> tuple[Quantity, ...]:
        """What the state assessed can be obliged to do as a result of an assessment."""
        return tuple(
            each
            for each in self.measures.values()
            if isinstance(rule := each.formula, MeasureRule)
            and each.section in (TARGET, MEASURES)
            and rule.modal == "must"
            and self.is_the_state(rule.who)
        )

    @cached_property
    def first_assessment(self) -> int:
        return int(self.in_force(0)[names.FIRST_ASSESSMENT])

    @cached_property
    def first_set(self) -> int:
        """The first assessment, for a rulebook that has no method to set NRVs."""
        has_one = names.FIRST_SET in self.quantities
        return int(self.in_force(0)[names.FIRST_SET]) if has_one else self.first_assessment

    def in_force(self, year: int) -> "LawOfTheYear":
        return LawOfTheYear(self.quantities, year)

    def reading_of(self, row: Row) -> str:
        """How the set is read that a listed NRV or CST belongs to. It may be empty."""
        printed = self.printed_values.set_of(row)
        adopted = (each.reading for each in self.expected.adopted_sets if each.name == row.source)
        return (printed and printed.reading) or next(adopted, "")

    @cached_property
    def printed_values(self) -> PrintedValues:
        return PrintedValues(self.printed, self.printed_for)

    def printed_for(self, country: str, year: int) -> list[PrintedSet]:
        """The sets that hold for a state in an assessment, or are yet to."""
        if self.applies_to and country not in self.applies_to:
            return [each for each in self.printed if not each.is_never_mixed]
        law, lists = self.in_force(year), {each.only_for for each in self.printed}
        barred = [name for name in lists if name and not law.lists(name, country)]
        return [e for e in self.printed if year <= e.last_year and e.only_for not in barred]

    def printed_in_force(self, year: int) -> list[NrvRow]:
        """The NRVs that the law prints for that assessment, by state and indicator."""
        printed = self.printed_values
        rows = (printed.in_force("NRV", *e, year) for e in product(printed.states, self.indicators))
        return [row for row in rows if isinstance(row, NrvRow)]

    def category_named(self, name: str) -> Category:
        by_key = {category.key: category for category in self.categories.values()}
        if as_column(name) not in by_key:
            raise InputError.of(None, f"{quoted(name)} is not a category.", suggest(name, by_key))
        return by_key[as_column(name)]

    def indicators_of(self, category: Category) -> list[Indicator]:
        return [each for each in self.indicators.values() if each.category.name == category.name]


@dataclass(frozen=True)
class LawOfTheYear:
    """The parameters and definitions that depend on nothing but the year."""

    quantities: Mapping[str, Quantity]
    year: int

    def __getitem__(self, name: str) -> Value:
        if not self.has(name):
            raise KeyError(name)
        return Graph().node(self.quantities[name], Subject(self.year)).value

    def has(self, name: str) -> bool:
        return name in self.quantities and self.quantities[name].fields <= {"year"}

    def lists(self, name: str, country: str) -> bool:
        states = self[name] if self.has(name) else ()
        return isinstance(states, tuple) and country in states

    @property
    def basis_years(self) -> range | tuple[int, ...]:
        """A range, unless the years have a gap."""
        years: tuple[int, ...] = self[names.NEW_BASIS]
        unbroken = range(years[0], years[-1] + 1) if years else range(0)
        return unbroken if tuple(unbroken) == years else years


def _bare(who: str) -> str:
    return _SAME_PARTY.sub("", who.casefold())
