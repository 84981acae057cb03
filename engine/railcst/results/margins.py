"""How close a verdict was: the smallest changes in the figures that would alter it."""

from dataclasses import dataclass
from typing import NamedTuple

from railcst.common.unknown import Number
from railcst.results.outlook import CategoryOutlook


class Persons(NamedTuple):
    killed: int
    seriously_injured: int


class Distance(NamedTuple):
    """Where an indicator stands. None is unknown."""

    indicator: str
    latest: Number | None
    #: "NRV" or "CST", and its value.
    target_is: str
    target: Number
    mwa: Number | None
    limit: Number | None


class CasualtyMargin(NamedTuple):
    """A rise or a fall in the latest year's casualties."""

    is_rise: bool
    #: The smallest change in the killed, and in the injured, each with the outcome that it brings.
    changes: tuple[tuple[Persons, str], ...]
    #: The largest change that was tried.
    tried: Persons
    #: Whether a still larger one is possible.
    is_cut_short: bool
    #: Whether a fall ends above zero, at the casualties of the accidents listed.
    ends_at_accidents: bool = False


class StepMargin(NamedTuple):
    """The rise that would fail a step, or the fall that would undo its failure."""

    indicator: str
    step: str
    margin: CasualtyMargin


class CountMargin(NamedTuple):
    """A rise or a fall in the latest year's accidents."""

    column: str
    now: int
    #: The nearest count that changes the verdict.
    then: int
    verdict: str


class Exclusion(NamedTuple):
    """The smallest accident of one year that would change the verdict, if it were listed."""

    year: int
    fwsi: Number
    verdict: str


@dataclass(frozen=True)
class AccidentMargin:
    """What the details of the worst accidents could do for a provisional verdict."""

    #: The periods for which no accident is listed.
    lacking: tuple[tuple[int, ...], ...]
    basis_years: tuple[int, ...]
    exclusions: tuple[Exclusion, ...]
    #: Whether an exclusion needs victims outside the category, to make its accident the worst.
    needs_other_persons: bool = False
    #: The FWSI at which the search stopped, if a year could hold a larger accident.
    cut_short_at: Number | None = None
    #: Where the accidents listed would do, but for that of the basis years: the verdict, and the
    #: least FWSI of that accident which would prevent it, if one was found.
    with_basis_listed: tuple[str, Number | None] | None = None


@dataclass(frozen=True)
class NextAssessment:
    year: int
    #: On the figures reported for it or, without them, if the latest year is repeated.
    verdict: str
    #: None if its figures are reported.
    outlook: CategoryOutlook | None


class SecondYear(NamedTuple):
    """A rise that fails step 2 and leaves the verdict, and what two such years would bring."""

    rise: Persons
    verdict: str


@dataclass(frozen=True)
class Margins:
    latest_year: int
    distances: tuple[Distance, ...]
    steps: tuple[StepMargin, ...]
    verdict: tuple[CasualtyMargin, ...]
    second_year: SecondYear | None
    counts: tuple[CountMargin, ...]
    accident: AccidentMargin | None
    next_assessment: NextAssessment | None
