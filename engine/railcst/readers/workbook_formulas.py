"""Finds the formulas that no spreadsheet has worked out.

A program that writes a workbook calculates nothing. It stores no result, or 0, and asks for a
calculation on opening. Read as it stands, "=4+5" would be no deaths at all.
"""

import re
import zipfile

from railcst.readers.grid import NOT_CALCULATED

_AWAITS_CALCULATION = re.compile(
    rb"""<(?:\w+:)?calcPr\s[^>]*?\b"""
    rb"""(?:fullCalcOnLoad=["'](?:1|true)|(?:calcOnSave|calcCompleted)=["'](?:0|false))"""
)
_XLSX_FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c(?P<attributes>\s[^<>]*)?(?<!/)>\s*"
    rb"<(?:\w+:)?f\b[^<>]*?(?:/>|>(?P<formula>[^<]*)</(?:\w+:)?f>)\s*"
    rb"(?:<(?:\w+:)?v\b[^<>]*?(?:/>|>(?P<value>[^<]*)</(?:\w+:)?v>))?\s*"
    rb"</(?:\w+:)?c>"
)
_XLSX_TYPE = re.compile(rb"""\st=["'](\w+)["']""")
_ODS_FORMULA = re.compile(
    rb"<table:table-cell(?=[^<>]*\stable:formula=)(?P<attributes>[^<>]*?)"
    rb"(?:/>|>(?:\s*<text:p\b[^<>]*?(?:/>|>[^<]*</text:p>))?\s*</table:table-cell>)"
)
_ODS_VALUE = re.compile(rb"""office:value=["']([^"']*)""")
_ODS_REPEATS = re.compile(rb"""\stable:number-columns-repeated=["']\d+["']""")
_ODS_SAVED_BY_A_SPREADSHEET = re.compile(rb"<meta:generator>[^<]*Office")
#: In xls, a formula's record with empty text as its result.
_XLS_EMPTY_RESULT = re.compile(rb"\x06\x00.{8}\x03\x00{5}\xff\xff", re.DOTALL)
_ODS_TEXT = re.compile(rb"""table:formula=["'](?:of:)?=?([^"']*)""")
#: Such as "4+5", which cannot be 0.
_SUM_OF_NUMBERS = re.compile(rb"(?=.*[1-9])[\d.+ ]+")
_MANY = 3
_ZERO = re.compile(rb"\s*(?:0(?:\.0*)?)?\s*")
_MARK = NOT_CALCULATED.encode()


class Formulas:
    """Puts a mark in place of each such formula, so that it is refused wherever it is read."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        names = {name.casefold(): name for name in archive.namelist()}
        workbook, meta = (
            archive.read(names[name]) if name in names else b""
            for name in ("xl/workbook.xml", "meta.xml")
        )
        self._awaits_calculation = bool(
            _AWAITS_CALCULATION.search(workbook)
            if workbook
            else not _ODS_SAVED_BY_A_SPREADSHEET.search(meta)
        )
        self._zeros = self._other_results = 0

    @property
    def are_doubtful(self) -> bool:
        """A program's results may be stale. And LibreOffice saves a program's zeros as they are."""
        if self._awaits_calculation:
            return self._other_results > 0
        return self._zeros >= _MANY and not self._other_results

    def marked_in_xlsx(self, xml: bytes) -> bytes:
        return _XLSX_FORMULA.sub(self._xlsx_cell, xml) if b"f>" in xml or b"<f " in xml else xml

    def marked_in_ods(self, xml: bytes) -> bytes:
        return _ODS_FORMULA.sub(self._ods_cell, xml) if b"table:formula" in xml else xml

    def _xlsx_cell(self, found: re.Match[bytes]) -> bytes:
        attributes, value = found["attributes"] or b"", found["value"] or b""
        is_text = _XLSX_TYPE.findall(attributes) == [b"str"]
        if self._is_result(value if value or is_text else None, found["formula"] or b""):
            return found[0]
        prefix, attributes = found["prefix"], _XLSX_TYPE.sub(b"", attributes)
        value = b"<%sv>%s</%sv>" % (prefix, _MARK, prefix)
        return b'<%sc%s t="str">%s</%sc>' % (prefix, attributes, value, prefix)

    def _ods_cell(self, found: re.Match[bytes]) -> bytes:
        attributes = found["attributes"]
        if number := _ODS_VALUE.search(attributes):
            value = number[1] or None
        else:
            # LibreOffice gives a result of empty text no type, so only its author tells.
            value = b"text" if b"value-type" in attributes else b""
        if self._is_result(value, b"".join(_ODS_TEXT.findall(attributes))):
            return found[0]
        kept = b"".join(_ODS_REPEATS.findall(attributes))
        cell = b'<table:table-cell%s office:value-type="string"><text:p>%s</text:p>' % (kept, _MARK)
        return cell + b"</table:table-cell>"

    def _is_result(self, stored: bytes | None, formula: bytes) -> bool:
        if stored is None:
            return False
        if not _ZERO.fullmatch(stored):
            self._other_results += 1
        elif self._awaits_calculation or _SUM_OF_NUMBERS.fullmatch(formula):
            return False
        elif stored:
            self._zeros += 1
        return True


def has_empty_results(xls: bytes) -> bool:
    """In xls, a formula that was never calculated looks just like one that gives empty text."""
    return bool(_XLS_EMPTY_RESULT.search(xls))
