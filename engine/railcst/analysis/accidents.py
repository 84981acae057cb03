"""Every accident of a case, with what the rules make of it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from railcst.assessment.case_tables import CaseTables
from railcst.assessment.register import Citation, Register, Ruling
from railcst.assessment.selection import countries_of, default_year
from railcst.case.case import Case
from railcst.case.rows import StatisticsRow
from railcst.common.messages import Command, advice
from railcst.common.problems import InputError, Problem
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True)
class Accidents:
    rulebook: Rulebook
    #: By country and year, and then in the order of their tables.
    rulings: Sequence[Ruling]
    notes: Sequence[Problem]

    def rules_behind(self, ruling: Ruling) -> Sequence[Citation]:
        """Those that leave it out, or else those under which it counts."""
        return ruling.outcome.left_out_by or [
            Citation(str(rule), self.rulebook.quantities[rule].source)
            for rule, column in self.rulebook.counts_towards.items()
            if ruling.outcome.counts.get(column)
        ]


def accidents_of(
    case: Case,
    rulebook: Rulebook,
    years: Collection[int] | None,
    countries: Iterable[str],
    assessment: int | None = None,
) -> Accidents:
    """`years` are those of the accidents. The law is that of `assessment`, or the latest."""
    if not case.accidents:
        fix = advice("Add a table of them. {template} has one.", template=Command("data template"))
        raise InputError.of(None, "The case has no accidents.", fix)
    register = _register(case, rulebook, assessment)
    codes = countries_of(
        case, countries, sorted({*case.countries, *(e.country for e in case.accidents)})
    )
    rulings = (
        e
        for code in codes
        for e in register.rulings.get(code, ())
        if not years or e.row.year in years
    )
    in_order = sorted(rulings, key=lambda each: (each.row.country, each.row.year))
    return Accidents(rulebook, in_order, list(register.notes(codes)))


def register_sums(case: Case, rulebook: Rulebook) -> list[StatisticsRow]:
    """The yearly figures of each register that the statistics declare complete."""
    is_declared = any(row.register_is_complete for row in case.statistics)
    return _register(case, rulebook).sums if is_declared else []


def _register(case: Case, rulebook: Rulebook, assessment: int | None = None) -> Register:
    tables = CaseTables(case, rulebook, setting_targets=False)
    return tables.register(assessment or default_year(case, rulebook))
