"""The results of a yearly assessment."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from railcst.case.case import Case, Suspect
from railcst.case.rows import CstRow, NrvRow, Row
from railcst.common.countries import country_code
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number
from railcst.common.words import as_column
from railcst.results import release_1
from railcst.results.figures import Accident, CellRead, Point, YearFigures
from railcst.results.trace import Measure, Reading, Remark, TraceLine, readings_in
from railcst.rulebook.declarations import Category, Indicator
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True, eq=False)
class IndicatorResult:
    """What is unknown, or was not needed, is None."""

    definition: Indicator
    year: int
    verdict: str
    provisional: bool
    #: The outcome of each step, under its name in the rulebook.
    steps: Mapping[str, str]
    #: That of every rule of the steps.
    conclusions: Mapping[str, str]

    #: "NRV" or "CST".
    target_is: str
    target: Number
    #: A row of the case; or, where the rules give the NRV in another way, one that says so.
    nrv_row: NrvRow
    cst: Number | None
    cst_row: CstRow | None
    basis_years: tuple[int, ...]

    yearly: tuple[YearFigures, ...]
    latest: Number | None
    #: Before any accident is excluded.
    mwa: Number | None
    #: What step 2 holds the MWA against.
    limit: Number | None
    #: Filled only for an assessment that was asked for its charts.
    chart_points: tuple[Point, ...]

    recent_accident: Accident | None
    accident_of_the_basis: Accident | None
    accident_excluded: Accident | None
    mwa_without_accident: Number | None
    details_awaited: bool
    #: While details are awaited: each period whose worst accident is lacking.
    details_needed: tuple[tuple[int, ...], ...]
    #: The same for the earlier failures of step 2 on which a deterioration rests.
    earlier_details_needed: tuple[tuple[int, ...], ...]
    #: What is asked of each such accident.
    columns_needed: tuple[str, ...]

    latest_accidents: Number | None
    poisson_bound: Number | None
    #: The earlier accidents, their traffic and the latest traffic, and those earlier years.
    poisson_inputs: list[Number] | None
    years_compared: tuple[int, ...]

    #: The figures for want of which a step is unknown.
    missing: tuple[Gap, ...]
    #: All suspect figures; `doubts` are those that show only once a result is at hand.
    suspects: tuple[Suspect, ...]
    doubts: tuple[Suspect, ...]
    figures: tuple[CellRead, ...]
    #: The rows of the other tables that it rests on.
    rows: tuple[Row, ...]

    target_trace: tuple[TraceLine, ...]
    steps_trace: tuple[TraceLine, ...]
    provenance: tuple[TraceLine, ...]

    @property
    def indicator(self) -> str:
        return self.definition.name

    @property
    def nrv(self) -> Number:
        return self.nrv_row.nrv

    @property
    def trace(self) -> tuple[TraceLine, ...]:
        return (*self.target_trace, *self.steps_trace, *self.provenance)

    @property
    def readings(self) -> tuple[Reading, ...]:
        return readings_in(self.trace)

    @property
    def facts(self) -> Any:
        return release_1.indicator_facts(self)

    @property
    def ruling(self) -> Any:
        return release_1.Ruling(self.conclusions, self.steps_trace)


@dataclass(frozen=True, eq=False)
class CategoryResult:
    country: str
    year: int
    definition: Category
    window: tuple[int, ...]
    #: Those with an NRV in force.
    indicators: tuple[IndicatorResult, ...]
    verdict: str
    provisional: bool
    conclusions: Mapping[str, str]
    #: What follows from this verdict, and what is due whatever the verdict.
    measures: tuple[Measure, ...]
    duties: tuple[Measure, ...]
    remarks: tuple[Remark, ...]
    trace: tuple[TraceLine, ...]
    readings: tuple[Reading, ...]
    rulebook: Rulebook

    @property
    def category(self) -> str:
        return self.definition.key

    @property
    def key(self) -> tuple[str, int, str]:
        return self.country, self.year, self.category

    @property
    def missing(self) -> tuple[Gap, ...]:
        return tuple(sorted({gap for each in self.indicators for gap in each.missing}))

    @property
    def suspects(self) -> tuple[Suspect, ...]:
        return tuple(dict.fromkeys(s for each in self.indicators for s in each.suspects))

    @property
    def ruling(self) -> Any:
        return release_1.Ruling(self.conclusions, self.trace)


@dataclass(frozen=True, eq=False)
class Assessment:
    case: Case
    rulebook: Rulebook
    years: tuple[int, ...]
    countries: tuple[str, ...]
    #: By country, then year, then category.
    results: tuple[CategoryResult, ...]
    warnings: tuple[Problem, ...]
    #: Those assessed, and any others whose figures the rules read.
    countries_read: tuple[str, ...] = ()
    #: Those that have an NRV in force and no statistics, and so no result.
    without_statistics: tuple[str, ...] = ()
    #: Whether the rules read other states, and the case has no figures for most of them.
    lacks_other_states: bool = False

    def result(self, country: str, category: str, year: int | None = None) -> CategoryResult:
        """The year defaults to the last one assessed. Raises KeyError."""
        key = (country_code(country) or country, year or self.years[-1], as_column(category))
        return self.by_key[key]

    @cached_property
    def by_key(self) -> dict[tuple[str, int, str], CategoryResult]:
        return {result.key: result for result in self.results}

    def indicator_results(self) -> Iterator[tuple[CategoryResult, IndicatorResult]]:
        return ((result, each) for result in self.results for each in result.indicators)
