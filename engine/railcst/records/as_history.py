"""The outcomes that records hold, as history tables for a later assessment."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from railcst.case.reconciling import Reconciled
from railcst.common.numbers import in_full
from railcst.common.problems import Place
from railcst.common.words import as_column
from railcst.logic.vocabulary import UNKNOWN, state_of
from railcst.readers.grid import Cell, Grid, Line
from railcst.records.record import Record

_HEADINGS = (
    *("country", "indicator", "year", "rulebook", "target", "details_awaited"),
    *("verdict", "provisional", "step_1", "step_2", "step_3"),
)

_Row = dict[str, Cell]


def history_tables(records: Sequence[Record]) -> Iterator[Grid]:
    """Like the CSV of `assess`, so that the same tests decide which outcomes count as recorded."""
    assessed = {(each.country, each.year) for record in records for each in record.results}
    for record in records:
        rows = [*_results(record), *_earlier_history(record, assessed)]
        cells = [_HEADINGS, *([row.get(name, "") for name in _HEADINGS] for row in rows)]
        yield Grid(Place(record.name), [Line(0, list(each)) for each in cells], delimiter=",")


def _results(record: Record) -> Iterator[_Row]:
    for result in record.results:
        for each in result.indicators:
            yield {
                "country": result.country,
                "indicator": each.indicator,
                "year": str(result.year),
                "rulebook": record.rules.name_with_readings,
                "target": Decimal(str(each.target)),
                "details_awaited": state_of(each.details_awaited),
                "verdict": each.verdict,
                "provisional": state_of(each.provisional),
                "step_2": each.steps.get(record.rules.watched_step or "", UNKNOWN),
                **{as_column(step): outcome for step, outcome in each.steps.items()},
            }


def _earlier_history(record: Record, assessed: set[tuple[str, int]]) -> Iterator[_Row]:
    """The history that the record was given, except where a record has the assessment itself."""
    for row in Reconciled(record.case).history.values():
        if (row.country, row.year) not in assessed:
            yield {
                "country": row.country,
                "indicator": row.indicator,
                "year": str(row.year),
                "rulebook": row.rulebook,
                "target": "" if row.target is None else Decimal(in_full(row.target)),
                "details_awaited": state_of(row.details_awaited),
                "step_2": row.step_2,
                **row.outcomes,
            }
