"""Under Wine, the archive gives the results that Linux gives. Run by "make windows-test"."""

import io
import json
import re
import shutil
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import httpx
import pytest

REPOSITORY = Path(__file__).parents[1]
PRINTING = [
    "assess fixtures/europe --format json",
    "assess fixtures/every-path --format csv",
    "assess fixtures/europe --language sl",
    "explain fixtures/europe --country BG --category employees",
    "status fixtures/europe fixtures/invented-replies/workbooks --date 2026-10-01",
    "data accidents fixtures/register --format csv",
    "nrv fixtures/europe --year 2017 --format csv",
    "outlook fixtures/europe --country BG --format json",
    # For so many states, it starts a process on each core.
    "simulate fixtures/europe --category employees --runs 100 --proposal median --format json",
    "rules compare eu-2009-460 median fixtures/invented --format json",
    "rules test eu-2009-460",
]
WRITING = {
    "record.json": "assess fixtures/invented --record",
    "poročilo.html": "report fixtures/invented --language sl --output",
    "report.docx": "report fixtures/invented --output",
    "requests": "requests fixtures/europe --country SE --date 2026-01-15 --output",
    "notices": "notices fixtures/invented --language lv --date 2025-04-01 --output",
    "tables": "data convert fixtures/invented --output",
    "law.html": "rules show --output",
    "my-rules": "rules init",
}
# Python lets others read the file but not replace it, as Word and Excel do.
HOLD_OPEN = "import sys; file = open(sys.argv[1]); print(flush=True); input()"


def contents(path):
    if path.is_dir():
        return {each.name: contents(each) for each in path.iterdir()}
    return unpacked(path.read_bytes())


def unpacked(data):
    """Word files and workbooks are zip archives, which tell when and where they were made."""
    if not data.startswith(b"PK"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        names = set(parts.namelist()) - {"docProps/core.xml"}
        return {name: unpacked(parts.read(name)) for name in names}


def test_what_the_archive_holds(archive):
    with zipfile.ZipFile(archive) as packed:
        names = [name.removeprefix("railcst/") for name in packed.namelist()]
    assert archive.stat().st_size < 150_000_000
    assert {"README.html", "docs/windows.html", "fixtures/europe/statistics.csv"} <= set(names)
    assert {"licences/python/LICENSE", "licences/durable_rules/LICENSE"} <= set(names)
    assert len({name.casefold() for name in names}) == len(names)
    # Windows allows a path 259 characters, and the user's own folder needs its share.
    assert max(map(len, names)) <= 140


@pytest.mark.parametrize("line", PRINTING)
def test_a_command_prints_the_same(windows, linux, line):
    expected = linux.railcst(line)
    assert expected[0] == 0
    assert windows.railcst(line) == expected


@pytest.mark.parametrize("name", WRITING)
def test_a_command_writes_the_same(windows, linux, name):
    for system in (linux, windows):
        status, _, said = system.railcst(f"{WRITING[name]} {name}")
        assert status == 0, said
    assert contents(windows.folder / name) == contents(linux.folder / name)


def test_a_record_of_an_earlier_release_replays(windows):
    shutil.copy(REPOSITORY / "fixtures/release-2.0.0/records/extension.json", windows.folder)
    status, out, _ = windows.railcst("replay extension.json")
    assert (status, "agrees" in out) == (0, True)


def test_files_are_named_with_backslashes_and_wildcards(windows, linux):
    expected = linux.railcst("assess fixtures/invented --format json")
    assert windows.railcst(r"assess fixtures\invented\*.csv --format json") == expected


def test_bad_input_gives_its_status(windows):
    status, _, said = windows.railcst("assess ničesar.csv")
    assert (status, "ničesar.csv" in said) == (2, True)


def test_a_file_that_is_open_elsewhere_is_named_and_nothing_is_lost(windows):
    folder = windows.folder / "open"
    folder.mkdir()
    (folder / "statistics.csv").write_text("as it was")
    with windows.start("python/python.exe", "-c", HOLD_OPEN, "open/statistics.csv") as holder:
        holder.stdout.readline()
        line = "data convert fixtures/invented --output open --overwrite"
        status, _, said = windows.railcst(line)
        holder.communicate(b"\n")
    assert (status, "open in another program" in " ".join(said.split())) == (2, True)
    assert contents(folder) == {"statistics.csv": b"as it was"}


def test_a_double_click_opens_the_service(windows, linux):
    (windows.folder / "browser.cmd").write_text("@echo %1 >opened.txt\r\n")
    opened = windows.folder / "opened.txt"
    with windows.start("cmd", "/c", "Start railcst.cmd", BROWSER="browser.cmd") as service:
        try:
            for _ in range(600):
                if opened.exists() and opened.read_text():
                    break
                time.sleep(0.2)
            address = re.search(r"http://127\.0\.0\.1:\d+", opened.read_text())[0]
            tables = (windows.folder / "fixtures/invented").glob("*.csv")
            files = [("files", (path.name, path.read_bytes())) for path in sorted(tables)]
            with httpx.Client(base_url=address, timeout=300, trust_env=False) as client:
                assert "railcst" in client.get("/").raise_for_status().text
                answer = client.post("/assess/files", files=files).raise_for_status().json()
        finally:
            windows.stop_everything()
            service.kill()
    expected = json.loads(linux.railcst("assess fixtures/invented --format json")[1])
    assert answer["results"] == expected["results"]


def test_the_engine_for_linux_needs_no_compiler(archive, tmp_path):
    install = ["pip", "install", "--no-index", "--only-binary", ":all:", "--target", tmp_path]
    subprocess.run(
        [sys.executable, "-m", *install, "--find-links", archive.parent, "durable-rules"],
        check=True,
    )
    # Python looks first in the folder from which it is run.
    script = "import durable_rules_engine as e, railcst.cli; print(e.__file__); railcst.cli.main()"
    command = [sys.executable, "-c", script, "rules", "test", "eu-2009-460"]
    said = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert said.startswith(str(tmp_path / "durable_rules_engine.abi3.so"))
