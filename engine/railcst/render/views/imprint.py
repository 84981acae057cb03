"""What a document ends with: its abbreviations, the readings that it relies on, and its maker."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.common.messages import Message, message, rule_text
from railcst.common.version import __version__
from railcst.render.blocks import Block, Paragraph, headed
from railcst.render.views import phrases
from railcst.render.wording import full_stop, joined, labelled
from railcst.results.assessment import CategoryResult
from railcst.results.trace import Reading
from railcst.rulebook import names
from railcst.rulebook.rulebook import Rulebook

_NOT_THE_AGENCYS = message(
    "Calculated by railcst from the figures supplied to it. It is not a finding of the EU Agency "
    "for Railways."
)


def imprint(
    rulebook: Rulebook, results: Sequence[CategoryResult], level: int = 2
) -> Iterator[Block]:
    yield from readings_relied_on((each for result in results for each in result.readings), level)
    yield Paragraph(abbreviations(rulebook, results), kind="note")
    yield made_with(rulebook)


def made_with(rulebook: Rulebook) -> Paragraph:
    versions = f"{rulebook.digest}. railcst {__version__}."
    rules = joined((phrases.rules_used(rulebook), versions), ", ")
    return Paragraph(joined((_NOT_THE_AGENCYS, rules)), kind="note")


def readings_relied_on(readings: Iterable[Reading], level: int = 2) -> list[Block]:
    items = [Paragraph(each.text, each.source) for each in dict.fromkeys(readings)]
    return headed(message("Readings relied on, where the law leaves a point open"), items, level)


def abbreviations(rulebook: Rulebook, results: Sequence[CategoryResult]) -> Message:
    counts_persons = any(result.definition.counts_persons for result in results)
    return joined(
        full_stop(labelled(rule_text(each.name), each.called))
        for each in rulebook.glossary
        if counts_persons or each.name != names.FWSI
    )
