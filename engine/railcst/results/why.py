"""One quantity, opened down to the cells."""

from collections.abc import Sequence
from typing import NamedTuple

from railcst.case.rows import AccidentRow
from railcst.common.messages import Argument
from railcst.common.unknown import Number
from railcst.logic.graph import Quantity


class Working(NamedTuple):
    """The steps of a calculation, as a table."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Argument]]
    #: The figures that hold for all rows, each with its label.
    common: Sequence[tuple[str, Argument]] = ()


class Why(NamedTuple):
    quantity: Quantity
    #: The year, state or accident that it is for, where that differs from the one above it.
    about: str
    value: Argument
    #: Whether this is where the tree first opens the quantity, and so says how it is defined.
    is_first: bool = False
    #: For a rule, what it tested; for a table, the number of the row that fitted.
    tested: str = ""
    row: int = 0
    working: Working | None = None
    reading: str = ""
    #: The cells or rows that it was read from.
    origin: str = ""
    #: For a figure that is summed from a register: each accident, and what it adds.
    accidents: Sequence[tuple[AccidentRow, Number]] = ()
    inputs: tuple["Why", ...] = ()
    #: True where it is opened elsewhere in the tree, or lies too deep to be.
    is_folded: bool = False
