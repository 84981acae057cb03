"""The columns of the tables: those of the public contract, and any that a rulebook adds."""

from dataclasses import dataclass, replace

from railcst.case.expected import CONTRACT, Expected
from railcst.common.columns import CASUALTIES, STATISTICS

RATES = ("nrv", "cst")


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
    ("details_awaited", "source", "rulebook", "step_1", "step_3", "verdict", "provisional"),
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
    ("year", "date", "network", *CASUALTIES, "checked_to", "source", "only_investigated"),
    ("accident",),
)
STATISTICS_TABLE = Layout(
    "statistics",
    "statistics",
    ("country", "year"),
    ("network", "source", "months", "register", *STATISTICS, "flags", "publisher", "released"),
    STATISTICS,
)
NETWORKS = Layout("networks", "networks", ("country", "network"), ("source",), ("network",))
FOLLOW_UP = Layout(
    "follow_up",
    "follow-up",
    ("country", "year", "category", "measure"),
    ("sent", "due", "received", "source"),
    ("measure",),
)

#: A table is the first of these whose mark it bears.
LAYOUTS = (HISTORY, NRVS, CSTS, ACCIDENTS, STATISTICS_TABLE, FOLLOW_UP, NETWORKS)


class Layouts:
    """The tables under one rulebook. The contract's columns are read even if it uses fewer."""

    def __init__(self, expected: Expected) -> None:
        self.expected = expected
        columns = {**expected.figures, **CONTRACT.figures}
        added = tuple(name for name in columns if name not in STATISTICS)
        added_casualties = tuple(name for name in expected.casualties if name not in CASUALTIES)
        self.statistics = replace(_with(STATISTICS_TABLE, added), marks=(*STATISTICS, *added))
        self.accidents = _with(ACCIDENTS, (*added_casualties, *expected.accident_attributes))
        self.all = (HISTORY, NRVS, CSTS, self.accidents, self.statistics, FOLLOW_UP, NETWORKS)
        self.every_column = frozenset(column for each in self.all for column in each.columns)
        self.figures = frozenset(columns)
        self.counts = frozenset(name for name, each in columns.items() if each.unit == "count")
        self.casualties = frozenset((*CASUALTIES, *added_casualties))
        #: The columns that hold a number, and whose heading may therefore give a unit.
        amounts = (n for n, column in expected.accident_attributes.items() if not column.choices)
        self.numbers = self.figures.union(RATES, amounts)
        #: Each column by its letters alone.
        self.by_letters = {column.replace("_", ""): column for column in self.every_column}


def _with(layout: Layout, figures: tuple[str, ...]) -> Layout:
    """The layout with more figures, which follow its own."""
    optional = layout.optional
    end = max(at for at, name in enumerate(optional) if name in STATISTICS) + 1
    return replace(layout, optional=(*optional[:end], *figures, *optional[end:]))


CONTRACT_LAYOUTS = Layouts(CONTRACT)
