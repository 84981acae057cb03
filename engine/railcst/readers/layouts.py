"""The columns of the tables: those of the public contract, and any that a rulebook adds."""

from dataclasses import dataclass, replace

from railcst.case.expected import CONTRACT, Expected
from railcst.common.columns import CASUALTIES, RATES, STATISTICS, killed, seriously_injured

#: Directive (EU) 2016/798 has two kinds of other person, which sum to the Decision's "others".
OTHERS_IN_PARTS = {
    harm("others"): (harm("other_persons_at_a_platform"), harm("other_persons_not_at_a_platform"))
    for harm in (killed, seriously_injured)
}
PARTS = tuple(part for kind in zip(*OTHERS_IN_PARTS.values(), strict=True) for part in kind)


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

    def with_columns(self, *added: str) -> "Layout":
        """The added columns go after its last figure."""
        end = max(at for at, name in enumerate(self.optional) if name in STATISTICS) + 1
        return replace(self, optional=(*self.optional[:end], *added, *self.optional[end:]))


#: What the CSV of `assess` has besides, which tells the rules what a row records.
OUTCOMES = ("step_1", "step_3", "verdict")
HISTORY = Layout(
    "history",
    "history",
    ("country", "indicator", "year", "step_2"),
    ("details_awaited", "source", "rulebook", "target", *OUTCOMES, "provisional"),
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
_SEARCH = ("checked_for", "checked_from", "checked_to")
ACCIDENTS = Layout(
    "accidents",
    "accidents",
    ("country", "accident"),
    ("year", "date", "network", *CASUALTIES, *_SEARCH, "source", "only_investigated"),
    ("accident",),
)
#: The sheet on which a safety authority answers a request. Its rows are accidents too.
REPLY = Layout(
    "accidents",
    "reply",
    ("country", "asked", *_SEARCH),
    ("none", "date", "accident", "network", *CASUALTIES, "source"),
    ("asked",),
)
STATISTICS_TABLE = Layout(
    "statistics",
    "statistics",
    ("country", "year"),
    ("network", "source", "months", "register", *STATISTICS, "flags", "publisher", "released"),
    (*STATISTICS, *PARTS, "register"),
)
NETWORKS = Layout("networks", "networks", ("country", "network"), ("source",), ("network",))
FOLLOW_UP = Layout(
    "follow_up",
    "follow-up",
    ("country", "year", "category", "measure"),
    ("sent", "due", "received", "source"),
    ("measure",),
)
LAYOUTS = (STATISTICS_TABLE, NRVS, CSTS, ACCIDENTS, HISTORY, NETWORKS, FOLLOW_UP)


class Layouts:
    """The tables under one rulebook. The contract's columns are read even if it uses fewer."""

    def __init__(self, expected: Expected) -> None:
        self.expected = expected
        self.attributes = expected.accident_attributes
        figures = [c for c in dict.fromkeys((*PARTS, *expected.figures)) if c not in STATISTICS]
        casualties = [c for c in figures if c in (*PARTS, *expected.casualties)]
        self.statistics = replace(
            STATISTICS_TABLE.with_columns(*figures), marks=(*STATISTICS_TABLE.marks, *figures)
        )
        self.accidents = ACCIDENTS.with_columns(*casualties, *self.attributes)
        self.reply = REPLY.with_columns(*casualties)
        #: A table is the first of these whose mark it bears.
        self.all = (
            *(HISTORY, NRVS, CSTS, self.reply, self.accidents),
            *(self.statistics, FOLLOW_UP, NETWORKS),
        )
        self.every_column = frozenset(column for each in self.all for column in each.columns)
        self.figures = frozenset((*STATISTICS, *figures))
        self.counts = CONTRACT.counts.union(PARTS, expected.counts.difference(STATISTICS))
        self.casualties = frozenset((*CASUALTIES, *casualties))
        amounts = (name for name, column in self.attributes.items() if not column.choices)
        #: The columns that hold a number, and whose heading may therefore give a unit.
        self.numbers = self.figures.union(RATES, amounts, ["target"])
        self.by_letters = {column.replace("_", ""): column for column in self.every_column}


CONTRACT_LAYOUTS = Layouts(CONTRACT)
