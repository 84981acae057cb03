"""What a quantity is asked about, and what the rules may ask of a case."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from railcst.case.rows import YEARS, HistoryRow, Row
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
    #: None for one that a what-if made up.
    row: Row | None = None
    #: For an accident: the years in which, by its word, no worse one is missing from the list.
    searched: range = YEARS
    #: Whether it was listed as the worst of its period, and not as one of a register.
    is_named_as_worst: bool = True
    #: The key of the one category for which it was named, if it answers a request.
    category: str = ""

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

    def csts(self, indicator: str, year: int, country: str) -> Sequence[Listed]: ...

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
    #: The state whose CSTs are meant. Unlike the country, a rule may do without it.
    held_to_csts: str = ""

    @classmethod
    def about(
        cls, tables: Tables, year: int, country: str = "", category: str = "", indicator: str = ""
    ) -> "Subject":
        subject = cls(year, tables=tables, category=category, persons=category, indicator=indicator)
        return subject.of_state(country) if country else subject

    def of_state(self, code: str) -> "Subject":
        figures = self.tables.figures(code, self.year)
        return self._replace(
            country=code, figures=figures, held_to_csts=code, accident=None, without=()
        )
