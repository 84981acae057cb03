"""Values that differ between runs, as NumPy arrays.

Arithmetic runs on floats, but every array can also give the exact value of any of its runs. A
comparison that floats leave too close to call is decided on those, so the outcome of each run is
the one that an ordinary assessment would give.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from math import isnan
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from railcst.common.unknown import Number, Unknown
from railcst.logic.elementwise import Calculation, Function, PerRun, calculate, common_step
from railcst.logic.vocabulary import Value, simplest

Floats: TypeAlias = NDArray[np.float64]
#: Positions. Those below 256 are mostly held as bytes, which are far quicker to count and look up.
Index: TypeAlias = NDArray[np.integer[Any]]
#: Some distinct values, and for each run the position of its own among them.
Encoded: TypeAlias = tuple[Sequence[Value], Index]

#: Far above the error that floats gather here, which is about 1e-14.
_TOO_CLOSE = 1e-9
#: Up to this many steps from zero, a float still shows beyond doubt which step it stands for.
_MOST_STEPS = 1e11
#: A step with a longer denominator could not be held in a float.
_FINEST = 1 << 200
_BYTE, _LARGEST_TABLE = 256, 1 << 16
_TRUTHS = (False, True, Unknown())


class Grid(NamedTuple):
    """Values that are all multiples of a step, such as FWSI. Floats can tell which multiple."""

    step: Number
    #: None lies further from zero.
    reach: float
    has_unknowns: bool = False

    def in_steps(self, floats: Floats) -> Floats:
        return np.rint(floats if self.step == 1 else floats * self.steps_in_one)

    @property
    def steps_in_one(self) -> float:
        return self.step.denominator / self.step.numerator


class Runs(PerRun):
    floats: Floats
    grid: Grid | None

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

        def exact(runs: Index | None) -> Encoded:
            runs = np.arange(len(index)) if runs is None else runs
            return _chosen(results, index[runs], runs)

        # A float cannot hold the bounds of a count that is partly known.
        if not any(isinstance(e, Numbers) for e in results) or any(map(_has_bounds, results)):
            return varied(*exact(None))
        plain = [0.0 if isinstance(each, Runs) else _floats(each) for each in results]
        floats = np.array(plain).take(index) if any(plain) else np.zeros(len(index))
        for number, result in enumerate(results):
            if isinstance(result, Runs):
                runs = np.flatnonzero(index == number)
                floats[runs] = result.floats.take(runs)
        return Numbers(floats, exact, _grid(results))

    def calculate(self, calculation: Calculation, values: Sequence[Value]) -> Value:
        exactly = partial(calculate, calculation)
        if not any(isinstance(value, Numbers) for value in values):
            return self.lift(exactly, values)
        arguments = [_floats(value) for value in values]
        grid = _grid(values, calculation)
        with np.errstate(all="ignore"):
            floats = calculation.floats(*arguments)
            if grid and grid.step != 1 and calculation.doubtful:
                # What floats have lost is far less than the step between two possible results.
                floats = grid.in_steps(floats) / grid.steps_in_one
            result = Numbers(floats, partial(_applied, exactly, values), grid)
            if grid or not calculation.doubtful:
                return result
            if len(runs := np.flatnonzero(calculation.doubtful(floats, *arguments))):
                floats[runs] = Varied(*result.encoded(runs)).floats
        return result

    def compare(self, exact: Function, floats: Function, left: Value, right: Value) -> Value:
        if not (isinstance(left, Numbers) or isinstance(right, Numbers)):
            return self.lift(exact, (left, right))
        difference = _floats(left) - (second := _floats(right))
        if grid := _grid((left, right)):
            difference, doubtful = grid.in_steps(difference), np.False_
        else:
            # Strictly below, so that two zeros are no tie: a zero among the floats is exact.
            doubtful = np.abs(difference) < _TOO_CLOSE * np.abs(second)
        holds, is_unknown = floats(difference, 0), np.isnan(difference)
        if _has_bounds(left) or _has_bounds(right):
            doubtful = doubtful | is_unknown
        index = holds.view(np.uint8) + 2 * is_unknown.view(np.uint8)
        if doubtful.any():
            truths, at = _applied(exact, (left, right), runs := np.flatnonzero(doubtful))
            index[runs] = _looked_up([t if isinstance(t, bool) else 2 for t in truths], at)
        return varied(_TRUTHS, index)


class Varied(Runs):
    """A few distinct values of any type, each of which some run has, and each run's position."""

    def __init__(self, options: Sequence[Value], index: Index) -> None:
        self.options, self.index = options, index

    def __eq__(self, other: object) -> bool:
        """So that the graph knows a subject again, such as the same accidents left out."""
        return isinstance(other, Varied) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @cached_property
    def _key(self) -> tuple[object, ...]:
        return self.index.itemsize, self.index.tobytes(), *self.options

    @cached_property
    def floats(self) -> Floats:  # type: ignore[override]
        return np.array([_floats(option) for option in self.options]).take(self.index)

    @cached_property
    def grid(self) -> Grid | None:  # type: ignore[override]
        return _grid(self.options)

    def encoded(self, runs: Index | None = None) -> Encoded:
        return self.options, self.index if runs is None else self.index[runs]

    def is_known(self) -> Value:
        return _merged([not isinstance(option, Unknown) for option in self.options], self.index)


