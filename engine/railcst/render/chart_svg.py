"""Where each part of a chart lies in its SVG. The macro `chart` in parts.html writes it out."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from railcst.common.messages import Argument, Rounded
from railcst.common.unknown import Number
from railcst.render.charts import Band, Chart, Line

#: Narrow, so that its text is still legible on a phone or on half a printed page.
WIDTH, HEIGHT = 400, 190
_TOP, _BOTTOM = 34, 168
_CHARACTER, _TEXT_LINE = 9, 14


class Label(NamedTuple):
    x: float
    y: float
    text: Argument
    stroke: str = ""


class Drawing:
    size = (WIDTH, HEIGHT)

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.left = 10 + _CHARACTER * max(len(str(Rounded(tick))) for tick in chart.ticks)
        self._step = (WIDTH - self.left) / len(chart.labels)

    @property
    def ticks(self) -> list[Label]:
        return [Label(self.left - 6, self._y(tick), Rounded(tick)) for tick in self.chart.ticks]

    @property
    def labels(self) -> list[Label]:
        """Counted from the last, and thinned where they would touch."""
        every = 1 + int(_CHARACTER * max(len(str(e)) for e in self.chart.labels) / self._step)
        labels = [Label(self._x(at), HEIGHT - 4, text) for at, text in enumerate(self.chart.labels)]
        return labels[::-every]

    @property
    def peaks(self) -> Iterator[Label]:
        """The figures of the values that lie above the scale."""
        for at in range(len(self.chart.labels)):
            above = [
                (value, line.stroke)
                for line in self.chart.lines
                if (value := line.values[at]) is not None and value > self.chart.top
            ]
            for row, (value, stroke) in enumerate(sorted(above)):
                yield Label(self._x(at), _TOP - 8 - row * _TEXT_LINE, Rounded(value, 3), stroke)

    def path(self, line: Line) -> str:
        """A missing year breaks the line."""
        reach = (-0.5, 0.5) if line.is_limit else (0,)
        runs = groupby(enumerate(line.values), lambda point: point[1] is None)
        return "".join(
            "M"
            + "L".join(
                f"{self._x(at + side)} {self._y(value or 0)}" for at, value in run for side in reach
            )
            for is_missing, run in runs
            if not is_missing
        )

    def dots(self, line: Line) -> list[tuple[float, float, bool]]:
        """Each with whether it lies above the scale."""
        return [
            (self._x(at), self._y(value), value > self.chart.top)
            for at, value in enumerate(line.values)
            if value is not None and not line.is_limit
        ]

    def area(self, band: Band) -> str:
        edge = [*enumerate(band.high), *reversed(list(enumerate(band.low)))]
        return " ".join(f"{self._x(at)},{self._y(v)}" for at, v in edge if v is not None)

    def _x(self, at: float) -> float:
        return round(self.left + (at + 0.5) * self._step, 1)

    def _y(self, value: Number) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * min(float(value / self.chart.top), 1), 1)
