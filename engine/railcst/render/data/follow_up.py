"""The follow-up table: started as a new workbook, or carried on in the officer's own."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from lxml import etree
from xlsxwriter.utility import xl_rowcol_to_cell

from railcst.analysis.status import DATES, Item, measures_named
from railcst.case.rows import FollowUpRow
from railcst.common.problems import InputError, Place
from railcst.common.words import as_column, printable
from railcst.common.zips import parts_of, zipped
from railcst.readers.grid import Cell, Grid, Line
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.readers.workbook import read_workbook
from railcst.render.data.formats import Sheet, add_sheet, new_workbook
from railcst.rulebook.rulebook import Rulebook

FILE_NAME = "follow-up.xlsx"

_KEYS = ("country", "year", "category", "measure")
_COLUMNS = (*_KEYS, *DATES, "remarks")
_WIDTHS = (9, 7, 22, 36, 12, 12, 12, 50)
_HELP = {
    "sent": "The day on which the letter went.",
    "due": "The day by which the answer is due. Leave it empty if the rules set it, or if none is.",
    "received": "The day on which the answer came.",
}

Entry = Mapping[str, Any]


def follow_up_workbook(
    entries: Sequence[Entry], earlier: Upload | None, rulebook: Rulebook
) -> bytes:
    """The `earlier` workbook keeps every cell, and gains a row for each entry that it lacks."""
    if not earlier:
        return _new(_lacking(entries, [], rulebook))
    data = earlier.read()
    grid, heading = _table_in(earlier)
    held = read_case([grid]).follow_up if grid.lines[-1] != heading else ()
    lacking = _lacking(entries, [entry_of_row(row) for row in held], rulebook)
    try:
        return _with_rows(data, grid, heading, lacking) if lacking else data
    except (zipfile.BadZipFile, KeyError):
        message = "Rows cannot be added to this, as it is no xlsx workbook."
        raise InputError.of(Place(earlier.name), message, "Save it as .xlsx.") from None


def entry_of_item(item: Item, remarks: str) -> Entry:
    values = (*item.result.key, item.name)
    return dict(zip(_KEYS, values, strict=True)) | {"remarks": remarks}


def entry_of_row(row: FollowUpRow) -> Entry:
    return {name: getattr(row, name) for name in (*_KEYS, *DATES)}


def is_follow_up(upload: Upload) -> bool:
    """Whether it is an xlsx workbook with that table and no other."""
    is_xlsx = upload.name.lower().endswith(".xlsx")
    return is_xlsx and all(any(map(_is_heading, grid.lines)) for grid in _sheets(upload))


def holds_all_of(fuller: Upload, other: Upload) -> bool:
    """Whether it is the other workbook with more filled in."""
    own = [set(_named_cells(grid, line)) for grid in _sheets(fuller) for line in grid.lines]
    return all(
        any(set(_named_cells(grid, line)) <= each for each in own)
        for grid in _sheets(other)
        for line in grid.lines
    )


def _lacking(entries: Iterable[Entry], held: list[Entry], rulebook: Rulebook) -> list[Entry]:
    def covers(one: Entry, other: Entry) -> bool:
        names = [measures_named(e["measure"], rulebook) or [e["measure"]] for e in (one, other)]
        return (
            all(as_column(str(one[key])) == as_column(str(other[key])) for key in _KEYS[:-1])
            and set(names[1]) <= set(names[0])
            and all(other.get(key) in (None, one.get(key)) for key in DATES)
        )

    lacking: list[Entry] = []
    for entry in entries:
        if not any(covers(each, entry) for each in (*held, *lacking)):
            lacking.append(entry)
    return lacking


def _new(entries: Sequence[Entry]) -> bytes:
    with new_workbook(file := io.BytesIO()) as workbook:
        rows = [[None if name in DATES else e.get(name) for name in _COLUMNS] for e in entries]
        sheet = add_sheet(workbook, Sheet("follow-up", _COLUMNS, rows))
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        as_date = workbook.add_format({"num_format": "yyyy-mm-dd"})
        for at, (name, width) in enumerate(zip(_COLUMNS, _WIDTHS, strict=True)):
            sheet.set_column(at, at, width, as_date if name in DATES else None)
            if name in DATES:
                sheet.write_comment(0, at, _HELP[name])
                for row, entry in enumerate(entries, 1):
                    if entry.get(name):
                        sheet.write_datetime(row, at, entry[name], as_date)
    return file.getvalue()


def _sheets(upload: Upload) -> list[Grid]:
    return [e for e in read_workbook(upload.read(), Place(upload.name)).sheets if e.lines]


def _is_heading(line: Line) -> bool:
    return {as_column(str(cell)) for cell in line.cells} >= set(_KEYS)


def _named_cells(grid: Grid, line: Line) -> Iterator[tuple[Cell, Cell]]:
    heading = next(filter(_is_heading, grid.lines), grid.lines[0])
    return ((heading.cell(at), cell) for at, cell in enumerate(line.cells) if cell != "")


def _table_in(upload: Upload) -> tuple[Grid, Line]:
    for grid in _sheets(upload):
        if heading := next(filter(_is_heading, grid.lines), None):
            return grid, heading
    message = f"Rows cannot be added to this, as it lacks the headings {', '.join(_KEYS)}."
    raise InputError.of(Place(upload.name), message, "Put them back, or move the file elsewhere.")


def _with_rows(data: bytes, grid: Grid, heading: Line, entries: Sequence[Entry]) -> bytes:
    """Only the sheet's XML changes. A library that saves anew would drop formulas' results."""
    parts = parts_of(zipfile.ZipFile(io.BytesIO(data)))
    path = _path_of(grid.place.sheet, parts)
    sheet = _parsed(parts[path])
    rows = sheet.find("{*}sheetData")
    # A row that is only formatted gives way.
    while len(rows) and not rows[-1].xpath("./*/*"):
        rows.remove(rows[-1])
    last = max(grid.lines[-1].number, int(rows[-1].get("r", 0)))
    for number, entry in enumerate(entries, last + 1):
        row = _add(rows, "row", r=str(number))
        for at, name in enumerate(heading.cells):
            if value := entry.get(as_column(str(name))):
                _add_cell(row, xl_rowcol_to_cell(number - 1, at), value)
    etree.strip_elements(sheet, "{*}dimension")
    parts[path] = etree.tostring(sheet, encoding="UTF-8", xml_declaration=True, standalone=True)
    return zipped(parts, compress=True)


def _add_cell(row: Any, reference: str, value: str | int | date) -> None:
    if isinstance(value, int):
        _add(_add(row, "c", r=reference), "v").text = str(value)
    else:
        cell = _add(row, "c", r=reference, t="inlineStr")
        _add(_add(cell, "is"), "t").text = printable(str(value))


def _add(parent: Any, tag: str, **attributes: str) -> Any:
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag), attributes)


def _path_of(sheet: str, parts: Mapping[str, bytes]) -> str:
    book, links = (_parsed(parts[e]) for e in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"))
    (link,) = book.xpath("//*[local-name()='sheet'][@name=$name]/@*[local-name()='id']", name=sheet)
    (target,) = links.xpath("//*[@Id=$link]/@Target", link=link)
    return str(target[1:] if target.startswith("/") else f"xl/{target}")


def _parsed(part: bytes) -> Any:
    return etree.fromstring(part, etree.XMLParser(resolve_entities=False))
