"""Reads any mix of files into one case, and reports every error in them at once."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from railcst.case.case import Case
from railcst.case.consistency import inconsistencies, oddities
from railcst.case.expected import CONTRACT, Expected
from railcst.case.settling import Settled
from railcst.common.countries import country_code
from railcst.common.encodings import decode
from railcst.common.problems import InputError, Place, Problem, without_repeats
from railcst.common.words import quoted, suggest
from railcst.readers.delimited import read_delimited
from railcst.readers.eurostat import read_download
from railcst.readers.eurostat_formats import download_in, read_json_stat
from railcst.readers.grid import Grid
from railcst.readers.headings import find_heading
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.splitting import tables_in
from railcst.readers.table import TableReader
from railcst.readers.totals import without_totals_of_networks
from railcst.readers.uploads import Upload, gather
from railcst.readers.workbook import is_workbook, read_workbook

_WHAT_A_TABLE_NEEDS = (
    "A table needs a row of headings such as country, year and train_km, and the years go down "
    'its rows. "railcst data template" writes a workbook with them all.'
)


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
    intake = Intake(Layouts(expected), notes=list(notes))
    for part in parts:
        with intake.noting_errors():
            if isinstance(part, Upload):
                _read_upload(part, intake)
            elif not _read_grid(part, intake):
                raise InputError.of(part.place, "This is no table.", _WHAT_A_TABLE_NEEDS)
    tables = {name: tuple(rows) for name, rows in intake.rows.items()}
    case = Case.model_validate(tables | {"prefer": prefer, "suspects": intake.suspects})
    case, totals = without_totals_of_networks(case)
    if problems := intake.problems + objections_to(case, is_whole=not intake.problems):
        raise CaseError(without_repeats(problems), case)
    return case.model_copy(
        update={"notes": tuple(without_repeats([*intake.notes, *totals, *oddities(case)]))}
    )


def objections_to(case: Case, *, is_whole: bool) -> list[Problem]:
    settled = Settled(case)
    # A disagreement between two named sources may yet be settled by the rulebook.
    problems = [problem for problem, has_two_sources in settled.disputes if not has_two_sources]
    problems += inconsistencies(case, settled)
    rows = case.rows
    origins = sorted({name for row in rows for name in (row.source, row.place.file) if name})
    for name in case.prefer if is_whole else ():
        if name.casefold() not in map(str.casefold, origins):
            message = f"--prefer {quoted(name)} names neither a source nor a file of this case."
            problems.append(Problem(None, message, suggest(name, origins)))
    if is_whole and not rows:
        problems.append(Problem(None, "The case has no rows of data.", _WHAT_A_TABLE_NEEDS))
    return problems


def as_named_in(uploads: Sequence[Upload], name: str) -> str:
    for upload in uploads:
        if isinstance(upload.content, Path) and upload.content.resolve() == Path(name).resolve():
            return upload.name
    return name


def _read_upload(upload: Upload, intake: Intake) -> None:
    data, place = upload.read(), Place(upload.name)
    if is_workbook(data):
        grids = read_workbook(data, upload.name)
    elif (text := decode(data, is_known=country_code)).lstrip().startswith("{"):
        if download := read_json_stat(text, upload.name):
            return read_download(download, intake)
        grids = []
    elif text.count("\0") > 1:  # Not text at all.
        grids = []
    else:
        grids = [read_delimited(text, upload.name)]

    others = [grid.place for grid in grids if not _read_grid(grid, intake)]
    if len(others) == len(grids):
        if upload.is_named:
            raise InputError.of(place, "This file holds no table.", _WHAT_A_TABLE_NEEDS)
        others = [place]
    intake.notes += [Problem(other, "Passed over: it is no table.") for other in others]
    return None


def _read_grid(grid: Grid, intake: Intake) -> bool:
    """Whether it holds a table, sound or not."""
    if download := download_in(grid):
        with intake.noting_errors():
            read_download(download, intake)
    elif not sum(_read_table(table, intake) for table in tables_in(grid, intake.layouts)):
        return False
    if grid.is_hidden:
        fix = "Delete it if it should not count."
        intake.notes.insert(0, Problem(grid.place, "This sheet is hidden, but it is read.", fix))
    return True


def _read_table(grid: Grid, intake: Intake) -> bool:
    with intake.noting_errors():
        if not (heading := find_heading(grid, intake.layouts)):
            return False
        TableReader(grid, heading, intake).read()
    return True
