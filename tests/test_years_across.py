"""Tables as statisticians lay them out: the years across the columns, and markers in brackets."""

import pytest

from railcst.readers import grid
from reading import figures, flags, notes, read, refusal, workbook

BOTH = {
    ("XE", 2021, "train_km"): 31_500_000,
    ("XE", 2022, "train_km"): 32_000_000,
    ("XE", 2021, "employees_killed"): 1,
    ("XE", 2022, "employees_killed"): 2,
}
TRAFFIC, KILLED = "31.5,32", "1,2"
LAYOUTS = {
    "both in the row": f"Country,Figure,2021,2022\nXE,Train-km (million),{TRAFFIC}\n"
    f"XE,employees_killed,{KILLED}",
    "a unit column": f"Indicator,Country,Unit,2021,2022,Note\n"
    f"Train-km,XE,Million km,{TRAFFIC},new\n"
    f"Employees killed,XE,Number,{KILLED},",
    "the country once": f"country,,2021,2022\nXE,Train-km (million),{TRAFFIC}\n"
    f",Employees killed,{KILLED}",
    "the country in the title": "Table 3: Railway safety in Exampleland (2021-2022)\n\n"
    f",2021,2022\nTrain-km (million),{TRAFFIC}\nEmployees\nKilled,{KILLED}\n\nSource: invented",
    "the country in the corner": "Exampleland;2022;2021\nTrain-km (million);32;31,5\n"
    "Employees killed;2;1",
    "the country in a line above": f"Country:,XE\nFigure,2021,2022\nTrain-km (million),{TRAFFIC}\n"
    f"Employees killed,{KILLED}",
    "the figure in titles": f"Train-km by country\nIn millions\nCountry,2021,2022\nXE,{TRAFFIC}\n"
    f"EU27,9,9\n\nEmployees killed in significant accidents\n"
    f"Country,2021,2022\nXE,{KILLED}\nTotal,1,2",
    "the figure in corners": f"Train-km (million),2021,2022\nXE,{TRAFFIC}\n"
    f"Employees killed,2020,2021,2022\nXE,,{KILLED}",
    "the figure within": f"Country,2021,2022\nTrain-km (million)\nXE,{TRAFFIC}\nEmployees killed\n"
    f"XE,{KILLED}\nSuicides\nXE,70,80",
    "the figure as the sheet": workbook(
        {
            "Train-km (million)": [["Country", 2021, 2022], ["Exampleland", 31.5, 32]],
            "employees_killed": [["Code", "Country", "2021", "2022"], ["XE", "Exampleland", 1, 2]],
        }
    ),
    "above another table": f"Country,Figure,2021,2022\nXE,Train-km (million),{TRAFFIC}\n\n"
    "country,year,employees_killed\nXE,2021,1\nXE,2022,2",
    "below another table": "country,year,employees_killed\nXE,2021,1\nXE,2022,2\n\n"
    f"Country,Figure,2021,2022\nXE,Train-km (million),{TRAFFIC}",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_figures(layout):
    assert figures(read(LAYOUTS[layout])) == BOTH


def test_figures_that_look_like_years_are_still_figures():
    case = read("Track-km,2021,2022\nXE,2010,2011\nXK,333,333")
    assert (figures(case)["XE", 2022, "track_km"], case.years) == (2011, [2021, 2022])


def test_a_figure_keeps_its_own_cell():
    (row,) = read("Country,Figure,2021\nXE,Track-km,900").statistics
    assert str(row.cell("track_km")) == "1.csv, row 2, column 2021"


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Country,Figure,2021\nXE,Track-km,9\nXE,Employes killed,1", 'mean "employees_killed"'),
        ("Country,Figure,2021\nXE,Track-km,-9", "column 2021: -9 is negative"),
        ("Track-km,2021,2022\nXE,1,1\nBelgum,9,9", 'mean "Belgium"'),
        ("Figure,2021\nXE\nTrack-km,9\nBelgum\nTrack-km,9", 'mean "Belgium"'),
        ("Figure,2021,2022\nTrack-km,9,9", "must name the figure and the country"),
        ("Figure,2021,2022\nTrack-km,9,9\nXE\nTrack-km,9,9", "Nothing says which country"),
        ("Country,2021,2022\nXE,9,9", "its rows or its title must name the figure"),
        ("Employees killed in collisions\nCountry,2021,2022\nXE,9,9", "must name the figure"),
        ("Train-km,2021,2022\nXE,31.5,32", "looks like millions"),
        ("Track-km,2021,2022\nXE,1,200,900", "more cells than"),
        ("Track-km,2021,2021\nXE,900,901", "Two values"),
    ],
)
def test_what_is_unclear_is_refused(table, words):
    assert words in refusal(table)


