"""The letter that tells a state the outcome of its assessment. No estimate ever enters it."""

from collections.abc import Iterator

from railcst.common.columns import in_words, killed, seriously_injured
from railcst.common.messages import CountryName, Message, message, rule_text
from railcst.common.words import year_spans
from railcst.render import evidence, phrases, summary
from railcst.render.blocks import (
    Blank,
    Block,
    Fields,
    Heading,
    Paragraph,
    Table,
    Trace,
)
from railcst.render.documents import sections
from railcst.render.documents.sections import StateYear
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.wording import capitalised


def notice_title(state: StateYear) -> Message:
    return message(
        "{country}: outcome of the {year} assessment of railway safety targets",
        country=CountryName(state.country),
        year=state.year,
    )


def letter(state: StateYear, date: str = "") -> Iterator[Block]:
    yield Fields(
        (
            (message("From"), Blank(message("sending authority"))),
            (message("To"), CountryName(state.country)),
            ("", Blank(message("name and address of the receiving authority"))),
            (message("Reference"), Blank(message("reference number"))),
            (message("Date"), date or Blank(message("date of the letter"))),
        )
    )
    yield Heading(notice_title(state), 0)
    yield Paragraph(message("Dear Sir or Madam,"))
    yield from sections.legal_basis(state)
    yield Heading(message("Findings"))
    for result in sorted(state.assessed, key=summary.is_acceptable):
        yield Paragraph(phrases.heading_of(result), kind="lead")
        yield from sections.finding(result)
    yield from map(Paragraph, state.not_assessed)
    yield from sections.who_must_do_what(state, with_standing_duties=True)
    yield from _request_for_details(state)
    yield from sections.reservations(state)
    yield Paragraph(phrases.ABBREVIATIONS, kind="note")
    yield Paragraph(message("Yours faithfully,"), kind="closing")
    yield Paragraph(Blank(message("name, position and signature of the signatory")))


def annex(state: StateYear) -> Iterator[Block]:
    if state.assessed:
        yield Heading(message("Annex: how each verdict was reached"), starts_a_page=True)
    for result in state.assessed:
        yield Heading(phrases.heading_of(result), 2)
        for each in result.indicators:
            yield Heading(phrases.indicator_heading(each), 3)
            yield Trace(indicator_outline(each))
            rows = evidence.yearly_rows(each.yearly)
            yield Table(evidence.YEARLY_HEADINGS, rows, range(1, len(evidence.YEARLY_HEADINGS)))
            yield from (Paragraph(text, kind="note") for text in phrases.targets_in_force(each))
        yield Trace(pair_outline(result))
    yield from sections.readings_and_imprint(state)


def _request_for_details(state: StateYear) -> Iterator[Block]:
    rows = dict.fromkeys(
        (
            capitalised(phrases.category_of(result)),
            year_spans(years),
            *("", ""),
            rule_text(persons),
            *("", ""),
        )
        for result in state.results
        for each in result.indicators
        if each.details_awaited
        for years in (*each.details_needed, *each.earlier_details_needed)
        for persons in map(_persons_counted, each.columns_needed)
    )
    if not rows:
        return
    yield Heading(message("Request for accident details"))
    yield Paragraph(
        message(
            "Please enter the most severe single accident of each period below. If there "
            "was none, enter zeros. The details may change the verdict."
        )
    )
    what = (sections.CATEGORY, message("Period"), message("Date"), message("Accident"))
    who = (message("Persons"), evidence.KILLED, evidence.INJURED)
    yield Table((*what, *who), list(rows))


def _persons_counted(column: str) -> str:
    return in_words(column.removesuffix(killed("")).removesuffix(seriously_injured("")))
