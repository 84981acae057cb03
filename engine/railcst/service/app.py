"""The application: its routes, and how an error that no route answers is told."""

import asyncio
from collections.abc import Collection

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartParser

from railcst.common.problems import RailcstError
from railcst.common.version import __version__
from railcst.service.admission import Admission
from railcst.service.catalogue import Catalogue
from railcst.service.json_requests import malformed
from railcst.service.limits import MOST_BYTES_OF_A_PAGE, refusal
from railcst.service.pages.page import error_page
from railcst.service.responses import json_error
from railcst.service.routes import add_routes
from railcst.service.workers import Workers

#: The addresses that answer a form with a page.
_FORM_PATHS = ("/", "/report")


def create_app(
    catalogue: Catalogue,
    workers: Workers,
    host: str,
    allowed: Collection[str],
    stopping: asyncio.Event,
) -> FastAPI:
    # The interactive pages are off because they would load scripts from another host.
    app = FastAPI(
        title="railcst",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        lifespan=workers.running,
    )
    MultiPartParser.spool_max_size = MOST_BYTES_OF_A_PAGE  # So that no upload touches the disk.
    add_routes(app, catalogue, workers)
    app.exception_handler(RailcstError)(_refuse)
    app.exception_handler(RequestValidationError)(_invalid)
    app.exception_handler(HTTPException)(_unserved)
    app.add_middleware(Admission, host=host, allowed=allowed, refuse=_refuse, stopping=stopping)
    return app


async def _refuse(request: Request, error: RailcstError) -> Response:
    is_opened = request.method == "GET" and "text/html" in request.headers.get("accept", "")
    return error_page(error) if is_opened or request.url.path in _FORM_PATHS else json_error(error)


async def _invalid(request: Request, error: RequestValidationError) -> Response:
    return await _refuse(request, malformed(error.errors()))


async def _unserved(request: Request, error: HTTPException) -> Response:
    fix = "Check the address." if error.status_code in (404, 405) else ""
    response = await _refuse(request, refusal(error.status_code, str(error.detail), fix))
    response.headers.update(error.headers or {})
    return response
