"""A chart that Word draws itself, with a workbook of its figures inside. python-docx has none."""

import io
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cache
from importlib.resources import files
from itertools import pairwise
from typing import NamedTuple

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph
from jinja2 import Environment, Template
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

from railcst.common.messages import Argument, Rounded
from railcst.common.words import printable
from railcst.render.charts import Chart, Line, Values
from railcst.render.language.english import Language
from railcst.render.writers.svg import BANDS, PENS

_DASHES = {"solid": "solid", "dashed": "dash", "dash-dot": "dashDot", "dotted": "sysDot"}
_HEIGHT_TO_WIDTH = 0.38
_INLINE = f"""<wp:inline {nsdecls("wp", "a", "c", "r")}>
<wp:extent cx="{{width}}" cy="{{height}}"/><wp:docPr id="{{id}}" name="Chart {{id}}"/>
<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/chart">
<c:chart r:id="{{part}}"/></a:graphicData></a:graphic></wp:inline>"""


class _Series(NamedTuple):
    name: str
    values: Sequence[float | None]
    #: Its letter in the workbook.
    column: str
    colour: str = ""
    dash: str = ""
    marker: str = "none"
    #: The place and the true figure of each value above the scale.
    peaks: Sequence[tuple[int, str]] = ()
    is_in_key: bool = True


def add_chart(paragraph: Paragraph, chart: Chart, language: Language, width: int) -> None:
    document, sheet = paragraph.part, _Sheet(chart, language)
    lines, strips = list(map(sheet.line, chart.lines)), list(sheet.strips())
    package = document.package
    assert package
    workbook = package.next_partname("/word/embeddings/chart%d.xlsx")
    part = Part(package.next_partname("/word/charts/chart%d.xml"), CONTENT_TYPE.DML_CHART)
    data = Part(workbook, CONTENT_TYPE.SML_SHEET, sheet.saved())
    part._blob = (
        _template()
        .render(
            labels=[printable(language(each)) for each in chart.labels],
            lines=lines,
            strips=strips,
            top=float(chart.top),
            step=float(chart.ticks[1]),
            workbook=part.relate_to(data, RELATIONSHIP_TYPE.PACKAGE),
        )
        .encode()
    )
    inline = parse_xml(
        _INLINE.format(
            width=width,
            height=int(width * _HEIGHT_TO_WIDTH),
            id=document.next_id,
            part=document.relate_to(part, RELATIONSHIP_TYPE.CHART),
        )
    )
    inline[1].set("descr", printable(language(chart.description)))
    paragraph.add_run().element.add_drawing(inline)


def _in_word(colour: str) -> str:
    return colour.removeprefix("#").upper()


@cache
def _template() -> Template:
    text = (files(__package__) / "chart.xml").read_text("utf-8")
    return Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True).from_string(text)


class _Sheet:
    """A column for each series. One that is cut off at the top has its true values before it."""

    def __init__(self, chart: Chart, language: Language) -> None:
        self.chart, self.language = chart, language
        self._columns: list[_Series] = []

    def saved(self) -> bytes:
        file = io.BytesIO()
        with Workbook(file, {"in_memory": True}) as book:
            book.set_properties({"created": datetime(2000, 1, 1)})  # For the same bytes each time.
            sheet = book.add_worksheet()
            for row, label in enumerate(self.chart.labels, 1):
                sheet.write_string(row, 0, self.language(label))
            for at, series in enumerate(self._columns, 1):
                sheet.write_string(0, at, series.name)
                sheet.write_column(1, at, series.values)
        return file.getvalue()

    def line(self, line: Line) -> _Series:
        series, top = self._add(line.name, line.values), self.chart.top
        known = {at: value for at, value in enumerate(line.values) if value is not None}
        peaks = [(at, self.language(Rounded(each, 3))) for at, each in known.items() if each > top]
        if peaks:
            series = self._add(line.name, [value and min(value, top) for value in line.values])
        colour, dash = _in_word(PENS[line.stroke][0]), _DASHES[line.stroke]
        # A line through one point cannot be seen.
        marker = "circle" if not line.is_limit else "dash" if len(known) == 1 else "none"
        return series._replace(colour=colour, dash=dash, marker=marker, peaks=peaks)

    def strips(self) -> Iterator[_Series]:
        """The bands, stacked from the bottom: a clear strip, then one between each two edges."""
        if not (bands := self.chart.bands):
            return
        edges = [*(band.low for band in bands), *(band.high for band in reversed(bands))]
        heights = [[min(value or 0, self.chart.top) for value in edge] for edge in edges]
        yield self._add("", heights[0])._replace(is_in_key=False)
        for number, (below, above) in enumerate(pairwise(heights)):
            depth = min(number, len(edges) - 2 - number)
            strip = self._add(
                self.chart.name_of(bands[depth]), [b - a for a, b in zip(below, above, strict=True)]
            )
            yield strip._replace(colour=_in_word(BANDS[depth]), is_in_key=depth == number)

    def _add(self, name: Argument, values: Values) -> _Series:
        floats = [None if value is None else float(value) for value in values]
        column = xl_col_to_name(len(self._columns) + 1)
        self._columns.append(_Series(printable(self.language(name)), floats, column))
        return self._columns[-1]
