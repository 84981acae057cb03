"""rules show: a rulebook in the order of the law, for a lawyer to check beside the act."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from railcst.common.countries import country_code, country_name
from railcst.common.words import counted, sentence_case
from railcst.editing.book import Book, Change, Chapter, Entry
from railcst.editing.testing import CaseResult
from railcst.logic.source import Node, texts_in
from railcst.render import addresses
from railcst.render.blocks import (
    Address,
    Block,
    Branch,
    Bullets,
    Cited,
    Details,
    Document,
    Heading,
    Paragraph,
    Several,
    SideBySide,
    Styled,
    Table,
    Text,
    Trace,
)
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.decision_tree import decision_tree, in_words
from railcst.render.views.rule_words import Keys, RuleWords, filled, keys_of, table_of
from railcst.rulebook.citations import Provision
from railcst.rulebook.overlays import reading_title

_PRINTED = "printed values"
_MOST_COLUMNS_BESIDE = 3
_CHANGES = {
    Change.ADDED: Styled("[added]", "purple"),
    Change.REPLACING: Styled("[as amended]", "purple"),
    Change.REPLACED: Styled("[replaced]", "grey"),
    Change.REMOVED: Styled("[removed]", "grey"),
    Change.UNREAD: Styled("[no longer used]", "grey"),
}
#: These keys of a declaration only say how it is shown, or are set out below its table.
_NOT_IN_A_TABLE = ("source", "note", "reading", "mark", "colour")


def law_book(book: Book) -> Document:
    rulebook, setter = book.rulebook, _Setter(book)
    tree = decision_tree(rulebook)
    blocks = [
        Heading(rulebook.title, 0),
        *caveats(rulebook),
        Paragraph(
            f"These are the rules that railcst applies as {rulebook.name}, under the provisions "
            "that they cite. They are not the text of the law."
        ),
        Paragraph(_links(book, (e.provision for e in book.chapters if e.has_rules)), kind="note"),
        *_changes(book),
        *_about_the_copy(book),
        Heading("The decision tree"),
        tree,
        Details("The tree in words", [Trace(in_words(tree))]),
        *(block for at, each in enumerate(book.chapters) for block in setter.chapter(each, not at)),
    ]
    if book.bookkeeping:
        blocks += [
            Heading("Bookkeeping", starts_a_page=True),
            Paragraph("These entries add nothing to the law. They only make it computable."),
            *setter.entries(book.bookkeeping),
        ]
    return Document(rulebook.title, blocks, marks(rulebook))


def _title(book: Book, provision: Provision) -> str:
    is_own = provision.kind and provision.act == book.own_act
    return sentence_case(str(provision._replace(act="") if is_own else provision))


def _links(book: Book, provisions: Iterable[Provision]) -> Several:
    links = [Styled(_title(book, each), link=addresses.provision(str(each))) for each in provisions]
    return Several(links or ["none"], " · ")


def _changes(book: Book) -> Iterator[Block]:
    if book.changed:
        yield Heading("What changes")
        rows = [
            (str(e.name), _CHANGES[e.change], Cited(e.source)) for e in book.changed if e.change
        ]
        yield Table(("Entry", "Change", "Where"), rows, prose=(0, 2))


def _about_the_copy(book: Book) -> Iterator[Block]:
    if not book.beside:
        return
    yield Heading(f"Beside {book.beside.name}")
    if not book.is_the_act:
        yield Paragraph(
            "This file is not numbered as the act that the rules cite, so its provisions are set "
            "apart, after the rules.",
            kind="warning",
        )
    yield Paragraph(Several(("No rule cites:", _links(book, book.without_rules))))
    if book.is_the_act and book.not_in_the_copy:
        yield Paragraph(
            Several(("Not found by their numbers:", _links(book, book.not_in_the_copy)))
        )
        yield Paragraph("The words of each may stand with the provision before it.", kind="note")


class _Setter:
    def __init__(self, book: Book) -> None:
        self.book = book
        #: The addresses that a heading has. A source with any other gives it to its own entry.
        self._anchors = {addresses.provision(str(each.provision)) for each in book.chapters}

    def chapter(self, chapter: Chapter, is_first: bool) -> Iterator[Block]:
        provision = chapter.provision
        yield Heading(
            _title(self.book, provision), 1, is_first, addresses.provision(str(provision))
        )
        rules = [
            *self.entries(chapter.entries, str(provision)),
            *_also(chapter),
            *_cases(chapter.cases),
        ]
        if provision in self.book.without_rules:
            rules = [Paragraph("No rule cites this provision.", kind="warning")]
        text = [Paragraph(each) for each in chapter.text]
        if text and (count := _fitting_beside(rules)):
            yield from (SideBySide([[Heading("The act", 2), *text], rules[:count]]), *rules[count:])
        else:
            yield from (*text, *rules)

    def entries(self, entries: Sequence[Entry], under: str = "") -> Iterator[Block]:
        for (section, is_declared), alike in groupby(entries, _kind_of):
            if is_declared:
                yield from self._declarations(section, list(alike))
            else:
                yield from (block for each in alike for block in self._entry(each, under))

    def _anchor(self, entry: Entry) -> Address:
        address = addresses.provision(entry.source)
        is_taken = address in self._anchors
        self._anchors.add(address)
        return () if is_taken else address

    def _entry(self, entry: Entry, under: str) -> Iterator[Block]:
        """Its source is given only if it says more than the heading that it is `under`."""
        keys, source = keys_of(entry.node), entry.source if entry.source != under else ""
        namesakes = [e for e in entry.rulebook.contents.sections.values() if entry.name in e]
        name = f"{entry.name} (in “{entry.section}”)" if namesakes[1:] else entry.name
        yield Heading(_marked(sentence_case(name), entry), 2, anchor=self._anchor(entry))
        if entry.quantity:
            sentences = list(RuleWords(entry.rulebook, entry.quantity).sentences())
        else:
            sentences = [Branch(_about_printed_values(keys))]
        for said in sentences:
            yield Paragraph(_struck(str(said.text), entry), source)
            yield Trace([_struck_branch(each, entry) for each in said.below])
            source = ""
        if entry.section == _PRINTED:
            yield _printed_table(keys)
        elif "table" in keys:
            headings, rows = table_of(keys["table"])
            cells = [[_struck(cell, entry) for cell in row] for row in rows]
            yield Table(headings, cells, prose=[len(headings) - 1] * (headings[-1] == "because"))
        yield from _remarks(entry, "")
        for other in self.book.other_readings if not entry.change else ():
            if entry.name in other.entries(entry.section):
                yield Paragraph(
                    f"Another reading, {other.name}: {reading_title(other)}.", kind="note"
                )

    def _declarations(self, section: str, entries: Sequence[Entry]) -> Iterator[Block]:
        """Entries that only name things stand in one table, with a column for each key."""
        yield Heading(sentence_case(section), 2, anchor=self._anchor(entries[0]))
        keys = [keys_of(each.node) for each in entries]
        columns = [
            e for e in dict.fromkeys(e for own in keys for e in own) if e not in _NOT_IN_A_TABLE
        ]
        rows = [
            [
                _marked(entry.name, entry),
                *(_struck(_plain(own.get(key, [])), entry) for key in columns),
                Cited(entry.source),
            ]
            for entry, own in zip(entries, keys, strict=True)
        ]
        headings = ["Name", *map(sentence_case, columns), "Source"]
        long = [at for at in range(len(headings)) if any(_is_long(row[at]) for row in rows)]
        yield Table(headings, rows, prose=long)
        yield from (block for each in entries for block in _remarks(each, f" on “{each.name}”"))


def _fitting_beside(rules: Sequence[Block]) -> int:
    """How many stand beside the act. From an entry with a wide table on, they need the page."""
    start = 0
    for at, block in enumerate(rules):
        if isinstance(block, Heading):
            start = at
        elif isinstance(block, Table) and len(block.headings) > _MOST_COLUMNS_BESIDE:
            return start
    return len(rules)


def _kind_of(entry: Entry) -> tuple[str, bool]:
    return entry.section, not entry.quantity and entry.section != _PRINTED


def _is_long(cell: Text) -> bool:
    return (
        isinstance(cell, str | Cited) and len(cell if isinstance(cell, str) else cell.source) > 20
    )


def _remarks(entry: Entry, about: str) -> Iterator[Block]:
    keys, parameters = keys_of(entry.node), entry.rulebook.parameters
    if entry.change in (Change.REPLACED, Change.REMOVED, Change.UNREAD):
        return
    if "note" in keys:
        yield Paragraph(f"Note{about}: {filled(keys['note'], parameters)}", kind="note")
    if "reading" in keys:
        yield Paragraph(f"Reading{about}: {filled(keys['reading'], parameters)}", kind="warning")


def _about_printed_values(keys: Keys) -> str:
    said = {key: _plain(node) for key, node in keys.items()}
    phrases = {
        "NRVs of": " of {}",
        "per": ", per {} units",
        "basis": ", based on {}",
        "apply from": ". They apply from the assessment of {}",
        "apply until": " until that of {}",
        "only for": ", only for “{}”",
        "give way to": ". In a case, they give way to {}",
    }
    kind = "NRVs" if "basis" in keys else "CSTs"
    about = "".join(phrase.format(said[key]) for key, phrase in phrases.items() if key in said)
    return f"{kind}{about}."


def _printed_table(keys: Keys) -> Table:
    if isinstance(values := keys.get("values"), dict):
        headings, rows = ["Indicator", *values], [["Value", *map(str, values.values())]]
    else:
        headings, rows = table_of(keys["table"])
        headings[0] = "State"
        rows = [[country_name(country_code(first) or first), *rest] for first, *rest in rows]
    return Table(headings, rows, numbers=range(1, len(headings)))


def _also(chapter: Chapter) -> Iterator[Block]:
    elsewhere = [
        Several((f"“{each.name}”", "(bookkeeping)"))
        if each.is_bookkeeping
        else Styled(f"“{each.name}”", link=addresses.provision(each.source))
        for each in chapter.also
        if each.change not in (Change.REPLACED, Change.REMOVED)
    ]
    if elsewhere:
        yield Paragraph(Several(("Also cited by:", Several(elsewhere, ", "))), kind="note")


def _cases(cases: Sequence[CaseResult]) -> Iterator[Block]:
    if cases:
        yield Heading(f"Tested by {counted(len(cases), 'case')}, on invented figures", 3)
        yield Bullets([Paragraph(_case(each), kind="note") for each in cases])


def _case(case: CaseResult) -> Text:
    expected = "; ".join(f"{name}: {_plain(node)}" for name, node in case.expected.items())
    text = f"{sentence_case(case.name)} ({expected})."
    return text if case.passed else Several((text, Styled("It fails.", "red")))


def _plain(node: Node) -> str:
    return ", ".join(" ".join(each.split()) for each in texts_in(node))


def _marked(name: str, entry: Entry) -> Text:
    return Several((_struck(name, entry), _CHANGES[entry.change])) if entry.change else str(name)


def _struck(text: str, entry: Entry) -> Text:
    is_gone = entry.change in (Change.REPLACED, Change.REMOVED)
    return Styled(text, "grey", is_struck_out=True) if is_gone else text


def _struck_branch(branch: Branch, entry: Entry) -> Branch:
    below = tuple(_struck_branch(each, entry) for each in branch.below)
    return Branch(_struck(str(branch.text), entry), below=below)
