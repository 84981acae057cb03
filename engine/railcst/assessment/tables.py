"""A case as one rulebook sees it: reconciled by its precedence, and cut down to its scope."""

from collections.abc import Iterable, Sequence

from railcst.assessment.scope import scope_of
from railcst.assessment.system import Summed, System
from railcst.assessment.trace import Decided, Tracer
from railcst.case.case import Case
from railcst.case.reconciling import Precedent, Reconciled
from railcst.case.rows import CstRow, HistoryRow, NrvRow
from railcst.common.problems import InputError, Problem
from railcst.logic.graph import Graph
from railcst.logic.rules import Precedence
from railcst.results.figures import NetworkScope
from railcst.rulebook.decisions import PRECEDENCE
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Figures, Listed, Subject


class CaseTables:
    def __init__(self, case: Case, rulebook: Rulebook, *, setting_targets: bool) -> None:
        self.case, self.rulebook, self.setting_targets = case, rulebook, setting_targets
        self.tracer = Tracer(rulebook, Graph())
        # The law has no scope or precedence for a year before it applied.
        self._first_year = rulebook.first_set if setting_targets else rulebook.first_assessment
        self._by_year: dict[int, tuple[Decided, Reconciled]] = {}
        self._reconciled: dict[tuple[Precedent, ...], Reconciled] = {}
        self._systems: dict[tuple[str, int], System] = {}
        self._distinct: dict[tuple[object, ...], System] = {}
        self._listed: dict[tuple[Reconciled, str, str], list[Listed]] = {}
        self.countries_read: set[str] = set()

    def precedence(self, year: int) -> Decided:
        return self._in_year(year)[0]

    def reconciled(self, year: int) -> Reconciled:
        return self._in_year(year)[1]

    def scope(self, countries: Iterable[str], year: int) -> list[NetworkScope]:
        """Every empty attribute is reported at once."""
        scopes: list[NetworkScope] = []
        problems: list[Problem] = []
        reconciled = self.reconciled(year)
        for country in countries:
            for _, network in sorted(reconciled.networks.get(country, {}).items()):
                try:
                    scopes.append(
                        scope_of(network, reconciled, self.tracer, max(year, self._first_year))
                    )
                except InputError as error:
                    problems += error.problems
        if problems:
            raise InputError(problems)
        return scopes

    def figures(self, country: str, year: int) -> System:
        """As the law of that year draws the system. Years that draw it alike share one."""
        if (country, year) not in self._systems:
            self.countries_read.add(country)
            reconciled = self.reconciled(year)
            left_out = [each for each in self.scope([country], year) if each.exclusions]
            key = (country, reconciled, *((e.network.network, e.exclusions) for e in left_out))
            if key not in self._distinct:
                suspects = [each for each in self.case.suspects if each.country == country]
                system = System(country, reconciled, left_out, suspects)
                if problems := list(system.accident_errors()):
                    raise InputError(problems)
                self._distinct[key] = system
            self._systems[country, year] = self._distinct[key]
        return self._systems[country, year]

    def summed(self, countries: Sequence[str], year: int) -> Figures:
        return Summed([self.figures(country, year) for country in countries])

    def nrvs(self, country: str, indicator: str, year: int) -> Sequence[Listed]:
        return self._targets(country, indicator, year)

    def csts(self, indicator: str, year: int) -> Sequence[Listed]:
        return self._targets("", indicator, year)

    def record(self, country: str, indicator: str, year: int) -> HistoryRow | None:
        return self.reconciled(year).history.get((country, indicator, year))

    def _targets(self, country: str, indicator: str, year: int) -> Sequence[Listed]:
        """The case's own rows, and those that the law prints for any other first year."""
        key = (reconciled := self.reconciled(year)), country, indicator
        if key not in self._listed:
            own = (
                reconciled.nrvs.get((country, indicator))
                if country
                else reconciled.csts.get(indicator)
            )
            printed = (
                r for r in self.rulebook.printed if target_key(r)[:2] == (country, indicator)
            )
            rows = {row.from_year: row for row in (*printed, *(own or ()))}
            self._listed[key] = [_listed(rows[year]) for year in sorted(rows)]
        return tuple(self._listed[key])

    def _in_year(self, year: int) -> tuple[Decided, Reconciled]:
        if year not in self._by_year:
            subject = Subject(max(year, self._first_year), self.setting_targets)
            decided = self.tracer.decided(PRECEDENCE, subject)
            precedents = tuple(
                Precedent(rule.prefer, rule.over, str(node.quantity.name))
                for node in decided.nodes
                if isinstance(rule := node.quantity.formula, Precedence) and node.value is True
            )
            if precedents not in self._reconciled:
                reconciled = Reconciled(self.case, precedents)
                if reconciled.disputes:
                    raise InputError(problem for problem, _ in reconciled.disputes)
                self._reconciled[precedents] = reconciled
            self._by_year[year] = decided, self._reconciled[precedents]
        return self._by_year[year]


def target_key(row: NrvRow | CstRow) -> tuple[str, str, int]:
    return row.country if isinstance(row, NrvRow) else "", row.indicator, row.from_year


def _listed(row: NrvRow | CstRow) -> Listed:
    if isinstance(row, NrvRow):
        return Listed.target(row.nrv, row.from_year, row.basis, row)
    return Listed.target(row.cst, row.from_year, row=row)
