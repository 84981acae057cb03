"""The annex's tables: NRVs with a column for each indicator, and CSTs with a row for each."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from railcst.case.expected import AdoptedSet
from railcst.case.rows import BadValue
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import counted, listed, year_spans
from railcst.readers.figures import Measure, decimal_marks, read_figure
from railcst.readers.grid import Grid
from railcst.readers.headings import columns_of_tables
from railcst.readers.intake import Intake
from railcst.readers.layouts import CSTS, NRVS
from railcst.readers.notation import COMMA
from railcst.readers.official_journal.adopted import adopted_set, texts_of
from railcst.readers.official_journal.tables import CST, Printed, Tables

_TITLE_LINES = 100


def read_annex(grid: Grid, whole_file: Sequence[Grid], intake: Intake) -> Grid | None:
    """Returns the lines that belong to other tables; or None if it has no table of this kind."""
    problems_before = len(intake.problems)
    tables = Tables(grid, intake)
    if not tables.values and len(intake.problems) == problems_before:
        return None
    rest = replace(grid, lines=[line for line in grid.lines if line.number not in tables.taken])
    adopted = None
    if any(not each.years for each in tables.values):
        others = [text for each in whole_file for text in texts_of(each.lines[:_TITLE_LINES])]
        try:
            sets = intake.layouts.expected.adopted_sets
            adopted = adopted_set(grid.place, texts_of(grid.lines), others, sets)
        except InputError as error:
            if columns_of_tables(whole_file, intake.layouts):
                # Beside the user's own tables, an annex with no title was kept for reference.
                del intake.problems[problems_before:]
                intake.notes += [
                    replace(e, message=f"Passed over. {e.message}") for e in error.problems
                ]
                return rest
            intake.problems += error.problems
    # One mark holds for the whole annex, since a table may have no value that shows it.
    mark = decimal_marks({"": [each.cell for each in tables.values]}, grid.delimiter)[""]
    read = [each for each in tables.values if _add(each, mark, adopted, intake)]
    if adopted:
        intake.notes.append(_summary(grid.place, read, len(tables.values), adopted))
    if mark == COMMA:
        _check_commas(read, intake)
    return rest


def _add(printed: Printed, mark: str | None, adopted: AdoptedSet | None, intake: Intake) -> bool:
    """Whether it has a value."""
    layout, column = (CSTS, "cst") if printed.kind == CST else (NRVS, "nrv")
    try:
        value = read_figure(printed.cell, Measure(column, False, printed.factor), mark)
    except BadValue as refusal:
        intake.refuse(printed.place, refusal)
        return False
    if value is None or intake.is_hopeless:
        return False
    values: dict[str, Any] = {"country": printed.country, "indicator": printed.indicator}
    if printed.years:
        values |= printed.years
    elif adopted:
        basis = {"basis_from": adopted.basis[0], "basis_to": adopted.basis[-1]}
        values |= basis | {"from_year": adopted.from_year, "source": adopted.name}
    values = {name: each for name, each in values.items() if name in layout.columns and each}
    values[column] = value
    add = intake.add if values.keys() >= {*layout.required} else intake.add_unsound
    headings = dict.fromkeys((column, "indicator"), printed.place.column)
    add(layout.name, printed.place._replace(column=""), headings, values)
    return True


def _summary(place: Place, read: list[Printed], printed: int, adopted: AdoptedSet) -> Problem:
    nrvs = [each for each in read if each.kind != CST]
    states = counted(len({each.country for each in nrvs}), "state")
    indicators = listed(dict.fromkeys(each.indicator for each in nrvs))
    of = f" (indicators {indicators}; {states})" if nrvs else ""
    unset = (
        f" No value is printed in {counted(printed - len(read), 'cell')}."
        if printed > len(read)
        else ""
    )
    message = (
        f"Read as {adopted.name}: {counted(len(nrvs), 'NRV')}{of} and "
        f"{counted(len(read) - len(nrvs), 'CST')}, which rest on {year_spans(adopted.basis)} "
        f"and apply from {adopted.from_year}.{unset}"
    )
    return Problem(place, message, adopted.reading and f"Reading: {adopted.reading}")


def _check_commas(read: list[Printed], intake: Intake) -> None:
    """An English spreadsheet keeps "37,30" as text, but takes "0,318" for the number 318."""
    numbers = {each.place: each.cell for each in read if isinstance(each.cell, Decimal)}
    whole = {place: number for place, number in numbers.items() if number == int(number)}
    fix = "Format the cells as text and paste again, or pass the saved page instead."
    problems = [
        Problem(place, f"The spreadsheet may have taken a decimal comma out of {number}.", fix)
        for place, number in whole.items()
    ]
    # A number with decimals shows that the spreadsheet knows the comma, or that someone mended it.
    if len(whole) == len(numbers):
        intake.problems += problems
    elif 2 * len(numbers) < len(read):
        intake.notes[:0] = problems
