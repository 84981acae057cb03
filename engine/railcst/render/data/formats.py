"""Writes a result's fields as JSON or CSV. The fields hold exact numbers until here."""

import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from fractions import Fraction
from typing import Any, TypeAlias

from railcst.common.unknown import Unknown
from railcst.common.words import listed
from railcst.render import sheets
from railcst.rulebook.rulebook import Rulebook

FORMAT_VERSION = 1

#: By name, in order. JSON nests them all; a table takes those that it names as its columns.
Fields: TypeAlias = dict[str, Any]


def json_text(fields: Fields) -> str:
    return json.dumps(fields, indent=1, default=_plain) + "\n"


def csv_text(rows: Iterable[Mapping[str, Any]], columns: Sequence[str]) -> str:
    return sheets.csv_text(sheet("", rows, columns))


def sheet(name: str, rows: Iterable[Mapping[str, Any]], columns: Sequence[str]) -> sheets.Sheet:
    return sheets.Sheet(name, columns, [[row.get(each) for each in columns] for row in rows])


def head_fields(rulebook: Rulebook) -> Fields:
    """What every JSON document opens with."""
    proposals = listed(rulebook.proposals)
    caveat = f"These results rest on a proposal, not law: {proposals}." if proposals else None
    return {
        "format_version": FORMAT_VERSION,
        "rulebook": {
            "name": rulebook.name,
            "title": rulebook.title,
            "readings": list(rulebook.readings),
            "proposals": list(rulebook.proposals),
            "caveat": caveat,
            "digest": rulebook.digest,
        },
    }


def _plain(value: object) -> object:
    match value:
        case Fraction():
            return value.numerator if value.denominator == 1 else float(value)
        case Unknown():
            return None
        case date():
            return value.isoformat()
    raise TypeError(f"JSON has no form for {value!r}")
