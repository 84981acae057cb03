"""The yearly procedure: requests and replies, the follow-up table and status."""

import json
import shutil
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

import railcst
from letters import fill_in, least_accident, rows_of_table, text_of, values_in
from railcst.commands.request import request_of
from railcst.common.problems import InputError
from support import FIXTURES, accidents, employees, fixture_case, nrv, rows_of, write

#: Step 2 fails three years running, and the accidents of the last year are far above the bound.
PROBABLE = employees([30] * 7, accidents=[10] * 6 + [60])
FINAL = accidents((2005, 5), (2020, 1), checked_to=2023)
REPLY = "out/XE-2025-reply.xlsx"
PLAN = {"country": "XE", "year": 2025, "category": "employees", "measure": "Article 5(b)"}


def case(*tables):
    for number, table in enumerate(tables):
        write(f"case/{number}.csv", table)


def status(cli, *options):
    return json.loads(cli("status", "case", "--format", "json", *options).out)


def states(cli, *options):
    items = status(cli, *options)["items"]
    return {(each["country"], each["source"]): each["state"] for each in items}


def result():
    return railcst.assess(railcst.load_case("case")).result("XE", "employees")


def test_the_year_2026_from_statistics_to_an_overdue_report(cli):
    shutil.copytree(FIXTURES / "europe", "case")
    cli("requests", "case", "--date", "2026-01-15", "--reply-by", "2026-02-28", "--output", "out")
    asked = ["BE", "BG", "DE", "DK", "NO", "PT", "SE", "SK"]
    assert sorted(path.name for path in Path("out").iterdir()) == [
        f"{code}-2026-{kind}" for code in asked for kind in ("reply.xlsx", "request.docx")
    ]
    assert states(cli)["SE", "Article 5(b)"] == "awaits final verdict"

    for path in Path("out").glob("*.xlsx"):
        fill_in(path, least_accident(fixture_case(FIXTURES / "europe")), f"case/{path.name}")
    cli("notices", "case", "--date", "2026-04-02", "--output", "case")
    letter = text_of("case/SE-2026.docx")
    assert "Sweden must send the Commission a report" in letter
    assert "provisional" not in letter.partition("Annex:")[0]
    assert len(list(Path("case").glob("*.docx"))) == 26

    dates = {"sent": date(2026, 4, 2), "due": date(2026, 9, 30)}
    answers = {"SE": dates, "BG": dates | {"received": date(2026, 6, 1)}}
    fill_in("case/follow-up.xlsx", lambda row: answers.get(row["country"]))
    cli("assess", "case", "--record", "2026.json")
    found = json.loads(cli("status", "2026.json", "--date", "2026-10-01", "--format", "json").out)
    assert not found["awaited"]
    assert all(each["final"] for each in found["notices"])
    reports = [each for each in found["items"] if each["source"].startswith("Article 5")]
    assert {each["country"]: each["state"] for each in reports} == {
        **dict.fromkeys(("BE", "DE", "PT", "SK"), "to send"),
        **{"BG": "received", "SE": "overdue"},
    }
    assert reports[-2] == {
        **{"country": "SE", "year": 2026, "category": "employees"},
        **{"measure": "report and safety enhancement plan", "source": "Article 5(b)"},
        **{"sent": "2026-04-02", "due": "2026-09-30", "received": None, "state": "overdue"},
    }


# Requests and replies


def test_a_blank_reply_changes_nothing(cli):
    case(PROBABLE[:-1], employees([30], significant_accidents=""), nrv(3))
    before = cli("assess", "case", "--format", "json")
    cli("requests", "case", "--output", "case")
    assert openpyxl.load_workbook("case/XE-2025-reply.xlsx").sheetnames == ["Accidents", "Figures"]
    after = cli("assess", "case", "--format", "json")
    assert json.loads(after.out)["results"] == json.loads(before.out)["results"]


