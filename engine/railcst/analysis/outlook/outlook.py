"""The outlook: what the next assessments may bring, and what must not happen until then."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from railcst.analysis.outlook.chances import Tally, tally_of, with_chances
from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.outlook.headroom import headroom_of
from railcst.analysis.what_if.batches import BATCH, Batch, batches_of, check_runs, on_every_core
from railcst.assessment.assess import assess
from railcst.assessment.assessor import Assessor
from railcst.assessment.mismatches import mismatch_warnings
from railcst.assessment.selection import (
    Progress,
    assessment_years,
    categories_named,
    countries_of,
    default_year,
    default_year_warnings,
    last_year_is_early,
)
from railcst.case.case import Case
from railcst.common.columns import TRAIN_KM
from railcst.common.countries import country_name
from railcst.common.messages import Command, Option, advice
from railcst.common.problems import InputError, Problem
from railcst.common.sampling import USUAL_RUNS, YEARS_AHEAD
from railcst.common.words import listed
from railcst.results.assessment import Assessment
from railcst.results.outlook import CategoryOutlook, Outlook
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.loading import default_rulebook
from railcst.rulebook.rulebook import Rulebook

_MOST_YEARS = 10


def outlook(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    years: int | Iterable[int] | None = None,
    countries: str | Iterable[str] | None = None,
    categories: str | Iterable[str] | None = None,
    runs: int = USUAL_RUNS,
    seed: int = 0,
    progress: Progress = iter,
    only_at_risk: bool = False,
) -> Outlook:
    """Headroom and chances for these assessments to come; by default for the next three.

    A year that can be assessed already is the starting point: later figures are set aside.
    `only_at_risk` seeks no more headroom than a table of those most at risk shows.
    """
    rulebook = rulebook or default_rulebook()
    check_runs(runs, seed)
    codes, chosen = countries_of(case, countries), categories_named(rulebook, categories)
    now = _last_assessment(case, rulebook, codes)
    start, asked = _start_and_years(case, rulebook, now, years)
    last_known = start - rulebook.in_force(start)[names.REPORTING_LAG]
    known = _as_known(case, start, last_known) if start < now else case
    # Only where one batch has all the runs can it tell who is at risk.
    work = _Work(known, rulebook, chosen, asked, seed, only_at_risk and runs <= BATCH)
    is_due = start >= rulebook.first_assessment
    with on_every_core(work, batches_of(codes, runs), progress) as found:
        # What an assessment refuses, such as figures in the wrong unit, gives no outlook either.
        last_assessment = assess(known, rulebook, years=start, countries=codes) if is_due else None
        results = tuple(_results(found, runs, rulebook))
    set_aside = {row.year for row in case.statistics if row.country in codes} - {
        row.year for row in known.statistics
    }
    warnings = (
        *(default_year_warnings(case, rulebook, codes, asked[0] - 1) if years is None else ()),
        *mismatch_warnings(case, rulebook, codes, asked[-1]),
        *work.coming.assessor.tables.notes(codes, asked[0]),
        *_warnings(work.coming, codes, last_known, results),
    )
    return Outlook(
        rulebook=rulebook,
        years=asked,
        countries=tuple(codes),
        runs=runs,
        seed=seed,
        results=results,
        start=start,
        set_aside=tuple(sorted(set_aside)),
        last_assessment=last_assessment,
        warnings=warnings,
    )


def outlook_after(
    assessment: Assessment, progress: Progress = iter
) -> tuple[Outlook | None, list[Problem]]:
    """For a report, which is worth having even without one. A note then says why."""
    case, rulebook, countries = assessment.case, assessment.rulebook, assessment.countries
    if not any(result.indicators for result in assessment.results):
        return None, []
    try:
        last = _last_assessment(case.of_countries(countries), rulebook, countries)
        if (year := assessment.years[-1]) > last:
            raise InputError.of(None, f"The figures do not reach the assessment of {year}.")
        return outlook(case, rulebook, years=year, countries=countries, progress=progress), []
    except InputError as error:
        return None, [Problem(None, f"The report has no outlook. {error.problems[0].message}")]


@dataclass(frozen=True)
class _Work:
    """What each process is sent. A state's first batch also finds its headroom."""

    case: Case
    rulebook: Rulebook
    categories: Sequence[Category]
    years: Sequence[int]
    seed: int
    only_at_risk: bool

    @cached_property
    def coming(self) -> ComingYears:
        return ComingYears(Assessor(self.case, self.rulebook), self.years[0])

    def __call__(self, batch: Batch) -> tuple[Tally, list[CategoryOutlook]]:
        coming, first = self.coming, self.years[0]
        tally = tally_of(coming, batch, self.categories, self.years, self.seed)
        if batch.number:
            return tally, []
        usual = {category: coming.what_if(batch.country) for category in self.categories}
        at_risk = [each for each in self.categories if tally.is_at_risk(each, self.rulebook)]
        return tally, [
            headroom_of(
                coming,
                usual[category],
                category,
                year,
                is_sought=not self.only_at_risk or (year == first and category in at_risk),
            )
            for year in self.years
            for category in self.categories
        ]


