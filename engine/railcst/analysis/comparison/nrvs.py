"""The NRVs in a comparison. An amendment that changes the observations would change them too."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from railcst.analysis.comparison.entries import EntryChange, bearing_on
from railcst.assessment.setting_targets import derive_nrvs
from railcst.case.case import Case
from railcst.case.rows import NrvRow
from railcst.common.messages import Command, Option, advice
from railcst.common.problems import InputError, Place, Problem
from railcst.common.unknown import Number
from railcst.common.words import listed, quoted
from railcst.logic.graph import Quantity
from railcst.results.assessment import Assessment
from railcst.rulebook import names
from railcst.rulebook.decisions import ACCIDENT_EXCLUSIONS, EXCLUSIONS, NRVS, PRECEDENCE
from railcst.rulebook.rulebook import Rulebook

#: The sections that declare what is measured.
_MEASURED = ("persons", "risk categories", "indicators")
#: By country, indicator and the year of the assessment.
_Values = Mapping[tuple[str, str, int], Number | None]


class NrvMove(NamedTuple):
    country: str
    indicator: str
    #: The assessments in which it applies; none for one that is not applied.
    years: tuple[int, ...]
    #: None where those rules give no number.
    before: Number | None
    after: Number | None

    @property
    def change(self) -> Fraction | None:
        """As a share of the NRV before."""
        if not self.before or self.after is None:
            return None
        return Fraction(self.after - self.before, self.before)


class NrvEffect(NamedTuple):
    """What an amendment would do to the NRVs if they were set anew."""

    #: None where the case lacks the basis years of any.
    set_in: int | None
    compared: int
    moves: tuple[NrvMove, ...]


def with_its_own_nrvs(case: Case, rulebook: Rulebook, year: int) -> tuple[Case, Rulebook]:
    """The NRVs that these rules set in that year, unrounded, in place of all others."""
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
        fix = advice("{nrv} with {year} shows why.", nrv=Command("nrv"), year=Option("year", year))
        raise InputError.of(None, message, fix)
    return case.model_copy(update={"nrvs": rows}), replace(rulebook, printed=())


def applied_moves(before: Assessment, after: Assessment) -> tuple[NrvMove, ...]:
    """Where the two sides held an indicator to different NRVs."""
    old, new = (
        {(r.country, each.indicator, r.year): each.nrv for r, each in side.indicator_results()}
        for side in (before, after)
    )
    return _moves(old, new, before.rulebook, after.rulebook)


def effect_on_nrvs(
    before: Assessment, after: Assessment, entries: Sequence[EntryChange]
) -> NrvEffect | None:
    """None where the amendment leaves the setting of NRVs alone."""
    rulebooks = before.rulebook, after.rulebook
    if not all(each.sections[NRVS].rules for each in rulebooks):
        return None
    scope = (EXCLUSIONS, ACCIDENT_EXCLUSIONS, PRECEDENCE)
    rules = [rule for each in rulebooks for name in scope for rule in each.sections[name].rules]
    redefined = [each for each in entries if each.section in _MEASURED and each.kind == "changed"]
    if not (redefined or bearing_on(entries, *rules, *_named(rulebooks, names.NEW_NRV))):
        return None
    for year in _setting_years(before):
        old, new = (_set_in(side, year) for side in (before, after))
        if compared := sum(
            old[key] is not None or new[key] is not None for key in old.keys() & new
        ):
            return NrvEffect(year, compared, _moves(old, new, *rulebooks))
    return NrvEffect(None, 0, ())


def recalculation_warnings(sides: Sequence[Assessment], set_in: int) -> Iterator[Problem]:
    first = min(row.from_year for each in sides for row in each.case.nrvs)
    if sides[0].years[0] < first:
        message = f"NRVs set in {set_in} apply from {first}, so no earlier year is assessed."
        yield Problem(None, message, advice("Ask for {year} or later.", year=Option("year", first)))
    if sides[0].case.csts or sides[0].case.history:
        message = "Only the NRVs are recalculated: CSTs and recorded outcomes stay as supplied."
        yield Problem(None, message, "Leave those tables out if the amendment would change them.")


def cst_warnings(
    rulebooks: Sequence[Rulebook], entries: Sequence[EntryChange]
) -> Iterator[Problem]:
    """An amendment of how CSTs are set would otherwise seem to change nothing."""
    shown = bearing_on(entries, *_named(rulebooks, names.NEW_NRV, names.CATEGORY_VERDICT))
    of_csts = bearing_on(entries, *_named(rulebooks, names.NEW_CST))
    if changed := [quoted(each.name) for each in of_csts if each not in shown]:
        message = (
            f"Through {listed(dict.fromkeys(changed))}, these rulebooks may set different CSTs. "
            "No CST is set anew here, so that effect is not shown."
        )
        fix = advice("Write each side's with {cst}, and assess with that file.", cst=Command("cst"))
        yield Problem(None, message, fix)


def _named(rulebooks: Sequence[Rulebook], *wanted: str) -> list[Quantity]:
    return [
        each.quantities[name] for each in rulebooks for name in wanted if name in each.quantities
    ]


def _setting_years(assessment: Assessment) -> list[int]:
    """Those whose basis years the case has, the best first.

    That is the year of the NRVs in use; or else the latest whose basis lies before the window.
    """
    rulebook, reported = assessment.rulebook, set(assessment.case.years)
    in_use = {each.basis_years for _, each in assessment.indicator_results()}
    first = min((year for each in assessment.results for year in each.window), default=0)
    years = range(rulebook.first_set, assessment.years[-1] + 1)
    bases = {year: tuple(rulebook.in_force(year).basis_years) for year in reversed(years)}
    known = [year for year, basis in bases.items() if basis and reported.issuperset(basis)]
    return sorted(known, key=lambda year: (bases[year] not in in_use, bases[year][-1] >= first))


def _set_in(side: Assessment, year: int) -> _Values:
    if year < side.rulebook.first_set:
        return {}
    nrvs = derive_nrvs(side.case, side.rulebook, year=year, countries=side.countries)
    return {(each.country, each.indicator, 0): each.nrv for each in nrvs.results}


def _moves(old: _Values, new: _Values, *rulebooks: Rulebook) -> tuple[NrvMove, ...]:
    """Of the indicators that both rulebooks have. The largest come first."""
    years: dict[NrvMove, list[int]] = {}
    for key in {**old, **new}:
        country, indicator, year = key
        if old.get(key) != new.get(key) and all(indicator in each.indicators for each in rulebooks):
            move = NrvMove(country, indicator, (), old.get(key), new.get(key))
            years.setdefault(move, []).extend([year] if year else [])
    moves = (move._replace(years=tuple(own)) for move, own in years.items())
    return tuple(sorted(moves, key=lambda each: -abs(float(each.change or 0))))
