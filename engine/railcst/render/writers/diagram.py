"""A flowchart as an HTML figure. The path taken is drawn boldly, so it is clear without colour."""

import re
from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from markupsafe import Markup

from railcst.common.messages import Argument
from railcst.common.words import printable
from railcst.render.diagram import Box, Diagram, End, Way
from railcst.render.language.english import Language
from railcst.render.writers.markup import tag

#: Narrow enough for a phone: the boxes, then the ends beside them, then the lanes.
_BOX, _END_AT, _END, _LANE = 262, 284, 104, 8
_PAD, _GAP, _LINE = 8, 32, 16
#: SVG cannot wrap text, so lines are cut by the width of an average letter, with some to spare.
_LETTER = 6.7
_NO_BREAK = "\N{NO-BREAK SPACE}"
_INK, _FAINT, _EDGE, _LIT, _LIT_BOX = "#1b2430", "#5f6975", "#aab3be", "#14508c", "#eef4fb"
_FILLS = {
    "green": "#d9eedd",
    "yellow": "#ffd27a",
    "red": "#ffa9a0",
    "blue": "#d9e8f8",
    "purple": "#e8d8f5",
}


class _Passage(NamedTuple):
    lines: Sequence[str]
    colour: str = _INK
    is_bold: bool = False

    @property
    def height(self) -> int:
        return len(self.lines) * _LINE


def diagram_figure(diagram: Diagram, language: Language) -> Markup:
    drawing = _Drawing(diagram, language)
    parts = [part for at, box in enumerate(diagram.boxes) for part in drawing.box(at, box)]
    width = _END_AT + _END + _LANE * len(drawing.lanes) + 4
    picture = tag(
        "svg",
        *parts,
        viewBox=f"-2 -2 {width} {drawing.top - _GAP + 4}",
        width=f"{width / 13:.1f}em",
        role="img",
        aria_label=language(diagram.description),
        font_family="Arial, Helvetica, sans-serif",
    )
    return tag("figure", picture, class_="diagram")


