"""Traces: one line for each firing, speaking only of what the engine tested to reach it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from railcst.common.messages import Argument, CountryName, Message, message, rule_text
from railcst.common.unknown import Unknown
from railcst.common.words import mid_sentence
from railcst.logic import rules
from railcst.logic.graph import Expression, Graph, Name, Node, Quantity, beneath
from railcst.logic.rules import Fired
from railcst.logic.vocabulary import NO, NOT_REACHED, YES, Kind, Value, state_of
from railcst.logic.wording import Wording, all_clauses, shown
from railcst.results.trace import FINDING, MEASURE, STEP, TABLE, Measure, Reading, Remark, TraceLine
from railcst.rulebook import names
from railcst.rulebook.decisions import DUTIES, EARLIER, FORMS, RESERVATIONS, STEPS
from railcst.rulebook.roles import is_one_accident, read_by
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.sentences import THE_STATE, measure_sentence
from railcst.rulebook.subject import Listed, Subject

_KINDS = {rules.Step: STEP, rules.Table: TABLE, rules.Finding: FINDING, rules.MeasureRule: MEASURE}
_OF_THE_VERDICT = {names.VERDICT, names.PROVISIONAL}


class Decided:
    """What the rules of one section make of one subject. Each rule runs when it is asked about."""

    def __init__(self, tracer: "Tracer", key: str, subject: Subject, state: Argument = "") -> None:
        """`state` is who is meant by the state assessed; by default the subject's country."""
        self._tracer, self._subject = tracer, subject
        self._section = tracer.rulebook.sections[key]
        self._state = state or CountryName(subject.country)
        if tracer.rulebook.roles.reads_other_states:
            self.nodes_of(self._section.rules)  # So that it is known now which states are read.

    def nodes_of(self, quantities: Iterable[Quantity]) -> list[Node]:
        return [self._tracer.graph.node(each, self._subject) for each in quantities]

    def state(self, name: str) -> str:
        """That of one of the section's rules or conclusions. Empty if it has none so named."""
        quantity, graph = self._section.names.get(name), self._tracer.graph
        return state_of(graph.node(quantity, self._subject).value) if quantity else ""

    def holds(self, name: str) -> bool:
        return self.state(name) == YES

    @cached_property
    def nodes(self) -> list[Node]:
        return self.nodes_of(self._section.in_order)

    @cached_property
    def trace(self) -> tuple[TraceLine, ...]:
        return self._tracer.trace(self.nodes)

    @property
    def measures(self) -> tuple[Measure, ...]:
        due = (each for each in self._measures(are_duties=False) if each.value is True)
        return tuple(map(self._measure, due))

    @property
    def duties(self) -> tuple[Measure, ...]:
        due = (each for each in self._measures(are_duties=True) if each.value is True)
        return tuple(map(self._measure, due))

    @property
    def remarks(self) -> tuple[Remark, ...]:
        """What the findings say. A measure that cannot be decided is said too, never dropped."""
        measures = (*self._measures(are_duties=False), *self._measures(are_duties=True))
        undecided = (
            Remark(str(each.quantity.name), each.quantity.source, self._sentence(each))
            for each in measures
            if isinstance(each.value, Unknown)
        )
        return (*self._said(are_reservations=False), *undecided)

    @property
    def reservations(self) -> tuple[Remark, ...]:
        return tuple(self._said(are_reservations=True))

    def _said(self, *, are_reservations: bool) -> Iterator[Remark]:
        saying = (each for each in self._section.in_order if "say" in each.sentences)
        own = (each for each in saying if (each.section == RESERVATIONS) == are_reservations)
        return self._tracer.remarks(self.nodes_of(own))

    def _measures(self, *, are_duties: bool) -> list[Node]:
        measures = (each for each in self._section.in_order if "action" in each.sentences)
        return self.nodes_of(e for e in measures if (e.section == DUTIES) == are_duties)

    def _measure(self, node: Node) -> Measure:
        rulebook, rule, measure = self._tracer.rulebook, node.quantity, node.quantity.formula
        assert isinstance(measure, rules.MeasureRule)
        is_the_states, text = rulebook.is_the_state(measure.who), self._sentence(node)
        if is_conditional := self.holds(names.PROVISIONAL) and _follows_from_the_verdict(node):
            within = text.recased(mid_sentence(text)) if text.startswith("The ") else text
            text = message("If the verdict stands, {measure}", measure=within)
        return Measure(
            str(rule.name),
            rule.source,
            str(self._state) if is_the_states else measure.who,
            measure.modal,
            Wording(self._tracer.graph, node.subject).sentence(rule.sentences["action"]),
            is_the_states,
            text,
            rulebook.may_be_the_state(measure.who),
            is_conditional,
            rulebook.deadlines.get(rule.name),
        )

    def _sentence(self, node: Node) -> Message:
        rulebook, wording = self._tracer.rulebook, Wording(self._tracer.graph, node.subject)
        sentence = measure_sentence(rulebook, node.quantity, is_decided=node.value is True)
        return wording.sentence(sentence, **{THE_STATE: self._state})


