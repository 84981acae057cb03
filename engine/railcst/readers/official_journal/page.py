"""A web page as a grid: a line for each paragraph, and for each row of its tables.

The page is only parsed. No script in it runs, and nothing that it points to is fetched.
"""

import email
import re
from collections.abc import Mapping

from railcst.common.problems import InputError, Place
from railcst.readers.grid import MOST_COLUMNS, RAISED, Cell, Grid, Line, tidy

_START = re.compile(r"\s*<[!?a-zA-Z]")
_TAG = re.compile(r"<(?:html|body|table)[\s>]", re.IGNORECASE)
_ARCHIVE = re.compile(rb"(?im)^content-type: *multipart/related")
_RAISED_STYLE = re.compile(r"super|vertical-align:\s*top.*font-size")
_UNSEEN = frozenset(("script", "style", "template", "noscript", "svg", "select"))
_BLOCKS = frozenset(
    (
        *("p", "div", "br", "li", "dd", "dt", "title", "caption", "article", "section", "table"),
        *("h1", "h2", "h3", "h4", "h5", "h6"),
    )
)
_WIDEST_SPAN, _PIECE = 20, 2**14
#: The whole Decision has some thousands of elements.
_MOST_ELEMENTS, _DEEPEST = 200_000, 2_000


def is_page(text: str) -> bool:
    return bool(_START.match(text) and _TAG.search(text))


def without_archive(data: bytes) -> bytes:
    """The page inside what a browser saves as a single file (mhtml). Other data is unchanged."""
    if not _ARCHIVE.search(data[:4096]):
        return data
    parts = email.message_from_bytes(data).walk()
    pages = (
        each.get_payload(decode=True) for each in parts if each.get_content_type() == "text/html"
    )
    return b"".join(page for page in pages if isinstance(page, bytes))


def read_page(text: str, place: Place) -> Grid:
    # Slow to load, and few cases have a page.
    from lxml import etree

    lines, data = _Lines(), text.encode()
    parser = etree.HTMLParser(target=lines, encoding="utf-8", no_network=True, huge_tree=True)
    try:
        # In pieces, so that a page beyond the limits costs no more than its start.
        for start in range(0, len(data), _PIECE):
            parser.feed(data[start : start + _PIECE])
            lines.check_size(place)
        parser.close()
    except etree.LxmlError:
        raise InputError.of(place, "This page cannot be read.", "Save it again.") from None
    return Grid(place, lines.lines, delimiter="\t")


class _Lines:
    """Takes the parser's events. A table within a cell ends the row that it stands in."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._elements = 0
        self._text: list[str] = []
        self._row: list[Cell] = []
        #: For each open element: whether its text is unseen, and whether it is raised.
        self._open = [(False, False)]
        #: The columns that the open cell spans, or 0 outside a cell.
        self._span = 0
        #: By position: for how many more rows a cell from above reaches down.
        self._reaching: dict[int, int] = {}

    def check_size(self, place: Place) -> None:
        if self._elements > _MOST_ELEMENTS or len(self._open) > _DEEPEST:
            message = (
                f"This page has more than the limit of {_MOST_ELEMENTS:,} elements, "
                f"or nests them more than {_DEEPEST:,} deep."
            )
            raise InputError.of(place, message, "Check that it is the right page.")

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._elements += 1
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
        if rows > 1 and len(self._row) < MOST_COLUMNS:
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
            self.lines.append(Line(len(self.lines) + 1, self._row))
        self._row = []


def _span(attributes: Mapping[str, str], name: str) -> int:
    text = attributes.get(name, "").strip()[:3]
    return min(max(int(text), 1), _WIDEST_SPAN) if text.isdecimal() else 1
