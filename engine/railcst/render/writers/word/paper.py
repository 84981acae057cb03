"""The empty document to write on: plain A4, or an authority's own letterhead."""

import io
import zipfile
import zlib
from functools import cache
from typing import NamedTuple

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from railcst.common.problems import InputError, Place
from railcst.common.zips import parts_of, zipped

#: Every letter holds a copy, and all are in memory at once.
_MOST_UNPACKED = 25_000_000
#: Memory and time grow with the XML tags, for every letter. An empty Word file has some thousands.
_MOST_TAGS = 300_000
_UNREADABLE = (
    *(zipfile.BadZipFile, zlib.error, RuntimeError, EOFError),
    *(OpcError, LookupError, ValueError, SyntaxError, AttributeError),
)
_TYPES = "[Content_Types].xml"
_TEMPLATE = b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_MORE_THAN_SPACE = ".//w:t[normalize-space()] | .//w:drawing | .//w:pict | .//w:sectPr | .//w:pBdr"


class Letterhead(NamedTuple):
    name: str
    #: A .docx or .dotx file.
    data: bytes


def paper(letterhead: Letterhead | None) -> Document:
    """A letterhead's header, footer, margins and styles stay. New text follows its own."""
    if not letterhead:
        return docx.Document(io.BytesIO(_plain_paper()))
    try:
        document = docx.Document(_as_document(letterhead))
        body = document.element.body
        body.get_or_add_sectPr()
        page = document.sections[-1]
        if None in (page.page_width, page.left_margin, page.right_margin):
            _set_on_a4(document)
    except _UNREADABLE:
        message = "This is not a Word document that can serve as a letterhead."
        fix = "Save it from Word as .docx or .dotx, without macros or a password."
        raise InputError.of(Place(letterhead.name), message, fix) from None
    for element in reversed(body.xpath("./*[not(self::w:sectPr)]")):
        # Word would join two tables that no paragraph parts.
        follows_a_table = getattr(element.getprevious(), "tag", "") == qn("w:tbl")
        if element.tag != qn("w:p") or follows_a_table or element.xpath(_MORE_THAN_SPACE):
            break
        body.remove(element)
    return document


@cache
def _plain_paper() -> bytes:
    """python-docx's own, without the 800 kB of styles that would be read for every letter."""
    document = docx.Document()
    for style in document.styles.element.xpath("./w:style[not(@w:default)]"):
        document.styles.element.remove(style)
    for relations in (document.part.rels, document.part.package.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.endswith(("stylesWithEffects", "thumbnail", "numbering")):
                del relations[key]
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = "Arial", Pt(10)
    normal.paragraph_format.line_spacing = 1.1
    # Without this, Word opens the file as one of Word 2010.
    for setting in document.settings.element.xpath('.//*[@w:name="compatibilityMode"]'):
        setting.set(qn("w:val"), "15")
    _set_on_a4(document)
    document.save(file := io.BytesIO())
    return file.getvalue()


def _set_on_a4(document: Document) -> None:
    page = document.sections[-1]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm(24)
    page.top_margin = page.bottom_margin = Mm(22)


def _as_document(letterhead: Letterhead) -> io.BytesIO:
    """A template differs from a document only in its declared type, which python-docx refuses."""
    with zipfile.ZipFile(io.BytesIO(letterhead.data)) as source:
        fits = sum(part.file_size for part in source.infolist()) <= _MOST_UNPACKED
        parts = parts_of(source) if fits else {}
    if not fits or sum(part.count(b"<") for part in parts.values()) > _MOST_TAGS:
        message = "This document holds too much to serve as a letterhead."
        fix = "Save a copy with only its header, its footer and what stands above a letter."
        raise InputError.of(Place(letterhead.name), message, fix)
    parts[_TYPES] = parts[_TYPES].replace(_TEMPLATE, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
    return io.BytesIO(zipped(parts))
