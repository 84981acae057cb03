"""One of several values, or one item of a set."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial, reduce
from typing import NamedTuple

from pydantic import Field

from railcst.common.problems import RulebookError
from railcst.common.unknown import Gap, Unknown
from railcst.common.words import quoted
from railcst.logic.conditions import Relation, compared
from railcst.logic.elementwise import Calculation, branch, calculate, if_known, is_known, lift
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Applied, Expression, Graph, Moved
from railcst.logic.operators.aggregates import HIGHEST, LOWEST
from railcst.logic.operators.definition import Definition, Selecting
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Kind, Subject, Term, Value, are_alike, common_term

_LATER, _EARLIER = "the later", "the earlier"
_TIE_ADVICE = f'Add "of two equal: {_LATER}" or "of two equal: {_EARLIER}".'


def _alike(texts: list[Text], read: EntryReader) -> tuple[Term, tuple[Expression, ...]]:
    parts = tuple(read.each(read.formula, texts))
    if len(parts) < 2:
        raise BadRule(read.name, "This needs two values or more.", "Write them as [a, b].")
    term = common_term(part.term for part in parts)
    for part in parts:
        if not are_alike(term, part.term) or part.term.choices != term.choices:
            message = f"{quoted(part.text)} is {part.term.described}, unlike the others."
            raise BadRule(part.text, message, f"Each must be {term.described}.")
    return term, parts


class FirstKnown(Expression):
    def value(self, graph: Graph, subject: Subject, start: int = 0) -> Value:
        value = self.parts[start].value(graph, subject)
        if start + 1 == len(self.parts):
            return value
        return branch(
            is_known(value), lambda known: value if known else self.value(graph, subject, start + 1)
        )

    def may_be_unknown(self) -> bool:
        return all(part.may_be_unknown() for part in self.parts)


class FirstKnownOf(Definition):
    """The first of some values that is known."""

    first_known_of: list[Text] = Field(max_length=12)

    def formula(self, read: EntryReader) -> Expression:
        return FirstKnown(read.name, *_alike(self.first_known_of, read))


def _extreme(texts: list[Text], read: EntryReader, calculation: Calculation) -> Expression:
    read.each(read.number, texts)
    return Applied(read.name, *_alike(texts, read), function=partial(calculate, calculation))


class LowerOf(Definition):
    """The lowest of some numbers."""

    lower_of: list[Text]

    def formula(self, read: EntryReader) -> Expression:
        return _extreme(self.lower_of, read, LOWEST)


class HigherOf(Definition):
    """The highest of some numbers."""

    higher_of: list[Text]

    def formula(self, read: EntryReader) -> Expression:
        return _extreme(self.higher_of, read, HIGHEST)


@dataclass(eq=False, kw_only=True)
class TheOne(Expression):
    years: Expression | None
    where: Moved | None
    rank: Moved
    extreme: Calculation
    of_two_equal: Expression | None

    def value(self, graph: Graph, subject: Subject) -> Value:
        items = self.parts[0].value(graph, subject)
        years = self.years.value(graph, subject) if self.years else None
        return if_known(
            items,
            lambda items: if_known(years, lambda years: self._of(items, years, graph, subject)),
        )

    def may_be_unknown(self) -> bool:
        return True

    def _of(self, items: Value, years: Value, graph: Graph, subject: Subject) -> Value:
        candidates: list[_Candidate] = []
        for item in items if years is None else [each for each in items if each.year in years]:
            counts = self.where.at(graph, subject, item) if self.where else True
            if counts is False:
                continue
            rank = self.rank.at(graph, subject, item)
            if isinstance(counts, Unknown) or (counts is True and isinstance(rank, Unknown)):
                return counts if isinstance(counts, Unknown) else rank
            candidates.append(_Candidate(item, counts, rank))
        best, last = _first_and_last_of_the_best(self.extreme, *candidates)
        # The rule for a tie is read only where there is one for the first place.
        if best != last:
            first = best
            best = branch(self._takes_the_later(graph, subject), lambda it: last if it else first)
        lacking = self.term.axis.lacking if self.term.axis else ""
        none = Unknown(tuple(Gap(lacking, year) for year in years or ()))
        return lift(lambda item: none if item is None else item, best)

    def _takes_the_later(self, graph: Graph, subject: Subject) -> Value:
        if not self.of_two_equal:
            message = f"Two are equal in {quoted(self.text)}, and it does not say which to take."
            raise RulebookError.of(self.text.span, message, _TIE_ADVICE)
        return lift(lambda choice: choice == _LATER, self.of_two_equal.value(graph, subject))


class _Candidate(NamedTuple):
    item: Value
    #: Whether it meets the condition. In many runs it may do so in only some.
    counts: Value
    rank: Value


# In many runs, earlier assessments and amended rules choose among the very same arrays.
@lru_cache(maxsize=8)
def _first_and_last_of_the_best(
    extreme: Calculation, *candidates: _Candidate
) -> tuple[Value, Value]:
    """None if no candidate counts, and unknown if one cannot be ranked."""
    # Where a candidate does not count, it takes the rank of one that does.
    stand_in = reduce(_rank_or, candidates, Unknown())
    ranks = [_rank_or(stand_in, each) for each in candidates]
    top = calculate(extreme, *ranks) if ranks else Unknown()
    first = last = None
    for (item, counts, _), rank in zip(candidates, ranks, strict=True):
        found = lift(_if_best, item, counts, compared(rank, Relation.EQUALS, top))
        first, last = lift(_first_found, first, found), lift(_first_found, found, last)
    return first, last


def _rank_or(other: Value, candidate: _Candidate) -> Value:
    return if_known(candidate.counts, lambda counts: candidate.rank if counts else other)


def _if_best(item: Value, counts: Value, is_top: Value) -> Value:
    if counts is False or is_top is False:
        return None
    return item if is_top is True else is_top


def _first_found(first: Value, second: Value) -> Value:
    return second if first is None else first


class TheOneOf(Selecting):
    """The item of a set for which some number is highest or lowest. Unknown if there is none."""

    the_one_of: Text
    in_the_years: Text | None = Field(None, description="For accidents: a set of years.")
    with_the_highest: Text | None = None
    with_the_lowest: Text | None = None
    of_two_equal: Text | None = Field(None, description=f'"{_LATER}" or "{_EARLIER}" in the set.')

    def formula(self, read: EntryReader) -> Expression:
        items, axis = read.items(self.the_one_of)
        key, text = read.one_of(self, "with the highest", "with the lowest")
        rank, where, years = Moved.of(read.number(text), axis), read.where(self, axis), None
        if self.in_the_years:
            years, of_years = read.items(self.in_the_years)
            if of_years is not read.names.calendar.years or not axis.lacking:
                message = '"in the years" takes a set of years, and is for accidents.'
                raise BadRule(self.in_the_years, message, 'Write a condition after "where".')
        tie = read.choice(self.of_two_equal, _LATER, _EARLIER) if self.of_two_equal else None
        if not tie and rank.term.kind is not Kind.YEAR:
            message = f"Two may be equal in {quoted(read.name)}, and it does not say which to take."
            raise BadRule(read.name, message, _TIE_ADVICE)
        is_year = axis is read.names.calendar.years
        return TheOne(
            read.name,
            Term("", Kind.YEAR) if is_year else replace(items.term, kind=Kind.ITEM),
            tuple(part for part in (items, years, where, rank, tie) if part),
            years=years,
            where=where,
            rank=rank,
            extreme=HIGHEST if key == "with the highest" else LOWEST,
            of_two_equal=tie,
        )
