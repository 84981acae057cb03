"""The full story of a result: the verdict, what must be done, why, and how close it was."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.analysis.comparison import Sensitivity, verdict_in_full
from railcst.analysis.margins import accident_margins, margins_of
from railcst.assessment.duties import Duty, Remark
from railcst.assessment.results import Assessment, CategoryResult, IndicatorResult
from railcst.assessment.series import Series
from railcst.common.numbers import grouped
from railcst.common.unknown import describe_gaps
from railcst.common.words import year_spans
from railcst.logic.wording import Reading
from railcst.render import phrases
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.terminal.page import STYLES, Page


def show_explanation(
    page: Page,
    assessment: Assessment,
    results: Sequence[CategoryResult],
    sensitivity: Sequence[Sensitivity],
) -> None:
    for result in results:
        if result is not results[0]:
            page.blank()
            page.verbatim("─" * page.width, "dim")
        show_result(page, result)
        if result.indicators:
            page.items("How close was it?", _how_close(result))
            page.items("Other readings", _other_readings(result, sensitivity))
    show_readings(page, (reading for result in results for reading in result.readings))
    page.blank()
    page.say(f"{phrases.rules_used(assessment.rulebook)}: {assessment.rulebook.title}", style="dim")


def show_result(page: Page, result: CategoryResult) -> None:
    page.heading(phrases.title_of(result))
    verdict = result.verdict.upper() + (", provisional" if result.provisional else "")
    page.say(verdict, style=STYLES[result.verdict])
    page.blank()
    if not result.indicators:
        page.say(phrases.why_not_assessed(result))
    show_consequences(page, [*result.measures, *result.remarks])
    if result.missing:
        page.say(f"Missing: {describe_gaps(result.missing)}.")
    for sentence in phrases.suspect_sentences(result.suspects):
        page.say(f"Suspect figure. {sentence}", style="yellow")
    for indicator in result.indicators:
        _show_indicator(page, indicator, is_one_of_a_pair=len(result.indicators) > 1)
    if pair := pair_outline(result):
        page.heading("The category")
        page.tree(pair)


def show_consequences(page: Page, consequences: Iterable[Duty | Remark]) -> None:
    for each in consequences:
        page.say(each.text, each.source, hang="  ")


def show_series(page: Page, series: Series) -> None:
    page.blank()
    columns = range(1, len(phrases.YEARLY_HEADINGS))
    page.table(phrases.YEARLY_HEADINGS, phrases.yearly_rows(series), numbers=columns)
    page.blank()


def show_readings(page: Page, readings: Iterable[Reading]) -> None:
    for number, reading in enumerate(dict.fromkeys(readings)):
        if not number:
            page.heading("Readings relied on, where the law leaves a point open")
        page.say(reading.text, reading.source, indent="- ")


def _show_indicator(page: Page, result: IndicatorResult, *, is_one_of_a_pair: bool) -> None:
    page.heading(phrases.indicator_heading(result))
    page.tree(indicator_outline(result))
    if is_one_of_a_pair:
        page.say(f"Verdict on this indicator: {verdict_in_full(result)}.")
    show_series(page, result.facts.series)
    if inputs := result.poisson_inputs:
        law, (accidents, traffic, latest) = result.facts.law, map(grouped, inputs)
        page.say(
            f"The bound rests on {accidents} accidents in {traffic} km in "
            f"{year_spans(law.window[:-1])}, and on {latest} km in {law.window[-1]}.",
            hang="  ",
        )
    for sentence in phrases.targets_in_force(result):
        page.say(sentence, hang="  ")
    page.say(f"Read from {phrases.cells_behind(result)}.", hang="  ", style="dim")


def _how_close(result: CategoryResult) -> Iterator[str]:
    yield from map(phrases.margin_sentence, margins_of(result))
    yield from map(phrases.accident_sentence, accident_margins(result))


def _other_readings(result: CategoryResult, sensitivity: Sequence[Sensitivity]) -> list[str]:
    sentences = []
    for reading in sensitivity:
        for change in (each for each in reading.changes if each.key == result.key):
            before, after = change.verdicts
            moved = [
                f"indicator {each.indicator} would be {each.after}" for each in change.indicators
            ]
            effect = f"the verdict would be {after}" if before != after else "; ".join(moved)
            stays = "" if before != after else ", and the category's verdict would stay"
            if effect:
                sentences.append(f"Under {reading.reading}, {effect}{stays}. {reading.title}.")
    untried = [each.reading for each in sensitivity if not each.is_tried]
    sentences = sentences or [
        f"No other shipped reading {'tried ' if untried else ''}changes this verdict."
    ]
    return [*sentences, *(f"{name}: {phrases.NOT_TRIED}" for name in untried)]
