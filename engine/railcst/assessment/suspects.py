"""Figures that look wrong only once a result is at hand. The worst of them stop the verdict."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from railcst.assessment.assessor import Assessor
from railcst.case.case import Suspect
from railcst.case.consistency import nrvs_above_their_whole
from railcst.case.flags import CONFIRMED
from railcst.case.rows import HistoryRow, NrvRow, Row
from railcst.common.messages import Rounded, message
from railcst.common.numbers import in_full, show
from railcst.common.problems import Place, Problem
from railcst.common.unknown import Number, or_none
from railcst.logic.graph import Node
from railcst.logic.vocabulary import FAILED, PASSED, state_of
from railcst.results.assessment import IndicatorResult
from railcst.results.figures import CellRead
from railcst.rulebook import axes, names
from railcst.rulebook.subject import Subject

#: Risk does not differ by so many times. A slip between thousands, millions and billions does.
#: A rulebook that sets the first itself refuses such figures, and any other warns of them.
_FROM_THE_TARGET, _FROM_THE_CST = 100, 25
#: One year alone may be a disaster.
_FEWEST_YEARS = 2
_ALL_DIGITS = 30


class SlipOfUnit(NamedTuple):
    """Every year with casualties is far off the target, and nobody has vouched for that."""

    result: IndicatorResult
    times: Number
    is_above: bool

    @classmethod
    def of(
        cls, result: IndicatorResult, observations: Iterable[Node], times: Number | None
    ) -> "SlipOfUnit | None":
        rates: list[Number] = [rate for each in observations if (rate := or_none(each.value))]
        target, times = result.target, times or _FROM_THE_TARGET
        if not target or len(rates) < _FEWEST_YEARS:
            return None
        is_above = min(rates) >= target * times
        if not (is_above or max(rates) * times <= target):
            return None
        flags = (flag for e in _bases(result) for flag in e.figure.row.flags_on(e.column))
        return None if CONFIRMED in map(str.casefold, flags) else cls(result, times, is_above)

    def as_suspect(self) -> Suspect:
        result, indicator = self.result, self.result.definition
        about = {"indicator": indicator.name, "base": indicator.base_in_words}
        text = (
            message(
                "each year with casualties puts indicator {indicator} over {times} times above its "
                "target; either the {base} or the target may be in another unit",
                times=Rounded(self.times),
                **about,
            )
            if self.is_above
            else message(
                "each year with casualties puts indicator {indicator} over {times} times below its "
                "target; either the {base} or the target may be in another unit",
                times=Rounded(self.times),
                **about,
            )
        )
        country, year = result.nrv_row.country, result.yearly[-1].year
        return Suspect(country, year, indicator.factors, text, self._target_cell())

    def as_error(self) -> Problem:
        result, indicator, place, as_read = self.result, self.result.definition, None, ""
        for column, year, figure in _bases(result)[-1:]:
            place = figure.row.cell(column)
            as_read = f" ({year} is read as {in_full(figure.value or 0)})"
        side, cause = (
            ("above", "in thousands or millions, or have a point between its thousands")
            if self.is_above
            else ("below", "in too small a unit, or have lost its decimal mark")
        )
        return Problem(
            place,
            f"{result.nrv_row.country}: each year with casualties is over {show(self.times)} times "
            f"{side} the target of indicator {indicator.name}, so no verdict is given. "
            f"The {indicator.base_in_words} may be {cause}{as_read}. Or the target, "
            f"{show(result.target)} at {self._target_cell()}, may not be per billion.",
            f'Correct the unit. If the figures are right, write "{CONFIRMED}" in a column "flags" '
            "of this row.",
        )

    def _target_cell(self) -> Place:
        nrv, cst = self.result.nrv_row, self.result.cst_row
        return cst.cell("cst") if cst and self.result.target != nrv.nrv else nrv.cell("nrv")


def _bases(result: IndicatorResult) -> list[CellRead]:
    return [each for each in result.figures if each.column in result.definition.factors]


def nrv_far_above_the_cst(result: IndicatorResult, year: int) -> Iterator[Suspect]:
    if result.cst and (cst := result.cst_row) and (nrv := result.nrv) > cst.cst * _FROM_THE_CST:
        text = message(
            "the NRV of indicator {indicator} ({nrv}) is over {times} times its CST ({cst}), "
            "so one of them may be in another unit",
            indicator=result.indicator,
            nrv=Rounded(nrv, _ALL_DIGITS),
            times=_FROM_THE_CST,
            cst=Rounded(cst.cst, _ALL_DIGITS),
        )
        country, factors = result.nrv_row.country, result.definition.factors
        yield Suspect(country, year, factors, text, cst.cell("cst"))


def nrv_above_the_whole(assessor: Assessor, subject: Subject, nrv: NrvRow) -> Iterator[Suspect]:
    wholes = assessor.rulebook.expected.wholes
    if whole := wholes.get(subject.indicator):
        others = assessor.tables.reconciled(subject.year).nrvs.get((subject.country, whole), ())
        yield from (each for _, each in nrvs_above_their_whole([nrv, *others], wholes))


def records_in_doubt(
    assessor: Assessor, subject: Subject, rows: Iterable[Row]
) -> Iterator[Suspect]:
    """Figures are revised all the time, so a mere difference from the record is no doubt."""
    in_use = assessor.rulebook.name_with_readings
    records = (row for row in rows if isinstance(row, HistoryRow))
    for record in (each for each in records if each.indicator == subject.indicator):
        is_of_other_rules = record.rulebook not in ("", in_use)
        if not (is_of_other_rules or record.details_awaited):
            continue
        now = state_of(assessor.value(names.STEP_2, axes.ASSESSMENTS.move(subject, record.year)))
        if is_of_other_rules and record.step_2 != now:
            text = message(
                'step 2 of indicator {indicator} is recorded as "{recorded}" under other rules '
                '({rules}), and these give "{now}"; the record counts until it is changed',
                indicator=record.indicator,
                recorded=record.step_2,
                rules=record.rulebook,
                now=now,
            )
        elif record.details_awaited and (record.step_2, now) == (FAILED, PASSED):
            text = message(
                "the recorded failure of indicator {indicator} awaited accident details, and with "
                "those now listed step 2 would pass; the record counts until it is changed",
                indicator=record.indicator,
            )
        else:
            continue
        yield Suspect(record.country, record.year, (), text, record.cell("step_2"))
