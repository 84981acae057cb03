"""How many casualties a coming year can take before step 2 fails, or the verdict changes."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial

from railcst.analysis.outlook.assumed_years import Prospects
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.thresholds import Walk, Watch, walk
from railcst.analysis.what_if.what_if import WhatIf
from railcst.common.columns import TRAIN_KM
from railcst.common.unknown import Number
from railcst.logic.vocabulary import FAILED, Value
from railcst.results.outlook import AccidentHeadroom, Headroom, NoHeadroom, SoFar
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.names import is_alarm


class Headrooms:
    """Those of one category in one assessment."""

    def __init__(self, prospects: Prospects, usual: WhatIf, category: Category, year: int) -> None:
        """`usual` has the state's figures as assumed. The years of a category can share it."""
        self.prospects, self.category, self.year = prospects, category, year
        self.country, self._what_if = usual.country, usual.change({})
        self._assumed = prospects.assumed(self.country)
        self._reported = self._assumed.reported
        self._definitions = prospects.assessor.rulebook.indicators_of(category)
        self.indicators = [
            each.name
            for each in self._definitions
            if usual.value(names.NRV_IN_FORCE, each.name, year) is True
        ]
        latest = (usual.value(names.LATEST_YEAR, e.name, year) for e in self._definitions)
        self.latest_year: int = max((y for y in latest if isinstance(y, int)), default=0)
        #: A casualty counts alike in any of the category's columns, so the first of each is raised.
        self._harms = [*category.killed[:1], *category.seriously_injured[:1]]

    def held_to(self, indicator: str) -> tuple[Value, Value]:
        """The target and step 2's limit, on the figures assumed."""
        assessor = self._what_if.change({}).assessor
        subject = assessor.subject(self.year, self.country, indicator=indicator)
        return assessor.value(names.TARGET, subject), assessor.limit(subject)

    @cached_property
    def of_the_verdict(self) -> Headroom:
        if not self.indicators:
            return Headroom(None, None, NoHeadroom.NOT_ASSESSED)
        return self._headroom(self._walks[0], self._verdict.stops, is_missing=False)

    def of_step_2(self, indicator: str) -> Headroom:
        at = 1 + 2 * self.indicators.index(indicator)
        walks, verdicts = self._walks[at : at + 2]
        is_missing = any(names.UNDETERMINED in each.outcomes for each in verdicts)
        return self._headroom(walks, FAILED.__eq__, is_missing=is_missing)

    @cached_property
    def of_accidents(self) -> tuple[AccidentHeadroom, ...]:
        """Only where the casualties alone cannot change the verdict."""
        if self.of_the_verdict.why_none is not NoHeadroom.NO_LIMIT:
            return ()
        failing = [each[0].first for each in self._walks[1::2]]
        usual = {
            each.accidents: int(count)
            for each in self._definitions
            if each.name in self.indicators and each.accidents not in self.category.columns
            if (count := self._assumed.figure(each.accidents, self.latest_year)) is not None
        }
        if None in failing or not usual:
            return ()
        casualties = {self._harms[0]: max(filter(None, failing), default=0)}

        def suppose(*more: Counts | int) -> WhatIf:
            return self._with(casualties | dict(zip(usual, more, strict=True)))

        (walks,) = walk(suppose, len(usual), [self._verdict._replace(stops=is_alarm)])
        return tuple(
            AccidentHeadroom(column, count + each.first - 1)
            for (column, count), each in zip(usual.items(), walks, strict=True)
            if each.first
        )

    def assumed(self) -> dict[int, dict[str, Number]]:
        """Ask for the headrooms first: this has whatever the rules read in finding them."""
        read = self._what_if.cells_read
        always = {TRAIN_KM, *(c for e in self._definitions for c in (*e.columns, e.accidents))}
        return {
            year: {
                column: value
                for column in self.prospects.assessor.rulebook.expected.figures
                if column in always or (column, year) in read
                if year != self.latest_year or column not in self.category.columns
                if (value := self._assumed.figure(column, year)) is not None
            }
            for year in range(self._reported.last + 1, self.latest_year + 1)
        }

    def so_far(self) -> Iterator[SoFar]:
        category, part = self.category, self._reported.part
        for year in range(self._reported.last + 1, self.latest_year + 1):
            parts = {c: part(c, year) for c in category.columns if any(part(c, year))}
            killed, injured = (
                int(sum(parts[c].value for c in columns if c in parts))
                if parts.keys() & columns
                else None
                for columns in (category.killed, category.seriously_injured)
            )
            if parts:
                months = max(each.months for each in parts.values())
                lacking = tuple(column for column in category.columns if column not in parts)
                yield SoFar(year, months, killed, injured, lacking)

    @cached_property
    def _verdict(self) -> Watch:
        return Watch(lambda each: each.verdicts(self.category, self.year), names.ACCEPTABLE.__ne__)

    @cached_property
    def _walks(self) -> list[list[Walk]]:
        """The category's verdict, and then each indicator's step 2 and its verdict."""
        watches = [self._verdict]
        for indicator in self.indicators:
            read = partial(WhatIf.outcomes, indicator=indicator, year=self.year)
            watches.append(Watch(partial(read, name=names.STEP_2), FAILED.__eq__))
            watches.append(Watch(partial(read, name=names.VERDICT), lambda _: False))

        def suppose(*more: Counts | int) -> WhatIf:
            return self._with(dict(zip(self._harms, more, strict=True)))

        return walk(suppose, len(self._harms), watches)

    def _with(self, more: dict[str, Counts | int]) -> WhatIf:
        """The latest year has these beyond its figures so far, and no other of the category."""
        year, own = self.latest_year, self.category.columns
        start = {c: self._reported.part(c, year).value for c in own}
        start |= {c: self._assumed.figure(c, year) or 0 for c in more if c not in own}
        return self._what_if.change(
            {(column, year): int(count) + more.get(column, 0) for column, count in start.items()}
        )

    def _headroom(
        self, walks: list[Walk], stops: Callable[[str], bool], *, is_missing: bool
    ) -> Headroom:
        most = {harm: e.first - 1 for harm, e in zip(self._harms, walks, strict=True) if e.first}
        killed, injured = (
            most.get(columns[0]) if columns else None
            for columns in (self.category.killed, self.category.seriously_injured)
        )
        beyond = next((each.outcome for each in walks if each.first is not None), None)
        why = None
        if walks[0].first == 0:
            can_pass = any(not stops(outcome) for each in walks for outcome in each.outcomes)
            why = NoHeadroom.USED_UP if can_pass else NoHeadroom.UNAVOIDABLE
            why = NoHeadroom.FIGURES_MISSING if beyond == names.UNDETERMINED else why
        elif len(most) < len(walks):
            why = NoHeadroom.FIGURES_MISSING if is_missing else NoHeadroom.NO_LIMIT
        elif None in (killed, injured):
            why = NoHeadroom.NOT_COUNTED
        return Headroom(killed, injured, why, beyond)
