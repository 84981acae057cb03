"""Puts values, and what a rule tested, into messages, with both numbers of every comparison."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from railcst.common.messages import (
    Argument,
    Grouped,
    Listing,
    Message,
    Percent,
    Rounded,
    message,
    plural_message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Number, Unknown
from railcst.common.words import year_spans
from railcst.logic.conditions import AreKnown, Comparison, IsAmong, IsSame, Relation
from railcst.logic.entry_reader import OWN_VALUE
from railcst.logic.graph import Expression, Graph, Literal, Name, Quantity, Sentence
from railcst.logic.operators.aggregates import Quantified
from railcst.logic.operators.arithmetic import DIVIDED_BY, MINUS, PLUS, TIMES, Arithmetic
from railcst.logic.operators.definition import SHOWN_AS, shown_if
from railcst.logic.operators.rounding import RoundedNumber
from railcst.logic.parameters import ParameterValue
from railcst.logic.rules import Finding, Fired, Table, row_fired
from railcst.logic.vocabulary import (
    FAILED,
    NO,
    PASSED,
    UNKNOWN,
    YES,
    Kind,
    Subject,
    Term,
    Value,
    state_of,
)

_SIGNS = {PLUS: "+", MINUS: "-", TIMES: "x", DIVIDED_BY: "/"}
_USUAL_DIGITS, _ALL_DIGITS = 4, 30


def shown(value: Value, term: Term, digits: int = _USUAL_DIGITS) -> Argument:
    """Any value on its own."""
    if isinstance(value, Unknown):
        if value.bounds:
            return message("{least} to {most}", least=value.bounds[0], most=value.bounds[1])
        return message("unknown")
    if isinstance(value, tuple) and term.axis:
        if not value:
            return message("none")
        is_years = isinstance(value[0], int)
        return year_spans(value) if is_years else Listing(tuple(map(term.axis.shown, value)))
    if term.axis:
        return term.axis.shown(value)
    if isinstance(value, bool):
        return _truth(value)
    if isinstance(value, str):
        return rule_text(value)
    if term.kind is Kind.YEAR and value.denominator == 1:
        return int(value)
    if term.kind is Kind.DISTANCE and (digits == _USUAL_DIGITS or value.denominator == 1):
        return Grouped(value)
    return Percent(value, digits) if term.kind is Kind.PERCENTAGE else Rounded(value, digits)


def all_clauses(clauses: Iterable[Message]) -> Message:
    first, *others = dict.fromkeys(clauses) or [message("it always holds")]
    return message("{clauses}", clauses=Listing((first, *others), ";")) if others else first


def in_state(what: str, state: str) -> Message:
    """For example: "step 3 failed"."""
    name = rule_text(what)
    if state in (YES, NO):
        return message("{name}: {value}", name=name, value=_truth(state == YES))
    if state == PASSED:
        return message("{name} passed", name=name)
    if state == FAILED:
        return message("{name} failed", name=name)
    if state == UNKNOWN:
        return message("{name} is unknown", name=name)
    return message("{name} is {value}", name=name, value=rule_text(state))


def _truth(holds: bool) -> Message:
    return message("yes") if holds else message("no")


class _Compared(NamedTuple):
    """Several amounts that stand alike to the same other one are told in one clause."""

    left: Argument
    how: str = ""
    right: Argument = ""
    by: Percent | None = None


class Wording:
    def __init__(self, graph: Graph, subject: Subject) -> None:
        self.graph, self.subject = graph, subject

    def sentence(self, sentence: Sentence, **own: Argument) -> Message:
        named = {name: self._plain(Name.of(each)) for name, each in sentence.names.items()}
        return rule_text(sentence.template, named | own)

    def tests(self, tests: Iterable[tuple[Expression, Value]]) -> list[Message]:
        """For example: "latest observation 101.6 and MWA 29.71 exceed NRV 21.2"."""
        parts = [each for test, value in tests for each in self._test(test, value)]
        clauses: list[Message] = []
        for (how, right, by), alike in groupby(parts, lambda part: part[1:]):
            lefts = tuple(part.left for part in alike)
            if how:
                clauses.append(_clause(Listing(lefts), len(lefts), how, right, by))
            else:
                clauses += [left for left in lefts if isinstance(left, Message)]
        return clauses

    def _value(self, expression: Expression) -> Value:
        return self.graph.evaluate(expression, self.subject)

    def _test(self, test: Expression, value: Value) -> Iterator[_Compared]:
        if isinstance(test, Comparison):
            yield from self._comparison(test)
        elif isinstance(test, AreKnown):
            unknown = [part for part in test.parts if isinstance(self._value(part), Unknown)]
            yield from (_Compared(self.amount(part)) for part in unknown or test.parts)
        elif isinstance(test, IsAmong | IsSame):
            left, right = test.parts
            if isinstance(value, Unknown) or not isinstance(right, Literal) or right.constant:
                yield from self._membership(left, right, value)
            else:
                yield _Compared(self.amount(left))
        elif fired := self._behind(test, value):
            for inner, its_value, _ in fired.tests:
                yield from self._test(inner, its_value)
        else:
            yield _Compared(self._statement(test, value))

    def _behind(self, test: Expression, value: Value) -> Fired | None:
        """A yes-or-no definition with no words of its own is told by what it tested."""
        if not (isinstance(test, Name) and isinstance(test.quantity.formula, Finding)):
            return None
        if not test.quantity.written or shown_if(state_of(value)) in test.quantity.sentences:
            return None
        fired: Fired | None = self.graph.node(test.quantity, self.subject).note
        return fired

    def _membership(self, left: Expression, right: Expression, holds: Value) -> Iterator[_Compared]:
        if isinstance(holds, Unknown):
            yield from (_Compared(self.amount(each)) for each in (left, right))
            return
        item = self.amount(left)
        items = str(right.text) if isinstance(right, Literal) else self.amount(right)
        if holds:
            yield _Compared(message("{item} is among: {items}", item=item, items=items))
        else:
            yield _Compared(message("{item} is not among: {items}", item=item, items=items))

    def _comparison(self, comparison: Comparison) -> Iterator[_Compared]:
        sides = comparison.parts
        first, second = numbers = [self._value(side) for side in sides]
        digits = digits_to_tell_apart(*(n for n in numbers if not isinstance(n, Unknown)))
        left, right = (self.amount(side, digits) for side in sides)
        if isinstance(first, Unknown) or isinstance(second, Unknown):
            pairs = zip((left, right), numbers, strict=True)
            yield from (_Compared(each) for each, number in pairs if isinstance(number, Unknown))
        elif comparison.relation is Relation.EQUALS and first != second:
            is_plain = isinstance(sides[1], Literal) and second == 0
            yield _Compared(left) if is_plain else _Compared(left, "is not", right)
        elif first == second:
            is_plain = comparison.relation is Relation.EQUALS and isinstance(sides[1], Literal)
            yield _Compared(left) if is_plain else _Compared(left, "equals", right)
        elif first > second:
            is_limit = isinstance(sides[1], Arithmetic) and second > 0
            yield _Compared(left, "exceeds", right, _excess(first, second) if is_limit else None)
        else:
            is_within = comparison.relation is Relation.AT_MOST
            yield _Compared(left, "is within" if is_within else "is below", right)

    def amount(self, expression: Expression, digits: int = _USUAL_DIGITS) -> Message:
        value = self._value(expression)
        plain = self._plain(expression, digits)
        if isinstance(expression, Literal):
            return message("{value}", value=plain)
        quantity = self._chosen(expression)
        sentences = quantity.sentences if quantity else {}
        if isinstance(value, Unknown) and not value.bounds:
            if own := sentences.get(shown_if(UNKNOWN)):
                return self.sentence(own)
            return message("{name} is unknown", name=self.label(expression, as_value=False))
        if own := sentences.get(SHOWN_AS):
            return self.sentence(own, **{OWN_VALUE: plain})
        label = self.label(expression, as_value=False)
        if quantity is None or isinstance(quantity.formula, ParameterValue):
            return message("{value} ({name})", value=plain, name=label)
        if not expression.term.is_number:
            return message("{name}: {value}", name=label, value=plain)
        return message("{name} {value}", name=label, value=plain)

    def _plain(self, expression: Expression, digits: int = _USUAL_DIGITS) -> Argument:
        """A number that the rule files give, or have rounded, is shown in full."""
        value, constants = self._value(expression), expression.constants()
        written = next((text for each, text in constants if each == value), None)
        if written and "/" in written:
            return str(written)
        formula = expression.quantity.formula if isinstance(expression, Name) else None
        is_rounded = isinstance(formula, RoundedNumber)
        return shown(value, expression.term, _ALL_DIGITS if written or is_rounded else digits)

    def _chosen(self, expression: Expression) -> Quantity | None:
        """A name, or the name that a table chose for it, unless it has words of its own."""
        if not isinstance(expression, Name):
            return None
        quantity = expression.quantity
        is_table = isinstance(quantity.formula, Table) and quantity.term.is_number
        if not is_table or SHOWN_AS in quantity.sentences:
            return quantity
        row = row_fired(self.graph.node(quantity, self.subject))
        return (row and self._chosen(row.result)) or quantity

    def label(self, expression: Expression, *, as_value: bool = True) -> Argument:
        """Within a calculation, a parameter or a percentage stands as its value: "NRV + 20%"."""
        if isinstance(expression, Arithmetic) and expression.word in _SIGNS:
            left, right = (
                message("({part})", part=self.label(part))
                if isinstance(part, Arithmetic)
                else self.label(part)
                for part in expression.parts
            )
            return message(
                "{left} {sign} {right}", left=left, sign=_SIGNS[expression.word], right=right
            )
        is_plain = expression.constants() or expression.term.kind is Kind.PERCENTAGE
        if as_value and is_plain and not isinstance(self._value(expression), Unknown):
            return self._plain(expression)
        quantity = self._chosen(expression)
        return rule_text(quantity.name if quantity else expression.text)

    def _statement(self, test: Expression, value: Value) -> Message:
        state = state_of(value)
        if isinstance(test, Name):
            if own := test.quantity.sentences.get(shown_if(state)):
                return self.sentence(own)
            if isinstance(test.quantity.formula, Quantified) and state != UNKNOWN:
                return self._quantified(test.quantity.formula)
        return in_state(test.text, state)

    def _quantified(self, formula: Quantified) -> Message:
        """Names the items of which it holds."""
        each, items = formula.each, self._value(formula.parts[0])
        assert each
        values = {
            item: self.graph.evaluate(each.parts[0], each.axis.move(self.subject, item))
            for item in (items if isinstance(items, tuple) else ())
        }
        holding = tuple(
            each.axis.shown(i) for i, value in values.items() if value == formula.wanted
        )
        if formula.wanted is not True:
            verdict = rule_text(formula.wanted)
            if not holding:
                return message("no indicator has the verdict {verdict}", verdict=verdict)
            return message(
                "the verdict is {verdict} for {items}", verdict=verdict, items=Listing(holding)
            )
        items = Listing(holding) if holding else message("no indicator")
        return message("{name}: {value}", name=rule_text(each.text), value=items)


def _excess(value: Number, limit: Number) -> Percent:
    return Percent(Fraction(value - limit) / limit, 2)


def _clause(left: Listing, count: int, how: str, right: Argument, by: Percent | None) -> Message:
    sides: dict[str, Argument] = {"left": left, "right": right}
    if by:
        return plural_message(
            "{left} exceeds {right} by {share}",
            "{left} exceed {right} by {share}",
            count,
            share=by,
            **sides,
        )
    if how == "exceeds":
        return plural_message("{left} exceeds {right}", "{left} exceed {right}", count, **sides)
    if how == "equals":
        return plural_message("{left} equals {right}", "{left} equal {right}", count, **sides)
    if how == "is within":
        return plural_message(
            "{left} is within {right}", "{left} are within {right}", count, **sides
        )
    if how == "is below":
        return plural_message("{left} is below {right}", "{left} are below {right}", count, **sides)
    return plural_message("{left} is not {right}", "{left} are not {right}", count, **sides)
