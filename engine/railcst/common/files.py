"""Reading and writing files as people save them, without ever leaving half of one behind."""

import os
import tempfile
from pathlib import Path

from railcst.common.problems import Place, RailcstError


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
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(data)  # A pipe or a device cannot be replaced.
        else:
            _replace(path.resolve(), data)
    except OSError as cause:
        fix = "Check that its folder exists, and that the file is not open elsewhere."
        message = f"This cannot be written: {cause.strerror}."
        raise RailcstError.of(Place(str(path)), message, fix) from None


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as cause:
        message = f"This folder cannot be made: {cause.strerror}."
        raise RailcstError.of(Place(str(path)), message, "Choose another place.") from None


def _replace(path: Path, data: bytes) -> None:
    # A folder of its own lets the new file take the usual permissions, which mkstemp's would not.
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".railcst-") as folder:
        draft = Path(folder, "draft")
        with draft.open("wb") as file:
            file.write(data)
            os.fsync(file.fileno())
        if path.is_file():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
