"""Reads the result of one category off the graph, each part when it is first asked for."""

from collections.abc import Iterator

from railcst.assessment.assessor import Assessor
from railcst.assessment.indicator import IndicatorOnDemand
from railcst.assessment.trace import Decided
from railcst.assessment.values_in_force import not_used, oddities
from railcst.common.problems import InputError
from railcst.common.unknown import Unknown, describe_gaps
from railcst.results.assessment import CategoryResult, on_demand
from railcst.results.trace import TABLE, Measure, Reading, Remark, TraceLine, readings_in
from railcst.rulebook import names
from railcst.rulebook.decisions import CATEGORIES
from railcst.rulebook.declarations import Category


class CategoryOnDemand(CategoryResult):
    indicators: tuple[IndicatorOnDemand, ...]

    def __init__(self, assessor: Assessor, country: str, year: int, category: Category) -> None:
        self._assessor = assessor
        self._subject = subject = assessor.subject(year, country, category=category.name)
        self.country, self.year, self.definition = country, year, category
        self.rulebook = assessor.rulebook
        assessed = assessor.value(names.ASSESSED, subject)
        if isinstance(assessed, Unknown):
            text = f"It is unknown which indicators of {category.name} {country} has in {year}."
            fix = f"Add: {describe_gaps(assessed.gaps) or 'what is missing'}."
            raise InputError.of(None, text, fix)
        self.indicators = tuple(
            IndicatorOnDemand(assessor, subject._replace(indicator=each)) for each in assessed
        )
        self._own = own = Decided(assessor.tracer, CATEGORIES, subject)
        self.verdict = assessor.value(names.CATEGORY_VERDICT, subject)
        self.provisional = own.holds(names.PROVISIONAL)

    @on_demand
    def window(self) -> tuple[int, ...]:
        windows = [
            self._assessor.value(names.WINDOW, self._subject._replace(indicator=each.name))
            for each in self.rulebook.indicators_of(self.definition)
        ]
        return tuple(sorted({year for e in windows if isinstance(e, tuple) for year in e}))

    @on_demand
    def measures(self) -> tuple[Measure, ...]:
        return tuple(dict.fromkeys(measure for e in self._decided for measure in e.measures))

    @on_demand
    def duties(self) -> tuple[Measure, ...]:
        return self._own.duties

    @on_demand
    def remarks(self) -> tuple[Remark, ...]:
        of_the_rules = (remark for each in self._decided for remark in each.remarks)
        return tuple(dict.fromkeys([*of_the_rules, *self._remarks_on_the_targets()]))

    @on_demand
    def reservations(self) -> tuple[Remark, ...]:
        return self._own.reservations

    @on_demand
    def trace(self) -> tuple[TraceLine, ...]:
        return self._own.trace

    @on_demand
    def readings(self) -> tuple[Reading, ...]:
        # How a pair is combined is relied on only where there is a pair.
        own = (line for line in self.trace if self.indicators[1:] or line.kind != TABLE)
        return readings_in([*(line for each in self.indicators for line in each.trace), *own])

    @property
    def _decided(self) -> list[Decided]:
        of_each = ((each.of_the_target, each.of_the_steps) for each in self.indicators)
        return [self._own, *(each for pair in of_each for each in pair)]

    def _remarks_on_the_targets(self) -> Iterator[Remark]:
        assessor = self._assessor
        for each in self.indicators:
            yield from oddities(self.rulebook, each.nrv_row, self.year)
        if assessor.tables.has_own_targets(self.country):
            earlier = {each.indicator: each.looked_back_on for each in self.indicators}
            for indicator in self.rulebook.indicators_of(self.definition):
                now = self._subject._replace(indicator=indicator.name)
                years = [
                    each.year
                    for each in earlier.get(indicator.name, [now])
                    if isinstance(assessor.value(names.NRV, each), Unknown)
                ]
                yield from not_used(self.rulebook, self.country, indicator.name, years)
