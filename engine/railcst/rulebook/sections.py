"""Lays a rulebook's layers over each other: an entry replaces the earlier entry of its name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from pydantic import Field

from railcst.common.problems import Place, Problem
from railcst.common.words import nearest, quoted, suggest
from railcst.logic.entries import Keys, read_entry
from railcst.logic.source import Node, Report, Text, first_text
from railcst.rulebook.layers import Layer

_DIGITS = re.compile(r"\d\w*")
FORMAT = "1"
REMOVED = "removed"
SECTIONS = (
    "parameters",
    "network attributes",
    "exclusions",
    "risk categories",
    "indicators",
    "precedence",
    "NRVs",
    "CSTs",
    "target",
    "steps",
    "earlier assessments",
    "categories",
    "measures",
)


class RulebookHeader(Keys):
    """What the rulebook is."""

    format: Text = Field(description=f"The version of the rule language: {FORMAT}.")
    title: Text
    extends: Text | None = Field(None, description="The rulebook whose entries this one replaces.")
    cite_as: Text | None = Field(None, description="Put before each article and annex point.")
    addressee: Text | None = Field(None, description='The "who" that means the state assessed.')
    applies_to: list[Text] | None = Field(None, description="Other countries get a warning.")


class ReadingHeader(Keys):
    """What the reading says, and which text supports it."""

    format: Text = Field(description=f"The version of the rule language: {FORMAT}.")
    title: Text
    supported_by: Text | None = None
    written_for: Text | None = Field(None, description="The rulebook that it is a reading of.")


@dataclass
class Contents:
    headers: list[RulebookHeader] = field(default_factory=list)
    readings: dict[str, ReadingHeader | None] = field(default_factory=dict)
    sections: dict[str, dict[Text, Node]] = field(
        default_factory=lambda: {section: {} for section in SECTIONS}
    )


def read_contents(layers: Sequence[Layer], report: Report) -> Contents:
    contents = Contents()
    set_by_readings: dict[tuple[str, str], Text] = {}
    for layer in layers:
        documents, slips = layer.parsed
        report.errors += slips.errors
        report.some_file_unread |= slips.some_file_unread
        _read_header(layer, contents, report)
        # Two readings of one point cannot both hold, whichever was named last.
        seen = set_by_readings if layer.is_reading else {}
        inherited = {section: list(entries) for section, entries in contents.sections.items()}
        for document in documents:
            for section, entries in _sections(document, layer, report):
                for name, node in entries.items():
                    check_given_once(name, seen.setdefault((section, name), name), report)
                    _warn_of_near_name(name, section, inherited[section], report)
                    contents.sections[section] = overlaid(
                        contents.sections[section], name, node, report
                    )
    return contents


def check_given_once(name: Text, first: Text, report: Report) -> None:
    if first is not name:
        message = f"{quoted(name)} is given twice; the first is at {first.span}."
        report.error(name, message, "Keep one of the two, or rename one.")


def overlaid(entries: dict[Text, Node], name: Text, node: Node, report: Report) -> dict[Text, Node]:
    """The entries with one added, replaced in its place, or removed."""
    if node == REMOVED:
        if entries.pop(name, None) is None and not report.some_file_unread:
            message = f"There is no earlier entry {quoted(name)} to remove."
            report.error(name, message, suggest(name, entries, "Delete this line."))
    elif name in entries:
        # The key changes too, because it carries the position that messages point at.
        return dict((name, node) if old[0] == name else old for old in entries.items())
    else:
        entries[name] = node
    return entries


def _header_key(layer: Layer) -> str:
    return "reading" if layer.is_reading else "rulebook"


def _read_header(layer: Layer, contents: Contents, report: Report) -> None:
    key = _header_key(layer)
    found = [item for document in layer.parsed[0] for item in document.items() if item[0] == key]
    for name, _ in found[1:]:
        message = f'"{key}" is given twice; the first is at {found[0][0].span}.'
        report.error(name, message, "Keep one of the two.")
    header: RulebookHeader | ReadingHeader | None = None
    if layer.is_reading:
        header = read_entry(*found[0], [ReadingHeader], report) if found else None
        contents.readings[layer.name] = header
    elif found:
        if header := read_entry(*found[0], [RulebookHeader], report):
            contents.headers.append(header)
    elif not report.some_file_unread:
        fix = f'Add "rulebook:" to one file, with "format: {FORMAT}" and "title: ..." below it.'
        report.errors.append(Problem(Place(layer.name), "This rulebook has no heading.", fix))
    if header and header.format != FORMAT:
        message = f"This is rule format {header.format}, and this railcst reads format {FORMAT}."
        report.error(header.format, message, "Upgrade railcst, or correct the number.")


def _sections(
    document: dict[Text, Node], layer: Layer, report: Report
) -> list[tuple[str, dict[Text, Node]]]:
    sections = []
    for key, node in document.items():
        section: str | None = key
        if key not in (*SECTIONS, _header_key(layer)):
            usual = f"Indent an entry below its section. The sections are: {', '.join(SECTIONS)}."
            names = (*SECTIONS, _header_key(layer))
            report.error(key, f"{quoted(key)} is not a section.", suggest(key, names, usual))
            section = nearest(key, SECTIONS, 0.75)
            report.some_file_unread |= section is None
        if section in SECTIONS and isinstance(node, dict):
            sections.append((str(section), node))
        elif section in SECTIONS and node != "":
            fix = 'Write each entry as "its name:", with no dash before it and its keys below.'
            report.error(first_text(node, key), f'"{key}" holds no named entries.', fix)
            report.some_file_unread = True
    return sections


def _warn_of_near_name(name: Text, section: str, inherited: list[Text], report: Report) -> None:
    """A misspelt name adds an entry where it was meant to replace one."""
    others = [each for each in inherited if _DIGITS.findall(each) == _DIGITS.findall(name)]
    # A misspelt parameter is caught as one that no rule reads.
    if name not in inherited and section != "parameters" and (near := nearest(name, others, 0.9)):
        message = f"{quoted(name)} is a new entry, so {quoted(near)} stays in force beside it."
        report.warnings.append(Problem(name.span, message, "To replace it, use exactly its name."))
