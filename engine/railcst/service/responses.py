"""Files, warnings and errors as HTTP responses."""

import json
from collections.abc import Sequence
from pathlib import PurePath
from urllib.parse import quote

from pydantic import BaseModel, Field
from starlette.responses import Response

from railcst.common.messages import Command, Option, OptionWords, reworded
from railcst.common.problems import Problem, RailcstError
from railcst.common.words import printable
from railcst.service.limits import status_of

WARNINGS_HEADER = "Railcst-Warnings"
_OFFICE = "application/vnd.openxmlformats-officedocument"
#: Python's own table depends on the machine, and often lacks the office formats.
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".html": "text/html",
    ".json": "application/json",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".yaml": "application/yaml",
    ".zip": "application/zip",
}


class ErrorEntry(BaseModel):
    where: str = Field(description="The file or table, the sheet, the row and the column.")
    message: str
    fix: str


class Errors(BaseModel):
    errors: list[ErrorEntry]
    count: int = Field(description="All that were found; the list is capped.")


def field_words(named: Option | Command) -> str:
    """A program knows an option as a field of its request."""
    if isinstance(named, Command):
        return str(named)
    return f'"{named.name}" {named.value}'.rstrip()


def worded(problem: Problem, words: OptionWords) -> Problem:
    message, fix = (str(reworded(each, words)) for each in (problem.message, problem.fix))
    return Problem(problem.where, message, fix, problem.entry, problem.rivals)


def json_error(error: RailcstError) -> Response:
    entries = [
        ErrorEntry(
            where=printable(str(each.where or "")),
            message=printable(each.message),
            fix=printable(each.fix),
        )
        for each in (worded(problem, field_words) for problem in error.shown)
    ]
    text = Errors(errors=entries, count=len(error.problems)).model_dump_json()
    return Response(text, status_of(error), media_type=_MEDIA_TYPES[".json"])


def result(ending: str, content: str | bytes, warnings: Sequence[Problem] = ()) -> Response:
    """The body is what the command writes, so what that prints as warnings goes in a header."""
    told = {"count": len(warnings), "first": [each.headline[:200] for each in warnings[:5]]}
    headers = {WARNINGS_HEADER: json.dumps(told)} if warnings else {}
    return Response(content, headers=headers, media_type=_MEDIA_TYPES[ending])


def download(name: str, content: str | bytes, warnings: Sequence[Problem] = ()) -> Response:
    response = result(PurePath(name).suffix, content, warnings)
    response.headers["Content-Disposition"] = f'attachment; filename="{quote(name)}"'
    return response
