"""The OpenAPI description: what each route takes, and every answer that it can give."""

from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel, ConfigDict, Field
from pydantic.json_schema import models_json_schema

from railcst.common.problems import Problem, RailcstError
from railcst.common.words import printable
from railcst.service import limits
from railcst.service.answer import WARNINGS_HEADER
from railcst.service.requests import JsonCase

Responses = dict[int | str, dict[str, Any]]

_SCHEMAS = "#/components/schemas/{model}"
_ERRORS = {
    400: "The body cannot be read.",
    405: "The route takes another method, which the header Allow names.",
    408: f"Nothing more of the request came for {limits.MOST_SILENT_SECONDS} seconds.",
    413: f"The request is larger than {limits.MOST_BYTES // 10**6} MB.",
    422: "The case or an option cannot be used, or it asks for more work than the limits allow: "
    f"{limits.MOST_COUNTRY_YEARS} country-years, and {limits.MOST_SECONDS} seconds.",
    500: "The work broke off.",
    503: "The service is busy, or is stopping.",
}
_TEXT = {"schema": {"type": "string"}}
_HEADERS = {405: {"headers": {"Allow": _TEXT | {"required": True}}}}
_WARNINGS = _TEXT | {"description": "JSON: the count of warnings and notes, and the first five."}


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

    @classmethod
    def of(cls, error: RailcstError) -> "Errors":
        return cls(errors=list(map(ErrorEntry.of, error.shown)), count=len(error.problems))


class _Document(BaseModel):
    model_config = ConfigDict(extra="allow")

    format_version: int


class Results(_Document):
    results: list[dict[str, Any]] = Field(description="One for each country, year and category.")


class Changes(_Document):
    changes: list[dict[str, Any]] = Field(description="Each indicator verdict that changes.")


def json_errors(*statuses: int) -> Responses:
    return {
        status: {"model": Errors, "description": _ERRORS[status], **_HEADERS.get(status, {})}
        for status in statuses or _ERRORS
    }


def json_responses(document: type[_Document]) -> Responses:
    return {200: {"model": document, "headers": {WARNINGS_HEADER: _WARNINGS}}, **json_errors()}


def page_errors() -> Responses:
    return {
        status: {"content": {"text/html": _TEXT}, "description": text, **_HEADERS.get(status, {})}
        for status, text in _ERRORS.items()
    }


def json_body(model: type[JsonCase]) -> dict[str, Any]:
    schema = {"$ref": _SCHEMAS.format(model=model.__name__)}
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}


def add_json_bodies(app: FastAPI) -> None:
    """FastAPI does not know of them, since the workers read them."""
    models: list[type[BaseModel]] = [JsonCase, *JsonCase.__subclasses__()]
    _, schemas = models_json_schema([(e, "validation") for e in models], ref_template=_SCHEMAS)
    app.openapi()["components"]["schemas"].update(schemas["$defs"])
