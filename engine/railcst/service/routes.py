"""Every route, with its OpenAPI description. Each hands its work to a worker."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any

from fastapi import FastAPI, Form, Request, Response, UploadFile
from fastapi.responses import HTMLResponse, PlainTextResponse
from pydantic import BaseModel, ConfigDict, Field
from pydantic.json_schema import models_json_schema
from python_multipart.exceptions import FormParserError
from starlette import datastructures

from railcst.common.problems import InputError, RailcstError
from railcst.common.words import printable
from railcst.readers.uploads import Upload
from railcst.service import json_requests, limits
from railcst.service.catalogue import Catalogue
from railcst.service.job import Context
from railcst.service.json_requests import JSON_BODIES, ROUTES
from railcst.service.pages import dispatch
from railcst.service.pages.form import Sent
from railcst.service.responses import WARNINGS_HEADER, Errors
from railcst.service.workers import Workers

Responses = dict[int | str, dict[str, Any]]

_LONGEST_NAME = 200
_SCHEMAS = "#/components/schemas/{model}"
_TEXT = {"schema": {"type": "string"}}
_WARNINGS = _TEXT | {"description": "JSON: the count of warnings and notes, and the first five."}
_ERRORS: Responses = {
    400: {"description": "The body cannot be read."},
    403: {"description": "The header Host or Origin has a name that was not allowed."},
    405: {
        "description": "The route takes another method, which the header Allow names.",
        "headers": {"Allow": _TEXT | {"required": True}},
    },
    408: {"description": f"The request paused for {limits.MOST_SILENT_SECONDS} seconds."},
    413: {"description": f"The request is larger than {limits.MOST_BYTES // 10**6} MB."},
    422: {"description": "The case or an option cannot be used, or it asks for too much work."},
    500: {"description": "The work broke off."},
    503: {"description": "The service is busy, or is stopping."},
}
_JSON_ERRORS: Responses = {status: each | {"model": Errors} for status, each in _ERRORS.items()}
_AS_FORM = Form(media_type="multipart/form-data")
_FILES = Annotated[list[UploadFile], Field(description="Workbooks, CSV files or downloads.")]
_FORMS = {
    name: Annotated[route.model("Files", files=_FILES), _AS_FORM] for name, route in ROUTES.items()
}


class Results(BaseModel):
    model_config = ConfigDict(extra="allow")

    format_version: int
    results: list[dict[str, Any]] = Field(description="One for each country, year and category.")


class Changes(BaseModel):
    model_config = ConfigDict(extra="allow")

    format_version: int
    changes: list[dict[str, Any]] = Field(description="Each indicator verdict that changes.")


def add_routes(app: FastAPI, catalogue: Catalogue, workers: Workers) -> None:
    @app.get("/rulebooks", responses={each: _JSON_ERRORS[each] for each in (403, 405, 503)})
    async def rulebooks() -> dict[str, list[dict[str, str]]]:
        """What a request may name. The first rulebook is the default."""
        return {
            "rulebooks": [
                {"name": name, "title": title, "digest": catalogue.digests[name]}
                for name, title in catalogue.titles.items()
            ],
            "readings": [{"name": k, "title": v} for k, v in catalogue.readings.titles.items()],
            "proposals": [{"name": k, "title": v} for k, v in catalogue.proposals.titles.items()],
        }

    for name in ROUTES:
        _add_command(app, workers, name)
    _add_pages(app, catalogue, workers)
    # FastAPI does not know of the JSON bodies, since the workers read them.
    bodies = [(each, "validation") for each in JSON_BODIES.values()]
    _, schemas = models_json_schema(bodies, ref_template=_SCHEMAS)  # type: ignore[arg-type]
    app.openapi()["components"]["schemas"].update(schemas["$defs"])


def _add_command(app: FastAPI, workers: Workers, name: str) -> None:
    async def from_json(request: Request) -> Response:
        return await workers.run(json_requests.answer_json, name, await request.body())

    async def from_files(form: Any) -> Response:
        fields = dict(form)
        if not (files := await _uploads_of(fields.pop("files"))):
            raise InputError.of(None, "No file was sent.", "Choose your files.")
        return await workers.run(json_requests.answer, name, fields, files)

    from_files.__annotations__["form"] = _FORMS[name]
    document = Changes if name == "compare" else Results
    responses = {200: {"model": document, "headers": {WARNINGS_HEADER: _WARNINGS}}, **_JSON_ERRORS}
    schema = {"schema": {"$ref": _SCHEMAS.format(model=JSON_BODIES[name].__name__)}}
    gives = f"The JSON of `railcst {ROUTES[name].command}`"
    app.post(
        f"/{name}",
        name=f"{name}_json",
        description=f"{gives}, for a case given as JSON.",
        responses=responses,
        openapi_extra={"requestBody": {"required": True, "content": {"application/json": schema}}},
    )(from_json)
    app.post(
        f"/{name}/files",
        name=f"{name}_files",
        description=f"{gives}, for uploaded files.",
        responses=responses,
    )(from_files)


def _add_pages(app: FastAPI, catalogue: Catalogue, workers: Workers) -> None:
    front_page = dispatch.front_page(Context(catalogue))
    errors = {status: each | {"content": {"text/html": _TEXT}} for status, each in _ERRORS.items()}

    async def answered(work: Callable[[Context, Sent], Response], request: Request) -> Response:
        try:
            async with request.form(max_part_size=limits.MOST_BYTES_OF_A_PAGE) as form:
                texts = {k: [e for e in form.getlist(k) if isinstance(e, str)] for k in form}
                sent = Sent(texts, {k: await _uploads_of(form.getlist(k)) for k in form})
        except FormParserError:
            raise limits.refusal(400, "The form cannot be read.", "Send it again.") from None
        try:
            return await workers.run(work, sent, ticket=request.query_params.get("ticket", ""))
        except RailcstError as error:  # The worker was stopped, but the page must keep its work.
            return await workers.run(dispatch.refused, sent, error)

    @app.api_route("/", methods=["GET", "HEAD", "POST"], include_in_schema=False)
    async def page(request: Request) -> Response:
        return await answered(dispatch.answer, request) if request.method == "POST" else front_page

    @app.get("/progress", include_in_schema=False)
    async def progress(ticket: str = "") -> Response:
        return PlainTextResponse(workers.progress(ticket), headers={"Cache-Control": "no-store"})

    @app.get("/template.xlsx", include_in_schema=False)
    async def template() -> Response:
        return await workers.run(dispatch.answer, Sent({"download": ["template"]}, {}))

    async def report(form: Any, request: Request) -> Response:
        """The HTML report for uploaded files, or a page that lists their errors."""
        return await answered(dispatch.report, request)

    report.__annotations__["form"] = _FORMS["assess"]
    app.post("/report", response_class=HTMLResponse, responses=errors)(report)


async def _uploads_of(parts: Iterable[object]) -> list[Upload]:
    """A field that was left empty sends neither a name nor a byte. An empty file has a name."""
    files = (each for each in parts if isinstance(each, datastructures.UploadFile))
    return [Upload(_name_of(e.filename), await e.read()) for e in files if e.filename or e.size]


def _name_of(filename: str | None) -> str:
    return " ".join(printable(filename or "").split())[-_LONGEST_NAME:] or "upload"