class Numbers(Runs):
    """A float for each run, with NaN for unknown, and the means to work any of them out exactly."""

    def __init__(
        self, floats: Floats, exact: Callable[[Index | None], Encoded] | None, grid: Grid | None
    ) -> None:
        # On a grid the floats tell the exact values, so what they were made from can be freed.
        self.floats, self.grid, self._exact = floats, grid, None if grid else exact

    def encoded(self, runs: Index | None = None) -> Encoded:
        if self._exact:
            return self._exact(runs)
        assert self.grid
        step, floats = self.grid.step, self.floats if runs is None else self.floats[runs]
        distinct, index = _distinct_numbers(self.grid.in_steps(floats))
        return [Unknown() if isnan(n) else simplest(int(n) * step) for n in distinct], index

    def is_known(self) -> Value:
        if self.grid and not self.grid.has_unknowns:
            return True
        return varied((True, False), np.isnan(self.floats).view(np.uint8))


def whole_numbers(values: NDArray[Any]) -> Numbers:
    """A count for each run. NaN stands for unknown."""
    floats = values.astype(np.float64)
    reach = float(np.abs(floats).max())
    if has_unknowns := isnan(reach):
        reach = float(np.abs(np.nan_to_num(floats)).max())
    return Numbers(floats, None, Grid(1, reach, has_unknowns))


def stacked(parts: Sequence[Value], runs: int) -> Value:
    """Numbers of so many runs each, as one number of all those runs in turn."""
    if not parts[1:] or all(not isinstance(each, Runs) and each == parts[0] for each in parts):
        return parts[0]

    def exact(which: Index | None) -> Encoded:
        part, run = np.divmod(np.arange(runs * len(parts)) if which is None else which, runs)
        return _chosen(parts, np.take(list(map(parts.index, parts)), part), run)

    floats = np.concatenate([floats_of(each, runs) for each in parts])
    return Numbers(floats, exact, _grid(parts))


def floats_of(value: Value, runs: int) -> Floats:
    """Any number of the graph as one float for each run."""
    return value.floats if isinstance(value, Runs) else np.full(runs, _floats(value))


def varied_of(value: Value, runs: int) -> Varied:
    """Any value of the graph as a Varied, also where all runs agree."""
    is_many = isinstance(value, Runs)
    return Varied(*value.encoded()) if is_many else Varied([value], np.zeros(runs, np.intp))


def varied(options: Sequence[Value], index: Index) -> Value:
    """Without the options that no run has. If only one is left, that plain value."""
    present, index = _distinct(index, len(options))
    return _merged([options[each] for each in present], index)


def _merged(options: Sequence[Value], index: Index) -> Value:
    """As `varied`, where some run has each of the options."""
    kept: dict[Value, int] = {}
    renumbered = [kept.setdefault(option, len(kept)) for option in options]
    if len(kept) == 1:
        return options[0]
    return Varied(
        tuple(kept), index if len(kept) == len(options) else _looked_up(renumbered, index)
    )


