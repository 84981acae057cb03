"""The full story of a result: the verdict, what must be done, why, and how close it was."""

from collections.abc import Iterable, Mapping, Sequence

from railcst.analysis.comparison import Sensitivity
from railcst.common.messages import Grouped, Message, message, plural_message, rule_text
from railcst.common.words import year_spans
from railcst.render import evidence, interim, phrases
from railcst.render.margin_words import margin_sentences, next_assessment_sentences
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.terminal.page import VERDICT_STYLES, Page
from railcst.render.wording import labelled, listing
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.figures import YearFigures
from railcst.results.margins import Margins
from railcst.results.trace import Measure, Reading, Remark
from railcst.rulebook.finding import find_reading
from railcst.rulebook.layers import Layer
from railcst.rulebook.rulebook import Rulebook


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
        show_result(page, result, rulebook)
        if result.indicators:
            page.items(message("How close was it?"), margin_sentences(margins[result]))
            page.items(message("The next assessment"), next_assessment_sentences(margins[result]))
            page.items(message("Other readings"), _other_readings(result, sensitivity))
    relied_on = dict.fromkeys(reading for result in results for reading in result.readings)
    bearing = {each for result in results for each in _readings_that_bear(result, sensitivity)}
    chosen = {name for layer in rulebook.layers if layer.is_reading for name in _entries(layer)}
    shown = [r for r in relied_on if with_all_readings or r in bearing or r.rule in chosen]
    show_readings(page, shown)
    page.blank()
    if count := len(relied_on) - len(shown):
        page.say(
            plural_message(
                "{count} more point of the law is open to dispute. --all-readings shows it.",
                "{count} more points of the law are open to dispute. --all-readings shows them.",
                count,
            ),
            style="dim",
        )
    page.say(labelled(phrases.rules_used(rulebook), rule_text(rulebook.title)), style="dim")


def show_overlays(page: Page, rulebook: Rulebook) -> None:
    for sentence in phrases.overlays_chosen(rulebook):
        page.say(sentence, style="yellow")


def show_result(page: Page, result: CategoryResult, rulebook: Rulebook) -> None:
    page.heading(phrases.title_of(result))
    verdict = page.language(rule_text(result.verdict)).upper()
    page.say(
        phrases.qualified(verdict, result),
        style=VERDICT_STYLES[interim.verdicts(rulebook)[result.verdict].colour],
    )
    page.blank()
    if not result.indicators:
        page.say(phrases.why_not_assessed(result, rulebook))
    show_consequences(page, [*result.measures, *result.remarks])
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
    page.table(
        evidence.YEARLY_HEADINGS, evidence.yearly_rows(interim.yearly(series)), numbers=columns
    )
    page.blank()


def show_readings(page: Page, readings: Iterable[Reading]) -> None:
    for number, reading in enumerate(dict.fromkeys(readings)):
        if not number:
            page.heading(phrases.READINGS)
        page.say(reading.text, reading.source, indent="- ")


def _show_indicator(page: Page, result: IndicatorResult, *, is_one_of_a_pair: bool) -> None:
    page.heading(phrases.indicator_heading(result))
    page.tree(indicator_outline(result))
    if is_one_of_a_pair:
        page.say(
            message("Verdict on this indicator: {verdict}.", verdict=phrases.verdict_of(result))
        )
    show_series(page, result.yearly)
    if inputs := result.poisson_inputs:
        *others, last = (each.year for each in interim.view(result).yearly)
        accidents, traffic, latest = inputs
        rests_on = plural_message(
            "The bound rests on {count} accident in {traffic} km in {years}, and on {latest} km "
            "in {year}.",
            "The bound rests on {count} accidents in {traffic} km in {years}, and on {latest} km "
            "in {year}.",
            int(accidents),
            traffic=Grouped(traffic),
            years=year_spans(others),
            latest=Grouped(latest),
            year=last,
        )
        page.say(rests_on, hang="  ")
    for sentence in phrases.targets_in_force(result):
        page.say(sentence, hang="  ")
    page.say(phrases.read_from(interim.view(result).rows), hang="  ", style="dim")


def _other_readings(result: CategoryResult, sensitivity: Sequence[Sensitivity]) -> list[Message]:
    sentences = [
        message(
            "Under {reading}, {effect}. {title}.",
            reading=reading.reading,
            effect=effect,
            title=rule_text(reading.title),
        )
        for reading in sensitivity
        if (effect := _effect_on(result, reading))
    ]
    untried = [labelled(e.reading, phrases.NOT_TRIED) for e in sensitivity if not e.is_tried]
    if sentences:
        return [*sentences, *untried]
    if untried:
        return [message("No other shipped reading tried changes this verdict."), *untried]
    return [message("No other shipped reading changes this verdict.")]


def _effect_on(result: CategoryResult, reading: Sensitivity) -> Message | None:
    for change in reading.changes:
        if change.key != result.key or not (after := change.after):
            continue
        if change.moves_the_verdict:
            return message("the verdict would be {verdict}", verdict=phrases.verdict_of(after))
        moved = [
            message(
                "indicator {name} would be {verdict}",
                name=each.indicator,
                verdict=phrases.verdict_of(each),
            )
            for each in after.indicators
            if each.indicator in (other.indicator for other in change.indicators)
        ]
        if moved:
            return message(
                "{changes}, and the category's verdict would stay", changes=listing(moved, ";")
            )
    return None


def _readings_that_bear(result: CategoryResult, sensitivity: Sequence[Sensitivity]) -> set[Reading]:
    """Those on an entry that another shipped reading replaces, to another effect on this result."""
    disputed = {
        name
        for reading in sensitivity
        if _effect_on(result, reading)
        for name in _entries(find_reading(reading.reading))
    }
    return {reading for reading in result.readings if reading.rule in disputed}


def _entries(overlay: Layer) -> set[str]:
    sections = (section for document in overlay.parsed[0] for section in document.values())
    return {str(name) for section in sections if isinstance(section, dict) for name in section}
