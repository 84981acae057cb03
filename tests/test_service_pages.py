"""The pages, driven as a browser without script would drive them."""

import io
import zipfile
from datetime import date

import docx
import pytest

from letters import fill_in, least_accident
from served import COMMAND_LINE, Page, client_of, files, upload
from support import FIXTURES, employees, fixture_case, nrv, rows_of

XE_RESULT = "result/XE/2025/level_crossing_users"
NOT_IN_FORCE = "Not on the values in force"


@pytest.fixture(scope="module")
def client():
    with client_of() as opened:
        yield opened


@pytest.fixture(scope="module")
def front(client):
    return Page(client)


@pytest.fixture(scope="module")
def three_states(front):
    """Europe's whole table would be read again for every page."""
    rows = rows_of(FIXTURES / "europe/statistics.csv")
    own = [each for each in rows if each["country"] in ("AT", "EE", "SE")]
    return front.press("Assess", [upload("statistics.csv", own)])


@pytest.fixture(scope="module")
def sweden(three_states):
    return three_states.press("Apply", country="SE")


@pytest.fixture(scope="module")
def invented(front):
    return front.press("Assess", files("invented", "new_case"))


def every_page(page):
    """Each tab, and each page beside it."""
    for tab in [each["value"] for each in page.soup.select("header nav button")]:
        yield (page := page.press(tab))
        for beside in page.soup.select(".beside button:not([aria-current])"):
            yield page.press(beside["value"])


def unzipped(answer):
    archive = zipfile.ZipFile(io.BytesIO(answer.content))
    return {name: archive.read(name) for name in archive.namelist()}


def test_one_click_gives_europes_verdicts_with_their_credit(front):
    europe = front.press("See Europe's verdicts")
    assert "Assessment 2026" in europe.results
    assert not europe.soup.select(".warning, .flags")
    assert "Eurostat" in europe.text_of("footer")


def test_the_invented_register_is_marked_and_never_mixed_with_ones_own_files(front):
    page = front.press("Open the invented example")
    assert "Invented example" in page.text_of("header")
    assert "left out" in page.press("Data").press("Accidents").results
    page = page.press("Apply", files("kosovo-invented"), rules="kosovo-07-2018")
    assert "Exampleland" not in page.text


def test_every_page_has_its_own_title_and_carries_every_choice_and_file(front):
    choices = {"rules": "eu-2009-460", "year": "2024-2025", "language": "sq", "draft": "a: b"}
    start = front.press("Assess", files("invented"), reading="step-2-strict", **choices)
    pages = [*every_page(start), start.press("railcst")]
    for page in pages:
        assert {name: page.value(name) for name in choices} == choices
        assert all(page.fields[e] == start.fields[e] for e in ("held", "use", "reading"))
    titles = {page.value("page"): page.soup.title.get_text() for page in pages}
    assert len(set(titles.values())) == len(titles) > 10


def test_an_example_sets_ones_own_files_aside_and_loses_none(invented):
    page = invented.press("railcst").press("Open the invented example")
    assert "use" not in page.fields
    again = page.press("Apply", example="", use=invented.fields["use"])
    assert again.results == invented.results
    assert len(page.press("Remove").fields["held"]) == len(invented.fields["held"]) - 1


def test_the_released_route_keeps_the_choices_on_its_error_page(client):
    sent = [*files("kosovo-invented"), upload("more.csv", employees([1], train_km="lots"))]
    page = Page(client, client.post("/report", files=sent, data={"rules": "kosovo-07-2018"}))
    assert page.answer.status_code == 422
    others = [each for each in page.fields["use"] if each != "more.csv"]
    assert "possible deterioration" in page.press("Apply", use=others).results


def test_a_choice_that_is_no_longer_on_offer_is_an_error_and_stays_in_view(front):
    page = front.press("Assess", files("invented"), 422, rules="gone", reading="lost")
    assert (page.value("rules"), page.value("reading")) == ("gone", "lost")


def test_a_file_replaces_its_namesake_and_says_so(front):
    page = front.press("Assess", [upload("a.csv", employees([9] * 7)), upload("b.csv", nrv(2))])
    assert "possible deterioration" in page.results
    page = page.press("Apply", [upload("a.csv", employees([1] * 7))])
    assert "a.csv has been replaced" in page.text
    assert "possible deterioration" not in page.results


