"""Reads a record of any released version."""

import json
from collections import Counter
from typing import Any

from pydantic import ValidationError

from railcst.case.case import Case
from railcst.common.encodings import decode
from railcst.common.problems import InputError, Place
from railcst.common.version import __version__
from railcst.readers.uploads import Upload
from railcst.records.recognising import bytes_of
from railcst.records.record import Record
from railcst.records.versions import RECORD_VERSION
from railcst.render.as_json import FORMAT_VERSION, Json

_DEEPEST = 100
_AS_WRITTEN = "Use the file just as railcst wrote it."
_NEWEST = {"record_version": RECORD_VERSION, "format_version": FORMAT_VERSION}


def read_record(upload: Upload) -> Record:
    place = Place(upload.name)
    document, repeated = _parsed(decode(bytes_of(upload)), place)
    _check_version(document, place)
    about = {"name": upload.name, "document": document, "repeated_keys": repeated}
    try:
        record = Record.model_validate(document | about | {"case": _readable(document["case"])})
    except ValidationError as error:
        fault = error.errors()[0]
        message = f"This record is damaged at {'.'.join(map(str, fault['loc']))}: {fault['msg']}."
        raise InputError.of(place, message, _AS_WRITTEN) from None
    if record.rule_files[0].is_reading:
        raise InputError.of(place, "This record is damaged: it has no rulebook.", _AS_WRITTEN)
    return record


def _parsed(text: str, place: Place) -> tuple[Any, list[str]]:
    """The document, and the keys that one of its objects repeats."""
    repeated: list[str] = []

    def an_object(pairs: list[tuple[str, Any]]) -> Json:
        if len(found := dict(pairs)) < len(pairs):
            repeated.extend(key for key, n in Counter(key for key, _ in pairs).items() if n > 1)
        return found

    def a_number(digits: str) -> int | float:
        return int(value) if (value := float(digits)).is_integer() and abs(value) < 2**53 else value

    try:
        document = json.loads(text, object_pairs_hook=an_object, parse_float=a_number)
    except (ValueError, RecursionError) as error:
        line = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
        message = f"This is not JSON, or is cut short{line}."
        raise InputError.of(place, message, _AS_WRITTEN) from None
    if _is_too_deep(document):
        raise InputError.of(place, "This is not a record: it is nested too deep.", _AS_WRITTEN)
    return document, repeated


def _is_too_deep(document: Any) -> bool:
    level = [document] if isinstance(document, dict | list) else []
    for _ in range(_DEEPEST):
        inside = (v for each in level for v in (each.values() if isinstance(each, dict) else each))
        level = [each for each in inside if isinstance(each, dict | list)]
    return bool(level)


def _check_version(document: Any, place: Place) -> None:
    given = {"record_version": 1} | document if isinstance(document, dict) else {}
    versions = {key: given[key] for key in _NEWEST if type(given.get(key)) is int}
    for key, version in versions.items():
        if version > (newest := _NEWEST[key]):
            what = "version" if key == "record_version" else "format"
            message = f"This record's {what}, {version}, is newer than {what} {newest}."
            raise InputError.of(place, message, f"Upgrade railcst from {__version__} to read it.")
    if len(versions) < len(_NEWEST) or min(versions.values()) < 1 or "case" not in given:
        fix = 'Make one with "railcst assess --record FILE".'
        raise InputError.of(place, "This is not a record.", fix)


def _readable(case: Any) -> Any:
    """Without the keys that someone added: the digest shows those as an edit."""
    try:
        return Case.model_validate(case)
    except ValidationError as error:
        for fault in error.errors():
            if fault["type"] == "extra_forbidden":
                case = _without(case, fault["loc"])
        return case


def _without(value: Any, path: tuple[int | str, ...]) -> Any:
    copy = value.copy()
    if path[1:]:
        copy[path[0]] = _without(value[path[0]], path[1:])
    else:
        del copy[path[0]]
    return copy
