"""NRVs and CSTs as they are set."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from railcst.case.case import Suspect
from railcst.case.rows import NrvRow
from railcst.common.problems import Problem
from railcst.common.unknown import Gap, Number
from railcst.results.figures import YearFigures
from railcst.results.trace import Measure, Reading, Remark, TraceLine
from railcst.rulebook.declarations import Indicator
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True, eq=False, kw_only=True)
class _Set:
    """What an NRV and a CST have in common."""

    definition: Indicator
    year: int
    status: str
    yearly: tuple[YearFigures, ...]
    #: Of the basis years: the state's own for an NRV, and the European one for a CST.
    average: Number | None
    measures: tuple[Measure, ...]
    remarks: tuple[Remark, ...]
    rules_trace: tuple[TraceLine, ...]
    provenance: tuple[TraceLine, ...]
    readings: tuple[Reading, ...]

    @property
    def indicator(self) -> str:
        return self.definition.name

    @property
    def trace(self) -> tuple[TraceLine, ...]:
        return (*self.rules_trace, *self.provenance)


@dataclass(frozen=True, eq=False, kw_only=True)
class NrvResult(_Set):
    country: str
    nrv: Number | None
    missing: tuple[Gap, ...]
    suspects: tuple[Suspect, ...]


@dataclass(frozen=True, eq=False)
class NrvSet:
    rulebook: Rulebook
    #: The year in which they are set.
    year: int
    basis_years: range | tuple[int, ...]
    from_year: int
    results: tuple[NrvResult, ...]
    #: Those that hold for the whole set, such as that it is a recalculation.
    remarks: tuple[Remark, ...]
    warnings: tuple[Problem, ...]


class Excess(NamedTuple):
    """A state whose NRV is above the CST, and what follows (Article 4(3))."""

    country: str
    nrv: Number
    measures: tuple[Measure, ...]
    trace: tuple[TraceLine, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class CstResult(_Set):
    cst: Number | None
    #: Which value became the CST.
    limit: str
    #: Each state's, whether calculated or supplied, and the states that have none.
    nrvs: Mapping[str, Number]
    lacking: tuple[str, ...]
    highest_state: str | None
    highest_nrv: Number | None
    cap: Number | None
    pooled: tuple[NrvResult, ...]
    #: The states that lack a basis year, with what they lack; nothing for one with no statistics.
    left_out: Mapping[str, tuple[Gap, ...]]
    #: The NRVs that were supplied because none could be calculated.
    supplied: tuple[NrvRow, ...]
    excesses: tuple[Excess, ...]


@dataclass(frozen=True, eq=False)
class CstSet:
    nrvs: NrvSet
    states: tuple[str, ...]
    results: tuple[CstResult, ...]
