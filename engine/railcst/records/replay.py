"""Works a record out again, and finds where it no longer agrees."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from railcst.assessment.assess import assess
from railcst.assessment.selection import Progress
from railcst.common.problems import InputError, RailcstError
from railcst.common.version import __version__
from railcst.common.words import quoted
from railcst.readers.loading import objections_to
from railcst.records.record import Record, digests, record_json
from railcst.records.versions import as_held_by
from railcst.results.assessment import Assessment
from railcst.results.trace import FLAGGED, OVERRIDDEN
from railcst.rulebook.layers import digest_of

_EDITS = {
    "case_digest": "The figures were edited after the record was made.",
    "rulebook > digest": "The rules were edited after the record was made.",
    "scope_digest": "The years or countries were edited after the record was made.",
}
_VERSIONS = ("format_version", "record_version", "program_version")
_NAMED_BY = ("country", "year", "category", "indicator", "rule")
_ABSENT = object()

_Path = tuple[str, ...]


class Disagreement(NamedTuple):
    where: str
    text: str

    @property
    def is_an_edit(self) -> bool:
        """A digest shows it, so it cannot come from a change in the program."""
        return self.where in _EDITS


class Replay(NamedTuple):
    record: Record
    #: The edits first, then the verdicts, then the rest.
    disagreements: list[Disagreement]

    @property
    def compared_wording(self) -> bool:
        return self.record.program_version == __version__


def replay_of(record: Record, progress: Progress = iter) -> Replay:
    recorded = record.document
    comparison = _Comparison(record.program_version == __version__)
    try:
        now = record_json(assess_again(record, progress), recorded["case"])
    except RailcstError:
        # An edit that broke the rules or the case is the finding, not the errors that follow.
        now = recorded | digests(recorded["case"], record.years, record.countries)
        now["rulebook"] = recorded["rulebook"] | {"digest": digest_of(record.layers)}
        if as_held_by(record.record_version, now) == as_held_by(record.record_version, recorded):
            raise
    now = as_held_by(record.record_version, now)
    now |= {key: recorded[key] for key in _VERSIONS if key in recorded}
    found = [
        Disagreement(key, f"The key {quoted(key)} is given twice, so it can be read in two ways.")
        for key in record.repeated_keys
    ]
    found += comparison.of(recorded, now, ())
    # An added key is found even where another version's words are not compared.
    found += _Comparison(True).of(recorded, as_held_by(record.record_version, recorded), ())
    found = list(dict.fromkeys(found))
    found.sort(key=lambda each: (not each.is_an_edit, not each.where.endswith("verdict")))
    return Replay(record, found)


def assess_again(record: Record, progress: Progress = iter) -> Assessment:
    if problems := objections_to(record.case, is_whole=False):
        raise InputError(problems)
    years, countries = record.years, record.countries_chosen
    return assess(record.case, record.rules, years=years, countries=countries, progress=progress)


class _Comparison(NamedTuple):
    is_same_program: bool

    def of(self, old: Any, new: Any, path: _Path) -> Iterator[Disagreement]:
        if old is new:
            return
        if isinstance(old, dict) and isinstance(new, dict):
            for key in old | new:
                is_in_both = key == "details" or (key in old and key in new)  # Those may be absent.
                if not (is_in_both and self._is_the_programs_own(key, path)):
                    yield from self.of(old.get(key, _ABSENT), new.get(key, _ABSENT), (*path, key))
        elif isinstance(old, list) and isinstance(new, list):
            yield from self._of_lists(old, new, path)
        elif old != new or isinstance(old, bool) != isinstance(new, bool):
            yield _disagreement(path, f"recorded {_brief(old)}; now {_brief(new)}")

    def _is_the_programs_own(self, key: str, path: _Path) -> bool:
        """What the program says beside the rules, and another version may say in another way."""
        is_of_a_trace = "trace" in path and (key == "text" or (key == "details" and key in path))
        return not self.is_same_program and (is_of_a_trace or key in ("suspect_figures", "caveat"))

    def _of_lists(self, old: list[Any], new: list[Any], path: _Path) -> Iterator[Disagreement]:
        if not self.is_same_program and path[0] == "results":
            if path[-1] == "readings":  # A result may be found to rely on more of them.
                new = [each for each in old if each in new]
            elif path[-1] == "trace":
                old, new = ([e for e in lines if not _is_about_a_figure(e)] for lines in (old, new))
        olds, news = _by_name(old), _by_name(new)
        for name in olds | news:
            yield from self.of(olds.get(name, _ABSENT), news.get(name, _ABSENT), (*path, name))
        if olds.keys() == news.keys() and list(olds) != list(news):
            yield _disagreement(path, "recorded in another order")


def _is_about_a_figure(line: Any) -> bool:
    return isinstance(line, dict) and line.get("outcome") in (FLAGGED, OVERRIDDEN)


def _disagreement(path: _Path, how: str) -> Disagreement:
    where = " > ".join(filter(None, path))
    return Disagreement(where, _EDITS.get(where, f"{where.removeprefix('results > ')}: {how}"))


def _by_name(items: list[Any]) -> dict[str, Any]:
    """So that one missing item is one difference, and not a shift of all that follow."""
    named: dict[str, Any] = {}
    seen: dict[str, int] = {}
    for item in items:
        keys = [item[k] for k in _NAMED_BY if k in item] if isinstance(item, dict) else [item]
        name = " ".join(map(_brief, keys))
        seen[name] = seen.get(name, 0) + 1
        named[name if seen[name] == 1 and name else f"{name} #{seen[name]}".strip()] = item
    return named


def _brief(value: Any) -> str:
    if value is _ABSENT:
        return "nothing"
    if isinstance(value, dict | list):
        return "an entry"
    return value[:500] if isinstance(value, str) else json.dumps(value)
