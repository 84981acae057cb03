"""Reads any mix of files into one case, and reports every error in them at once."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from railcst.case.case import Case
from railcst.case.consistency import inconsistencies, row_warnings
from railcst.case.expected import CONTRACT, Expected
from railcst.case.reconciling import Reconciled, publisher_of
from railcst.case.rows import AccidentRow
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Problem, without_repeats
from railcst.common.words import quoted, suggest
from railcst.readers import other_persons, totals
from railcst.readers.grid import Grid
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts
from railcst.readers.recognising import WHAT_A_TABLE_NEEDS, read_parts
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
    intake = Intake(Layouts(expected))
    intake.notes += notes
    read_parts(parts, intake)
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
    statistics = other_persons.summed_in_statistics(statistics, intake)
    for row in case.accidents:
        other_persons.sum_in_accident(row, case, intake)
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
        problems.append(Problem(None, "The case has no rows of data.", WHAT_A_TABLE_NEEDS))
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
