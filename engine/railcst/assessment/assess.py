"""The yearly assessment (Annex 3)."""

from collections.abc import Iterable, Iterator, Sequence
from os import PathLike

from railcst.assessment.assessor import Assessor
from railcst.assessment.category import CategoryOnDemand
from railcst.assessment.mismatches import mismatch_warnings
from railcst.assessment.replies import refuse_understated_replies
from railcst.assessment.selection import (
    Progress,
    assessment_years,
    countries_of,
    default_year_warnings,
)
from railcst.case.case import Case
from railcst.common.messages import Command, advice
from railcst.common.numbers import show
from railcst.common.problems import InputError, Problem, RulebookError
from railcst.common.unknown import Number
from railcst.common.words import quoted
from railcst.logic.graph import Node
from railcst.readers import loading
from railcst.results.assessment import Assessment, CategoryResult
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.loading import default_rulebook
from railcst.rulebook.overlays import indicators_with_another_base
from railcst.rulebook.rulebook import Rulebook


def load_case(
    *paths: str | PathLike[str], prefer: Iterable[str] = (), rulebook: Rulebook | None = None
) -> Case:
    """Read files and folders as one case. `prefer` names sources or files. Raises InputError.

    The rulebook says what columns there are.
    """
    expected = (rulebook or default_rulebook()).expected
    return loading.load_case(*paths, prefer=prefer, expected=expected)


def assess(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    years: int | Iterable[int] | None = None,
    countries: str | Iterable[str] | None = None,
    progress: Progress = iter,
) -> Assessment:
    """Assess each country in each year: by default all of them, in the latest year possible."""
    rulebook = rulebook or default_rulebook()
    assessor = Assessor(case, rulebook)
    chosen = [countries] if isinstance(countries, str) else list(countries or ())
    codes, asked = countries_of(case, chosen), assessment_years(case, rulebook, years)
    for year in asked:
        assessor.tables.scope(codes, year)  # So that every empty attribute is reported at once.
    results = [
        CategoryOnDemand(assessor, country, year, category)
        for country in progress(codes)
        for year in asked
        for category in rulebook.categories.values()
    ]
    _refuse_negative(assessor.graph.nodes)
    refuse_understated_replies(assessor, results)
    if names.WRONG_UNIT in rulebook.quantities:
        _refuse_slips_of_unit(results)

    with_nrv = {row.country for row in case.nrvs if row.from_year <= asked[-1]}
    absent = () if chosen else tuple(sorted(with_nrv.difference(case.countries)))
    read = tuple(sorted(assessor.tables.countries_read.intersection(case.countries)))
    sought = len(assessor.tables.countries_read)
    warnings = [
        *(default_year_warnings(case, rulebook, codes, asked[0]) if years is None else ()),
        *mismatch_warnings(case, rulebook, codes, asked[-1]),
        *assessor.tables.notes(codes, asked[-1]),
        *_warnings(case, results),
        *_printed_for_another_base(rulebook, results),
    ]
    if lacks_others := sought - len(read) > len(read):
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
    assessor: Assessor, country: str, year: int, category: Category
) -> CategoryResult:
    return CategoryOnDemand(assessor, country, year, category)


def _refuse_negative(nodes: Iterable[Node]) -> None:
    """A slip in a formula that made a risk negative would pass every step."""
    risks = (each for each in nodes if each.quantity.name in names.NEVER_NEGATIVE)
    if negative := [each for each in risks if isinstance(each.value, Number) and each.value < 0]:
        node = min(negative, key=lambda each: names.NEVER_NEGATIVE.index(each.quantity.name))
        name, subject = node.quantity.name, node.subject
        message = (
            f"These rules make {quoted(name)} negative ({show(node.value)}) for "
            f"{subject.category} of {subject.country} in {subject.observed or subject.year}."
        )
        raise RulebookError.of(name.span, message, "Correct this entry, or one that it reads.")


def _refuse_slips_of_unit(results: Iterable[CategoryOnDemand]) -> None:
    """One wrong column throws several indicators off, so each is told once for a state."""
    slips = {
        (result.country, each.definition.factors): each.slip_of_unit.as_error()
        for result in results
        for each in result.indicators
        if each.slip_of_unit
    }
    if slips:
        raise InputError(slips.values())


def _warnings(case: Case, results: Sequence[CategoryResult]) -> Iterator[Problem]:
    if not case.nrvs and not any(result.indicators for result in results):
        text = (
            "Neither the case nor the rules have an NRV for these figures, so nothing is assessed."
        )
        fix = advice("Add a table of NRVs. {nrv} can calculate one.", nrv=Command("nrv"))
        yield Problem(None, text, fix)
    for result in results:
        yield from (suspect.as_warning() for each in result.indicators for suspect in each.warnings)


def _printed_for_another_base(
    rulebook: Rulebook, results: Sequence[CategoryResult]
) -> Iterator[Problem]:
    changed = indicators_with_another_base(rulebook.layers)
    for each in (each for result in results for each in result.indicators if changed):
        if each.indicator in changed and rulebook.printed_values.set_of(each.nrv_row):
            text = f"The printed NRVs of indicator {each.indicator} have another scaling base."
            yield Problem(changed[each.indicator].span, text, "Give the case NRVs on the new base.")
