"""One graph over one case and one rulebook, from which any quantity can be asked."""

from collections.abc import Mapping
from copy import copy
from typing import Self

from railcst.assessment.mismatches import check_fit
from railcst.assessment.tables import CaseTables
from railcst.assessment.trace import Tracer
from railcst.case.case import Case
from railcst.common.unknown import Unknown
from railcst.logic.conditions import Comparison
from railcst.logic.graph import Graph, Name, Node, Quantity
from railcst.logic.rules import Step
from railcst.logic.vocabulary import Value
from railcst.rulebook import names
from railcst.rulebook.decisions import STEPS
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Subject, Tables


class Assessor:
    def __init__(self, case: Case, rulebook: Rulebook, *, setting_targets: bool = False) -> None:
        check_fit(case, rulebook)
        self.case, self.rulebook = case, rulebook
        self.tables = CaseTables(case, rulebook, setting_targets=setting_targets)
        self._seen: Tables = self.tables
        self.graph = Graph()
        self.tracer = Tracer(rulebook, self.graph)

    def supposing(
        self, tables: Tables | None = None, values: Mapping[Quantity, Value] | None = None
    ) -> Self:
        """A new graph, over other tables or the case's own. `values` hold for every subject."""
        other = copy(self)
        other._seen = tables or self.tables
        other.graph = Graph(values)
        other.tracer = Tracer(self.rulebook, other.graph)
        return other

    def subject(
        self,
        year: int,
        country: str = "",
        *,
        indicator: str = "",
        category: str = "",
        observed: int = 0,
    ) -> Subject:
        """`category` is its name. `observed` is the year of a yearly quantity, such as FWSI."""
        category = self.rulebook.indicators[indicator].category.name if indicator else category
        subject = Subject(year, self.tables.setting_targets, self._seen, country)
        return subject._replace(
            figures=self._seen.figures(country, year) if country else subject.figures,
            category=category,
            persons=category,
            indicator=indicator,
            observed=observed,
        )

    def node(self, name: str, subject: Subject) -> Node:
        return self.graph.node(self.rulebook.quantities[name], subject)

    def value(self, name: str, subject: Subject) -> Value:
        """Unknown also for a name that this rulebook does not have."""
        return self.node(name, subject).value if name in self.rulebook.quantities else Unknown()

    def limit(self, subject: Subject) -> Value:
        """What step 2 holds the MWA against, read from the rule. Unknown if it has several."""
        step = self.rulebook.sections[STEPS].names.get(names.STEP_2)
        tests = step.formula.tests if step and isinstance(step.formula, Step) else ()
        mwa = self.rulebook.quantities[names.MWA]
        limits = {
            str(other.text): other
            for test in tests
            if isinstance(test, Comparison)
            for side, other in (test.parts, test.parts[::-1])
            if isinstance(side, Name) and side.quantity is mwa
        }
        if len(limits) != 1:
            return Unknown()
        return self.graph.evaluate(limits.popitem()[1], subject)
