"""What an assessment would have found under other readings, or without those chosen."""

from collections.abc import Mapping
from typing import NamedTuple

from railcst.analysis.comparison.changes import Change, ResultKey, changes_between
from railcst.assessment.assess import assess
from railcst.assessment.selection import Progress
from railcst.common.problems import InputError, RulebookError
from railcst.results.assessment import Assessment, CategoryResult
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook, with_overlays
from railcst.rulebook.locating import find_reading, shipped_readings
from railcst.rulebook.overlays import edits_replaced, entries_of, reading_title
from railcst.rulebook.rulebook import Rulebook


class Sensitivity(NamedTuple):
    reading: str
    title: str
    #: The names of the entries that it replaces or adds.
    entries: frozenset[str]
    changes: list[Change]
    #: Under the reading, for each of those changes.
    results: Mapping[ResultKey, CategoryResult | None]
    #: False where it would replace an entry that these rules have changed.
    is_tried: bool
    #: True where it reads other states, and the case lacks most of them.
    lacks_other_states: bool


def without_overlays(assessment: Assessment) -> Assessment | None:
    """None if none was chosen, or if the case cannot be assessed without them."""
    layers = [layer for layer in assessment.rulebook.layers if not layer.is_reading]
    if len(layers) == len(assessment.rulebook.layers):
        return None
    years, countries = assessment.years, assessment.countries
    try:
        return assess(assessment.case, build_rulebook(layers), years=years, countries=countries)
    except InputError:
        return None


def sensitivity_of(
    assessment: Assessment, progress: Progress = iter, *, among: list[str] | None = None
) -> list[Sensitivity]:
    """What each shipped reading, or each one `among` these, would change if it is not in use."""
    found, rulebook = [], assessment.rulebook
    readings = shipped_readings() if among is None else among
    for name in progress([each for each in readings if each not in rulebook.readings]):
        reading, changes, results, lacks_others = find_reading(name), [], {}, False
        if other := _with_reading(rulebook, reading):
            under_it = assess(
                assessment.case, other, years=assessment.years, countries=assessment.countries
            )
            changes = changes_between(assessment, under_it)
            results = {each.key: under_it.by_key.get(each.key) for each in changes}
            lacks_others = under_it.lacks_other_states and not assessment.lacks_other_states
        title, entries = reading_title(reading), entries_of([reading])
        found.append(Sensitivity(name, title, entries, changes, results, bool(other), lacks_others))
    return found


def _with_reading(rulebook: Rulebook, reading: Layer) -> Rulebook | None:
    """None for a reading of something that these rules have replaced or do not have."""
    if edits_replaced(rulebook.layers, reading):
        return None
    try:
        return with_overlays(rulebook.layers, [reading])
    except RulebookError:
        return None
