"""Works a record out again, and finds where it no longer agrees."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from railcst.analysis.comparison.changes import Change
from railcst.assessment.assess import assess
from railcst.assessment.selection import Progress
from railcst.common.problems import InputError, RailcstError
from railcst.common.version import __version__
from railcst.readers.loading import objections_to
from railcst.records.record import Json, Record, outcome_of
from railcst.results.assessment import Assessment

#: What the program says in words of its own, which another release may say otherwise.
_WORDING = {"text", "trace", "readings", "remarks", "suspect_figures", "caveat", "nrv_source"}
#: What a replay does not make again.
_AS_FILED = ("record_version", "program_version", "case")
_DIGESTS = ("case_digest", "scope_digest", "record_digest")
_NAMED_BY = ("country", "year", "category", "indicator", "rule")
_ABSENT = object()


class Difference(NamedTuple):
    path: tuple[str, ...]
    recorded: str
    now: str


class Replay(NamedTuple):
    record: Record
    #: The results whose verdicts or steps come out otherwise.
    changes: list[Change]
    #: Every entry that differs, theirs included.
    differences: list[Difference]

    @property
    def compared_wording(self) -> bool:
        return self.record.program_version == __version__

    @property
    def agrees(self) -> bool:
        return not (self.record.was_edited or self.differences)


def replay_of(
    record: Record, results_of: Callable[[Assessment], Json], progress: Progress = iter
) -> Replay:
    """`results_of` gives the JSON of `assess`."""
    try:
        assessment = assess_again(record, progress)
    except RailcstError:
        if not record.edited_inputs:
            raise
        return Replay(record, [], [])  # The edit is the finding, and not the errors that follow.
    recorded = {k: v for k, v in record.document.items() if k not in (*_AS_FILED, *_DIGESTS)}
    now = outcome_of(assessment, results_of(assessment))
    now["rulebook"]["digest"] = record.rulebook.digest  # The record checks that one itself.
    differences = _differences(recorded, now, (), record.program_version == __version__)
    return Replay(record, changes_since(record, assessment), list(differences))


def assess_again(record: Record, progress: Progress = iter) -> Assessment:
    if problems := objections_to(record.case, is_whole=False):
        raise InputError(problems)
    years, countries = record.years, record.countries_chosen
    return assess(record.case, record.rules, years=years, countries=countries, progress=progress)


def changes_since(record: Record, assessment: Assessment) -> list[Change]:
    """Among the results that both have."""
    filed = record.by_key
    pairs = (Change(e.key, filed[e.key], e) for e in assessment.results if e.key in filed)
    return [each for each in pairs if each.moves_the_verdict or each.paths_that_differ]


def _differences(
    old: Any, new: Any, path: tuple[str, ...], is_same_release: bool
) -> Iterator[Difference]:
    if isinstance(old, list) and isinstance(new, list):
        old, new = _by_name(old), _by_name(new)
        if old.keys() == new.keys() and list(old) != list(new):
            yield Difference(path, "in one order", "in another")
        keys = list(old | new)
    elif isinstance(old, dict) and isinstance(new, dict):
        keys = list(old | new)
        if not is_same_release and path[-1:] != ("steps",):
            # It may have fewer keys than this release writes.
            wording = _WORDING & new.keys() if path != ("rulebook",) else {"caveat"}
            keys = [key for key in old if key not in wording]
    else:
        if old != new or isinstance(old, bool) != isinstance(new, bool):
            yield Difference(path, _brief(old), _brief(new))
        return
    for key in keys:
        pair = old.get(key, _ABSENT), new.get(key, _ABSENT)
        yield from _differences(*pair, (*path, key), is_same_release)


def _by_name(items: list[Any]) -> Json:
    """So that one missing item is one difference, and not a shift of all that follow."""
    named: Json = {}
    seen: Counter[str] = Counter()
    for item in items:
        keys = [item[k] for k in _NAMED_BY if k in item] if isinstance(item, dict) else [item]
        seen[name := " ".join(map(_brief, keys))] += 1
        named[name if seen[name] == 1 and name else f"{name} #{seen[name]}".strip()] = item
    return named


def _brief(value: Any) -> str:
    if value is _ABSENT:
        return "nothing"
    if isinstance(value, dict | list):
        return "an entry"
    return value[:500] if isinstance(value, str) else json.dumps(value)
