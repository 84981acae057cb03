"""A web page as a grid: a line for each paragraph, and for each row of its tables.

The page is only parsed. No script in it runs, and nothing that it points to is fetched.
"""

import codecs
import re
from collections.abc import Mapping
from contextlib import suppress

from railcst.common.problems import InputError, Place
from railcst.readers.grid import MOST_CELLS, MOST_ROWS, Cell, Grid, Line, tidy, too_many_cells
from railcst.readers.workbook_marks import RAISED

_START = re.compile(r"\s*<[!?a-zA-Z]")
_TAG = re.compile(r"<(?:html|body|table)[\s>]", re.IGNORECASE)
_CHARSET = re.compile(rb"""(?:charset|encoding)=["']?([\w-]{1,30})""", re.IGNORECASE)
_RAISED_STYLE = re.compile(r"super|vertical-align:\s*top.*font-size")
_UNSEEN = frozenset(("script", "style", "template", "noscript", "svg", "select"))
_BLOCKS = frozenset(
    (
        *("p", "div", "br", "li", "dd", "dt", "title", "caption", "article", "section", "table"),
        *("h1", "h2", "h3", "h4", "h5", "h6"),
    )
)
_WIDEST_SPAN = 20


def is_page(text: str) -> bool:
    return bool(_START.match(text) and _TAG.search(text))


def declared_text(data: bytes) -> str | None:
    """The text in the encoding that a page names, if it names one."""
    with suppress(LookupError, UnicodeError):
        if found := _CHARSET.search(data[:4096]):
            return codecs.decode(data, found[1].decode()) if b"\0" not in data[:100] else None
    return None


def read_page(text: str, name: str) -> Grid:
    # Slow to load, and few cases have a page.
    from lxml import etree  # type: ignore[import-untyped, unused-ignore]

    place = Place(name)
    if text.count("<") > MOST_CELLS:
        raise too_many_cells(place)
    lines = _Lines()
    parser = etree.HTMLParser(target=lines, encoding="utf-8", no_network=True, huge_tree=True)
    try:
        etree.fromstring(text.encode(), parser)
    except etree.LxmlError:
        raise InputError.of(place, "This page cannot be read.", "Save it again.") from None
    if lines.is_too_long:
        raise too_many_cells(place)
    return Grid(place, lines.lines, delimiter="\t")


class _Lines:
    """Takes the parser's events. A table within a cell ends the row that it stands in."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.is_too_long = False
        self._text: list[str] = []
        self._row: list[Cell] = []
        #: For each open element: whether its text is unseen, and whether it is raised.
        self._open = [(False, False)]
        #: The columns that the open cell spans, or 0 outside a cell.
        self._span = 0
        #: By position: for how many more rows a cell from above reaches down.
        self._reaching: dict[int, int] = {}

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        is_unseen, is_raised = self._open[-1]
        style = f"{attributes.get('class', '')} {attributes.get('style', '')}"[:500]
        is_raised |= tag == "sup" or (tag == "span" and bool(_RAISED_STYLE.search(style)))
        self._open.append((is_unseen or tag in _UNSEEN, is_raised))
        if tag in ("table", "tr"):
            self._end_line()
        if tag == "table":
            self._reaching.clear()
        elif tag in ("td", "th"):
            self._start_cell(_span(attributes, "colspan"), _span(attributes, "rowspan"))
        else:
            self._break(tag)

    def end(self, tag: str) -> None:
        if self._open[1:]:
            self._open.pop()
        if tag in ("td", "th"):
            self._end_cell()
        elif tag in ("table", "tr"):
            self._end_line()
            self._reaching = {at: rows - 1 for at, rows in self._reaching.items() if rows > 1}
        else:
            self._break(tag)

    def data(self, text: str) -> None:
        is_unseen, is_raised = self._open[-1]
        if not is_unseen:
            self._text.append(text.translate(RAISED) if is_raised else text)

    def close(self) -> None:
        self._end_line()

    def _break(self, tag: str) -> None:
        if tag in _BLOCKS and self._span:
            self._text.append(" ")
        elif tag in _BLOCKS and not self._row:
            self._end_line()

    def _start_cell(self, columns: int, rows: int) -> None:
        self._end_cell()
        while len(self._row) in self._reaching:
            self._row.append("")
        if rows > 1:
            self._reaching |= dict.fromkeys(range(len(self._row), len(self._row) + columns), rows)
        self._span = columns

    def _end_cell(self) -> None:
        text = tidy("".join(self._text))
        if self._span or text:
            self._row += [text, *[""] * (self._span - 1)]
        self._text, self._span = [], 0

    def _end_line(self) -> None:
        self._end_cell()
        if any(self._row):
            self.is_too_long = len(self.lines) >= MOST_ROWS
            self.lines += [] if self.is_too_long else [Line(len(self.lines) + 1, self._row)]
        self._row = []


def _span(attributes: Mapping[str, str], name: str) -> int:
    text = attributes.get(name, "").strip()[:3]
    return min(max(int(text), 1), _WIDEST_SPAN) if text.isdecimal() else 1