def test_files_past_the_limit_are_refused_and_those_held_stay(invented):
    page = invented.press("Apply", [("files", ("large.csv", b" " * 20_000_000))], 413)
    assert page.press("Apply").results == invented.results


@pytest.mark.parametrize("source", [{}, {"source": "Ours"}])
def test_a_dispute_is_settled_by_a_button_and_the_preferred_file_can_be_unticked(front, source):
    tables = {"a.csv": employees([1] * 7, **source), "b.csv": employees([9] * 7), "n.csv": nrv(2)}
    page = front.press("Assess", [upload(*each) for each in tables.items()], 422)
    page = page.press(f"Prefer {source.get('source', 'a.csv')}")
    assert "possible deterioration" not in page.results
    assert "possible deterioration" in page.press("Apply", use=["b.csv", "n.csv"]).results


def test_calculated_nrvs_are_added_state_by_state_and_mark_every_page(three_states, sweden):
    page = sweden.press("NRVs").press("Calculate new ones").press("Add them to the files")
    assert "not the legal verdicts for Sweden" in page.results
    page = page.press("NRVs", country="AT").press("new-nrvs").press("Add them to the files")
    both = page.press("Apply", country=["AT", "EE", "SE"])
    assert "not the legal verdicts for Austria and Sweden" in both.results
    estonia = 'tr:has([value="state/EE/2026"])'
    assert both.text_of(estonia) == three_states.text_of(estonia) != ""
    assert all(NOT_IN_FORCE in each.text_of("header") for each in every_page(page))


def test_a_range_is_one_grid_from_which_each_year_opens(sweden):
    page = sweden.press("Apply", year="2019-2026")
    assert len(page.soup.select("#results table")) == 1
    assert "Assessment 2021" in page.press("year/2021").results


def test_a_result_follows_the_year_and_gives_way_when_its_state_is_left_out(sweden):
    page = sweden.press("result/SE/2026/employees")
    assert page.soup.select("figure.diagram svg")
    assert "Sweden, employees, 2020" in page.press("Apply", year="2020").results
    assert page.press("Apply", country="EE").value("page") == "verdicts"


def test_each_number_of_a_result_opens_and_each_citation_has_its_provision(invented):
    page = invented.press(XE_RESULT)
    whys = [page.press(each["value"]) for each in page.soup.select("[value^='why/']")]
    assert any("statistics.csv, row" in each.results for each in whys)
    cited = {e["formaction"][3:] for p in (page, *whys) for e in p.soup.select("[value^='law/']")}
    book = page.press("Law")
    assert cited
    assert cited <= {each["id"] for each in book.soup.select("[id]")}


def test_the_outlook_goes_from_the_states_to_one_with_its_charts(three_states):
    page = three_states.press("Outlook", country=["SE", "EE"], year="2020-2026")
    assert "2027-2029" in page.results
    assert page.press("Estonia").soup.select("figure.chart")


def test_a_year_goes_from_requests_to_an_overdue_report(sweden, tmp_path):
    def put_back(page, field, written, name, answer):
        (path := tmp_path / name).write_bytes(written[name])
        fill_in(path, answer)
        return page.press("Update", [(field, (name, path.read_bytes()))])

    page = sweden.press("Procedure", date="2026-01-10", reply_by="2026-02-28")
    assert "awaits final verdict" in page.results
    worst = least_accident(fixture_case(FIXTURES / "europe"))
    # The state answers for one period at first, and for the rest when it is asked again.
    for answer in (lambda row: row["checked_to"] == 2024 and worst(row), worst):
        requests = unzipped(page.send("requests"))
        page = put_back(page, "replies", requests, "SE-2026-reply.xlsx", answer)
    assert page.fields["use"][1:] == ["SE-2026-reply.xlsx", "SE-2026-reply (2).xlsx"]
    assert "to send" in page.results
    assert "Nothing is needed" in page.press("requests", expect=422).text_of("[role=alert]")

    notices = unzipped(page.send("notices", letters="national"))
    assert list(notices) == ["SE-2026.docx", "follow-up.xlsx"]
    dates = {"sent": date(2026, 4, 2), "due": date(2026, 9, 30)}
    page = put_back(page, "follow_up", notices, "follow-up.xlsx", lambda _: dates)
    assert "overdue" in page.press("Update", date="2026-10-01").results


