"""NRVs and CSTs as they are calculated, and the NRVs that are in force."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from railcst.case.rows import CstRow, NrvRow
from railcst.common.countries import country_name
from railcst.common.numbers import significant
from railcst.common.unknown import Number
from railcst.common.words import listed, sentence_case, year_spans
from railcst.render.blocks import (
    Block,
    Details,
    Document,
    Heading,
    Paragraph,
    Table,
    Trace,
    headed,
)
from railcst.render.data.targets import TARGET_DIGITS
from railcst.render.views import phrases
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.imprint import readings_relied_on
from railcst.render.views.trace import branches_of
from railcst.render.views.yearly import yearly_table
from railcst.render.wording import capitalised
from railcst.results.targets import CstResult, CstSet, NrvResult, NrvSet
from railcst.results.trace import OVERRIDDEN, Measure, Remark
from railcst.rulebook.names import DISCRETIONARY
from railcst.rulebook.rulebook import Rulebook


def nrvs_view(sets: Sequence[NrvSet], *, with_trace: bool) -> Document:
    blocks = [block for each in sets for block in _nrvs(each, with_trace)]
    return Document("Calculated NRVs", blocks, marks(sets[0].rulebook))


def in_force_view(
    rulebook: Rulebook, year: int, nrvs: Sequence[NrvRow], csts: Sequence[CstRow]
) -> Document:
    title = f"Values in force in the assessment of {year}"
    cells = {(row.country, row.indicator): _rate(row.nrv) for row in nrvs}
    limits = {row.indicator: _rate(row.cst) for row in csts}
    blocks = [
        Heading(title, 0),
        *caveats(rulebook),
        *_by_state_and_indicator(rulebook, cells, "A dash means that none is set.", limits),
        *headed("Sources", list(dict.fromkeys(map(phrases.bare_source, (*nrvs, *csts)))), 1),
    ]
    return Document(title, blocks, marks(rulebook))


def csts_view(csts: CstSet, *, with_trace: bool) -> Document:
    headings = ("Indicator", "CST", "Highest NRV", "of", "European average", "Cap", "Decided by")
    blocks = [
        *_opening("CSTs", csts.nrvs),
        Table((*headings, "Status"), list(map(_cst_row, csts.results)), numbers=(1, 2, 4, 5)),
        *(block for each in csts.results for block in _cst(each, csts.nrvs.rulebook, with_trace)),
        *_doubts(csts.nrvs.results),
    ]
    if with_trace:
        blocks += readings_relied_on((e for result in csts.results for e in result.readings), 1)
    return Document("Calculated CSTs", blocks, marks(csts.nrvs.rulebook))


def _opening(what: str, nrvs: NrvSet) -> Iterator[Block]:
    yield Heading(f"{what} calculated for {nrvs.year} (basis {year_spans(nrvs.basis_years)})", 0)
    yield from caveats(nrvs.rulebook)
    rules = phrases.rules_used(nrvs.rulebook)
    yield Paragraph(f"{rules}. If they were adopted, they would apply from {nrvs.from_year}.")
    yield from (Paragraph(each.text, each.source) for each in nrvs.remarks)


def _nrvs(nrvs: NrvSet, with_trace: bool) -> Iterator[Block]:
    yield from _opening("NRVs", nrvs)
    cells = {
        (each.country, each.indicator): "d" if each.status == DISCRETIONARY else _rate(each.nrv)
        for each in nrvs.results
    }
    key = "d = discretionary: to be set with the state; ? = missing data."
    yield from _by_state_and_indicator(nrvs.rulebook, cells, key, {})
    yield from headed("What follows", _consequences(nrvs), 1)
    yield from headed("Missing data", _missing(nrvs), 1)
    yield from _doubts(nrvs.results)
    if with_trace:
        yield Details("How each was calculated", list(_traces(nrvs)))


def _by_state_and_indicator(
    rulebook: Rulebook, cells: Mapping[tuple[str, str], str], key: str, csts: Mapping[str, str]
) -> Iterator[Block]:
    indicators = rulebook.indicators
    states = sorted({country for country, _ in cells}, key=country_name)
    rows = [(country_name(e), *(cells.get((e, name), "-") for name in indicators)) for e in states]
    rows += [("CST", *(csts.get(name, "-") for name in indicators))] if csts else []
    headings = (f"{sentence_case(each.category.name)} {name}" for name, each in indicators.items())
    yield Table(("State", *headings), rows, numbers=range(1, len(indicators) + 1))
    units: dict[str, list[str]] = {}
    for name, each in indicators.items():
        units.setdefault(phrases.unit_of(each), []).append(name)
    meanings = " ".join(f"{listed(names)}: {unit}." for unit, names in units.items())
    yield Paragraph(f"{key} {meanings}", kind="note")


def _consequences(nrvs: NrvSet) -> list[Paragraph]:
    alike: dict[tuple[str, str], dict[str, list[str]]] = {}
    for result in nrvs.results:
        own: list[Measure | Remark] = [e for e in result.remarks if e not in nrvs.remarks]
        for each in (*result.measures, *own):
            states = alike.setdefault((each.text, each.source), {})
            states.setdefault(country_name(result.country), []).append(result.indicator)
    return [
        Paragraph("; ".join(f"{e} {listed(states[e])}" for e in states) + f": {text}", source)
        for (text, source), states in alike.items()
    ]


def _missing(nrvs: NrvSet) -> list[str]:
    alike: dict[str, list[str]] = {}
    for result in nrvs.results:
        if result.nrv is None and result.missing and not result.measures:
            gaps = phrases.gaps_in_words(result.missing, nrvs.rulebook)
            what = f"Indicator {result.indicator} lacks {gaps}"
            alike.setdefault(what, []).append(country_name(result.country))
    return [f"{what}: {', '.join(states)}." for what, states in sorted(alike.items())]


def _doubts(results: Iterable[NrvResult]) -> Iterator[Block]:
    used = [result for result in results if not result.missing]
    lines = (line for result in used for line in result.provenance if line.outcome == OVERRIDDEN)
    overrides = dict.fromkeys(Paragraph(line.text, line.source) for line in lines)
    yield from headed("Overridden figures", list(overrides), 1)
    suspects = phrases.suspect_sentences(each for result in used for each in result.suspects)
    yield from headed("Suspect figures", suspects, 1)


def _traces(nrvs: NrvSet) -> Iterator[Block]:
    for result in nrvs.results:
        title = phrases.indicator_title(result.definition, result.yearly)
        yield Heading(f"{country_name(result.country)}. {title}", 2)
        yield Paragraph(
            capitalised(result.status) if result.nrv is None else f"NRV {_rate(result.nrv)}"
        )
        yield Trace(branches_of(result.trace))
        yield yearly_table(result.yearly, result.definition, nrvs.rulebook, full=True)
    yield from readings_relied_on(each for result in nrvs.results for each in result.readings)


def _cst(result: CstResult, rulebook: Rulebook, with_trace: bool) -> Iterator[Block]:
    states = {
        "Pooled": [each.country for each in result.pooled] or ["no state"],
        "Left out for want of data": list(result.left_out),
        "No NRV yet": result.lacking,
        "NRV as supplied": [row.country for row in result.supplied],
    }
    items = [Paragraph(f"{label}: {listed(codes)}.") for label, codes in states.items() if codes]
    items += (Paragraph(each.text, each.source) for each in (*result.measures, *result.remarks))
    for excess in result.excesses:
        above = f"{country_name(excess.country)}'s NRV of {_rate(excess.nrv)} is above the CST."
        items += (Paragraph(above), *(Paragraph(e.text, e.source) for e in excess.measures))
    yield from headed(phrases.indicator_title(result.definition, result.yearly), items, 1)
    if with_trace:
        yield Trace(
            branches_of([*result.trace, *(e for each in result.excesses for e in each.trace)])
        )
        yield yearly_table(result.yearly, result.definition, rulebook, full=True)


def _cst_row(result: CstResult) -> tuple[str, ...]:
    highest = _rate(result.highest_nrv), result.highest_state or ""
    capped = _rate(result.average), _rate(result.cap)
    return result.indicator, _rate(result.cst), *highest, *capped, result.limit, result.status


def _rate(value: Number | None) -> str:
    return "?" if value is None else significant(value, TARGET_DIGITS)
