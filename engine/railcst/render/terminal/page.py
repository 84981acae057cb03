"""A page of terminal text. All text goes in as plain text, so none is ever taken for markup."""

import io
import textwrap
from collections.abc import Collection, Iterable, Sequence

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from railcst.common.messages import Argument
from railcst.common.words import printable
from railcst.logic.vocabulary import FAILED, PASSED, UNKNOWN
from railcst.render.blocks import Branch
from railcst.render.language.english import ENGLISH, Language
from railcst.render.wording import joined

STYLES = {
    PASSED: "green",
    FAILED: "red",
    UNKNOWN: "cyan",
}
#: By the colour that the rulebook gives a verdict.
VERDICT_STYLES = {
    "green": "green",
    "yellow": "bold yellow",
    "red": "bold red",
    "blue": "bold cyan",
    "purple": "bold magenta",
    "grey": "dim",
}
USUAL_WIDTH = 80
_NARROWEST, _WIDEST = 40, 110
#: Text is wrapped here, and a table is better too wide than folded inside its numbers.
_UNBOUNDED = 10_000

Row = Sequence[Argument | Text]


class Page:
    """Its methods put each message, number and source into the page's language."""

    def __init__(self, width: int = USUAL_WIDTH, *, colour: bool = False) -> None:
        self.language = ENGLISH
        self.width = max(_NARROWEST, min(width, _WIDEST))
        self._console = Console(
            file=io.StringIO(),
            width=_UNBOUNDED,
            color_system="standard" if colour else None,
            legacy_windows=False,
        )
        self._parts: list[Text | Table] = []

    def __str__(self) -> str:
        with self._console.capture() as capture:
            for part in self._parts:
                self._console.print(part, soft_wrap=isinstance(part, Text))
        return "".join(f"{line.rstrip()}\n" for line in capture.get().splitlines())

    def speak(self, language: Language) -> None:
        self.language = language
        if language.label:
            self.say(language.label, style="dim")

    def blank(self) -> None:
        if self._parts and self._parts[-1] != Text():
            self._parts.append(Text())

    def heading(self, text: Argument) -> None:
        self.blank()
        self.say(text, style="bold")

    def verbatim(self, text: str, style: str = "") -> None:
        """One line that must not be wrapped."""
        self._parts.append(Text(printable(text), style))

    def say(
        self, text: Argument, source: str = "", *, indent: str = "", hang: str = "", style: str = ""
    ) -> None:
        """A paragraph, with its source at the right of its end. `hang` starts its later lines."""
        source, hang = printable(self.language.citation(source)), hang or " " * len(indent)
        lines = _wrapped(self.language(text), self.width, len(indent), len(hang))
        start, beside = len(hang if lines[1:] else indent), self.width - cell_len(source) - 2
        if source and start + cell_len(lines[-1]) > beside:
            has_room = beside - start > self.width // 3
            lines[-1:] = (
                _wrapped(lines[-1], beside, start, len(hang)) if has_room else [lines[-1], ""]
            )
        for number, words in enumerate(lines, 1):
            line = Text.assemble(indent if number == 1 else hang, (words, style))
            if source and number == len(lines):
                line.append(source.rjust(self.width - line.cell_len), "dim")
            self._parts.append(line)

    def items(self, title: Argument, sentences: Iterable[Argument]) -> None:
        """A headed list, or nothing at all if it is empty."""
        for number, sentence in enumerate(sentences):
            if not number:
                self.heading(title)
            self.say(sentence, indent="- ")

    def tree(self, branches: Sequence[Branch], stem: str = "") -> None:
        for number, branch in enumerate(branches, 1):
            fork, onward = ("└─ ", "   ") if number == len(branches) else ("├─ ", "│  ")
            mark = branch.mark and f"{branch.mark} "
            hang = stem + onward + " " * len(mark)
            style = STYLES.get(branch.outcome, "")
            text = joined((branch.step, branch.text), "  ") if branch.step else branch.text
            self.say(text, branch.source, indent=stem + fork + mark, hang=hang, style=style)
            self.tree(branch.below, hang)

    def table(
        self, headings: Sequence[Argument], rows: Iterable[Row], *, numbers: Collection[int] = ()
    ) -> None:
        """`numbers` has the columns that are set flush right. No cell is ever cut or folded."""
        titles, *cells = map(self._cells, (headings, *rows))
        widths = _widths(titles, cells)
        padding = int(sum(widths) + 2 * (len(widths) - 1) <= self.width)
        table = Table(
            box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, padding, 0, 0)
        )
        for at, (heading, width) in enumerate(zip(titles, widths, strict=True)):
            table.add_column(heading, justify="right" if at in numbers else "left", width=width)
        for row in cells:
            table.add_row(*row)
        self._parts.append(table)

    def has_room_for(self, headings: Sequence[Argument], rows: Sequence[Row]) -> bool:
        titles, *cells = map(self._cells, (headings, *rows))
        return sum(_widths(titles, cells)) + len(headings) - 1 <= self.width

    def styled(self, text: Argument, style: str = "") -> Text:
        """A cell of a table."""
        return Text(printable(self.language(text)), style)

    def _cells(self, row: Row) -> list[Text]:
        return [cell if isinstance(cell, Text) else self.styled(cell) for cell in row]


def _widths(headings: Sequence[Text], rows: Sequence[Sequence[Text]]) -> list[int]:
    """A heading wraps between its words to fit its column."""
    columns = zip(headings, *rows, strict=True)
    return [
        max(map(cell_len, [" ", *str(head).split(), *map(str, cells)])) for head, *cells in columns
    ]


def _wrapped(text: str, width: int, first_indent: int, later_indent: int) -> list[str]:
    """The lines without their indents."""
    wrapper = textwrap.TextWrapper(
        max(width, later_indent + _NARROWEST // 2),
        " " * first_indent,
        " " * later_indent,
        break_on_hyphens=False,
    )
    return [line.lstrip() for line in wrapper.wrap(printable(text))] or [""]
