"""`.facts` and `.ruling`: where a program written for 1.0.0 finds some of a result's data."""

from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any, NamedTuple

from railcst.common.unknown import Number, Unknown
from railcst.results.trace import TraceLine


class Ruling(NamedTuple):
    conclusions: Mapping[str, str]
    trace: tuple[TraceLine, ...]

    def holds(self, name: str) -> bool:
        return self.conclusions.get(name) == "yes"


class _Year(NamedTuple):
    year: int
    killed: Any
    seriously_injured: Any
    fwsi: Any
    base: Any
    observation: Any


def indicator_facts(result: Any) -> SimpleNamespace:
    recent, of_basis, nrv = result.recent_accident, result.accident_of_the_basis, result.nrv_row
    recent_years = [each.year for each in result.yearly if each.year not in result.basis_years]
    return SimpleNamespace(
        year=result.year,
        indicator=result.indicator,
        definition=result.definition,
        target=result.target,
        held_to=SimpleNamespace(
            nrv=nrv, cst=result.cst_row, kind=result.target_is, value=result.target
        ),
        series=_series(result, result.mwa),
        latest_observation=_known(result.latest),
        mwa=_known(result.mwa),
        basis_years=nrv.basis,
        recent_years=recent_years,
        years_outside_the_basis=bool(recent_years),
        recent=recent,
        of_basis=of_basis,
        both_accidents_listed=bool(recent and of_basis),
        worst_recent_accident=_known(recent and recent.severity),
        worst_accident_of_the_basis=_known(of_basis and of_basis.severity),
        mwa_without_that_accident=_known(result.mwa_without_accident),
        latest_accidents=_known(result.latest_accidents),
        poisson_bound=_known(result.poisson_bound),
    )


def nrv_facts(result: Any) -> SimpleNamespace:
    series = _series(result, result.average)
    return SimpleNamespace(year=result.year, series=series, data_complete=not result.missing)


def cst_facts(result: Any) -> SimpleNamespace:
    return SimpleNamespace(
        year=result.year,
        series=_series(result, result.average),
        nrvs=dict(result.nrvs),
        lacking=list(result.lacking),
        all_nrvs_set=not result.lacking,
        highest_state=result.highest_state,
        highest_nrv=_known(result.highest_nrv),
        european_average=_known(result.average),
        cap=_known(result.cap),
    )


def _series(result: Any, average: Number | None) -> SimpleNamespace:
    return SimpleNamespace(
        years=tuple(_Year(*each[: len(_Year._fields)]) for each in result.yearly),
        weights=[each.weight for each in result.yearly],
        average=_known(average),
    )


def _known(value: Number | None) -> Number | Unknown:
    return Unknown() if value is None else value
