"""A flowchart: boxes one below another, each with its ways out."""

from collections.abc import Sequence
from typing import NamedTuple

from railcst.common.messages import Argument


class End(NamedTuple):
    text: Argument
    #: One that a rulebook can give a verdict.
    colour: str


class Way(NamedTuple):
    label: Argument
    #: An end, or the position of a later box.
    to: End | int
    is_taken: bool = False


class Box(NamedTuple):
    title: Argument
    source: str
    question: Argument
    #: What was found there, if the path came this way.
    finding: Argument
    ways: Sequence[Way]

    @property
    def is_reached(self) -> bool:
        return any(way.is_taken for way in self.ways)


class Diagram(NamedTuple):
    description: Argument
    boxes: Sequence[Box]
