"""A formula counts only once a spreadsheet has calculated it."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from reading import figures, notes, read, refusal, workbook

HEADING = ["country", "year", "employees_killed", "note"]
NEVER = "row 2, column C (employees_killed): This cell's formula has never been calculated"
KEY = ("XE", 2021, "employees_killed")


def written(value=0, mode="auto", formula="=4+5"):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADING)
        sheet.write_row(1, 0, ["XE", 2021])
        sheet.write_formula(1, 2, formula, None, value)
    return file.getvalue()


def edited(data, old, new):
    source, file = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    assert any(old in source.read(name) for name in source.namelist())
    with zipfile.ZipFile(file, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def calculated(data):
    """As a spreadsheet saves it, with no request for a calculation."""
    return edited(data, b' fullCalcOnLoad="1"', b"")


def by_openpyxl():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (HEADING, ["XE", 2021, "=4+5"]):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def ods(cell, generator):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = ("".join(map(text.format, HEADING)), text.format("XE") + text.format(2021) + cell)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("meta.xml", f"<meta:generator>{generator}</meta:generator>")
        book.writestr("content.xml", f'<table:table table:name="a">{body}</table:table>')
    return file.getvalue()


ODS_ZERO = '<table:table-cell table:formula="of:=1-1" office:value-type="float" office:value="0"/>'


@pytest.mark.parametrize(
    "data",
    [
        written(),
        written(""),
        written(mode="manual"),
        edited(written(), b"<f>4+5</f>", b'<f t="shared" si="0"/>'),
        calculated(written()),
        by_openpyxl(),
        calculated(by_openpyxl()),
        calculated(edited(written(), b"<v>0</v>", b"")),
        ods('<table:table-cell table:formula="of:=4+5"/>', "ODFPY"),
        ods(ODS_ZERO, "ODFPY"),
    ],
    ids=lambda _: "",
)
def test_a_formula_that_was_never_calculated_is_refused_with_its_cell(data):
    assert NEVER in refusal(data)


@pytest.mark.parametrize(
    ("data", "value"),
    [
        (calculated(written(9)), 9),
        (calculated(written(0, formula="=5-5")), 0),
        (calculated(edited(written("x", formula='=""'), b"<v>x</v>", b"<v></v>")), None),
        (ods(ODS_ZERO, "LibreOffice/7"), 0),
    ],
    ids=lambda _: "",
)
def test_a_calculated_formula_is_read(data, value):
    case = read(data)
    assert (figures(case), case.notes) == ({KEY: value}, ())


def test_a_result_that_a_program_stored_is_read_with_a_note():
    case = read(written(9))
    assert figures(case) == {KEY: 9}
    assert "without calculating its formulas" in notes(case)


def test_formulas_that_all_give_zero_are_noted():
    rows = [HEADING, *(["XE", year, "=Z1"] for year in (2020, 2021, 2022))]
    assert "without calculating" in notes(read(calculated(workbook({"Sheet": rows}))))


@pytest.mark.parametrize(
    "rows",
    [
        [HEADING, ['="XE"', 2021, 1]],
        [HEADING, ["XE", "=2020+1", 1]],
        [[*HEADING[:3], "source"], ["XE", 2021, 1, '="csi"']],
        [[*HEADING[:3], '="track_km"'], ["XE", 2021, 1, 900]],
        [["Employees killed", 2021, 2022], ["XE", 1, "=4+5"]],
        [["Employees killed", 2021, "=B1+1"], ["XE", 1, 2]],
        [["(2012/226/EU)"], ["State", "NRV 2"], ["XE", "=4+5"]],
        [["Code", "CSI", "Year", "XE"], ["N00", "Accidents", 2021, "=4+5"]],
        [["unit,geo\\time", 2021], ["MIO_PKM,XE", "=4+5"]],
    ],
)
def test_so_it_is_in_any_cell_of_any_layout(rows):
    assert "never been calculated" in refusal(workbook({"Sheet": rows}))


def test_one_in_a_cell_that_is_not_read_does_no_harm():
    rows = [HEADING, ["XE", 2021, 1, "=1+1"], ["Total", "", "=SUM(C2:C2)"]]
    assert figures(read(workbook({"Sheet": rows}))) == {KEY: 1}
