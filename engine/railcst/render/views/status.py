"""Where the year's procedure stands: one table of all that is owed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railcst.analysis.needs import notices_final
from railcst.analysis.status import Item, State, Status
from railcst.common.countries import country_name
from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.common.words import year_spans
from railcst.render import addresses, phrases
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
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.request import accidents_needed
from railcst.render.wording import joined, labelled, listing
from railcst.results.assessment import CategoryResult

_STATES = {
    State.OVERDUE: Styled(message("overdue"), "red"),
    State.TO_SEND: Styled(message("to send"), "yellow"),
    State.AWAITS_FINAL_VERDICT: Styled(message("awaits final verdict"), "blue"),
    State.WAITING: Styled(message("waiting")),
    State.RECEIVED: Styled(message("received"), "green"),
    State.NO_LONGER_DUE: Styled(message("no longer due"), "grey"),
}
_AWAITED = Styled(message("awaited"), "yellow")


class _Line(NamedTuple):
    result: CategoryResult
    what: Text
    state: Styled
    item: Item | None = None


def status_view(status: Status) -> Document:
    assessment = status.assessment
    title = message(
        "Assessment {year}: where things stand on {date}",
        year=year_spans(assessment.years),
        date=status.day.isoformat(),
    )
    blocks = [
        Heading(title, 0),
        *caveats(assessment),
        *map(Paragraph, _notices(status)),
        *_table(status),
        *_standing_duties(status),
    ]
    return Document(title, blocks, marks(assessment))


def _notices(status: Status) -> Iterator[Message]:
    notices = notices_final(status.assessment)
    if not notices:
        yield message("Nothing was assessed, because no NRV applies.")
        return
    yield message(
        "Notices that are final and can go: {final} of {total}.",
        final=sum(notices.values()),
        total=len(notices),
    )
    several_years = len(status.assessment.years) > 1
    if unsettled := [
        joined((CountryName(country), year)) if several_years else CountryName(country)
        for (country, year), is_final in notices.items()
        if not is_final
    ]:
        yield message("Not yet final: {states}.", states=listing(sorted(unsettled, key=str)))


def _table(status: Status) -> Iterator[Block]:
    categories = list(status.assessment.rulebook.categories.values())

    def place(line: _Line) -> tuple[str, int, int]:
        result = line.result
        return country_name(result.country), result.year, categories.index(result.definition)

    lines = sorted(_lines(status), key=place)
    if not lines:
        yield Paragraph(message("No measure is due so far, and nothing is awaited."))
        return
    headings = (phrases.STATE, phrases.CATEGORY, message("What"), message("Status"))
    rows = [(*_subject(line.result, status), line.what, _standing(line)) for line in lines]
    yield Table(headings, rows, prose=(1, 2, 3))
    doubts: dict[tuple[str, str], list[Argument]] = {}
    for line in lines:
        for each in line.result.reservations:
            doubts.setdefault((each.text, each.source), []).append(CountryName(line.result.country))
    for (text, source), states in doubts.items():
        yield Paragraph(labelled(listing(dict.fromkeys(states)), text), source, "note")


def _standing(line: _Line) -> Text:
    """The state, with the dates that bear on it."""
    if not (item := line.item):
        return line.state
    if item.state is State.RECEIVED and line.state is not _AWAITED:
        return Several((line.state, str(item.received)))
    dates = [
        *([message("sent {date}", date=str(item.sent))] if item.sent else []),
        *([message("due {date}", date=str(item.due))] if item.due else []),
    ]
    return Several((line.state, joined(dates, ", ")), ": ") if dates else line.state


def _subject(result: CategoryResult, status: Status) -> Sequence[Text]:
    state: Argument = CountryName(result.country)
    if status.assessment.years != (result.year,):
        state = joined((state, result.year))
    return state, Styled(phrases.category_of(result), link=addresses.result(*result.key))


def _lines(status: Status) -> Iterator[_Line]:
    """The measure that asks for accident details shares the line of those details."""
    asking = {item.result: item for item in status.items if _asks_for_details(item)}
    for needs in status.needs:
        for result, figures in needs.results.items():
            if result.details_needed:
                item = asking.pop(result, None)
                state = _STATES[item.state] if item and item.state is State.OVERDUE else _AWAITED
                yield _Line(result, accidents_needed(result), state, item)
            if gaps := [each.gap for each in figures]:
                yield _Line(result, phrases.gaps_in_words(gaps, result.rulebook), _AWAITED)
    for item in status.items:
        if not _asks_for_details(item) or item in asking.values():
            what = Several((rule_text(item.name), " (", Cited(item.source), ")"), "")
            if item.measure and not item.measure.is_the_states:
                what = Several((rule_text(item.measure.who), what), ": ")
            yield _Line(item.result, what, _STATES[item.state], item)


def _asks_for_details(item: Item) -> bool:
    measure = item.measure
    if not measure or measure.may_be_the_states or measure.is_conditional:
        return False
    return any(each.source == item.source for each in item.result.details_needed)


def _standing_duties(status: Status) -> Iterator[Block]:
    """Only those with a date."""
    duties = (each for result in status.assessment.results for each in result.duties)
    for text, source in dict.fromkeys((e.text, e.source) for e in duties if e.deadline):
        yield Paragraph(text, source)
