"""The routes for programs."""

from collections.abc import Callable
from typing import Annotated

from fastapi import APIRouter, Form, Request, Response, UploadFile
from pydantic import Field

from railcst.common.problems import InputError
from railcst.service import json_jobs
from railcst.service.answer import Answer
from railcst.service.catalogue import Catalogue
from railcst.service.description import Changes, Results, json_body, json_errors, json_responses
from railcst.service.exchange import response, uploads_of
from railcst.service.requests import (
    CompareOptions,
    JsonCase,
    JsonCompare,
    JsonOutlook,
    Options,
    OutlookOptions,
)
from railcst.service.workers import Workers

AS_FORM = Form(media_type="multipart/form-data")


class FilesCase(Options):
    files: list[UploadFile] = Field(description="Workbooks, CSV files or Eurostat downloads.")


class FilesOutlook(FilesCase, OutlookOptions):
    pass


class FilesCompare(FilesCase, CompareOptions):
    pass


def api_routes(catalogue: Catalogue, workers: Workers) -> APIRouter:
    router = APIRouter()

    async def for_json(
        job: Callable[..., Answer], model: type[JsonCase], request: Request
    ) -> Response:
        return response(await workers.run(json_jobs.from_json, job, model, await request.body()))

    async def for_files(
        job: Callable[..., Answer], model: type[Options], request: FilesCase
    ) -> Response:
        if not (uploads := await uploads_of(request.files)):
            raise InputError.of(None, "No file was sent.", "Choose your files.")
        options = model.model_validate(request.model_dump(exclude={"files"}))
        return response(await workers.run(job, options, uploads))

    @router.get("/rulebooks", responses=json_errors(405, 503))
    async def rulebooks() -> dict[str, list[dict[str, str]]]:
        """What a request may name. The first rulebook is the default."""
        books = _listed(catalogue.titles)
        return {
            "rulebooks": [each | {"digest": catalogue.digests[each["name"]]} for each in books],
            "readings": _listed(catalogue.readings.titles),
            "proposals": _listed(catalogue.proposals.titles),
        }

    @router.post("/assess", responses=json_responses(Results), openapi_extra=json_body(JsonCase))
    async def assess_json(request: Request) -> Response:
        """The JSON of `railcst assess`, for a case given as JSON."""
        return await for_json(json_jobs.assess, JsonCase, request)

    @router.post("/assess/files", responses=json_responses(Results))
    async def assess_files(request: Annotated[FilesCase, AS_FORM]) -> Response:
        """The JSON of `railcst assess`, for uploaded files."""
        return await for_files(json_jobs.assess, Options, request)

    @router.post(
        "/outlook", responses=json_responses(Results), openapi_extra=json_body(JsonOutlook)
    )
    async def outlook_json(request: Request) -> Response:
        """The JSON of `railcst outlook`, for a case given as JSON."""
        return await for_json(json_jobs.outlook, JsonOutlook, request)

    @router.post("/outlook/files", responses=json_responses(Results))
    async def outlook_files(request: Annotated[FilesOutlook, AS_FORM]) -> Response:
        """The JSON of `railcst outlook`, for uploaded files."""
        return await for_files(json_jobs.outlook, OutlookOptions, request)

    @router.post(
        "/compare", responses=json_responses(Changes), openapi_extra=json_body(JsonCompare)
    )
    async def compare_json(request: Request) -> Response:
        """The JSON of `railcst rules compare`, for a case given as JSON."""
        return await for_json(json_jobs.compare, JsonCompare, request)

    @router.post("/compare/files", responses=json_responses(Changes))
    async def compare_files(request: Annotated[FilesCompare, AS_FORM]) -> Response:
        """The JSON of `railcst rules compare`, for uploaded files."""
        return await for_files(json_jobs.compare, CompareOptions, request)

    return router


def _listed(titles: dict[str, str]) -> list[dict[str, str]]:
    return [{"name": name, "title": title} for name, title in titles.items()]
