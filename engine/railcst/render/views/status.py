"""Where the year's procedure stands: one table of all that is owed."""

from collections.abc import Iterator

from railcst.analysis.needs import notices_final
from railcst.analysis.status import Item, State, Status
from railcst.common.countries import country_name
from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.common.words import year_spans
from railcst.render import addresses
from railcst.render.blocks import (
    Block,
    Cited,
    Document,
    Heading,
    Paragraph,
    Several,
    Styled,
    Table,
    Text,
)
from railcst.render.views import phrases
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.letter import accidents_needed
from railcst.render.wording import joined, labelled, listing
from railcst.results.assessment import CategoryResult
from railcst.results.trace import Remark

_STATES = {
    State.OVERDUE: Styled(message("overdue"), "red"),
    State.TO_SEND: Styled(message("to send"), "yellow"),
    State.AWAITS_FINAL_VERDICT: Styled(message("awaits final verdict"), "blue"),
    State.WAITING: Styled(message("waiting")),
    State.RECEIVED: Styled(message("received"), "green"),
    State.NO_LONGER_DUE: Styled(message("no longer due"), "grey"),
}
_AWAITED = Styled(message("awaited"), "yellow")


def status_view(status: Status) -> Document:
    assessment = status.assessment
    title = message(
        "Assessment {year}: where things stand on {date}",
        year=year_spans(assessment.years),
        date=status.day.isoformat(),
    )
    duties = (each for result in assessment.results for each in result.duties)
    blocks = [
        Heading(title, 0),
        *caveats(assessment),
        *map(Paragraph, _notices(status)),
        *_table(status),
        *dict.fromkeys(Paragraph(each.text, each.source) for each in duties if each.deadline),
    ]
    return Document(title, blocks, marks(assessment))


def _notices(status: Status) -> Iterator[Message]:
    notices = notices_final(status.assessment)
    if not notices:
        yield phrases.NOTHING_ASSESSED
        return
    if not status.assessment.rulebook.proposals:  # Under one, no notice can go.
        yield message(
            "Notices that are final and can go: {final} of {total}.",
            final=sum(notices.values()),
            total=len(notices),
        )
    if unsettled := {CountryName(code) for (code, _), is_final in notices.items() if not is_final}:
        yield message("Not yet final: {states}.", states=listing(sorted(unsettled, key=str)))


def _table(status: Status) -> Iterator[Block]:
    assessment, categories = status.assessment, list(status.assessment.rulebook.categories)

    def place(result: CategoryResult) -> tuple[str, int, int]:
        return country_name(result.country), result.year, categories.index(result.definition.name)

    rows = []
    doubts: dict[Remark, dict[Argument, None]] = {}
    for result, what, state in sorted(_lines(status), key=lambda line: place(line[0])):
        name = CountryName(result.country)
        whose = name if assessment.years == (result.year,) else joined((name, result.year))
        category = Styled(phrases.category_of(result), link=addresses.result(*result.key))
        rows.append((whose, category, what, state))
        for each in result.reservations:
            doubts.setdefault(each, {})[name] = None
    headings = (phrases.STATE, phrases.CATEGORY, message("What"), message("Status"))
    if rows:
        yield Table(headings, rows, prose=(1, 2, 3))
    else:
        yield Paragraph(message("No measure is due so far, and nothing is awaited."))
    for each, states in doubts.items():
        yield Paragraph(labelled(listing(states), each.text), each.source, "note")


def _lines(status: Status) -> Iterator[tuple[CategoryResult, Text, Text]]:
    for needs in status.needs.values():
        for result in needs.results:
            if result.details_needed:
                yield result, accidents_needed(result), _AWAITED
            if gaps := needs.gaps(result):
                yield result, phrases.gaps_in_words(gaps, result.rulebook), _AWAITED
    for item in status.items:
        # Until it has a date, a request for details would only repeat the line that awaits them.
        if item.sent or item.due or not item.asks_for_details:
            what = Several((rule_text(item.name), " (", Cited(item.source), ")"), "")
            if item.measure and not item.measure.is_the_states:
                what = Several((rule_text(item.measure.who), what), ": ")
            yield item.result, what, _standing(item)


def _standing(item: Item) -> Text:
    """Its state, with the dates that bear on it."""
    if item.state is State.RECEIVED:
        return Several((_STATES[item.state], str(item.received)))
    sent = [message("sent {date}", date=str(item.sent))] if item.sent else []
    due = [message("due {date}", date=str(item.due))] if item.due else []
    return Several((_STATES[item.state], *sent, *due), ", ")
