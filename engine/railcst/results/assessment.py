"""The results of a yearly assessment.

A result works each attribute out when it is first read, so that a table of verdicts does not pay
for traces that it never shows. assessment/indicator.py and assessment/category.py say how.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from inspect import get_annotations
from typing import Any, NamedTuple, TypeVar, cast

from railcst.case.case import Case, Suspect
from railcst.case.rows import CstRow, NrvRow, Row
from railcst.common.countries import country_code
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number
from railcst.common.words import as_column
from railcst.results.figures import Accident, CellRead, Comparison, Point, YearFigures
from railcst.results.trace import Measure, Reading, Remark, TraceLine, readings_in
from railcst.rulebook.declarations import Category, Indicator
from railcst.rulebook.rulebook import Rulebook

Answer = TypeVar("Answer")


class Awaited(NamedTuple):
    """A period whose worst accident the safety authority has yet to name."""

    years: tuple[int, ...]
    #: The casualty columns that are asked of it.
    columns: tuple[str, ...]
    #: How many of the period's worst accidents the rules can use.
    how_many: int
    source: str
    #: The assessment whose steps need it.
    assessment: int


class OtherTarget(NamedTuple):
    """An NRV or CST of the case that is not the law's."""

    country: str
    indicator: str
    #: "NRV" or "CST".
    kind: str
    #: None where the state's own tables lack a CST that would have been its target.
    used: Number | None
    #: None where the law prints none.
    in_force: Number | None
    is_calculated: bool
    #: The assessments that used it, among them those that step 3 looked back on.
    years: tuple[int, ...]


def on_demand(method: Callable[[Any], Answer]) -> Answer:
    """A cached property that can stand for an attribute of a result."""
    return cast(Answer, cached_property(method))


class _Result:
    def __reduce__(self) -> tuple[Any, ...]:
        """A copy holds every attribute, and not the graph that they are read from."""
        plain = next(each for each in type(self).__mro__ if _Result in each.__bases__)
        return plain, (), {name: getattr(self, name) for name in get_annotations(plain)}


class IndicatorResult(_Result):
    """What is unknown, or was not needed, is None."""

    definition: Indicator
    year: int
    verdict: str
    provisional: bool
    #: The outcome of each step, under its name in the rulebook.
    steps: Mapping[str, str]
    #: Each that the steps made, in their order.
    comparisons: tuple[Comparison, ...]
    #: Those of the watched step. If it was not reached, those that it would have begun with.
    watched_comparisons: tuple[Comparison, ...]

    #: "NRV" or "CST".
    target_is: str
    target: Number
    #: The row applied. Where the rules work the NRV out, one that says so.
    nrv_row: NrvRow
    #: The one that the rulebook prints for this state and year.
    nrv_in_force: Number | None
    cst: Number | None
    cst_row: CstRow | None
    other_targets: tuple[OtherTarget, ...]
    basis_years: tuple[int, ...]

    yearly: tuple[YearFigures, ...]
    latest: Number | None
    #: The year of `latest`, where that is the observation of a single year.
    latest_year: int | None
    #: Before any accident is excluded.
    mwa: Number | None
    #: What the watched step holds the MWA against.
    limit: Number | None
    chart_points: tuple[Point, ...]

    recent_accident: Accident | None
    accident_of_the_basis: Accident | None
    accidents_excluded: tuple[Accident, ...]
    #: Without those; or, with none excluded, without the recent accident.
    mwa_without_accident: Number | None
    #: Whether step 2 of this assessment failed only for now.
    details_awaited: bool
    #: For this assessment, and for the earlier failures on which its verdict rests.
    awaited: tuple[Awaited, ...]

    latest_accidents: Number | None
    poisson_bound: Number | None
    #: The earlier accidents, their traffic and the latest traffic, and those earlier years.
    poisson_inputs: list[Number] | None
    years_compared: tuple[int, ...]

    #: The figures for want of which a step is unknown.
    missing: tuple[Gap, ...]
    suspects: tuple[Suspect, ...]
    #: Those of the suspect figures that only a result shows up, and that are worth a warning.
    warnings: tuple[Suspect, ...]
    figures: tuple[CellRead, ...]
    #: The rows of the other tables that it rests on.
    rows: tuple[Row, ...]

    target_trace: tuple[TraceLine, ...]
    steps_trace: tuple[TraceLine, ...]
    provenance: tuple[TraceLine, ...]

    def __repr__(self) -> str:
        return f"<Indicator {self.indicator} in {self.year}: {self.verdict}>"

    @property
    def indicator(self) -> str:
        return self.definition.name

    @property
    def nrv(self) -> Number:
        return self.nrv_row.nrv

    @property
    def accident_excluded(self) -> Accident | None:
        return next(iter(self.accidents_excluded), None)

    @property
    def details_needed(self) -> tuple[tuple[int, ...], ...]:
        """The periods that are awaited."""
        return tuple(each.years for each in self.awaited)

    @property
    def trace(self) -> tuple[TraceLine, ...]:
        return (*self.target_trace, *self.steps_trace, *self.provenance)

    @property
    def readings(self) -> tuple[Reading, ...]:
        return readings_in(self.trace)


