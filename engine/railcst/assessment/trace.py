"""Traces: one line for each firing, speaking only of what the engine tested to reach it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.logic import rules
from railcst.logic.graph import Graph, Name, Node, beneath
from railcst.logic.rules import Fired
from railcst.logic.vocabulary import NO, NOT_REACHED, UNKNOWN, YES, state_of
from railcst.logic.wording import Wording, all_clauses, shown
from railcst.results.trace import FINDING, MEASURE, STEP, TABLE, Measure, Reading, Remark, TraceLine
from railcst.rulebook.decisions import DUTIES, EARLIER, FORMS, STEPS
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.sentences import THE_STATE, measure_sentence
from railcst.rulebook.subject import Listed, Subject

_KINDS = {rules.Step: STEP, rules.Table: TABLE, rules.Finding: FINDING, rules.MeasureRule: MEASURE}


class Decided(NamedTuple):
    """What the rules of one section made of one subject."""

    nodes: Sequence[Node]
    conclusions: dict[str, str]
    trace: tuple[TraceLine, ...]
    measures: tuple[Measure, ...]
    duties: tuple[Measure, ...]
    #: What the findings say. A measure that cannot be decided is said too, never dropped.
    remarks: tuple[Remark, ...]

    def holds(self, name: str) -> bool:
        return self.conclusions.get(name) == YES


class Tracer:
    def __init__(self, rulebook: Rulebook, graph: Graph) -> None:
        self.rulebook, self.graph = rulebook, graph
        self._behind: dict[Node, tuple[Reading | Node, ...]] = {}
        self._sets = {each.name: each for each in rulebook.expected.adopted_sets if each.reading}

    def decided(self, key: str, subject: Subject, state: Argument | None = None) -> Decided:
        """`state` is who is meant by the state assessed; by default the subject's country."""
        section, state = self.rulebook.sections[key], state or CountryName(subject.country)
        nodes = [self.graph.node(rule, subject) for rule in section.in_order]
        concluded = [self.graph.node(each, subject) for each in section.conclusions.values()]
        conclusions = {
            str(node.quantity.name): state_of(node.value)
            for node in (*nodes, *concluded)
            if not isinstance(node.quantity.formula, rules.Table)
        }
        measures = [node for node in nodes if isinstance(node.quantity.formula, rules.MeasureRule)]
        due = [node for node in measures if node.value is True]
        undecided = (node for node in measures if state_of(node.value) == UNKNOWN)
        return Decided(
            nodes,
            conclusions,
            self._trace(nodes),
            tuple(self._measure(node, state) for node in due if node.quantity.section != DUTIES),
            tuple(self._measure(node, state) for node in due if node.quantity.section == DUTIES),
            (*self._remarks(nodes), *(self._undecided(node, state) for node in undecided)),
        )

    def readings(self, nodes: Iterable[Node]) -> tuple[Reading, ...]:
        """Those of the definitions and parameters that the nodes are, or rest on."""
        found = (each for node in nodes for each in self._below(node))
        return tuple(dict.fromkeys(each for each in found if isinstance(each, Reading)))

    def _trace(self, nodes: Sequence[Node]) -> tuple[TraceLine, ...]:
        """Each step reached, each table and all that holds. A finding is under its first use."""
        worth = [node for node in nodes if _is_worth_a_line(node)]
        # A finding with something to say keeps a line of its own, so no other may take it in.
        told = {node for node in worth if "say" in node.quantity.sentences}
        lines = {node: self._line(node, told) for node in worth if "say" in node.quantity.sentences}
        for node in sorted(worth, key=_is_finding):
            if node not in told:
                lines[node] = self._line(node, told)
        return tuple(lines[node] for node in worth if node in lines)

    def _line(self, node: Node, told: set[Node], *, looks_back: bool = True) -> TraceLine:
        told.add(node)
        quantity, fired, rule = node.quantity, node.note, node.quantity.formula
        details, spoken = [], []
        for test, value, reads in fired.tests:
            if isinstance(test, Name) and _is_untold_finding(reads[0], told):
                details.append(self._line(reads[0], told, looks_back=looks_back))
            else:
                spoken.append((test, value))
        below = dict.fromkeys(e for *_, reads in fired.tests for n in reads for e in self._below(n))
        for each in (each for each in below if isinstance(each, Node) and each not in told):
            if not _is_rule(each):
                details.append(self._line(each, told, looks_back=looks_back))
            elif (
                looks_back
                and "year" in each.quantity.fields
                and each.subject.year != node.subject.year
            ):
                details.append(self._of_another_year(each))
        readings = [each for each in below if isinstance(each, Reading)]
        if node.value is True or not _is_finding(node):
            readings[:0] = self._own_reading(node)
        wording = Wording(self.graph, node.subject)
        row = rule.rows[fired.outcome - 1] if isinstance(rule, rules.Table) else None
        reasons = []
        if not (row and row.because and _is_rule(node)):
            reasons = wording.tests(spoken or [(test, value) for test, value, _ in fired.tests])
        text = all_clauses([*reasons, rule_text(row.because)] if row and row.because else reasons)
        if row:
            name, result = rule_text(quantity.term.name), shown(node.value, quantity.term)
            text = message(
                "{reason}, so the {name} is {result}", reason=text, name=name, result=result
            )
        outcome = state_of(node.value) if _is_rule(node) else str(shown(node.value, quantity.term))
        return TraceLine(
            str(quantity.name),
            quantity.source,
            outcome,
            text,
            tuple(details),
            tuple(dict.fromkeys(readings)),
            _KINDS.get(type(rule), MEASURE),
            row.number if row else 0,
            "say" in quantity.sentences,
        )

    def _of_another_year(self, node: Node) -> TraceLine:
        """Why it came out so, with the last step that was worked out again for it."""
        subject, rule = node.subject, node.quantity.formula
        line = self._line(node, set(), looks_back=False)
        because = rule.rows[line.row - 1].because if isinstance(rule, rules.Table) else ""
        text = message(
            "{year}: {finding}",
            year=subject.year,
            finding=rule_text(because) if because else line.text,
        )
        if node.quantity.section != EARLIER:
            return replace(line, text=text, kind=TABLE)
        findings = [
            self.graph.node(each, subject) for each in self.rulebook.sections[EARLIER].rules
        ]
        for remark in self._remarks(findings):
            text = message("{sentence}. {remark}", sentence=text, remark=remark.text)
        reached = beneath(
            node.reads, lambda each: not _is_fired_step(each) and each.subject.year >= subject.year
        )
        steps = [self.graph.found(step, subject) for step in self.rulebook.sections[STEPS].in_order]
        last = [step for step in steps if step in reached and step and _is_fired_step(step)][-1:]
        lines = (self._line(step, set(), looks_back=False) for step in last)
        return replace(line, text=text, details=(*line.details, *lines))

    def _below(self, node: Node) -> tuple[Reading | Node, ...]:
        """What a trace tells of a node that was read: readings, rules, and tables that say why."""
        found = self._behind.get(node)
        if found is None:
            if _is_rule(node):
                found = (node,) if isinstance(node.note, Fired) else ()
            elif _says_why(node):
                found = (node, *self._own_reading(node))
            else:
                below = [each for read in node.reads for each in self._below(read)]
                found = tuple(dict.fromkeys([*self._own_reading(node), *below]))
            self._behind[node] = found
        return found

    def _own_reading(self, node: Node) -> list[Reading]:
        quantity, readings = node.quantity, []
        if sentence := quantity.sentences.get("reading"):
            text = Wording(self.graph, node.subject).sentence(sentence)
            readings.append(Reading(str(quantity.name), quantity.source, text))
        if isinstance(node.value, Listed) and (adopted := self._sets.get(node.value.name)):
            readings.append(Reading(adopted.name, adopted.name, rule_text(adopted.reading)))
        return readings

    def _remarks(self, nodes: Iterable[Node]) -> Iterator[Remark]:
        for node in nodes:
            if node.value is True and (say := node.quantity.sentences.get("say")):
                text = Wording(self.graph, node.subject).sentence(say)
                yield Remark(str(node.quantity.name), node.quantity.source, text)

    def _measure(self, node: Node, state: Argument) -> Measure:
        rule, measure = node.quantity, node.quantity.formula
        assert isinstance(measure, rules.MeasureRule)
        is_the_states = self.rulebook.is_the_state(measure.who)
        return Measure(
            str(rule.name),
            rule.source,
            str(state) if is_the_states else measure.who,
            measure.modal,
            str(Wording(self.graph, node.subject).sentence(rule.sentences["action"])),
            is_the_states,
            self._sentence(node, state, is_decided=True),
        )

    def _undecided(self, node: Node, state: Argument) -> Remark:
        text = self._sentence(node, state, is_decided=False)
        return Remark(str(node.quantity.name), node.quantity.source, text)

    def _sentence(self, node: Node, state: Argument, *, is_decided: bool) -> Message:
        sentence = measure_sentence(self.rulebook, node.quantity, is_decided=is_decided)
        return Wording(self.graph, node.subject).sentence(sentence, **{THE_STATE: state})


def _is_rule(node: Node) -> bool:
    return node.quantity.section in FORMS


def _is_finding(node: Node) -> bool:
    return isinstance(node.quantity.formula, rules.Finding)


def _is_fired_step(node: Node) -> bool:
    return isinstance(node.quantity.formula, rules.Step) and isinstance(node.note, Fired)


def _is_untold_finding(node: Node, told: set[Node]) -> bool:
    return (
        _is_rule(node) and _is_finding(node) and isinstance(node.note, Fired) and node not in told
    )


def _says_why(node: Node) -> bool:
    table = node.quantity.formula
    if not (isinstance(table, rules.Table) and isinstance(node.note, Fired)):
        return False
    return bool(table.rows[int(node.note.outcome) - 1].because)


def _is_worth_a_line(node: Node) -> bool:
    if not isinstance(node.note, Fired):
        return False
    if _is_finding(node):
        return node.value is True
    return isinstance(node.quantity.formula, rules.Table) or state_of(node.value) not in (
        NO,
        NOT_REACHED,
    )
