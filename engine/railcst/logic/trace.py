"""Traces: one line for each firing, speaking only of what the engine tested to reach it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from railcst.common.unknown import Gap, gaps_in
from railcst.common.words import listed
from railcst.logic.compiler import Firing
from railcst.logic.conditions import Subject, clauses
from railcst.logic.procedure import Decision, Procedure
from railcst.logic.rules import Conditional, Finding, Rule, Step, Table
from railcst.logic.vocabulary import NO, NOT_REACHED, UNKNOWN, YES
from railcst.logic.wording import Reading, Wording, describe


@dataclass(frozen=True)
class TraceLine:
    rule: str
    source: str
    outcome: str
    text: str
    details: tuple["TraceLine", ...] = ()
    readings: tuple[Reading, ...] = ()
    #: None for a line about the figures, such as a flag that their publisher set.
    firing: Firing | None = None

    def is_of(self, *kinds: type[Rule]) -> bool:
        return self.firing is not None and isinstance(self.firing.rule, kinds)


def every_line(trace: Iterable[TraceLine]) -> Iterator[TraceLine]:
    for line in trace:
        yield line
        yield from every_line(line.details)


def readings_in(trace: Iterable[TraceLine]) -> tuple[Reading, ...]:
    return tuple(dict.fromkeys(each for line in every_line(trace) for each in line.readings))


class Facts(Wording):
    """The facts of one decision: their values, their wording, and what lies behind each."""

    def details(self, name: str) -> Iterable[TraceLine]:
        return ()

    def readings(self, name: str) -> Iterable[Reading]:
        return ()


class Ruling:
    """A procedure run on some facts. Its trace is put into words only when it is asked for."""

    def __init__(self, procedure: Procedure, facts: Facts) -> None:
        self.facts = facts
        self.decision: Decision = procedure.decide(facts.value)
        self.conclusions = self.decision.conclusions

    def holds(self, name: str) -> bool:
        return self.conclusions.get(name) == YES

    @cached_property
    def trace(self) -> tuple[TraceLine, ...]:
        """Each step reached, each table and all that holds. A finding is under its first use."""
        shown = [firing for firing in self.decision.firings if _is_worth_a_line(firing)]
        # A finding with something to say keeps a line of its own, so no other may take it in.
        speaking = [each for each in shown if isinstance(each.rule, Finding) and each.rule.say]
        told = set(speaking)
        lines = {firing: self._line(firing, told) for firing in speaking}
        for firing in sorted(shown, key=lambda firing: isinstance(firing.rule, Finding)):
            if firing not in told:
                lines[firing] = self._line(firing, told)
        return tuple(lines[firing] for firing in shown if firing in lines)

    @cached_property
    def tested(self) -> frozenset[str]:
        """The facts and parameters on which a step that was reached turned."""
        steps = [firing for firing in self.decision.firings if isinstance(firing.rule, Step)]
        return frozenset(name for step in steps for name in self.inputs_behind(step))

    @property
    def gaps(self) -> tuple[Gap, ...]:
        """The missing figures that left a step unknown."""
        values = self.decision.values
        return gaps_in(
            values[name]
            for firing in self.decision.firings
            if isinstance(firing.rule, Step) and firing.outcome == UNKNOWN
            for name in self.inputs_behind(firing)
        )

    @cached_property
    def _findings(self) -> dict[str, Firing]:
        return {str(f.rule.name): f for f in self.decision.firings if isinstance(f.rule, Finding)}

    def inputs_behind(self, firing: Firing) -> Iterator[str]:
        for name in _names(_subjects(firing)):
            if name in self._findings:
                yield from self.inputs_behind(self._findings[name])
            elif name in self.decision.values:
                yield name

    def _line(self, firing: Firing, told: set[Firing]) -> TraceLine:
        told.add(firing)
        rule, facts, subjects = firing.rule, self.facts, _subjects(firing)
        details: dict[str, TraceLine] = {}
        for name in _names(subjects):
            if name in self._findings and self._findings[name] not in told:
                details[name] = self._line(self._findings[name], told)
        inputs = [name for name in _names(subjects) if name in self.decision.values]
        readings = [reading for name in inputs for reading in facts.readings(name)]
        if rule.reading and (firing.outcome == YES or not isinstance(rule, Finding)):
            readings.insert(0, Reading(str(rule.name), rule.source, facts.filled_in(rule.reading)))

        # A finding with a line of its own below need not be named here too.
        spoken = [subject for subject in subjects if subject not in details] or subjects
        text = describe(spoken, self.decision, facts)
        if isinstance(rule, Table) and firing.row:
            result = f"the {rule.conclusion} is {firing.outcome}"
            reason = firing.row.because or listed(text.split("; "))
            text = f"{reason}, so {result}" if reason else result
        behind = (*details.values(), *(line for name in inputs for line in facts.details(name)))
        return TraceLine(
            str(rule.name), rule.source, firing.outcome, text, behind, tuple(readings), firing
        )


def _is_worth_a_line(firing: Firing) -> bool:
    if isinstance(firing.rule, Finding):
        return firing.outcome == YES
    return isinstance(firing.rule, Table) or firing.outcome not in (NO, NOT_REACHED)


def _subjects(firing: Firing) -> list[Subject]:
    """What the firing tested, in the order in which its rule is written."""
    rule = firing.rule
    if isinstance(rule, Table):
        return list(rule.tested(firing.row)) if firing.row else []
    if not isinstance(rule, Conditional) or firing.outcome == NOT_REACHED:
        return []
    written = dict.fromkeys(clause.subject for clause in clauses(rule.condition))
    return [subject for subject in written if subject in firing.tested]


def _names(subjects: Iterable[Subject]) -> list[str]:
    names = (name for s in subjects for name in ((s,) if isinstance(s, str) else s.names))
    return list(dict.fromkeys(names))
