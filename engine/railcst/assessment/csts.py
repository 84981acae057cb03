"""Setting common safety targets (Annex 2.2)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from railcst.assessment.dossier import Dossier, country_codes
from railcst.assessment.duties import Duty, Remark, duties_in, remarks_in
from railcst.assessment.facts import YearFacts
from railcst.assessment.nrvs import NrvResult, NrvSet, nrvs_of, setting_year
from railcst.assessment.provenance import OVERRIDDEN, override_line
from railcst.assessment.series import Series, series_of
from railcst.assessment.system import System
from railcst.assessment.target import choose_target
from railcst.case.case import Case
from railcst.case.rows import NrvRow
from railcst.common.unknown import Gap, Number, Unknown, or_none, total
from railcst.common.words import listed
from railcst.logic.trace import Ruling, TraceLine, readings_in
from railcst.logic.vocabulary import YES
from railcst.logic.wording import Reading
from railcst.rulebook import parameters
from railcst.rulebook.definitions import Indicator
from railcst.rulebook.loading import load_rulebook
from railcst.rulebook.rulebook import Rulebook

#: A CST is no one state's, so a duty of "the Member State" that it raises falls on them all.
_EVERY_STATE = "each Member State"


class Pool(NamedTuple):
    """Several states' figures, summed year by year."""

    systems: Sequence[System]

    def total(self, column: str, year: int) -> Number | Unknown:
        if not self.systems:
            return Unknown((Gap(column, year),))
        return total(system.total(column, year) for system in self.systems)


class Excess(NamedTuple):
    """A state whose NRV is above the CST, and what follows (Article 4(3))."""

    country: str
    nrv: Number
    measures: tuple[Duty, ...]
    trace: tuple[TraceLine, ...]


class CstFacts(YearFacts):
    def __init__(self, series: Series, nrvs: dict[str, Number], lacking: list[str]) -> None:
        super().__init__(series.law)
        self.series, self.nrvs, self.lacking = series, nrvs, lacking
        self.highest_state = max(nrvs, key=nrvs.__getitem__, default=None)
        self.highest_nrv = nrvs[self.highest_state] if self.highest_state else Unknown()
        self.european_average = average = series.average
        multiple: Number = self.law[parameters.MULTIPLE]
        self.cap = average if isinstance(average, Unknown) else average * multiple
        self.all_nrvs_set = not lacking

    def amount(self, name: str, shown: str) -> str:
        if name == "cap":
            return f"the cap {shown} ({self.as_text(parameters.MULTIPLE)} x the European average)"
        if name == "highest NRV":
            return f"the highest NRV {shown} ({self.highest_state})"
        return super().amount(name, shown)

    def statement(self, name: str, state: str) -> str:
        if name == "all NRVs set":
            return (
                "every state has an NRV"
                if state == YES
                else f"no NRV yet for {listed(self.lacking)}"
            )
        return super().statement(name, state)

    def rests_on(self, name: str) -> Iterable[str]:
        is_average = name in ("cap", "European average")
        return [parameters.MULTIPLE, *self.series.parameters_used] if is_average else []


