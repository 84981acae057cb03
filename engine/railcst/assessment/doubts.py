"""Doubts that show only once a result is at hand. They flag a verdict, and never change it."""

from collections.abc import Collection, Iterator

from railcst.assessment.step_facts import StepFacts
from railcst.case.case import Suspect
from railcst.common.numbers import in_full
from railcst.common.unknown import or_none
from railcst.rulebook.names import EARLIER_FAILURES

#: Risk does not differ by so many times. A slip between thousands, millions and billions does.
_FROM_THE_TARGET, _FROM_THE_CST = 100, 25
#: One year alone may be a disaster.
_FEWEST_YEARS = 2


def doubts_about(facts: StepFacts, tested: Collection[str]) -> Iterator[Suspect]:
    yield from _slips_of_unit(facts)
    if EARLIER_FAILURES in tested:
        yield from _doubtful_records(facts)


def _slips_of_unit(facts: StepFacts) -> Iterator[Suspect]:
    nrv, cst, year = facts.held_to.nrv, facts.held_to.cst, facts.law.window[-1]
    kind, columns = facts.held_to.kind, facts.definition.factors
    rates = [rate for each in facts.series.years if (rate := or_none(each.observation))]
    if cst and nrv.nrv > cst.cst * _FROM_THE_CST:
        message = (
            f"the NRV of indicator {facts.indicator} ({in_full(nrv.nrv)}) is over {_FROM_THE_CST} "
            f"times its CST ({in_full(cst.cst)}), so one of them may be in another unit"
        )
        yield Suspect(nrv.country, year, columns, message, cst.cell("cst"))
    elif facts.target and len(rates) >= _FEWEST_YEARS:
        is_high = min(rates) >= facts.target * _FROM_THE_TARGET
        if is_high or max(rates) * _FROM_THE_TARGET <= facts.target:
            message = (
                f"each year with casualties puts indicator {facts.indicator} over "
                f"{_FROM_THE_TARGET} times {'above' if is_high else 'below'} its {kind}; either "
                f"the {facts.definition.base_in_words} or the {kind} may be in another unit"
            )
            place = cst.cell("cst") if cst and kind == "CST" else nrv.cell("nrv")
            yield Suspect(nrv.country, year, columns, message, place)


def _doubtful_records(facts: StepFacts) -> Iterator[Suspect]:
    for earlier in facts.earlier:
        if (record := earlier.record) and earlier.doubt:
            message = f"{earlier.doubt}; the record counts until it is changed"
            yield Suspect(record.country, record.year, (), message, record.cell("step_2"))