def test_what_is_not_read_is_noted():
    told = notes(read("XE,2021,2022,Change\nTrack-km,9,9,0\nBroken rails,1,2,1"))
    assert '"Broken rails" is not a figure that is read' in told
    assert "column D is not headed by a year" in told


def test_a_summary_that_names_no_country_does_not_spoil_its_workbook():
    table = [["country", "year", "track_km"], ["XE", 2021, 900]]
    case = read(workbook({"Data": table, "Summary": [["", 2021, 2022], ["Track-km", 900, 900]]}))
    assert (len(case.rows), "nothing says which country" in notes(case)) == (1, True)


def test_it_has_a_limit_on_its_figures(monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 1)
    assert "limit of" in refusal("Track-km,2021,2022\nXE,9,9")


@pytest.mark.parametrize(
    "table",
    [
        'Country,Year,"Track-km\n[note 2]",Employees killed [notes 1 and 3] [e]\n'
        "XE [note 4],2021 [b],900 [p] [note 1],[x]\nXE,2022,[c],3\n[note 1],A word.\n[b],Break",
        "Country,Figure,2021 [b],2022\nXE [note 4],Track-km [note 2],900 [p],[c]\n"
        "XE,Employees killed [e],[x],3\n[note 1],A word.\n[b],Break in series",
    ],
    ids=["years down", "years across"],
)
def test_markers_are_notes_flags_or_unknowns(table):
    case = read(table)
    assert figures(case) == {
        ("XE", 2021, "track_km"): 900,
        ("XE", 2021, "employees_killed"): None,
        ("XE", 2022, "track_km"): None,
        ("XE", 2022, "employees_killed"): 3,
    }
    assert {key[1:]: set(each) for key, each in flags(case).items()} == {
        (2021, "track_km"): {"break in series", "provisional"},
        (2021, "employees_killed"): {"break in series", "estimated"},
        (2022, "track_km"): {"confidential"},
        (2022, "employees_killed"): {"estimated"},
    }


@pytest.mark.parametrize("cell", ["5 [x]", "[3]", "[low]", "5 [q]", "(5)"])
def test_a_marker_never_hides_a_figure(cell):
    assert "column track_km" in refusal(f"country,year,track_km\nXE,2021,{cell}")


def test_a_marker_that_a_table_cannot_keep_is_noted():
    case = read("indicator,cst,from_year\n2,77 [p],2012\n4,[x],2012")
    assert [row.cst for row in case.csts] == [77]
    assert 'the marker for "cst: provisional"' in notes(case)


STATISTICS = [["country", "year", "employees_killed"], ["XE", 2021, 1], ["XE", 2022, 2]]


@pytest.mark.parametrize(
    "side",
    [
        [["Employees killed"], ["Country", 2023, 2024], ["XE", 0, 0]],
        [["Employees killed"], ["Country", 2021, 2022], ["XE", 5, "many"]],
        [["Country", "NRV 2", "NRV 6"], ["XE", 3, 30]],
    ],
    ids=["forecast", "summary", "targets with no years"],
)
def test_a_side_sheet_does_not_join_the_statistics(side):
    case = read(workbook({"Statistics": STATISTICS, "Side": side}), "1.xlsx")
    assert figures(case) == {key: n for key, n in BOTH.items() if key[2] == "employees_killed"}
    assert 'sheet "Side"' in notes(case)
    assert "Passed over" in notes(case)


def test_a_sheet_with_another_figure_does():
    traffic = [["Train-km (million)"], ["Country", 2021, 2022], ["XE", 31.5, 32]]
    assert figures(read(workbook({"Statistics": STATISTICS, "Side": traffic}), "1.xlsx")) == BOTH


def test_a_column_of_the_month_is_passed_over():
    case = read("country,year,month,employees_killed\nXE,2021,December,1")
    assert figures(case) == {("XE", 2021, "employees_killed"): 1}
    assert '"month" is not a column that is read' in notes(case)
