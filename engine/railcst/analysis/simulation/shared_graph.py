"""A graph of amended rules that works out only what the amendment touches."""

from collections import Counter
from collections.abc import Mapping

from railcst.logic.checks import with_all_read
from railcst.logic.graph import Graph, Node, Quantity
from railcst.logic.source import Text
from railcst.logic.vocabulary import Subject
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS
from railcst.rulebook.decisions import FORMS
from railcst.rulebook.rulebook import Rulebook

#: For a quantity of the amended rules: the one of the original rules that is defined alike.
Originals = Mapping[Quantity, Quantity]
_Name = tuple[str, Text]


class SharedGraph(Graph):
    def __init__(self, original: Graph, originals: Originals) -> None:
        super().__init__()
        self._original, self._originals = original, originals

    def node(self, quantity: Quantity, subject: Subject) -> Node:
        if same := self._originals.get(quantity):
            return self._original.node(same, subject)
        return super().node(quantity, subject)

    def read(self, quantity: Quantity, subject: Subject) -> Node:
        if same := self._originals.get(quantity):
            self.reads.append(node := self._original.node(same, subject))
            return node
        return super().read(quantity, subject)


def untouched(original: Rulebook, amended: Rulebook, roots: tuple[str, ...]) -> Originals:
    """Of all that the roots rest on: what is written alike, and reads only what is so too."""
    before, after = original.contents.sections, amended.contents.sections
    # A declaration, such as that of a category, changes quantities that have no entry.
    if any(before[e] != after[e] for e in before if e not in (PARAMETERS, DEFINITIONS, *FORMS)):
        return {}
    old, new = _by_name(original, roots), _by_name(amended, roots)
    reads = {name: set(map(_name_of, each.reads())) for name, each in new.items()}
    alike = {
        (section, name)
        for section, name in old.keys() & new.keys()
        if not section or before[section].get(name) == after[section].get(name)
        if reads[section, name] == set(map(_name_of, old[section, name].reads()))
    }
    while touched := {name for name in alike if not reads[name] <= alike}:
        alike -= touched
    return {new[name]: old[name] for name in alike}


def _by_name(rulebook: Rulebook, roots: tuple[str, ...]) -> dict[_Name, Quantity]:
    """Two that go by one name cannot be told apart, and are left out."""
    found = with_all_read(rulebook.quantities[e] for e in roots if e in rulebook.quantities)
    times = Counter(map(_name_of, found))
    return {_name_of(each): each for each in found if times[_name_of(each)] == 1}


def _name_of(quantity: Quantity) -> _Name:
    return quantity.section, quantity.name
