"""An indicator's observations over some years, and their weighted average."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, Protocol

from railcst.common.columns import killed, seriously_injured
from railcst.common.unknown import Gap, Number, Unknown, all_known, gaps_in, total
from railcst.kernels import risk
from railcst.kernels.average import WeightedAverage, weighted_average
from railcst.rulebook import parameters
from railcst.rulebook.definitions import Indicator
from railcst.rulebook.parameters import InForce


class Totals(Protocol):
    def total(self, column: str, year: int) -> Number | Unknown: ...


class YearFigures(NamedTuple):
    year: int
    killed: Number | Unknown
    seriously_injured: Number | Unknown
    fwsi: Number | Unknown
    base: Number | Unknown
    observation: Number | Unknown


@dataclass(frozen=True)
class Series:
    years: tuple[YearFigures, ...]
    law: InForce

    @cached_property
    def _average(self) -> WeightedAverage | Unknown:
        known = all_known(year.observation for year in self.years)
        return known if isinstance(known, Unknown) else weighted_average(known, self.law.weighting)

    @property
    def average(self) -> Number | Unknown:
        return self._average if isinstance(self._average, Unknown) else self._average.value

    @property
    def weights(self) -> Sequence[Fraction | None]:
        """Each year's share of the average; None where there are no weights."""
        shares = () if isinstance(self._average, Unknown) else self._average.shares
        return shares or [None] * len(self.years)

    @property
    def parameters_used(self) -> list[str]:
        """Those that bore on this average, beyond the choice of its years."""
        used = [parameters.WEIGHT_OF_INJURY, parameters.REPORTING_LAG]
        if isinstance(self._average, Unknown):
            return used
        if self._average.floor_applied:
            used += [parameters.FLOOR, parameters.USE_OF_FLOOR]
        return used if self._average.weights else [*used, parameters.AVERAGE_OF_ZEROS]

    def with_change(self, year: int, fwsi: Number) -> "Series":
        """The series with some FWSI added to one year, or taken out of it."""
        years = (_changed(each, fwsi) if each.year == year else each for each in self.years)
        return Series(tuple(years), self.law)


def series_of(totals: Totals, indicator: Indicator, years: Iterable[int], law: InForce) -> Series:
    weight = law[parameters.WEIGHT_OF_INJURY]
    return Series(tuple(year_figures(totals, indicator, year, weight) for year in years), law)


def above_zero(value: Number | Unknown, column: str, year: int) -> Number | Unknown:
    """Nothing can be scaled by zero, so a zero is as good as missing."""
    return Unknown((Gap(f"{column} above zero", year),)) if value == 0 else value


def casualties(
    totals: Totals, persons: Sequence[str], year: int, weight_of_injury: Number
) -> tuple[Number | Unknown, Number | Unknown, Number | Unknown]:
    """The killed, the seriously injured, and their FWSI."""
    dead = total([totals.total(killed(each), year) for each in persons])
    injured = total([totals.total(seriously_injured(each), year) for each in persons])
    if isinstance(dead, Unknown) or isinstance(injured, Unknown):
        return dead, injured, Unknown(gaps_in((dead, injured)))
    return dead, injured, risk.fwsi(dead, injured, weight_of_injury)


def year_figures(
    totals: Totals, indicator: Indicator, year: int, weight_of_injury: Number
) -> YearFigures:
    dead, injured, fwsi = casualties(totals, indicator.category.persons, year, weight_of_injury)
    columns, factors = (*indicator.factors, *indicator.divisors), len(indicator.factors)
    known = all_known([above_zero(totals.total(column, year), column, year) for column in columns])
    base = (
        known if isinstance(known, Unknown) else risk.scaling_base(known[:factors], known[factors:])
    )
    return YearFigures(year, dead, injured, fwsi, base, _observation(fwsi, base))


def _observation(fwsi: Number | Unknown, base: Number | Unknown) -> Number | Unknown:
    if isinstance(fwsi, Unknown) or isinstance(base, Unknown):
        return Unknown(gaps_in((fwsi, base)))
    return risk.observation(fwsi, base)


def _changed(figures: YearFigures, change: Number) -> YearFigures:
    fwsi = figures.fwsi if isinstance(figures.fwsi, Unknown) else figures.fwsi + change
    return figures._replace(fwsi=fwsi, observation=_observation(fwsi, figures.base))
