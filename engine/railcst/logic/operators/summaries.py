"""One number from those of a set: their sum, mean, median, extremes, spread or running sum."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import ceil
from typing import Any, ClassVar

from pydantic import Field, create_model

from railcst.common.unknown import Number, Unknown
from railcst.common.words import quoted
from railcst.kernels import order
from railcst.logic.elementwise import Calculation, calculate, common_step, if_known, lift_if_known
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Expression, Graph, Literal, Moved
from railcst.logic.operators.aggregates import HIGHEST, LOWEST, Over, total
from railcst.logic.operators.arithmetic import ADD, HALF, MULTIPLY, SUBTRACT, raised
from railcst.logic.operators.definition import Definition
from railcst.logic.operators.sets import MOST_YEARS
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Kind, Subject, Term, Value

_OVER = "A set of years, states, accidents or indicators."
_MEDIAN = Calculation(
    order.median, order.median_in_each_run, None, lambda *each: common_step(*each) * HALF
)


def _mean(values: list[Value]) -> Value:
    return calculate(MULTIPLY, total(values), Fraction(1, len(values)))


def _standard_deviation(values: list[Value]) -> Value:
    """That of a sample, which takes two values or more."""
    mean = _mean(values)
    squares = total([raised(calculate(SUBTRACT, each, mean), 2) for each in values])
    share = Fraction(1, len(values) - 1) if values[1:] else Unknown()
    return raised(calculate(MULTIPLY, squares, share), HALF)


def _ranked(place: int, values: list[Value]) -> Value:
    exact, floats = partial(order.ranked, place), partial(order.ranked_in_each_run, place)
    return calculate(Calculation(exact, floats, None, common_step), *values)


_SUMMARIES: dict[str, Callable[[list[Value]], Value]] = {
    "sum": total,
    "mean": _mean,
    "median": lambda values: calculate(_MEDIAN, *values),
    "highest": lambda values: calculate(HIGHEST, *values),
    "lowest": lambda values: calculate(LOWEST, *values),
    "standard deviation": _standard_deviation,
}
_OF_YEARS = ("highest", "lowest")


@dataclass(eq=False, kw_only=True)
class Summary(Over):
    word: str
    #: How many of the lowest values are left out, and how many of the highest.
    left_out: tuple[Expression, ...] = ()

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        if not self.left_out:
            return self._of(values)
        both = [each.value(graph, subject) for each in self.left_out]

        def trimmed(counts: tuple[int, int]) -> Value:
            places = range(int(counts[0]), len(values) - int(counts[1]))
            return self._of([_ranked(place, values) for place in places])

        return if_known(lift_if_known(lambda *counts: counts, *both), trimmed)

    def _of(self, values: list[Value]) -> Value:
        return _SUMMARIES[self.word](values) if values or self.word == "sum" else Unknown()

    def may_be_unknown(self) -> bool:
        return bool(self.left_out) or super().may_be_unknown()


class _SummaryOf(Definition):
    WORD: ClassVar[str]

    over: Text | None = Field(None, description=_OVER)
    leaving_out_the_lowest: Text | None = Field(None, description="How many values.")
    leaving_out_the_highest: Text | None = Field(None, description="How many values.")

    def formula(self, read: EntryReader) -> Expression:
        text = self.under(f"{self.WORD} of")
        ends = (self.leaving_out_the_lowest, self.leaving_out_the_highest)
        none = Literal(read.name, Term("", Kind.COUNT), constant=0)
        out = tuple(
            read.whole_number(each, 0, MOST_YEARS) if each else none for each in ends if any(ends)
        )
        if self.over:
            items, each = read.over(text, self.over)
            return Summary(read.name, each.term, (items, each, *out), word=self.WORD, left_out=out)
        years = read.formula(text)
        if years.term.axis is not read.names.calendar.years or self.WORD not in _OF_YEARS:
            message = f'{quoted(read.name)} has no "over".'
            raise BadRule(read.name, message, 'Add a line such as "over: window".')
        return Summary(read.name, Term("", Kind.YEAR), (years, *out), word=self.WORD, left_out=out)


def _form(word: str) -> type[Definition]:
    key: dict[str, Any] = {f"{word} of".replace(" ", "_"): (Text, ...)}
    name, about = f"{word} of".title().replace(" ", ""), f"The {word} of a number over a set."
    form = create_model(name, __base__=_SummaryOf, __doc__=about, **key)
    form.WORD = word
    return form


SUMMARY_FORMS = tuple(map(_form, _SUMMARIES))


class Percentile(Over):
    """Its last part is the share."""

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        def nearest_rank(share: Number) -> Value:
            return _ranked(ceil(share * len(values)) - 1, values) if values else Unknown()

        return if_known(self.parts[-1].value(graph, subject), nearest_rank)


class PercentileOf(Definition):
    """The lowest value that at least some share of the values do not exceed."""

    percentile_of: Text
    over: Text = Field(description=_OVER)
    at: Text = Field(description="The share, such as 90%.")

    def formula(self, read: EntryReader) -> Expression:
        items, each = read.over(self.percentile_of, self.over)
        share = read.within(self.at, Kind.PERCENTAGE, lambda n: 0 < n <= 1, "above 0%, up to 100%")
        return Percentile(read.name, each.term, (items, each, share))


@dataclass(eq=False, kw_only=True)
class RunningSum(Expression):
    """Its node's note has each year, with what was added and the sum after it."""

    each: Moved

    def value(self, graph: Graph, subject: Subject) -> Value:
        years, _, start, floor = self.parts

        def summed(items: tuple[int, ...]) -> Value:
            so_far, least, steps = start.value(graph, subject), floor.value(graph, subject), []
            for year in sorted(items):
                added = self.each.at(graph, subject, year)
                so_far = calculate(HIGHEST, calculate(ADD, so_far, added), least)
                steps.append((year, added, so_far))
            graph.note = steps
            return so_far

        return if_known(years.value(graph, subject), summed)


class RunningSumOf(Definition):
    """A number added up year by year. Whenever the sum falls below a floor, it is raised to it."""

    running_sum_of: Text
    over: Text = Field(description="A set of years or assessments. The earliest is added first.")
    starting_at: Text | None = Field(None, description="By default 0.")
    never_below: Text = Field(description="The floor, such as 0.")

    def formula(self, read: EntryReader) -> Expression:
        items, each = read.over(self.running_sum_of, self.over)
        axis, calendar = each.axis, read.names.calendar
        if axis not in (calendar.years, calendar.earlier_assessments):
            message = f"A running sum goes from year to year, and {axis.several} have no order."
            raise BadRule(self.over, message, "Name a set of years or assessments.")
        zero = Literal(read.name.renamed("0"), each.term, constant=0)
        start = read.number(self.starting_at, each.term.kind) if self.starting_at else zero
        floor = read.number(self.never_below, each.term.kind)
        return RunningSum(read.name, each.term, (items, each, start, floor), each=each)
