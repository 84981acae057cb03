"""How close was it? Found by running the rulebook in use on changed figures, step by step.

The weighted average is not monotonic, so every value on the grid is tried in turn.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from railcst.assessment.accidents import Accident
from railcst.assessment.assess import rule_on_category
from railcst.assessment.results import CategoryResult
from railcst.assessment.series import YearFigures, casualties
from railcst.assessment.step_facts import StepFacts
from railcst.common.columns import PERSONS, in_words
from railcst.common.unknown import Number, Unknown, or_none
from railcst.logic.rules import VERDICT
from railcst.logic.trace import Ruling
from railcst.logic.vocabulary import PASSED
from railcst.rulebook.names import STEP_2
from railcst.rulebook.parameters import WEIGHT_OF_INJURY

#: A rise is followed for this many steps of the grid, or until the figure doubles if that is more.
FWSI_STEPS, COUNT_STEPS, MOST_STEPS = 1_000, 200, 20_000

FWSI = "FWSI"


class Margin(NamedTuple):
    """The smallest change, in one direction, in one figure of the latest year."""

    figure: str
    year: int
    value: Number
    #: The furthest change that was tried; negative for a fall.
    cap: Number
    #: None if no change up to the cap alters the verdict.
    change: Number | None = None
    verdict: str | None = None


class AccidentMargin(NamedTuple):
    """For each year in which one could: the least FWSI whose exclusion passes step 2."""

    indicator: str
    least_by_year: dict[int, Number]
    #: What it must be worse than; None while the basis years have no accident listed.
    of_basis: Accident | None
    #: Whether "worse" counts all persons, and not only those of the category.
    counts_all_persons: bool


def margins_of(result: CategoryResult) -> list[Margin]:
    """A rise and a fall in the latest FWSI, and in each accident count, where they are known."""
    if not result.indicators:
        return []
    all_facts = [each.facts for each in result.indicators]
    latest, grid = all_facts[0].series.years[-1], _grid(all_facts[0])
    margins: list[Margin] = []
    if not isinstance(latest.fwsi, Unknown):
        # A listed accident is part of its year, so the year cannot fall below it.
        listed = [f.recent.fwsi for f in all_facts if f.recent and f.recent.year == latest.year]
        start = Margin(FWSI, latest.year, latest.fwsi, max(listed, default=0) - latest.fwsi)
        margins += _walk(result, start, grid, FWSI_STEPS, _with_fwsi)
    for column, count in {f.definition.accidents: f.latest_accidents for f in all_facts}.items():
        if not isinstance(count, Unknown):
            start = Margin(in_words(column), latest.year, count, -count)
            margins += _walk(result, start, 1, COUNT_STEPS, _with_accidents)
    return margins


def accident_margins(result: CategoryResult) -> list[AccidentMargin]:
    awaiting = [each for each in result.indicators if each.details_awaited]
    return [
        AccidentMargin(
            each.indicator,
            dict(_least_accidents(result, each.facts)),
            each.facts.of_basis,
            each.facts.law.severity_is_of_all_persons,
        )
        for each in (awaiting if result.provisional else ())
    ]


def _grid(facts: StepFacts) -> Fraction:
    """The smallest step in which deaths and weighted injuries can move an FWSI."""
    return Fraction(1, facts.law[WEIGHT_OF_INJURY].denominator)


def _with_fwsi(facts: StepFacts, margin: Margin, change: Number) -> StepFacts:
    return facts.supposing(series=facts.series.with_change(margin.year, change))


def _with_accidents(facts: StepFacts, margin: Margin, change: Number) -> StepFacts:
    is_counted = in_words(facts.definition.accidents) == margin.figure
    return facts.supposing(latest_accidents=margin.value + change) if is_counted else facts


def _walk(
    result: CategoryResult,
    fall: Margin,
    grid: Number,
    steps: int,
    changed: Callable[[StepFacts, Margin, Number], StepFacts],
) -> Iterator[Margin]:
    rulebook = result.rulebook
    for step, count in ((grid, max(steps, fall.value // grid)), (-grid, -fall.cap // grid)):
        margin = fall._replace(cap=step * min(count, MOST_STEPS))
        for change in (step * n for n in range(1, min(count, MOST_STEPS) + 1)):
            rulings = {
                each.indicator: Ruling(
                    rulebook.procedures["steps"], changed(each.facts, fall, change)
                )
                for each in result.indicators
            }
            if all(
                rulings[e.indicator].conclusions == e.ruling.conclusions for e in result.indicators
            ):
                continue
            ruling = rule_on_category(
                rulebook, result.country, result.year, result.definition, rulings
            )
            if (verdict := ruling.conclusions[VERDICT]) != result.verdict:
                margin = margin._replace(change=change, verdict=verdict)
                break
        yield margin


def _least_accidents(result: CategoryResult, facts: StepFacts) -> Iterator[tuple[int, Number]]:
    of_basis = facts.of_basis or Accident("none", facts.basis_years[-1], 0, 0)
    for figures in (year for year in facts.series.years if year.year in facts.recent_years):
        besides = _of_other_persons(facts, figures.year, of_basis)
        possible = (Accident("", figures.year, n + besides, n) for n in _sizes(figures, facts))
        for accident in (each for each in possible if _would_be_the_worst(each, facts)):
            supposed = facts.supposing(recent=accident, of_basis=of_basis)
            if Ruling(result.rulebook.first_two_steps, supposed).conclusions[STEP_2] == PASSED:
                yield figures.year, accident.fwsi
                break


def _of_other_persons(facts: StepFacts, year: int, of_basis: Accident) -> Number:
    """The most that persons outside the category could add to the severity of an accident."""
    own = facts.definition.category.persons
    others = [each for each in PERSONS if facts.law.severity_is_of_all_persons and each not in own]
    *_, fwsi = casualties(facts.system, others, year, facts.law[WEIGHT_OF_INJURY])
    if isinstance(fwsi, Unknown):  # Then nothing rules out that they make it the worst of all.
        return max(each.severity for each in (of_basis, facts.recent) if each)
    return fwsi


def _would_be_the_worst(accident: Accident, facts: StepFacts) -> bool:
    if not (listed := facts.recent):
        return True
    if accident.severity == listed.severity:
        return (accident.year >= listed.year) == facts.law.later_accident_is_taken
    return accident.severity > listed.severity


def _sizes(figures: YearFigures, facts: StepFacts) -> Iterator[Number]:
    """Each FWSI that the year's casualties can make up, least first."""
    dead, injured, whole = map(or_none, (figures.killed, figures.seriously_injured, figures.fwsi))
    if dead is None or injured is None or whole is None:
        return
    grid, weight = _grid(facts), facts.law[WEIGHT_OF_INJURY]
    for size in (grid * n for n in range(1, min(whole // grid, MOST_STEPS) + 1)):
        rest = (size - killed for killed in range(int(min(dead, size)), -1, -1))
        if any(not r or not r % weight for r in takewhile(lambda r: r <= injured * weight, rest)):
            yield size
