"""The outlook: who is most at risk, and then every category."""

from railcst.common.messages import message
from railcst.render import outlook_words as words
from railcst.render.outlook_tables import assessed_categories, category_table, overview_table
from railcst.render.phrases import rules_used
from railcst.render.terminal.page import Page
from railcst.results.outlook import NoHeadroom, Outlook


def show_outlook(page: Page, outlook: Outlook, *, in_full: bool) -> None:
    page.items(words.risk_heading(outlook), words.risk_lines(outlook))
    page.heading(words.title(outlook))
    page.say(rules_used(outlook.rulebook))
    page.say(words.model_note(outlook))
    page.say(words.headroom_note())
    page.say(words.table_key())
    if in_full:
        _show_categories(page, outlook)
    elif assessed_categories(outlook):
        _show_overview(page, outlook)


def _show_overview(page: Page, outlook: Outlook) -> None:
    headings, rows = overview_table(outlook)
    page.blank()
    page.table(headings, rows, numbers=range(2, len(headings)))
    page.blank()
    page.say(words.overview_key(), style="dim")
    hint = message("--country gives each verdict's chance, later headroom and the figures assumed.")
    page.say(hint, style="dim")
    for result in outlook.results:
        if result.headroom.why_none in (NoHeadroom.UNAVOIDABLE, NoHeadroom.USED_UP):
            page.items(words.subject(result), words.verdict_sentences(result))


def _show_categories(page: Page, outlook: Outlook) -> None:
    for results in assessed_categories(outlook):
        page.heading(words.subject(results[0]))
        for sentence in words.headroom_sentences(results[0]):
            page.say(sentence, indent="- ")
        headings, rows = category_table(results)
        page.blank()
        page.table(headings, rows, numbers=range(1, len(headings)))
        page.blank()
        for sentence in words.assumed_sentences(results[-1]):
            page.say(sentence, hang="  ", style="dim")
        if results[1:]:
            note = message("Each headroom replaces the casualties assumed for its own latest year.")
            page.say(note, style="dim")
