"""A simulation: which rules do better, then the figures, and with `full` the tables behind them."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import groupby

from railcst.common.messages import Argument, CountryName, Grouped, Message, Option, message
from railcst.common.sampling import Model
from railcst.common.words import year_spans
from railcst.render.blocks import Block, Details, Document, Heading, Paragraph, SideBySide, Table
from railcst.render.charts import Curve, Curves, Point, Stroke
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.simulation_answer import answer, name_of, percent, reservations, times
from railcst.render.wording import capitalised, in_brackets, joined, labelled
from railcst.results.simulation import Estimate, Simulation, Summary

_FALSE_ALARMS, _RULES = message("False alarms"), message("Rules")
_MODELS = {
    Model.CLUSTERED: message("Whole accidents are drawn, so one may add several to a count."),
    Model.POISSON: message("Each count is drawn on its own, and no accident is listed."),
}
#: For the law, and for the proposal.
_STROKES: tuple[Stroke, ...] = ("solid", "dashed")


def simulation_view(simulation: Simulation, *, full: bool = False) -> Document:
    title = message("False alarms and detection, assessment {year}", year=simulation.year)
    blocks = [Heading(title, 0), *caveats(simulation.rulebook), *_blocks(simulation, full)]
    return Document(title, blocks, marks(simulation.rulebook))


def method_note(simulation: Simulation) -> Message:
    first, *others = simulation.levels
    each = message("each of {count} states", count=len(simulation.levels))
    return message(
        "These are estimates, and no finding about any state: {states} was assessed {runs} times "
        "on invented figures like its own of {years}, against an NRV set from such figures and "
        "with no CST.",
        runs=Grouped(simulation.runs),
        states=each if others else CountryName(first),
        years=year_spans(simulation.window),
    )


def _blocks(simulation: Simulation, full: bool) -> Iterator[Block]:
    for conclusion, *support in answer(simulation):
        yield Paragraph(conclusion, kind="lead")
        if support:
            yield Paragraph(joined(support))
    errors = [rate.error for each in simulation.summaries for rate in each.rates.values() if rate]
    if not errors:
        return
    yield from map(Paragraph, reservations(simulation))
    if simulation.varied and simulation.rises and simulation.law.rates[1]:
        yield SideBySide([[_trade_off(simulation, rise)] for rise in simulation.rises[:2]])
    yield _table(simulation, [], list(_summary_rows(simulation)))
    key = message(
        "A false alarm is an indicator's verdict against the state although its risk has not "
        "changed. A rise is detected if it brings such a verdict. The sampling error of each "
        "rate is at most {error} points.",
        error=_plus_or_minus(max(errors)),
    )
    yield Paragraph(joined((key, method_note(simulation))), kind="note")
    if full:
        yield from _details(simulation)
    else:
        more = message("{full} adds each state and indicator.", full=Option("full"))
        yield Paragraph(more, kind="note")


def _summary_rows(simulation: Simulation) -> Iterator[list[Argument]]:
    for side in simulation.sides:
        curve = simulation.curve(side)
        if not any(each is side for _, each in curve):
            yield [capitalised(name_of(side)), *map(percent, side.rates.values())]
        for value, each in curve:
            name = joined((simulation.parameter, value), " = ")
            name = in_brackets(name, message("as it stands")) if each is side else name
            name = labelled(name_of(side), name) if simulation.proposal else name
            yield [capitalised(name), *map(percent, each.rates.values())]
    if simulation.proposal and not simulation.varied:
        differences = map(_difference, simulation.proposal.differences.values())
        yield [message("Difference, in points"), *differences]


def _trade_off(simulation: Simulation, rise: float) -> Curves:
    """Detection against false alarms, as the parameter moves."""

    def points(values: Iterable[tuple[str, Summary]]) -> list[Point]:
        return [
            Point(Fraction(alarms.share), Fraction(detected.share), value)
            for value, each in values
            if (alarms := each.rates[1]) and (detected := each.rates[rise])
        ]

    curves = []
    for side, stroke in zip(simulation.sides, _STROKES, strict=False):
        name = message(
            '{rules}, as "{name}" varies', rules=name_of(side), name=simulation.parameter
        )
        if own := points(simulation.curve(side)):
            curves.append(Curve(capitalised(name), own, stroke))
    curves.append(Curve(message("The law as it stands"), points([("", simulation.law)]), "dotted"))
    return Curves(message("Detection against false alarms"), _FALSE_ALARMS, _heading(rise), curves)


def _details(simulation: Simulation) -> Iterator[Block]:
    seed = message("The seed is {seed}.", seed=str(simulation.seed))
    yield Paragraph(joined((_MODELS[simulation.model], seed)), kind="note")
    if simulation.law.rates[1]:
        yield Details(message("By the size of the rise"), [_power_curves(simulation)])

    sizes: list[list[Argument]] = [
        [capitalised(size), len(countries), name_of(each), *map(_with_error, each.rates.values())]
        for size, countries, summaries in simulation.by_size
        for each in summaries
    ]
    headings = [message("Train-km a year"), message("States")]
    yield Details(message("By size of network"), [_table(simulation, headings, sizes)])

    verdicts: list[list[Argument]] = [
        [
            capitalised(verdict),
            name_of(side),
            *(percent(e.shares[verdict]) for e in side.tallies.values()),
        ]
        for verdict in {**simulation.law.tallies[1].runs, **simulation.rulebook.verdicts}
        for side in simulation.sides
        if any(each.runs.get(verdict) for each in side.tallies.values())
    ]
    risks = [message("Risk ×{risk}", risk=times(risk)) for risk in simulation.risks]
    table = Table([message("Verdict"), _RULES, *risks], verdicts, range(2, 2 + len(risks)))
    yield Details(message("By verdict, of all runs"), [table])

    headings = [message("State"), message("Indicator"), message("Runs assessed")]
    table = _table(simulation, headings, list(_indicator_rows(simulation)))
    left_out = message("An indicator that had an NRV in no run is left out.")
    yield Details(message("By state and indicator"), [table, Paragraph(left_out, kind="note")])


def _power_curves(simulation: Simulation) -> Curves:
    curves = [
        Curve(capitalised(name_of(side)), points, stroke)
        for side, stroke in zip(simulation.sides, _STROKES, strict=False)
        if (points := [Point(Fraction(x), Fraction(y.share)) for x, y in side.rates.items() if y])
    ]
    title = message("Verdicts against the state")
    return Curves(title, message("Multiple of the risk"), title, curves, x_is_a_share=False)


def _indicator_rows(simulation: Simulation) -> Iterator[list[Argument]]:
    by_name = sorted(simulation.results, key=lambda each: str(CountryName(each.country)))
    for (country, _, indicator), group in groupby(by_name, lambda each: each[:3]):
        results = list(group)
        law = [each.under_the_law or each.tally for each in results]
        for side, tallies in zip(simulation.sides, (law, [e.tally for e in results]), strict=False):
            if share := tallies[0].assessed / simulation.runs:
                rates = (_with_error(each.rate) for each in tallies)
                yield [CountryName(country), indicator, percent(share), name_of(side), *rates]


def _table(simulation: Simulation, first: list[Message], rows: list[list[Argument]]) -> Table:
    """After the first columns, each row has its rules and then a rate for each risk."""
    headings = [*first, _RULES, *map(_heading, simulation.risks)]
    return Table(headings, rows, range(len(first) + 1, len(headings)), prose=[0])


def _heading(risk: float) -> Message:
    if risk == 1:
        return _FALSE_ALARMS
    if risk < 1:
        return message("Alarms at {risk} times the risk", risk=times(risk))
    return message("Detects {risk} times the risk", risk=times(risk))


def _with_error(rate: Estimate | None) -> str:
    return f"{percent(rate)} {_plus_or_minus(rate.error)}" if rate else "-"


def _difference(found: Estimate | None) -> str:
    return f"{100 * found.share:+z.2f} {_plus_or_minus(found.error, 2)}" if found else "-"


def _plus_or_minus(error: float, decimals: int = 1) -> str:
    """In percentage points, rounded up."""
    return f"±{math.ceil(min(error, 1) * 100 * 10**decimals) / 10**decimals:.{decimals}f}"
