"""A record stands for its case, and beside new figures for the history."""

import json
import shutil
from pathlib import Path

import pytest

from support import FIXTURES, accidents, employees, nrv, write

RELEASED = FIXTURES / "release-1.0.0/records"
KOSOVO = ("fixtures/kosovo-invented", "--rules", "kosovo-07-2018", "--reading", "step-2-strict")


@pytest.fixture
def filed(cli):
    """Made under other rules and for an earlier year than the defaults."""
    return cli("assess", *KOSOVO, "--year", "2024", "--record", "filed.json")


def results(outcome):
    return json.loads(outcome.out)["results"]


def step_3(cli, *paths):
    found = results(cli("assess", *paths, "--year", "2026", "--format", "json"))
    return next(each for result in found for each in result["indicators"])["steps"]["3"]


def test_a_record_is_assessed_as_it_was_filed(cli, filed):
    again = cli("assess", "filed.json", "--record", "again.json")
    assert again.out == filed.out
    assert "Warning" not in again.err
    assert Path("again.json").read_bytes() == Path("filed.json").read_bytes()


def test_an_explanation_is_made_again_from_a_record(cli, filed):
    original = (*KOSOVO, "--year", "2024", "--country", "XK")
    assert cli("explain", "filed.json", "--country", "XK").out == cli("explain", *original).out


def test_the_documents_of_one_state_are_the_same_from_its_record(cli):
    """The record lacks the other states, which must therefore move no chance."""
    original = ("fixtures/europe", "--country", "BG")
    cli("assess", *original, "--record", "bg.json")
    for command in ("report --output bg.html", "requests --output out", "notices --output out"):
        cli(*command.split(), *original)
        said = cli(*command.split(), "bg.json").err
        assert "is unchanged" in said
        assert "Wrote" not in said and "Replaced" not in said


def test_status_reads_the_follow_up_table_of_a_record(cli):
    row = "XE,2025,level crossing users,Article 5(b),2025-04-02,2025-09-30"
    case = (
        "fixtures/invented",
        write("sent.csv", f"country,year,category,measure,sent,due\n{row}"),
    )
    cli("assess", *case, "--record", "a.json")
    options = ("--date", "2025-10-01", "--format", "json")
    assert '"overdue"' in (status := cli("status", "a.json", *options).out)
    assert status == cli("status", *case, *options).out


def test_a_record_holds_a_register(cli):
    filed = cli("assess", "fixtures/register", "--record", "a.json", "--format", "json").out
    assert cli("assess", "a.json", "--format", "json").out == filed
    listed = cli("data", "accidents", "fixtures/register", "--format", "csv").out
    assert cli("data", "accidents", "a.json", "--format", "csv").out == listed


def test_the_tables_of_a_record_are_read_under_its_own_rules(cli):
    record = RELEASED / "edited-rulebook.json"
    cli("data", "check", record)
    cli("data", "convert", record, "--output", "tables")
    rules = ("--rules", RELEASED.parent / "rules/edited-copy", "--year", "2025")
    verdicts = [e["verdict"] for e in results(cli("assess", "tables", *rules, "--format", "json"))]
    assert verdicts == [each["verdict"] for each in json.loads(record.read_bytes())["results"]]


def test_a_record_of_an_edited_rulebook_has_its_own_categories(cli):
    options = ("--country", "XE", "--category", "persons on board")
    assert "persons on board" in cli("explain", RELEASED / "edited-rulebook.json", *options).out


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--rules eu-2009-460", "but is assessed under eu-2009-460."),
        ("--reading step-1-both-values", "+ step-2-strict + step-1-both-values."),
        ("--year 2025", "This record is of 2024, not of 2025."),
        ("--prefer invented", "invented now prevails"),
    ],
)
def test_whatever_departs_from_the_record_is_said(cli, filed, options, said):
    assert said in cli("assess", "filed.json", *options.split()).words


