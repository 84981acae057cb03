"""What each state has still to supply: details of its worst accidents, and missing figures."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, product
from typing import NamedTuple

from railcst.assessment.assessor import Assessor
from railcst.common.columns import killed
from railcst.common.unknown import Gap, Number, gaps_in, or_none
from railcst.results.assessment import Assessment, Awaited, CategoryResult
from railcst.rulebook import axes, names
from railcst.rulebook.subject import Listed


class MissingFigure(NamedTuple):
    gap: Gap
    column: str
    #: Empty for the whole system.
    network: str = ""
    #: Whether it was reported as zero, by which nothing can be scaled.
    is_zero: bool = False


class Needs(NamedTuple):
    """What one state owes in one assessment."""

    #: By category, and the latest period first.
    accidents: Sequence[tuple[CategoryResult, Awaited]]
    #: Each with a result whose verdict it blocks.
    figures: Sequence[tuple[CategoryResult, MissingFigure]]
    #: What a serious injury adds to an accident's severity, where a death adds 1. None if the
    #: rules rank accidents in any other way.
    injury_weight: Number | None

    @property
    def results(self) -> list[CategoryResult]:
        return list(dict.fromkeys(result for result, _ in (*self.accidents, *self.figures)))

    def gaps(self, result: CategoryResult | None = None) -> list[Gap]:
        return [each.gap for own, each in self.figures if result in (None, own)]


def is_open(result: CategoryResult) -> bool:
    """Whether its verdict may still change without any figure being wrong."""
    lacks_figures = result.missing and not (result.is_for or result.is_against)
    return bool(result.provisional or result.verdict == names.UNDETERMINED or lacks_figures)


def notices_final(assessment: Assessment) -> dict[tuple[str, int], bool]:
    """For each state and year in which anything is assessed: whether every verdict is final."""
    assessed = (result for result in assessment.results if result.indicators)
    by_state = groupby(assessed, lambda result: result.key[:2])
    return {key: not any(map(is_open, results)) for key, results in by_state}


def needs_of(assessment: Assessment) -> dict[tuple[str, int], Needs]:
    """By state and year. One that owes nothing is left out."""
    assessor, found = Assessor(assessment.case, assessment.rulebook), {}
    for key, (*results,) in groupby(assessment.results, lambda each: each.key[:2]):
        accidents = [(r, each) for r in results for each in sorted(r.details_needed, reverse=True)]
        figures = [(r, each) for r in results if is_open(r) for each in _missing(r, assessor)]
        if accidents or figures:
            found[key] = Needs(accidents, figures, _injury_weight(accidents, assessor))
    return found


def _missing(result: CategoryResult, assessor: Assessor) -> Iterator[MissingFigure]:
    """Only the state's own figures: the rules may also read those of other states."""
    own = assessor.tables.figures(result.country, result.year)
    for gap in result.missing:
        column, _, rest = gap.what.partition(" ")
        if column in assessor.rulebook.expected.figures:
            total = own.total(column, gap.year)
            if gap in gaps_in([total]):
                yield MissingFigure(gap, column, rest.removeprefix("on "))
            elif rest == "above zero" and total == 0:
                yield MissingFigure(gap, column, is_zero=True)


def _injury_weight(
    asked: Sequence[tuple[CategoryResult, Awaited]], assessor: Assessor
) -> Number | None:
    """The rules are tried on a small and a large invented accident for each column."""
    if names.SEVERITY not in assessor.rulebook.roles.entries:
        return None
    weights = set()
    for result, awaited in asked:
        indicator = result.indicators[0].indicator
        subject = assessor.subject(result.year, result.country, indicator=indicator)
        for column, count in product(awaited.columns, (1, 1000)):
            cells = dict.fromkeys(awaited.columns, 0) | {column: count}
            accident = axes.ACCIDENTS.move(subject, Listed("", awaited.years[-1], cells))
            severity = or_none(assessor.value(names.SEVERITY, accident))
            weights.add((column.endswith(killed("")), severity and Fraction(severity, count)))
    by_harm = dict(weights)
    return by_harm.get(False) if len(weights) == 2 and by_harm.get(True) == 1 else None
