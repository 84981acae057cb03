"""The results of an assessment. Each is read from its firings, and worded only on demand."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from railcst.assessment.accidents import Accident
from railcst.assessment.doubts import doubts_about
from railcst.assessment.duties import Duty, Remark, duties_in, remarks_in
from railcst.assessment.provenance import provenance
from railcst.assessment.step_facts import StepFacts
from railcst.assessment.system import Use
from railcst.case.case import Case, Suspect
from railcst.common.countries import country_code
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number, Unknown, or_none
from railcst.common.words import as_column
from railcst.logic.rules import VERDICT, Step, Table
from railcst.logic.trace import Ruling, TraceLine, readings_in
from railcst.logic.vocabulary import NO, UNKNOWN
from railcst.logic.wording import Reading
from railcst.rulebook import names
from railcst.rulebook.definitions import Category
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True, eq=False)
class IndicatorResult:
    facts: StepFacts
    ruling: Ruling
    precedence: Ruling

    @property
    def indicator(self) -> str:
        return self.facts.indicator

    @property
    def verdict(self) -> str:
        return self.ruling.conclusions[VERDICT]

    @property
    def provisional(self) -> bool:
        return self.ruling.holds(names.PROVISIONAL)

    @property
    def steps(self) -> dict[str, str]:
        """The outcome of each step, under its name in the rulebook."""
        firings = self.ruling.decision.firings
        return {
            str(each.rule.name): each.outcome for each in firings if isinstance(each.rule, Step)
        }

    @property
    def details_awaited(self) -> bool:
        return self.ruling.holds(names.DETAILS_AWAITED)

    @property
    def target(self) -> Number:
        return self.facts.target

    @property
    def latest(self) -> Number | None:
        return or_none(self.facts.latest_observation)

    @property
    def mwa(self) -> Number | None:
        """Before any accident is excluded."""
        return or_none(self.facts.mwa)

    @property
    def poisson_bound(self) -> Number | None:
        return (
            or_none(self.facts.poisson_bound) if names.POISSON_BOUND in self.ruling.tested else None
        )

    @property
    def poisson_inputs(self) -> list[Number] | None:
        """What the bound rests on, where there is one."""
        inputs = self.facts.poisson_inputs
        return None if self.poisson_bound is None or isinstance(inputs, Unknown) else inputs

    @property
    def accident_excluded(self) -> Accident | None:
        is_ruled_out = self.ruling.conclusions.get(names.EXCLUDED) in (NO, UNKNOWN)
        is_tested = names.MWA_WITHOUT in self.ruling.tested
        is_retested = is_tested and self.mwa is not None
        return self.facts.recent if is_retested and not is_ruled_out else None

    @property
    def missing(self) -> tuple[Gap, ...]:
        """The figures for want of which a step is unknown."""
        return self.ruling.gaps

    @cached_property
    def uses(self) -> list[Use]:
        return self.facts.uses(self.ruling.tested)

    @cached_property
    def suspects(self) -> tuple[Suspect, ...]:
        return (*self.doubts, *self.facts.system.suspects_among(self.uses))

    @cached_property
    def doubts(self) -> tuple[Suspect, ...]:
        return tuple(doubts_about(self.facts, self.ruling.tested))

    @cached_property
    def provenance(self) -> tuple[TraceLine, ...]:
        rows = self.facts.rows(self.ruling.tested)
        return provenance(self.facts.system, self.uses, rows, self.precedence)

    @cached_property
    def trace(self) -> tuple[TraceLine, ...]:
        return (*self.facts.held_to.ruling.trace, *self.ruling.trace, *self.provenance)

    @property
    def readings(self) -> tuple[Reading, ...]:
        return readings_in(self.trace)


@dataclass(frozen=True, eq=False)
class CategoryResult:
    country: str
    year: int
    definition: Category
    #: Those with an NRV in force.
    indicators: tuple[IndicatorResult, ...]
    ruling: Ruling
    rulebook: Rulebook

    @property
    def category(self) -> str:
        return self.definition.key

    @property
    def key(self) -> tuple[str, int, str]:
        return self.country, self.year, self.category

    @property
    def verdict(self) -> str:
        return self.ruling.conclusions[VERDICT]

    @property
    def provisional(self) -> bool:
        return self.ruling.holds(names.PROVISIONAL)

    @cached_property
    def measures(self) -> tuple[Duty, ...]:
        return duties_in(self._rulings, self.rulebook, self.country)

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        return remarks_in(self._rulings, self.rulebook, self.country)

    @property
    def missing(self) -> tuple[Gap, ...]:
        return tuple(sorted({gap for each in self.indicators for gap in each.missing}))

    @property
    def suspects(self) -> tuple[Suspect, ...]:
        return tuple(dict.fromkeys(s for each in self.indicators for s in each.suspects))

    @property
    def trace(self) -> tuple[TraceLine, ...]:
        return self.ruling.trace

    @property
    def readings(self) -> tuple[Reading, ...]:
        """How a pair is combined is relied on only where there is a pair."""
        own = [line for line in self.trace if self.indicators[1:] or not line.is_of(Table)]
        return readings_in([*(line for each in self.indicators for line in each.trace), *own])

    @property
    def _rulings(self) -> list[Ruling]:
        below = [(each.facts.held_to.ruling, each.ruling) for each in self.indicators]
        return [self.ruling, *(ruling for pair in below for ruling in pair)]


@dataclass(frozen=True, eq=False)
class Assessment:
    case: Case
    rulebook: Rulebook
    years: tuple[int, ...]
    countries: tuple[str, ...]
    #: By country, then year, then category.
    results: tuple[CategoryResult, ...]
    warnings: tuple[Problem, ...]

    def result(self, country: str, category: str, year: int | None = None) -> CategoryResult:
        """The year defaults to the last one assessed. Raises KeyError."""
        key = (country_code(country) or country, year or self.years[-1], as_column(category))
        return self.by_key[key]

    @cached_property
    def by_key(self) -> dict[tuple[str, int, str], CategoryResult]:
        return {result.key: result for result in self.results}

    def indicator_results(self) -> Iterator[tuple[CategoryResult, IndicatorResult]]:
        return ((result, each) for result in self.results for each in result.indicators)