def _floats(value: Value) -> Any:
    if isinstance(value, Runs):
        return value.floats
    return np.float64("nan" if isinstance(value, Unknown) else value)


def _grid(values: Sequence[Value], calculation: Calculation | None = None) -> Grid | None:
    """One that holds all these values, or a calculation's result. None if it would be too fine."""
    if not (rule := calculation.step if calculation else common_step):
        return None
    grids = [each.grid if isinstance(each, Runs) else _grid_of_one(each) for each in values]
    if None in grids:
        return None
    steps, reaches, unknowns = zip(*filter(None, grids), strict=True)
    if not (step := rule(*steps)) or max(step.numerator, step.denominator) > _FINEST:
        return None
    # No result lies further out than the sum of its arguments, or else than their product.
    reach = max(sum(reaches), calculation.floats(*reaches)) if calculation else max(reaches)
    return Grid(step, reach, any(unknowns)) if reach < _MOST_STEPS * float(step) else None


def _grid_of_one(value: Value) -> Grid:
    if isinstance(value, Unknown):
        return Grid(0, 0, has_unknowns=True)
    return Grid(value if value.numerator >= 0 else -value, abs(value.numerator / value.denominator))


def _has_bounds(value: Value) -> bool:
    options = value.options if isinstance(value, Varied) else [value]
    return any(isinstance(option, Unknown) and option.bounds for option in options)


def _applied(function: Function, values: Sequence[Value], runs: Index | None) -> Encoded:
    """The function of each distinct combination of the values in these runs."""
    combinations: list[tuple[Value, ...]] = [()]
    index: Any = None
    for value in values:
        if not isinstance(value, Runs):
            combinations = [(*each, value) for each in combinations]
            continue
        options, keys = value.encoded(runs)
        size, limit = len(options), len(combinations) * len(options)
        if index is not None:
            kind = np.uint8 if limit < _BYTE else np.intp
            keys = index.astype(kind, copy=False) * size + keys.astype(kind, copy=False)
        if index is None and runs is None and isinstance(value, Varied):
            present, index = list(range(size)), keys
        else:
            present, index = _distinct(keys, limit)
        combinations = [(*combinations[key // size], options[key % size]) for key in present]
    return [function(*each) for each in combinations], index


def _distinct(keys: Index, limit: int) -> tuple[list[int], Index]:
    """The keys that occur, all below `limit`, and the position of each run's key among them."""
    if limit > _LARGEST_TABLE:
        found, index = np.unique(keys, return_inverse=True)
        return found.tolist(), index
    if limit < _BYTE:
        text = (keys := keys.astype(np.uint8, copy=False)).tobytes()
        present = [key for key in range(limit) if key in text]
    else:
        present = np.bincount(keys).nonzero()[0].tolist()
    if present[-1] < len(present):
        return present, keys
    positions = [0] * (present[-1] + 1)
    for position, key in enumerate(present):
        positions[key] = position
    return present, _looked_up(positions, keys)


def _looked_up(table: Sequence[int], index: Index) -> Index:
    if max(table) >= _BYTE:
        return np.array(table, np.intp).take(index)
    if index.itemsize > 1:
        return np.array(table, np.uint8).take(index)
    return np.frombuffer(index.tobytes().translate(bytes(table[:_BYTE]).ljust(_BYTE)), np.uint8)


def _distinct_numbers(wholes: Floats) -> tuple[Sequence[float], Index]:
    """Counting is far quicker than sorting. NaN fails the test, and is sorted."""
    if wholes.min() >= 0 and (highest := wholes.max()) < _LARGEST_TABLE:
        return _distinct(wholes.astype(np.intp), int(highest) + 1)
    distinct, index = np.unique(wholes, return_inverse=True)
    return distinct.tolist(), index


def _chosen(results: Sequence[Value], picked: Index, runs: Index) -> Encoded:
    """For each of these runs, its value in the result that is picked for it."""
    options: list[Value] = []
    positions = np.empty(len(picked), np.intp)
    for number, result in enumerate(results):
        if len(at := np.flatnonzero(picked == number)):
            own, where = result.encoded(runs[at]) if isinstance(result, Runs) else ([result], 0)
            positions[at] = where
            positions[at] += len(options)
            options += own
    return options, positions
