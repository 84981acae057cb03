"""What a worker sends back: an HTTP response as plain data."""

from collections.abc import Mapping
from pathlib import PurePath
from typing import NamedTuple
from urllib.parse import quote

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


def download(name: str, content: str | bytes) -> Answer:
    headers = {"Content-Disposition": f'attachment; filename="{quote(name)}"'}
    return Answer(content, 200, headers, MEDIA_TYPES[PurePath(name).suffix])
