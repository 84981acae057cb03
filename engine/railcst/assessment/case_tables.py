"""A case as one rulebook sees it: reconciled by its precedence, and cut down to its scope."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import cache

from railcst.assessment.history import records_that_count
from railcst.assessment.railway_system import RailwaySystem, Summed
from railcst.assessment.register import Register
from railcst.assessment.scope import scopes_of
from railcst.assessment.trace import Decided, Tracer
from railcst.assessment.values_in_force import with_own
from railcst.case.case import Case
from railcst.case.reconciling import Precedent, Reconciled
from railcst.case.rows import HistoryRow, NrvRow
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Number, or_none
from railcst.logic.graph import Graph
from railcst.logic.rules import Precedence
from railcst.results.figures import NetworkScope
from railcst.rulebook import names
from railcst.rulebook.decisions import ACCIDENT_EXCLUSIONS, EXCLUSIONS, PRECEDENCE
from railcst.rulebook.printed_values import TargetRow
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Figures, Listed, Subject


class CaseTables:
    def __init__(self, case: Case, rulebook: Rulebook, *, setting_targets: bool) -> None:
        self.case, self.rulebook, self.setting_targets = case, rulebook, setting_targets
        self.tracer = Tracer(rulebook, Graph())
        self.countries_read: set[str] = set()
        self._history, self._history_notes = self._records()
        self._with_own_nrvs = {row.country for row in case.nrvs}
        # The law has no scope or precedence for a year before it applied.
        self._first_year = rulebook.first_set if setting_targets else rulebook.first_assessment
        scope = (rulebook.sections[each].rules for each in (EXCLUSIONS, ACCIDENT_EXCLUSIONS))
        self._scope_has_periods = any("year" in rule.fields for each in scope for rule in each)
        self._under = cache(self._case_under)
        self._in_year = cache(self._case_in_year)
        self._targets = cache(self._listed_targets)

    @property
    def has_history(self) -> bool:
        return bool(self._history)

    def has_own_targets(self, country: str) -> bool:
        return country in self._with_own_nrvs or bool(self.case.csts)

    def notes(self, countries: Sequence[str], year: int) -> list[Problem]:
        """What was passed over or taken for granted."""
        return [*self._history_notes, *self.register(year).notes(countries)]

    def precedence(self, year: int) -> Decided:
        subject = Subject(max(year, self._first_year), self.setting_targets)
        return self.tracer.decided(PRECEDENCE, subject)

    def reconciled(self, year: int) -> Reconciled:
        """With the sums of each complete register among its figures."""
        return self._in_year(year).reconciled

    def scope(self, countries: Iterable[str], year: int) -> list[NetworkScope]:
        return self._in_year(year).scope(countries)

    def has_overridden_rows(self, year: int) -> bool:
        """In a table other than the statistics."""
        return self._in_year(year).has_overridden_rows

    def register(self, year: int) -> Register:
        """The ruling on each accident, under the law of that year's assessment."""
        return self._in_year(year).register

    def figures(self, country: str, year: int) -> RailwaySystem:
        """As the law of that year draws the system."""
        self.countries_read.add(country)
        return self._in_year(year).system(country)

    def summed(self, countries: Sequence[str], year: int) -> Figures:
        return Summed([self.figures(country, year) for country in countries])

    def nrvs(self, country: str, indicator: str, year: int) -> Sequence[Listed]:
        return self._targets("NRV", country, indicator, year)

    def csts(self, indicator: str, year: int, country: str = "") -> Sequence[Listed]:
        return self._targets("CST", country, indicator, year)

    def record(self, country: str, indicator: str, year: int) -> HistoryRow | None:
        return self.reconciled(year).history.get((country, indicator, year))

    def _listed_targets(
        self, kind: str, country: str, indicator: str, year: int
    ) -> Sequence[Listed]:
        reconciled = self.reconciled(year)
        own: Sequence[TargetRow]
        is_own = self.setting_targets or country in self._with_own_nrvs
        if kind == "NRV":
            own = reconciled.nrvs.get((country, indicator), ())
        else:
            own, is_own = reconciled.csts.get(indicator, ()), is_own or bool(self.case.csts)
        printed = self.rulebook.printed_values
        rows = printed.rows(kind, country, indicator, year, beside_own=is_own)
        return tuple(map(_listed, with_own(rows, own)))

    def _records(self) -> tuple[tuple[HistoryRow, ...], list[Problem]]:
        if not self.case.history:
            return (), []
        without_history = self.case.model_copy(update={"history": ()})
        tables, graph = CaseTables(without_history, self.rulebook, setting_targets=False), Graph()

        def target_of(row: HistoryRow) -> Number | None:
            category = self.rulebook.indicators[row.indicator].category.name
            subject = Subject.about(tables, row.year, row.country, category, row.indicator)
            return or_none(graph.node(self.rulebook.quantities[names.TARGET], subject).value)

        return records_that_count(self.case.history, self.rulebook, target_of)

    def _case_in_year(self, year: int) -> "_CaseInYear":
        precedents = tuple(
            Precedent(rule.prefer, rule.over, str(node.quantity.name))
            for node in self.precedence(year).nodes
            if isinstance(rule := node.quantity.formula, Precedence) and node.value is True
        )
        # Years whose law sees the case alike share all the work.
        year = max(year, self._first_year) if self._scope_has_periods else self._first_year
        return self._under(precedents, year)

    def _case_under(self, precedents: tuple[Precedent, ...], year: int) -> "_CaseInYear":
        case = self.case.model_copy(update={"history": self._history})
        return _CaseInYear(case, precedents, self.tracer, year)


