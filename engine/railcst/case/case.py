"""A case: everything that the input files hold."""

from collections.abc import Collection
from functools import cached_property
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, ConfigDict, Field, ValidatorFunctionWrapHandler, WrapValidator

from railcst.case.rows import (
    AccidentRow,
    CstRow,
    FollowUpRow,
    HistoryRow,
    NetworkRow,
    NrvRow,
    Row,
    StatisticsRow,
    network_key,
)
from railcst.common.messages import Message
from railcst.common.problems import Place, Problem

TABLES = ("statistics", "nrvs", "csts", "accidents", "history", "networks", "follow_up")


def _kept_whole(text: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """Pydantic would make a message plain text, which cannot be translated."""
    return text if isinstance(text, Message) else validate(text)


class Suspect(NamedTuple):
    """Figures that can be used, but that look wrong."""

    country: str
    year: int
    columns: tuple[str, ...]
    message: Annotated[str, WrapValidator(_kept_whole)]
    place: Place
    network: str = ""

    def as_warning(self, fix: str = "") -> Problem:
        return Problem(self.place, f"{self.country} {self.year}: {self.message}.", fix)


class Case(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    statistics: tuple[StatisticsRow, ...] = ()
    nrvs: tuple[NrvRow, ...] = ()
    csts: tuple[CstRow, ...] = ()
    accidents: tuple[AccidentRow, ...] = ()
    history: tuple[HistoryRow, ...] = ()
    networks: tuple[NetworkRow, ...] = ()
    follow_up: tuple[FollowUpRow, ...] = ()
    #: Sources or files whose figures prevail in a disagreement, the strongest first.
    prefer: tuple[str, ...] = ()
    #: What only a file's reader could see, such as a total that differs from its parts.
    suspects: tuple[Suspect, ...] = ()
    #: What was passed over in reading.
    notes: tuple[Problem, ...] = Field((), exclude=True)

    @cached_property
    def countries(self) -> list[str]:
        return sorted({row.country for row in self.statistics})

    @cached_property
    def years(self) -> list[int]:
        """The whole years with a figure: a blank row kept for next year does not count."""
        return self.years_with({column for row in self.statistics for column in row.figures})

    def years_with(self, columns: Collection[str]) -> list[int]:
        """The whole years with a figure in any of these columns, or with a complete register."""
        whole = [row for row in self.statistics if row.is_whole_year]
        given = {row.year for row in whole if any(row.figures.get(c) is not None for c in columns)}
        return sorted(given.union(row.year for row in whole if row.register_is_complete))

    def is_registered(self, accident: AccidentRow) -> bool:
        """Whether the row belongs to a register that the statistics declare complete."""
        networks = self._registers.get((accident.country, accident.year), ())
        is_covered = "" in networks or network_key(accident.network) in networks
        return is_covered and not (accident.only_investigated or accident.checked_for)

    @cached_property
    def _registers(self) -> dict[tuple[str, int], set[str]]:
        networks: dict[tuple[str, int], set[str]] = {}
        for row in (row for row in self.statistics if row.register_is_complete):
            networks.setdefault((row.country, row.year), set()).add(network_key(row.network))
        return networks

    @property
    def rows(self) -> list[Row]:
        return [row for table in TABLES for row in getattr(self, table)]

    def of_countries(self, countries: Collection[str]) -> "Case":
        tables = [table for table in (*TABLES, "suspects") if table != "csts"]
        kept = {t: tuple(r for r in getattr(self, t) if r.country in countries) for t in tables}
        return Case(**kept, csts=self.csts, prefer=self.prefer)
