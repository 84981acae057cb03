"""Many runs, a batch at a time, on every core."""

import atexit
import gc
import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from railcst.assessment.selection import Progress
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError
from railcst.common.processes import SPAWN, set_up_child

#: The most runs that are drawn together. It bounds the memory.
BATCH = 10_000
MOST_RUNS = 10**8
#: For all the processes together.
MOST_MEGABYTES = 500
#: A process takes as long to start as several batches do.
BATCHES_FOR_A_PROCESS = 6
#: To each helper at a time, so that it has work while this process is busy with a long batch.
_HANDED_OUT = 3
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


@contextmanager
def on_every_core(
    work: Callable[[Batch], Result],
    batches: Sequence[Batch],
    progress: Progress,
    megabytes: int = 140,
) -> Iterator[Iterator[Result]]:
    """Starts the helper processes, and gives the result of each batch, in their order.

    `work` and its results must be fit to pickle. `megabytes` is what one process needs for it.
    """
    _keep_freed_memory()
    shown = (e for _, e in zip(progress([e.country for e in batches]), batches, strict=True))
    worthwhile = len(batches) // BATCHES_FOR_A_PROCESS
    helpers = min(os.cpu_count() or 1, MOST_MEGABYTES // megabytes, worthwhile) - 1
    if helpers < 1:
        yield map(work, shown)
        return
    pickled, pool = pickle.dumps(work), ProcessPoolExecutor(helpers, SPAWN, _start_helper)

    def in_order() -> Iterator[Result]:
        results = deque[Future[Result]]()
        for number, batch in enumerate(shown, 1):
            # Fewer are handed out at the end, when this process would wait for them.
            most = min(_HANDED_OUT * helpers, len(batches) - number)
            if sum(not each.done() for each in results) < most:
                results.append(pool.submit(_help, pickled, batch))
            else:
                results.append(Future())
                results[-1].set_result(work(batch))
            while results and results[0].done():
                yield results.popleft().result()
        yield from (each.result() for each in results)

    try:
        for _ in range(helpers):
            pool.submit(_help, pickled, None)
        yield in_order()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_helper() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent alone answers Ctrl-C.
    set_up_child()
    _keep_freed_memory()
    atexit.register(gc.freeze)  # The parent would wait for a last collection.


_unpickled = lru_cache(maxsize=1)(pickle.loads)


def _help(pickled: bytes, batch: Batch | None) -> Any:
    """Without a batch, it only gets ready."""
    work = _unpickled(pickled)
    return batch and work(batch)


def _keep_freed_memory() -> None:
    """Once it has freed a block this large, glibc keeps freed memory for the next batch.

    Handing it back to the system and touching it again would take about a fifth of the time.
    """
    np.empty(_LARGE_BLOCK, np.uint8)
