"""What every letter has: its head, its greeting and its signature."""

from collections.abc import Iterable, Iterator

from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.render.blocks import Blank, Block, Fields, Heading, Paragraph
from railcst.rulebook.rulebook import Rulebook


def legal_basis(rulebook: Rulebook) -> Message:
    return message("Its legal basis is: {title}.", title=rule_text(rulebook.title))


def letter(country: str, day: str, title: Argument, body: Iterable[Block]) -> Iterator[Block]:
    """What railcst cannot know is a blank. So is the `day`, if it is empty."""
    yield Fields(
        (
            (message("From"), Blank(message("sending authority"))),
            (message("To"), CountryName(country)),
            ("", Blank(message("name and address of the receiving authority"))),
            (message("Reference"), Blank(message("reference number"))),
            (message("Date"), day or Blank(message("date of the letter"))),
        )
    )
    yield Heading(title, 0)
    yield Paragraph(message("Dear Sir or Madam,"))
    yield from body
    yield Paragraph(message("Yours faithfully,"), kind="closing")
    yield Paragraph(Blank(message("name, position and signature of the signatory")))
