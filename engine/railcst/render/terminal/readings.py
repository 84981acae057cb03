"""What the other shipped readings would change, and so which disputes over wording matter."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.analysis.comparison.changes import Change, Sensitivity
from railcst.common.messages import Message, message, plural_message, rule_text
from railcst.render import phrases
from railcst.render.terminal.page import Page
from railcst.render.wording import capitalised, joined, labelled, listing
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.trace import Reading
from railcst.rulebook.overlays import entries_of
from railcst.rulebook.rulebook import Rulebook

_NOT_TRIED = message("Not tried, as it would replace an entry that these rules have changed.")
_NO_OTHERS = message("Not truly tried, as it reads other states and the case lacks most of them.")


def show_overlays(page: Page, rulebook: Rulebook) -> None:
    for sentence in phrases.overlays_chosen(rulebook):
        page.say(sentence, style="yellow")


def show_readings(page: Page, readings: Iterable[Reading]) -> None:
    for number, reading in enumerate(dict.fromkeys(readings)):
        if not number:
            page.heading(phrases.READINGS)
        page.say(reading.text, reading.source, indent="- ")


def show_readings_that_bear(
    page: Page, results: Sequence[CategoryResult], sensitivity: Sequence[Sensitivity]
) -> None:
    """Those on an entry that was replaced by choice, or whose replacement would change a result."""
    disputed = (e.entries for e in sensitivity if any(_effect_on(result, e) for result in results))
    chosen = (layer for layer in results[0].rulebook.layers if layer.is_reading)
    entries = entries_of(chosen).union(*disputed)
    relied_on = dict.fromkeys(reading for result in results for reading in result.readings)
    bearing = [reading for reading in relied_on if reading.rule in entries]
    show_readings(page, bearing)
    if count := len(relied_on) - len(bearing):
        more = plural_message(
            "{count} more point of the law is open to dispute. --all-readings shows it.",
            "{count} more points of the law are open to dispute. --all-readings shows them.",
            count,
        )
        page.blank()
        page.say(more, style="dim")


def other_readings(result: CategoryResult, sensitivity: Sequence[Sensitivity]) -> list[Message]:
    sentences = [
        message(
            "Under {reading}, {effect}. {title}.",
            reading=other.reading,
            effect=effect,
            title=rule_text(other.title),
        )
        for other in sensitivity
        if (effect := _effect_on(result, other))
    ]
    untried = [labelled(each.reading, _NOT_TRIED) for each in sensitivity if not each.is_tried]
    untried += [labelled(e.reading, _NO_OTHERS) for e in sensitivity if e.lacks_other_states]
    if sentences:
        return [*sentences, *untried]
    if untried:
        return [message("No other shipped reading tried changes this verdict."), *untried]
    return [message("No other shipped reading changes this verdict.")]


def show_sensitivity(page: Page, assessment: Assessment, readings: Sequence[Sensitivity]) -> None:
    page.heading(message("Under each other shipped reading"))
    for other in readings:
        page.blank()
        page.say(
            message("{line}.", line=labelled(other.reading, rule_text(other.title))), style="bold"
        )
        page.say(_tally(assessment, other.changes) if other.is_tried else _NOT_TRIED)
        if other.lacks_other_states:
            page.say(_NO_OTHERS)
        for change in other.changes:
            before, after = change.before, change.after
            if before and after and (change.indicators or change.moves_the_verdict):
                subject = joined((phrases.subject_of(before), before.year), ", ")
                page.say(labelled(subject, _moved(before, after)), hang="    ")
                for sentence in _first_differences(change):
                    page.say(sentence, indent="  ", hang="    ")


def _tally(assessment: Assessment, changes: Sequence[Change]) -> Message:
    return message(
        "Indicator verdicts that change: {changed} of {total}. Category verdicts: {categories}.",
        changed=sum(len(change.indicators) for change in changes),
        total=sum(len(result.indicators) for result in assessment.results),
        categories=sum(change.moves_the_verdict for change in changes),
    )


def _moved(before: CategoryResult, after: CategoryResult) -> Message:
    old, new = phrases.verdict_of(before), phrases.verdict_of(after)
    return message("stays {verdict}", verdict=old) if old == new else joined((old, new), " → ")


def _first_differences(change: Change) -> Iterator[Message]:
    for each in change.paths_that_differ:
        rule, old, new = map(rule_text, each.first_difference)
        yield message(
            "Indicator {name} first differs at {rule}: {change}",
            name=each.indicator,
            rule=rule,
            change=joined((old, new), " → "),
        )
    if not change.moves_the_verdict:
        yield capitalised(listing(map(_would_be, _moved_indicators(change)), ";"))


def _effect_on(result: CategoryResult, other: Sensitivity) -> Message | None:
    for change in other.changes:
        if change.key != result.key or not change.after:
            continue
        if change.moves_the_verdict:
            verdict = phrases.verdict_of(change.after)
            return message("the verdict would be {verdict}", verdict=verdict)
        if moved := _moved_indicators(change):
            changes = listing(map(_would_be, moved), ";")
            return message("{changes}, and the category's verdict would stay", changes=changes)
    return None


def _moved_indicators(change: Change) -> list[IndicatorResult]:
    names = {each.indicator for each in change.indicators}
    return [e for e in change.after.indicators if e.indicator in names] if change.after else []


def _would_be(result: IndicatorResult) -> Message:
    verdict = phrases.verdict_of(result)
    return message("indicator {name} would be {verdict}", name=result.indicator, verdict=verdict)
