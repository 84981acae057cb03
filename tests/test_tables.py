"""Files as people save them: the same figures, or a message that names the cell."""

import datetime
import gzip
import io
import zipfile
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import railcst
from support import FIXTURES, accidents, assessed, case_of, employees, nrv, write

CLEAN = "country,year,train_km,employees_killed\nEL,2021,31500000,2\nEL,2022,32000000.5,\n"
NETWORKS = (
    "country,network,kind,service,privately_owned\n"
    "XE,Main,railway,other,no\nXE,Metro,metro,other,no\n"
)
FIGURES = [
    ("EL", 2021, {"train_km": 31_500_000, "employees_killed": 2}),
    ("EL", 2022, {"train_km": Fraction("32000000.5"), "employees_killed": None}),
]


def figures(*tables):
    return [(row.country, row.year, row.figures) for row in case_of(*tables).statistics]


def errors(*tables):
    with pytest.raises(railcst.InputError) as error:
        assessed(*tables)
    return str(error.value)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


HEADINGS = "country;year;train-km;employees killed\n"
ORDINARY = {
    "clean": CLEAN,
    "BOM and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "gzip": gzip.compress(CLEAN.encode()),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "German": HEADINGS.title() + "GR;2021;31.500.000;2\nGR;2022;32.000.000,5;n.a.",
    "French": (
        HEADINGS.upper() + "Greece;2021;31\xa0500\xa0000;2\nGreece (EL);2022;32 000 000,5;:"
    ).encode("cp1252"),
    "English": CLEAN.replace("31500000", '"31,500,000"')
    .replace("2021", "2021.0")
    .replace(",\n", ",N/A\n"),
    "millions": HEADINGS.replace("km", "km (million)") + "EL;2021;31.5;2\nEL;2022;32.0000005;",
    "thousands": HEADINGS.replace("km", "km in thousands") + "EL;2021;31500;2\nEL;2022;32000,0005;",
    "title and footnote": f"Safety figures,,,\n\n{CLEAN}\n,,,\nSource: our own,,,\n",
    "blank column": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "total row": CLEAN + "Total,,63500000.5,2\n",
    "xlsx": workbook(
        notes=[["Filled in by the authority"]],
        figures=[
            ["Title"],
            [],
            [None, "Country", "Year", "Train-km", "Employees killed"],
            [None, "EL", 2021, 3.15e7, 2],
            [None, "EL", 2022.0, 32000000.5],
        ],
    ),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_gives_the_clean_figures(name):
    assert figures(ORDINARY[name]) == FIGURES


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_older_and_open_workbooks(ending):
    assert figures((Path(__file__).parent / f"workbooks/invented.{ending}").read_bytes()) == FIGURES


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("NO", "NO"),
        ("gb", "UK"),
        ("XK", "XK"),
        ("Deutschland", "DE"),
        ("Slovensko", "SK"),
        ("Ελλάδα", "EL"),
        ("Kosovo", "XK"),
        ("Czech Republic", "CZ"),
        ("Belgium (BE)", "BE"),
    ],
)
def test_countries(text, code):
    assert case_of(employees([1], country=text)).countries == [code]


@pytest.mark.parametrize(("text", "name"), [("1,1", "1.1"), ("NRV 1.1", "1.1"), ("2.0", "2")])
def test_indicators(text, name):
    assert case_of(nrv(3, text)).nrvs[0].indicator == name


@pytest.mark.parametrize(
    "text",
    [
        "2023-02-28",
        "28.2.2023",
        "28/02/2023",
        "2/28/2023",
        "28 Feb 2023",
        "44985",
        "February 28, 2023",
    ],
)
def test_dates(text):
    row = {"country": "XE", "date": text, "accident": "x"}
    assert case_of([row]).accidents[0].date == datetime.date(2023, 2, 28)


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("CST (x 10^-6)", "1.91", 1910),
        ("CST (× 10⁻⁹)", "77.9", "77.9"),
        ("cst per billion", "2", 2),
    ],
)
def test_the_unit_of_a_rate(heading, cell, value):
    assert case_of(f"indicator,{heading},from_year\n6,{cell},2012").csts[0].cst == Fraction(value)


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [
        ("employees_killed", -1, "negative"),
        ("employees_killed", 1.5, "not a whole number"),
        ("employees_killed", "two", "not a number"),
        ("employees_killed", "-", "zero or unknown"),
        ("employees_killed", "3¹", "not a number"),
        ("train_km", "50000000²", "not a number"),
        ("year", "202³", "not a year"),
        ("train_km", "NaN", "not a number"),
        ("train_km", 31.5, '"train_km (million)"'),
        ("track_km", "1,234", "could be 1234 or 1.234"),
        ("year", 23, "not a year"),
        ("country", "Bulgria", 'Did you mean "Bulgaria"?'),
        ("country", "", "missing"),
        ("network", "ghost", "not declared"),
    ],
)
def test_a_bad_cell_is_named(column, cell, message):
    shown = errors([employees([1])[0] | {column: cell}])
    assert f"1.csv, row 2, column {column}:" in shown
    assert message in shown


