"""Many runs, a batch at a time, on every core."""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from railcst.assessment.selection import Progress
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError

#: The most runs that are drawn together. It bounds the memory.
BATCH = 10_000
MOST_RUNS = 10**8
#: For all the processes together.
MOST_MEGABYTES = 500
#: A process takes as long to start as several batches do.
BATCHES_FOR_A_PROCESS = 6
_LARGE_BLOCK = 30 << 20

Result = TypeVar("Result")


class Batch(NamedTuple):
    """Some runs of one state. Its draws depend on these and the seed, not on where it is run."""

    country: str
    number: int
    runs: int


def check_runs(runs: int, seed: int) -> None:
    if not 1 <= runs <= MOST_RUNS:
        fix = advice("Give {runs} a number from 1 to 100,000,000.", runs=Option("runs"))
        raise InputError.of(None, f"There cannot be {runs:,} runs.", fix)
    if seed < 0:
        fix = advice("Give {seed} or more.", seed=Option("seed", "0"))
        raise InputError.of(None, "A seed cannot be negative.", fix)


def batches_of(countries: Sequence[str], runs: int, most: int | None = None) -> list[Batch]:
    most = min(most or BATCH, BATCH)
    starts = list(enumerate(range(0, runs, most)))
    return [Batch(each, n, min(most, runs - start)) for each in countries for n, start in starts]


def on_every_core(
    work: Callable[[Batch], Result],
    batches: Sequence[Batch],
    progress: Progress,
    megabytes: int = 140,
) -> Iterator[Result]:
    """The result of each batch, in their order. `work` and its results must be fit to pickle.

    `megabytes` is what one process needs for it.
    """
    _keep_freed_memory()
    shown = (e for _, e in zip(progress([e.country for e in batches]), batches, strict=True))
    worthwhile = len(batches) // BATCHES_FOR_A_PROCESS
    helpers = min(os.cpu_count() or 1, MOST_MEGABYTES // megabytes, worthwhile) - 1
    if helpers < 1:
        yield from map(work, shown)
        return
    pickled, results = pickle.dumps(work), deque[Future[Result]]()
    # Windows can only spawn, so every system does. This process works while the others start.
    spawn = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(helpers, spawn, _start_helper, (gc.get_threshold(),))
    try:
        for number, batch in enumerate(shown, 1):
            # Each helper has a batch in reserve, but not at the end, when this process would wait.
            if sum(not each.done() for each in results) < min(2 * helpers, len(batches) - number):
                results.append(pool.submit(_help, pickled, batch))
            else:
                results.append(Future())
                results[-1].set_result(work(batch))
            while results and results[0].done():
                yield results.popleft().result()
        yield from (each.result() for each in results)
    finally:
        pool.shutdown(cancel_futures=True)


def _start_helper(gc_threshold: tuple[int, int, int]) -> None:
    """The parent alone answers Ctrl-C. If the service kills the parent, its helpers end too."""

    def end_with_the_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    gc.set_threshold(*gc_threshold)
    _keep_freed_memory()


_unpickled = lru_cache(maxsize=1)(pickle.loads)


def _help(work: bytes, batch: Batch) -> Any:
    return _unpickled(work)(batch)


def _keep_freed_memory() -> None:
    """Once it has freed a block this large, glibc keeps freed memory for the next batch.

    Handing it back to the system and touching it again would take about a fifth of the time.
    """
    np.empty(_LARGE_BLOCK, np.uint8)
