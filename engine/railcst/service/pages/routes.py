"""The routes for people."""

from collections.abc import Callable
from typing import Annotated

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse
from python_multipart.exceptions import FormParserError
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile

from railcst.common.problems import RailcstError
from railcst.service.answer import Answer
from railcst.service.api import AS_FORM, FilesCase
from railcst.service.catalogue import Catalogue
from railcst.service.description import page_errors
from railcst.service.exchange import response, uploads_of
from railcst.service.limits import MOST_BYTES_OF_A_PAGE, refusal
from railcst.service.pages import downloads, jobs
from railcst.service.pages.form import Form, read_form
from railcst.service.pages.start import start_page
from railcst.service.pages.visit import Visit
from railcst.service.workers import Workers

#: The addresses that answer a form with a page.
FORM_PATHS = ("/", "/report")


def page_routes(catalogue: Catalogue, workers: Workers) -> APIRouter:
    router = APIRouter()

    async def answered(job: Callable[[Catalogue, Form], Answer], sent: FormData) -> Response:
        uploads = {
            field: await uploads_of(e for e in sent.getlist(field) if isinstance(e, UploadFile))
            for field in sent
        }
        form = await run_in_threadpool(read_form, texts_of(sent), uploads)
        try:
            return response(await workers.run(job, form))
        except RailcstError as error:  # The worker was stopped, but the choices must stay.
            return response(await run_in_threadpool(Visit(catalogue, form).refuse, error))

    @router.api_route("/", methods=["GET", "HEAD", "POST"], include_in_schema=False)
    async def page(request: Request) -> Response:
        if request.method != "POST":
            return response(start_page(catalogue))
        try:
            async with request.form(max_part_size=MOST_BYTES_OF_A_PAGE) as sent:
                return await answered(jobs.page, sent)
        except FormParserError:
            raise refusal(400, "The form cannot be read.", "Send it again.") from None

    @router.get("/template.xlsx", include_in_schema=False)
    async def template() -> Response:
        return response(await workers.run(downloads.default_template))

    @router.post("/report", response_class=HTMLResponse, responses=page_errors())
    async def report(_: Annotated[FilesCase, AS_FORM], request: Request) -> Response:
        """The HTML report for uploaded files, or a page that lists their errors."""
        return await answered(jobs.report, await request.form())

    return router


def texts_of(sent: FormData) -> dict[str, list[str]]:
    return {field: [e for e in sent.getlist(field) if isinstance(e, str)] for field in sent}
