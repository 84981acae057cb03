"""The HTML report on a phone, and on paper."""

import shutil
import subprocess

import pytest
from playwright.sync_api import sync_playwright

import railcst
from railcst.render.language.translated import open_language
from railcst.render.views.report import report_view
from railcst.render.writers.html import html_file
from support import FIXTURES, eu, fixture_case

pytestmark = pytest.mark.tools

OFFLINE = [
    *("--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--no-first-run"),
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


def opened(browser, code, *proposals):
    rulebook = eu("eu-2009-460", (), proposals)
    assessment = railcst.assess(fixture_case(FIXTURES / "europe"), rulebook, countries="BG,DE")
    language = open_language(code, rulebook)
    page = browser.new_page(viewport={"width": 390, "height": 700})
    page.set_content(html_file(report_view(assessment, language), language))
    return page


@pytest.mark.parametrize("code", ["en", "lv"])
def test_on_a_phone_only_a_table_scrolls_sideways_and_its_states_stay(browser, code):
    page = opened(browser, code)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    grid = page.locator(".wide").nth(1)
    assert grid.evaluate("box => (box.scrollLeft = 999, box.scrollLeft)")
    assert grid.locator("td").first.bounding_box()["x"] >= 0


def test_each_printed_page_says_that_a_proposal_is_not_law(browser):
    pdf = opened(browser, "en", "median").pdf(prefer_css_page_size=True)
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True).stdout
    pages = text.decode().split("\f")[:-1]
    assert len(pages) > 2
    assert all("Proposal, not law" in page for page in pages)
