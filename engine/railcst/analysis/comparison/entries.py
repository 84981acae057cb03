"""Which entries differ between two rulebooks, whatever files they stand in."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from railcst.logic.checks import with_all_read
from railcst.logic.graph import Quantity
from railcst.logic.source import Node, Report, Text
from railcst.rulebook.contents import read_contents
from railcst.rulebook.layers import Layer


class EntryChange(NamedTuple):
    section: str
    name: str
    #: "added", "removed" or "changed".
    kind: str
    source: str
    #: Each line that goes ("-") or comes ("+").
    lines: list[tuple[str, str]]


def entry_changes(before: Sequence[Layer], after: Sequence[Layer]) -> list[EntryChange]:
    old, new = _entries(before), _entries(after)
    changes = []
    for key in old | new:
        was, now = (list(_lines(side.get(key, []))) for side in (old, new))
        compared = list(difflib.ndiff(was, now)) if was != now else []
        if lines := [(sign, line[2:]) for sign in "-+" for line in compared if line[0] == sign]:
            kind = "removed" if key not in new else "changed" if key in old else "added"
            entry = (old | new)[key]
            source = entry.get(Text("source"), "") if isinstance(entry, dict) else ""
            changes.append(EntryChange(*key, kind, str(source), lines))
    return changes


def bearing_on(entries: Iterable[EntryChange], *quantities: Quantity) -> list[EntryChange]:
    """The changes to these quantities, and to all that they read."""
    read = {(each.section, each.name) for each in with_all_read(quantities)}
    return [each for each in entries if (each.section, each.name) in read]


def _entries(layers: Sequence[Layer]) -> dict[tuple[str, str], Node]:
    contents = read_contents(layers, Report())
    heading: dict[Text, Node] = {
        Text(key): value
        for header in contents.headers
        for key, value in zip(header.key_names(), dict(header).values(), strict=True)
        if value and key not in ("extends", "format")
    }
    return {("rulebook", "heading"): heading} | {
        (section, str(name)): node
        for section, entries in contents.sections.items()
        for name, node in entries.items()
    }


def _lines(node: Node, path: str = "") -> Iterator[str]:
    """Each line carries its keys, so that neither layout nor the order of keys makes a change."""
    if isinstance(node, dict):
        for key, value in sorted(node.items(), key=lambda item: item[0]):
            yield from _lines(value, f"{path}{key}: ")
    elif isinstance(node, list):
        for item in node:
            yield from _lines(item, path)
    else:
        rows = node.split("\n") if "|" in node else [node]
        yield from (path + " ".join(row.split()) for row in rows if row.strip())
