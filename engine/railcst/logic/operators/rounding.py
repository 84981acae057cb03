"""A number rounded to decimals or to significant figures."""

from dataclasses import dataclass

from pydantic import Field

from railcst.common.unknown import Number
from railcst.common.words import listed, quoted
from railcst.kernels.rounding import Direction, Rounding
from railcst.logic.elementwise import Calculation, calculate, if_known
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Expression, Graph
from railcst.logic.operators.definition import Definition
from railcst.logic.source import Text
from railcst.logic.vocabulary import Kind, Subject, Value, simplest

_DECIMALS, _FIGURES = "to decimals", "to significant figures"
_MOST_DIGITS = 15


@dataclass(eq=False, kw_only=True)
class RoundedNumber(Expression):
    to_significant_figures: bool

    def value(self, graph: Graph, subject: Subject) -> Value:
        number, digits, direction = (part.value(graph, subject) for part in self.parts)
        return if_known(
            digits, lambda count: if_known(direction, lambda way: self._of(number, count, way))
        )

    def _of(self, number: Value, digits: Number, direction: str) -> Value:
        # The decimals of a percentage are those that it is written with.
        is_shifted = self.term.kind is Kind.PERCENTAGE and not self.to_significant_figures
        rounding = Rounding(
            int(digits) + 2 * is_shifted, self.to_significant_figures, Direction(direction)
        )
        calculation = Calculation(
            lambda each: simplest(rounding.exactly(each)),
            rounding.in_each_run,
            lambda _, each: rounding.near_a_jump(each),
        )
        return calculate(calculation, number)


class Round(Definition):
    """A number, rounded. Unless a direction is given it goes to the nearest, and a half goes up."""

    round: Text
    to_decimals: Text | None = Field(None, description="How many.")
    to_significant_figures: Text | None = Field(None, description="How many.")
    direction: Text | None = Field(None, description=listed(map(quoted, Direction), "or"))

    def formula(self, read: EntryReader) -> Expression:
        number = read.number(self.round)
        key, digits = read.one_of(self, _DECIMALS, _FIGURES)
        parts = (
            number,
            read.whole_number(digits, int(key == _FIGURES), _MOST_DIGITS),
            read.choice(self.direction or read.name.renamed(Direction.NEAREST), *Direction),
        )
        return RoundedNumber(read.name, number.term, parts, to_significant_figures=key == _FIGURES)
