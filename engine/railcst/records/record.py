"""A record: the JSON of `assess`, with its case and the text of its rules."""

import hashlib
import json
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from railcst.case.case import Case
from railcst.common.version import __version__
from railcst.logic.source import SourceFile
from railcst.records.versions import RECORD_VERSION, as_held_by
from railcst.render.as_json import FORMAT_VERSION, Json, assessment_json, json_text
from railcst.results.assessment import Assessment
from railcst.rulebook.layers import MOST_LAYERS, Layer
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.rulebook import Rulebook


class _Stored(BaseModel):
    """Only the keys that are read by name. A replay compares them all."""

    model_config = ConfigDict(frozen=True, defer_build=True)


class StoredRulebook(_Stored):
    digest: str


class StoredLayer(_Stored):
    name: str
    is_reading: bool
    as_proposal: bool = False
    files: dict[str, str] = Field(min_length=1)


class StoredMeasure(_Stored):
    source: str
    text: str


class StoredVerdict(_Stored):
    verdict: str
    provisional: bool


class StoredIndicator(StoredVerdict):
    indicator: str
    steps: dict[str, str] = Field(default_factory=dict)
    details_awaited: bool = False


class StoredResult(StoredVerdict):
    country: str
    year: int
    category: str
    measures: list[StoredMeasure]
    indicators: list[StoredIndicator]


class Record(_Stored):
    #: The first version did not give its number.
    record_version: int = 1
    program_version: str
    years: list[int] = Field(min_length=1)
    countries: list[str] = Field(min_length=1)
    rulebook: StoredRulebook
    results: list[StoredResult]
    rule_files: list[StoredLayer] = Field(min_length=1, max_length=10 * MOST_LAYERS)
    case: Case
    #: Shows an edit even to a figure that moves no result.
    case_digest: str

    #: The file's name, its JSON just as it stands, and the keys that it gives more than once.
    name: str
    document: Any
    repeated_keys: list[str]

    @property
    def countries_chosen(self) -> list[str] | None:
        """None if all of its case was assessed.

        Version 1 has no digest of its countries, but its case holds just those. So one that was cut
        from the list is found all the same.
        """
        is_all = self.record_version == 1 or self.countries == self.case.countries
        return None if is_all else self.countries

    @cached_property
    def layers(self) -> list[Layer]:
        return [
            Layer(
                layer.name,
                tuple(
                    SourceFile(f"{layer.name}/{name}", text)
                    for name, text in sorted(layer.files.items())
                ),
                layer.is_reading,
                as_proposal=layer.as_proposal,
            )
            for layer in self.rule_files
        ]

    @cached_property
    def rules(self) -> Rulebook:
        """Raises RulebookError."""
        return build_rulebook(self.layers)


def record_text(assessment: Assessment) -> str:
    countries = {*assessment.countries, *assessment.countries_read, *assessment.without_statistics}
    case = assessment.case.of_countries(countries)
    stored = case.model_dump(mode="json", exclude_defaults=True)
    return json_text(as_held_by(RECORD_VERSION, record_json(assessment, stored)))


def record_json(assessment: Assessment, case: Json) -> Json:
    layers = assessment.rulebook.layers
    return {
        "format_version": FORMAT_VERSION,
        "record_version": RECORD_VERSION,
        "program_version": __version__,
        "countries": list(assessment.countries),
        **assessment_json(assessment),
        "rule_files": [
            {"name": e.name, "is_reading": e.is_reading, "as_proposal": e.as_proposal}
            | {"files": e.texts}
            for e in layers
        ],
        "case": case,
        **digests(case, assessment.years, assessment.countries),
    }


def digests(case: Json, years: Sequence[int], countries: Sequence[str]) -> dict[str, str]:
    """Of the case as it is stored, so that no later change to a Case can alter an old digest."""
    return {"case_digest": _digest(case), "scope_digest": _digest([years, countries])}


def _digest(value: object) -> str:
    return f"sha256:{hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()}"
