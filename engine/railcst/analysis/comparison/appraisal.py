"""The impact of an amendment: one case, assessed under the rules before it and after it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from railcst.analysis.comparison.changes import Change, changes_between
from railcst.analysis.comparison.entries import EntryChange, entry_changes
from railcst.analysis.comparison.recalculation import (
    cst_warnings,
    nrv_warnings,
    with_recalculated_nrvs,
)
from railcst.assessment.assess import assess
from railcst.assessment.selection import Progress
from railcst.case.case import Case
from railcst.common.problems import Problem
from railcst.results.assessment import Assessment, CategoryResult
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


class StateImpact(NamedTuple):
    country: str
    #: How many of its categories get each verdict, over all the years.
    before: Counter[str]
    after: Counter[str]
    categories_changed: int
    indicators_changed: int


@dataclass(frozen=True, eq=False)
class Appraisal:
    before: Assessment
    after: Assessment
    #: The year in which each side set its own NRVs, if it did.
    nrvs_set_in: int | None
    entries: tuple[EntryChange, ...]
    #: Also where only a measure differs, or whether a verdict is provisional.
    changes: tuple[Change, ...]
    warnings: tuple[Problem, ...]

    @cached_property
    def verdict_changes(self) -> tuple[VerdictChange, ...]:
        return tuple(each for change in self.changes for each in _verdict_changes(change))

    @cached_property
    def category_changes(self) -> tuple[Change, ...]:
        return tuple(c for c in self.changes if plain_verdict(c.before) != plain_verdict(c.after))

    @cached_property
    def states(self) -> tuple[StateImpact, ...]:
        categories = Counter(change.key[0] for change in self.category_changes)
        indicators = Counter(change.country for change in self.verdict_changes)
        return tuple(
            StateImpact(
                country,
                _verdicts(self.before, country),
                _verdicts(self.after, country),
                categories[country],
                indicators[country],
            )
            for country in self.before.countries
        )


def appraise(
    case: Case,
    before: Rulebook,
    after: Rulebook,
    *,
    years: int | Iterable[int] | None = None,
    countries: str | Iterable[str] | None = None,
    recalculate_nrvs: int | None = None,
    progress: Progress = iter,
) -> Appraisal:
    """With `recalculate_nrvs`, each side is held to the NRVs that it sets in that year."""

    def case_for(rulebook: Rulebook, other: Rulebook) -> Case:
        own = _without(case, other.indicators.keys() - rulebook.indicators.keys())
        if recalculate_nrvs is None:
            return own
        return with_recalculated_nrvs(own, rulebook, recalculate_nrvs)

    old = assess(
        case_for(before, after), before, years=years, countries=countries, progress=progress
    )
    new = assess(
        case_for(after, before), after, years=old.years, countries=old.countries, progress=progress
    )
    entries = tuple(entry_changes(before.layers, after.layers))
    of_targets = (*nrv_warnings(old, new, recalculate_nrvs), *cst_warnings(before, after, entries))
    warnings = dict.fromkeys([*of_targets, *old.warnings])
    return Appraisal(
        old,
        new,
        recalculate_nrvs,
        entries,
        tuple(changes_between(old, new)),
        tuple(warnings | dict.fromkeys(new.warnings)),
    )


def plain_verdict(result: CategoryResult | None) -> str:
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


def _verdicts(assessment: Assessment, country: str) -> Counter[str]:
    return Counter(each.verdict for each in assessment.results if each.country == country)
