"""The pages, driven as a browser without script would drive them."""

import io
import zipfile

import docx
import openpyxl
import pytest

from served import Page, client_of, files, upload
from support import FIXTURES, employees, nrv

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
def europe(front):
    return front.press("See Europe's verdicts")


@pytest.fixture(scope="module")
def sweden(europe):
    return europe.press("Apply", country="SE")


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


def test_one_click_gives_europes_verdicts_with_their_credit(europe):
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
    choices = {"rules": "kosovo-07-2018", "year": "2024-2025", "language": "sq", "draft": "a: b"}
    start = front.press("Assess", files("kosovo-invented"), reading="step-2-strict", **choices)
    pages = [*every_page(start), start.press("railcst")]
    for page in pages:
        assert {name: page.value(name) for name in choices} == choices
        assert all(page.fields[e] == start.fields[e] for e in ("held", "use", "reading"))
    assert len({page.soup.title.get_text() for page in pages}) == len(pages)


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


def test_calculated_nrvs_are_added_state_by_state_and_mark_every_page(europe, sweden):
    page = sweden.press("NRVs").press("Calculate new ones").press("Add them to the files")
    assert "not the legal verdicts for Sweden" in page.results
    page = page.press("NRVs", country="AT").press("new-nrvs").press("Add them to the files")
    both = page.press("Apply", country=["AT", "BG", "SE"])
    assert "not the legal verdicts for Austria and Sweden" in both.results
    bulgaria = 'tr:has([value="state/BG/2026"])'
    assert both.text_of(bulgaria) == europe.text_of(bulgaria) != ""
    assert all(NOT_IN_FORCE in each.text_of("header") for each in every_page(page))


def test_a_range_is_one_grid_from_which_each_year_opens(sweden):
    page = sweden.press("Apply", year="2019-2026")
    assert len(page.soup.select("#results table")) == 1
    assert "Assessment 2021" in page.press("year/2021").results


def test_a_result_follows_the_year_and_gives_way_when_its_state_is_left_out(sweden):
    page = sweden.press("result/SE/2026/employees")
    assert page.soup.select("figure.diagram svg")
    assert "Sweden, employees, 2020" in page.press("Apply", year="2020").results
    assert page.press("Apply", country="EL").value("page") == "verdicts"


def test_each_number_of_a_result_opens_and_each_citation_has_its_provision(invented):
    page = invented.press(XE_RESULT)
    whys = [page.press(each["value"]) for each in page.soup.select("[value^='why/']")]
    assert any("statistics.csv, row" in each.results for each in whys)
    cited = {e["formaction"][3:] for p in (page, *whys) for e in p.soup.select("[value^='law/']")}
    book = page.press("Law")
    assert cited
    assert cited <= {each["id"] for each in book.soup.select("[id]")}


def test_the_outlook_goes_from_the_states_to_one_with_its_charts(europe):
    page = europe.press("Outlook", country=["SE", "EE"], year="2020-2026")
    assert "2027-2029" in page.results
    assert page.press("Estonia").soup.select("figure.chart")


def test_a_year_goes_from_requests_to_an_overdue_report(sweden):
    page = sweden.press("Procedure", date="2026-01-10", reply_by="2026-02-28")
    assert "awaits final verdict" in page.results
    reply = openpyxl.load_workbook(io.BytesIO(unzipped(page.send("requests"))["SE-2026-reply.xlsx"]))
    page = page.press("Update", [("replies", ("reply.xlsx", saved(reply)))])
    fill(reply.worksheets[0], "checked_to", year_of_the_worst_accident, employees_killed=1)
    page = page.press("Update", [("replies", ("reply.xlsx", saved(reply)))])
    assert page.fields["use"] == ["reply.xlsx", "reply.xlsx (2)"]
