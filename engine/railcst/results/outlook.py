"""What the next assessments may bring. Headroom is exact; chances are estimates."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from railcst.common.problems import Problem
from railcst.common.unknown import Number
from railcst.results.assessment import Assessment, OtherTarget, joined
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook

#: A lower chance does not put a category among those most at risk.
NOTABLE_CHANCE = 0.05
PERCENTILES = (5, 25, 50, 75, 95)


class NoHeadroom(StrEnum):
    """Why a headroom lacks a number."""

    NO_LIMIT = "no limit"
    NO_LIMIT_TO_KILLED = "no limit to the killed"
    NO_LIMIT_TO_INJURED = "no limit to the seriously injured"
    UNAVOIDABLE = "unavoidable"
    #: No further casualty is needed, but some other number of them would pass.
    USED_UP = "used up"
    FIGURES_MISSING = "figures missing"
    NOT_ASSESSED = "not assessed"
    #: The category has no column for the killed, or none for the injured.
    NOT_COUNTED = "not counted"
    NO_SUCH_STEP = "no such step"
    #: In an outlook that is only for a table of those most at risk.
    NOT_SOUGHT = "not sought"


class Headroom(NamedTuple):
    """The most persons killed, or else seriously injured, beyond those of the year so far.

    It holds in whichever group of the category they are. Events stand in the place of the killed.
    """

    killed: int | None
    seriously_injured: int | None
    why_none: NoHeadroom | None = None
    #: The outcome where the headroom ends, and those within it.
    beyond: str | None = None
    within: frozenset[str] = frozenset()

    @property
    def is_used_up(self) -> bool:
        return self.why_none in (NoHeadroom.UNAVOIDABLE, NoHeadroom.USED_UP)


class AccidentHeadroom(NamedTuple):
    """With so many killed, one accident more than `most` in the whole year gives this verdict."""

    killed: int
    column: str
    most: int
    verdict: str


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
    """The `PERCENTILES` of an observation still to come."""

    lowest: float
    low: float
    middle: float
    high: float
    highest: float


@dataclass(frozen=True)
class IndicatorOutlook:
    indicator: str
    #: Before the watched step fails.
    headroom: Headroom
    target: float | None = None
    #: What the watched step holds the average against.
    limit: float | None = None
    chances: Mapping[str, float] = field(default_factory=dict)
    chance_step_fails: float | None = None
    #: None if a figure for the observation is lacking.
    fan: Fan | None = None


class MeasureOutlook(NamedTuple):
    """A measure that the state must take, and that can fall due without a verdict against it."""

    name: str
    headroom: Headroom
    chance: float = 0


@dataclass(frozen=True)
class CategoryOutlook:
    country: str
    #: Of the assessment, and of its latest figures.
    year: int
    latest_year: int
    definition: Category
    #: Before the verdict stops being in the state's favour.
    headroom: Headroom
    accident_headroom: tuple[AccidentHeadroom, ...]
    #: For each year not yet reported whole, the figures that the headroom rests on.
    assumed: Mapping[int, Mapping[str, Number]]
    #: The columns and years among those that are reported all the same.
    known: frozenset[tuple[str, int]]
    so_far: tuple[SoFar, ...]
    #: Those with an NRV in force.
    indicators: tuple[IndicatorOutlook, ...]
    measures: tuple[MeasureOutlook, ...]
    #: The NRVs and CSTs used that are not those in force.
    other_targets: tuple[OtherTarget, ...]
    #: Of each of the rulebook's verdicts, in its order. Empty where only the headroom was sought.
    chances: Mapping[str, float] = field(default_factory=dict)
    chance_against: float = 0

    @property
    def category(self) -> str:
        return self.definition.key

    @property
    def risk(self) -> float:
        """The chance of a verdict against the state, or of a measure if that is likelier."""
        return max([self.chance_against, *(each.chance for each in self.measures)])


@dataclass(frozen=True, eq=False)
class Outlook:
    rulebook: Rulebook
    years: tuple[int, ...]
    countries: tuple[str, ...]
    runs: int
    seed: int
    #: By country, then year, then category.
    results: tuple[CategoryOutlook, ...]
    #: The assessment from which it looks ahead, and the years whose figures it therefore ignores.
    start: int
    set_aside: tuple[int, ...]
    #: None if `start` lies before the first assessment.
    last_assessment: Assessment | None
    warnings: tuple[Problem, ...]

    @property
    def other_targets(self) -> tuple[OtherTarget, ...]:
        return joined(other for each in self.results for other in each.other_targets)

    def most_at_risk(self, year: int) -> list[CategoryOutlook]:
        notable = (e for e in self.results if e.year == year and e.risk >= NOTABLE_CHANCE)
        return sorted(notable, key=lambda each: -each.risk)

    def of(self, country: str, category: str) -> tuple[CategoryOutlook, ...]:
        """One for each year."""
        return tuple(r for r in self.results if (r.country, r.category) == (country, category))
