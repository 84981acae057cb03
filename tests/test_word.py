"""The notices, and the state's own report."""

import io
import re
import zipfile
from datetime import date
from functools import partial
from pathlib import Path

import docx
import openpyxl
import pytest
from docx.shared import Pt
from lxml import etree

import railcst
from railcst.render.writers.word.files import report_docx, write_notices
from support import FIXTURES, accidents, case_of, edited, employees, fixture_case, nrv, write

charted = partial(railcst.assess, with_charts=True)

#: Step 2 fails three years running, and the accidents of the last year are far above the bound.
PROBABLE = employees([30] * 7, accidents=[10] * 6 + [60])
CHART = {"c": "http://schemas.openxmlformats.org/drawingml/2006/chart"}


def opened(source):
    return docx.Document(io.BytesIO(source) if isinstance(source, bytes) else str(source))


def text_of(source):
    paragraphs = opened(source).element.body.xpath(".//w:p")
    return "\n".join(paragraph.text for paragraph in paragraphs)


def rows_of_table(source, heading):
    tables = ([[c.text for c in row.cells] for row in t.rows] for t in opened(source).tables)
    return [rows for rows in tables if heading in rows[0]]


def notice(*tables, rulebook=None):
    (data,) = write_notices(railcst.assess(case_of(*tables), rulebook)).files.values()
    return data


def real(*countries):
    return charted(fixture_case(FIXTURES / "real"), countries=countries)


@pytest.fixture(scope="module")
def letters():
    return write_notices(real("AT", "BG", "CH", "EL"), day=date(2025, 4, 2))


def test_every_assessed_state_gets_a_notice(letters):
    assert list(letters.files) == ["AT-2025.docx", "BG-2025.docx", "EL-2025.docx"]
    assert [each.message for each in letters.notes] == ["No notice for CH: no NRV is in force."]
    assert "requires no measure of the state" in text_of(letters.files["AT-2025.docx"])


def test_a_notice_says_who_must_do_what_and_why(letters):
    data = letters.files["BG-2025.docx"]
    letter, _, annex = text_of(data).partition("Annex: how each verdict was reached")
    assert "To\nBulgaria" in letter
    assert "Date\n2 April 2025" in letter
    assert "Employees: possible deterioration, provisional" in letter
    assert "the risk in 2023 was 479% and its average over 2019-2023 was 140%" in letter
    assert "Decision 2013/753/EU may have revised it" in letter
    ((_, first, *_),) = rows_of_table(data, "Measure")
    duty = "Bulgaria must send the Commission a report on the likely causes."
    assert first == [duty, "Employees", "Article 5(a)"]
    assert "Step 2, failed: MWA 29.71 exceeds 25.44" in annex


@pytest.mark.parametrize(
    ("year", "said"),
    [
        (2020, "2023 was 50%. Its average over 2019-2023 is unknown, for lack of"),
        (2023, "Indicator 2: the risk in 2023 is unknown, for lack of figures."),
    ],
)
def test_a_notice_says_which_value_is_unknown(year, said):
    rows = employees([2] * 5)
    rows[year - 2019]["train_km"] = None
    assert said in text_of(notice(rows, nrv(4)))


def test_an_undetermined_verdict_is_no_all_clear():
    text = text_of(notice(employees([9, None, 9, 9, 9]), nrv(4)))
    assert "the missing figures may bring one" in text
    assert "requires no measure" not in text


def test_what_railcst_cannot_know_is_a_marked_blank():
    runs = opened(notice(employees([1] * 7), nrv(3))).element.xpath(
        '//w:r[w:rPr/w:rStyle/@w:val="ToFillIn"]'
    )
    assert [run.text for run in runs] == [
        "[sending authority]",
        "[name and address of the receiving authority]",
        "[reference number]",
        "[date of the letter]",
        "[name, position and signature of the signatory]",
    ]


def test_a_notice_discloses_a_suspect_figure(letters):
    assert "jumps from 10,800,000 to 7,100,000" in text_of(letters.files["EL-2025.docx"])


