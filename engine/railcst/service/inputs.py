"""A request's case under its rulebook, and the work that may be asked of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from railcst.assessment.assess import assess
from railcst.assessment.fit import all_errors
from railcst.assessment.request import country_codes, years_in
from railcst.assessment.setting import derive_nrvs
from railcst.case.case import Case
from railcst.common.problems import InputError
from railcst.readers.grid import Grid
from railcst.readers.uploads import Upload
from railcst.records.opening import Opened, open_case
from railcst.records.reading import is_record
from railcst.results.assessment import Assessment
from railcst.results.targets import NrvSet
from railcst.rulebook.rulebook import Rulebook
from railcst.service.catalogue import Catalogue
from railcst.service.limits import check_country_years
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
    def read(cls, catalogue: Catalogue, options: Options, parts: Parts) -> Self:
        """Unless the options name a rulebook, a record is assessed under its own."""
        rulebook = catalogue.rulebook_for(options)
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

    def narrowed(self, country: str, year: str) -> Self | None:
        """To one of the countries chosen; and to one of the years, unless it is the default."""
        years = self.years and [each for each in self.years if str(each) == year]
        is_chosen = country in (self.countries or self.case.countries) and years != []
        return replace(self, countries=[country], years=years) if is_chosen else None

    def assess(self) -> Assessment:
        self.check_size()
        found = assess(self.case, self.rulebook, years=self.years, countries=self.countries)
        on_the_record = (*self.opened.warnings, *self.opened.warnings_on(found))
        return replace(found, warnings=(*on_the_record, *found.warnings))

    def derive_nrvs(self, year: str) -> NrvSet:
        if (years := years_in(year)) and len(years) > 1:
            raise InputError.of(None, "NRVs are set in one year.", "Write one year.")
        set_in = years[0] if years else None
        return derive_nrvs(self.case, self.rulebook, year=set_in, countries=self.countries)

    def check_size(self) -> None:
        countries = len(self.countries or self.case.countries)
        check_country_years(countries, len(self.years) if self.years else 1)
