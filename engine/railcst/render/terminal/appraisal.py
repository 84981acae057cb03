"""The impact of an amendment: who is affected first, and the details only when asked for."""

from railcst.analysis.comparison.appraisal import Appraisal
from railcst.common.words import listed, quoted
from railcst.render.appraisal import headline, state_table, title
from railcst.render.terminal.changes import show_changes, show_entry_changes
from railcst.render.terminal.page import Page

_MOST_ENTRIES_NAMED = 6


def show_appraisal(page: Page, appraisal: Appraisal, *, with_trace: bool) -> None:
    page.heading(title(appraisal))
    page.say(headline(appraisal))
    page.heading("Category verdicts, before → after")
    headings, rows = state_table(appraisal)
    page.table(headings, rows, numbers=range(1, len(headings)))
    if with_trace:
        show_entry_changes(page, appraisal.entries)
        show_changes(page, appraisal.changes)
        return
    names = list(dict.fromkeys(quoted(entry.name) for entry in appraisal.entries))
    if rest := names[_MOST_ENTRIES_NAMED:]:
        names[_MOST_ENTRIES_NAMED:] = [f"{len(rest)} more"]
    page.blank()
    page.say(f"Rule entries that differ: {listed(names) or 'none'}.", hang="  ")
    if names or appraisal.changes:
        page.say("--trace shows how they differ, and each result that changes.", style="dim")
