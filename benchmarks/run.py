"""`make bench`: each target beside what it is measured against, all in one run."""

import os
import platform
import tempfile
from pathlib import Path

from processes import measure_processes


def main() -> None:
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    with tempfile.TemporaryDirectory() as folder:
        runs = measure_processes(Path(folder))
    for name, run in runs.items():
        print(f"{name:<48}{run.seconds:8.2f} s{run.megabytes:6.0f} MB")
    print()
    # Only now: a child's peak memory starts at its parent's, which these would raise above it.
    from decisions import decisions_per_second
    from histories import microseconds_a_history

    rates = decisions_per_second()
    for name, rate in rates.items():
        print(f"{name:<48}{rate:8,.0f} decisions a second")
    print()
    costs = microseconds_a_history()
    for name, cost in costs.items():
        print(f"{f'a history, {name}':<48}{cost:8.2f} microseconds")
    print()

    start, once, tenfold = runs["start-up"], runs["8 years"], runs["8 years, ten times the data"]
    zen = rates["zen-engine"]
    _judge("assess / imports, time", runs["assess"].seconds / runs["imports"].seconds, most=2)
    _judge("assess, MB", runs["assess"].megabytes, most=150)
    _judge("report / assess, time", runs["report"].seconds / runs["assess"].seconds, most=10)
    for name, unit in (("time", "seconds"), ("memory", "megabytes")):
        small, large = (getattr(run, unit) - getattr(start, unit) for run in (once, tenfold))
        _judge(f"ten times the data, {name} above start-up", large / small, most=11)
    for name in ("railcst, no cache", "railcst, cached"):
        _judge(f"{name} / zen-engine", rates[name] / zen, least=5)
    # zen-engine's trace is data, as the firings are. It has nothing like the sentences.
    _show("in sentences / zen-engine", rates["railcst, cached, trace in sentences"] / zen)
    _show("as arrays / zen-engine", rates["railcst, as arrays, no trace"] / zen)
    # The version by hand is the poisson model: it draws no whole accidents and excludes none.
    for model in ("poisson", "clustered"):
        _judge(f"a history, {model} / by hand", costs[model] / costs["by hand"], most=5)
    _judge("outlook / assess, time", runs["outlook"].seconds / runs["assess"].seconds, most=10)
    heaviest = max(run.megabytes for name, run in runs.items() if name.startswith(("sim", "out")))
    _judge("outlook and simulate, MB", heaviest, most=500)


def _show(name: str, value: float) -> None:
    print(f"{name:<48}{value:8.1f}")


def _judge(name: str, value: float, *, least: float = 0, most: float = float("inf")) -> None:
    target = f"at least {least}" if least else f"at most {most}"
    print(f"{name:<48}{value:8.1f}   {target}: {'met' if least <= value <= most else 'MISSED'}")


if __name__ == "__main__":
    main()