def test_a_letterhead_is_kept_until_it_is_unticked_and_one_that_is_refused_is_not(invented):
    own, file = docx.Document(), io.BytesIO()
    own.sections[0].header.paragraphs[0].text = "Invented Authority"
    own.save(file)
    page = invented.press("Procedure", [("letterhead", ("bad.docx", b"no Word file"))], 422)
    assert "is in use" not in page.text
    page = page.press("Update", [("letterhead", ("ours.docx", file.getvalue()))])
    answers = page.send("notices"), page.send("notices", held_letterhead=[])
    letters = [docx.Document(io.BytesIO(unzipped(each)["XE-2025.docx"])) for each in answers]
    headers = [" ".join(e.text for e in each.sections[0].header.paragraphs) for each in letters]
    assert ["Invented Authority" in each for each in headers] == [True, False]


def test_the_downloads_are_what_the_command_line_writes(invented, cli, tmp_path):
    page = invented.press("Downloads")
    sent = {each["value"]: page.send(each.get_text()) for each in page.soup.select("dt button")}
    assert all("attachment" in each.headers["content-disposition"] for each in sent.values())
    cli("assess", "fixtures/invented", "--record", "record", "--format=csv", "--output", "results")
    for name in ("record", "results"):
        assert sent[name].content == (tmp_path / name).read_bytes()
    assert 'filename="report-2025.html"' in sent["report"].headers["content-disposition"]


def test_a_record_shows_its_own_law_and_state_until_others_are_chosen(front):
    both = [*files("invented"), *files("kosovo-invented")]
    law = {"rules": "kosovo-07-2018", "reading": "step-2-strict", "country": "XK"}
    filed = front.press("Assess", both, **law).press("Downloads").send("record")
    page = front.press("Assess", [("new_case", ("filed.json", filed.content))]).press("Verdicts")
    assert "Kosovo · step-2-strict" in page.text_of("#choices > summary")
    assert "possible deterioration" in page.results
    assert "those that were filed" not in page.text
    assert "Add them to the files" not in page.press("NRVs").text
    unticked = page.press("Apply", reading="")
    assert "those that were filed" in unticked.text
    assert "Another reading" not in unticked.results
    assert "possible deterioration" not in page.press("Apply", rules="eu-2009-460").results


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("records/*.json")), ids=lambda e: e.name)
def test_a_record_of_an_earlier_release_opens_as_it_was_filed(front, path):
    page = front.press("Assess", [("new_case", (path.name, path.read_bytes()))]).press("Verdicts")
    assert "Assessment" in page.results
    assert not page.soup.select("div.warning")


def test_users_text_stays_text(front):
    markup = '"><script>alert(1)</script>'
    sent = [upload(f"{markup}.csv", employees([1] * 7, source=markup)), upload("n.csv", nrv(2))]
    page = front.press("Assess", sent, draft=f"</textarea>{markup}")
    pages = page.press("Data"), page.press("Amendment"), page.press("Apply", (), 422, year=markup)
    for each in (page, *pages):
        assert each.answer.text.count("<script>") == 1
        assert markup[1:] in each.text


@pytest.mark.parametrize("held", ["not base64:a.csv", "AAAA:a.csv", "é:a.csv", ""])
def test_a_damaged_file_in_the_form_is_never_passed_over(client, held):
    answer = client.post("/", data={"held": held}, files=files("invented"))
    assert answer.status_code == 400
    assert "damaged" in answer.text


@pytest.mark.parametrize(
    "form",
    [
        {"go": "no/such/page"},
        {"go": "result/XE"},
        {"go": "why/XE/2025/employees/no such name"},
        {"go": "state//"},
        {"go": "change/XE/2025/employees"},
        {"go": "vary/curve", "parameter": "none", "low": "1", "high": "2"},
        {"act": "draft"},
        {"act": "draft/add-entry", "entry": "x"},
        {"act": "remove/nothing"},
        {"download": "nothing"},
        {"go": "procedure", "date": "soon"},
        {"go": "new-nrvs", "nrv_year": "1999"},
        {"go": "outlook", "year": "soon"},
        {"language": "xx"},
    ],
    ids=str,
)
def test_a_form_with_a_slip_gets_a_page_that_keeps_the_files(invented, form):
    answer = invented.client.post("/", data=invented.fields | form)
    page = Page(invented.client, answer)
    assert (answer.status_code == 200) == (not page.text_of("[role=alert]"))
    assert page.fields["held"] == invented.fields["held"]
    assert not COMMAND_LINE.search(page.text)
