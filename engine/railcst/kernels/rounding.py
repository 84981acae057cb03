"""Rounding to decimals or to significant figures."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from math import ceil, floor, log10
from typing import Any

from railcst.common.unknown import Number


class Direction(StrEnum):
    """Each looks at the size of a number, so -2.5 is rounded as 2.5 is."""

    NEAREST = "to the nearest"
    NEAREST_EVEN = "to the nearest with halves to even"
    UP = "up"
    DOWN = "down"


@dataclass(frozen=True)
class Rounding:
    digits: int
    #: Whether the digits are counted from the first that is not zero, or from the decimal point.
    are_significant: bool
    direction: Direction

    def exactly(self, value: Number) -> Number:
        if not value:
            return 0
        size = abs(Fraction(value))
        scale = Fraction(10) ** (self.digits - (_places(size) if self.are_significant else 0))
        size *= scale
        whole = {
            Direction.NEAREST: floor(size + Fraction(1, 2)),
            Direction.NEAREST_EVEN: round(size),
            Direction.UP: ceil(size),
            Direction.DOWN: floor(size),
        }[self.direction]
        return (whole if value > 0 else -whole) / scale

    def in_each_run(self, values: Any) -> Any:
        """Right in all runs but those that are `near_a_jump`."""
        import numpy as np

        scale = self._scales(values)
        whole = {Direction.UP: np.ceil, Direction.DOWN: np.floor}.get(self.direction, np.rint)
        return np.sign(values) * whole(abs(values) * scale) / scale

    def near_a_jump(self, values: Any) -> Any:
        """The runs in which floats cannot tell which way the rounding goes."""
        size = abs(values) * self._scales(values)
        shifted = size if self.direction in (Direction.UP, Direction.DOWN) else size + 0.5
        return abs(shifted - shifted.round()) < 1e-9 * size

    def _scales(self, values: Any) -> Any:
        import numpy as np

        if not self.are_significant:
            return 10.0**self.digits
        places = np.floor(np.log10(np.where(values == 0, 1, abs(values)))) + 1
        return 10.0 ** (self.digits - places)


def _places(size: Fraction) -> int:
    """How far its first digit stands before the decimal point: 3 for 250, and -1 for 0.025."""
    nearest = round(log10(size.numerator) - log10(size.denominator))
    return nearest + (size >= Fraction(10) ** nearest)
