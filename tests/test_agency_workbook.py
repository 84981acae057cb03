"""The Agency's workbook. Every figure, and every code but N00 and R01, is invented."""

import pytest

from railcst.readers import grid
from railcst.readers.agency import kind_by_label
from railcst.readers.layouts import CONTRACT_LAYOUTS
from reading import figures, notes, read, refusal, workbook

HEADING = ["", "Code", "CSI", "Year", "AT", "BE", "CT"]


def indicators(*blocks):
    rows = [["A title"], HEADING]
    for code, label, *years in blocks:
        rows += [["", *([code, label] if not n else ["", ""]), *y] for n, y in enumerate(years)]
    return workbook({"Read me": [["Some words"]], "Table 0": rows})


def test_the_confirmed_codes_are_read_in_their_units():
    case = read(
        indicators(
            ("N00", "Anything", (2022, 50, 20, 1), (2023, 51, "", 0)),
            ("R01", "Train-km, in millions", (2022, 140.5, "n/a", 5)),
            ("X1", "Broken rails", (2022, 1, 1, 1)),
        )
    )
    assert figures(case) == {
        ("AT", 2022, "significant_accidents"): 50,
        ("BE", 2022, "significant_accidents"): 20,
        ("AT", 2023, "significant_accidents"): 51,
        ("AT", 2022, "train_km"): 140_500_000,
        ("BE", 2022, "train_km"): None,
    }
    assert {row.source for row in case.statistics} == {"csi"}
    assert "N00 as significant_accidents; R01 as train_km" in notes(case)
    assert 'Passed over: X1 "Broken rails"' in notes(case)


@pytest.mark.parametrize(
    ("label", "meant"),
    [
        ("Total number of passengers killed in all accidents", ("passengers_killed", None)),
        ("Other persons seriously injured", ("others_seriously_injured", None)),
        ("Fatalities: trespassers", ("unauthorised_persons_killed", None)),
        ("Level-crossing users killed", ("level_crossing_users_killed", None)),
        ("Level crossing accidents", ("level_crossing_accidents", None)),
        (
            "Accidents to persons caused by rolling stock in motion",
            ("rolling_stock_accidents", None),
        ),
        ("Passenger train-km (million)", ("passenger_train_km", 10**6)),
        ("Passenger-km, in thousands", ("passenger_km", 10**3)),
        ("Number of track kilometres", ("track_km", None)),
        ("Passenger-km", None),
        ("Passengers killed in collisions", None),
        ("Passengers killed per million train-km", None),
        ("Passengers killed (%)", None),
        ("Passengers injured", None),
        ("Persons killed", None),
        ("Level crossing users killed (thousand)", None),
        ("Passive level crossings", None),
        ("Line-km", None),
    ],
)
def test_a_label_is_matched_only_if_it_leaves_no_doubt(label, meant):
    measure = kind_by_label(label, CONTRACT_LAYOUTS)
    assert (measure and (measure.column, measure.factor)) == meant


def test_a_match_by_label_is_listed_and_a_doubtful_one_is_not_read():
    case = read(
        indicators(
            ("X1", "Employees killed", (2022, 1, 2, 0)),
            ("X2", "Passengers killed", (2022, 1, 2, 0)),
            ("X3", "Killed passengers", (2022, 3, 4, 0)),
            ("X4", "Others killed", (2022, 0.25, 1, 0)),
        )
    )
    assert {column for _, _, column in figures(case)} == {"employees_killed"}
    assert 'Read by their labels: X1 "Employees killed" as employees_killed.' in notes(case)
    assert 'Passed over: X2 "Passengers killed"; X3 "Killed passengers"; X4' in notes(case)


def test_a_table_of_codes_extends_and_overrides_the_shipped_ones():
    book = indicators(("X1", "Passenger-km", (2022, 9100, "", "")), ("N00", "", (2022, 5, 5, 5)))
    case = read(book, codes="code,figure,unit\nx1,passenger_km,million\nN00,,\n")
    assert figures(case) == {("AT", 2022, "passenger_km"): 9_100_000_000}
    assert 'mean "passenger_km"' in refusal(book, codes="code,figure\nX1,pasenger_km\n")


def test_every_fault_names_its_cell():
    words = refusal(
        indicators(
            ("N00", "Accidents", (2022, -1, 2, 0), ("soon", 1, 2, 0)),
            ("R01", "Train-km, in thousands", (2022, 140500, 1, 0)),
        )
    )
    assert "row 3, column E (AT): -1 is negative" in words
    assert 'row 4, column D (Year): "soon" is not a year' in words
    assert "gives another unit than its code has" in words


def test_it_has_a_limit_on_its_figures(monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 1)
    assert "limit of" in refusal(indicators(("N00", "", (2022, 1, 2, 0))))
