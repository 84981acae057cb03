"""Values that differ between runs, as NumPy arrays.

Arithmetic runs on floats, but every array can also give the exact value of any of its runs. A
comparison that floats leave too close to call is decided on those, so the outcome of each run is
the one that an ordinary assessment would give.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from math import lcm
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from railcst.common.unknown import Unknown
from railcst.logic.many import Calculation, Function, Many, calculate
from railcst.logic.vocabulary import Value, simplest

Floats: TypeAlias = NDArray[np.float64]
Index: TypeAlias = NDArray[np.intp]
#: Some distinct values, and for each run the position of its own among them.
Encoded: TypeAlias = tuple[Sequence[Value], Index]

#: Far above the error that floats gather here, which is about 1e-14.
_TOO_CLOSE = 1e-9
#: Below this, a float still shows beyond doubt which whole number it stands for.
_LARGEST_NUMERATOR = 1e11
_LARGEST_TABLE = 1 << 16
_TRUTHS = (False, True, Unknown())


class Runs(Many):
    floats: Floats
    #: A common denominator of its values, where a small one is known.
    denominator: int | None = None

    def encoded(self, runs: Index | None = None) -> Encoded:
        """The exact values of these runs, or of all."""
        raise NotImplementedError

    def lift(self, function: Function, values: Sequence[Value]) -> Value:
        return varied(*_applied(function, values, None))

    def branch(self, function: Function) -> Value:
        options, index = self.encoded()
        results = [function(option) for option in options]
        if not any(isinstance(result, Runs) for result in results):
            return varied(results, index)
        exact = partial(_chosen, results, index)
        if not any(isinstance(result, Numbers) for result in results):
            return varied(*exact(None))
        floats = np.empty(len(index))
        for number, result in enumerate(results):
            np.copyto(floats, _floats(result), where=index == number)
        return Numbers(floats, exact, _denominator(lcm, results))

    def calculate(self, calculation: Calculation, values: Sequence[Value]) -> Value:
        exactly = partial(calculate, calculation)
        if not any(isinstance(value, Numbers) for value in values):
            return self.lift(exactly, values)
        arguments = [_floats(value) for value in values]
        with np.errstate(all="ignore"):
            floats = calculation.floats(*arguments)
            doubtful = calculation.doubtful(floats, *arguments) if calculation.doubtful else ()
        rule = calculation.denominator
        result = Numbers(
            floats, partial(_applied, exactly, values), rule and _denominator(rule, values)
        )
        if len(runs := np.flatnonzero(doubtful)):
            floats[runs] = Varied(*result.encoded(runs)).floats
        return result

    def compare(self, exact: Function, floats: Function, left: Value, right: Value) -> Value:
        if not (isinstance(left, Numbers) or isinstance(right, Numbers)):
            return self.lift(exact, (left, right))
        first, second = _floats(left), _floats(right)
        index = floats(first, second).astype(np.intp)
        distance = np.abs(first - second)
        # Strictly below, so that two zeros are no tie: a zero among the floats is an exact zero.
        doubtful = distance < _TOO_CLOSE * np.abs(second)
        if (is_unknown := np.isnan(distance)).any():
            index[is_unknown] = _TRUTHS.index(Unknown())
            if _has_bounds(left) or _has_bounds(right):
                doubtful |= is_unknown
        if len(runs := np.flatnonzero(doubtful)):
            truths, at = _applied(exact, (left, right), runs)
            index[runs] = np.array([t if isinstance(t, bool) else 2 for t in truths])[at]
        return varied(_TRUTHS, index)


class Varied(Runs):
    """A few distinct values of any type, and for each run the position of its own."""

    def __init__(self, options: Sequence[Value], index: Index) -> None:
        self.options, self.index = options, index

    @cached_property
    def floats(self) -> Floats:  # type: ignore[override]
        return np.array([_floats(option) for option in self.options])[self.index]

    @cached_property
    def denominator(self) -> int | None:  # type: ignore[override]
        return _denominator(lcm, self.options)

    def encoded(self, runs: Index | None = None) -> Encoded:
        return self.options, self.index if runs is None else self.index[runs]

    def is_known(self) -> Value:
        return varied([not isinstance(option, Unknown) for option in self.options], self.index)


class Numbers(Runs):
    """A float for each run, with NaN for unknown, and the means to work any of them out exactly."""

    def __init__(
        self,
        floats: Floats,
        exact: Callable[[Index | None], Encoded] | None,
        denominator: int | None,
    ) -> None:
        self.floats, self._exact, self.denominator = floats, exact, denominator

    def encoded(self, runs: Index | None = None) -> Encoded:
        if denominator := self.denominator:
            scaled = np.rint((self.floats if runs is None else self.floats[runs]) * denominator)
            if not (self._exact and (np.abs(scaled) > _LARGEST_NUMERATOR).any()):
                distinct, index = np.unique(scaled, return_inverse=True)
                return [_exactly(each, denominator) for each in distinct.tolist()], index
        assert self._exact
        return self._exact(runs)

    def is_known(self) -> Value:
        return varied((True, False), np.isnan(self.floats).astype(np.intp))


def whole_numbers(values: NDArray[Any]) -> Numbers:
    """A count for each run. NaN stands for unknown."""
    return Numbers(values.astype(np.float64), None, 1)


def floats_of(value: Value, runs: int) -> Floats:
    """Any number of the graph as one float for each run."""
    return np.broadcast_to(_floats(value), runs)


def varied_of(value: Value, runs: int) -> Varied:
    """Any value of the graph as a Varied, also where all runs agree."""
    is_many = isinstance(value, Runs)
    return Varied(*value.encoded()) if is_many else Varied([value], np.zeros(runs, np.intp))


def varied(options: Sequence[Value], index: Index) -> Value:
    """Without the options that no run has. If only one is left, that plain value."""
    kept: dict[Value, int] = {}
    renumbered = [0] * len(options)
    for at in np.flatnonzero(np.bincount(index)).tolist():
        renumbered[at] = kept.setdefault(options[at], len(kept))
    if len(kept) == 1:
        return next(iter(kept))
    return Varied(tuple(kept), index if len(kept) == len(options) else np.array(renumbered)[index])


def _floats(value: Value) -> Any:
    if isinstance(value, Runs):
        return value.floats
    return np.float64("nan" if isinstance(value, Unknown) else value)


def _exactly(numerator: float, denominator: int) -> Value:
    is_unknown = numerator != numerator
    return Unknown() if is_unknown else simplest(Fraction(int(numerator), denominator))


def _denominator(rule: Callable[..., int], values: Sequence[Value]) -> int | None:
    each = [1 if isinstance(value, Unknown) else value.denominator for value in values]
    return common if all(each) and (common := rule(*each)) <= _LARGEST_TABLE else None


def _has_bounds(value: Value) -> bool:
    options = value.options if isinstance(value, Varied) else [value]
    return any(isinstance(option, Unknown) and option.bounds for option in options)


def _applied(function: Function, values: Sequence[Value], runs: Index | None) -> Encoded:
    """The function of each distinct combination of the values in these runs."""
    combinations: list[tuple[Value, ...]] = [()]
    index: Any = 0
    for value in values:
        if not isinstance(value, Runs):
            combinations = [(*each, value) for each in combinations]
            continue
        options, own = value.encoded(runs)
        size = len(options)
        present, index = _distinct(index * size + own, len(combinations) * size)
        combinations = [(*combinations[key // size], options[key % size]) for key in present]
    return [function(*each) for each in combinations], index


def _distinct(keys: Index, limit: int) -> tuple[list[int], Index]:
    if limit > _LARGEST_TABLE:
        present, index = np.unique(keys, return_inverse=True)
        return present.tolist(), index
    is_present = np.bincount(keys) > 0
    return np.flatnonzero(is_present).tolist(), (np.cumsum(is_present) - 1)[keys]


def _chosen(results: Sequence[Value], index: Index, runs: Index | None) -> Encoded:
    """For each run, its value in the result that `index` picks for it."""
    picked = index if runs is None else index[runs]
    options: list[Value] = []
    positions = np.empty(len(picked), np.intp)
    for number, result in enumerate(results):
        if len(at := np.flatnonzero(picked == number)):
            is_many = isinstance(result, Runs)
            own, where = (
                result.encoded(at if runs is None else runs[at]) if is_many else ([result], 0)
            )
            positions[at] = where + len(options)
            options += own
    return options, positions
