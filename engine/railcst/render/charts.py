"""Charts as plain data. Each kind of line has a dash of its own, so colour is never needed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from railcst.common.messages import Argument, Rounded
from railcst.common.unknown import Number
from railcst.render.wording import in_brackets, joined

Values = Sequence[Number | None]
Stroke = Literal["solid", "dashed", "dash-dot", "dotted"]

#: A value this many times the highest limit would press the limits flat against the axis.
_OFF_THE_SCALE = 5
_MOST_TICKS = 6


class Line(NamedTuple):
    name: Argument
    values: Values
    stroke: Stroke
    #: A limit holds for a whole year, and is always within the scale.
    is_limit: bool = False


class Band(NamedTuple):
    name: Argument
    low: Values
    high: Values


@dataclass(frozen=True)
class Chart:
    """Values year by year."""

    #: For those who cannot see it.
    description: Argument
    labels: Sequence[Argument]
    lines: Sequence[Line]
    #: Each lies within the one before it.
    bands: Sequence[Band] = ()

    @cached_property
    def ticks(self) -> list[Fraction]:
        """Round numbers from zero. A value above the last is drawn there, with its figure."""
        return round_ticks(0, self._highest_shown)

    @property
    def top(self) -> Fraction:
        return self.ticks[-1]

    def name_of(self, band: Band) -> Argument:
        """The key says how high a band reaches, if that is above the scale."""
        # Where it has no width, it only starts from a point of a line.
        highs = [high for low, high in zip(band.low, band.high, strict=True) if low != high]
        peak = max(_known([highs]), default=0)
        reach = joined(("▲", Rounded(peak, 2)))
        return in_brackets(band.name, reach) if peak > self.top else band.name

    @property
    def _highest_shown(self) -> Number:
        values = list(_known([each.values for each in self.lines] + [b.high for b in self.bands]))
        limit = max(_known([each.values for each in self.lines if each.is_limit]), default=0)
        within = [value for value in values if value <= limit * _OFF_THE_SCALE]
        if not limit or within == values:
            return max(values, default=0)
        return max(*within, limit * 2) * Fraction(11, 10)


class Point(NamedTuple):
    x: Number
    y: Number
    label: Argument = ""


class Curve(NamedTuple):
    name: Argument
    #: Joined in this order. A curve of one point is drawn as a ring.
    points: Sequence[Point]
    stroke: Stroke


@dataclass(frozen=True)
class Curves:
    """A share, plotted against another share or a plain number."""

    description: Argument
    x_title: Argument
    y_title: Argument
    curves: Sequence[Curve]
    x_is_a_share: bool = True


def round_ticks(lowest: Number, highest: Number) -> list[Fraction]:
    """Evenly spaced round numbers that span this range."""
    highest = highest if highest > lowest else lowest + Fraction(lowest or 10, 10)
    least_step = Fraction(highest - lowest, _MOST_TICKS)
    unit = Fraction(10) ** math.floor(math.log10(least_step))
    step = next(unit * n for n in (1, 2, 5, 10, 20) if unit * n >= least_step)
    return [step * n for n in range(math.floor(lowest / step), math.ceil(highest / step) + 1)]


def _known(series: Sequence[Values]) -> Iterator[Number]:
    return (value for values in series for value in values if value is not None)
