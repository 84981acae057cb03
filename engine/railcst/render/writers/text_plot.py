"""Curves drawn in characters, for a terminal. The table beside them has the figures."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from railcst.common.messages import Argument, Percent, Rounded
from railcst.common.unknown import Number
from railcst.render.charts import Curves, Point, round_ticks

_ROWS_TO_A_TICK, _WIDEST, _MARGIN = 2, 60, 7
_MARKS = {"solid": "●", "dashed": "○", "dash-dot": "×", "dotted": "■"}


def text_plot(chart: Curves, say: Callable[[Argument], str], width: int) -> Iterator[str]:
    xs, ys, _ = zip(*(point for curve in chart.curves for point in curve.points), strict=True)
    across, up = round_ticks(min(xs), max(xs)), round_ticks(min(ys), max(ys))
    columns, rows = min(width, _WIDEST) - _MARGIN - 1, _ROWS_TO_A_TICK * (len(up) - 1)

    def cell(x: Number, y: Number) -> tuple[int, int]:
        column = (x - across[0]) / (across[-1] - across[0]) * (columns - 1)
        return round((y - up[0]) / (up[-1] - up[0]) * rows), round(column)

    cells = {cell(*place): "·" for curve in chart.curves for place in _along(curve.points)}
    cells |= {cell(x, y): _MARKS[each.stroke] for each in chart.curves for x, y, _ in each.points}
    yield say(chart.y_title)
    for row in range(rows, -1, -1):
        tick = "" if row % _ROWS_TO_A_TICK else say(Percent(up[row // _ROWS_TO_A_TICK]))
        line = "".join(cells.get((row, column), " ") for column in range(columns))
        yield f"{tick:>{_MARGIN - 1}} │{line}"
    first, last = (
        say(Percent(e) if chart.x_is_a_share else Rounded(e)) for e in across[:: len(across) - 1]
    )
    yield f"{'':{_MARGIN}}└{'─' * columns}"
    yield f"{'':{_MARGIN}} {first}{say(chart.x_title):^{columns - len(first + last)}}{last}"
    yield from (f"{_MARKS[each.stroke]} {say(each.name)}" for each in chart.curves)


def _along(points: Sequence[Point]) -> Iterator[tuple[Number, Number]]:
    for start, end in pairwise(points):
        for share in (Fraction(step, _WIDEST) for step in range(_WIDEST)):
            yield start.x + share * (end.x - start.x), start.y + share * (end.y - start.y)
