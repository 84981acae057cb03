"""A simulation: which rules do better, then the figures, and with `full` the tables behind them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from railcst.common.messages import (
    Argument,
    CountryName,
    Grouped,
    Message,
    Option,
    message,
    rule_text,
)
from railcst.common.sampling import Model
from railcst.common.words import year_spans
from railcst.render.blocks import (
    Block,
    Details,
    Document,
    Heading,
    Paragraph,
    SideBySide,
    Table,
    headed,
)
from railcst.render.charts import Curve, Curves, Point, Stroke
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.simulation_answer import (
    THE_LAW,
    THE_PROPOSAL,
    answer,
    percent,
    reservations,
)
from railcst.render.wording import capitalised, in_brackets, joined, labelled, listing
from railcst.results.simulation import Estimate, SimulatedIndicator, Simulation, Summary, curve_of

_FALSE_ALARMS, _RULES = message("False alarms"), message("Rules")
_MODELS = {
    Model.CLUSTERED: message(
        "Whole accidents are drawn, some with several victims, and each year's worst is listed."
    ),
    Model.POISSON: message("Each count is drawn on its own, and no accident is listed."),
}


def simulation_view(simulation: Simulation, *, full: bool = False) -> Document:
    title = message("False alarms and detection, assessment {year}", year=simulation.year)
    rulebook = simulation.rulebook
    blocks = [Heading(title, 0), *caveats(rulebook), *simulation_blocks(simulation, full=full)]
    return Document(title, blocks, marks(rulebook))


def simulation_blocks(simulation: Simulation, *, full: bool) -> list[Block]:
    blocks: list[Block] = []
    for conclusion, *support in answer(simulation):
        blocks.append(Paragraph(conclusion, kind="lead"))
        blocks += [Paragraph(joined(support))] if support else []
    if not any(each.rates[1] for each in simulation.summaries):
        return blocks
    blocks += map(Paragraph, reservations(simulation))
    if simulation.varied and (curves := list(_trade_offs(simulation))):
        blocks.append(SideBySide([[each] for each in curves[:2]]))
    blocks.append(_summary_table(simulation))
    blocks.append(Paragraph(joined((_key(simulation), method_note(simulation))), kind="note"))
    if full:
        return [*blocks, *_tables(simulation)]
    more = message("{full} adds each state and indicator.", full=Option("full"))
    return [*blocks, Paragraph(more, kind="note")]


def method_note(simulation: Simulation) -> Message:
    countries = list(simulation.levels)
    return message(
        "These are estimates from {runs} invented histories of {states}, with casualties as "
        "frequent as in {years}. They are not findings about any state.",
        runs=Grouped(simulation.runs),
        states=message("each of {count} states", count=len(countries))
        if countries[1:]
        else CountryName(countries[0]),
        years=year_spans(simulation.window),
    )


def _key(simulation: Simulation) -> Message:
    errors = (rate.error for each in simulation.summaries for rate in each.rates.values() if rate)
    return message(
        "A false alarm is an indicator's verdict against the state although its risk has not "
        "changed. A rise is detected if it brings such a verdict. The sampling error of each "
        "rate is at most {error} points.",
        error=_plus_or_minus(max(errors)),
    )


def _summary_table(simulation: Simulation) -> Table:
    rows: list[list[Argument]] = []
    for own in filter(None, (simulation.law, simulation.proposal)):
        for name, each in _with_its_values(simulation, own):
            rows.append([capitalised(name), *(percent(rate) for rate in each.rates.values())])
    if simulation.proposal and not simulation.varied:
        differences = map(_difference, simulation.proposal.differences.values())
        rows.append([message("Difference, in points"), *differences])
    headings = [_RULES, *_risk_headings(simulation)]
    return Table(headings, rows, range(1, len(headings)), prose=[0])


def _with_its_values(simulation: Simulation, own: Summary) -> list[tuple[Argument, Summary]]:
    """The law or the proposal, and each value under it. Numbers stand in rising order."""
    name = THE_PROPOSAL if own.variant.is_proposal else THE_LAW
    varied = [each for each in simulation.varied if each.variant.original is own.variant]
    if not varied:
        return [(name, own)]
    values = _curve(simulation, own) or [(each.variant.value, each) for each in varied]
    parameter = rule_text(varied[0].variant.parameter)
    rows: list[tuple[Argument, Summary]] = []
    for value, each in values:
        setting: Argument = joined((parameter, value), " = ")
        if each is own:
            setting = in_brackets(setting, message("as it stands"))
        rows.append((labelled(name, setting) if simulation.proposal else setting, each))
    return rows if any(each is own for _, each in rows) else [(name, own), *rows]


def _curve(simulation: Simulation, own: Summary) -> list[tuple[str, Summary]]:
    summaries = {each.variant: each for each in simulation.summaries}
    curve = curve_of(list(summaries), is_proposal=own.variant.is_proposal)
    return [(value, summaries[variant]) for value, variant in curve]


def _trade_offs(simulation: Simulation) -> Iterator[Curves]:
    """For each rise: detection against false alarms, as the parameter moves."""
    parameter = rule_text(simulation.varied[0].variant.parameter)
    for rise in simulation.rises:
        curves = []
        for name, own, stroke in _sides(simulation.summaries):
            varied = [e for e in simulation.varied if e.variant.original is own.variant]
            values = _curve(simulation, own) or [(e.variant.value, e) for e in varied]
            label = message('{rules}, as "{parameter}" varies', rules=name, parameter=parameter)
            curves.append(Curve(capitalised(label), _points(values, rise), stroke))
        today = _points([("", simulation.law)], rise)
        curves.append(Curve(message("The law as it stands"), today, "dotted"))
        if drawn := [each for each in curves if each.points]:
            yield Curves(
                message("Detection against false alarms"), _FALSE_ALARMS, _risk_heading(rise), drawn
            )


def _points(values: Iterable[tuple[str, Summary]], rise: float) -> list[Point]:
    return [
        Point(Fraction(alarms.share), Fraction(detected.share), value)
        for value, each in values
        if (alarms := each.rates[1]) and (detected := each.rates[rise])
    ]


def _sides(summaries: Sequence[Summary]) -> Iterator[tuple[Message, Summary, Stroke]]:
    for each in summaries:
        if not each.variant.parameter:
            yield (
                (THE_PROPOSAL, each, "dashed")
                if each.variant.is_proposal
                else (THE_LAW, each, "solid")
            )


def _tables(simulation: Simulation) -> Iterator[Block]:
    drawn = joined(
        (_MODELS[simulation.model], message("The seed is {seed}.", seed=str(simulation.seed)))
    )
    yield Paragraph(drawn, kind="note")
    yield Details(
        message("By size of network"), [_size_table(simulation), *_size_curves(simulation)]
    )
    yield Details(message("By verdict"), [_verdict_table(simulation)])
    yield Details(message("By state and indicator"), list(_indicator_blocks(simulation)))


def _size_table(simulation: Simulation) -> Table:
    rows = [
        [
            capitalised(size.size),
            len(size.countries),
            *_side(simulation, name),
            *map(_with_error, each.rates.values()),
        ]
        for size in simulation.by_size
        for name, each, _ in _sides(size.summaries)
    ]
    return _table(simulation, [message("Train-km a year"), message("States")], rows)


def _size_curves(simulation: Simulation) -> Iterator[Curves]:
    for size in simulation.by_size if simulation.risks[1:] else ():
        curves = [
            Curve(capitalised(name), points, stroke)
            for name, each, stroke in _sides(size.summaries)
            if (
                points := [
                    Point(Fraction(risk), Fraction(e.share)) for risk, e in each.rates.items() if e
                ]
            )
        ]
        title = labelled(message("Verdicts against the state"), size.size)
        if curves:
            yield Curves(title, message("Multiple of the risk"), title, curves, x_is_a_share=False)


def _verdict_table(simulation: Simulation) -> Table:
    rows = []
    sides = list(_sides(simulation.summaries))
    for verdict in dict.fromkeys(v for _, each, _ in sides for v in each.tallies[1].runs):
        for name, each, _ in sides:
            shares = [e.runs.get(verdict, 0) / (e.total or 1) for e in each.tallies.values()]
            if any(shares):
                rows.append(
                    [
                        capitalised(rule_text(verdict)),
                        *_side(simulation, name),
                        *map(percent, shares),
                    ]
                )
    risks = (message("Risk ×{risk}", risk=f"{risk:g}") for risk in simulation.risks)
    headings = [message("Verdict, of all runs"), *_side(simulation, _RULES), *risks]
    return Table(headings, rows, range(len(headings) - len(simulation.risks), len(headings)))


def _indicator_blocks(simulation: Simulation) -> Iterator[Block]:
    by_indicator: dict[tuple[str, str], list[SimulatedIndicator]] = {}
    for each in simulation.results:
        by_indicator.setdefault((each.country, each.indicator), []).append(each)
    rows: list[list[Argument]] = []
    never: dict[str, list[str]] = {}
    for (country, indicator), results in sorted(
        by_indicator.items(), key=lambda e: str(CountryName(e[0][0]))
    ):
        law = [each.under_the_law for each in results if each.under_the_law]
        sides = {THE_LAW: law, THE_PROPOSAL: [each.tally for each in results]}
        if not any(tally.assessed for tallies in sides.values() for tally in tallies):
            never.setdefault(indicator, []).append(country)
            continue
        rows += (
            [
                CountryName(country),
                indicator,
                *_side(simulation, name),
                percent(own[0].assessed / own[0].total),
                *(_with_error(each.rate) for each in own),
            ]
            for name, own in sides.items()
            if own
        )
    yield _table(
        simulation, [message("State"), message("Indicator")], rows, message("Runs assessed")
    )
    yield from headed(
        message("Not assessed in any run"),
        [
            labelled(
                message("Indicator {name}", name=indicator),
                message("every state")
                if codes[1:] and len(codes) == len(simulation.levels)
                else listing(map(CountryName, codes)),
            )
            for indicator, codes in sorted(never.items())
        ],
    )


def _table(
    simulation: Simulation,
    first: Sequence[Argument],
    rows: Sequence[Sequence[Argument]],
    *more: Argument,
) -> Table:
    words, numbers = [*first, *_side(simulation, _RULES)], [*more, *_risk_headings(simulation)]
    return Table([*words, *numbers], rows, range(len(words), len(words) + len(numbers)), prose=[0])


def _side(simulation: Simulation, name: Argument) -> list[Argument]:
    """The cell that tells the law from the proposal, where there is one."""
    return [name] if simulation.proposal else []


def _risk_headings(simulation: Simulation) -> list[Message]:
    return [_risk_heading(risk) for risk in simulation.risks]


def _risk_heading(risk: float) -> Message:
    if risk > 1:
        return message("Detects {risk} times the risk", risk=f"{risk:g}")
    return (
        _FALSE_ALARMS if risk == 1 else message("Alarms at {risk} times the risk", risk=f"{risk:g}")
    )


def _with_error(rate: Estimate | None) -> str:
    return f"{percent(rate)} {_plus_or_minus(rate.error)}" if rate else "-"


def _difference(found: Estimate | None) -> str:
    return f"{100 * found.share:+z.2f} {_plus_or_minus(found.error, 2)}" if found else "-"


def _plus_or_minus(error: float, decimals: int = 1) -> str:
    """In percentage points, rounded up."""
    return f"±{math.ceil(min(error, 1) * 100 * 10**decimals) / 10**decimals:.{decimals}f}"
