"""Saves what a command made, unless that would destroy a file which someone may want."""

import csv
import io
import json
import re
import zipfile
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from railcst.common.files import contents_to_lose, write_together
from railcst.common.messages import Option, advice
from railcst.common.problems import Place, Problem, RailcstError

#: In the head of each page that railcst writes. Those of 1.0.0 and 2.0.0 have only the second.
_OWN_PAGE = re.compile(
    rb'<meta name="generator" content="railcst'
    rb"""|style-src 'unsafe-inline'; img-src data:">\s*<link rel="icon" href="data:,">"""
)
#: Columns that the CSV of a command's results has, and that no table filled in by hand has.
_COLUMNS_OF_RESULTS = {
    "assess": {"target", "mwa", "verdict"},
    "outlook": {"headroom_killed"},
    "simulate": {"runs", "seed"},
    "rules compare": {"before", "after"},
    "data accidents": {"accident", "counted", "rule"},
    "status": {"country", "measure", "source", "state"},
}
_HEAD = 4096


def save(
    files: Mapping[Path, bytes],
    *,
    overwrite: bool,
    folder: Path | None = None,
    inputs: Collection[Path] = (),
    updates: Collection[Path] = (),
    stale: Iterable[Path] = (),
) -> list[str]:
    """Writes all the files or none, and gives a line for each that says what became of it.

    A `folder` holds them all, and is made if need be. The `stale` files go in the same act. The
    `inputs` are never changed, except for the `updates`: files that the command has read, and
    writes again with all that they held.
    """
    _check_names(files)
    stale = [path for path in stale if path.is_file() and not _is_among(path, files)]
    changed, told, problems = {}, [], []
    for path, new in files.items():
        old = contents_to_lose(path)
        if old and _content(old) == _content(new):
            told.append(f"{path} is unchanged.")
            continue
        changed[path] = new
        told.append(f"{'Replaced' if old else 'Wrote'} {path}.")
        if old and not _is_among(path, updates):
            is_own_kind = (kind := _kind(new)) is not None and kind == _kind(old)
            problems += _objections(path, inputs, overwrite or is_own_kind, "replace")
    for path in stale:
        told.append(f"Removed {path}.")
        problems += _objections(path, inputs, overwrite, "remove")
    if problems:
        raise RailcstError(problems)
    write_together(changed, stale, folder)
    return told


def _check_names(paths: Iterable[Path]) -> None:
    seen = set()
    for path in paths:
        if path.resolve() in seen:
            raise RailcstError.of(Place(str(path)), "Two outputs have this name.", "Change one.")
        seen.add(path.resolve())


def _is_among(path: Path, others: Iterable[Path]) -> bool:
    return any(each.exists() and path.samefile(each) for each in others)


def _objections(path: Path, inputs: Iterable[Path], is_allowed: bool, act: str) -> list[Problem]:
    fix = "Choose another name."
    if _is_among(path, inputs):
        message = "This is one of the inputs, so it will not be overwritten."
    elif is_allowed:
        return []
    else:
        message = "This file exists already, and what it holds would be lost. Nothing was written."
        fix = advice(
            "Choose another name, or give {option} to {act} it.",
            option=Option("overwrite"),
            act=act,
        )
    return [Problem(Place(str(path)), message, fix)]


def _content(data: bytes) -> object:
    """Word files and workbooks are zip archives, which also hold the time of their making."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = {each.filename: (each.file_size, each.CRC) for each in archive.infolist()}
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return data
    return parts | {"docProps/core.xml": None}


def _kind(data: bytes) -> str | None:
    """None for all but results, which nobody edits and which can be made again at any time."""
    if data.startswith(b"{"):
        return "JSON" if _is_json_of_results(data) else None
    if data.startswith(b"<"):
        return "HTML" if _OWN_PAGE.search(data[:_HEAD]) else None
    first_line = data[:_HEAD].splitlines()[0] if data else b""
    headings = set(next(csv.reader([first_line.decode("utf-8-sig", "replace")])))
    return next((name for name, own in _COLUMNS_OF_RESULTS.items() if own <= headings), None)


def _is_json_of_results(data: bytes) -> bool:
    try:
        keys = json.loads(data)
    except (ValueError, RecursionError):
        return False
    return "format_version" in keys and "case_digest" not in keys
