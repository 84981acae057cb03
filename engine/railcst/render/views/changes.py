"""A result that differs between two rulebooks or two records, and the rule entries that do."""

from collections.abc import Iterator, Sequence
from itertools import chain

from railcst.analysis.comparison.changes import ONLY_THE_VERDICT, Change
from railcst.analysis.comparison.entries import EntryChange
from railcst.common.columns import in_words
from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.render import addresses
from railcst.render.blocks import (
    Block,
    Branch,
    Bullets,
    Heading,
    Paragraph,
    SideBySide,
    Styled,
    Trace,
    Verbatim,
)
from railcst.render.views.trace import indicator_branches, pair_branches
from railcst.render.wording import joined, labelled, listing
from railcst.results.assessment import CategoryResult

BEFORE, AFTER = message("Before"), message("After")
_KINDS = {"added": message("added"), "removed": message("removed"), "changed": message("changed")}
_COLOURS = {"-": "red", "+": "green"}


def change_blocks(
    change: Change, years: Argument = "", *, with_measures: bool = True
) -> Iterator[Block]:
    """`years` stands in place of the year, where the two results are of different years."""
    country, year, category = change.key
    subject = joined((CountryName(country), in_words(category), years or year), ", ")
    title = labelled(subject, from_to(*change.verdicts))
    yield Heading(title, 2, anchor=addresses.change(*change.key))
    items = []
    for each in change.paths_that_differ:
        rule, before, after = each.first_difference
        is_told = each.before == each.after or (each.before, each.after) == change.verdicts
        said = [] if is_told else [from_to(each.before, each.after)]
        if rule != ONLY_THE_VERDICT:
            said.append(
                message(
                    "first differs at {rule}: {outcomes}",
                    rule=rule_text(rule),
                    outcomes=from_to(before, after),
                )
            )
        if said:
            items.append(
                Paragraph(
                    labelled(message("Indicator {name}", name=each.indicator), listing(said, ";"))
                )
            )
    if with_measures:
        for label, measures in zip(
            (message("No longer"), message("Now")), change.measures, strict=True
        ):
            items += (Paragraph(labelled(label, each.text), each.source) for each in measures)
    if items:
        yield Bullets(items)


def two_traces(change: Change, results: Sequence[CategoryResult | None]) -> Iterator[Block]:
    """Of each indicator that takes another path; or else of how their verdicts are combined."""
    sides = [{each.indicator: each for each in side.indicators} if side else {} for side in results]
    for name, _, _, difference in change.paths_that_differ:
        old, new = (indicator_branches(side[name]) if name in side else () for side in sides)
        yield _side_by_side(message("Indicator {name}", name=name), old, new, difference.rule)
    if change.moves_the_verdict and not change.paths_that_differ:
        old, new = (pair_branches(side) if side else () for side in results)
        yield _side_by_side(message("The category"), old, new, ONLY_THE_VERDICT)


def entry_blocks(entries: Sequence[EntryChange]) -> Iterator[Block]:
    for each in entries:
        text = message(
            '{section}: "{name}" is {kind}',
            section=each.section,
            name=each.name,
            kind=_KINDS[each.kind],
        )
        yield Paragraph(text, each.source)
        yield Verbatim([Styled(f"  {sign} {line}", _COLOURS[sign]) for sign, line in each.lines])


def _side_by_side(name: Message, old: Sequence[Branch], new: Sequence[Branch], step: str) -> Block:
    def column(when: Message, own: Sequence[Branch], other: Sequence[Branch]) -> list[Block]:
        # Marked is the step whose outcome first differs, or else the first line that differs.
        at_the_step = (each for each in own if str(each.step).casefold() == step.casefold())
        first = next(chain(at_the_step, (each for each in own if each not in other)), None)
        branches = [each._replace(is_marked=each is first) for each in own]
        return [Heading(labelled(when, name), 3), Trace(branches)]

    return SideBySide([column(BEFORE, old, new), column(AFTER, new, old)])


def from_to(before: str, after: str) -> Message:
    if before == after:
        return message("stays {verdict}", verdict=rule_text(before))
    return joined((rule_text(before), rule_text(after)), " → ")
