"""Reads the parts of one entry: its formulas, conditions, table and sentences."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from railcst.common.messages import PLACEHOLDER
from railcst.common.numbers import show
from railcst.common.problems import RulebookError
from railcst.common.unknown import Number
from railcst.common.words import listed, quoted, suggest
from railcst.logic.compiler import Match, Productions, TooManyCases, cases_of
from railcst.logic.conditions import TRUTH, Combination, Condition, clauses
from railcst.logic.engine import MOST_FIELDS
from railcst.logic.entries import Keys
from railcst.logic.formulas import read_formula
from railcst.logic.graph import Expression, Graph, Literal, Moved, Name, Quantity, Sentence
from railcst.logic.names import Names
from railcst.logic.parser import parse_clause
from railcst.logic.rules import Conditional, Finding, Row, Table
from railcst.logic.source import BadRule, Node, Report, Text, check_choice, first_text, one_line
from railcst.logic.suspect_clauses import suspect_clauses, wrong_years
from railcst.logic.table_reader import read_heading, read_row, table_lines
from railcst.logic.vocabulary import Axis, Kind, Subject, Term, Value, are_alike

MOST_CLAUSES = 24
DEEPEST_GROUP = 5
#: In "shown as", this stands for the entry's own value.
OWN_VALUE = "value"

Part = TypeVar("Part")
AnyRule = TypeVar("AnyRule", bound=Conditional)

_ALWAYS: Condition = Combination("all", ())


class Unreadable(Exception):
    """The entry has problems, which are already in the report."""


@dataclass(eq=False, kw_only=True)
class InRange(Expression):
    """An argument with which a kernel makes sense only in some range."""

    accepts: Callable[[Number], bool]
    range: str

    def value(self, graph: Graph, subject: Subject) -> Value:
        value = self.parts[0].value(graph, subject)
        if isinstance(value, Number) and not self.accepts(value):
            message = f"{quoted(self.text)} comes to {show(value)}, which cannot be used here."
            raise RulebookError.of(self.text.span, message, f"It must be {self.range}.")
        return value


class EntryReader:
    def __init__(self, quantity: Quantity, names: Names, report: Report) -> None:
        self.quantity, self.name, self.names, self.report = quantity, quantity.name, names, report

    def attempt(self, read: Callable[[], Part], patch: Part) -> Part:
        """A faulty part is patched over, so that checking can go on."""
        with self.report.noting(self.quantity.cited), suppress(Unreadable):
            return read()
        return patch

    def each(self, read: Callable[[Any], Part], items: Iterable[Any]) -> list[Part]:
        """Reads every item, so that one problem does not hide the next."""
        attempts: list[Part | None] = [self.attempt(partial(read, item), None) for item in items]
        parts = [part for part in attempts if part is not None]
        if len(parts) < len(attempts):
            raise Unreadable
        return parts

    def one_of(self, entry: Keys, *keys: str) -> tuple[str, Any]:
        used = [(key, value) for key in keys if (value := entry.under(key)) is not None]
        if len(used) != 1:
            options = listed(map(quoted, keys), "or")
            message = f"{quoted(self.name)} has {'more than one' if used else 'none'} of {options}."
            raise BadRule(self.name, message, "Write exactly one of them.")
        return used[0]

    def sentence(self, key: str, text: Text | None) -> None:
        if text:
            names: dict[str, Quantity] = {}
            for name in PLACEHOLDER.findall(text):
                if name != OWN_VALUE or name in self.names:
                    found = self.attempt(partial(self.names.quantity, text.part(name)), None)
                    names |= {name: found} if found else {}
            self.quantity.sentences[key] = Sentence(one_line(text), names)

    def formula(self, text: Text) -> Expression:
        formula = read_formula(text, self.names)
        if formula.term.kind is Kind.BROKEN and not isinstance(formula, Literal):
            raise Unreadable
        return formula

    def number(self, text: Text, like: Kind | None = None) -> Expression:
        formula = self.formula(text)
        wanted = Term("", like or Kind.NUMBER)
        if not formula.term.is_number or (like and not are_alike(formula.term, wanted)):
            message = (
                f"{quoted(text)} is {formula.term.described}, and {wanted.described} is needed."
            )
            percentage = "Write it with the % sign." if like is Kind.PERCENTAGE else ""
            raise BadRule(text, message, percentage or f"Write {wanted.described}, or name one.")
        return formula

    def within(
        self, text: Text, like: Kind | None, accepts: Callable[[Number], bool], range: str
    ) -> Expression:
        number = self.number(text, like)
        for value, written in number.constants():
            if not accepts(value):
                message = f"{quoted(text)} cannot be {written} in {quoted(self.name)}."
                raise BadRule(written, message, f"It must be {range}.")
        return InRange(text, number.term, (number,), accepts=accepts, range=range)

    def whole_number(self, text: Text, least: int, most: int) -> Expression:
        def accepts(count: Number) -> bool:
            return count.denominator == 1 and least <= count <= most

        return self.within(text, Kind.COUNT, accepts, f"a whole number from {least} to {most}")

    def items(self, text: Text) -> tuple[Expression, Axis]:
        formula = self.formula(text)
        if formula.term.kind is not Kind.SET or not formula.term.axis:
            message = f"{quoted(text)} is {formula.term.described}, and a set is needed."
            raise BadRule(text, message, "Name a set of years, states, indicators or accidents.")
        return formula, formula.term.axis

    def over(self, number: Text, items: Text) -> tuple[Expression, Moved]:
        """A set, and a number that is read for each of its items."""
        each, (whole, axis) = self.number(number), self.items(items)
        return whole, Moved.of(each, axis)

    def choice(self, text: Text, *choices: str) -> Expression:
        """One of the choices, or a name that stands for one."""
        if text in choices:
            return Literal(text, Term("", Kind.CHOICE, choices=choices), constant=str(text))
        if text not in self.names:
            check_choice(text, choices, "a choice here")
        formula = self.formula(text)
        for other in formula.term.choices or (formula.term.described,):
            if other not in choices:
                at = next((at for value, at in formula.constants() if value == other), text)
                message = f"{quoted(text)} can be {quoted(other)}, which is not a choice here."
                raise BadRule(at, message, suggest(other, choices))
        return formula

    def condition(self, entry: Keys, key: str) -> Condition:
        return self.attempt(partial(self._condition, entry, key), _ALWAYS)

    def where(self, entry: Keys, axis: Axis, key: str = "where") -> Moved | None:
        """A condition on each item of a set. It is a rule without a name of its own."""
        if all(entry.under(each) is None for each in (key, f"{key} all", f"{key} any")):
            return None
        condition = self._condition(entry, key)
        text = self.name.part(next(clauses(condition)).text)
        if axis is self.names.calendar.years:
            tests = (clause.test for clause in clauses(condition))
            self.report.warnings += wrong_years(tests, self.quantity.cited, self.names.calendar)
        rule = Quantity(self.name, "", TRUTH, self.rule(Finding, condition), self.quantity.source)
        return Moved.of(Name.of(rule, first_text(entry.under(key) or [], text)), axis)

    def rule(self, kind: type[AnyRule], condition: Condition, **own: Any) -> AnyRule:
        by_key: dict[str, Expression] = {}
        for clause in clauses(condition):
            by_key.setdefault(clause.key, clause.test)
        tests, term = tuple(by_key.values()), TRUTH if kind is Finding else self.quantity.term
        own["productions"] = self._productions(tests, lambda: cases_of(condition))
        rule = kind(self.name, term, tests, tests=tests, condition=condition, **own)
        self.report.warnings += suspect_clauses(rule, self.quantity.cited, self.names.calendar)
        return rule

    def table(self, text: Text, result: Term, read_result: Callable[[Text], Expression]) -> Table:
        columns = tuple(self.each(self._column, read_heading(text)[0]))
        heading, *lines = table_lines(text)

        def row(numbered: tuple[int, Text]) -> Row:
            return read_row(*numbered, heading, columns, read_result)

        rows: list[Row] = self.attempt(partial(self.each, row, enumerate(lines, 1)), [])
        productions = self._productions(columns, lambda: {e.number: [e.cells] for e in rows})
        parts = (*columns, *(each.result for each in rows))
        return Table(
            self.name, result, parts, tests=columns, productions=productions, rows=tuple(rows)
        )

    def _column(self, text: Text) -> Expression:
        column = read_formula(text, self.names)
        if column.term.kind not in (Kind.YES_NO, Kind.CHOICE, Kind.BROKEN):
            what = "a number" if column.term.is_number else column.term.described
            fix = "Compare it in an entry of its own, and use that entry's name as the column."
            raise BadRule(text, f"{quoted(text)} is {what}, which a table cannot sort.", fix)
        return column

    def _productions(
        self, tests: Sequence[Expression], cases: Callable[[], Mapping[str | int, Sequence[Match]]]
    ) -> Productions:
        with suppress(TooManyCases):
            if len(tests) <= MOST_FIELDS:
                return Productions({str(test.text): test.term.states for test in tests}, cases())
        message = "This entry combines too many cases for the engine to run it safely."
        fix = "Move a few of its clauses into an entry of their own, and name that entry here."
        raise BadRule(self.name, message, fix)

    def _condition(self, entry: Keys, key: str) -> Condition:
        used, node = self.one_of(entry, key, f"{key} all", f"{key} any")
        name = self.name
        condition = self._part(node if used == key else {name.renamed(used[-3:]): node}, name, 0)
        if len(list(clauses(condition))) > MOST_CLAUSES:
            message = f"This has more than {MOST_CLAUSES} clauses, the engine's safe limit."
            raise BadRule(name, message, "Move some into an entry of their own, and name it here.")
        return condition

    def _part(self, node: Node, at: Text, depth: int) -> Condition:
        if isinstance(node, Text):
            return parse_clause(node, self.names)
        at = first_text(node, at)
        parts = node[at] if isinstance(node, dict) and len(node) == 1 else None
        if at not in ("all", "any") or not isinstance(parts, list) or not parts:
            fix = 'Write clauses, or "all:" or "any:" with a list below. A clause holds no colon.'
            raise BadRule(at, "This is not a list of clauses.", fix)
        if depth > DEEPEST_GROUP:
            message = f"These lists are nested more than {DEEPEST_GROUP} deep."
            raise BadRule(at, message, "Move the inner ones into an entry of their own.")
        return Combination(str(at), tuple(self.each(lambda p: self._part(p, at, depth + 1), parts)))
