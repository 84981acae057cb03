"""Takes what a renderer writes for the terminal, and keeps it as the parts of a web page."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rich.text import Text

from railcst.common.messages import Argument
from railcst.render.language.english import ENGLISH, Language
from railcst.render.outline import Branch
from railcst.render.terminal.page import Page, Row
from railcst.service.pages.advice import names_the_command_line, reworded


class Block(NamedTuple):
    """templates/blocks.html shows each kind."""

    kind: str
    text: str = ""
    source: str = ""
    style: str = ""
    branches: Sequence[Branch] = ()
    #: A table's headings, and then its rows.
    rows: Sequence[Sequence[Text]] = ()
    numbers: Collection[int] = ()


class Blocks(Page):
    def __init__(self, language: Language = ENGLISH) -> None:
        super().__init__(width=110)
        self.language = language
        self.blocks: list[Block] = []

    def blank(self) -> None:
        """The style sheet sets the spaces."""

    def heading(self, text: Argument) -> None:
        self.blocks.append(Block("heading", self.language(text)))

    def verbatim(self, text: str, style: str = "") -> None:
        if self.blocks and self.blocks[-1].kind == "verbatim":
            text = f"{self.blocks.pop().text}\n{text}"
        self.blocks.append(Block("verbatim", text))

    def say(
        self, text: Argument, source: str = "", *, indent: str = "", hang: str = "", style: str = ""
    ) -> None:
        if style == "dim" and names_the_command_line(str(text)):
            return  # A hint on what to type next. The page has buttons.
        kind = {"": "paragraph", "- ": "item"}.get(indent, "indented")
        sign = "" if kind == "item" else indent.lstrip()
        self.blocks.append(Block(kind, sign + reworded(self.language(text)), source, style))

    def tree(self, branches: Sequence[Branch], stem: str = "") -> None:
        self.blocks.append(Block("tree", branches=branches))

    def table(
        self, headings: Sequence[Argument], rows: Iterable[Row], *, numbers: Collection[int] = ()
    ) -> None:
        cells = [self._cells(row) for row in (headings, *rows)]
        self.blocks.append(Block("table", rows=cells, numbers=numbers))

    def has_room_for(self, headings: Sequence[Argument], rows: Sequence[Row]) -> bool:
        return True
