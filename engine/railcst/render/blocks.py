"""What a document is made of. Its text is still to be translated, and is never markup."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, TypeAlias

from railcst.common.messages import Argument, Message, message
from railcst.logic.vocabulary import FAILED, PASSED, UNKNOWN
from railcst.render.charts import Chart, Curves
from railcst.render.diagram import Diagram
from railcst.render.wording import joined

#: Something that can be opened, such as ("result", "BG", 2025, "employees"). See addresses.py.
Address: TypeAlias = tuple[str | int, ...]


class Styled(NamedTuple):
    """Text that has a colour, or leads somewhere. It must be clear without either."""

    text: Argument
    #: One that a rulebook can give a verdict: green, yellow, red, blue, purple or grey.
    colour: str = ""
    link: Address = ()
    #: For a cell of a heat map: its value as a share of its limit.
    heat: float | None = None
    #: What an abbreviated text stands for, on a page.
    meaning: Argument = ""
    is_struck_out: bool = False


class Blank(NamedTuple):
    """What railcst cannot know, shown for someone to fill in."""

    hint: Argument


class Cited(NamedTuple):
    """The name of a part of the law."""

    source: str


class Several(NamedTuple):
    """Pieces of text in a row, such as links with commas between them."""

    parts: Sequence["Text"]
    between: str = " "


Text: TypeAlias = Argument | Styled | Blank | Cited | Several


class Heading(NamedTuple):
    text: Text
    #: 0 is the title.
    level: int = 1
    starts_a_page: bool = False
    #: Links to this address lead here.
    anchor: Address = ()


class Paragraph(NamedTuple):
    text: Text
    source: str = ""
    kind: Literal["body", "lead", "warning", "note", "closing"] = "body"


class Bullets(NamedTuple):
    items: Sequence[Text | Paragraph]


class Fields(NamedTuple):
    """A label and a value in each row, as at the head of a letter."""

    rows: Sequence[tuple[Argument, Text]]


class Table(NamedTuple):
    headings: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    #: The columns that are set flush right.
    numbers: Collection[int] = ()
    #: The columns that hold sentences, which may be wrapped. No other cell is ever folded.
    prose: Collection[int] = ()


class Branch(NamedTuple):
    """One line of a trace, with the lines that support it."""

    text: Text
    source: str = ""
    #: Only a step has one: passed, failed or unknown.
    outcome: str = ""
    below: tuple["Branch", ...] = ()
    step: Argument = ""
    #: Such as the first line at which two traces differ.
    is_marked: bool = False

    @property
    def mark(self) -> str:
        return _OUTCOMES[self.outcome][0] if self.outcome else ""

    @property
    def colour(self) -> str:
        return _OUTCOMES[self.outcome][1] if self.outcome else ""

    @property
    def lead(self) -> Message:
        """For a page that does not rely on the mark: "Step 1, failed:"."""
        return message("{lead}:", lead=joined((self.step, _OUTCOMES[self.outcome][2]), ", "))


_OUTCOMES = {
    PASSED: ("✓", "green", message("passed")),
    FAILED: ("✗", "red", message("failed")),
    UNKNOWN: ("?", "blue", message("unknown")),
}


class Trace(NamedTuple):
    branches: Sequence[Branch]


class Verbatim(NamedTuple):
    """Lines that are never wrapped, such as commands to copy."""

    lines: Sequence[str | Styled]


class Details(NamedTuple):
    """What few readers need. A page folds it away; on a terminal or paper it has a heading."""

    summary: Argument
    blocks: Sequence["Block"]


class SideBySide(NamedTuple):
    """Where there is no room for that, they follow one another."""

    columns: Sequence[Sequence["Block"]]


#: A terminal draws only curves, so whatever they show is also said in words or in a table.
Picture: TypeAlias = Chart | Curves | Diagram
Group: TypeAlias = Details | SideBySide
Block: TypeAlias = (
    Heading | Paragraph | Bullets | Fields | Table | Trace | Verbatim | Picture | Group
)


class Document(NamedTuple):
    #: For a browser's tab and a file's properties. The blocks bring their own headings.
    title: Argument
    blocks: Sequence[Block]
    #: Short warnings for the margin of every printed page, such as "Proposal, not law".
    marks: Sequence[Argument] = ()


def headed(title: Argument, items: Sequence[Text | Paragraph], level: int = 2) -> list[Block]:
    """A list under a heading, or nothing at all if it is empty."""
    return [Heading(title, level), Bullets(items)] if items else []
