"""Runs each request's work in a process that does nothing else meanwhile.

A thread cannot be stopped, and keeps the memory that it once took. A process can be ended at any
moment, and all that it held goes with it.
"""

import asyncio
import os
import pickle
import sys
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import Any, Self

from railcst.common.problems import InputError
from railcst.service import limits, worker
from railcst.service.answer import Answer
from railcst.service.catalogue import Catalogue
from railcst.service.limits import refusal


class Workers:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._turns = asyncio.Semaphore(limits.WORKERS)
        self._idle: list[_Worker] = []

    @asynccontextmanager
    async def running(self, _app: object) -> AsyncIterator[None]:
        """One worker starts now, so that the first request need not wait. Others start on need."""
        self._idle.append(await _Worker.start(self._catalogue))
        try:
            yield
        finally:
            await asyncio.gather(*(each.end() for each in self._idle))

    async def run(self, job: Callable[..., Answer], *arguments: Any) -> Answer:
        """Gives `job(catalogue, *arguments)`, or raises its error."""
        async with self._turns:
            self._idle = [each for each in self._idle if each.process.returncode is None]
            chosen = self._idle.pop() if self._idle else await _Worker.start(self._catalogue)
            try:
                outcome, is_spent = await chosen.run(job, arguments)
            except BaseException:
                await chosen.end()
                raise
            if is_spent:
                await chosen.end()
                chosen = await _Worker.start(self._catalogue)
            self._idle.insert(0 if is_spent else len(self._idle), chosen)
        if isinstance(outcome, Answer):
            return outcome
        raise outcome


class _Worker:
    def __init__(self, process: asyncio.subprocess.Process) -> None:
        self.process = process

    @classmethod
    async def start(cls, catalogue: Catalogue) -> Self:
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", worker.__name__),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl+C is for the service, which then ends its workers.
        )
        self = cls(process)
        self._send(catalogue)
        return self

    async def run(self, job: Callable[..., Answer], arguments: tuple[Any, ...]) -> worker.Reply:
        self._send((job, arguments))
        try:
            async with asyncio.timeout(limits.MOST_SECONDS):
                size = int.from_bytes(await self._read(worker.BYTES_OF_A_SIZE))
                reply: worker.Reply = pickle.loads(await self._read(size))
        except TimeoutError:
            message = f"The work was stopped at the limit of {limits.MOST_SECONDS} seconds."
            raise InputError.of(None, message, limits.ASK_FOR_LESS) from None
        except asyncio.IncompleteReadError:
            message = "The work broke off, so no result is given."
            raise refusal(500, message, "Tell whoever runs this service.") from None
        return reply

    async def end(self) -> None:
        with suppress(ProcessLookupError):
            self.process.kill()
        await self.process.communicate()

    def _send(self, value: object) -> None:
        assert self.process.stdin
        self.process.stdin.write(worker.framed(value))

    async def _read(self, size: int) -> bytes:
        assert self.process.stdout
        return await self.process.stdout.readexactly(size)
