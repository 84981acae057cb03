"""The fields of an assessment. They name no file or row, so equal figures give equal bytes."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.analysis.comparison.changes import Change
from railcst.analysis.comparison.readings import Sensitivity
from railcst.case.case import Suspect
from railcst.common.numbers import digits_to_tell_apart, significant
from railcst.common.unknown import Gap, describe_gaps
from railcst.common.words import as_column
from railcst.render.data.formats import Fields, csv_text, head_fields
from railcst.render.views.phrases import suspect_sentences
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult, OtherTarget
from railcst.results.trace import Measure, Reading, Remark, TraceLine
from railcst.rulebook.decisions import STEPS

_RATES = ("target", "latest", "mwa")
_RATE_DIGITS = 12
#: The column that the history table reads, whatever the rules call that step.
_RECORDED = "step_2"
#: The steps' outcomes stand between these two lists.
_FIRST_COLUMNS = ("country", "year", "indicator", *_RATES)
_LAST_COLUMNS = (
    *("poisson_bound", "verdict", "provisional", "category", "category_verdict"),
    *("details_awaited", "target_is", "measures", "missing", "suspect_figures", "rulebook"),
    *("duties", "nrv", "nrv_in_force", "reservations", "caveat"),
)


def assessment_fields(
    assessment: Assessment, sensitivity: Sequence[Sensitivity] | None = None
) -> Fields:
    fields = head_fields(assessment.rulebook) | {
        "years": assessment.years,
        "without_statistics": assessment.without_statistics,
        **other_targets_fields(assessment.other_targets),
        "results": list(map(_category, assessment.results)),
    }
    return (
        fields if sensitivity is None else fields | {"sensitivity": [*map(_reading, sensitivity)]}
    )


def assessment_csv(assessment: Assessment, sensitivity: Sequence[Sensitivity] | None = None) -> str:
    """It is also next year's history table."""
    rows = []
    for result, each in assessment.indicator_results():
        row = indicator_row(result, each)
        rates = {name: row[name] for name in _RATES if row[name] is not None}
        digits = max(digits_to_tell_apart(*rates.values()), _RATE_DIGITS)
        row |= {name: significant(rate, digits) for name, rate in rates.items()}
        row["under_other_readings"] = "; ".join(_under(sensitivity or (), result, each))
        rows.append(row)
    added = () if sensitivity is None else ("under_other_readings",)
    return csv_text(rows, (*indicator_columns(assessment), *added))


def indicator_columns(assessment: Assessment) -> tuple[str, ...]:
    rulebook = assessment.rulebook
    steps = [as_column(step.name) for step in rulebook.sections[STEPS].flow.steps]
    steps += [_RECORDED] if rulebook.watched_step and _RECORDED not in steps else []
    return *_FIRST_COLUMNS, *steps, *_LAST_COLUMNS


def indicator_row(result: CategoryResult, each: IndicatorResult) -> Fields:
    """The indicator's fields and its category's, each as one cell."""
    others = [other for other in result.other_targets if other.indicator == each.indicator]
    return (
        key_of(result)
        | _indicator(each)
        | {_RECORDED: each.steps.get(result.rulebook.watched_step or "")}
        | {as_column(name): outcome for name, outcome in each.steps.items()}
        | {
            "category_verdict": result.verdict,
            "measures": _cited(result.measures),
            "duties": _cited(result.duties),
            "reservations": _cited(result.reservations),
            "missing": describe_gaps(each.missing),
            "suspect_figures": " ".join(suspect_sentences(each.suspects)),
            "rulebook": result.rulebook.name_with_readings,
            "caveat": caveat_on(others),
        }
    )


def key_of(result: CategoryResult) -> Fields:
    return {"country": result.country, "year": result.year, "category": result.category}


def other_targets_fields(others: Sequence[OtherTarget]) -> Fields:
    return {"caveat": caveat_on(others), "other_targets": [each._asdict() for each in others]}


def caveat_on(others: Sequence[OtherTarget]) -> str | None:
    if not others:
        return None
    kinds = " and ".join(sorted({f"{each.kind}s" for each in others}, reverse=True))
    return f"Not the legal verdict: it rests on {kinds} other than those in force."


