"""Setting national reference values (Annex 2.1)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from railcst.assessment.dossier import Dossier
from railcst.assessment.duties import Duty, Remark, duties_in, remarks_in
from railcst.assessment.facts import YearFacts
from railcst.assessment.provenance import provenance
from railcst.assessment.series import Series, series_of
from railcst.assessment.system import Use
from railcst.case.case import Case, Suspect
from railcst.case.rows import YEARS
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Gap, Number, Unknown, count_true, gaps_in, or_none
from railcst.common.words import counted, year_spans
from railcst.logic.trace import Ruling, TraceLine, readings_in
from railcst.logic.vocabulary import YES
from railcst.logic.wording import Reading
from railcst.rulebook import parameters
from railcst.rulebook.definitions import Indicator
from railcst.rulebook.loading import load_rulebook
from railcst.rulebook.names import CALCULATED
from railcst.rulebook.rulebook import Rulebook


class NrvFacts(YearFacts):
    def __init__(self, series: Series) -> None:
        super().__init__(series.law)
        self.series = series
        fwsi = [year.fwsi for year in series.years]
        self.zero_years = count_true(
            each if isinstance(each, Unknown) else each == 0 for each in fwsi
        )
        self.data_complete = not isinstance(series.average, Unknown)

    def amount(self, name: str, shown: str) -> str:
        if name != "zero years":
            return super().amount(name, shown)
        zeros = [year.year for year in self.series.years if year.fwsi == 0]
        count = counted(1, "year") if shown == "1" else f"{shown} years"
        return f"{count} of zero FWSI" + (f" ({year_spans(zeros)})" if zeros else "")

    def is_plural(self, name: str) -> bool:
        return name == "zero years" and self.zero_years != 1

    def statement(self, name: str, state: str) -> str:
        if name == "data complete":
            return "every observation is known" if state == YES else "figures are missing"
        return super().statement(name, state)


@dataclass(frozen=True, eq=False)
class NrvResult:
    country: str
    definition: Indicator
    facts: NrvFacts
    ruling: Ruling
    dossier: Dossier

    @property
    def indicator(self) -> str:
        return self.definition.name

    @property
    def status(self) -> str:
        return self.ruling.conclusions["status"]

    @property
    def nrv(self) -> Number | None:
        return or_none(self.facts.series.average) if self.status == CALCULATED else None

    @property
    def missing(self) -> tuple[Gap, ...]:
        return gaps_in([self.facts.series.average])

    @property
    def measures(self) -> tuple[Duty, ...]:
        return duties_in([self.ruling], self.dossier.rulebook, self.country)

    @property
    def remarks(self) -> tuple[Remark, ...]:
        return remarks_in([self.ruling], self.dossier.rulebook, self.country)

    @property
    def uses(self) -> list[Use]:
        return [Use(self.definition.columns, self.facts.law.basis_years)]

    @property
    def suspects(self) -> tuple[Suspect, ...]:
        return self.dossier.system(self.country, self.facts.year).suspects_among(self.uses)

    @cached_property
    def provenance(self) -> tuple[TraceLine, ...]:
        dossier, year = self.dossier, self.facts.year
        return provenance(
            dossier.system(self.country, year), self.uses, (), dossier.precedence(year)
        )

    @property
    def trace(self) -> tuple[TraceLine, ...]:
        return (*self.ruling.trace, *self.provenance)

    @property
    def readings(self) -> tuple[Reading, ...]:
        used = [parameters.YEARS_IN_NRV, parameters.YEARS_UNTIL_NRV]
        used += self.facts.series.parameters_used if self.nrv is not None else []
        return (*readings_in(self.trace), *self.facts.readings_of(used))


@dataclass(frozen=True, eq=False)
class NrvSet:
    rulebook: Rulebook
    #: The year in which they are set.
    year: int
    results: tuple[NrvResult, ...]
    warnings: tuple[Problem, ...]

    @property
    def basis_years(self) -> range:
        return self.rulebook.in_force(self.year).basis_years

    @property
    def from_year(self) -> int:
        return int(self.year + self.rulebook.in_force(self.year)[parameters.YEARS_UNTIL_NRV])

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        """Those that hold for the whole set, such as that it is a recalculation."""
        first = self.results[0].remarks if self.results else ()
        return tuple(each for each in first if all(each in r.remarks for r in self.results))


def derive_nrvs(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    year: int | None = None,
    countries: Iterable[str] | None = None,
) -> NrvSet:
    """An NRV for each country and indicator, as it would be set in `year`."""
    dossier = Dossier(case, rulebook or load_rulebook(), setting_targets=True)
    return nrvs_of(dossier, dossier.countries(countries), setting_year(dossier, year))


def setting_year(dossier: Dossier, year: int | None) -> int:
    year, first = dossier.default_year if year is None else year, dossier.rulebook.first_set
    if year < first or year not in YEARS:
        source = dossier.rulebook.parameters[parameters.FIRST_SET].source
        message = (
            f"No NRV or CST can be set in {year}: the first set is that of {first} ({source})."
        )
        raise InputError.of(None, message, f"Ask for a --year from {first} to {YEARS[-1]}.")
    return year


def nrvs_of(dossier: Dossier, countries: list[str], year: int) -> NrvSet:
    rulebook, law = dossier.rulebook, dossier.rulebook.in_force(year)
    dossier.scope(countries, year)  # So that every empty attribute is reported at once.
    results = []
    for country in countries:
        for indicator in rulebook.indicators.values():
            facts = NrvFacts(
                series_of(dossier.system(country, year), indicator, law.basis_years, law)
            )
            ruling = Ruling(rulebook.procedures["NRVs"], facts)
            results.append(NrvResult(country, indicator, facts, ruling, dossier))
    return NrvSet(rulebook, year, tuple(results), tuple(dict.fromkeys(dossier.warnings(countries))))