class _Drawing:
    """Draws from the top down. A way that skips some boxes goes round them, in a lane."""

    def __init__(self, diagram: Diagram, language: Language) -> None:
        self.language, self.top = language, 0
        self.has_a_path = any(box.is_reached for box in diagram.boxes)
        #: For each box that is reached by a lane: where each way into that lane starts.
        self.lanes: dict[int, list[tuple[int, bool]]] = {}

    def box(self, at: int, box: Box) -> Iterator[Markup]:
        top, ink = self.top, self._ink(box.is_reached)
        passages = [
            self._passage(box.title, _BOX - 2 * _PAD, ink, is_bold=True),
            self._passage(self.language.citation(box.source), _BOX - 2 * _PAD, _FAINT),
            self._passage(box.question, _BOX - 2 * _PAD, ink),
            self._passage(box.finding, _BOX - 2 * _PAD, _LIT, is_bold=True),
        ]
        inside, bottom = [], top + _PAD
        title, source = (" ".join(each.lines) for each in passages[:2])
        if len(title + source) * _LETTER < _BOX - 6 * _PAD:
            inside.append(_text(passages.pop(1), _BOX - _PAD, bottom, "end"))
        for passage in passages:
            inside.append(_text(passage, _PAD, bottom))
            bottom += passage.height
        beside, bottom = self._beside([e for e in box.ways if e.to != at + 1], top, bottom)
        fill = _LIT_BOX if box.is_reached else "#fff"
        yield _frame((0, top, _BOX, bottom - top), fill, is_lit=box.is_reached)
        yield from (*inside, *beside, *self._lane_into(at, top))
        self.top = bottom + _GAP
        for way in (each for each in box.ways if each.to == at + 1):
            yield _arrow(f"M24 {bottom}v{_GAP - 7}", (24, self.top), 0, is_lit=way.is_taken)
            yield _text(self._label(way, _BOX), 34, bottom + _PAD - 2)

    def _beside(self, ways: Sequence[Way], top: int, text_ends: int) -> tuple[list[Markup], int]:
        """Short labels stand above their ends. Long ones go in the box, below its text."""
        are_short = not any(self._label(way, _END).lines[1:] for way in ways)
        parts, y = [], top if are_short else text_ends + 2
        for way in ways:
            label = self._label(way, _END if are_short else _BOX - 2 * _PAD)
            words = way.to.text if isinstance(way.to, End) else ""
            end = self._passage(words, _END, self._ink(way.is_taken), is_bold=way.is_taken)
            height = end.height + 6
            if are_short:
                parts.append(_text(label, _END_AT + 2, y - 2))
                middle, y = y + _LINE + height // 2, y + _LINE + height + 4
            else:
                room = max(label.height, height) + _PAD
                middle, y = y + room // 2, y + room
                parts.append(_text(label, _BOX - _PAD, middle - label.height // 2, "end"))
                parts.append(tag("path", d=f"M{_PAD} {y - room}H{_BOX}", stroke="#dde2e8"))
            if isinstance(way.to, End):
                parts += self._end(way, end, middle)
            else:
                self.lanes.setdefault(way.to, []).append((middle, way.is_taken))
        return parts, max(y, text_ends + _PAD)

    def _end(self, way: Way, words: _Passage, middle: int) -> Iterator[Markup]:
        assert isinstance(way.to, End)
        is_filled = way.is_taken or not self.has_a_path
        fill = _FILLS.get(way.to.colour, "#e6e9ed") if is_filled else "#fff"
        top = middle - words.height // 2
        yield _arrow(f"M{_BOX} {middle}H{_END_AT - 7}", (_END_AT, middle), -90, is_lit=way.is_taken)
        yield _frame((_END_AT, top - 3, _END, words.height + 6), fill, is_lit=way.is_taken)
        yield _text(words, _END_AT + _END // 2, top, "middle")

    def _lane_into(self, at: int, top: int) -> Iterator[Markup]:
        for y, is_taken in sorted(self.lanes.get(at, ()), key=lambda start: start[1]):
            x = _END_AT + _END + _LANE * (1 + list(self.lanes).index(at))
            line = f"M{_BOX} {y}H{x}V{top - _GAP // 2}H{_BOX - 24}V{top - 7}"
            yield _arrow(line, (_BOX - 24, top), 0, is_lit=is_taken)

    def _ink(self, is_lit: bool) -> str:
        return _INK if is_lit or not self.has_a_path else _FAINT

    def _label(self, way: Way, width: int) -> _Passage:
        colour = _LIT if way.is_taken else self._ink(is_lit=False)
        return self._passage(way.label, width, colour, is_bold=way.is_taken)

    def _passage(
        self, text: Argument, width: int, colour: str, *, is_bold: bool = False
    ) -> _Passage:
        letters = int(width / _LETTER * (1 if is_bold else 1.06))
        # A number stays on the line of the word that it belongs to.
        words = re.sub(r"(?<=\w) (?=\d)", _NO_BREAK, printable(self.language(text)))
        lines = [line.replace(_NO_BREAK, " ") for line in wrap(words, letters)]
        return _Passage(lines, colour, is_bold)


def _text(passage: _Passage, x: int, top: int, anchor: str = "start") -> Markup:
    lines = (
        tag("tspan", f"{line} ", x=x, y=top + 12 + _LINE * at)
        for at, line in enumerate(passage.lines)
    )
    weight = 700 if passage.is_bold else 400
    style = {"fill": passage.colour, "font_weight": weight, "text_anchor": anchor}
    return tag("text", *lines, font_size=13, **style) if passage.lines else Markup()


def _frame(place: tuple[int, int, int, int], fill: str, *, is_lit: bool) -> Markup:
    x, y, width, height = place
    return tag("rect", x=x, y=y, width=width, height=height, rx=6, fill=fill, **_pen(is_lit))


def _arrow(line: str, tip: tuple[int, int], turn: int, *, is_lit: bool) -> Markup:
    """It points down, unless it is turned by some degrees."""
    pen, place = _pen(is_lit), f"translate({tip[0]} {tip[1]}) rotate({turn})"
    head = tag("path", d="M0 0l-5 -8h10z", transform=place, fill=pen["stroke"])
    return tag("path", d=line, fill="none", **pen) + head


def _pen(is_lit: bool) -> dict[str, str]:
    return {"stroke": _LIT if is_lit else _EDGE, "stroke_width": "2.5" if is_lit else "1"}
