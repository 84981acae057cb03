"""Which countries and years are asked about."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from railcst.case.case import Case
from railcst.case.rows import YEARS
from railcst.common.columns import TRAIN_KM
from railcst.common.countries import country_advice, country_code, country_name
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Problem
from railcst.common.words import quoted
from railcst.rulebook import names
from railcst.rulebook.decisions import NRVS
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook

MOST_YEARS = 60

#: Wraps the countries as they are worked through, to show how far the work has got.
Progress = Callable[[list[str]], Iterable[str]]


def country_codes(asked: Iterable[str]) -> list[str]:
    """Sorted. A name may also be a list, such as "BG,RO"."""
    codes = set()
    for name in [asked] if isinstance(asked, str) else asked:
        for part in [name] if country_code(name) else name.split(","):
            if not (code := country_code(part)):
                raise InputError.of(None, f"{quoted(part)} is not a country.", country_advice(part))
            codes.add(code)
    return sorted(codes)


def countries_of(case: Case, asked: Iterable[str] | None, among: Sequence[str] = ()) -> list[str]:
    """The countries asked for, as codes; or else all `among`, or all with statistics."""
    if not (known := list(among or case.countries)):
        fix = "Add a table with the columns country, year, and figures such as train_km."
        raise InputError.of(None, "The case has no statistics.", fix)
    codes = country_codes(asked or ())
    for code in sorted(set(codes) - set(known)):
        message = f"The case has no statistics for {country_name(code)} ({code})."
        raise InputError.of(None, message, f"It has: {', '.join(known)}.")
    return codes or known


def categories_named(rulebook: Rulebook, asked: str | Iterable[str] | None) -> list[Category]:
    """In the rulebook's order; all of them if none is asked for."""
    named = {*map(rulebook.category_named, [asked] if isinstance(asked, str) else asked or ())}
    return [each for each in rulebook.categories.values() if each in named or not named]


def years_in(text: str | None) -> range | None:
    """The years meant by "2025" or "2018-2025"; None if none is given."""
    if not (text and text.strip()):
        return None
    found = re.fullmatch(r"([0-9]{4})(?: ?[-–] ?([0-9]{4}))?", text.strip())
    if not found or not (years := range(int(found[1]), int(found[2] or found[1]) + 1)):
        fix = "Write a year such as 2025, or a range from first to last such as 2018-2025."
        raise InputError.of(None, f"{quoted(text)} is not a year.", fix)
    return years


def default_year(case: Case, rulebook: Rulebook) -> int:
    """The assessment whose latest observation is the last whole year with casualties."""
    first, reported = rulebook.first_assessment, _years_reported(case, rulebook)
    if not reported:
        return first
    lag = rulebook.in_force(max(reported[-1], first))[names.REPORTING_LAG]
    return int(
        reported[-1] + rulebook.in_force(max(reported[-1] + lag, first))[names.REPORTING_LAG]
    )


def last_year_is_early(case: Case, rulebook: Rulebook, countries: Collection[str]) -> bool:
    """Whether most of these states are still a year short of the case's last whole year."""
    if not (reported := case.years_with(rulebook.expected.casualties)):
        return False
    last, rows = reported[-1], [row for row in case.statistics if row.is_whole_year]

    def having(columns: Collection[str], year: int) -> set[str]:
        own = (row for row in rows if row.year == year)
        return {r.country for r in own if any(r.figures.get(c) is not None for c in columns)}

    before, now = (
        having(rulebook.expected.casualties, year) & having([TRAIN_KM], year) & set(countries)
        for year in (last - 1, last)
    )
    return len(before - now) > len(now)


def default_year_warnings(
    case: Case, rulebook: Rulebook, countries: Collection[str], year: int
) -> Iterator[Problem]:
    """A mistyped year can carry it too far, and so can the first figures of a new year."""
    if case.statistics and not any(row.is_whole_year for row in case.statistics):
        message = "Every row of the statistics has fewer than 12 months, so no year is reported."
        yield Problem(case.statistics[0].cell("months"), message, "Empty it for a whole year.")
    *_, before, last = 0, 0, *_years_reported(case, rulebook)
    if before and last - before > 1:
        row = next(row for row in case.statistics if row.year == last)
        message = f"The statistics jump from {before} to {last}, so {year} is assessed."
        yield Problem(row.cell("year"), message, "Check this year, or choose another to assess.")
    elif year == default_year(case, rulebook) and last_year_is_early(case, rulebook, countries):
        states = "most of these states" if len(countries) > 1 else "this state"
        message = f"{year} is assessed, but the figures of {last} are incomplete for {states}."
        yield Problem(None, message, f"Add them, or choose {year - 1} as the year to assess.")


def assessment_years(
    case: Case, rulebook: Rulebook, years: int | Iterable[int] | None
) -> tuple[int, ...]:
    years = default_year(case, rulebook) if years is None else years
    asked = sorted({years} if isinstance(years, int) else set(years))
    if not asked or not all(isinstance(year, int) for year in asked):
        fix = "Give one such as 2025, or several such as range(2018, 2026)."
        raise InputError.of(None, "No year was given to assess.", fix)
    if asked[0] < (first := rulebook.first_assessment):
        source = rulebook.quantities[names.FIRST_ASSESSMENT].source
        message = f"There is no assessment for {asked[0]}: the first is that of {first} ({source})."
        raise InputError.of(
            None, message, advice("Ask for {year} or later.", year=Option("year", first))
        )
    if asked[-1] not in YEARS or len(asked) > MOST_YEARS:
        message = f"At most {MOST_YEARS} years can be assessed at once, up to {YEARS[-1]}."
        raise InputError.of(None, message, advice("Check {year}.", year=Option("year")))
    return tuple(asked)


def check_method(rulebook: Rulebook, section: str) -> None:
    if not rulebook.sections[section].rules:
        message = f"{rulebook.name} has no method for setting {section}."
        fix = advice("Choose a rulebook that has one with {rules}.", rules=Option("rules"))
        raise InputError.of(None, message, fix)


def setting_year(case: Case, rulebook: Rulebook, year: int | None) -> int:
    check_method(rulebook, NRVS)
    year, first = default_year(case, rulebook) if year is None else year, rulebook.first_set
    if year < first or year not in YEARS:
        source = rulebook.quantities[names.FIRST_SET].source
        message = (
            f"No NRV or CST can be set in {year}: the first set is that of {first} ({source})."
        )
        fix = advice(
            "Ask for {year} or later, up to {last}.", year=Option("year", first), last=YEARS[-1]
        )
        raise InputError.of(None, message, fix)
    return year


def _years_reported(case: Case, rulebook: Rulebook) -> list[int]:
    """Traffic is often published a year ahead of the casualties."""
    return list(case.years_with(rulebook.expected.casualties)) or case.years
