"""The report of `data fetch`: what changed since the last time."""

from collections.abc import Iterator

from railcst.common.numbers import grouped
from railcst.common.words import counted, listed, year_spans
from railcst.readers.eurostat.fetching import Fetched, Key, Published, Update
from railcst.render.terminal.page import Page

_MOST_LISTED = 30


def show_fetched(page: Page, fetched: Fetched) -> None:
    for update in fetched.updates:
        page.items(_title(update), _changes(update))
    if disagreements := fetched.disagreements:
        files = [
            update.file
            for update in fetched.updates
            if any(update.file in each for each in disagreements.values())
        ]
        page.heading("Data sets that overlap")
        page.say(
            f"{listed(files)} disagree on {counted(len(disagreements), 'figure')}. "
            "Rank them in each command that reads this folder, for example:"
        )
        page.verbatim("  " + " ".join(f"--prefer {file}" for file in files[:-1]))


def _title(update: Update) -> str:
    date, before = update.new.date, update.old.date if update.old else ""
    since = f" (before: {before})" if before and before != date else ""
    return f"{update.file}, released {date}{since}" if date else update.file


def _changes(update: Update) -> list[str]:
    changes = list(_revisions(update))
    if changes[_MOST_LISTED:]:
        changes[_MOST_LISTED:] = [f"{counted(len(changes) - _MOST_LISTED, 'more change')}."]
    if added := update.added:
        countries = sorted({key.country for key in added})
        who = (
            counted(len(countries), "country", "countries") if countries[5:] else listed(countries)
        )
        years = year_spans(key.year for key in added)
        changes.insert(0, f"New: {counted(len(added), 'figure')} for {who}, {years}.")
    return changes or ["No figure has changed."]


def _revisions(update: Update) -> Iterator[str]:
    for key, (old, new) in update.revised.items():
        yield f"Revised: {_subject(key)} from {_figure(old)} to {_figure(new)}."
    for key, old in update.withdrawn.items():
        yield f"Withdrawn: {_subject(key)}, which was {_figure(old)}."


def _subject(key: Key) -> str:
    return f"{key.country} {key.year} {key.column}"


def _figure(published: Published) -> str:
    flags = f" ({', '.join(published.flags)})" if published.flags else ""
    return grouped(published.value) + flags
