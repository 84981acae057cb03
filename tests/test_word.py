"""The Word writer, and letterheads."""

import io
import subprocess
import zipfile
from pathlib import Path

import docx
import openpyxl
import pytest
from docx.shared import Pt
from lxml import etree

from letters import opened, rows_of_table, text_of
from railcst.common.problems import InputError
from railcst.render import blocks as b
from railcst.render.charts import Band, Chart, Line
from railcst.render.writers.word import Letterhead, word_bytes
from support import FIXTURES

CHART = {"c": "http://schemas.openxmlformats.org/drawingml/2006/chart"}
FAULTS = FIXTURES / "faults/files"


def every_block(text="text"):
    lines = [Line(text, [1, None, 2, 1, 900], "solid"), Line("NRV", [3] * 5, "dotted", True)]
    blocks = [
        b.Fields([("From", b.Blank(text))]),
        *(b.Heading(f"heading {level}", level) for level in range(5)),
        b.Paragraph(b.Several((b.Styled(text, "red"), b.Cited("Article 5")), ", "), "Annex 3"),
        b.Bullets([text, b.Paragraph("cited item", "Article 6")]),
        b.Table(["Name", "Number"], [[b.Styled(text, "green"), 12]], numbers=[1]),
        b.Table(["Second"], [[text]]),
        b.Trace([b.Branch(text, "Annex 3.2", "failed", (b.Branch("below"),), "Step 1")]),
        b.Verbatim(["one line", text]),
        b.Details("folded", [b.SideBySide([[b.Paragraph("left")], [b.Paragraph("right")]])]),
        Chart(text, [text, 2020, 2021, 2022, 2023], lines, [Band("fan", [0] * 5, [2] * 5)]),
    ]
    return b.Document(text, blocks, ["Proposal, not law"])


def letterhead(*, as_template=False, change=lambda _: None):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Rail Safety Authority"
    document.add_paragraph("1 Station Road")
    document.add_paragraph()
    document.styles["Heading 1"].font.size = Pt(21)
    document.styles["Title"].delete()
    change(document)
    document.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as parts, zipfile.ZipFile(copy := io.BytesIO(), "w") as file:
        for name in parts.namelist():
            kind = b"template.main" if as_template else b"document.main"
            file.writestr(name, parts.read(name).replace(b"document.main", kind))
    return Letterhead("paper.docx", copy.getvalue())


def test_every_block_is_set_with_a_style():
    data = word_bytes(every_block())
    for words in (
        *("From\n[text]", "heading 4", "text, Article 5 (Annex 3)", "•\tcited item (Article 6)"),
        *("✗ Step 1, failed: text (Annex 3.2)\nbelow", "one line\ntext", "folded\nleft\nright"),
    ):
        assert words in text_of(data)
    assert rows_of_table(data, "Number") == [["text", "12"]]
    document = opened(data)
    assert len(document.inline_shapes) == 1
    assert not document.element.xpath("//w:tbl/following-sibling::*[1][self::w:tbl]")
    assert "Normal" not in {paragraph.style.name for paragraph in document.paragraphs}
    assert document.styles["Heading 2"].element.xpath(".//w:outlineLvl/@w:val") == ["1"]
    assert document.sections[0].footer.paragraphs[0].text.startswith("text · Proposal, not law")


def test_the_same_document_gives_the_same_bytes_on_any_day():
    data = word_bytes(every_block())
    assert data == word_bytes(every_block())
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        assert {part.date_time[0] for part in parts.infolist()} == {1980}
        assert b"modified " not in parts.read("docProps/core.xml")
        figures = openpyxl.load_workbook(io.BytesIO(parts.read("word/embeddings/chart1.xlsx")))
    assert figures.properties.created.year == 2000


def test_what_a_user_typed_stays_text():
    typed = '</w:t><w:fldSimple w:instr="DATE"/> & {year} {{ 7*7 }} =1+1'
    data = word_bytes(every_block(f"{typed}\x1b\uffff"))
    assert text_of(data).count(typed) == 7
    assert not opened(data).element.xpath("//w:fldSimple")
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        assert typed in "".join(etree.fromstring(parts.read("word/charts/chart1.xml")).itertext())


