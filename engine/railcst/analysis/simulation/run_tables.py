"""The tables in which the rules find a run's figures, accidents and NRVs."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, Self

from railcst.analysis.simulation.steady_years import ChangedRisks
from railcst.analysis.what_if.severity import Ranking
from railcst.assessment.railway_system import Summed
from railcst.common.unknown import Unknown
from railcst.logic.vocabulary import Value
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Figures, Listed, Tables


class NrvYears(NamedTuple):
    """When an NRV is set: as late as can be, from years before the risk changes."""

    year: int
    #: Where even the first set comes too late, its years are moved back by so many.
    moved_back: int
    basis: tuple[int, ...]
    applies_from: int

    @classmethod
    def of(cls, rulebook: Rulebook, latest: int, changed_from: int) -> Self:
        for year in range(max(latest, rulebook.first_set), rulebook.first_set - 1, -1):
            law = rulebook.in_force(year)
            if not (back := max(0, max(law.basis_years, default=0) + 1 - changed_from)):
                break
        basis = tuple(each - back for each in law.basis_years)
        return cls(year, back, basis, law[names.NEW_FROM_YEAR] - back)


@dataclass(frozen=True, eq=False)
class DrawnFigures:
    figure: Callable[[str, int], Value]
    accidents: Sequence[Listed] = ()

    def total(self, column: str, year: int) -> Value:
        return self.figure(column, year)


@dataclass(frozen=True, eq=False)
class DrawnTables:
    """One state's drawn figures and NRVs. Of the case they take only other states' figures.

    So no NRV, CST or earlier outcome of the case or of the rulebook reaches a run.
    """

    reported: Tables
    country: str
    drawn: Figures
    drawn_nrvs: Mapping[str, Listed] = field(default_factory=dict)

    def figures(self, country: str, year: int) -> Figures:
        return self.drawn if country == self.country else self.reported.figures(country, year)

    def summed(self, countries: Sequence[str], year: int) -> Figures:
        return Summed([self.figures(country, year) for country in countries])

    def nrvs(self, country: str, indicator: str, year: int) -> Sequence[Listed]:
        is_drawn = country == self.country and indicator in self.drawn_nrvs
        return (self.drawn_nrvs[indicator],) if is_drawn else ()

    def csts(self, indicator: str, year: int, country: str) -> Sequence[Listed]:
        return ()

    def record(self, country: str, indicator: str, year: int) -> None:
        return None


class RunTables:
    """Variants that come to the same tables are given the same object, and so share more work."""

    def __init__(self, reported: Tables, country: str, years: ChangedRisks) -> None:
        self._reported, self._country, self._years = reported, country, years
        self._total = cache(years.total)
        self._of_the_basis: dict[int, DrawnTables] = {}
        #: Those of the law and of the proposal, for one category. More would fill the memory.
        self._kept: deque[tuple[object, object, DrawnTables]] = deque(maxlen=2)

    def of_the_basis(self, nrv_years: NrvYears) -> DrawnTables:
        before, back = self._years.before, nrv_years.moved_back
        figures = DrawnFigures(cache(lambda column, year: before.value(column, year - back)))
        return self._of_the_basis.setdefault(
            back, DrawnTables(self._reported, self._country, figures)
        )

    def with_nrvs(
        self,
        category: Category,
        ranking: Ranking,
        nrv_years: NrvYears,
        nrvs: Mapping[str, Value],
        *,
        keep: bool,
    ) -> DrawnTables:
        years = self._years
        has_an_nrv = not all(isinstance(each, Unknown) for each in nrvs.values())
        first = min(nrv_years.basis) if has_an_nrv and nrv_years.basis else years.changed.stop
        listing, targets = (category, first, ranking), (nrv_years, nrvs)
        alike = [(its_targets, tables) for own, its_targets, tables in self._kept if own == listing]
        if same := [tables for its_targets, tables in alike if its_targets == targets]:
            return same[0]
        drawn = (
            alike[0][1].drawn
            if alike
            else DrawnFigures(self._total, years.worst_accidents(*listing))
        )
        rows = {
            name: Listed.target(years.for_every_risk(nrv), nrv_years.applies_from, nrv_years.basis)
            for name, nrv in nrvs.items()
        }
        tables = DrawnTables(self._reported, self._country, drawn, rows)
        if keep:
            self._kept.append((listing, targets, tables))
        return tables
