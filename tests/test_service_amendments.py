"""Trying an amendment: on the pages, and as the text of a request."""

import json

import pytest

from railcst.commands.request import Request
from railcst.service.job import Context, ServedJob
from railcst.service.pages.drafting import entries_of, with_entry
from served import Page, catalogue, client_of, upload
from support import assessed, employees, eu, nrv, write

#: The MWA lies 15% above the NRV.
CASE = {"statistics": employees([2.3] * 7), "nrvs": nrv(2)}
TIGHTER = """\
proposal: {format: 2, title: Tighter}
parameters:
  tolerance: {source: Mine, value: 10%}
"""
CHANGE = "change/XE/2025/employees"


@pytest.fixture(scope="module")
def client():
    with client_of() as opened:
        yield opened


@pytest.fixture(scope="module")
def editor(client):
    sent = [upload(f"{name}.csv", rows) for name, rows in CASE.items()]
    return Page(client).press("Assess", sent).press("Amendment")


def test_an_entry_is_edited_corrected_tried_and_taken_to_the_command_line(editor, cli):
    text = editor.press("Add it", entry="parameters/tolerance").value("draft")
    page = editor.press("Try it", expect=422, draft=text.replace("value: 20%", "value: 1O%"))
    line = text.splitlines().index("    value: 20%") + 1
    assert page.text_of("[role=alert] b") == f"amendment.yaml:{line}:"
    assert page.text_of("details[open] .faulty") == str(line)

    page = page.press("Try it", draft=text.replace("20%", "10%"))
    assert "more false alarms" in page.text_of("#results > section:first-child")
    assert page.results.count("This is a proposal and not law") == 1
    traces = page.press(CHANGE).soup.select(".side-by-side > div:has(mark)")
    assert ["failed" in each.select_one("mark").get_text() for each in traces] == [False, True]
    assert "possible deterioration" not in page.press("Verdicts").results

    saved = page.press("Law").press("Amendment").send("Download it")
    tables = [write(f"{name}.csv", rows) for name, rows in CASE.items()]
    told = cli("assess", *tables, "--proposal", write("mine.yaml", saved.text)).words
    assert "possible deterioration" in told


def test_a_range_and_then_one_value_are_tried_with_no_text_typed(editor):
    page = editor.press("Find the best value").press("Draw the curve", low="0%", high="60%")
    assert "Tolerance = 30%" in page.results
    assert page.soup.select("#results svg")
    page = page.press("Try it as an amendment", value="10%")
    assert page.soup.select(f'[value="{CHANGE}"]')
    assert "value: 10%" in page.value("draft")


def test_an_amendment_that_is_switched_on_marks_every_page_whatever_the_draft_becomes(editor):
    page = editor.press("Switch it on for every page", draft=TIGHTER)
    assert "possible deterioration" in page.results
    for tab in [each["value"] for each in page.soup.select("header nav button")]:
        assert "not law" in page.press(tab, draft="half: [").text_of("header")
    assert b"not law" in page.press("Downloads").send("results").content
    assert "possible deterioration" not in page.press("Switch it off").results
    assert not editor.press("draft/switch-on", (), 422, draft="half: [").value("switched_on")


def test_a_proposal_that_is_ticked_is_held_against_the_law_in_both_views(editor):
    page = editor.press("Try it", proposal="median", draft=TIGHTER)
    alarms, verdicts = (each.get_text() for each in page.soup.select("#results > section"))
    assert "(median)" in alarms
    assert "Tighter" in alarms
    assert "MWA" in verdicts.partition("Rule entries that differ")[2]


def test_an_entry_that_a_chosen_reading_sets_can_be_amended(editor):
    entry = "parameters/severity is measured on"
    page = editor.press("Add it", reading="severity-all-persons", entry=entry)
    draft = page.value("draft").replace("value: all persons", "value: the category")
    assert "Rule entries that differ: 1" in page.press("Only the verdicts", draft=draft).results


def test_a_shipped_proposal_brings_its_own_column(client):
    sent = [upload("a.csv", employees([1] * 14, suicides=5))]
    page = Page(client).press("Assess", sent).press("Amendment")
    page = page.press("Start", start_from="suicides")
    page = page.press("Only the verdicts", recalculate_nrvs="2017")
    assert "acceptable" in page.text_of('tr:has([value="change/XE/2025/suicides"])')


def test_what_is_downloaded_is_what_is_on_screen_with_its_year_of_new_nrvs(editor):
    chosen = [("saved_draft", ("other.yaml", b"parameters: {}"))]
    assert editor.send("Download it", chosen, draft=TIGHTER).text == TIGHTER
    saved = editor.send("Download it", draft=TIGHTER, recalculate_nrvs="2017")
    page = editor.press("Open", [("saved_draft", ("mine.yaml", saved.content))])
    assert (page.value("draft"), page.value("recalculate_nrvs")) == (TIGHTER, "2017")


def test_a_text_that_is_replaced_can_be_brought_back(editor):
    page = editor.press("Start", draft=TIGHTER, start_from="median")
    page = page.press("Open", [("saved_draft", ("a.yaml", b"parameters: {}"))])
    assert (
        page.press("Law").press("Amendment").press("draft/bring-back/1").value("draft") == TIGHTER
    )


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2", b"PK\x03\x04" + bytes(range(256))], ids=len)
def test_a_wrong_file_leaves_what_was_typed(editor, content):
    page = editor.press("Open", [("saved_draft", ("wrong", content))], 422, draft=TIGHTER)
    assert "wrong: This is no amendment" in page.text
    assert page.value("draft") == TIGHTER


def test_unfinished_work_is_saved_with_a_warning(editor):
    saved = editor.send("Download it", draft="parameters: [")
    assert saved.text == "parameters: ["
    assert "cannot be used yet" in json.loads(saved.headers["railcst-warnings"])["first"][0]


def test_every_entry_can_be_started_from():
    text, entries = "", entries_of(eu())
    for section, names in entries.items():
        for name in reversed(names):
            text = with_entry(text, eu(), section, name)
    amended = ServedJob(Request(amendment=text), Context(catalogue())).load_rules()
    assert set(amended.layers[-1].entries("parameters")) == set(eu().parameters)
    assert assessed(*CASE.values(), rulebook=amended).indicators[0].steps == {
        "step 1": "failed",
        "step 2": "passed",
        "step 3": "not reached",
        "step 4": "not reached",
    }


@pytest.mark.parametrize(
    "heading",
    ["rulebook: {format: 2, title: x, extends: PATH}", "proposal: {format: 2, extends: PATH}"],
)
def test_rule_text_names_no_path(client, tmp_path, heading):
    write(tmp_path / "rulebook.yaml", "a secret: [")
    amendment = heading.replace("PATH", str(tmp_path))
    answer = client.post("/compare", json={"case": CASE, "amendment": amendment})
    assert answer.status_code == 422
    assert all(each["where"].startswith("amendment.yaml") for each in answer.json()["errors"])


def test_rule_text_has_a_limit(client):
    answer = client.post("/compare", json={"case": CASE, "amendment": TIGHTER + "#" * 100_000})
    assert "100,000 characters" in answer.json()["errors"][0]["message"]
