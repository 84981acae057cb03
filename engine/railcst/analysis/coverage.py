"""What a case holds and lacks, and which verdicts its gaps block."""

from dataclasses import dataclass, field

from railcst.assessment.case_tables import CaseTables
from railcst.case.case import Case, Suspect
from railcst.case.consistency import nrvs_above_their_whole
from railcst.common.unknown import Unknown
from railcst.results.assessment import Assessment, CategoryResult
from railcst.rulebook.names import NEW_BASIS
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True)
class Coverage:
    case: Case
    rulebook: Rulebook
    #: None if the case has no statistics for a whole year.
    assessment: Assessment | None
    suspects: tuple[Suspect, ...]
    #: The columns that have a figure for any country.
    columns: tuple[str, ...] = ()
    #: For each country and year, those of them that it lacks.
    lacking: dict[str, dict[int, list[str]]] = field(default_factory=dict)

    @property
    def results(self) -> list[CategoryResult]:
        """Those with an NRV in force."""
        return [e for e in (self.assessment.results if self.assessment else ()) if e.indicators]

    @property
    def without_statistics(self) -> tuple[str, ...]:
        return self.assessment.without_statistics if self.assessment else ()

    @property
    def is_clean(self) -> bool:
        has_gaps = self.without_statistics or any(result.missing for result in self.results)
        return bool(self.results) and not (self.suspects or has_gaps)


def coverage_of(case: Case, rulebook: Rulebook, assessment: Assessment | None) -> Coverage:
    # Every set of NRVs is checked, whether or not it is in force or its state has statistics.
    asked = (*assessment.countries, *assessment.without_statistics) if assessment else None
    nrvs = (row for row in case.nrvs if not asked or row.country in asked)
    suspects = [suspect for _, suspect in nrvs_above_their_whole(nrvs, rulebook.expected.wholes)]
    if not assessment:
        return Coverage(case, rulebook, None, tuple(suspects))
    tables = CaseTables(case, rulebook, setting_targets=False)
    systems = [tables.figures(code, assessment.years[-1]) for code in assessment.countries]
    suspects += [suspect for _, each in assessment.indicator_results() for suspect in each.warnings]
    suspects += [suspect for system in systems for suspect in system.suspects]

    # No target or assessment rests on a year before the first set's basis.
    first = rulebook.in_force(rulebook.first_set)
    earliest = first.basis_years[0] if first.has(NEW_BASIS) else case.years[0]
    span = range(min(max(case.years[0], earliest), case.years[-1]), case.years[-1] + 1)
    known = {
        (system.country, year, column)
        for system in systems
        for year in span
        for column in rulebook.expected.figures
        if not isinstance(system.total(column, year), Unknown)
    }
    in_use = {column for *_, column in known}
    columns = tuple(column for column in rulebook.expected.figures if column in in_use)
    lacking = {
        code: {year: [c for c in columns if (code, year, c) not in known] for year in span}
        for code in assessment.countries
    }
    return Coverage(case, rulebook, assessment, tuple(dict.fromkeys(suspects)), columns, lacking)
