"""A simulation as one HTML file, with its power curves."""

from collections.abc import Sequence
from typing import NamedTuple

from railcst.common.countries import country_name
from railcst.common.words import sentence_case
from railcst.render import simulation_words as words
from railcst.render.pages import html_page
from railcst.render.phrases import rules_used
from railcst.results.simulation import Rate, Simulation

#: The corners of the plot, within a picture of 300 by 190.
_LEFT, _RIGHT, _TOP, _BOTTOM = 42, 286, 10, 164
_SHARES = (0, 0.25, 0.5, 0.75, 1)
_LEAST_BETWEEN_LABELS = 38


class Curve(NamedTuple):
    name: str
    stroke: str
    #: Each with its x, its y, and the ends of its error bar.
    points: list[tuple[float, ...]]


class Plot(NamedTuple):
    title: str
    curves: list[Curve]
    note: str


def simulation_html(simulation: Simulation) -> str:
    states: dict[str, list[Plot]] = {}
    for risks in words.assessed_indicators(simulation):
        title = f"Indicator {risks[0].indicator}: {risks[0].category.replace('_', ' ')}"
        law = [each.under_the_law.rate if each.under_the_law else None for each in risks]
        note = words.curve_note(simulation, risks[0])
        plot = _plot(simulation, title, [each.tally.rate for each in risks], law, note)
        states.setdefault(country_name(risks[0].country), []).append(plot)
    sizes = []
    for size in dict.fromkeys(each.size for each in simulation.by_size):
        summaries = [each for each in simulation.by_size if each.size == size]
        rates, law = [e.rate for e in summaries], [e.under_the_law for e in summaries]
        note = ", ".join(summaries[0].countries)
        sizes.append(_plot(simulation, sentence_case(size), rates, law, note))
    return html_page(
        "simulation.html",
        simulation=simulation,
        words=words,
        rules=rules_used(simulation.rulebook),
        sizes=sizes,
        states=states,
        across=(_LEFT, _RIGHT),
        shares=[(_y(share), f"{share:.0%}") for share in _SHARES],
        risks=_risk_labels(simulation.risks),
    )


def _plot(
    simulation: Simulation,
    title: str,
    rates: Sequence[Rate | None],
    law: Sequence[Rate | None],
    note: str,
) -> Plot:
    sides = [("Law", "law", law), ("Proposal", "dashed", rates)]
    curves = [
        Curve(
            name,
            stroke,
            [
                (_x(risk, simulation.risks), *(_y(e.share + n * e.error) for n in (0, -1, 1)))
                for risk, e in zip(simulation.risks, side, strict=True)
                if e
            ],
        )
        for name, stroke, side in (sides if simulation.law else [("", "solid", rates)])
    ]
    return Plot(title, curves, note)


def _risk_labels(risks: Sequence[float]) -> list[tuple[float, str]]:
    labels: list[tuple[float, str]] = []
    for risk in risks:
        if not labels or _x(risk, risks) - labels[-1][0] >= _LEAST_BETWEEN_LABELS:
            labels.append((_x(risk, risks), f"x{risk:g}"))
    return labels


def _x(risk: float, risks: Sequence[float]) -> float:
    return round(_LEFT + (_RIGHT - _LEFT) * (risk - risks[0]) / (risks[-1] - risks[0] or 1), 1)


def _y(share: float) -> float:
    return round(_BOTTOM - (_BOTTOM - _TOP) * min(max(share, 0), 1), 1)