@dataclass(frozen=True, eq=False)
class CstResult:
    definition: Indicator
    facts: CstFacts
    ruling: Ruling
    pooled: tuple[NrvResult, ...]
    #: The states that lack a basis year, with what they lack; nothing for one with no statistics.
    left_out: dict[str, tuple[Gap, ...]]
    #: The NRVs that were supplied because none could be calculated.
    supplied: tuple[NrvRow, ...]
    dossier: Dossier

    @property
    def indicator(self) -> str:
        return self.definition.name

    @property
    def status(self) -> str:
        return self.ruling.conclusions["status"]

    @property
    def limit(self) -> str:
        return self.ruling.conclusions["limit"]

    @property
    def cst(self) -> Number | None:
        limits = {"highest NRV": self.facts.highest_nrv, "cap": self.facts.cap}
        return or_none(limits.get(self.limit, Unknown()))

    @property
    def measures(self) -> tuple[Duty, ...]:
        return duties_in([self.ruling], self.dossier.rulebook, _EVERY_STATE)

    @property
    def remarks(self) -> tuple[Remark, ...]:
        return remarks_in([self.ruling], self.dossier.rulebook, _EVERY_STATE)

    @cached_property
    def excesses(self) -> tuple[Excess, ...]:
        rulebook, found = self.dossier.rulebook, []
        for country, nrv in self.facts.nrvs.items():
            ruling = choose_target(rulebook, self.facts.year, nrv, self.cst)
            if measures := duties_in([ruling], rulebook, country):
                found.append(Excess(country, nrv, measures, ruling.trace))
        return tuple(found)

    @cached_property
    def provenance(self) -> tuple[TraceLine, ...]:
        year = self.facts.year
        overrides = filter(None, map(self.dossier.settled(year).override_of, self.supplied))
        return (
            *(
                line
                if line.outcome == OVERRIDDEN
                else replace(line, text=f"{each.country}: {line.text}")
                for each in self.pooled
                for line in each.provenance
            ),
            *(override_line(each, self.dossier.precedence(year)) for each in overrides),
        )

    @property
    def trace(self) -> tuple[TraceLine, ...]:
        return (*self.ruling.trace, *self.provenance)

    @property
    def readings(self) -> tuple[Reading, ...]:
        lines = [*self.trace, *(line for each in self.excesses for line in each.trace)]
        dates = self.facts.readings_of([parameters.YEARS_IN_NRV, parameters.YEARS_UNTIL_NRV])
        return (*readings_in(lines), *dates)


@dataclass(frozen=True, eq=False)
class CstSet:
    nrvs: NrvSet
    states: tuple[str, ...]
    results: tuple[CstResult, ...]


def derive_csts(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    year: int | None = None,
    countries: Iterable[str] | None = None,
) -> CstSet:
    """A CST for each indicator. `countries` replaces the rulebook's list of Member States."""
    dossier = Dossier(case, rulebook or load_rulebook(), setting_targets=True)
    with_statistics, year = dossier.countries(None), setting_year(dossier, year)
    law = dossier.rulebook.in_force(year)
    members = set(law[parameters.MEMBER_STATES]) - set(law[parameters.WITHOUT_RAILWAY])
    states = country_codes(countries or ()) or sorted(members)
    nrvs = nrvs_of(dossier, [state for state in states if state in with_statistics], year)
    results = (_cst(dossier, each, states, nrvs) for each in dossier.rulebook.indicators.values())
    return CstSet(nrvs, tuple(states), tuple(results))


def _cst(dossier: Dossier, indicator: Indicator, states: list[str], nrvs: NrvSet) -> CstResult:
    law = dossier.rulebook.in_force(nrvs.year)
    derived = {each.country: each for each in nrvs.results if each.definition is indicator}
    values = {state: each.nrv for state, each in derived.items() if each.nrv is not None}
    rows = [_supplied(dossier, state, indicator, nrvs) for state in states if state not in values]
    supplied = tuple(row for row in rows if row)
    values = dict(sorted((values | {row.country: row.nrv for row in supplied}).items()))

    pooled = {state: each for state, each in derived.items() if not each.missing}
    pool = Pool([dossier.system(state, nrvs.year) for state in pooled])
    series = series_of(pool, indicator, law.basis_years, law)
    facts = CstFacts(series, values, [state for state in states if state not in values])
    left_out = {s: derived[s].missing if s in derived else () for s in states if s not in pooled}
    ruling = Ruling(dossier.rulebook.procedures["CSTs"], facts)
    return CstResult(indicator, facts, ruling, tuple(pooled.values()), left_out, supplied, dossier)


def _supplied(dossier: Dossier, state: str, indicator: Indicator, nrvs: NrvSet) -> NrvRow | None:
    """An NRV of the input that belongs to this set, and not to an earlier or a later one."""
    rows = dossier.settled(nrvs.year).nrvs.get((state, indicator.name), [])
    fitting = [r for r in rows if r.from_year == nrvs.from_year or r.basis == nrvs.basis_years]
    return min(fitting, key=lambda row: abs(row.from_year - nrvs.from_year), default=None)
