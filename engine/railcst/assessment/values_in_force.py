"""How a case's own NRVs and CSTs stand to those that the law prints."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.case.case import Case
from railcst.case.rows import NrvRow
from railcst.common.messages import Rounded, message
from railcst.common.numbers import in_full
from railcst.common.problems import Problem
from railcst.results.assessment import OtherTarget
from railcst.results.trace import Remark
from railcst.rulebook import names
from railcst.rulebook.printed_values import TargetRow, country_in, value_in
from railcst.rulebook.rulebook import Rulebook

_ALL_DIGITS = 30


def other_targets(
    rulebook: Rulebook, key: tuple[str, str, int], nrv: TargetRow | None, cst: TargetRow | None
) -> Iterator[OtherTarget]:
    """Those of the rows applied to a state, indicator and year that are not the law's."""
    printed, (country, indicator, year) = rulebook.printed_values, key
    has_values = any(printed.value("NRV", country, e, year) for e in rulebook.indicators)
    for kind, row in (("NRV", nrv), ("CST", cst)):
        used, in_force = value_in(row), printed.value(kind, *key) if has_values else None
        if row is None:
            own_nrv = value_in(nrv)
            differs = bool(kind == "CST" and in_force and own_nrv and own_nrv > in_force)
        else:
            differs = has_values and used != in_force
        is_calculated = bool(row and used != in_force and _is_calculated(row))
        if differs or is_calculated:
            yield OtherTarget(country, indicator, kind, used, in_force, is_calculated, (year,))


def oddities(rulebook: Rulebook, row: NrvRow, year: int) -> Iterator[Remark]:
    """A group's NRV above that of a whole of which it is a part, where the law prints both."""
    printed = rulebook.printed_values
    pairs = rulebook.expected.wholes.items() if printed.set_of(row) else ()
    for pair in (each for each in pairs if row.indicator in each):
        part, whole = (printed.value("NRV", row.country, each, year) for each in pair)
        if part and whole and part > whole:
            text = message(
                "As printed, NRV {indicator} ({nrv}) exceeds NRV {whole} ({whole_nrv}), "
                "which includes those persons. Neither is corrected.",
                indicator=pair[0],
                nrv=Rounded(part, _ALL_DIGITS),
                whole=pair[1],
                whole_nrv=Rounded(whole, _ALL_DIGITS),
            )
            yield Remark("oddity of the printed values", row.source, text)


def not_used(
    rulebook: Rulebook, country: str, indicator: str, years: Iterable[int]
) -> Iterator[Remark]:
    """`years` are the assessments for which the state's own table has no NRV."""
    rows = (rulebook.printed_values.in_force("NRV", country, indicator, year) for year in years)
    for row in filter(None, rows):
        text = message(
            "An NRV that the law prints is not used: the case has its own NRVs for this state, "
            "and two sets are never mixed."
        )
        yield Remark("printed NRV not used", row.source, text)


def replaced_by_printed_values(
    case: Case, rulebook: Rulebook, countries: Sequence[str]
) -> Iterator[Problem]:
    """Where the two may be mixed, a printed value of a later year replaces the case's own."""
    printed = [row for each in rulebook.printed if not each.is_never_mixed for row in each.rows]
    latest = {(country_in(e), e.indicator): e for e in sorted(printed, key=lambda e: e.from_year)}
    rows: tuple[TargetRow, ...] = (*case.nrvs, *case.csts)
    for row in (each for each in rows if country_in(each) in ("", *countries)):
        later = latest.get((country_in(row), row.indicator))
        if later and later.from_year > row.from_year and value_in(later) != value_in(row):
            theirs = f"{in_full(value_in(later) or 0)} ({later.source})"
            text = f"From {later.from_year} the printed {theirs} is used instead."
            yield Problem(row.cell("nrv" if country_in(row) else "cst"), text)


def with_own(printed: Sequence[TargetRow], own: Sequence[TargetRow]) -> list[TargetRow]:
    """By first year. A case's row takes the place of a printed one of the same year."""
    by_year = {row.from_year: row for row in (*printed, *own)}
    return [by_year[year] for year in sorted(by_year)]


def _is_calculated(row: TargetRow) -> bool:
    """As the output of "nrv" and "cst" says in its status, or else in its source."""
    said = f"{row.status} {row.source}".casefold()
    return names.CALCULATED in said or row.status == names.PROVISIONAL
