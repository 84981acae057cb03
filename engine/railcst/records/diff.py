"""What changed between two records: the verdicts as filed, and what lies behind each change."""

from collections.abc import Iterator
from typing import NamedTuple

from railcst.analysis.comparison.changes import Change
from railcst.analysis.comparison.entries import EntryChange, entry_changes
from railcst.case.case import Case
from railcst.records.record import FiledResult, Record, ResultKey
from railcst.records.replay import assess_again
from railcst.records.revisions import (
    ACCIDENTS,
    NETWORKS,
    STATISTICS,
    Cell,
    Revision,
    RowKey,
    revisions_between,
    row_key,
)
from railcst.results.assessment import CategoryResult


class Diff(NamedTuple):
    old: Record
    new: Record
    #: How many results both records have, and how many years later those of the new one are.
    compared: int
    years_apart: int
    #: Under the new record's keys.
    changes: list[Change]
    #: For each change, the revisions of what either of its two results read.
    behind: dict[ResultKey, list[Revision]]
    #: Of the countries in both records.
    revisions: list[Revision]
    rules: list[EntryChange]


def diff_of(old: Record, new: Record) -> Diff:
    # Records of two single years are set side by side, so that one year follows from the last.
    apart = 0 if old.years[1:] or new.years[1:] else new.years[0] - old.years[0]
    earlier = {(each.country, each.year + apart, each.category): each for each in old.results}
    pairs = [(earlier[each.key], each) for each in new.results if each.key in earlier]
    if old.program_version != new.program_version:
        pairs = [(_worded_as(before, after), after) for before, after in pairs]
    compared = (Change(after.key, before, after) for before, after in pairs)
    changes = [each for each in compared if each.differs]

    revisions = revisions_between(old.case, new.case, set(old.countries) & set(new.countries))
    behind: dict[ResultKey, list[Revision]] = {each.key: [] for each in changes}
    if changes and (figures := [each for each in revisions if not each.cell.is_label]):
        # A record does not say which cells a result read, so it is worked out again.
        was, now = assess_again(old).by_key, assess_again(new).by_key
        for key in behind:
            both = (was.get(earlier[key].key), old.case), (now.get(key), new.case)
            read = {cell for result, case in both if result for cell in _read_by(result, case)}
            behind[key] = [each for each in figures if _is_among(each.cell, read)]
    rules = entry_changes(old.layers, new.layers)
    return Diff(old, new, len(pairs), apart, changes, behind, revisions, rules)


def _worded_as(old: FiledResult, new: FiledResult) -> FiledResult:
    """Two releases may word one measure differently."""
    now = {(each.rule, each.source): each for each in new.measures}
    measures = [now.get((each.rule, each.source), each) for each in old.measures]
    return old.model_copy(update={"measures": measures})


def _read_by(result: CategoryResult, case: Case) -> Iterator[Cell]:
    """A cell with no column stands for its row, and a row with no name for all of its year."""
    country = result.country
    registers = {e.year for e in case.statistics if e.register_is_complete and e.country == country}
    yield Cell(RowKey(NETWORKS, country, 0), "")
    for each in result.indicators:
        for column, year, _ in each.figures:
            yield Cell(RowKey(STATISTICS, country, year), column)
            yield Cell(RowKey(STATISTICS, country, year), "register")
            if year in registers:
                yield Cell(RowKey(ACCIDENTS, country, year), "")
        yield from (Cell(row_key(row), "") for row in each.rows)


def _is_among(cell: Cell, read: set[Cell]) -> bool:
    rows = cell.row, cell.row._replace(name="")
    return any(Cell(row, column) in read for row in rows for column in (cell.column, ""))
