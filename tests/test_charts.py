"""The SVG of a chart."""

from fractions import Fraction

import pytest
from lxml import etree

from railcst.render.charts import Band, Chart, Curve, Curves, Line, Point, round_ticks
from railcst.render.writers.svg import figure


def picture_of(chart):
    return etree.fromstring(figure(chart)).find("svg")


def test_a_missing_year_breaks_a_line_and_a_peak_keeps_its_figure():
    lines = [Line("Risk", [1, 2, None, 3, 900], "solid"), Line("NRV", [2] * 5, "dotted", True)]
    picture = picture_of(Chart("Invented", range(2020, 2025), lines))
    assert [len(e.get("points").split()) for e in picture.iter("polyline")] == [10, 2, 2]
    assert len(picture.findall("circle")) == 3
    assert {"900", "2020", "2024"} <= set(picture.itertext())


def test_text_stays_text():
    name = '<b onload="x">&{0}'
    years = Chart(name, [name], [Line(name, [1], "solid")], [Band(name, [0], [2])])
    curves = Curves(name, name, name, [Curve(name, [Point(0, 0, name)], "solid")])
    for chart in (years, curves):
        whole = etree.fromstring(figure(chart))
        assert whole.find(".//b") is None and whole.find("svg").get("aria-label") == name
        assert name in "".join(whole.find("figcaption").itertext())


def test_a_point_lies_on_the_grid_line_of_its_value():
    points = [Point(Fraction(1, 10), Fraction(2, 5)), Point(Fraction(1, 5), Fraction(3, 5))]
    picture = picture_of(Curves("Invented", "Across", "Up", [Curve("Law", points, "solid")]))
    labels = {each.text: each for each in picture.iter("text")}
    first = picture.find("circle")
    assert first.get("cx") == labels["10%"].get("x")
    assert f" {first.get('cy')}H" in labels["40%"].getprevious().get("d")


@pytest.mark.parametrize("span", [(0, 0), (0, 7), (1, 1), (Fraction(1, 9), Fraction(1, 8))])
def test_ticks_span_their_range(span):
    ticks = round_ticks(*span)
    assert ticks[0] <= span[0] <= span[1] <= ticks[-1] and 2 <= len(ticks) <= 8
