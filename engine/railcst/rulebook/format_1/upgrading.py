"""Rewrites the files of format 1 as format 2, with their comments and their layout kept."""

from collections.abc import Iterator, Mapping

from railcst.logic.parameters import MAY_BE
from railcst.logic.source import Node, Text
from railcst.rulebook import layers as current
from railcst.rulebook.format_1 import FORMAT, PARAMETERS, TAKEN_FOR_GRANTED, frozen
from railcst.rulebook.layers import Layer, source_file


def upgraded(layer: Layer, kept: Mapping[str, Mapping[Text, str]]) -> dict[str, str]:
    """The layer's files in format 2, with their comments, and any that they need besides.

    `kept` has the text of those entries of its parent that it must go on having, by section.
    """
    files = {}
    is_root = not (layer.is_reading or layer.in_heading("extends"))
    for (name, text), document in zip(layer.texts.items(), layer.parsed[0], strict=True):
        lines = text.split("\n")
        for line, column, old, new in sorted(_edits(layer, document, is_root), reverse=True):
            lines[line] = lines[line][:column] + lines[line][column:].replace(old, new, 1)
        files[name] = "\n".join(lines)
    added = source_file(TAKEN_FOR_GRANTED).text if is_root else ""
    for section, entries in kept.items():
        added += f"{section}:\n" + "".join(f"{text}\n" for text in entries.values())
    if added:
        name = next(e for n in range(99) if (e := f"definitions{'-2' * n}.yaml") not in files)
        files[name] = added
    return files


def _edits(
    layer: Layer, document: dict[Text, Node], is_root: bool
) -> Iterator[tuple[int, int, str, str]]:
    """Each is a line, a column, and what to replace with what from there on."""
    if (number := layer.in_heading("format")) and any(
        key in document for key in layer.heading_keys
    ):
        yield number.line, number.start, FORMAT, current.FORMAT
    parameters = document.get(Text("parameters")) if is_root else None
    for name, node in parameters.items() if isinstance(parameters, dict) else ():
        if name in frozen(PARAMETERS) and isinstance(node, dict) and MAY_BE not in node:
            may_be, key = frozen(PARAMETERS)[name], next(iter(node))
            words = may_be if isinstance(may_be, Text) else f"[{', '.join(map(str, may_be))}]"
            before = key.file.lines[key.line][: key.start]
            is_on_its_own_line = not before.strip()
            if not is_on_its_own_line and isinstance(may_be, Text):
                words = f'"{words}"'
            joint = f"\n{before}" if is_on_its_own_line else ", "
            yield key.line, key.start, "", f"{MAY_BE}: {words}{joint}"
