"""Lays a rulebook's layers over each other: an entry replaces the earlier entry of its name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from pydantic import Field

from railcst.common.problems import Place, Problem
from railcst.common.words import nearest, quoted, suggest
from railcst.logic import definitions
from railcst.logic.entries import Entry, Keys, read_entry
from railcst.logic.operators.definition import WordingEntry
from railcst.logic.parameters import MAY_BE, ParameterEntry
from railcst.logic.section import MOST_RULES
from railcst.logic.source import Node, Report, Text, first_text
from railcst.rulebook import declarations, format_1, names, printed_values
from railcst.rulebook.decisions import FORMS
from railcst.rulebook.layers import FORMAT, RULEBOOK, Layer

_DIGITS = re.compile(r"\d\w*")
REMOVED = "removed"
PARAMETERS, DEFINITIONS, WORDING = "parameters", "definitions", "wording"
#: Every section, with the forms that its entries may take.
ENTRY_FORMS: dict[str, Sequence[type[Keys]]] = {
    "statistics": [declarations.StatisticEntry],
    "persons": [declarations.PersonsEntry],
    "casualties": [declarations.CasualtyEntry],
    PARAMETERS: [ParameterEntry],
    DEFINITIONS: definitions.FORMS,
    "network attributes": [declarations.AttributeEntry],
    "accident attributes": [declarations.AttributeEntry],
    "risk categories": [declarations.CategoryEntry],
    "indicators": [declarations.IndicatorEntry],
    "verdicts": [declarations.VerdictEntry],
    "parties": [declarations.PartyEntry],
    "adopted sets": [printed_values.AdoptedSetEntry],
    "printed values": [printed_values.PrintedValuesEntry],
    **FORMS,
    "outlines": [declarations.OutlineEntry],
    WORDING: [WordingEntry],
}
SECTIONS = tuple(ENTRY_FORMS)
_STILL_TRUE = "Entries that it replaces, of which earlier sentences are still true."
#: These two share their names, so that a formula can take the place of a number.
_TWIN = {PARAMETERS: DEFINITIONS, DEFINITIONS: PARAMETERS}


class RulebookHeader(Keys):
    """What the rulebook is."""

    format: Text = Field(description=f"The version of the rule language: {FORMAT}.")
    title: Text
    extends: Text | None = Field(None, description="The rulebook whose entries this one replaces.")
    cite_as: Text | None = Field(None, description="Put before each article and annex point.")
    addressee: Text | None = Field(None, description='The "who" that means the state assessed.')
    applies_to: list[Text] | None = Field(None, description="Other countries get a warning.")
    still_true: list[Text] | None = Field(None, description=_STILL_TRUE)


class OverlayHeader(Keys):
    """What a reading or proposal says, and which text supports it."""

    format: Text = Field(description=f"The version of the rule language: {FORMAT}.")
    title: Text
    supported_by: Text | None = None
    written_for: Text | None = Field(None, description="The rulebook that it is laid over.")
    still_true: list[Text] | None = Field(None, description=_STILL_TRUE)


@dataclass
class Contents:
    headers: list[RulebookHeader] = field(default_factory=list)
    overlays: dict[str, OverlayHeader | None] = field(default_factory=dict)
    sections: dict[str, dict[Text, Node]] = field(
        default_factory=lambda: {section: {} for section in SECTIONS}
    )
    #: The entries that a later layer has replaced or removed.
    replaced: list[Node] = field(default_factory=list)
    #: Each name as it stands where it was removed.
    removed: list[Text] = field(default_factory=list)


def read_contents(layers: Sequence[Layer], report: Report) -> Contents:
    contents = Contents(sections=Contents().sections | format_1.beneath(layers))
    set_by_overlays: dict[str, dict[tuple[str, str], Text]] = {}
    for layer in layers:
        documents, slips = layer.parsed
        report.errors += slips.errors
        report.some_file_unread |= slips.some_file_unread
        _read_header(layer, contents, report)
        before = {section: dict(entries) for section, entries in contents.sections.items()}
        # Two readings of one point cannot both hold, nor two proposals. One of each can.
        is_chosen = layer.is_reading and not layer.is_variant
        seen = set_by_overlays.setdefault(layer.kind, {}) if is_chosen else {}
        own = [each for document in documents for each in _sections(document, layer, report)]
        for section, entries in own:
            for name, node in entries.items():
                twin = _TWIN.get(section, "") if not format_1.is_old(layer) else ""
                first = seen.get((twin, name)) or seen.setdefault((section, name), name)
                check_given_once(name, first, report)
                if len(entries) <= MOST_RULES and layer is not layers[0]:
                    _warn_of_near_name(name, section, list(before[section]), report)
                _lay(contents, section, twin, name, node, report)
        _apply_wording(contents.sections, report)
        _lapse(contents, layer)
        if layer.is_reading and not slips.errors:
            _check_effect(layer, own, before, report)
    format_1.complete(layers, contents.sections, report)
    return contents


def _lay(
    contents: Contents, section: str, twin: str, name: Text, node: Node, report: Report
) -> None:
    earlier = contents.sections[section].get(name)
    if twin and earlier is None and node != REMOVED:
        earlier = contents.sections[twin].pop(name, None)
    elif section == PARAMETERS and isinstance(earlier, dict) and isinstance(node, dict):
        # What a parameter may be still holds when only its value is changed.
        node = {key: value for key, value in earlier.items() if key == MAY_BE} | node
    contents.replaced += [] if earlier is None else [earlier]
    contents.removed += [name] if node == REMOVED else []
    contents.sections[section] = overlaid(contents.sections[section], name, node, report)


def is_bookkeeping(name: Text) -> bool:
    """The entries of a file of that name are no part of the law: they only make it computable."""
    return PurePath(name.file.name).stem == "bookkeeping"


def _lapse(contents: Contents, layer: Layer) -> None:
    """Inherited bookkeeping goes with an entry that it reads. A yes or no then never holds."""
    gone = [name for name in contents.removed if name.file in layer.files]
    for removed in gone:
        standing = [name for entries in contents.sections.values() for name in entries]
        longer = (re.escape(name) for name in standing if removed in name)
        mention = re.compile(rf"\b(?:{'|'.join([*longer, f'({re.escape(removed)})'])})\b")
        for entries in contents.sections.values():
            for name in [e for e in entries if is_bookkeeping(e) and e.file not in layer.files]:
                node = entries[name]
                if not (isinstance(node, dict) and any(mention.findall(str(substance(node))))):
                    continue
                contents.replaced.append(entries.pop(name))
                if any(key.startswith("when") for key in node):
                    source = {key: text for key, text in node.items() if key == "source"}
                    entries[name] = source | {name.renamed("when"): name.renamed(names.NEVER)}
                else:
                    gone.append(name)


def _apply_wording(sections: dict[str, dict[Text, Node]], report: Report) -> None:
    """It becomes a part of its definition, and so goes when a later layer replaces that."""
    for name, node in sections[WORDING].items():
        if not isinstance(entry := sections[DEFINITIONS].get(name), dict):
            message = f"There is no definition {quoted(name)}, so this wording is not used."
            report.warn(name, message, suggest(name, sections[DEFINITIONS], "Delete it."))
        elif read_entry(name, node, ENTRY_FORMS[WORDING], report) and isinstance(node, dict):
            sections[DEFINITIONS][name] = entry | node
    sections[WORDING] = {}


def substance(node: Node | None) -> object:
    """An entry without its prose."""
    prose = (*Entry.key_names(), "question", MAY_BE)
    return {k: v for k, v in node.items() if k not in prose} if isinstance(node, dict) else node


def _check_effect(
    layer: Layer,
    own: list[tuple[str, dict[Text, Node]]],
    before: dict[str, dict[Text, Node]],
    report: Report,
) -> None:
    """Otherwise the usual verdicts would go out under the name of a reading or proposal."""
    entries = [(node, before[section].get(n)) for section, each in own for n, node in each.items()]
    where, kind = Place(layer.files[0].name), layer.kind
    if not entries and not report.errors and (layer.path or layer.is_proposal):
        fix = 'Write the entries that it changes under their sections, such as "parameters:".'
        report.errors.append(Problem(where, f"This {kind} has no entries.", fix))
    elif entries and all(substance(new) == substance(old) for new, old in entries):
        message = f"This {kind} changes no rule: the rulebook already has each of its entries."
        report.warnings.append(Problem(where, message, "Check its values, and the rulebook."))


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


def _read_header(layer: Layer, contents: Contents, report: Report) -> None:
    found = layer.headings
    for name, _ in found[1:]:
        message = f'"{name}" is a second heading; the first is at {found[0][0].span}.'
        report.error(name, message, "Keep one of the two.")
    header: RulebookHeader | OverlayHeader | None = None
    if layer.is_reading:
        header = read_entry(*found[0], [OverlayHeader], report) if found else None
        contents.overlays[layer.name] = header
    elif found:
        if header := read_entry(*found[0], [RulebookHeader], report):
            contents.headers.append(header)
    elif not report.some_file_unread:
        fix = f'Add "{RULEBOOK}:" to one file, with "format: {FORMAT}" and "title: ..." below it.'
        report.errors.append(Problem(Place(layer.name), "This rulebook has no heading.", fix))
    if header and header.format not in (FORMAT, format_1.FORMAT):
        message = f"This is rule format {header.format}, and this railcst reads up to {FORMAT}."
        report.error(header.format, message, "Upgrade railcst, or correct the number.")


def _sections(
    document: dict[Text, Node], layer: Layer, report: Report
) -> list[tuple[str, dict[Text, Node]]]:
    sections = []
    for key, node in document.items():
        section: str | None = key
        if key not in (*SECTIONS, *layer.heading_keys):
            usual = f"Indent an entry below its section. The sections are: {', '.join(SECTIONS)}."
            names = (*SECTIONS, *layer.heading_keys)
            report.error(key, f"{quoted(key)} is not a section.", suggest(key, names, usual))
            section = nearest(key, SECTIONS, 0.75)
            report.some_file_unread |= section is None
        if section in SECTIONS and isinstance(node, dict):
            format_1.check_section(layer, key.renamed(str(section)), report)
            sections.append((str(section), node))
        elif section in SECTIONS and node != "":
            fix = 'Write each entry as "its name:", with no dash before it and its keys below.'
            report.error(first_text(node, key), f'"{key}" holds no named entries.', fix)
            report.some_file_unread = True
    return sections


def _warn_of_near_name(name: Text, section: str, inherited: list[Text], report: Report) -> None:
    """A misspelt name adds an entry where it was meant to replace one."""
    others = [each for each in inherited if _DIGITS.findall(each) == _DIGITS.findall(name)]
    # A misspelt parameter or definition is caught as one that nothing reads.
    if name not in inherited and section not in _TWIN and (near := nearest(name, others, 0.9)):
        message = f"{quoted(name)} is a new entry, so {quoted(near)} stays in force beside it."
        report.warn(name, message, "To replace it, use exactly its name.")
