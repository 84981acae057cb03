"""The safety-targets chapter of a state's annual report, and the outlines of what it must send."""

from collections.abc import Iterator, Sequence

from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.render import evidence, phrases
from railcst.render.blocks import Blank, Block, Heading, Paragraph, Table, Trace
from railcst.render.documents import sections
from railcst.render.documents.estimates import outlook_in_full
from railcst.render.documents.sections import StateYear
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.wording import as_given, capitalised, joined
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.results.outlook import Outlook


def chapter_title(state: StateYear) -> Message:
    return message(
        "{country}: achievement of the safety targets, assessment {year}",
        country=CountryName(state.country),
        year=state.year,
    )


def chapter(state: StateYear, outlook: Outlook | None) -> Iterator[Block]:
    yield Heading(chapter_title(state), 0, starts_a_page=True)
    yield from sections.legal_basis(state)
    yield Heading(message("Summary"))
    yield from _summary(state)
    yield from map(Paragraph, state.not_assessed)
    yield from sections.who_must_do_what(state, with_standing_duties=False)
    yield from sections.reservations(state)
    if state.assessed:
        yield Heading(message("Results by risk category"))
        yield Paragraph(evidence.CHART_YEARS, kind="note")
    for result in state.assessed:
        yield from _category(result, outlook)
    if outlook:
        yield from outlook_in_full(outlook, state.country)
    yield Heading(message("Method"))
    yield Paragraph(phrases.ABBREVIATIONS, kind="note")
    yield from sections.readings_and_imprint(state)
    yield from _outlines(state)


def _summary(state: StateYear) -> Iterator[Block]:
    if state.assessed:
        headings = (
            *(sections.CATEGORY, message("Verdict"), message("Indicator"), message("NRV")),
            *(message("Latest observation"), evidence.SHARE, evidence.MWA),
        )
        rows = [_row(result, each) for result in state.assessed for each in result.indicators]
        yield Table(headings, rows, range(3, len(headings)))


def _row(result: CategoryResult, each: IndicatorResult) -> Sequence[Argument]:
    category = (capitalised(phrases.category_of(result)), phrases.verdict_of(result))
    nrv = each.nrv
    return (
        *(category if each is result.indicators[0] else ("", "")),
        *(each.indicator, as_given(nrv), phrases.number(each.latest)),
        *(phrases.share_of(each.latest, nrv), phrases.number(each.mwa)),
    )


def _category(result: CategoryResult, outlook: Outlook | None) -> Iterator[Block]:
    to_come = outlook.of(result.country, result.category) if outlook else ()
    yield Heading(phrases.heading_of(result), 2)
    yield from sections.finding(result)
    for each in result.indicators:
        yield Heading(phrases.indicator_heading(each), 3)
        yield evidence.with_fan(evidence.chart_of(each), each.indicator, to_come)
        yield _figures(each)
        yield Trace(indicator_outline(each))
        yield Paragraph(joined(phrases.targets_in_force(each)), kind="note")
    yield Trace(pair_outline(result))


def _figures(result: IndicatorResult) -> Table:
    headings = evidence.SHARE_HEADINGS
    return Table(headings, evidence.share_rows(result), range(1, len(headings)))


def _outlines(state: StateYear) -> Iterator[Block]:
    """The findings and figures are filled in. Causes and remedies are the state's to write."""
    with_figures: list[CategoryResult] = []
    for outline in state.rulebook.outlines.values():
        due = {
            result: measures
            for result in state.assessed
            if (measures := [each for each in result.measures if each.is_the_states])
            and result.verdict in outline.after
        }
        if not due:
            continue
        title = message("Outline: {title}", title=capitalised(rule_text(outline.name)))
        yield Heading(title, starts_a_page=True)
        for measure in dict.fromkeys(each for measures in due.values() for each in measures):
            yield Paragraph(measure.text, measure.source)
        yield Heading(message("Findings"), 2)
        for result in due:
            yield Paragraph(phrases.heading_of(result), kind="lead")
            yield from sections.finding(result)
            for each in result.indicators if result not in with_figures else ():
                yield Heading(phrases.indicator_heading(each), 3)
                yield _figures(each)
            with_figures.append(result)
        for part in outline.parts:
            yield Heading(capitalised(rule_text(part)), 2)
            yield Paragraph(Blank(message("to be written by the state")), outline.source)
