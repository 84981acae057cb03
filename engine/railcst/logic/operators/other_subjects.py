"""A value in another year, of another state or accident, or with something left out."""

from dataclasses import dataclass
from functools import partial

from railcst.common.unknown import Unknown, gaps_in
from railcst.common.words import quoted
from railcst.logic.elementwise import if_known, lift, lift_if_known
from railcst.logic.graph import BROKEN, Applied, Expression, Graph, Moved
from railcst.logic.names import Calendar
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Axis, Kind, Subject, Term, Value


@dataclass(eq=False, kw_only=True)
class ForAnother(Expression):
    moved: Moved

    def value(self, graph: Graph, subject: Subject) -> Value:
        item = self.parts[1].value(graph, subject)
        return if_known(item, lambda each: self.moved.at(graph, subject, each))


@dataclass(eq=False, kw_only=True)
class Without(Expression):
    """A figure without some items. All are picked first, so that none is picked from the rest."""

    moved: Moved

    def value(self, graph: Graph, subject: Subject) -> Value:
        items = lift(all_of, *[part.value(graph, subject) for part in self.parts[1:]])
        return items if isinstance(items, Unknown) else self.moved.at(graph, subject, items)


def all_of(*values: Value) -> Value:
    """The set of some items and sets."""
    if any(isinstance(each, Unknown) for each in values):
        return Unknown(gaps_in(values))
    sets = (each if isinstance(each, tuple) else (each,) for each in values)
    return tuple(dict.fromkeys(item for each in sets for item in each))


def _remainder(items: Value, others: Value) -> Value:
    """A set without an item, or without those of another set."""
    others = others if isinstance(others, tuple) else (others,)
    return tuple(item for item in items if item not in others)


def axis_of(term: Term, calendar: Calendar) -> Axis | None:
    """What a single item is. A year is both a number and an item."""
    if term.kind in (Kind.YEAR, Kind.NUMBER):
        return calendar.years
    return term.axis if term.kind is Kind.ITEM else None


def check_year(year: Expression, calendar: Calendar) -> None:
    for value, at in year.constants():
        if value not in calendar.span:
            fix = 'Write a year with four digits, and an indicator as "indicator 2".'
            raise BadRule(at, f"{at} is not a year.", fix)


def for_another(text: Text, value: Expression, item: Expression, axis: Axis | None) -> Expression:
    if Kind.BROKEN in (value.term.kind, item.term.kind):
        return Expression(text, BROKEN, (value, item))
    if axis is None:
        message = (
            f"{quoted(item.text)} is {item.term.described}, not one year, state or other item."
        )
        fix = 'For several, write a definition with "sum of", "highest of" or the like, and "over".'
        raise BadRule(item.text, message, fix)
    moved = Moved.of(value, axis)
    return ForAnother(text, value.term, (moved, item), moved=moved)


def without(text: Text, value: Expression, item: Expression, calendar: Calendar) -> Expression:
    if Kind.BROKEN in (value.term.kind, item.term.kind):
        return Expression(text, BROKEN, (value, item))
    axis = axis_of(item.term, calendar) or item.term.axis
    if axis is calendar.years and item.term.kind is not Kind.SET:
        check_year(item, calendar)
    if value.term.kind is Kind.SET and value.term.axis is axis:
        return Applied(text, value.term, (value, item), function=partial(lift_if_known, _remainder))
    if not (axis and axis.without) or value.term.kind is Kind.SET:
        message = (
            f"{item.term.described.capitalize()} cannot be left out of {value.term.described}."
        )
        raise BadRule(item.text, message, "Leave years out of years, or accidents out of a figure.")
    if isinstance(value, Without):
        return Without(text, value.term, (*value.parts, item), moved=value.moved)
    moved = Moved.of(value, axis.without)
    return Without(text, value.term, (moved, item), moved=moved)
