"""A replay, and the difference between two records. Like the records, they are in English."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from railcst.common.columns import in_words
from railcst.common.messages import Argument, Command, Option, advice
from railcst.common.version import __version__
from railcst.common.words import counted, listed, quoted, year_spans
from railcst.records.diff import Diff
from railcst.records.record import Record
from railcst.records.replay import Replay
from railcst.records.revisions import Revision
from railcst.render.blocks import (
    Block,
    Bullets,
    Document,
    Heading,
    Paragraph,
    Styled,
    Table,
    headed,
)
from railcst.render.views.changes import change_blocks, entry_blocks

_MOST_DIFFERENCES = 50
_MOST_BEHIND_A_CHANGE = 8
_MOST_REVISIONS = 40
_MOST_ROWS_COME_OR_GONE = 10
_MOST_RULES = 10
_SEE_ALL = Option("all")


def replay_view(replay: Replay) -> Document:
    return Document(f"Replay of {replay.record.name}", [*_caveats(replay.record), *_replay(replay)])


def diff_view(diff: Diff, *, full: bool) -> Document:
    blocks = [*_caveats(diff.old), *_caveats(diff.new), *_diff(diff, full)]
    return Document(f"{diff.old.name} and {diff.new.name}", blocks)


def _caveats(record: Record) -> Iterator[Block]:
    """As they were filed, since a record's rules need not load any more."""
    if proposals := [each.name for each in record.rule_files if each.as_proposal]:
        said = f"{record.name} rests on a proposal, not law: {listed(proposals)}."
        yield Paragraph(said, kind="warning")
    if record.document.get("other_targets"):
        said = f"{record.name} rests on values other than those in force."
        yield Paragraph(said, kind="warning")


def _replay(replay: Replay) -> Iterator[Block]:
    record = replay.record
    if replay.agrees:
        results = f"{counted(len(record.results), 'result')} of {year_spans(record.years)}"
        traces = ", with their traces" if replay.compared_wording else ""
        yield Paragraph(Styled(f"The record agrees with its replay: {results}{traces}.", "green"))
    else:
        yield Paragraph(Styled("The record differs from its replay.", "red"))
        yield Bullets(list(_causes(replay)))
    if not replay.compared_wording:
        yield Paragraph(
            f"It was made by railcst {record.program_version} and this is {__version__}, so its "
            "verdicts, numbers and measures were compared, but not its wording or its traces."
        )
    for change in replay.changes[:_MOST_DIFFERENCES]:
        yield from change_blocks(change, with_measures=replay.compared_wording)
    if found := replay.differences:
        yield Heading(f"Entries that differ: {len(found):,}")
        yield Bullets(
            [
                f"{' > '.join(path).removeprefix('results > ')}: recorded {recorded}; now {now}"
                for path, recorded, now in found[:_MOST_DIFFERENCES]
            ]
        )
        if hidden := len(found[_MOST_DIFFERENCES:]):
            yield Paragraph(f"And {hidden:,} more.")


def _causes(replay: Replay) -> Iterator[str]:
    record = replay.record
    for key in record.repeated_keys:
        yield f"The key {quoted(key)} is given twice, so it can be read in two ways."
    if record.edited_inputs:
        yield from record.edited_inputs
    elif record.is_intact is False:
        yield "It was edited after it was made, though not in its figures or its rules."
    elif replay.differences:
        other = f"railcst {__version__} works them out otherwise than {record.program_version} did"
        cause = other if record.is_intact else f"either its results were edited, or {other}"
        yield f"Its figures and rules are as they were filed, so {cause}."


