"""What a request and a notice have in common."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.render.blocks import Blank, Block, Document, Fields, Heading, Paragraph, Several, Table
from railcst.render.views.caveats import VALUES_USED, caveats, marks
from railcst.render.views.phrases import years_awaited
from railcst.render.views.trace import branches_of
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.trace import TraceLine


class Letter(NamedTuple):
    """One to a state about one assessment."""

    assessment: Assessment
    country: str
    year: int
    #: Its date, in the words of its language.
    day: str
    #: The same assessment without the readings and proposals that were chosen.
    usual: Assessment | None = None

    def legal_basis(self) -> Iterator[Message]:
        """An assessment under a proposal has none."""
        rulebook = self.assessment.rulebook
        if not rulebook.proposals:
            yield message("Its legal basis is: {title}.", title=rule_text(rulebook.title))

    def document(
        self, title: Argument, body: Iterable[Block], annex: Iterable[Block] = ()
    ) -> Document:
        """What railcst cannot know is a blank."""
        head = (
            (message("From"), Blank(message("sending authority"))),
            (message("To"), CountryName(self.country)),
            ("", Blank(message("name and address of the receiving authority"))),
            (message("Reference"), Blank(message("reference number"))),
            (message("Date"), self.day),
        )
        doubts = caveats(self.assessment, self.country, full=True, usual=self.usual)
        # At the top, a table of the values used could push the outcome off the first page.
        tables = [each for each in doubts if isinstance(each, Table)]
        blocks: list[Block] = [
            Fields(head),
            Heading(title, 0),
            Paragraph(message("Dear Sir or Madam,")),
            *(each for each in doubts if each not in tables),
            *body,
            *[Heading(VALUES_USED)] * bool(tables),
            *tables,
            Paragraph(message("Yours faithfully,"), kind="closing"),
            Paragraph(Blank(message("name, position and signature of the signatory"))),
            *annex,
        ]
        return Document(title, blocks, marks(self.assessment, self.country))


def step_lines(trace: Iterable[TraceLine]) -> list[Paragraph]:
    """The comparisons that fired, in a line for each step."""
    steps = (each for each in branches_of(trace) if each.outcome)
    return [Paragraph(Several((each.lead, each.text)), each.source) for each in steps]


def accidents_needed(result: CategoryResult) -> Message:
    """Only the request has the periods one by one."""
    return message("the most severe accidents of {periods}", periods=years_awaited(result))
