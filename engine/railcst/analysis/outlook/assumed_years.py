"""The years that are not yet reported, as the headroom assumes them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from statistics import median_high

from railcst.analysis.what_if.changed_tables import Figure
from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.levels import shared_trend
from railcst.analysis.what_if.reported import Reported
from railcst.analysis.what_if.what_if import WhatIf
from railcst.assessment.assessor import Assessor
from railcst.common.columns import TRAFFIC
from railcst.common.problems import InputError
from railcst.common.unknown import Number
from railcst.rulebook.subject import Listed

#: The usual count is the median of this many years, so that one disaster does not move it.
_USUAL_YEARS = 5


class Assumed:
    """One plain future: the last traffic, and the usual accidents and casualties."""

    def __init__(self, reported: Reported, counted: EventColumns) -> None:
        self.reported, self._counted = reported, counted
        self._found: dict[tuple[str, int], Number | None] = {}

    def figure(self, column: str, year: int) -> Number | None:
        """None for a year that is reported, and for a column without a recent figure."""
        if year <= self.reported.last:
            return None
        if (column, year) not in self._found:
            self._found[column, year] = self._figure(column, year)
        return self._found[column, year]

    def _figure(self, column: str, year: int) -> Number | None:
        reported, part = self.reported, self.reported.part(column, year)
        if not part.to_come:
            return part.value
        years = range(year - 1, reported.last - _USUAL_YEARS, -1)
        known = [value for each in years if (value := reported.total(column, each)) is not None]
        if column in self._counted.events:
            return part.value + round(median_high(known) * part.to_come) if known else None
        if column not in TRAFFIC:
            return part.value if part.months else next(iter(known), None)
        if known:
            return part.value + round(known[0] * part.to_come) if part.months else known[0]
        return round(Fraction(part.value) / (1 - part.to_come)) if part.months else None


class Prospects:
    """The years still to come of every state in a case."""

    def __init__(self, assessor: Assessor, year: int, *, last_has_only_begun: bool = False) -> None:
        """`year` is the first assessment to come. Its law says which networks count."""
        self.assessor, self.counted, self._year = assessor, EventColumns.of(assessor.rulebook), year
        reported = assessor.case.years_with(self.counted.casualties) or assessor.case.years
        self.last_reported = max(reported, default=year) - last_has_only_begun
        self._assumed: dict[str, Assumed] = {}

    def assumed(self, country: str) -> Assumed:
        if country not in self._assumed:
            system = self.assessor.tables.figures(country, self._year)
            reported = Reported.so_far(system, self.counted, self.last_reported)
            self._assumed[country] = Assumed(reported, self.counted)
        return self._assumed[country]

    def what_if(
        self,
        country: str,
        figure: Callable[[str, int], Figure],
        runs: int = 1,
        accidents: Sequence[Listed] | None = None,
    ) -> WhatIf:
        """A rule that reads other states finds them as assumed."""
        return WhatIf(
            self.assessor,
            country,
            figure,
            runs,
            elsewhere=lambda other, column, year: self.assumed(other).figure(column, year),
            accidents=accidents,
        )

    def usual(self, country: str) -> WhatIf:
        return self.what_if(country, self.assumed(country).figure)

    @cached_property
    def trends(self) -> dict[tuple[str, ...], float]:
        """By the columns that are summed to make a series."""
        states = []
        for country in self.assessor.case.countries:
            # A fault in the tables of a state that was not asked about is no reason to stop.
            with suppress(InputError):
                states.append(self.assumed(country).reported)
        every = [*(e.columns for e in self.counted.groups), *((c,) for c in self.counted.accidents)]
        return {each: shared_trend(state.series(*each) for state in states) for each in every}
