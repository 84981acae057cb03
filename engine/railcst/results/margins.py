"""How close a verdict was. Each change was put into the figures, and assessed."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from railcst.common.unknown import Number
from railcst.results.assessment import CategoryResult
from railcst.results.outlook import CategoryOutlook


class Change(NamedTuple):
    """So many more, or fewer, in some columns of one year, and the outcome that this brings."""

    counts: Mapping[str, int]
    outcome: str
    #: Whether as many in the category's other groups of persons gave the same.
    in_any_group: bool = True


class Margin(NamedTuple):
    """The smallest rise, or fall, in the killed and in the injured that changes an outcome."""

    is_rise: bool
    #: Empty if none was found.
    changes: tuple[Change, ...]


class StepMargin(NamedTuple):
    """The rise that would fail a step, or the fall that would undo its failure."""

    indicator: str
    step: str
    margin: Margin


class Floor(Enum):
    """Where the search for a fall in the casualties ended."""

    ZERO = auto()
    ACCIDENTS_LISTED = auto()
    #: Of a year that is summed from a register.
    WORST_ACCIDENTS = auto()
    CUT_SHORT = auto()


class CountMargin(NamedTuple):
    """The nearest count of the latest year's accidents that changes the verdict."""

    column: str
    now: int
    then: int
    verdict: str


class Exclusion(NamedTuple):
    """The smallest accident of one year that would change the verdict, if it were listed."""

    year: int
    accident: Change
    fwsi: Number
    #: The FWSI of the least accident in the basis years that would prevent it, if one was found.
    prevented_by: Number | None


@dataclass(frozen=True)
class AccidentMargin:
    """What the details of the worst accidents could do for a provisional verdict."""

    #: Those of the NRV's basis years whose worst accident is awaited.
    basis_years: tuple[int, ...]
    exclusions: tuple[Exclusion, ...] = ()
    #: Whether an exclusion was given victims outside the category, to make it the worst.
    has_other_victims: bool = False
    #: Whether a year could hold a larger accident than any that was tried.
    is_cut_short: bool = False
    #: Where the accidents listed would do, once those awaited are known to be none: the verdict,
    #: and the FWSI of the least accident in the basis years that would prevent it.
    with_none: tuple[str, Number | None] | None = None


class NextAssessment(NamedTuple):
    """One whose figures are not reported yet."""

    #: If the latest year comes again.
    verdict: str
    headroom: CategoryOutlook


class OtherReading(NamedTuple):
    name: str
    title: str
    #: The entries of the rulebook that it replaces or adds.
    entries: frozenset[str]
    #: The result under it. None if it would replace an entry that these rules have changed.
    result: CategoryResult | None
    #: True where it reads other states, and the case lacks most of them.
    lacks_other_states: bool


@dataclass(frozen=True)
class Margins:
    result: CategoryResult
    latest_year: int
    #: Whether that year is summed from a register, so that a rise is one further accident.
    has_register: bool
    floor: Floor
    steps: tuple[StepMargin, ...]
    verdict: tuple[Margin, ...]
    #: By name: the state's measures that can fall due, or away, without a verdict against it.
    measures: Mapping[str, Margin]
    #: A rise that fails the watched step and leaves the verdict; and the next verdict after two.
    second_year: Change | None
    counts: tuple[CountMargin, ...]
    accident: AccidentMargin | None
    readings: tuple[OtherReading, ...]
    #: The real one, where its figures are reported.
    next_assessment: CategoryResult | NextAssessment | None

    @property
    def readings_that_matter(self) -> dict[OtherReading, CategoryResult]:
        """Those that change the verdict on the category, or on one of its indicators."""
        now = _verdicts(self.result)
        tried = (each for each in self.readings if not each.lacks_other_states)
        return {
            each: each.result for each in tried if each.result and _verdicts(each.result) != now
        }

    @property
    def disputed(self) -> frozenset[str]:
        return frozenset().union(*(each.entries for each in self.readings_that_matter))


def _verdicts(result: CategoryResult) -> list[tuple[str, bool]]:
    own = ((each.verdict, each.provisional) for each in result.indicators)
    return [(result.verdict, result.provisional), *own]
