"""explain --why: one quantity, how it is worked out, and all that it rests on."""

from collections.abc import Iterator, Sequence

from railcst.assessment.why import whys, worth_asking
from railcst.common.messages import Command, advice, message
from railcst.common.words import quoted
from railcst.render import addresses
from railcst.render.blocks import (
    Block,
    Branch,
    Document,
    Fields,
    Heading,
    Paragraph,
    Several,
    Styled,
    Table,
    Trace,
)
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.phrases import title_of
from railcst.render.views.rule_words import RuleWords, row_in_words, table_of
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.why import Why, Working
from railcst.rulebook.contents import DEFINITIONS
from railcst.rulebook.names import VERDICT
from railcst.rulebook.roles import is_one_accident, read_by
from railcst.rulebook.rulebook import Rulebook

_MOST_ACCIDENTS = 50


def why_view(assessment: Assessment, results: Sequence[CategoryResult], name: str) -> Document:
    found, country = whys(assessment, results, name), results[0].country
    blocks = caveats(assessment, country)
    for result, trees in found:
        blocks.append(Heading(title_of(result), 0))
        blocks += (block for tree in trees for block in _blocks(tree, assessment.rulebook))
    blocks += why_links(found[0][0])
    label = assessment.rulebook.label_of(found[0][1][0].quantity.name)
    return Document(f"Why: {label}, {title_of(found[0][0])}", blocks, marks(assessment, country))


def why_links(result: CategoryResult) -> list[Block]:
    """The few quantities on which the steps turn, each by the English label that --why takes."""
    rulebook, is_of_persons = result.rulebook, result.definition.counts_persons

    def is_of_an_accident(name: str) -> bool:
        own = [rulebook.quantities[name]] if name in rulebook.quantities else []
        return name != VERDICT and any(map(is_one_accident, read_by(own)))

    links = [
        Styled(str(rulebook.label_of(name)), link=addresses.why(*result.key, name))
        for name in worth_asking(rulebook)
        if is_of_persons or not is_of_an_accident(name)
    ]
    return [Paragraph(Several((message("Ask why about:"), Several(links, " · "))), kind="closing")]


def _blocks(why: Why, rulebook: Rulebook) -> Iterator[Block]:
    """The answer, the working behind it, and then the whole tree."""
    name, source = why.quantity.name, why.quantity.source
    yield Heading(_headline(why))
    if name.isupper() and str(label := rulebook.label_of(name)) != name:
        yield Paragraph(f"Here the {name} is the {label}.")
    for at, note in enumerate(_notes(why._replace(is_first=True), rulebook)):
        yield from (Paragraph(note.text, "" if at else source), Trace(note.below))
    if why.row:
        headings, rows = table_of(RuleWords(rulebook, why.quantity).keys["table"])
        marked = [["►" * (at == why.row), *row] for at, row in enumerate(rows, 1)]
        yield Table(["", *headings], marked, prose=range(1, len(headings) + 1))
    for each, working in _nearest_workings(why):
        if each is not why:
            yield Heading(_headline(each), 2)
        yield Fields(working.common)
        if working.rows:
            yield Table(working.headings, working.rows, numbers=range(1, len(working.headings)))
    if below := list(_below(why, rulebook)):
        yield from (Heading("What it rests on", 2), Trace(below))


def _below(why: Why, rulebook: Rulebook) -> Iterator[Branch]:
    yield from _accidents(why)
    for each in why.inputs:
        below = (*_notes(each, rulebook), *_below(each, rulebook))
        yield Branch(_headline(each), each.quantity.source, below=below)


def _notes(why: Why, rulebook: Rulebook) -> Iterator[Branch]:
    if why.row:
        headings, rows = table_of(RuleWords(rulebook, why.quantity).keys["table"])
        yield Branch(f"By row {why.row}: {row_in_words(headings, rows[why.row - 1])}.")
    elif why.tested:
        yield Branch(f"Because {why.tested}.")
    elif why.is_first and why.quantity.section == DEFINITIONS:
        yield from RuleWords(rulebook, why.quantity).sentences()
    if why.reading:
        yield Branch(f"Reading: {why.reading}")


def _headline(why: Why) -> str:
    about = f" ({why.about})" if why.about else ""
    remark = ", as elsewhere" if why.is_folded else f", {why.origin}" if why.origin else ""
    return f"{why.quantity.name}{about}: {why.value}{remark}"


def _accidents(why: Why) -> Iterator[Branch]:
    for row, adds in why.accidents[:_MOST_ACCIDENTS]:
        yield Branch(f"{quoted(row.accident)} ({row.date or row.year}): {adds}, from {row.place}")
    if more := len(why.accidents[_MOST_ACCIDENTS:]):
        lists = Command("data accidents")
        yield Branch(advice("And {more} more, which {lists} lists.", more=more, lists=lists))


def _nearest_workings(why: Why) -> list[tuple[Why, Working]]:
    """Deeper ones can be asked about in turn."""
    level = [why]
    while level and not any(each.working for each in level):
        level = [each for above in level for each in above.inputs]
    return [(each, each.working) for each in level if each.working]
