"""How often the method is wrong: its false alarms, and the rises that it misses."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby

from railcst.analysis.simulation.one_state import Side, Steady
from railcst.analysis.what_if.batches import batches, check_runs
from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.reported import Reported
from railcst.analysis.what_if.severity import ranking_of
from railcst.assessment.mismatches import fit_warnings
from railcst.assessment.selection import Progress, assessment_years, categories_named, countries_of
from railcst.case.case import Case
from railcst.common.columns import TRAIN_KM
from railcst.common.problems import InputError, Problem
from railcst.common.sampling import USUAL_RISKS, USUAL_RUNS, Model
from railcst.common.unknown import Number
from railcst.common.words import listed, year_spans
from railcst.results.simulation import Rate, SimulatedIndicator, Simulation, SizeSummary, Tally
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.loading import build_rulebook, default_rulebook
from railcst.rulebook.names import is_alarm
from railcst.rulebook.rulebook import Rulebook

_HIGHEST_RISK, _MOST_RISKS = 100, 20
#: Each size of network, with the train-km a year at which it ends. They serve the summary alone.
_SIZES = {
    "small: under 20 million": 20 * 10**6,
    "medium: 20-100 million": 100 * 10**6,
    "large: 100 million or more": math.inf,
}
_SIZE_UNKNOWN = "train-km unknown"

#: A country, an indicator, a risk, and the side.
_Key = tuple[str, str, float, Side]


def simulate(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    year: int | None = None,
    countries: str | Iterable[str] | None = None,
    categories: str | Iterable[str] | None = None,
    risks: Iterable[float] = USUAL_RISKS,
    model: str = Model.CLUSTERED,
    runs: int = USUAL_RUNS,
    seed: int = 0,
    progress: Progress = iter,
) -> Simulation:
    """Each indicator's verdicts where the risk is unchanged, and at each multiple in `risks`."""
    rulebook = rulebook or default_rulebook()
    check_runs(runs, seed)
    risks, model = _checked(risks), Model(model)
    codes, chosen = countries_of(case, countries), categories_named(rulebook, categories)
    (year,) = assessment_years(case, rulebook, year)
    law = _without_proposals(rulebook)
    figures = Case(statistics=case.statistics, networks=case.networks, prefer=case.prefer)
    # The law fixes the years and the levels, so that a proposal changes none of its draws.
    sides = [Side(figures, each, year) for each in (law, rulebook) if each]
    first, counted = sides[0], EventColumns.of(rulebook)
    first.assessor.tables.scope(codes, year)
    window = first.window(codes)
    states = {c: Reported(first.assessor.tables.figures(c, year), max(window)) for c in codes}
    levels = {c: _level(states[c], rulebook.expected.figures, window) for c in codes}

    counts: dict[_Key, Counter[str]] = defaultdict(Counter)
    pairs = [
        (side, side.rulebook.categories[each.name])
        for each in chosen
        for side in sides
        if each.name in side.rulebook.categories
    ]
    for country, batch, size, _ in batches(codes, runs, progress):
        weights = {float(ranking_of(s.assessor, country, year, c).injury_weight) for s, c in pairs}
        steady = partial(
            Steady,
            counted,
            states[country],
            levels[country],
            model,
            (seed, batch),
            size,
            (*weights,),
        )
        for key, verdicts in _batch(steady, pairs, country, first.years_read(country), risks):
            counts[key].update(verdicts)

    def tally(side: Side, *key: *tuple[str, str, float]) -> Tally:
        found = counts.get((*key, side)) or Counter({names.NOT_ASSESSED: runs})
        alarms = sum(count for verdict, count in found.items() if is_alarm(verdict))
        every = {verdict: found[verdict] for verdict in side.rulebook.verdicts}
        return Tally(every, runs - found[names.NOT_ASSESSED], alarms)

    results = tuple(
        SimulatedIndicator(
            country,
            category.key,
            each.name,
            risk,
            tally(sides[-1], country, each.name, risk),
            tally(first, country, each.name, risk) if law else None,
        )
        for country in codes
        for category in chosen
        for each in rulebook.indicators_of(category)
        for risk in risks
    )
    warnings = (*fit_warnings(case, rulebook, codes, year), *_warnings(sides, levels, window))
    by_size = tuple(_by_size(results, levels, risks))
    return Simulation(
        rulebook, law, year, model, runs, seed, risks, levels, window, results, by_size, warnings
    )


