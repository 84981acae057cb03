"""NRVs and CSTs as they are set, with or without their traces."""

from collections.abc import Iterable, Iterator

from railcst.common.countries import country_name
from railcst.common.unknown import Number, Unknown, describe_gaps
from railcst.common.words import listed, year_spans
from railcst.render.as_csv import TARGET_DIGITS, rounded
from railcst.render.outline import outline
from railcst.render.phrases import indicator_title, rules_used, suspect_sentences
from railcst.render.terminal.explanation import show_consequences, show_series
from railcst.render.terminal.page import Page
from railcst.render.terminal.readings import show_readings
from railcst.results.targets import CstResult, CstSet, NrvResult, NrvSet
from railcst.results.trace import OVERRIDDEN, Measure, Remark
from railcst.rulebook.names import DISCRETIONARY


def show_nrv_sets(page: Page, sets: Iterable[NrvSet], *, with_trace: bool) -> None:
    for nrvs in sets:
        show_nrvs(page, nrvs, with_trace=with_trace)


def show_nrvs(page: Page, nrvs: NrvSet, *, with_trace: bool) -> None:
    _show_heading(page, "NRVs", nrvs)
    countries: dict[str, list[NrvResult]] = {}
    for result in nrvs.results:
        countries.setdefault(result.country, []).append(result)
    rows = [(code, *map(_nrv_cell, results)) for code, results in countries.items()]
    headings = ("", *nrvs.rulebook.indicators)
    page.table(headings, rows, numbers=range(1, len(headings)))
    page.blank()
    page.say("d = discretionary: to be set with the state; ? = missing data", style="dim")

    owed: dict[tuple[str, str], dict[str, list[str]]] = {}
    for result in nrvs.results:
        own: list[Measure | Remark] = [r for r in result.remarks if r not in nrvs.remarks]
        for each in [*result.measures, *own]:
            where = owed.setdefault((each.text, each.source), {})
            where.setdefault(result.country, []).append(result.indicator)
    for (text, source), where in owed.items():
        page.blank()
        page.say(text, source)
        page.say("; ".join(f"{code} {', '.join(of)}" for code, of in where.items()), indent="    ")
    page.items("Missing data", _missing(countries))
    _show_doubts(page, nrvs.results)
    if with_trace:
        for result in nrvs.results:
            page.heading(f"{country_name(result.country)}. {indicator_title(result.definition)}")
            page.say(f"NRV {_rate(result.nrv)}" if result.nrv is not None else result.status)
            page.tree(outline(result.trace))
            show_series(page, result.yearly)
        show_readings(page, (reading for result in nrvs.results for reading in result.readings))


def show_csts(page: Page, csts: CstSet, *, with_trace: bool) -> None:
    _show_heading(page, "CSTs", csts.nrvs)
    headings = ("", "CST", "Highest NRV", "of", "European average", "Cap", "Decided by", "Status")
    page.table(headings, map(_cst_row, csts.results), numbers=(1, 2, 4, 5))
    for result in csts.results:
        page.heading(indicator_title(result.definition))
        pooled = ", ".join(each.country for each in result.pooled)
        page.say(f"Pooled: {pooled or 'no state'}.", hang="  ")
        if result.left_out:
            page.say(f"Left out for want of data: {', '.join(result.left_out)}.", hang="  ")
        if result.lacking:
            page.say(f"No NRV yet: {', '.join(result.lacking)}.", hang="  ")
        if result.supplied:
            page.say(f"NRV as supplied: {listed(row.country for row in result.supplied)}.")
        show_consequences(page, [*result.measures, *result.remarks])
        for excess in result.excesses:
            page.say(
                f"{country_name(excess.country)}'s NRV of {_rate(excess.nrv)} is above the CST."
            )
            show_consequences(page, excess.measures)
        if with_trace:
            page.tree(
                outline([*result.trace, *(line for e in result.excesses for line in e.trace)])
            )
            show_series(page, result.yearly)
    _show_doubts(page, csts.nrvs.results)
    if with_trace:
        show_readings(page, (reading for result in csts.results for reading in result.readings))


def _show_heading(page: Page, what: str, nrvs: NrvSet) -> None:
    page.heading(f"{what} set in {nrvs.year} (basis {year_spans(nrvs.basis_years)})")
    page.say(f"{rules_used(nrvs.rulebook)}. FWSI per billion units, for use from {nrvs.from_year}.")
    show_consequences(page, nrvs.remarks)
    page.blank()


def _show_doubts(page: Page, results: Iterable[NrvResult]) -> None:
    used = [result for result in results if not result.missing]
    lines = (line for result in used for line in result.provenance if line.outcome == OVERRIDDEN)
    page.items("Overridden figures", dict.fromkeys(f"{e.text} ({e.source})" for e in lines))
    page.items("Suspect figures", suspect_sentences(s for each in used for s in each.suspects))


def _missing(countries: dict[str, list[NrvResult]]) -> Iterator[str]:
    alike: dict[str, list[str]] = {}
    for code, results in countries.items():
        for result in results:
            if result.nrv is None and result.missing and not result.measures:
                key = f"{result.indicator} lacks {describe_gaps(result.missing)}"
                alike.setdefault(key, []).append(code)
    return (f"Indicator {what}: {', '.join(codes)}." for what, codes in sorted(alike.items()))


def _rate(value: Number | Unknown | None) -> str:
    return rounded(value, TARGET_DIGITS) or "?"


def _nrv_cell(result: NrvResult) -> str:
    return "d" if result.status == DISCRETIONARY else _rate(result.nrv)


def _cst_row(result: CstResult) -> tuple[str, ...]:
    return (
        result.indicator,
        _rate(result.cst),
        _rate(result.highest_nrv),
        result.highest_state or "",
        _rate(result.average),
        _rate(result.cap),
        result.limit,
        result.status,
    )
