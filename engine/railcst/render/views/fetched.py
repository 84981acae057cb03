"""`data fetch`: what has changed since the last time."""

from railcst.common.columns import in_words
from railcst.common.countries import country_name
from railcst.common.messages import Option
from railcst.common.numbers import grouped
from railcst.common.words import counted, listed, year_spans
from railcst.readers.eurostat.fetching import Fetched, Key, Published, Update
from railcst.render.blocks import Block, Document, Paragraph, Verbatim, headed

_MOST_LISTED, _MOST_NAMED = 30, 5


def fetched_view(fetched: Fetched) -> Document:
    blocks: list[Block] = []
    for update in fetched.updates:
        blocks += headed(_title(update), _changes(update), 1)
    if disagreements := fetched.disagreements:
        named = {file for files in disagreements.values() for file in files}
        files = [update.file for update in fetched.updates if update.file in named]
        overlap = (
            f"{listed(files)} disagree on {counted(len(disagreements), 'figure')}. "
            "Rank them in each command that reads this folder, for example:"
        )
        options = " ".join(str(Option("prefer", file)) for file in files[:-1])
        blocks += [Paragraph(overlap, kind="warning"), Verbatim([options])]
    return Document("Eurostat's data sets", blocks)


def _title(update: Update) -> str:
    date, before = update.new.date, update.old.date if update.old else ""
    since = f" (before: {before})" if before and before != date else ""
    return f"{update.file}, released {date}{since}" if date else update.file


def _changes(update: Update) -> list[str]:
    new, old = update.new.figures, update.old.figures if update.old else {}
    changes = [
        f"Revised: {_subject(key)} from {_figure(old[key])} to {_figure(new[key])}."
        for key in sorted(old.keys() & new.keys())
        if old[key] != new[key]
    ]
    withdrawn = sorted(old.keys() - new.keys())
    changes += [f"Withdrawn: {_subject(key)}, which was {_figure(old[key])}." for key in withdrawn]
    if changes[_MOST_LISTED:]:
        changes[_MOST_LISTED:] = [f"{counted(len(changes) - _MOST_LISTED, 'more change')}."]
    if added := new.keys() - old.keys():
        states = sorted({country_name(key.country) for key in added})
        who = counted(len(states), "state") if states[_MOST_NAMED:] else listed(states)
        years = year_spans(key.year for key in added)
        changes.insert(0, f"New: {counted(len(added), 'figure')} for {who}, {years}.")
    return changes or ["No figure has changed."]


def _subject(key: Key) -> str:
    return f"{country_name(key.country)} {key.year}, {in_words(key.column)}"


def _figure(published: Published) -> str:
    flags = f" ({', '.join(published.flags)})" if published.flags else ""
    return grouped(published.value) + flags
