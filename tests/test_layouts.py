"""Sheets as people lay them out: the clean figures, or advice that is safe to follow."""

import io
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

import railcst
from railcst.common.columns import STATISTICS
from railcst.readers.column_names import meant_by, name_and_unit
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from support import FIXTURES, accidents, assessed, case_of, csv_of, employees, nrv

WORKBOOKS = Path(__file__).parent / "workbooks"
FAULTS = FIXTURES / "faults/files"
HEADINGS = ["Country", "Year", "Train-km", "Employees killed", "Employees seriously injured"]
FIGURES = {"train_km": 31_500_000, "employees_killed": 2, "employees_seriously_injured": 3}
ROW = ["XE", 2021, 31_500_000, 2, 3]


def figures(*tables):
    return [(row.country, row.year, row.figures) for row in case_of(*tables).statistics]


def notes(*tables):
    return "\n".join(map(str, case_of(*tables).notes))


def errors(*tables):
    with pytest.raises(railcst.InputError) as error:
        case_of(*tables)
    return str(error.value)


def xlsx(rows, finish=lambda sheet, raised: None):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        book.add_worksheet("first")  # The active sheet, which cannot be hidden.
        sheet = book.add_worksheet("s")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        finish(sheet, book.add_format({"font_script": 1}))
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "Country,Year,Train-km,Employees,\n,,,Killed,Seriously injured\nXE,2021,31500000,2,3",
        ",,,Employees,\nCountry,Year,Train-km,Killed,Seriously injured\nXE,2021,31500000,2,3",
        "Country,Year,Train-km,Killed,Seriously injured\n,,million,Employees,Employees\n"
        "XE,2021,31.5,2,3",
        "Country,Year,Traffic,Employees,\n,,Train-km (million),Killed,Seriously injured\n"
        "XE,2021,31.5,2,3",
        ",".join(HEADINGS) + "\ncode,,(thousand),number,-\nXE,2021,31500,2,3",
        ",".join(HEADINGS) + "\nUnit,,km,No.,persons\nXE,2021,31500000,2,3",
        "Country,Year,Total train kilometres,Number of employees killed¹,"
        "Seriously injured: employees\nXE,2021,31500000,2,3",
        ",".join(HEADINGS) + "\nExampleland¹,2021*,31500000,2,3",
        ",".join(HEADINGS) + "\nXE,2021,31500000,2,3\nXE,Total,31500000,2,3\nXE Total,,1,2,3",
    ],
)
def test_the_heading_and_the_rows_are_found(text):
    assert figures(text) == [("XE", 2021, FIGURES)]


def test_a_unit_below_a_heading_is_never_dropped():
    assert 'The unit "milliers"' in errors("country,year,train_km\n,,milliers\nXE,2021,31500")


def test_a_unit_above_a_group_of_headings_gets_a_note():
    text = ",,Traffic in thousands,Employees\nCountry,Year,Train-km,Killed\nXE,2021,31500,2"
    assert "speaks of a unit" in notes(text)


def test_a_first_row_without_figures_is_no_row_of_units():
    assert "row 2, column year" in errors("country,year,train_km\nXE,last,many\nXE,2021,31500000")


@pytest.mark.parametrize("step", [1, -1])
def test_tables_below_each_other_are_all_read(step):
    tables = [csv_of(employees([1] * 5)), csv_of(nrv(3)), "indicator,cst,from_year\n2,2,2012\n"]
    result = assessed("\nNext table\n".join(tables[::step]))
    assert (result.indicators[0].target, result.indicators[0].mwa) == (2, 1)


def test_a_table_with_a_row_of_units_may_stand_above_another():
    case = case_of("country,year,train_km\n,,million\nXE,2021,31.5\n" + csv_of(nrv(3)))
    assert (case.statistics[0].figures["train_km"], case.nrvs[0].nrv) == (31_500_000, 3)


def test_figures_above_the_heading_get_a_note():
    text = "Land,Jahr,Tote\nXE,2020,4\n" + csv_of(employees([1]))
    assert "figures above the heading (1 row: 2)" in notes(text)


@pytest.mark.parametrize("name", ["Total", "Total 2023", "2023 total", "Sum of all accidents"])
def test_a_total_is_never_the_worst_accident(name):
    listed = accidents((2023, 1)) + accidents((2023, 9), accident=name)
    assert [row.accident for row in case_of(listed).accidents] == ["crash of 2023"]
    assert "totals of other rows" in notes(listed)


def test_an_accident_may_have_total_in_its_name():
    assert case_of(accidents((2023, 1), accident="Total brake failure")).accidents


def test_accidents_that_sum_above_their_year_are_suspect():
    def suspects(killed):
        listed = accidents((2023, 8)) + accidents((2023, killed), accident="another")
        return [each.message for each in assessed(employees([9] * 5), nrv(9), listed).suspects]

    assert suspects(2) == ["the accidents listed have 10 employees_killed, but the year has 9"]
    assert not suspects(1)


def test_casualties_without_accidents_are_suspect_where_step_4_counts_them():
    figures = employees([9] * 7, accidents=[10] * 6 + [0])
    (suspect,) = assessed(figures, nrv(3)).suspects
    assert (suspect.year, suspect.columns) == (2023, ("significant_accidents",))
    assert not assessed(figures, nrv(9)).suspects


def test_a_total_of_the_networks_is_passed_over_unless_it_is_one():
    rows = employees([1], network="Main") + employees([1], network="Total")
    main, total = ({"country": "XE", "network": name} for name in ("Main", "Total"))
    assert [row.network for row in case_of(rows, [main]).statistics] == ["Main"]
    assert len(case_of(rows, [main, total]).statistics) == 2
    assert "not declared" in errors(rows[1:], [main])


