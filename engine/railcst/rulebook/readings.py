"""How a reading relates to the rulebook that it is laid over."""

from collections.abc import Sequence
from functools import cache

from railcst.logic.entries import Entry
from railcst.logic.source import Node, Report, Text
from railcst.rulebook.layers import DEFAULT_RULEBOOK, SHIPPED, Layer, find_rulebook
from railcst.rulebook.sections import ReadingHeader, read_contents


def _header(reading: Layer) -> ReadingHeader | None:
    return read_contents([reading], Report()).readings[reading.name]


def reading_title(reading: Layer) -> str:
    header = _header(reading)
    return str(header.title) if header else reading.name


def written_for(reading: Layer) -> str:
    header = _header(reading)
    return str((header and header.written_for) or DEFAULT_RULEBOOK)


def edits_replaced(layers: Sequence[Layer], reading: Layer) -> list[Text]:
    """The entries that a shipped reading would put back as they were before someone edited them."""
    if not (reading.path and reading.path.is_relative_to(SHIPPED)):
        return []
    own, current = (read_contents(each, Report()).sections for each in ([reading], layers))
    original = _as_shipped(written_for(reading))
    return [
        name
        for section, entries in current.items()
        for name, node in entries.items()
        if name in own[section] and _substance(node) != _substance(original[section][name])
    ]


@cache
def _as_shipped(rulebook: str) -> dict[str, dict[Text, Node]]:
    return read_contents(find_rulebook(SHIPPED / rulebook), Report()).sections


def _substance(node: Node) -> object:
    prose = (*Entry.key_names(), "question")
    return {k: v for k, v in node.items() if k not in prose} if isinstance(node, dict) else node
