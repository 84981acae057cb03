"""One state assessed on other figures, in one run or in many at once."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from railcst.analysis.what_if.changed_tables import ChangedTables, Figure
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.levels import Floats
from railcst.assessment.assessor import Assessor
from railcst.common.unknown import Gap, Unknown
from railcst.common.words import as_column
from railcst.logic.arrays import floats_of, varied_of
from railcst.logic.elementwise import lift
from railcst.logic.vocabulary import UNKNOWN, Value
from railcst.rulebook import names
from railcst.rulebook.decisions import MEASURES
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed

Truths = NDArray[np.bool_]

#: The outcomes of a measure: not due; due beside a verdict against the state; due without one.
NOT_DUE, DUE_WITH_VERDICT, DUE_ALONE = "not due", "due with the verdict", "due alone"
SUMMED, APART = "summed", "apart"


def measures_to_watch(rulebook: Rulebook) -> list[str]:
    """What the state must do after the assessment of a category."""
    return [str(each.name) for each in rulebook.measures_of_the_state if each.section == MEASURES]


class Outcomes(NamedTuple):
    """A verdict or a step's outcome in each run."""

    options: Sequence[str]
    positions: Counts

    @property
    def only(self) -> str:
        return self.at(0)

    def at(self, run: int) -> str:
        return self.options[int(self.positions[run])]

    def where(self, holds: Callable[[str], bool]) -> Truths:
        return np.array([holds(option) for option in self.options])[self.positions]

    def of(self, runs: slice) -> "Outcomes":
        return Outcomes(self.options, self.positions[runs])

    def counts(self) -> dict[str, int]:
        counts = np.bincount(self.positions, minlength=len(self.options)).tolist()
        return dict(zip(self.options, counts, strict=True))


class WhatIf:
    def __init__(
        self,
        assessor: Assessor,
        country: str,
        figure: Callable[[str, int], Figure],
        runs: int = 1,
        *,
        of_other_states: Callable[[str, str, int], Figure] = lambda country, column, year: None,
        accidents: Sequence[Listed] | None = None,
        nrvs: Mapping[str, Listed] | None = None,
    ) -> None:
        """`figure` is asked for each column and year that the rules read of this state."""
        self.country, self.runs = country, runs
        self._changes = changes = dict[tuple[str, int], Figure]()

        def figure_of(of: str, column: str, year: int) -> Figure:
            if of != country:
                return of_other_states(of, column, year)
            return changes[column, year] if (column, year) in changes else figure(column, year)

        self._tables = ChangedTables(
            assessor.tables,
            figure_of,
            {} if accidents is None else {country: accidents},
            {(country, indicator): row for indicator, row in (nrvs or {}).items()},
        )
        self.assessor = assessor.as_if(self._tables)

    def change(self, figures: Mapping[tuple[str, int], Figure]) -> Self:
        """Puts these columns and years in the place of those changed before.

        Only what rests on them is worked out again, which is a small part of an assessment.
        """
        cells = {*self._changes, *figures}
        self._changes.clear()
        self._changes.update(figures)
        self.runs = max((len(e) for e in figures.values() if isinstance(e, np.ndarray)), default=1)
        if changed := self._tables.refresh(self.country, cells):
            self.assessor.graph.forget(lambda node: type(node.note) is Gap and node.note in changed)
        return self

    @property
    def cells_read(self) -> set[tuple[str, int]]:
        """Each column and year of this state that the rules have asked for so far."""
        return {key[1:] for key in self._tables.found if key[0] == self.country}

    def reading_of(self, category: Category) -> Outcomes:
        """Whether the rules have so far read the category's groups of persons only as their sum."""
        quantities = self.assessor.rulebook.quantities
        columns = {each for name, each in quantities.items() if as_column(name) in category.columns}
        sums = quantities[names.KILLED], quantities[names.INJURED]
        are_apart = any(
            read.quantity in columns
            for node in self.assessor.graph.nodes
            if node.quantity not in sums or getattr(node.subject, "persons", "") != category.name
            for read in node.reads
        )
        return self._outcomes(APART if are_apart else SUMMED)

    def verdicts(self, category: Category, year: int) -> Outcomes:
        return self._outcomes(self.of_category(names.CATEGORY_VERDICT, category, year))

    def outcomes(self, name: str, indicator: str, year: int) -> Outcomes:
        """Of the entry itself: to the assessor, "step 2" is whichever step plays that part."""
        assessor = self.assessor
        subject = assessor.subject(year, self.country, indicator=indicator)
        node = assessor.graph.node(assessor.rulebook.quantities[name], subject)
        return self._outcomes(node.value)

    def measure(self, name: str, category: Category, year: int) -> Outcomes:
        assessor = self.assessor

        def outcome(is_due: Value, verdict: str) -> str:
            if is_due is not True:
                return NOT_DUE
            return DUE_WITH_VERDICT if assessor.rulebook.is_against(verdict) else DUE_ALONE

        subject = assessor.subject(year, self.country, category=category.name)
        is_due = assessor.graph.node(assessor.rulebook.measures[name], subject).value
        return self._outcomes(
            lift(outcome, is_due, assessor.value(names.CATEGORY_VERDICT, subject))
        )

    def of_category(self, name: str, category: Category, year: int) -> Value:
        subject = self.assessor.subject(year, self.country, category=category.name)
        return self.assessor.value(name, subject)

    def floats(self, name: str, indicator: str, year: int, observed: int = 0) -> Floats:
        return floats_of(self.value(name, indicator, year, observed), self.runs)

    def value(self, name: str, indicator: str, year: int, observed: int = 0) -> Value:
        subject = self.assessor.subject(year, self.country, indicator=indicator, observed=observed)
        return self.assessor.value(name, subject)

    def _outcomes(self, value: Value) -> Outcomes:
        varied = varied_of(value, self.runs)
        found = [UNKNOWN if isinstance(each, Unknown) else str(each) for each in varied.options]
        options = list(dict.fromkeys(found))
        return Outcomes(options, np.array([options.index(each) for each in found])[varied.index])
