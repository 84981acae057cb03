"""What was found for one category, for a reader who will not read its whole trace."""

from collections.abc import Iterable, Iterator

from railcst.common.messages import Grouped, Message, message, plural_message
from railcst.common.unknown import Unknown
from railcst.common.words import quoted
from railcst.render.blocks import Block, Bullets, Paragraph, Several, Trace
from railcst.render.outline import outline
from railcst.render.phrases import heading_of, indicator_title, what_is_missing
from railcst.render.wording import capitalised, in_brackets, listing
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.results.trace import TraceLine


def findings(result: CategoryResult) -> Iterator[Block]:
    """The comparisons that fired, step by step, and what the rules remark on them."""
    yield Paragraph(heading_of(result), kind="lead")
    yield from map(Paragraph, _latest_count(result))
    for each in result.indicators:
        yield Paragraph(message("{line}.", line=indicator_title(each.definition)))
        yield Bullets([*step_lines(each.steps_trace), *_accidents_left_out(each)])
    yield from (Paragraph(remark.text, remark.source) for remark in result.remarks)
    if not (result.is_against or result.remarks):  # Nothing else says why a measure is due.
        owed = {each.rule for each in result.owed}
        yield Trace(outline(line for line in result.trace if line.rule in owed))
    if result.missing and not result.is_for:
        yield Paragraph(what_is_missing(result))


def step_lines(trace: Iterable[TraceLine]) -> list[Paragraph]:
    steps = (each for each in outline(trace) if each.outcome)
    return [Paragraph(Several((each.lead, each.text)), each.source) for each in steps]


def _accidents_left_out(result: IndicatorResult) -> Iterator[Message]:
    if accidents := result.accidents_excluded:
        yield plural_message(
            "The accident left out is {names}.",
            "The accidents left out are {names}.",
            len(accidents),
            names=listing(in_brackets(quoted(each.name), each.year) for each in accidents),
        )


def _latest_count(result: CategoryResult) -> Iterator[Message]:
    category, latest = result.definition, result.indicators[0].yearly[-1]
    killed, injured = latest.killed, latest.seriously_injured
    if isinstance(killed, Unknown) or isinstance(injured, Unknown):
        return
    if category.counts_persons and category.killed and category.seriously_injured:
        yield message(
            "In {year}: {killed} killed and {injured} seriously injured.",
            year=latest.year,
            killed=Grouped(killed),
            injured=Grouped(injured),
        )
    elif not category.counts_persons:
        yield message(
            "{events} in {year}: {count}.",
            events=capitalised(category.counted),
            year=latest.year,
            count=Grouped(killed),
        )
