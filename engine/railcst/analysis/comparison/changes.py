"""What moves when the same case is assessed under other rules."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple, Protocol

from railcst.assessment.assess import assess
from railcst.assessment.selection import Progress
from railcst.common.problems import RulebookError
from railcst.logic.vocabulary import NOT_REACHED
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.trace import Measure
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import with_overlays
from railcst.rulebook.locating import find_reading, shipped_readings
from railcst.rulebook.names import NOT_ASSESSED
from railcst.rulebook.overlays import edits_replaced, entries_of, reading_title
from railcst.rulebook.rulebook import Rulebook


class FirstDifference(NamedTuple):
    """The first point at which two traces go different ways."""

    rule: str
    before: str
    after: str


class IndicatorChange(NamedTuple):
    indicator: str
    before: str
    after: str
    first_difference: FirstDifference


@dataclass(frozen=True)
class Change:
    """One category whose verdict, indicators or measures differ. None: a rulebook lacks it."""

    key: tuple[str, int, str]
    before: CategoryResult | None
    after: CategoryResult | None

    @property
    def verdicts(self) -> tuple[str, str]:
        return verdict_in_full(self.before), verdict_in_full(self.after)

    @property
    def moves_the_verdict(self) -> bool:
        before, after = self.verdicts
        return before != after

    @property
    def paths_that_differ(self) -> list[IndicatorChange]:
        """The indicators that take another path, whether or not it ends in another verdict."""
        old, new = ({e.indicator: e for e in r.indicators} if r else {} for r in self._pair)
        pairs = [(name, old.get(name), new.get(name)) for name in old | new]
        return [
            IndicatorChange(name, verdict_in_full(a), verdict_in_full(b), _first_difference(a, b))
            for name, a, b in pairs
            if dict(_path(a)) != dict(_path(b))
        ]

    @property
    def indicators(self) -> list[IndicatorChange]:
        return [each for each in self.paths_that_differ if each.before != each.after]

    @property
    def measures(self) -> tuple[list[Measure], list[Measure]]:
        """Those that fall away, and those that are new. A new citation alone changes nothing."""
        old, new = ({duty.text: duty for duty in r.measures} if r else {} for r in self._pair)
        return [old[text] for text in old if text not in new], [new[t] for t in new if t not in old]

    @property
    def _pair(self) -> tuple[CategoryResult | None, CategoryResult | None]:
        return self.before, self.after


class Sensitivity(NamedTuple):
    reading: str
    title: str
    #: The names of the entries that it replaces or adds.
    entries: frozenset[str]
    changes: list[Change]
    #: False where it would replace an entry that these rules have changed.
    is_tried: bool
    #: True where it reads other states, and the case lacks most of them.
    lacks_other_states: bool


class HasVerdict(Protocol):
    @property
    def verdict(self) -> str: ...
    @property
    def provisional(self) -> bool: ...


def verdict_in_full(result: HasVerdict | None) -> str:
    if result is None:
        return NOT_ASSESSED
    return f"{result.verdict}, provisional" if result.provisional else result.verdict


def changes_between(before: Assessment, after: Assessment) -> list[Change]:
    old, new = before.by_key, after.by_key
    changes = [Change(key, old.get(key), new.get(key)) for key in old | new]
    return [c for c in changes if c.moves_the_verdict or c.indicators or any(c.measures)]


def sensitivity_of(
    assessment: Assessment, progress: Progress = iter, *, among: list[str] | None = None
) -> list[Sensitivity]:
    """What each shipped reading, or each one `among` these, would change if it is not in use."""
    found, rulebook = [], assessment.rulebook
    readings = shipped_readings() if among is None else among
    for name in progress([each for each in readings if each not in rulebook.readings]):
        reading, changes, lacks_others = find_reading(name), [], False
        if other := _with_reading(rulebook, reading):
            under_it = assess(
                assessment.case, other, years=assessment.years, countries=assessment.countries
            )
            changes = changes_between(assessment, under_it)
            lacks_others = under_it.lacks_other_states and not assessment.lacks_other_states
        title, entries = reading_title(reading), entries_of([reading])
        found.append(Sensitivity(name, title, entries, changes, bool(other), lacks_others))
    return found


def _with_reading(rulebook: Rulebook, reading: Layer) -> Rulebook | None:
    """None for a reading of something that these rules have replaced or do not have."""
    if edits_replaced(rulebook.layers, reading):
        return None
    try:
        return with_overlays(rulebook.layers, [reading])
    except RulebookError:
        return None


def _path(result: IndicatorResult | None) -> Iterator[tuple[str, str]]:
    if result:
        yield "target", result.target_is
        yield from result.steps.items()
        yield "verdict", verdict_in_full(result)


def _first_difference(
    before: IndicatorResult | None, after: IndicatorResult | None
) -> FirstDifference:
    old, new = dict(_path(before)), dict(_path(after))
    steps = [
        name for pair in zip_longest(old, new) for name in pair if name not in (None, "verdict")
    ]
    name = next((name for name in steps if old.get(name) != new.get(name)), "verdict")
    return FirstDifference(name, old.get(name, NOT_REACHED), new.get(name, NOT_REACHED))
