"""A chart as an HTML figure. Attributes style it, so it needs no style sheet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from railcst.common.messages import Argument, Percent, Rounded
from railcst.common.unknown import Number
from railcst.render.charts import Band, Chart, Curves, Line, Stroke, round_ticks
from railcst.render.writers.markup import tag

Say = Callable[[Argument], str]
Place = tuple[float, float]

#: Narrow, so that the text is still legible on a phone or on half a printed page.
_WIDTH = 400
_CHARACTER, _TEXT_LINE = 8, 14
_INK, _GRID = "#3b4653", "#c9d0d8"
BANDS = ("#dbe5f1", "#afc6e3")
#: The colour and the dashes of each kind of line.
PENS = {
    "solid": ("#1b2430", "none"),
    "dashed": ("#14508c", "9 4"),
    "dash-dot": ("#1c6234", "9 3 2 3"),
    "dotted": ("#8f1d14", "2 3"),
}


class _Scale(NamedTuple):
    """From a range of values to a range of the picture. A higher value is drawn at its end."""

    low: Number
    high: Number
    start: float
    end: float

    def __call__(self, value: Number | float) -> float:
        low, high = float(self.low), float(self.high)
        share = min((float(value) - low) / (high - low), 1)
        return round(self.start + (self.end - self.start) * share, 1)


def figure(chart: Chart | Curves, say: Say = str) -> Markup:
    """`say` puts a text or a number into the reader's language."""
    if isinstance(chart, Chart):
        height, parts = 190, _years(chart, say)
        key = [_key(_line([(0, 5), (30, 5)], e.stroke), say(e.name)) for e in chart.lines]
        for band, colour in zip(chart.bands, BANDS, strict=False):
            key.append(_key(tag("path", d="M7 0H23V10H7z", fill=colour), say(chart.name_of(band))))
    else:
        height, parts = 290, _curves(chart, say)
        key = [
            _key(_joined([(0, 5), (30, 5)] if e.points[1:] else [(15, 5)], e.stroke), say(e.name))
            for e in chart.curves
        ]
    picture = tag(
        "svg",
        *parts,
        viewBox=f"0 0 {_WIDTH} {height}",
        role="img",
        aria_label=say(chart.description),
        overflow="visible",
        font_size=13,
        text_anchor="middle",
        fill=_INK,
    )
    return tag("figure", picture, tag("figcaption", *key, class_="key"), class_="chart")


def _years(chart: Chart, say: Say) -> Iterator[Markup]:
    ticks = {tick: say(Rounded(tick)) for tick in chart.ticks}
    left, count = 10 + _CHARACTER * max(map(len, ticks.values())), len(chart.labels)
    half_a_year = (_WIDTH - left) / count / 2
    x = _Scale(0, count, left + half_a_year, _WIDTH + half_a_year)
    y = _Scale(0, chart.top, 168, 34)
    for band, colour in zip(chart.bands, BANDS, strict=False):
        yield _area(band, colour, x, y)
    yield from _grid(ticks.items(), left, y)

    # The labels are counted from the last, and thinned where they would touch.
    labels = [say(label) for label in chart.labels]
    every = 1 + int(_CHARACTER * max(map(len, labels)) / (2 * half_a_year))
    yield from (tag("text", labels[at], x=x(at), y=186) for at in range(count - 1, -1, -every))
    for line in reversed(chart.lines):
        yield from _yearly_line(line, x, y)
    for at in range(count):
        known = [(value, e.stroke) for e in chart.lines if (value := e.values[at]) is not None]
        for row, (value, stroke) in enumerate(sorted(e for e in known if e[0] > chart.top)):
            yield _label(say(Rounded(value, 3)), (x(at), y.end - 8 - row * _TEXT_LINE), stroke)


