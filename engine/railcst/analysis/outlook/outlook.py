"""The outlook: what the next assessments may bring, and what must not happen until then."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from railcst.analysis.outlook.assumed_years import Prospects
from railcst.analysis.outlook.chances import Chances
from railcst.analysis.outlook.headroom import Headrooms
from railcst.analysis.what_if.batches import batches, check_runs
from railcst.assessment.assessor import Assessor
from railcst.assessment.mismatches import fit_warnings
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
from railcst.common.problems import InputError, Problem
from railcst.common.sampling import USUAL_RUNS, YEARS_AHEAD
from railcst.common.unknown import Number
from railcst.common.words import listed
from railcst.results.assessment import Assessment
from railcst.results.outlook import CategoryOutlook, IndicatorOutlook, Outlook
from railcst.rulebook import names
from railcst.rulebook.loading import default_rulebook
from railcst.rulebook.names import is_alarm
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
) -> Outlook:
    """Headroom and chances for these assessments to come; by default for the next three.

    A year that can be assessed already is the starting point: later figures are set aside.
    """
    rulebook = rulebook or default_rulebook()
    check_runs(runs, seed)
    codes, chosen = countries_of(case, countries), categories_named(rulebook, categories)
    known, coming = _starting_point(case, rulebook, codes, years)
    has_only_begun = last_year_is_early(known, rulebook, codes)
    prospects = Prospects(Assessor(known, rulebook), coming[0], last_has_only_begun=has_only_begun)
    prospects.assessor.tables.scope(codes, coming[0])

    results: list[CategoryOutlook] = []
    chances = {code: Chances(prospects, code, chosen, coming) for code in codes}
    for country, batch, size, is_last in batches(codes, runs, progress):
        chances[country].add(seed, batch, size)
        if is_last:
            usual = {each: prospects.usual(country) for each in chosen}
            rooms = (Headrooms(prospects, usual[each], each, y) for y in coming for each in chosen)
            results += (category_outlook(each, chances[country]) for each in rooms)
    warnings = [
        *(default_year_warnings(case, rulebook, codes, coming[0] - 1) if years is None else ()),
        *fit_warnings(case, rulebook, codes, coming[-1]),
        *_warnings(prospects, codes, results),
    ]
    return Outlook(rulebook, coming, tuple(codes), runs, seed, tuple(results), tuple(warnings))


def outlook_after(
    assessment: Assessment, look_ahead: Callable[[], Outlook]
) -> tuple[Outlook | None, list[Problem]]:
    """For a report, which is worth having even without one. A note then says why."""
    if not any(result.indicators for result in assessment.results):
        return None, []
    try:
        last = _last_assessment(assessment.case, assessment.rulebook, assessment.countries)
        if (year := assessment.years[-1]) > last:
            raise InputError.of(None, f"The figures do not reach the assessment of {year}.")
        return look_ahead(), []
    except InputError as error:
        return None, [Problem(None, f"The report has no outlook. {error.problems[0].message}")]


def category_outlook(rooms: Headrooms, chances: Chances | None = None) -> CategoryOutlook:
    """Without `chances` it has the headroom alone."""
    category, year, assessor = rooms.category, rooms.year, rooms.prospects.assessor

    def shares(counts: Counter[str]) -> dict[str, float]:
        return {v: counts[v] / counts.total() for v in assessor.rulebook.verdicts if counts}

    indicators = []
    for name in rooms.indicators:
        verdicts = chances.of_indicators[name, year] if chances else Counter()
        failures = chances.step_2_failures[name, year] if chances else 0
        indicators.append(
            IndicatorOutlook(
                name,
                shares(verdicts),
                failures / max(verdicts.total(), 1),
                rooms.of_step_2(name),
                chances.fans.get((name, year)) if chances else None,
                *map(_float, rooms.held_to(name)),
            )
        )
    verdicts = chances.of_categories[category.name, year] if chances else Counter()
    return CategoryOutlook(
        country=rooms.country,
        year=year,
        category=category.key,
        name=category.name,
        latest_year=rooms.latest_year,
        chances=shares(verdicts),
        chance_of_alarm=sum(n for v, n in verdicts.items() if is_alarm(v))
        / max(verdicts.total(), 1),
        headroom=rooms.of_the_verdict,
        accident_headroom=rooms.of_accidents,
        assumed=rooms.assumed(),
        so_far=tuple(rooms.so_far()),
        indicators=tuple(indicators),
    )


def _last_assessment(case: Case, rulebook: Rulebook, countries: Sequence[str]) -> int:
    """One state's early figures do not make an assessment past for the others."""
    return default_year(case, rulebook) - last_year_is_early(case, rulebook, countries)


def _starting_point(
    case: Case, rulebook: Rulebook, countries: Sequence[str], years: int | Iterable[int] | None
) -> tuple[Case, tuple[int, ...]]:
    """What was known, and the assessments that were then to come."""
    now = _last_assessment(case, rulebook, countries)
    asked = (now,) if years is None else assessment_years(case, rulebook, years)
    if asked[0] <= now:
        start, first = asked[0], max(asked[0] + 1, rulebook.first_assessment)
        asked = asked[1:] or tuple(range(first, first + YEARS_AHEAD))
        if start < now:
            case, now = _as_known_in(start, case, rulebook), start
    if asked[-1] > max(now, rulebook.first_assessment) + _MOST_YEARS:
        message = f"An outlook reaches at most {_MOST_YEARS} years beyond assessment {now}."
        raise InputError.of(None, message, f"Ask for a --year up to {now + _MOST_YEARS}.")
    return case, assessment_years(case, rulebook, asked)


def _as_known_in(year: int, case: Case, rulebook: Rulebook) -> Case:
    last = year - rulebook.in_force(year)[names.REPORTING_LAG]
    if not (statistics := tuple(row for row in case.statistics if row.year <= last)):
        message = f"The case has no statistics up to {last}, from which to look ahead in {year}."
        raise InputError.of(None, message, "Ask for a later --year.")
    return Case(
        statistics=statistics,
        nrvs=case.nrvs,
        csts=case.csts,
        accidents=tuple(row for row in case.accidents if row.year <= last),
        history=tuple(row for row in case.history if row.year <= year),
        networks=case.networks,
        prefer=case.prefer,
    )


def _warnings(
    prospects: Prospects, countries: Sequence[str], results: Sequence[CategoryOutlook]
) -> Iterator[Problem]:
    if not any(result.indicators for result in results):
        fix = 'Add a table of NRVs. "railcst nrv" can calculate one from the statistics.'
        yield Problem(None, "No NRV is in force, so there is nothing to look ahead to.", fix)
    states = [prospects.assumed(country).reported for country in countries]
    if behind := [each for each in states if each.last < prospects.last_reported]:
        ends = listed(f"{country_name(each.country)} ({each.last})" for each in behind)
        message = f"Whole years end before {prospects.last_reported} for {ends}."
        yield Problem(None, message, "What is missing since then is assumed, or drawn at random.")
    for state in states:
        for year in state.years_begun:
            columns = (TRAIN_KM, *prospects.counted.events)
            if any(len(set(state.months_by_network(column, year))) > 1 for column in columns):
                name = country_name(state.country)
                message = f"The networks of {name} report different parts of {year}."
                fix = "All that they report is counted, and the rest of the shortest part is added."
                yield Problem(None, message, fix)


def _float(value: object) -> float | None:
    return float(value) if isinstance(value, Number) else None
