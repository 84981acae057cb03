"""Gathers the files of a case, within fixed limits."""

import io
import re
import stat
import zlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from gzip import GzipFile
from os import PathLike
from pathlib import Path

from railcst.common.files import read_bytes
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import suggest

MOST_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 100_000_000
MOST_FILES = 1_000

TABLE_ENDINGS = (
    *(".csv", ".tsv", ".tab", ".txt", ".json", ".gz"),
    *(".xlsx", ".xlsm", ".xls", ".ods", ".html", ".htm", ".xhtml", ".mhtml", ".mht"),
)
#: The lock files of office programs, and what Windows and macOS leave in a folder.
_MADE_BY_THE_SYSTEM = re.compile(r"(?i)~\$|\.~lock|\.ds_store|thumbs\.db|desktop\.ini")


@dataclass(frozen=True)
class Upload:
    """One file, on disk or sent to the service."""

    name: str
    content: Path | bytes = field(repr=False)
    #: A file that was asked for by name must hold a table; one found in a folder need not.
    is_named: bool = True

    def read(self) -> bytes:
        data = self.content
        if isinstance(data, Path):
            data = read_bytes(data, self.name, MOST_BYTES, InputError)
        return _gunzip(data, self.name) if data.startswith(b"\x1f\x8b") else data


def too_large_unpacked(name: str) -> InputError:
    message = f"This file unpacks to more than the limit of {MOST_UNPACKED_BYTES // 10**6} MB."
    return InputError.of(Place(name), message, "Check that it is the right file, or split it.")


def _gunzip(data: bytes, name: str) -> bytes:
    try:
        unpacked = GzipFile(fileobj=io.BytesIO(data)).read(MOST_UNPACKED_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        message = "This gzip file is damaged or cut short."
        raise InputError.of(Place(name), message, "Download it again.") from None
    if len(unpacked) > MOST_UNPACKED_BYTES:
        raise too_large_unpacked(name)
    return unpacked


def gather(paths: Iterable[str | PathLike[str]]) -> tuple[list[Upload], list[Problem]]:
    """The files named, and those directly inside the folders named; then what was passed over."""
    found: dict[Path, tuple[Path, bool]] = {}
    notes, missing = [], []
    for path in map(Path, paths):
        try:
            if not stat.S_ISDIR(path.stat().st_mode):
                found[path.resolve()] = path, True
                continue
            inside = sorted(path.iterdir(), key=lambda each: each.name)
        except OSError as error:
            missing.append(_cannot_open(path, error))
        else:
            for each in (each for each in inside if not _MADE_BY_THE_SYSTEM.match(each.name)):
                if reason := _why_passed_over(each):
                    notes.append(Problem(Place(each.name), f"Passed over: {reason}."))
                else:
                    found.setdefault(each.resolve(), (each, False))
    if missing:
        raise InputError(missing)
    if len(found) > MOST_FILES:
        message = f"A case has at most {MOST_FILES:,} files, and this one has {len(found):,}."
        raise InputError.of(None, message, "Name the files or the folder that you mean.")
    namesakes = Counter(path.name for path, _ in found.values())
    uploads = [
        Upload(path.as_posix() if namesakes[path.name] > 1 else path.name, path, is_named)
        for path, is_named in found.values()
    ]
    return uploads, notes


def _cannot_open(path: Path, error: OSError) -> Problem:
    usual = "Check the name, and the folder that you are in."
    if not isinstance(error, FileNotFoundError):
        return Problem(Place(str(path)), f"This cannot be opened: {error.strerror}.", usual)
    fix = suggest(path.name, (each.name for each in path.parent.glob("*")), usual)
    return Problem(Place(str(path)), "There is no such file or folder.", fix)


def _why_passed_over(path: Path) -> str:
    if path.name.startswith("."):
        return "it is hidden"
    if not path.is_file():
        return "it is a folder; name it too if you want it read"
    return "" if path.suffix.lower() in TABLE_ENDINGS else "it is no table"