def test_a_raised_footnote_mark_is_no_digit_of_its_figure():
    def mark(sheet, raised):
        sheet.write_rich_string("D2", "2", raised, "1")

    assert 'row 2, column D (Employees killed): "2¹" is not a number' in errors(
        xlsx([HEADINGS, ROW], mark)
    )


def test_raised_text_in_a_heading_is_a_power_or_a_mark():
    def mark(sheet, raised):
        sheet.write_rich_string("C1", "Train-km (x 10", raised, "6", ")")
        sheet.write_rich_string("D1", "Employees killed", raised, "1")

    assert figures(xlsx([HEADINGS, ["XE", 2021, 31.5, 2, 3]], mark)) == [("XE", 2021, FIGURES)]


def test_a_raised_mark_in_an_open_workbook():
    file = io.BytesIO()
    style = (
        '<style:style style:name="T9" style:family="text">'
        '<style:text-properties style:text-position="super 58%"/></style:style><office:body>'
    )
    with (
        zipfile.ZipFile(WORKBOOKS / "invented.ods") as plain,
        zipfile.ZipFile(file, "w") as marked,
    ):
        for name in plain.namelist():
            data = plain.read(name).replace(b"<office:body>", style.encode())
            marked.writestr(
                name, data.replace(b">EL<", b'>4<text:span text:style-name="T9">1</text:span><')
            )
    assert '"4¹" is not a country' in errors(file.getvalue())


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (WORKBOOKS / "raised-mark.xls", 'row 3, column C (employees_killed): "4¹" is not a number'),
        (FAULTS / "raised.xls", 'row 5, column D (employees_killed): "1²" is not a number'),
        (FAULTS / "formula.xls", "row 8, column D (employees_killed): This cell's formula"),
    ],
)
def test_an_old_workbook_hides_no_raised_mark_and_no_formula(path, words):
    assert words in errors(path.read_bytes())


def test_the_error_of_a_formula_is_named():
    def formula(error):
        return xlsx([HEADINGS, ROW], lambda sheet, _: sheet.write_formula("D2", "=X1", None, error))

    assert 'column D (Employees killed): "#REF!" is not a number' in errors(formula("#REF!"))
    assert figures(formula("#N/A"))[0][2]["employees_killed"] is None


def test_a_merged_country_holds_in_each_row_and_a_merged_figure_once():
    def merge(sheet, _):
        sheet.merge_range("A2:A3", "XE", None)
        sheet.merge_range("D2:D3", 2, None)

    assert figures(xlsx([HEADINGS, ROW, [None, 2022, 31_500_000, None, 3]], merge)) == [
        ("XE", 2021, FIGURES),
        ("XE", 2022, FIGURES | {"employees_killed": None}),
    ]


def test_a_hidden_sheet_is_read_with_a_note():
    hidden = xlsx([HEADINGS, ROW], lambda sheet, _: sheet.hide())
    assert 'sheet "s": This sheet is hidden, but it is read' in notes(hidden)
    assert "hidden" not in notes(xlsx([HEADINGS, ROW]))


@pytest.mark.parametrize(
    ("name", "page", "code"),
    [("Česko", "cp1250", "CZ"), ("България", "cp1251", "BG"), ("Österreich", "cp1252", "AT")],
)
def test_a_country_name_shows_the_code_page(name, page, code):
    assert case_of(csv_of(employees([1], country=name)).encode(page)).countries == [code]


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("Workers seriously injured", "employees_seriously_injured"),
        ("Trespassers kiled", "unauthorised_persons_killed"),
        ("Dead passengers", "passengers_killed"),
    ],
)
def test_a_heading_in_other_words_gets_the_right_suggestion(heading, column):
    assert f'Did you mean "{column}"?' in errors(f"country,year,track_km,{heading}\nXE,2021,1,1")


@pytest.mark.parametrize("heading", ["Seriously injured", "Total killed", "Train-miles"])
def test_no_suggestion_is_better_than_a_wrong_one(heading):
    shown = notes(f"country,year,track_km,{heading}\nXE,2021,1,1")
    assert f'"{heading}" is not a column that is read' in shown
    assert "Did you mean" not in shown
    assert ("all of one group" in shown) == (heading == "Seriously injured")


@pytest.mark.parametrize("column", STATISTICS)
def test_a_heading_with_any_one_letter_wrong_gets_its_own_name(column):
    for at in range(len(column)):
        for typed in (column[:at] + column[at + 1 :], f"{column[:at]}q{column[at + 1 :]}"):
            name, _ = name_and_unit(typed)
            assert meant_by(name, STATISTICS) == column, typed


@pytest.mark.parametrize("headings", ["Date,Location", "Year,Description"])
def test_a_list_of_accidents_is_never_taken_for_statistics(headings):
    assert 'Did you mean "accident"?' in errors(f"Country,{headings},others_killed\nXE,2023,x,1")


@pytest.mark.parametrize("unit", ["%", "per million", "2022"])
def test_a_count_takes_no_unit(unit):
    assert "takes plain counts" in errors(f"country,year,others_killed ({unit})\nXE,2021,1")


def test_a_total_takes_no_row_of_a_namesake_file_with_it():
    tables = employees([1], network="Main"), employees([1], network="Total")
    networks = Upload("networks.csv", b"country,network\nXE,Main")
    case = read_case([*(Upload("a.csv", csv_of(each).encode()) for each in tables), networks])
    assert [row.network for row in case.statistics] == ["Main"]
