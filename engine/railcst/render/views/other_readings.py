"""What the other shipped readings of the law make of one result."""

from collections.abc import Iterator

from railcst.common.messages import Message, message, rule_text
from railcst.render.views.phrases import verdict_of
from railcst.render.views.sensitivity import NO_OTHERS, NOT_TRIED
from railcst.render.wording import in_brackets, labelled, listing
from railcst.results.assessment import CategoryResult
from railcst.results.margins import Margins, OtherReading


def readings_in_brief(margins: Margins) -> list[Message]:
    """Those that change the verdict: one sentence, however many there are."""
    now, matter = margins.result, margins.readings_that_matter
    changing = {e: then for e, then in matter.items() if verdict_of(then) != verdict_of(now)}
    if len(changing) < 2:
        return [_effect(each, now, then) for each, then in changing.items()]
    verdicts = (in_brackets(verdict_of(then), each.name) for each, then in changing.items())
    return [message("Other readings of the law give: {list}.", list=listing(verdicts, ";"))]


def readings_in_full(margins: Margins) -> Iterator[Message]:
    matter = margins.readings_that_matter
    yield from (_effect(each, margins.result, then) for each, then in matter.items())
    if not matter:
        yield message("No other shipped reading that was tried changes this verdict.")
    for each in margins.readings:
        if not each.result or each.lacks_other_states:
            yield labelled(each.name, NO_OTHERS if each.result else NOT_TRIED)


def _effect(reading: OtherReading, now: CategoryResult, then: CategoryResult) -> Message:
    about = {"name": reading.name, "title": rule_text(reading.title)}
    if verdict_of(then) != verdict_of(now):
        return message(
            "Another reading of the law ({name}) gives: {verdict}. {title}.",
            verdict=verdict_of(then),
            **about,
        )
    before = {each.indicator: verdict_of(each) for each in now.indicators}
    changes = (
        message("indicator {name} would be {verdict}", name=e.indicator, verdict=verdict_of(e))
        for e in then.indicators
        if verdict_of(e) != before.get(e.indicator)
    )
    return message(
        "Under another reading of the law ({name}), {changes}, and the category's verdict would "
        "stay. {title}.",
        changes=listing(changes, ";"),
        **about,
    )
