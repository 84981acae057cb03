"""The work of the JSON routes. Each body is that of the command of the same name."""

import json
from collections.abc import Callable, Sequence
from typing import TypeVar

from railcst.common.problems import Problem
from railcst.render.as_json import Json, assessment_json, json_text
from railcst.service.answer import MEDIA_TYPES, Answer
from railcst.service.catalogue import Catalogue
from railcst.service.inputs import Inputs, Parts
from railcst.service.requests import JsonCase, Options, read_json

WARNINGS_HEADER = "Railcst-Warnings"

Body = TypeVar("Body", bound=JsonCase)


def from_json(
    catalogue: Catalogue,
    job: Callable[[Catalogue, Body, Parts], Answer],
    model: type[Body],
    body: bytes,
) -> Answer:
    """The body is read here, and not by the server, so that this work has its limits too."""
    request = read_json(model, body)
    return job(catalogue, request, request.parts())


def assess(catalogue: Catalogue, options: Options, parts: Parts) -> Answer:
    assessment = Inputs.read(catalogue, options, parts).assess()
    return _answer(assessment_json(assessment), [*assessment.warnings, *assessment.case.notes])


def _answer(document: Json, warnings: Sequence[Problem]) -> Answer:
    """What the command prints as warnings goes in a header."""
    told = {"count": len(warnings), "first": [each.headline[:200] for each in warnings[:5]]}
    headers = {WARNINGS_HEADER: json.dumps(told)} if warnings else {}
    return Answer(json_text(document), 200, headers, MEDIA_TYPES[".json"])
