"""Usage, streams and files."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

from railcst.commands.request import Request
from railcst.commands.table import COMMANDS
from support import FIXTURES, ROOT, employees, nrv, rows_of, write


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("assess fixtures/raal", 'Did you mean "real"?'),
        ("assess fixtures/real --year 2025-2018", "first to last"),
        ("assess fixtures/real --year 25", "not a year"),
        ("assess fixtures/real --country XK", "no statistics for Kosovo"),
        ("assess fixtures/real --rules eu-2009", 'Did you mean "eu-2009-460"?'),
        ("assess fixtures/real --reading step-2-stric", 'Did you mean "step-2-strict"?'),
        ("assess fixtures/real --output nowhere/x.txt", "cannot be written"),
        ("assess fixtures/rebased", "no statistics"),
        ("explain fixtures/real --country BG --category staff", "not a category"),
        ("nrv fixtures/real --year 2008", "first set"),
        ("report fixtures/real --output x.pdf", "End it in .html"),
        ("rules check nothing", "no rulebook or folder"),
        ("assess fixtures/real --format xml", "Write table, json, csv or html"),
        ("outlook fixtures/real --runs many", '--runs cannot be "many"'),
        ("status fixtures/real --date 31/3", "Write a date such as"),
        ("nrv --in-force", "Give it with --year"),
    ],
)
def test_bad_usage(cli, command, message):
    shown = cli(*command.split(), expect=2)
    assert message in shown.err
    assert not shown.out


def test_each_help_has_an_example_of_that_command(cli):
    for name in ("", "rules", "data", "serve", *COMMANDS):
        assert f"Example:\n    railcst {name}" in cli(*name.split(), "--help").out


def test_each_field_of_a_request_serves_a_command():
    taken = {name for each in COMMANDS.values() for name in (*each.arguments, *each.options)}
    assert taken | {"amendment"} == set(Request.model_fields)


def process(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=True)


def test_help_loads_no_heavy_library():
    loaded = process("-X", "importtime", "-m", "railcst", "--help").stderr.decode()
    assert "typer" in loaded
    assert not [
        name
        for name in ("scipy", "numpy", "fastapi", "uvicorn", "babel", "docx", "jinja2")
        if name in loaded
    ]


def test_the_same_input_gives_the_same_bytes():
    arguments = ("-m", "railcst", "assess", FIXTURES / "invented", "--format", "json")
    assert (
        process(*arguments, PYTHONHASHSEED="1").stdout
        == process(*arguments, PYTHONHASHSEED="2").stdout
    )


def test_piped_output_is_utf_8_whatever_the_locale():
    asked = ("-m", "railcst", "scope", FIXTURES / "invented")
    assert "├─".encode() in process(*asked, PYTHONIOENCODING="cp1252").stdout


def test_long_work_shows_progress_on_a_terminal():
    code = """
import threading
from railcst.cli import streams

with streams.working("Assessing") as progress:
    for _ in progress(["AT"]):  # The work lasts until the wait before showing progress is over.
        [each.join() for each in threading.enumerate() if isinstance(each, threading.Timer)]
"""
    terminal, far_end = pty.openpty()
    subprocess.run(
        [sys.executable, "-c", code], stderr=far_end, env=os.environ | {"TERM": "xterm"}, check=True
    )
    assert b"Assessing: AT, 1 of 1" in os.read(terminal, 10_000)
    os.close(terminal)
    os.close(far_end)


@pytest.mark.parametrize(
    "command",
    [
        "assess case --output case/figures.csv",
        "assess case --record link.csv",
        "assess case --reading mine.yaml --output mine.yaml",
        "assess case --record new.json --output new.json",
        "nrv case --format csv --output case/nrv.csv",
        "data convert case --output case",
    ],
)
def test_no_output_overwrites_an_input(cli, command):
    write("case/figures.csv", employees([1] * 5))
    write("case/nrv.csv", nrv(3))
    write("case/statistics.csv", employees([1] * 5))
    write("mine.yaml", (ROOT / "rules/readings/step-2-strict.yaml").read_text())
    Path("link.csv").symlink_to("case/figures.csv")

    def files():
        return {path: path.read_bytes() for path in (*Path().glob("*.*"), *Path("case").iterdir())}

    before = files()
    cli(*command.split(), "--overwrite", expect=2)
    assert files() == before


def test_the_name_of_the_output_implies_its_format(cli):
    for name in ("a.csv", "a.json"):
        cli("assess", "fixtures/invented", "--output", name)
    assert len(rows_of(Path("a.csv"))) == len(json.loads(Path("a.json").read_text())["results"])
    assert (
        "writes no .xlsx" in cli("assess", "fixtures/invented", "--output", "a.xlsx", expect=2).err
    )


@pytest.mark.parametrize(
    "command",
    [
        "report fixtures/invented --no-outlook --output kept.docx",
        "report fixtures/invented --output kept.xlsx",
        "assess fixtures/invented --record kept.json",
        "assess fixtures/invented --output kept.txt",
        "nrv fixtures/invented --output kept.csv",
        "nrv --in-force --year 2026 --output kept.csv",
    ],
)
def test_a_second_run_destroys_nothing_unless_it_is_told_to(cli, command):
    path = Path(command.split()[-1])
    cli(*command.split())
    assert "unchanged" in cli(*command.split()).err
    path.write_text("An edit of one's own")
    assert "--overwrite" in cli(*command.split(), expect=2).err
    assert path.read_text() == "An edit of one's own"
    assert "Replaced" in cli(*command.split(), "--overwrite").err


def test_results_replace_their_own_kind_and_never_a_record(cli):
    cli("assess", "fixtures/invented", "--record", "filed.json")
    for year in (2024, 2025):
        for name in ("a.json", "a.csv", "a.html"):
            cli("assess", "fixtures/invented", "--year", year, "--output", name)
    cli("assess", "fixtures/invented", "--output", "filed.json", expect=2)
    cli("replay", "filed.json")


def test_the_values_in_force_come_back_as_tables_that_change_nothing(cli):
    told = cli("nrv", "fixtures/europe", "--in-force", "--country", "BG", "--output", "nrv.csv")
    assert "above their CST" in told.err
    cli("cst", "--in-force", "--year", 2026, "--output", "cst.csv")
    asked = ("assess", "fixtures/europe", "--country", "BG", "--format", "csv")
    assert cli(*asked, "nrv.csv", "cst.csv").out == cli(*asked).out


def test_only_what_a_check_would_list_is_cut_short(cli):
    for number in range(7):
        write(f"case/letter-{number}.docx", "")
    row = {"country": "SE", "year": 2026, "category": "employees", "sent": "2026-04-01"}
    write("case/follow-up.csv", [row | {"measure": f"nonsense {n}"} for n in range(8)])
    asked = ("fixtures/europe", "case", "--country", "SE")
    told = cli("notices", *asked, "--output", "out").err
    assert told.count("is no measure of these rules") == 8
    assert "Not yet final: SE." in told
    assert '2 more notes: run "railcst data check"' in told
    assert cli("data", "check", *asked).err.count("Passed over") == 7
