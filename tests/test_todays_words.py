"""The words of Directive (EU) 2016/798 and of ERAIL, in every layout. The figures are invented."""

import pytest

from railcst.readers.column_names import name_and_unit
from railcst.readers.layouts import CONTRACT_LAYOUTS
from reading import figures, notes, read, refusal
from support import FIXTURES

AT, NOT_AT = "Other persons at a platform killed", "Other persons not at a platform killed"


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("Trespassers killed", "unauthorised_persons_killed"),
        ("trespassers_seriously_injured", "unauthorised_persons_seriously_injured"),
        ("Employees or contractors killed", "employees_killed"),
        ("Killed: employees (including contractors)", "employees_killed"),
        ("Staff serious injuries", "employees_seriously_injured"),
        ("LC User fatalities", "level_crossing_users_killed"),
        ("Other persons killed", "others_killed"),
        ("Accidents to persons involving rolling stock in motion", "rolling_stock_accidents"),
    ],
)
def test_a_heading(heading, column):
    assert figures(read(f"country;year;{heading}\nXE;2023;4")) == {("XE", 2023, column): 4}


@pytest.mark.parametrize(
    "heading", ["Train passenger-km", "Trespassers killed at night", "Level crossing"]
)
def test_nearly_the_same_words_are_not_the_figure(heading):
    assert name_and_unit(heading)[0] not in CONTRACT_LAYOUTS.figures


@pytest.mark.parametrize(
    "table",
    [
        f"country,year,{AT},{NOT_AT}\nXE,2023,1,2",
        f"country,year,others_killed,{AT},{NOT_AT}\nXE,2023,3,1,2",
        f"Country,Figure,2023\nXE,{AT},1\nXE,{NOT_AT},2",
        f"Code,CSI,Year,XE\nX1,{AT},2023,1\nX2,{NOT_AT},2023,2",
    ],
    ids=["parts", "with their total", "years across", "the Agency's"],
)
def test_the_two_kinds_of_other_person_are_summed(table):
    assert figures(read(table)) == {("XE", 2023, "others_killed"): 3}


@pytest.mark.parametrize("start", ["country,year", "country,year,accident"])
def test_one_kind_alone_is_no_total(start):
    case = read(f"{start},{AT},{NOT_AT}\nXE,2023,{'crash,' * ('accident' in start)}1,")
    assert not any(count for row in case.rows for count in row.figures.values())
    assert "Only one of the two kinds" in notes(case)


@pytest.mark.parametrize("start", ["country,year", "country,year,accident"])
def test_a_total_that_differs_from_the_two_kinds_is_refused(start):
    table = f"{start},others_killed,{AT},{NOT_AT}\nXE,2023,{'crash,' * ('accident' in start)}4,1,2"
    assert "row 2, column others_killed" in refusal(table)


def test_an_export_of_erail_is_a_list_of_investigated_accidents():
    case = read((FIXTURES / "faults/files/erail.csv").read_bytes())
    first, second = case.accidents
    assert (first.accident, str(first.date), first.only_investigated) == (
        "XE-1",
        "2021-03-04",
        True,
    )
    assert [count for count in first.figures.values() if count] == [3, 1, 5, 2]
    assert (len(second.figures), second.figures["level_crossing_users_killed"]) == (10, 2)
    assert [note.message[:32] for note in case.notes] == ["These are investigated accidents"]
