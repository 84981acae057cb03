"""What differs between two rulebooks, two readings or two records."""

from collections.abc import Sequence

from railcst.analysis.comparison import Change, Sensitivity
from railcst.analysis.differences import EntryChange
from railcst.common.columns import in_words
from railcst.common.countries import country_name
from railcst.common.words import counted
from railcst.render.phrases import NOT_TRIED
from railcst.render.terminal.page import Page
from railcst.results.assessment import Assessment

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
        if not change.partings:
            page.say("Every step has the same outcome.", indent="  ")
        for label, duties in zip(("No longer", "Now"), change.measures, strict=True):
            for duty in duties:
                page.say(f"{label}: {duty.text}", duty.source, indent="  ", hang="    ")


def show_sensitivity(page: Page, assessment: Assessment, readings: Sequence[Sensitivity]) -> None:
    page.heading("Under each other shipped reading")
    for reading in readings:
        page.blank()
        page.say(f"{reading.reading}: {reading.title}.", style="bold")
        page.say(f"{_tally(assessment, reading.changes)}." if reading.is_tried else NOT_TRIED)
        for change in reading.changes:
            if change.indicators or change.moves_the_verdict:
                _show_change(page, change)


def _tally(assessment: Assessment, changes: Sequence[Change]) -> str:
    total = sum(len(result.indicators) for result in assessment.results)
    indicators = sum(len(change.indicators) for change in changes)
    categories = sum(change.moves_the_verdict for change in changes)
    return (
        f"{indicators} of {counted(total, 'indicator verdict')} change, "
        f"and {counted(categories, 'category verdict')}"
    )


def _show_change(page: Page, change: Change) -> None:
    country, year, category = change.key
    before, after = change.verdicts
    verdict = f"stays {before}" if before == after else f"{before} → {after}"
    page.say(f"{country_name(country)}, {in_words(category)}, {year}: {verdict}", hang="    ")
    for each in change.partings:
        rule, old, new = each.parting
        is_told = each.before == each.after or (each.before, each.after) == (before, after)
        own = "" if is_told else f"{each.before} → {each.after}; "
        parting = f"first differs at {rule}: {old} → {new}"
        page.say(f"Indicator {each.indicator}: {own}{parting}", indent="  ", hang="    ")