@pytest.mark.parametrize(
    ("listed", "periods"),
    [
        ((), ["2019-2023", "2004-2009", "2017-2021", "2018-2022"]),
        ([(2005, 1)], ["2019-2023", "2017-2021", "2018-2022"]),
        ([(2020, 1)], ["2004-2009"]),
    ],
)
def test_a_request_names_only_the_periods_that_are_needed(listed, periods):
    data = notice(PROBABLE, nrv(3), *([accidents(*listed)] if listed else []))
    ((_, *rows),) = rows_of_table(data, "Period")
    assert rows == [["Employees", period, "", "", "employees", "", ""] for period in periods]


def test_there_is_no_request_once_both_accidents_are_listed():
    assert not rows_of_table(notice(PROBABLE, nrv(3), accidents((2005, 5), (2023, 1))), "Period")


def test_a_notice_discloses_that_an_earlier_failure_awaits_details():
    awaits = "an earlier failure of step 2 awaits the worst accident of 2017-2021; 2018-2022."
    assert awaits in text_of(notice(PROBABLE, nrv(3), accidents((2005, 5), (2023, 1))))
    assert "an earlier failure" not in text_of(
        notice(PROBABLE, nrv(3), accidents((2005, 5), (2020, 1)))
    )


def test_missing_figures_threaten_no_measure_that_the_rules_lack():
    lacking = employees([30] * 7)[:-1] + employees([30], train_km="")
    assert "may bring one" in text_of(notice(lacking, nrv(3)))
    rulebook = edited("  addressee: the Member State", "  addressee: the Secretary of State")
    assert "may bring one" not in text_of(notice(lacking, nrv(3), rulebook=rulebook))


def test_a_notice_says_that_a_duty_exists_only_under_a_reading(cli):
    write("case/figures.csv", employees([3.6] * 7))
    write("case/nrv.csv", nrv(3))
    cli("notices", "case", "--reading", "step-2-strict", "--output", "out")
    opening = text_of("out/XE-2025.docx").partition("Findings")[0]
    assert "(step-2-strict)" in opening
    assert "Without it, the verdicts would be: employees (acceptable)." in opening


def test_a_notice_says_that_its_rules_are_a_copy(cli):
    cli("rules", "init", "mine")
    cli("notices", "fixtures/invented", "--rules", "mine", "--output", "out")
    assert "mine is not one that comes with railcst" in text_of("out/XE-2025.docx")


def test_a_record_of_edited_rules_cannot_pass_for_the_law(cli):
    cli("rules", "init", "copies/eu-2009-460")
    cli("assess", "fixtures/invented", "--rules", "copies/eu-2009-460", "--record", "edited.json")
    cli("notices", "edited.json", "--output", "edited")
    cli("notices", "fixtures/release-1.0.0/records/kosovo.json", "--output", "shipped")
    assert "not one that comes with railcst" in text_of("edited/XE-2025.docx")
    assert "not one that comes with railcst" not in text_of(max(Path("shipped").iterdir()))


def test_a_notice_says_why_a_disaster_left_a_verdict_acceptable():
    data = notice(employees([3.3] * 6 + [300]), nrv(3), accidents((2005, 1), (2023, 297)))
    assert '"crash of 2023" (2023) left out, that average is 109%.' in text_of(data)


def test_a_record_gives_the_same_notice_again(cli):
    chosen = ("fixtures/invented", "--reading", "step-2-strict")
    cli("assess", *chosen, "--record", "filed.json")
    cli("notices", *chosen, "--date", "2025-04-02", "--output", "first")
    cli("notices", "filed.json", "--date", "2025-04-02", "--output", "again")
    assert text_of("again/XE-2025.docx") == text_of("first/XE-2025.docx")


def test_every_paragraph_has_a_style_and_headings_are_in_the_outline(letters):
    document = opened(letters.files["BG-2025.docx"])
    assert "Normal" not in {paragraph.style.name for paragraph in document.paragraphs}
    assert document.styles["Heading 2"].element.xpath(".//w:outlineLvl/@w:val") == ["1"]


