"""All that is known of rule format 1. What it took for granted is frozen in rules/format-1.

Format 2 only adds to it, so its files are read as they are, with those definitions beneath them.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from railcst.common.messages import Command, advice
from railcst.common.problems import Place, Problem
from railcst.common.words import nearest, quoted
from railcst.logic.parameters import MAY_BE
from railcst.logic.source import Node, Report, Text
from railcst.logic.yaml_reader import read_yaml
from railcst.rulebook import layers as current
from railcst.rulebook.layers import SHIPPED, Layer, folder_layer, source_file

FORMAT = "1"
FOLDER = SHIPPED / "format-1"

TAKEN_FOR_GRANTED, PARAMETERS = FOLDER / "taken-for-granted.yaml", FOLDER / "parameters.yaml"
_LATER_SECTIONS = (
    *("statistics", "persons", "definitions", "verdicts"),
    *("adopted sets", "printed values", "duties", "outlines"),
)
#: The facts that its rules were given, which none of its own entries could be named after.
_FACTS = {
    "NRVs": ("zero years", "data complete"),
    "CSTs": ("highest NRV", "European average", "cap", "all NRVs set"),
    "target": ("NRV", "CST"),
    "steps": (
        *("indicator", "latest observation", "MWA", "target", "years outside the basis"),
        *("both accidents listed", "worst recent accident", "worst accident of the basis"),
        *("MWA without that accident", "earlier failures", "latest accidents", "Poisson bound"),
    ),
    "earlier assessments": (
        "recorded",
        "NRV in force",
        "step 1 passed",
        "undetermined before step 2",
    ),
    "categories": ("category", "Member State"),
}
_ROUTES = ("if passed", "if failed", "if unknown", "in any case")

Sections = dict[str, dict[Text, Node]]


def is_old(layer: Layer) -> bool:
    """An overlay needs no heading. It is then of format 1, unless it has a later section."""
    if layer.format or not layer.is_reading:
        return layer.format == FORMAT
    return not any(map(layer.entries, _LATER_SECTIONS))


def beneath(layers: Sequence[Layer]) -> Sections:
    """It is no layer, and so no part of a digest or a record."""
    if not is_old(layers[0]):
        return {}
    sections = frozen(TAKEN_FOR_GRANTED).items()
    return {str(key): dict(node) for key, node in sections if isinstance(node, dict)}


def complete(layers: Sequence[Layer], sections: Sections, report: Report) -> None:
    """Says what each parameter that the frozen definitions read may be."""
    for layer in filter(is_old, layers):
        for section, name in _named_after_facts(layer):
            message = f'{quoted(name)} is already the name of a fact in "{section}".'
            report.error(name, message, "Give this entry another name.")
    if not is_old(layers[0]):
        return
    parameters = sections["parameters"]
    for name, may_be in frozen(PARAMETERS).items():
        if isinstance(node := parameters.get(name), dict):
            parameters[name] = {name.renamed(MAY_BE): may_be} | node
        elif node is None and name not in sections["definitions"] and not report.some_file_unread:
            message = f"The parameter {quoted(name)} is missing."
            near = nearest(name, parameters.keys() - frozen(PARAMETERS).keys(), 0.8)
            where = next((each.span for each in parameters if each == near), Place(layers[0].name))
            fix = "Is this it? Correct the name." if near else 'Add it under "parameters".'
            report.errors.append(Problem(where, message, fix))
            report.some_file_unread = True  # So that its every use is not reported too.


def check_section(layer: Layer, section: Text, report: Report) -> None:
    if layer.format == FORMAT and section in _LATER_SECTIONS:
        message = f'"{section}" is a section of rule format {current.FORMAT}, and this is format 1.'
        upgrade = advice("Run {it} first.", it=Command(f"rules upgrade {layer.path or layer.name}"))
        report.error(
            section, message, f'Write "format: {current.FORMAT}".' if layer.is_reading else upgrade
        )


def shipped_for(layer: Layer, name: str) -> Path:
    """The shipped rulebook of that name, as it was when the layer's format was written."""
    return FOLDER / name if is_old(layer) and (FOLDER / name).is_dir() else SHIPPED / name


def fitted_to(layers: Sequence[Layer], overlays: Sequence[Layer]) -> list[Layer]:
    """A shipped rulebook in format 1, if an old overlay counts on how that looked back."""
    if any(is_old(each) and changes_the_paths(each) for each in overlays) and all(
        layer.is_shipped and (FOLDER / layer.name).is_dir() for layer in layers
    ):
        return [folder_layer(FOLDER / layer.name) for layer in layers]
    return list(layers)


def changes_the_paths(layer: Layer) -> bool:
    """Format 1 looked back on the step named "step 2", wherever the steps led."""
    frozen = _frozen_steps()
    return bool(layer.entries("earlier assessments")) or any(
        _routes(node) != _routes(frozen.get(name)) for name, node in layer.entries("steps").items()
    )


def _routes(node: Node | None) -> object:
    if not isinstance(node, dict):
        return node or {}
    return {key: text for key, text in node.items() if key in _ROUTES}


@cache
def _frozen_steps() -> dict[Text, Node]:
    return folder_layer(FOLDER / "eu-2009-460").entries("steps")


def _named_after_facts(layer: Layer) -> Iterator[tuple[str, Text]]:
    for section, facts in _FACTS.items():
        for name, node in (layer.entries("parameters") | layer.entries(section)).items():
            is_table = isinstance(node, dict) and "table" in node
            if name in (*facts, "year") and not is_table:
                yield section, name


@cache
def frozen(path: Path) -> dict[Text, Node]:
    return read_yaml(source_file(path), Report())
