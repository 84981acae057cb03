"""The first count at which an outcome changes.

The weighted average is not monotonic, so nothing here bisects. A ladder of ever larger counts shows
how far to go, every count up to there is tried, and each answer is then confirmed exactly.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from railcst.analysis.what_if.batches import BATCH
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.what_if import Outcomes, WhatIf

#: Every count below the first is always tried, and none above the second.
_ALWAYS_TRIED, _HIGHEST = 256, 10**6
_LADDER = np.append(np.arange(_ALWAYS_TRIED), np.geomspace(_ALWAYS_TRIED, _HIGHEST, 40).astype(int))

#: The figures for some counts, one for each way in which the figures can change.
Suppose = Callable[..., WhatIf]


class Watch(NamedTuple):
    read: Callable[[WhatIf], Outcomes]
    #: Whether an outcome is the one that is looked for.
    stops: Callable[[str], bool]


@dataclass
class Walk:
    """One watch, as one of the counts rises from zero and the others stay there."""

    #: The first count that stops it, and the outcome there.
    first: int | None = None
    outcome: str = ""
    #: Every count up to this was tried.
    tried: int = _ALWAYS_TRIED - 1
    #: Those of all the counts that were tried.
    outcomes: frozenset[str] = frozenset()


def walk(
    suppose: Suppose, ways: int, watches: Sequence[Watch], at_least: Sequence[int] = ()
) -> list[list[Walk]]:
    """For each watch, a walk along each way. Each way is followed `at_least` so far."""
    walks = [[Walk() for _ in range(ways)] for _ in watches]
    _try(suppose, [_LADDER] * ways, watches, walks)
    start = _ALWAYS_TRIED
    while True:
        far = [count + 1 for count in at_least] or [0] * ways
        ends = [max(each[way].first or far[way] for each in walks) for way in range(ways)]
        counts = [np.arange(start, min(end, start + BATCH)) for end in ends]
        if not any(map(len, counts)):
            break
        _try(suppose, counts, watches, walks)
        for each in walks:
            for one, tried in zip(each, counts, strict=True):
                one.tried += len(tried)
        start += BATCH

    checks = [
        (tuple(count * (each == way) for each in range(ways)), watch, count == one.first)
        for watch, own in zip(watches, walks, strict=True)
        for way, one in enumerate(own)
        if one.first is not None
        for count in range(max(one.first - 1, 0), one.first + 1)
    ]
    for exact_counts, watch, stops in sorted(checks, key=lambda check: check[0]):
        confirm(watch, suppose(*exact_counts), stops=stops)
    return walks


def shared_out(count: Counts | int, limits: Mapping[str, int]) -> dict[str, Counts | int]:
    """Fills one column after the other. What none of them can take is dropped."""
    shares: dict[str, Counts | int] = {}
    for column, limit in limits.items():
        share = min(count, limit) if isinstance(count, int) else np.minimum(count, limit)
        shares[column], count = share, count - share
    return shares


def confirm(watch: Watch, in_one_run: WhatIf, *, stops: bool) -> None:
    if watch.stops(watch.read(in_one_run).only) != stops:
        raise RuntimeError("The arrays and exact arithmetic disagree. This is a fault in railcst.")


def _try(
    suppose: Suppose, counts: Sequence[Counts], watches: Sequence[Watch], walks: list[list[Walk]]
) -> None:
    """All the ways go through the graph together, one after the other in the same arrays."""
    tried = np.concatenate(counts)
    way_of = np.repeat(np.arange(len(counts)), list(map(len, counts)))
    what_if = suppose(*(tried * (way_of == way) for way in range(len(counts))))
    for watch, each in zip(watches, walks, strict=True):
        outcomes = watch.read(what_if)
        stops = outcomes.where(watch.stops)
        for way, one in enumerate(each):
            one.outcomes |= outcomes.among(way_of == way)
            for run in np.flatnonzero(stops & (way_of == way))[:1]:
                if one.first is None or tried[run] < one.first:
                    one.first, one.outcome = int(tried[run]), outcomes.at(run)
