"""Sets of years and assessments, and the items of a set that meet a condition."""

from dataclasses import dataclass
from functools import partial

from pydantic import Field

from railcst.common.problems import RulebookError
from railcst.common.words import quoted
from railcst.logic.elementwise import Function, if_known, lift_if_known
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Applied, Expression, Graph, Moved, Name
from railcst.logic.operators.definition import Definition, Selecting
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Axis, Kind, Subject, Term, Value

MOST_YEARS = 60


def _year(text: Text, read: EntryReader) -> Expression:
    span = read.names.calendar.span
    return read.within(text, Kind.YEAR, span.__contains__, f"a year from {span[0]} to {span[-1]}")


def _years(read: EntryReader, axis: Axis, make: Function, *parts: Expression) -> Expression:
    name = read.name

    def made(*values: Value) -> Value:
        if len(years := make(*values)) > MOST_YEARS:
            message = f"{quoted(name)} has more than {MOST_YEARS} years."
            raise RulebookError.of(name.span, message, "Check its first and last year.")
        return tuple(years)

    return Applied(
        name, Term("", Kind.SET, axis=axis), parts, function=partial(lift_if_known, made)
    )


class TheLast(Definition):
    """So many years, up to a year or from the end of other years."""

    the_last: Text = Field(description="How many years.")
    ending_in: Text | None = Field(None, description="The last of them.")
    of: Text | None = Field(None, description="The years that they are the last of.")

    def formula(self, read: EntryReader) -> Expression:
        count, years = read.whole_number(self.the_last, 1, MOST_YEARS), read.names.calendar.years
        key, text = read.one_of(self, "ending in", "of")
        if key != "of":
            return _years(
                read, years, lambda n, last: range(last - n + 1, last + 1), count, _year(text, read)
            )
        others, axis = read.items(text)
        if axis is not years:
            raise BadRule(text, f"{quoted(text)} is not a set of years.", "Name one.")
        return _years(read, years, lambda n, others: sorted(others)[-n:], count, others)


class TheYears(Definition):
    """From one year to another."""

    the_years_from: Text
    to: Text

    def formula(self, read: EntryReader) -> Expression:
        ends = _year(self.the_years_from, read), _year(self.to, read)
        return _years(read, read.names.calendar.years, lambda a, b: range(a, b + 1), *ends)


class PreviousAssessments(Definition):
    """So many assessments before this one, the latest first."""

    the_previous_assessments: Text = Field(description="How many.")

    def formula(self, read: EntryReader) -> Expression:
        calendar = read.names.calendar
        count = read.whole_number(self.the_previous_assessments, 0, MOST_YEARS)
        return _years(
            read,
            calendar.earlier_assessments,
            lambda count, year: range(year - 1, year - 1 - count, -1),
            count,
            Name.of(calendar.year),
        )


@dataclass(eq=False, kw_only=True)
class Selection(Expression):
    where: Moved
    #: Whether the items of which the condition holds are kept, or left out.
    keeps: bool

    def value(self, graph: Graph, subject: Subject) -> Value:
        def selected(items: tuple[Value, ...]) -> Value:
            kept: Value = ()
            for item in items:
                kept = lift_if_known(self._with, kept, item, self.where.at(graph, subject, item))
            return kept

        return if_known(self.parts[0].value(graph, subject), selected)

    def _with(self, kept: Value, item: Value, holds: Value) -> Value:
        return (*kept, item) if holds == self.keeps else kept


class ThoseOf(Selecting):
    """The items of a set that meet a condition, or all but those."""

    those_of: Text
    unless: Text | None = Field(None, description="One clause about the items to leave out.")

    def formula(self, read: EntryReader) -> Expression:
        items, axis = read.items(self.those_of)
        key, _ = read.one_of(self, "where", "where all", "where any", "unless")
        where = read.where(self, axis, key.split()[0])
        assert where
        keeps = key != "unless"
        return Selection(read.name, items.term, (items, where), where=where, keeps=keeps)