def test_an_edited_record_is_no_case(cli, filed):
    text = Path("filed.json").read_text()
    write("figure.json", text.replace('"400000"', '"900000"'))
    assert "figures were edited" in cli("assess", "figure.json", expect=2).err
    write("verdict.json", text.replace('"verdict": "not assessed"', '"verdict": "acceptable"'))
    again = cli("assess", "verdict.json")
    assert (again.out, "differs from its replay" in again.err) == (filed.out, True)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("filed.json copy.json", "Only one record can be the case"),
        ("filed.json --prefer nowhere", "names neither a source nor a file"),
        ("filed.json --year 2025 --record filed.json --overwrite", "will not be overwritten"),
        ("cut.json", "cut short"),
    ],
)
def test_what_is_refused(cli, filed, arguments, said):
    shutil.copy("filed.json", "copy.json")
    write("cut.json", Path("filed.json").read_text()[:5000])
    assert said in cli("assess", *arguments.split(), expect=2).words


@pytest.fixture
def revised(cli):
    """Step 2 failed in 2025. The figures behind that were later revised away."""
    write("first.csv", employees([1, 1, 9, 9, 9, 9], last=2023))
    write("case/nrv.csv", nrv(2))
    write("case/figures.csv", employees([1, 1, 1, 1, 1, 1, 30], last=2024))
    cli("assess", "first.csv", "case/nrv.csv", "--year", "2025", "--record", "2025.json")


def test_beside_new_figures_a_record_is_the_history(cli, revised):
    assert (step_3(cli, "case"), step_3(cli, "case", "2025.json")) == ("passed", "failed")
    assert "only the history of 2025" in cli("assess", "case", "2025.json").words


def test_a_record_that_only_lies_in_the_folder_is_passed_over(cli, revised):
    shutil.copy("2025.json", "case")
    assert step_3(cli, "case") == "passed"
    assert "Passed over: it is a record" in cli("assess", "case").words


def test_a_record_passes_on_its_own_history_unless_another_has_the_assessment(cli, revised):
    write("history.csv", "country,indicator,year,step_2\nXE,2,2024,failed\n")
    cli("assess", "case", "history.csv", "--year", "2025", "--record", "with-history.json")
    cli("assess", "case", "--year", "2024", "--record", "2024.json")
    assert step_3(cli, "case", "with-history.json") == "failed"
    assert step_3(cli, "case", "with-history.json", "2024.json") == "passed"


@pytest.mark.parametrize("is_awaited", [True, False])
@pytest.mark.parametrize("its_year", ["2025", "2024"], ids=["its result", "its own history"])
def test_a_record_passes_on_whether_details_were_awaited(cli, revised, its_year, is_awaited):
    """The failure is a first one, so its verdict is acceptable and not provisional."""
    write("first.csv", employees([9, 9, 9, 9, 1, 1, 30], last=2023))
    write("accidents.csv", accidents((2005, 1), (2023, 1)))
    first = ("first.csv", "case/nrv.csv", *["accidents.csv"] * (not is_awaited))
    write("history.csv", cli("assess", *first, "--format", "csv").out)
    filed = first if its_year == "2025" else ("case", "history.csv")
    cli("assess", *filed, "--year", its_year, "--record", "filed.json")
    only = ("--category", "employees", "--full")
    said = cli("explain", "case", "filed.json", "--country", "XE", "--year", "2026", *only).words
    assert "step 2 failed (recorded)" in said
    assert ("That failure itself awaits accident details" in said) == is_awaited


@pytest.mark.parametrize("made_with", ["--proposal step-2-strict case/nrv.csv", "lower.csv"])
def test_a_record_of_a_what_if_is_not_the_laws_history(cli, revised, made_with):
    write("lower.csv", nrv(1))
    cli("assess", "first.csv", *made_with.split(), "--year", "2025", "--record", "what-if.json")
    assert step_3(cli, "case", "what-if.json") == "passed"


def test_two_records_that_disagree_need_a_choice(cli, revised):
    cli("assess", "case", "--year", "2025", "--record", "redone.json")
    assert "--prefer" in cli("assess", "case", "2025.json", "redone.json", expect=2).err
    assert step_3(cli, "case", "2025.json", "redone.json", "--prefer", "redone.json") == "passed"
