"""What a worker sends back: an HTTP response as plain data."""

import json
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import NamedTuple
from urllib.parse import quote

from railcst.common.problems import Problem

WARNINGS_HEADER = "Railcst-Warnings"
_OFFICE = "application/vnd.openxmlformats-officedocument"
#: Python's own table depends on the machine, and often lacks the office formats.
MEDIA_TYPES = {
    ".csv": "text/csv",
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".html": "text/html",
    ".json": "application/json",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".yaml": "application/yaml",
    ".zip": "application/zip",
}


class Answer(NamedTuple):
    body: str | bytes
    status: int = 200
    headers: Mapping[str, str] = {}
    media_type: str = MEDIA_TYPES[".html"]


def download(name: str, content: str | bytes, warnings: Sequence[Problem] = ()) -> Answer:
    headers = {"Content-Disposition": f'attachment; filename="{quote(name)}"'}
    return Answer(content, 200, headers | _header_of(warnings), MEDIA_TYPES[PurePath(name).suffix])


def as_json(text: str, warnings: Sequence[Problem]) -> Answer:
    return Answer(text, 200, _header_of(warnings), MEDIA_TYPES[".json"])


def _header_of(warnings: Sequence[Problem]) -> dict[str, str]:
    """A file is what the command writes, so what that prints as warnings goes in a header."""
    told = {"count": len(warnings), "first": [each.headline[:200] for each in warnings[:5]]}
    return {WARNINGS_HEADER: json.dumps(told)} if warnings else {}
