"""The assessment as a workbook, with every intermediate value that an auditor needs."""

from collections.abc import Iterable, Iterator

from railcst.analysis.accidents import accidents_of
from railcst.analysis.comparison.changes import verdict_in_full
from railcst.common.countries import country_name
from railcst.common.unknown import describe_gaps
from railcst.common.version import __version__
from railcst.common.words import year_spans
from railcst.readers.workbook import REPORT_MARK
from railcst.render.data.accidents import accidents_sheet
from railcst.render.data.assessment import caveat_on, indicator_columns, indicator_row, key_of
from railcst.render.data.formats import Fields, Sheet, caveat_on_proposals, sheet_of, workbook_bytes
from railcst.render.views.rule_words import sentences_of
from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
from railcst.results.trace import Measure, every_line
from railcst.rulebook.contents import DEFINITIONS
from railcst.rulebook.rulebook import Rulebook

_BEHIND_THE_BOUND = ("earlier_accidents", "earlier_traffic", "latest_traffic")
_FURTHER_COLUMNS = (
    *("nrv_source", "cst", "tolerance_limit", "accident_excluded", "its_fwsi", "mwa_without_it"),
    *("latest_accidents", *_BEHIND_THE_BOUND),
)
_HOW_TO_CHECK = (
    ("Formulas", "Definitions has each formula as the rules give it, and Parameters each number."),
    ("Precision", "Each cell holds 15 digits. The verdicts were reached on exact fractions."),
)


def audit_workbook(assessment: Assessment) -> bytes:
    results, pairs = assessment.results, list(assessment.indicator_results())
    readings = dict.fromkeys(reading for result in results for reading in result.readings)
    columns = (*indicator_columns(assessment), *_FURTHER_COLUMNS)
    sheets = [
        _about(assessment),
        _by_country("Verdicts", map(_verdict, results)),
        _by_country("Measures", (row for e in results for row in _measures(e, e.measures))),
        _by_country("Duties", (row for e in results for row in _measures(e, e.duties))),
        sheet_of("Indicators", (_indicator(*pair) for pair in pairs), columns),
        _by_country("Yearly", (row for pair in pairs for row in _yearly(*pair))),
        _by_country("Trace", (row for result in results for row in _trace(result))),
        _by_country("Figures", _figures(assessment)),
        sheet_of("Definitions", _definitions(assessment.rulebook)),
        sheet_of("Parameters", _parameters(assessment)),
        Sheet("Readings", ("rule", "source", "reading"), list(readings)),
    ]
    if assessment.case.accidents:
        accidents = accidents_of(
            assessment.case, assessment.rulebook, None, assessment.countries, assessment.years[-1]
        )
        sheets.append(accidents_sheet(accidents))
    return workbook_bytes(sheets)


def _by_country(name: str, rows: Iterable[Fields]) -> Sheet:
    """With no rows, it still has its first heading."""
    sheet = sheet_of(name, rows)
    return sheet if sheet.rows else Sheet(name, ["country"], [])


def _about(assessment: Assessment) -> Sheet:
    rulebook = assessment.rulebook
    rows = [
        ("Caveat", caveat_on_proposals(rulebook)),
        ("Caveat", caveat_on(assessment.other_targets)),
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


def _verdict(result: CategoryResult) -> Fields:
    return key_of(result) | {
        "name": country_name(result.country),
        "verdict": result.verdict,
        "provisional": result.provisional,
        "indicators": "; ".join(f"{e.indicator}: {verdict_in_full(e)}" for e in result.indicators),
        "missing": describe_gaps(result.missing),
        "remarks": " ".join(remark.text for remark in result.remarks),
        "caveat": caveat_on(result.other_targets),
    }


def _measures(result: CategoryResult, measures: Iterable[Measure]) -> Iterator[Fields]:
    return (key_of(result) | {"source": each.source, "measure": each.text} for each in measures)


def _indicator(result: CategoryResult, each: IndicatorResult) -> Fields:
    row, excluded = indicator_row(result, each), each.accidents_excluded
    return row | {
        "accident_excluded": "; ".join(accident.name for accident in excluded),
        "its_fwsi": sum(accident.fwsi for accident in excluded) if excluded else None,
        "mwa_without_it": row["mwa_without_accident"],
        **dict(zip(_BEHIND_THE_BOUND, each.poisson_inputs or (), strict=False)),
    }


def _yearly(result: CategoryResult, each: IndicatorResult) -> Iterator[Fields]:
    key = {"country": result.country, "assessment": result.year, "indicator": each.indicator}
    return (key | figures._asdict() for figures in each.yearly)


def _trace(result: CategoryResult) -> Iterator[Fields]:
    traces = [*((each.indicator, each.trace) for each in result.indicators), ("", result.trace)]
    for indicator, trace in traces:
        for line in every_line(trace):
            about = {"indicator": indicator, "rule": line.rule, "source": line.source}
            yield key_of(result) | about | {"outcome": line.outcome, "text": line.text}


def _figures(assessment: Assessment) -> Iterator[Fields]:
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


def _definitions(rulebook: Rulebook) -> Iterator[Fields]:
    for name in rulebook.contents.sections[DEFINITIONS]:
        entry = rulebook.quantities[name]
        formula = " ".join(sentences_of(rulebook, entry))
        yield {"quantity": str(name), "source": entry.source, "definition": formula}


def _parameters(assessment: Assessment) -> Iterator[Fields]:
    for name, parameter in assessment.rulebook.parameters.items():
        values = {str(year): parameter.in_year(year).text for year in assessment.years}
        yield {"parameter": name, "source": parameter.source, **values}
