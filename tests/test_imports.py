"""What the files of the package import, wherever the line stands: even under TYPE_CHECKING."""

import ast
import re
import sys
import tomllib
from graphlib import CycleError, TopologicalSorter
from importlib.metadata import packages_distributions

import pytest

from support import ROOT

ENGINE = ROOT / "engine"
FILES = {
    ".".join(path.relative_to(ENGINE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ENGINE.rglob("*.py")
}
#: It comes with pydantic, which chooses its version.
BROUGHT_ALONG = {"pydantic_core"}


def imported_by(text):
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "Write the module's name in full."
            for name in (f"{node.module}.{each.name}" for each in node.names):
                yield name if name in FILES else node.module


IMPORTS = {name: set(imported_by(path.read_text("utf-8"))) for name, path in FILES.items()}


def test_no_files_import_each_other():
    assert "railcst.cli.running" in IMPORTS["railcst.cli.app"]  # Inside a function.
    try:
        TopologicalSorter(IMPORTS).prepare()
    except CycleError as error:
        pytest.fail(f"Each is imported by the next: {', '.join(error.args[1])}")


def test_the_libraries_imported_are_those_declared():
    """One that is not declared has no lower bound. One that is not imported is dead weight."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = project["dependencies"] + project["optional-dependencies"]["serve"]
    assert all(re.search("[>=]=", line) for line in lines)
    tops = {name.partition(".")[0] for names in IMPORTS.values() for name in names}
    tops -= {"railcst", *sys.stdlib_module_names, *BROUGHT_ALONG}
    homes = packages_distributions()
    imported = {homes[top][0].lower().replace("_", "-") for top in tops}
    # lxml and python-multipart may be used only through the libraries that ask for them by name.
    assert imported | {"lxml", "python-multipart"} == {re.match(r"[\w-]+", e)[0] for e in lines}
