"""What must be seen in the XML of xlsx and ods before calamine reads it.

calamine lays out every cell in memory, so the size is measured first. And it loses three things.
A raised footnote mark would join its number, so that 4 with note 1 became 41. A formula's error
would become an empty cell. A formula that a program wrote, and nothing calculated, would become 0.
"""

import html
import re
import zipfile

from railcst.common.problems import Place
from railcst.common.zips import parts_of, zipped
from railcst.readers.grid import MOST_CELLS, NOT_CALCULATED, RAISED, too_many_cells
from railcst.readers.uploads import MOST_UNPACKED_BYTES, too_large_unpacked

ODS_CONTENT = "content.xml"
_XLSX_STRINGS = re.compile(r"(?i).*sharedStrings\.xml")
_XLSX_CONTENT = re.compile(r"(?i).*(sharedStrings|worksheets/[^/]+)\.xml")
_XLSX_STRING = re.compile(rb"<(?:\w+:)?si[\s/>]")
_XLSX_STRING_USED = re.compile(rb"""\bt=["']s["'][^<]*<(?:\w+:)?v>\s*(\d{1,9})""")
_XLSX_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d{1,9})["'][^>]*(?<!/)>""")
_ODS_ROW_OR_CELL = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^>]*)?>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,12})""")
_ODS_SPACES = re.compile(rb"""text:c=["'](\d{1,12})""")
_XLSX_RAISED_TEXT = re.compile(
    rb"""(vertAlign val=["']superscript(?:[^<]{0,200}<){1,30}?(?:\w+:)?t(?:\s[^<>]*)?>)([^<]*)"""
)
_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]{0,200}?\bt=["'])e(?=["'])""")
_ODS_RAISED_STYLE = re.compile(
    rb'<style:style style:name="([^"<]+)"[^<]*<[^<]*?text-position="(?:super|[1-9])'
)
_ODS_SPAN = re.compile(rb'(<text:span text:style-name="([^"<]+)">)([^<]*)')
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
_ODS_SAVED_BY_A_SPREADSHEET = re.compile(rb"<meta:generator>[^<]*Office")
_ODS_TEXT = re.compile(rb"""table:formula=["'](?:of:)?=?([^"']*)""")
#: Such as "4+5", which cannot be 0.
_SUM_OF_NUMBERS = re.compile(rb"(?=.*[1-9])[\d.+ ]+")
_MANY = 3
_ZERO = re.compile(rb"\s*(?:0(?:\.0*)?)?\s*")
_MARK = NOT_CALCULATED.encode()


def check_size(archive: zipfile.ZipFile, place: Place) -> None:
    """The text counts once for each cell that shows it, though the file stores it only once."""
    # Python's zipfile never yields more than the size that a member declares.
    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise too_large_unpacked(place.file)
    shared = b"".join(map(archive.read, filter(_XLSX_STRINGS.fullmatch, archive.namelist())))
    lengths = dict(enumerate(map(len, _XLSX_STRING.split(shared)[1:])))
    cells = text = 0
    for member in archive.infolist():
        xml = archive.read(member)
        size = _ods_size(xml) if member.filename == ODS_CONTENT else _xlsx_size(xml, lengths)
        cells, text = cells + size[0], text + size[1]
        if cells > MOST_CELLS:
            raise too_many_cells(place)
        if text > MOST_UNPACKED_BYTES:
            raise too_large_unpacked(place.file)


def _xlsx_size(xml: bytes, lengths: dict[int, int]) -> tuple[int, int]:
    """The cells from A1 to the last row and column that hold anything, and the text in them."""
    rows, columns = 0, {b""}
    for found in _XLSX_FILLED_CELL.finditer(xml):
        rows = max(rows, int(found[2]))
        columns.add(found[1][:4])
    last = max(columns, key=lambda letters: (len(letters), letters))
    width = sum((letter - ord("@")) * 26**power for power, letter in enumerate(last[::-1]))
    return rows * width, sum(lengths.get(int(e[1]), 0) for e in _XLSX_STRING_USED.finditer(xml))


def _ods_size(xml: bytes) -> tuple[int, int]:
    """As for xlsx, summed over the sheets. One tag can stand for a million rows."""
    before = rows = columns = row = column = text = copies = end = 0
    height = 1
    for tag in _ODS_ROW_OR_CELL.finditer(xml):
        attributes = tag[2] or b""
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
        text += copies and copies * _ods_length(xml[end : tag.start()])
        copies, end = 0, tag.end()
        if tag[1] == b"table":
            before, rows, columns, row = before + rows * columns, 0, 0, 0
        elif tag[1] == b"table-row":
            row, column, height = row + repeats, 0, repeats
        else:
            column += repeats
            if b"value-type" in attributes:
                rows, columns, copies = row, max(columns, column), repeats * height
    return before + rows * columns, text + copies * _ods_length(xml[end:])


def _ods_length(cell: bytes) -> int:
    return len(cell.partition(b"</table:table-cell")[0]) + sum(map(int, _ODS_SPACES.findall(cell)))


class Formulas:
    """Marks each formula that was never calculated, so that it is refused wherever it is read."""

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
    def may_be_uncalculated(self) -> bool:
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
        repeats = _ODS_REPEATS.search(attributes)
        kept = b' table:number-columns-repeated="%s"' % repeats[1] if repeats else b""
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


def with_marks_kept(archive: zipfile.ZipFile, formulas: Formulas) -> bytes | None:
    """The workbook with those three things as plain text; None if it has none."""
    changed = {}
    for name in archive.namelist():
        if name == ODS_CONTENT:
            kept = formulas.marked_in_ods(_in_ods(xml := archive.read(name)))
        elif _XLSX_CONTENT.fullmatch(name):
            kept = formulas.marked_in_xlsx(_in_xlsx(xml := archive.read(name)))
        else:
            continue
        if kept != xml:
            changed[name] = kept
    return zipped(parts_of(archive) | changed) if changed else None


def _in_xlsx(xml: bytes) -> bytes:
    xml = _XLSX_RAISED_TEXT.sub(lambda found: found[1] + _raised(found[2]), xml)
    return _XLSX_ERROR.sub(rb"\1str", xml)


def _in_ods(xml: bytes) -> bytes:
    styles = set(_ODS_RAISED_STYLE.findall(xml))
    return _ODS_SPAN.sub(lambda f: f[1] + _raised(f[3]) if f[2] in styles else f[0], xml)


def _raised(text: bytes) -> bytes:
    return html.escape(html.unescape(text.decode(errors="replace")).translate(RAISED)).encode()
