"""A JSON Schema of the rule files, made from the same models that read them."""

from collections.abc import Sequence
from typing import Any

from railcst.editing.cases import CASES, CaseEntry
from railcst.logic.entries import Keys
from railcst.logic.parameters import ParameterEntry
from railcst.rulebook.contents import ENTRY_FORMS, REMOVED, SECTIONS, OverlayHeader, RulebookHeader
from railcst.rulebook.layers import PROPOSAL, READING, RULEBOOK

Schema = dict[str, Any]

_FORMS: dict[str, Sequence[type[Keys]]] = {**ENTRY_FORMS, CASES: [CaseEntry]}


def rule_schema() -> Schema:
    sections = {name: _section(_FORMS[name]) for name in (*SECTIONS, CASES)}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A railcst rule file, reading or file of cases",
        "type": "object",
        "properties": {RULEBOOK: _form(RulebookHeader)}
        | dict.fromkeys((READING, PROPOSAL), _form(OverlayHeader))
        | sections,
        "additionalProperties": False,
    }


def _section(forms: Sequence[type[Keys]]) -> Schema:
    entry = {"anyOf": [*map(_form, forms), {"const": REMOVED}]}
    return {"type": ["object", "null"], "additionalProperties": entry}


def _form(form: type[Keys]) -> Schema:
    schema = form.model_json_schema()
    if form is ParameterEntry:
        schema["description"] = 'A "value" for all years, or "from 2027" for a year and all after.'
        schema["properties"]["value"] = {}
        schema["patternProperties"] = {r"^from \d{4}$": {}}
    if form is CaseEntry:
        schema["required"].remove("year")  # It may come from the case that this one is like.
    return schema
