"""Unpacks the archive, and runs it under Wine as a user would."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

# pydantic calls this function of Windows, which Wine 8 lacks.
RANDOM_BYTES = "LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"
# Without "wbemprox=", importing NumPy or SciPy aborts Wine 8.
OVERRIDES = "ucrtbase=n,b;mscoree=;mshtml=;wbemprox=;winedbg.exe=;winemenubuilder.exe="


class Windows:
    def __init__(self, folder, prefix):
        self.folder = folder
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(prefix.parent),
            "LANG": "C.UTF-8",
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": OVERRIDES,
            # As if another Python were installed, which the archive must not heed.
            "PYTHONHOME": r"C:\another",
        }

    def start(self, *command, **variables):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        environment = self.environment | variables
        return subprocess.Popen(["wine", *command], cwd=self.folder, env=environment, **pipes)

    def run(self, *command):
        with self.start(*command) as process:
            try:
                out, err = process.communicate(timeout=300)
            except subprocess.TimeoutExpired:
                self.stop_everything()
                raise
        return process.returncode, out.decode(), err.decode()

    def railcst(self, line):
        return self.run("cmd", "/c", "railcst.cmd", *line.split())

    def stop_everything(self):
        subprocess.run(["wineserver", "--kill"], env=self.environment, check=False)
        subprocess.run(["wineserver", "--wait"], env=self.environment, check=True)


class Linux:
    def __init__(self, folder):
        self.folder = folder

    def railcst(self, line):
        command = [sys.executable, "-m", "railcst", *line.split()]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, check=False)
        return done.returncode, done.stdout.decode(), done.stderr.decode()


@pytest.fixture(scope="session")
def archive():
    return Path(os.environ["RAILCST_ARCHIVE"])


@pytest.fixture(scope="session")
def windows(archive, tmp_path_factory):
    top = tmp_path_factory.mktemp("windows")
    folder = top / "Železniška varnost (R&D) é"
    with zipfile.ZipFile(archive) as packed:
        packed.extractall(folder)
    windows = Windows(folder / "railcst", top / "prefix")
    try:
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        # Wine 8 would call itself Windows 7, and Python's processes would then hang on its pipes.
        subprocess.run(["winecfg", "-v", "win10"], env=windows.environment, check=True, **quiet)
        (top / "random.def").write_text(RANDOM_BYTES)
        library = top / "prefix/drive_c/windows/system32/bcryptprimitives.dll"
        compiler = ["x86_64-w64-mingw32-gcc", "-shared", top / "random.def", "-o", library]
        subprocess.run(compiler, check=True)
        yield windows
    finally:
        windows.stop_everything()


@pytest.fixture(scope="session")
def linux(windows, tmp_path_factory):
    folder = tmp_path_factory.mktemp("linux")
    (folder / "fixtures").symlink_to(windows.folder / "fixtures")
    return Linux(folder)
