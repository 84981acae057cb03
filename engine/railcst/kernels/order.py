"""The median, and the other numbers that have a place in the order of some."""

from fractions import Fraction
from functools import reduce
from typing import Any

from railcst.common.unknown import Number


def median(*values: Number) -> Number:
    """Of an even number of values, the mean of the middle two."""
    ordered, middle = sorted(values), len(values) // 2
    return (
        ordered[middle] if len(values) % 2 else Fraction(ordered[middle - 1] + ordered[middle], 2)
    )


def median_in_each_run(*values: Any) -> Any:
    import numpy as np

    # Sorted by exchanging neighbours, which for a few long arrays is quicker than np.sort.
    ordered = list(values)
    for last in range(len(ordered) - 1, (len(ordered) - 2) // 2, -1):
        for at in range(last):
            pair = ordered[at : at + 2]
            ordered[at : at + 2] = np.minimum(*pair), np.maximum(*pair)
    middle = len(values) // 2
    return (
        ordered[middle]
        if len(values) % 2
        else (highest_in_each_run(*ordered[:middle]) + ordered[middle]) / 2
    )


def ranked(place: int, *values: Number) -> Number:
    """The lowest has the place 0."""
    return sorted(values)[place]


def ranked_in_each_run(place: int, *values: Any) -> Any:
    import numpy as np

    ordered = np.sort(np.broadcast_arrays(*values), axis=0)
    return np.where(np.isnan(ordered[-1]), np.nan, ordered[place])  # NaN is sorted last.


def highest_in_each_run(*values: Any) -> Any:
    import numpy as np

    return reduce(np.maximum, values)


def lowest_in_each_run(*values: Any) -> Any:
    import numpy as np

    return reduce(np.minimum, values)
