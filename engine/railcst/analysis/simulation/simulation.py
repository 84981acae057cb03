"""How often the method is wrong: its false alarms, and the rises that it misses."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import product

from railcst.analysis.simulation.one_state import MEGABYTES, RUNS_OF_A_BATCH, Simulator
from railcst.analysis.simulation.pooling import Pool, equal_alarms, summaries
from railcst.analysis.simulation.steady_years import SteadyLevel
from railcst.analysis.simulation.variants import variants_of
from railcst.analysis.what_if.batches import batches_of, check_runs, on_every_core
from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.reported import Reported
from railcst.assessment.assessor import Assessor
from railcst.assessment.mismatches import mismatch_warnings
from railcst.assessment.selection import Progress, assessment_years, categories_named, countries_of
from railcst.case.case import Case
from railcst.common.columns import TRAIN_KM
from railcst.common.messages import Option, advice, message
from railcst.common.problems import InputError, Problem
from railcst.common.sampling import USUAL_RISKS, USUAL_RUNS, Model
from railcst.common.words import listed, year_spans
from railcst.results.simulation import (
    Means,
    SimulatedIndicator,
    Simulation,
    SizeSummary,
    Tally,
    Variant,
)
from railcst.rulebook import names
from railcst.rulebook.decisions import NRVS
from railcst.rulebook.rulebook import Rulebook

_HIGHEST_RISK, _MOST_RISKS = 100, 20
#: Variants times risks. The memory for their covariances grows with the square of this.
_MOST_RATES = 200
#: Each size of network, with the train-km a year at which it ends.
_SIZES = {
    message("small: under 20 million"): 20 * 10**6,
    message("medium: 20-100 million"): 100 * 10**6,
    message("large: 100 million or more"): math.inf,
}
_SIZE_UNKNOWN = message("train-km unknown")


def simulate(
    case: Case,
    rulebook: Rulebook,
    *,
    year: int | None = None,
    countries: str | Iterable[str] | None = None,
    categories: str | Iterable[str] | None = None,
    risks: Iterable[float] = USUAL_RISKS,
    vary: str | None = None,
    model: Model = Model.CLUSTERED,
    runs: int = USUAL_RUNS,
    seed: int = 0,
    progress: Progress = iter,
) -> Simulation:
    """Each indicator's verdicts where the risk is unchanged, and at each multiple in `risks`."""
    check_runs(runs, seed)
    variants = variants_of(rulebook, vary)
    risks = _checked(risks, min(_MOST_RISKS, _MOST_RATES // len(variants)))
    codes, (year,) = countries_of(case, countries), assessment_years(case, rulebook, year)
    chosen = [each.name for each in categories_named(rulebook, categories)]
    if not categories:
        chosen += [name for name in variants[0].rulebook.categories if name not in chosen]

    # The law fixes the years and the levels, so that an amendment changes none of the draws.
    figures = case.model_copy(update={"nrvs": (), "csts": (), "history": ()})
    law, columns = Assessor(figures, variants[0].rulebook), EventColumns.of(rulebook)
    law.tables.scope(codes, year)
    window = _window(law, codes, year)
    known = list(rulebook.expected.with_columns_of(law.rulebook.expected).figures)
    states = (Reported(law.tables.figures(country, year), window[-1]) for country in codes)
    levels = {each.country: _level(each, known, columns, window) for each in states}

    means = {country: level.means for country, level in levels.items()}
    simulator = Simulator(figures, variants, columns, levels, chosen, year, risks, model, seed)
    batches, pools = batches_of(codes, runs, RUNS_OF_A_BATCH), dict[str, Pool]()
    with on_every_core(simulator, batches, progress, MEGABYTES) as found:
        for (country, *_), pool in zip(batches, found, strict=True):
            pools[country] = pools[country].plus(pool) if country in pools else pool
    everyone, sides = reduce(Pool.plus, pools.values()), [e for e in variants if not e.parameter]
    return Simulation(
        year,
        model,
        runs,
        seed,
        risks,
        means,
        window,
        tuple(summaries(everyone, variants, risks)),
        equal_alarms(everyone, variants, risks),
        frozenset(filter(simulator.changes_no_run, variants)),
        tuple(_by_size(pools, means, sides, risks)),
        tuple(_results(pools, sides, chosen, risks)),
        (*mismatch_warnings(case, rulebook, codes, year), *_warnings(rulebook, means, window)),
    )


def _by_size(
    pools: Mapping[str, Pool], means: Means, sides: Sequence[Variant], risks: Sequence[float]
) -> Iterator[SizeSummary]:
    def size_of(country: str) -> str:
        traffic = means[country].get(TRAIN_KM, math.inf)
        return next((size for size, end in _SIZES.items() if traffic < end), _SIZE_UNKNOWN)

    for size in (*_SIZES, _SIZE_UNKNOWN):
        if countries := tuple(each for each in pools if size_of(each) == size):
            pool = reduce(Pool.plus, (pools[each] for each in countries))
            yield SizeSummary(size, countries, tuple(summaries(pool, sides, risks)))


def _results(
    pools: Mapping[str, Pool],
    sides: Sequence[Variant],
    categories: Sequence[str],
    risks: Sequence[float],
) -> Iterator[SimulatedIndicator]:
    indicators = [
        e for e in sides[-1].rulebook.indicators.values() if e.category.name in categories
    ]
    indicators.sort(key=lambda each: categories.index(each.category.name))
    for (country, pool), each, (at, risk) in product(pools.items(), indicators, enumerate(risks)):
        *law, tally = (pool.tally(e.rulebook, (n, at), each.name) for n, e in enumerate(sides))
        if law and not law[0].total:  # The law does not have this indicator.
            law[0] = Tally({**law[0].runs, names.NOT_ASSESSED: pool.runs}, 0)
        key = country, each.category.key, each.name, risk
        yield SimulatedIndicator(*key, tally, law[0] if law else None)


def _checked(risks: Iterable[float], most: int) -> tuple[float, ...]:
    distinct = {1.0, *map(float, risks)}
    if not all(0 <= each <= _HIGHEST_RISK for each in distinct) or len(distinct) > most:
        text = f"At most {most} risks are tried, each from 0 to {_HIGHEST_RISK} times."
        fix = advice("For a rise by half, give {risk}.", risk=Option("risk", "1.5"))
        raise InputError.of(None, text, fix)
    return tuple(sorted(distinct))


def _window(law: Assessor, countries: Iterable[str], year: int) -> tuple[int, ...]:
    """The years in any window, since a state or an indicator may have its own."""
    subjects = (
        law.subject(year, country, indicator=indicator)
        for country, indicator in product(countries, law.rulebook.indicators)
    )
    windows = (law.value(names.WINDOW, each) for each in subjects)
    if not (years := {year for each in windows if isinstance(each, tuple) for year in each}):
        fix = advice("Choose another {year}.", year=Option("year"))
        raise InputError.of(None, f"These rules leave no years in the window of {year}.", fix)
    return tuple(sorted(years))


def _level(
    state: Reported, figures: Iterable[str], columns: EventColumns, window: Sequence[int]
) -> SteadyLevel:
    """Each mean is that of the years that have the figure."""
    totals = {c: [v for y in window if (v := state.total(c, y)) is not None] for c in figures}
    return SteadyLevel(
        {column: Fraction(sum(known), len(known)) for column, known in totals.items() if known},
        {group: state.series(*group.columns).dispersion for group in columns.groups},
    )


def _warnings(rulebook: Rulebook, means: Means, window: Sequence[int]) -> Iterator[Problem]:
    if not rulebook.sections[NRVS].rules:
        fix = advice("Choose one that has with {rules}.", rules=Option("rules"))
        yield Problem(None, f"{rulebook.name} has no method for setting NRVs.", fix)
    if without := [country for country in means if not means[country]]:
        text = f"There are no figures of {year_spans(window)} for {listed(without)}."
        fix = advice("Choose a {year} whose window has figures.", year=Option("year"))
        yield Problem(None, text, fix)
