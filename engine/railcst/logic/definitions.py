"""Builds the definitions, each when its name is first used, since its formula gives its type."""

from dataclasses import replace
from functools import partial

from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Quantity
from railcst.logic.names import Names
from railcst.logic.operators.aggregates import CountOf, WorkOut
from railcst.logic.operators.choosing import FirstKnownOf, HigherOf, LowerOf, TheOneOf
from railcst.logic.operators.definition import ChosenByTable, Definition, Is, When, WordingEntry
from railcst.logic.operators.rounding import Round
from railcst.logic.operators.sets import PreviousAssessments, TheLast, TheYears, ThoseOf
from railcst.logic.operators.statistical import BinomialChance, PoissonBoundOf
from railcst.logic.operators.summaries import SUMMARY_FORMS, PercentileOf, RunningSumOf
from railcst.logic.operators.weighted_average import WeightedAverageOf
from railcst.logic.source import BadRule, Node, Report, Text, one_line

FORMS: tuple[type[Definition], ...] = (
    When,
    Is,
    ChosenByTable,
    TheLast,
    TheYears,
    PreviousAssessments,
    ThoseOf,
    CountOf,
    *SUMMARY_FORMS,
    PercentileOf,
    RunningSumOf,
    WeightedAverageOf,
    TheOneOf,
    FirstKnownOf,
    LowerOf,
    HigherOf,
    Round,
    WorkOut,
    PoissonBoundOf,
    BinomialChance,
)
DEEPEST = 25


class Definitions:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._waiting: dict[Quantity, Definition] = {}
        self._open: list[Quantity] = []
        #: Set once every name has its quantity.
        self.names: Names

    def add(self, quantity: Quantity, entry: Definition) -> None:
        self._waiting[quantity] = entry

    def build_all(self) -> None:
        while self._waiting:
            quantity = next(iter(self._waiting))
            self.prepare(quantity, quantity.name)

    def prepare(self, quantity: Quantity, at: Text) -> None:
        if quantity in self._open:
            circle = [*self._open[self._open.index(quantity) :], quantity]
            names = " → ".join(each.name for each in circle)
            message = f"These definitions depend on each other in a circle: {names}."
            # A name that an unread file holds may have been taken for a formula.
            raise BadRule(at, message, "Take one of them out of the circle.", absence=True)
        if quantity not in self._waiting:
            return
        if len(self._open) == DEEPEST:
            message = f"These definitions rest on each other more than {DEEPEST} deep."
            raise BadRule(at, message, "Merge some of them.")
        entry, read = self._waiting.pop(quantity), EntryReader(quantity, self.names, self._report)
        self._open.append(quantity)
        if formula := read.attempt(partial(entry.formula, read), None):
            quantity.formula, meaning = formula, one_line(entry.note)
            quantity.term = replace(formula.term, name=str(quantity.name), meaning=meaning)
        self._open.pop()
        for key in ("reading", *WordingEntry.key_names()):
            read.sentence(key, entry.under(key))


def as_written(node: Node) -> dict[str, Node]:
    """The keys of an entry that say how it is worked out."""
    prose = Definition.key_names()
    keys = node.items() if isinstance(node, dict) else ()
    return {str(key): value for key, value in keys if key not in prose and value}