@pytest.mark.parametrize(
    ("tables", "place", "message"),
    [
        (
            [employees([1]), employees([2])],
            "2.csv, row 2, column employees_killed",
            "and 1 at 1.csv, row 2",
        ),
        (
            [employees([1]), accidents((2023, 2))],
            "2.csv, row 2, column employees_killed",
            "more than XE's total",
        ),
        ([employees([1]), nrv("2.12e-8")], "2.csv, row 2, column nrv", "Write 21.2"),
        ([employees([1]), nrv(3, "7")], "2.csv, row 2, column indicator", "not an indicator"),
        (
            [CLEAN.replace("employees_killed", "employes killed")],
            "1.csv, row 1",
            'Did you mean "employees_killed"?',
        ),
        ([CLEAN + "EL,2023,31,500,000,2"], "1.csv, row 4", "6 cells"),
        (["country,indicator,nrv\nXE,2,3"], "1.csv, row 1", "no column from_year"),
        (
            [workbook(s=[["country", "year", "train_km"], ["XE", 2023, "x"]])],
            '1.csv, sheet "s", row 2, column C',
            "not a number",
        ),
        (
            [employees([1]), employees([1], network="Main"), NETWORKS],
            "2.csv, row 2, column network",
            "or it would count twice",
        ),
        (
            [
                employees([1], network="Main") + employees([5], network="Metro"),
                NETWORKS,
                accidents((2023, 2), network="Main"),
            ],
            "3.csv, row 2, column employees_killed",
            "more than XE's total",
        ),
        (
            [workbook(s=[list(nrv(3)[0]), ["XE", datetime.date(2025, 1, 1), 3, 2012, 2004, 2009]])],
            '1.csv, sheet "s", row 2, column B',
            "turned this indicator into the date",
        ),
        (["country,year,victims\nXE,2023,4"], "1.csv, row 1", "but not which one"),
        (['{"dimension": {}, "value": {}}'], "1.csv", "not JSON-stat 2.0"),
        ([b"PK\x03\x04 cut short"], "1.csv", "damaged"),
        ([b"\0\1\2\0\xff" * 50], "1.csv", "holds no table"),
        ([""], "1.csv", "holds no table"),
    ],
)
def test_a_bad_table_is_named(tables, place, message):
    shown = errors(*tables)
    assert place in shown
    assert message in shown


def test_a_column_shows_how_to_read_an_ambiguous_cell():
    def track_km(other):
        return figures(f"country;year;track_km\nXE;2020;1,234\nXE;2021;{other}")[0][2]["track_km"]

    assert (track_km("1,5"), track_km("1,234,567")) == (Fraction("1.234"), 1234)


@pytest.mark.parametrize("value", ["0.002", "2000"])
def test_a_thousandfold_gap_to_the_nrv_gives_no_verdict_until_it_is_confirmed(value):
    assert "100 times" in errors(employees([2] * 5), nrv(value))
    assert assessed(employees([2] * 5, flags="confirmed"), nrv(value)).indicators


def test_all_errors_come_in_one_capped_report(cli):
    write("a.csv", [row | {"train_km": -row["year"]} for row in employees([1] * 50)])
    write("b.csv", nrv(3, "9"))
    shown = cli("assess", "a.csv", "b.csv", expect=2)
    assert (shown.out, shown.err.count("Error:")) == ("", 30)
    assert "51 problems; 21 more" in shown.err


def test_what_is_no_table_is_passed_over_with_a_note(cli):
    write("case/figures.csv", employees([1] * 5))
    write("case/nrv.csv", nrv(3))
    for name in ("README.md", "notes.txt", "~$figures.xlsx"):
        write(f"case/{name}", "Some words.")
    assert cli("assess", "case").err.count("Passed over") == 2


def far_cell():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(file)
    return file.getvalue()


def repeated_text():
    """An ods file, in which one cell stands for a hundred thousand."""
    cell = f'<table:table-cell office:value-type="string"><text:p>{"x" * 2000}</text:p>'
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(
            "content.xml", f'<table:table-row table:number-rows-repeated="100000">{cell}'
        )
    return file.getvalue()


def swollen_zip():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 100_000_001)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: gzip.compress(b"0" * 100_000_001, 1), "100 MB"),
        (swollen_zip, "100 MB"),
        ((FIXTURES / "faults/files/one-long-string.xlsx").read_bytes, "100 MB"),
        (repeated_text, "100 MB"),
        (far_cell, "5,000,000 cells"),
        (lambda: "country,year,train_km\n" + "XE,2020,1\n" * 200_001, "200,000 rows"),
    ],
)
def test_the_limits(make, limit):
    assert limit in errors(make())