def test_a_chart_has_a_gap_for_an_unknown_year_and_labels_a_huge_one():
    with zipfile.ZipFile(io.BytesIO(word_bytes(every_block()))) as parts:
        chart = etree.fromstring(parts.read("word/charts/chart1.xml"))
        sheet = openpyxl.load_workbook(io.BytesIO(parts.read("word/embeddings/chart1.xlsx"))).active
    observed = chart.xpath("//c:lineChart/c:ser[1]/c:val", namespaces=CHART)[0]
    assert observed.xpath(".//c:pt/@idx", namespaces=CHART) == ["0", "2", "3", "4"]
    assert float(chart.xpath("//c:max/@val", namespaces=CHART)[0]) <= 10
    assert "▲900" in "".join(chart.itertext())
    assert [cell.value for cell in sheet["B"]] == ["text", 1, None, 2, 1, 900]


@pytest.mark.parametrize("as_template", [False, True])
def test_a_letterhead_keeps_its_header_text_and_styles(as_template):
    data = word_bytes(every_block(), letterhead=letterhead(as_template=as_template))
    document = opened(data)
    assert document.sections[0].header.paragraphs[0].text == "Rail Safety Authority"
    assert text_of(data).startswith("1 Station Road\nFrom")
    assert document.styles["Heading 1"].font.size == Pt(21)
    assert document.paragraphs[1].style.name == "Title"


def rename_a_style(document):
    document.styles["Heading 2"].name = "Chapter"


@pytest.mark.parametrize(
    "paper",
    [
        lambda: Letterhead("libreoffice.docx", (FAULTS / "letterhead.docx").read_bytes()),
        lambda: letterhead(change=rename_a_style),
    ],
    ids=["saved by LibreOffice", "with a style renamed"],
)
def test_no_style_of_a_letterhead_is_changed_or_defined_twice(paper):
    paper = paper()
    before, after = (
        opened(each).styles for each in (paper.data, word_bytes(every_block(), letterhead=paper))
    )
    assert len({each.style_id for each in after}) == len(after)
    names = [len({each.name.casefold() for each in styles}) for styles in (before, after)]
    assert names[1] - names[0] == len(after) - len(before)
    kept = {str(each.element.xml) for each in after}
    assert all(each.element.xml.replace('val="en-US"', 'val="en-GB"') in kept for each in before)


def test_a_mark_is_on_every_page_of_a_letterhead():
    def with_a_first_page(document):
        document.sections[0].different_first_page_header_footer = True
        document.sections[0].footer.paragraphs[0].text = "Our address"

    data = word_bytes(every_block(), letterhead=letterhead(change=with_a_first_page))
    (page,) = opened(data).sections
    assert [each.text for each in page.footer.paragraphs] == ["Our address", "Proposal, not law"]
    assert page.first_page_footer.paragraphs[-1].text == "Proposal, not law"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("letterhead-large.docx", "holds too much"),
        ("month.csv", "not a Word document"),
        ("plain.ods", "not a Word document"),
    ],
)
def test_a_file_that_cannot_be_a_letterhead_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        word_bytes(every_block(), letterhead=Letterhead(name, (FAULTS / name).read_bytes()))


@pytest.mark.tools
def test_libreoffice_shows_the_outcome_and_what_to_do_on_the_first_page(cli, tmp_path):
    cli("requests", "fixtures/europe", "--country", "SE", "--output", ".")
    cli("notices", "fixtures/europe", "--country", "SE", "--output", ".")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    letters = ("SE-2026.docx", "SE-2026-request.docx")
    subprocess.run(["soffice", profile, "--convert-to", "pdf", *letters], check=True)
    for name, wanted in zip(letters, ("If the verdict stands, Sweden", "2018-2022"), strict=True):
        subprocess.run(["pdftotext", "-l", "1", Path(name).with_suffix(".pdf")], check=True)
        page = " ".join(Path(name).with_suffix(".txt").read_text().split())
        assert "probable deterioration, provisional" in page.lower()
        assert wanted in page
