"""A record: the JSON of `assess`, with its case, the text of its rules, and digests of them."""

import hashlib
import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, field_validator

from railcst.case.case import Case
from railcst.common.version import __version__
from railcst.logic.source import SourceFile
from railcst.results.assessment import Assessment
from railcst.rulebook.layers import MOST_LAYERS, Layer, digest_of
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.rulebook import Rulebook

RECORD_VERSION = 3

Json: TypeAlias = dict[str, Any]
#: The country, the year and the category.
ResultKey: TypeAlias = tuple[str, int, str]


class _Filed(BaseModel):
    """Only the keys that are read by name. A replay compares them all."""

    model_config = ConfigDict(frozen=True, defer_build=True)


class FiledRulebook(_Filed):
    digest: str


class FiledLayer(_Filed):
    name: str
    is_reading: bool
    as_proposal: bool = False
    files: dict[str, str] = Field(min_length=1)


class FiledMeasure(_Filed):
    rule: str
    source: str
    text: str


class FiledIndicator(_Filed):
    indicator: str
    verdict: str
    provisional: bool
    target: int | float
    target_is: str
    steps: dict[str, str]
    details_awaited: bool

    @field_validator("steps")
    @classmethod
    def _named_as_in_the_rules(cls, steps: dict[str, str]) -> dict[str, str]:
        """The JSON calls "step 2" just "2"."""
        return {f"step {name}" if name[:1].isdigit() else name: e for name, e in steps.items()}


class FiledResult(_Filed):
    country: str
    year: int
    category: str
    verdict: str
    provisional: bool
    measures: list[FiledMeasure]
    indicators: list[FiledIndicator]

    @property
    def key(self) -> ResultKey:
        return self.country, self.year, self.category


class Record(_Filed):
    #: The first version did not give its number.
    record_version: int = 1
    program_version: str
    years: list[int] = Field(min_length=1)
    countries: list[str] = Field(min_length=1)
    rulebook: FiledRulebook
    results: list[FiledResult]
    rule_files: list[FiledLayer] = Field(min_length=1, max_length=10 * MOST_LAYERS)
    case: Case

    #: The file's name, its JSON just as it stands, and the keys that it gives more than once.
    name: str
    document: Any
    repeated_keys: list[str]

    @property
    def countries_chosen(self) -> list[str] | None:
        """None if all of its case was assessed, as it always was in version 1."""
        is_all = self.record_version == 1 or self.countries == self.case.countries
        return None if is_all else self.countries

    @cached_property
    def by_key(self) -> dict[ResultKey, FiledResult]:
        return {result.key: result for result in self.results}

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

    @cached_property
    def edited_inputs(self) -> list[str]:
        """What its digests show to have changed, of all that its results rest on."""
        return [f"The {each} were edited after the record was made." for each in self._edited()]

    @cached_property
    def is_intact(self) -> bool | None:
        """None before version 3, which has no digest of the whole."""
        rest = dict(self.document)
        filed = rest.pop("record_digest", None)
        return filed == _digest(rest) if filed or self.record_version >= 3 else None

    @property
    def was_edited(self) -> bool:
        return bool(self.edited_inputs or self.repeated_keys) or self.is_intact is False

    def _edited(self) -> Iterator[str]:
        if self.document.get("case_digest") != _digest(self.document["case"]):
            yield "figures"
        if self.rulebook.digest != digest_of(self.layers):
            yield "rules"
        scope = _digest([self.years, self.countries])
        if self.record_version >= 2 and self.document.get("scope_digest") != scope:
            yield "years or countries"


def record_of(assessment: Assessment, results: Json) -> Json:
    """`results` is the JSON of `assess`, as `parse` reads it."""
    countries = {*assessment.countries, *assessment.countries_read, *assessment.without_statistics}
    if assessment.rulebook.roles.reads_other_states:  # If no verdict did, an outlook still may.
        countries.update(assessment.case.countries)
    case = assessment.case.of_countries(countries).model_dump(mode="json", exclude_defaults=True)
    record = {
        "format_version": results["format_version"],
        "record_version": RECORD_VERSION,
        "program_version": __version__,
        **outcome_of(assessment, results),
        "case": case,
        "case_digest": _digest(case),
        "scope_digest": _digest([assessment.years, assessment.countries]),
    }
    return record | {"record_digest": _digest(record)}


def outcome_of(assessment: Assessment, results: Json) -> Json:
    """The part of a record that a replay makes again."""
    layers = [
        {"name": e.name, "is_reading": e.is_reading, "as_proposal": e.as_proposal, "files": e.texts}
        for e in assessment.rulebook.layers
    ]
    return {"countries": list(assessment.countries), **results, "rule_files": layers}


def parse(text: str | bytes, **options: Any) -> Any:
    """Takes 2.0 for 2, since a program that lays JSON out anew may write either."""

    def number(digits: str) -> int | float:
        return int(value) if (value := float(digits)).is_integer() and abs(value) < 2**53 else value

    return json.loads(text, parse_float=number, **options)


def _digest(value: object) -> str:
    return f"sha256:{hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()}"
