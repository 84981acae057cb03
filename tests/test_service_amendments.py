"""Trying an amendment: on the page, and as the text of a request."""

import json

import pytest

from railcst.service.catalogue import Catalogue
from railcst.service.pages.drafting import entries_of, with_entry
from served import Page, serving
from support import csv_of, employees, eu, nrv, write

#: The MWA lies 15% above the NRV.
CASE = {"statistics": employees([2.3] * 7), "nrvs": nrv(2)}
TIGHTER = """\
proposal: {format: 2, title: Tighter}
parameters:
  tolerance: {source: Mine, value: 10%}
"""


@pytest.fixture(scope="module")
def client():
    with serving() as service:
        yield service.client


def editor_for(client, case=CASE):
    sent = [("files", (f"{name}.csv", csv_of(rows))) for name, rows in case.items()]
    return Page(client, client.get("/")).press("Assess", sent).press("Amendment")


def test_an_entry_is_edited_corrected_tried_and_taken_to_the_command_line(client, cli):
    page = editor_for(client).press("Add it", entry="parameters/tolerance")
    (text,) = page.fields["amendment"]
    page = page.press("Try it", expect=422, amendment=text.replace("value: 20%", "valeu: 10%"))
    line = text.splitlines().index("    value: 20%") + 1
    assert f"amendment.yaml:{line}" in page.text
    assert str(line) in [each.get_text() for each in page.soup.select(".faulty")]

    page = page.press("Try it", amendment=page.fields["amendment"][0].replace("valeu", "value"))
    assert "Exampleland, employees, 2025: acceptable → possible deterioration" in page.text
    alarms = page.soup.select_one("#false-alarms table").select("tr")[1:]
    law, proposal = (float(row.select("td")[3].get_text().split()[0]) for row in alarms)
    assert 0 < law < proposal
    assert "No state has to act" in page.press("Verdicts").text

    saved = page.press("Data").press("Amendment").send("Download it")
    tables = [write(f"{name}.csv", rows) for name, rows in CASE.items()]
    told = cli("assess", *tables, "--proposal", write("mine.yaml", saved.text)).words
    assert "employees: possible deterioration" in told
    reopened = editor_for(client).press("Try it", [("saved_amendment", ("a.yaml", saved.content))])
    assert reopened.fields["amendment"] == page.fields["amendment"]


def test_a_shipped_proposal_brings_its_own_column(client):
    page = editor_for(client, {"statistics": employees([1] * 14, suicides=5)})
    page = page.press("Start", start_from="suicides").press("Try it", recalculate="2017")
    assert "suicides, 2025: not assessed → acceptable" in page.text


def test_the_year_of_new_nrvs_comes_into_view_when_the_advice_names_it(client):
    editor = editor_for(client)
    median = editor.press("Start", start_from="median").press("Try it")
    assert median.soup.select("details[open] #recalculate")
    assert not editor.press("Try it", amendment=TIGHTER).soup.select("details[open] #recalculate")


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04\x14\x00" + bytes(range(256))], ids=len)
def test_a_file_that_is_no_text_leaves_what_was_typed(client, content):
    sent = [("saved_amendment", ("wrong", content))]
    page = editor_for(client).press("Try it", sent, amendment=TIGHTER)
    assert "wrong was not opened" in page.text
    assert page.fields["amendment"] == [TIGHTER.replace("\n", "\r\n")]


def test_unfinished_work_is_saved_with_a_warning(client):
    saved = editor_for(client).send("Download it", amendment="parameters: [")
    assert saved.text == "parameters: ["
    assert "cannot be used yet" in json.loads(saved.headers["railcst-warnings"])["first"][0]


def test_every_entry_can_be_started_from_and_changes_nothing():
    text, entries = "", entries_of(eu())
    assert sum(map(len, entries.values())) == sum(map(len, eu().contents.sections.values()))
    for section, names in entries.items():
        for name in reversed(names):
            text = with_entry(text, eu(), section, name)
    amended = Catalogue((), (), ()).amended(eu(), text)
    assert amended.contents.sections == eu().contents.sections


def test_an_amendment_affects_no_other_request(client):
    before = client.post("/assess", json={"case": CASE}).text
    changes = client.post("/compare", json={"case": CASE, "amendment": TIGHTER}).json()["changes"]
    assert [each["after"] for each in changes] == ["possible deterioration"]
    assert client.post("/assess", json={"case": CASE}).text == before
    assert client.post("/compare", json={"case": CASE}).json()["changes"] == []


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
