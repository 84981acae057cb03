"""Writes and reads a record: the JSON of `assess`, with its case and the text of its rules."""

import hashlib
import json
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from railcst.assessment.results import Assessment
from railcst.case.case import Case
from railcst.common.encodings import decode
from railcst.common.files import read_bytes
from railcst.common.problems import InputError, Place
from railcst.common.version import __version__
from railcst.logic.source import SourceFile
from railcst.render.as_json import FORMAT_VERSION, Json, assessment_json, json_text
from railcst.rulebook.layers import MOST_LAYERS, Layer

MOST_BYTES = 200_000_000

_AS_WRITTEN = 'Use the file just as "railcst assess --record" wrote it.'


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow", defer_build=True)


class StoredLayer(_Stored):
    name: str
    is_reading: bool
    files: dict[str, str]


class StoredMeasure(_Stored):
    source: str
    text: str


class StoredVerdict(_Stored):
    verdict: str
    provisional: bool


class StoredIndicator(StoredVerdict):
    indicator: str


class StoredResult(StoredVerdict):
    country: str
    year: int
    category: str
    measures: list[StoredMeasure]
    indicators: list[StoredIndicator]


class Record(_Stored):
    format_version: int
    program_version: str
    years: list[int] = Field(min_length=1)
    countries: list[str] = Field(min_length=1)
    rulebook: dict[str, Any]
    results: list[StoredResult]
    rule_files: list[StoredLayer] = Field(min_length=1, max_length=10 * MOST_LAYERS)
    case: Case
    #: Shows an edit even to a figure that moves no result.
    case_digest: str

    @property
    def layers(self) -> list[Layer]:
        return [
            Layer(
                layer.name,
                tuple(
                    SourceFile(f"{layer.name}/{name}", text)
                    for name, text in sorted(layer.files.items())
                ),
                layer.is_reading,
            )
            for layer in self.rule_files
        ]


def record_text(assessment: Assessment) -> str:
    case = assessment.case.of_countries(assessment.countries)
    layers = assessment.rulebook.layers
    return json_text(
        {"format_version": FORMAT_VERSION, "program_version": __version__}
        | {"countries": list(assessment.countries)}
        | assessment_json(assessment)
        | {
            "rule_files": [
                {"name": e.name, "is_reading": e.is_reading, "files": e.texts} for e in layers
            ],
            "case": _case_json(case),
            "case_digest": case_digest(case),
        }
    )


def case_digest(case: Case) -> str:
    text = json.dumps(_case_json(case), sort_keys=True)
    return f"sha256:{hashlib.sha256(text.encode()).hexdigest()}"


def read_record(path: Path) -> Record:
    place = Place(str(path))
    try:
        document = json.loads(decode(read_bytes(path, str(path), MOST_BYTES, InputError)))
    except (ValueError, RecursionError) as error:
        line = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError.of(
            place, f"This is not JSON, or is cut short{line}.", _AS_WRITTEN
        ) from None
    version = document.get("format_version") if isinstance(document, dict) else None
    if isinstance(version, int) and version > FORMAT_VERSION:
        message = f"This record's format, {version}, is newer than format {FORMAT_VERSION}."
        raise InputError.of(place, message, f"Upgrade railcst from {__version__} to read it.")
    if version != FORMAT_VERSION or "case" not in document:
        raise InputError.of(place, "This is not a record.", 'Make one with "assess --record FILE".')
    try:
        record = Record.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        message = f"This record is damaged at {'.'.join(map(str, fault['loc']))}: {fault['msg']}."
        raise InputError.of(place, message, _AS_WRITTEN) from None
    if record.rule_files[0].is_reading:
        raise InputError.of(place, "This record is damaged: it has no rulebook.", _AS_WRITTEN)
    return record


def _case_json(case: Case) -> Json:
    # Without defaults, so that a field added in a later version leaves old digests as they are.
    return case.model_dump(mode="json", exclude_defaults=True)
