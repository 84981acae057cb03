"""The full story of a result: the verdict, what must be done, why, and how close it was."""

from collections.abc import Iterable, Mapping, Sequence

from railcst.analysis.comparison.changes import Sensitivity
from railcst.common.messages import Grouped, message, plural_message, rule_text
from railcst.common.words import year_spans
from railcst.render import evidence, phrases
from railcst.render.margin_words import margin_sentences, next_assessment_sentences
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.terminal.page import VERDICT_STYLES, Page
from railcst.render.terminal.readings import (
    other_readings,
    show_overlays,
    show_readings,
    show_readings_that_bear,
)
from railcst.render.wording import labelled
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.figures import YearFigures
from railcst.results.margins import Margins
from railcst.results.trace import Measure, Remark


def show_explanation(
    page: Page,
    assessment: Assessment,
    results: Sequence[CategoryResult],
    sensitivity: Sequence[Sensitivity],
    margins: Mapping[CategoryResult, Margins],
    *,
    with_all_readings: bool = False,
) -> None:
    rulebook = assessment.rulebook
    show_overlays(page, rulebook)
    for result in results:
        if result is not results[0]:
            page.blank()
            page.verbatim("─" * page.width, "dim")
        show_result(page, result)
        if result.indicators:
            page.items(message("How close was it?"), margin_sentences(margins[result]))
            page.items(message("The next assessment"), next_assessment_sentences(margins[result]))
            page.items(message("Other readings"), other_readings(result, sensitivity))
    if with_all_readings:
        show_readings(page, (reading for result in results for reading in result.readings))
    else:
        show_readings_that_bear(page, results, sensitivity)
    page.blank()
    page.say(labelled(phrases.rules_used(rulebook), rule_text(rulebook.title)), style="dim")


def show_result(page: Page, result: CategoryResult) -> None:
    page.heading(phrases.title_of(result))
    verdict = page.language(rule_text(result.verdict)).upper()
    page.say(
        phrases.qualified(verdict, result),
        style=VERDICT_STYLES[result.rulebook.verdicts[result.verdict].colour],
    )
    page.blank()
    if not result.indicators:
        page.say(phrases.why_not_assessed(result))
    show_consequences(page, [*result.measures, *result.remarks])
    for indicator in result.indicators:
        if indicator.earlier_details_needed:
            page.say(phrases.earlier_failure_awaits(indicator), hang="  ")
    if result.missing:
        page.say(phrases.what_is_missing(result))
    for sentence in phrases.suspect_warnings(result.suspects):
        page.say(sentence, style="yellow")
    for indicator in result.indicators:
        _show_indicator(page, indicator, is_one_of_a_pair=len(result.indicators) > 1)
    if pair := pair_outline(result):
        page.heading(message("The category"))
        page.tree(pair)


def show_consequences(page: Page, consequences: Iterable[Measure | Remark]) -> None:
    for each in consequences:
        page.say(each.text, each.source, hang="  ")


def show_series(page: Page, series: Sequence[YearFigures]) -> None:
    page.blank()
    columns = range(1, len(evidence.YEARLY_HEADINGS))
    page.table(evidence.YEARLY_HEADINGS, evidence.yearly_rows(series), numbers=columns)
    page.blank()


def _show_indicator(page: Page, result: IndicatorResult, *, is_one_of_a_pair: bool) -> None:
    page.heading(phrases.indicator_heading(result))
    page.tree(indicator_outline(result))
    if is_one_of_a_pair:
        page.say(
            message("Verdict on this indicator: {verdict}.", verdict=phrases.verdict_of(result))
        )
    show_series(page, result.yearly)
    if inputs := result.poisson_inputs:
        accidents, traffic, latest = inputs
        rests_on = plural_message(
            "The bound rests on {count} accident in {traffic} km in {years}, and on {latest} km "
            "in {year}.",
            "The bound rests on {count} accidents in {traffic} km in {years}, and on {latest} km "
            "in {year}.",
            int(accidents),
            traffic=Grouped(traffic),
            years=year_spans(result.years_compared),
            latest=Grouped(latest),
            year=result.yearly[-1].year,
        )
        page.say(rests_on, hang="  ")
    for sentence in phrases.targets_in_force(result):
        page.say(sentence, hang="  ")
    page.say(phrases.read_from(result), hang="  ", style="dim")
