"""What changed between two records: the figures, the rules, and the verdicts as recorded."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from railcst.analysis.comparison import verdict_in_full
from railcst.analysis.differences import EntryChange, entry_changes
from railcst.common.columns import in_words
from railcst.common.countries import country_name
from railcst.records.record import Record, StoredResult
from railcst.render.input_tables import input_sheets
from railcst.render.sheets import text_of
from railcst.rulebook.names import NOT_ASSESSED

#: The columns that say which row of a table this is.
_KEYS = ("country", "network", "indicator", "accident", "year", "date", "from_year")


class Difference(NamedTuple):
    what: str
    before: str
    after: str


class RecordDiff(NamedTuple):
    figures: list[Difference]
    rules: list[EntryChange]
    verdicts: list[Difference]
    #: The years, countries and program, where they differ.
    scope: list[Difference]


def diff_records(old: Record, new: Record) -> RecordDiff:
    figures = _differences(_figures(old), _figures(new), "none")
    # Records of two single years are set side by side, so that one year follows from the last.
    by_year = old.years == new.years or len(old.years) > 1 or len(new.years) > 1
    before, after = ({_subject(r, by_year): r for r in record.results} for record in (old, new))
    verdicts = [
        difference
        for subject in before
        if subject in after
        for difference in _moves(subject, before[subject], after[subject])
    ]
    was, now = (
        {
            "years": ", ".join(map(str, r.years)),
            "countries": ", ".join(r.countries),
            "program": r.program_version,
        }
        for r in (old, new)
    )
    rules = entry_changes(old.layers, new.layers)
    return RecordDiff(figures, rules, verdicts, _differences(was, now, ""))


def _differences(old: Mapping[str, str], new: Mapping[str, str], absent: str) -> list[Difference]:
    pairs = ((what, old.get(what, absent), new.get(what, absent)) for what in {**old, **new})
    return [Difference(*pair) for pair in pairs if pair[1] != pair[2]]


def _figures(record: Record) -> dict[str, str]:
    found: dict[str, dict[str, None]] = {}
    for sheet in input_sheets(record.case):
        for row in sheet.rows:
            cells = dict(zip(sheet.headings, map(text_of, row), strict=True))
            key = " ".join(filter(None, [cells.pop(name, "") for name in _KEYS]))
            for column, text in cells.items():
                if text:
                    found.setdefault(f"{sheet.name}: {key}, {column}", {})[text] = None
    return {what: " and ".join(sorted(values)) for what, values in found.items()}


def _subject(result: StoredResult, with_year: bool) -> str:
    year = f", {result.year}" if with_year else ""
    return f"{country_name(result.country)}, {in_words(result.category)}{year}"


def _moves(subject: str, old: StoredResult, new: StoredResult) -> Iterator[Difference]:
    before, after = (
        {subject: verdict_in_full(r)}
        | {f"{subject}, indicator {e.indicator}": verdict_in_full(e) for e in r.indicators}
        for r in (old, new)
    )
    yield from _differences(before, after, NOT_ASSESSED)
    before, after = (
        {f"{subject}: {m.text} ({m.source})": "due" for m in r.measures} for r in (old, new)
    )
    yield from _differences(before, after, "not due")
