"""Setting NRVs (Annex 2.1), and the CSTs that follow from them (Annex 2.2)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from railcst.assessment.assessor import Assessor
from railcst.assessment.mismatches import mismatch_warnings
from railcst.assessment.provenance import Provenance, override_line, rows_beneath, yearly
from railcst.assessment.selection import check_method, countries_of, country_codes, setting_year
from railcst.assessment.trace import Decided
from railcst.case.case import Case
from railcst.case.rows import NrvRow
from railcst.common.messages import message
from railcst.common.problems import RulebookError
from railcst.common.unknown import Number, Unknown, gaps_in, or_none
from railcst.logic.graph import Node, beneath
from railcst.logic.vocabulary import Value
from railcst.results.targets import CstResult, CstSet, Excess, NrvResult, NrvSet
from railcst.results.trace import OVERRIDDEN, TraceLine, readings_in
from railcst.rulebook import names
from railcst.rulebook.decisions import CSTS, NRVS, TARGET
from railcst.rulebook.loading import default_rulebook
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Subject

#: A CST is no one state's, so a measure of "the Member State" that it raises falls on them all.
_EVERY_STATE = "Each Member State"


def derive_nrvs(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    year: int | None = None,
    countries: Iterable[str] | None = None,
) -> NrvSet:
    """An NRV for each country and indicator, as it would be set in `year`."""
    assessor = Assessor(case, rulebook or default_rulebook(), setting_targets=True)
    return _nrvs(
        assessor, countries_of(case, countries), setting_year(case, assessor.rulebook, year)
    )


def derive_csts(
    case: Case,
    rulebook: Rulebook | None = None,
    *,
    year: int | None = None,
    countries: Iterable[str] | None = None,
) -> CstSet:
    """A CST for each indicator. `countries` replaces the rulebook's list of Member States."""
    rulebook = rulebook or default_rulebook()
    check_method(rulebook, CSTS)
    assessor = Assessor(case, rulebook, setting_targets=True)
    with_statistics, year = countries_of(case, None), setting_year(case, rulebook, year)
    states = tuple(
        country_codes(countries or ()) or sorted(rulebook.in_force(year)[names.CST_STATES])
    )
    assessor = assessor.as_if(values={rulebook.quantities[names.CST_STATES]: states})
    nrvs = _nrvs(assessor, [state for state in states if state in with_statistics], year)
    return CstSet(
        nrvs, states, tuple(_cst(assessor, each, states, nrvs) for each in rulebook.indicators)
    )


def _nrvs(assessor: Assessor, countries: Sequence[str], year: int) -> NrvSet:
    rulebook, law = assessor.rulebook, assessor.rulebook.in_force(year)
    assessor.tables.scope(countries, year)  # So that every empty attribute is reported at once.
    subjects = (
        assessor.subject(year, c, indicator=e) for c in countries for e in rulebook.indicators
    )
    results = tuple(_nrv(assessor, subject) for subject in subjects)
    first = results[0].remarks if results else ()
    shared = tuple(each for each in first if all(each in result.remarks for result in results))
    warnings = tuple(mismatch_warnings(assessor.case, rulebook, countries, year))
    if not law.basis_years:
        text = f"These rules leave no basis years for the NRVs of {year}."
        at = rulebook.quantities[names.NEW_BASIS].name.span
        raise RulebookError.of(at, text, "Choose another year, or correct this entry.")
    return NrvSet(
        rulebook, year, law.basis_years, law[names.NEW_FROM_YEAR], results, shared, warnings
    )


def _common(
    assessor: Assessor, subject: Subject, decided: Decided, value: Node, lines: Sequence[TraceLine]
) -> dict[str, Any]:
    """`subject` has the figures that are averaged, and `lines` are about those figures."""
    average = assessor.node(names.NEW_AVERAGE, subject)
    dates = [assessor.node(name, subject) for name in (names.NEW_BASIS, names.NEW_FROM_YEAR)]
    readings = (*readings_in([*decided.trace, *lines]), *assessor.tracer.readings([*dates, value]))
    return {
        "definition": assessor.rulebook.indicators[subject.indicator],
        "year": subject.year,
        "status": decided.state("status"),
        "yearly": yearly(assessor, subject, dates[0].value, average),
        "measures": decided.measures,
        "remarks": decided.remarks,
        "rules_trace": decided.trace,
        "readings": tuple(dict.fromkeys(readings)),
    }


