"""A worker process. It reads the catalogue and then jobs, and writes each job's outcome."""

import gc
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from queue import SimpleQueue
from typing import Any

from railcst.common.problems import InputError, RailcstError
from railcst.service import limits
from railcst.service.answer import Answer
from railcst.service.catalogue import Catalogue

BYTES_OF_A_SIZE = 8
_OBJECTS_BETWEEN_COLLECTIONS = 200_000

#: The outcome of a job, and whether this worker should now be replaced.
Reply = tuple[Answer | RailcstError, bool]


def framed(value: object) -> bytes:
    data = pickle.dumps(value)
    return len(data).to_bytes(BYTES_OF_A_SIZE) + data


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # So that nothing that a library prints is taken for a reply.
    received: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_receive, args=(received,), daemon=True).start()
    _limit_memory()
    catalogue: Catalogue = pickle.loads(received.get())
    catalogue.rulebook()
    # Rare collections within a job and a whole one after it are quicker, and leave less behind.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.freeze()
    for jobs in count(1):
        replies.write(framed(_reply(catalogue, received.get(), jobs)))
        replies.flush()
        gc.collect()


def _reply(catalogue: Catalogue, request: bytes, jobs: int) -> Reply:
    started = time.process_time()
    outcome = _outcome(catalogue, *pickle.loads(request))
    is_large = time.process_time() - started > limits.SECONDS_OF_A_LARGE_JOB
    return outcome, is_large or catalogue.has_met_other_rules or jobs >= limits.JOBS_OF_A_WORKER


def _receive(received: SimpleQueue[bytes]) -> None:
    """Reads on during a job, so that a worker never outlives a service that was killed."""
    # Its own file: Python cannot shut down while a thread is reading sys.stdin.
    jobs = os.fdopen(os.dup(0), "rb")
    while size := int.from_bytes(jobs.read(BYTES_OF_A_SIZE)):
        if len(data := jobs.read(size)) == size:
            received.put(data)
    os._exit(0)


def _outcome(
    catalogue: Catalogue, job: Callable[..., Answer], arguments: tuple[Any, ...]
) -> Answer | RailcstError:
    try:
        return job(catalogue, *arguments)
    except RailcstError as error:
        sent = limits.Refusal(error.problems)  # Its own class may hold more than can be sent.
        sent.status, sent.most_shown = limits.status_of(error), error.most_shown
        return sent
    except MemoryError:
        message = f"The work needs more than the limit of {limits.MOST_MEMORY // 10**9} GB."
        return InputError.of(None, message, limits.ASK_FOR_LESS)


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # A lower limit is already set.
            resource.setrlimit(resource.RLIMIT_DATA, (limits.MOST_MEMORY, limits.MOST_MEMORY))


if __name__ == "__main__":
    main()
