"""The styles that the documents use. A letterhead's own style of the same name is kept."""

from typing import NamedTuple

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Pt, RGBColor

BODY, CELL, NUMBER, FIGURE = "Body Text", "Table Text", "Table Number", "Figure"
SOURCE, BLANK, STRONG, TABLE = "Legal Source", "To Fill In", "Strong", "Figures Table"
HEADINGS = ("Title", "Heading 1", "Heading 2", "Heading 3")
TRACES = ("Trace 1", "Trace 2", "Trace 3", "Trace 4")
KINDS = {
    "body": BODY,
    "lead": "Finding",
    "warning": "Reservation",
    "note": "Small Print",
    "closing": "Closing",
}
_BLUE, _GREY = "14406E", "525D6A"


class _Look(NamedTuple):
    #: In points. Without a size, a style has that of the letterhead's ordinary text.
    size: float | None = None
    before: float = 0
    after: float = 6
    indent: float = 0
    is_bold: bool = False
    colour: str = ""
    keeps_with_next: bool = False


_PARAGRAPHS = {
    HEADINGS[0]: _Look(15, 14, 10, 0, True, _BLUE, True),
    HEADINGS[1]: _Look(13, 14, 4, 0, True, _BLUE, True),
    HEADINGS[2]: _Look(11.5, 12, 4, 0, True, _BLUE, True),
    HEADINGS[3]: _Look(10.5, 10, 4, 0, True, "", True),
    BODY: _Look(),
    KINDS["lead"]: _Look(before=6, after=2, is_bold=True, keeps_with_next=True),
    KINDS["warning"]: _Look(indent=8),
    KINDS["note"]: _Look(8.5, after=3, colour=_GREY),
    KINDS["closing"]: _Look(before=14, after=24, keeps_with_next=True),
    FIGURE: _Look(after=4, keeps_with_next=True),
    CELL: _Look(9, 1, 1),
    NUMBER: _Look(9, 1, 1),
    **{name: _Look(9.5, after=3, indent=16 * depth) for depth, name in enumerate(TRACES)},
}
OWN = (*_PARAGRAPHS, STRONG)


def word_xml(tag: str, attributes: str = "", content: str = "") -> BaseOxmlElement:
    """For the few things that python-docx has no method for. No user's text goes through it."""
    return parse_xml(f"<w:{tag} {nsdecls('w')} {attributes}>{content}</w:{tag}>")


def add_styles(document: Document) -> None:
    for name, look in _PARAGRAPHS.items():
        if name not in document.styles:
            _add_paragraph_style(document, name, look)
    for name in (SOURCE, BLANK, STRONG):
        if name not in document.styles:
            _add_character_style(document, name)
    if TABLE not in document.styles:
        _add_table_style(document)


def _add_paragraph_style(document: Document, name: str, look: _Look) -> None:
    is_builtin = name in (*HEADINGS, BODY, KINDS["closing"])
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=is_builtin)
    style.base_style, style.quick_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH), True
    if name == KINDS["warning"]:
        bar = '<w:left w:val="single" w:sz="18" w:space="6" w:color="B07800"/>'
        style.element.get_or_add_pPr().append(word_xml("pBdr", content=bar))
    style.font.size = Pt(look.size) if look.size else None
    style.font.bold = look.is_bold or None
    if look.colour:
        style.font.color.rgb = RGBColor.from_string(look.colour)
    layout = style.paragraph_format
    layout.space_before, layout.space_after = Pt(look.before), Pt(look.after)
    layout.left_indent, layout.keep_with_next = Pt(look.indent), look.keeps_with_next or None
    if name in (CELL, NUMBER):
        layout.alignment = WD_ALIGN_PARAGRAPH.RIGHT if name == NUMBER else WD_ALIGN_PARAGRAPH.LEFT
    if name in HEADINGS[1:]:
        level = word_xml("outlineLvl", f'w:val="{HEADINGS.index(name) - 1}"')
        style.element.get_or_add_pPr().append(level)


def _add_character_style(document: Document, name: str) -> None:
    style = document.styles.add_style(name, WD_STYLE_TYPE.CHARACTER, builtin=name == STRONG)
    if name == STRONG:
        style.font.bold = True
    elif name == SOURCE:
        style.font.color.rgb = RGBColor.from_string(_GREY)
    else:
        shade = word_xml("shd", 'w:val="clear" w:color="auto" w:fill="FFF099"')
        style.element.get_or_add_rPr().append(shade)


def _add_table_style(document: Document) -> None:
    style = document.styles.add_style(TABLE, WD_STYLE_TYPE.TABLE)
    borders = "".join(
        f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="B9C1CB"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    margins = '<w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/>'
    layout = f"<w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar>"
    shade = '<w:shd w:val="clear" w:color="auto" w:fill="E8EDF3"/>'
    head = f"<w:rPr><w:b/></w:rPr><w:tcPr>{shade}</w:tcPr>"
    style.element.append(word_xml("tblPr", content=layout))
    style.element.append(word_xml("tblStylePr", 'w:type="firstRow"', head))
