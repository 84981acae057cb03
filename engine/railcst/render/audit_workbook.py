"""The assessment as a workbook, with every intermediate value that an auditor needs."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from railcst.analysis.comparison.changes import verdict_in_full
from railcst.common.countries import country_name
from railcst.common.unknown import describe_gaps
from railcst.common.version import __version__
from railcst.common.words import year_spans
from railcst.readers.workbook import REPORT_MARK
from railcst.render.as_csv import indicator_row
from railcst.render.as_json import caveat_on
from railcst.render.rule_words import entry_in_words, with_values
from railcst.render.sheets import Sheet, Value, sheet_of, workbook_bytes
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.trace import Measure, every_line
from railcst.rulebook.contents import DEFINITIONS
from railcst.rulebook.rulebook import Rulebook

Cells = dict[str, Value]

_HOW_TO_CHECK = (
    ("Formulas", "Definitions has each formula as the rules give it, and Parameters each number."),
    ("Precision", "Each cell holds 15 digits. The verdicts were reached on exact fractions."),
)


def audit_workbook(assessment: Assessment) -> bytes:
    results, pairs = assessment.results, list(assessment.indicator_results())
    readings = dict.fromkeys(reading for result in results for reading in result.readings)
    sheets = [
        _about(assessment),
        sheet_of("Verdicts", map(_verdict, results)),
        sheet_of(
            "Measures", (row for e in results for row in _measures(e, e.measures)), ["country"]
        ),
        sheet_of("Duties", (row for e in results for row in _measures(e, e.duties)), ["country"]),
        sheet_of("Indicators", (_indicator(*pair) for pair in pairs), ["country"]),
        sheet_of("Yearly", (row for pair in pairs for row in _yearly(*pair)), ["country"]),
        sheet_of("Trace", (row for result in results for row in _trace(result))),
        sheet_of("Figures", _figures(assessment), ["country"]),
        sheet_of("Definitions", _definitions(assessment.rulebook)),
        sheet_of("Parameters", _parameters(assessment)),
        Sheet("Readings", ("rule", "source", "reading"), list(readings)),
    ]
    return workbook_bytes(sheets)


def _about(assessment: Assessment) -> Sheet:
    rulebook = assessment.rulebook
    rows = [
        ("Caveat", caveat_on(rulebook)),
        ("Assessment", year_spans(assessment.years)),
        ("Law", rulebook.title),
        ("Rulebook", rulebook.name_with_readings),
        *((name, title) for name, title in rulebook.overlay_titles.items()),
        ("Digest", rulebook.digest),
        ("Program", f"railcst {__version__}"),
        ("With NRVs and no figures", ", ".join(assessment.without_statistics)),
        *_HOW_TO_CHECK,
    ]
    return Sheet("About", (REPORT_MARK, ""), [row for row in rows if row[1]])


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


def _measures(result: CategoryResult, measures: Iterable[Measure]) -> Iterator[Cells]:
    return (_key(result) | {"source": each.source, "measure": each.text} for each in measures)


def _indicator(result: CategoryResult, each: IndicatorResult) -> Cells:
    excluded = each.accident_excluded
    behind_the_bound = ("earlier_accidents", "earlier_traffic", "latest_traffic")
    return indicator_row(result, each) | {
        "nrv": each.nrv,
        "nrv_source": each.nrv_row.source,
        "cst": each.cst,
        "tolerance_limit": each.limit,
        "accident_excluded": excluded and excluded.name,
        "its_fwsi": excluded and excluded.fwsi,
        "mwa_without_it": excluded and each.mwa_without_accident,
        "latest_accidents": each.latest_accidents,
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
            "publisher": figure.row.publisher,
            "released": figure.row.released,
            "read_from": str(figure.row.cell(column)),
        }


def _definitions(rulebook: Rulebook) -> Iterator[Cells]:
    for name in rulebook.contents.sections[DEFINITIONS]:
        entry = rulebook.quantities[name]
        formula = with_values("; ".join(entry_in_words(entry)), rulebook)
        yield {"quantity": str(name), "source": entry.source, "definition": formula}


def _parameters(assessment: Assessment) -> Iterator[Cells]:
    for name, parameter in assessment.rulebook.parameters.items():
        values = {str(year): parameter.in_year(year).text for year in assessment.years}
        yield {"parameter": name, "source": parameter.source, **values}
