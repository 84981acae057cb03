"""Whatever a command prints either arrives whole, or stops the command with an error.

Python's own streams can drop the rest of a short write, or fail only as the interpreter exits.
"""

import errno
import io
import os
import select
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

from railcst.common.files import advice_on_writing
from railcst.common.problems import Problem, RailcstError


class OutputError(RailcstError):
    """Standard output or standard error did not take all that was written to it."""


class ReaderGone(OutputError):
    """The next program in a pipe stopped reading, as `head` does."""


@contextmanager
def whole_output() -> Iterator[None]:
    errors = sys.stderr or io.TextIOWrapper(io.BytesIO())  # Closed, so none are wanted.
    with redirect_stdout(_checked(sys.stdout)), redirect_stderr(_checked(errors)):
        yield


def _checked(stream: TextIO | None) -> TextIO:
    if stream is None:
        return io.TextIOWrapper(_WholeWriter(None), "utf-8", write_through=True)
    if not hasattr(stream, "buffer"):  # A notebook's, which is no file.
        return stream
    stream.flush()
    writer = _WholeWriter(getattr(stream.buffer, "raw", stream.buffer))
    # Windows would give a pipe its own code page, which loses letters, and other line ends.
    encoding, newline = (stream.encoding, None) if stream.isatty() else ("utf-8", "\n")
    return io.TextIOWrapper(writer, encoding, "replace", newline, write_through=True)


class _WholeWriter(io.RawIOBase):
    name = "<output>"

    def __init__(self, raw: Any) -> None:
        #: None for a stream that was closed before railcst started.
        self._raw = raw

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return self._raw is not None and bool(self._raw.isatty())

    def fileno(self) -> int:
        return super().fileno() if self._raw is None else int(self._raw.fileno())

    def write(self, data: Any) -> int:
        rest = memoryview(data)
        try:
            while rest:
                rest = rest[self._write_some(rest) :]
        except OSError as cause:
            is_gone = cause.errno == (errno.EINVAL if sys.platform == "win32" else errno.EPIPE)
            kind = ReaderGone if is_gone else OutputError
            message = f"The output could not be written whole: {cause.strerror}."
            fix = f"Do not use what was written. {advice_on_writing(cause)}"
            raise kind([Problem(None, message, fix)]) from None
        return len(data)

    def _write_some(self, data: memoryview) -> int:
        if self._raw is None:
            raise OSError(errno.EBADF, os.strerror(errno.EBADF))
        while (count := self._raw.write(data)) is None:  # A full pipe that does not block.
            select.select([], [self._raw], [])
        return int(count)
