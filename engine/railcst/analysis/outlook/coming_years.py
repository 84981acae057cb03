"""The years that are not yet reported, as the headroom assumes them."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from statistics import median_high

from railcst.analysis.what_if.changed_tables import Figure
from railcst.analysis.what_if.event_columns import EventColumns
from railcst.analysis.what_if.reported import Reported
from railcst.analysis.what_if.what_if import WhatIf
from railcst.assessment.assessor import Assessor
from railcst.common.columns import TRAFFIC
from railcst.common.unknown import Number
from railcst.rulebook.subject import Listed

#: The usual count is the median of this many years, so that one disaster does not move it.
_USUAL_YEARS = 5


class ComingYears:
    """Each state goes on with its last traffic, and its usual accidents and casualties."""

    def __init__(self, assessor: Assessor, year: int) -> None:
        """`year` is the first assessment to come. Its law says which networks count."""
        self.assessor, self.columns, self._year = assessor, EventColumns.of(assessor.rulebook), year
        self._reported: dict[str, Reported] = {}
        self._assumed: dict[tuple[str, str, int], Number | None] = {}

    def reported(self, country: str) -> Reported:
        if country not in self._reported:
            system = self.assessor.tables.figures(country, self._year)
            self._reported[country] = Reported.so_far(system, self.columns)
        return self._reported[country]

    def assumed(self, country: str, column: str, year: int) -> Number | None:
        """None for a year that is reported, and for a column without a recent figure."""
        if year <= (reported := self.reported(country)).last:
            return None
        if (key := (country, column, year)) not in self._assumed:
            self._assumed[key] = self._usual(reported, column, year)
        return self._assumed[key]

    def what_if(
        self,
        country: str,
        figure: Callable[[str, int], Figure] | None = None,
        runs: int = 1,
        accidents: Sequence[Listed] | None = None,
    ) -> WhatIf:
        """By default on the figures assumed. A rule that reads other states finds theirs."""
        figure = figure or (lambda column, year: self.assumed(country, column, year))
        return WhatIf(
            self.assessor, country, figure, runs, of_other_states=self.assumed, accidents=accidents
        )

    def _usual(self, reported: Reported, column: str, year: int) -> Number | None:
        part = reported.part(column, year)
        if not part.to_come:
            return part.value
        years = range(year - 1, reported.last - _USUAL_YEARS, -1)
        known = [value for each in years if (value := reported.total(column, each)) is not None]
        if column in self.columns.events:
            return part.value + round(median_high(known) * part.to_come) if known else None
        if column not in TRAFFIC:
            return part.value if part.months else next(iter(known), None)
        if known:
            return part.value + round(known[0] * part.to_come) if part.months else known[0]
        return round(Fraction(part.value) / (1 - part.to_come)) if part.months else None
