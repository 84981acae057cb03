"""The value that is not known: never zero, never false, and able to say what to ask for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, NoReturn

from railcst.common.words import year_spans

Number = Fraction | int


class Gap(NamedTuple):
    """One missing figure."""

    what: str
    year: int


@dataclass(frozen=True, slots=True)
class Unknown:
    """A count that is partly known carries its bounds, so some comparisons can still be settled."""

    gaps: tuple[Gap, ...] = ()
    bounds: tuple[int, int] | None = None

    def __bool__(self) -> NoReturn:
        raise TypeError("an unknown value is neither true nor false")


def gaps_in(values: Iterable[object]) -> tuple[Gap, ...]:
    return tuple(sorted({gap for v in values if isinstance(v, Unknown) for gap in v.gaps}))


def total(values: Sequence[Number | Unknown]) -> Number | Unknown:
    known = [value for value in values if not isinstance(value, Unknown)]
    return sum(known) if len(known) == len(values) else Unknown(gaps_in(values))


def or_none(value: Number | Unknown) -> Number | None:
    return None if isinstance(value, Unknown) else value


def describe_gaps(gaps: Iterable[Gap]) -> str:
    """For example: "train_km 2019-2021; passenger_km 2023"."""
    years: dict[str, list[int]] = {}
    for gap in sorted(set(gaps)):
        years.setdefault(gap.what, []).append(gap.year)
    return "; ".join(f"{what} {year_spans(missing)}" for what, missing in years.items())
