"""The rules of one decision, ready to run: facts go in, firings come out."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from railcst.common.problems import Problem
from railcst.logic.builder import RuleBuilder
from railcst.logic.checks import check_flow, check_table, narrowed
from railcst.logic.compiler import Firing, Production, compile_rule
from railcst.logic.conditions import Comparison, IsKnown, Subject, Values
from railcst.logic.engine import MOST_FIELDS, Engine, EngineFault, EngineRule, fault
from railcst.logic.flow import Flow
from railcst.logic.rules import Conditional, Rule, Table
from railcst.logic.source import Mistake, Report
from railcst.logic.vocabulary import PASSED, TRUTHS, YES, Value, Vocabulary, state_of

MOST_RULES = 200
_CASES_REMEMBERED = 4096


class Undecided(EngineFault):
    """A rule did not fire. With a sound engine, a fact that is never unknown was unknown."""


class Decision(NamedTuple):
    """What fired on one case, and the facts on which it did."""

    firings: tuple[Firing, ...]
    conclusions: Mapping[str, str]
    values: Values


@dataclass(frozen=True, eq=False)
class Procedure:
    flow: Flow
    vocabulary: Vocabulary
    #: In the order of the rules, each after those that it needs.
    productions: Mapping[Rule, Sequence[Production]]

    @property
    def rules(self) -> list[Rule]:
        return list(self.productions)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The facts and parameters that the rules read."""
        names = (name for rule in self.rules for name in rule.reads)
        return tuple(name for name in dict.fromkeys(names) if name not in self.flow.concluded_by)

    def up_to(self, *conclusions: str) -> "Procedure":
        """Only the rules that these conclusions need, so that no other fact is asked for."""
        wanted = [rule for name in conclusions for rule in self.flow.concluded_by[name]]
        rules = self.flow.in_order(wanted)
        return Procedure(self.flow, self.vocabulary, {r: self.productions[r] for r in rules})

    def decide(self, fact: Callable[[str], Value], *, remember: bool = True) -> Decision:
        values = {name: fact(name) for name in self.inputs}
        codes = tuple([codes[state(values)] for state, codes in self._coders])
        firings, conclusions = self._remembered(codes) if remember else self._fire(codes)
        return Decision(firings, conclusions, values)

    @cached_property
    def _remembered(self) -> Callable[[tuple[int, ...]], tuple[tuple[Firing, ...], dict[str, str]]]:
        # Firings depend on nothing but the codes.
        return lru_cache(maxsize=_CASES_REMEMBERED)(self._fire)

    def _fire(self, codes: tuple[int, ...]) -> tuple[tuple[Firing, ...], dict[str, str]]:
        firings = tuple([self._flat[number].firing for number in self._engine.fire(codes)])
        concluded = [conclusion for firing in firings for conclusion in firing.concludes]
        conclusions = dict(concluded)
        if len(conclusions) < len(concluded):
            raise fault("it reached two conclusions for one name")
        if not conclusions.keys() >= self._due:
            raise Undecided.of(None, "No rule fired where one must.", "No verdict was given.")
        return firings, conclusions

    @cached_property
    def _due(self) -> set[str]:
        """The names whose every rule is here, and which must therefore be concluded."""
        concluded_by = self.flow.concluded_by.items()
        return {name for name, rules in concluded_by if self.productions.keys() >= set(rules)}

    @cached_property
    def _flat(self) -> list[Production]:
        return [production for each in self.productions.values() for production in each]

    @cached_property
    def subjects(self) -> list[Subject]:
        """One for each field of the case fact."""
        return list(dict.fromkeys(s for production in self._flat for s in production.on_facts))

    def _codes(self, subject: Subject) -> dict[str, int]:
        states = self.vocabulary[subject].states if isinstance(subject, str) else TRUTHS
        return {state: code for code, state in enumerate(states)}

    @cached_property
    def _coders(self) -> list[tuple[Callable[[Values], str], dict[str, int]]]:
        return [(state_reader(subject), self._codes(subject)) for subject in self.subjects]

    @cached_property
    def _engine(self) -> Engine:
        fields = {subject: number for number, subject in enumerate(self.subjects)}
        names = {name: number for number, name in enumerate(self.flow.concluded_by)}

        def tests(subject: Subject, states: frozenset[str]) -> list[tuple[int, str, int]]:
            codes, field = self._codes(subject), fields[subject]
            if len(states) == 1:
                return [(field, "$eq", codes[state]) for state in states]
            return [(field, "$neq", code) for state, code in codes.items() if state not in states]

        def facts(conclusions: Iterable[tuple[str, str]]) -> tuple[tuple[int, int], ...]:
            return tuple((names[name], self._codes(name)[state]) for name, state in conclusions)

        return Engine(
            [
                EngineRule(
                    tuple(test for match in each.on_facts.items() for test in tests(*match)),
                    facts(each.on_conclusions.items()),
                    facts(each.firing.concludes),
                )
                for each in self._flat
            ]
        )


def state_reader(subject: Subject) -> Callable[[Values], str]:
    if isinstance(subject, Comparison | IsKnown):
        return subject.state
    return lambda values: state_of(values[subject])


def _warn_if_it_never_holds(rule: Rule, productions: Iterable[Production], report: Report) -> None:
    outcomes = {production.firing.outcome for production in productions}
    if isinstance(rule, Conditional) and outcomes.isdisjoint((YES, PASSED)):
        message = f"{rule.cited} can never hold: its clauses contradict each other."
        report.warnings.append(Problem(rule.name.span, message, 'Did you mean "any", not "all"?'))


def build_procedure(builder: RuleBuilder, report: Report) -> Procedure:
    """Check and compile the builder's entries. The result is fit to run only if none failed."""
    rules = builder.rules()
    flow, vocabulary = Flow(rules), builder.vocabulary
    productions: dict[Rule, list[Production]] = {}
    is_whole = len(rules) == len(builder.entries) and not report.some_file_unread
    if len(rules) > MOST_RULES:
        message = f"One decision has more than {MOST_RULES} rules, the engine's safe limit."
        report.error(rules[-1].name, message, "Merge or remove some.")
    elif is_whole and check_flow(flow, report):
        vocabulary = narrowed(flow, vocabulary)
        for rule in flow.in_order(rules):
            if isinstance(rule, Table) and rule.rows:
                check_table(rule, flow, vocabulary, report)
            try:
                productions[rule] = compile_rule(rule, flow, vocabulary)
            except Mistake as mistake:
                report.add(mistake, rule.cited)
            else:
                _warn_if_it_never_holds(rule, productions[rule], report)
    procedure = Procedure(flow, vocabulary, productions)
    if len(procedure.subjects) > MOST_FIELDS:
        message = f"One decision tests more than {MOST_FIELDS} things, the engine's safe limit."
        report.error(rules[-1].name, message, "Merge or remove some clauses.")
    return procedure
