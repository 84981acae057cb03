"""The pages, driven as a browser without script would drive them."""

import io
import json
import zipfile

import docx
import pytest

from served import Page, files, serving
from support import FIXTURES, csv_of, employees, nrv


@pytest.fixture(scope="module")
def client():
    with serving() as service:
        yield service.client


@pytest.fixture
def front(client):
    return Page(client, client.get("/"))


def upload(name, rows):
    return "files", (name, csv_of(rows))


def test_every_choice_and_file_is_carried_from_page_to_page(front):
    choices = {"rules": "kosovo-07-2018", "year": "2024-2025", "language": "sq"}
    page = front.press("Assess", files("kosovo-invented"), reading="step-2-strict", **choices)
    first = page.fields
    for tab in [each.get_text() for each in page.soup.select(".tabs button")]:
        page = page.press(tab)
        assert {name: page.fields[name] for name in first} | {"page": 0} == first | {"page": 0}


def test_the_released_route_keeps_the_choices_on_its_error_page(client):
    sent = [*files("kosovo-invented"), upload("more.csv", employees([1], train_km="lots"))]
    page = Page(client, client.post("/report", files=sent, data={"rules": "kosovo-07-2018"}))
    assert page.answer.status_code == 422
    held = [each for each in page.fields["held"] if not each.endswith("more.csv")]
    assert "possible deterioration" in page.press("Apply", held=held).text


def test_a_choice_that_is_no_longer_on_offer_is_an_error_and_stays_in_view(front):
    page = front.press("Assess", files("invented"), 422, rules="gone", reading="lost")
    assert (page.fields["rules"], page.fields["reading"]) == ("gone", ["", "lost"])


def test_a_file_replaces_its_namesake_and_says_so(front):
    page = front.press("Assess", [upload("a.csv", employees([9] * 7)), upload("b.csv", nrv(2))])
    assert "possible deterioration" in page.text
    page = page.press("Apply", [upload("a.csv", employees([1] * 7))])
    assert "a.csv has been replaced" in page.text
    assert "possible deterioration" not in page.text


def test_own_files_are_never_mixed_with_the_example(front):
    page = front.press("Run the example").press("Apply", files("kosovo-invented"))
    assert "Exampleland" not in page.text


def test_a_dispute_is_settled_by_a_button_and_an_earlier_choice_prevails(front):
    tables = {"a": employees([1] * 7), "b": employees([9] * 7), "n": nrv(2)}
    tables["b"] += employees([1], last=2010)
    tables["c"] = employees([2], last=2010)
    page = front.press("Assess", [upload(f"{n}.csv", rows) for n, rows in tables.items()], 422)
    page = page.press("Prefer a.csv", expect=422).press("Prefer b.csv")
    assert "No state has to act" in page.text
    assert "a.csv" in page.press("acceptable").text


def test_a_case_without_nrvs_gets_them_on_the_page(front):
    page = front.press("Assess", [upload("a.csv", employees([3] * 20))])
    assert 'The page "NRVs" can calculate' in page.text
    page = page.press("NRVs")
    assert "no verdict for 2025" in page.text
    page = page.press("Calculate", expect=422, nrv_year="1999").press("Apply", nrv_year="2017")
    assert "no verdict" not in page.text
    page = page.press("Add them to the files")
    assert "nrvs-2017.csv has been added to the files. Its NRVs apply from 2018" in page.text
    assert "NRV 3" in page.press("acceptable").text


def test_nrvs_are_checked_before_there_are_statistics(front):
    sent = [upload("n.csv", nrv(90, "5") + nrv(50, "6"))]
    assert "NRV 5 (90) exceeds NRV 6 (50)" in front.press("Check the data", sent).text
    front.press("Check the data", [upload("n.csv", nrv(1, "9"))], 422)


def test_the_years_needed_are_the_rulebooks(front):
    assert "5 years of casualties, accidents and traffic, or 7 if" in front.text
    assert "from 6 earlier years" in front.text
    with serving("--rules", FIXTURES / "release-1.0.0/rules/other-numbers") as service:
        assert "and 4 years of casualties" in service.client.get("/").text


def test_a_letterhead_is_kept_until_it_is_unticked(front):
    own, file = docx.Document(), io.BytesIO()
    own.sections[0].header.paragraphs[0].text = "Invented Authority"
    own.save(file)
    page = front.press("Run the example").press("Downloads")
    page = page.press("Data", [("letterhead", ("ours.docx", file.getvalue()))]).press("Downloads")
    letters = page.send("Notices (.docx)"), page.send("Notices (.docx)", held_letterhead=[])
    headers = [docx.Document(io.BytesIO(each.content)).sections[0].header for each in letters]
    is_ours = [any("Invented Authority" in e.text for e in each.paragraphs) for each in headers]
    assert is_ours == [True, False]


