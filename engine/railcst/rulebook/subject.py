"""What a quantity is asked about, and the advice for a rule that asks what is not set there."""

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

    @property
    def record(self) -> HistoryRow | None:
        """What the history table says of this assessment."""
        return self.tables.record(self.country, self.indicator, self.year)

    def of_state(self, code: str) -> "Subject":
        figures = self.tables.figures(code, self.year)
        return self._replace(
            country=code, figures=figures, held_to_csts=code, accident=None, without=()
        )


_NO_CATEGORY = '"{name}" belongs to one category, and there is none here.'
_NO_STATE = '"{name}" belongs to one state, and there is none here.'
#: For each field of a subject: what is wrong if a name needs it where it is not set, and the fix.
NOT_SET = {
    "network": (
        '"{name}" is of one network, so it cannot stand here.',
        'Use it under "exclusions".',
    ),
    "nrv": (
        '"{name}" is of one listed NRV, and this does not say which.',
        'Write "{name} in adopted NRV".',
    ),
    "cst": (
        '"{name}" is of one listed CST, and this does not say which.',
        'Write "{name} in adopted CST".',
    ),
    "observed": (
        '"{name}" differs from year to year, and this does not say which year is meant.',
        'Write "{name} in latest year", or define its sum or mean "over: window".',
    ),
    "indicator": (
        '"{name}" belongs to one indicator, and this does not say which.',
        'Write "{name} of indicator 2", or use "either", "each" or "over: indicators assessed".',
    ),
    "persons": (_NO_CATEGORY, 'Write "{name} of society".'),
    "category": (_NO_CATEGORY, "Use it in a later section."),
    "figures": (_NO_STATE, 'Take it "over" some states.'),
    "country": (_NO_STATE, 'Take it "over" some states.'),
    "tables": (
        '"{name}" reads other tables or states, which cannot be done until this has been decided.',
        "Use the year, the parameters, and a network's own attributes and figures.",
    ),
}
#: What to do about a name that is the same for every item of an axis.
NOT_VARYING = {
    "year": 'The year of the figures is "year of observation". For another assessment, write '
    '"in previous assessment" or "in the assessment of 2020".',
    "accident": "An accident has only its casualties, and the year of observation.",
}
#: What is wrong if a name is asked of another subject, but would keep this field. And the fix.
OUTDATED = {
    "indicator": (
        '"{name}" belongs to one indicator, so a category does not say which is meant.',
        'Write such as "{name} of indicator 6".',
    ),
    "country": (
        '"{name}" reads the name, targets or other assessments of one state, which several lack.',
        'Work out only what rests on figures. Add "in previous assessment" to the result.',
    ),
}
