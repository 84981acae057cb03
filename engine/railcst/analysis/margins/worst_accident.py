"""Which single accident would change a provisional verdict, if its details were supplied."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.what_if.changed_tables import invented_accident, with_accidents
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.severity import ranking_of
from railcst.analysis.what_if.thresholds import Watch, are_alike, lowest, shared_out, thresholds
from railcst.analysis.what_if.what_if import WhatIf
from railcst.case.rows import LARGEST_COUNT, NrvRow
from railcst.common.unknown import Number
from railcst.results.assessment import CategoryResult
from railcst.results.margins import AccidentMargin, Change, Exclusion
from railcst.rulebook import axes, names

#: The most sizes of accident that are tried for one year.
_MOST_SIZES = 20_000

Victims = Mapping[str, Counts | int]


class Sizes(NamedTuple):
    """Every accident that some casualties can make up, from none at all to the most severe."""

    #: The casualties, by column.
    killed: Mapping[str, int]
    injured: Mapping[str, int]
    #: Those of each accident.
    each_killed: Counts
    each_injured: Counts
    is_cut_short: bool

    @property
    def last(self) -> int:
        return len(self.each_killed) - 1

    def victims(self, size: Counts | int, first: int = 0) -> Victims:
        """They are taken from one group of persons after another, starting with the `first`."""
        victims: dict[str, Counts | int] = {}
        for counts, limits in ((self.each_killed, self.killed), (self.each_injured, self.injured)):
            count = int(counts[size]) if isinstance(size, int) else counts[size]
            columns = (*list(limits)[first : first + 1], *limits)
            victims |= shared_out(count, {column: limits[column] for column in columns})
        return victims


def accident_margin(
    coming: ComingYears, result: CategoryResult, verdict: Watch
) -> AccidentMargin | None:
    is_open = result.provisional and result.details_needed and result.definition.counts_persons
    return _Search(coming, result, verdict).margin() if is_open else None


class _Search:
    """Every year that is awaited is tried, since an exclusion may undo an earlier failure."""

    def __init__(self, coming: ComingYears, result: CategoryResult, verdict: Watch) -> None:
        self.assessor, self.result, self.verdict = coming.assessor, result, verdict
        self.category, self.reported = result.definition, coming.reported(result.country)
        self.nobody = dict.fromkeys(coming.columns.casualties, 0)
        weight, self.other_columns = ranking_of(
            self.assessor, result.country, result.year, self.category
        )
        self.weight = weight if self.category.killed else Fraction(1)
        self.awaited = sorted({year for each in result.details_needed for year in each.years})
        nrvs = (row for each in result.indicators for row in each.rows if isinstance(row, NrvRow))
        now = {year for each in result.indicators for year in each.basis_years}
        basis = now.union(*(row.basis for row in nrvs)) - set(result.window).difference(now)
        self.basis = tuple(year for year in self.awaited if year in basis)

    def margin(self) -> AccidentMargin:
        if (then := self.verdict.read(self._listing({})).only) != self.result.verdict:
            return AccidentMargin(self.basis, with_none=(then, self._prevented_by(then, {})))
        sizes = {year: self._sizes_in(year) for year in self.awaited if year not in self.basis}
        groups = range(max(len(self.category.killed), 1))

        def with_counts(at: Mapping[tuple[int, int], Counts]) -> WhatIf:
            accidents = {year: Counter[str]() for year in sizes}
            for (year, first), size in at.items():
                accidents[year].update(self._accident(year, sizes[year], size, first))
            return self._listing(accidents)

        ways = {(year, first): each.last for year, each in sizes.items() for first in groups}
        (found,) = thresholds(with_counts, ways, {names.VERDICT: self.verdict}).values()
        exclusions, is_cut_short = [], False
        for year, own in sizes.items():
            same = [(year, first) for first in groups]
            if not (way := lowest(found, same)):
                is_cut_short |= own.is_cut_short
                continue
            size, verdict = found[way].first or 0, found[way].outcome
            victims = {column: int(n) for column, n in own.victims(size, way[1]).items() if n}
            rival = self._prevented_by(verdict, {year: self._accident(year, own, size, way[1])})
            accident = Change(victims, verdict, are_alike(found, same))
            exclusions.append(Exclusion(year, accident, self._fwsi(victims), rival))
        has_other_victims = bool(exclusions and self.other_columns)
        return AccidentMargin(self.basis, tuple(exclusions), has_other_victims, is_cut_short)

    def _prevented_by(self, verdict: str, listed: Mapping[int, Victims]) -> Number | None:
        """The FWSI of the least accident in the basis years that takes this verdict away again."""
        if not self.basis:
            return None
        rivals = [*listed.values(), *(each.cells for each in self.reported.system.accidents)]
        most = 1 + max(int(sum(each.get(c) or 0 for c in self.category.columns)) for each in rivals)
        kinds = self.category.killed, self.category.seriously_injured
        killed, injured = (dict.fromkeys(columns[:1], most) for columns in kinds)
        sizes = _sizes(killed, injured, self.weight)
        (found,) = thresholds(
            lambda at: self._listing({**listed, **dict.fromkeys(self.basis, sizes.victims(at[0]))}),
            {0: sizes.last},
            {names.VERDICT: self.verdict._replace(stops_at=verdict.__ne__)},
        ).values()
        return None if (size := found[0].first) is None else self._fwsi(sizes.victims(size))

    def _sizes_in(self, year: int) -> Sizes:
        killed, injured = (
            {column: int(self.reported.total(column, year) or 0) for column in columns}
            for columns in (self.category.killed, self.category.seriously_injured)
        )
        return _sizes(killed, injured, self.weight)

    def _accident(self, year: int, sizes: Sizes, size: Counts | int, first: int) -> Victims:
        """Other persons who bear on its severity are given every casualty of the year."""
        totals = {column: self.reported.total(column, year) for column in self.other_columns}
        others = {
            c: (LARGEST_COUNT if n is None else int(n)) * (size > 0) for c, n in totals.items()
        }
        return {**others, **sizes.victims(size, first)}

    def _listing(self, accidents: Mapping[int, Victims]) -> WhatIf:
        """With these accidents by year, and an answer of "none" for each other year awaited."""
        answers = (
            invented_accident(year, {**self.nobody, **accidents.get(year, {})})
            for year in self.awaited
        )
        runs = max((np.size(n) for each in accidents.values() for n in each.values()), default=1)
        listed = with_accidents(self.reported.system.accidents, *answers)
        return WhatIf(self.assessor, self.result.country, lambda *_: None, runs, accidents=listed)

    def _fwsi(self, victims: Victims) -> Number:
        result, assessor = self.result, self.assessor
        indicator = result.indicators[0].indicator
        subject = assessor.subject(result.year, result.country, indicator=indicator)
        accident = invented_accident(max(result.window), {**self.nobody, **victims})
        fwsi: Number = assessor.value(names.FWSI, axes.ACCIDENTS.move(subject, accident))
        return fwsi


def _sizes(killed: Mapping[str, int], injured: Mapping[str, int], weight: Fraction) -> Sizes:
    """One accident for each FWSI; only the least `_MOST_SIZES` of them."""
    dead, alive = sum(killed.values()), sum(injured.values())
    whole = dead + alive * weight
    highest = min(whole, Fraction(_MOST_SIZES))

    def most_injured(deaths: int) -> int:
        # So many injured weigh a whole number of deaths, and repeat a size that more deaths give.
        distinct = alive if deaths + weight.numerator > dead else min(alive, weight.denominator - 1)
        return min(distinct, (highest - deaths) // weight) if weight else 0

    while (
        sum(most := [most_injured(n) + 1 for n in range(min(dead, int(highest)) + 1)]) > _MOST_SIZES
    ):
        highest /= 2
    each_killed = np.repeat(np.arange(len(most)), most)
    each_injured = np.concatenate([np.arange(count) for count in most])
    order = np.argsort(each_killed + float(weight) * each_injured, kind="stable")
    return Sizes(killed, injured, each_killed[order], each_injured[order], highest < whole)
