"""Output that cannot be written ends in exit status 2, and leaves nothing half done."""

import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from railcst.cli import main
from railcst.common.files import write_together
from railcst.common.problems import RailcstError
from support import write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Needs /dev/full and ulimit")

PRINTING = [
    "--help",
    "--version",
    "assess fixtures/invented",
    "assess fixtures/invented --format json",
    "rules show --format mermaid",
]
WRITING = [
    "assess fixtures/invented --output out.csv --record record.json",
    "rules init new/rules",
    "data template out.xlsx",
    "data convert fixtures/real --output new",
]


def shell(line, **options):
    """Runs a line in which "railcst" is the program under test."""
    script = f'railcst() {{ "{sys.executable}" -B -m railcst "$@"; }}; {line}'
    return subprocess.run(["bash", "-c", script], stderr=subprocess.PIPE, text=True, **options)


def contents(folder):
    return {str(p): p.is_file() and p.read_text() for p in Path(folder).rglob("*")}


@pytest.fixture
def size_limit():
    """Files may grow to 4 kB, as under "ulimit -f 4"."""
    import resource

    limits = resource.getrlimit(resource.RLIMIT_FSIZE)

    def within(work):
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, limits[1]))
        try:
            return work()
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)

    return within


@pytest.mark.parametrize("command", PRINTING)
def test_a_full_disk(cli, command, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["railcst", *command.split()])
    full = Path("/dev/full")
    with full.open("w") as out, redirect_stdout(out), pytest.raises(SystemExit) as exit:
        main()
    assert exit.value.code == 2
    assert "could not be written whole: No space left" in capsys.readouterr().err


@pytest.mark.parametrize("unbuffered", ["1", ""])
def test_a_limit_on_the_size_of_standard_output(cli, unbuffered):
    line = "ulimit -f 4; railcst assess fixtures/invented --format json > out.json"
    done = shell(line, env=os.environ | {"PYTHONUNBUFFERED": unbuffered})
    assert done.returncode == 2
    assert "could not be written whole: File too large" in done.stderr
    assert "Exception" not in done.stderr


def test_closed_standard_output():
    done = shell("railcst --version >&-")
    assert (done.returncode, "could not be written" in done.stderr) == (2, True)


def test_closed_standard_error_is_no_fault(cli):
    assert shell("railcst rules init new 2>&-").returncode == 0


def test_an_error_that_cannot_be_told_still_gives_its_status():
    assert shell("railcst no-such-command 2>/dev/full").returncode == 2


def test_a_reader_that_has_gone_needs_no_message():
    reading, writing = os.pipe()
    os.close(reading)
    done = shell("railcst --help", stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (2, "")


def test_a_pipe_that_does_not_block_gets_everything(cli):
    arguments = ["assess", "fixtures/invented", "--year", "2024-2025", "--format", "json"]
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    command = [sys.executable, "-m", "railcst", *arguments]
    with subprocess.Popen(command, stdout=writing, stderr=subprocess.DEVNULL):
        os.close(writing)
        with os.fdopen(reading) as pipe:
            assert (text := pipe.read()) == cli(*arguments).out
    assert len(text) > 2**16, "More than a pipe holds"


def test_output_named_as_standard_output_is_added_to_it(cli):
    write("log.txt", "earlier\n")
    shell("railcst nrv fixtures/invented --format csv --output /dev/stdout >> log.txt")
    assert Path("log.txt").read_text().startswith("earlier\ncountry,")


@pytest.mark.parametrize("command", WRITING)
def test_a_file_that_is_cut_short_leaves_nothing_behind(cli, size_limit, command):
    assert "cannot be written" in size_limit(lambda: cli(*command.split(), expect=2)).err
    assert [path.name for path in Path().iterdir()] == ["fixtures"]


@pytest.mark.parametrize(
    "name", ["x" * 300 + ".csv", "no-folder/out.csv", "fixtures/real"], ids=len
)
def test_a_name_that_cannot_be_written(cli, name):
    assert "Error" in cli("assess", "fixtures/invented", "--output", name, expect=2).err


def test_the_data_is_in_the_file_when_it_is_synced(tmp_path, monkeypatch):
    sizes = []
    monkeypatch.setattr(os, "fsync", lambda file: sizes.append(os.fstat(file).st_size))
    write_together({tmp_path / "a": b"12345"})
    assert sizes == [5]


def test_a_folder_is_left_as_it_was_if_one_file_is_too_large(tmp_path, size_limit):
    write(tmp_path / "1", "old")
    before = contents(tmp_path)
    files = {tmp_path / "1": b"new", tmp_path / "more/2": bytes(5000)}
    with pytest.raises(RailcstError, match="too large"):
        size_limit(lambda: write_together(files, folder=tmp_path))
    assert contents(tmp_path) == before


def test_files_already_replaced_are_put_back(tmp_path):
    write(tmp_path / "1", "old")
    before = contents(tmp_path)
    with pytest.raises(RailcstError, match="No space"):
        write_together({tmp_path / "1": b"new", tmp_path / "2": b"new", Path("/dev/full"): b"new"})
    assert contents(tmp_path) == before
