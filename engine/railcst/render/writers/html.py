"""Sets a document as HTML. `Markup.format` escapes what it is given, so users' text stays text."""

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
        tag = Markup('<a href="#{}">{}</a>')
        return tag.format(id_of(address), text) if address in anchors else text

    return _PAGE.format(
        code=language.code,
        title=printable(language(document.title)),
        style=style_sheet(document, language),
        body=html_body(document, language, link),
    )


def html_body(document: Document, language: Language, link: Link) -> Markup:
    label = [Paragraph(language.label, kind="note")] if language.label else []
    return _Setter(language, link).blocks([*label, *document.blocks])


def style_sheet(document: Document, language: Language) -> Markup:
    """With the document's marks and title in the margins of each printed page."""
    marks = " · ".join(filter(None, (*map(language, document.marks), language.label)))
    margins = f"@top-left {{ content: {_css_text(marks)}; }}"
    margins += f" @top-right {{ content: {_css_text(language(document.title))}; }}"
    sheet = (files(__package__) / "style.css").read_text("utf-8")
    return Markup(f"{sheet}@page {{ {margins} }}\n")


def id_of(address: Address) -> str:
    return "-".join("-".join(map(str, address)).split())


class _Setter:
    def __init__(self, language: Language, link: Link) -> None:
        self.language, self.link = language, link

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return Markup("\n").join(map(self._block, blocks))

    def _block(self, block: Block) -> Markup:
        match block:
            case Heading():
                return _tag(
                    f"h{block.level + 1}",
                    self._text(block.text),
                    "new-page" if block.starts_a_page else "",
                    id=id_of(block.anchor),
                )
            case Paragraph():
                return self._line("p", self._text(block.text), block.source, block.kind)
            case Bullets():
                return _tag("ul", _joined(map(self._item, block.items)))
            case Fields():
                return _tag("dl", _joined(self._field(*row) for row in block.rows))
            case Table():
                return self._table(block)
            case Trace():
                return self._tree(block.branches)
            case Verbatim():
                return _tag("pre", Markup("\n").join(map(self._text, block.lines)))
            case Details():
                summary = _tag("summary", self._text(block.summary))
                return _tag("details", summary + self.blocks(block.blocks))
            case SideBySide():
                columns = (_tag("div", self.blocks(each)) for each in block.columns)
                return _tag("div", _joined(columns), "side-by-side")
            case Diagram():
                return diagram_figure(block, self.language)
        return figure(block, self.language)

    def _text(self, text: Text) -> Markup:
        match text:
            case Styled():
                words = self._text(text.text)
                if text.colour or text.meaning:
                    words = _tag("span", words, text.colour, title=self.language(text.meaning))
                words = _tag("del", words) if text.is_struck_out else words
                return self.link(text.link, words) if text.link else words
            case Blank():
                return _tag("mark", Markup("[{}]").format(self._text(text.hint)))
            case Cited():
                name = escape(printable(self.language.citation(text.source)))
                return self.link(addresses.provision(text.source), name) if name else name
            case Several():
                return escape(text.between).join(map(self._text, text.parts))
        return escape(printable(self.language(text)))

    def _line(self, tag: str, text: Markup, source: str, kind: str = "body") -> Markup:
        kind = "" if kind == "body" else kind
        if not source:
            return _tag(tag, text, kind)
        cited = _tag("span", text) + " " + _tag("cite", self._text(Cited(source)))
        return _tag(tag, cited, f"cited {kind}".strip())

    def _field(self, label: Text, value: Text) -> Markup:
        return _tag("dt", self._text(label)) + _tag("dd", self._text(value))

    def _item(self, item: Text | Paragraph) -> Markup:
        text, source, kind = item if isinstance(item, Paragraph) else Paragraph(item)
        return _tag("li", self._line("div", self._text(text), source, kind))

    def _tree(self, branches: Sequence[Branch]) -> Markup:
        items = []
        for branch in branches:
            text = self._text(branch.text)
            if branch.outcome:
                lead = self._text(Several((branch.mark, branch.lead)))
                text = _tag("b", lead, branch.outcome) + " " + text
            if branch.is_marked:
                text = _tag("mark", Markup("► ") + text)
            line = self._line("div", text, branch.source)
            items.append(_tag("li", line + self._tree(branch.below)))
        return _tag("ul", _joined(items), "trace") if items else Markup()

    def _table(self, table: Table) -> Markup:
        def cell(tag: str, at: int, text: Text, scope: str = "") -> Markup:
            kinds = ["number"] * (at in table.numbers) + ["prose"] * (at in table.prose)
            if isinstance(text, Styled) and text.colour:
                kinds.append(f"in-{text.colour}")
            if isinstance(text, Styled) and text.heat is not None:
                kinds.append(f"heat-{sum(text.heat > shade for shade in _SHADES)}")
            return _tag(tag, self._text(text), " ".join(kinds), scope=scope)

        head = _joined(cell("th", at, text, "col") for at, text in enumerate(table.headings))
        rows = (_joined(cell("td", *each) for each in enumerate(row)) for row in table.rows)
        body = Markup("\n").join(_tag("tr", row) for row in rows)
        whole = _tag("table", _tag("thead", _tag("tr", head)) + _tag("tbody", body))
        return _tag("div", whole, "wide", tabindex="0")


def _tag(name: str, content: Markup, kind: str = "", **attributes: str) -> Markup:
    pairs = {"class": kind, **attributes}.items()
    set_out = "".join(f' {key}="{escape(printable(value))}"' for key, value in pairs if value)
    return Markup(f"<{name}{set_out}>{escape(content)}</{name}>")


def _joined(parts: Iterable[Markup]) -> Markup:
    return Markup().join(parts)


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