class _CaseInYear:
    def __init__(
        self, case: Case, precedents: Sequence[Precedent], tracer: Tracer, year: int
    ) -> None:
        self._case, self._tracer, self._year = case, tracer, year
        self.reconciled = _undisputed(case, precedents)
        rows = (*case.nrvs, *case.csts, *case.history, *case.accidents)
        self.has_overridden_rows = any(map(self.reconciled.override_of, rows))
        self._systems: dict[str, RailwaySystem] = {}
        on_networks = sorted({row.country for row in case.accidents if row.network})
        left_out = [each for each in self.scope(on_networks) if each.exclusions]
        self.register = Register(case, self.reconciled, tracer.rulebook, year, left_out)
        if sums := self.register.sums:
            statistics = Case(statistics=(*case.statistics, *sums), prefer=case.prefer)
            summed, self.reconciled = _undisputed(statistics, precedents), copy(self.reconciled)
            self.reconciled.figures, self.reconciled.so_far = summed.figures, summed.so_far

    def scope(self, countries: Iterable[str]) -> list[NetworkScope]:
        return scopes_of(countries, self.reconciled, self._tracer, self._year)

    def system(self, country: str) -> RailwaySystem:
        if country not in self._systems:
            system = RailwaySystem(
                country,
                self.reconciled,
                [each for each in self.scope([country]) if each.exclusions],
                [each for each in self._case.suspects if each.country == country],
                self.register.rulings.get(country, ()),
                [row for row in self.register.sums if row.country == country],
                self._tracer.rulebook.roles.alike_accidents_needed,
            )
            if problems := list(system.accident_errors()):
                raise InputError(problems)
            self._systems[country] = system
        return self._systems[country]


def _undisputed(case: Case, precedents: Sequence[Precedent]) -> Reconciled:
    reconciled = Reconciled(case, precedents)
    if reconciled.disputes:
        raise InputError(problem for problem, _ in reconciled.disputes)
    return reconciled


def _listed(row: TargetRow) -> Listed:
    if isinstance(row, NrvRow):
        return Listed.target(row.nrv, row.from_year, row.basis, row)
    return Listed.target(row.cst, row.from_year, row=row)
