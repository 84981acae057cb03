"""Writes a document as text for a terminal. Nothing in it is ever taken for markup."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from rich.console import Console
from rich.text import Text as Line

from railcst.common.words import printable
from railcst.render.blocks import (
    Blank,
    Block,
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
    Text,
    Trace,
    Verbatim,
)
from railcst.render.charts import Curves
from railcst.render.language.english import ENGLISH, Language
from railcst.render.writers.text_plot import text_plot

USUAL_WIDTH = 80
_NARROWEST, _WIDEST, _NARROWEST_COLUMN = 40, 110, 14
_GUTTER = " │ "
_COLOURS = {
    "green": "green",
    "yellow": "bold yellow",
    "red": "bold red",
    "blue": "bold cyan",
    "purple": "bold magenta",
    "grey": "dim",
}
_KINDS = {"lead": "bold", "warning": "yellow", "note": "dim"}


def terminal_text(
    document: Document,
    language: Language = ENGLISH,
    width: int = USUAL_WIDTH,
    *,
    colour: bool = False,
) -> str:
    console = Console(
        file=io.StringIO(), color_system="standard" if colour else None, legacy_windows=False
    )
    label = [Paragraph(language.label, kind="note")] if language.label else []
    writer = _Writer(console, language, max(_NARROWEST, min(width, _WIDEST)))
    lines = writer.lines([*label, *document.blocks])
    if not colour:
        return "".join(f"{line.plain.rstrip()}\n" for line in lines)
    with console.capture() as capture:
        for line in lines:
            line.rstrip()
            console.print(line, soft_wrap=True)
    return capture.get()


class _Writer:
    def __init__(self, console: Console, language: Language, width: int) -> None:
        self.console, self.language, self.width = console, language, width

    def lines(self, blocks: Iterable[Block]) -> list[Line]:
        lines: list[Line] = []
        before: Block | None = None
        for block in blocks:
            if own := list(self._block(block)):
                if before is not None and _stands_apart(before, block):
                    lines.append(Line())
                lines += own
                before = block
        return lines

    def _block(self, block: Block) -> Iterator[Line]:
        match block:
            case Heading():
                yield from self._paragraph(self._text(block.text, "bold"))
            case Paragraph():
                yield from self._item(block, "")
            case Bullets():
                for item in block.items:
                    yield from self._item(item, "- ")
            case Fields():
                labels = [self._text(label) for label, _ in block.rows]
                room = max((label.cell_len for label in labels), default=0) + 2
                for label, (_, value) in zip(labels, block.rows, strict=True):
                    yield from self._paragraph(self._text(value), first=_padded(label, room).plain)
            case Table():
                yield from self._table(block)
            case Trace():
                yield from self._tree(block.branches, "")
            case Verbatim() | Curves():
                yield from map(self._text, self._unwrapped(block))
            case Details():
                yield from self.lines([Heading(block.summary), *block.blocks])
            case SideBySide():
                yield from self._side_by_side(block.columns)

    def _unwrapped(self, block: Verbatim | Curves) -> Iterable[Text]:
        if isinstance(block, Curves):
            return text_plot(block, self.language, self.width)
        return block.lines

    def _text(self, text: Text, style: str = "") -> Line:
        match text:
            case Styled():
                return self._text(text.text, _style_of(text) or style)
            case Blank():
                return Line(printable(f"[{self.language(text.hint)}]"), style)
            case Cited():
                return Line(printable(self.language.citation(text.source)), style)
            case Several():
                return Line(text.between, style).join(self._text(each) for each in text.parts)
        return Line(printable(self.language(text)), style)

    def _item(self, item: Text | Paragraph, bullet: str) -> list[Line]:
        text, source, kind = item if isinstance(item, Paragraph) else Paragraph(item)
        return self._paragraph(self._text(text, _KINDS.get(kind, "")), source, bullet)

    def _paragraph(
        self, text: Line, source: str = "", first: str = "", later: str = ""
    ) -> list[Line]:
        """`first` and `later` start its lines. Its source stands at the right of its end."""
        room = max(self.width - Line(first).cell_len, _NARROWEST // 2)
        lines = self._wrapped(text, room)
        if cited := self._text(Cited(source), "dim"):
            beside = room - cited.cell_len - 2
            if lines[-1].cell_len > beside:
                has_room = beside > self.width // 3
                lines[-1:] = self._wrapped(lines[-1], beside) if has_room else [lines[-1], Line()]
            lines[-1] = Line.assemble(_padded(lines[-1], room - cited.cell_len), cited)
        later = later or " " * Line(first).cell_len
        return [Line.assemble(later if at else first, line) for at, line in enumerate(lines)]

    def _wrapped(self, text: Line, width: int) -> list[Line]:
        if text.cell_len <= width and "\n" not in text.plain:
            return [text]
        lines = list(text.wrap(self.console, width))
        for line in lines:
            line.rstrip()
        return lines

    def _tree(self, branches: Sequence[Branch], stem: str) -> Iterator[Line]:
        for number, branch in enumerate(branches, 1):
            fork, onward = ("└─ ", "   ") if number == len(branches) else ("├─ ", "│  ")
            mark = ("► " if branch.is_marked else "") + (branch.mark and f"{branch.mark} ")
            later = stem + onward + " " * len(mark)
            style = "reverse" if branch.is_marked else _COLOURS.get(branch.colour, "")
            parts = Several([branch.step, branch.text] if branch.step else [branch.text], "  ")
            text = self._text(parts, style.removeprefix("bold "))
            yield from self._paragraph(text, branch.source, stem + fork + mark, later)
            yield from self._tree(branch.below, later)

    def _table(self, table: Table) -> Iterator[Line]:
        headings = [self._text(each, "bold") for each in table.headings]
        rows = [[self._text(cell) for cell in row] for row in table.rows]
        widths, gap = self._widths(headings, rows, table)
        for number, row in enumerate((headings, *rows)):
            cells = [self._wrapped(cell, width) for cell, width in zip(row, widths, strict=True)]
            height = max(map(len, cells))
            if not number:  # Headings sit on the rule below them.
                cells = [[Line()] * (height - len(cell)) + cell for cell in cells]
            for parts in zip_longest(*cells, fillvalue=Line()):
                yield Line(" " * gap).join(
                    _padded(part, width, right=at in table.numbers)
                    for at, (part, width) in enumerate(zip(parts, widths, strict=True))
                )
            if not number:
                yield Line("─" * (sum(widths) + gap * (len(widths) - 1)), "dim")

    def _widths(
        self, headings: list[Line], rows: list[list[Line]], table: Table
    ) -> tuple[list[int], int]:
        """To make a table fit, wrap its headings, then its sentences, then close its gaps."""
        columns = list(zip(headings, *rows, strict=True))
        widths = [max(1, *(cell.cell_len for cell in column)) for column in columns]
        unfolded = {
            at: max(1, _longest_word(head), *(cell.cell_len for cell in cells))
            for at, (head, *cells) in enumerate(columns)
        }
        folded = {
            at: max(_NARROWEST_COLUMN, *map(_longest_word, columns[at])) for at in table.prose
        }
        room = self.width - 2 * (len(columns) - 1)
        for least in filter(None, (unfolded, folded)):
            while sum(widths) > room:
                widest = max(least, key=lambda at: widths[at] - least[at])
                if widths[widest] <= least[widest]:
                    break
                widths[widest] -= 1
        return widths, 2 if sum(widths) <= room else 1

    def _side_by_side(self, columns: Sequence[Sequence[Block]]) -> list[Line]:
        room = (self.width + len(_GUTTER)) // len(columns) - len(_GUTTER)
        narrow = _Writer(self.console, self.language, room)
        sides = [lines for lines in map(narrow.lines, columns) if lines]
        is_too_wide = any(line.cell_len > room for side in sides for line in side)
        if room < _NARROWEST - len(_GUTTER) or len(sides) < len(columns) or is_too_wide:
            return self.lines(block for column in columns for block in column)
        rows = zip_longest(*sides, fillvalue=Line())
        return [Line(_GUTTER).join(_padded(part, room) for part in row) for row in rows]


def _stands_apart(before: Block, block: Block) -> bool:
    """Whether an empty line comes between them."""
    kind = block.kind if isinstance(block, Paragraph) else ""
    if isinstance(block, Heading | Details) or kind == "closing":
        return True
    is_beside_a_table = any(isinstance(each, Table | SideBySide) for each in (before, block))
    return is_beside_a_table and kind != "note" and not isinstance(before, Heading)


def _style_of(text: Styled) -> str:
    """An acceptable cell of a heat map turns yellow above its limit."""
    is_warm = text.colour == "green" and text.heat is not None and text.heat > 1
    return "yellow" if is_warm else _COLOURS.get(text.colour, "")


def _longest_word(text: Line) -> int:
    return max((Line(word).cell_len for word in text.plain.split()), default=0)


def _padded(text: Line, width: int, *, right: bool = False) -> Line:
    space = " " * (width - text.cell_len)
    return Line.assemble(space, text) if right else Line.assemble(text, space)
