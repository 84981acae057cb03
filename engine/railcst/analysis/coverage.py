"""What a case holds and lacks, and which assessments its gaps block."""

from dataclasses import dataclass

from railcst.assessment.assessor import Assessor
from railcst.case.case import Case, Suspect
from railcst.case.consistency import nrvs_above_their_whole
from railcst.common.unknown import Gap, Unknown
from railcst.results.assessment import Assessment
from railcst.rulebook.names import NEW_BASIS
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True)
class Coverage:
    #: The columns that have a figure anywhere in the case.
    columns: tuple[str, ...]
    #: For each country and year, those of them that it lacks.
    lacking: dict[str, dict[int, list[str]]]
    suspects: tuple[Suspect, ...]
    assessment: Assessment

    @property
    def is_clean(self) -> bool:
        results = self.assessment.results
        is_assessed = any(result.indicators for result in results)
        has_gaps = self.assessment.without_statistics or any(result.missing for result in results)
        return is_assessed and not (self.suspects or has_gaps)

    def gaps_of(self, country: str) -> list[Gap]:
        years = self.lacking[country].items()
        return [
            Gap(c, year)
            for year, columns in years
            if len(columns) < len(self.columns)
            for c in columns
        ]


def coverage_of(assessment: Assessment) -> Coverage:
    case = assessment.case
    tables = Assessor(case, assessment.rulebook).tables
    systems = [tables.figures(code, assessment.years[-1]) for code in assessment.countries]
    given = {c for row in case.statistics for c, value in row.figures.items() if value is not None}
    columns = tuple(column for column in assessment.rulebook.expected.figures if column in given)
    # No target or assessment rests on a year before the first set's basis.
    first = assessment.rulebook.in_force(assessment.rulebook.first_set)
    earliest = first.basis_years[0] if first.has(NEW_BASIS) else case.years[0]
    span = range(min(max(case.years[0], earliest), case.years[-1]), case.years[-1] + 1)
    lacking = {
        system.country: {
            year: [c for c in columns if isinstance(system.total(c, year), Unknown)]
            for year in span
        }
        for system in systems
    }
    slips = [slip for _, each in assessment.indicator_results() for slip in each.warnings]
    # A country with no statistics has no result to carry the doubt about its NRVs.
    countries = (*assessment.countries, *assessment.without_statistics)
    slips += suspect_nrvs(case.of_countries(countries), assessment.rulebook)
    suspects = (*slips, *(suspect for system in systems for suspect in system.suspects))
    return Coverage(columns, lacking, tuple(dict.fromkeys(suspects)), assessment)


def suspect_nrvs(case: Case, rulebook: Rulebook) -> list[Suspect]:
    """Of every set, whether or not it is in force."""
    return [suspect for _, suspect in nrvs_above_their_whole(case.nrvs, rulebook.expected.wholes)]
