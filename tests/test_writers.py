"""The terminal and HTML writers set every block, and take no text for markup."""

import pytest
from bs4 import BeautifulSoup

from railcst.render.blocks import (
    Blank,
    Branch,
    Bullets,
    Cited,
    Details,
    Document,
    Fields,
    Heading,
    Paragraph,
    Several,
    SideBySide,
    Styled,
    Table,
    Trace,
    Verbatim,
)
from railcst.render.writers.html import html_file
from railcst.render.writers.terminal import terminal_text

PLACES = 18


def everywhere(text):
    styled = Styled(text, "red", ("result", text), 1.5, text)
    blocks = [
        Heading(styled, anchor=("result", text)),
        Paragraph(text, text, "warning"),
        Bullets([text, Paragraph(Blank(text))]),
        Fields([(text, Cited(text))]),
        Table([text], [[Several([styled, text])]]),
        Trace([Branch(text, text, "failed", (Branch(text, is_marked=True),), text)]),
        Verbatim([text]),
        Details(text, [SideBySide([[Paragraph(text)], [Paragraph(text)]])]),
    ]
    return Document(text, blocks, [text])


def test_markup_stays_text_on_a_page():
    text = '"></style></title><img/src=x>'
    page = BeautifulSoup(html_file(everywhere(text)), "html.parser")
    assert not page.find("img")
    assert page.body.text.count(text) == PLACES
    assert page.title.text == text


@pytest.mark.parametrize("colour", [False, True])
def test_markup_and_control_codes_stay_text_on_a_terminal(colour):
    shown = terminal_text(everywhere("[red]:smile:\x1b[2J"), colour=colour)
    assert shown.count("[red]:smile:\N{REPLACEMENT CHARACTER}[2J") == PLACES
    assert ("\x1b" in shown) == colour


def test_a_link_leads_only_to_a_heading_that_the_page_has():
    links = [Paragraph(Styled(name, link=("year", name))) for name in (2025, 2026)]
    page = html_file(Document("", [*links, Heading("Here", anchor=("year", 2026))]))
    assert [each["href"] for each in BeautifulSoup(page, "html.parser")("a")] == ["#year-2026"]


def test_a_narrow_table_wraps_its_sentences_and_never_a_number():
    row = ["1,252,000,000", "one two three four five six seven eight nine ten", "POSSIBLE* 342%"]
    table = Table(["Passenger km", "Note", "Verdict"], [row], numbers=[0], prose=[1])
    lines = terminal_text(Document("", [table]), width=50).splitlines()
    assert max(map(len, lines)) <= 50
    assert lines[2].startswith(row[0])
    assert lines[2].endswith(row[2])
    assert lines[-1].endswith("ten")


@pytest.mark.parametrize(("width", "lines"), [(100, 1), (50, 2)])
def test_columns_stand_side_by_side_where_there_is_room(width, lines):
    document = Document("", [SideBySide([[Paragraph("left")], [Paragraph("right")]])])
    assert len(terminal_text(document, width=width).splitlines()) == lines
