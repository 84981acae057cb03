"""The figures behind one indicator's verdict, as a table and as a chart."""

from collections.abc import Sequence
from fractions import Fraction

from railcst.common.messages import Argument, Grouped, Percent, message
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Unknown
from railcst.render.charts import Band, Chart, Line
from railcst.render.phrases import indicator_heading, number, share_of, target_name
from railcst.results.assessment import IndicatorResult
from railcst.results.figures import YearFigures
from railcst.results.outlook import CategoryOutlook

YEAR, KILLED, INJURED = message("Year"), message("Killed"), message("Seriously injured")
OBSERVATION, MWA = message("Observation"), message("MWA")
YEARLY_HEADINGS = (
    *(YEAR, KILLED, INJURED),
    *(message("FWSI"), message("Base"), OBSERVATION, message("Weight")),
)
SHARE = message("Share of the NRV")
SHARE_HEADINGS = (*YEARLY_HEADINGS[:-1], SHARE, message("Accidents"))
CHART_YEARS = message(
    "A chart's years are those of the data. Its MWA, target and tolerance limit are those of the "
    "assessment for which that year was the latest. A triangle marks a value above the scale."
)


def yearly_rows(yearly: Sequence[YearFigures]) -> list[tuple[Argument, ...]]:
    known = (each.observation for each in yearly if not isinstance(each.observation, Unknown))
    digits = digits_to_tell_apart(*known)
    return [
        (
            each.year,
            number(each.killed),
            number(each.seriously_injured),
            number(each.fwsi, 12),
            number(each.base) if isinstance(each.base, Unknown) else Grouped(each.base),
            number(each.observation, digits),
            "-" if each.weight is None else Percent(each.weight, 3),
        )
        for each in yearly
    ]


def share_rows(result: IndicatorResult) -> list[tuple[Argument, ...]]:
    """Each observation as a percentage of the NRV that is in force for this assessment."""
    yearly, nrv = result.yearly, result.nrv
    return [
        (*row[:-1], share_of(each.observation, nrv), number(each.accidents))
        for row, each in zip(yearly_rows(yearly), yearly, strict=True)
    ]


def chart_of(result: IndicatorResult) -> Chart:
    """The result is one of an assessment that was made `with_charts`."""
    points = result.chart_points
    lines = (
        Line(OBSERVATION, [each.observation for each in points], "solid"),
        Line(MWA, [each.mwa for each in points], "dashed"),
        Line(target_name(result), [each.target for each in points], "dash-dot", is_limit=True),
        Line(message("Tolerance limit"), [each.limit for each in points], "dotted", is_limit=True),
    )
    return Chart(indicator_heading(result), [each.year for each in points], lines)


def with_fan(chart: Chart, indicator: str, to_come: Sequence[CategoryOutlook]) -> Chart:
    """The chart of the past, carried on through the years of an outlook."""
    years = [
        (result.latest_year, each, each.fan)
        for result in to_come
        for each in result.indicators
        if each.indicator == indicator and each.fan and result.latest_year not in chart.labels
    ]
    if not years:
        return chart
    observed, mwa, target, limit = chart.lines
    nothing = [None] * len(years)
    # The fan opens from the latest observation.
    before = [*[None] * (len(chart.labels) - 1), observed.values[-1]]
    lowest, low, _, high, highest = (
        [*before, *map(Fraction, edge)] for edge in zip(*(fan for *_, fan in years), strict=True)
    )
    targets = [_exact(each.target) for _, each, _ in years]
    limits = [_exact(each.limit) for _, each, _ in years]
    lines = ((observed, nothing), (mwa, nothing), (target, targets), (limit, limits))
    return Chart(
        chart.description,
        [*chart.labels, *(year for year, *_ in years)],
        [line._replace(values=[*line.values, *more]) for line, more in lines],
        (
            Band(message("Estimate: nine outcomes in ten"), lowest, highest),
            Band(message("Estimate: half of the outcomes"), low, high),
        ),
    )


def _exact(value: float | None) -> Fraction | None:
    return None if value is None else Fraction(value)
