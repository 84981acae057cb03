"""One graph over one case and one rulebook, from which any quantity can be asked."""

from collections.abc import Mapping
from copy import copy
from typing import Self

from railcst.assessment.case_tables import CaseTables
from railcst.assessment.comparisons import Comparisons
from railcst.assessment.mismatches import refuse_mismatches
from railcst.assessment.trace import Tracer
from railcst.case.case import Case
from railcst.common.unknown import Unknown
from railcst.logic.graph import Graph, Node, Quantity
from railcst.logic.vocabulary import Value
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Subject, Tables


class Assessor:
    def __init__(self, case: Case, rulebook: Rulebook, *, setting_targets: bool = False) -> None:
        refuse_mismatches(case, rulebook)
        self.case, self.rulebook = case, rulebook
        self.tables = CaseTables(case, rulebook, setting_targets=setting_targets)
        self._entries = rulebook.roles.entries
        self._seen: Tables = self.tables
        self.graph = Graph()
        self.tracer = Tracer(rulebook, self.graph)

    def as_if(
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
        subject = Subject.about(self._seen, year, country, category, indicator)
        return subject._replace(setting_targets=self.tables.setting_targets, observed=observed)

    def node(self, name: str, subject: Subject) -> Node:
        return self.graph.node(self._entries[name], subject)

    def value(self, name: str, subject: Subject) -> Value:
        """Unknown also for a name that this rulebook does not have."""
        return self.node(name, subject).value if name in self._entries else Unknown()

    def limit(self, subject: Subject) -> Value:
        """What the watched step holds the MWA against."""
        step = self.rulebook.roles.watched_step
        return Comparisons(self.rulebook, self.graph, subject).limit(step) if step else Unknown()
