"""What an amendment changes: one case, assessed under the rules before it and after it."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from railcst.analysis.comparison.changes import Change, Outcome, changes_between
from railcst.analysis.comparison.entries import EntryChange, bearing_on, entry_changes
from railcst.analysis.comparison.nrvs import (
    NrvEffect,
    NrvMove,
    applied_moves,
    cst_warnings,
    effect_on_nrvs,
    recalculation_warnings,
    with_its_own_nrvs,
)
from railcst.assessment.assess import assess
from railcst.assessment.assessor import Assessor
from railcst.assessment.register import Ruling
from railcst.assessment.selection import Progress, categories_named, default_year
from railcst.case.case import Case
from railcst.common.problems import Problem
from railcst.results.assessment import Assessment
from railcst.rulebook.decisions import ACCIDENT_EXCLUSIONS, EXCLUSIONS
from railcst.rulebook.names import NOT_ASSESSED
from railcst.rulebook.rulebook import Rulebook


class VerdictChange(NamedTuple):
    """Of one indicator. A side on which it has no NRV, or does not exist, has not assessed it."""

    country: str
    year: int
    category: str
    indicator: str
    before: str
    after: str


class Untried(NamedTuple):
    """The parts of an amendment for which the case has nothing to work on."""

    #: Its new indicators that have no NRV, and its new columns that have no figure.
    indicators: list[str]
    columns: list[str]
    #: Whether it changes which networks count, or which accidents, and the case describes none.
    networks: bool
    accidents: bool


@dataclass(frozen=True, eq=False)
class RuleComparison:
    before: Assessment
    after: Assessment
    #: The year in which each side set its own NRVs, if it did.
    nrvs_set_in: int | None

    @property
    def rulebooks(self) -> tuple[Rulebook, Rulebook]:
        return self.before.rulebook, self.after.rulebook

    @cached_property
    def entries(self) -> list[EntryChange]:
        return entry_changes(self.before.rulebook.layers, self.after.rulebook.layers)

    @cached_property
    def changes(self) -> list[Change]:
        """Also where only a measure differs, or whether a verdict is provisional."""
        return changes_between(self.before, self.after)

    @cached_property
    def category_changes(self) -> list[Change]:
        return [e for e in self.changes if plain_verdict(e.before) != plain_verdict(e.after)]

    @cached_property
    def verdict_changes(self) -> list[VerdictChange]:
        return [each for change in self.changes for each in _verdict_changes(change)]

    @cached_property
    def applied_nrv_moves(self) -> tuple[NrvMove, ...]:
        """Empty where both sides are held to the same NRVs."""
        return applied_moves(self.before, self.after)

    @property
    def holds_nrvs_fixed(self) -> bool:
        return not (self.nrvs_set_in or self.applied_nrv_moves)

    @cached_property
    def effect_on_nrvs(self) -> NrvEffect | None:
        return None if self.nrvs_set_in else effect_on_nrvs(self.before, self.after, self.entries)

    @cached_property
    def accidents(self) -> list[tuple[Ruling, Ruling]]:
        """Those that count under one side only, or towards other figures."""
        if not self._changes(ACCIDENT_EXCLUSIONS):
            return []
        old, new = (_rulings(side) for side in (self.before, self.after))
        pairs = zip(old, new, strict=True)
        return [(a, b) for a, b in pairs if _effect_of(a) != _effect_of(b)]

    @cached_property
    def untried(self) -> Untried:
        (old, new), case = self.rulebooks, self.after.case
        assessed = {each.indicator for _, each in self.after.indicator_results()}
        asked = {result.definition.name for result in self.after.results}
        added = (e for e in new.indicators.values() if e.name not in old.indicators)
        columns = (each for each in new.expected.figures if each not in old.expected.figures)
        return Untried(
            [e.name for e in added if e.name not in assessed and e.category.name in asked],
            [each for each in columns if not case.years_with([each])],
            self._changes(EXCLUSIONS) and not case.networks,
            self._changes(ACCIDENT_EXCLUSIONS) and not any(e.attributes for e in case.accidents),
        )

    @property
    def warnings(self) -> list[Problem]:
        sides, year = (self.before, self.after), self.nrvs_set_in
        own = [*(recalculation_warnings(sides, year) if year else ())]
        own += cst_warnings(self.rulebooks, self.entries)
        return list(dict.fromkeys([*own, *self.before.warnings, *self.after.warnings]))

    def _changes(self, section: str) -> bool:
        rules = (rule for each in self.rulebooks for rule in each.sections[section].rules)
        return bool(bearing_on(self.entries, *rules))


def compare_rules(
    case: Case,
    before: Rulebook,
    after: Rulebook,
    *,
    years: int | Iterable[int] | None = None,
    countries: str | Iterable[str] | None = None,
    categories: Sequence[str] = (),
    recalculate_nrvs: int | None = None,
    progress: Progress = iter,
) -> RuleComparison:
    """With `recalculate_nrvs`, each side is held to the NRVs that it sets in that year."""
    both = replace(after, categories={**before.categories, **after.categories})
    chosen = {each.key for each in categories_named(both, categories)}
    # By default both are assessed in the earlier of their years, for which both have figures.
    is_swapped = default_year(case, after) < default_year(case, before)
    sides = []
    for rulebook in (after, before) if is_swapped else (before, after):
        of_the_other = {*before.indicators, *after.indicators}.difference(rulebook.indicators)
        own = _without(case, of_the_other)
        if recalculate_nrvs is not None:
            own, rulebook = with_its_own_nrvs(own, rulebook, recalculate_nrvs)
        found = assess(own, rulebook, years=years, countries=countries, progress=progress)
        sides.append(
            replace(found, results=tuple(e for e in found.results if e.category in chosen))
        )
        years = found.years
    old, new = reversed(sides) if is_swapped else sides
    return RuleComparison(old, new, recalculate_nrvs)


def plain_verdict(result: Outcome | None) -> str:
    return result.verdict if result else NOT_ASSESSED


def _without(case: Case, indicators: Collection[str]) -> Case:
    """Rows for an indicator that only the other side has are no error on this side."""
    kept = {
        table: tuple(row for row in getattr(case, table) if row.indicator not in indicators)
        for table in ("nrvs", "csts", "history")
    }
    return case.model_copy(update=kept)


def _verdict_changes(change: Change) -> Iterator[VerdictChange]:
    old, new = (
        {each.indicator: each.verdict for each in result.indicators} if result else {}
        for result in (change.before, change.after)
    )
    for indicator in old | new:
        before, after = old.get(indicator, NOT_ASSESSED), new.get(indicator, NOT_ASSESSED)
        if before != after:
            yield VerdictChange(*change.key, indicator, before, after)


def _rulings(side: Assessment) -> list[Ruling]:
    rulings = Assessor(side.case, side.rulebook).tables.register(side.years[-1]).rulings
    return [each for country in side.countries for each in rulings.get(country, ())]


def _effect_of(ruling: Ruling) -> tuple[str, ...] | None:
    return ruling.counts_towards if ruling.is_counted else None
