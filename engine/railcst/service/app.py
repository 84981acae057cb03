"""The application: its routes, and how an error that no route answers is told."""

import asyncio

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.datastructures import FormData
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartParser

from railcst.common.problems import RailcstError
from railcst.common.version import __version__
from railcst.service.answer import MEDIA_TYPES
from railcst.service.api import api_routes
from railcst.service.catalogue import Catalogue
from railcst.service.description import Errors, add_json_bodies
from railcst.service.exchange import response
from railcst.service.gate import Gate
from railcst.service.limits import MOST_BYTES_OF_A_PAGE, refusal, status_of
from railcst.service.pages.form import read_form
from railcst.service.pages.routes import FORM_PATHS, page_routes, texts_of
from railcst.service.pages.visit import Visit, stray_page
from railcst.service.requests import malformed
from railcst.service.workers import Workers


def create_app(catalogue: Catalogue, stopping: asyncio.Event) -> FastAPI:
    workers = Workers(catalogue)
    # The interactive pages are off because they would load scripts from another host.
    app = FastAPI(
        title="railcst",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        lifespan=workers.running,
    )
    MultiPartParser.spool_max_size = MOST_BYTES_OF_A_PAGE  # So that no upload touches the disk.
    app.include_router(api_routes(catalogue, workers))
    app.include_router(page_routes(catalogue, workers))
    add_json_bodies(app)

    def refuse(request: Request, error: RailcstError, sent: object = None) -> Response:
        status = status_of(error)
        if request.url.path in FORM_PATHS and request.method == "POST":
            if isinstance(sent, FormData):
                return response(Visit(catalogue, read_form(texts_of(sent), {})).refuse(error))
            return response(stray_page(status, error))
        if status in (404, 405) and _is_from_a_browser(request):
            return response(stray_page(status))
        return Response(Errors.of(error).model_dump_json(), status, None, MEDIA_TYPES[".json"])

    @app.exception_handler(RailcstError)
    async def refused(request: Request, error: RailcstError) -> Response:
        return refuse(request, error)

    @app.exception_handler(RequestValidationError)
    async def invalid(request: Request, error: RequestValidationError) -> Response:
        return refuse(request, malformed(error.errors()), error.body)

    @app.exception_handler(HTTPException)
    async def unserved(request: Request, error: HTTPException) -> Response:
        answer = refuse(request, refusal(error.status_code, str(error.detail)))
        answer.headers.update(error.headers or {})
        return answer

    app.add_middleware(Gate, refuse=refuse, stopping=stopping)
    return app


def _is_from_a_browser(request: Request) -> bool:
    return request.url.path in FORM_PATHS or "text/html" in request.headers.get("accept", "")
