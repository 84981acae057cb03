"""Finds a rulebook with those that it extends, a reading or a proposal, by its name or path."""

from os import PathLike
from pathlib import Path
from typing import TypeAlias

from railcst.common.messages import Option, advice
from railcst.common.problems import RulebookError
from railcst.common.words import quoted, suggest
from railcst.logic.source import Text
from railcst.rulebook import format_1
from railcst.rulebook.layers import (
    MOST_LAYERS,
    PROPOSAL,
    READING,
    SHIPPED,
    Layer,
    folder_layer,
    rule_files,
    source_file,
)

DEFAULT_RULEBOOK = "eu-2009-460"

NameOrPath: TypeAlias = str | PathLike[str]

_OVERLAYS = {READING: SHIPPED / "readings", PROPOSAL: SHIPPED / "proposals"}


def shipped_rulebooks() -> list[str]:
    return sorted(path.parent.name for path in SHIPPED.glob("*/rulebook.yaml"))


def shipped_readings() -> list[str]:
    return _shipped_overlays(READING)


def shipped_proposals() -> list[str]:
    return _shipped_overlays(PROPOSAL)


def is_reading(name: NameOrPath) -> bool:
    """Whether it names a reading or a proposal, and not a rulebook."""
    is_shipped = str(name) in (*shipped_readings(), *shipped_proposals())
    return Path(name).is_file() or (is_shipped and not Path(name).is_dir())


def find_rulebook(name: NameOrPath) -> list[Layer]:
    """The rulebook's layers, those that it extends first."""
    folder = Path(name)
    if not folder.is_dir() or (str(name) in shipped_rulebooks() and not rule_files(folder)):
        folder = _shipped(str(name))
    layers = [folder_layer(folder)]
    while parent := layers[0].in_heading("extends"):
        folder = _parent_folder(parent, folder, layers[0])
        if len(layers) == MOST_LAYERS or any(folder.samefile(str(each.path)) for each in layers):
            message = f"These rulebooks extend each other in a circle, or over {MOST_LAYERS} deep."
            raise RulebookError.of(parent.span, message, 'Remove one "extends".')
        layers.insert(0, folder_layer(folder))
    return layers


def find_reading(name: NameOrPath) -> Layer:
    """A proposal that is named here is still shown as a proposal."""
    return _find_overlay(name, READING)


def find_proposal(name: NameOrPath) -> Layer:
    return _find_overlay(name, PROPOSAL)


def _shipped_overlays(kind: str) -> list[str]:
    return [path.stem for path in rule_files(_OVERLAYS[kind])]


def _find_overlay(name: NameOrPath, kind: str) -> Layer:
    path = Path(name)
    if not path.is_file():
        shipped = {each.stem: each for folder in _OVERLAYS.values() for each in rule_files(folder)}
        if str(name) not in shipped and (rule_files(path) or str(name) in shipped_rulebooks()):
            fix = advice(
                "Give it to {rules}, or write the entries that it changes in one file.",
                rules=Option("rules"),
            )
            raise RulebookError.of(None, f"{quoted(name)} is a rulebook, and not a {kind}.", fix)
        if str(name) not in shipped:
            message = f"There is no {kind} or file {quoted(name)}."
            raise RulebookError.of(None, message, suggest(str(name), _shipped_overlays(kind)))
        path = shipped[str(name)]
    return Layer(path.stem, (source_file(path),), True, path, as_proposal=kind == PROPOSAL)


def _shipped(name: str) -> Path:
    if name in shipped_rulebooks():
        return SHIPPED / name
    if is_reading(name):
        fix = advice(
            "Give a rulebook's folder here, and one file as {reading} or {proposal}.",
            reading=Option("reading"),
            proposal=Option("proposal"),
        )
        raise RulebookError.of(None, f"{quoted(name)} is not a folder of rules.", fix)
    message = f"There is no rulebook or folder {quoted(name)}."
    raise RulebookError.of(None, message, suggest(name, shipped_rulebooks()))


def _parent_folder(name: Text, folder: Path, child: Layer) -> Path:
    """A folder beside the child comes before a shipped rulebook of that name."""
    beside = folder.resolve().parent / name
    if rule_files(beside) and not beside.samefile(folder):
        return beside
    if name not in shipped_rulebooks():
        message = f"There is no rulebook {quoted(name)}, either shipped or beside this one."
        raise RulebookError.of(name.span, message, suggest(name, shipped_rulebooks()))
    return format_1.shipped_for(child, name)
