"""The routes."""

import json
from typing import Annotated, Any

from fastapi import FastAPI, Form, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartParser

from railcst.assessment.assess import assess, years_in
from railcst.assessment.dossier import all_errors
from railcst.assessment.results import Assessment
from railcst.common.problems import InputError, Place, Problem, RailcstError
from railcst.common.version import __version__
from railcst.logic.engine import EngineFault
from railcst.readers.loading import read_case
from railcst.render.as_json import assessment_json, json_text
from railcst.render.pages import html_page
from railcst.render.report import report_html
from railcst.render.template import template_bytes
from railcst.service.catalogue import Catalogue
from railcst.service.limits import MOST_BYTES, BodyLimit
from railcst.service.requests import ErrorEntry, Errors, FilesCase, JsonCase

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_ERRORS: dict[int | str, dict[str, Any]] = {
    413: {"model": Errors, "description": "The request is too large."},
    422: {"model": Errors, "description": "The case or an option cannot be used."},
}

Uploaded = Annotated[FilesCase, Form(media_type="multipart/form-data")]


def create_app(catalogue: Catalogue) -> FastAPI:
    # The interactive pages are off because they would load scripts from another host.
    app = FastAPI(title="railcst", version=__version__, docs_url=None, redoc_url=None)
    app.add_middleware(BodyLimit)
    MultiPartParser.spool_max_size = MOST_BYTES  # So that no upload ever touches the disk.
    _add_error_handlers(app, catalogue)

    @app.get("/", include_in_schema=False)
    def front_page() -> HTMLResponse:
        return HTMLResponse(_upload_page(catalogue))

    @app.get("/template.xlsx", include_in_schema=False)
    def template() -> Response:
        return Response(template_bytes(catalogue.rulebook(None, None)), media_type=_XLSX)

    @app.get("/rulebooks")
    def rulebooks() -> dict[str, list[dict[str, str]]]:
        """The rulebooks and readings that a request may name. The first rulebook is the default."""
        books, readings = catalogue.rulebooks.items(), catalogue.reading_titles.items()
        return {
            "rulebooks": [{"name": n, "title": e.title, "digest": e.digest} for n, e in books],
            "readings": [{"name": name, "title": title} for name, title in readings],
        }

    @app.post("/assess", responses=_ERRORS)
    def assess_json(request: JsonCase) -> Response:
        """The JSON of `railcst assess`, for a case given as JSON."""
        return _as_json(_assessed(request, catalogue))

    @app.post("/assess/files", responses=_ERRORS)
    def assess_files(request: Uploaded) -> Response:
        """The JSON of `railcst assess`, for uploaded files."""
        return _as_json(_assessed(request, catalogue))

    @app.post("/report", response_class=HTMLResponse)
    def report(request: Uploaded) -> HTMLResponse:
        """The HTML report for uploaded files, or a page that lists their errors."""
        return HTMLResponse(report_html(_assessed(request, catalogue)))

    return app


def _assessed(request: JsonCase | FilesCase, catalogue: Catalogue) -> Assessment:
    rulebook = catalogue.rulebook(request.rules, request.reading)
    years = years_in(None if request.year is None else str(request.year))
    with all_errors(rulebook):
        case = read_case(
            request.parts(), [name for name in request.prefer if name], expected=rulebook.expected
        )
    return assess(case, rulebook, years=years, countries=filter(None, request.country))


def _as_json(assessment: Assessment) -> Response:
    """The body is that of `assess`, so what that prints as warnings goes in a header."""
    notes = [*assessment.warnings, *assessment.case.notes]
    told = {"count": len(notes), "first": [each.headline[:200] for each in notes[:5]]}
    headers = {"Railcst-Warnings": json.dumps(told)} if notes else {}
    return Response(json_text(assessment_json(assessment)), 200, headers, "application/json")


def _upload_page(catalogue: Catalogue, error: RailcstError | None = None) -> str:
    return html_page(
        "upload.html",
        rulebooks={name: each.title for name, each in catalogue.rulebooks.items()},
        readings=catalogue.reading_titles,
        chosen=catalogue.default_readings,
        error=error,
    )


def _add_error_handlers(app: FastAPI, catalogue: Catalogue) -> None:
    def answer(request: Request, error: RailcstError, status: int) -> Response:
        if request.url.path == "/report":
            return HTMLResponse(_upload_page(catalogue, error), status)
        errors = Errors(errors=list(map(ErrorEntry.of, error.shown)), count=len(error.problems))
        return Response(errors.model_dump_json(), status, media_type="application/json")

    @app.exception_handler(RailcstError)
    def refused(request: Request, error: RailcstError) -> Response:
        return answer(request, error, 500 if isinstance(error, EngineFault) else 422)

    @app.exception_handler(RequestValidationError)
    def malformed(request: Request, error: RequestValidationError) -> Response:
        return answer(request, InputError(map(_problem, error.errors())), 422)

    @app.exception_handler(HTTPException)
    def unserved(request: Request, error: HTTPException) -> Response:
        return answer(request, InputError.of(None, str(error.detail)), error.status_code)


def _problem(fault: dict[str, Any]) -> Problem:
    match fault["loc"]:
        case ("body", "case", str(table), int(row), str(column), *_):
            place = Place(table, row=row + 1, column=column)
            return Problem(
                place, "This is not a cell.", "Give text, a number, true, false or null."
            )
    return Problem(Place(".".join(map(str, fault["loc"]))), f"{fault['msg']}.", "See openapi.json.")
