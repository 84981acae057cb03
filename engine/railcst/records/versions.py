"""What each version of the record holds.

A record is written and compared through the keys of its own version, so that a later key in the
JSON of `assess` never makes it differ. A released version is never edited: add one.
"""

from typing import Any

_LINE = "rule source outcome text details"
_SENTENCE = "rule source text"
_MEASURE = "rule source who modal text"
_TOP = ""

#: The keys that each version added, by the key that their object stands under.
_ADDED = {
    1: {
        _TOP: "format_version program_version countries rulebook years results "
        "rule_files case case_digest",
        "rulebook": "name title readings digest",
        "results": "country year category verdict provisional measures remarks missing "
        "suspect_figures indicators trace readings",
        "indicators": "indicator verdict provisional target latest mwa poisson_bound steps "
        "details_awaited target_is nrv nrv_source nrv_basis cst latest_accidents "
        "accident_excluded yearly missing trace",
        "measures": _MEASURE,
        "remarks": _SENTENCE,
        "readings": _SENTENCE,
        "missing": "figure year",
        "suspect_figures": "year text",
        "accident_excluded": "accident year fwsi",
        "yearly": "year killed seriously_injured fwsi base observation weight",
        "trace": _LINE,
        "details": _LINE,
        "rule_files": "name is_reading files",
    },
    2: {
        _TOP: "record_version scope_digest without_statistics",
        "rulebook": "proposals caveat",
        "results": "window duties",
        "duties": _MEASURE,
        "indicators": "details_needed tolerance_limit mwa_without_accident",
        "yearly": "accidents",
        "rule_files": "as_proposal",
    },
}
RECORD_VERSION = max(_ADDED)


def as_held_by(version: int, document: dict[str, Any]) -> dict[str, Any]:
    """The document without the keys that this version did not have."""
    held: dict[str, set[str]] = {}
    for each in range(1, version + 1):
        for under, keys in _ADDED[each].items():
            held.setdefault(under, set()).update(keys.split())

    def cut(value: Any, under: str) -> Any:
        if isinstance(value, list):
            return [cut(item, under) for item in value]
        if isinstance(value, dict) and under in held:
            return {key: cut(item, key) for key, item in value.items() if key in held[under]}
        return value

    return dict(cut(document, _TOP))
