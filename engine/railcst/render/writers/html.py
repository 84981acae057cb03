"""Writes a document as HTML. Every text is escaped on its way in."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib.resources import files
from typing import TypeAlias

from markupsafe import Markup, escape

from railcst.common.words import printable
from railcst.render import addresses
from railcst.render.blocks import (
    Address,
    Blank,
    Block,
    Branch,
    Bullets,
    Cited,
    Details,
    Document,
    Fields,
    Heading,
    Paragraph,
    Several,
    SideBySide,
    Styled,
    Table,
    Text,
    Trace,
    Verbatim,
)
from railcst.render.diagram import Diagram
from railcst.render.language.english import ENGLISH, Language
from railcst.render.writers.diagram import diagram_figure
from railcst.render.writers.markup import tag
from railcst.render.writers.svg import figure

#: Wraps some HTML in a link to an address, or gives it back if that cannot be opened.
Link: TypeAlias = Callable[[Address, Markup], Markup]

#: A cell of a heat map takes the next shade above each of these shares of its limit.
_SHADES = (0.5, 0.8, 1)
_PAGE = Markup("""<!doctype html>
<html lang="{code}">
<head>
<meta charset="utf-8">
<meta name="generator" content="railcst">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
{body}
</body>
</html>
""")


def html_file(document: Document, language: Language = ENGLISH) -> str:
    """A page that needs no other file. Its links lead to its own headings."""
    anchors = set(_anchors(document.blocks))

    def link(address: Address, text: Markup) -> Markup:
        return tag("a", text, href=f"#{id_of(address)}") if address in anchors else text

    return _PAGE.format(
        code=language.code,
        title=printable(language(document.title)),
        style=style_sheet(document, language),
        body=html_body(document, language, link),
    )


def html_body(document: Document, language: Language, link: Link) -> Markup:
    label = [Paragraph(language.label, kind="note")] if language.label else []
    return _Writer(language, link).blocks([*label, *document.blocks])


def style_sheet(document: Document, language: Language) -> Markup:
    """With the document's marks and title in the margins of each printed page."""
    marks = " · ".join(filter(None, (*map(language, document.marks), language.label)))
    margins = f"@top-left {{ content: {_css_text(marks)}; }}"
    margins += f" @top-right {{ content: {_css_text(language(document.title))}; }}"
    sheet = (files(__package__) / "style.css").read_text("utf-8")
    return Markup(f"{sheet}@page {{ {margins} }}\n")


def id_of(address: Address) -> str:
    return "-".join("-".join(map(str, address)).split())


class _Writer:
    def __init__(self, language: Language, link: Link) -> None:
        self.language, self.link = language, link

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return Markup("\n").join(map(self._block, blocks))

    def _block(self, block: Block) -> Markup:
        match block:
            case Heading():
                name, anchor = f"h{block.level + 1}", id_of(block.anchor)
                kind = "new-page" if block.starts_a_page else ""
                return tag(name, self._text(block.text), class_=kind, id=anchor)
            case Paragraph():
                return self._line("p", self._text(block.text), block.source, block.kind)
            case Bullets():
                return tag("ul", *map(self._item, block.items))
            case Fields():
                return tag("dl", *(self._field(*row) for row in block.rows))
            case Table():
                return self._table(block)
            case Trace():
                return self._tree(block.branches)
            case Verbatim():
                return tag("pre", Markup("\n").join(map(self._text, block.lines)))
            case Details():
                summary = tag("summary", self._text(block.summary))
                return tag("details", summary, self.blocks(block.blocks))
            case SideBySide():
                columns = (tag("div", self.blocks(each)) for each in block.columns)
                return tag("div", *columns, class_="side-by-side")
            case Diagram():
                return diagram_figure(block, self.language)
        return figure(block, self.language)

    def _text(self, text: Text) -> Markup:
        match text:
            case Styled():
                words = self._text(text.text)
                if text.colour or text.meaning:
                    meaning = self.language(text.meaning)
                    words = tag("span", words, class_=text.colour, title=meaning)
                words = tag("del", words) if text.is_struck_out else words
                return self.link(text.link, words) if text.link else words
            case Blank():
                return tag("mark", "[", self._text(text.hint), "]")
            case Cited():
                name = escape(printable(self.language.citation(text.source)))
                return self.link(addresses.provision(text.source), name) if name else name
            case Several():
                return escape(text.between).join(map(self._text, text.parts))
        return escape(printable(self.language(text)))

    def _line(self, name: str, text: Markup, source: str, kind: str = "body") -> Markup:
        kind = "" if kind == "body" else kind
        if not source:
            return tag(name, text, class_=kind)
        cite = tag("cite", self._text(Cited(source)))
        return tag(name, tag("span", text), " ", cite, class_=f"cited {kind}".strip())

    def _field(self, label: Text, value: Text) -> Markup:
        return tag("dt", self._text(label)) + tag("dd", self._text(value))

    def _item(self, item: Text | Paragraph) -> Markup:
        text, source, kind = item if isinstance(item, Paragraph) else Paragraph(item)
        return tag("li", self._line("div", self._text(text), source, kind))

    def _tree(self, branches: Sequence[Branch]) -> Markup:
        items = []
        for branch in branches:
            text = self._text(branch.text)
            if branch.outcome:
                lead = self._text(Several((branch.mark, branch.lead)))
                text = tag("b", lead, class_=branch.outcome) + " " + text
            if branch.is_marked:
                text = tag("mark", "► ", text)
            line = self._line("div", text, branch.source)
            items.append(tag("li", line, self._tree(branch.below)))
        return tag("ul", *items, class_="trace") if items else Markup()

    def _table(self, table: Table) -> Markup:
        def cell(name: str, at: int, text: Text, scope: str = "") -> Markup:
            kinds = ["number"] * (at in table.numbers) + ["prose"] * (at in table.prose)
            first = text.parts[0] if isinstance(text, Several) and text.parts else text
            if isinstance(first, Styled) and first.colour:
                kinds.append(f"in-{first.colour}")
            if isinstance(text, Styled) and text.heat is not None:
                kinds.append(f"heat-{sum(text.heat > shade for shade in _SHADES)}")
            return tag(name, self._text(text), class_=" ".join(kinds), scope=scope)

        head = tag("tr", *(cell("th", at, text, "col") for at, text in enumerate(table.headings)))
        rows = (tag("tr", *(cell("td", *each) for each in enumerate(row))) for row in table.rows)
        whole = tag("table", tag("thead", head), tag("tbody", Markup("\n").join(rows)))
        return tag("div", whole, class_="wide", tabindex=0)


def _anchors(blocks: Iterable[Block]) -> Iterator[Address]:
    for block in blocks:
        match block:
            case Heading():
                yield block.anchor
            case Details():
                yield from _anchors(block.blocks)
            case SideBySide():
                yield from _anchors(each for column in block.columns for each in column)


def _css_text(text: str) -> str:
    """Every sign is escaped, so that none can end the string or the style sheet."""
    return '"' + "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in printable(text)) + '"'
