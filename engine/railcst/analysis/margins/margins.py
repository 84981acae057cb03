"""How close was it? Found by assessing the result again on other figures, and other readings."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from railcst.analysis.margins.latest_year import LONGEST_FALL, LatestYear
from railcst.analysis.margins.other_readings import other_readings
from railcst.analysis.margins.worst_accident import accident_margin
from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.outlook.headroom import headroom_of
from railcst.analysis.what_if.thresholds import Watch, thresholds
from railcst.analysis.what_if.what_if import DUE_ALONE, NOT_DUE, WhatIf, measures_to_watch
from railcst.assessment.assess import category_result
from railcst.assessment.assessor import Assessor
from railcst.assessment.selection import Progress
from railcst.case.rows import YEARS
from railcst.common.problems import InputError
from railcst.logic.vocabulary import FAILED, UNKNOWN
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.margins import (
    Change,
    CountMargin,
    Margin,
    Margins,
    NextAssessment,
    OtherReading,
    StepMargin,
)
from railcst.rulebook import names

#: The key of a watch is its indicator (empty for the category) and its name in the rulebook.
_VERDICT = "", names.VERDICT


def margins_of(
    assessment: Assessment,
    results: Sequence[CategoryResult],
    progress: Progress = iter,
    *,
    full: bool = False,
) -> dict[CategoryResult, Margins]:
    """For those of the results that have an indicator assessed. `full` adds the next assessment."""
    assessor = Assessor(assessment.case, assessment.rulebook)
    assessed = [result for result in results if result.indicators]
    readings = other_readings(assessment, assessed)
    labels = progress([f"{each.definition.name} {each.year}" for each in assessed])
    return {
        each: _Search(assessor, each).margins(readings[each], full=full)
        for _, each in zip(labels, assessed, strict=True)
    }


class _Search:
    def __init__(self, assessor: Assessor, result: CategoryResult) -> None:
        self.result, self.category, self.rulebook = result, result.definition, assessor.rulebook
        self.coming = ComingYears(assessor, result.year)
        self.latest = LatestYear(self.coming, result)
        self.is_known = all(self.latest.now(each) is not None for each in self.category.columns)
        self.verdict = Watch(
            partial(WhatIf.verdicts, category=self.category, year=result.year),
            result.verdict.__ne__,
        )

    def margins(self, readings: Sequence[OtherReading], *, full: bool) -> Margins:
        result, latest = self.result, self.latest
        rising, falling = self._watches() if self.is_known else ({}, {})
        rises, falls = latest.rises(rising), latest.falls(falling)
        found = rises | falls
        steps = [
            StepMargin(each.indicator, step, margin)
            for each in result.indicators
            for step in each.steps
            if (margin := found.get((each.indicator, step)))
            if all(change.outcome != UNKNOWN for change in margin.changes)
        ]
        # That nothing was found is of interest only in the direction that a reader would ask.
        asked = (rises, result.is_for), (falls, result.is_against and latest.can_fall)
        return Margins(
            result=result,
            latest_year=latest.year,
            has_register=latest.has_register,
            floor=latest.floor,
            steps=tuple(steps),
            verdict=tuple(
                margin
                for margins, is_asked in asked
                if (margin := margins.get(_VERDICT)) and (margin.changes or is_asked)
            ),
            measures={
                name: margin
                for name in measures_to_watch(self.rulebook)
                if (margin := found.get(("", name))) and margin.changes
            },
            second_year=self._second_year(rises.get(_VERDICT), steps),
            counts=tuple(self._counts()),
            accident=accident_margin(self.coming, result, self.verdict),
            readings=tuple(readings),
            next_assessment=self._next_assessment() if full else None,
        )

    def _watches(self) -> tuple[dict[tuple[str, str], Watch], dict[tuple[str, str], Watch]]:
        """Those that more casualties could change, and those that fewer could."""
        result, watched = self.result, self.rulebook.watched_step
        rising, falling = {_VERDICT: self.verdict}, {_VERDICT: self.verdict}
        for each in result.indicators:
            steps = list(each.steps)
            for step in steps[: steps.index(watched) + 1] if watched else ():
                read = partial(
                    WhatIf.outcomes, name=step, indicator=each.indicator, year=result.year
                )
                if each.steps[step] == FAILED:
                    falling[each.indicator, step] = Watch(read, FAILED.__ne__)
                elif each.mwa is not None:
                    rising[each.indicator, step] = Watch(read, (FAILED, UNKNOWN).__contains__)
        for name in () if result.is_against else measures_to_watch(self.rulebook):
            read = partial(WhatIf.measure, name=name, category=self.category, year=result.year)
            if any(each.rule == name for each in result.measures):
                falling["", name] = Watch(read, NOT_DUE.__eq__)
            else:
                rising["", name] = Watch(read, DUE_ALONE.__eq__)
        return rising, falling

    def _counts(self) -> Iterator[CountMargin]:
        columns = dict.fromkeys(each.definition.accidents for each in self.result.indicators)
        for column in columns:
            if column not in self.category.columns and (now := self.latest.now(column)) is not None:
                yield from self._count(column, now)

    def _count(self, column: str, now: int) -> Iterator[CountMargin]:
        found = thresholds(
            lambda by: self.latest.changed({column: np.subtract(by[1], by[-1])}),
            {1: None, -1: min(now, LONGEST_FALL)},
            {_VERDICT: self.verdict},
        )
        for sign, each in found[_VERDICT].items():
            if each.first:
                yield CountMargin(column, now, now + sign * each.first, each.outcome)

    def _second_year(self, verdict: Margin | None, steps: Sequence[StepMargin]) -> Change | None:
        """Where no rise changes this verdict, two such years may change the next."""
        rises = [
            each.margin.changes[0]
            for each in steps
            if each.step == self.rulebook.watched_step and each.margin.is_rise
            if each.margin.changes
        ]
        if not verdict or verdict.changes or not rises or not self._has_a_next_year:
            return None
        rise = max(rises, key=lambda each: sum(each.counts.values()))
        then = self._repeated(rise)
        is_worse = self.rulebook.is_against(then) and then != self._repeated()
        return rise._replace(outcome=then) if is_worse else None

    def _next_assessment(self) -> CategoryResult | NextAssessment | None:
        if not self._has_a_next_year:
            return None
        country, year, reported = self.result.country, self.result.year + 1, self.latest.reported
        headroom = headroom_of(self.coming, self.coming.what_if(country), self.category, year)
        if all(reported.total(c, headroom.latest_year) is not None for c in self.category.columns):
            return category_result(self.coming.assessor, country, year, self.category)
        return NextAssessment(self._repeated(), headroom)

    @cached_property
    def _has_a_next_year(self) -> bool:
        if not self.is_known or (year := self.result.year + 1) not in YEARS:
            return False
        try:
            self.coming.assessor.tables.figures(self.result.country, year)
        except InputError:  # Its scope may turn on figures that are not reported yet.
            return False
        return True

    def _repeated(self, rise: Change | None = None) -> str:
        """The next assessment's verdict, if the latest year rises so and then comes again."""
        what_if = self.latest.raised(rise.counts if rise else {}, is_repeated=True)
        return what_if.verdicts(self.category, self.result.year + 1).only
