"""A request's case under its rulebook, and the work that may be asked of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from railcst.analysis.comparison.appraisal import Appraisal, appraise
from railcst.assessment.assess import assess
from railcst.assessment.mismatches import all_errors
from railcst.assessment.selection import country_codes, years_in
from railcst.assessment.targets import derive_nrvs
from railcst.case.case import Case
from railcst.common.problems import InputError
from railcst.common.sampling import USUAL_RISKS, USUAL_RUNS, YEARS_AHEAD
from railcst.readers.grid import Grid
from railcst.readers.uploads import Upload
from railcst.records.opened import Opened
from railcst.records.opening import open_case
from railcst.records.recognising import is_record
from railcst.results.assessment import Assessment
from railcst.results.outlook import Outlook
from railcst.results.simulation import Simulation
from railcst.results.targets import NrvSet
from railcst.rulebook.rulebook import Rulebook
from railcst.service import limits
from railcst.service.catalogue import Catalogue
from railcst.service.requests import Options

Parts = Sequence[Upload | Grid]


@dataclass(frozen=True)
class Inputs:
    opened: Opened
    #: None for the default year.
    years: Sequence[int] | None
    #: Empty for every country of the case.
    countries: Sequence[str]

    @classmethod
    def read(
        cls, catalogue: Catalogue, options: Options, parts: Parts, beside: Sequence[Rulebook] = ()
    ) -> Self:
        """Unless the options name a rulebook, a record is assessed under its own.

        The columns of the rulebooks `beside` are read too.
        """
        rulebook = catalogue.rulebook(options)
        for other in beside:
            rulebook = replace(rulebook, expected=other.expected.with_columns_of(rulebook.expected))
        years = years_in(None if options.year is None else str(options.year))
        prefer = [name for name in options.prefer if name]
        if any(isinstance(each, Upload) and is_record(each) for each in parts):
            catalogue.has_met_other_rules = True
        with all_errors(rulebook):
            opened = open_case(parts, prefer, rulebook, is_chosen=bool(options.rules))
        countries = country_codes(filter(None, options.country)) or opened.countries or []
        return cls(opened, years or opened.years, countries)

    @property
    def case(self) -> Case:
        return self.opened.case

    @property
    def rulebook(self) -> Rulebook:
        return self.opened.rulebook

    def narrowed(self, country: str, year: str = "") -> Self | None:
        """To one of the countries chosen, and to one of any years chosen. None if it is not."""
        years = self.years and [each for each in self.years if year in ("", str(each))]
        is_chosen = country in (self.countries or self.case.countries) and years != []
        return replace(self, countries=[country], years=years) if is_chosen else None

    def assess(self, *, with_charts: bool = False) -> Assessment:
        self._check_size()
        found = assess(
            self.case,
            self.rulebook,
            years=self.years,
            countries=self.countries,
            with_charts=with_charts,
        )
        on_the_record = (*self.opened.warnings, *self.opened.warnings_on(found))
        return replace(found, warnings=(*on_the_record, *found.warnings))

    def derive_nrvs(self, year: int | None) -> NrvSet:
        return derive_nrvs(self.case, self.rulebook, year=year, countries=self.countries)

    def appraise(self, before: Rulebook, after: Rulebook, nrvs_set_in: int | None) -> Appraisal:
        self._check_size()
        return appraise(
            self.case,
            before,
            after,
            years=self.years,
            countries=self.countries,
            recalculate_nrvs=nrvs_set_in,
        )

    def look_ahead(
        self, categories: Iterable[str] = (), runs: int = USUAL_RUNS, seed: int = 0
    ) -> Outlook:
        from railcst.analysis.outlook.outlook import outlook  # NumPy is slow to load.

        years = max(len(self.years or ()), YEARS_AHEAD)
        limits.check_outlook(self.country_count, runs, years)
        return outlook(
            self.case,
            self.rulebook,
            years=self.years,
            countries=self.countries,
            categories=list(categories),
            runs=runs,
            seed=seed,
        )

    def simulate(self, proposed: Rulebook) -> Simulation:
        """With fewer runs and risks than the command's, since someone is waiting."""
        from railcst.analysis.simulation.simulation import simulate

        limits.check_simulation(self.country_count)
        return simulate(
            self.case,
            proposed,
            year=self.years[-1] if self.years else None,
            countries=self.countries,
            risks=USUAL_RISKS[:1],
            runs=USUAL_RUNS // 4,
        )

    @property
    def in_the_last_year(self) -> Self:
        return replace(self, years=self.years and self.years[-1:])

    @property
    def country_count(self) -> int:
        return len(self.countries or self.case.countries)

    def _check_size(self) -> None:
        limits.check_country_years(self.country_count, len(self.years) if self.years else 1)


def one_year(text: str) -> int | None:
    """Of setting NRVs. None if none is given."""
    if (years := years_in(text)) and len(years) > 1:
        raise InputError.of(None, "NRVs are set in one year.", "Write one year.")
    return years[0] if years else None