@pytest.mark.parametrize(
    ("answered", "still_asked"),
    [
        ((2004,), ["2019-2023", "2018-2022", "2017-2021"]),
        ((2019,), ["2018-2022", "2017-2021", "2004-2009"]),
        ((2004, 2017), ["2022-2023"]),
    ],
)
def test_a_partial_reply_leaves_the_rest_awaited(cli, answered, still_asked):
    case(PROBABLE, nrv(3))
    cli("requests", "case", "--output", "out")
    typed = {"employees_killed": 1, "employees_seriously_injured": 0}
    fill_in(
        REPLY,
        lambda row: row["checked_from"] in answered and typed | {"date": row["checked_to"]},
        "case/XE-2025-reply.xlsx",
    )
    assert result().provisional
    told = cli("requests", "case", "--output", "again").words
    assert "earlier reply of the same name" in told
    periods = [row["#period"] for row in values_in("again/XE-2025-reply.xlsx")]
    assert periods == still_asked


@pytest.mark.parametrize("language", ["en", "sk", "sq"])
def test_a_reply_can_make_the_verdict_acceptable(cli, language):
    case(employees([3.3] * 6 + [300]), nrv(3))
    cli("requests", "case", "--language", language, "--output", "out")
    crash = {"date": date(2023, 5, 1), "employees_killed": 297, "employees_seriously_injured": 0}
    answers = {2004: {"none": "x"}, 2019: crash}
    fill_in(REPLY, lambda row: answers[row["checked_from"]], "case/reply.xlsx")
    assert result().indicators[0].steps["step 2"] == "passed"
    assert "Nothing is needed" in cli("requests", "case", "--output", "again").words
    assert not Path("again").exists()


def test_a_reply_that_contradicts_the_totals_names_both_cells(cli):
    case(PROBABLE, nrv(3))
    cli("requests", "case", "--output", "out")
    typed = {"date": 2023, "employees_killed": 31, "employees_seriously_injured": 0}
    fill_in(REPLY, lambda row: row["checked_to"] == 2023 and typed, "case/reply.xlsx")
    told = cli("assess", "case", expect=2).words
    assert 'reply.xlsx, sheet "Accidents", row 9, column F' in told
    assert "0.csv, row 8, column employees_killed" in told


def test_a_missing_figure_is_asked_for_and_read_back(cli):
    case(employees([9] * 4, last=2022), employees([1], train_km=""), nrv(3))
    cli("requests", "case", "--output", "out")
    assert rows_of_table("out/XE-2025-request.docx", "Figure") == [["Train-km", "2023"]]
    fill_in(REPLY, lambda _: {"train_km": 10**9}, "case/reply.xlsx")
    assert result().verdict == "acceptable"


def test_a_figure_is_asked_for_the_network_that_lacks_it(cli):
    networks = "country,network,kind,functionally_separate,privately_owned\n"
    networks += "XE,Main,railway,no,no\nXE,Coast line,railway,no,no\n"
    coast = employees([0] * 4, last=2022, network="Coast line")
    coast += employees([0], network="Coast line", train_km="")
    case(employees([9] * 4 + [1], network="Main"), coast, networks, nrv(3))
    cli("requests", "case", "--output", "out")
    assert [(row["year"], row["network"]) for row in values_in(REPLY)] == [(2023, "Coast line")]
    fill_in(REPLY, lambda _: {"train_km": 10**6}, "case/reply.xlsx")
    assert result().verdict == "acceptable"


def test_a_gap_that_blocks_no_verdict_is_not_asked_for(cli):
    case(employees([None, 1, 1, 1, 1]), nrv(3))
    assert "Nothing is needed" in cli("requests", "case", "--output", "out").words


# The follow-up table


def test_only_what_is_ordered_is_followed_up(cli):
    case(PROBABLE, nrv(3))
    assert "Not yet final: XE" in cli("notices", "case", "--output", "out").words
    assert [row["measure"] for row in values_in("out/follow-up.xlsx")] == [
        "request for accident details"
    ]


@pytest.mark.parametrize("kept_in", ["out", "case"])
@pytest.mark.parametrize("output", ["out", "case"])
def test_entries_outlast_another_run(cli, kept_in, output):
    case(PROBABLE, nrv(3))
    cli("notices", "case", "--output", output)
    entry = {"sent": datetime(2025, 1, 9), "remarks": "by courier"}
    fill_in(f"{output}/follow-up.xlsx", lambda _: entry, f"{kept_in}/follow-up.xlsx")
    write("case/accidents.csv", FINAL)
    cli("notices", "case", "--output", output, "--overwrite")
    assert entry.items() <= values_in(f"{kept_in}/follow-up.xlsx")[0].items()
    first, second = values_in(f"{output}/follow-up.xlsx")
    assert second["measure"] == "report and safety enhancement plan"
    if (kept_in, output) != ("out", "case"):
        assert entry.items() <= first.items()


