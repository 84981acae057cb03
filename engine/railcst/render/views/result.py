"""One category's result: the verdict, what is due, the steps and the yearly figures."""

from collections.abc import Iterator, Sequence

from railcst.common.messages import Argument, Grouped, Message, message, plural_message, rule_text
from railcst.common.words import year_spans
from railcst.render.blocks import (
    Block,
    Bullets,
    Heading,
    Paragraph,
    Several,
    SideBySide,
    Styled,
    Text,
    Trace,
)
from railcst.render.views import phrases
from railcst.render.views.decision_tree import decision_tree
from railcst.render.views.trace import indicator_branches, pair_branches
from railcst.render.views.yearly import chart_of, yearly_table
from railcst.render.wording import capitalised, full_stop, in_brackets, labelled
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.results.outlook import CategoryOutlook
from railcst.results.trace import Measure, Remark
from railcst.rulebook import names


def verdict_heading(result: CategoryResult, subject: Message) -> Text:
    verdict = Styled(phrases.verdict_of(result), phrases.colour_of(result))
    return Several((capitalised(subject), verdict), ": ")


def result_blocks(
    result: CategoryResult,
    level: int,
    *,
    full: bool,
    with_tree: bool = False,
    to_come: Sequence[CategoryOutlook] = (),
) -> Iterator[Block]:
    """`to_come` has the results of an outlook, which carry the charts on."""
    yield from consequences(result)
    deciding = phrases.deciding_indicator(result)
    for each in result.indicators:
        if full or each is deciding:
            yield from indicator_blocks(
                result, each, level, full=full, with_tree=with_tree, to_come=to_come
            )
    if not full:
        yield from (_in_a_line(result, each) for each in result.indicators if each is not deciding)
    if pair := pair_branches(result):
        if full:
            yield Heading(message("The category"), level)
        yield Trace(pair)


def consequences(result: CategoryResult) -> Iterator[Block]:
    """The state's own measures come first."""
    if not result.indicators:
        yield Paragraph(phrases.why_not_assessed(result))
    measures = sorted(result.measures, key=lambda each: not each.is_the_states)
    said: list[Measure | Remark] = [*measures, *result.remarks]
    items = [Paragraph(each.text, each.source) for each in said]
    if result.missing:
        items.append(Paragraph(phrases.what_is_missing(result)))
    items += (Paragraph(each, kind="warning") for each in phrases.suspect_warnings(result.suspects))
    if items:
        yield Bullets(items)


def indicator_blocks(
    result: CategoryResult,
    each: IndicatorResult,
    level: int,
    *,
    full: bool,
    with_tree: bool = False,
    to_come: Sequence[CategoryOutlook] = (),
) -> Iterator[Block]:
    rulebook = result.rulebook
    yield Heading(phrases.indicator_heading(each), level)
    trace = Trace(indicator_branches(each, full=full))
    yield SideBySide([[decision_tree(rulebook, each)], [trace]]) if with_tree else trace
    if full and result.indicators[1:]:
        verdict = phrases.verdict_of(each)
        yield Paragraph(message("Verdict on this indicator: {verdict}.", verdict=verdict))
    yield yearly_table(each.yearly, each.definition, rulebook, each.target, full=full)
    if full:
        notes = (*_bound_rests_on(each), *phrases.targets_in_force(each), phrases.read_from(each))
        beside = [Paragraph(note, kind="note") for note in notes]
        yield SideBySide([[chart_of(each, rulebook, to_come)], beside])


def _in_a_line(result: CategoryResult, each: IndicatorResult) -> Paragraph:
    verdict: Argument = phrases.verdict_of(each)
    if (share := phrases.share_of_target(each)) is not None:
        name, percent = rule_text(names.MWA), phrases.whole_percent(share)
        verdict = in_brackets(
            verdict, message("{name} {share} of its target", name=name, share=percent)
        )
    line = labelled(message("Indicator {name}", name=each.indicator), verdict)
    return Paragraph(full_stop(line))


def _bound_rests_on(result: IndicatorResult) -> Iterator[Message]:
    if result.poisson_inputs:
        count, before, latest = result.poisson_inputs
        yield plural_message(
            "The bound rests on a count of {count} in {years}, and on traffic of {before} then "
            "and {latest} now.",
            "The bound rests on a count of {count} in {years}, and on traffic of {before} then "
            "and {latest} now.",
            int(count),
            years=year_spans(result.years_compared),
            before=Grouped(before),
            latest=Grouped(latest),
        )
