"""The chances of one state's coming verdicts, counted over random futures."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from railcst.analysis.outlook.assumed_years import Prospects
from railcst.analysis.outlook.drawn_years import Futures
from railcst.analysis.what_if.changed_tables import with_accidents
from railcst.analysis.what_if.severity import ranking_of
from railcst.analysis.what_if.what_if import WhatIf
from railcst.logic.vocabulary import FAILED
from railcst.results.outlook import PERCENTILES, Fan
from railcst.rulebook import names
from railcst.rulebook.declarations import Category


class Chances:
    """Its counts grow batch by batch."""

    def __init__(
        self,
        prospects: Prospects,
        country: str,
        categories: Sequence[Category],
        years: Sequence[int],
    ) -> None:
        self.prospects, self.country = prospects, country
        self._categories, self._years = categories, years
        #: By the category's or the indicator's name, and the year.
        self.of_categories: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
        self.of_indicators: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
        self.step_2_failures: Counter[tuple[str, int]] = Counter()
        #: From the first batch alone, which is ample for a chart.
        self.fans: dict[tuple[str, int], Fan | None] = {}

    def add(self, seed: int, batch: int, runs: int) -> None:
        prospects, country = self.prospects, self.country
        reported = prospects.assumed(country).reported
        # A state that lists its accidents is taken to go on listing them.
        listed = reported.system.accidents
        rankings = {
            each: ranking_of(prospects.assessor, country, self._years[0], each)
            for each in (self._categories if listed else ())
        }
        weights = {float(each.injury_weight) for each in rankings.values()}
        futures = Futures(prospects, country, (seed, batch), runs, tuple(weights))
        for category in self._categories:
            accidents = listed
            for year in range(reported.last + 1, self._years[-1] + 1) if listed else ():
                worst = futures.worst_accidents(category, year, rankings[category])
                accidents = with_accidents(accidents, *worst)
            what_if = prospects.what_if(country, futures.figure, runs, accidents)
            for year in self._years:
                self._count(what_if, category, year)

    def _count(self, what_if: WhatIf, category: Category, year: int) -> None:
        self.of_categories[category.name, year].update(what_if.verdicts(category, year).counts())
        for indicator in self.prospects.assessor.rulebook.indicators_of(category):
            key = indicator.name, year
            if what_if.value(names.NRV_IN_FORCE, *key) is False:
                continue
            self.of_indicators[key].update(what_if.outcomes(names.VERDICT, *key).counts())
            self.step_2_failures[key] += (
                what_if.outcomes(names.STEP_2, *key).counts().get(FAILED, 0)
            )
            if key not in self.fans:
                latest = what_if.floats(names.LATEST, *key)
                found = (float(f"{each:.6g}") for each in np.percentile(latest, PERCENTILES))
                self.fans[key] = None if np.isnan(latest).any() else Fan(*found)
