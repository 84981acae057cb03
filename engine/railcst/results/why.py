"""One quantity, opened down to the cells."""

from typing import NamedTuple

from railcst.common.messages import Argument


class Why(NamedTuple):
    name: str
    #: The year, state or accident that it is for, where that differs from the one above it.
    about: str
    value: Argument
    source: str = ""
    #: The lines of its entry that say how it is worked out.
    definition: tuple[str, ...] = ()
    reading: str = ""
    #: The cells or rows that it was read from.
    origin: str = ""
    inputs: tuple["Why", ...] = ()
    #: True where it is opened elsewhere in the tree, or lies too deep to be.
    is_folded: bool = False
