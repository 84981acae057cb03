"""One state's experiment: set an NRV at its level, change the risk, and assess."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import partial

import numpy as np

from railcst.analysis.what_if.changed_tables import Figure
from railcst.analysis.what_if.draws import (
    Counts,
    GroupYear,
    Harm,
    Victims,
    accident_count,
    clustered_year,
    poisson,
    stream,
)
from railcst.analysis.what_if.event_columns import EventColumns, Persons
from railcst.analysis.what_if.random_years import RandomYears
from railcst.analysis.what_if.reported import Reported
from railcst.analysis.what_if.severity import ranking_of
from railcst.analysis.what_if.what_if import Outcomes, WhatIf
from railcst.assessment.assessor import Assessor
from railcst.case.case import Case
from railcst.common.problems import InputError
from railcst.common.sampling import Model
from railcst.common.unknown import Number, Unknown
from railcst.rulebook import names
from railcst.rulebook.decisions import NRVS
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import VALUE, Listed


class Steady(RandomYears):
    """Years that are all alike: constant traffic, and events at some multiple of their level."""

    def __init__(
        self,
        counted: EventColumns,
        reported: Reported,
        level: Mapping[str, Number],
        model: Model,
        seed: tuple[int, int],
        runs: int,
        injury_weights: tuple[float, ...],
        risk: float,
    ) -> None:
        super().__init__(counted, runs)
        self.model, self._reported, self._level, self._risk = model, reported, level, risk
        self._stream = partial(stream, *seed, reported.country, risk)
        self._weights = injury_weights

    def is_drawn(self, column: str, year: int) -> bool:
        return column in self._level

    def steady(self, column: str, year: int) -> Figure:
        return self._level.get(column, Unknown())

    def draw_group(self, group: Persons, year: int) -> GroupYear:
        random = self._stream(group.killed, year)
        killed, injured = (self._mean(column) for column in (group.killed, group.injured))
        if self.model is Model.POISSON:
            harm = Harm(poisson(random, killed, self.runs), poisson(random, injured, self.runs))
            return GroupYear(lambda: Victims(harm, {}), np.zeros(0, np.int64), 0)
        dispersion = self._reported.series(*group.columns).dispersion
        return clustered_year(random, killed, injured, dispersion, self.runs, self._weights)

    def draw_accidents(self, column: str, year: int, harmful: Iterable[GroupYear]) -> Counts:
        among = list(harmful) if self.model is Model.CLUSTERED else []
        return accident_count(self._stream(column, year), self._mean(column), among, self.runs)

    def _mean(self, column: str | None) -> float:
        return float(self._level.get(column or "", 0)) * self._risk


class Side:
    """One rulebook, ready to set NRVs before the risk changes and to assess after it."""

    def __init__(self, case: Case, rulebook: Rulebook, year: int) -> None:
        self.rulebook, self.year = rulebook, year
        self.assessor = Assessor(case, rulebook)
        self._setter = Assessor(case, rulebook, setting_targets=True)
        self.sets_nrvs = bool(rulebook.sections[NRVS].rules)
        self._years_read: dict[str, range] = {}

    def window(self, countries: Iterable[str]) -> tuple[int, ...]:
        """The years in any window, since an amendment may give a state or indicator its own."""
        subjects = (
            self.assessor.subject(self.year, country, indicator=indicator)
            for country in countries
            for indicator in self.rulebook.indicators
        )
        windows = (self.assessor.value(names.WINDOW, each) for each in subjects)
        years = {year for each in windows if isinstance(each, tuple) for year in each}
        if not years:
            message = f"These rules leave no years in the window of {self.year}."
            raise InputError.of(None, message, "Choose another --year.")
        return tuple(sorted(years))

    def years_read(self, country: str) -> range:
        """The years that an assessment reads when every step fails."""
        if country not in self._years_read:
            tiny = Listed.target(Fraction(1, 10**9), 0, (0,))
            nrvs = dict.fromkeys(self.rulebook.indicators, tiny)
            what_if = WhatIf(self.assessor, country, lambda column, year: 1, nrvs=nrvs)
            for indicator in self.rulebook.indicators:
                what_if.value(names.VERDICT, indicator, self.year)
            years = [year for _, year in what_if.cells_read] or [self.year]
            self._years_read[country] = range(min(years), max(years) + 1)
        return self._years_read[country]

    def trial(
        self, country: str, category: Category, later: range, before: Steady
    ) -> Callable[[Steady], dict[str, Outcomes]]:
        """Sets the NRVs, and returns what assesses each indicator after some `later` years."""
        nrvs, basis = self._nrvs(country, category, later[0], before)
        if all(isinstance(each.cell(VALUE), Unknown) for each in nrvs.values()):
            basis = []
        ranking = ranking_of(self.assessor, country, self.year, category)
        is_listed = before.model is Model.CLUSTERED and bool(basis)

        def worst(histories: Steady, years: Iterable[int]) -> list[Listed]:
            listed = (histories.worst_accidents(category, year, ranking) for year in years)
            return [each for of_a_year in listed for each in of_a_year] if is_listed else []

        earlier = worst(before, range(min(basis, default=0), later[0]))

        def verdicts(after: Steady) -> dict[str, Outcomes]:
            what_if = WhatIf(
                self.assessor,
                country,
                lambda column, year: (before if year < later[0] else after).figure(column, year),
                before.runs,
                accidents=earlier + worst(after, later),
                nrvs=nrvs,
            )
            return {each: what_if.outcomes(names.VERDICT, each, self.year) for each in nrvs}

        return verdicts

    def _nrvs(
        self, country: str, category: Category, first_later: int, before: Steady
    ) -> tuple[dict[str, Listed], list[int]]:
        """Set from the years just before `first_later`, and in force for every assessment."""
        rulebook = self.rulebook
        indicators = [each.name for each in rulebook.indicators_of(category)]
        if not self.sets_nrvs:
            return dict.fromkeys(indicators, Listed.target(Unknown(), 0)), []
        set_in = max(self.year, rulebook.first_set)
        while set_in > rulebook.first_set and self._last_of_the_basis(set_in) >= first_later:
            set_in -= 1
        # Where even the first set comes too late, its years are moved back.
        shift = max(0, self._last_of_the_basis(set_in) - first_later + 1)
        basis = [year - shift for year in rulebook.in_force(set_in).basis_years]
        what_if = WhatIf(self._setter, country, lambda c, year: before.figure(c, year - shift))
        values = {each: what_if.value(names.NEW_NRV, each, set_in) for each in indicators}
        return {each: Listed.target(value, 0, basis) for each, value in values.items()}, basis

    def _last_of_the_basis(self, set_in: int) -> int:
        return max(self.rulebook.in_force(set_in).basis_years, default=0)
