"""Why a state got its verdicts, and what would change them."""

from collections.abc import Iterator, Mapping, Sequence

from railcst.common.messages import CountryName, Option, message, plural_message, rule_text
from railcst.render import addresses
from railcst.render.blocks import Block, Document, Heading, Paragraph, Styled, Table, Text
from railcst.render.views import phrases
from railcst.render.views.caveats import caveats, marks, reservations
from railcst.render.views.imprint import abbreviations, readings_relied_on
from railcst.render.views.margins import margins_in_brief, margins_in_full
from railcst.render.views.overview import grouped_by
from railcst.render.views.result import result_blocks, verdict_heading
from railcst.render.views.why import why_links
from railcst.render.wording import as_given, capitalised, full_stop, joined, labelled
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.margins import Margins
from railcst.rulebook import names
from railcst.rulebook.overlays import entries_of


def is_told_at_length(result: CategoryResult, *, is_alone: bool, full: bool) -> bool:
    """Otherwise one line of the state's table says enough."""
    return is_alone or bool(result.measures or (result.indicators and (full or not result.is_for)))


def explanation(
    assessment: Assessment,
    results: Sequence[CategoryResult],
    margins: Mapping[CategoryResult, Margins],
    *,
    full: bool,
    all_readings: bool = False,
) -> Document:
    """`margins` has each result that is told at length."""
    blocks: list[Block] = []
    for (country, year), own in grouped_by(results, lambda each: each.key[:2]).items():
        is_alone = len(own) == 1
        subject = joined((CountryName(country), phrases.assessment_of(*own)), ", ")
        title = verdict_heading(own[0], phrases.subject_and_year(own[0])) if is_alone else subject
        indicators = [each.indicator for result in own for each in result.indicators]
        blocks += [
            Heading(title, 0, anchor=addresses.state(country, year)),
            *caveats(assessment, country, indicators=indicators),
            *reservations(own),
            *([] if is_alone else state_table(own)),
        ]
        for result in filter(margins.__contains__, own):
            if not is_alone:
                heading = verdict_heading(result, phrases.category_of(result))
                blocks.append(Heading(heading, anchor=addresses.result(*result.key)))
            blocks += _at_length(result, margins[result], 1 if is_alone else 2, full=full)
    blocks += _readings(results, margins, full=full, in_all=all_readings)
    blocks += _closing(assessment, results, full=full)
    first = results[0]
    name = phrases.subject_of(first) if not results[1:] else CountryName(first.country)
    return Document(joined((name, first.year), ", "), blocks, marks(assessment))


def state_table(results: Sequence[CategoryResult]) -> Iterator[Block]:
    """A line for each category, with the indicator that decided it."""

    def row(result: CategoryResult) -> Sequence[Text]:
        name = capitalised(phrases.category_of(result))
        verdict = Styled(phrases.verdict_of(result), phrases.colour_of(result))
        head = Styled(name, link=addresses.result(*result.key)), verdict
        if not (each := phrases.deciding_indicator(result)):
            return *head, "", "", "", ""
        shares = (phrases.share_of(value, each.target) for value in (each.latest, each.mwa))
        return *head, each.indicator, as_given(each.target), *shares

    rulebook = results[0].rulebook
    headings = (
        *(phrases.CATEGORY, phrases.VERDICT, message("Indicator"), message("Target")),
        *(capitalised(rulebook.label_of(names.LATEST)), rule_text(names.MWA)),
    )
    yield Table(headings, list(map(row, results)), numbers=(3, 4, 5), prose=(1,))
    yield Paragraph(message("The percentages are shares of the target."), kind="note")
    told = {each for result in results if not result.is_for for each in result.remarks}
    alike = grouped_by(results, lambda result: tuple(e for e in result.remarks if e not in told))
    for remarks, own in alike.items():
        categories = capitalised(joined(map(phrases.category_of, own), ", "))
        yield from (Paragraph(labelled(categories, each.text), each.source) for each in remarks)


def _at_length(result: CategoryResult, margins: Margins, level: int, full: bool) -> Iterator[Block]:
    yield from result_blocks(result, level, full=full, with_tree=full)
    yield from margins_in_full(margins, level) if full else margins_in_brief(margins, level)
    if full and result.indicators:
        yield from why_links(result)


def _readings(
    results: Sequence[CategoryResult],
    margins: Mapping[CategoryResult, Margins],
    *,
    full: bool,
    in_all: bool,
) -> Iterator[Block]:
    """Those on an entry that was replaced by choice, or whose replacement would change a result."""
    if not (full or in_all):
        return
    chosen = entries_of(layer for layer in results[0].rulebook.layers if layer.is_reading)
    disputed = chosen.union(*(each.disputed for each in margins.values()))
    relied_on = dict.fromkeys(reading for result in results for reading in result.readings)
    bearing = [reading for reading in relied_on if in_all or reading.rule in disputed]
    yield from readings_relied_on(bearing, 1)
    if count := len(relied_on) - len(bearing):
        more = plural_message(
            "{count} more point of the law is open to dispute: see {option}.",
            "{count} more points of the law are open to dispute: see {option}.",
            count,
            option=Option("all_readings"),
        )
        yield Paragraph(more, kind="closing")


def _closing(
    assessment: Assessment, results: Sequence[CategoryResult], *, full: bool
) -> Iterator[Block]:
    rulebook = assessment.rulebook
    if full:
        rules = labelled(phrases.rules_used(rulebook), rule_text(rulebook.title))
        yield Paragraph(full_stop(rules), kind="closing")
        yield Paragraph(abbreviations(rulebook, results), kind="note")
    else:
        more = message("{full} gives every detail.", full=Option("full"))
        yield Paragraph(joined((phrases.rules_used(rulebook), more), ". "), kind="closing")
