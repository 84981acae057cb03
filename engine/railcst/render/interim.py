"""The attributes that frozen results will have, worked out from today's live ones."""

from types import SimpleNamespace
from typing import Any

from railcst.common.unknown import or_none
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.rulebook.rulebook import Rulebook

_PLAN = (
    "Organisational structure",
    "Responsibilities",
    "Procedures",
    "Activities",
    "Capabilities",
    "Resources",
)


def verdicts(rulebook: Rulebook) -> Any:
    return rulebook.verdicts


def window(result: CategoryResult) -> Any:
    return result.window


def duties(result: CategoryResult) -> Any:
    return result.duties


def proposals(rulebook: Rulebook) -> Any:
    return rulebook.proposals


def overlay_titles(rulebook: Rulebook) -> Any:
    return rulebook.overlay_titles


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
    return result.course


def yearly(years: Any) -> Any:
    return [SimpleNamespace(**{n: or_none(v) for n, v in each._asdict().items()}) for each in years]


def view(result: IndicatorResult) -> Any:
    own = {"nrv": result.nrv, "yearly": yearly(result.yearly)}
    rows = [*(each.figure.row for each in result.figures), *result.rows]
    return SimpleNamespace(**vars(result) | own | {"rows": rows})
