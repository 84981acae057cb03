"""The yearly assessment (Annex 3)."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.assessment.assessor import Assessor
from railcst.assessment.indicator import IndicatorReader
from railcst.assessment.mismatches import fit_warnings
from railcst.assessment.selection import (
    Progress,
    assessment_years,
    countries_of,
    default_year_warnings,
)
from railcst.case.case import Case
from railcst.common.countries import country_name
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Unknown, describe_gaps
from railcst.common.words import listed
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.trace import TABLE, readings_in
from railcst.rulebook import names
from railcst.rulebook.decisions import CATEGORIES
from railcst.rulebook.declarations import Category
from railcst.rulebook.loading import default_rulebook
from railcst.rulebook.rulebook import Rulebook


def assess(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    years: int | Iterable[int] | None = None,
    countries: str | Iterable[str] | None = None,
    progress: Progress = iter,
    with_charts: bool = False,
) -> Assessment:
    """Assess each country in each year: by default all of them, in the latest year possible.

    `with_charts` adds what a chart needs: the MWA, target and limit of earlier years.
    """
    rulebook = rulebook or default_rulebook()
    assessor = Assessor(case, rulebook)
    chosen = [countries] if isinstance(countries, str) else list(countries or ())
    codes, asked = countries_of(case, chosen), assessment_years(case, rulebook, years)
    for year in asked:
        assessor.tables.scope(codes, year)  # So that every empty attribute is reported at once.
    results: list[CategoryResult] = []
    for country in progress(codes):
        own = assessor.supposing()  # A graph for each country keeps the memory small.
        results += [
            category_result(own, country, year, category, with_charts=with_charts)
            for year in asked
            for category in rulebook.categories.values()
        ]
    with_nrv = {row.country for row in case.nrvs if row.from_year <= asked[-1]}
    absent = () if chosen else tuple(sorted(with_nrv.difference(case.countries)))
    read = tuple(sorted(assessor.tables.countries_read.intersection(case.countries)))
    sought = len(assessor.tables.countries_read)
    lacks_others = sought - len(read) > len(read)
    warnings = [
        *(default_year_warnings(case, rulebook, codes, asked[0]) if years is None else ()),
        *fit_warnings(case, rulebook, codes, asked[-1]),
        *_warnings(case, results, absent),
    ]
    if lacks_others:
        message = f"These rules read the figures of {sought} states, and the case has {len(read)}."
        warnings.append(Problem(None, message, "Add the other states' statistics."))
    return Assessment(
        case,
        rulebook,
        asked,
        tuple(codes),
        tuple(results),
        tuple(dict.fromkeys(warnings)),
        read,
        absent,
        lacks_others,
    )


def category_result(
    assessor: Assessor, country: str, year: int, category: Category, *, with_charts: bool = False
) -> CategoryResult:
    rulebook, subject = assessor.rulebook, assessor.subject(year, country, category=category.name)
    assessed = assessor.value(names.ASSESSED, subject)
    if isinstance(assessed, Unknown):
        message = (
            f"It is unknown which indicators of {category.name} {country} is assessed on in {year}."
        )
        raise InputError.of(
            None, message, f"Add: {describe_gaps(assessed.gaps) or 'what is missing'}."
        )
    readers = [
        IndicatorReader(assessor, assessor.subject(year, country, indicator=e)) for e in assessed
    ]
    indicators = tuple(each.result(with_charts=with_charts) for each in readers)
    own = assessor.tracer.decided(CATEGORIES, subject)
    decided = [own, *(each for reader in readers for each in (reader.target, reader.steps))]
    windows = [
        assessor.value(names.WINDOW, subject._replace(indicator=each.name))
        for each in rulebook.indicators_of(category)
    ]
    # How a pair is combined is relied on only where there is a pair.
    lines = [line for line in own.trace if indicators[1:] or line.kind != TABLE]
    return CategoryResult(
        country=country,
        year=year,
        definition=category,
        window=tuple(sorted({y for each in windows if isinstance(each, tuple) for y in each})),
        indicators=indicators,
        verdict=own.conclusions[names.VERDICT],
        provisional=own.holds(names.PROVISIONAL),
        conclusions=own.conclusions,
        measures=tuple(dict.fromkeys(measure for each in decided for measure in each.measures)),
        duties=own.duties,
        remarks=tuple(dict.fromkeys(remark for each in decided for remark in each.remarks)),
        trace=own.trace,
        readings=readings_in([*(line for each in indicators for line in each.trace), *lines]),
        rulebook=rulebook,
    )


def _warnings(
    case: Case, results: Sequence[CategoryResult], absent: Sequence[str]
) -> Iterator[Problem]:
    if not case.nrvs and not any(result.indicators for result in results):
        fix = 'Add a table of NRVs. "railcst nrv" can calculate one from the statistics.'
        yield Problem(None, "The case has no NRVs, so nothing can be assessed.", fix)
    if absent:
        states = listed(f"{country_name(code)} ({code})" for code in absent)
        message = f"Not assessed for want of any figures, although there are NRVs: {states}."
        yield Problem(None, message, "Add the statistics, or choose the countries with --country.")
    for result in results:
        yield from (doubt.as_warning() for each in result.indicators for doubt in each.doubts)