def test_an_oversized_file_is_not_read(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(railcst.InputError, match="limit of 50 MB"):
        railcst.load_case(tmp_path / "big.csv")


SAMPLES = [path.read_text() for path in sorted((FIXTURES / "invented").glob("*.csv"))]


@settings(max_examples=200)
@given(
    st.integers(0, len(SAMPLES) - 1),
    st.integers(0, 900),
    st.integers(0, 9),
    st.text(',;"\n-.0e9 x\0é', max_size=4),
)
def test_damaged_input_gives_results_or_an_input_error(which, start, cut, typed):
    tables = [
        text[:start] + typed + text[start + cut :] if n == which else text
        for n, text in enumerate(SAMPLES)
    ]
    try:
        assert railcst.assess(case_of(*tables)).results
    except railcst.InputError as error:
        assert all(problem.message for problem in error.problems)


@pytest.mark.parametrize(
    "last",
    [
        ",Eastbridge collision,2023,1",
        "Exampl land,Eastbridge,2023,",
        ",Eastbridge: collision,2023,1",
        ",(unnamed),2023,1",
        "Source,Eastbridge,2023,1",
    ],
)
def test_a_last_row_with_a_slip_is_no_footnote(last):
    table = f"country,accident,year,employees_killed\nXE,Northgate,2006,1\n{last}"
    assert "2.csv, row 3, column country" in errors(employees([1]), table)


def test_a_statistics_table_without_its_year_is_not_taken_for_networks():
    assert "no column year" in errors("country,Jahr,network,train_km,others_killed\nXE,2023,,1,1")


def test_one_slip_down_a_column_is_told_three_times():
    shown = errors(employees([1] * 50, train_km="x"))
    assert shown.count("is not a number") == 3
    assert "47 more rows, up to 1.csv, row 51" in shown


def test_one_accident_with_and_without_its_date_is_one():
    dated = accidents((2023, 1), accident="Crash", date="2023-05-01")
    assert "Two values" in errors(employees([9]), dated, accidents((2023, 2), accident="CRASH"))
    both = dated + accidents((2023, 2), accident="Crash", date="2023-06-01")
    assert assessed(employees([9]), nrv(3), both).indicators[0].recent_accident.fwsi == 2


def test_rows_that_will_be_of_no_use_get_a_note():
    case = case_of(accidents((2023, 1), employees_seriously_injured=None), nrv(3, basis_to=2090))
    assert [note.where.column for note in case.notes] == ["employees_seriously_injured", "basis_to"]


def test_one_terrible_year_is_no_slip_of_units():
    assert not assessed(employees([0, 0, 0, 0, 49]), nrv("0.1")).suspects


def test_a_cst_in_the_journals_unit_is_suspect():
    (suspect,) = assessed(
        employees([0] * 5), nrv(17), "indicator,cst,from_year\n2,0.0779,2012"
    ).suspects
    assert str(suspect.place) == "3.csv, row 2, column cst"


def test_a_year_with_traffic_but_no_casualties_does_not_set_the_default():
    assessment = railcst.assess(case_of(employees([1] * 5 + [None]), nrv(3)))
    assert (assessment.years, assessment.warnings) == ((2024,), ())


def test_a_default_year_that_rests_on_a_stray_year_gets_a_hint():
    (warning,) = railcst.assess(case_of(employees([1] * 5), employees([1], 2032), nrv(3))).warnings
    assert warning.headline.startswith("2.csv, row 2, column year: The statistics jump from 2023")


def test_a_failure_of_step_2_that_led_to_no_step_3_is_no_record():
    def step_3(outcome):
        history = f"country,indicator,year,step_2,step_3\nXE,2,2024,failed,{outcome}"
        return assessed(employees([3] * 6 + [99]), nrv(3), history).indicators[0].steps["step 3"]

    assert (step_3("not reached"), step_3("passed")) == ("passed", "failed")


@pytest.mark.parametrize("heading", ["month", "Mnths", "Months reported", "Quarter", "Monate"])
def test_a_column_that_may_mean_part_of_a_year_is_not_passed_over(heading):
    table = f"country,year,employees_killed,{heading}\nXE,2023,3,12\nXE,2024,0,3"
    assert f"column {heading}: This column suggests" in errors(table)


def test_a_month_by_its_name_is_not_passed_over_either():
    assert "part of their year" in errors("country,year,employees_killed,month\nXE,2024,0,March")


def test_the_number_of_months_is_months():
    (row,) = case_of("country,year,employees_killed,Number of months\nXE,2024,0,3").statistics
    assert row.months == 3


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("ID", ["a", "b"]), ("Datum", ["7.4.2021"]), ("suicide", ["no"]), ("note", ["", ""])],
)
def test_accidents_without_names_are_never_statistics(heading, cells):
    rows = "".join(f"XE,2021,1,{cell}\n" for cell in cells)
    assert "list of accidents" in errors(f"country,year,others_killed,{heading}\n{rows}")


def test_an_nrv_that_is_empty_is_passed_over_with_a_note():
    case = case_of(nrv(3) + nrv("", "4"))
    assert (len(case.nrvs), case.notes[0].message) == (
        1,
        "Passed over: no NRV is given (1 row: 3).",
    )
