"""The chances of one state's coming verdicts, counted over random years."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

import numpy as np

from railcst.analysis.outlook.coming_years import ComingYears
from railcst.analysis.outlook.drawn_years import DrawnYears
from railcst.analysis.what_if.batches import Batch
from railcst.analysis.what_if.changed_tables import with_accidents
from railcst.analysis.what_if.severity import ranking_of
from railcst.analysis.what_if.what_if import (
    DUE_ALONE,
    DUE_WITH_VERDICT,
    Outcomes,
    WhatIf,
    measures_to_watch,
)
from railcst.logic.vocabulary import FAILED
from railcst.results.outlook import (
    NOTABLE_CHANCE,
    PERCENTILES,
    CategoryOutlook,
    Fan,
    IndicatorOutlook,
)
from railcst.rulebook import names
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook


@dataclass
class Tally:
    """What some runs of one state gave."""

    runs: int
    #: By the year; the category or indicator; the verdict, step or measure; and its outcome.
    counts: Counter[tuple[int, str, str, str]] = field(default_factory=Counter)
    #: By year and indicator. One batch is ample for a chart, so those of others are not added.
    fans: dict[tuple[int, str], Fan] = field(default_factory=dict)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.runs + other.runs, self.counts + other.counts, self.fans)

    def count(self, year: int, of: str, name: str, outcomes: Outcomes) -> None:
        self.counts.update({(year, of, name, key): n for key, n in outcomes.counts().items()})

    def share(self, year: int, of: str, name: str, *outcomes: str) -> float:
        return sum(self.counts[year, of, name, each] for each in outcomes) / self.runs

    def is_at_risk(self, category: Category, rulebook: Rulebook) -> bool:
        """Whether a verdict against the state, or a measure, has a notable chance in any year."""
        unwelcome: Counter[tuple[int, str]] = Counter()
        for (year, of, name, outcome), runs in self.counts.items():
            is_against = name == names.CATEGORY_VERDICT and rulebook.is_against(outcome)
            if of == category.name and (is_against or outcome in (DUE_ALONE, DUE_WITH_VERDICT)):
                unwelcome[year, name] += runs
        return max(unwelcome.values(), default=0) / self.runs >= NOTABLE_CHANCE


def tally_of(
    coming: ComingYears,
    batch: Batch,
    categories: Sequence[Category],
    years: Sequence[int],
    seed: int,
) -> Tally:
    country, tally = batch.country, Tally(batch.runs)
    reported = coming.reported(country)
    # A state that lists its accidents is taken to go on listing the worst of each year.
    listed = reported.system.accidents
    rankings = {e: ranking_of(coming.assessor, country, years[0], e) for e in categories if listed}
    weights = {float(each.injury_weight) for each in rankings.values()}
    drawn = DrawnYears(coming, country, (seed, batch.number), batch.runs, tuple(weights))
    what_if = coming.what_if(country, drawn.figure, batch.runs)
    for category in categories:
        if listed:
            to_come = range(reported.last + 1, years[-1] + 1)
            worst = (drawn.worst_accidents(category, each, rankings[category]) for each in to_come)
            accidents = with_accidents(listed, *chain.from_iterable(worst))
            what_if = coming.what_if(country, drawn.figure, batch.runs, accidents)
        for year in years:
            _count(tally, what_if, category, year)
    return tally


def with_chances(outlook: CategoryOutlook, tally: Tally, rulebook: Rulebook) -> CategoryOutlook:
    year, category, step = outlook.year, outlook.definition.name, rulebook.watched_step

    def verdicts(of: str, name: str) -> dict[str, float]:
        return {each: tally.share(year, of, name, each) for each in rulebook.verdicts}

    def indicator(each: IndicatorOutlook) -> IndicatorOutlook:
        return replace(
            each,
            chances=verdicts(each.indicator, names.VERDICT),
            chance_step_fails=tally.share(year, each.indicator, step, FAILED) if step else None,
            fan=tally.fans.get((year, each.indicator)),
        )

    against = filter(rulebook.is_against, rulebook.verdicts)
    return replace(
        outlook,
        chances=verdicts(category, names.CATEGORY_VERDICT),
        chance_against=tally.share(year, category, names.CATEGORY_VERDICT, *against),
        indicators=tuple(map(indicator, outlook.indicators)),
        measures=tuple(
            each._replace(
                chance=tally.share(year, category, each.name, DUE_ALONE, DUE_WITH_VERDICT)
            )
            for each in outlook.measures
            if each.headroom.beyond or tally.share(year, category, each.name, DUE_ALONE)
        ),
    )


def _count(tally: Tally, what_if: WhatIf, category: Category, year: int) -> None:
    rulebook = what_if.assessor.rulebook
    tally.count(year, category.name, names.CATEGORY_VERDICT, what_if.verdicts(category, year))
    for name in measures_to_watch(rulebook):
        tally.count(year, category.name, name, what_if.measure(name, category, year))
    for indicator in (each.name for each in rulebook.indicators_of(category)):
        if what_if.value(names.NRV_IN_FORCE, indicator, year) is False:
            continue
        for name in filter(None, (names.VERDICT, rulebook.watched_step)):
            tally.count(year, indicator, name, what_if.outcomes(name, indicator, year))
        if isinstance(latest := what_if.value(names.LATEST_YEAR, indicator, year), int):
            observed = what_if.floats(names.OBSERVATION, indicator, year, latest)
            if not np.isnan(observed).any():
                # As np.percentile, which is several times slower.
                edges = np.interp(PERCENTILES, np.linspace(0, 100, tally.runs), np.sort(observed))
                tally.fans[year, indicator] = Fan(*(float(f"{each:.6g}") for each in edges))