class CategoryResult(_Result):
    country: str
    year: int
    definition: Category
    rulebook: Rulebook
    window: tuple[int, ...]
    #: Those with an NRV in force.
    indicators: tuple[IndicatorResult, ...]
    verdict: str
    provisional: bool
    #: What follows from this verdict, and what is due whatever the verdict.
    measures: tuple[Measure, ...]
    duties: tuple[Measure, ...]
    remarks: tuple[Remark, ...]
    #: What puts in doubt whether the law binds this state. They are not among the remarks.
    reservations: tuple[Remark, ...]
    trace: tuple[TraceLine, ...]
    readings: tuple[Reading, ...]

    def __repr__(self) -> str:
        return f"<{self.country} {self.year}, {self.category}: {self.verdict}>"

    @property
    def category(self) -> str:
        return self.definition.key

    @property
    def key(self) -> tuple[str, int, str]:
        return self.country, self.year, self.category

    @property
    def is_against(self) -> bool:
        return self.rulebook.is_against(self.verdict)

    @property
    def is_for(self) -> bool:
        return self.rulebook.is_for(self.verdict)

    @property
    def owed(self) -> tuple[Measure, ...]:
        """What the state must do, now or once the verdict is final."""
        return tuple(e for e in self.measures if e.is_the_states and e.modal == "must")

    @property
    def details_needed(self) -> tuple[Awaited, ...]:
        """Each period once, however many indicators need it."""
        awaited = [period for each in self.indicators for period in each.awaited]
        return tuple({(each.years, each.columns): each for each in awaited}.values())

    @property
    def other_targets(self) -> tuple[OtherTarget, ...]:
        return tuple(other for each in self.indicators for other in each.other_targets)

    @property
    def missing(self) -> tuple[Gap, ...]:
        return tuple(sorted({gap for each in self.indicators for gap in each.missing}))

    @property
    def suspects(self) -> tuple[Suspect, ...]:
        return tuple(dict.fromkeys(s for each in self.indicators for s in each.suspects))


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
    #: Those that have an NRV in the case and no statistics, and so no result.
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

    @cached_property
    def other_targets(self) -> tuple[OtherTarget, ...]:
        """While there is any, the verdicts are not the law's."""
        return joined(other for result in self.results for other in result.other_targets)

    def indicator_results(self) -> Iterator[tuple[CategoryResult, IndicatorResult]]:
        return ((result, each) for result in self.results for each in result.indicators)


def joined(targets: Iterable[OtherTarget]) -> tuple[OtherTarget, ...]:
    """Each once, with all the years in which it was used."""
    years: dict[OtherTarget, set[int]] = {}
    for each in targets:
        years.setdefault(each._replace(years=()), set()).update(each.years)
    return tuple(each._replace(years=tuple(sorted(own))) for each, own in years.items())
