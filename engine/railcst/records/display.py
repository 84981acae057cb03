"""A replay and a diff, for the terminal."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from railcst.analysis.comparison.changes import verdict_in_full
from railcst.common.columns import in_words
from railcst.common.countries import country_name
from railcst.common.version import __version__
from railcst.common.words import counted, year_spans
from railcst.records.diff import Move, RecordDiff
from railcst.records.replay import Replay
from railcst.records.revisions import Revision, RowKey
from railcst.render.terminal.changes import show_entry_changes
from railcst.render.terminal.page import Page

_MOST_DISAGREEMENTS = 50
_MOST_BEHIND_A_MOVE = 8
_MOST_REVISIONS = 40
_MOST_ROWS_COME_OR_GONE = 10
_MOST_RULES_IN_FULL = 10


def show_replay(page: Page, replay: Replay) -> None:
    record, found = replay.record, replay.disagreements
    if found:
        differs = f"The record differs from its replay in {counted(len(found), 'place')}."
        page.say(differs, style="bold red")
    else:
        results = f"{counted(len(record.results), 'result')} of {year_spans(record.years)}"
        traces = ", with their traces" if replay.compared_wording else ""
        page.say(f"The record agrees with its replay: {results}{traces}.", style="green")
    if not replay.compared_wording:
        page.say(
            f"It was made by railcst {record.program_version} and this is {__version__}, so the "
            "wording of its traces was not compared, nor their finest details, nor its notes on "
            "suspect, flagged or overridden figures."
        )
    for each in found[:_MOST_DISAGREEMENTS]:
        page.say(each.text, indent="- ")
    if hidden := len(found[_MOST_DISAGREEMENTS:]):
        page.say(f"And {hidden:,} more.")


def show_diff(page: Page, diff: RecordDiff, *, in_full: bool = False) -> None:
    if diff.compared:
        moved = f"{len(diff.moves)} of {diff.compared:,}" if diff.moves else "none"
        page.heading(f"Verdicts and measures that moved: {moved}")
    else:
        page.heading("No verdict can be compared: no country and year is in both records")
    told: set[Revision] = set()
    for move in diff.moves:
        told.update(_show_move(page, diff, move, in_full))

    rest = [each for each in diff.revisions if each not in told and not each.is_label]
    revised = [each for each in rest if each.before and each.after]
    page.heading(f"{'Other figures' if told else 'Figures'} revised: {len(revised) or 'none'}")
    _show_lines(page, _lines(revised), None if in_full else _MOST_REVISIONS)
    _show_come_or_gone(page, "added", [each for each in rest if not each.before], in_full)
    _show_come_or_gone(page, "withdrawn", [each for each in rest if not each.after], in_full)

    if in_full or not diff.rules[_MOST_RULES_IN_FULL:]:
        show_entry_changes(page, diff.rules)
    else:
        page.heading(f"Rule entries that differ: {len(diff.rules)}")
        page.say("--all shows them.")
    labels = [each for each in diff.revisions if each.is_label]
    page.items("Also", _other_differences(diff, () if in_full else labels))
    if in_full:
        page.items("Labels that differ", _lines(labels))


def _show_move(page: Page, diff: RecordDiff, move: Move, in_full: bool) -> list[Revision]:
    """Returns the revisions that it has shown."""
    old, new = move.old, move.new
    before, after = verdict_in_full(old), verdict_in_full(new)
    years = new.year if old.year == new.year else f"{old.year} to {new.year}"
    verdicts = f"stays {before}" if before == after else f"{before} → {after}"
    page.blank()
    subject = f"{country_name(new.country)}, {in_words(new.category)}, {years}"
    page.say(f"{subject}: {verdicts}", hang="    ")
    for indicator, was, now in move.indicators:
        if (was, now) != (before, after):
            page.say(f"Indicator {indicator}: {was} → {now}", indent="  ", hang="    ")
    for label, measures in (("No longer", move.measures_gone), ("Now", move.measures_come)):
        for each in measures:
            page.say(f"{label}: {each.text}", each.source, indent="  ", hang="    ")
    page.say(" ".join(_causes(diff, move)), indent="  ", hang="    ")
    shown = move.behind if in_full else move.behind[:_MOST_BEHIND_A_MOVE]
    for line in _lines(shown):
        page.say(line, indent="  - ")
    if more := len(move.behind) - len(shown):
        page.say(f"And {more:,} more.", indent="  ")
    return shown


def _causes(diff: RecordDiff, move: Move) -> Iterator[str]:
    if move.old.year != move.new.year:
        yield "The two assessments read different years."
    if diff.rules:
        yield "The rules differ."
    if move.behind:
        yield "It rests on these changed figures:"
    elif move.old.year == move.new.year:
        yield "No figure that it rests on differs."
        if not diff.rules:
            yield 'Check both records with "railcst replay".'


def _show_come_or_gone(page: Page, how: str, cells: Sequence[Revision], in_full: bool) -> None:
    if not cells:
        return
    page.heading(f"Figures {how}: {len(cells):,}")
    if in_full or len({each.row for each in cells}) <= _MOST_ROWS_COME_OR_GONE:
        _show_lines(page, _lines(cells), None)
        return
    for table, group in groupby(cells, lambda each: each.row.table):
        rows = {each.row for each in group}
        years = year_spans(row.year for row in rows if row.year)
        countries = ", ".join(sorted({row.country for row in rows}))
        page.say(f"{table}: {'; '.join(filter(None, [years, countries]))}", indent="- ")


def _show_lines(page: Page, lines: Iterable[str], most: int | None) -> None:
    lines = list(lines)
    for line in lines[:most]:
        page.say(line, indent="- ")
    if most and lines[most:]:
        page.say(f"And {counted(len(lines[most:]), 'more row')}. --all lists them.")


def _lines(revisions: Iterable[Revision]) -> Iterator[str]:
    for row, cells in groupby(revisions, lambda each: each.row):
        changes = (f"{e.column} {e.before or 'none'} → {e.after or 'none'}" for e in cells)
        yield f"{_row_name(row)}: {'; '.join(changes)}"


def _row_name(row: RowKey) -> str:
    year = f"from {row.year}" if row.table in ("NRVs", "CSTs") else str(row.year or "")
    kind = {"history": "history of", "networks": "network", "the year so far": "part of"}
    parts = (row.country, kind.get(row.table, ""), row.name, year)
    return " ".join(filter(None, parts))


def _other_differences(diff: RecordDiff, labels: Sequence[Revision]) -> Iterator[str]:
    old, new = diff.old, diff.new
    for one, other in ((old, new), (new, old)):
        if countries := [each for each in one.countries if each not in other.countries]:
            yield f"Only {one.name} has {', '.join(countries)}."
        if years := set(one.years) - set(other.years):
            yield f"Only {one.name} assesses {year_spans(years)}."
        others = {each.category for each in other.results}
        for category in dict.fromkeys(e.category for e in one.results if e.category not in others):
            yield f"Only {one.name} has the category {in_words(category)}."
    if labels:
        yield f"Labels such as sources and flags that differ: {len(labels):,}. --all lists them."
    if old.program_version != new.program_version:
        yield f"They were made by railcst {old.program_version} and {new.program_version}."