def _nrv(assessor: Assessor, subject: Subject) -> NrvResult:
    decided = assessor.tracer.decided(NRVS, subject)
    nrv, average = (assessor.node(name, subject) for name in (names.NEW_NRV, names.NEW_AVERAGE))
    rests_on = Provenance(assessor, subject, beneath([average, nrv]))
    return NrvResult(
        **_common(assessor, subject, decided, nrv, rests_on.lines),
        average=or_none(average.value),
        provenance=rests_on.lines,
        country=subject.country,
        nrv=or_none(nrv.value),
        missing=gaps_in([average.value]),
        suspects=rests_on.suspects,
    )


def _cst(assessor: Assessor, indicator: str, states: Sequence[str], nrvs: NrvSet) -> CstResult:
    year, subject = nrvs.year, assessor.subject(nrvs.year, indicator=indicator)
    decided = assessor.tracer.decided(CSTS, subject, _EVERY_STATE)
    cst = assessor.node(names.NEW_CST, subject)
    highest = assessor.value(names.HIGHEST_STATE, subject)
    own = {e: assessor.node(names.NRV_FOR_CST, subject.of_state(e)) for e in states}
    values = {e: node.value for e, node in own.items() if not isinstance(node.value, Unknown)}
    supplied = [e for node in own.values() for e in rows_beneath(node) if isinstance(e, NrvRow)]
    derived = {each.country: each for each in nrvs.results if each.indicator == indicator}
    in_pool: Value = or_none(assessor.value(names.POOLED, subject)) or ()
    pooled = tuple(derived[state] for state in in_pool if state in derived)
    excesses = tuple(_excesses(assessor, subject, values, cst.value))
    lines = tuple(_provenance(assessor, year, pooled, supplied))
    summed = subject._replace(figures=assessor.tables.summed(in_pool, year))
    told = [*lines, *(line for each in excesses for line in each.trace)]
    return CstResult(
        **_common(assessor, summed, decided, cst, told),
        average=or_none(assessor.value(names.EUROPEAN_AVERAGE, subject)),
        provenance=lines,
        cst=or_none(cst.value),
        limit=decided.state("limit"),
        nrvs=values,
        lacking=tuple(state for state in states if state not in values),
        highest_state=None if isinstance(highest, Unknown) else highest,
        highest_nrv=or_none(assessor.value(names.HIGHEST_NRV, subject)),
        cap=or_none(assessor.value(names.CAP, subject)),
        pooled=pooled,
        left_out={
            e: derived[e].missing if e in derived else () for e in states if e not in in_pool
        },
        supplied=tuple(supplied),
        excesses=excesses,
    )


def _excesses(
    assessor: Assessor, subject: Subject, nrvs: dict[str, Number], cst: Value
) -> Iterator[Excess]:
    """What the rules on the target would say, were these values in force."""
    known = assessor.rulebook.quantities
    for country, nrv in nrvs.items():
        as_if = assessor.as_if(values={known[names.NRV]: nrv, known[names.CST]: cst})
        own = as_if.subject(subject.year, country, indicator=subject.indicator)
        if (decided := as_if.tracer.decided(TARGET, own)).measures:
            yield Excess(country, nrv, decided.measures, decided.trace)


def _provenance(
    assessor: Assessor, year: int, pooled: Iterable[NrvResult], supplied: Iterable[NrvRow]
) -> Iterator[TraceLine]:
    for each in pooled:
        for line in each.provenance:
            text = message("{name}: {value}", name=each.country, value=line.text)
            yield line if line.outcome == OVERRIDDEN else replace(line, text=text)
    for override in filter(None, map(assessor.tables.reconciled(year).override_of, supplied)):
        yield override_line(override, assessor.tables.precedence(year))
