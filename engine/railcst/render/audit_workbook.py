"""The assessment as a workbook, with every intermediate value that an auditor needs."""

from collections.abc import Iterator
from itertools import zip_longest

from railcst.analysis.comparison import verdict_in_full
from railcst.common.countries import country_name
from railcst.common.unknown import describe_gaps
from railcst.common.version import __version__
from railcst.common.words import year_spans
from railcst.readers.workbook import REPORT_MARK
from railcst.render.as_csv import indicator_row
from railcst.render.sheets import Sheet, Value, sheet_of, workbook_bytes
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.trace import every_line

Cells = dict[str, Value]

_HOW_TO_CHECK = (
    ("FWSI", "killed + weight of a serious injury x seriously_injured"),
    ("observation", "FWSI / base x 1,000,000,000"),
    ("weight", "1 / the observation's difference from the plain mean (floored), as a share of all"),
    ("mwa", "the sum of weight x observation"),
    ("Precision", "Each cell holds 15 digits. The verdicts were reached on exact fractions."),
)


def audit_workbook(assessment: Assessment) -> bytes:
    results, pairs = assessment.results, list(assessment.indicator_results())
    readings = dict.fromkeys(reading for result in results for reading in result.readings)
    sheets = [
        _about(assessment),
        sheet_of("Verdicts", map(_verdict, results)),
        sheet_of("Measures", (row for result in results for row in _measures(result)), ["country"]),
        sheet_of("Indicators", (_indicator(*pair) for pair in pairs), ["country"]),
        sheet_of("Yearly", (row for pair in pairs for row in _yearly(*pair)), ["country"]),
        sheet_of("Trace", (row for result in results for row in _trace(result))),
        sheet_of("Figures", _figures(assessment), ["country"]),
        sheet_of("Parameters", _parameters(assessment)),
        Sheet("Readings", ("rule", "source", "reading"), list(readings)),
    ]
    return workbook_bytes(sheets)


def _about(assessment: Assessment) -> Sheet:
    rulebook = assessment.rulebook
    rows = [
        ("Assessment", year_spans(assessment.years)),
        ("Law", rulebook.title),
        ("Rulebook", rulebook.name_with_readings),
        ("Digest", rulebook.digest),
        ("Program", f"railcst {__version__}"),
        *_HOW_TO_CHECK,
    ]
    return Sheet("About", (REPORT_MARK, ""), rows)


def _key(result: CategoryResult) -> Cells:
    return {"country": result.country, "year": result.year, "category": result.category}


def _verdict(result: CategoryResult) -> Cells:
    return _key(result) | {
        "name": country_name(result.country),
        "verdict": result.verdict,
        "provisional": result.provisional,
        "indicators": "; ".join(f"{e.indicator}: {verdict_in_full(e)}" for e in result.indicators),
        "missing": describe_gaps(result.missing),
        "remarks": " ".join(remark.text for remark in result.remarks),
    }


def _measures(result: CategoryResult) -> Iterator[Cells]:
    return (_key(result) | {"source": d.source, "measure": d.text} for d in result.measures)


def _indicator(result: CategoryResult, each: IndicatorResult) -> Cells:
    facts, excluded = each.facts, each.accident_excluded
    behind_the_bound = ("earlier_accidents", "earlier_traffic", "latest_traffic")
    return indicator_row(result, each) | {
        "nrv": facts.held_to.nrv.nrv,
        "nrv_source": facts.held_to.nrv.source,
        "cst": facts.held_to.cst.cst if facts.held_to.cst else None,
        "tolerance_limit": each.limit,
        "accident_excluded": excluded and excluded.name,
        "its_fwsi": excluded and excluded.fwsi,
        "mwa_without_it": excluded and facts.mwa_without_that_accident,
        "latest_accidents": facts.latest_accidents,
        **dict(zip_longest(behind_the_bound, each.poisson_inputs or ())),
    }


def _yearly(result: CategoryResult, each: IndicatorResult) -> Iterator[Cells]:
    key: Cells = {"country": result.country, "assessment": result.year, "indicator": each.indicator}
    return (key | figures._asdict() for figures in each.yearly)


def _trace(result: CategoryResult) -> Iterator[Cells]:
    traces = [*((each.indicator, each.trace) for each in result.indicators), ("", result.trace)]
    for indicator, trace in traces:
        for line in every_line(trace):
            about: Cells = {"indicator": indicator, "rule": line.rule, "source": line.source}
            yield _key(result) | about | {"outcome": line.outcome, "text": line.text}


def _figures(assessment: Assessment) -> Iterator[Cells]:
    used = {
        (result.country, year, figure.row.network, column): figure
        for result, each in assessment.indicator_results()
        for column, year, figure in each.figures
    }
    for (country, year, network, column), figure in sorted(used.items(), key=lambda item: item[0]):
        yield {
            "country": country,
            "year": year,
            "network": network,
            "figure": column,
            "value": figure.value,
            "source": figure.row.source,
            "flags": "; ".join(figure.row.flags_on(column)),
            "read_from": str(figure.row.cell(column)),
        }


def _parameters(assessment: Assessment) -> Iterator[Cells]:
    for name, parameter in assessment.rulebook.parameters.items():
        values = {str(year): parameter.in_year(year).text for year in assessment.years}
        yield {"parameter": name, "source": parameter.source, **values}
