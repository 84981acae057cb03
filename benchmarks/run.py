"""`make bench`: the tables of docs/speed.md, measured on this machine."""

import csv
import os
import platform
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

import psutil
from decisions import decisions_per_second

FIXTURES = Path(__file__).parents[1] / "fixtures"
EUROPE, REGISTER = FIXTURES / "europe", FIXTURES / "register"
IMPORTS = ("-c", "import typer, rich, pydantic, scipy.special")
MOST_MEGABYTES = 500


class Benchmark(NamedTuple):
    name: str
    arguments: tuple[str | Path, ...]
    rounds: int
    #: The most that it should take, as a multiple of the imports.
    target: int | None = None


def main() -> None:
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    with tempfile.TemporaryDirectory() as folder:
        benchmarks = _benchmarks(Path(folder))
        # The round that watches the memory also warms the caches. It is not timed.
        megabytes = {each: _megabytes(each.arguments) for each in benchmarks}
        seconds = dict.fromkeys(benchmarks, float("inf"))
        for done in range(max(each.rounds for each in benchmarks)):
            for each in (each for each in benchmarks if done < each.rounds):
                seconds[each] = min(seconds[each], _seconds(each.arguments))

    _heading("Command", "Seconds", "Times the imports", "Target", f"MB, of {MOST_MEGABYTES}")
    for each in benchmarks:
        ratio = seconds[each] / seconds[benchmarks[0]]
        target = "" if not each.target else f"{each.target}{', missed' * (ratio > each.target)}"
        memory = f"{megabytes[each]:.0f}{', missed' * (megabytes[each] > MOST_MEGABYTES)}"
        _row(each.name, f"{seconds[each]:.2f}", f"{ratio:.1f}", target, memory)

    print()
    rates = decisions_per_second()
    _heading("The four steps", "Decisions a second", "Times zen-engine's")
    for name, rate in rates.items():
        _row(name, f"{rate:,.0f}", f"{rate / rates['zen-engine']:.1f}")


def _benchmarks(folder: Path) -> list[Benchmark]:
    assess, outlook, simulate = (
        ("-m", "railcst", each) for each in ("assess", "outlook", "simulate")
    )
    return [
        Benchmark("The imports", IMPORTS, 7),
        Benchmark("`assess`, one year", (*assess, EUROPE), 7, 2),
        Benchmark("`assess`, 2018-2025", (*assess, EUROPE, "--year", "2018-2025"), 3, 4),
        Benchmark("`outlook`", (*outlook, EUROPE), 3, 6),
        Benchmark(
            "`simulate --proposal median`", (*simulate, EUROPE, "--proposal", "median"), 2, 20
        ),
        Benchmark(
            "`simulate --vary`, seven values",
            (*simulate, EUROPE, "--vary", "tolerance=0% to 60%"),
            2,
            40,
        ),
        *(
            Benchmark(
                f"`assess`, a register of {rows:,} rows", (*assess, *_register(folder, rows)), 1
            )
            for rows in (10_000, 100_000)
        ),
    ]


def _register(folder: Path, rows: int) -> list[Path]:
    """The invented register, repeated under new names and with other damages.

    Its traffic grows in step, so that its risks stay near their targets.
    """
    accidents, years = (_rows_of(REGISTER / name) for name in ("register.csv", "statistics.csv"))
    damage = random.Random(rows).randrange
    tables = {
        folder / f"register-{rows}.csv": [
            row | {"accident": f"Invented {number}", "damage_eur": str(damage(300_000))}
            for number, row in enumerate(islice(cycle(accidents), rows))
        ],
        folder / f"statistics-{rows}.csv": [
            row
            | {key: str(int(km) * rows // len(accidents)) for key, km in row.items() if "km" in key}
            for row in years
        ],
    }
    for path, table in tables.items():
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(table[0]))
            writer.writeheader()
            writer.writerows(table)
    return [*tables, REGISTER / "nrv.csv"]


def _rows_of(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def _seconds(arguments: tuple[str | Path, ...]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], capture_output=True, check=True)
    return time.perf_counter() - start


def _megabytes(arguments: tuple[str | Path, ...]) -> float:
    """The most that the process and its children hold at one time."""
    process, peak = psutil.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = (process, *process.children(recursive=True))
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.02)
    return peak / 10**6


def _heading(*cells: str) -> None:
    _row(*cells)
    _row(*["---"] * len(cells))


def _row(*cells: str) -> None:
    print(f"| {cells[0]:<38} | " + " | ".join(f"{cell:>10}" for cell in cells[1:]) + " |")


if __name__ == "__main__":
    main()
