"""Random years of casualties and accidents. Each array has one entry for each run."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from railcst.analysis.what_if.levels import Floats

Counts = NDArray[np.signedinteger[Any]]
#: A yearly mean, the same in every run or not.
Mean = float | Floats

#: Victims a year beyond these are drawn as one total, so that no level can exhaust the memory.
_MOST_DRAWN_ONE_BY_ONE = 1000
#: Accidents of more than this many times the dispersion have a chance below 1e-12.
_LARGEST_ACCIDENT = 28
#: Up to this mean, dealing events out among the runs is quicker than drawing each run's count.
_MOST_DEALT_OUT = 10
#: The equal parts into which the range of a uniform draw is cut.
_SLOTS = 1024


class Harm(NamedTuple):
    killed: Counts
    injured: Counts


class Victims(NamedTuple):
    total: Harm
    #: Those of the worst accident, for each weight of a serious injury that was asked for.
    worst: dict[float, Harm]


class GroupYear(NamedTuple):
    """The casualties of one group of persons in one year."""

    #: Drawn on the first call. Often only the number of accidents is needed.
    victims: Callable[[], Victims]
    #: The accidents that caused them, and how many such accidents were to be expected.
    accidents: Counts
    mean_accidents: Mean


def stream(seed: int, *purpose: object) -> np.random.Generator:
    """Its numbers do not depend on what else is drawn, or in which order."""
    words = (crc32(str(each).encode()) for each in purpose)
    return np.random.default_rng([seed, *words])


def poisson(random: np.random.Generator, mean: Mean, runs: int) -> Counts:
    if np.ndim(mean) or mean > _MOST_DEALT_OUT:
        return random.poisson(mean, runs)
    return np.bincount(random.integers(runs, size=random.poisson(mean * runs)), minlength=runs)


def clustered_year(
    random: np.random.Generator,
    killed: Mean,
    injured: Mean,
    dispersion: float,
    runs: int,
    injury_weights: Iterable[float] = (),
) -> GroupYear:
    """A Poisson number of accidents, whose numbers of victims follow a logarithmic series.

    The victims of a year then have the mean given, and a variance of `dispersion` times that.
    """
    victims = killed + injured
    fatal = killed / np.maximum(victims, np.finfo(float).tiny)
    accidents_per_victim = np.log(dispersion) / (dispersion - 1)
    one_by_one = np.minimum(victims, _MOST_DRAWN_ONE_BY_ONE)

    # Most accidents have one victim, and those need only be counted.
    singles = one_by_one / dispersion
    alone = Harm(*(poisson(random, singles * share, runs) for share in (fatal, 1 - fatal)))
    several = poisson(random, one_by_one * accidents_per_victim - singles, runs)
    accidents = alone.killed + alone.injured + several
    # These are kept for every year of a batch, and are too small to need more than two bytes.
    so_far = alone = Harm(alone.killed.astype(np.int16), alone.injured.astype(np.int16))
    several = several.astype(np.int16)
    if np.any(rest := victims - one_by_one):
        more = random.poisson(scattered(random, rest, dispersion, runs))
        more_dead = random.binomial(more, fatal)
        so_far = Harm(alone.killed + more_dead, alone.injured + more - more_dead)
        accidents += random.binomial(more, accidents_per_victim)

    @cache
    def drawn() -> Victims:
        run = np.repeat(np.arange(runs), several)
        sizes = _sizes(dispersion, random.random(len(run)))
        dead = random.binomial(sizes, fatal[run] if np.ndim(fatal) else fatal)
        each = Harm(dead, sizes - dead)
        total = Harm(*(a + _summed(run, b, runs) for a, b in zip(so_far, each, strict=True)))
        return Victims(total, {w: _worst(alone, each, run, w) for w in injury_weights})

    return GroupYear(drawn, accidents, victims * accidents_per_victim)


def accident_count(
    random: np.random.Generator, mean: Mean, harmful: Sequence[GroupYear], runs: int
) -> Counts:
    """A Poisson count of this mean, made of the accidents that harmed someone as far as they go."""
    drawn = sum((each.accidents for each in harmful), np.zeros(runs, np.int64))
    expected = sum(each.mean_accidents for each in harmful)
    if np.any(expected > mean):
        drawn = random.binomial(drawn, mean / np.maximum(np.maximum(expected, mean), 1e-12))
    return drawn + poisson(random, np.maximum(mean - expected, 0), runs)


def scattered(random: np.random.Generator, mean: Mean, dispersion: float, runs: int) -> Floats:
    """Means for a Poisson count that give it a variance of `dispersion` times its mean."""
    return random.gamma(mean / (dispersion - 1), dispersion - 1, runs)


def _sizes(dispersion: float, drawn: Floats) -> Counts:
    """Of accidents with two victims or more, from uniform draws. Looking up beats searching."""
    chances, by_slot = _table_of_sizes(dispersion)
    sizes = by_slot.take((drawn * _SLOTS).astype(np.intp))
    unsettled = np.flatnonzero(sizes == 0)
    sizes[unsettled] = 2 + np.searchsorted(chances, drawn.take(unsettled))
    return sizes


@lru_cache(maxsize=64)
def _table_of_sizes(dispersion: float) -> tuple[Floats, Counts]:
    """The chances up to each size; and the size in each slot, or 0 where a slot has several."""
    sizes = np.arange(2, min(_LARGEST_ACCIDENT * dispersion, 10**6) + 2)
    chances: Floats = np.cumsum((1 - 1 / dispersion) ** sizes / sizes)
    chances /= float(chances[-1])
    at_edges = 2 + np.searchsorted(chances, np.arange(_SLOTS + 1) / _SLOTS)
    return chances, np.where(at_edges[:-1] == at_edges[1:], at_edges[1:], 0)


def _summed(run: Counts, counts: Counts, runs: int) -> Counts:
    return np.bincount(run, counts, runs).astype(np.int64)


def _worst(alone: Harm, each: Harm, run: Counts, injury_weight: float) -> Harm:
    """All zeros in a run without an accident, as the accidents table would say it."""
    killed = (alone.killed > 0).astype(np.int32)
    injured = ((alone.injured > 0) & (alone.killed == 0)).astype(np.int32)
    highest = killed + injury_weight * injured
    severity = each.killed + injury_weight * each.injured
    np.maximum.at(highest, run, severity)
    worst = np.flatnonzero(severity == highest.take(run))
    its_run = run.take(worst)
    killed[its_run], injured[its_run] = each.killed.take(worst), each.injured.take(worst)
    return Harm(killed, injured)
