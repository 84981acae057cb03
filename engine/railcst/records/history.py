"""The outcomes that records hold, as history tables for a later assessment."""

from collections.abc import Iterator, Sequence

from railcst.case.reconciling import Reconciled
from railcst.common.problems import Place
from railcst.logic.vocabulary import state_of
from railcst.readers.grid import Grid, Line
from railcst.records.record import Record

_STEPS = ("1", "2", "3")
_HEADINGS = (
    *("country", "indicator", "year", "rulebook", "details_awaited", "verdict", "provisional"),
    *(f"step_{step}" for step in _STEPS),
)

_Row = dict[str, str]


def history_tables(records: Sequence[Record]) -> Iterator[Grid]:
    """Like the CSV of `assess`, so that one reader decides which outcomes count as recorded."""
    assessed = {(each.country, each.year) for record in records for each in record.results}
    for record in records:
        rows = [*_results(record), *_history_before(record, assessed)]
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
                "details_awaited": state_of(each.details_awaited),
                "verdict": each.verdict,
                "provisional": state_of(each.provisional),
                **{f"step_{step}": each.steps.get(step, "unknown") for step in _STEPS},
            }


def _history_before(record: Record, assessed: set[tuple[str, int]]) -> Iterator[_Row]:
    """The history that the record was given, except where a record has the assessment itself."""
    for row in Reconciled(record.case).history.values():
        if (row.country, row.year) not in assessed:
            yield {
                "country": row.country,
                "indicator": row.indicator,
                "year": str(row.year),
                "rulebook": row.rulebook,
                "details_awaited": state_of(row.details_awaited),
                "step_2": row.step_2,
            }
