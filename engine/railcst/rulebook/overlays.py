"""How a reading or proposal relates to the rulebook that it is laid over."""

from collections.abc import Sequence
from functools import cache

from railcst.logic.source import Node, Report, Text
from railcst.rulebook import format_1
from railcst.rulebook.contents import read_contents, substance
from railcst.rulebook.finding import DEFAULT_RULEBOOK, find_rulebook
from railcst.rulebook.layers import SHIPPED, Layer


def reading_title(overlay: Layer) -> str:
    return " ".join((overlay.in_heading("title") or overlay.name).split())


def written_for(overlay: Layer) -> str:
    return str(overlay.in_heading("written for") or DEFAULT_RULEBOOK)


def edits_replaced(layers: Sequence[Layer], overlay: Layer) -> list[Text]:
    """The entries that a shipped overlay would replace although someone has edited them."""
    if not overlay.is_shipped:
        return []
    originals = _as_shipped(written_for(overlay))
    return [
        name
        for section, entries in read_contents(layers, Report()).sections.items()
        for name, node in entries.items()
        if name in overlay.entries(section)
        and all(substance(node) != substance(e[section].get(name)) for e in originals)
    ]


@cache
def _as_shipped(rulebook: str) -> list[dict[str, dict[Text, Node]]]:
    """In each format."""
    folders = (SHIPPED / rulebook, format_1.FOLDER / rulebook)
    return [read_contents(find_rulebook(e), Report()).sections for e in folders if e.is_dir()]
