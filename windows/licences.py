"""Gathers the licences of Python, of what it is linked with, and of the libraries."""

import json
import re
import shutil
import sys
from importlib.metadata import distributions
from pathlib import Path

_LICENCE = re.compile("LICEN[CS]E|COPYING|NOTICE", re.IGNORECASE)
#: Installed with Python, but no part of the archive.
_LEFT_OUT = {"packaging", "pip", "setuptools", "tk", "wheel"}
#: MinGW links its start-up code into the engine.
_MINGW = Path("/usr/share/doc/mingw-w64-common/copyright")


def gather(conda: Path, libraries: Path, folder: Path) -> None:
    listed = []
    for path in (conda / "conda-meta").glob("*.json"):
        package = json.loads(path.read_bytes())
        if package["name"] not in _LEFT_OUT:
            listed.append(f"{package['name']} {package['version']}: {package['license']}")
            texts = Path(package["extracted_package_dir"], "info/licenses")
            if texts.is_dir():
                shutil.copytree(texts, folder / package["name"])
    for library in distributions(path=[str(libraries)]):
        listed.append(f"{library.name} {library.version}")
        for file in library.files or ():
            if file.parts[0].endswith(".dist-info") and _LICENCE.search(str(file)):
                copy = folder.joinpath(
                    library.name, *(p for p in file.parts[1:] if p != "licenses")
                )
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(libraries / file, copy)
    shutil.copy(_MINGW, folder / "mingw-w64.txt")
    lines = "".join(f"{line}\n" for line in sorted(listed, key=str.casefold))
    (folder / "CONTENTS.txt").write_text(lines, "utf-8", newline="\r\n")


if __name__ == "__main__":
    gather(*map(Path, sys.argv[1:]))
