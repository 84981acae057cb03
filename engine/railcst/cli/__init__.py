"""The command line. A command imports what it needs when it runs, so that `--help` stays quick."""

import gc
import os
import sys
from contextlib import suppress
from typing import NoReturn

from railcst.cli.app import make_app
from railcst.cli.delivery import OutputError, ReaderGone, whole_output
from railcst.common.problems import Place, RailcstError

BAD_INPUT = 2
_OBJECTS_BETWEEN_COLLECTIONS = 400_000


def main() -> None:
    # SciPy would start a pool of threads for matrix algebra, of which railcst does none.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would search every installed package for plugins, of which railcst uses none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # A command builds its results once and keeps them, so frequent collections find nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        run_command_line()
    finally:
        gc.freeze()  # Spares the interpreter a last walk through them all as it exits.


def run_command_line() -> None:
    with whole_output():
        try:
            make_app()(prog_name="railcst")
        except ReaderGone:
            sys.exit(BAD_INPUT)
        except RailcstError as error:
            _stop(error)
        except OSError as cause:
            place = Place(str(cause.filename)) if cause.filename else None
            message = f"The system refused: {cause.strerror or cause}."
            _stop(RailcstError.of(place, message, "Check the name, and that you may use it."))


def _stop(error: RailcstError) -> NoReturn:
    from railcst.cli.streams import report_error

    with suppress(OutputError):  # Then the exit status alone can tell.
        report_error(error)
    sys.exit(BAD_INPUT)
