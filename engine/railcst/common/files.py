"""Reading and writing files, without ever leaving half of the work behind."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from railcst.common.problems import Place, RailcstError

_NO_ROOM = "Make room on the disk, or write somewhere else."
_ADVICE = {
    errno.ENOSPC: _NO_ROOM,
    errno.EDQUOT: _NO_ROOM,
    errno.EFBIG: "Raise the limit on the size of a file, or write somewhere else.",
    errno.ENOENT: "Check that its folder exists.",
    errno.EACCES: "Close it if it is open, and check that you may write there.",
    errno.EINVAL: 'Check that its name has none of the signs < > : " | ? *',
}
_WINDOWS_SHARING_VIOLATION = 32
_MOST_COMPARED = 500_000_000
_OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/")


def read_bytes(path: Path, name: str, limit: int, error: type[RailcstError]) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_large else file.read(limit + 1)
    except OSError as cause:
        message = f"This cannot be read: {cause.strerror}."
        raise error.of(
            Place(name), message, "Check its name, and close it if it is open."
        ) from None
    if too_large or len(data) > limit:
        message = f"This file is larger than the limit of {limit // 10**6} MB."
        raise error.of(Place(name), message, "Check that it is the right file, or split it.")
    return data


def write_together(
    files: Mapping[Path, bytes], stale: Iterable[Path] = (), folder: Path | None = None
) -> None:
    """Writes the files and removes the stale ones, or else leaves every one as it was.

    A `folder` holds them all. It is made if need be, and so are the folders within it.
    """
    with ExitStack() as undo:
        if folder:
            with _writing(folder):
                for parent in (folder, *(path.parent for path in files)):
                    _make_folders(parent, undo)
        drafts, old = {}, []
        for path, data in files.items():
            with _writing(path):
                if not _is_stream(path):
                    drafts[path] = _draft(path.resolve(), data, undo)
        for path in filter(Path.is_file, stale):
            with _writing(path):
                _check_free(path)
                old.append(_set_aside(path, undo))
        for number, (path, data) in enumerate(files.items(), 1):
            with _writing(path):
                if path in drafts:
                    old += _put_in_place(drafts[path], path.resolve(), undo, number == len(files))
                else:
                    with path.open("ab") as stream:
                        stream.write(data)
        undo.pop_all()
    for path in old:
        _discard(path)


def contents_to_lose(path: Path) -> bytes:
    """What writing to the path would destroy."""
    with _writing(path):
        if not path.is_file() or _is_stream(path):
            return b""
        with path.open("rb") as file:
            return file.read(_MOST_COMPARED)


def advice_on_writing(cause: OSError) -> str:
    return _ADVICE.get(cause.errno or 0, "Write somewhere else.")


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as cause:
        message, fix = f"This cannot be written: {cause.strerror}.", advice_on_writing(cause)
        if getattr(cause, "winerror", None) == _WINDOWS_SHARING_VIOLATION:
            message = "This file is open in another program, such as Word or Excel."
            fix = "Close it there, and try again. No file was changed."
        raise RailcstError.of(Place(str(path)), message, fix) from None


def _is_stream(path: Path) -> bool:
    """A pipe or a device cannot be replaced, nor may the file that standard output goes to."""
    is_special = path.exists() and not path.is_file() and not path.is_dir()
    return is_special or path.as_posix().startswith(_OPEN_STREAMS)


def _check_free(path: Path) -> None:
    path.replace(path)  # Changes nothing, but makes Windows tell if another program has it open.
    path.open("r+b").close()  # Renaming would replace even a file that is marked read-only.


def _beside(path: Path) -> Path:
    # Not from tempfile, whose files admit only their owner, and stay so when they are renamed.
    return path.parent / f".railcst-{secrets.token_hex(6)}"


def _draft(path: Path, data: bytes, undo: ExitStack) -> Path:
    draft = _beside(path)
    undo.callback(_discard, draft)
    with draft.open("xb") as file:
        if path.exists():
            _check_free(path)
            shutil.copymode(path, draft)
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    return draft


def _put_in_place(draft: Path, path: Path, undo: ExitStack, is_last: bool) -> list[Path]:
    """Gives the old file, if it had to be kept in case a later one fails."""
    if not path.exists():
        undo.callback(draft.replace(path).unlink)
        return []
    old = [] if is_last else [_set_aside(path, undo)]
    draft.replace(path)
    return old


def _set_aside(path: Path, undo: ExitStack) -> Path:
    old = path.replace(_beside(path))
    undo.callback(old.replace, path)
    return old


def _make_folders(path: Path, undo: ExitStack) -> None:
    for folder in (*reversed(path.parents), path):
        if not folder.exists():
            folder.mkdir()
            undo.callback(_discard, folder)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()
