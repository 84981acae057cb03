"""Rules once they have been read and typed."""

from collections.abc import Mapping
from dataclasses import dataclass

from railcst.logic.conditions import Condition, names_in
from railcst.logic.source import Text

#: What the steps, and a table that a step leads to, conclude.
VERDICT = "verdict"


@dataclass(frozen=True, eq=False, kw_only=True)
class Rule:
    name: Text
    source: str
    reading: str = ""

    @property
    def reads(self) -> tuple[str, ...]:
        raise NotImplementedError

    @property
    def concludes(self) -> tuple[str, ...]:
        return (str(self.name),)

    @property
    def cited(self) -> str:
        return f'"{self.name}" ({self.source})' if self.source else f'"{self.name}"'


@dataclass(frozen=True, eq=False, kw_only=True)
class Conditional(Rule):
    condition: Condition

    @property
    def reads(self) -> tuple[str, ...]:
        return names_in(self.condition)


@dataclass(frozen=True, eq=False, kw_only=True)
class Finding(Conditional):
    say: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Measure(Conditional):
    who: str
    #: "must" or "may".
    modal: str
    action: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Precedence(Conditional):
    prefer: str
    over: str


@dataclass(frozen=True)
class Route:
    """Where an outcome of a step leads: to another step or table, or to a verdict."""

    to: Text
    is_verdict: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class Step(Conditional):
    question: str
    routes: Mapping[str, Route]

    @property
    def concludes(self) -> tuple[str, ...]:
        ends = any(route.is_verdict for route in self.routes.values())
        return (str(self.name), VERDICT) if ends else (str(self.name),)

    @property
    def leads_to(self) -> list[Text]:
        return list(dict.fromkeys(r.to for r in self.routes.values() if not r.is_verdict))


@dataclass(frozen=True)
class Row:
    number: int
    text: Text
    #: For each column, the states that the row accepts.
    cells: tuple[frozenset[str], ...]
    result: str
    because: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Table(Rule):
    columns: tuple[str, ...]
    #: The states of each column, which tell a cell that accepts any from one that does not.
    states: tuple[frozenset[str], ...]
    conclusion: str
    rows: tuple[Row, ...]

    @property
    def reads(self) -> tuple[str, ...]:
        return self.columns

    @property
    def concludes(self) -> tuple[str, ...]:
        return (self.conclusion,)

    def tested(self, row: Row) -> dict[str, frozenset[str]]:
        """The row's cells, without those that accept anything."""
        cells = zip(self.columns, row.cells, self.states, strict=True)
        return {column: cell for column, cell, states in cells if cell != states}
