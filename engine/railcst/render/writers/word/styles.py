"""The styles that the documents use. A letterhead's own style of the same name is kept."""

from typing import NamedTuple

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Pt, RGBColor
from docx.styles.style import BaseStyle, CharacterStyle, ParagraphStyle

BODY, CELL, NUMBER, FIGURE = "Body Text", "Table Text", "Table Number", "Figure"
ITEM, VERBATIM = "List Item", "Verbatim"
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
CELL_SIZE = 9
_BLUE, _GREY = "14406E", "525D6A"
_SHADES = {
    "green": "E3F2E6",
    "yellow": "FFF3C4",
    "red": "FBDAD6",
    "blue": "DDE9F8",
    "purple": "EBDFF5",
    "grey": "EEF0F2",
}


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
    ITEM: _Look(after=3, indent=14),
    VERBATIM: _Look(9),
    KINDS["lead"]: _Look(before=6, after=2, is_bold=True, keeps_with_next=True),
    KINDS["warning"]: _Look(indent=8),
    KINDS["note"]: _Look(8.5, after=3, colour=_GREY),
    KINDS["closing"]: _Look(before=14, after=24, keeps_with_next=True),
    FIGURE: _Look(after=4, keeps_with_next=True),
    CELL: _Look(CELL_SIZE, 1, 1),
    NUMBER: _Look(CELL_SIZE, 1, 1),
    **{name: _Look(9.5, after=3, indent=16 * depth) for depth, name in enumerate(TRACES)},
}
_TYPES = {
    **dict.fromkeys(_PARAGRAPHS, WD_STYLE_TYPE.PARAGRAPH),
    **dict.fromkeys((SOURCE, BLANK, STRONG), WD_STYLE_TYPE.CHARACTER),
    TABLE: WD_STYLE_TYPE.TABLE,
}
_BUILT_IN = (*HEADINGS, BODY, KINDS["closing"], STRONG)


def word_xml(tag: str, attributes: str = "", content: str = "") -> BaseOxmlElement:
    """For the few things that python-docx has no method for. No user's text goes through it."""
    return parse_xml(f"<w:{tag} {nsdecls('w')} {attributes}>{content}</w:{tag}>")


def shading(colour: str) -> BaseOxmlElement:
    """For a cell, in a colour that a rulebook can give a verdict."""
    return word_xml("shd", f'w:val="clear" w:color="auto" w:fill="{_SHADES[colour]}"')


def style_ids(document: Document) -> dict[str, str]:
    """By the names above. It adds the styles that the document lacks."""
    # Word writes "heading 1" where LibreOffice writes "Heading 1", and they are one style.
    own = {(style.name or "").casefold(): style.style_id for style in document.styles}
    ids = {}
    for name, kind in _TYPES.items():
        if name.casefold() not in own:
            style = document.styles.add_style(name, kind, builtin=name in _BUILT_IN)
            # A letterhead may have renamed a style and kept its id.
            while style.style_id in own.values():
                style.style_id += "0"
            own[name.casefold()] = style.style_id
            if kind == WD_STYLE_TYPE.PARAGRAPH:
                _shape_paragraphs(document, style, name)
            elif kind == WD_STYLE_TYPE.CHARACTER:
                _shape_words(style, name)
            else:
                _shape_tables(style)
        ids[name] = own[name.casefold()]
    return ids


def _shape_paragraphs(document: Document, style: ParagraphStyle, name: str) -> None:
    look = _PARAGRAPHS[name]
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
    if name == ITEM:
        layout.first_line_indent = -Pt(look.indent)
    if name == VERBATIM:
        style.font.name = "Courier New"
    if name in (CELL, NUMBER):
        layout.alignment = WD_ALIGN_PARAGRAPH.RIGHT if name == NUMBER else WD_ALIGN_PARAGRAPH.LEFT
    if name in HEADINGS[1:]:
        level = word_xml("outlineLvl", f'w:val="{HEADINGS.index(name) - 1}"')
        style.element.get_or_add_pPr().append(level)


def _shape_words(style: CharacterStyle, name: str) -> None:
    if name == STRONG:
        style.font.bold = True
    elif name == SOURCE:
        style.font.color.rgb = RGBColor.from_string(_GREY)
    else:
        shade = word_xml("shd", 'w:val="clear" w:color="auto" w:fill="FFF099"')
        style.element.get_or_add_rPr().append(shade)


def _shape_tables(style: BaseStyle) -> None:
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
