"""Results as JSON. It names no file or row, so the same figures always give the same bytes."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from railcst.analysis.comparison.changes import Change
from railcst.analysis.comparison.readings import Sensitivity
from railcst.case.case import Suspect
from railcst.common.unknown import Gap, Number, Unknown
from railcst.common.words import listed
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.figures import Accident, YearFigures
from railcst.results.targets import CstResult, CstSet, NrvResult, NrvSet
from railcst.results.trace import Measure, Reading, Remark, TraceLine
from railcst.rulebook.rulebook import Rulebook

FORMAT_VERSION = 1

Json = dict[str, Any]


def json_text(document: Json) -> str:
    return json.dumps(document, indent=1) + "\n"


def assessment_json(
    assessment: Assessment, sensitivity: Sequence[Sensitivity] | None = None
) -> Json:
    document = head_json(assessment.rulebook) | {
        "years": list(assessment.years),
        "without_statistics": list(assessment.without_statistics),
        "results": [_category(result) for result in assessment.results],
    }
    if sensitivity is not None:
        document["sensitivity"] = [
            {
                "reading": each.reading,
                "title": each.title,
                "tried": each.is_tried,
                "changes": list(map(_change, each.changes)),
            }
            for each in sensitivity
        ]
    return document


def nrvs_json(nrvs: NrvSet, *later: NrvSet) -> Json:
    """Where there are several sets, each result carries the years of its own."""
    head = head_json(nrvs.rulebook)
    if not later:
        return _set_head(nrvs) | {"results": [_nrv(result) for result in nrvs.results]}
    results = [
        {key: value for key, value in _set_head(each).items() if key not in head} | _nrv(result)
        for each in (nrvs, *later)
        for result in each.results
    ]
    return head | {"years": [each.year for each in (nrvs, *later)], "results": results}


def csts_json(csts: CstSet) -> Json:
    results = [_cst(result) for result in csts.results]
    return _set_head(csts.nrvs) | {"states": list(csts.states), "results": results}


def number(value: Number | Unknown | None) -> int | float | None:
    if value is None or isinstance(value, Unknown):
        return None
    return value.numerator if value.denominator == 1 else float(value)


def head_json(rulebook: Rulebook) -> Json:
    return {
        "format_version": FORMAT_VERSION,
        "rulebook": {
            "name": rulebook.name,
            "title": rulebook.title,
            "readings": list(rulebook.readings),
            "proposals": list(rulebook.proposals),
            "caveat": caveat_on(rulebook) or None,
            "digest": rulebook.digest,
        },
    }


def caveat_on(rulebook: Rulebook) -> str:
    names = listed(rulebook.proposals)
    return names and f"These results rest on a proposal, not law: {names}."


def _set_head(nrvs: NrvSet) -> Json:
    return head_json(nrvs.rulebook) | {
        "year": nrvs.year,
        "from_year": nrvs.from_year,
        "basis_from": nrvs.basis_years[0],
        "basis_to": nrvs.basis_years[-1],
        "remarks": _said(nrvs.remarks),
    }


def _category(result: CategoryResult) -> Json:
    return {
        "country": result.country,
        "year": result.year,
        "category": result.category,
        "verdict": result.verdict,
        "provisional": result.provisional,
        "window": list(result.window),
        "measures": _measures(result.measures),
        "duties": _measures(result.duties),
        "remarks": _said(result.remarks),
        "missing": _gaps(result.missing),
        "suspect_figures": _suspects(result.suspects),
        "indicators": [_indicator(each) for each in result.indicators],
        "trace": _trace(result.trace),
        "readings": _said(result.readings),
    }


def _indicator(result: IndicatorResult) -> Json:
    nrv = result.nrv_row
    return {
        "indicator": result.indicator,
        "verdict": result.verdict,
        "provisional": result.provisional,
        "target": number(result.target),
        "latest": number(result.latest),
        "mwa": number(result.mwa),
        "poisson_bound": number(result.poisson_bound),
        "steps": {name.removeprefix("step "): state for name, state in result.steps.items()},
        "details_awaited": result.details_awaited,
        "details_needed": list(map(list, result.details_needed)),
        "target_is": result.target_is,
        "nrv": number(nrv.nrv),
        "nrv_source": nrv.source or None,
        "nrv_basis": [nrv.basis_from, nrv.basis_to],
        "cst": number(result.cst),
        "tolerance_limit": number(result.limit),
        "latest_accidents": number(result.latest_accidents),
        "accident_excluded": _accident(result.accident_excluded),
        "mwa_without_accident": number(result.accident_excluded and result.mwa_without_accident),
        "yearly": _yearly(result.yearly),
        "missing": _gaps(result.missing),
        "trace": _trace(result.trace),
    }


def _nrv(result: NrvResult) -> Json:
    return {
        "country": result.country,
        "indicator": result.indicator,
        "status": result.status,
        "nrv": number(result.nrv),
        "measures": _measures(result.measures),
        "missing": _gaps(result.missing),
        "suspect_figures": _suspects(result.suspects),
        "yearly": _yearly(result.yearly),
        "trace": _trace(result.trace),
        "readings": _said(result.readings),
    }


def _cst(result: CstResult) -> Json:
    return {
        "indicator": result.indicator,
        "status": result.status,
        "cst": number(result.cst),
        "limit": result.limit,
        "highest_nrv": number(result.highest_nrv),
        "highest_nrv_state": result.highest_state,
        "european_average": number(result.average),
        "cap": number(result.cap),
        "states_pooled": [each.country for each in result.pooled],
        "left_out": [{"country": c, "missing": _gaps(gaps)} for c, gaps in result.left_out.items()],
        "without_nrv": list(result.lacking),
        "measures": _measures(result.measures),
        "above_cst": [
            {
                "country": each.country,
                "nrv": number(each.nrv),
                "measures": _measures(each.measures),
                "trace": _trace(each.trace),
            }
            for each in result.excesses
        ],
        "yearly": _yearly(result.yearly),
        "trace": _trace(result.trace),
        "readings": _said(result.readings),
    }


def _change(change: Change) -> Json:
    return {
        **dict(zip(("country", "year", "category"), change.key, strict=True)),
        **dict(zip(("before", "after"), change.verdicts, strict=True)),
        "indicators": [
            {
                "indicator": e.indicator,
                "before": e.before,
                "after": e.after,
                "parts_at": e.first_difference.rule,
            }
            for e in change.indicators
        ],
    }


def _yearly(years: Iterable[YearFigures]) -> list[Json]:
    return [{name: number(value) for name, value in year._asdict().items()} for year in years]


def _accident(accident: Accident | None) -> Json | None:
    if accident is None:
        return None
    return {"accident": accident.name, "year": accident.year, "fwsi": number(accident.fwsi)}


def _trace(trace: Iterable[TraceLine]) -> list[Json]:
    return [
        {"rule": line.rule, "source": line.source, "outcome": line.outcome, "text": line.text}
        | ({"details": _trace(line.details)} if line.details else {})
        for line in trace
    ]


def _measures(measures: Iterable[Measure]) -> list[Json]:
    return [
        {"rule": e.rule, "source": e.source, "who": e.who, "modal": e.modal, "text": e.text}
        for e in measures
    ]


def _said(sentences: Iterable[Remark | Reading]) -> list[Json]:
    return [each._asdict() for each in sentences]


def _gaps(gaps: Iterable[Gap]) -> list[Json]:
    return [{"figure": gap.what, "year": gap.year} for gap in gaps]


def _suspects(suspects: Iterable[Suspect]) -> list[Json]:
    return [{"year": each.year, "text": each.message} for each in suspects]
