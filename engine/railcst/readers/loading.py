"""Reads any mix of files into one case, and reports every error in them at once."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from railcst.case.case import Case
from railcst.case.consistency import inconsistencies, row_warnings
from railcst.case.expected import CONTRACT, Expected
from railcst.case.reconciling import Reconciled, publisher_of
from railcst.case.rows import AccidentRow
from railcst.common.encodings import decode_and_tell
from railcst.common.messages import Command, Option, advice
from railcst.common.problems import InputError, Place, Problem, without_repeats
from railcst.common.words import quoted, suggest
from railcst.readers import agency, totals
from railcst.readers.delimited import read_delimited
from railcst.readers.eurostat.json_stat import downloads_in_json
from railcst.readers.eurostat.reading import read_downloads
from railcst.readers.eurostat.spreadsheet import downloads_in_sheets
from railcst.readers.eurostat.text_tables import downloads_in_table
from railcst.readers.grid import NOT_CALCULATED, Grid
from railcst.readers.headings import find_heading, is_heading, is_our_own, tables_in
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.notation import not_calculated
from railcst.readers.official_journal.annex import read_annex
from railcst.readers.official_journal.page import is_page, read_page, without_archive
from railcst.readers.table import Table
from railcst.readers.uploads import Upload, gather
from railcst.readers.workbook import is_workbook, read_workbook
from railcst.readers.years_across import read_years_across

_WHAT_A_TABLE_NEEDS = advice(
    "A table needs a row of headings such as country, year and train_km. If the years go across "
    "its columns, its rows or its title must name the figure and the country. "
    "{template} writes a workbook with every table.",
    template=Command("data template"),
)
_SAVE_THE_PAGE = (
    "For the Official Journal, open the act's HTML text on EUR-Lex, and save that page."
)
_MOST_TITLES = 40


class CaseError(InputError):
    """It keeps the rows that could be read, so that a rulebook can add its own objections."""

    def __init__(self, problems: Iterable[Problem], partial: Case) -> None:
        super().__init__(problems)
        self.partial = partial


def load_case(
    *paths: str | PathLike[str], prefer: Iterable[str] = (), expected: Expected = CONTRACT
) -> Case:
    """Read files and folders as one case. `prefer` names sources or files. Raises InputError."""
    uploads, notes = gather(paths)
    return read_case(uploads, [as_named_in(uploads, name) for name in prefer], notes, expected)


def read_case(
    parts: Sequence[Upload | Grid],
    prefer: Sequence[str] = (),
    notes: Sequence[Problem] = (),
    expected: Expected = CONTRACT,
) -> Case:
    intake = Intake(Layouts(expected))
    intake.notes += notes
    _read_parts(parts, intake)
    case = _case_of(intake, prefer)
    if problems := intake.problems + objections_to(case, is_whole=not intake.problems):
        partial = {name: (*getattr(case, name), *rows) for name, rows in intake.unsound.items()}
        raise CaseError(without_repeats(problems), case.model_copy(update=partial))
    notes = without_repeats([*intake.notes, *row_warnings(case)])
    return case.model_copy(update={"notes": tuple(notes)})


def _case_of(intake: Intake, prefer: Sequence[str]) -> Case:
    """Some rows can be finished only when every table is known."""
    case = Case.model_validate(intake.rows | {"prefer": prefer, "suspects": intake.suspects})
    statistics = totals.without_totals_of_networks(case, intake)
    statistics = totals.statistics_with_others_summed(statistics, intake)
    for row in case.accidents:
        totals.sum_the_others_of(row, case, intake)
        _check_the_type_of(row, case, intake)
    return case.model_copy(update={"statistics": tuple(statistics)})


def _check_the_type_of(row: AccidentRow, case: Case, intake: Intake) -> None:
    """Only a register's accidents are counted by type, so any other list may use its own words."""
    typed, column = row.attributes.get("type"), intake.layouts.attributes.get("type")
    if not (typed and column and column.choices) or typed in column.choices:
        return
    message, fix = f"{quoted(typed)} is not a type of accident.", suggest(typed, column.choices)
    if case.is_registered(row):
        intake.refuse(row.cell("type"), message, fix)
    elif not row.only_investigated:
        intake.note(row.cell("type"), f"Passed over: {message}", fix)
    del row.attributes["type"]


def objections_to(case: Case, *, is_whole: bool) -> list[Problem]:
    """`is_whole` is false where some rows could not be read."""
    reconciled = Reconciled(case)
    problems = [each.problem for each in reconciled.disputes if not each.is_for_the_rules]
    problems += inconsistencies(case, reconciled)
    if is_whole and not case.rows:
        problems.append(Problem(None, "The case has no rows of data.", _WHAT_A_TABLE_NEEDS))
    for name in case.prefer if is_whole else ():
        origins = {n for r in case.rows for n in (r.source, publisher_of(r), r.place.file) if n}
        if name.casefold() not in map(str.casefold, origins):
            message = advice(
                "{option} names neither a source nor a file of this case.",
                option=Option("prefer", quoted(name)),
            )
            problems.append(Problem(None, message, suggest(name, sorted(origins))))
    return problems


def as_named_in(uploads: Sequence[Upload], name: str) -> str:
    for upload in uploads:
        if isinstance(upload.content, Path) and upload.content.resolve() == Path(name).resolve():
            return upload.name
    return name


def _read_parts(parts: Sequence[Upload | Grid], intake: Intake) -> None:
    contents = _Contents(intake)
    for part in parts:
        with intake.noting_errors():
            if isinstance(part, Upload):
                contents.read_file(part)
            elif not contents.read_sheet(part, [part]):
                raise InputError.of(part.place, "This is no table.", _WHAT_A_TABLE_NEEDS)
    agency.read_sheets(contents.agency_sheets, intake)


class _Contents:
    """Hands each file or sheet to its reader. Each method says whether it found a table."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        #: These wait, since a later file may add to the Agency's codes.
        self.agency_sheets: list[Grid] = []

    def read_file(self, upload: Upload) -> None:
        data, place, warnings = upload.read(), Place(upload.name), list[tuple[str, str]]()
        fix: str = _WHAT_A_TABLE_NEEDS
        if is_workbook(data):
            is_read = self._read_sheets(read_workbook(data, place, warnings))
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
        tops = enumerate(grid.lines[:_MOST_TITLES])
        if own := [at for at, line in tops if is_our_own(line, self.intake.layouts)]:
            self._read_table(replace(grid, lines=grid.lines[own[0] :]))
        elif agency.is_the_agencys(grid):
            self.agency_sheets.append(grid)
        elif not (
            read_downloads(downloads_in_table(grid), self.intake)
            or self._read_tables(grid, whole_file)
        ):
            return False
        if grid.is_hidden:
            fix = "Delete it if it should not count."
            self.intake.warn(grid.place, "This sheet is hidden, but it is read.", fix)
        return True

    def _read_tables(self, grid: Grid, whole_file: Sequence[Grid]) -> bool:
        """A sheet may hold tables of several layouts, one below another."""
        layouts = self.intake.layouts
        rest = read_annex(grid, whole_file, self.intake) or grid
        rest = read_years_across(rest, whole_file, self.intake) or rest
        if rest is grid or any(is_heading(line, layouts) for line in rest.lines):
            return sum(map(self._read_table, tables_in(rest, layouts))) > 0 or rest is not grid
        return True

    def _read_table(self, grid: Grid) -> bool:
        with self.intake.noting_errors():
            if not (heading := find_heading(grid, self.intake.layouts)):
                return False
            Table(heading, self.intake).read()
        return True
