"""One value from those of several years, states, accidents or indicators."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import lcm
from typing import Any, ClassVar

from pydantic import Field, create_model

from railcst.common.unknown import Unknown, gaps_in
from railcst.common.words import quoted
from railcst.kernels import order
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Expression, Graph, Moved
from railcst.logic.many import Calculation, calculate, if_known, lift
from railcst.logic.operators.arithmetic import ADD, MULTIPLY
from railcst.logic.operators.definition import Definition, Selecting
from railcst.logic.operators.elsewhere import elsewhere
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Kind, Subject, Term, Value

HIGHEST = Calculation(lambda *each: max(each), order.highest_in_each_run, None, lcm)
LOWEST = Calculation(lambda *each: min(each), order.lowest_in_each_run, None, lcm)
_MEDIAN = Calculation(order.median, order.median_in_each_run, None, lambda *each: 2 * lcm(*each))


@dataclass(eq=False, kw_only=True)
class Over(Expression):
    """Its first part is a set. `each` is None where the items themselves are meant."""

    each: Moved | None

    def value(self, graph: Graph, subject: Subject) -> Value:
        def gathered(items: tuple[Value, ...]) -> Value:
            values = [self.each.at(graph, subject, item) for item in items] if self.each else items
            return self.of(list(values), graph, subject)

        return if_known(self.parts[0].value(graph, subject), gathered)

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        raise NotImplementedError


def total(values: list[Value]) -> Value:
    return reduce(lambda a, b: calculate(ADD, a, b), values) if values else 0


_STATISTICS: dict[str, Callable[[list[Value]], Value]] = {
    "sum": total,
    "mean": lambda values: calculate(MULTIPLY, total(values), Fraction(1, len(values))),
    "median": lambda values: calculate(_MEDIAN, *values),
    "highest": lambda values: calculate(HIGHEST, *values),
    "lowest": lambda values: calculate(LOWEST, *values),
}


@dataclass(eq=False, kw_only=True)
class Statistic(Over):
    word: str

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        return _STATISTICS[self.word](values) if values or self.word == "sum" else Unknown()


class _StatisticOf(Definition):
    WORD: ClassVar[str]

    over: Text | None = Field(None, description="A set of years, states, accidents or indicators.")

    def formula(self, read: EntryReader) -> Expression:
        text = self.under(f"{self.WORD} of")
        if self.over:
            number, (items, axis) = read.number(text), read.items(self.over)
            each = Moved.of(number, axis)
            return Statistic(read.name, number.term, (items, each), each=each, word=self.WORD)
        years = read.formula(text)
        if years.term.axis is not read.names.calendar.years or self.WORD not in _OF_YEARS:
            message = f'{quoted(read.name)} has no "over".'
            raise BadRule(read.name, message, 'Add a line such as "over: window".')
        return Statistic(read.name, Term("", Kind.YEAR), (years,), each=None, word=self.WORD)


_OF_YEARS = ("highest", "lowest")


def _form(word: str) -> type[Definition]:
    key: dict[str, Any] = {f"{word}_of": (Text, ...)}
    about = f"The {word} of a number over a set."
    form = create_model(f"{word.title()}Of", __base__=_StatisticOf, __doc__=about, **key)
    form.WORD = word
    return form


STATISTIC_FORMS = tuple(map(_form, _STATISTICS))


class Count(Over):
    """Partly known, it carries the least and the most that it can be."""

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        return reduce(lambda a, b: lift(_counted, a, b), values, 0) if self.each else len(values)


def _counted(count: Value, holds: Value) -> Value:
    least, most = (isinstance(count, Unknown) and count.bounds) or (count, count)
    least, most = least + (holds is True), most + (holds is not False)
    return least if least == most else Unknown(gaps_in((count, holds)), (least, most))


class CountOf(Selecting):
    """How many items a set has, or how many of them meet a condition."""

    count_of: Text

    def formula(self, read: EntryReader) -> Expression:
        items, axis = read.items(self.count_of)
        where = read.where(self, axis)
        parts = (items, where) if where else (items,)
        return Count(read.name, Term("", Kind.COUNT), parts, each=where)


@dataclass(eq=False, kw_only=True)
class Quantified(Over):
    """Whether a name has some value for at least one item, or for each. Of no items, it has not."""

    wanted: Value
    is_of_each: bool

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        return lift(self._holds, *values)

    def _holds(self, *values: Value) -> Value:
        known = [value == self.wanted for value in values if not isinstance(value, Unknown)]
        if (not self.is_of_each) in known or not values:
            return any(known) and not self.is_of_each
        return self.is_of_each if len(known) == len(values) else Unknown(gaps_in(values))


class WorkOut(Definition):
    """A quantity on the figures of several states, added up year by year."""

    work_out: Text
    on_the_summed_figures_of: Text = Field(description="A set of states.")

    def formula(self, read: EntryReader) -> Expression:
        text = self.on_the_summed_figures_of
        value, (items, axis) = read.formula(self.work_out), read.items(text)
        if not axis.summed:
            message = f"The figures of {axis.several} cannot be summed like this."
            raise BadRule(text, message, 'Write "sum of" and "over".')
        return elsewhere(read.name, value, items, axis.summed)
