"""What the rules said: trace lines, readings, measures and remarks. Each text is a Message."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from railcst.rulebook.deadlines import Deadline

#: The kinds of line. The last is about the figures, such as a flag that their publisher set.
STEP, TABLE, FINDING, MEASURE, FIGURES = "step", "table", "finding", "measure", "figures"
#: The outcomes of a line about the figures.
LEFT_OUT, OVERRIDDEN, FLAGGED, SUMMED = "left out", "overridden", "flagged", "summed"


class Reading(NamedTuple):
    """How a point that the law leaves open is read."""

    rule: str
    source: str
    text: str


@dataclass(frozen=True, slots=True)
class TraceLine:
    rule: str
    source: str
    outcome: str
    text: str
    details: tuple["TraceLine", ...] = ()
    readings: tuple[Reading, ...] = ()
    kind: str = FIGURES
    #: The number of the row that fired, for a table.
    row: int = 0
    #: Whether it is a finding that makes a remark.
    has_remark: bool = False


class Measure(NamedTuple):
    """What someone must or may do."""

    rule: str
    source: str
    who: str
    #: "must" or "may".
    modal: str
    action: str
    #: Whether it falls on the state assessed.
    is_the_states: bool
    #: The whole sentence.
    text: str
    #: Also where it falls on a party that the rulebook does not declare.
    may_be_the_states: bool = False
    #: Whether it follows from a provisional verdict, and so is due only if that stands.
    is_conditional: bool = False
    deadline: Deadline | None = None


class Remark(NamedTuple):
    rule: str
    source: str
    text: str


def every_line(trace: Iterable[TraceLine]) -> Iterator[TraceLine]:
    for line in trace:
        yield line
        yield from every_line(line.details)


def readings_in(trace: Iterable[TraceLine]) -> tuple[Reading, ...]:
    return tuple(dict.fromkeys(each for line in every_line(trace) for each in line.readings))
