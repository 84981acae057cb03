"""A simulation in sentences and tables, for the terminal and for HTML."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.common.countries import country_name
from railcst.common.sampling import Model
from railcst.common.words import sentence_case, year_spans
from railcst.results.simulation import Rate, SimulatedIndicator, Simulation

#: Headings, and rows.
Table = tuple[list[str], list[list[str]]]

KEY = (
    "Each figure is the percentage of assessed runs whose verdict goes against the state, with its "
    "sampling error at 95%. Where the risk is unchanged, that is a false alarm."
)
NEVER_ASSESSED = "No NRV in any run: figures are missing, or casualties too few"
_MODELS = {
    Model.CLUSTERED: "whole accidents are drawn, some with several victims, and the worst of "
    "each year are listed",
    Model.POISSON: "the killed, the seriously injured and the accidents are independent Poisson "
    "counts, and no accident is listed",
}


def title(simulation: Simulation) -> str:
    return f"False alarms and detection, assessment {simulation.year}"


def model_note(simulation: Simulation) -> str:
    return (
        f"These are estimates from {simulation.runs:,} simulated histories for each state and "
        f"risk (seed {simulation.seed}). Each sets an NRV at the state's level of "
        f"{year_spans(simulation.window)}, multiplies the risk, and is assessed. In the "
        f"{simulation.model} model, {_MODELS[simulation.model]}."
    )


def size_table(simulation: Simulation) -> Table:
    rows = []
    for size in dict.fromkeys(each.size for each in simulation.by_size):
        risks = [each for each in simulation.by_size if each.size == size]
        start = [sentence_case(size), str(len(risks[0].countries))]
        rows += _sides(simulation, start, [(e.under_the_law, e.rate) for e in risks])
    return ["Network, by train-km a year", "States", *_rate_headings(simulation)], rows


def verdict_table(simulation: Simulation) -> Table:
    """Which verdicts the alarms are: the share of all runs that end in each."""
    results = [each for risks in assessed_indicators(simulation) for each in risks]
    sides = {"proposal": [each.tally for each in results]}
    if simulation.law:
        sides = {"law": [e.under_the_law for e in results if e.under_the_law]} | sides
    rows = []
    for verdict in dict.fromkeys(v for tallies in sides.values() for t in tallies for v in t.runs):
        for side, tallies in sides.items():
            runs = dict.fromkeys(simulation.risks, 0)
            for result, tally in zip(results, tallies, strict=True):
                runs[result.risk] += tally.runs.get(verdict, 0)
            every = simulation.runs * len(results) / len(runs)
            if any(runs.values()):
                shares = (f"{100 * count / every:.1f}" for count in runs.values())
                rows.append([sentence_case(verdict), *[side] * bool(simulation.law), *shares])
    return ["Verdict, % of all runs", *_rate_headings(simulation)], rows


def indicator_table(simulation: Simulation) -> Table:
    rows = []
    for risks in assessed_indicators(simulation):
        first = risks[0]
        rates = [(e.under_the_law.rate if e.under_the_law else None, e.tally.rate) for e in risks]
        found = _sides(simulation, [first.country, first.indicator], rates)
        for row, tally in zip(found, filter(None, (first.under_the_law, first.tally)), strict=True):
            rows.append([*row, _percent(1 - tally.assessed / simulation.runs)])
    return ["State", "Indicator", *_rate_headings(simulation), "No NRV, %"], rows


def curve_note(simulation: Simulation, result: SimulatedIndicator) -> str:
    """A curve through a handful of runs looks as firm as any other, unless this is said."""
    fewest = min(each.assessed for each in (result.tally, result.under_the_law) if each)
    if 2 * fewest >= simulation.runs:
        return ""
    return f"Only {fewest:,} of the {simulation.runs:,} runs had an NRV."


def assessed_indicators(simulation: Simulation) -> list[list[SimulatedIndicator]]:
    """The risks of each indicator that had an NRV in any run."""
    return [risks for risks in _by_indicator(simulation) if _is_assessed(risks)]


def never_assessed(simulation: Simulation) -> Iterator[str]:
    countries: dict[str, list[str]] = {}
    for risks in _by_indicator(simulation):
        if not _is_assessed(risks):
            countries.setdefault(risks[0].indicator, []).append(risks[0].country)
    for indicator, codes in sorted(countries.items()):
        everyone = "every state" if codes[1:] else country_name(codes[0])
        is_everyone = len(codes) == len(simulation.levels)
        yield f"Indicator {indicator}: {everyone if is_everyone else ', '.join(codes)}."


def _by_indicator(simulation: Simulation) -> Iterable[list[SimulatedIndicator]]:
    found: dict[tuple[str, str], list[SimulatedIndicator]] = {}
    for each in simulation.results:
        found.setdefault((each.country, each.indicator), []).append(each)
    return found.values()


def _is_assessed(risks: Sequence[SimulatedIndicator]) -> bool:
    return any(tally and tally.assessed for e in risks for tally in (e.tally, e.under_the_law))


def _rate_headings(simulation: Simulation) -> list[str]:
    risks = ("Risk unchanged" if risk == 1 else f"Risk x{risk:g}" for risk in simulation.risks)
    return [*["Under"] * bool(simulation.law), *risks]


def _sides(
    simulation: Simulation, start: list[str], rates: Sequence[tuple[Rate | None, Rate | None]]
) -> list[list[str]]:
    law, in_use = (list(map(_cell, side)) for side in zip(*rates, strict=True))
    if not simulation.law:
        return [[*start, *in_use]]
    return [[*start, "law", *law], [*[""] * len(start), "proposal", *in_use]]


def _percent(share: float) -> str:
    """Rounding must not turn a few runs into none."""
    whole = round(100 * share)
    return {0: "<1", 100: ">99"}.get(whole, str(whole)) if 0 < share < 1 else str(whole)


def _cell(rate: Rate | None) -> str:
    return f"{100 * rate.share:.1f} ±{max(100 * rate.error, 0.1):.1f}" if rate else "-"
