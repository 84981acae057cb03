"""Runs each request's work in a process that does nothing else meanwhile.

A thread cannot be stopped, and keeps the memory that it once took. A process can be ended at any
moment, and all that it held goes with it.
"""

import asyncio
import gc
import logging
import sys
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from ctypes import Array, c_char
from importlib import import_module
from typing import Any

from pebble import ProcessPool
from starlette.responses import Response

from railcst.common.problems import RailcstError
from railcst.common.processes import SPAWN, set_up_child
from railcst.service import limits
from railcst.service.catalogue import Catalogue
from railcst.service.job import Context
from railcst.service.limits import Refusal, refusal

_LOG = logging.getLogger(__name__)
_LONGEST_PROGRESS = 200


class Workers:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._turns = asyncio.Semaphore(limits.WORKERS)
        self._idle: list[_Worker] = []
        self._busy: dict[str, _Worker] = {}
        self._ending: set[asyncio.Future[None]] = set()

    @asynccontextmanager
    async def running(self, _app: object) -> AsyncIterator[None]:
        """One worker starts now, so that the first request need not wait. Others start on need."""
        self._idle.append(_Worker(self._catalogue))
        try:
            yield
        finally:
            for worker in self._idle:
                self._end(worker)
            await asyncio.gather(*self._ending)

    def progress(self, ticket: str) -> str:
        worker = self._busy.get(ticket) if ticket else None
        return worker.progress.value.decode(errors="ignore") if worker else ""

    async def run(
        self, work: Callable[..., Response], *arguments: Any, ticket: str = ""
    ) -> Response:
        """Gives `work(context, *arguments)`, or raises its error. `ticket` names its progress."""
        async with self._turns:
            worker = self._busy[ticket] = self._take()
            is_spent = True
            try:
                outcome, is_spent = await worker.run(work, arguments)
            finally:
                self._busy.pop(ticket, None)
                if is_spent or worker.jobs >= limits.JOBS_OF_A_WORKER:
                    self._end(worker)
                    self._idle.insert(0, _Worker(self._catalogue))
                else:
                    self._idle.append(worker)
        if isinstance(outcome, Refusal):
            raise outcome
        return outcome

    def _take(self) -> "_Worker":
        while self._idle and not self._idle[-1].pool.active:
            self._end(self._idle.pop())
        return self._idle.pop() if self._idle else _Worker(self._catalogue)

    def _end(self, worker: "_Worker") -> None:
        worker.pool.stop()  # type: ignore[no-untyped-call]
        ending = asyncio.get_running_loop().run_in_executor(None, worker.pool.join)
        self._ending.add(ending)
        ending.add_done_callback(self._ending.discard)


class _Worker:
    """A pool of one process, so that this very process can be replaced once it is spent."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.jobs = 0
        self.progress = SPAWN.RawArray(c_char, _LONGEST_PROGRESS)
        self.pool = ProcessPool(1, initializer=_start, initargs=[self.progress], context=SPAWN)
        # As an argument of the process, the catalogue would hold up the server while it is sent.
        self.pool.schedule(_prepare, [catalogue])

    async def run(
        self, work: Callable[..., Response], arguments: tuple[Any, ...]
    ) -> tuple[Response | Refusal, bool]:
        self.jobs, self.progress.value = self.jobs + 1, b""
        future = self.pool.schedule(_work, [work, *arguments], timeout=limits.MOST_SECONDS)
        self.pool.schedule(gc.collect)  # Collections within a job are rare.
        try:
            return await asyncio.wrap_future(future)
        except TimeoutError:
            message = f"The work was stopped at the limit of {limits.MOST_SECONDS} seconds."
            return refusal(422, message, limits.ASK_FOR_LESS), True
        except MemoryError:
            message = f"The work needs more than the limit of {limits.MOST_MEMORY // 10**9} GB."
            return refusal(422, message, limits.ASK_FOR_LESS), True
        except Exception as fault:
            _LOG.error("The work broke off: %r", fault, exc_info=fault.__cause__)
            message = "The work broke off, so no result is given."
            return refusal(500, message, "Tell whoever runs this service."), True


# The rest runs in the worker's process.

_progress: Array[c_char]
_catalogue: Catalogue


def _start(progress: Array[c_char]) -> None:
    global _progress
    _progress = progress
    set_up_child()
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # A lower limit is already set.
            resource.setrlimit(resource.RLIMIT_DATA, (limits.MOST_MEMORY, limits.MOST_MEMORY))


def _prepare(catalogue: Catalogue) -> None:
    global _catalogue
    _catalogue = catalogue
    import_module("railcst.service.pages.dispatch")
    catalogue.rulebook()
    gc.freeze()


def _work(work: Callable[..., Response], *arguments: Any) -> tuple[Response | Refusal, bool]:
    """The outcome, and whether this worker must now be replaced."""
    context, started = Context(_catalogue, _tell), time.process_time()
    outcome: Response | Refusal
    try:
        outcome = work(context, *arguments)
    except RailcstError as error:
        outcome = Refusal(error.problems)  # Its own class may hold more than can be sent.
        outcome.status, outcome.most_shown = limits.status_of(error), error.most_shown
    is_large = time.process_time() - started > limits.SECONDS_OF_A_LARGE_JOB
    return outcome, is_large or context.has_met_other_rules


def _tell(text: str) -> None:
    _progress.value = text.encode()[: _LONGEST_PROGRESS - 1]
