"""Rules: formulas whose value is what fires in durable-rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from railcst.common.problems import RulebookError
from railcst.common.unknown import Unknown, gaps_in
from railcst.common.words import quoted
from railcst.logic.compiler import Firing, Productions, States
from railcst.logic.conditions import Condition, clauses
from railcst.logic.elementwise import PerRun, branch, lift
from railcst.logic.engine import fault
from railcst.logic.graph import Expression, Graph, Node, Quantity, beneath
from railcst.logic.source import Text
from railcst.logic.vocabulary import (
    FAILED,
    NO,
    NOT_REACHED,
    PASSED,
    UNKNOWN,
    YES,
    Subject,
    Value,
    state_of,
)

#: What the steps, and a table that a step leads to, conclude.
VERDICT = "verdict"
#: The types of a value that is its own state.
_PLAIN = (bool, str)


@dataclass(slots=True)
class Fired:
    """The note on a rule's node."""

    outcome: str | int
    #: Each test that the engine looked at, with its value and the nodes that it read.
    tests: list[tuple[Expression, Value, list[Node]]]


@dataclass(eq=False, kw_only=True)
class Rule(Expression):
    tests: tuple[Expression, ...]
    productions: Productions
    #: Where there is one, the rule applies only if this holds.
    reached: Quantity | None = None

    def value(self, graph: Graph, subject: Subject) -> Value:
        """Works the tests out one by one, and no more of them than the engine needs to fire."""
        if self.reached and (applies := graph.read(self.reached, subject).value) is not True:
            if not isinstance(applies, PerRun):
                return NOT_REACHED
            start = lift(lambda each: () if each is True else NOT_REACHED, applies)
            return self._in_each_run(graph, subject, start, 0)
        productions, all_reads = self.productions, graph.reads
        states: States = ()
        tests = []
        reads: list[Node]
        firing = productions[states]
        for test in self.tests:
            if firing:
                break
            graph.reads = reads = []
            value = state = test.value(graph, subject)
            if type(value) not in _PLAIN:
                if isinstance(value, PerRun):
                    return self._in_each_run(graph, subject, states, len(states))
                state = state_of(value)
            tests.append((test, value, reads))
            states += (state,)
            firing = productions[states]
        if not firing:
            raise self._undecided(states)
        outcome, tested = firing
        if len(tested) < len(tests):
            tests = [tests[at] for at in tested]
        for _, _, reads in tests:
            all_reads += reads
        graph.reads, graph.note = all_reads, Fired(outcome, tests)
        value = self.result(graph, subject, outcome)
        return _with_gaps(value, all_reads) if type(value) is Unknown else value

    def result(self, graph: Graph, subject: Subject, outcome: str | int) -> Value:
        raise NotImplementedError

    def _in_each_run(self, graph: Graph, subject: Subject, progress: Value, start: int) -> Value:
        """A run's progress is its states so far, until they give way to what fired on them."""
        productions = self.productions

        def advanced(progress: Value, at: int, value: Value) -> Value:
            if type(progress) is not tuple:
                return progress
            state = value if type(value) in _PLAIN else state_of(value)
            states = (*progress, state) if at >= 0 else progress
            return productions[states] or states

        progress = lift(advanced, progress, -1, None)
        for at in range(start, len(self.tests)):
            if lift(lambda each: type(each) is tuple, progress) is False:
                break
            progress = lift(advanced, progress, at, self.tests[at].value(graph, subject))

        def outcome(progress: Value) -> Value:
            return (progress.outcome,) if isinstance(progress, Firing) else progress == NOT_REACHED

        def result(outcome: Value) -> Value:
            if isinstance(outcome, tuple):
                return self.result(graph, subject, outcome[0])
            return NOT_REACHED if outcome else Unknown()

        return branch(lift(outcome, progress), result)

    def _undecided(self, values: Sequence[Value]) -> Exception:
        return fault("no rule fired where one must")


