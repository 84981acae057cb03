"""Reading and writing files, without ever leaving half of a file or a folder behind."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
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
}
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


def write_atomically(path: Path, data: bytes) -> None:
    """Afterwards the file is either whole and new, or as it was."""
    write_together({path: data})


def write_together(files: Mapping[Path, bytes]) -> None:
    """Afterwards either every file is whole and new, or every one is as it was."""
    with ExitStack() as drafting, ExitStack() as undo:
        drafts = {}
        for path, data in files.items():
            with _writing(path):
                if not _is_stream(path):
                    drafts[path] = _draft(path.resolve(), data, drafting)
        for path, data in files.items():
            with _writing(path):
                if path in drafts:
                    _put_in_place(drafts[path], path.resolve(), undo if len(files) > 1 else None)
                else:
                    with path.open("ab") as stream:
                        stream.write(data)
        undo.pop_all()


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Writes all the files or none. Any others that the folder holds are left alone."""
    with ExitStack() as undo:
        with _writing(folder):
            if not folder.exists():
                _make_folders(folder.parent, undo)
                _write_new_folder(folder.resolve(), files)
                undo.pop_all()
                return
            for name in files:
                _make_folders((folder / name).parent, undo)
        write_together({folder / name: data for name, data in files.items()})
        undo.pop_all()


def advice_on_writing(cause: OSError) -> str:
    return _ADVICE.get(cause.errno or 0, "Write somewhere else.")


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as cause:
        message = f"This cannot be written: {cause.strerror}."
        raise RailcstError.of(Place(str(path)), message, advice_on_writing(cause)) from None


def _is_stream(path: Path) -> bool:
    """A pipe or a device cannot be replaced, nor may the file that standard output goes to."""
    is_special = path.exists() and not path.is_file() and not path.is_dir()
    return is_special or path.as_posix().startswith(_OPEN_STREAMS)


def _drafts_beside(path: Path) -> tempfile.TemporaryDirectory[str]:
    # Inside a folder, a draft takes the usual permissions, which a temporary file would not.
    return tempfile.TemporaryDirectory(dir=path.parent, prefix=".railcst-")


def _draft(path: Path, data: bytes, drafting: ExitStack) -> Path:
    if path.exists():
        path.open("r+b").close()  # Renaming would replace even a file that is marked read-only.
    draft = Path(drafting.enter_context(_drafts_beside(path)), "new")
    _write_to_disk(draft, data)
    if path.exists():
        shutil.copymode(path, draft)
    return draft


def _put_in_place(draft: Path, path: Path, undo: ExitStack | None) -> None:
    old = shutil.copy2(path, draft.with_name("old")) if undo and path.exists() else None
    draft.replace(path)
    if undo:
        undo.callback(lambda: Path(old).replace(path) if old else path.unlink())


def _write_new_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    with _drafts_beside(folder) as drafts:
        draft = Path(drafts, "new")
        draft.mkdir()
        for name, data in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            _write_to_disk(draft / name, data)
        draft.rename(folder)


def _make_folders(path: Path, undo: ExitStack) -> None:
    for folder in (*reversed(path.parents), path):
        if not folder.exists():
            folder.mkdir()
            undo.callback(_remove_if_empty, folder)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _write_to_disk(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
