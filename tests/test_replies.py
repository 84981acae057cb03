"""A safety authority's reply, as people fill it in. Every figure is invented."""

import datetime

import pytest

import railcst
from railcst.case.reconciling import Reconciled
from reading import read, refusal, workbook
from support import csv_of, edited, nrv

STATISTICS = "country,year,employees_killed,employees_seriously_injured\n" + "".join(
    f"XE,{year},{3 * (year > 2009)},{3 * (year > 2009)}\n" for year in (2009, 2020, 2022)
)
ASKED = "employees_killed employees_seriously_injured"
ANSWERS = ["date", "accident", *ASKED.split(), "none"]
PERIODS = [(2004, 2009), (2019, 2023), (2020, 2024)]
NRV = nrv(20, country="XE")
BLANK = [""] * len(ANSWERS)
CRASH = ["12.3.2022", "Northgate", 2, 1, ""]


def reply(*answers, figure=""):
    """An answer for each period, under labels that are in no language in particular."""
    hidden = ["country", "checked_for", "checked_from", "checked_to", "asked"]
    rows = [
        ["Employees", f"{first}-{last}", *answer, "XE", "employees", first, last, ASKED]
        for (first, last), answer in zip(PERIODS, answers, strict=True)
    ]
    labels = ["Category", "Obdobie", "Date", "Accident", "Employees killed", "Ťažko zranení"]
    return workbook(
        {
            "Nehody": [["Reply"], [], labels, ["#category", "#period", *ANSWERS, *hidden], *rows],
            "Údaje": [
                ["Year", "Train-km"],
                ["year", "train_km", "country", "asked"],
                [2021, figure, "XE"],
            ],
        }
    )


def accidents(*answers):
    case = read(reply(*answers), statistics=STATISTICS)
    assert not case.notes
    return [
        (row.year, *row.figures.values(), row.checked_from, row.checked_to)
        for row in Reconciled(case).accidents["XE"]
    ]


def test_a_blank_reply_changes_nothing():
    assert read(reply(BLANK, BLANK, BLANK), statistics=STATISTICS) == read(
        STATISTICS, "statistics.csv"
    )


def test_a_partial_reply_speaks_only_for_the_period_answered():
    assert accidents(BLANK, BLANK, CRASH) == [(2022, 2, 1, 2020, 2024)]


def test_one_accident_in_two_periods_is_one():
    assert accidents(BLANK, CRASH, [2022, "NORTHGATE", 2, 1, ""]) == [(2022, 2, 1, 2019, 2024)]


def test_a_figure_that_was_asked_for_joins_the_statistics():
    case = read(reply(BLANK, BLANK, BLANK, figure="31 500 000"))
    assert [(row.year, row.figures) for row in case.statistics] == [
        (2021, {"train_km": 31_500_000})
    ]


@pytest.mark.parametrize(
    "answer",
    [
        ["", "", "", "", "x"],
        ["-", "-", "-", "-", "áno"],
        ["", "", "", "", "✓"],
        ["", "", "", "", "Tak"],
        ["", "", "", "", "none"],
        ["n/a", "", 0, 0, "X"],
        ["", "", 0, 0, ""],
        ["", "There was none", "", "", ""],
    ],
)
def test_the_ways_to_say_that_there_was_none(answer):
    assert accidents(answer, BLANK, BLANK) == [(2009, 0, 0, 2004, 2009)]


@pytest.mark.parametrize(
    "date", [2022, "2022", "12. marca 2022", "3/4/2022", 44632, "2022. gada 12. martā"]
)
def test_the_ways_to_date_an_accident(date):
    assert accidents(BLANK, [date, "", "2", 1, "no"], BLANK) == [(2022, 2, 1, 2019, 2023)]


@pytest.mark.parametrize(
    ("answer", "cell", "words"),
    [
        (["", "", 2, 1, "x"], "E (employees_killed)", "but gives its casualties"),
        ([2022, "Northgate", 2, "", ""], "F (employees_seriously_injured)", "half filled"),
        (["", "", "", "", "no"], "E (employees_killed)", "half filled"),
        (["", "", "", "", "not known yet"], "G (none)", "does not say whether"),
        (["", "", "", "", "?"], "G (none)", "does not say whether"),
        (["", "Northgate", 2, 1, ""], "C (date)", "has no date"),
        ([2018, "", 2, 1, ""], "C (date)", "asks about 2019-2023"),
        (
            [2022, "", 4, 1, ""],
            "E (employees_killed)",
            "3 at statistics.csv, row 4, column employees_killed",
        ),
        (
            ["", "", "", "", "x"],
            "G (none)",
            "2020 at statistics.csv, row 3, column employees_killed",
        ),
    ],
)
def test_an_answer_that_cannot_be_right_names_its_cell(answer, cell, words):
    shown = refusal(reply(BLANK, answer, BLANK), statistics=STATISTICS)
    assert f"row 6, column {cell}" in shown
    assert words in shown


def assess_with(*answers, rulebook=None):
    case = read(reply(*answers), statistics=STATISTICS, nrvs=csv_of(NRV))
    return railcst.assess(case, rulebook, years=2024)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ([2020, "", 0, 3, ""], "XE has 3 employees_killed in 2020 at statistics.csv, row 3"),
        ([2020, "", 2, 0, ""], 'that of 2022 at 1.csv, sheet "Nehody", row 7'),
    ],
)
def test_a_reply_that_understates_the_worst_accident_names_both_cells(answer, words):
    other = CRASH if "Nehody" in words else BLANK
    with pytest.raises(railcst.InputError) as caught:
        assess_with(BLANK, answer, other)
    assert "row 6, column E (employees_killed): This says that no accident" in str(caught.value)
    assert words in str(caught.value)


def test_the_rules_say_whether_a_reply_understates():
    """Where three injured weigh more than one killed, they can be the worst accident."""
    rulebook = edited("value: 0.1\n", "value: 0.5\n")
    assert assess_with(BLANK, [2020, "", 0, 3, ""], BLANK, rulebook=rulebook).results


def test_the_follow_up_table_keeps_every_row_and_reads_its_dates_alike():
    row = "XE,2026,Employees,Article 5(a),03/04/2026,30/09/2026,,By courier\n"
    case = read("country,year,category,measure,sent,due,received,how\n" + row * 2)
    days = datetime.date(2026, 4, 3), datetime.date(2026, 9, 30), None
    assert [(e.place.row, e.sent, e.due, e.received) for e in case.follow_up] == [
        (2, *days),
        (3, *days),
    ]
    assert not case.notes


def test_a_day_that_nothing_makes_clear_is_refused():
    table = "country,year,category,measure,sent\nXE,2026,employees,Article 5(a),03/04/2026"
    assert "could mean more than one day" in refusal(table)
