"""Parameters: the law's numbers and choices, each with the years in which it holds."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any, NamedTuple

from pydantic import WithJsonSchema

from railcst.common.problems import RulebookError
from railcst.common.unknown import Number
from railcst.common.words import cited, quoted
from railcst.logic.entries import Entry, describe_entry, read_entry
from railcst.logic.graph import BROKEN, Expression, Graph
from railcst.logic.source import BadRule, Node, Report, Text, first_text, one_line
from railcst.logic.vocabulary import (
    NO,
    YES,
    Axis,
    Kind,
    Subject,
    Term,
    Value,
    looks_like_a_number,
    read_number,
    read_value,
)

MAY_BE = "may be"

_VALUE = "value"
_SINCE = re.compile(r"from (\d{4})", re.ASCII)
#: A number with a letter in it that looks like a digit, such as "1O%".
_MISTYPED = re.compile(r"(?=.*\d)[\dOolI.,]+ ?%?")
_PERIOD_ADVICE = 'Write "value: ..." for all years, and "from 2027: ..." for a year and all after.'
_KINDS = {
    "a number": Kind.NUMBER,
    "a whole number": Kind.COUNT,
    "a percentage": Kind.PERCENTAGE,
    "a year": Kind.YEAR,
}
_RANGE = re.compile(
    rf"({'|'.join(_KINDS)})(?: ((from|above) ([^ ,]+)(?:,? (to|up to|and below) (\S+))?))?"
)
_MAY_BE_ADVICE = (
    'Write its choices as [a, b], or such as "a whole number from 1 to 30", '
    '"a percentage above 0% and below 100%", "a year" or "a list of states".'
)

#: For each axis whose items a parameter may list: how one of them is read.
ItemReaders = Mapping[Axis, Callable[[Text], Value]]


class ParameterEntry(Entry):
    """The values are read apart. That key is here so that a misspelling of it gets advice."""

    value: Text | None = None
    may_be: Annotated[Any, WithJsonSchema({"description": _MAY_BE_ADVICE})] = None


class Period(NamedTuple):
    #: Zero for a value that holds from the start.
    since: int
    value: Value
    text: Text


@dataclass(frozen=True)
class Parameter:
    name: Text
    source: str
    reading: Text | None
    term: Term
    periods: tuple[Period, ...]

    @property
    def cited(self) -> str:
        return cited(self.name, self.source)

    def in_year(self, year: int) -> Period:
        for period in reversed(self.periods):
            if period.since <= year:
                return period
        message = f"{quoted(self.name)} has no value for {year}."
        raise RulebookError.of(self.name.span, message, _PERIOD_ADVICE)


@dataclass(eq=False, kw_only=True)
class ParameterValue(Expression):
    """A parameter's value. Its one part, the year, is there only if the value changes."""

    parameter: Parameter

    def value(self, graph: Graph, subject: Subject) -> Value:
        year = self.parts[0].value(graph, subject) if self.parts else 0
        graph.note = period = self.parameter.in_year(year)
        return period.value

    def constants(self) -> list[tuple[Value, Text]]:
        return [(period.value, period.text) for period in self.parameter.periods]


class _Allowed(NamedTuple):
    term: Term
    accepts: Callable[[Number], bool] = lambda _: True
    range: str = ""


def read_parameter(name: Text, node: Node, items: ItemReaders, report: Report) -> Parameter:
    """One that does not say what it may be takes its type from its values."""
    where, errors_before = describe_entry(name, node), len(report.errors)
    keys = node if isinstance(node, dict) else {}
    dated = {key: value for key, value in keys.items() if is_period(key)}
    others = {key: value for key, value in keys.items() if key not in dated}
    entry = read_entry(name, others if keys else node, [ParameterEntry], report)
    allowed, is_declared = _Allowed(_inferred(list(dated.values()), items)), False
    if entry and entry.may_be is not None:
        with report.noting(where):
            allowed, is_declared = _declared(entry.may_be, name, items), True
    meaning = one_line((entry and entry.note) or "A parameter.")
    term = replace(allowed.term, name=str(name), meaning=meaning)

    periods = []
    for key, value in dated.items():
        with report.noting(where):
            periods.append(_period(key, value, allowed._replace(term=term), items))
    if not dated and len(report.errors) == errors_before:
        report.error(name, f"{quoted(name)} has no value.", _PERIOD_ADVICE, where)
    if len(periods) < len(dated) or not periods:
        term, periods = term if is_declared else BROKEN, []
    periods.sort(key=lambda period: period.since)
    source, reading = (str(entry.source), entry.reading) if entry else ("", None)
    return Parameter(name, source, reading, term, tuple(periods))


