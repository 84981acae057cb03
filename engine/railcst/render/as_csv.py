"""Results as CSV. Each is also an input table: history, NRVs and CSTs."""

from collections.abc import Sequence

from railcst.analysis.comparison.changes import Sensitivity
from railcst.common.numbers import digits_to_tell_apart, significant
from railcst.common.unknown import Number, Unknown, describe_gaps
from railcst.common.words import as_column, year_spans
from railcst.render.phrases import suspect_sentences
from railcst.render.sheets import Value, csv_text, sheet_of
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.targets import CstSet, NrvSet
from railcst.results.trace import Measure

TARGET_DIGITS = 6
_RATE_DIGITS = 12
#: The headings of a table that has no rows, because nothing was assessed.
_LEAST_COLUMNS = (
    *("country", "year", "indicator", "target", "latest", "mwa"),
    *("step_1", "step_2", "step_3", "step_4", "poisson_bound", "verdict", "provisional"),
)


def assessment_csv(assessment: Assessment, sensitivity: Sequence[Sensitivity] | None = None) -> str:
    rows = []
    for result, each in assessment.indicator_results():
        row = indicator_row(result, each)
        rates = {"target": each.target, "latest": each.latest, "mwa": each.mwa}
        digits = digits_to_tell_apart(*(rate for rate in rates.values() if rate is not None))
        row |= {name: rounded(rate, max(digits, _RATE_DIGITS)) for name, rate in rates.items()}
        if sensitivity is not None:
            row["under_other_readings"] = _under_other_readings(result, each, sensitivity)
        rows.append(row)
    return csv_text(sheet_of("", rows, () if rows else _LEAST_COLUMNS))


def indicator_row(result: CategoryResult, each: IndicatorResult) -> dict[str, Value]:
    return {
        "country": result.country,
        "year": result.year,
        "indicator": each.indicator,
        "target": each.target,
        "latest": each.latest,
        "mwa": each.mwa,
        **{as_column(name): outcome for name, outcome in each.steps.items()},
        "poisson_bound": each.poisson_bound,
        "verdict": each.verdict,
        "provisional": each.provisional,
        "category": result.category,
        "category_verdict": result.verdict,
        "details_awaited": each.details_awaited,
        "target_is": each.target_is,
        "measures": _cited(result.measures),
        "missing": describe_gaps(each.missing),
        "suspect_figures": " ".join(suspect_sentences(each.suspects)),
        "rulebook": result.rulebook.name_with_readings,
        "duties": _cited(result.duties),
    }


def _cited(measures: Sequence[Measure]) -> str:
    return " ".join(f"{each.text} ({each.source})" for each in measures)


def nrvs_csv(*sets: NrvSet) -> str:
    rows: list[dict[str, Value]] = [
        {
            "country": result.country,
            "indicator": result.indicator,
            "nrv": rounded(result.nrv, TARGET_DIGITS),
            "from_year": nrvs.from_year,
            "basis_from": nrvs.basis_years[0],
            "basis_to": nrvs.basis_years[-1],
            "source": _source(nrvs),
            "status": result.status,
            "missing": describe_gaps(result.missing),
        }
        for nrvs in sets
        for result in nrvs.results
    ]
    return csv_text(sheet_of("", rows))


def csts_csv(csts: CstSet) -> str:
    rows: list[dict[str, Value]] = [
        {
            "indicator": result.indicator,
            "cst": rounded(result.cst, TARGET_DIGITS),
            "from_year": csts.nrvs.from_year,
            "source": _source(csts.nrvs),
            "status": result.status,
            "highest_nrv": rounded(result.highest_nrv, TARGET_DIGITS),
            "european_average": rounded(result.average, TARGET_DIGITS),
            "limit": result.limit,
            "states_pooled": " ".join(each.country for each in result.pooled),
            "left_out": " ".join(result.left_out),
        }
        for result in csts.results
    ]
    return csv_text(sheet_of("", rows))


def _source(nrvs: NrvSet) -> str:
    basis, rules = year_spans(nrvs.basis_years), nrvs.rulebook.name_with_readings
    return " ".join([f"Calculated from {basis} under {rules}.", *(r.text for r in nrvs.remarks)])


def rounded(value: Number | Unknown | None, digits: int) -> str:
    return "" if value is None or isinstance(value, Unknown) else significant(value, digits)


def _under_other_readings(
    result: CategoryResult, each: IndicatorResult, sensitivity: Sequence[Sensitivity]
) -> str:
    return "; ".join(
        f"{reading.reading}: {moved.after}"
        for reading in sensitivity
        for change in reading.changes
        if change.key == result.key
        for moved in change.indicators
        if moved.indicator == each.indicator
    )
