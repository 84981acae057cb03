"""Which single accident would change a provisional verdict, if its details were supplied."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from railcst.analysis.what_if.changed_tables import supposed_accident, with_accidents
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.reported import Reported
from railcst.analysis.what_if.severity import ranking_of
from railcst.analysis.what_if.thresholds import Watch, confirm, shared_out
from railcst.analysis.what_if.what_if import WhatIf
from railcst.assessment.assessor import Assessor
from railcst.case.rows import LARGEST_COUNT, NrvRow
from railcst.common.unknown import Number
from railcst.results.assessment import CategoryResult
from railcst.results.margins import AccidentMargin, Exclusion

#: The most sizes of accident that are tried for one year.
_MOST_SIZES = 20_000


class Sizes(NamedTuple):
    """Accidents of different FWSI, the least first."""

    killed: Counts
    injured: Counts
    #: The FWSI at which they were cut short, if they were.
    cut_at: Number | None


def accident_margin(
    assessor: Assessor, result: CategoryResult, reported: Reported, verdict: Watch
) -> AccidentMargin | None:
    """Every year that the result read is tried: an exclusion may work through step 3 alone."""
    return _Search(assessor, result, reported, verdict).margin() if result.provisional else None


class _Search:
    def __init__(
        self, assessor: Assessor, result: CategoryResult, reported: Reported, verdict: Watch
    ) -> None:
        self.assessor, self.result, self.reported, self.verdict = (
            assessor,
            result,
            reported,
            verdict,
        )
        self.category = category = result.definition
        self.weight, self.others = ranking_of(assessor, result.country, result.year, category)
        self.awaiting = [each for each in result.indicators if each.details_awaited]
        self.basis = tuple(sorted({year for each in self.awaiting for year in each.basis_years}))
        nrvs = (
            row for e in self.awaiting for row in (e.nrv_row, *e.rows) if isinstance(row, NrvRow)
        )
        self.nobody = dict.fromkeys(assessor.rulebook.expected.casualties, 0)
        #: In each basis, a row that says that there was no accident worse than any listed.
        self.listed = with_accidents(
            reported.system.accidents,
            *(supposed_accident(year, self.nobody) for year in {row.basis_to for row in nrvs}),
        )

    def margin(self) -> AccidentMargin:
        lacking = tuple(dict.fromkeys(years for e in self.awaiting for years in e.details_needed))
        if with_basis := self._with_basis_listed():
            return AccidentMargin(lacking, self.basis, (), with_basis_listed=with_basis)
        years = {cell.year for each in self.awaiting for cell in each.figures}
        exclusions, cuts = [], []
        for year in sorted(y for y in years if any(y not in e.basis_years for e in self.awaiting)):
            killed, injured = (
                {column: int(self.reported.total(column, year) or 0) for column in columns}
                for columns in (self.category.killed, self.category.seriously_injured)
            )
            # Other persons who bear on its severity are given every casualty of the year.
            others = {column: self._whole(column, year) for column in self.others}
            sizes = _sizes(sum(killed.values()), sum(injured.values()), self.weight)
            if found := self._first(
                self.verdict, sizes, self._supposer(year, killed, injured, others)
            ):
                exclusions.append(Exclusion(year, *found))
            elif sizes.cut_at is not None:
                cuts.append(sizes.cut_at)
        needs_others = bool(exclusions and self.others)
        return AccidentMargin(
            lacking, self.basis, tuple(exclusions), needs_others, min(cuts, default=None)
        )

    def _with_basis_listed(self) -> tuple[str, Number | None] | None:
        then = self.verdict.read(self._what_if({}, 0, 1)).only
        if then == self.result.verdict or not self.basis:
            return None
        victims = max(
            sum(filter(None, e.cells.values()))
            for e in self.reported.system.accidents or self.listed
        )
        killed, injured = (
            dict.fromkeys(columns[:1], victims + 1)
            for columns in (self.category.killed, self.category.seriously_injured)
        )
        sizes = _sizes(sum(killed.values()), sum(injured.values()), self.weight)
        watch = self.verdict._replace(stops=then.__ne__)
        found = self._first(watch, sizes, self._supposer(self.basis[-1], killed, injured, {}))
        return then, found[0] if found else None

    def _first(
        self, watch: Watch, sizes: Sizes, suppose: Callable[[Counts | int, Counts | int], WhatIf]
    ) -> tuple[Number, str] | None:
        outcomes = watch.read(suppose(sizes.killed, sizes.injured))
        for run in np.flatnonzero(outcomes.where(watch.stops))[:1]:
            killed, injured = int(sizes.killed[run]), int(sizes.injured[run])
            confirm(watch, suppose(killed, injured), stops=True)
            return killed + injured * self.weight, outcomes.at(run)
        return None

    def _supposer(
        self,
        year: int,
        killed: Mapping[str, int],
        injured: Mapping[str, int],
        others: Mapping[str, int],
    ) -> Callable[[Counts | int, Counts | int], WhatIf]:
        def suppose(dead: Counts | int, alive: Counts | int) -> WhatIf:
            cells = {**others, **shared_out(dead, killed), **shared_out(alive, injured)}
            return self._what_if(cells, year, np.size(dead))

        return suppose

    def _what_if(self, cells: Mapping[str, Counts | int], year: int, runs: int) -> WhatIf:
        more = [supposed_accident(year, {**self.nobody, **cells})] if cells else []
        accidents = with_accidents(self.listed, *more)
        return WhatIf(
            self.assessor, self.result.country, lambda *_: None, runs, accidents=accidents
        )

    def _whole(self, column: str, year: int) -> int:
        """Where the total is unknown, nothing rules out that it makes an accident the worst."""
        total = self.reported.total(column, year)
        return LARGEST_COUNT if total is None else int(total)


def _sizes(killed: int, injured: int, weight: Fraction) -> Sizes:
    """Each FWSI that these casualties can make up, or the least `_MOST_SIZES` of them."""
    whole = killed + injured * weight
    highest = min(whole, Fraction(_MOST_SIZES))
    while True:
        dead = range(min(killed, int(highest)) + 1)
        # So many injured weigh a whole number of deaths, and repeat a size that more deaths give.
        most = [
            min(
                injured if n + weight.numerator > killed else min(injured, weight.denominator - 1),
                (highest - n) // weight if weight else 0,
            )
            for n in dead
        ]
        if sum(most) + len(most) <= _MOST_SIZES:
            break
        highest /= 2
    each_killed = np.repeat(dead, np.add(most, 1))
    each_injured = np.concatenate([np.arange(count + 1) for count in most])
    order = np.argsort(each_killed + float(weight) * each_injured, kind="stable")
    return Sizes(each_killed[order], each_injured[order], highest if highest < whole else None)
