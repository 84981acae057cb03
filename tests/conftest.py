import gc
import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pytest
from hypothesis import settings
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from railcst.cli import main
from support import FIXTURES

THRESHOLDS = gc.get_threshold()

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def words(self):
        """Both streams on one line, so that a test does not turn on where a line wraps."""
        return " ".join(f"{self.out} {self.err}".replace("│", " ").split())


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in an empty folder that has `fixtures`. Any traceback fails the test."""
    monkeypatch.chdir(tmp_path)
    for name in ("COLUMNS", "FORCE_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)
    (tmp_path / "fixtures").symlink_to(FIXTURES)

    def run(*arguments, expect=0):
        monkeypatch.setattr(sys, "argv", ["railcst", *map(str, arguments)])
        out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in "12")
        with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as exit:
            main()
        # A command tunes the collector for a process that is about to end.
        gc.unfreeze()
        gc.set_threshold(*THRESHOLDS)
        outcome = Outcome(
            exit.value.code, *(each.buffer.getvalue().decode() for each in (out, err))
        )
        assert outcome.code == expect, outcome.err or outcome.out
        return outcome

    yield run
    # Freezing resets the collector's counts, so a full collection would never come by itself.
    gc.collect()


class TextSnapshot(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


@pytest.fixture
def text_snapshot(snapshot):
    return snapshot.use_extension(TextSnapshot)
