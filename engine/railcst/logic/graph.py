"""The graph: it works a quantity out when it is asked for, once, and records what that read.

The recorded reads are all that a trace, the provenance of a figure and the readings relied on are
made from.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, TypeVar

from railcst.common.problems import RulebookError
from railcst.common.unknown import Gap, Unknown
from railcst.common.words import cited
from railcst.logic.source import Text
from railcst.logic.vocabulary import Axis, Kind, Subject, Term, Value

#: A deeper chain is worked out from its far end, so that Python's stack is never exhausted.
_DEEPEST = 50
_MOST_WORK = 500_000

BROKEN = Term("", Kind.BROKEN)

Answer = TypeVar("Answer")


@dataclass(eq=False)
class Expression:
    """A formula, or a part of one. By default it depends on whatever its parts do."""

    text: Text
    term: Term
    parts: tuple["Expression", ...] = ()

    def value(self, graph: "Graph", subject: Subject) -> Value:
        raise NotImplementedError

    def fields(self) -> frozenset[str]:
        """The fields of the subject on which its value depends."""
        return frozenset().union(*[part.fields() for part in self.parts])

    def may_be_unknown(self) -> bool:
        return any(part.may_be_unknown() for part in self.parts)

    def constants(self) -> list[tuple[Value, Text]]:
        """Each value that it can have, with its place, where the rule files alone tell."""
        return []

    def walk(self, *, looking_back: bool = True) -> Iterator["Expression"]:
        """Itself and all its parts; optionally not those that are read of earlier years."""
        yield self
        for part in self.parts:
            if looking_back or not (isinstance(part, Moved) and part.axis.looks_back):
                yield from part.walk(looking_back=looking_back)


class Sentence(NamedTuple):
    """Text of a rule file, with the quantities that stand in its braces."""

    template: str
    names: Mapping[str, "Quantity"]


@dataclass(eq=False)
class Quantity:
    """Anything that has a name: a given figure, a parameter, a definition or a rule."""

    name: Text
    section: str
    term: Term = BROKEN
    formula: Expression = field(default_factory=lambda: Expression(Text.nowhere(""), BROKEN))
    source: str = ""
    #: Under the key that each stands after, such as "reading".
    sentences: dict[str, Sentence] = field(default_factory=dict)
    #: The keys that define it, as they are written.
    written: Mapping[str, Any] = field(default_factory=dict)
    #: These are worked out once all entries have been read.
    fields: frozenset[str] = frozenset()
    may_be_unknown: bool = False
    #: What a value is remembered by. Until it has fields, that is the same for every subject.
    key: Callable[[Subject], object] = type

    def __repr__(self) -> str:
        """Its formula would repeat all that it rests on, once for each way to it."""
        return f"<{self.name}>"

    @property
    def cited(self) -> str:
        return cited(self.name, self.source)

    def reads(self, *, looking_back: bool = True) -> list["Quantity"]:
        parts = self.formula.walk(looking_back=looking_back)
        return list(dict.fromkeys(part.quantity for part in parts if isinstance(part, Name)))


class Node:
    """One quantity as it was worked out for one subject. Only `Graph.read` makes one."""

    __slots__ = ("note", "quantity", "reads", "subject", "value")

    quantity: Quantity
    subject: Subject
    value: Value
    reads: list["Node"]
    #: What its formula had to add: a rule's firing, an average's weights, a figure's name and year.
    note: Any


class _TooDeep(Exception):
    pass


class Graph:
    def __init__(self, fixed: Mapping[Quantity, Value] | None = None) -> None:
        """A quantity in `fixed` has that value, whatever the subject."""
        self._fixed = fixed or {}
        self._nodes: dict[tuple[Quantity, object], Node] = {}
        self._depth = self._limit = 0
        #: Those of the quantity that is being worked out.
        self.reads: list[Node] = []
        self.note: Any = None

    def node(self, quantity: Quantity, subject: Subject) -> Node:
        """The way in, for all but a formula."""
        found = self._nodes.get((quantity, quantity.key(subject)))
        return found or self._from_the_top(partial(self.read, quantity, subject))

    def found(self, quantity: Quantity, subject: Subject) -> Node | None:
        """None if nothing has asked for it."""
        return self._nodes.get((quantity, quantity.key(subject)))

    @property
    def nodes(self) -> Iterable[Node]:
        return self._nodes.values()

    def forget(self, is_outdated: Callable[[Node], bool]) -> None:
        """These nodes, and all that rest on them, will be worked out afresh."""
        outdated: set[Node] = set()
        # A node is stored after all that it read.
        for key, node in list(self._nodes.items()):
            if not outdated.isdisjoint(node.reads) or is_outdated(node):
                outdated.add(node)
                del self._nodes[key]

    def evaluate(self, expression: Expression, subject: Subject) -> Value:
        if isinstance(expression, Name):
            return self.node(expression.quantity, subject).value
        return self._from_the_top(partial(expression.value, self, subject))

    def read(self, quantity: Quantity, subject: Subject) -> Node:
        """The way in for a formula, which records the read."""
        key = quantity, quantity.key(subject)
        node = self._nodes.get(key)
        if node is None:
            # Filled in here, since this is the innermost loop and a call costs more than all else.
            node = Node()
            node.quantity, node.subject = quantity, subject
            if quantity in self._fixed:
                node.value, node.reads, node.note = self._fixed[quantity], [], None
            else:
                reads, note, depth = self.reads, self.note, self._depth
                if depth > _DEEPEST or len(self._nodes) > self._limit:
                    raise self._stop(quantity, subject)
                self.reads, self.note, self._depth = [], None, depth + 1
                node.value = quantity.formula.value(self, subject)
                node.reads, node.note = self.reads, self.note
                self.reads, self.note, self._depth = reads, note, depth
            self._nodes[key] = node
        self.reads.append(node)
        return node

    def _stop(self, quantity: Quantity, subject: Subject) -> Exception:
        if len(self._nodes) <= self._limit:
            return _TooDeep(quantity, subject)
        message = f"One result takes more than {_MOST_WORK:,} calculations under these rules."
        return RulebookError.of(quantity.name.span, message, "Use fewer years or states.")

    def _from_the_top(self, ask: Callable[[], Answer]) -> Answer:
        self._limit = len(self._nodes) + _MOST_WORK
        deeper: list[tuple[Quantity, Subject]] = []
        while True:
            self.reads, self._depth = [], 0
            try:
                if not deeper:
                    return ask()
                self.read(*deeper[-1])
                deeper.pop()
            except _TooDeep as stopped:
                deeper.append((stopped.args[0], stopped.args[1]))


def beneath(nodes: Iterable[Node], into: Callable[[Node], bool] = lambda _: True) -> list[Node]:
    """The nodes and all that they read, each once. Only those that pass `into` are opened."""
    found: dict[Node, None] = {}
    waiting = list(nodes)[::-1]
    while waiting:
        node = waiting.pop()
        if node not in found:
            found[node] = None
            if node.reads and into(node):
                waiting += node.reads[::-1]
    return list(found)


def for_want_of_more_than_zero(nodes: Iterable[Node]) -> Unknown:
    """Nothing can be scaled by zero, so the figures that are zero are as good as missing."""
    zeros = [node for node in beneath(nodes) if isinstance(node.note, Gap) and node.value == 0]
    latest = dict(sorted(node.note for node in zeros))
    return Unknown(tuple(Gap(f"{what} above zero", year) for what, year in latest.items()))


@dataclass(eq=False, kw_only=True)
class Name(Expression):
    quantity: Quantity

    @classmethod
    def of(cls, quantity: Quantity, text: Text | None = None) -> "Name":
        return cls(text or quantity.name, quantity.term, quantity=quantity)

    def value(self, graph: Graph, subject: Subject) -> Value:
        return graph.read(self.quantity, subject).value

    def fields(self) -> frozenset[str]:
        return self.quantity.fields

    def may_be_unknown(self) -> bool:
        return self.quantity.may_be_unknown

    def constants(self) -> list[tuple[Value, Text]]:
        return self.quantity.formula.constants()


@dataclass(eq=False, kw_only=True)
class Literal(Expression):
    constant: Value

    def value(self, graph: Graph, subject: Subject) -> Value:
        return self.constant

    def may_be_unknown(self) -> bool:
        return isinstance(self.constant, Unknown)

    def constants(self) -> list[tuple[Value, Text]]:
        return [] if self.may_be_unknown() else [(self.constant, self.text)]


@dataclass(eq=False, kw_only=True)
class Applied(Expression):
    """A function of the values of all its parts."""

    function: Callable[..., Value]

    def value(self, graph: Graph, subject: Subject) -> Value:
        return self.function(*[part.value(graph, subject) for part in self.parts])


@dataclass(eq=False, kw_only=True)
class Given(Expression):
    """What the caller supplies. `parts` are the quantities that `read` reads in turn."""

    read: Callable[[Graph, Subject], Value]
    depends_on: frozenset[str]

    def value(self, graph: Graph, subject: Subject) -> Value:
        return self.read(graph, subject)

    def fields(self) -> frozenset[str]:
        return super().fields() | self.depends_on

    def may_be_unknown(self) -> bool:
        return self.term.may_be_unknown or super().may_be_unknown()


@dataclass(eq=False, kw_only=True)
class Moved(Expression):
    """Its one part, as it is for another item of an axis."""

    axis: Axis

    @classmethod
    def of(cls, part: Expression, axis: Axis) -> "Moved":
        return cls(part.text, part.term, (part,), axis=axis)

    def at(self, graph: Graph, subject: Subject, item: Value) -> Value:
        return self.parts[0].value(graph, self.axis.move(subject, item))

    def fields(self) -> frozenset[str]:
        return super().fields().difference(self.axis.sets.split()).union(self.axis.needs.split())
