"""How rules depend on each other: their order, and the paths through the steps."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from railcst.logic.rules import VERDICT, Rule, Step, Table
from railcst.logic.vocabulary import NOT_REACHED


class Flow:
    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = rules
        self.steps = [rule for rule in rules if isinstance(rule, Step)]
        self.by_name = {str(rule.name): rule for rule in rules}
        self.concluded_by: dict[str, list[Rule]] = {}
        for rule in rules:
            for name in rule.concludes:
                self.concluded_by.setdefault(name, []).append(rule)

    @cached_property
    def stops(self) -> list[Rule]:
        """The rules that apply only once they are reached: the steps and their verdict tables."""
        return [
            rule
            for rule in self.rules
            if isinstance(rule, Step)
            or (self.steps and isinstance(rule, Table) and rule.conclusion == VERDICT)
        ]

    @cached_property
    def start(self) -> Step | None:
        """The first step to which no other leads."""
        return next((step for step in self.steps if not self.ways_into(step)), None)

    def ways_into(self, stop: Rule) -> dict[Step, frozenset[str]]:
        """Each step that leads here, with the outcomes on which it does."""
        return {
            step: frozenset(
                outcome
                for outcome, route in step.routes.items()
                if not route.is_verdict and route.to == stop.name
            )
            for step in self.steps
            if stop.name in step.leads_to
        }

    def needs(self, rule: Rule) -> list[Rule]:
        read = [other for name in rule.reads for other in self.concluded_by.get(name, ())]
        return [*self.ways_into(rule), *read]

    def cycle(self) -> list[Rule]:
        """Rules that depend on each other in a circle, the first one repeated last; or none."""
        try:
            TopologicalSorter({rule: self.needs(rule) for rule in self.rules}).prepare()
        except CycleError as error:
            return list(error.args[1])
        return []

    def in_order(self, wanted: Sequence[Rule]) -> list[Rule]:
        """The wanted rules and all that they need, each after what it needs, else as written."""
        ordered: dict[Rule, None] = {}

        def add(rule: Rule) -> None:
            if rule not in ordered:
                for needed in self.needs(rule):
                    add(needed)
                ordered[rule] = None

        for rule in wanted:
            add(rule)
        return list(ordered)

    def outcomes_on_arrival(self, rule: Rule) -> Iterator[dict[str, str]]:
        """Each way in which the steps that the rule reads can have turned out when it applies."""
        read = [str(step.name) for step in self.steps if step.name in rule.reads]
        goal = rule if rule in self.stops else None
        waiting: list[tuple[Rule | None, tuple[str, ...]]] = [
            (self.start, (NOT_REACHED,) * len(read))
        ]
        seen = set(waiting)
        while waiting:
            at, outcomes = waiting.pop(0)
            if at is goal or (goal is None and not isinstance(at, Step)):
                yield dict(zip(read, outcomes, strict=True))
            elif isinstance(at, Step):
                for outcome, route in at.routes.items():
                    after = zip(read, outcomes, strict=True)
                    updated = tuple(outcome if name == at.name else old for name, old in after)
                    arrival = (None if route.is_verdict else self.by_name[route.to], updated)
                    if arrival not in seen:
                        seen.add(arrival)
                        waiting.append(arrival)