def _category(result: CategoryResult) -> Fields:
    return key_of(result) | {
        "verdict": result.verdict,
        "provisional": result.provisional,
        "window": result.window,
        "measures": measure_fields(result.measures),
        "duties": measure_fields(result.duties),
        "remarks": sentence_fields(result.remarks),
        "reservations": sentence_fields(result.reservations),
        "missing": gap_fields(result.missing),
        "suspect_figures": suspect_fields(result.suspects),
        "indicators": [_indicator(each) | _evidence(each) for each in result.indicators],
        "trace": trace_fields(result.trace),
        "readings": sentence_fields(result.readings),
    }


def _indicator(result: IndicatorResult) -> Fields:
    nrv, excluded = result.nrv_row, result.accidents_excluded
    accidents = [{"accident": e.name, "year": e.year, "fwsi": e.fwsi} for e in excluded]
    return {
        "indicator": result.indicator,
        "verdict": result.verdict,
        "provisional": result.provisional,
        "target": result.target,
        "latest": result.latest,
        "mwa": result.mwa,
        "poisson_bound": result.poisson_bound,
        "steps": {name.removeprefix("step "): state for name, state in result.steps.items()},
        "details_awaited": result.details_awaited,
        "details_needed": result.details_needed,
        "target_is": result.target_is,
        "nrv": nrv.nrv,
        "nrv_in_force": result.nrv_in_force,
        "nrv_source": nrv.source or None,
        "nrv_basis": [nrv.basis_from, nrv.basis_to],
        "cst": result.cst,
        "tolerance_limit": result.limit,
        "latest_accidents": result.latest_accidents,
        "accident_excluded": accidents[0] if accidents else None,
        "accidents_excluded": accidents,
        "mwa_without_accident": result.mwa_without_accident if excluded else None,
    }


def _evidence(result: IndicatorResult) -> Fields:
    return {
        "yearly": [year._asdict() for year in result.yearly],
        "missing": gap_fields(result.missing),
        "trace": trace_fields(result.trace),
    }


def _reading(reading: Sensitivity) -> Fields:
    changes = list(map(_change, reading.changes))
    about = {"reading": reading.reading, "title": reading.title}
    return about | {"tried": reading.is_tried, "changes": changes}


def _change(change: Change) -> Fields:
    return {
        **dict(zip(("country", "year", "category"), change.key, strict=True)),
        **dict(zip(("before", "after"), change.verdicts, strict=True)),
        "indicators": [
            {"indicator": name, "before": before, "after": after, "parts_at": difference.rule}
            for name, before, after, difference in change.indicators
        ],
    }


def _under(
    readings: Iterable[Sensitivity], result: CategoryResult, each: IndicatorResult
) -> Iterator[str]:
    for reading in readings:
        moves = (e for c in reading.changes if c.key == result.key for e in c.indicators)
        yield from (f"{reading.reading}: {e.after}" for e in moves if e.indicator == each.indicator)


def _cited(sentences: Iterable[Measure | Remark]) -> str:
    return " ".join(f"{each.text} ({each.source})" for each in sentences)


def trace_fields(trace: Iterable[TraceLine]) -> list[Fields]:
    return [
        {"rule": line.rule, "source": line.source, "outcome": line.outcome, "text": line.text}
        | ({"details": trace_fields(line.details)} if line.details else {})
        for line in trace
    ]


def measure_fields(measures: Iterable[Measure]) -> list[Fields]:
    return [
        {"rule": e.rule, "source": e.source, "who": e.who, "modal": e.modal, "text": e.text}
        | {"conditional": e.is_conditional}
        for e in measures
    ]


def sentence_fields(sentences: Iterable[Remark | Reading]) -> list[Fields]:
    return [{"rule": each.rule, "source": each.source, "text": each.text} for each in sentences]


def gap_fields(gaps: Iterable[Gap]) -> list[Fields]:
    return [{"figure": gap.what, "year": gap.year} for gap in gaps]


def suspect_fields(suspects: Iterable[Suspect]) -> list[Fields]:
    return [{"year": each.year, "text": each.message} for each in suspects]
