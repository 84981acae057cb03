"""One state's runs: set an NRV at its level, change the risk, and assess under each variant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import Self

import numpy as np

from railcst.analysis.simulation.pooling import Pool, Verdicts
from railcst.analysis.simulation.run_tables import DrawnFigures, DrawnTables, NrvYears, RunTables
from railcst.analysis.simulation.shared_graph import Originals, SharedGraph, untouched
from railcst.analysis.simulation.steady_years import ChangedRisks, SteadyLevel, SteadyYears
from railcst.analysis.what_if.batches import Batch
from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.severity import Ranking, ranking_of
from railcst.assessment.assessor import Assessor
from railcst.case.case import Case
from railcst.common.sampling import Model
from railcst.logic.arrays import varied_of
from railcst.logic.graph import Graph
from railcst.logic.vocabulary import Value
from railcst.results.simulation import Variant
from railcst.rulebook import names
from railcst.rulebook.decisions import NRVS
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject

#: The runs of several risks go through the graph together. A process then needs this memory.
RUNS_OF_A_BATCH, RUNS_TOGETHER, MEGABYTES = 4000, 12_000, 200
#: The fields of a subject through which a rule reads an NRV.
_OF_NRVS = ("tables", "nrv")
_DECIDING = (names.VERDICT, names.NEW_NRV)
_RANKED_BY = (names.FWSI, names.SEVERITY)


@dataclass(frozen=True, eq=False)
class Simulator:
    """All that a process needs to work out any batch."""

    case: Case
    variants: Sequence[Variant]
    columns: EventColumns
    levels: Mapping[str, SteadyLevel]
    categories: Sequence[str]
    year: int
    risks: Sequence[float]
    model: Model
    seed: int

    def __call__(self, batch: Batch) -> Pool:
        country, runs = batch.country, batch.runs
        rankings = {name: self._rankings(country, name) for name in self.categories}
        weights = tuple({float(e.injury_weight) for own in rankings.values() for e in own.values()})
        steady = partial(
            SteadyYears, self.columns, self.levels[country], self.model, self.seed, batch, weights
        )
        before, changed = steady(1.0), self._years_read(country)

        verdicts = Verdicts()
        together = max(1, RUNS_TOGETHER // runs) if self._shares_its_figures else 1
        alarms, assessed = np.zeros((2, len(self.variants), len(self.risks), runs), np.int16)
        for start in range(0, len(self.risks), together):
            risks = self.risks[start : start + together]
            years = ChangedRisks(before, [before if r == 1 else steady(r) for r in risks], changed)
            for variant, indicator, value in self._verdicts(country, years, rankings):
                found, number = varied_of(value, runs * len(risks)), self.variants.index(variant)
                for at, index in enumerate(found.index.reshape(-1, runs), start):
                    for position, verdict in enumerate(found.options):
                        has_it = index == position
                        verdicts[(number, at), indicator, verdict] = int(np.count_nonzero(has_it))
                        alarms[number, at] += has_it & variant.rulebook.is_against(verdict)
                        assessed[number, at] += has_it & (verdict != names.NOT_ASSESSED)
        return Pool.of(alarms, assessed, verdicts)

    def changes_no_run(self, variant: Variant) -> bool:
        """True of an amendment that touches only the scope, the CSTs or the measures."""
        return self._keeps(variant, _DECIDING)

    @cached_property
    def _shares_its_figures(self) -> bool:
        """False if a varied value changes the accidents listed, which needs more memory."""
        listing = (*_RANKED_BY, names.NEW_BASIS)
        varied = (each for each in self.variants if each.parameter)
        return all(self._keeps(each, listing) for each in varied)

    def _keeps(self, variant: Variant, entries: Sequence[str]) -> bool:
        """Whether it leaves these entries alone, and all that they read."""
        found = map(variant.rulebook.roles.entries.get, entries)
        return all(each in self._untouched[variant] for each in found)

    @cached_property
    def _assessors(self) -> dict[Variant, Assessor]:
        return {each: Assessor(self.case, each.rulebook) for each in self.variants}

    @cached_property
    def _untouched(self) -> dict[Variant, Originals]:
        return {
            each: untouched(each.original.rulebook, each.rulebook, _DECIDING)
            if each.original
            else {}
            for each in self.variants
        }

    def _rankings(self, country: str, name: str) -> dict[Variant, Ranking]:
        """For each variant that has the category."""
        found: dict[Variant, Ranking] = {}
        for variant in self.variants:
            rulebook = variant.rulebook
            if name not in rulebook.categories:
                continue
            if variant.original and self._keeps(variant, _RANKED_BY):
                found[variant] = found[variant.original]
            else:
                category = rulebook.categories[name]
                found[variant] = ranking_of(self._assessors[variant], country, self.year, category)
        return found

    def _years_read(self, country: str) -> range:
        """Those that the law reads when every step fails. So no amendment changes the draws."""
        law, years = self._assessors[self.variants[0]], set()

        def one(column: str, year: int) -> int:
            years.add(year)
            return 1

        nrv = Listed.target(Fraction(1, 10**9), law.rulebook.first_assessment, (0,))
        tiny = dict.fromkeys(law.rulebook.indicators, nrv)
        stage = _Stage(law.rulebook, {}, DrawnTables(law.tables, country, DrawnFigures(one), tiny))
        for indicator in law.rulebook.indicators:
            stage.value(names.VERDICT, indicator, self.year)
        return range(min(years, default=self.year), max(years, default=self.year) + 1)

    def _verdicts(
        self, country: str, years: ChangedRisks, rankings: Mapping[str, Mapping[Variant, Ranking]]
    ) -> Iterator[tuple[Variant, str, Value]]:
        """A category at a time, so that its arrays are freed before the next is begun."""
        tables = RunTables(self._assessors[self.variants[0]].tables, country, years)
        nrv_years_of = cache(
            partial(NrvYears.of, latest=self.year, changed_from=years.changed.start)
        )
        for name, own in rankings.items():
            setters: dict[Variant | None, _Stage] = {}
            assessors: dict[Variant | None, _Stage] = {}
            for variant, ranking in own.items():
                rulebook, category = variant.rulebook, variant.rulebook.categories[name]
                indicators = [each.name for each in rulebook.indicators_of(category)]
                if not rulebook.sections[NRVS].rules:
                    yield from ((variant, each, names.NOT_ASSESSED) for each in indicators)
                    continue
                stage = partial(_Stage, rulebook, self._untouched[variant])
                nrv_years = nrv_years_of(rulebook)
                setter = stage(tables.of_the_basis(nrv_years), setters.get(variant.original))
                nrvs = {
                    each: setter.value(names.NEW_NRV, each, nrv_years.year) for each in indicators
                }
                drawn = tables.with_nrvs(
                    category, ranking, nrv_years, nrvs, keep=not variant.parameter
                )
                assessor = stage(drawn, assessors.get(variant.original))
                yield from ((variant, e, assessor.value(names.VERDICT, e, self.year)) for e in nrvs)
                if not variant.parameter:
                    setters[variant], assessors[variant] = setter, assessor


class _Stage:
    """A rulebook at work on some tables. It takes from `original` what would come out the same."""

    def __init__(
        self, rulebook: Rulebook, same: Originals, tables: DrawnTables, original: Self | None = None
    ) -> None:
        self.rulebook, self.tables, self.graph = rulebook, tables, Graph()
        if original and tables.drawn is original.tables.drawn:
            if tables is not original.tables:
                same = {new: old for new, old in same.items() if new.fields.isdisjoint(_OF_NRVS)}
            self.graph = SharedGraph(original.graph, same)

    def value(self, name: str, indicator: str, year: int) -> Value:
        category = self.rulebook.indicators[indicator].category.name
        subject = Subject.about(self.tables, year, self.tables.country, category, indicator)
        subject = subject._replace(setting_targets=name == names.NEW_NRV)
        return self.graph.node(self.rulebook.quantities[name], subject).value
