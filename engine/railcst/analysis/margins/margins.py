"""How close was it? Found by running the rulebook in use on changed figures."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial

from railcst.analysis.margins.worst_accident import accident_margin
from railcst.analysis.outlook.assumed_years import Prospects
from railcst.analysis.outlook.headroom import Headrooms
from railcst.analysis.outlook.outlook import category_outlook
from railcst.analysis.what_if.changed_tables import Figure
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.thresholds import Walk, Watch, shared_out, walk
from railcst.analysis.what_if.what_if import WhatIf
from railcst.assessment.assessor import Assessor
from railcst.assessment.selection import Progress
from railcst.case.rows import YEARS
from railcst.common.problems import InputError
from railcst.logic.vocabulary import FAILED
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.margins import (
    CasualtyMargin,
    CountMargin,
    Distance,
    Margins,
    NextAssessment,
    Persons,
    SecondYear,
    StepMargin,
)
from railcst.rulebook import names
from railcst.rulebook.names import is_alarm

#: A fall is followed to zero, or for this many persons or accidents.
_LONGEST_FALL = 20_000


def margins_of(
    assessment: Assessment, results: Sequence[CategoryResult], progress: Progress = iter
) -> dict[CategoryResult, Margins]:
    """For those of the results that have an indicator assessed."""
    assessor = Assessor(assessment.case, assessment.rulebook)
    assessed = [result for result in results if result.indicators]
    labels = progress([f"{each.definition.name} {each.year}" for each in assessed])
    return {
        each: _Search(assessor, each).margins() for _, each in zip(labels, assessed, strict=True)
    }


class _Search:
    def __init__(self, assessor: Assessor, result: CategoryResult) -> None:
        self.assessor, self.result, self.category = assessor, result, result.definition
        self.latest = max(result.window, default=0)
        self.prospects = Prospects(assessor, result.year)
        self.reported = self.prospects.assumed(result.country).reported
        self.verdict = Watch(
            lambda each: each.verdicts(self.category, result.year), result.verdict.__ne__
        )
        self._what_if = WhatIf(assessor, result.country, lambda column, year: None)
        self.is_known = all(self._now(column) is not None for column in self.category.columns)

    def margins(self) -> Margins:
        result = self.result
        steps = [*self._rises[1], *self._falls[1]] if self.is_known else []
        order = [(e.indicator, step) for e in result.indicators for step in e.steps]
        return Margins(
            latest_year=self.latest,
            distances=tuple(
                Distance(e.indicator, e.latest, e.target_is, e.target, e.mwa, e.limit)
                for e in result.indicators
            ),
            steps=tuple(sorted(steps, key=lambda each: order.index(each[:2]))),
            verdict=tuple(self._of_the_verdict()) if self.is_known else (),
            second_year=self._second_year() if self.is_known else None,
            counts=tuple(self._counts()),
            accident=accident_margin(self.assessor, result, self.reported, self.verdict),
            next_assessment=self._next_assessment(),
        )

    def _of_the_verdict(self) -> Iterator[CasualtyMargin]:
        """A search that found nothing is of interest only in the direction that a reader asks."""
        (rise, _), (fall, _) = self._rises, self._falls
        if rise.changes or self.result.verdict == names.ACCEPTABLE:
            yield rise
        if fall.changes or (is_alarm(self.result.verdict) and any(fall.tried)):
            yield fall

    @cached_property
    def _rises(self) -> tuple[CasualtyMargin, list[StepMargin]]:
        """For the verdict, and for each of the first steps that has not failed."""
        steps = self._first_steps(failed=False)

        def margin(walks: list[Walk]) -> CasualtyMargin:
            killed, injured = walks
            ways = (
                (Persons(killed.first or 0, 0), killed),
                (Persons(0, injured.first or 0), injured),
            )
            changes = tuple((persons, each.outcome) for persons, each in ways if any(persons))
            tried = Persons(
                killed.tried * bool(self.category.killed),
                injured.tried * bool(self.category.seriously_injured),
            )
            return CasualtyMargin(True, changes, tried, is_cut_short=True)

        def suppose(killed: Counts | int, injured: Counts | int) -> WhatIf:
            return self._changed(self._more(killed, injured))

        verdict, *others = map(margin, walk(suppose, 2, [self.verdict, *steps.values()]))
        return verdict, [StepMargin(*key, e) for key, e in zip(steps, others, strict=True)]

    @cached_property
    def _falls(self) -> tuple[CasualtyMargin, list[StepMargin]]:
        """Fewer killed, or fewer injured; or else none killed and fewer injured."""
        steps = self._first_steps(failed=True)
        # A listed accident is part of its year, so the year cannot fall below it.
        listed = {c: self.reported.listed(c, self.latest) for c in self.category.columns}
        spare = [
            {c: max(0, (self._now(c) or 0) - listed[c]) for c in columns}
            for columns in (self.category.killed, self.category.seriously_injured)
        ]
        most = Persons(*(sum(each.values()) for each in spare))
        tried = Persons(*(min(each, _LONGEST_FALL) for each in most))

        def suppose(killed: Counts | int, injured: Counts | int, both: Counts | int) -> WhatIf:
            fewer = shared_out(killed + most.killed * (both > 0), spare[0])
            fewer |= shared_out(injured + both, spare[1])
            return self._changed({column: -count for column, count in fewer.items()})

        def margin(walks: list[Walk]) -> CasualtyMargin:
            killed, injured, both = (each.first or 0 for each in walks)
            ways = (Persons(killed, 0), Persons(0, injured), Persons(most.killed, both))
            found = [
                (way, each.outcome) for way, each in zip(ways, walks, strict=True) if each.first
            ]
            changes = found[:-1] if both and found[1:] else found
            return CasualtyMargin(False, tuple(changes), tried, tried != most, any(listed.values()))

        at_least = (*tried, tried.seriously_injured)
        verdict, *others = map(margin, walk(suppose, 3, [self.verdict, *steps.values()], at_least))
        return verdict, [StepMargin(*key, e) for key, e in zip(steps, others, strict=True)]

    def _first_steps(self, *, failed: bool) -> dict[tuple[str, str], Watch]:
        """Those up to step 2. Without an MWA, none of them can fail."""
        found = {}
        for each in self.result.indicators:
            steps = list(each.steps)
            first = steps[: steps.index(names.STEP_2) + 1] if names.STEP_2 in steps else []
            for step in first if each.mwa is not None else ():
                if (each.steps[step] == FAILED) == failed:
                    read = partial(
                        WhatIf.outcomes, name=step, indicator=each.indicator, year=self.result.year
                    )
                    found[each.indicator, step] = Watch(
                        read, FAILED.__ne__ if failed else FAILED.__eq__
                    )
        return found

    def _counts(self) -> Iterator[CountMargin]:
        for column in dict.fromkeys(each.definition.accidents for each in self.result.indicators):
            if column not in self.category.columns and (now := self._now(column)) is not None:
                yield from self._count(column, now)

    def _count(self, column: str, now: int) -> Iterator[CountMargin]:
        def suppose(more: Counts | int, fewer: Counts | int) -> WhatIf:
            change = more - shared_out(fewer, {column: now})[column]
            return self._changed({column: change})

        (walks,) = walk(suppose, 2, [self.verdict], (0, min(now, _LONGEST_FALL)))
        for sign, each in zip((1, -1), walks, strict=True):
            if each.first:
                yield CountMargin(column, now, now + sign * each.first, each.outcome)

    def _second_year(self) -> SecondYear | None:
        verdict, steps = self._rises
        rises = [
            e.margin.changes[0][0] for e in steps if e.step == names.STEP_2 and e.margin.changes
        ]
        if verdict.changes or not rises or not self._has_a_next_year:
            return None
        then = self._repeated(self._more(*max(rises)))
        return (
            SecondYear(max(rises), then) if is_alarm(then) and then != self._repeated({}) else None
        )

    def _next_assessment(self) -> NextAssessment | None:
        if not self._has_a_next_year:
            return None
        year = self.result.year + 1
        rooms = Headrooms(
            self.prospects, self.prospects.usual(self.result.country), self.category, year
        )
        if rooms.latest_year <= self.reported.last:
            return NextAssessment(year, self._changed({}).verdicts(self.category, year).only, None)
        return NextAssessment(year, self._repeated({}), category_outlook(rooms))

    @property
    def _has_a_next_year(self) -> bool:
        year = self.result.year + 1
        if not self.is_known or year not in YEARS:
            return False
        try:
            self.assessor.tables.figures(self.result.country, year)
        except InputError:  # Its scope may turn on figures that are not reported yet.
            return False
        return True

    def _repeated(self, changes: Mapping[str, Counts | int]) -> str:
        """The next assessment's verdict, if the latest year is changed so and then comes again."""

        def figure(column: str, year: int) -> Figure:
            now = self.reported.total(column, self.latest)
            return None if year < self.latest or now is None else now + int(changes.get(column, 0))

        what_if = self.prospects.what_if(self.result.country, figure)
        return what_if.verdicts(self.category, self.result.year + 1).only

    def _more(self, killed: Counts | int, injured: Counts | int) -> dict[str, Counts | int]:
        harms = ((self.category.killed, killed), (self.category.seriously_injured, injured))
        return {columns[0]: count for columns, count in harms if columns}

    def _changed(self, changes: Mapping[str, Counts | int]) -> WhatIf:
        return self._what_if.change(
            {(column, self.latest): (self._now(column) or 0) + n for column, n in changes.items()}
        )

    def _now(self, column: str) -> int | None:
        total = self.reported.total(column, self.latest)
        return None if total is None else int(total)