def test_two_copies_that_have_parted_are_pointed_out(cli):
    case(PROBABLE, nrv(3))
    again = ("notices", "case", "--output", "out", "--overwrite")
    cli(*again)
    fill_in("out/follow-up.xlsx", lambda _: {"sent": datetime(2025, 1, 9)}, "case/follow-up.xlsx")
    fill_in("out/follow-up.xlsx", lambda _: {"remarks": "by courier"}, "out/follow-up.xlsx")
    assert "each have entries that the other lacks" in cli(*again).words
    first, second = values_in("out/follow-up.xlsx")
    assert (first["remarks"], second["sent"]) == ("by courier", "2025-01-09")
    shutil.copy("out/follow-up.xlsx", "case")
    assert "each have entries" not in cli(*again).words


def test_a_table_of_ones_own_making_keeps_its_columns_and_formulas(cli):
    case(PROBABLE, nrv(3), FINAL)
    with xlsxwriter.Workbook("case/follow-up.xlsx") as workbook:
        workbook.add_worksheet("Notes").write("A1", "Call on Monday")
        sheet, day = workbook.add_worksheet("Ours"), workbook.add_format({"num_format": "d/m/yy"})
        sheet.write("A1", "Our follow-up")
        sheet.write_row("A3", ["Measure", "Officer", "Country", "Year", "Category", "Sent", "Due"])
        sheet.write_row("A4", ["Art. 5(b)", "Desk 4", "XE", 2024, "Employees"])
        sheet.write_datetime("F4", date(2024, 4, 1), day)
        sheet.write_formula("G4", "=F4+30", day, 45413)
        sheet.write_blank("F40", None, day)
    cli("notices", "case", "--output", "case")
    workbook = openpyxl.load_workbook("case/follow-up.xlsx")
    assert workbook["Notes"]["A1"].value == "Call on Monday"
    assert [workbook["Ours"][each].value for each in ("B4", "G4", "C5", "D5")] == [
        *("Desk 4", "=F4+30", "XE", 2025)
    ]
    assert "2024-05-01" in [each["due"] for each in status(cli)["items"]]
    written = Path("case/follow-up.xlsx").read_bytes()
    cli("notices", "case", "--output", "case")
    assert Path("case/follow-up.xlsx").read_bytes() == written


def test_entries_of_another_file_are_carried_over(cli):
    case(PROBABLE, nrv(3), FINAL, [PLAN | {"sent": "2025-04-02"}])
    cli("notices", "case", "--output", "out")
    assert [row["sent"] for row in values_in("out/follow-up.xlsx")] == [datetime(2025, 4, 2)]


@pytest.mark.parametrize("content", ["text", "workbook"])
def test_another_file_of_that_name_is_never_replaced(cli, content):
    case(PROBABLE, nrv(3))
    path = write("out/follow-up.xlsx", "mine")
    if content == "workbook":
        openpyxl.Workbook().save(path)
    before = path.read_bytes()
    assert (
        "follow-up.xlsx" in cli("notices", "case", "--output", "out", "--overwrite", expect=2).err
    )
    assert (list(Path("out").iterdir()), path.read_bytes()) == ([path], before)


# Status


