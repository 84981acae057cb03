"""The columns of the six tables."""

from dataclasses import dataclass

from railcst.common.columns import CASUALTIES, STATISTICS


@dataclass(frozen=True)
class Layout:
    #: The table's name in a case, in the template and in JSON.
    name: str
    title: str
    required: tuple[str, ...]
    optional: tuple[str, ...]
    #: Any one of these columns marks the table as this one.
    marks: tuple[str, ...]

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.required, *self.optional)


HISTORY = Layout(
    "history",
    "history",
    ("country", "indicator", "year", "step_2"),
    ("details_awaited", "source", "rulebook", "step_1", "verdict", "provisional"),
    ("step_2",),
)
NRVS = Layout(
    "nrvs",
    "NRVs",
    ("country", "indicator", "nrv", "from_year", "basis_from", "basis_to"),
    ("source", "status"),
    ("nrv", "basis_from", "basis_to"),
)
CSTS = Layout("csts", "CSTs", ("indicator", "cst", "from_year"), ("source", "status"), ("cst",))
ACCIDENTS = Layout(
    "accidents",
    "accidents",
    ("country", "accident"),
    ("year", "date", "network", *CASUALTIES, "source"),
    ("accident",),
)
STATISTICS_TABLE = Layout(
    "statistics",
    "statistics",
    ("country", "year"),
    ("network", "source", *STATISTICS, "flags"),
    STATISTICS,
)
NETWORKS = Layout("networks", "networks", ("country", "network"), ("source",), ("network",))

#: A table is the first of these whose mark it bears.
LAYOUTS = (HISTORY, NRVS, CSTS, ACCIDENTS, STATISTICS_TABLE, NETWORKS)
EVERY_COLUMN = frozenset(column for layout in LAYOUTS for column in layout.columns)
