"""The first count at which an outcome changes: the one search behind every headroom and margin.

The weighted average is not monotonic, so nothing here bisects. A ladder of ever larger counts shows
how far to go, and then every count up to there is assessed.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, filterfalse
from typing import NamedTuple, TypeVar

import numpy as np

from railcst.analysis.what_if.batches import BATCH
from railcst.analysis.what_if.draws import Counts
from railcst.analysis.what_if.what_if import APART, Outcomes, WhatIf
from railcst.rulebook.declarations import Category

#: Every count below the first is always tried, and none above the second.
ALWAYS_TRIED, _HIGHEST = 256, 10**6
_LADDER = np.append(
    np.arange(ALWAYS_TRIED), np.geomspace(ALWAYS_TRIED, _HIGHEST, 40).astype(np.int64)
)

Key = TypeVar("Key", bound=Hashable)
Way = TypeVar("Way", bound=Hashable)


class Watch(NamedTuple):
    """A verdict, step or measure, and which of its outcomes are looked for."""

    read: Callable[[WhatIf], Outcomes]
    stops_at: Callable[[str], bool]


@dataclass
class Threshold:
    #: The lowest count with an outcome that is looked for, and that outcome.
    first: int | None = None
    outcome: str = ""
    #: The other outcomes that were met, at any count.
    others: frozenset[str] = frozenset()

    def take(self, counts: Counts, outcomes: Outcomes, watch: Watch) -> None:
        """The outcomes of some more counts, which rise."""
        met = [outcome for outcome, runs in outcomes.counts().items() if runs]
        self.others = self.others.union(filterfalse(watch.stops_at, met))
        if any(map(watch.stops_at, met)):
            run = int(outcomes.where(watch.stops_at).argmax())
            if self.first is None or counts[run] < self.first:
                self.first, self.outcome = int(counts[run]), outcomes.at(run)


def thresholds(
    with_counts: Callable[[dict[Way, Counts]], WhatIf],
    ways: Mapping[Way, int | None],
    watches: Mapping[Key, Watch],
) -> dict[Key, dict[Way, Threshold]]:
    """A way is one change of the figures, such as more passengers killed. Each is tried alone.

    `ways` has the highest count of each, or None where it has no end. `with_counts` takes each
    way's count in many runs, and gives the state with the figures that they stand for.
    """
    found = {key: {way: Threshold() for way in ways} for key in watches}

    def assess(counts: Mapping[Way, Counts]) -> None:
        ends = list(accumulate(map(len, counts.values())))
        runs = {
            way: slice(end - len(counts[way]), end) for way, end in zip(counts, ends, strict=True)
        }
        in_every_run = {way: np.zeros(ends[-1], np.int64) for way in counts}
        for way, own in runs.items():
            in_every_run[way][own] = counts[way]
        what_if = with_counts(in_every_run)
        for key, watch in watches.items():
            outcomes = watch.read(what_if)
            for way, own in runs.items():
                found[key][way].take(counts[way], outcomes.of(own), watch)

    def end_of(way: Way) -> int:
        """Every count below this must be tried."""
        last = ways[way]
        firsts = (each[way].first for each in found.values())
        return max((0 if last is None else last + 1) if e is None else e for e in firsts)

    if ways and watches:
        assess({way: _LADDER if n is None else _LADDER[n >= _LADDER] for way, n in ways.items()})
        start = ALWAYS_TRIED
        while unfinished := sum(end_of(way) > start for way in ways):
            stop = start + 2 * BATCH // unfinished
            assess({way: np.arange(start, min(end_of(way), stop)) for way in ways})
            start = stop
    return found


def casualty_thresholds(
    with_counts: Callable[[dict[str, Counts]], WhatIf],
    category: Category,
    watches: Mapping[Key, Watch],
) -> dict[Key, dict[str, Threshold]]:
    """For a rise in each of the category's columns.

    While the rules read only the sum of its groups, the first group stands for them all.
    """
    kinds = category.killed, category.seriously_injured
    first = {column: kind[0] for kind in kinds for column in kind}
    every: dict[Key | None, Watch] = dict(watches.items())
    if watches and any(kind[1:] for kind in kinds):
        every[None] = Watch(lambda each: each.reading_of(category), lambda _: False)
    found = thresholds(with_counts, dict.fromkeys(first.values()), every)
    if any(APART in each.others for each in found.pop(None, {}).values()):
        return thresholds(with_counts, dict.fromkeys(first), watches)
    return {key: {column: found[key][first[column]] for column in first} for key in watches}


def lowest(found: Mapping[Way, Threshold], ways: Sequence[Way]) -> Way | None:
    """The one of these ways that reaches its threshold first, if any has one."""
    reached = [way for way in ways if found[way].first is not None]
    return min(reached, key=lambda way: found[way].first or 0, default=None)


def are_alike(found: Mapping[Way, Threshold], ways: Sequence[Way]) -> bool:
    return len({(found[way].first, found[way].outcome) for way in ways}) == 1


def shared_out(count: Counts | int, limits: Mapping[str, int]) -> dict[str, Counts | int]:
    """Fills one column after the other. What none of them can take is dropped."""
    shares: dict[str, Counts | int] = {}
    for column, limit in limits.items():
        share = min(count, limit) if isinstance(count, int) else np.minimum(count, limit)
        shares[column], count = share, count - share
    return shares
