"""The paths through the steps of one section."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from railcst.logic.graph import Quantity
from railcst.logic.rules import VERDICT, Step, Table
from railcst.logic.vocabulary import NOT_REACHED


class Flow:
    def __init__(self, rules: Sequence[Quantity]) -> None:
        self.by_name = {str(rule.name): rule for rule in rules}
        self.steps = {rule: rule.formula for rule in rules if isinstance(rule.formula, Step)}
        #: The rules that apply only once they are reached: the steps and their verdict tables.
        self.stops = [
            rule
            for rule in rules
            if rule in self.steps
            or (self.steps and isinstance(rule.formula, Table) and rule.term.name == VERDICT)
        ]

    @cached_property
    def start(self) -> Quantity | None:
        """The first step to which no other leads."""
        return next((step for step in self.steps if not self.ways_into(step)), None)

    def ways_into(self, stop: Quantity) -> dict[Quantity, set[str]]:
        """Each step that leads here, with the outcomes on which it does."""
        ways: dict[Quantity, set[str]] = {}
        for step, formula in self.steps.items():
            for outcome, route in formula.routes.items():
                if not route.is_verdict and route.to == stop.name:
                    ways.setdefault(step, set()).add(outcome)
        return ways

    def outcomes_on_arrival(self, rule: Quantity) -> Iterator[dict[str, str]]:
        """Each way in which the steps that the rule reads can have turned out when it applies."""
        read = [str(step.name) for step in rule.reads() if step in self.steps]
        goal = rule if rule in self.stops else None
        waiting: list[tuple[Quantity | None, tuple[str, ...]]] = [
            (self.start, (NOT_REACHED,) * len(read))
        ]
        seen = set(waiting)
        while waiting:
            at, outcomes = waiting.pop(0)
            if at is goal or (goal is None and at not in self.steps):
                yield dict(zip(read, outcomes, strict=True))
            elif at in self.steps:
                for outcome, route in self.steps[at].routes.items():
                    after = zip(read, outcomes, strict=True)
                    updated = tuple(outcome if name == at.name else old for name, old in after)
                    arrival = (None if route.is_verdict else self.by_name[route.to], updated)
                    if arrival not in seen:
                        seen.add(arrival)
                        waiting.append(arrival)
