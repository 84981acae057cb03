"""A request's case under its rulebook, and the work that may be asked of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from railcst.assessment.assess import assess, years_in
from railcst.assessment.dossier import all_errors, country_codes
from railcst.assessment.nrvs import NrvSet, derive_nrvs
from railcst.assessment.results import Assessment
from railcst.case.case import Case
from railcst.common.problems import InputError
from railcst.readers.grid import Grid
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.rulebook.rulebook import Rulebook
from railcst.service.catalogue import Catalogue
from railcst.service.limits import check_country_years
from railcst.service.requests import Options

Parts = Sequence[Upload | Grid]


@dataclass(frozen=True)
class Inputs:
    case: Case
    rulebook: Rulebook
    #: None for the default year.
    years: range | None
    #: Empty for every country of the case.
    countries: list[str]

    @classmethod
    def read(cls, catalogue: Catalogue, options: Options, parts: Parts) -> Self:
        rulebook = catalogue.rulebook_for(options)
        years = years_in(None if options.year is None else str(options.year))
        prefer = [name for name in options.prefer if name]
        with all_errors(rulebook):
            case = read_case(parts, prefer, expected=rulebook.expected)
        return cls(case, rulebook, years, country_codes(filter(None, options.country)))

    def assess(self) -> Assessment:
        self.check_size()
        return assess(self.case, self.rulebook, years=self.years, countries=self.countries)

    def derive_nrvs(self, year: str) -> NrvSet:
        if (years := years_in(year)) and len(years) > 1:
            raise InputError.of(None, "NRVs are set in one year.", "Write one year.")
        set_in = years[0] if years else None
        return derive_nrvs(self.case, self.rulebook, year=set_in, countries=self.countries)

    def check_size(self) -> None:
        countries = len(self.countries or self.case.countries)
        check_country_years(countries, len(self.years) if self.years else 1)