def _results(
    batches: Iterable[tuple[Tally, list[CategoryOutlook]]], runs: int, rulebook: Rulebook
) -> Iterator[CategoryOutlook]:
    for own_tally, own_headroom in batches:
        if own_headroom:
            tally, headroom = own_tally, own_headroom
        else:
            tally += own_tally
        if tally.runs == runs:
            yield from (with_chances(each, tally, rulebook) for each in headroom)


def _last_assessment(case: Case, rulebook: Rulebook, countries: Sequence[str]) -> int:
    """One state's early figures do not make an assessment past for the others."""
    return default_year(case, rulebook) - last_year_is_early(case, rulebook, countries)


def _start_and_years(
    case: Case, rulebook: Rulebook, now: int, years: int | Iterable[int] | None
) -> tuple[int, tuple[int, ...]]:
    """The assessment to look ahead from, and those that were then to come."""
    asked = (now,) if years is None else assessment_years(case, rulebook, years)
    if (start := min(asked[0], now)) == asked[0]:
        first = max(start + 1, rulebook.first_assessment)
        asked = asked[1:] or tuple(range(first, first + YEARS_AHEAD))
    if asked[-1] > (furthest := max(start, rulebook.first_assessment) + _MOST_YEARS):
        message = f"An outlook reaches at most {_MOST_YEARS} years beyond assessment {start}."
        fix = advice("Give {option} a year up to {year}.", option=Option("year"), year=furthest)
        raise InputError.of(None, message, fix)
    return start, assessment_years(case, rulebook, asked)


def _as_known(case: Case, assessment: int, last: int) -> Case:
    """What was known in that assessment, whose last year of figures is `last`."""
    if not (statistics := tuple(row for row in case.statistics if row.year <= last)):
        message = f"The case has no statistics up to {last}, to look ahead from in {assessment}."
        fix = advice("Give {option} a later year.", option=Option("year"))
        raise InputError.of(None, message, fix)
    return Case(
        statistics=statistics,
        nrvs=case.nrvs,
        csts=case.csts,
        accidents=tuple(row for row in case.accidents if row.year <= last),
        history=tuple(row for row in case.history if row.year <= assessment),
        networks=case.networks,
        prefer=case.prefer,
    )


def _warnings(
    coming: ComingYears, countries: Sequence[str], last: int, results: Sequence[CategoryOutlook]
) -> Iterator[Problem]:
    if not any(result.indicators for result in results):
        fix = advice("Add a table of NRVs. {nrv} can calculate one.", nrv=Command("nrv"))
        yield Problem(None, "No NRV applies, so there is nothing to look ahead to.", fix)
    if coming.assessor.rulebook.roles.reads_other_states and not coming.assessor.case.countries[1:]:
        message = "These rules read the figures of other states, and the case has none."
        yield Problem(None, message, "Add the other states' statistics.")
    states = list(map(coming.reported, countries))
    if behind := [f"{country_name(e.country)} ({e.last})" for e in states if e.last < last]:
        message = f"Whole years end before {last} for {listed(behind)}."
        yield Problem(None, message, "What is missing since then is assumed, or drawn at random.")
    columns = (TRAIN_KM, *coming.columns.events)
    for state in states:
        for year in state.years_begun:
            if any(len(set(state.months_by_network(column, year))) > 1 for column in columns):
                name = country_name(state.country)
                message = f"The networks of {name} report different parts of {year}."
                how = "All that they report is counted, and the rest of the shortest part is added."
                yield Problem(None, message, how)
