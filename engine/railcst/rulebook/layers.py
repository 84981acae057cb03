"""Finds the files of a rulebook, of those that it extends, and of the readings laid over it."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path, PurePath
from typing import TypeAlias

from railcst.common.encodings import decode
from railcst.common.files import read_bytes
from railcst.common.problems import Place, Problem, RulebookError
from railcst.common.words import quoted, suggest
from railcst.logic.source import Node, Report, SourceFile, Text
from railcst.logic.yaml_reader import read_yaml

DEFAULT_RULEBOOK = "eu-2009-460"
TESTS = "tests"
MOST_BYTES = 1_000_000
MOST_FILES = 100
MOST_LAYERS = 10

NameOrPath: TypeAlias = str | PathLike[str]

_SUFFIXES = (".yaml", ".yml")
_PACKAGE = Path(__file__).resolve().parents[1]
#: In a wheel the rules are inside the package; in a checkout they are at its top.
SHIPPED = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parents[1] / "rules"
_READINGS = SHIPPED / "readings"


@dataclass(frozen=True)
class Layer:
    """One rulebook's own files, or the one file of a reading."""

    name: str
    files: tuple[SourceFile, ...]
    is_reading: bool = False
    #: None for a layer that was stored in a record.
    path: Path | None = None

    @cached_property
    def parsed(self) -> tuple[list[dict[Text, Node]], Report]:
        report = Report()
        return [read_yaml(file, report) for file in self.files], report

    @property
    def texts(self) -> dict[str, str]:
        return {PurePath(file.name).name: file.text for file in self.files}

    @property
    def rule_paths(self) -> list[Path]:
        return [] if not self.path else [self.path] if self.is_reading else rule_files(self.path)

    @property
    def case_paths(self) -> list[Path]:
        """A rulebook's are in its tests folder. A reading's has its name, in the one beside it."""
        if self.path and self.is_reading:
            return [path for path in rule_files(self.path.parent / TESTS) if path.stem == self.name]
        return rule_files(self.path / TESTS) if self.path else []

    @property
    def extends(self) -> Text | None:
        for document in self.parsed[0]:
            header = document.get(Text("rulebook"))
            parent = header.get(Text("extends")) if isinstance(header, dict) else None
            if isinstance(parent, Text) and parent:
                return parent
        return None


def shipped_rulebooks() -> list[str]:
    return sorted(path.name for path in SHIPPED.iterdir() if path.is_dir() and path != _READINGS)


def shipped_readings() -> list[str]:
    return [path.stem for path in rule_files(_READINGS)]


def is_reading(name: NameOrPath) -> bool:
    return Path(name).is_file() or (str(name) in shipped_readings() and not Path(name).is_dir())


def digest_of(layers: Sequence[Layer]) -> str:
    texts = json.dumps([list(layer.texts.values()) for layer in layers])
    return f"sha256:{hashlib.sha256(texts.encode()).hexdigest()}"


def find_rulebook(name: NameOrPath) -> list[Layer]:
    """The rulebook's layers, those that it extends first."""
    folder = Path(name)
    if not folder.is_dir() or (str(name) in shipped_rulebooks() and not rule_files(folder)):
        folder = _shipped(str(name))
    layers = [_folder_layer(folder)]
    while parent := layers[0].extends:
        folder = _parent_folder(parent, folder)
        if len(layers) == MOST_LAYERS or any(folder.samefile(str(each.path)) for each in layers):
            message = f"These rulebooks extend each other in a circle, or over {MOST_LAYERS} deep."
            raise RulebookError.of(parent.span, message, 'Remove one "extends".')
        layers.insert(0, _folder_layer(folder))
    return layers


def find_reading(name: NameOrPath) -> Layer:
    path = Path(name)
    if not path.is_file():
        if str(name) not in shipped_readings():
            message = f"There is no reading or file {quoted(name)}."
            raise RulebookError.of(None, message, suggest(str(name), shipped_readings()))
        path = _READINGS / f"{name}.yaml"
    return Layer(path.stem, (source_file(path),), is_reading=True, path=path)


def rule_files(folder: Path) -> list[Path]:
    """Editors' lock files and hidden files are no part of a rulebook."""
    return [path for path in _visible_files(folder) if path.suffix.lower() in _SUFFIXES]


def files_passed_over(layer: Layer) -> list[Problem]:
    """Rule files that an editor has saved under another ending, such as .yaml.txt."""
    paths = _visible_files(layer.path) if layer.path else []
    return [
        Problem(Place(str(path)), "This file is not read.", "End its name in .yaml to use it.")
        for path in paths
        if path.suffix.lower() == ".txt" and Path(path.stem).suffix.lower() in _SUFFIXES
    ]


def source_file(path: Path) -> SourceFile:
    name = str(path.relative_to(SHIPPED) if path.is_relative_to(SHIPPED) else path)
    return SourceFile(name, decode(read_bytes(path, name, MOST_BYTES, RulebookError)))


def _visible_files(folder: Path) -> list[Path]:
    paths = sorted(folder.glob("*"))
    return [path for path in paths if path.is_file() and not path.name.startswith((".", "~$"))]


def _shipped(name: str) -> Path:
    if name in shipped_rulebooks():
        return SHIPPED / name
    if is_reading(name):
        fix = "Give a rulebook's folder here. A reading, or one overlay file, goes after --reading."
        raise RulebookError.of(None, f"{quoted(name)} is not a folder of rules.", fix)
    message = f"There is no rulebook or folder {quoted(name)}."
    raise RulebookError.of(None, message, suggest(name, shipped_rulebooks()))


def _parent_folder(name: Text, child: Path) -> Path:
    """A folder beside the child comes before a shipped rulebook of that name."""
    beside = child.resolve().parent / name
    if rule_files(beside) and not beside.samefile(child):
        return beside
    if name not in shipped_rulebooks():
        message = f"There is no rulebook {quoted(name)}, either shipped or beside this one."
        raise RulebookError.of(name.span, message, suggest(name, shipped_rulebooks()))
    return SHIPPED / name


def _folder_layer(folder: Path) -> Layer:
    paths = rule_files(folder)
    if not 0 < len(paths) <= MOST_FILES:
        message = f"A rulebook has 1 to {MOST_FILES} .yaml files, and this folder has {len(paths)}."
        fix = 'Start a rulebook with "railcst rules init FOLDER".'
        raise RulebookError.of(Place(str(folder)), message, fix)
    return Layer(folder.resolve().name, tuple(map(source_file, paths)), path=folder)
