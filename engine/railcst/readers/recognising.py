"""Tells what each file and sheet holds, and hands it to its reader."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from railcst.common.encodings import decode_and_tell
from railcst.common.messages import Command, advice
from railcst.common.problems import InputError, Place
from railcst.common.zips import ZIP
from railcst.readers import agency
from railcst.readers.delimited import read_delimited
from railcst.readers.eurostat.json_stat import downloads_in_json
from railcst.readers.eurostat.reading import read_downloads
from railcst.readers.eurostat.spreadsheet import downloads_in_sheets
from railcst.readers.eurostat.text_tables import downloads_in_table, heads_a_download
from railcst.readers.grid import NOT_CALCULATED, Grid, Line
from railcst.readers.headings import (
    find_heading,
    heads_a_reply,
    is_heading,
    is_like_a_row,
    tables_in,
)
from railcst.readers.intake import Intake
from railcst.readers.notation import not_calculated
from railcst.readers.official_journal.annex import read_annex
from railcst.readers.official_journal.page import is_page, read_page, without_archive
from railcst.readers.table import Table
from railcst.readers.uploads import Upload
from railcst.readers.years_across import read_years_across

WHAT_A_TABLE_NEEDS = advice(
    "A table needs a row of headings such as country, year and train_km. If the years go across "
    "its columns, its rows or its title must name the figure and the country. "
    "{template} writes a workbook with every table.",
    template=Command("data template"),
)
_SAVE_THE_PAGE = (
    "For the Official Journal, open the act's HTML text on EUR-Lex, and save that page."
)
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_parts(parts: Sequence[Upload | Grid], intake: Intake) -> None:
    router = _Router(intake)
    for part in parts:
        with intake.noting_errors():
            if isinstance(part, Upload):
                router.read_file(part)
            elif not router.read_sheet(part, [part]):
                raise InputError.of(part.place, "This is no table.", WHAT_A_TABLE_NEEDS)
    agency.read_sheets(router.agency_sheets, intake)


class _Router:
    """Hands each file or sheet to its reader. Each method says whether it found a table."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        #: These wait, since a later file may add to the Agency's codes.
        self.agency_sheets: list[Grid] = []

    def read_file(self, upload: Upload) -> None:
        data, place, warnings = upload.read(), Place(upload.name), list[tuple[str, str]]()
        fix: str = WHAT_A_TABLE_NEEDS
        if data.startswith((ZIP, _OLD_OFFICE)):
            from railcst.readers.workbook import read_workbook  # CSV starts faster without it.

            sheets, may_be_uncalculated = read_workbook(data, place)
            is_read = self._read_sheets(sheets)
            message = "A program may have written this workbook without calculating its formulas."
            warnings += [(message, not_calculated().fix)] if may_be_uncalculated else []
        elif data.startswith(b"%PDF"):
            is_read, fix = False, f"A PDF is not read. {_SAVE_THE_PAGE}"
        else:
            text, guess = decode_and_tell(without_archive(data))
            if is_page(text):
                is_read, fix = self._read_page(text, upload), _SAVE_THE_PAGE
            else:
                is_read = self._read_text(text, place)
                resave = 'If that is garbled, save the file as "CSV UTF-8" or as .xlsx.'
                warnings += [(guess, resave)] if guess else []
        if is_read:
            for warning in warnings:
                self.intake.warn(place, *warning)
        elif upload.is_named:
            raise InputError.of(place, "This file holds no table that is read.", fix)
        else:
            self.intake.note(place, "Passed over: it is no table.")

    def _read_page(self, text: str, upload: Upload) -> bool:
        """Only an annex is read from a page. A report is a page too, and may be a huge one."""
        try:
            page = read_page(text, Place(upload.name))
        except InputError:
            if upload.is_named:
                raise
            return False
        return read_annex(page, [], self.intake) is not None

    def _read_text(self, text: str, place: Place) -> bool:
        if text.lstrip().startswith("{"):
            return read_downloads(downloads_in_json(text, place), self.intake)
        is_binary = text.count("\0") > 1
        return not is_binary and self._read_sheets([read_delimited(text, place)])

    def _read_sheets(self, grids: Sequence[Grid]) -> bool:
        downloads, rest = downloads_in_sheets(grids)
        is_read = read_downloads(downloads, self.intake)
        others = [grid for grid in rest if not self.read_sheet(grid, grids)]
        is_read |= len(others) < len(rest)
        for grid in others:
            if any(NOT_CALCULATED in line.cells for line in grid.lines):
                message = "Passed over: it shows no table, and its formulas were never calculated."
                self.intake.warn(grid.place, message, not_calculated().fix)
            elif is_read:
                self.intake.note(grid.place, "Passed over: it is no table.")
        return is_read

    def read_sheet(self, grid: Grid, whole_file: Sequence[Grid]) -> bool:
        if own := self._from_heading(grid, lambda line: heads_a_reply(line, self.intake.layouts)):
            self._read_table(own)
        elif own := self._from_heading(grid, agency.heads_indicators_or_codes):
            self.agency_sheets.append(own)
        elif own := self._from_heading(grid, heads_a_download):
            read_downloads(downloads_in_table(own), self.intake)
        elif not self._read_tables(grid, whole_file):
            return False
        if grid.is_hidden:
            fix = "Delete it if it should not count."
            self.intake.warn(grid.place, "This sheet is hidden, but it is read.", fix)
        return True

    def _from_heading(self, grid: Grid, is_sought: Callable[[Line], bool]) -> Grid | None:
        """The grid from such a heading down. Any table above that is read by itself."""
        start = next((at for at, line in enumerate(grid.top) if is_sought(line)), None)
        if start is None:
            return None
        above = replace(grid, lines=grid.lines[:start])
        if any(map(is_like_a_row, above.lines)) and not self._read_tables(above, [above]):
            self._pass_over(above)
        return replace(grid, lines=grid.lines[start:])

    def _pass_over(self, rest: Grid) -> None:
        if line := next(filter(is_like_a_row, rest.lines), None):
            fix = "If they should count, give them a sheet of their own, with headings."
            self.intake.note(rest.at(line), "Passed over: figures in no table that is read.", fix)

    def _read_tables(self, grid: Grid, whole_file: Sequence[Grid]) -> bool:
        """A sheet may hold tables of several layouts, one below another."""
        layouts = self.intake.layouts
        rest = read_annex(grid, whole_file, self.intake) or grid
        rest = read_years_across(rest, whole_file, self.intake) or rest
        if rest is grid or any(is_heading(line, layouts) for line in rest.lines):
            return sum(map(self._read_table, tables_in(rest, layouts))) > 0 or rest is not grid
        self._pass_over(rest)
        return True

    def _read_table(self, grid: Grid) -> bool:
        with self.intake.noting_errors():
            if not (heading := find_heading(grid, self.intake)):
                return False
            Table(heading).read()
        return True
