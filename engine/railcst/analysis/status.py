"""Where each measure stands on a given day, from the verdicts and the follow-up table."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from railcst.analysis.needs import Needs, is_open, needs_of
from railcst.assessment.assess import assess
from railcst.case.rows import FollowUpRow
from railcst.common.problems import InputError, Problem
from railcst.common.words import as_column, listed, quoted, suggest
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.trace import Measure
from railcst.rulebook import names
from railcst.rulebook.decisions import MEASURES
from railcst.rulebook.roles import read_by
from railcst.rulebook.rulebook import Rulebook

DATES = ("sent", "due", "received")

#: A result, and the name of a measure.
_Key: TypeAlias = tuple[CategoryResult, str]


class State(StrEnum):
    """The most urgent comes first."""

    OVERDUE = "overdue"
    TO_SEND = "to send"
    AWAITS_FINAL_VERDICT = "awaits final verdict"
    WAITING = "waiting"
    RECEIVED = "received"
    NO_LONGER_DUE = "no longer due"


class Item(NamedTuple):
    result: CategoryResult
    name: str
    source: str
    #: None if it does not follow from the result now.
    measure: Measure | None
    sent: date | None
    due: date | None
    received: date | None
    state: State

    @property
    def asks_for_details(self) -> bool:
        """Whether it is the request for details of accidents, be that still open or answered."""
        rulebook, measure = self.result.rulebook, self.measure
        rule = rulebook.measures[self.name]
        read = read_by([rule], lambda each: each.section in (MEASURES, ""))
        if all(each.name != names.DETAILS_AWAITED for each in read):
            return False
        if measure:
            is_a_request = not (measure.may_be_the_states or measure.is_conditional)
            return is_a_request and bool(self.result.details_needed)
        return rule not in rulebook.measures_of_the_state


class Status(NamedTuple):
    assessment: Assessment
    day: date
    items: Sequence[Item]
    needs: Mapping[tuple[str, int], Needs]
    #: The rows of the follow-up table that fit no state or measure, or contradict themselves.
    misfits: Sequence[Problem]


def status_of(assessment: Assessment, day: date, rows: Sequence[FollowUpRow]) -> Status:
    """An item for each measure that must be taken, and for each row, of whatever year."""
    results = {**_of_other_years(assessment, rows), **assessment.by_key}
    entries: dict[_Key, list[FollowUpRow]] = {
        (result, measure.rule): []
        for result in assessment.results
        for measure in result.measures
        if measure.modal == "must"
    }
    misfits: list[Problem] = []
    for row in rows:
        try:
            if row.sent and row.received and row.received < row.sent:
                reason = f"it was received on {row.received}, but sent only on {row.sent}"
                raise _misfit(row, "received", reason, "Correct one of the two dates.")
            result = _result_of(row, results, assessment)
            entries.setdefault((result, _measure_of(row, result)), []).append(row)
        except InputError as error:
            misfits += error.problems
    items = [_item(*key, own, day) for key, own in entries.items()]
    items.sort(key=lambda item: item.result.key[:2])
    return Status(assessment, day, items, needs_of(assessment), misfits)


def measures_named(text: str, rulebook: Rulebook) -> list[str]:
    """By its name, or by its source, of which "Art. 5(a)" or "5(a)" is enough."""
    typed = as_column(text)
    by_name = [name for name in rulebook.measures if as_column(name) == typed]
    ending = "_" + typed.removeprefix("art_")
    by_source = [
        name
        for name, rule in rulebook.measures.items()
        if f"_{as_column(rule.source)}".endswith(ending)
    ]
    return list(map(str, by_name or by_source))


def _of_other_years(
    assessment: Assessment, rows: Iterable[FollowUpRow]
) -> dict[tuple[str, int, str], CategoryResult]:
    """Last year's report may still be overdue."""
    case, rulebook = assessment.case, assessment.rulebook
    countries: dict[int, set[str]] = {}
    for row in rows:
        if row.country in assessment.countries and row.year not in assessment.years:
            countries.setdefault(row.year, set()).add(row.country)
    results: dict[tuple[str, int, str], CategoryResult] = {}
    for year, own in countries.items():
        with suppress(InputError):  # The rows of a year that cannot be assessed are named.
            results |= assess(case, rulebook, years=year, countries=own).by_key
    return results


def _result_of(
    row: FollowUpRow, results: Mapping[tuple[str, int, str], CategoryResult], assessment: Assessment
) -> CategoryResult:
    categories = [each.key for each in assessment.rulebook.categories.values()]
    if row.country not in assessment.countries:
        fix = "Correct the state, or add its statistics."
        raise _misfit(row, "country", f"{row.country} is not among the states assessed", fix)
    if as_column(row.category) not in categories:
        fix = suggest(row.category, categories)
        raise _misfit(row, "category", f"{quoted(row.category)} is not a category", fix)
    result = results.get((row.country, row.year, as_column(row.category)))
    if not (result and result.indicators):
        reason = f"{row.country} is not assessed for {row.category} in {row.year}"
        raise _misfit(row, "year", reason, "Write the year of the assessment, or add its NRVs.")
    return result


def _measure_of(row: FollowUpRow, result: CategoryResult) -> str:
    named = measures_named(row.measure, result.rulebook)
    fired = {each.rule for each in (*result.measures, *result.duties)}
    likely = [name for name in named if name in fired] or named
    if not likely:
        fix = suggest(row.measure, result.rulebook.measures)
        raise _misfit(row, "measure", f"{quoted(row.measure)} is no measure of these rules", fix)
    if likely[1:]:
        fix = f"Write {listed(map(quoted, likely), 'or')}."
        raise _misfit(row, "measure", f"{quoted(row.measure)} provides for several measures", fix)
    return likely[0]


def _misfit(row: FollowUpRow, column: str, reason: str, fix: str) -> InputError:
    return InputError.of(row.cell(column), f"This row is not followed up: {reason}.", fix)


def _item(result: CategoryResult, name: str, rows: Sequence[FollowUpRow], day: date) -> Item:
    rulebook = result.rulebook
    measure = next((e for e in (*result.measures, *result.duties) if e.rule == name), None)
    sent, due, received = (_date_in(rows, column) for column in DATES)
    may_fall_due = is_open(result) or any(each.rule == name for each in result.remarks)
    if received and received <= day:
        state = State.RECEIVED
    elif measure.is_conditional if measure else may_fall_due:
        state = State.AWAITS_FINAL_VERDICT
    elif not measure:
        state = State.NO_LONGER_DUE
    elif not (sent and sent <= day):
        state = State.TO_SEND
    else:
        state = State.WAITING
    if not due and measure and name in rulebook.deadlines:
        due = rulebook.deadlines[name].on(result.year, sent)
    if state is State.WAITING and due and due < day:
        state = State.OVERDUE
    source = str(rulebook.measures[name].source)
    return Item(result, name, source, measure, sent, due, received, state)


def _date_in(rows: Iterable[FollowUpRow], column: str) -> date | None:
    """A measure may stand in several rows, as when two copies of the table are in the case."""
    dated = {getattr(row, column): row for row in rows if getattr(row, column)}
    if len(dated) > 1:
        (one, first), (other, second), *_ = dated.items()
        message = f"This is {other}, but the same measure has {one} at {first.cell(column)}."
        raise InputError.of(second.cell(column), message, "Keep one of the two dates.")
    return next(iter(dated), None)