def _with_gaps(value: Unknown, reads: list[Node]) -> Unknown:
    """The missing figures: those behind what it read, or else behind the steps under that."""
    gaps = gaps_in([value, *(node.value for node in reads)])
    if not gaps:
        steps = (node for node in beneath(reads) if isinstance(node.quantity.formula, Step))
        gaps = gaps_in(node.value for node in steps)
    return Unknown(gaps, value.bounds)


@dataclass(eq=False, kw_only=True)
class Conditional(Rule):
    condition: Condition

    def result(self, graph: Graph, subject: Subject, outcome: str | int) -> Value:
        return Unknown() if outcome == UNKNOWN else outcome == YES

    def may_be_unknown(self) -> bool:
        doubtful = (clause.test for clause in clauses(self.condition) if clause.states[UNKNOWN])
        return any(test.may_be_unknown() for test in doubtful)


class Finding(Conditional):
    """A named yes or no."""


class Reached(Conditional):
    """Whether the steps lead to a step or table. Unknown where an unknown step cut them short."""


@dataclass(eq=False, kw_only=True)
class MeasureRule(Conditional):
    who: str
    #: "must" or "may".
    modal: str


@dataclass(eq=False, kw_only=True)
class Precedence(Conditional):
    prefer: str
    over: str


class Route(NamedTuple):
    """Where an outcome of a step leads: to another step or table, or to a verdict."""

    to: Text
    is_verdict: bool


@dataclass(eq=False, kw_only=True)
class Step(Conditional):
    routes: Mapping[str, Route]

    def result(self, graph: Graph, subject: Subject, outcome: str | int) -> Value:
        return PASSED if outcome == YES else FAILED if outcome == NO else Unknown()

    def may_be_unknown(self) -> bool:
        return True


@dataclass(frozen=True, eq=False)
class Row:
    number: int
    text: Text
    #: For each column that matters to the row, the states that it accepts.
    cells: Mapping[str, frozenset[str]]
    result: Expression
    because: str


@dataclass(eq=False, kw_only=True)
class Table(Rule):
    rows: tuple[Row, ...] = ()

    def result(self, graph: Graph, subject: Subject, outcome: str | int) -> Value:
        return self.rows[int(outcome) - 1].result.value(graph, subject)

    def may_be_unknown(self) -> bool:
        return any(row.result.may_be_unknown() for row in self.rows)

    def _undecided(self, values: Sequence[Value]) -> Exception:
        """The checks demand no row for the unknown value of what is normally known."""
        states = [state_of(value) for value in values]
        case = {str(test.text): state for test, state in zip(self.tests, states, strict=True)}
        if any(all(case[name] in cell for name, cell in row.cells.items()) for row in self.rows):
            return super()._undecided(values)
        said = ", ".join(f"{name} is {state}" for name, state in case.items())
        message = f"No row of {quoted(self.text)} fits when {said}."
        return RulebookError.of(self.text.span, message, f"Add a row: {' | '.join(states)} | ...")


def row_fired(node: Node) -> Row | None:
    """None unless it is the node of a table that was reached."""
    table, fired = node.quantity.formula, node.note
    is_fired = isinstance(fired, Fired)
    return table.rows[fired.outcome - 1] if isinstance(table, Table) and is_fired else None


@dataclass(eq=False, kw_only=True)
class EndOfThePath(Expression):
    """The verdict at which the steps end. Its parts are the steps and their tables."""

    #: For each part, the verdict of each outcome that ends there; None for a table.
    verdicts: Sequence[Mapping[str, str] | None]
    #: Where not even the first step is reached.
    otherwise: str

    def value(self, graph: Graph, subject: Subject) -> Value:
        return lift(self._verdict, *[part.value(graph, subject) for part in self.parts])

    def _verdict(self, *outcomes: Value) -> str:
        for verdicts, outcome in zip(self.verdicts, outcomes, strict=True):
            state = UNKNOWN if type(outcome) is Unknown else outcome
            if state != NOT_REACHED and (verdicts is None or state in verdicts):
                return state if verdicts is None else verdicts[state]
        return self.otherwise

    def may_be_unknown(self) -> bool:
        return False
