"""By when a measure is due: a day of the year, or some time after the state is notified."""

import calendar
import datetime
import re
from contextlib import suppress
from typing import NamedTuple

from pydantic import Field

from railcst.common.words import quoted
from railcst.logic.entries import MeasureEntry
from railcst.logic.source import BadRule, Text

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_DAY = re.compile(rf"(\d\d?) ({'|'.join(_MONTHS)})( of the following year)?", re.ASCII)
_PERIOD = re.compile(r"([1-9]\d{0,2}) (day|week|month)s? after the notice", re.ASCII)
_NO_LEAP_YEAR = 2001


class DatedMeasureEntry(MeasureEntry):
    """What someone must or may do, and by when."""

    by: Text | None = Field(None, description='"31 March", or "6 months after the notice".')


class DayOfTheYear(NamedTuple):
    day: int
    month: int
    #: Counted from the year of the assessment.
    years_later: int = 0

    def on(self, year: int, sent: datetime.date | None = None) -> datetime.date | None:
        return datetime.date(year + self.years_later, self.month, self.day)

    @property
    def words(self) -> str:
        year = "of the year after {year}" if self.years_later else "{year}"
        return f"by {self.day} {_MONTHS[self.month - 1]} {year}"


class AfterTheNotice(NamedTuple):
    length: int
    #: "day", "week" or "month".
    unit: str

    def on(self, year: int, sent: datetime.date | None = None) -> datetime.date | None:
        """None until the notice has been sent."""
        if sent is None:
            return None
        if self.unit != "month":
            return sent + datetime.timedelta(**{f"{self.unit}s": self.length})
        year, month = divmod(sent.year * 12 + sent.month - 1 + self.length, 12)
        last_day = calendar.monthrange(year, month + 1)[1]
        return datetime.date(year, month + 1, min(sent.day, last_day))

    @property
    def words(self) -> str:
        return f"within {self.length} {self.unit}{'s' * (self.length > 1)} of the notice"


Deadline = DayOfTheYear | AfterTheNotice


def read_deadline(text: Text) -> Deadline:
    if found := _PERIOD.fullmatch(text):
        return AfterTheNotice(int(found[1]), found[2])
    if found := _DAY.fullmatch(text):
        with suppress(ValueError):
            day = datetime.date(_NO_LEAP_YEAR, _MONTHS.index(found[2]) + 1, int(found[1]))
            return DayOfTheYear(day.day, day.month, int(bool(found[3])))
    fix = 'Write "31 March", "30 June of the following year" or "6 months after the notice".'
    raise BadRule(text, f"{quoted(text)} is not a deadline.", fix)


def with_deadline(entry: MeasureEntry, deadline: Deadline) -> MeasureEntry:
    """The date ends the measure's sentence, so that the two cannot disagree."""
    actions = {"must": entry.must, "may": entry.may}
    dated = {
        key: text.renamed(f"{text.rstrip().removesuffix('.')} {deadline.words}.")
        for key, text in actions.items()
        if text
    }
    return entry.model_copy(update=dated)
