"""A reply that understates a period's worst accident would have another one wrongly excluded."""

from collections.abc import Iterable, Iterator, Mapping

from railcst.assessment.assessor import Assessor
from railcst.case.rows import AccidentRow
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Number, or_none
from railcst.common.words import as_column, year_spans
from railcst.results.assessment import CategoryResult
from railcst.rulebook import axes, names
from railcst.rulebook.subject import Listed

_OR_THE_TOTAL = "Give the worst accident of those years, or correct the year's total."
_OR_THE_OTHER = "Enter an accident in each row in which it is the most severe."


def refuse_understated_replies(assessor: Assessor, results: Iterable[CategoryResult]) -> None:
    """The rules say what is more severe, so the reader of the reply cannot see this."""
    replies: dict[tuple[str, str], list[AccidentRow]] = {}
    for row in (row for row in assessor.case.accidents if row.checked_years):
        replies.setdefault((row.country, as_column(row.checked_for)), []).append(row)
    problems: list[Problem] = []
    for result in results if replies else ():
        rows = replies.get((result.country, as_column(result.category)))
        if rows and result.indicators:
            problems += _understated(assessor, result, rows)
    if problems:
        raise InputError(problems)


def _understated(
    assessor: Assessor, result: CategoryResult, rows: list[AccidentRow]
) -> Iterator[Problem]:
    system = assessor.tables.figures(result.country, result.year)
    indicator = result.indicators[0].indicator
    subject = assessor.subject(result.year, result.country, indicator=indicator)

    def severity(year: int, figures: Mapping[str, Number | None]) -> Number | None:
        accident = axes.ACCIDENTS.move(subject, Listed("", year, figures))
        return or_none(assessor.value(names.SEVERITY, accident))

    standing = (row for row in rows if not system.reconciled.is_overridden(row))
    weighed = [(s, row) for row in standing if (s := severity(row.year, row.figures)) is not None]
    weighed.sort(key=lambda each: each[0])
    # A period has several rows if the rules ask for several accidents. The most severe is last.
    for years, (most, row) in {each[1].checked_years: each for each in weighed}.items():
        claim = f"This says that no accident of {year_spans(years)} was more severe"
        zeros = {column: 0 for column, count in row.figures.items() if count is not None}
        # Each casualty in the statistics shows an accident with at least that one.
        shown = (
            f"{result.country} has {figure.value} {column} in {year} at {figure.row.cell(column)}"
            for column, year, figure in system.figures((c, y) for c in zeros for y in years)
            if figure.value and (severity(year, zeros | {column: 1}) or 0) > most
        )
        place = row.cell(next(iter(zeros), "accident"))
        if worse := [other for its, other in weighed if its > most and other.year in years]:
            message = f"{claim}, but that of {worse[-1].year} at {worse[-1].place} was."
            yield Problem(place, message, _OR_THE_OTHER)
        elif evidence := next(shown, None):
            yield Problem(place, f"{claim}, but {evidence}.", _OR_THE_TOTAL)