def is_period(key: str) -> bool:
    return key == _VALUE or bool(re.search(r"\d{2}|^from\b", key))


def _period(key: Text, node: Node, allowed: _Allowed, items: ItemReaders) -> Period:
    if not (found := _SINCE.fullmatch(key)) and key != _VALUE:
        raise BadRule(key, f"{quoted(key)} is not a key here.", _PERIOD_ADVICE)
    if node == "":
        raise BadRule(key, f"{quoted(key)} has no value, which leaves a gap.", _PERIOD_ADVICE)
    since, term, at = int(found[1]) if found else 0, allowed.term, first_text(node, key)
    if term.axis:
        listed = [each for each in node if isinstance(each, Text)] if isinstance(node, list) else []
        if not isinstance(node, list) or len(listed) < len(node):
            raise BadRule(at, "This is not a list.", "Write it as [AT, BE].")
        value = tuple(dict.fromkeys(map(items[term.axis], listed)))
        return Period(since, value, at.renamed(", ".join(listed)))
    if not isinstance(node, Text):
        raise BadRule(at, f"{quoted(term.name)} takes one value.", _PERIOD_ADVICE)
    single = read_value(node, term)
    if term.is_number and not allowed.accepts(single):
        message = f"{quoted(term.name)} cannot be {node}."
        raise BadRule(node, message, f"Write a value {allowed.range}.")
    return Period(since, single, node)


def _declared(node: Node, name: Text, items: ItemReaders) -> _Allowed:
    if isinstance(node, list) and node and all(isinstance(each, Text) for each in node):
        choices = tuple(dict.fromkeys(map(str, node)))
        is_truth = set(choices) == {YES, NO}
        return _Allowed(Term("", Kind.YES_NO) if is_truth else Term("", Kind.CHOICE, "", choices))
    for axis in items:
        if node == f"a list of {axis.several}":
            return _Allowed(Term("", Kind.SET, axis=axis))
    if not (isinstance(node, Text) and (found := _RANGE.fullmatch(node))):
        raise BadRule(first_text(node, name), f'"{MAY_BE}" cannot be read.', _MAY_BE_ADVICE)
    term = Term("", _KINDS[found[1]])
    if term.kind is Kind.YEAR and not found[2]:
        return _Allowed(term, lambda year: len(str(year)) == 4, "of four digits")
    least, most = (read_number(node.part(found[n]))[0] if found[n] else None for n in (4, 6))
    excluded = [least if found[3] == "above" else None, most if found[5] == "and below" else None]
    return _Allowed(term, partial(_is_within, least, most, excluded), found[2] or "")


def _is_within(
    least: Number | None, most: Number | None, excluded: list[Number | None], value: Number
) -> bool:
    is_outside = (least is not None and value < least) or (most is not None and value > most)
    return not is_outside and value not in excluded


def _inferred(values: list[Node], items: ItemReaders) -> Term:
    if lists := [each for each in values if isinstance(each, list) and each]:
        first = first_text(lists[0], Text.nowhere(""))
        for axis, read in items.items():
            with suppress(BadRule):
                read(first)
                return Term("", Kind.SET, axis=axis)
    texts = [value for value in values if isinstance(value, Text)]
    if numbers := [
        each for each in texts if looks_like_a_number(each) or _MISTYPED.fullmatch(each)
    ]:
        if any("%" in each for each in numbers):
            return Term("", Kind.PERCENTAGE, typed_by=numbers[0])
        plain = [each for each in numbers if "/" not in each]
        return Term("", Kind.NUMBER if plain else Kind.FRACTION, typed_by=(plain or numbers)[0])
    if {YES, NO} & set(texts):
        return Term("", Kind.YES_NO)
    return Term("", Kind.CHOICE, choices=tuple(dict.fromkeys(map(str, texts))))
