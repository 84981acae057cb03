"""How many casualties a coming year can take before a step fails, or the verdict changes."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.thresholds import (
    Threshold,
    Watch,
    casualty_thresholds,
    lowest,
    thresholds,
)
from railcst.analysis.what_if.what_if import DUE_ALONE, WhatIf, measures_to_watch
from railcst.assessment.assess import category_result
from railcst.common.columns import TRAIN_KM
from railcst.common.unknown import Number
from railcst.logic.vocabulary import FAILED
from railcst.results.assessment import OtherTarget
from railcst.results.outlook import (
    AccidentHeadroom,
    CategoryOutlook,
    Headroom,
    IndicatorOutlook,
    MeasureOutlook,
    NoHeadroom,
    SoFar,
)
from railcst.rulebook import names
from railcst.rulebook.declarations import Category

_CATEGORY, _STEP, _INDICATOR, _MEASURE = "category", "step", "indicator", "measure"


def headroom_of(
    coming: ComingYears, usual: WhatIf, category: Category, year: int, *, is_sought: bool = True
) -> CategoryOutlook:
    """An outlook without its chances. `usual` has the figures assumed, and may serve many years."""
    return _Search(coming, usual.change({}), category, year).outlook(is_sought=is_sought)


class _Search:
    def __init__(self, coming: ComingYears, usual: WhatIf, category: Category, year: int) -> None:
        self.what_if, self.category, self.year = usual, category, year
        self.rulebook, self.reported = coming.assessor.rulebook, coming.reported(usual.country)
        self.assumed = partial(coming.assumed, usual.country)
        self.definitions = self.rulebook.indicators_of(category)
        assessed = usual.of_category(names.ASSESSED, category, year)
        self.indicators = assessed if isinstance(assessed, tuple) else ()
        latest = (usual.value(names.LATEST_YEAR, each.name, year) for each in self.definitions)
        self.latest: int = max((each for each in latest if isinstance(each, int)), default=0)
        self.open_years = range(self.reported.last + 1, self.latest + 1)
        self.verdict = Watch(
            partial(WhatIf.verdicts, category=category, year=year),
            lambda verdict: not self.rulebook.is_for(verdict),
        )

    def outlook(self, *, is_sought: bool) -> CategoryOutlook:
        targets = {each: self._target_and_limit(each) for each in self.indicators if is_sought}
        other_targets = self._other_targets()
        watches = self._watches()
        found = {key: dict[str, Threshold]() for key in watches}
        if is_sought:
            found = casualty_thresholds(self._with, self.category, watches)
        headroom = Headroom(None, None, NoHeadroom.NOT_ASSESSED)
        if self.indicators:
            headroom = self._headroom(found[_CATEGORY, ""])
        has_no_limit = headroom.why_none is NoHeadroom.NO_LIMIT
        steps = [each for (kind, _), each in found.items() if kind == _STEP]
        accident_headroom = tuple(self._accident_headroom(steps)) if has_no_limit else ()
        assumed = self._figures_assumed() if is_sought else {}
        return CategoryOutlook(
            country=self.what_if.country,
            year=self.year,
            latest_year=self.latest,
            definition=self.category,
            headroom=headroom,
            accident_headroom=accident_headroom,
            assumed=assumed,
            known=frozenset(
                (column, year)
                for year, figures in assumed.items()
                for column in figures
                if not self.reported.part(column, year).to_come
            ),
            so_far=tuple(self._so_far()),
            indicators=tuple(
                IndicatorOutlook(name, self._step_headroom(name, found), **targets.get(name, {}))
                for name in self.indicators
            ),
            measures=tuple(
                MeasureOutlook(name, self._headroom(each))
                for (kind, name), each in found.items()
                if kind == _MEASURE
            ),
            other_targets=other_targets,
        )

    def _watches(self) -> dict[tuple[str, str], Watch]:
        if not self.indicators:
            return {}
        watches = {(_CATEGORY, ""): self.verdict}
        step = self.rulebook.watched_step
        for name in self.indicators if step else ():
            read = partial(WhatIf.outcomes, indicator=name, year=self.year)
            watches[_STEP, name] = Watch(partial(read, name=step or ""), FAILED.__eq__)
            watches[_INDICATOR, name] = Watch(partial(read, name=names.VERDICT), lambda _: False)
        for name in measures_to_watch(self.rulebook):
            read = partial(WhatIf.measure, name=name, category=self.category, year=self.year)
            watches[_MEASURE, name] = Watch(read, DUE_ALONE.__eq__)
        return watches

    def _with(self, more: Mapping[str, Counts | int]) -> WhatIf:
        """The latest year has these beyond its figures so far, and no others of the category."""
        start = {c: self.reported.part(c, self.latest).value for c in self.category.columns}
        start |= {c: self.assumed(c, self.latest) or 0 for c in more if c not in start}
        return self.what_if.change(
            {(c, self.latest): int(count) + more.get(c, 0) for c, count in start.items()}
        )

    def _step_headroom(
        self, indicator: str, found: Mapping[tuple[str, str], Mapping[str, Threshold]]
    ) -> Headroom:
        if (_STEP, indicator) not in found:
            return Headroom(None, None, NoHeadroom.NO_SUCH_STEP)
        verdicts = found[_INDICATOR, indicator].values()
        is_open = any(names.UNDETERMINED in each.others for each in verdicts)
        return self._headroom(found[_STEP, indicator], is_open=is_open)

    def _headroom(self, found: Mapping[str, Threshold], *, is_open: bool = False) -> Headroom:
        """The rules may weigh the category's groups differently, so the tightest one counts."""
        if not found:
            return Headroom(None, None, NoHeadroom.NOT_SOUGHT)
        kinds = self.category.killed, self.category.seriously_injured
        ends = [found[e] if (e := lowest(found, columns)) else Threshold() for columns in kinds]
        killed, injured = (each.first - 1 if each.first else None for each in ends)
        beyond = next((each.outcome for each in ends if each.first is not None), None)
        within = frozenset().union(*(each.others for each in found.values()))
        endless = [bool(c) and end.first is None for c, end in zip(kinds, ends, strict=True)]
        why = None if all(kinds) else NoHeadroom.NOT_COUNTED
        if any(each.first == 0 for each in ends):
            why = NoHeadroom.USED_UP if within else NoHeadroom.UNAVOIDABLE
            why = NoHeadroom.FIGURES_MISSING if beyond == names.UNDETERMINED else why
        elif any(endless) and is_open:
            why = NoHeadroom.FIGURES_MISSING
        elif beyond is None:
            why = NoHeadroom.NO_LIMIT
        elif any(endless):
            why = NoHeadroom.NO_LIMIT_TO_KILLED if endless[0] else NoHeadroom.NO_LIMIT_TO_INJURED
        return Headroom(killed, injured, why, beyond, within)

    def _accident_headroom(self, steps: list[dict[str, Threshold]]) -> Iterator[AccidentHeadroom]:
        """With enough killed to fail the watched step, more accidents may tip the verdict."""
        failing = [{each[column].first for column in self.category.killed} for each in steps]
        if not failing or any(len(each) != 1 or None in each for each in failing):
            return
        killed = max(each.pop() or 0 for each in failing)
        usual = {
            each.accidents: int(count)
            for each in self.definitions
            if each.name in self.indicators and each.accidents not in self.category.columns
            if (count := self.assumed(each.accidents, self.latest)) is not None
        }
        found = thresholds(
            lambda more: self._with({self.category.killed[0]: killed, **more}),
            dict.fromkeys(usual),
            {_CATEGORY: self.verdict._replace(stops_at=self.rulebook.is_against)},
        )
        for column, each in found[_CATEGORY].items():
            if each.first:
                yield AccidentHeadroom(killed, column, usual[column] + each.first - 1, each.outcome)

    def _target_and_limit(self, indicator: str) -> dict[str, Any]:
        assessor = self.what_if.assessor
        subject = assessor.subject(self.year, self.what_if.country, indicator=indicator)
        values = {"target": assessor.value(names.TARGET, subject), "limit": assessor.limit(subject)}
        return {key: float(each) for key, each in values.items() if isinstance(each, Number)}

    def _other_targets(self) -> tuple[OtherTarget, ...]:
        assessor, country = self.what_if.assessor, self.what_if.country
        if not (self.indicators and assessor.tables.has_own_targets(country)):
            return ()
        return category_result(assessor, country, self.year, self.category).other_targets

    def _figures_assumed(self) -> dict[int, dict[str, Number]]:
        """Call it after the searches: it has whatever the rules read during them."""
        read = self.what_if.cells_read
        always = {TRAIN_KM, *(c for e in self.definitions for c in (*e.columns, e.accidents))}
        return {
            year: {
                column: value
                for column in self.rulebook.expected.figures
                if column in always or (column, year) in read
                if year != self.latest or column not in self.category.columns
                if (value := self.assumed(column, year)) is not None
            }
            for year in self.open_years
        }

    def _so_far(self) -> Iterator[SoFar]:
        category, part = self.category, self.reported.part
        for year in self.open_years or [self.latest]:
            if parts := {c: part(c, year) for c in category.columns if any(part(c, year))}:
                killed, injured = (
                    int(sum(counts))
                    if (counts := [parts[c].value for c in own if c in parts])
                    else None
                    for own in (category.killed, category.seriously_injured)
                )
                months = max(each.months for each in parts.values())
                lacking = tuple(column for column in category.columns if column not in parts)
                yield SoFar(year, months, killed, injured, lacking)
