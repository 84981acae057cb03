"""The weighted average behind the NRV, the European average and the MWA (Annex 2.3.1, 3.3.1).

It is not monotonic: a larger observation can lower it. Nothing may search it by bisection.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm, prod
from typing import Any

from railcst.common.unknown import Number


@dataclass(frozen=True)
class Weighting:
    #: The smallest difference from the plain mean that counts, as a share of that mean.
    floor: Number
    #: Whether the floor is added to a smaller difference, rather than put in its place.
    floor_is_added: bool
    #: The formula divides by zero when every observation is zero; this is the result then.
    average_of_zeros: Number


@dataclass(frozen=True)
class WeightedAverage:
    value: Number
    #: In proportion to the law's weights, and empty when every observation is zero.
    weights: tuple[int, ...]
    floor_applied: bool
    #: The differences from the mean as they count, in whole parts of `scale`.
    differences: Sequence[int] = ()
    scale: int = 1

    @property
    def shares(self) -> tuple[Fraction, ...]:
        """Each weight as a share of them all."""
        return tuple(Fraction(weight, sum(self.weights)) for weight in self.weights)


def weighted_average(observations: Sequence[Number], weighting: Weighting) -> WeightedAverage:
    """Weigh each observation by the inverse of its difference from the plain mean."""
    if not any(observations):
        return WeightedAverage(weighting.average_of_zeros, (), floor_applied=False)

    # On this scale the mean and the floor are whole numbers too: exact, and faster than fractions.
    scale = lcm(*(o.denominator for o in observations))
    scale *= len(observations) * weighting.floor.denominator
    values = [o.numerator * (scale // o.denominator) for o in observations]
    mean = sum(values) // len(values)
    floor = abs(mean) * weighting.floor.numerator // weighting.floor.denominator

    differences = [abs(value - mean) for value in values]
    if not (floor or all(differences)):  # Only where values of both signs cancel out.
        return WeightedAverage(weighting.average_of_zeros, (), floor_applied=False)
    floored = [
        difference if difference >= floor else floor + difference * weighting.floor_is_added
        for difference in differences
    ]
    common_multiple = prod(floored)
    weights = tuple(common_multiple // difference for difference in floored)
    weighted_sum = sum(weight * value for weight, value in zip(weights, values, strict=True))
    return WeightedAverage(
        Fraction(weighted_sum, sum(weights) * scale),
        weights,
        floored != differences,
        floored,
        scale,
    )


def weighted_average_in_each_run(
    observations: Sequence[Any], floor: Any, floor_is_added: bool, average_of_zeros: Any
) -> Any:
    """The same on arrays of floats."""
    import numpy as np

    mean = sum(observations) / len(observations)
    least = abs(mean) * floor
    weights = weighted = 0
    for observation in observations:
        difference = abs(observation - mean)
        if floor_is_added:
            weight = 1 / np.where(difference < least, difference + least, difference)
        else:
            weight = 1 / np.maximum(difference, least)
        weights, weighted = weights + weight, weighted + weight * observation
    return np.where(np.isinf(weights), average_of_zeros, weighted / weights)


def is_near_the_floor(observations: Sequence[Any], floor: Any) -> Any:
    """The runs in which floats cannot tell whether a difference is below the floor."""
    mean = sum(observations) / len(observations)
    least = abs(mean) * floor
    return sum(abs(abs(each - mean) - least) < 1e-9 * least for each in observations) > 0