def _yearly_line(line: Line, x: _Scale, y: _Scale) -> Iterator[Markup]:
    """A missing year breaks the line. A triangle stands for a value above the scale."""
    reach, colour = (-0.5, 0.5) if line.is_limit else (0,), PENS[line.stroke][0]
    for _, stretch in groupby(enumerate(line.values), lambda each: each[1] is None):
        known = [(at, value) for at, value in stretch if value is not None]
        if known:
            yield _line([(x(at + side), y(v)) for at, v in known for side in reach], line.stroke)
        for at, value in () if line.is_limit else known:
            if value > y.high:
                yield tag("path", d=f"M{x(at)} {y.end}m0 -6l6 10h-12z", fill=colour)
            else:
                yield _dot((x(at), y(value)), line.stroke)


def _area(band: Band, colour: str, x: _Scale, y: _Scale) -> Markup:
    edge = [*enumerate(band.high), *reversed(list(enumerate(band.low)))]
    places = [(x(at), y(value)) for at, value in edge if value is not None]
    return tag("polygon", points=_points(places), fill=colour)


def _curves(chart: Curves, say: Say) -> Iterator[Markup]:
    xs, ys, _ = zip(*(point for curve in chart.curves for point in curve.points), strict=True)
    across, up = round_ticks(min(xs), max(xs)), round_ticks(min(ys), max(ys))
    x, y = _Scale(across[0], across[-1], 48, _WIDTH - 20), _Scale(up[0], up[-1], 236, 40)
    yield tag("text", say(chart.y_title), x=0, y=14, text_anchor="start")
    yield tag("text", say(chart.x_title), x=(x.start + x.end) / 2, y=286)
    yield from _grid(((tick, say(Percent(tick))) for tick in up), x.start, y)
    for tick in across:
        text = say(Percent(tick) if chart.x_is_a_share else Rounded(tick))
        yield tag("text", text, x=x(tick), y=y.start + 30)

    labelled: list[Place] = []
    for number, curve in enumerate(chart.curves):
        places = [(x(point.x), y(point.y)) for point in curve.points]
        yield _joined(places, curve.stroke)
        for place, point in zip(places, curve.points, strict=True):
            yield _dot(place, curve.stroke)
            # Curves take turns to be labelled above and below. A label with no room is left out.
            text, side = say(point.label), 1 if number % 2 else -1
            width = _CHARACTER * len(text)
            at = place[0] + side * width / 2, place[1] + 4 + side * 13
            if text and not any(
                abs(at[0] - a) < width and abs(at[1] - b) < _TEXT_LINE for a, b in labelled
            ):
                labelled.append(at)
                yield _label(text, at, curve.stroke)


def _grid(ticks: Iterable[tuple[Number, str]], left: float, y: _Scale) -> Iterator[Markup]:
    for tick, text in ticks:
        yield tag("path", d=f"M{left} {y(tick)}H{_WIDTH}", stroke=_GRID, stroke_width=0.6)
        yield tag("text", text, x=left - 6, y=y(tick) + 4, text_anchor="end")


def _joined(places: Sequence[Place], stroke: Stroke) -> Markup:
    """A line through several places, or a ring round one."""
    if places[1:]:
        return _line(places, stroke)
    (x, y), colour = places[0], PENS[stroke][0]
    return tag("circle", cx=x, cy=y, r=7, fill="none", stroke=colour, stroke_width=2)


def _line(places: Sequence[Place], stroke: Stroke) -> Markup:
    colour, dashes = PENS[stroke]
    return tag(
        "polyline",
        points=_points(places),
        fill="none",
        stroke=colour,
        stroke_width=1.8,
        stroke_dasharray=dashes,
    )


def _dot(place: Place, stroke: Stroke) -> Markup:
    radius = 3.5 if stroke == "solid" else 2.5
    return tag("circle", cx=place[0], cy=place[1], r=radius, fill=PENS[stroke][0])


def _label(text: str, place: Place, stroke: Stroke) -> Markup:
    return tag("text", text, x=place[0], y=place[1], fill=PENS[stroke][0], font_weight=700)


def _key(sample: Markup, name: str) -> Markup:
    picture = tag("svg", sample, width=30, height=10, overflow="visible", aria_hidden="true")
    return tag("span", picture, f" {name} ")


def _points(places: Iterable[Place]) -> str:
    return " ".join(f"{x},{y}" for x, y in places)
