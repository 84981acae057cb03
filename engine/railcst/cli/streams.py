"""Results go to standard output. Warnings, errors and progress go to standard error."""

import os
import shutil
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

from rich.console import Console

from railcst.common.problems import Problem, RailcstError
from railcst.render.blocks import Block, Document, Verbatim
from railcst.render.language.english import ENGLISH, Language
from railcst.render.views.problems import error_blocks, problem_blocks
from railcst.render.writers.terminal import USUAL_WIDTH, terminal_text

_SECONDS_BEFORE_PROGRESS = 1


def text_for(stream: TextIO, document: Document, language: Language = ENGLISH) -> str:
    is_sized = stream.isatty() or "COLUMNS" in os.environ
    width = shutil.get_terminal_size().columns if is_sized else USUAL_WIDTH
    console = Console(file=stream)
    colour = bool(console.color_system) and not (console.no_color or console.legacy_windows)
    return terminal_text(document, language, width, colour=colour)


def write(stream: TextIO, text: str) -> None:
    stream.write(text)
    stream.flush()


def tell(*lines: str) -> None:
    _tell([Verbatim(lines)])


def warn(problems: Sequence[Problem], label: str = "Warning", most: int | None = None) -> None:
    _tell(problem_blocks(label, problems, most))


def report_error(error: RailcstError) -> None:
    _tell(error_blocks(error))


def _tell(blocks: Sequence[Block]) -> None:
    if blocks:
        write(sys.stderr, text_for(sys.stderr, Document("", blocks)))


@contextmanager
def working(what: str) -> Iterator[Callable[[list[str]], Iterable[str]]]:
    """Shows on a terminal how far long work has got. Short work shows nothing."""
    if not sys.stderr.isatty():
        yield iter
        return
    status = Console(stderr=True).status(what)

    def progress(items: list[str]) -> Iterator[str]:
        for number, item in enumerate(items, 1):
            status.update(f"{what}: {item}, {number} of {len(items)}")
            yield item

    timer = threading.Timer(_SECONDS_BEFORE_PROGRESS, status.start)
    timer.start()
    try:
        yield progress
    finally:
        timer.cancel()
        timer.join()
        status.stop()
