"""The first text of an amendment: an entry of the rulebook, as its own file has it."""

import re
import textwrap
from itertools import takewhile

from railcst.common.problems import InputError
from railcst.common.words import quoted
from railcst.logic.source import Text
from railcst.rulebook.layers import FORMAT, PROPOSAL
from railcst.rulebook.rulebook import Rulebook


def entries_of(rulebook: Rulebook) -> dict[str, list[Text]]:
    """The names in each section. Each stands where the entry that is in force stands."""
    found: dict[str, dict[str, Text]] = {section: {} for section in rulebook.contents.sections}
    for section, names in found.items():
        in_files = (name for layer in rulebook.layers for name in layer.entries(section))
        for name in (*rulebook.contents.sections[section], *in_files):
            if name in rulebook.contents.sections[section]:
                names[name] = name
    return {section: list(names.values()) for section, names in found.items() if names}


def with_entry(text: str, rulebook: Rulebook, section: str, name: str) -> str:
    """The entry goes at the top of its section, or into a new one at the end."""
    key = next((each for each in entries_of(rulebook).get(section, ()) if each == name), None)
    if key is None:
        raise InputError.of(None, f"{rulebook.name} has no entry {quoted(name)}.", "Choose one.")
    text = text if text.strip() else _heading(name)
    if opening := re.search(rf"^{re.escape(section)}:[ ]*\n(?=\n*( *))", text, re.MULTILINE):
        entry = textwrap.indent(_text_of(key), opening[1] or "  ")
        return f"{text[: opening.end()]}{entry}\n\n{text[opening.end() :]}"
    return f"{text.rstrip()}\n\n{section}:\n{textwrap.indent(_text_of(key), '  ')}\n"


def _heading(name: str) -> str:
    return f"{PROPOSAL}:\n  format: {FORMAT}\n  title: An amendment of {name}\n"


def _text_of(key: Text) -> str:
    first, *rest = key.file.lines[key.line :]
    depth = len(first) - len(first.lstrip())
    own = takewhile(lambda line: not line[: depth + 1].strip() or line.startswith("#"), rest)
    lines = [first, *(line for line in own if not line.startswith("#"))]
    return textwrap.dedent("\n".join(lines)).rstrip()
