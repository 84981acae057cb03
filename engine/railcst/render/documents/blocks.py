"""The parts of a document. All their text is still to be translated."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, TypeAlias

from railcst.common.messages import Argument
from railcst.render.charts import Chart
from railcst.render.outline import Branch


class Blank(NamedTuple):
    """What railcst cannot know, shown for someone to fill in."""

    hint: Argument


class Cited(NamedTuple):
    """A cell that names a part of the law."""

    source: str


Cell: TypeAlias = Argument | Blank | Cited


class Heading(NamedTuple):
    text: Argument
    #: 0 is the title.
    level: int = 1
    starts_a_page: bool = False


class Paragraph(NamedTuple):
    text: Argument | Blank
    source: str = ""
    kind: Literal["body", "lead", "warning", "note", "closing"] = "body"


class Fields(NamedTuple):
    """The head of a letter: a label and a value in each row."""

    rows: Sequence[tuple[Argument, Cell]]


class Table(NamedTuple):
    headings: Sequence[Argument]
    rows: Sequence[Sequence[Cell]]
    #: The columns that are set flush right.
    numbers: Collection[int] = ()
    #: Whether its empty cells are for the reader to fill in.
    is_form: bool = False


class Trace(NamedTuple):
    branches: Sequence[Branch]


Block: TypeAlias = Heading | Paragraph | Fields | Table | Trace | Chart
