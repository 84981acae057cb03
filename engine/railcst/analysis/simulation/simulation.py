"""How often the method is wrong: its false alarms, and the rises that it misses."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product

from railcst.analysis.simulation.counts import Counts
from railcst.analysis.simulation.one_state import RUNS_OF_A_BATCH, Simulator
from railcst.analysis.simulation.steady_years import Level
from railcst.analysis.simulation.variants import variants_of
from railcst.analysis.what_if.batches import batches_of, check_runs, on_every_core
from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.reported import Reported
from railcst.assessment.assessor import Assessor
from railcst.assessment.mismatches import mismatch_warnings
from railcst.assessment.selection import Progress, assessment_years, categories_named, countries_of
from railcst.case.case import Case
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Problem
from railcst.common.sampling import USUAL_RISKS, USUAL_RUNS, Model
from railcst.common.words import listed, year_spans
from railcst.results.simulation import (
    Simulation,
    Variant,
)
from railcst.rulebook import names
from railcst.rulebook.decisions import NRVS
from railcst.rulebook.rulebook import Rulebook

_HIGHEST_RISK, _MOST_RISKS = 100, 20


def simulate(
    case: Case,
    rulebook: Rulebook,
    *,
    year: int | None = None,
    countries: str | Iterable[str] | None = None,
    categories: str | Iterable[str] | None = None,
    risks: Iterable[float] = USUAL_RISKS,
    vary: str | None = None,
    model: str = Model.CLUSTERED,
    runs: int = USUAL_RUNS,
    seed: int = 0,
    progress: Progress = iter,
) -> Simulation:
    """Each indicator's verdicts where the risk is unchanged, and at each multiple in `risks`."""
    check_runs(runs, seed)
    risks, variants = _checked(risks), variants_of(rulebook, vary)
    codes, (year,) = countries_of(case, countries), assessment_years(case, rulebook, year)
    chosen = [each.name for each in categories_named(rulebook, categories)]
    if not categories:
        chosen += [name for name in variants[0].rulebook.categories if name not in chosen]

    # The law fixes the years and the levels, so that an amendment changes none of the draws.
    figures = case.model_copy(update={"nrvs": (), "csts": (), "history": ()})
    law, columns = Assessor(figures, variants[0].rulebook), EventColumns.of(rulebook)
    law.tables.scope(codes, year)
    window = _window(law, codes, year)
    known = dict.fromkeys((*rulebook.expected.figures, *law.rulebook.expected.figures))
    levels = {
        country: _level(
            Reported(law.tables.figures(country, year), window[-1]), known, columns, window
        )
        for country in codes
    }

    simulator = Simulator(
        figures, variants, columns, levels, chosen, year, risks, Model(model), seed
    )
    counts, batches = Counts(simulator, runs), batches_of(codes, runs, RUNS_OF_A_BATCH)
    for batch, found in zip(batches, on_every_core(simulator, batches, progress), strict=True):
        counts.add(batch.country, found)
    return Simulation(
        year,
        Model(model),
        runs,
        seed,
        risks,
        {country: level.means for country, level in levels.items()},
        window,
        counts.summaries(codes, variants),
        counts.equal_alarms(),
        frozenset(filter(simulator.changes_no_run, variants)),
        tuple(counts.by_size()),
        tuple(counts.results()),
        (*mismatch_warnings(case, rulebook, codes, year), *_warnings(variants, levels, window)),
    )


def _checked(risks: Iterable[float]) -> tuple[float, ...]:
    distinct = {1.0, *map(float, risks)}
    if not all(0 <= each <= _HIGHEST_RISK for each in distinct) or len(distinct) > _MOST_RISKS:
        text = (
            f"A risk is a multiple from 0 to {_HIGHEST_RISK}, and at most {_MOST_RISKS} are tried."
        )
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
) -> Level:
    """Each mean is that of the years that have the figure."""
    totals = {c: [v for y in window if (v := state.total(c, y)) is not None] for c in figures}
    return Level(
        {column: Fraction(sum(known), len(known)) for column, known in totals.items() if known},
        {group: state.series(*group.columns).dispersion for group in columns.groups},
    )


def _warnings(
    variants: Sequence[Variant], levels: Mapping[str, Level], window: Sequence[int]
) -> Iterator[Problem]:
    if not (rulebook := variants[-1].rulebook).sections[NRVS].rules:
        text = f"{rulebook.name} has no method for setting NRVs, so no run is assessed."
        yield Problem(
            None, text, advice("Choose one that has with {rules}.", rules=Option("rules"))
        )
    if without := [country for country, level in levels.items() if not level.means]:
        text = f"There are no figures of {year_spans(window)} for {listed(without)}."
        fix = advice("Choose a {year} whose window has figures.", year=Option("year"))
        yield Problem(None, text, fix)