def test_what_a_user_typed_stays_text():
    typed = '</w:t><w:fldSimple w:instr="DATE"/> & {year} {{ 7*7 }} =1+1'
    tables = (
        employees([3] * 6 + [30]),
        nrv(3, source=f"{typed}\x1b\uffff"),
        accidents((2005, 1), (2023, 27), accident=typed),
    )
    for data in (notice(*tables), report_docx(charted(case_of(*tables)))):
        assert text_of(data).count(typed) >= 3
        assert not opened(data).element.xpath("//w:fldSimple")


def letterhead(path, *, as_template=False):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Rail Safety Authority"
    document.add_paragraph("1 Station Road")
    document.add_paragraph()
    document.styles["Heading 1"].font.size = Pt(21)
    document.styles["Title"].delete()
    document.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as parts, zipfile.ZipFile(path, "w") as file:
        for name in parts.namelist():
            kind = b"template.main" if as_template else b"document.main"
            file.writestr(name, parts.read(name).replace(b"document.main", kind))


@pytest.mark.parametrize("name", ["paper.docx", "paper.dotx"])
def test_a_letterhead_keeps_its_header_text_and_styles(cli, name):
    letterhead(name, as_template=name.endswith("dotx"))
    cli("notices", "fixtures/invented", "--template", name, "--output", "out")
    document = opened("out/XE-2025.docx")
    assert document.sections[0].header.paragraphs[0].text == "Rail Safety Authority"
    assert text_of("out/XE-2025.docx").startswith("1 Station Road\nFrom")
    assert document.styles["Heading 1"].font.size == Pt(21)
    assert document.paragraphs[1].style.name == "Title"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("notices fixtures/invented --template text.docx --output out", "not a Word document"),
        ("notices fixtures/invented --template sheet.docx --output out", "not a Word document"),
        ("notices fixtures/invented --template none.docx --output out", "cannot be read"),
        ("notices fixtures/invented --output out.docx", "Name a folder"),
        ("notices fixtures/invented --language de --output out", "no translation into"),
        ("notices fixtures/real/statistics.csv --output out", "No state is assessed"),
        ("report fixtures/invented --template text.docx --output out.html", "Only a Word file"),
        ("report fixtures/invented --template text.docx --output text.docx", "is the letterhead"),
    ],
)
def test_a_refusal_writes_nothing(cli, command, message):
    write("text.docx", "Dear all")
    openpyxl.Workbook().save("sheet.docx")
    assert message in cli(*command.split(), expect=2).words
    assert not list(Path().glob("out*"))
    assert Path("text.docx").read_text() == "Dear all"


def test_a_notice_left_by_an_earlier_run_is_pointed_out(cli):
    write("out/BG-2025.docx", "")
    told = cli("notices", "fixtures/invented", "--output", "out").words
    assert "from an earlier run: BG-2025.docx" in told


def test_a_states_report_gives_each_observation_as_a_share_of_its_nrv():
    data = report_docx(real("BG"))
    *_, (headings, *rows) = rows_of_table(data, "Accidents")
    shares = [row[headings.index("Share of the NRV")] for row in rows]
    assert shares == ["15.6%", "15.6%", "30%", "332%", "479%"]
    assert len(opened(data).inline_shapes) == 3


def test_the_shares_are_of_the_nrv_even_where_the_cst_is_the_target():
    case = case_of(employees([2] * 6 + [5]), nrv(10), "indicator,cst,from_year\n2,4,2012\n")
    data = report_docx(charted(case))
    ((_, summary),) = rows_of_table(data, "Verdict")
    assert summary == ["Employees", "acceptable", "2", "10", "5", "50%", "2.176"]
    ((headings, *rows),) = rows_of_table(data, "Accidents")
    assert [row[headings.index("Share of the NRV")] for row in rows] == ["20%"] * 4 + ["50%"]


def test_a_share_just_over_the_nrv_is_not_shown_as_equal():
    data = report_docx(charted(case_of(employees([300.1] * 7), nrv(300))))
    assert "100.03%" in text_of(data)