def test_a_result_that_the_new_choices_leave_out_gives_way_to_the_verdicts(front):
    page = front.press("Assess", files("real")).press("possible deterioration")
    assert "Bulgaria, employees, 2025" in page.press("Apply", reading="step-2-strict").text
    assert "Assessment 2020" in page.press("Apply", year="2020").text
    assert "Bulgaria" not in page.press("Apply", country="EL").soup.find(id="results").get_text()


def test_each_number_of_a_trace_opens_down_to_its_cells(front):
    page = front.press("Assess", files("real")).press("possible deterioration").press("MWA")
    assert "MWA (indicator 2): 29.70661" in page.text
    assert "statistics.csv, row 55, column employees_killed" in page.text
    page = page.press("Open", quantity="Poisson bound").press("Apply")
    assert "Poisson bound (indicator 2): 52" in page.text


def test_the_outlook_goes_from_the_countries_chosen_to_one_with_its_charts(front, cli):
    page = front.press("Assess", files("real"), country="Bulgaria, EL").press("Outlook")
    assert page.fields["country"] == ["BG", "EL"]
    page = page.press("Greece")
    (first_risk, *_) = page.soup.select("#results .item")
    assert first_risk.get_text() in cli("outlook", "fixtures/real", "--country", "EL").words
    assert page.soup.select(".charts svg .band-1")


def test_a_proposal_is_marked_as_one_on_every_page(front):
    page = front.press("Run the example", proposal="median")
    for tab in [each.get_text() for each in page.soup.select(".tabs button")]:
        assert "proposal median" in page.press(tab).soup.header.get_text()
    assert "not law" in page.soup.find(id="results").get_text()


def test_the_downloads_are_what_the_command_line_writes(front, cli, tmp_path):
    page = front.press("Assess", files("invented"), language="sl").press("Downloads")
    cli("report", "fixtures/invented", "--language", "sl", "--output", "report.html")
    cli("assess", "fixtures/invented", "--record", "record.json", "--output", "results.csv")
    for label, name in (
        ("Report (.html)", "report.html"),
        ("Record (.json)", "record.json"),
        ("Table of results (.csv)", "results.csv"),
    ):
        answer = page.send(label)
        assert answer.headers["content-disposition"].startswith("attachment")
        assert answer.content == (tmp_path / name).read_bytes()
    for label in ("A state's own report (.docx)", "Audit workbook (.xlsx)", "Clean tables (.xlsx)"):
        assert "[Content_Types].xml" in names_in(page.send(label))


def names_in(answer):
    return zipfile.ZipFile(io.BytesIO(answer.content)).namelist()


def test_notices_come_as_one_letter_or_as_a_zip_file_that_says_who_got_none(front):
    page = front.press("Assess", files("real"), country=["BG", "SI"])
    letter = page.press("possible deterioration").send("Draft notice (.docx)")
    assert "BG-2025.docx" in letter.headers["content-disposition"]
    letters = page.press("Downloads").send("In each state's language")
    assert names_in(letters) == ["BG-2025.docx", "SI-2025.docx"]
    assert "BG" in json.loads(letters.headers["railcst-warnings"])["first"][0]


def test_the_filled_workbook_is_the_example(front):
    sent = [("files", ("mine.xlsx", front.send("Filled workbook").content))]
    results = [
        page.soup.find(id="results")
        for page in (front.press("Assess", sent), front.press("Run the example"))
    ]
    assert results[0] == results[1]
    assert "probable deterioration" in results[0].get_text()


def test_a_record_brings_its_own_law_until_another_is_chosen(front):
    law = {"rules": "kosovo-07-2018", "reading": "step-2-strict"}
    filed = front.press("Assess", files("kosovo-invented"), **law).press("Downloads")
    record = ("files", ("filed.json", filed.send("Record (.json)").content))
    page = front.press("Assess", [record]).press("Data").press("Verdicts")
    assert (page.fields["rules"], page.fields["reading"]) == (law["rules"], ["", law["reading"]])
    assert "possible deterioration" in page.text
    assert "may differ from those that were filed" not in page.text
    assert "Add them to the files" not in page.press("NRVs").text
    other = page.press("Apply", rules="eu-2009-460")
    assert "may differ from those that were filed" in other.text
    assert "possible deterioration" not in other.text


def test_users_text_stays_text(front):
    markup = '"><script>alert(1)</script>'
    sent = [upload(f"{markup}.csv", employees([1] * 7, source=markup)), upload("n.csv", nrv(2))]
    page = front.press("Assess", sent, prefer=markup)
    for each in (page, page.press("Data"), page.press("Apply", expect=422, year=markup)):
        assert each.answer.text.count("<script>") == 1
        assert markup in each.text


@pytest.mark.parametrize("held", ["not base64:a.csv", "AAAA:a.csv", "é:a.csv", ""])
def test_a_damaged_file_in_the_form_is_never_passed_over(client, held):
    answer = client.post("/", data={"held": held}, files=files("invented"))
    assert answer.status_code == 400
    assert "damaged" in answer.text
