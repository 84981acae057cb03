"""What someone does who has only a browser: Chromium, or Firefox through WebDriver BiDi."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from served import serving
from support import FIXTURES, employees, nrv, write

pytestmark = pytest.mark.tools
expect.set_options(timeout=60_000)

OFFICE_PYTHON = "/usr/bin/python3"
DRAFT = "proposal: {format: 2, title: Mine}\nparameters: {tolerance: {source: x, value: 100%}}\n"


def chromium(playwright, **options):
    offline = (
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-first-run",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    )
    # Chromium has no sandbox for root.
    return playwright.chromium.launch(args=offline, chromium_sandbox=os.geteuid() != 0, **options)


def firefox(playwright, **options):
    offline = {
        "network.dns.disabled": True,
        "network.captive-portal-service.enabled": False,
        "network.connectivity-service.enabled": False,
    }
    return playwright.firefox.launch(channel="moz-firefox", firefox_user_prefs=offline, **options)


BROWSERS = {"chromium": chromium, "firefox-esr": firefox}


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module", params=BROWSERS)
def browser(request, downloads):
    if not (path := shutil.which(request.param)):
        pytest.skip(f"{request.param} is not installed")
    with sync_playwright() as playwright:
        launch = BROWSERS[request.param]
        yield (launched := launch(playwright, executable_path=path, downloads_path=downloads))
        launched.close()


@pytest.fixture(scope="module")
def address():
    with serving() as service:
        yield str(service.client.base_url)


@contextmanager
def opened(browser, address, **options):
    """No page may ask anything of another host, and no script may fail."""
    faults = []
    with browser.new_context(**options) as context:
        own = (address, "blob:", "data:")
        context.on("request", lambda e: e.url.startswith(own) or faults.append(e.url))
        context.on("weberror", lambda e: faults.append(e.error))
        page = context.new_page()
        page.goto(address)
        yield page
    assert not faults


@pytest.fixture
def page(browser, address):
    with opened(browser, address) as page:
        yield page


def button(page, name):
    return (
        page.get_by_role("button", name=name, exact=True)
        .or_(page.locator(f'button[value="{name}"]'))
        .first
    )


@contextmanager
def next_page(page):
    page.evaluate("document.body.dataset.isOld = true")
    yield
    expect(page.locator("body:not([data-is-old]) footer")).to_be_attached()


def press(page, *names):
    for name in names:
        with next_page(page):
            button(page, name).click()


def back(page, steps=1):
    with next_page(page):
        page.evaluate(f"history.go({-steps})")


def save(page, name, downloads, to):
    """The folder is watched, since Firefox tells its driver of no download that a script makes."""
    button(page, name).click()
    for _ in range(600):
        page.wait_for_timeout(100)
        for path in downloads.iterdir():
            if path.suffix not in (".part", ".crdownload") and path.stat().st_size:
                return path.rename(to)
    pytest.fail("Nothing was downloaded.")


def assess(page, *paths):
    page.locator("[name=new_case]").set_input_files(paths or list(FIXTURES.glob("invented/*")))
    press(page, "Assess")


def test_back_reload_and_the_header_keep_the_files_and_choices(page, tmp_path):
    statistics = FIXTURES / "kosovo-invented/statistics.csv"
    bad = statistics.read_text().replace("400000", "<b>lots</b>", 1)
    others = [path for path in statistics.parent.iterdir() if path != statistics]
    page.get_by_text("Choices", exact=True).click()
    page.get_by_label("Rulebook").select_option("kosovo-07-2018")
    assess(page, write(tmp_path / "statistics.csv", bad), *others)
    expect(page.get_by_role("alert")).to_contain_text('row 2, column train_km: "<b>lots</b>"')

    page.get_by_label("Add files").set_input_files(statistics)
    press(page, "Apply", "Data", "railcst")
    page.reload()
    press(page, "Verdicts")
    verdicts, title = page.locator("#results").inner_text(), page.title()
    assert "possible deterioration" in verdicts
    page.reload()
    assert (page.locator("#results").inner_text(), page.title()) == (verdicts, title)
    back(page, 2)
    assert page.title() != title
    press(page, "Verdicts")
    assert page.locator("#results").inner_text() == verdicts


def test_a_draft_outlasts_reload_back_and_its_replacement(page, downloads, tmp_path):
    assess(page)
    press(page, "Amendment")
    editor = page.get_by_label("Text of amendment.yaml")
    editor.fill(DRAFT)
    page.reload()
    expect(editor).to_have_value(DRAFT)
    back(page)
    press(page, "Amendment")
    expect(editor).to_have_value(DRAFT)
    press(page, "Replace the text")
    page.get_by_text("Earlier drafts").click()
    press(page, "Bring it back", "Only the verdicts")
    expect(page.locator("#results")).to_contain_text("acceptable")

    page.get_by_text("Edit the amendment").click()
    editor.fill(text := DRAFT.replace("100%", "80%"))
    expect(page.locator("#results")).to_have_css("opacity", "0.45")
    assert save(page, "Download it", downloads, tmp_path / "saved").read_text() == text
    with next_page(page):
        page.locator("[name=saved_draft]").set_input_files(write(tmp_path / "other.yaml", DRAFT))
    expect(editor).to_have_value(DRAFT)


def test_a_citation_opens_the_law_at_its_provision_and_back_returns(page):
    assess(page)
    press(page, "result/XE/2025/level_crossing_users")
    title = page.title()
    press(page, "law/Annex%203.2.3")
    expect(page.locator('[id="law-Annex-3.2.3"]')).to_be_in_viewport()
    page.locator("#results a[href^='#']").first.click()
    press(page, "Verdicts")
    back(page)
    expect(page.locator('[id="law-Annex-3.2.3"]')).to_be_attached()
    back(page, 2)
    assert page.title() == title


def test_long_work_shows_its_progress_and_can_be_stopped(page):
    press(page, "See Europe's verdicts")
    sent = []
    page.on("request", lambda request: sent.append(request.method))
    button(page, "Outlook").dblclick()
    expect(page.get_by_role("status")).to_contain_text(" of 27")
    button(page, "Stop").click()
    press(page, "Downloads")
    assert sent.count("POST") == 2


def test_results_say_when_they_no_longer_follow_the_choices(page):
    assess(page)
    page.get_by_text("Files and choices").click()
    expect(page.get_by_text("do not yet follow")).to_be_hidden()
    page.get_by_label("Year, or a range").fill("2021")
    expect(page.get_by_text("do not yet follow")).to_be_visible()
    with next_page(page):
        page.keyboard.press("Enter")
    assert "2021" in page.title()


def test_a_page_stays_when_the_service_answers_with_none(page):
    assess(page)
    page.evaluate("document.querySelector('[name=held]').value = 'damaged'")
    button(page, "Data").click()
    expect(page.get_by_role("status")).to_contain_text("is damaged")
    expect(page.locator("#results")).to_contain_text("Exampleland")


def test_a_result_opens_in_a_new_tab(page):
    assess(page)
    with page.context.expect_page() as tab:
        button(page, "result/XE/2025/level_crossing_users").click(modifiers=["ControlOrMeta"])
    expect(tab.value.locator("figure.diagram").first).to_be_attached()
    press(page, "Data")


def test_every_tab_fits_a_phone_and_opens_by_keyboard(browser, address):
    with opened(browser, address, viewport={"width": 390, "height": 800}) as page:
        press(page, "Open the invented example")
        for name in page.locator("header nav button").all_inner_texts():
            with next_page(page):
                button(page, name).press("Enter")
            assert not page.get_by_role("alert").count(), name
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, name


def test_the_empty_workbook_is_filled_in_libreoffice_and_sent_back(page, downloads, tmp_path):
    has_bridge = shutil.which("soffice") and shutil.which(OFFICE_PYTHON)
    if not has_bridge or subprocess.run([OFFICE_PYTHON, "-c", "import uno"]).returncode:
        pytest.skip("LibreOffice or its Python bridge is not installed")
    workbook = save(page, "Empty workbook", downloads, tmp_path / "mine.xlsx")
    typed = {"statistics": employees([3] * 7, train_km="=1000*1000000"), "nrvs": nrv(1.5)}
    script = Path(__file__).with_name("type_in_libreoffice.py")
    subprocess.run([OFFICE_PYTHON, script, workbook, json.dumps(typed)], check=True, timeout=120)
    assess(page, workbook)
    press(page, "result/XE/2025/employees")
    expect(page.locator("#results")).to_contain_text("3 exceeds 1.8")
