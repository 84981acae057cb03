"""The empty document to write on: plain A4, or an authority's own letterhead."""

import io
import zipfile
import zlib
from typing import NamedTuple

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.ns import qn
from docx.section import Section
from docx.shared import Mm, Pt

from railcst.common.problems import InputError, Place
from railcst.render.writers.word import styles

MOST_BYTES = 20_000_000
_MOST_UNPACKED = 100_000_000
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


def plain_paper(footer: str) -> Document:
    document = docx.Document()
    for name in styles.OWN:
        if name in document.styles:
            document.styles[name].delete()
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = "Arial", Pt(10)
    normal.paragraph_format.line_spacing = 1.1
    # Without this, Word opens the file as one of Word 2010.
    for setting in document.settings.element.xpath('.//*[@w:name="compatibilityMode"]'):
        setting.set(qn("w:val"), "15")
    styles.add_styles(document)
    page = _on_a4(document)
    line = page.footer.paragraphs[0]
    line.style, line.text = document.styles[styles.KINDS["note"]], f"{footer} · "
    line._p.append(styles.word_xml("fldSimple", 'w:instr="PAGE"', "<w:r><w:t>1</w:t></w:r>"))
    return document


def paper_with(letterhead: Letterhead) -> Document:
    """Its header, footer, margins and styles stay, and the letter follows any text that it has."""
    try:
        document = docx.Document(_as_document(letterhead.data))
        body = document.element.body
    except _UNREADABLE:
        message = "This is not a Word document that can serve as a letterhead."
        fix = "Save it from Word as .docx or .dotx, without macros or a password."
        raise InputError.of(Place(letterhead.name), message, fix) from None
    for element in reversed(body.xpath("./*[not(self::w:sectPr)]")):
        # Word would join two tables that no paragraph parts.
        follows_a_table = element.getprevious() in body.tbl_lst
        if element.tag != qn("w:p") or follows_a_table or element.xpath(_MORE_THAN_SPACE):
            break
        body.remove(element)
    body.get_or_add_sectPr()
    last = document.sections[-1]
    if None in (last.page_width, last.left_margin, last.right_margin):
        _on_a4(document)
    styles.add_styles(document)
    return document


def _on_a4(document: Document) -> Section:
    page = document.sections[-1]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm(24)
    page.top_margin = page.bottom_margin = Mm(22)
    return page


def _as_document(data: bytes) -> io.BytesIO:
    """A template differs from a document only in its declared type, which python-docx refuses."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        if sum(part.file_size for part in source.infolist()) > _MOST_UNPACKED:
            raise ValueError("too large when unpacked")
        for name in dict.fromkeys(source.namelist()):
            part = source.read(name)
            if name == _TYPES:
                part = part.replace(_TEMPLATE, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
            target.writestr(name, part)
    return copy