class Tracer:
    def __init__(self, rulebook: Rulebook, graph: Graph) -> None:
        self.rulebook, self.graph = rulebook, graph
        self._behind: dict[Node, tuple[Reading | Node, ...]] = {}

    def decided(self, key: str, subject: Subject, state: Argument = "") -> Decided:
        """With every rule run at once, so that any error shows here."""
        decided = Decided(self, key, subject, state)
        decided.nodes_of(self.rulebook.sections[key].in_order)
        return decided

    def readings(self, nodes: Iterable[Node]) -> tuple[Reading, ...]:
        """Those of the definitions and parameters that the nodes are, or rest on."""
        found = (each for node in nodes for each in self._below(node))
        return tuple(dict.fromkeys(each for each in found if isinstance(each, Reading)))

    def trace(self, nodes: Sequence[Node]) -> tuple[TraceLine, ...]:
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
        details, spoken, year = [], [], node.subject.year
        tests = [e for e in fired.tests if not self._is_beside_the_point(e[0], e[1], node.subject)]
        tests = tests or fired.tests
        for test, value, reads in tests:
            if isinstance(test, Name) and _is_untold_finding(reads[0], told):
                details.append(self._line(reads[0], told, looks_back=looks_back))
            else:
                spoken.append((test, value))
        below = dict.fromkeys(e for *_, reads in tests for n in reads for e in self._below(n))
        for each in (each for each in below if isinstance(each, Node) and each not in told):
            if not _is_rule(each):
                details.append(self._line(each, told, looks_back=looks_back))
            elif looks_back and "year" in each.quantity.fields and each.subject.year != year:
                details.append(self._of_another_year(each))
                told.update(self._with_its_year(each))
        readings = [each for each in below if isinstance(each, Reading)]
        if node.value is True or not _is_finding(node):
            readings[:0] = self._own_reading(node)
        wording = Wording(self.graph, node.subject)
        row = rules.row_fired(node)
        reasons = []
        if not (row and row.because and _is_rule(node)):
            reasons = wording.tests(spoken or [(test, value) for test, value, _ in tests])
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
        subject, row = node.subject, rules.row_fired(node)
        line = self._line(node, set(), looks_back=False)
        finding = rule_text(row.because) if row and row.because else line.text
        text = message("{year}: {finding}", year=subject.year, finding=finding)
        if node.quantity.section != EARLIER:
            return replace(line, text=text, kind=TABLE)
        for remark in self.remarks(self._with_its_year(node)):
            text = message("{sentence}. {remark}", sentence=text, remark=remark.text)
        reached = beneath(
            node.reads, lambda each: not _is_fired_step(each) and each.subject.year >= subject.year
        )
        steps = [self.graph.found(step, subject) for step in self.rulebook.sections[STEPS].in_order]
        last = [step for step in steps if step in reached and step and _is_fired_step(step)][-1:]
        lines = (self._line(step, set(), looks_back=False) for step in last)
        return replace(line, text=text, details=(*line.details, *lines))

    def _with_its_year(self, node: Node) -> list[Node]:
        """All that one line tells of an earlier assessment."""
        own = self.rulebook.sections[EARLIER].rules
        return [self.graph.node(e, node.subject) for e in own] if node.quantity in own else [node]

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
        row = node.value.row if isinstance(node.value, Listed) else None
        if row and (reading := self.rulebook.reading_of(row)):
            readings.append(Reading(row.source, row.source, rule_text(reading)))
        return readings

    def remarks(self, nodes: Iterable[Node]) -> Iterator[Remark]:
        for node in nodes:
            if node.value is True and (say := node.quantity.sentences.get("say")):
                text = Wording(self.graph, node.subject).sentence(say)
                yield Remark(str(node.quantity.name), node.quantity.source, text)

    def _is_beside_the_point(self, test: Expression, value: Value, subject: Subject) -> bool:
        """What goes without saying, and the worst accidents of a category that has none."""
        if not isinstance(test, Name):
            return False
        if test.quantity.name in names.GO_WITHOUT_SAYING:
            return value is names.GO_WITHOUT_SAYING[test.quantity.name]
        category = self.rulebook.categories.get(subject.category)
        has_none = category and not category.has_casualties
        return bool(has_none and any(map(is_one_accident, read_by([test.quantity], _is_a_truth))))


def _is_a_truth(quantity: Quantity) -> bool:
    return quantity.term.kind is Kind.YES_NO


def _follows_from_the_verdict(measure: Node) -> bool:
    """One that asks whether the verdict is provisional is due because it is."""
    read = beneath([measure], lambda node: node.quantity.name not in _OF_THE_VERDICT)
    return {each.quantity.name for each in read} & _OF_THE_VERDICT == {names.VERDICT}


def _is_rule(node: Node) -> bool:
    return node.quantity.section in FORMS


def _is_finding(node: Node) -> bool:
    return isinstance(node.quantity.formula, rules.Finding)


def _is_fired_step(node: Node) -> bool:
    return isinstance(node.quantity.formula, rules.Step) and isinstance(node.note, Fired)


def _is_untold_finding(node: Node, told: set[Node]) -> bool:
    has_fired = _is_finding(node) and isinstance(node.note, Fired)
    return has_fired and _is_rule(node) and node not in told


def _says_why(node: Node) -> bool:
    return bool((row := rules.row_fired(node)) and row.because)


def _is_worth_a_line(node: Node) -> bool:
    if not isinstance(node.note, Fired):
        return False
    if _is_finding(node):
        return node.value is True
    return bool(rules.row_fired(node)) or state_of(node.value) not in (NO, NOT_REACHED)
