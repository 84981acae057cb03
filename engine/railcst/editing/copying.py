"""Starts an editable rulebook as a copy of another, with its cases and translations."""

import json
from pathlib import Path

from railcst.common.files import write_together
from railcst.common.problems import Place, RailcstError
from railcst.editing.schema import rule_schema
from railcst.rulebook.layers import TESTS, TRANSLATIONS, source_file
from railcst.rulebook.rulebook import Rulebook

SCHEMA_FILE = "railcst.schema.json"
#: The line by which an editor finds the schema.
_POINTER = "# yaml-language-server: $schema="


def copy_rulebook(folder: Path, model: Rulebook) -> None:
    if folder.is_file() or any(not each.name.startswith(".") for each in folder.glob("*")):
        message = "This already exists and is not an empty folder."
        raise RailcstError.of(
            Place(str(folder)), message, "Choose a new name. Nothing was changed."
        )
    layer = model.layers[-1]
    files = {name: _pointing(text, SCHEMA_FILE) for name, text in layer.texts.items()}
    for path in layer.case_paths:
        files[f"{TESTS}/{path.name}"] = _pointing(source_file(path).text, f"../{SCHEMA_FILE}")
    for path in layer.path.glob(f"{TRANSLATIONS}/*.po") if layer.path else ():
        files[f"{TRANSLATIONS}/{path.name}"] = source_file(path).text
    files[SCHEMA_FILE] = json.dumps(rule_schema(), indent=1) + "\n"
    write_together({folder / name: text.encode() for name, text in files.items()}, folder=folder)


def _pointing(text: str, schema: str) -> str:
    return text if text.startswith(_POINTER) else f"{_POINTER}{schema}\n{text}"
