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
from railcst.logic.elementwise import Calculation, Function, Many, calculate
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
        return _merged(*_applied(function, values, None))

    def branch(self, function: Function) -> Value:
        options, index = self.encoded()
        results = [function(option) for option in options]
        if not any(isinstance(result, Runs) for result in results):
            return _merged(results, index)
        exact = partial(_chosen, results, index)
        # A float cannot hold the bounds of a count that is partly known.
        if not any(isinstance(e, Numbers) for e in results) or any(map(_has_bounds, results)):
            return varied(*exact(None))
        arrays = {n: each.floats for n, each in enumerate(results) if isinstance(each, Runs)}
        if len(arrays) == len(results):
            floats = arrays.pop(0)
        else:
            plain = [0 if isinstance(each, Runs) else _floats(each) for each in results]
            floats = np.array(plain, float).take(index)
        for number, array in arrays.items():
            floats = np.where(index == number, array, floats)
        return Numbers(floats, exact, _denominator(lcm, results))

    def calculate(self, calculation: Calculation, values: Sequence[Value]) -> Value:
        exactly = partial(calculate, calculation)
        if not any(isinstance(value, Numbers) for value in values):
            return self.lift(exactly, values)
        arguments, rule = [_floats(value) for value in values], calculation.denominator
        denominator = rule and _denominator(rule, values)
        with np.errstate(all="ignore"):
            floats = calculation.floats(*arguments)
            result = Numbers(floats, partial(_applied, exactly, values), denominator)
            if not calculation.doubtful:
                return result
            if denominator and _are_small(denominator, *arguments):
                # What floats have lost is far less than the step between two possible results.
                result.floats = (
                    floats if denominator == 1 else _whole(floats, denominator) / denominator
                )
            elif len(runs := np.flatnonzero(calculation.doubtful(floats, *arguments))):
                floats[runs] = Varied(*result.encoded(runs)).floats
        return result

    def compare(self, exact: Function, floats: Function, left: Value, right: Value) -> Value:
        if not (isinstance(left, Numbers) or isinstance(right, Numbers)):
            return self.lift(exact, (left, right))
        first, second = _floats(left), _floats(right)
        common = _denominator(lcm, (left, right))
        if are_whole := bool(common and _are_small(common, first, second)):
            first, second = _whole(first, common or 1), _whole(second, common or 1)
        holds, difference = floats(first, second), first - second
        # Strictly below, so that two zeros are no tie: a zero among the floats is an exact zero.
        doubtful = False if are_whole else np.abs(difference) < _TOO_CLOSE * np.abs(second)
        if not ((is_unknown := np.isnan(difference)) | doubtful).any():
            return _truths(holds)
        index = holds.astype(np.intp)
        index[is_unknown] = _TRUTHS.index(Unknown())
        if _has_bounds(left) or _has_bounds(right):
            doubtful = doubtful | is_unknown
        if len(runs := np.flatnonzero(doubtful)):
            truths, at = _applied(exact, (left, right), runs)
            index[runs] = np.array([t if isinstance(t, bool) else 2 for t in truths])[at]
        return varied(_TRUTHS, index)


class Varied(Runs):
    """A few distinct values of any type, each of which some run has, and each run's position."""

    def __init__(self, options: Sequence[Value], index: Index) -> None:
        self.options, self.index = options, index

    @cached_property
    def floats(self) -> Floats:  # type: ignore[override]
        return np.array([_floats(option) for option in self.options]).take(self.index)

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
        floats, denominator = self.floats if runs is None else self.floats[runs], self.denominator
        if denominator and (not self._exact or _are_small(denominator, floats)):
            distinct, index = _distinct_numbers(_whole(floats, denominator))
            return [_exactly(each, denominator) for each in distinct], index
        assert self._exact
        return self._exact(runs)

    def is_known(self) -> Value:
        return _truths(~np.isnan(self.floats))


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
    present = np.bincount(index, minlength=len(options)).tolist()
    stand_in = options[int(index[0])]
    return _merged([o if n else stand_in for o, n in zip(options, present, strict=True)], index)


def _truths(holds: NDArray[np.bool_]) -> Value:
    """As `varied`, and quicker."""
    count = np.count_nonzero(holds)
    return Varied(_TRUTHS[:2], holds.astype(np.intp)) if 0 < count < len(holds) else bool(count)


def _merged(options: Sequence[Value], index: Index) -> Value:
    """As `varied`, where some run has each of the options."""
    kept: dict[Value, int] = {}
    renumbered = [kept.setdefault(option, len(kept)) for option in options]
    if len(kept) == 1:
        return options[0]
    is_as_it_was = len(kept) == len(options)
    return Varied(tuple(kept), index if is_as_it_was else np.array(renumbered).take(index))


def _whole(floats: Any, denominator: int) -> Any:
    """The numerators over a common denominator."""
    return np.rint(floats if denominator == 1 else floats * denominator)


def _are_small(denominator: int, *floats: Any) -> bool:
    """Whether each float shows beyond doubt which fraction of this denominator it stands for."""
    most = _LARGEST_NUMERATOR / denominator
    return not any(np.count_nonzero(abs(each) > most) for each in floats)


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
        if runs is None and isinstance(value, Varied) and len(combinations) == 1:
            present, index = list(range(size)), own
        else:
            present, index = _distinct(index * size + own, len(combinations) * size)
        combinations = [(*combinations[key // size], options[key % size]) for key in present]
    return [function(*each) for each in combinations], index


def _distinct(keys: Index, limit: int) -> tuple[list[int], Index]:
    if limit > _LARGEST_TABLE:
        present, index = np.unique(keys, return_inverse=True)
        return present.tolist(), index
    present = np.bincount(keys).nonzero()[0]
    positions = np.empty(limit, np.intp)
    positions[present] = np.arange(len(present))
    return present.tolist(), positions.take(keys)


def _distinct_numbers(wholes: Floats) -> tuple[Sequence[float], Index]:
    """Counting is far quicker than sorting. NaN fails the test, and is sorted."""
    if wholes.min() >= 0 and (highest := wholes.max()) < _LARGEST_TABLE:
        return _distinct(wholes.astype(np.intp), int(highest) + 1)
    distinct, index = np.unique(wholes, return_inverse=True)
    return distinct.tolist(), index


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
