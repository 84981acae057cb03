"""What a program may send, and the work that answers it with the JSON of a command."""

import json
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat, ValidationError, create_model
from starlette.responses import Response

from railcst.commands.request import Request
from railcst.common.problems import InputError, Place, Problem
from railcst.readers.grid import MOST_CELLS, MOST_ROWS, Cell, Grid, Line, tidy, too_many_cells
from railcst.readers.uploads import Upload
from railcst.service.job import Context, ServedJob
from railcst.service.limits import refusal
from railcst.service.responses import field_words, result, worded

Table = Literal["statistics", "nrvs", "csts", "accidents", "history", "networks"]
JsonCell = str | bool | int | FiniteFloat | None
Rows = Annotated[list[dict[str, JsonCell]], Field(max_length=MOST_ROWS)]

_ON_A_CASE = ("year", "country", "rules", "reading", "proposal", "prefer")
_SIDE = "A rulebook in place of `rules`, or a reading or proposal to lay over it."
#: For the fields of a request that mean something else on the command line.
_DESCRIPTIONS = {
    "country": "Codes or names.",
    "rules": "A name from /rulebooks.",
    "reading": "Names from /rulebooks.",
    "proposal": "Names from /rulebooks. In a comparison they apply to the later side alone.",
    "category": "Such as employees.",
    "before": _SIDE,
    "after": _SIDE,
}
_EXAMPLE = """{
  "statistics": [{"country": "XE", "year": 2023, "train_km": 50000000,
                  "employees_killed": 1, "employees_seriously_injured": 0}],
  "nrvs": [{"country": "XE", "indicator": "2", "nrv": 21,
            "from_year": 2012, "basis_from": 2004, "basis_to": 2009}]
}"""


class Route(NamedTuple):
    command: str
    #: In the names of its schemas.
    title: str
    fields: tuple[str, ...]

    def model(self, kind: str, *, strict: bool = False, **more: Any) -> type[BaseModel]:
        """Those fields of the one request that this route takes, and `more`."""
        for name in self.fields:
            field = Request.model_fields[name]
            described = Field(description=_DESCRIPTIONS.get(name, field.description))
            more[name] = Annotated[field.annotation, field, described]
        config = ConfigDict(extra="forbid", strict=strict)
        return create_model(f"{kind}{self.title}", __config__=config, **more)


ROUTES = {
    "assess": Route("assess", "Case", _ON_A_CASE),
    "outlook": Route("outlook", "Outlook", (*_ON_A_CASE, "category", "runs", "seed")),
    "compare": Route(
        "rules compare",
        "Compare",
        (*_ON_A_CASE, "before", "after", "amendment", "recalculate_nrvs"),
    ),
}
_CASE = Field(
    description="Each table as a list of rows, keyed by column. The example is invented.",
    examples=[json.loads(_EXAMPLE)],
)
#: Strict, since a form sends every number as text but JSON has types: true is no seed.
JSON_BODIES = {
    name: route.model("Json", strict=True, case=Annotated[dict[Table, Rows], _CASE])
    for name, route in ROUTES.items()
}


def answer_json(context: Context, route: str, body: bytes) -> Response:
    """The body is read here, and not by the server, so that this work has its limits too."""
    try:
        fields = dict(JSON_BODIES[route].model_validate(json.loads(body)))
    except json.JSONDecodeError as error:
        raise malformed([{"loc": ("body", error.pos), "msg": "JSON decode error"}]) from None
    except ValidationError as error:
        faults = error.errors(include_url=False, include_input=False)
        raise malformed({"loc": ("body", *e["loc"]), "msg": e["msg"]} for e in faults) from None
    except (ValueError, RecursionError):
        raise refusal(400, "The body cannot be read as JSON.", "Send JSON in UTF-8.") from None
    tables = [_grid(name, rows) for name, rows in fields.pop("case").items() if rows]
    return answer(context, route, fields, tables)


def answer(
    context: Context, route: str, fields: Mapping[str, Any], files: Sequence[Upload | Grid]
) -> Response:
    # A form sends a field that was left empty as one empty name.
    asked = {k: list(filter(None, v)) if isinstance(v, list) else v for k, v in fields.items()}
    job = ServedJob(Request(**asked), context, files)
    text = job.run(ROUTES[route].command).data["json"]()
    return result(".json", text, [worded(each, field_words) for each in job.remarks])


def malformed(faults: Iterable[Mapping[str, Any]]) -> InputError:
    """The error for what pydantic has found."""
    return InputError(map(_problem, faults))


def _problem(fault: Mapping[str, Any]) -> Problem:
    match fault["loc"]:
        case ("body", "case", str(table), int(row), str(column), *_):
            fix = "Give text, a number, true, false or null."
            return Problem(Place(table, row=row + 1, column=column), "This is not a cell.", fix)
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
