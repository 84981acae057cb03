"""Tables that share a sheet or a workbook: none is lost in silence. Every figure is invented."""

import io

import pytest
import xlsxwriter

from reading import figures, notes, read, workbook

OWN = "country,year,track_km\nXE,2020,5000\n\n"
MISSPELT = "contry,day,acident,employees_killed\nXE,2020-01-02,Crash,2\n\n"
AGENCY = "Code,CSI,Year,XE\nK01,Staff,2022,5\nN00,Significant accidents,2022,50\n"
BELOW = {
    "a reply": "year,train_km,country,asked\n2021,100000000,XE,\n",
    "the Agency's": AGENCY,
    "Eurostat's": "freq,unit,geo,TIME_PERIOD,OBS_VALUE\nA,MIO_PKM,XE,2020,7000\n",
    "an annex": "2012/226\nMember State,NRV 1.1 (x 10^-9),NRV 1.2 (x 10^-9)\nXE,37.3,0.318\n",
    "an ordinary one": "country,year,train_km\nXE,2020,100000000\n",
}


@pytest.mark.parametrize("layout", BELOW)
def test_a_table_above_another_is_read_too(layout):
    case, alone = read(OWN + BELOW[layout]), read(BELOW[layout])
    assert figures(case) == figures(alone) | {("XE", 2020, "track_km"): 5000}
    assert len(case.nrvs) == len(alone.nrvs)


@pytest.mark.parametrize("layout", BELOW)
def test_rows_with_no_heading_above_a_table_get_a_note(layout):
    assert "Passed over: figures" in notes(read("XE,Crash,2\n\n" + BELOW[layout]))


def test_a_table_whose_heading_is_not_known_gets_a_note():
    assert "above the heading (1 row: 2)" in notes(read(MISSPELT + BELOW["an ordinary one"]))


def test_a_sheet_of_figures_is_read_though_eurostat_has_one_of_that_name():
    download = [
        ["Dataset:", "Passengers [rail_pa_total]"],
        ["Unit of measure", "", "Millions of passenger-kilometres"],
        *(["TIME", "2020"], ["GEO (Labels)"], ["XE", 7000]),
    ]
    own = [["country", "year", "track_km"], ["XE", 2020, 5000]]
    case = read(workbook({"Sheet 1": download, "Summary": own}), "1.xlsx")
    assert figures(case) == {
        ("XE", 2020, "passenger_km"): 7 * 10**9,
        ("XE", 2020, "track_km"): 5000,
    }


ACCIDENTS = ["country", "year", "accident", "employees_killed", "employees_seriously_injured"]


def test_a_last_row_under_merged_cells_is_no_footnote():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ACCIDENTS)
        sheet.merge_range("A2:A3", "XE")
        sheet.merge_range("B2:B3", 2020)
        sheet.write_row(1, 2, ["Northgate", 1, 0])
        sheet.write_row(2, 2, ["Southgate: collision", 5, 0])
    assert [e.figures["employees_killed"] for e in read(file.getvalue()).accidents] == [1, 5]


def test_a_footnote_with_figures_gets_a_note():
    table = ",".join(ACCIDENTS) + "\nXE,2020,Northgate,1,0\n,,Southgate: collision,5,0"
    assert "figures below the table (1 row: 3)" in notes(read(table))


def test_a_table_of_codes_may_start_with_the_figure():
    case = read(AGENCY, codes="figure,code\nemployees killed,K01\nSource: my notes")
    assert figures(case)["XE", 2022, "employees_killed"] == 5
