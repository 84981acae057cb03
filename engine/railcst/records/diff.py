"""What changed between two records: the verdicts as recorded, and what lies behind each move."""

from collections.abc import Iterator
from typing import NamedTuple

from railcst.analysis.comparison.changes import verdict_in_full
from railcst.analysis.comparison.entries import EntryChange, entry_changes
from railcst.records.record import Record, StoredMeasure, StoredResult
from railcst.records.replay import assess_again
from railcst.records.revisions import (
    NETWORKS,
    STATISTICS,
    Revision,
    RowKey,
    revisions_between,
    row_key,
)
from railcst.results.assessment import CategoryResult

_Key = tuple[str, int, str]
#: A row of the statistics with one of its columns, or a whole row of another table.
_Read = tuple[RowKey, str]


class Move(NamedTuple):
    """One category of one country, in which a verdict or a measure differs."""

    old: StoredResult
    new: StoredResult
    #: Each indicator whose verdict differs, with the two verdicts.
    indicators: list[tuple[str, str, str]]
    measures_gone: list[StoredMeasure]
    measures_come: list[StoredMeasure]
    #: The revisions of what either of the two results read.
    behind: list[Revision]


class RecordDiff(NamedTuple):
    old: Record
    new: Record
    #: How many results both records have.
    compared: int
    moves: list[Move]
    #: Of the countries in both records.
    revisions: list[Revision]
    rules: list[EntryChange]


def diff_records(old: Record, new: Record) -> RecordDiff:
    revisions = revisions_between(old.case, new.case, set(old.countries) & set(new.countries))
    pairs = list(_pairs(old, new))
    moves = [move for pair in pairs if (move := _move(*pair))]
    if moves and (figures := [each for each in revisions if not each.is_label]):
        before, after = _results(old), _results(new)
        for move in moves:
            both = (before.get(_key(move.old)), after.get(_key(move.new)))
            read = {each for result in both if result for each in _read_by(result)}
            move.behind.extend(e for e in figures if _is_among(e, read, move.new.country))
    rules = entry_changes(old.layers, new.layers)
    return RecordDiff(old, new, len(pairs), moves, revisions, rules)


def _key(result: StoredResult) -> _Key:
    return result.country, result.year, result.category


def _pairs(old: Record, new: Record) -> Iterator[tuple[StoredResult, StoredResult]]:
    # Records of two single years are set side by side, so that one year follows from the last.
    shift = 0 if old.years[1:] or new.years[1:] else new.years[0] - old.years[0]
    later = {_key(result): result for result in new.results}
    for result in old.results:
        if other := later.get((result.country, result.year + shift, result.category)):
            yield result, other


def _move(old: StoredResult, new: StoredResult) -> Move | None:
    was, now = ({each.indicator: each for each in result.indicators} for result in (old, new))
    verdicts = [(n, verdict_in_full(was.get(n)), verdict_in_full(now.get(n))) for n in was | now]
    indicators = [each for each in verdicts if each[1] != each[2]]
    gone = [each for each in old.measures if each not in new.measures]
    come = [each for each in new.measures if each not in old.measures]
    has_moved = indicators or gone or come or verdict_in_full(old) != verdict_in_full(new)
    return Move(old, new, indicators, gone, come, []) if has_moved else None


def _results(record: Record) -> dict[_Key, CategoryResult]:
    """A record does not say which cells a result read, so it is worked out again."""
    return assess_again(record).by_key


def _read_by(result: CategoryResult) -> Iterator[_Read]:
    for each in result.indicators:
        for column, year, _ in each.figures:
            yield RowKey(STATISTICS, result.country, year), column
        yield from ((row_key(row), "") for row in each.rows)


def _is_among(revision: Revision, read: set[_Read], country: str) -> bool:
    row = revision.row
    if row.table == STATISTICS:
        return (row._replace(name=""), revision.column) in read
    return (row, "") in read or (row.table, row.country) == (NETWORKS, country)
