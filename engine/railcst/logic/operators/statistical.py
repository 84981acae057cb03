"""The statistical tests: an upper Poisson tolerance bound, and the tail of a binomial."""

from functools import partial
from typing import NamedTuple

from pydantic import Field

from railcst.common.unknown import Number, Unknown
from railcst.kernels.distributions import binomial_tail, binomial_tail_in_each_run, poisson_bound
from railcst.logic.elementwise import Calculation, branch, calculate, lift_if_known
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Applied, Expression, Graph, for_want_of_more_than_zero
from railcst.logic.operators.definition import Definition
from railcst.logic.source import Text
from railcst.logic.vocabulary import Kind, Subject, Term, Value

_UPPER_LIMIT, AS_OBSERVED = "upper confidence limit", "count as observed"


class PoissonInputs(NamedTuple):
    """The note on a bound's node."""

    events: Number
    exposure: Number
    tested_exposure: Number


class PoissonBound(Expression):
    def value(self, graph: Graph, subject: Subject) -> Value:
        counted, *exposures, mean, confidence, coverage = self.parts
        inputs = [counted.value(graph, subject)]
        for part in exposures:
            read_so_far, value = len(graph.reads), part.value(graph, subject)
            # No exposure would give a bound of 0, which any one event exceeds.
            is_zero = value == 0
            inputs.append(
                for_want_of_more_than_zero(graph.reads[read_so_far:]) if is_zero else value
            )
        level = branch(
            mean.value(graph, subject),
            lambda each: confidence.value(graph, subject) if each == _UPPER_LIMIT else each,
        )
        bound = lift_if_known(_bound, *inputs, level, coverage.value(graph, subject))
        graph.note = PoissonInputs(*inputs)
        return bound


def _bound(*values: Value) -> Value:
    *inputs, level, coverage = values
    if min(inputs[1:]) <= 0:
        return Unknown()
    confidence = None if level == AS_OBSERVED else level
    return poisson_bound(*inputs, confidence=confidence, coverage=coverage)


def _level(text: Text, read: EntryReader) -> Expression:
    return read.within(text, Kind.PERCENTAGE, lambda n: 0 < float(n) < 1, "above 0% and below 100%")


def _amount(text: Text, read: EntryReader, like: Kind | None = None) -> Expression:
    return read.within(text, like, lambda n: n >= 0, "0 or more")


class PoissonBoundOf(Definition):
    """The most events to expect on some exposure, given a count on another."""

    upper_poisson_tolerance_bound_of: Text = Field(alias="upper Poisson tolerance bound of")
    counted_on: Text = Field(description="The exposure of that count, such as its train-km.")
    scaled_to: Text = Field(description="The exposure that the bound is for.")
    mean: Text = Field(description=f'"{_UPPER_LIMIT}" or "{AS_OBSERVED}".')
    confidence: Text = Field(description="The level of the upper confidence limit.")
    coverage: Text = Field(description="The share of outcomes that the bound covers.")

    def formula(self, read: EntryReader) -> Expression:
        count = _amount(self.upper_poisson_tolerance_bound_of, read)
        exposure = _amount(self.counted_on, read)
        parts = (
            count,
            exposure,
            _amount(self.scaled_to, read, exposure.term.kind),
            read.choice(self.mean, _UPPER_LIMIT, AS_OBSERVED),
            _level(self.confidence, read),
            _level(self.coverage, read),
        )
        return PoissonBound(read.name, Term("", count.term.kind), parts)


def _tail(least: Number, trials: Number, chance: Number) -> Value:
    is_sound = least.denominator == trials.denominator == 1 and trials >= 0 and 0 <= chance <= 1
    return binomial_tail(int(least), int(trials), chance) if is_sound else Unknown()


_TAIL = partial(calculate, Calculation(_tail, binomial_tail_in_each_run))


class BinomialChance(Definition):
    """The chance of at least so many successes in so many trials."""

    binomial_chance_of_at_least: Text
    out_of: Text
    each_with_the_chance: Text

    def formula(self, read: EntryReader) -> Expression:
        def is_whole(count: Number) -> bool:
            return count >= 0 and count.denominator == 1

        parts = (
            read.within(self.binomial_chance_of_at_least, None, is_whole, "a whole number"),
            read.within(self.out_of, None, is_whole, "a whole number"),
            read.within(self.each_with_the_chance, None, lambda n: 0 <= n <= 1, "from 0 to 1"),
        )
        return Applied(read.name, Term("", Kind.PERCENTAGE), parts, function=_TAIL)
