"""A result that differs between two rulebooks or two records, and the rule entries that do."""

from collections.abc import Iterator, Sequence

from railcst.analysis.comparison.changes import ONLY_THE_VERDICT, Change
from railcst.analysis.comparison.entries import EntryChange
from railcst.common.columns import in_words
from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.render import addresses
from railcst.render.blocks import Block, Bullets, Heading, Paragraph, Styled, Verbatim
from railcst.render.wording import joined, labelled, listing

_KINDS = {"added": message("added"), "removed": message("removed"), "changed": message("changed")}
_COLOURS = {"-": "red", "+": "green"}


def change_blocks(
    change: Change, years: Argument = "", *, with_measures: bool = True
) -> Iterator[Block]:
    """`years` stands in place of the year, where the two results are of different years."""
    country, year, category = change.key
    subject = joined((CountryName(country), in_words(category), years or year), ", ")
    title = labelled(subject, _from_to(*change.verdicts))
    yield Heading(title, 2, anchor=addresses.change(*change.key))
    items = []
    for each in change.paths_that_differ:
        rule, before, after = each.first_difference
        is_told = each.before == each.after or (each.before, each.after) == change.verdicts
        said = [] if is_told else [_from_to(each.before, each.after)]
        if rule != ONLY_THE_VERDICT:
            said.append(
                message(
                    "first differs at {rule}: {outcomes}",
                    rule=rule_text(rule),
                    outcomes=_from_to(before, after),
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


def _from_to(before: str, after: str) -> Message:
    if before == after:
        return message("stays {verdict}", verdict=rule_text(before))
    return joined((rule_text(before), rule_text(after)), " → ")
