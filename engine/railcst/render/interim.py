"""The attributes that frozen results will have, worked out from today's live ones."""

from types import SimpleNamespace
from typing import Any

from railcst.assessment.course import course_of
from railcst.assessment.results import CategoryResult, IndicatorResult
from railcst.common.messages import rule_text
from railcst.common.unknown import or_none
from railcst.rulebook.rulebook import Rulebook

_VERDICTS = (
    ("acceptable", "ok", "green"),
    ("possible deterioration", "POSSIBLE", "yellow"),
    ("probable deterioration", "PROBABLE", "red"),
    ("undetermined", "?", "blue"),
    ("not assessed", "-", "grey"),
)
_PLAN = (
    "Organisational structure",
    "Responsibilities",
    "Procedures",
    "Activities",
    "Capabilities",
    "Resources",
)


def verdicts(rulebook: Rulebook) -> Any:
    return {n: SimpleNamespace(name=n, mark=m, colour=c) for n, m, c in _VERDICTS}


def window(result: CategoryResult) -> Any:
    return result.rulebook.in_force(result.year).window


def duties(result: CategoryResult) -> Any:
    return ()


def proposals(rulebook: Rulebook) -> Any:
    return ()


def overlay_titles(rulebook: Rulebook) -> Any:
    from railcst.rulebook.readings import reading_title

    return {e.name: rule_text(reading_title(e)) for e in rulebook.layers if e.is_reading}


def outlines(rulebook: Rulebook) -> Any:
    both = ("report on causes", "report and safety enhancement plan")
    return [
        SimpleNamespace(
            title="Report on the likely causes",
            source="Article 5",
            measures=both,
            parts=("Likely causes",),
        ),
        SimpleNamespace(
            title="Safety enhancement plan", source="Article 3(c)", measures=both[1:], parts=_PLAN
        ),
    ]


def course(result: IndicatorResult, rulebook: Rulebook) -> Any:
    return course_of(result, rulebook)


def yearly(series: Any, facts: Any = None) -> Any:
    return [
        SimpleNamespace(
            **{name: or_none(value) for name, value in each._asdict().items()},
            weight=weight,
            accidents=facts and or_none(facts.system.total(facts.definition.accidents, each.year)),
        )
        for each, weight in zip(series.years, series.weights, strict=True)
    ]


def view(result: IndicatorResult) -> Any:
    facts = result.facts
    periods = ((facts.recent, facts.recent_years), (facts.of_basis, facts.basis_years))
    return SimpleNamespace(
        definition=facts.definition,
        target_is=facts.held_to.kind,
        nrv=facts.held_to.nrv.nrv,
        nrv_row=facts.held_to.nrv,
        cst_row=facts.held_to.cst,
        yearly=yearly(facts.series, facts),
        details_needed=[y for worst, y in periods if not worst and result.details_awaited],
        rows=[
            *(figure.row for _, _, figure in facts.system.figures(result.uses)),
            *filter(None, facts.rows(result.ruling.tested)),
        ],
    )
