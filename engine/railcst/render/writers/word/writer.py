"""Writes blocks into a Word document. Text only ever goes into runs, so it stays text."""

import io
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

from docx.document import Document
from docx.oxml.ns import qn
from docx.shared import Emu, Mm
from docx.table import Table as WordTable
from docx.text.paragraph import Paragraph as WordParagraph

from railcst.common.messages import Argument
from railcst.common.words import printable
from railcst.render.charts import Chart
from railcst.render.documents import blocks
from railcst.render.language.english import Language
from railcst.render.outline import Branch
from railcst.render.writers.word import styles
from railcst.render.writers.word.chart import add_chart

#: In characters: how much room a column of sentences, or one to fill in, asks for.
_WIDEST_COLUMN, _ROOM_TO_WRITE = 50, 11


class Writer:
    def __init__(self, document: Document, language: Language) -> None:
        self.document, self.language = document, language
        page = document.sections[-1]
        self._width = (page.page_width or 0) - (page.left_margin or 0) - (page.right_margin or 0)
        # python-docx would search every style again for each paragraph.
        self._ids = {style.name: style.style_id for style in document.styles}
        self._is_empty, self._follows_a_table = True, False

    def saved(self, title: str) -> bytes:
        about = self.document.core_properties
        about.title, about.language = printable(title)[:255], self.language.tag
        about.author = about.last_modified_by = about.comments = ""
        about.created = about.modified = datetime.now(UTC)
        for spelling in self.document.styles.element.xpath(".//w:lang"):
            spelling.set(qn("w:val"), self.language.tag)
        file = io.BytesIO()
        self.document.save(file)
        return file.getvalue()

    def write(self, content: Iterable[blocks.Block]) -> None:
        for block in content:
            match block:
                case blocks.Heading():
                    self._heading(block)
                case blocks.Paragraph(text, source, kind):
                    if kind == "closing":
                        self._keep_with_last()
                    self._cite(self._run(self._paragraph(styles.KINDS[kind]), text), source)
                case blocks.Fields(rows):
                    self._fields(rows)
                case blocks.Table():
                    self._table(block)
                case blocks.Trace(branches):
                    self._trace(branches, 0)
                case Chart():
                    add_chart(self._paragraph(styles.FIGURE), block, self.language, self._width)
            self._is_empty = False

    def _heading(self, heading: blocks.Heading) -> None:
        paragraph = self._run(self._paragraph(styles.HEADINGS[heading.level]), heading.text)
        if heading.starts_a_page and not self._is_empty:
            paragraph.paragraph_format.page_break_before = True
        if heading.level == 0 and self.language.label:
            self._run(self._paragraph(styles.KINDS["warning"]), self.language.label)

    def _paragraph(self, style: str) -> WordParagraph:
        paragraph = self.document.add_paragraph()
        paragraph._p.style = self._ids[style]
        if self._follows_a_table and style not in styles.HEADINGS[1:]:
            paragraph.paragraph_format.space_before = Mm(4)
        self._follows_a_table = False
        return paragraph

    def _keep_with_last(self) -> None:
        """What comes next makes no sense at the top of a page of its own."""
        for paragraph in self.document.paragraphs[-2:]:
            paragraph.paragraph_format.keep_with_next = True

    def _text(self, cell: blocks.Cell) -> str:
        if isinstance(cell, blocks.Blank):
            return f"[{self.language(cell.hint)}]"
        if isinstance(cell, blocks.Cited):
            return self.language.citation(cell.source)
        return self.language(cell)

    def _run(self, paragraph: WordParagraph, text: blocks.Cell, style: str = "") -> WordParagraph:
        run = paragraph.add_run(printable(self._text(text)))
        if style := styles.BLANK if isinstance(text, blocks.Blank) else style:
            run.element.style = self._ids[style]
        return paragraph

    def _cite(self, paragraph: WordParagraph, source: str) -> None:
        if source:
            self._run(paragraph, f" ({self.language.citation(source)})", styles.SOURCE)

    def _trace(self, branches: Sequence[Branch], depth: int) -> None:
        for branch in branches:
            paragraph = self._paragraph(styles.TRACES[min(depth, len(styles.TRACES) - 1)])
            if branch.outcome:
                self._run(paragraph, f"{branch.mark} {self.language(branch.lead)} ", styles.STRONG)
            self._cite(self._run(paragraph, branch.text), branch.source)
            self._trace(branch.below, depth + 1)

    def _fields(self, rows: Sequence[tuple[Argument, blocks.Cell]]) -> None:
        table = self._grid(len(rows), (1, 5))
        for row, (label, value) in zip(table.rows, rows, strict=True):
            first, second = (cell.paragraphs[0] for cell in row.cells)
            first._p.style = second._p.style = self._ids[styles.CELL]
            self._run(first, label, styles.STRONG)
            self._run(second, value)

    def _table(self, block: blocks.Table) -> None:
        if block.is_form:
            self._keep_with_last()
        rows = [block.headings, *block.rows]
        table = self._grid(len(rows), [self._room_for(each) for each in zip(*rows, strict=True)])
        table.style = self.document.styles[styles.TABLE]
        for number, (row, cells) in enumerate(zip(table.rows, rows, strict=True)):
            layout = row._tr.get_or_add_trPr()
            layout.append(styles.word_xml("cantSplit"))
            if not number:
                layout.append(styles.word_xml("tblHeader"))
            elif block.is_form:
                row.height = Mm(9)
            for at, (cell, content) in enumerate(zip(row.cells, cells, strict=True)):
                paragraph = self._run(cell.paragraphs[0], content)
                paragraph._p.style = self._ids[
                    styles.NUMBER if at in block.numbers else styles.CELL
                ]
                paragraph.paragraph_format.keep_with_next = number < len(block.rows) or None

    def _room_for(self, column: Sequence[blocks.Cell]) -> int:
        """A heading or a sentence may wrap between its words, and a number never."""
        heading, *cells = map(self._text, column)
        words = [word for text in (heading, *cells) for word in text.split(" ")]
        longest = max(map(len, cells), default=0)
        wanted = min(longest * 2 // 3, _WIDEST_COLUMN) if longest else _ROOM_TO_WRITE
        return max(wanted, *map(len, words)) + 3

    def _grid(self, rows: int, shares: Sequence[int]) -> WordTable:
        table: WordTable = self.document.add_table(rows, len(shares))
        table.autofit = False
        widths = [Emu(self._width * share // sum(shares)) for share in shares]
        for holders in (table.columns, *(row.cells for row in table.rows)):
            for holder, width in zip(holders, widths, strict=True):
                holder.width = width
        self._follows_a_table = True
        return table
