"""The yearly figures behind an average, as a table and as a chart."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from railcst.common.messages import Argument, Grouped, Percent, message, rule_text
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Number, Unknown
from railcst.render.blocks import Table
from railcst.render.charts import Band, Chart, Line
from railcst.render.views.phrases import indicator_heading, number, share_of, target_name
from railcst.render.wording import capitalised
from railcst.results.assessment import IndicatorResult
from railcst.results.figures import YearFigures
from railcst.results.outlook import CategoryOutlook
from railcst.rulebook import names
from railcst.rulebook.declarations import Indicator
from railcst.rulebook.rulebook import Rulebook

CHART_YEARS = message(
    "A chart's years are those of the data. Its average, target and limit are those of the "
    "assessment for which that year was the latest. A triangle marks a value above the scale."
)
_OBSERVATION = message("Observation")
_DIGITS_OF_A_SUM = 12


def yearly_table(
    yearly: Sequence[YearFigures],
    indicator: Indicator,
    rulebook: Rulebook,
    target: Number | None = None,
    *,
    full: bool,
) -> Table:
    known = (each.observation for each in yearly if not isinstance(each.observation, Unknown))
    digits, category = digits_to_tell_apart(*known), indicator.category
    columns: dict[Argument, Callable[[YearFigures], Argument]] = {message("Year"): lambda e: e.year}
    if category.counts_persons:
        columns[message("Killed")] = lambda each: number(each.killed)
        columns[message("Seriously injured")] = lambda each: number(each.seriously_injured)
        columns[rule_text(names.FWSI)] = lambda each: number(each.fwsi, _DIGITS_OF_A_SUM)
    else:
        columns[capitalised(category.counted)] = lambda each: number(each.fwsi, _DIGITS_OF_A_SUM)
    columns[capitalised(rule_text(indicator.base_in_words))] = lambda each: (
        number(each.base) if isinstance(each.base, Unknown) else Grouped(each.base)
    )
    columns[_OBSERVATION] = lambda each: number(each.observation, digits)
    if target:
        columns[message("Share of target")] = lambda each: share_of(each.observation, target)
    if full and any(each.weight is not None for each in yearly):
        columns[message("Weight")] = lambda e: "-" if e.weight is None else Percent(e.weight, 3)
    if full and target is not None and category.counts_persons:
        counted = capitalised(rulebook.label_of(indicator.accidents))
        columns[counted] = lambda each: number(each.accidents)
    rows = [[cell(each) for cell in columns.values()] for each in yearly]
    return Table(list(columns), rows, numbers=range(1, len(columns)))


def chart_of(
    result: IndicatorResult, rulebook: Rulebook, to_come: Sequence[CategoryOutlook] = ()
) -> Chart:
    """The past, then any years of an outlook."""
    points = result.chart_points
    labels = [each.year for each in points]
    ahead = {
        year.latest_year: each
        for year in to_come
        for each in year.indicators
        if each.indicator == result.indicator and each.fan and year.latest_year not in labels
    }
    unknown = [None] * len(ahead)
    targets = [each.target for each in points] + [_exact(e.target) for e in ahead.values()]
    limits = [each.limit for each in points] + [_exact(e.limit) for e in ahead.values()]
    average = capitalised(rulebook.label_of(names.MWA))
    lines = (
        Line(_OBSERVATION, [*(each.observation for each in points), *unknown], "solid"),
        Line(average, [*(each.mwa for each in points), *unknown], "dashed"),
        Line(target_name(result), targets, "dash-dot", is_limit=True),
        Line(message("Tolerance limit"), limits, "dotted", is_limit=True),
    )
    bands = []
    if ahead:
        before = [*[None] * (len(points) - 1), points[-1].observation]  # The fan opens from here.
        edges = zip(*(each.fan for each in ahead.values() if each.fan), strict=True)
        lowest, low, _, high, highest = ([*before, *map(Fraction, edge)] for edge in edges)
        bands = [
            Band(message("Estimate: nine outcomes in ten"), lowest, highest),
            Band(message("Estimate: half of the outcomes"), low, high),
        ]
    drawn = [line for line in lines if any(value is not None for value in line.values)]
    return Chart(indicator_heading(result), [*labels, *ahead], drawn, bands)


def _exact(value: float | None) -> Fraction | None:
    return None if value is None else Fraction(value)
