"""What someone does who has only a browser."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from served import serving
from support import FIXTURES, employees, nrv, write

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")

OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
)
OFFICE_PYTHON = "/usr/bin/python3"


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=OFFLINE,
            chromium_sandbox=os.geteuid() != 0,  # Chromium has none for root.
        )


@pytest.fixture(scope="module")
def address():
    with serving() as service:
        yield str(service.client.base_url)


@contextmanager
def opened(browser, address, **options):
    """No page may ask anything of another host, and no script may fail."""
    faults = []
    with browser.new_context(**options) as context:
        context.on("request", lambda e: e.url.startswith(address) or faults.append(e.url))
        context.on("weberror", faults.append)
        page = context.new_page()
        page.goto(address)
        yield page
    assert not faults


@pytest.fixture
def page(browser, address):
    with opened(browser, address) as page:
        yield page


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).first


def press(page, name):
    with page.expect_navigation():
        button(page, name).click()


def save(page, name, folder):
    with page.expect_download() as download:
        button(page, name).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_a_retry_keeps_the_law(page, tmp_path):
    statistics = FIXTURES / "kosovo-invented/statistics.csv"
    bad = write(tmp_path / "bad.csv", statistics.read_text().replace("400000", "<b>lots</b>", 1))
    others = [path for path in statistics.parent.iterdir() if path != statistics]
    page.get_by_label("Files", exact=True).set_input_files([bad, *others])
    page.get_by_label("Rulebook").select_option("kosovo-07-2018")
    page.get_by_label("Assessment year").fill("2025")
    page.get_by_text("Other readings of the law").click()
    page.get_by_label("step-2-strict").check()
    press(page, "Assess")
    assert 'row 2, column train_km: "<b>lots</b>"' in page.get_by_role("alert").inner_text()

    page.go_back()
    assert page.get_by_label("Rulebook").input_value() == "kosovo-07-2018"
    page.go_forward()

    page.get_by_label("In place of bad.csv").set_input_files(statistics)
    press(page, "Try again")
    press(page, "possible deterioration")
    chosen = page.locator("header").inner_text()
    assert all(each in chosen for each in ("kosovo-07-2018", "2025", "step-2-strict"))

    page.go_back()
    press(page, "Data")
    assert "from statistics.csv" in page.locator("#results").inner_text()


def test_results_say_when_they_no_longer_follow_the_choices(page):
    press(page, "Run the example")
    page.locator("header").get_by_text("eu-2009-460").click()
    notice = page.get_by_text("do not yet follow")
    assert not notice.is_visible()
    page.get_by_label("Assessment year").fill("2021")
    assert notice.is_visible()
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert page.get_by_role("heading", name="Assessment 2021").is_visible()


def test_an_amendment_is_typed_tried_and_saved(page, tmp_path):
    press(page, "Run the example")
    press(page, "Amendment")
    page.get_by_label("an entry of the rulebook").select_option("parameters/tolerance")
    press(page, "Add it")
    editor, effect = page.get_by_label("Text of amendment.yaml"), page.locator("#effect")
    text = editor.input_value().replace("20%", "100%")
    editor.fill(text)
    press(page, "Try it")
    assert "users, 2025: probable deterioration → acceptable" in effect.inner_text()
    assert save(page, "Download it", tmp_path).read_text() == text
    assert not effect.get_attribute("class")
    editor.fill(text.replace("100%", "80%"))
    assert effect.get_attribute("class") == "outdated"


def test_a_saved_report_opens_with_the_service_stopped(browser, tmp_path):
    with serving() as service, opened(browser, str(service.client.base_url)) as page:
        press(page, "Run the example")
        press(page, "Downloads")
        report = save(page, "Report (.html)", tmp_path)
        service.process.terminate()
        service.process.wait()
        button(page, "Record (.json)").click()
        page.get_by_text("The service cannot be reached").wait_for()
    with opened(browser, report.as_uri()) as page:
        page.get_by_role("link", name="probable deterioration").first.click()
        assert page.url == f"{report.as_uri()}#XE-2025-level_crossing_users"
        assert page.locator(":target svg.chart").first.is_visible()


def test_work_shows_and_a_second_click_sends_nothing(page):
    sent = []
    page.on("request", lambda request: sent.append(request.method))
    with page.expect_navigation():
        shown = button(page, "Run the example").evaluate(
            """button => {
                button.click();
                const again = new SubmitEvent("submit", {bubbles: true, cancelable: true});
                const isSentAgain = button.form.dispatchEvent(again);
                return [isSentAgain, document.querySelector("[role=status]").innerText];
            }"""
        )
    assert shown[0] is False
    assert "Working" in shown[1]
    press(page, "Downloads")
    with page.expect_download():
        button(page, "A state's own report (.docx)").dblclick()
    assert sent == ["POST"] * 3


def test_stop_gives_up_the_request_and_frees_the_buttons(page):
    press(page, "Run the example")
    press(page, "Downloads")
    page.route("**/*", lambda held: None, times=1)
    with page.expect_event("requestfailed"):
        button(page, "Report (.html)").click()
        button(page, "Stop").click()
    press(page, "Data")


def test_a_result_opens_in_a_new_tab(page):
    press(page, "Run the example")
    with page.context.expect_page() as tab:
        button(page, "probable deterioration").click(modifiers=["ControlOrMeta"])
    tab.value.get_by_text("Step 4, failed").first.wait_for()
    press(page, "Data")


def test_it_works_by_keyboard_at_phone_width_and_without_script(browser, address):
    phone = {"viewport": {"width": 390, "height": 800}, "java_script_enabled": False}
    with opened(browser, address, **phone) as page:
        with page.expect_navigation():
            for key in ("Tab", "Tab", "Enter"):
                page.keyboard.press(key)
        for name in ("probable deterioration", *page.locator(".tabs button").all_inner_texts()):
            with page.expect_navigation():
                button(page, name).press("Enter")
            assert not page.get_by_role("alert").count(), name
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, name


def has_office():
    needed = shutil.which("soffice") and shutil.which(OFFICE_PYTHON)
    asked = [OFFICE_PYTHON, "-c", "import uno"]
    return needed and subprocess.run(asked, capture_output=True).returncode == 0


def test_the_empty_workbook_is_filled_in_libreoffice_and_sent_back(page, tmp_path):
    if not has_office():
        pytest.skip("LibreOffice or its Python bridge is not installed")
    workbook = save(page, "Empty workbook", tmp_path)
    typed = {"statistics": employees([3] * 7, train_km="=1000*1000000"), "nrvs": nrv(1.5)}
    script = Path(__file__).with_name("type_in_libreoffice.py")
    subprocess.run([OFFICE_PYTHON, script, workbook, json.dumps(typed)], check=True, timeout=120)
    page.get_by_label("Files", exact=True).set_input_files(workbook)
    press(page, "Assess")
    press(page, "possible deterioration")
    assert "MWA 3 exceeds 1.8" in page.locator("#results").inner_text()
