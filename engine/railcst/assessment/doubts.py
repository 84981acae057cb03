"""Suspect figures that show only once a result is at hand. They flag a verdict, never change it."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.assessment.assessor import Assessor
from railcst.case.case import Suspect
from railcst.case.consistency import nrvs_above_their_whole
from railcst.case.rows import CstRow, HistoryRow, NrvRow, Row
from railcst.common.messages import Rounded, message
from railcst.common.unknown import Number, or_none
from railcst.logic.vocabulary import FAILED, PASSED, state_of
from railcst.results.figures import YearFigures
from railcst.rulebook import axes, names
from railcst.rulebook.declarations import Indicator
from railcst.rulebook.subject import Subject

#: Risk does not differ by so many times. A slip between thousands, millions and billions does.
_FROM_THE_TARGET, _FROM_THE_CST = 100, 25
#: One year alone may be a disaster.
_FEWEST_YEARS = 2
_ALL_DIGITS = 30


def slips_of_unit(
    indicator: Indicator,
    yearly: Sequence[YearFigures],
    nrv: NrvRow,
    cst: CstRow | None,
    target: Number,
) -> Iterator[Suspect]:
    rates = [rate for each in yearly if (rate := or_none(each.observation))]
    year, place = yearly[-1].year if yearly else nrv.from_year, nrv.cell("nrv")
    if cst and nrv.nrv > cst.cst * _FROM_THE_CST:
        text = message(
            "the NRV of indicator {indicator} ({nrv}) is over {times} times its CST ({cst}), "
            "so one of them may be in another unit",
            indicator=indicator.name,
            nrv=Rounded(nrv.nrv, _ALL_DIGITS),
            times=_FROM_THE_CST,
            cst=Rounded(cst.cst, _ALL_DIGITS),
        )
        yield Suspect(nrv.country, year, indicator.factors, text, cst.cell("cst"))
    elif target and len(rates) >= _FEWEST_YEARS:
        about = {"indicator": indicator.name, "base": indicator.base_in_words}
        if min(rates) >= target * _FROM_THE_TARGET:
            text = message(
                "each year with casualties puts indicator {indicator} over {times} times above its "
                "target; either the {base} or the target may be in another unit",
                times=_FROM_THE_TARGET,
                **about,
            )
        elif max(rates) * _FROM_THE_TARGET <= target:
            text = message(
                "each year with casualties puts indicator {indicator} over {times} times below its "
                "target; either the {base} or the target may be in another unit",
                times=_FROM_THE_TARGET,
                **about,
            )
        else:
            return
        place = cst.cell("cst") if cst and target != nrv.nrv else place
        yield Suspect(nrv.country, year, indicator.factors, text, place)


def nrv_above_the_whole(assessor: Assessor, subject: Subject, nrv: NrvRow) -> Iterator[Suspect]:
    wholes = assessor.rulebook.expected.wholes
    if whole := wholes.get(subject.indicator):
        others = assessor.tables.reconciled(subject.year).nrvs.get((subject.country, whole), ())
        yield from (each for _, each in nrvs_above_their_whole([nrv, *others], wholes))


def doubtful_records(
    assessor: Assessor, subject: Subject, rows: Iterable[Row]
) -> Iterator[Suspect]:
    """Figures are revised all the time, so a mere difference from the record is no doubt."""
    in_use = assessor.rulebook.name_with_readings
    for record in (row for row in rows if isinstance(row, HistoryRow)):
        is_of_other_rules = record.rulebook not in ("", in_use)
        if (
            not (is_of_other_rules or record.details_awaited)
            or record.indicator != subject.indicator
        ):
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
