"""What differs between two rulebooks, two readings or two records."""

from collections.abc import Sequence

from railcst.analysis.comparison.changes import Change
from railcst.analysis.comparison.entries import EntryChange
from railcst.common.columns import in_words
from railcst.common.countries import country_name
from railcst.render.terminal.page import Page

_LINE_STYLES = {"-": "red", "+": "green"}


def show_entry_changes(page: Page, changes: Sequence[EntryChange]) -> None:
    page.heading(f"Rule entries that differ: {len(changes) or 'none'}")
    for change in changes:
        page.say(f'{change.section}: "{change.name}" is {change.kind}', change.source)
        for sign, line in change.lines:
            page.say(line, indent=f"  {sign} ", hang="      ", style=_LINE_STYLES[sign])


def show_changes(page: Page, changes: Sequence[Change]) -> None:
    page.heading(f"Results that differ: {len(changes) or 'none'}")
    for change in changes:
        page.blank()
        _show_change(page, change)
        if not change.paths_that_differ:
            page.say("Every step has the same outcome.", indent="  ")
        for label, duties in zip(("No longer", "Now"), change.measures, strict=True):
            for duty in duties:
                page.say(f"{label}: {duty.text}", duty.source, indent="  ", hang="    ")


def _show_change(page: Page, change: Change) -> None:
    country, year, category = change.key
    before, after = change.verdicts
    verdict = f"stays {before}" if before == after else f"{before} → {after}"
    page.say(f"{country_name(country)}, {in_words(category)}, {year}: {verdict}", hang="    ")
    for each in change.paths_that_differ:
        rule, old, new = each.first_difference
        is_told = each.before == each.after or (each.before, each.after) == (before, after)
        own = "" if is_told else f"{each.before} → {each.after}; "
        difference = f"first differs at {rule}: {old} → {new}"
        page.say(f"Indicator {each.indicator}: {own}{difference}", indent="  ", hang="    ")
