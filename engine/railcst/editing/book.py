"""Sorts the entries of a rulebook, and its cases, into the order of the law that they cite."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from railcst.editing.act import Act
from railcst.editing.testing import CaseResult
from railcst.logic.checks import with_all_read
from railcst.logic.graph import Quantity
from railcst.logic.section import all_rules
from railcst.logic.source import Node, Text
from railcst.rulebook.citations import KINDS, Provision, provisions_in
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS, substance
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.locating import find_reading, shipped_readings
from railcst.rulebook.overlays import written_for
from railcst.rulebook.rulebook import Rulebook


class Change(Enum):
    """What the readings and proposals that were chosen do to an entry."""

    ADDED = auto()
    REPLACING = auto()
    REPLACED = auto()
    REMOVED = auto()
    UNREAD = auto()


class Entry(NamedTuple):
    section: str
    name: Text
    node: Node
    source: str
    #: None for a declaration, such as that of a column.
    quantity: Quantity | None
    #: The one that it is in force in: without the overlays, if they take it out.
    rulebook: Rulebook
    change: Change | None = None

    @property
    def is_bookkeeping(self) -> bool:
        return bool(self.quantity and self.rulebook.is_bookkeeping(self.quantity))


@dataclass
class Chapter:
    provision: Provision
    entries: list[Entry] = field(default_factory=list)
    #: Entries that cite it, and stand elsewhere.
    also: list[Entry] = field(default_factory=list)
    #: Its words in the user's copy of the act.
    text: Sequence[str] = ()
    cases: list[CaseResult] = field(default_factory=list)

    @property
    def has_rules(self) -> bool:
        return bool(self.entries or self.also)


@dataclass(frozen=True)
class Book:
    rulebook: Rulebook
    #: The act that most entries cite, as they name it.
    own_act: str
    chapters: Sequence[Chapter]
    bookkeeping: Sequence[Entry]
    beside: Act | None
    #: Whether that copy is numbered as the act is.
    is_the_act: bool

    @cached_property
    def other_readings(self) -> list[Layer]:
        """The shipped ones that are written for these rules, and were not chosen."""
        names = [layer.name for layer in self.rulebook.layers]
        shipped = map(find_reading, shipped_readings())
        return [each for each in shipped if written_for(each) in names and each.name not in names]

    @property
    def changed(self) -> list[Entry]:
        entries = [*(e for chapter in self.chapters for e in chapter.entries), *self.bookkeeping]
        return [each for each in entries if each.change not in (None, Change.REPLACED)]

    @cached_property
    def without_rules(self) -> list[Provision]:
        """A heading, such as point 3.2 above 3.2.1, needs none."""
        names = [str(each.provision) for each in self.chapters]
        return [
            each.provision
            for each, name in zip(self.chapters, names, strict=True)
            if each.provision.number and not each.has_rules
            if not any(other.startswith(f"{name}.") for other in names)
        ]

    @property
    def not_in_the_copy(self) -> list[Provision]:
        own = (each for each in self.chapters if each.provision.act == self.own_act)
        return [each.provision for each in own if each.provision.number and not each.text]


def book_of(rulebook: Rulebook, cases: Sequence[CaseResult], beside: Act | None = None) -> Book:
    entries = _with_changes(rulebook)
    cited = Counter(provisions_in(each.source)[0].act for each in entries if each.quantity)
    own_act = cited.most_common(1)[0][0]
    chapters: dict[Provision, Chapter] = {}

    def chapter(provision: Provision, act: str = own_act) -> Chapter:
        provision = provision._replace(act=provision.act or act)
        return chapters.setdefault(provision, Chapter(provision))

    for entry in entries:
        first, *others = map(chapter, provisions_in(entry.source))
        (first.also if entry.is_bookkeeping else first.entries).append(entry)
        for other in others:
            other.also.append(entry)
    own = [each._replace(act="") for each in chapters if each.act == own_act]
    is_the_act = bool(beside and _is_numbered_alike(own, beside))
    for provision, text in beside.provisions.items() if beside else ():
        chapter(provision, own_act if is_the_act or not beside else beside.name).text = text
    for each in chapters.values():
        each.entries.sort(key=lambda entry: _rank(entry, each))
        each.cases += _testing(each.entries, cases)
    ordered = sorted(chapters, key=lambda each: (each.act != own_act, each.act, each.order))
    bookkeeping = [each for each in entries if each.is_bookkeeping]
    return Book(rulebook, own_act, [chapters[e] for e in ordered], bookkeeping, beside, is_the_act)


def _entries(rulebook: Rulebook) -> Iterator[Entry]:
    rules = all_rules(rulebook.sections)
    named = (each for known in rulebook.names_in.values() for each in known.values())
    quantities = {(e.section, e.name): e for e in (*rules, *named, *rulebook.quantities.values())}
    for section, entries in rulebook.contents.sections.items():
        for name, node in entries.items():
            quantity = quantities.get((section, name))
            written = node.get(Text("source"), "") if isinstance(node, dict) else ""
            source = quantity.source if quantity else str(written)
            yield Entry(section, name, node, source, quantity, rulebook)


def _with_changes(rulebook: Rulebook) -> list[Entry]:
    now = {_key(each): each for each in _entries(rulebook)}
    layers = [layer for layer in rulebook.layers if not layer.is_reading]
    if len(layers) == len(rulebook.layers):
        return list(now.values())
    law = build_rulebook(layers)
    before, unread = {_key(each): each for each in _entries(law)}, _read(law) - _read(rulebook)
    entries = []
    for key in before | now:
        old, new = before.get(key), now.get(key)
        if old and new and (old.name.file == new.name.file or _is_restated(old, new)):
            entries.append(new._replace(change=Change.UNREAD if new.name in unread else None))
            continue
        if old:
            entries.append(old._replace(change=Change.REPLACED if new else Change.REMOVED))
        if new:
            entries.append(new._replace(change=Change.REPLACING if old else Change.ADDED))
    return entries


def _key(entry: Entry) -> tuple[str, str]:
    """A definition may take the place of a parameter."""
    return PARAMETERS if entry.section == DEFINITIONS else entry.section, entry.name


def _is_restated(old: Entry, new: Entry) -> bool:
    return substance(old.node) == substance(new.node)


def _read(rulebook: Rulebook) -> set[str]:
    rules = all_rules(rulebook.sections)
    return {each.name for each in with_all_read(rules) if each.section in (PARAMETERS, DEFINITIONS)}


def _rank(entry: Entry, chapter: Chapter) -> tuple[bool, bool, bool]:
    """Rules, then the definitions that they use, then their numbers, and last declarations."""
    section = next((e.section for e in chapter.entries if _key(e) == _key(entry)), entry.section)
    return not entry.quantity, section in (PARAMETERS, DEFINITIONS), section == PARAMETERS


def _is_numbered_alike(cited: Sequence[Provision], copy: Act) -> bool:
    """Whether it has most of the articles that the rules cite, or most of the points."""
    kinds = ([each in copy.provisions for each in cited if each.kind == kind] for kind in KINDS)
    return any(2 * sum(found) > len(found) for found in kinds)


def _testing(entries: Sequence[Entry], cases: Sequence[CaseResult]) -> list[CaseResult]:
    """For each entry, the cases whose expectations rest on it most directly."""
    chosen: set[str] = set()
    for quantity in (each.quantity for each in entries if each.quantity):
        steps = {e.name: e.rests_on[quantity] for e in cases if quantity in e.rests_on}
        fewest = min(steps.values(), default=0)
        chosen.update(name for name in steps if steps[name] == fewest)
    return [each for each in cases if each.name in chosen]
