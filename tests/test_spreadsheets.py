"""The template, converted cases and the auditor's workbook."""

from pathlib import Path

import openpyxl
import pytest

import railcst
from support import FIXTURES, accidents, employees, nrv, rows_of, write

FORMULA = '=HYPERLINK("x")'


def verdicts(cli, *paths):
    return cli("assess", *paths, "--year", "2024-2025", "--format", "json").out


def sheet_rows(book, name):
    headings, *rows = book[name].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_the_template_reads_back_once_it_is_filled_in(cli):
    cli("data", "template", "mine.xlsx")
    book = openpyxl.load_workbook("mine.xlsx")
    assert book.sheetnames == [
        "statistics",
        "nrvs",
        "csts",
        "accidents",
        "history",
        "networks",
        "guide",
    ]
    assert {"whole", "decimal"} <= {
        v.type for v in book["statistics"].data_validations.dataValidation
    }
    for path in (FIXTURES / "invented").iterdir():
        sheet = book[path.stem.replace("nrv", "nrvs")]
        headings = [cell.value for cell in sheet[1]]
        for row in rows_of(path):
            sheet.append([row.get(heading) for heading in headings])
    book.save("mine.xlsx")
    assert verdicts(cli, "mine.xlsx") == verdicts(cli, "fixtures/invented")
    assert "--overwrite" in cli("data", "template", "mine.xlsx", expect=2).err


@pytest.mark.parametrize(
    ("case", "output"), [("every-path", "clean.xlsx"), ("invented", "clean"), ("real", "clean.csv")]
)
def test_a_converted_case_gives_the_same_results(cli, case, output):
    cli("data", "convert", f"fixtures/{case}", "--output", output)
    assert verdicts(cli, *Path().glob("clean*")) == verdicts(cli, f"fixtures/{case}")


def test_convert_applies_prefer_and_keeps_each_flag_with_its_figure(cli):
    write(
        "old.tsv",
        "unit,train,geo\\time\t2023\nTHS_TRKM,TOTAL,XE\t500 p\nTHS_TRKM,TRN_PAS,XE\t: c\n",
    )
    write("new.tsv", "unit,train,geo\\time\t2023\nTHS_TRKM,TOTAL,XE\t600\n")
    cli("data", "convert", "old.tsv", "new.tsv", "--prefer", "new.tsv", "--output", "clean.csv")
    (row,) = railcst.load_case("clean.csv").statistics
    assert row.figures == {"train_km": 600_000, "passenger_train_km": None}
    assert (row.flags_on("train_km"), row.flags_on("passenger_train_km")) == ([], ["confidential"])


def test_text_never_becomes_a_formula(cli):
    write("case/figures.csv", employees([3] * 6 + [30], source=FORMULA))
    write("case/nrv.csv", nrv(3, source="+1"))
    write("case/accidents.csv", accidents((2005, 1), (2023, 27), accident=FORMULA))
    cli("data", "convert", "case", "--output", "clean")
    assert rows_of(Path("clean/accidents.csv"))[0]["accident"] == f"'{FORMULA}"
    assert railcst.load_case("clean").accidents[0].accident == FORMULA
    for command in (["data", "convert"], ["report"]):
        Path("out.xlsx").unlink(missing_ok=True)
        cli(*command, "case", "--output", "out.xlsx")
        cells = [
            cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet for cell in row
        ]
        assert {cell.data_type for cell in cells if cell.value == FORMULA} == {"s"}


def test_an_auditor_can_work_the_mwa_out_from_the_workbook(cli):
    cli("report", "fixtures/real", "--country", "BG", "--output", "audit.xlsx")
    book = openpyxl.load_workbook("audit.xlsx")
    row = next(row for row in sheet_rows(book, "Indicators") if row["indicator"] == "2")
    years = [each for each in sheet_rows(book, "Yearly") if each["indicator"] == "2"]
    assert sum(
        each["weight"] * each["fwsi"] / each["base"] * 1e9 for each in years
    ) == pytest.approx(row["mwa"])
    assert (row["tolerance_limit"], row["earlier_accidents"], row["poisson_bound"]) == (
        25.44,
        141,
        52,
    )
    assert sheet_rows(book, "Figures")[0]["read_from"].startswith("statistics.csv, row")


def test_a_report_beside_its_case_is_not_read_as_tables(cli):
    write("case/figures.csv", employees([9] * 7))
    write("case/nrv.csv", nrv(3))
    before = verdicts(cli, "case")
    for _ in range(2):
        cli("report", "case", "--year", 2024, "--output", "case/audit.xlsx")
    assert verdicts(cli, "case") == before


def test_data_check_fails_on_a_doubt_only_if_strict(cli):
    assert "Train-km jumps" in cli("data", "check", "fixtures/real", "--strict", expect=1).out
    cli("data", "check", "fixtures/invented", "--strict")


def test_a_report_does_not_overwrite_a_filled_in_workbook(cli):
    cli("data", "convert", "fixtures/real", "--output", "mine.xlsx")
    assert (
        "would be lost" in cli("report", "fixtures/invented", "--output", "mine.xlsx", expect=2).err
    )


def test_a_very_small_figure_of_eurostats_reads_back(cli):
    write("small.tsv", "unit,train,geo\\time\t2020\nTHS_TRKM,TOTAL,XE\t4.7\n")
    cli("data", "convert", "small.tsv", "--output", "clean.csv")
    (row,) = railcst.load_case("clean.csv").statistics
    assert (row.figures["train_km"], row.flags_on("train_km")) == (4700, ["very small"])


@pytest.mark.parametrize("output", ["copy", "copy.csv"])
def test_a_second_copy_keeps_no_table_that_its_source_has_lost(cli, output):
    source = [write("figures.csv", employees([3] * 7)), write("list.csv", accidents((2023, 2)))]
    cli("data", "convert", *source, "--output", output)
    assert (
        "--overwrite to remove"
        in cli("data", "convert", source[0], "--output", output, expect=2).words
    )
    cli("data", "convert", source[0], "--output", output, "--overwrite")
    assert not railcst.load_case(*Path().glob("copy*")).accidents


def test_a_record_is_checked_and_converted_under_its_own_rules(cli):
    amendments = FIXTURES / "faults/amendments"
    tables = (
        amendments / "signals.csv",
        amendments / "signals-nrv.csv",
        "fixtures/real/statistics.csv",
    )
    proposal = ("--proposal", amendments / "signals.yaml")
    cli("assess", *tables, *proposal, "--country", "AT", "--record", "record.json")
    assert "proposal" in cli("data", "check", "record.json").words
    cli("data", "convert", "record.json", "--output", "copy")
    assert "signals_passed_at_danger" in rows_of(Path("copy/statistics.csv"))[0]


def test_data_check_answers_first_and_in_the_laws_words(cli):
    gappy = employees([3] * 7)
    gappy[-1]["train_km"] = None
    lines = cli(
        "data", "check", write("figures.csv", gappy), write("nrv.csv", nrv(1))
    ).out.splitlines()
    assert lines[1] == "Gaps in the figures block 1 verdict of 2025, out of 1."
    assert "Exampleland 2025 Employees train-km, 2023" in [" ".join(line.split()) for line in lines]
