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
from railcst.render.phrases import title_of
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.rule_words import RuleWords, row_in_words, table_of
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.why import Why, Working
from railcst.rulebook.contents import DEFINITIONS
from railcst.rulebook.rulebook import Rulebook

_MOST_ACCIDENTS = 50


def why_view(assessment: Assessment, results: Sequence[CategoryResult], name: str) -> Document:
    found, country = whys(assessment, results, name), results[0].country
    setter = _Setter(assessment.rulebook)
    blocks = caveats(assessment, country)
    for result, trees in found:
        blocks.append(Heading(title_of(result), 0))
        blocks += (block for tree in trees for block in setter.blocks(tree))
    blocks += why_links(found[0][0])
    label = assessment.rulebook.label_of(found[0][1][0].quantity.name)
    return Document(f"Why: {label}, {title_of(found[0][0])}", blocks, marks(assessment, country))


def why_links(result: CategoryResult) -> list[Block]:
    """The few quantities on which the steps turn, each by its label."""
    rulebook = result.rulebook
    links = [
        Styled(rulebook.label_of(name), link=addresses.why(*result.key, name))
        for name in worth_asking(rulebook)
    ]
    return [Paragraph(Several((message("Ask why about:"), Several(links, " · "))), kind="closing")]


class _Setter:
    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook

    def blocks(self, why: Why) -> Iterator[Block]:
        """The answer, the working behind it, and then the whole tree."""
        quantity = why.quantity
        label = self.rulebook.label_of(quantity.name)
        yield Heading(_headline(why))
        if quantity.name.isupper() and str(label) != quantity.name:
            yield Paragraph(f"Here the {quantity.name} is the {label}.")
        source: str = quantity.source
        for note in self._notes(why._replace(is_first=True)):
            yield Paragraph(note.text, source)
            yield Trace(note.below)
            source = ""
        if why.row:
            headings, rows = self._table(why)
            marked = [["►" * (at == why.row), *row] for at, row in enumerate(rows, 1)]
            yield Table(["", *headings], marked, prose=range(1, len(headings) + 1))
        for each in _worked_out(why):
            if each is not why:
                yield Heading(_headline(each), 2)
            yield from _working(each.working)
        if below := [*_accidents(why), *map(self._branch, why.inputs)]:
            yield Heading("What it rests on", 2)
            yield Trace(below)

    def _branch(self, why: Why) -> Branch:
        below = (*self._notes(why), *_accidents(why), *map(self._branch, why.inputs))
        return Branch(_headline(why), why.quantity.source, below=below)

    def _notes(self, why: Why) -> Iterator[Branch]:
        if why.row:
            headings, rows = self._table(why)
            yield Branch(f"By row {why.row}: {row_in_words(headings, rows[why.row - 1])}.")
        elif why.tested:
            yield Branch(f"Because {why.tested}.")
        elif why.is_first and why.quantity.section == DEFINITIONS:
            yield from RuleWords(self.rulebook, why.quantity).sentences()
        if why.reading:
            yield Branch(f"Reading: {why.reading}")

    def _table(self, why: Why) -> tuple[list[str], list[list[str]]]:
        return table_of(RuleWords(self.rulebook, why.quantity).keys["table"])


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


def _worked_out(why: Why) -> Iterator[Why]:
    """The calculations that are nearest to the top. Deeper ones can be asked about in turn."""
    level = [why]
    while level and not any(each.working for each in level):
        level = [each for above in level for each in above.inputs]
    return (each for each in level if each.working)


def _working(working: Working | None) -> Iterator[Block]:
    if working:
        yield Fields(working.common)
        if working.rows:
            yield Table(working.headings, working.rows, numbers=range(1, len(working.headings)))
