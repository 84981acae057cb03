"""A case with the rulebook that applies to it, and the record that it came from, if any."""

from typing import TYPE_CHECKING, NamedTuple

from railcst.case.case import Case
from railcst.common.problems import Place, Problem
from railcst.common.words import listed, year_spans
from railcst.results.assessment import Assessment
from railcst.rulebook.rulebook import Rulebook

if TYPE_CHECKING:
    from railcst.records.record import Record


class Opened(NamedTuple):
    case: Case
    rulebook: Rulebook
    #: The record that is the case, if one is.
    record: "Record | None" = None
    warnings: tuple[Problem, ...] = ()

    @property
    def years(self) -> list[int] | None:
        return self.record.years if self.record else None

    @property
    def countries(self) -> list[str] | None:
        return self.record.countries_chosen if self.record else None

    def warnings_on(self, assessment: Assessment) -> list[Problem]:
        if not (record := self.record):
            return []
        years = set(assessment.years) - set(record.years)
        countries = [each for each in assessment.countries if each not in record.countries]
        pairs = map(year_spans, (record.years, years)), map(listed, (record.countries, countries))
        fix = "Those results were never filed."
        return [
            Problem(Place(record.name), f"This record is of {own}, not of {others}.", fix)
            for own, others in pairs
            if others
        ]
