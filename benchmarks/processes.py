"""Whole commands, from the start of the process to its end."""

import csv
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import pycountry

FIXTURES = Path(__file__).parents[1] / "fixtures"
#: The rebased NRVs cover the most indicators, so they make the most work.
EUROPE = [FIXTURES / "real/statistics.csv", FIXTURES / "rebased/nrv-rebased.csv"]
IMPORTS = "import typer, rich, pydantic, scipy.special"


class Run(NamedTuple):
    seconds: float
    megabytes: float


def measure_processes(folder: Path) -> dict[str, Run]:
    """Each command's fastest round. Noise only adds time, and would swamp a small difference."""
    railcst, years = ["-m", "railcst"], ["--year", "2018-2025"]
    # Poland has the most casualties, and a proposal doubles the work.
    poland = [*EUROPE, "--country", "PL", "--proposal", "rolling-nrv", "--runs"]
    # Each with its rounds. The long ones have few, so that all of it takes a few minutes.
    commands: dict[str, tuple[int, list[str | Path]]] = {
        "imports": (9, ["-c", IMPORTS]),
        "--help": (9, [*railcst, "--help"]),
        "assess": (9, [*railcst, "assess", *EUROPE]),
        "report": (2, [*railcst, "report", *EUROPE, "--output", folder / "report.html"]),
        "outlook": (3, [*railcst, "outlook", *EUROPE]),
        "explain, counts near 1,000": (
            3,
            [*railcst, "explain", *_large(folder), "--country", "XE"],
        ),
        "simulate": (1, [*railcst, "simulate", *EUROPE]),
        "simulate Poland, a proposal, 10,000 runs": (1, [*railcst, "simulate", *poland, "10000"]),
        "simulate Poland, a proposal, 50,000 runs": (1, [*railcst, "simulate", *poland, "50000"]),
        "outlook Poland, a proposal, 100,000 runs": (1, [*railcst, "outlook", *poland, "100000"]),
        # A case of one country that reaches step 4 loads all the code, and next to no data.
        "start-up": (5, [*railcst, "assess", FIXTURES / "invented"]),
        "8 years": (3, [*railcst, "assess", *EUROPE, *years]),
        "8 years, ten times the data": (1, [*railcst, "assess", *_tenfold(folder), *years]),
    }
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for done in range(max(rounds for rounds, _ in commands.values())):
        for name, (rounds, command) in commands.items():
            if done < rounds:
                runs[name].append(_run(command))
    return {name: min(each) for name, each in runs.items()}


def _run(arguments: list[str | Path]) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"This failed: {arguments}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)


def _large(folder: Path) -> list[Path]:
    """An invented provisional deterioration, for which every size of accident must be tried."""
    rows = (f"XE,{year},{10**9},{year - 1020},{3020 - year},1000\n" for year in range(2015, 2024))
    heading = "country,year,train_km,employees_killed,employees_seriously_injured"
    (figures := folder / "large.csv").write_text(
        f"{heading},significant_accidents\n{''.join(rows)}"
    )
    (nrv := folder / "large-nrv.csv").write_text(
        "country,indicator,nrv,from_year,basis_from,basis_to\nXE,2,500,2012,2004,2009\n"
    )
    return [figures, nrv]


def _tenfold(folder: Path) -> list[Path]:
    """The real rows ten times over: invented data, under every country code that there is.

    There are 249 codes for 270 copies, so the last 21 go in as a second network of a country.
    """
    codes = [country.alpha_3 for country in pycountry.countries]
    statistics_rows, nrv_rows = (list(csv.DictReader(p.read_text().splitlines())) for p in EUROPE)
    copies = sorted({row["country"] for row in statistics_rows}) * 10
    tables: dict[str, list[dict[str, str]]] = {"statistics": [], "nrvs": [], "networks": []}
    for number, original in enumerate(copies):
        where = {"country": codes[number % len(codes)], "network": f"copy {number}"}
        tables["statistics"] += [r | where for r in statistics_rows if r["country"] == original]
        tables["networks"].append(
            where | {"kind": "railway", "service": "other", "privately_owned": "no"}
        )
        if number < len(codes):
            tables["nrvs"] += [
                r | {"country": where["country"]} for r in nrv_rows if r["country"] == original
            ]
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
    return [folder / f"{name}.csv" for name in tables]
