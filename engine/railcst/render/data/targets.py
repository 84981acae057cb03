"""The fields of NRVs and CSTs. As CSV they are the input tables of those names."""

from collections.abc import Sequence

from railcst.case.rows import CstRow, NrvRow
from railcst.common.numbers import significant
from railcst.common.unknown import describe_gaps
from railcst.common.words import year_spans
from railcst.render.data.assessment import (
    gap_fields,
    measure_fields,
    sentence_fields,
    suspect_fields,
    trace_fields,
)
from railcst.render.data.formats import Fields, csv_text, head_fields
from railcst.results.targets import CstResult, CstSet, NrvResult, NrvSet
from railcst.rulebook.rulebook import Rulebook

TARGET_DIGITS = 6
_NRV_COLUMNS = ("country", "indicator", "nrv", "from_year", "basis_from", "basis_to", "source")
_PRINTED_CST = ("indicator", "cst", "from_year", "source")
_CST_COLUMNS = (
    *(*_PRINTED_CST, "status", "highest_nrv", "european_average"),
    *("limit", "states_pooled", "left_out"),
)
_ROUNDED = ("nrv", "cst", "highest_nrv", "european_average")


def nrvs_fields(sets: Sequence[NrvSet]) -> Fields:
    """Where there are several sets, each result carries the years of its own."""
    head = head_fields(sets[0].rulebook)
    if not sets[1:]:
        return head | _set(sets[0]) | {"results": list(map(_nrv, sets[0].results))}
    results = [_set(each) | _nrv(result) for each in sets for result in each.results]
    return head | {"years": [each.year for each in sets], "results": results}


def csts_fields(csts: CstSet) -> Fields:
    own = {"states": csts.states, "results": list(map(_cst, csts.results))}
    return head_fields(csts.nrvs.rulebook) | _set(csts.nrvs) | own


def in_force_fields(rulebook: Rulebook, year: int, rows: Sequence[NrvRow | CstRow]) -> Fields:
    return head_fields(rulebook) | {"year": year, "results": list(map(_printed, rows))}


def nrvs_csv(sets: Sequence[NrvSet]) -> str:
    rows = (
        _row(each, _nrv(result)) | {"missing": describe_gaps(result.missing)}
        for each in sets
        for result in each.results
    )
    return csv_text(rows, (*_NRV_COLUMNS, "status", "missing"))


def csts_csv(csts: CstSet) -> str:
    rows = [_row(csts.nrvs, _cst(result)) for result in csts.results]
    for row in rows:
        row["states_pooled"] = " ".join(row["states_pooled"])
        row["left_out"] = " ".join(each["country"] for each in row["left_out"])
    return csv_text(rows, _CST_COLUMNS)


def in_force_csv(rows: Sequence[NrvRow | CstRow]) -> str:
    is_of_csts = not any(isinstance(row, NrvRow) for row in rows)
    return csv_text(map(_printed, rows), _PRINTED_CST if is_of_csts else _NRV_COLUMNS)


def _row(nrvs: NrvSet, fields: Fields) -> Fields:
    basis, rules = year_spans(nrvs.basis_years), nrvs.rulebook.name_with_readings
    source = " ".join([f"Calculated from {basis} under {rules}.", *(e.text for e in nrvs.remarks)])
    known = (name for name in _ROUNDED if fields.get(name) is not None)
    rounded = {name: significant(fields[name], TARGET_DIGITS) for name in known}
    return _set(nrvs) | fields | rounded | {"source": source}


def _printed(row: NrvRow | CstRow) -> Fields:
    names = _NRV_COLUMNS if isinstance(row, NrvRow) else _PRINTED_CST
    return {name: getattr(row, name) for name in names}


def _set(nrvs: NrvSet) -> Fields:
    return {
        "year": nrvs.year,
        "from_year": nrvs.from_year,
        "basis_from": nrvs.basis_years[0],
        "basis_to": nrvs.basis_years[-1],
        "remarks": sentence_fields(nrvs.remarks),
    }


def _nrv(result: NrvResult) -> Fields:
    return {
        "country": result.country,
        "indicator": result.indicator,
        "status": result.status,
        "nrv": result.nrv,
        "measures": measure_fields(result.measures),
        "missing": gap_fields(result.missing),
        "suspect_figures": suspect_fields(result.suspects),
        **_evidence(result),
    }


def _cst(result: CstResult) -> Fields:
    return {
        "indicator": result.indicator,
        "status": result.status,
        "cst": result.cst,
        "limit": result.limit,
        "highest_nrv": result.highest_nrv,
        "highest_nrv_state": result.highest_state,
        "european_average": result.average,
        "cap": result.cap,
        "states_pooled": [each.country for each in result.pooled],
        "left_out": [{"country": c, "missing": gap_fields(e)} for c, e in result.left_out.items()],
        "without_nrv": result.lacking,
        "measures": measure_fields(result.measures),
        "above_cst": [
            {
                "country": each.country,
                "nrv": each.nrv,
                "measures": measure_fields(each.measures),
                "trace": trace_fields(each.trace),
            }
            for each in result.excesses
        ],
        **_evidence(result),
    }


def _evidence(result: NrvResult | CstResult) -> Fields:
    return {
        "yearly": [year._asdict() for year in result.yearly],
        "trace": trace_fields(result.trace),
        "readings": sentence_fields(result.readings),
    }
