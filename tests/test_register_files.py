"""A register of accidents: how it is read, listed and converted. Every figure is invented."""

import json
from pathlib import Path

import openpyxl
import pytest

import railcst
from railcst.case.reconciling import Reconciled
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from support import FIXTURES, csv_of, eu, rows_of, write

REGISTER = FIXTURES / "register"
COMPLETE = "country,year,register,train_km\nXE,2023,complete,20000000\n"
ROW = {"country": "XE", "accident": "XE-1", "date": "2023-05-17", "type": "fire"} | {
    "damage_eur": 0,
    "suicide": "no",
    "employees_killed": 1,
    "employees_seriously_injured": 0,
}


def read(*tables, statistics=COMPLETE):
    texts = [statistics, *map(csv_of, tables)]
    uploads = [Upload(f"{number}.csv", text.encode()) for number, text in enumerate(texts)]
    return read_case(uploads, expected=eu().expected)


def refusal(*tables):
    with pytest.raises(railcst.InputError) as caught:
        read(*tables)
    return str(caught.value)


def verdicts(cli, *paths):
    rows = rows_of(cli("assess", *paths, "--year", 2025, "--format", "csv").out)
    return [
        [row[key] for key in ("indicator", "mwa", "poisson_bound", "verdict", "provisional")]
        for row in rows
    ]


@pytest.mark.parametrize(
    ("column", "typed", "meant"),
    [
        ("type", "Collision of train with rail vehicle", "collision with a rail vehicle"),
        (
            "type",
            "Collision of train with obstacle within the clearance gauge",
            "collision with an obstacle",
        ),
        ("type", "Train derailment", "derailment"),
        ("type", "Level-crossing accidents", "level crossing"),
        ("type", "Accident to persons caused by RS in motion", "accident to persons"),
        ("type", "Fires in rolling stock", "fire"),
        ("damage_eur", "150,000", "150000"),
        ("damage_eur", "150.000", "150000"),
        ("damage_eur", "€149 999,50", "149999.5"),
        ("suicide", "Nein", "no"),
    ],
)
def test_an_attribute_as_people_type_it(column, typed, meant):
    assert read([ROW | {column: typed}]).accidents[0].attributes[column] == meant


def test_only_a_register_must_use_the_types_of_the_law():
    rows = [ROW | {"type": "runaway"}]
    assert 'row 2, column type: "runaway" is not a type' in refusal(rows)
    assert (
        "type"
        not in read(rows, statistics=COMPLETE.replace("complete", "")).accidents[0].attributes
    )


@pytest.mark.parametrize(
    ("heading", "meant"), [("Depot", "in_workshop_or_depot"), ("In motion", "vehicle_in_motion")]
)
def test_an_attribute_under_a_shorter_name_is_not_passed_over(heading, meant):
    assert f'Did you mean "{meant}"?' in refusal([ROW | {heading: "yes"}])


def test_a_repeated_accident_is_refused_with_both_rows():
    assert 'row 3, column accident: The accident "XE-1" is repeated from 1.csv, row 2' in refusal(
        [ROW, ROW]
    )
    assert "Two values" in refusal([ROW], [ROW | {"suicide": "yes"}])
    assert "on another day" in read([ROW, ROW | {"date": "2023-05-18"}]).notes[0].message


def test_an_accident_that_a_list_repeats_counts_once():
    listed = {key: ROW[key] for key in ("country", "accident", "date", "employees_killed")}
    (row,) = Reconciled(read([listed], [ROW])).accidents["XE"]
    assert (row.place.file, row.attributes["type"]) == ("2.csv", "fire")


def test_an_accident_that_a_list_names_otherwise_is_not_summed_twice():
    listed = {"country": "XE", "year": 2023, "accident": "Northgate", "employees_killed": 1}
    assert 'is complete, but has no accident "Northgate"' in refusal([listed], [ROW])
    assert read([listed | {"year": 2006}], [ROW]).accidents


def test_an_empty_kind_of_other_person_is_none_in_a_register():
    parts = {"other_persons_at_a_platform_killed": 2, "other_persons_not_at_a_platform_killed": ""}
    assert read([ROW | parts]).accidents[0].figures["others_killed"] == 2


