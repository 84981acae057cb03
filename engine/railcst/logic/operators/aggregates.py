"""What goes over a set of years, states, accidents or indicators: to count, or to sum."""

from dataclasses import dataclass
from functools import cached_property, reduce

from pydantic import Field

from railcst.common.unknown import Unknown, gaps_in
from railcst.kernels import order
from railcst.logic.elementwise import Calculation, calculate, common_step, if_known, lift
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Expression, Graph, Moved
from railcst.logic.operators.arithmetic import ADD
from railcst.logic.operators.definition import Definition, Selecting
from railcst.logic.operators.other_subjects import for_another
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Kind, Subject, Term, Value

HIGHEST = Calculation(lambda *each: max(each), order.highest_in_each_run, None, common_step)
LOWEST = Calculation(lambda *each: min(each), order.lowest_in_each_run, None, common_step)


class Over(Expression):
    """Its first part is a set. Its second, if any, is what is read of each item."""

    @cached_property
    def each(self) -> Moved | None:
        """None where the items themselves are meant."""
        return next((part for part in self.parts if isinstance(part, Moved)), None)

    def value(self, graph: Graph, subject: Subject) -> Value:
        def gathered(items: tuple[Value, ...]) -> Value:
            values = [self.each.at(graph, subject, item) for item in items] if self.each else items
            return self.of(list(values), graph, subject)

        return if_known(self.parts[0].value(graph, subject), gathered)

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        raise NotImplementedError


def total(values: list[Value]) -> Value:
    return reduce(lambda a, b: calculate(ADD, a, b), values) if values else 0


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
        return Count(read.name, Term("", Kind.COUNT), (items, where) if where else (items,))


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
        return for_another(read.name, value, items, axis.summed)
