"""An indicator over the years of its window, as each year's own assessment saw it."""

from typing import NamedTuple

from railcst.assessment.results import IndicatorResult
from railcst.assessment.step_facts import StepFacts
from railcst.common.unknown import Number, or_none
from railcst.logic.conditions import Comparison, Name, clauses
from railcst.logic.rules import Step
from railcst.rulebook.names import MWA, STEP_2
from railcst.rulebook.rulebook import Rulebook


class Point(NamedTuple):
    year: int
    observation: Number | None
    #: Those of the assessment for which this year was the latest; None if there was none.
    mwa: Number | None = None
    target: Number | None = None
    limit: Number | None = None


def course_of(result: IndicatorResult, rulebook: Rulebook) -> list[Point]:
    now, points = result.facts, []
    for figures in now.series.years:
        years_ago = now.law.window[-1] - figures.year
        then = now.look_back(now.year - years_ago).facts if years_ago else now
        values = (or_none(then.mwa), then.target, tolerance_limit(then, rulebook)) if then else ()
        points.append(Point(figures.year, or_none(figures.observation), *values))
    return points


def tolerance_limit(facts: StepFacts, rulebook: Rulebook) -> Number | None:
    """What step 2 holds the MWA against, read from the rule itself."""
    step = rulebook.procedures["steps"].flow.by_name[STEP_2]
    assert isinstance(step, Step)
    for test in (clause.subject for clause in clauses(step.condition)):
        if isinstance(test, Comparison) and Name(MWA) in (test.left, test.right):
            limit = test.right if test.left == Name(MWA) else test.left
            return or_none(limit.value({name: facts.value(name) for name in limit.names}))
    return None