def test_each_accident_is_listed_with_its_rule(cli):
    shown = cli("data", "accidents", REGISTER, "--year", 2023)
    assert "7 accidents are listed. Counted: 5. Left out: 2." in shown.words
    rows = json.loads(cli("data", "accidents", REGISTER, "--format", "json").out)["accidents"]
    given = rows_of(REGISTER / "register.csv")

    def counts(row):
        is_harmful = any(int(row[name]) for name in row if name.endswith(("killed", "injured")))
        is_grave = int(row["damage_eur"]) >= 150_000 or int(row["main_line_closed_hours"]) >= 6
        marks = (row["vehicle_in_motion"], row["in_workshop_or_depot"], row["suicide"])
        return marks == ("yes", "no", "no") and (is_harmful or is_grave)

    registered = [row for row in rows if row["in_complete_register"]]
    assert {e["accident"]: e["counted"] for e in registered} == {
        e["accident"]: counts(e) for e in given
    }
    assert all(row["rule"] and row["source"] for row in registered)


@pytest.mark.parametrize("output", ["copy", "copy.xlsx"])
def test_the_copy_of_a_register_gives_its_verdicts(cli, output):
    cli("data", "convert", REGISTER, "--output", output)
    assert verdicts(cli, output) == verdicts(cli, REGISTER)


def test_an_auditor_can_sum_a_figure_from_the_workbook(cli):
    cli("report", REGISTER, "--output", "audit.xlsx")
    headings, *lines = openpyxl.load_workbook("audit.xlsx")["Accidents"].values
    rows = [
        row for line in lines if (row := dict(zip(headings, line, strict=True)))["year"] == 2023
    ]
    assert sum(e["level_crossing_users_killed"] for e in rows if e["counted"] == "yes") == 3
    assert [e["counted"] for e in rows if e["employees_killed"]] == ["no"]


def test_the_yearly_table_stands_alone(cli):
    cli("data", "convert", REGISTER, "--output", "yearly.csv")
    last = rows_of(Path("yearly.csv"))[-1]
    columns = (
        "year",
        "train_km",
        "employees_killed",
        "level_crossing_users_killed",
        "significant_accidents",
    )
    assert [last[column] for column in columns] == ["2023", "20000000", "0", "3", "5"]
    alone, whole = verdicts(cli, "yearly.csv", "yearly-nrvs.csv"), verdicts(cli, REGISTER)
    assert [row[:2] for row in alone] == [row[:2] for row in whole]


def test_a_copy_keeps_the_total_that_was_preferred(cli):
    write("case/totals.csv", "country,year,employees_killed\nXE,2023,9\n")
    source = (REGISTER, "case", "--prefer", "totals.csv")
    cli("data", "convert", *source, "--output", "copy")
    assert [row[:2] for row in verdicts(cli, "copy")] == [row[:2] for row in verdicts(cli, *source)]


def test_the_template_takes_a_register(cli):
    cli("data", "template", "mine.xlsx")
    book = openpyxl.load_workbook("mine.xlsx")
    sheets = {"statistics": "statistics", "nrv": "nrvs"}
    for path in REGISTER.glob("*.csv"):
        sheet = book[sheets.get(path.stem, "accidents")]
        for row in rows_of(path) if path.stem != "worst-of-the-basis-years" else ():
            own = {
                k.replace("trespassers", "unauthorised_persons").replace("_or_contractors", ""): v
                for k, v in row.items()
            }
            assert own.keys() <= {cell.value for cell in sheet[1]}
            sheet.append([own.get(cell.value) for cell in sheet[1]])
    book.save("mine.xlsx")
    assert "30 days" in dict(book["guide"].values)["passengers_killed"]
    lists = [each.formula1 for each in book["accidents"].data_validations.dataValidation]
    assert any("derailment" in (each or "") for each in lists)
    assert verdicts(cli, "mine.xlsx", REGISTER / "worst-of-the-basis-years.csv") == verdicts(
        cli, REGISTER
    )
