"""What a quantity is asked about, and what the rules may ask of a case."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from railcst.case.rows import HistoryRow, Row
from railcst.common.unknown import Unknown
from railcst.logic.vocabulary import Value

#: The cells of a listed NRV or CST.
VALUE, FIRST_YEAR, BASIS = "value", "first year", "basis"


@dataclass(frozen=True, eq=False)
class Listed:
    """One row of the accidents, NRVs, CSTs or networks. In a simulation its cells are arrays."""

    name: str
    year: int
    cells: Mapping[str, Value]
    #: None for one that is only supposed.
    row: Row | None = None

    @classmethod
    def target(
        cls, value: Value, from_year: int, basis: Iterable[int] = (), row: Row | None = None
    ) -> "Listed":
        """An NRV or a CST."""
        cells = {VALUE: value, FIRST_YEAR: from_year, BASIS: tuple(basis)}
        return cls(row.source if row else "", from_year, cells, row)

    def cell(self, column: str) -> Value:
        value = self.cells.get(column)
        return Unknown() if value is None else value


class Figures(Protocol):
    """Those of one state's railway system, of one network, or of several states together."""

    @property
    def accidents(self) -> Sequence[Listed]: ...

    def total(self, column: str, year: int) -> Value: ...


class Tables(Protocol):
    """A case, as the law of a year sees it."""

    def figures(self, country: str, year: int) -> Figures: ...

    def summed(self, countries: Sequence[str], year: int) -> Figures: ...

    def nrvs(self, country: str, indicator: str, year: int) -> Sequence[Listed]: ...

    def csts(self, indicator: str, year: int) -> Sequence[Listed]: ...

    def record(self, country: str, indicator: str, year: int) -> HistoryRow | None: ...


class Subject(NamedTuple):
    """A rulebook is checked never to read a field that is not set where it is used."""

    #: Of the assessment, or in which the targets are set.
    year: int
    setting_targets: bool = False
    tables: Tables = None  # type: ignore[assignment]
    country: str = ""
    figures: Figures = None  # type: ignore[assignment]
    category: str = ""
    #: Whose casualties count: usually the category's.
    persons: str = ""
    indicator: str = ""
    #: The year whose figures are read; those of `accident` if there is one.
    observed: int = 0
    accident: Listed | None = None
    #: The accidents whose casualties are taken out of their years.
    without: Value = ()
    nrv: Listed = None  # type: ignore[assignment]
    cst: Listed = None  # type: ignore[assignment]
    network: Listed = None  # type: ignore[assignment]
