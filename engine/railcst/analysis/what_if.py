"""One state with other figures, in one run or in many at once. The rulebook's graph decides."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import compress
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from railcst.analysis.draws import Counts
from railcst.analysis.levels import Floats
from railcst.analysis.supposed import Figure, SupposedTables
from railcst.assessment.assessor import Assessor
from railcst.assessment.request import Progress
from railcst.common.problems import InputError
from railcst.common.unknown import Gap, Unknown
from railcst.logic.arrays import floats_of, varied_of
from railcst.logic.vocabulary import UNKNOWN, Value
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed

#: The most runs that go through the graph together. It bounds the memory.
BATCH = 10_000
MOST_RUNS = 10**8
_LARGE_BLOCK = 30 << 20

Truths = NDArray[np.bool_]


class Outcomes(NamedTuple):
    """A verdict or a step's outcome in each run."""

    options: Sequence[str]
    positions: Counts

    @property
    def only(self) -> str:
        return self.at(0)

    def at(self, run: int) -> str:
        return self.options[int(self.positions[run])]

    def where(self, holds: Callable[[str], bool]) -> Truths:
        return np.array([holds(option) for option in self.options])[self.positions]

    def among(self, runs: Truths) -> frozenset[str]:
        return frozenset(compress(self.options, np.bincount(self.positions[runs])))

    def counts(self) -> dict[str, int]:
        counts = np.bincount(self.positions, minlength=len(self.options)).tolist()
        return dict(zip(self.options, counts, strict=True))


class WhatIf:
    def __init__(
        self,
        assessor: Assessor,
        country: str,
        figure: Callable[[str, int], Figure],
        runs: int = 1,
        *,
        elsewhere: Callable[[str, str, int], Figure] = lambda country, column, year: None,
        accidents: Sequence[Listed] | None = None,
        nrvs: Mapping[str, Listed] | None = None,
    ) -> None:
        """`figure` is asked for a column and a year, and `elsewhere` for those of other states."""
        self.country, self.runs = country, runs
        self._changes = changes = dict[tuple[str, int], Figure]()

        def supposed(of: str, column: str, year: int) -> Figure:
            if of != country:
                return elsewhere(of, column, year)
            return changes[column, year] if (column, year) in changes else figure(column, year)

        self._tables = SupposedTables(
            assessor.tables,
            supposed,
            {} if accidents is None else {country: accidents},
            {(country, indicator): row for indicator, row in (nrvs or {}).items()},
        )
        self.assessor = assessor.supposing(self._tables)

    def change(self, figures: Mapping[tuple[str, int], Figure]) -> Self:
        """Puts these columns and years in the place of those changed before.

        Only what rests on them is worked out again, which is a small part of an assessment.
        """
        cells = {*self._changes, *figures}
        self._changes.clear()
        self._changes.update(figures)
        self.runs = max((len(e) for e in figures.values() if isinstance(e, np.ndarray)), default=1)
        if changed := self._tables.refresh(self.country, cells):
            self.assessor.graph.forget(lambda node: type(node.note) is Gap and node.note in changed)
        return self

    @property
    def cells_read(self) -> set[tuple[str, int]]:
        """Each column and year of this state that the rules have asked for so far."""
        return {key[1:] for key in self._tables.found if key[0] == self.country}

    def verdicts(self, category: Category, year: int) -> Outcomes:
        subject = self.assessor.subject(year, self.country, category=category.name)
        return self._outcomes(self.assessor.value(names.CATEGORY_VERDICT, subject))

    def outcomes(self, name: str, indicator: str, year: int) -> Outcomes:
        return self._outcomes(self.value(name, indicator, year))

    def floats(self, name: str, indicator: str, year: int) -> Floats:
        return floats_of(self.value(name, indicator, year), self.runs)

    def value(self, name: str, indicator: str, year: int, observed: int = 0) -> Value:
        subject = self.assessor.subject(year, self.country, indicator=indicator, observed=observed)
        return self.assessor.value(name, subject)

    def _outcomes(self, value: Value) -> Outcomes:
        varied = varied_of(value, self.runs)
        found = [UNKNOWN if isinstance(each, Unknown) else str(each) for each in varied.options]
        options = list(dict.fromkeys(found))
        return Outcomes(options, np.array([options.index(each) for each in found])[varied.index])


def is_alarm(verdict: str) -> bool:
    """A deterioration, or any other verdict against the state that a rulebook adds."""
    return verdict not in (names.ACCEPTABLE, names.UNDETERMINED, names.NOT_ASSESSED)


def check_runs(runs: int, seed: int) -> None:
    if not 1 <= runs <= MOST_RUNS:
        fix = f"Give --runs a number from 1 to {MOST_RUNS:,}."
        raise InputError.of(None, f"There cannot be {runs:,} runs.", fix)
    if seed < 0:
        raise InputError.of(None, "A seed cannot be negative.", "Give --seed 0 or more.")


def categories_named(rulebook: Rulebook, asked: str | Iterable[str] | None) -> list[Category]:
    """In the rulebook's order; all of them if none is asked for."""
    named = {*map(rulebook.category_named, [asked] if isinstance(asked, str) else asked or ())}
    return [each for each in rulebook.categories.values() if each in named or not named]


def batches(
    countries: Sequence[str], runs: int, progress: Progress
) -> Iterator[tuple[str, int, int, bool]]:
    """Each country's batches: their number, their runs, and whether it is the country's last."""
    # Once it has freed a block this large, glibc keeps freed memory for the next batch. Handing it
    # back to the system and touching it again would take about a fifth of the time.
    np.empty(_LARGE_BLOCK, np.uint8)
    starts = range(0, runs, BATCH)
    labels = [country for country in countries for _ in starts]
    for number, country in enumerate(progress(labels)):
        start = starts[batch := number % len(starts)]
        yield country, batch, min(BATCH, runs - start), start == starts[-1]
