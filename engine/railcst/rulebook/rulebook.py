"""A rulebook that has passed every check."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from railcst.case.expected import CONTRACT, Expected
from railcst.common.problems import InputError, Problem
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.parameters import Parameter
from railcst.logic.procedure import Procedure
from railcst.logic.vocabulary import Term
from railcst.rulebook.definitions import Category, Indicator
from railcst.rulebook.layers import Layer, digest_of
from railcst.rulebook.names import DETAILS_AWAITED, STEP_1, STEP_2, Question
from railcst.rulebook.parameters import FIRST_ASSESSMENT, FIRST_SET, InForce
from railcst.rulebook.sections import Contents


@dataclass(frozen=True, eq=False)
class Rulebook:
    layers: tuple[Layer, ...]
    contents: Contents
    parameters: Mapping[str, Parameter]
    attributes: Mapping[str, Term]
    categories: Mapping[str, Category]
    indicators: Mapping[str, Indicator]
    #: Each decision with its procedure, under the name of its first section.
    questions: Mapping[str, Question]
    procedures: Mapping[str, Procedure]
    applies_to: tuple[str, ...]
    warnings: tuple[Problem, ...]
    expected: Expected = CONTRACT
    _in_force: dict[int, InForce] = field(default_factory=dict, repr=False)

    @property
    def name(self) -> str:
        return [layer.name for layer in self.layers if not layer.is_reading][-1]

    @property
    def title(self) -> str:
        return str(self.contents.headers[-1].title)

    @property
    def readings(self) -> tuple[str, ...]:
        return tuple(self.contents.readings)

    @property
    def name_with_readings(self) -> str:
        return " + ".join([self.name, *self.readings])

    @cached_property
    def digest(self) -> str:
        return digest_of(self.layers)

    @cached_property
    def addressees(self) -> frozenset[str]:
        """The words by which a measure names the state that is assessed."""
        return frozenset(str(each.addressee) for each in self.contents.headers if each.addressee)

    @property
    def first_assessment(self) -> int:
        return int(self.in_force(0)[FIRST_ASSESSMENT])

    @property
    def first_set(self) -> int:
        return int(self.in_force(0)[FIRST_SET])

    @cached_property
    def first_two_steps(self) -> Procedure:
        """What step 3 works out again for an earlier year."""
        return self.procedures["steps"].up_to(STEP_1, STEP_2, DETAILS_AWAITED)

    def in_force(self, year: int) -> InForce:
        if year not in self._in_force:
            self._in_force[year] = InForce(self.parameters, year)
        return self._in_force[year]

    def category_named(self, name: str) -> Category:
        by_key = {category.key: category for category in self.categories.values()}
        if as_column(name) not in by_key:
            raise InputError.of(None, f"{quoted(name)} is not a category.", suggest(name, by_key))
        return by_key[as_column(name)]

    def indicators_of(self, category: Category) -> list[Indicator]:
        return [each for each in self.indicators.values() if each.category.name == category.name]
