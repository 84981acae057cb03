"""The annual report as a page."""

from fractions import Fraction
from pathlib import Path

import docx
import pytest
from bs4 import BeautifulSoup

import railcst
from railcst.render.language.english import ENGLISH
from railcst.render.views.report import report_view
from railcst.render.writers.html import html_file
from support import FIXTURES, accidents, case_of, edited, employees, eu, fixture_case, nrv


def page_of(case, rulebook=None, **asked):
    document = report_view(railcst.assess(case, rulebook or eu(), **asked), ENGLISH)
    return BeautifulSoup(html_file(document), "lxml")


@pytest.fixture(scope="module")
def page():
    return page_of(fixture_case(FIXTURES / "europe"), countries="BG,HU,CH", years=[2025, 2026])


def test_it_needs_nothing_else_and_every_link_lands(page):
    ids = [each["id"] for each in page.select("[id]")]
    assert len(ids) == len(set(ids))
    links = {each["href"] for each in page.select("a")}
    assert "#result-BG-2026-employees" in links
    assert links <= {f"#{each}" for each in ids}
    assert not page.select("[src], script")


def test_the_newest_year_comes_first(page):
    assert [each["id"] for each in page.select("[id^=year]")] == ["year-2026", "year-2025"]


def test_each_indicator_has_a_chart_and_each_deterioration_a_tree(page):
    assert len(page.select("figure.chart")) == 2 * 2 * 7
    tree = page.find(id="result-BG-2026-employees").find_next("figure")
    assert "diagram" in tree["class"]
    assert "69.72" in tree.text


def test_it_lists_gaps_sources_and_readings(page):
    for text in ("Missing: passenger-km", "Decision 2013/753/EU", "Hahn and Chandra"):
        assert text in page.text


def test_a_chart_follows_the_rules_and_the_nrv_of_each_year():
    rulebook = edited("value: 20%", "value: 20%\n    from 2025: 10%")
    targets = nrv(3, from_year=2023) + nrv(4, from_year=2025)
    result = railcst.assess(case_of(employees([2] * 9), targets), rulebook).result(
        "XE", "employees"
    )
    limits = [point.limit for point in result.indicators[0].chart_points]
    assert limits == [None, None, Fraction("3.6"), Fraction("3.6"), Fraction("4.4")]


def test_what_a_user_typed_stays_text():
    markup = "<img src=x onerror=alert(1)>"
    listed = accidents((2005, 1), (2023, 27), accident=markup)
    page = page_of(case_of(employees([3] * 6 + [30]), nrv(3, source=markup), listed))
    assert not page.find("img")
    assert page.text.count(markup) >= 3


@pytest.mark.parametrize("fwsi", [[0] * 5, [None] * 5, [None, 1, None, 2, None]])
def test_a_chart_of_zeros_or_gaps(fwsi):
    assert page_of(case_of(employees(fwsi), nrv(0))).select("figure.chart")


def test_it_says_what_a_chosen_reading_changes(cli):
    asked = ("--country", "BG", "--reading", "step-4-european-pool", "--no-outlook")
    cli("report", "fixtures/europe", *asked, "--output", "report.html")
    page = BeautifulSoup(Path("report.html").read_text("utf-8"), "lxml")
    warnings = " ".join(each.text for each in page.select(".warning"))
    assert "step-4-european-pool" in warnings
    assert "the verdicts would be: employees (possible deterioration, provisional)" in warnings


def in_word(cli, *asked):
    cli("report", *asked, "--output", "report.docx")
    paragraphs = docx.Document("report.docx").element.body.xpath(".//w:p")
    return [each.text for each in paragraphs]


def test_a_states_report_has_each_share_of_the_target_and_an_outline_to_fill_in(cli):
    lines = in_word(cli, "fixtures/europe", "--country", "SE", "--no-outlook")
    outline = lines[next(at for at, line in enumerate(lines) if line.startswith("Outline:")) :]
    assert "380%" in lines
    assert "Employees: probable deterioration, provisional" in outline
    assert any("safety enhancement plan" in line.lower() for line in outline[1:])
    assert any("[to be written by the state]" in line for line in outline)
    assert not any("Chance" in line for line in lines)


def test_a_state_with_nothing_due_gets_the_outlook_and_no_outline(cli):
    lines = in_word(cli, "fixtures/europe", "--country", "LU")
    assert any(line.startswith("Chance") for line in lines)
    assert not any(line.startswith("Outline:") for line in lines)