def _diff(diff: Diff, full: bool) -> Iterator[Block]:
    if diff.compared:
        moved = f"{len(diff.changes)} of {diff.compared:,}" if diff.changes else "none"
        yield Heading(f"Verdicts and measures that moved: {moved}")
    else:
        yield Heading("No verdict can be compared: no country and year is in both records")
    told: set[Revision] = set()
    for change in diff.changes:
        behind, most = diff.behind[change.key], None if full else _MOST_BEHIND_A_CHANGE
        year = change.key[1]
        years = f"{year - diff.years_apart} to {year}" if diff.years_apart else ""
        yield from change_blocks(change, years)
        yield Paragraph(_grounds(diff, change.key[0], behind))
        yield from _revisions(behind, most)
        told.update(behind[:most])

    rest = [each for each in diff.revisions if each not in told and not each.cell.is_label]
    revised = [each for each in rest if each.before and each.after]
    yield Heading(f"{'Other figures' if told else 'Figures'} revised: {len(revised) or 'none'}")
    yield from _revisions(revised, None if full else _MOST_REVISIONS)
    yield from _come_or_gone("added", [each for each in rest if not each.before], full)
    yield from _come_or_gone("withdrawn", [each for each in rest if not each.after], full)

    yield Heading(f"Rule entries that differ: {len(diff.rules) or 'none'}")
    if diff.rules[_MOST_RULES:] and not full:
        yield Paragraph(advice("{all} shows them.", all=_SEE_ALL))
    else:
        yield from entry_blocks(diff.rules)

    if labels := [each for each in diff.revisions if each.cell.is_label]:
        yield Heading(f"Labels such as sources and flags that differ: {len(labels):,}")
        if full:
            yield from _revisions(labels, None)
        else:
            yield Paragraph(advice("{all} shows them.", all=_SEE_ALL))
    yield from headed("Also", list(_other_differences(diff)), level=1)


def _grounds(diff: Diff, country: str, behind: Sequence[Revision]) -> Argument:
    grounds = "The two assessments read different years. " if diff.years_apart else ""
    grounds += "The rules differ. " if diff.rules else ""
    if behind:
        return f"{grounds}It rests on these changed figures:"
    if diff.years_apart:
        return grounds.rstrip()
    if any(e.cell.row.country == country and not e.cell.is_label for e in diff.revisions):
        return f"{grounds}It cites no changed figure. This state's others are below."
    grounds += "None of this state's figures differs."
    if diff.rules:
        return grounds
    return advice("{grounds} Check both with {replay}.", grounds=grounds, replay=Command("replay"))


def _come_or_gone(how: str, revisions: Sequence[Revision], full: bool) -> Iterator[Block]:
    if not revisions:
        return
    yield Heading(f"Figures {how}: {len(revisions):,}")
    rows = sorted({each.cell.row for each in revisions})
    if full or len(rows) <= _MOST_ROWS_COME_OR_GONE:
        yield from _revisions(revisions, None if full else _MOST_REVISIONS)
        return
    tables = {table: list(own) for table, own in groupby(rows, lambda row: row.table)}
    lines = [
        (
            table,
            year_spans(row.year for row in own if row.year),
            ", ".join(sorted({row.country for row in own})),
        )
        for table, own in tables.items()
    ]
    yield Table(("Table", "Years", "Countries"), lines, prose=(1, 2))


def _revisions(revisions: Sequence[Revision], most: int | None) -> Iterator[Block]:
    rows = [
        (str(cell.row), cell.column, before or "none", after or "none")
        for cell, before, after in revisions[:most]
    ]
    if rows:
        yield Table(("Row", "Column", "Before", "After"), rows, prose=(0, 2, 3))
    if more := len(revisions) - len(rows):
        yield Paragraph(advice("And {more} more. {all} shows them.", more=more, all=_SEE_ALL))


def _other_differences(diff: Diff) -> Iterator[str]:
    old, new = diff.old, diff.new
    for one, other in ((old, new), (new, old)):
        if countries := [each for each in one.countries if each not in other.countries]:
            yield f"Only {one.name} has {', '.join(countries)}."
        if not diff.years_apart and (years := set(one.years) - set(other.years)):
            yield f"Only {one.name} assesses {year_spans(years)}."
        others = {each.category for each in other.results}
        for category in dict.fromkeys(e.category for e in one.results if e.category not in others):
            yield f"Only {one.name} has the category {in_words(category)}."
    if diff.years_apart:
        yield f"{old.name} assesses {old.years[0]}, and {new.name} assesses {new.years[0]}."
    if old.program_version != new.program_version:
        yield f"They were made by railcst {old.program_version} and {new.program_version}."
