"""The average that weighs each value by the inverse of its difference from the plain mean."""

from functools import partial

from pydantic import Field

from railcst.common.unknown import Number, Unknown, gaps_in
from railcst.kernels import average
from railcst.kernels.average import Weighting, weighted_average
from railcst.logic.elementwise import Calculation, PerRun, calculate, if_known
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Expression, Graph
from railcst.logic.operators.aggregates import Over
from railcst.logic.operators.definition import Definition
from railcst.logic.source import Text
from railcst.logic.vocabulary import Subject, Value

_REPLACES, _IS_ADDED = "replaces the difference", "is added to the difference"


class WeightedAverageOf(Definition):
    """Each weight is the inverse of a value's difference from the plain mean."""

    weighted_average_of: Text
    over: Text
    floor: Text = Field(description="The least difference that counts, as a share of the mean.")
    use_of_the_floor: Text = Field(description=f'"{_REPLACES}" or "{_IS_ADDED}".')
    if_all_are_zero: Text = Field(description="The result where the formula divides by zero.")

    def formula(self, read: EntryReader) -> Expression:
        items, each = read.over(self.weighted_average_of, self.over)
        method = (
            read.within(self.floor, None, lambda n: 0 < n <= 1, "above 0, up to 1"),
            read.choice(self.use_of_the_floor, _REPLACES, _IS_ADDED),
            read.number(self.if_all_are_zero, each.term.kind),
        )
        return WeightedAverage(read.name, each.term, (items, each, *method))


class WeightedAverage(Over):
    """Its node's note has the weights."""

    def of(self, values: list[Value], graph: Graph, subject: Subject) -> Value:
        # A part of the method is read only where it bears on the result, and so is its reading.
        floor, use, of_zeros = (partial(part.value, graph, subject) for part in self.parts[2:])
        if not values or any(isinstance(value, Unknown) for value in values):
            return Unknown(gaps_in(values))
        arguments = [floor(), *values]
        if any(isinstance(each, PerRun | Unknown) for each in arguments):
            return if_known(use(), lambda each: calculate(_FORMS[each], of_zeros(), *arguments))
        if not any(values):
            return of_zeros()

        def with_use(use: str) -> Number:
            weighting = Weighting(arguments[0], use == _IS_ADDED, 0)
            graph.note = found = weighted_average(values, weighting)
            return found.value

        value = with_use(_REPLACES)
        return if_known(use(), with_use) if graph.note.floor_applied else value


def _form(is_added: bool) -> Calculation:
    def exact(of_zeros: Number, floor: Number, *values: Number) -> Number:
        return weighted_average(values, Weighting(floor, is_added, of_zeros)).value

    def floats(of_zeros: Value, floor: Value, *values: Value) -> Value:
        return average.weighted_average_in_each_run(values, floor, is_added, of_zeros)

    def doubtful(result: Value, of_zeros: Value, floor: Value, *values: Value) -> Value:
        # A floor that is added makes the result jump where a difference equals it.
        return average.is_near_the_floor(values, floor)

    return Calculation(exact, floats, doubtful if is_added else None)


_FORMS = {_REPLACES: _form(is_added=False), _IS_ADDED: _form(is_added=True)}
