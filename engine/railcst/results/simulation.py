"""How often the method raises an alarm: falsely where the risk is unchanged, and rightly if not."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from railcst.common.problems import Problem
from railcst.common.sampling import Model
from railcst.common.unknown import Number
from railcst.rulebook.rulebook import Rulebook

#: Standard errors on either side of a 95% interval.
_Z = 1.96


class Rate(NamedTuple):
    """The share of the assessed runs that end in an alarm."""

    share: float
    #: Half the width of its 95% interval.
    error: float


@dataclass(frozen=True)
class Tally:
    """The verdicts of one indicator's runs."""

    #: For each of the rulebook's verdicts, in its order.
    runs: Mapping[str, int]
    #: The runs with an NRV, and those of them with a verdict against the state.
    assessed: int
    alarms: int

    @property
    def shares(self) -> dict[str, float]:
        total = sum(self.runs.values())
        return {verdict: runs / total for verdict, runs in self.runs.items()}

    @property
    def standard_errors(self) -> dict[str, float]:
        total = sum(self.runs.values())
        return {verdict: math.sqrt(p * (1 - p) / total) for verdict, p in self.shares.items()}

    @property
    def rate(self) -> Rate | None:
        """Its error is Agresti and Coull's, which does not vanish at 0% or 100%."""
        if not self.assessed:
            return None
        runs = self.assessed + _Z**2
        centre = (self.alarms + _Z**2 / 2) / runs
        return Rate(self.alarms / self.assessed, _Z * math.sqrt(centre * (1 - centre) / runs))


@dataclass(frozen=True)
class SimulatedIndicator:
    country: str
    category: str
    indicator: str
    risk: float
    tally: Tally
    #: On the same draws, where the rules in use hold a proposal.
    under_the_law: Tally | None


class SizeSummary(NamedTuple):
    """The runs of every indicator of the states of one size, taken together."""

    size: str
    countries: tuple[str, ...]
    risk: float
    rate: Rate | None
    under_the_law: Rate | None


@dataclass(frozen=True, eq=False)
class Simulation:
    rulebook: Rulebook
    #: The same rules without their proposals, if they have any.
    law: Rulebook | None
    year: int
    model: Model
    runs: int
    seed: int
    #: In rising order. 1 is always among them.
    risks: tuple[float, ...]
    #: Each state's yearly means, and the years over which they were taken.
    levels: Mapping[str, Mapping[str, Number]]
    window: tuple[int, ...]
    #: By country, then indicator, then risk.
    results: tuple[SimulatedIndicator, ...]
    by_size: tuple[SizeSummary, ...]
    warnings: tuple[Problem, ...]