@pytest.mark.parametrize(
    ("figures", "parts"),
    [
        (employees([1] * 7), []),
        (employees([30] * 7), ["Likely causes"]),
        (
            PROBABLE,
            [
                *("Likely causes", "Organisational structure", "Responsibilities", "Procedures"),
                *("Activities", "Capabilities", "Resources"),
            ],
        ),
    ],
)
def test_an_outline_leaves_the_causes_and_the_plan_to_the_state(figures, parts):
    paragraphs = opened(report_docx(charted(case_of(figures, nrv(3))))).paragraphs
    blanks = [at for at, each in enumerate(paragraphs) if each.text.startswith("[to be written")]
    assert [paragraphs[at - 1].text for at in blanks] == parts


def test_a_chart_has_a_gap_for_an_unknown_year_and_labels_a_huge_one():
    data = report_docx(charted(case_of(employees([1, None, 2, 1, 900]), nrv(3))))
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        chart = etree.fromstring(parts.read("word/charts/chart1.xml"))
        sheet = openpyxl.load_workbook(io.BytesIO(parts.read("word/embeddings/chart1.xlsx"))).active
    observed = chart.xpath("//c:lineChart/c:ser[1]/c:val", namespaces=CHART)[0]
    assert observed.xpath(".//c:pt/@idx", namespaces=CHART) == ["0", "2", "3", "4"]
    assert float(chart.xpath("//c:max/@val", namespaces=CHART)[0]) <= 10
    assert "▲900" in "".join(chart.itertext())
    assert [cell.value for cell in sheet["B"]] == ["Observation", 1, None, 2, 1, 900]


def test_the_outlook_is_in_the_report_and_never_in_a_notice(cli):
    write("case/figures.csv", employees([3] * 7))
    write("case/nrv.csv", nrv(3))
    cli("report", "case", "--output", "report.docx")
    cli("report", "case", "--no-outlook", "--output", "bare.docx")
    cli("notices", "case", "--output", ".")
    assert "Outlook, assessment 2026-2028" in text_of("report.docx")
    assert "Chances are estimates" in text_of("report.docx")
    with zipfile.ZipFile("report.docx") as parts:
        assert b"Estimate: nine outcomes in ten" in parts.read("word/charts/chart1.xml")
    for name in ("bare.docx", "XE-2025.docx"):
        assert not re.search("chance|outlook", text_of(name), re.IGNORECASE)


def test_a_report_beyond_the_figures_has_no_outlook(cli):
    told = cli("report", "fixtures/invented", "--year", 2027, "--output", "report.docx").err
    assert "The report has no outlook" in told


def test_every_document_under_a_proposal_says_that_it_is_not_law(cli):
    options = ("fixtures/invented", "--proposal", "median")
    cli("notices", *options, "--output", ".")
    cli("report", *options, "--no-outlook", "--output", "report.docx")
    for name in ("XE-2025.docx", "report.docx"):
        assert "This is a proposal and not law" in text_of(name)[:900]
        assert "its average over 2019-2023 was" in text_of(name)
        assert "Proposal, not law" in opened(name).sections[0].footer.paragraphs[0].text


@pytest.mark.parametrize(("reading", "groups"), [((), 1), (["severity-all-persons"], 5)])
def test_a_request_asks_for_the_persons_that_severity_counts(reading, groups):
    data = notice(PROBABLE, nrv(3), rulebook=railcst.load_rulebook(readings=reading))
    ((_, *rows),) = rows_of_table(data, "Period")
    assert len({row[4] for row in rows}) == groups == len(rows) / 4


def test_the_outlines_follow_the_rulebook():
    rulebook = edited("parts: [likely causes]", "parts: [likely causes, lessons learnt]")
    text = text_of(report_docx(charted(case_of(PROBABLE, nrv(3)), rulebook)))
    assert "Lessons learnt\n[to be written by the state] (Article 5)" in text
    with pytest.raises(railcst.RulebookError, match='Did you mean "probable deterioration"'):
        edited("after: [probable deterioration]", "after: [probable deteriorations]")
