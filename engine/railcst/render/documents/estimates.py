"""A state's outlook, for its own report and for its part of the HTML report."""

from collections.abc import Iterator

from railcst.render import outlook_words as words
from railcst.render.blocks import Block, Heading, Paragraph, Table
from railcst.render.outlook_tables import assessed_categories, overview_table
from railcst.render.wording import joined
from railcst.results.outlook import Outlook


def outlook_in_brief(outlook: Outlook, country: str) -> Iterator[Block]:
    if assessed_categories(outlook, country):
        yield Heading(words.title(outlook))
        headings, rows = overview_table(outlook, country)
        yield Table(headings, rows, range(1, len(headings)))
        notes = (words.model_note(outlook), words.headroom_note(), words.table_key())
        yield Paragraph(joined((words.overview_key(), *notes)), kind="note")


def outlook_in_full(outlook: Outlook, country: str) -> Iterator[Block]:
    yield from outlook_in_brief(outlook, country)
    for years in assessed_categories(outlook, country):
        yield Heading(words.subject(years[0]), 2)
        yield from map(Paragraph, words.headroom_sentences(years[0]))
        yield from (Paragraph(each, kind="note") for each in words.assumed_sentences(years[0]))
