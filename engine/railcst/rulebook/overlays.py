"""How a reading, a proposal or an edited copy relates to the shipped rulebook beneath it."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from railcst.common.words import as_column
from railcst.logic.source import Node, Report, Text
from railcst.rulebook import format_1
from railcst.rulebook.contents import SECTIONS, read_contents, substance
from railcst.rulebook.layers import SHIPPED, Layer, folder_layer
from railcst.rulebook.locating import DEFAULT_RULEBOOK, find_rulebook, shipped_rulebooks


def reading_title(overlay: Layer) -> str:
    return " ".join((overlay.in_heading("title") or overlay.name).split())


def written_for(overlay: Layer) -> str:
    return str(overlay.in_heading("written for") or DEFAULT_RULEBOOK)


def entries_of(overlays: Iterable[Layer]) -> frozenset[str]:
    return frozenset(name for e in overlays for section in SECTIONS for name in e.entries(section))


def edits_replaced(layers: Sequence[Layer], overlay: Layer) -> list[Text]:
    """The entries that a shipped overlay would replace although someone has edited them."""
    if not overlay.is_shipped:
        return []
    originals = _shipped_entries(written_for(overlay))
    return [
        name
        for section, entries in read_contents(layers, Report()).sections.items()
        for name, node in entries.items()
        if name in overlay.entries(section)
        and all(substance(node) != substance(e[section].get(name)) for e in originals)
    ]


def indicators_with_another_base(layers: Sequence[Layer]) -> dict[str, Text]:
    """Those whose scaling base was changed after the last layer that prints values."""
    bases: dict[str, str] = {}
    changed: dict[str, Text] = {}
    for layer in layers:
        for name, node in layer.entries("indicators").items():
            base = as_column(str(node.get(Text("scaling base")))) if isinstance(node, dict) else ""
            if bases.setdefault(name, base) != base:
                changed[name] = name
        if layer.entries("printed values"):
            changed.clear()
    return changed


def is_as_shipped(layer: Layer) -> bool:
    """A layer from a record has no path, and may have had any text under a shipped name."""
    if layer.path or layer.name not in shipped_rulebooks():
        return layer.is_shipped
    return any(folder_layer(each).texts == layer.texts for each in _in_each_format(layer.name))


@cache
def _shipped_entries(rulebook: str) -> list[dict[str, dict[Text, Node]]]:
    return [read_contents(find_rulebook(e), Report()).sections for e in _in_each_format(rulebook)]


def _in_each_format(rulebook: str) -> list[Path]:
    return [each for each in (SHIPPED / rulebook, format_1.FOLDER / rulebook) if each.is_dir()]
