"""The HTML report on a phone, and on paper."""

import shutil
import subprocess

import pytest
from playwright.sync_api import sync_playwright
from railcst.render.report import report_html

import railcst
from railcst.render.language.translated import open_language
from support import FIXTURES, fixture_case

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")

OFFLINE = [
    *("--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--no-first-run"),
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


def opened(browser, code):
    case = fixture_case(FIXTURES / "every-path")
    assessment = railcst.assess(case, countries=["CZ", "ES"])
    page = browser.new_page(viewport={"width": 390, "height": 700})
    page.set_content(report_html(assessment, open_language(code, assessment.rulebook)))
    return page


@pytest.mark.parametrize("code", ["en", "lv"])
def test_on_a_phone(browser, code):
    page = opened(browser, code)
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    assert page.locator(".wide").first.evaluate("box => (box.scrollLeft = 999, box.scrollLeft)")
    assert page.locator(".verdicts tbody th").first.bounding_box()["x"] >= 0

    page.locator("#CZ-2025-employees").evaluate("result => result.scrollIntoView()")
    bar, heading = (page.locator(e).bounding_box() for e in ("nav.top", "#CZ-2025-employees h3"))
    assert bar["y"] + bar["height"] <= heading["y"] < 100


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
def test_each_printed_page_of_results_names_its_state(browser):
    pdf = opened(browser, "en").pdf(prefer_css_page_size=True)
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True).stdout
    pages = [page for page in text.decode().split("\f") if "Tolerance limit" in page]
    assert len(pages) > 2
    assert {page.split()[0] for page in pages} == {"Czechia", "Spain"}
