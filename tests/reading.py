"""Builders for the tests of the readers. Every figure made with them is invented."""

import io
from dataclasses import replace

import pytest
import xlsxwriter

import railcst
from railcst.case.expected import CONTRACT, AdoptedSet
from railcst.case.reconciling import Reconciled
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from support import FIXTURES

FAULTS = FIXTURES / "faults/files"
SETS = (
    AdoptedSet("first set", ("2010/409",), range(2004, 2008), 2010),
    AdoptedSet("second set", ("2012/226",), range(2004, 2010), 2012),
    AdoptedSet("amended set", ("2012/226", "2013/753"), range(2004, 2010), 2014, "from 2014"),
)
EXPECTED = replace(CONTRACT, adopted_sets=SETS)


def read(content, name="1.csv", prefer=(), **others):
    """`others` are further files, each named after its keyword."""
    files = {name: content} | {f"{key}.csv": each for key, each in others.items()}
    uploads = [Upload(n, c.encode() if isinstance(c, str) else c) for n, c in files.items()]
    return read_case(uploads, prefer, expected=EXPECTED)


def figures(case):
    return {
        (country, year, column): figure.value
        for country, years in Reconciled(case).figures.items()
        for year, networks in years.items()
        for column, figure in networks[""].items()
    }


def flags(case):
    return {
        (row.country, row.year, column): marks
        for row in case.statistics
        for column in row.figures
        if (marks := row.flags_on(column))
    }


def notes(case):
    return "\n".join(map(str, case.notes))


def refusal(*arguments, **keywords):
    with pytest.raises(railcst.InputError) as caught:
        read(*arguments, **keywords)
    return str(caught.value)


def workbook(sheets):
    """`sheets` has the rows of each, by its name. Text that starts with = is a formula."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()
