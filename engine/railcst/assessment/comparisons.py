"""The comparisons that a step made, read from its firing."""

from collections.abc import Iterator

from railcst.case.rows import AccidentRow
from railcst.common.unknown import Unknown, or_none
from railcst.logic import conditions
from railcst.logic.graph import Expression, Graph, Name, Node, Quantity, beneath
from railcst.logic.rules import Finding, Fired, Rule
from railcst.logic.vocabulary import Value
from railcst.logic.wording import Wording, all_clauses
from railcst.results.figures import Accident, Amount, Comparison
from railcst.rulebook import axes, names
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject


class Comparisons:
    def __init__(self, rulebook: Rulebook, graph: Graph, subject: Subject) -> None:
        self._rulebook, self._graph, self._subject = rulebook, graph, subject
        self._wording = Wording(graph, subject)

    def made_by(self, step: Quantity) -> list[Comparison]:
        """None for a step that was not reached."""
        return list(self._fired(step, self._graph.node(step, self._subject)))

    def as_if_reached(self, step: Quantity) -> list[Comparison]:
        """For a step that was not reached: the first comparison that it would make."""
        return self.made_by(step) or [self._told(step, e, []) for e in _own(step)[:1]]

    def limit(self, step: Quantity) -> Value:
        """What the step holds the MWA against. Unknown if that is nothing, or several things."""
        sides = (each for test in _own(step) for each in (test.parts, test.parts[::-1]))
        limits = {str(other.text): other for one, other in sides if one.text == names.MWA}
        if len(limits) != 1:
            return Unknown()
        return self._graph.evaluate(limits.popitem()[1], self._subject)

    def accident(self, listed: Listed) -> Accident:
        entries, then = self._rulebook.roles.entries, axes.ACCIDENTS.move(self._subject, listed)
        fwsi = self._graph.node(entries[names.FWSI], then).value
        severity = self._graph.node(entries.get(names.SEVERITY, entries[names.FWSI]), then).value
        row = listed.row if isinstance(listed.row, AccidentRow) else None
        severity = fwsi if isinstance(severity, Unknown) else severity
        return Accident(listed.name, listed.year, severity, fwsi, row)

    def _fired(self, step: Quantity, node: Node) -> Iterator[Comparison]:
        for test, _, reads in node.note.tests if isinstance(node.note, Fired) else ():
            if isinstance(test, conditions.Comparison):
                yield self._told(step, test, reads)
            elif isinstance(test, Name) and isinstance(test.quantity.formula, Finding):
                yield from self._fired(step, reads[0])

    def _told(self, step: Quantity, test: conditions.Comparison, reads: list[Node]) -> Comparison:
        holds, (left, right) = self._graph.evaluate(test, self._subject), test.parts
        return Comparison(
            str(step.name),
            step.source,
            self._amount(left),
            test.relation.value,
            self._amount(right),
            None if isinstance(holds, Unknown) else holds,
            tuple(map(self.accident, self._left_out(reads))),
            all_clauses(self._wording.tests([(test, holds)])),
        )

    def _amount(self, side: Expression) -> Amount:
        label = self._wording.label(side, as_value=False)
        if side.text == names.MWA:
            label = self._rulebook.label_of(names.MWA)
        value = or_none(self._graph.evaluate(side, self._subject))
        return Amount(str(side.text), label, value, side.term.kind)

    def _left_out(self, reads: list[Node]) -> dict[Listed, None]:
        """The accidents whose casualties were taken out of a figure that was read."""
        if not self._subject.figures.accidents:
            return {}
        nodes = beneath(reads, lambda node: node.quantity.term.is_number)
        sets = (e.subject.without for e in nodes if "without" in e.quantity.fields)
        return {accident: None for each in sets if isinstance(each, tuple) for accident in each}


def _own(step: Quantity) -> list[conditions.Comparison]:
    """Without those of the findings that it names."""
    tests = step.formula.tests if isinstance(step.formula, Rule) else ()
    return [each for each in tests if isinstance(each, conditions.Comparison)]
