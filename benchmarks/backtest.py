"""Tries the outlook's chances on the real statistics: `python benchmarks/backtest.py`.

Each of the assessments 2019-2025 is predicted from what was known before it, and then carried out.
It prints the tables of docs/outlook.md.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import railcst
from railcst.analysis.outlook.outlook import outlook

FIXTURES = Path(__file__).parents[1] / "fixtures"
EUROPE = FIXTURES / "real/statistics.csv", FIXTURES / "rebased/nrv-rebased.csv"
FIRST, LAST = 2019, 2025
#: The model was chosen on the other indicators.
HELD_OUT = ("1.1", "1.2")
BANDS = (0, 0.01, 0.05, 0.2, 0.5, 1.001)


class Prediction(NamedTuple):
    chance: float
    #: The outcome in the last assessment that was known, and in the one predicted.
    before: bool
    happened: bool


class Trial(NamedTuple):
    indicator: str
    years_ahead: int
    step_2: Prediction
    deterioration: Prediction
    #: -1 below the fan's 5th percentile, 1 above its 95th, and 0 within.
    beyond_the_fan: int


def trials() -> list[Trial]:
    case = railcst.load_case(*EUROPE)
    assessment = railcst.assess(case, years=range(FIRST - 1, LAST + 1))
    real = {(r.country, r.year, each.indicator): each for r, each in assessment.indicator_results()}
    found = []
    for start in range(FIRST - 1, LAST):
        years = range(start, min(start + 3, LAST) + 1)
        for result in outlook(case, years=years, only_at_risk=True).results:
            for each in result.indicators:
                was, now = (real[result.country, y, each.indicator] for y in (start, result.year))
                if now.mwa is None or not each.fan:
                    continue
                alarm = sum(p for verdict, p in each.chances.items() if "deterioration" in verdict)
                failed = (e.steps["step 2"] == "failed" for e in (was, now))
                worse = ("deterioration" in e.verdict for e in (was, now))
                found.append(
                    Trial(
                        each.indicator,
                        result.year - start,
                        Prediction(each.chance_step_fails, *failed),
                        Prediction(alarm, *worse),
                        int(now.latest > each.fan.highest) - int(now.latest < each.fan.lowest),
                    )
                )
    return found


def main() -> None:
    every = trials()

    def chosen(years_ahead: int, *, held_out: bool = False) -> list[Trial]:
        return [
            t for t in every if (t.years_ahead, t.indicator in HELD_OUT) == (years_ahead, held_out)
        ]

    _row("Predicted", "Cases", "Brier score", "The same as last known", "Expected", "Happened")
    _scores("Step 2 fails, next assessment", chosen(1), lambda each: each.step_2)
    _scores("A deterioration, next assessment", chosen(1), lambda each: each.deterioration)
    _scores("Step 2 fails, second assessment", chosen(2), lambda each: each.step_2)
    _scores("Step 2 fails, third assessment", chosen(3), lambda each: each.step_2)
    _scores("Step 2 fails, next, passengers", chosen(1, held_out=True), lambda each: each.step_2)
    print()
    _row("Chance given", "Cases", "Mean chance", "Share that failed", "Expected", "Happened")
    for low, high in pairwise(BANDS):
        band = [each.step_2 for each in chosen(1) if low <= each.step_2.chance < high]
        expected, happened = sum(e.chance for e in band), sum(e.happened for e in band)
        shares = (f"{count / len(band):.1%}" for count in (expected, happened))
        _row(f"{low * 100:.0f}-{high:.0%}", len(band), *shares, f"{expected:.1f}", happened)
    below, above = (fmean(t.beyond_the_fan == side for t in chosen(1)) for side in (-1, 1))
    print(f"\nNext observations below the fan: {below:.1%}; above it: {above:.1%}")


def _scores(name: str, some: Sequence[Trial], event: Callable[[Trial], Prediction]) -> None:
    predictions = list(map(event, some))
    brier = fmean((each.chance - each.happened) ** 2 for each in predictions)
    unchanged = fmean(each.before != each.happened for each in predictions)
    expected, happened = sum(e.chance for e in predictions), sum(e.happened for e in predictions)
    _row(name, len(some), f"{brier:.3f}", f"{unchanged:.3f}", f"{expected:.1f}", happened)


def _row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|")


if __name__ == "__main__":
    main()