def _batch(
    steady: Callable[[float], Steady],
    pairs: Sequence[tuple[Side, Category]],
    country: str,
    later: range,
    risks: Sequence[float],
) -> Iterator[tuple[_Key, dict[str, int]]]:
    """A function of its own, so that its arrays are freed before the next batch is drawn."""
    before = steady(1.0)
    trials = [(each, each.trial(country, category, later, before)) for each, category in pairs]
    for risk in risks:
        after = before if risk == 1 else steady(risk)
        for side, trial in trials:
            for indicator, verdicts in trial(after).items():
                yield (country, indicator, risk, side), verdicts.counts()


def _checked(risks: Iterable[float]) -> tuple[float, ...]:
    distinct = {1.0, *map(float, risks)}
    if not all(0 <= each <= _HIGHEST_RISK for each in distinct) or len(distinct) > _MOST_RISKS:
        message = (
            f"A risk is a multiple from 0 to {_HIGHEST_RISK}, and at most {_MOST_RISKS} are tried."
        )
        raise InputError.of(None, message, "For a rise by half, give --risk 1.5.")
    return tuple(sorted(distinct))


def _without_proposals(rulebook: Rulebook) -> Rulebook | None:
    layers = [layer for layer in rulebook.layers if not layer.is_proposal]
    return build_rulebook(layers) if rulebook.proposals else None


def _level(state: Reported, columns: Iterable[str], window: Sequence[int]) -> dict[str, Number]:
    """The mean of the years that have the figure."""
    totals = {c: [v for y in window if (v := state.total(c, y)) is not None] for c in columns}
    return {column: Fraction(sum(known), len(known)) for column, known in totals.items() if known}


def _by_size(
    results: Sequence[SimulatedIndicator],
    levels: Mapping[str, Mapping[str, Number]],
    risks: Sequence[float],
) -> Iterator[SizeSummary]:
    def size_of(country: str) -> str:
        traffic = levels[country].get(TRAIN_KM, math.inf)
        return next((size for size, end in _SIZES.items() if traffic < end), _SIZE_UNKNOWN)

    for size in (*_SIZES, _SIZE_UNKNOWN):
        countries = tuple(country for country in levels if size_of(country) == size)
        for risk in risks if countries else ():
            own = [each for each in results if each.country in countries and each.risk == risk]
            in_use = _pooled([(each.country, each.tally) for each in own])
            law = _pooled([(e.country, e.under_the_law) for e in own if e.under_the_law])
            yield SizeSummary(size, countries, risk, in_use, law)


def _pooled(tallies: Sequence[tuple[str, Tally]]) -> Rate | None:
    """A state's indicators share their draws, so their errors are taken to add up in full."""
    if not (assessed := sum(tally.assessed for _, tally in tallies)):
        return None
    errors = (
        sum(tally.assessed * tally.rate.error for _, tally in own if tally.rate)
        for _, own in groupby(tallies, lambda each: each[0])
    )
    return Rate(
        sum(tally.alarms for _, tally in tallies) / assessed, math.hypot(*errors) / assessed
    )


def _warnings(
    sides: Sequence[Side], levels: Mapping[str, Mapping[str, Number]], window: Sequence[int]
) -> Iterator[Problem]:
    if not sides[-1].sets_nrvs:
        message = (
            f"{sides[-1].rulebook.name} has no method for setting NRVs, so no run is assessed."
        )
        yield Problem(None, message, "Choose a rulebook that has one with --rules.")
    if without := [country for country, level in levels.items() if not level]:
        message = f"There are no figures of {year_spans(window)} for {listed(without)}."
        yield Problem(None, message, "Choose a --year whose window has figures.")
