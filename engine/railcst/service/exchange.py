"""Between Starlette's objects and the plain data that a worker takes and gives."""

from collections.abc import Iterable

from starlette.datastructures import UploadFile
from starlette.responses import Response

from railcst.common.words import printable
from railcst.readers.uploads import Upload
from railcst.service.answer import Answer

_LONGEST_NAME = 200


async def uploads_of(files: Iterable[UploadFile]) -> list[Upload]:
    """A field that was left empty sends neither a name nor a byte. An empty file has a name."""
    return [
        Upload(_name_of(each), await each.read()) for each in files if each.filename or each.size
    ]


def response(answer: Answer) -> Response:
    return Response(answer.body, answer.status, answer.headers, answer.media_type)


def _name_of(file: UploadFile) -> str:
    return " ".join(printable(file.filename or "").split())[-_LONGEST_NAME:] or "upload"
