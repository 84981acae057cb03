"""Keeps three things that a zipped workbook shows, but that its reader would lose.

A raised footnote mark would join its number, so that 4 with note 1 became 41. A formula's error
would become an empty cell, and a formula that was never calculated would become 0.
"""

import html
import io
import re
import zipfile

from railcst.readers.workbook_formulas import Formulas

RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")
_XLSX_RAISED_TEXT = re.compile(
    rb"""(vertAlign val=["']superscript(?:[^<]{0,200}<){1,30}?(?:\w+:)?t(?:\s[^<>]*)?>)([^<]*)"""
)
_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]{0,200}?\bt=["'])e(?=["'])""")
_ODS_RAISED_STYLE = re.compile(
    rb'<style:style style:name="([^"<]+)"[^<]*<[^<]*?text-position="(?:super|[1-9])'
)
_ODS_SPAN = re.compile(rb'(<text:span text:style-name="([^"<]+)">)([^<]*)')


def with_marks_kept(archive: zipfile.ZipFile, formulas: Formulas) -> bytes | None:
    """The workbook with them as plain text; None if it has none."""
    changed = {}
    for name in archive.namelist():
        if name == "content.xml" or re.search(r"(?i)(sharedStrings|worksheets/[^/]+)\.xml$", name):
            xml = archive.read(name)
            if name == "content.xml":
                kept = formulas.marked_in_ods(_in_ods(xml))
            else:
                kept = formulas.marked_in_xlsx(_in_xlsx(xml))
            if kept != xml:
                changed[name] = kept
    if not changed:
        return None
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed.get(name) or archive.read(name))
    return file.getvalue()


def _in_xlsx(xml: bytes) -> bytes:
    xml = _XLSX_RAISED_TEXT.sub(lambda found: found[1] + _raised(found[2]), xml)
    return _XLSX_ERROR.sub(rb"\1str", xml)


def _in_ods(xml: bytes) -> bytes:
    styles = set(_ODS_RAISED_STYLE.findall(xml))
    return _ODS_SPAN.sub(lambda f: f[1] + _raised(f[3]) if f[2] in styles else f[0], xml)


def _raised(text: bytes) -> bytes:
    return html.escape(html.unescape(text.decode(errors="replace")).translate(RAISED)).encode()
