"""Tells what a file or a sheet holds, and hands it to the reader for that."""

from collections.abc import Sequence

from railcst.common.encodings import decode_and_tell
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import quoted
from railcst.readers.agency.codes import heading_of_codes, read_codes, shipped_codes
from railcst.readers.agency.workbook import heading_of_indicators, read_indicators
from railcst.readers.delimited import read_delimited
from railcst.readers.eurostat.download import Download
from railcst.readers.eurostat.json_stat import download_in_json
from railcst.readers.eurostat.spreadsheet import downloads_in_sheets
from railcst.readers.eurostat.text_tables import downloads_in_table
from railcst.readers.grid import NOT_CALCULATED, Grid
from railcst.readers.headings import find_heading, is_heading
from railcst.readers.intake import Intake
from railcst.readers.notation import not_calculated
from railcst.readers.official_journal.annex import read_annex
from railcst.readers.official_journal.page import (
    declared_text,
    is_page,
    read_page,
)
from railcst.readers.splitting import tables_in
from railcst.readers.table import TableReader
from railcst.readers.uploads import OLD_OFFICE, ZIP, Upload
from railcst.readers.years_across import read_years_across

WHAT_A_TABLE_NEEDS = (
    "A table needs a row of headings such as country, year and train_km. If the years go across "
    "its columns, its rows or its title must name the figure and the country. "
    '"railcst data template" writes a workbook with every table.'
)
_SAVE_THE_PAGE = (
    "For the Official Journal, open the act's HTML text on EUR-Lex, and save that page."
)


class Contents:
    """Reads the parts of one case into an intake. `finish` must follow the last."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        #: The Agency's sheets wait, by file, since a later file may add to its codes.
        self._indicators: dict[str, list[Grid]] = {}
        self._codes: list[Grid] = []

    def read(self, part: Upload | Grid) -> None:
        with self.intake.noting_errors():
            if isinstance(part, Upload):
                self._read_upload(part)
            elif not self._read_grid(part, [part]):
                raise InputError.of(part.place, "This is no table.", WHAT_A_TABLE_NEEDS)

    def finish(self) -> None:
        if not self._indicators and not self._codes:
            return
        codes = read_codes([shipped_codes(), *self._codes], self.intake)
        for sheets in self._indicators.values():
            with self.intake.noting_errors():
                read_indicators(sheets, codes, self.intake)
        if not self._indicators:
            message = "Passed over: these are codes, but the case has no workbook of the Agency's."
            self.intake.notes += [Problem(each.place, message) for each in self._codes]

    def _read_upload(self, upload: Upload) -> None:
        data, place, advice = upload.read(), Place(upload.name), WHAT_A_TABLE_NEEDS
        notes: list[Problem] = []
        if data.startswith((ZIP, OLD_OFFICE)):
            from railcst.readers.workbook import read_workbook  # Slow to load.

            is_read = self._read_sheets(read_workbook(data, upload.name, notes))
        elif data.startswith(b"%PDF"):
            is_read, advice = False, f"A PDF is not read. {_SAVE_THE_PAGE}"
        else:
            text, guess = decode_and_tell(data)
            if is_page(text):
                text = (guess and declared_text(data)) or text
                is_read, advice = self._read_page(text, upload), _SAVE_THE_PAGE
            else:
                is_read = self._read_text(text, upload.name)
                notes += [_guessed(place, *guess)] if guess else []
        if is_read:
            self.intake.notes[:0] = notes
        elif upload.is_named:
            raise InputError.of(place, "This file holds no table that is read.", advice)
        else:
            self.intake.notes.append(Problem(place, "Passed over: it is no table."))

    def _read_page(self, text: str, upload: Upload) -> bool:
        """Only an annex is read from a page. A report is a page too, and may be a huge one."""
        try:
            page = read_page(text, upload.name)
        except InputError:
            if upload.is_named:
                raise
            return False
        return read_annex(page, [], self.intake) is not None

    def _read_text(self, text: str, name: str) -> bool:
        if text.lstrip().startswith("{"):
            download = download_in_json(text, name)
            return self._read_downloads([download] if download else [])
        is_binary = text.count("\0") > 1
        return not is_binary and self._read_sheets([read_delimited(text, name)])

    def _read_sheets(self, grids: Sequence[Grid]) -> bool:
        """Whether any of them holds a table, sound or not."""
        downloads, rest = downloads_in_sheets(grids)
        self._read_downloads(downloads)
        others = [grid for grid in rest if not self._read_grid(grid, grids)]
        is_read = bool(downloads) or len(others) < len(rest)
        for grid in others:
            if any(NOT_CALCULATED in line.cells for line in grid.lines):
                message = "Passed over: it shows no table, and its formulas were never calculated."
                self.intake.notes.insert(0, Problem(grid.place, message, not_calculated().fix))
            elif is_read:
                self.intake.notes.append(Problem(grid.place, "Passed over: it is no table."))
        return is_read

    def _read_downloads(self, downloads: Sequence[Download]) -> bool:
        if not downloads:
            return False
        from railcst.readers.eurostat.reading import read_download  # Slow to load.

        for download in downloads:
            with self.intake.noting_errors():
                read_download(download, self.intake)
        return True

    def _read_grid(self, grid: Grid, whole_file: Sequence[Grid]) -> bool:
        if heading_of_indicators(grid):
            self._indicators.setdefault(grid.place.file, []).append(grid)
        elif heading_of_codes(grid):
            self._codes.append(grid)
        elif not (
            self._read_downloads(downloads_in_table(grid)) or self._read_tables(grid, whole_file)
        ):
            return False
        if grid.is_hidden:
            message, fix = (
                "This sheet is hidden, but it is read.",
                "Delete it if it should not count.",
            )
            self.intake.notes.insert(0, Problem(grid.place, message, fix))
        return True

    def _read_tables(self, grid: Grid, whole_file: Sequence[Grid]) -> bool:
        """A sheet may hold tables of several layouts, one below another."""
        rest = read_annex(grid, whole_file, self.intake) or grid
        rest = read_years_across(rest, whole_file, self.intake) or rest
        if rest is grid or any(is_heading(line, self.intake.layouts) for line in rest.lines):
            tables = tables_in(rest, self.intake.layouts)
            return sum(map(self._read_table, tables)) > 0 or rest is not grid
        return True

    def _read_table(self, grid: Grid) -> bool:
        with self.intake.noting_errors():
            if not (heading := find_heading(grid, self.intake.layouts)):
                return False
            TableReader(grid, heading, self.intake).read()
        return True


def _guessed(place: Place, encoding: str, example: str) -> Problem:
    message = f"The encoding was guessed to be {encoding}, which gives {quoted(example)}."
    return Problem(place, message, 'If that is garbled, save the file as "CSV UTF-8" or as .xlsx.')
