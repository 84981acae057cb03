"""Tells a record from a table, and reads one of any released version."""

import json
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from railcst.common.files import read_bytes
from railcst.common.messages import Command, Option, advice
from railcst.common.problems import InputError, Place
from railcst.common.version import __version__
from railcst.readers.uploads import Upload
from railcst.records.record import RECORD_VERSION, Json, Record, parse

_MOST_BYTES = 200_000_000
_DEEPEST = 100
#: Keys that a record has and a publisher's JSON has not. One is at each end, for a file cut short.
_TELLING_KEYS = ('"program_version"', '"case_digest"')
_AS_WRITTEN = "Use the file just as railcst wrote it."


def is_record(upload: Upload) -> bool:
    # A pipe can be read only once, and the reader of tables reports a file that cannot be read.
    with suppress(OSError):
        if isinstance(start := upload.content, Path):
            if not start.is_file():
                return False
            with start.open("rb") as file:
                start = file.read(100)
        if _text(start[:100]).lstrip().startswith("{"):
            text = _text(_bytes_of(upload))
            return any(key in text for key in _TELLING_KEYS)
    return False


def read_record(upload: Upload) -> Record:
    place = Place(upload.name)
    document, repeated = _parsed(_text(_bytes_of(upload)), place)
    _check_version(document, place)
    about = {"name": upload.name, "document": document, "repeated_keys": repeated}
    try:
        # A key that someone added is no damage: a digest or the replay shows it as an edit.
        record = Record.model_validate(document | about, extra="ignore")
    except ValidationError as error:
        fault = error.errors()[0]
        message = f"This record is damaged at {'.'.join(map(str, fault['loc']))}: {fault['msg']}."
        raise InputError.of(place, message, _AS_WRITTEN) from None
    if record.rule_files[0].is_reading:
        raise InputError.of(place, "This record is damaged: it has no rulebook.", _AS_WRITTEN)
    return record


def _bytes_of(upload: Upload) -> bytes:
    if isinstance(upload.content, Path):
        return read_bytes(upload.content, upload.name, _MOST_BYTES, InputError)
    return upload.content


def _text(data: bytes) -> str:
    return data.decode(json.detect_encoding(data), "replace")


def _parsed(text: str, place: Place) -> tuple[Any, list[str]]:
    """The document, and the keys that one of its objects repeats."""
    repeated: list[str] = []

    def an_object(pairs: list[tuple[str, Any]]) -> Json:
        if len(found := dict(pairs)) < len(pairs):
            repeated.extend(key for key, n in Counter(key for key, _ in pairs).items() if n > 1)
        return found

    try:
        document = parse(text, object_pairs_hook=an_object)
    except (ValueError, RecursionError) as error:
        line = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
        message = f"This is not JSON, or is cut short{line}."
        raise InputError.of(place, message, _AS_WRITTEN) from None
    if _is_too_deep(document):
        raise InputError.of(place, "This is not a record: it is nested too deep.", _AS_WRITTEN)
    return document, list(dict.fromkeys(repeated))


def _is_too_deep(document: Any) -> bool:
    level = [document] if isinstance(document, dict | list) else []
    for _ in range(_DEEPEST):
        inside = (v for each in level for v in (each.values() if isinstance(each, dict) else each))
        level = [each for each in inside if isinstance(each, dict | list)]
    return bool(level)


def _check_version(document: Any, place: Place) -> None:
    version = document.get("record_version", 1) if isinstance(document, dict) else None
    if isinstance(version, int) and version > RECORD_VERSION:
        message = f"This record's version, {version}, is newer than version {RECORD_VERSION}."
        raise InputError.of(place, message, f"Upgrade railcst from {__version__} to read it.")
    if not isinstance(version, int) or version < 1 or "case" not in document:
        fix = advice(
            "Make one with {assess} and {record}.",
            assess=Command("assess"),
            record=Option("record"),
        )
        raise InputError.of(place, "This is not a record.", fix)
