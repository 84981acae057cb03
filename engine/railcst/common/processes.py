"""What the service's workers and a simulation's helpers have in common."""

import gc
import multiprocessing
import os
import threading

#: Windows can only spawn, so every system does.
SPAWN = multiprocessing.get_context("spawn")
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def set_up_child() -> None:
    """It ends with its parent, even if that is killed."""
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    # A piece of work keeps most of what it builds, so frequent collections find nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _end_with_the_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)
