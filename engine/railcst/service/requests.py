"""What a request may hold, and what an error looks like."""

from decimal import Decimal
from typing import Annotated, Literal

from fastapi import UploadFile
from pydantic import BaseModel, ConfigDict, Field, FiniteFloat

from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import printable
from railcst.readers.grid import MOST_CELLS, Cell, Grid, Line, tidy, too_many_cells
from railcst.readers.uploads import Upload

Table = Literal["statistics", "nrvs", "csts", "accidents", "history", "networks"]
JsonCell = str | bool | int | FiniteFloat | None
Names = Annotated[list[str], Field(max_length=300)]

_EXAMPLE = {
    "statistics": [
        {
            "country": "XE",
            "year": 2023,
            "train_km": 50_000_000,
            "employees_killed": 1,
            "employees_seriously_injured": 0,
        }
    ],
    "nrvs": [
        {
            "country": "XE",
            "indicator": "2",
            "nrv": 21,
            "from_year": 2012,
            "basis_from": 2004,
            "basis_to": 2009,
        }
    ],
}


class Options(BaseModel):
    """As the options of `railcst assess`."""

    model_config = ConfigDict(extra="forbid")

    year: int | str | None = Field(None, description='A year, or a range such as "2018-2025".')
    country: Names = []
    rules: str | None = Field(None, description="A name from /rulebooks.")
    reading: Names | None = Field(None, description="Names from /rulebooks.")
    prefer: Names = []


class JsonCase(Options):
    case: dict[Table, list[dict[str, JsonCell]]] = Field(
        description="Each table as a list of rows, keyed by column. The example is invented.",
        examples=[_EXAMPLE],
    )

    def parts(self) -> list[Grid]:
        return [_grid(name, rows) for name, rows in self.case.items() if rows]


class FilesCase(Options):
    files: list[UploadFile] = Field(description="Workbooks, CSV files or Eurostat downloads.")

    def parts(self) -> list[Upload]:
        named = [(printable(each.filename or "upload")[-200:], each) for each in self.files]
        if not (uploads := [Upload(name, each.file.read()) for name, each in named if each.size]):
            raise InputError.of(None, "No file was sent, or it is empty.", "Choose your files.")
        return uploads


class ErrorEntry(BaseModel):
    where: str = Field(description="The file or table, the sheet, the row and the column.")
    message: str
    fix: str

    @classmethod
    def of(cls, problem: Problem) -> "ErrorEntry":
        where, message, fix = map(
            printable, (str(problem.where or ""), problem.message, problem.fix)
        )
        return cls(where=where, message=message, fix=fix)


class Errors(BaseModel):
    errors: list[ErrorEntry]
    count: int = Field(description="All that were found; the list is capped.")


def _grid(table: str, rows: list[dict[str, JsonCell]]) -> Grid:
    """Rows count from 1. They go through the same reader as a workbook's."""
    headings = list(dict.fromkeys(key for row in rows for key in row))
    if len(headings) * len(rows) > MOST_CELLS:
        raise too_many_cells(Place(table))
    lines = [Line(n, [_cell(row.get(key)) for key in headings]) for n, row in enumerate(rows, 1)]
    filled = [line for line in lines if line.cells.count("") < len(headings)]
    return Grid(Place(table), [Line(0, [tidy(key) for key in headings]), *filled], delimiter=",")


def _cell(value: JsonCell) -> Cell:
    if isinstance(value, bool):
        return "yes" if value else "no"
    # A float's repr is the shortest decimal that gives it, and so the one that was sent.
    return Decimal(repr(value)) if isinstance(value, int | float) else tidy(value or "")
