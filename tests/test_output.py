"""What the commands print."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from railcst.cli.app import app
from support import FIXTURES, ROOT, accidents, employees, nrv, rows_of, write

VIEWS = {
    "assess": "assess fixtures/real",
    "assess-sensitivity": "assess fixtures/invented --sensitivity",
    "assess-kosovo": "assess fixtures/kosovo-invented --rules kosovo-07-2018",
    "explain-bulgaria": "explain fixtures/real --country BG --category employees",
    "explain-greece": "explain fixtures/real --country Greece --category passengers",
    "explain-hungary": "explain fixtures/real --country HU",
    "explain-excluded-accident": "explain fixtures/invented --country XE --category passengers",
    "scope": "scope fixtures/invented",
    "nrv": "nrv fixtures/real --year 2017",
    "nrv-trace": "nrv fixtures/real --year 2017 --country BG --trace",
    "cst-trace": "cst fixtures/real --year 2017 --trace",
    "data-check": "data check fixtures/real",
    "rules-list": "rules list",
    "rules-show": "rules show",
    "rules-mermaid": "rules show --format mermaid",
    "rules-names": "rules names",
    "rules-compare": "rules compare eu-2009-460 kosovo-07-2018 fixtures/kosovo-invented",
}


@pytest.mark.parametrize("view", VIEWS)
def test_view(cli, text_snapshot, view):
    shown = cli(*VIEWS[view].split())
    assert shown.out == text_snapshot
    assert "\x1b" not in shown.out
    assert view == "rules-mermaid" or max(map(len, shown.out.splitlines())) <= 80


def test_the_json_keeps_the_public_contract(cli):
    document = json.loads(cli("assess", "fixtures/real", "--format", "json").out)
    assert (document["format_version"], len(document["results"])) == (1, 27 * 6)
    result = next(
        r for r in document["results"] if (r["country"], r["category"]) == ("BG", "employees")
    )
    assert (result["year"], result["verdict"], result["provisional"]) == (
        2025,
        "possible deterioration",
        True,
    )
    assert result["measures"][0]["source"] == "Article 5(a)"
    (indicator,) = result["indicators"]
    numbers = [indicator[key] for key in ("target", "latest", "mwa", "poisson_bound")]
    assert numbers == pytest.approx([21.2, 101.5873015873, 29.7066077823, 52])
    assert indicator["steps"] == {"1": "failed", "2": "failed", "3": "failed", "4": "passed"}
    assert ("step 1", "Annex 3.2.2") in [
        (line["rule"], line["source"]) for line in indicator["trace"]
    ]


def test_the_json_of_cst_names_the_limit_and_the_states(cli):
    document = json.loads(cli("cst", "fixtures/real", "--year", 2017, "--format", "json").out)
    others = next(each for each in document["results"] if each["indicator"] == "4")
    assert (others["limit"], others["above_cst"][0]["country"]) == ("cap", "LV")
    assert "NO" not in others["states_pooled"]


def test_the_json_of_nrv_has_the_weights(cli):
    document = json.loads(cli("nrv", "fixtures/real", "--year", 2017, "--format", "json").out)
    first = document["results"][0]
    assert sum(year["weight"] * year["observation"] for year in first["yearly"]) == pytest.approx(
        first["nrv"]
    )


def test_explain_names_a_reading_that_would_change_the_verdict(cli):
    write("case.csv", employees([3.6] * 7))
    write("nrv.csv", nrv(3))
    arguments = ("case.csv", "nrv.csv")
    shown = cli("explain", *arguments, "--country", "XE", "--category", "employees")
    assert "Under step-2-strict, the verdict would be possible deterioration" in shown.words
    (row,) = rows_of(cli("assess", *arguments, "--sensitivity", "--format", "csv").out)
    assert row["under_other_readings"].startswith("step-2-strict: possible deterioration")


def test_a_name_stays_text(cli):
    write("case/figures.csv", employees([3] * 6 + [30]))
    write("case/nrv.csv", nrv(3, source="[red]x[/red] :smile: \x1b[2J"))
    write("case/accidents.csv", accidents((2005, 1), (2023, 27), accident="[/bold]"))
    shown = cli("explain", "case", "--country", "XE").out
    assert "[red]x[/red] :smile:" in shown
    assert '"[/bold]"' in shown
    assert "\x1b" not in shown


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
    ],
)
def test_bad_usage(cli, command, message):
    shown = cli(*command.split(), expect=2)
    assert message in shown.err
    assert not shown.out


def commands(group, *path):
    yield path
    for name, command in getattr(group, "commands", {}).items():
        yield from commands(command, *path, name)


@pytest.mark.parametrize("path", list(commands(typer.main.get_command(app))), ids=" ".join)
def test_each_help_has_an_example(cli, path):

    assert "Example:" in cli(*path, "--help").out


def process(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=True)


def test_help_loads_no_heavy_library():
    loaded = process("-X", "importtime", "-m", "railcst", "--help").stderr.decode()
    assert "typer" in loaded
    assert not [
        name
        for name in ("scipy", "fastapi", "uvicorn", "babel", "docx", "jinja2")
        if name in loaded
    ]


def test_the_same_input_gives_the_same_bytes():
    arguments = ("-m", "railcst", "assess", FIXTURES / "every-path", "--format", "json")
    assert (
        process(*arguments, PYTHONHASHSEED="1").stdout
        == process(*arguments, PYTHONHASHSEED="2").stdout
    )


def test_a_terminal_without_unicode_gets_plain_signs():
    shown = process(
        "-m",
        "railcst",
        "explain",
        FIXTURES / "invented",
        "--country",
        "XE",
        PYTHONIOENCODING="ascii",
    )
    assert b"|- x Step 1" in shown.stdout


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
    cli(*command.split(), expect=2)
    assert files() == before


def test_a_failed_write_leaves_the_old_file(cli, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    write("out.json", "old")
    monkeypatch.setattr(os, "fsync", full)
    assert (
        "No space left" in cli("assess", "fixtures/invented", "--output", "out.json", expect=2).err
    )
    assert [path.name for path in Path().glob("*.*")] == ["out.json"]
    assert Path("out.json").read_text() == "old"


def test_the_name_of_the_output_implies_its_format(cli):
    for name in ("a.csv", "a.json"):
        cli("assess", "fixtures/invented", "--output", name)
    assert len(rows_of(Path("a.csv"))) == len(json.loads(Path("a.json").read_text())["results"])
    assert (
        "writes no .xlsx" in cli("assess", "fixtures/invented", "--output", "a.xlsx", expect=2).err
    )


def test_a_narrow_terminal_never_folds_a_number_or_a_verdict(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    assert "1,252,000,000" in cli("explain", "fixtures/real", "--country", "EL").out
    assert "\nBG      ok         POSSIBLE* " in cli("assess", "fixtures/real").out
