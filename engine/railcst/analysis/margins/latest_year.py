"""One result, assessed again with more or fewer casualties or accidents in its latest year."""

from collections.abc import Mapping
from functools import cached_property
from typing import TypeAlias

import numpy as np

from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.what_if.changed_tables import Figure, invented_accident, with_accidents
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.thresholds import (
    Key,
    Threshold,
    Watch,
    are_alike,
    casualty_thresholds,
    lowest,
    shared_out,
    thresholds,
)
from railcst.analysis.what_if.what_if import WhatIf
from railcst.results.assessment import CategoryResult
from railcst.results.margins import Change, Floor, Margin
from railcst.rulebook.subject import Listed

#: A fall is followed to zero, or for this many persons or accidents.
LONGEST_FALL = 20_000

Changes: TypeAlias = Mapping[str, Counts | int]
#: Fewer killed; fewer injured; or none killed, and then fewer injured.
_KILLED, _INJURED, _BOTH = range(3)


class LatestYear:
    def __init__(self, coming: ComingYears, result: CategoryResult) -> None:
        self.coming, self.result, self.category = coming, result, result.definition
        self.year, self.reported = max(result.window, default=0), coming.reported(result.country)
        self.has_register = self.reported.system.has_register(self.year, self.category.columns)
        self._plain = WhatIf(coming.assessor, result.country, lambda *_: None)

    def now(self, column: str) -> int | None:
        total = self.reported.total(column, self.year)
        return None if total is None else int(total)

    def changed(self, changes: Changes) -> WhatIf:
        return self._plain.change(
            {(column, self.year): (self.now(column) or 0) + n for column, n in changes.items()}
        )

    def raised(self, more: Changes, *, is_repeated: bool = False) -> WhatIf:
        """With more casualties. If it `is_repeated`, every later year has the same figures."""
        if not (self.has_register or is_repeated):
            return self.changed(more)
        listed = self.reported.system.accidents
        accidents = tuple(each for each in listed if each.year <= self.year or not is_repeated)
        if self.has_register and more:
            nobody = dict.fromkeys(self.coming.columns.casualties, 0)
            years = range(self.year, self.year + 1 + is_repeated)
            further = (invented_accident(year, {**nobody, **more}) for year in years)
            accidents, more = with_accidents(accidents, *further), self._as_one_accident(more)

        def figure(column: str, year: int) -> Figure:
            now = self.reported.total(column, self.year)
            if now is None or year < self.year or (year > self.year and not is_repeated):
                return None
            return int(now) + more[column] if column in more else now

        runs = max(map(np.size, more.values()), default=1)
        return self.coming.what_if(self.result.country, figure, runs, accidents)

    def rises(self, watches: Mapping[Key, Watch]) -> dict[Key, Margin]:
        found = casualty_thresholds(self.raised, self.category, watches)
        kinds = self.category.killed, self.category.seriously_injured
        return {
            key: Margin(
                True,
                tuple(
                    Change(
                        {column: own[column].first or 0}, own[column].outcome, are_alike(own, kind)
                    )
                    for kind in kinds
                    if (column := lowest(own, kind))
                ),
            )
            for key, own in found.items()
        }

    def falls(self, watches: Mapping[Key, Watch]) -> dict[Key, Margin]:
        """Each group of persons is tried as the first from which casualties are taken."""
        killed, injured = self.category.killed, self.category.seriously_injured
        kinds = {_KILLED: killed, _INJURED: injured, _BOTH: injured}
        ways = {
            (kind, first): min(sum(self._spare[each] for each in columns), LONGEST_FALL)
            for kind, columns in kinds.items()
            for first in columns
            if self._spare[first]
        }

        def fewer(kind: int, first: str, count: Counts | int) -> Changes:
            shares = shared_out(count, {c: self._spare[c] for c in (first, *kinds[kind])})
            return shares | {c: self._spare[c] * (count > 0) for c in killed if kind == _BOTH}

        def with_counts(counts: Mapping[tuple[int, str], Counts]) -> WhatIf:
            each = [fewer(*way, count) for way, count in counts.items()]
            return self.changed({c: -sum(e.get(c, 0) for e in each) for c in self._spare})

        def margin(own: Mapping[tuple[int, str], Threshold]) -> Margin:
            changes: dict[int, Change] = {}
            for kind in kinds:
                same = [way for way in ways if way[0] == kind]
                if (way := lowest(own, same)) and not (kind == _BOTH and changes):
                    counts = {c: int(n) for c, n in fewer(*way, own[way].first or 0).items() if n}
                    changes[kind] = Change(counts, own[way].outcome, are_alike(own, same))
            return Margin(False, tuple(changes.values()))

        return {key: margin(own) for key, own in thresholds(with_counts, ways, watches).items()}

    @property
    def can_fall(self) -> bool:
        return any(self._spare.values())

    @property
    def floor(self) -> Floor:
        kinds = self.category.killed, self.category.seriously_injured
        if any(sum(self._spare[each] for each in kind) > LONGEST_FALL for kind in kinds):
            return Floor.CUT_SHORT
        if all(spare == (self.now(column) or 0) for column, spare in self._spare.items()):
            return Floor.ZERO
        return Floor.WORST_ACCIDENTS if self.has_register else Floor.ACCIDENTS_LISTED

    @cached_property
    def _spare(self) -> dict[str, int]:
        """How far each column can fall: a listed accident is part of its year.

        A register lists them all, so there only those stay that the rules single out.
        """
        kept = {column: self.reported.listed(column, self.year) for column in self.category.columns}
        if self.has_register:
            self.changed({}).verdicts(self.category, self.result.year)
            values = (node.value for node in self._plain.assessor.graph.nodes)
            worst = {each for each in values if isinstance(each, Listed) and each.year == self.year}
            kept = {column: sum(each.cells.get(column) or 0 for each in worst) for column in kept}
        return {column: max(0, (self.now(column) or 0) - count) for column, count in kept.items()}

    def _as_one_accident(self, victims: Changes) -> Changes:
        """In a register more casualties mean another row, which also counts as an accident."""
        counts = {
            column: np.minimum(1, sum(victims.get(c, 0) for e in groups for c in e.columns))
            for column, groups in self.coming.columns.accidents.items()
        }
        return {**victims, **{c: n if np.ndim(n) else int(n) for c, n in counts.items()}}
