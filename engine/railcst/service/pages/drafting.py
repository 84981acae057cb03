"""The first text of an amendment: an entry as the rulebook's own file has it, or a new value."""

import re
import textwrap
from itertools import takewhile

import yaml

from railcst.common.problems import InputError
from railcst.common.words import quoted
from railcst.logic.parameters import Parameter
from railcst.logic.source import Text
from railcst.logic.vocabulary import Kind
from railcst.rulebook.layers import FORMAT, PROPOSAL
from railcst.rulebook.rulebook import Rulebook


def entries_of(rulebook: Rulebook) -> dict[str, list[Text]]:
    """The names in each section. Each stands where the entry that is in force stands."""
    found = {}
    for section, entries in rulebook.contents.sections.items():
        in_files = {name: name for layer in rulebook.layers for name in layer.entries(section)}
        if entries:
            found[section] = [in_files.get(name, name) for name in entries]
    return found


def numbers_of(rulebook: Rulebook) -> dict[str, Parameter]:
    """The parameters that can be tried over a range, percentages first."""
    numbers = [
        each
        for each in rulebook.parameters.values()
        if each.term.is_number and not each.term.axis and each.term.kind is not Kind.YEAR
    ]
    numbers.sort(key=lambda each: each.term.kind is not Kind.PERCENTAGE)
    return {each.name: each for each in numbers}


def with_entry(text: str, rulebook: Rulebook, section: str, name: str) -> str:
    """The entry goes at the top of its section, or into a new one at the end."""
    key = next((each for each in entries_of(rulebook).get(section, ()) if each == name), None)
    if key is None:
        raise InputError.of(None, f"{rulebook.name} has no entry {quoted(name)}.", "Choose one.")
    text = text if text.strip() else _heading(f"An amendment of {name}")
    if opening := re.search(rf"^{re.escape(section)}:[ ]*\n(?=\n*( *))", text, re.MULTILINE):
        entry = textwrap.indent(_text_of(key), opening[1] or "  ")
        return f"{text[: opening.end()]}{entry}\n\n{text[opening.end() :]}"
    return f"{text.rstrip()}\n\n{section}:\n{textwrap.indent(_text_of(key), '  ')}\n"


def with_value(parameter: Parameter, value: str) -> str:
    entry = {"source": f"Proposal, amending {parameter.source}", "value": value}
    section = _yaml({"parameters": {str(parameter.name): entry}})
    return f"{_heading(f'Set {parameter.name} to {value}')}\n{section}"


def _heading(title: str) -> str:
    return _yaml({PROPOSAL: {"format": int(FORMAT), "title": title}})


def _yaml(content: object) -> str:
    return yaml.safe_dump(content, allow_unicode=True, sort_keys=False)


def _text_of(key: Text) -> str:
    first, *rest = key.file.lines[key.line :]
    depth = len(first) - len(first.lstrip())
    own = takewhile(lambda line: not line[: depth + 1].strip() or line.startswith("#"), rest)
    lines = [first, *(line for line in own if not line.startswith("#"))]
    return textwrap.dedent("\n".join(lines)).rstrip()
