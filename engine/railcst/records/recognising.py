"""Tells a record from a table, without loading all that reading one takes."""

from contextlib import suppress
from pathlib import Path

from railcst.common.files import read_bytes
from railcst.common.problems import InputError
from railcst.readers.uploads import Upload

MOST_BYTES = 200_000_000

#: Keys that a record has and a publisher's JSON has not. One is at each end, for a file cut short.
_TELLING_KEYS = (b'"program_version"', b'"case_digest"')
#: Spaces, a byte order mark, and the zeros of UTF-16.
_BEFORE_THE_TEXT = b" \t\r\n\0\xef\xbb\xbf\xff\xfe"


def is_record(upload: Upload) -> bool:
    content = upload.content
    if isinstance(content, Path):
        if not content.is_file():  # A pipe can be read only once.
            return False
        with suppress(OSError), content.open("rb") as file:  # The table reader reports a failure.
            content = file.read(100)
    if isinstance(content, Path) or not content.lstrip(_BEFORE_THE_TEXT).startswith(b"{"):
        return False
    data = bytes_of(upload).replace(b"\0", b"")
    return any(key in data for key in _TELLING_KEYS)


def bytes_of(upload: Upload) -> bytes:
    if isinstance(upload.content, Path):
        return read_bytes(upload.content, upload.name, MOST_BYTES, InputError)
    return upload.content
