"""Works a record out again, and finds where it no longer agrees."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from railcst.assessment.assess import Progress, assess
from railcst.common.problems import InputError, RailcstError
from railcst.common.version import __version__
from railcst.readers.loading import objections_to
from railcst.records.record import Record, case_digest
from railcst.render.as_json import assessment_json
from railcst.rulebook.layers import digest_of
from railcst.rulebook.loading import build_rulebook

#: A later version may word these better. All other text comes from the stored rules.
_WORDED_BY_THE_PROGRAM = {"trace", "suspect_figures"}
_NAMED_BY = ("country", "year", "category", "indicator", "rule")
_ABSENT = "nothing"


class Disagreement(NamedTuple):
    where: str
    recorded: str
    now: str


def disagreements_in(record: Record, progress: Progress = iter) -> list[Disagreement]:
    recorded = record.model_dump(include={"case_digest", "rulebook", "results"})
    digests = {
        "case_digest": case_digest(record.case),
        "rulebook": record.rulebook | {"digest": digest_of(record.layers)},
    }
    comparison = _Comparison(record.program_version == __version__)
    try:
        if problems := objections_to(record.case, is_whole=False):
            raise InputError(problems)
        rulebook = build_rulebook(record.layers)
        assessment = assess(
            record.case, rulebook, years=record.years, countries=record.countries, progress=progress
        )
    except RailcstError:
        # An edit that broke the rules or the case is the finding, not the errors that follow.
        if edits := list(comparison.of(recorded, recorded | digests, ())):
            return edits
        raise
    now = digests | assessment_json(assessment)
    return list(comparison.of(recorded, {key: now[key] for key in recorded}, ()))


class _Comparison(NamedTuple):
    is_same_version: bool

    def of(self, old: Any, new: Any, path: tuple[str, ...]) -> Iterator[Disagreement]:
        if isinstance(old, dict) and isinstance(new, dict):
            is_worded_anew = not self.is_same_version and _WORDED_BY_THE_PROGRAM.intersection(path)
            for key in (key for key in old | new if not (key == "text" and is_worded_anew)):
                yield from self.of(old.get(key, _ABSENT), new.get(key, _ABSENT), (*path, key))
        elif isinstance(old, list) and isinstance(new, list):
            olds, news = _by_name(old), _by_name(new)
            for name in olds | news:
                yield from self.of(olds.get(name, _ABSENT), news.get(name, _ABSENT), (*path, name))
        elif old != new:
            yield Disagreement(" > ".join(path), _brief(old), _brief(new))


def _by_name(items: list[Any]) -> dict[str, Any]:
    """So that one missing item is one difference, and not a shift of all that follow."""
    named: dict[str, Any] = {}
    for position, item in enumerate(items, 1):
        keys = [
            str(item[key]).removesuffix(".0")
            for key in _NAMED_BY
            if isinstance(item, dict) and key in item
        ]
        name = " ".join(keys)
        named[f"{name} #{position}".strip() if not name or name in named else name] = item
    return named


def _brief(value: Any) -> str:
    if isinstance(value, dict | list):
        return "an entry"
    return value if isinstance(value, str) else json.dumps(value)
