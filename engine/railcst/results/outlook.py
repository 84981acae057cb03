"""What the next assessments may bring. Headroom is exact; chances are estimates."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from railcst.common.problems import Problem
from railcst.common.unknown import Number
from railcst.rulebook.names import UNDETERMINED
from railcst.rulebook.rulebook import Rulebook

#: A lesser chance does not put a category among those most at risk.
NOTABLE_CHANCE = 0.05


def may_stay_open(chances: Mapping[str, float]) -> bool:
    """Whether missing figures may well leave the verdict open, so that a low chance says little."""
    return chances.get(UNDETERMINED, 0) >= NOTABLE_CHANCE


#: Those of a fan.
PERCENTILES = (5, 25, 50, 75, 95)


class NoHeadroom(StrEnum):
    """Why a headroom has no number."""

    NO_LIMIT = "no limit"
    UNAVOIDABLE = "unavoidable"
    #: No further casualty is needed, but some other number of them would still pass.
    USED_UP = "used up"
    FIGURES_MISSING = "figures missing"
    NOT_ASSESSED = "not assessed"
    #: The category has no column for the killed, or none for the injured.
    NOT_COUNTED = "not counted"


class Headroom(NamedTuple):
    """The most persons killed, or else seriously injured, beyond those of the year so far."""

    killed: int | None
    seriously_injured: int | None
    #: Why one or both have no number.
    why_none: NoHeadroom | None = None
    #: The verdict, or the outcome of step 2, where the headroom ends.
    beyond: str | None = None


class AccidentHeadroom(NamedTuple):
    """The most accidents in the whole year that leave a category acceptable once step 2 fails."""

    column: str
    most: int


class SoFar(NamedTuple):
    """A category's casualties in the first months of a year."""

    year: int
    months: int
    #: None where none of its columns has a figure yet.
    killed: int | None
    seriously_injured: int | None
    #: The category's columns that have no figure yet.
    not_reported: tuple[str, ...]


class Fan(NamedTuple):
    """The 5th, 25th, 50th, 75th and 95th percentiles of an observation still to come."""

    lowest: float
    low: float
    middle: float
    high: float
    highest: float


@dataclass(frozen=True)
class IndicatorOutlook:
    indicator: str
    chances: Mapping[str, float]
    chance_step_2_fails: float
    #: Before step 2 fails.
    headroom: Headroom
    #: Of the latest year's observation; None if a figure for it is lacking.
    fan: Fan | None
    target: float | None
    #: The most that step 2 lets the MWA be.
    limit: float | None


@dataclass(frozen=True)
class CategoryOutlook:
    country: str
    #: Of the assessment.
    year: int
    #: As in JSON, and as the rulebook words it.
    category: str
    name: str
    #: The year of the assessment's latest observation.
    latest_year: int
    #: Of each of the rulebook's verdicts, in its order.
    chances: Mapping[str, float]
    #: Of a deterioration, or of any other verdict against the state that the rulebook adds.
    chance_of_alarm: float
    #: Before the verdict stops being acceptable.
    headroom: Headroom
    accident_headroom: tuple[AccidentHeadroom, ...]
    #: For each year not yet reported, the figures that the headroom rests on.
    assumed: Mapping[int, Mapping[str, Number]]
    so_far: tuple[SoFar, ...]
    #: Those with an NRV in force.
    indicators: tuple[IndicatorOutlook, ...]


@dataclass(frozen=True, eq=False)
class Outlook:
    rulebook: Rulebook
    years: tuple[int, ...]
    countries: tuple[str, ...]
    runs: int
    seed: int
    #: By country, then year, then category.
    results: tuple[CategoryOutlook, ...]
    warnings: tuple[Problem, ...]

    def most_at_risk(self, year: int) -> tuple[CategoryOutlook, ...]:
        """The likeliest alarm first."""
        own = (each for each in self.results if each.year == year)
        notable = [each for each in own if each.chance_of_alarm >= NOTABLE_CHANCE]
        return tuple(sorted(notable, key=lambda each: -each.chance_of_alarm))

    @cached_property
    def left_open(self) -> tuple[CategoryOutlook, ...]:
        """Those of the first assessment whose chance is low only because figures are missing."""
        first = (each for each in self.results if each.year == self.years[0])
        return tuple(
            each
            for each in first
            if each.chance_of_alarm < NOTABLE_CHANCE and may_stay_open(each.chances)
        )

    def of(self, country: str, category: str) -> tuple[CategoryOutlook, ...]:
        """One for each year."""
        return tuple(r for r in self.results if (r.country, r.category) == (country, category))
