"""What a request may hold, and how its JSON is read."""

import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat, ValidationError

from railcst.common.problems import InputError, Place, Problem
from railcst.common.sampling import USUAL_RUNS
from railcst.readers.grid import MOST_CELLS, MOST_ROWS, Cell, Grid, Line, tidy, too_many_cells
from railcst.service.limits import refusal

Table = Literal["statistics", "nrvs", "csts", "accidents", "history", "networks"]
JsonCell = str | bool | int | FiniteFloat | None
Names = Annotated[list[str], Field(max_length=300)]
Rows = Annotated[list[dict[str, JsonCell]], Field(max_length=MOST_ROWS)]

_SIDE = "A rulebook in place of `rules`, or a reading or proposal to lay over it."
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

    year: int | str | None = Field(
        default=None, description='A year, or a range such as "2018-2025".'
    )
    country: Names = []
    rules: str | None = Field(default=None, description="A name from /rulebooks.")
    reading: list[str] | None = Field(
        default=None, max_length=300, description="Names from /rulebooks."
    )
    proposal: list[str] | None = Field(default=None, max_length=300, description="Likewise.")
    prefer: Names = []


class OutlookOptions(Options):
    """As `railcst outlook`."""

    category: Names = []
    runs: int = Field(default=USUAL_RUNS, ge=1)
    seed: int = Field(default=0, ge=0)


class CompareOptions(Options):
    """As `railcst rules compare`. A proposal and the amendment apply to the later side alone."""

    before: str | None = Field(default=None, description=_SIDE)
    after: str | None = Field(default=None, description=_SIDE)
    amendment: str | None = Field(default=None, description="The text of a proposal's file.")
    recalculate_nrvs: int | None = Field(default=None, description="Each side sets its own then.")


class JsonCase(Options):
    case: dict[Table, Rows] = Field(
        description="Each table as a list of rows, keyed by column. The example is invented.",
        examples=[_EXAMPLE],
    )

    def parts(self) -> list[Grid]:
        return [_grid(name, rows) for name, rows in self.case.items() if rows]


# Strict, since a form sends every number as text but JSON has types: true is no seed.
class JsonOutlook(JsonCase, OutlookOptions, strict=True):
    pass


class JsonCompare(JsonCase, CompareOptions, strict=True):
    pass


Body = TypeVar("Body", bound=JsonCase)


def read_json(model: type[Body], body: bytes) -> Body:
    try:
        return model.model_validate(json.loads(body))
    except json.JSONDecodeError as error:
        fault = {"loc": ("body", error.pos), "msg": "JSON decode error"}
        raise malformed([fault]) from None
    except ValidationError as error:
        faults = error.errors(include_url=False, include_input=False)
        raise malformed({"loc": ("body", *e["loc"]), "msg": e["msg"]} for e in faults) from None
    except (ValueError, RecursionError):
        raise refusal(400, "The body cannot be read as JSON.", "Send JSON in UTF-8.") from None


def malformed(faults: Iterable[Mapping[str, Any]]) -> InputError:
    """The error for what pydantic has found."""
    return InputError(map(_problem, faults))


def _problem(fault: Mapping[str, Any]) -> Problem:
    match fault["loc"]:
        case ("body", "case", str(table), int(row), str(column), *_):
            place = Place(table, row=row + 1, column=column)
            return Problem(
                place, "This is not a cell.", "Give text, a number, true, false or null."
            )
    return Problem(Place(".".join(map(str, fault["loc"]))), f"{fault['msg']}.", "See openapi.json.")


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
