"""Targets in a comparison. An amendment that changes the observations changes their NRVs too."""

import random
from collections.abc import Iterable, Iterator

from railcst.analysis.comparison.entries import EntryChange
from railcst.assessment.targets import derive_nrvs
from railcst.case.case import Case
from railcst.case.rows import NrvRow, StatisticsRow
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import counted, listed, quoted
from railcst.logic.checks import with_all_read
from railcst.results.assessment import Assessment
from railcst.results.targets import NrvSet
from railcst.rulebook import names
from railcst.rulebook.rulebook import Rulebook

#: The most casualties in a year, for each invented state: some must have years without any.
_SIZES = (1, 1, 1, 2, 2, 40, 400)
_INVENTED_YEARS = 20


def with_recalculated_nrvs(case: Case, rulebook: Rulebook, year: int) -> Case:
    """The case with the NRVs that these rules set in that year, unrounded, in place of its own."""
    nrvs = derive_nrvs(case, rulebook, year=year)
    rows = tuple(
        NrvRow.model_construct(
            place=Place("recalculated NRVs"),
            source=f"Recalculated in {year} under {rulebook.name_with_readings}",
            country=result.country,
            indicator=result.indicator,
            nrv=result.nrv,
            from_year=nrvs.from_year,
            basis_from=nrvs.basis_years[0],
            basis_to=nrvs.basis_years[-1],
            status=result.status,
        )
        for result in nrvs.results
        if result.nrv is not None
    )
    if not rows:
        message = f"{rulebook.name_with_readings} sets no NRV in {year} from these statistics."
        raise InputError.of(None, message, f'"railcst nrv" with --year {year} shows why.')
    return case.model_copy(update={"nrvs": rows})


def nrv_warnings(before: Assessment, after: Assessment, set_in: int | None) -> Iterator[Problem]:
    if set_in is None:
        yield from _different_nrvs(before, after.rulebook)
        return
    first = min(row.from_year for each in (before, after) for row in each.case.nrvs)
    if before.years[0] < first:
        message = f"NRVs set in {set_in} apply from {first}, so no earlier year is assessed."
        yield Problem(None, message, f"Ask for --year {first} or later.")
    if before.case.csts or before.case.history:
        message = "Only the NRVs are recalculated: CSTs and recorded outcomes stay as supplied."
        yield Problem(None, message, "Leave those tables out if the amendment would change them.")


def cst_warnings(
    before: Rulebook, after: Rulebook, entries: Iterable[EntryChange]
) -> Iterator[Problem]:
    """An amendment of how CSTs are set would otherwise seem to change nothing."""
    of_csts = {
        name
        for rulebook in (before, after)
        for name in _behind(rulebook, names.NEW_CST)
        - _behind(rulebook, names.NEW_NRV, names.CATEGORY_VERDICT)
    }
    if changed := [quoted(each.name) for each in entries if each.name in of_csts]:
        message = (
            f"Through {listed(dict.fromkeys(changed))}, these rulebooks may set different CSTs. "
            "Both are held to the case's own CSTs here, if any, so that effect is not shown."
        )
        fix = 'Write each side\'s with "railcst cst --output", and assess with that file.'
        yield Problem(None, message, fix)


def _behind(rulebook: Rulebook, *wanted: str) -> set[str]:
    found = with_all_read(rulebook.quantities[e] for e in wanted if e in rulebook.quantities)
    return {each.name for each in found}


def _different_nrvs(before: Assessment, after: Rulebook) -> Iterator[Problem]:
    """Invented figures are tried too, since the case may lack the years that would show it."""
    if not before.case.nrvs:
        return
    rulebooks, own = (before.rulebook, after), before.case.of_countries(before.countries)
    for year in _setting_years(before):
        if count := _count_differing(own, rulebooks, year):
            detail = f": {counted(count, 'NRV')} would differ if set in {year}"
            fix = f"Add --recalculate-nrvs {year} to let each side set its own."
        elif _count_differing(_invented_case(rulebooks, year), rulebooks, year):
            detail, fix = "", "With the basis years' figures, --recalculate-nrvs sets them anew."
        else:
            continue
        message = (
            f"These two rulebooks would set different NRVs{detail}. Both are held to the case's "
            "NRVs here, so a verdict may change only because its NRV no longer fits the rules."
        )
        yield Problem(None, message, fix)
        return


def _setting_years(assessment: Assessment) -> list[int]:
    """Those in which the case's NRVs can have been set, latest first; then the year assessed."""
    found = []
    for basis_to, from_year in {(row.basis_to, row.from_year) for row in assessment.case.nrvs}:
        nobody = StatisticsRow(place=Place(""), country="XE", year=basis_to, figures={})
        for year in range(basis_to, min(from_year, basis_to + _INVENTED_YEARS) + 1):
            nrvs = _nrvs(Case(statistics=(nobody,)), assessment.rulebook, year)
            if nrvs and nrvs.basis_years[-1] == basis_to:
                found.append(year)
    return list(dict.fromkeys([*sorted(found, reverse=True), assessment.years[-1]]))


def _count_differing(case: Case, rulebooks: tuple[Rulebook, Rulebook], year: int) -> int:
    old, new = (_nrvs(case, rulebook, year) for rulebook in rulebooks)
    if not (old and new):
        return 0
    values = {(each.country, each.indicator): each.nrv for each in old.results}
    return sum(values.get((e.country, e.indicator), e.nrv) != e.nrv for e in new.results)


def _nrvs(case: Case, rulebook: Rulebook, year: int) -> NrvSet | None:
    """None where these rules set none in that year."""
    try:
        return derive_nrvs(case, rulebook, year=year)
    except InputError:
        return None


def _invented_case(rulebooks: tuple[Rulebook, Rulebook], year: int) -> Case:
    draw = random.Random(year).randint
    casualties = {column for each in rulebooks for column in each.expected.casualties}
    columns = sorted({column for each in rulebooks for column in each.expected.figures})
    rows = (
        StatisticsRow(
            place=Place("invented figures"),
            country=f"X{letter}",
            year=each,
            figures={c: draw(0, size) if c in casualties else draw(500, 600) for c in columns},
        )
        for letter, size in zip("ABCDEFG", _SIZES, strict=True)
        for each in range(year - _INVENTED_YEARS, year + 1)
    )
    return Case(statistics=tuple(rows))
