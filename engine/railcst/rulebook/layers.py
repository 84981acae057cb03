"""One layer of a rulebook: the files of a folder, or the one file of a reading or proposal."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path, PurePath

from railcst.common.encodings import decode
from railcst.common.files import read_bytes
from railcst.common.messages import Command, advice
from railcst.common.problems import Place, Problem, RulebookError
from railcst.logic.source import Node, Report, SourceFile, Text, texts_in
from railcst.logic.yaml_reader import read_yaml

FORMAT = "2"
RULEBOOK, READING, PROPOSAL = "rulebook", "reading", "proposal"
TESTS, TRANSLATIONS = "tests", "translations"
MOST_BYTES = 1_000_000
MOST_FILES = 100
MOST_LAYERS = 10

_SUFFIXES = (".yaml", ".yml")
_BACKUPS = ("~", ".bak", ".orig", ".swp")
_NEVER_RULES = (".md", ".json", ".po", ".csv", ".xlsx", ".docx", ".pdf", ".html")
_MOST_LOOKED_AT = 300
_PACKAGE = Path(__file__).resolve().parents[1]
#: In a wheel the rules are inside the package; in a checkout they are at its top.
SHIPPED = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parents[1] / "rules"


@dataclass(frozen=True)
class Layer:
    name: str
    files: tuple[SourceFile, ...]
    #: True of a proposal too: it is one file, laid over a rulebook.
    is_reading: bool = False
    #: None for a layer that was stored in a record, or sent to the service.
    path: Path | None = None
    #: Whether it was chosen as a proposal, whatever its heading says.
    as_proposal: bool = False
    #: Whether it tries one value of a parameter, in place of whichever layer has set it.
    is_variant: bool = False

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
        """A rulebook's are in its tests folder. An overlay's has its name, in the one beside it."""
        if self.path and self.is_reading:
            return [path for path in rule_files(self.path.parent / TESTS) if path.stem == self.name]
        return rule_files(self.path / TESTS) if self.path else []

    @property
    def is_shipped(self) -> bool:
        return bool(self.path and self.path.resolve().is_relative_to(SHIPPED))

    @property
    def heading_keys(self) -> tuple[str, ...]:
        return (READING, PROPOSAL) if self.is_reading else (RULEBOOK,)

    @cached_property
    def headings(self) -> list[tuple[Text, Node]]:
        items = (item for document in self.parsed[0] for item in document.items())
        return [item for item in items if item[0] in self.heading_keys]

    @property
    def is_proposal(self) -> bool:
        return self.as_proposal or any(key == PROPOSAL for key, _ in self.headings)

    @property
    def kind(self) -> str:
        return PROPOSAL if self.is_proposal else READING if self.is_reading else RULEBOOK

    @property
    def format(self) -> str:
        """Empty for an overlay with no heading."""
        return self.in_heading("format") or ""

    def in_heading(self, key: str) -> Text | None:
        """Read before anything is checked, so None if it is not plain text."""
        values = (node.get(Text(key)) for _, node in self.headings if isinstance(node, dict))
        return next((value for value in values if isinstance(value, Text) and value), None)

    def listed_in_heading(self, key: str) -> list[Text]:
        values = [node.get(Text(key)) for _, node in self.headings if isinstance(node, dict)]
        return list(texts_in(values))

    def entries(self, section: str) -> dict[Text, Node]:
        nodes = (document.get(Text(section)) for document in self.parsed[0])
        return {name: e for node in nodes if isinstance(node, dict) for name, e in node.items()}


def digest_of(layers: Sequence[Layer]) -> str:
    texts = json.dumps([list(layer.texts.values()) for layer in layers])
    return f"sha256:{hashlib.sha256(texts.encode()).hexdigest()}"


def folder_layer(folder: Path) -> Layer:
    paths = rule_files(folder)
    if not 0 < len(paths) <= MOST_FILES:
        message = f"A rulebook has 1 to {MOST_FILES} .yaml files, and this folder has {len(paths)}."
        fix = advice("Start a rulebook with {init}.", init=Command("rules init FOLDER"))
        raise RulebookError.of(Place(str(folder)), message, fix)
    return Layer(folder.resolve().name, tuple(map(source_file, paths)), path=folder)


def rule_files(folder: Path) -> list[Path]:
    """Editors' lock files and hidden files are no part of a rulebook."""
    paths = _visible(folder)
    return [path for path in paths if path.suffix.lower() in _SUFFIXES and path.is_file()]


def source_file(path: Path) -> SourceFile:
    name = path.relative_to(SHIPPED).as_posix() if path.is_relative_to(SHIPPED) else str(path)
    return SourceFile(name, decode(read_bytes(path, name, MOST_BYTES, RulebookError)))


def files_passed_over(layer: Layer, sections: Sequence[str]) -> Iterator[Problem]:
    """Rule files that are in a folder below, among the cases, or saved under another ending."""
    if not layer.path or layer.is_reading or layer.is_shipped:
        return
    read, cases = layer.rule_paths, layer.case_paths
    starts_a_section = re.compile(rf"^({'|'.join(sections)}):\s*$", re.MULTILINE)
    for path in islice(_files_below(layer.path), _MOST_LOOKED_AT):
        if path in read or path.name.endswith(_BACKUPS):
            continue
        is_yaml = any(suffix.lower() in _SUFFIXES for suffix in path.suffixes)
        if (is_yaml and path not in cases) or starts_a_section.search(_start_of(path)):
            is_beside = path.parent == layer.path
            fix = "End its name in .yaml" if is_beside else f"Move it into {layer.path}"
            what = "This file is not read as rules." if path in cases else "This file is not read."
            yield Problem(Place(str(path)), what, f"{fix} to use it.")


def _start_of(path: Path) -> str:
    if path.suffix.lower() in _NEVER_RULES:
        return ""
    try:
        return decode(read_bytes(path, path.name, MOST_BYTES, RulebookError))
    except RulebookError:
        return ""


def _files_below(folder: Path, depth: int = 4) -> Iterator[Path]:
    for path in _visible(folder):
        if path.is_file():
            yield path
        elif depth:
            yield from _files_below(path, depth - 1)


def _visible(folder: Path) -> list[Path]:
    """In one order on every system: Windows would sort paths without regard to case."""
    paths = (path for path in folder.glob("*") if not path.name.startswith((".", "~$")))
    return sorted(paths, key=lambda path: unicodedata.normalize("NFC", path.name))
