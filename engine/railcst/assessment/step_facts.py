"""The facts that the steps are given for one indicator in one year."""

from collections.abc import Callable, Collection, Iterable, Sequence
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING, Self

from railcst.assessment.accidents import Accident, worst_accident
from railcst.assessment.facts import YearFacts
from railcst.assessment.series import Series, above_zero
from railcst.assessment.system import System, Use
from railcst.assessment.target import Target
from railcst.case.rows import Row
from railcst.common.columns import in_words
from railcst.common.unknown import Gap, Number, Unknown, all_known, count_true, total
from railcst.common.words import listed, quoted, year_spans
from railcst.kernels.poisson import poisson_bound
from railcst.logic.trace import TraceLine
from railcst.logic.vocabulary import NO, YES
from railcst.rulebook import names, parameters
from railcst.rulebook.definitions import Indicator

if TYPE_CHECKING:
    from railcst.assessment.earlier import EarlierYear


class StepFacts(YearFacts):
    def __init__(
        self,
        series: Series,
        system: System,
        definition: Indicator,
        held_to: Target,
        look_back: Callable[[int], "EarlierYear"],
    ) -> None:
        super().__init__(law := series.law)
        self.system, self.definition, self.held_to = system, definition, held_to
        self.indicator, self.target = definition.name, held_to.value
        self.look_back = look_back
        self.series = series
        self.latest_accidents = system.total(definition.accidents, law.window[-1])

        self.basis_years = held_to.nrv.basis
        self.recent_years = [year for year in law.window if year not in self.basis_years]
        self.years_outside_the_basis = bool(self.recent_years)
        self.recent, self.of_basis = (
            worst_accident(system.accidents, years, definition.category, law)
            for years in (self.recent_years, self.basis_years)
        )

    def supposing(self, **changes: object) -> Self:
        """The same facts with some changed. What cannot change with them is kept."""
        other = copy(self)
        vars(other).update(changes)
        return other

    @property
    def latest_observation(self) -> Number | Unknown:
        return self.series.years[-1].observation

    @property
    def mwa(self) -> Number | Unknown:
        return self.series.average

    @property
    def both_accidents_listed(self) -> bool:
        return self.recent is not None and self.of_basis is not None

    @property
    def worst_recent_accident(self) -> Number | Unknown:
        return self.recent.severity if self.recent else _unlisted(self.recent_years)

    @property
    def worst_accident_of_the_basis(self) -> Number | Unknown:
        return self.of_basis.severity if self.of_basis else _unlisted(self.basis_years)

    @property
    def mwa_without_that_accident(self) -> Number | Unknown:
        if not self.recent:
            return _unlisted(self.recent_years)
        return self.series.with_change(self.recent.year, -self.recent.fwsi).average

    @cached_property
    def earlier(self) -> list["EarlierYear"]:
        return [self.look_back(year) for year in self.law.earlier_assessments]

    @cached_property
    def earlier_failures(self) -> int | Unknown:
        return count_true(year.failure for year in self.earlier)

    @cached_property
    def poisson_inputs(self) -> list[Number] | Unknown:
        """The accidents and the traffic of the window's other years, and the latest traffic."""
        *others, latest = self.law.window
        system, traffic = self.system, self.law.traffic_column
        return all_known(
            [
                total(system.total(self.definition.accidents, year) for year in others),
                above_zero(total(system.total(traffic, y) for y in others), traffic, others[-1]),
                above_zero(system.total(traffic, latest), traffic, latest),
            ]
        )

    @cached_property
    def poisson_bound(self) -> int | Unknown:
        if isinstance(self.poisson_inputs, Unknown):
            return self.poisson_inputs
        coverage = self.law[parameters.COVERAGE]
        return poisson_bound(
            *self.poisson_inputs, confidence=self.law.confidence, coverage=coverage
        )

    def uses(self, tested: Collection[str]) -> list[Use]:
        """The figures behind the facts that were tested."""
        uses = [Use(self.definition.columns, self.law.window)]
        if names.POISSON_BOUND in tested or names.LATEST_ACCIDENTS in tested:
            uses.append(Use((self.definition.accidents, self.law.traffic_column), self.law.window))
        if names.EARLIER_FAILURES in tested:
            uses += [use for year in self.earlier for use in year.uses]
        return uses

    def rows(self, tested: Collection[str]) -> list[Row | None]:
        """The rows of the other tables behind the facts that were tested."""
        rows: list[Row | None] = [self.held_to.nrv, self.held_to.cst]
        if names.BOTH_LISTED in tested or names.WORST_RECENT in tested:
            rows += [accident.row for accident in (self.recent, self.of_basis) if accident]
        if names.EARLIER_FAILURES in tested:
            rows += [row for year in self.earlier for row in year.rows]
        return rows

    def rests_on(self, name: str) -> Iterable[str]:
        if name in (names.MWA, names.MWA_WITHOUT):
            return [parameters.YEARS_IN_AVERAGE, *self.series.parameters_used]
        if name == names.WORST_RECENT:
            is_tied = self.recent and self.recent.is_tied
            return [parameters.SEVERITY, *([parameters.EQUAL_ACCIDENTS] if is_tied else [])]
        if name == names.POISSON_BOUND:
            level = [parameters.CONFIDENCE] if self.law.confidence else []
            method = (parameters.EXPECTED_ACCIDENTS, parameters.TRAFFIC_IN_STEP_4)
            return [*method, *level, parameters.COVERAGE]
        return [parameters.YEARS_IN_STEP_3] if name == names.EARLIER_FAILURES else []

    def details(self, name: str) -> Iterable[TraceLine]:
        return [year.line for year in self.earlier] if name == names.EARLIER_FAILURES else []

    def label(self, name: str) -> str:
        if name == names.LATEST_ACCIDENTS:
            return f"the count of {in_words(self.definition.accidents)}"
        if name == names.EARLIER_FAILURES:
            return "the count of earlier failures"
        return self.held_to.kind if name == names.TARGET else super().label(name)

    def amount(self, name: str, shown: str) -> str:
        accident = {names.WORST_RECENT: self.recent, names.WORST_OF_BASIS: self.of_basis}.get(name)
        if accident:
            return _described(accident, shown)
        if name == names.EARLIER_FAILURES:
            count = "no" if shown == "0" else shown
            return f"{count} earlier {'failure' if shown in ('0', '1') else 'failures'} of step 2"
        if name == names.LATEST_ACCIDENTS:
            accidents = in_words(self.definition.accidents)
            return f"{shown} {accidents.removesuffix('s') if shown == '1' else accidents}"
        return (
            f"the bound of {shown}" if name == names.POISSON_BOUND else super().amount(name, shown)
        )

    def is_plural(self, name: str) -> bool:
        return name in (names.LATEST_ACCIDENTS, names.EARLIER_FAILURES) and self.value(name) != 1

    def statement(self, name: str, state: str) -> str:
        if name == "years outside the basis":
            outside = year_spans(self.recent_years) if state == YES else "no year of the window"
            return f"{outside} {'lie' if self.recent_years[1:] else 'lies'} outside the NRV's basis"
        if name == names.BOTH_LISTED and state == NO:
            periods = ((self.recent, self.recent_years), (self.of_basis, self.basis_years))
            lacking = [year_spans(years) for worst, years in periods if years and not worst]
            return f"no accident is listed for {listed(lacking, 'or') or 'recent years'}"
        if name == names.BOTH_LISTED:
            return "the worst accident of each period is listed"
        return super().statement(name, state)


def _unlisted(years: Sequence[int]) -> Unknown:
    return Unknown(tuple(Gap("the worst accident", year) for year in years))


def _described(accident: Accident, severity: str) -> str:
    return f"{quoted(accident.name)} ({accident.year}, FWSI {severity})"
