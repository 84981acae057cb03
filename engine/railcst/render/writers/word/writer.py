"""Writes blocks in a Word document. Text only ever goes into runs, so it stays text."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence

from docx.oxml.ns import qn
from docx.shared import Emu, Mm, Pt
from docx.table import Table as WordTable
from docx.text.paragraph import Paragraph as WordParagraph

from railcst.common.words import printable
from railcst.common.zips import parts_of, zipped
from railcst.render.blocks import (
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
from railcst.render.charts import Chart
from railcst.render.language.english import ENGLISH, Language
from railcst.render.writers.word import styles
from railcst.render.writers.word.chart import add_chart
from railcst.render.writers.word.paper import Letterhead, paper

#: In characters: the most room that a column of sentences asks for.
_WIDEST_COLUMN = 50
#: A generous width for one character, as a share of the size of its type.
_WIDTH_TO_SIZE = 0.58
#: In points. The type of a table shrinks down to this, so that no number is broken.
_SMALLEST_SIZE = 6
#: A longer table may break across pages.
_MOST_ROWS_ON_ONE_PAGE = 15


def word_bytes(
    document: Document, language: Language = ENGLISH, letterhead: Letterhead | None = None
) -> bytes:
    """The same input gives the same bytes. Raises InputError if the letterhead is unusable."""
    writer = _Writer(language, letterhead)
    writer.blocks(document.blocks)
    if not letterhead:
        writer.add_to_footers((document.title, *document.marks), with_page_number=True)
    elif document.marks:
        writer.add_to_footers(document.marks, with_page_number=False)
    return writer.saved(document.title)


class _Writer:
    def __init__(self, language: Language, letterhead: Letterhead | None) -> None:
        self.file, self.language = paper(letterhead), language
        page = self.file.sections[-1]
        self._width = (page.page_width or 0) - (page.left_margin or 0) - (page.right_margin or 0)
        self._ids = styles.style_ids(self.file)
        self._is_empty, self._follows_a_table = True, False

    def blocks(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            self._block(block)
            self._is_empty = False

    def add_to_footers(self, parts: Sequence[Text], *, with_page_number: bool) -> None:
        page = self.file.sections[-1]
        footers = [page.footer]
        if page.different_first_page_header_footer:
            footers.append(page.first_page_footer)
        if self.file.settings.odd_and_even_pages_header_footer:
            footers.append(page.even_page_footer)
        for footer in footers:
            line = footer.paragraphs[0] if with_page_number else footer.add_paragraph()
            line._p.style = self._ids[styles.KINDS["note"]]
            self._write(line, Several([*parts, *[""] * with_page_number], " · "))
            if with_page_number:
                line._p.append(
                    styles.word_xml("fldSimple", 'w:instr="PAGE"', "<w:r><w:t>1</w:t></w:r>")
                )

    def saved(self, title: Text) -> bytes:
        about = self.file.core_properties
        about.title, about.language = self._plain(title)[:255], self.language.tag
        about.author = about.last_modified_by = about.comments = ""
        for moment in about._element.xpath("./dcterms:created | ./dcterms:modified"):
            about._element.remove(moment)
        for spelling in self.file.styles.element.xpath(".//w:lang"):
            spelling.set(qn("w:val"), self.language.tag)
        self.file.save(dated := io.BytesIO())
        return zipped(parts_of(zipfile.ZipFile(dated)), compress=True)

    def _block(self, block: Block) -> None:
        """Any other picture is left out: what it shows is also said in words or in a table."""
        match block:
            case Heading():
                self._heading(block)
            case Paragraph():
                self._prose(block)
            case Bullets(items):
                for item in items:
                    text, source, _ = item if isinstance(item, Paragraph) else Paragraph(item)
                    self._line(styles.ITEM, Several(("•", text), "\t"), source)
            case Fields():
                self._fields(block)
            case Table():
                self._table(block)
            case Trace(branches):
                self._trace(branches, 0)
            case Verbatim(lines):
                self._line(styles.VERBATIM, Several(lines, "\n"))
            case Details(summary, blocks):
                self.blocks([Paragraph(summary, kind="lead"), *blocks])
            case SideBySide(columns):
                self.blocks(each for column in columns for each in column)
            case Chart():
                add_chart(self._paragraph(styles.FIGURE), block, self.language, self._width)

    def _heading(self, heading: Heading) -> None:
        style = styles.HEADINGS[min(heading.level, len(styles.HEADINGS) - 1)]
        paragraph = self._line(style, heading.text)
        if heading.starts_a_page and not self._is_empty:
            paragraph.paragraph_format.page_break_before = True
        if heading.level == 0 and self.language.label:
            self._line(styles.KINDS["warning"], self.language.label)

    def _prose(self, block: Paragraph) -> None:
        if block.kind == "closing":  # It makes no sense alone at the top of a page.
            for paragraph in self.file.paragraphs[-2:]:
                paragraph.paragraph_format.keep_with_next = True
        self._line(styles.KINDS[block.kind], block.text, block.source)

    def _trace(self, branches: Sequence[Branch], depth: int) -> None:
        for branch in branches:
            paragraph = self._paragraph(styles.TRACES[min(depth, len(styles.TRACES) - 1)])
            if branch.is_marked:
                self._write(paragraph, "► ", styles.STRONG)
            if branch.outcome:
                self._write(paragraph, Several((branch.mark, branch.lead, "")), styles.STRONG)
            self._write(paragraph, branch.text)
            self._cite(paragraph, branch.source)
            self._trace(branch.below, depth + 1)

    def _fields(self, fields: Fields) -> None:
        table = self._grid(len(fields.rows), (1, 5))
        for row, (label, value) in zip(table.rows, fields.rows, strict=True):
            first, second = (cell.paragraphs[0] for cell in row.cells)
            first._p.style = second._p.style = self._ids[styles.CELL]
            self._write(first, label, styles.STRONG)
            self._write(second, value)

    def _table(self, block: Table) -> None:
        rows = [block.headings, *block.rows]
        columns = [list(map(self._plain, each)) for each in zip(*rows, strict=True)]
        table = self._grid(len(rows), self._shares(columns))
        size = Emu(int(self._width / sum(map(_least_room, columns)) / _WIDTH_TO_SIZE))
        table._tbl.tblStyle_val = self._ids[styles.TABLE]
        for number, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
            layout = row._tr.get_or_add_trPr()
            layout.append(styles.word_xml("cantSplit"))
            if not number:
                layout.append(styles.word_xml("tblHeader"))
            for at, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
                paragraph = cell.paragraphs[0]
                style = styles.NUMBER if at in block.numbers else styles.CELL
                paragraph._p.style = self._ids[style]
                self._write(paragraph, text)
                for run in paragraph.runs if size.pt < styles.CELL_SIZE else ():
                    run.font.size = Pt(max(int(size.pt), _SMALLEST_SIZE))
                if number < len(block.rows) <= _MOST_ROWS_ON_ONE_PAGE:
                    paragraph.paragraph_format.keep_with_next = True
                if isinstance(text, Styled) and text.colour:
                    cell._tc.get_or_add_tcPr().append(styles.shading(text.colour))

    def _shares(self, columns: Sequence[Sequence[str]]) -> list[float]:
        """Each column has room for its longest word. What is left goes to those with sentences."""
        least = list(map(_least_room, columns))
        spare = max(self._width / Pt(styles.CELL_SIZE * _WIDTH_TO_SIZE) - sum(least), 0)
        wanted = [max(min(max(map(len, e[1:]), default=0), _WIDEST_COLUMN), 1) for e in columns]
        return [room + spare * more / sum(wanted) for room, more in zip(least, wanted, strict=True)]

    def _grid(self, rows: int, shares: Sequence[float]) -> WordTable:
        if self._follows_a_table:  # Word would join the two.
            self._paragraph(styles.CELL)
        table: WordTable = self.file.add_table(rows, len(shares))
        table.autofit = False
        widths = [Emu(int(self._width * share / sum(shares))) for share in shares]
        for holders in (table.columns, *(row.cells for row in table.rows)):
            for holder, width in zip(holders, widths, strict=True):
                holder.width = width
        self._follows_a_table = True
        return table

    def _line(self, style: str, text: Text, source: str = "") -> WordParagraph:
        paragraph = self._paragraph(style)
        self._write(paragraph, text)
        self._cite(paragraph, source)
        return paragraph

    def _paragraph(self, style: str) -> WordParagraph:
        paragraph = self.file.add_paragraph()
        paragraph._p.style = self._ids[style]
        if self._follows_a_table and style not in styles.HEADINGS[1:]:
            paragraph.paragraph_format.space_before = Mm(4)
        self._follows_a_table = False
        return paragraph

    def _cite(self, paragraph: WordParagraph, source: str) -> None:
        if source:
            self._write(paragraph, Several((" (", Cited(source), ")"), ""), styles.SOURCE)

    def _write(self, paragraph: WordParagraph, text: Text, style: str = "") -> None:
        for words, own_style in self._runs(text):
            run = paragraph.add_run(printable(words))
            if own_style or style:
                run.element.style = self._ids[own_style or style]

    def _plain(self, text: Text) -> str:
        return printable("".join(words for words, _ in self._runs(text)))

    def _runs(self, text: Text) -> Iterator[tuple[str, str]]:
        """Each piece of the text in the document's language, with any style that it needs."""
        match text:
            case Styled():
                yield self.language(text.text), ""
            case Blank():
                yield f"[{self.language(text.hint)}]", styles.BLANK
            case Cited():
                yield self.language.citation(text.source), ""
            case Several():
                for number, part in enumerate(text.parts):
                    if number and text.between:
                        yield text.between, ""
                    yield from self._runs(part)
            case _:
                yield self.language(text), ""


def _least_room(column: Iterable[str]) -> int:
    """In characters, with the margins of a cell."""
    return max(len(word) for text in column for word in text.split(" ")) + 2
