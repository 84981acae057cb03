import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache, wraps
from typing import NamedTuple

import pytest
from hypothesis import settings
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from railcst.cli import run_command_line
from railcst.rulebook import loading
from support import FIXTURES

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def shipped_rules_are_built_once():
    """Most tests use the shipped rules, which none of them can change."""
    build = loading.build_rulebook
    cached = cache(build)

    @wraps(build)
    def once(layers):
        return cached(tuple(layers)) if all(e.is_shipped for e in layers) else build(layers)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loading, "build_rulebook", once)
        yield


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
            run_command_line()
        outcome = Outcome(
            exit.value.code, *(each.buffer.getvalue().decode() for each in (out, err))
        )
        assert outcome.code == expect, outcome.err or outcome.out
        return outcome

    return run


class TextSnapshot(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


@pytest.fixture
def text_snapshot(snapshot):
    return snapshot.use_extension(TextSnapshot)
