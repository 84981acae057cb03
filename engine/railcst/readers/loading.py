"""Reads any mix of files into one case, and reports every error in them at once."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from railcst.case.case import Case
from railcst.case.consistency import inconsistencies, row_warnings
from railcst.case.expected import CONTRACT, Expected
from railcst.case.reconciling import Reconciled, publisher_of
from railcst.common.problems import InputError, Problem, without_repeats
from railcst.common.words import quoted, suggest
from railcst.readers.contents import WHAT_A_TABLE_NEEDS, Contents
from railcst.readers.grid import Grid
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.totals import without_totals_of_networks
from railcst.readers.uploads import Upload, gather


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
    contents = Contents(intake)
    for part in parts:
        contents.read(part)
    contents.finish()
    tables = {name: tuple(rows) for name, rows in intake.rows.items()}
    case = Case.model_validate(tables | {"prefer": prefer, "suspects": intake.suspects})
    case, totals = without_totals_of_networks(case)
    if problems := intake.problems + objections_to(case, is_whole=not intake.problems):
        partial = {name: (*getattr(case, name), *rows) for name, rows in intake.unsound.items()}
        raise CaseError(without_repeats(problems), case.model_copy(update=partial))
    notes = without_repeats([*intake.notes, *totals, *row_warnings(case)])
    return case.model_copy(update={"notes": tuple(notes)})


def objections_to(case: Case, *, is_whole: bool) -> list[Problem]:
    reconciled = Reconciled(case)
    # A disagreement between two named sources may yet be reconciled by the rulebook.
    problems = [problem for problem, has_two_sources in reconciled.disputes if not has_two_sources]
    problems += inconsistencies(case, reconciled)
    rows = case.rows
    origins = sorted(
        {name for r in rows for name in (r.source, publisher_of(r), r.place.file) if name}
    )
    for name in case.prefer if is_whole else ():
        if name.casefold() not in map(str.casefold, origins):
            message = f"--prefer {quoted(name)} names neither a source nor a file of this case."
            problems.append(Problem(None, message, suggest(name, origins)))
    if is_whole and not rows:
        problems.append(Problem(None, "The case has no rows of data.", WHAT_A_TABLE_NEEDS))
    return problems


def as_named_in(uploads: Sequence[Upload], name: str) -> str:
    for upload in uploads:
        if isinstance(upload.content, Path) and upload.content.resolve() == Path(name).resolve():
            return upload.name
    return name
