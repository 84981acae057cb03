"""A row with fewer than twelve months is kept apart from the whole years."""

import pytest

import railcst
from railcst.case.reconciling import Reconciled
from support import case_of

HEADING = "country,year,months,employees_killed,track_km\n"


def test_part_of_a_year_is_no_year():
    case = case_of(HEADING + "XE,2021,12,1,\nXE,2022,,,900\nXE,2023,6,4,")
    reconciled = Reconciled(case)
    assert (case.years, case.years_with(["employees_killed"])) == ([2021, 2022], [2021])
    assert list(reconciled.figures["XE"]) == [2021, 2022]
    figure = reconciled.so_far["XE"][2023][""]["employees_killed"]
    assert (figure.value, figure.row.months) == (4, 6)


def test_the_longer_part_replaces_the_shorter():
    reconciled = Reconciled(case_of(HEADING + "XE,2023,9,5,\nXE,2023,3,2,900"))
    figures = reconciled.so_far["XE"][2023][""]
    found = {column: (each.value, each.row.months) for column, each in figures.items()}
    assert found == {"employees_killed": (5, 9), "track_km": (900, 3)}


def test_two_values_for_the_same_months_disagree():
    with pytest.raises(railcst.InputError, match="Two values"):
        case_of(HEADING + "XE,2023,9,5,\nXE,2023,9,2,")


@pytest.mark.parametrize("months", ["0", "13", "2.5", "June"])
def test_other_months_are_refused(months):
    with pytest.raises(railcst.InputError, match=r"column months: .* not a number of months"):
        case_of(HEADING + f"XE,2023,{months},5,")
