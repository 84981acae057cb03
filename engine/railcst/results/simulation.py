"""How often the method raises an alarm: falsely where the risk is unchanged, and rightly if not."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from railcst.common.problems import Problem
from railcst.common.sampling import Model
from railcst.common.unknown import Number
from railcst.logic.vocabulary import Value
from railcst.rulebook.names import NOT_ASSESSED
from railcst.rulebook.rulebook import Rulebook

#: Standard errors on either side of a 95% interval.
Z_95 = 1.96
#: Each state's yearly mean of each column.
Means = Mapping[str, Mapping[str, Number]]


@dataclass(frozen=True, eq=False)
class Variant:
    """One of the sets of rules that are tried on the same draws."""

    rulebook: Rulebook
    #: The variant that it was made from. The law has none.
    original: "Variant | None" = None
    is_proposal: bool = False
    #: The parameter that is varied, with its value as typed.
    parameter: str = ""
    value: str = ""


def curve_of(variants: Sequence[Variant], is_proposal: bool) -> list[tuple[str, Variant]]:
    """The law or the proposal at its own value and at each that is tried. Numbers are in order."""
    by_value: dict[Value, tuple[str, Variant]] = {}
    for each in (each for each in variants if each.is_proposal == is_proposal):
        parameter = each.rulebook.parameters.get(variants[-1].parameter)
        if parameter and not parameter.periods[1:]:
            by_value.setdefault(parameter.periods[0].value, (parameter.periods[0].text, each))
    are_numbers = all(isinstance(each, Number) for each in by_value)
    return [by_value[each] for each in (sorted(by_value) if are_numbers else by_value)]


class Estimate(NamedTuple):
    """A share of the assessed runs, or a difference between such shares."""

    share: float
    #: Half the width of its 95% interval.
    error: float

    @property
    def sign(self) -> int:
        """0 where it is within the sampling error of zero."""
        return (self.share > self.error) - (self.share < -self.error)


@dataclass(frozen=True)
class Tally:
    """The verdicts of some runs."""

    #: For each of the rulebook's verdicts, in its order.
    runs: Mapping[str, int]
    #: Those with a verdict against the state.
    alarms: int

    @property
    def total(self) -> int:
        return sum(self.runs.values())

    @property
    def assessed(self) -> int:
        return self.total - self.runs.get(NOT_ASSESSED, 0)

    @property
    def shares(self) -> dict[str, float]:
        return {verdict: runs / self.total for verdict, runs in self.runs.items()}

    @property
    def standard_errors(self) -> dict[str, float]:
        return {verdict: math.sqrt(p * (1 - p) / self.total) for verdict, p in self.shares.items()}

    @property
    def rate(self) -> Estimate | None:
        """For one indicator. The error is Agresti and Coull's, which is not zero at 0% or 100%."""
        if not self.assessed:
            return None
        runs = self.assessed + Z_95**2
        centre = (self.alarms + Z_95**2 / 2) / runs
        return Estimate(self.alarms / self.assessed, Z_95 * math.sqrt(centre * (1 - centre) / runs))


class SimulatedIndicator(NamedTuple):
    country: str
    category: str
    indicator: str
    risk: float
    #: Under the proposal if there is one, and then the law's stands beside it.
    tally: Tally
    under_the_law: Tally | None


class Summary(NamedTuple):
    """One variant, over the runs of several states and all their indicators. Each is by risk."""

    variant: Variant
    #: None where no run is assessed.
    rates: Mapping[float, Estimate | None]
    #: Its rates less the law's. The runs are paired, so the error is smaller than that of either.
    differences: Mapping[float, Estimate | None]
    tallies: Mapping[float, Tally]


class SizeSummary(NamedTuple):
    """The states of one size of network, under the law and under any proposal."""

    size: str
    countries: tuple[str, ...]
    summaries: tuple[Summary, ...]


class EqualAlarms(NamedTuple):
    """The law and the proposal, with one's parameter set so that their false alarms are equal."""

    #: The one that stays as it is: the law, unless no value brings the proposal to its rate.
    unchanged: Variant
    #: The other's values on either side of that setting.
    between: tuple[str, str]
    #: For each rise: how much more the other detects there.
    differences: Mapping[float, Estimate]


@dataclass(frozen=True, eq=False)
class Simulation:
    year: int
    model: Model
    runs: int
    seed: int
    #: In rising order. 1 is always among them.
    risks: tuple[float, ...]
    #: With the years over which they were taken.
    levels: Means
    window: tuple[int, ...]
    #: The law, any proposal, and then each value of the parameter under each of the two.
    summaries: tuple[Summary, ...]
    #: None unless two values under the one lie on either side of the other's false alarms.
    equal_alarms: EqualAlarms | None
    #: Those that differ from their original only in rules which no run reads.
    out_of_reach: frozenset[Variant]
    by_size: tuple[SizeSummary, ...]
    #: By country, then indicator, then risk.
    results: tuple[SimulatedIndicator, ...]
    warnings: tuple[Problem, ...]

    @property
    def sides(self) -> list[Summary]:
        """The law, and the proposal if there is one, as they stand."""
        return [each for each in self.summaries if not each.variant.parameter]

    @property
    def law(self) -> Summary:
        return self.summaries[0]

    @property
    def proposal(self) -> Summary | None:
        return next(iter(self.sides[1:]), None)

    @property
    def varied(self) -> list[Summary]:
        return [each for each in self.summaries if each.variant.parameter]

    def curve(self, side: Summary) -> list[tuple[str, Summary]]:
        summaries = {each.variant: each for each in self.summaries}
        curve = curve_of(list(summaries), side.variant.is_proposal)
        return [(value, summaries[variant]) for value, variant in curve]

    @property
    def parameter(self) -> str:
        """The one that is varied, if any."""
        return self.summaries[-1].variant.parameter

    @property
    def rulebook(self) -> Rulebook:
        """The rules as they were chosen."""
        return self.sides[-1].variant.rulebook

    @property
    def rises(self) -> list[float]:
        return [risk for risk in self.risks if risk > 1]
