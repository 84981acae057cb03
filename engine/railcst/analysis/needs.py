"""What each state has still to supply: details of its worst accidents, and missing figures."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from railcst.assessment.assessor import Assessor
from railcst.case.rows import network_key
from railcst.common.columns import killed
from railcst.common.unknown import Gap, Number, or_none
from railcst.results.assessment import Assessment, Awaited, CategoryResult
from railcst.rulebook import axes, names
from railcst.rulebook.subject import Listed


class MissingFigure(NamedTuple):
    gap: Gap
    column: str
    #: Empty for the whole system.
    network: str
    #: Whether it was reported as zero, by which nothing can be scaled.
    is_zero: bool

    @property
    def year(self) -> int:
        return self.gap.year


class Needs(NamedTuple):
    """What one state owes in one assessment."""

    country: str
    year: int
    #: Each result for which something is needed, with the figures that block its verdict.
    results: dict[CategoryResult, list[MissingFigure]]

    @property
    def figures(self) -> list[MissingFigure]:
        return sorted({figure for each in self.results.values() for figure in each})

    @property
    def accidents(self) -> list[tuple[CategoryResult, Awaited]]:
        """By category, and the latest period first."""
        return [
            (result, each)
            for result in self.results
            for each in sorted(result.details_needed, reverse=True)
        ]


def is_open(result: CategoryResult) -> bool:
    """Whether it was assessed, and its verdict may still change without any figure being wrong."""
    is_decided = result.is_for or result.is_against or not result.missing
    return result.provisional or not is_decided


def notices_final(assessment: Assessment) -> dict[tuple[str, int], bool]:
    """For each state and year in which anything is assessed: whether every verdict is final."""
    assessed = (result for result in assessment.results if result.indicators)
    by_state = groupby(assessed, lambda result: result.key[:2])
    return {key: not any(map(is_open, results)) for key, results in by_state}


def needs_of(assessment: Assessment) -> list[Needs]:
    """A state that owes nothing is left out."""
    found = []
    for (country, year), results in groupby(assessment.results, lambda each: each.key[:2]):
        figures = {result: blocking_figures(result, assessment) for result in results}
        owed = {result: each for result, each in figures.items() if each or result.details_needed}
        found += [Needs(country, year, owed)] if owed else []
    return found


def injury_weight(
    assessment: Assessment, asked: Sequence[tuple[CategoryResult, Awaited]]
) -> Number | None:
    """What a serious injury adds to an accident's severity, where a death adds 1.

    The rules are tried on invented accidents. None if they rank accidents in any other way.
    """
    assessor = Assessor(assessment.case.of_countries([asked[0][0].country]), assessment.rulebook)
    if names.SEVERITY not in assessment.rulebook.roles.entries:
        return None
    weights = set()
    for result, awaited in asked:
        subject = assessor.subject(
            result.year, result.country, indicator=result.indicators[0].indicator
        )
        for column in awaited.columns:
            for count in (1, 1000):
                cells = dict.fromkeys(awaited.columns, 0) | {column: count}
                accident = axes.ACCIDENTS.move(subject, Listed("", awaited.years[-1], cells))
                severity = or_none(assessor.value(names.SEVERITY, accident))
                weights.add((column.endswith(killed("")), severity and Fraction(severity, count)))
    by_harm = dict(weights)
    return by_harm.get(False) if len(weights) == 2 and by_harm.get(True) == 1 else None


def blocking_figures(result: CategoryResult, assessment: Assessment) -> list[MissingFigure]:
    """Only the state's own are asked of it: rules may also read the figures of other states."""
    if not is_open(result):
        return []
    figures = []
    own = [row for row in assessment.case.statistics if row.country == result.country]
    for gap in result.missing:
        column, _, rest = gap.what.partition(" ")
        is_zero = rest == "above zero"
        network = "" if is_zero else rest.removeprefix("on ")
        reported = [
            row.figures[column]
            for row in own
            if row.year == gap.year and row.is_whole_year and row.figures.get(column) is not None
            if not network or network_key(row.network) == network_key(network)
        ]
        is_lacking = 0 in reported if is_zero else not reported
        if is_lacking and column in assessment.rulebook.expected.figures:
            figures.append(MissingFigure(gap, column, network, is_zero))
    return figures
