"""Rewrites a rulebook, reading or proposal of format 1 as format 2, with its comments."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from railcst.common.files import write_together
from railcst.common.problems import Place, Problem, RailcstError, RulebookError
from railcst.logic.parameters import MAY_BE
from railcst.logic.source import Node, Report, SourceFile, Text
from railcst.rulebook import format_1
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS, read_contents, substance
from railcst.rulebook.layers import FORMAT, SHIPPED, Layer, source_file
from railcst.rulebook.loading import build_rulebook, load_either
from railcst.rulebook.locating import find_reading, find_rulebook
from railcst.rulebook.overlays import written_for


def upgrade(path: Path) -> list[Path]:
    """The files written; none if it is of format 2 already. It is checked before any is."""
    place = Place(str(path))
    if not path.exists():
        raise RailcstError.of(place, "There is no such file or folder.", "Check the name.")
    definitions = load_either(path).contents.sections[DEFINITIONS]
    *parents, layer = [find_reading(path)] if path.is_file() else find_rulebook(path)
    if not format_1.is_old(layer):
        return []
    for name in (each for each in layer.entries(PARAMETERS) if each in definitions):
        message = f"In format {FORMAT}, this parameter would replace the definition of its name."
        raise RulebookError.of(name.span, message, "Rename it wherever it stands, and try again.")
    if layer.is_reading:
        parents = find_rulebook(format_1.shipped_for(layer, written_for(layer)))
    now = (
        find_rulebook(SHIPPED / parents[-1].name) if parents and parents[-1].is_shipped else parents
    )
    texts = _upgraded(layer, _to_keep(layer, parents, now))
    if layer.is_reading and (len(texts) > 1 or not layer.format):
        message = "This file has no heading, or changes the paths between the steps."
        raise RailcstError.of(place, message, "Leave it as it is: it will go on working.")
    folder = path.parent if layer.is_reading else path
    files = tuple(SourceFile(str(folder / name), texts[name]) for name in sorted(texts))
    try:
        build_rulebook([*now, replace(layer, files=files)])
    except RulebookError as error:
        first = Problem(place, f"Nothing was changed, since format {FORMAT} would refuse it.")
        raise RulebookError([first, *error.problems]) from None
    changed = {folder / n: text.encode() for n, text in texts.items() if layer.texts.get(n) != text}
    write_together(changed)
    return list(changed)


def _to_keep(layer: Layer, before: list[Layer], now: list[Layer]) -> dict[str, dict[Text, str]]:
    """What the shipped rulebook had and no longer has, where the layer may count on it."""
    if not (before and format_1.changes_the_paths(layer)):
        return {}
    old, new = (read_contents(each, Report()).sections for each in (before, now))
    kept = {
        section: {
            name: "\n".join(_lines_of(name)).rstrip() + "\n"
            for name, node in entries.items()
            if name not in layer.entries(section)
            and substance(node) != substance(new[section].get(name))
        }
        for section, entries in old.items()
    }
    return {section: entries for section, entries in kept.items() if entries}


def _lines_of(name: Text) -> Iterator[str]:
    first, *rest = name.file.lines[name.line :]
    yield first
    yield from takewhile(lambda line: not line[: name.start + 1].strip(), rest)


def _upgraded(layer: Layer, kept: Mapping[str, Mapping[Text, str]]) -> dict[str, str]:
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
    added = source_file(format_1.TAKEN_FOR_GRANTED).text if is_root else ""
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
    has_heading = any(key in document for key in layer.heading_keys)
    if has_heading and (number := layer.in_heading("format")):
        yield number.line, number.start, format_1.FORMAT, FORMAT
    parameters = document.get(Text(PARAMETERS)) if is_root else None
    declared = format_1.frozen(format_1.PARAMETERS)
    for name, node in parameters.items() if isinstance(parameters, dict) else ():
        if name in declared and isinstance(node, dict) and MAY_BE not in node:
            may_be, key = declared[name], next(iter(node))
            words = may_be if isinstance(may_be, Text) else f"[{', '.join(map(str, may_be))}]"
            before = key.file.lines[key.line][: key.start]
            is_on_its_own_line = not before.strip()
            if not is_on_its_own_line and isinstance(may_be, Text):
                words = f'"{words}"'
            joint = f"\n{before}" if is_on_its_own_line else ", "
            yield key.line, key.start, "", f"{MAY_BE}: {words}{joint}"