@pytest.mark.parametrize(
    ("dates", "state"),
    [
        ({}, "to send"),
        ({"sent": "2025-04-02"}, "waiting"),
        ({"sent": "2025-04-02", "due": "2025-10-01"}, "waiting"),
        ({"sent": "2025-04-02", "due": "2025-09-30"}, "overdue"),
        ({"sent": "2025-04-02", "due": "2025-09-30", "received": "2025-10-01"}, "received"),
        ({"sent": "2025-04-02", "due": "2025-09-30", "received": "2025-10-02"}, "overdue"),
    ],
)
def test_the_dates_give_the_state(cli, dates, state):
    case(PROBABLE, nrv(3), FINAL, [PLAN | dates])
    (row,) = rows_of(cli("status", "case", "--date", "2025-10-01", "--format", "csv").out)
    assert (row["state"], row["due"]) == (state, dates.get("due", ""))


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ((employees([1] * 7),), {"Article 5(b)": "no longer due"}),
        (
            (employees([30] * 7), FINAL),
            {"Article 5(a)": "to send", "Article 5(b)": "no longer due"},
        ),
        ((PROBABLE,), {"Article 5(b)": "awaits final verdict", "Annex 3.2.3": "to send"}),
        ((employees([30, None, 30]),), {"Article 5(b)": "awaits final verdict"}),
    ],
    ids=["acceptable", "milder", "provisional", "undetermined"],
)
def test_a_report_follows_its_verdict(cli, tables, expected):
    case(*tables, nrv(3), [PLAN | {"sent": "2025-04-02", "due": "2025-09-30"}])
    assert states(cli) == {("XE", source): state for source, state in expected.items()}


def test_a_request_that_was_answered_leaves_the_table(cli):
    request = PLAN | {"measure": "request for accident details"}
    case(PROBABLE, nrv(3), FINAL, [request])
    shown = cli("status", "case").words
    assert "report and safety enhancement plan" in shown
    assert "accident details" not in shown


def test_last_years_report_is_still_followed_up(cli):
    last_year = {"year": 2024, "measure": "5(a)", "sent": "2024-04-02", "due": "2024-09-30"}
    case(PROBABLE, nrv(3), FINAL, [PLAN | last_year])
    assert states(cli)["XE", "Article 5(a)"] == "overdue"
    assert "2024" in cli("status", "case").out


def test_a_row_that_fits_nothing_is_named(cli):
    slips = [{"country": "AT"}, {"category": "emploees"}, {"measure": "Article 7"}, {"year": 2005}]
    case(PROBABLE, nrv(3), FINAL, [PLAN | each for each in slips])
    told = cli("status", "case").words
    for row, (slip,) in enumerate(slips, 2):
        assert f"3.csv, row {row}, column {slip}: This row is not followed up" in told
    assert len(status(cli)["rows_not_followed_up"]) == 4


def test_an_answer_before_its_letter_is_named(cli):
    case(PROBABLE, nrv(3), FINAL, [PLAN | {"sent": "2.4.2025", "received": "1.2.2025"}])
    assert "row 2, column received: This row is not followed up" in cli("status", "case").words


@pytest.mark.parametrize("day", ["28/02/2026", "2/28/2026", "28.2.2026", "28 February 2026"])
def test_an_option_takes_a_date_as_a_table_does(day):
    assert request_of({"reply_by": day}).reply_by == date(2026, 2, 28)


@pytest.mark.parametrize("day", ["03/04/2026", "2026", "March 2026", "30.2.2026", ""])
def test_an_option_refuses_what_is_not_one_day(day):
    with pytest.raises(InputError, match="Write a date such as"):
        request_of({"date": day})


def test_two_dates_for_one_measure_name_both_cells(cli):
    case(PROBABLE, nrv(3), FINAL, *([PLAN | {"due": day}] for day in ("2025-09-30", "2025-12-31")))
    told = cli("status", "case", expect=2).words
    assert "3.csv, row 2, column due" in told
    assert "4.csv, row 2, column due" in told


def test_a_deadline_comes_from_the_rulebook(cli):
    write(
        "deadline.yaml",
        """proposal: {format: 2, title: A deadline}
measures:
  report and safety enhancement plan:
    source: Article 5(b)
    when: verdict is probable deterioration
    who: the Member State
    must: Send a plan.
    by: 6 months after the notice
""",
    )
    case(PROBABLE, nrv(3), FINAL, [PLAN | {"sent": "2025-04-02"}])
    (item,) = status(cli, "--proposal", "deadline.yaml", "--date", "2025-10-03")["items"]
    assert (item["due"], item["state"]) == ("2025-10-02", "overdue")
    assert "by 31 March 2025" in cli("status", "case").words
