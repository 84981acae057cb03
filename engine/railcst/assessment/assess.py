"""The yearly assessment (Annex 3)."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial

from railcst.assessment.category_facts import CategoryFacts
from railcst.assessment.dossier import Dossier
from railcst.assessment.earlier import EarlierYear, look_back
from railcst.assessment.results import Assessment, CategoryResult, IndicatorResult
from railcst.assessment.series import Series, year_figures
from railcst.assessment.step_facts import StepFacts
from railcst.assessment.target import Target, choose_target
from railcst.case.case import Case
from railcst.case.rows import YEARS
from railcst.common.columns import CASUALTIES
from railcst.common.problems import InputError, Problem
from railcst.common.words import quoted
from railcst.logic.trace import Ruling
from railcst.rulebook.definitions import Category, Indicator
from railcst.rulebook.loading import load_rulebook
from railcst.rulebook.parameters import FIRST_ASSESSMENT, WEIGHT_OF_INJURY
from railcst.rulebook.rulebook import Rulebook

MOST_YEARS = 60

#: Wraps the countries as they are worked through, to show how far the work has got.
Progress = Callable[[list[str]], Iterable[str]]


def assess(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    years: int | Iterable[int] | None = None,
    countries: str | Iterable[str] | None = None,
    progress: Progress = iter,
) -> Assessment:
    """Assess each country in each year: by default all of them, in the latest year possible."""
    dossier = Dossier(case, rulebook or load_rulebook())
    codes = dossier.countries(countries)
    asked = assessment_years(dossier, years)
    for year in asked:
        dossier.scope(codes, year)  # So that every empty attribute is reported at once.
    results = tuple(
        result
        for country in progress(codes)
        for result in _Assessor(dossier, country).results(asked)
    )
    hints = _default_year_warnings(case, asked[0]) if years is None else ()
    warnings = dict.fromkeys([*hints, *dossier.warnings(codes), *_warnings(case, results)])
    return Assessment(case, dossier.rulebook, asked, tuple(codes), results, tuple(warnings))


def years_in(text: str | None) -> range | None:
    """The years meant by "2025" or "2018-2025"; None if none is given."""
    if not (text and text.strip()):
        return None
    found = re.fullmatch(r"([0-9]{4})(?: ?[-–] ?([0-9]{4}))?", text.strip())
    if not found or not (years := range(int(found[1]), int(found[2] or found[1]) + 1)):
        fix = "Write a year such as 2025, or a range from first to last such as 2018-2025."
        raise InputError.of(None, f"{quoted(text)} is not a year.", fix)
    return years


def assessment_years(dossier: Dossier, years: int | Iterable[int] | None) -> tuple[int, ...]:
    years = dossier.default_year if years is None else years
    asked, rulebook = sorted({years} if isinstance(years, int) else set(years)), dossier.rulebook
    if not asked or not all(isinstance(year, int) for year in asked):
        fix = "Give one such as 2025, or several such as range(2018, 2026)."
        raise InputError.of(None, "No year was given to assess.", fix)
    if asked[0] < (first := rulebook.first_assessment):
        source = rulebook.parameters[FIRST_ASSESSMENT].source
        message = f"There is no assessment for {asked[0]}: the first is that of {first} ({source})."
        raise InputError.of(None, message, f"Ask for --year {first} or later.")
    if asked[-1] not in YEARS or len(asked) > MOST_YEARS:
        message = f"At most {MOST_YEARS} years can be assessed at once, up to {YEARS[-1]}."
        raise InputError.of(None, message, "Check --year.")
    return tuple(asked)


def rule_on_category(
    rulebook: Rulebook, country: str, year: int, category: Category, steps: Mapping[str, Ruling]
) -> Ruling:
    conclusions = {indicator: ruling.conclusions for indicator, ruling in steps.items()}
    facts = CategoryFacts(rulebook, year, country, category.name, conclusions)
    return Ruling(rulebook.procedures["categories"], facts)


class _Assessor:
    """Assesses one country. The facts of a year serve step 3 of the next years too."""

    def __init__(self, dossier: Dossier, country: str) -> None:
        self.dossier, self.rulebook, self.country = dossier, dossier.rulebook, country
        self._facts: dict[tuple[Indicator, int], StepFacts | None] = {}
        self._earlier: dict[tuple[Indicator, int], EarlierYear] = {}
        self._year_figures = cache(year_figures)  # The windows overlap.

    def results(self, years: Iterable[int]) -> Iterator[CategoryResult]:
        rulebook = self.rulebook
        for year in years:
            self.dossier.system(self.country, year)  # Its errors count even where no NRV does.
            for category in rulebook.categories.values():
                assessed = [self.facts(each, year) for each in rulebook.indicators_of(category)]
                indicators = tuple(self._result(facts) for facts in assessed if facts)
                steps = {each.indicator: each.ruling for each in indicators}
                ruling = rule_on_category(rulebook, self.country, year, category, steps)
                yield CategoryResult(self.country, year, category, indicators, ruling, rulebook)

    def facts(self, indicator: Indicator, year: int) -> StepFacts | None:
        """None where there is nothing to assess: no NRV, or no assessment in that year."""
        if (indicator, year) not in self._facts:
            is_assessed = year >= self.rulebook.first_assessment
            target = self._target(indicator, year) if is_assessed else None
            self._facts[indicator, year] = (
                self._held_to(target, indicator, year) if target else None
            )
        return self._facts[indicator, year]

    def _held_to(self, target: Target, indicator: Indicator, year: int) -> StepFacts:
        law, system = self.rulebook.in_force(year), self.dossier.system(self.country, year)
        years = (
            self._year_figures(system, indicator, y, law[WEIGHT_OF_INJURY]) for y in law.window
        )
        look_back = partial(self._look_back, indicator, year)
        return StepFacts(Series(tuple(years), law), system, indicator, target, look_back)

    def _result(self, facts: StepFacts) -> IndicatorResult:
        ruling = Ruling(self.rulebook.procedures["steps"], facts)
        return IndicatorResult(facts, ruling, self.dossier.precedence(facts.year))

    def _target(self, indicator: Indicator, year: int) -> Target | None:
        settled = self.dossier.settled(year)
        if not (nrv := settled.nrv_in_force(self.country, indicator.name, year)):
            return None
        cst = settled.cst_in_force(indicator.name, year)
        return Target(
            nrv, cst, choose_target(self.rulebook, year, nrv.nrv, cst.cst if cst else None)
        )

    def _look_back(self, indicator: Indicator, now: int, year: int) -> EarlierYear:
        if (indicator, year) not in self._earlier:
            record = self.dossier.settled(now).history.get((self.country, indicator.name, year))
            facts = self.facts(indicator, year)
            self._earlier[indicator, year] = look_back(self.rulebook, year, record, facts)
        return self._earlier[indicator, year]


def _warnings(case: Case, results: Iterable[CategoryResult]) -> Iterator[Problem]:
    if not case.nrvs:
        fix = 'Add a table of NRVs. "railcst nrv" can calculate one from the statistics.'
        yield Problem(None, "The case has no NRVs, so nothing can be assessed.", fix)
    for result in results:
        yield from (doubt.as_warning() for each in result.indicators for doubt in each.doubts)


def _default_year_warnings(case: Case, year: int) -> Iterator[Problem]:
    """A mistyped year, or traffic published before the casualties, can carry it too far."""
    years = {
        row.year
        for row in case.statistics
        if any(row.figures.get(c) is not None for c in CASUALTIES)
    }
    if years and (behind := case.years[-1] - max(years)):
        message = f"The statistics reach {case.years[-1]}, but the casualties only {max(years)}."
        yield Problem(None, message, f"For verdicts, ask for the year {year - behind}.")
    elif len(case.years) > 1 and (last := case.years[-1]) - (before := case.years[-2]) > 1:
        row = next(row for row in case.statistics if row.year == last)
        message = f"The statistics jump from {before} to {last}, so {year} is assessed."
        yield Problem(row.cell("year"), message, "Check this year, or choose another to assess.")
