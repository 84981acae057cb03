"""Many runs, a batch at a time."""

from collections.abc import Iterator, Sequence

import numpy as np

from railcst.assessment.selection import Progress
from railcst.common.problems import InputError

#: The most runs that go through the graph together. It bounds the memory.
BATCH = 10_000
MOST_RUNS = 10**8
_LARGE_BLOCK = 30 << 20


def check_runs(runs: int, seed: int) -> None:
    if not 1 <= runs <= MOST_RUNS:
        fix = f"Give --runs a number from 1 to {MOST_RUNS:,}."
        raise InputError.of(None, f"There cannot be {runs:,} runs.", fix)
    if seed < 0:
        raise InputError.of(None, "A seed cannot be negative.", "Give --seed 0 or more.")


def batches(
    countries: Sequence[str], runs: int, progress: Progress
) -> Iterator[tuple[str, int, int, bool]]:
    """Each country's batches: their number, their runs, and whether it is the country's last."""
    # Once it has freed a block this large, glibc keeps freed memory for the next batch. Handing it
    # back to the system and touching it again would take about a fifth of the time.
    np.empty(_LARGE_BLOCK, np.uint8)
    starts = range(0, runs, BATCH)
    labels = [country for country in countries for _ in starts]
    for number, country in enumerate(progress(labels)):
        start = starts[batch := number % len(starts)]
        yield country, batch, min(BATCH, runs - start), start == starts[-1]
