"""One row of each of the tables, as pydantic models. Each remembers where it came from."""

import datetime
import re
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    PlainSerializer,
    PlainValidator,
    model_validator,
)

from railcst.case.expected import CONTRACT
from railcst.case.flags import translatable
from railcst.common.numbers import in_full
from railcst.common.problems import Place
from railcst.common.unknown import Number
from railcst.common.words import as_column

YEARS = range(1900, 2201)
WHOLE_YEAR = 12
LARGEST_COUNT = 10**7
LARGEST_NUMBER = 10**15

MONTHS_ADVICE = "Write how many months the figures cover, from 1 to 12. Empty means the whole year."

_DECIMAL = re.compile(r"\d{1,30}(\.\d{1,60})?", re.ASCII)


class BadValue(ValueError):
    """A value that cannot be used. Whoever catches it knows the cell."""

    def __init__(self, message: str, fix: str, column: str = "") -> None:
        super().__init__(message)
        self.message, self.fix, self.column = message, fix, column


def checked_amount(value: object) -> Number:
    if isinstance(value, str) and _DECIMAL.fullmatch(value):
        value = Fraction(value)
    if not isinstance(value, int | Fraction):
        raise BadValue("This is not a number.", "Write digits, such as 12 or 0.5.")
    if value.numerator < 0:
        raise BadValue(f"{in_full(value)} is negative.", "No figure can be less than zero.")
    if value > LARGEST_NUMBER:
        raise BadValue("This number is too large to be a real figure.", "Check it, and its unit.")
    return value.numerator if value.denominator == 1 else value


def _year(year: int) -> int:
    if year not in YEARS:
        raise BadValue(f"{year} is not a year.", "Write the year with four digits.")
    return year


def _months(months: int) -> int:
    if not 1 <= months <= WHOLE_YEAR:
        raise BadValue(f"{months} is not a number of months in a year.", MONTHS_ADVICE)
    return months


#: Stored as decimal text, which is exact where a JSON number might not be.
Amount = Annotated[
    Number, PlainValidator(checked_amount), PlainSerializer(in_full, when_used="json")
]
Year = Annotated[int, AfterValidator(_year)]
Outcome = Literal["passed", "failed", "not reached"]


def _counts_are_whole(figures: dict[str, Any]) -> dict[str, Any]:
    """A rulebook's own columns are checked by the reader, which knows their units."""
    for column, value in figures.items():
        if value is not None and column in CONTRACT.counts:
            check_count(value, column)
    return figures


def check_count(value: Number, column: str = "") -> None:
    if value.denominator > 1:
        fix = "Give the count itself: not an FWSI, an average or a rate."
        raise BadValue(f"{in_full(value)} is not a whole number.", fix, column)
    if value > LARGEST_COUNT:
        fix = "Check that the row's cells have not slipped into the wrong columns."
        raise BadValue(f"{in_full(value)} is too large to be a count.", fix, column)


RowFigures = Annotated[dict[str, Amount | None], AfterValidator(_counts_are_whole)]


class Row(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    place: Place
    #: How the file heads a column, where that differs from its name.
    headings: dict[str, str] = Field(default_factory=dict)
    source: str = ""

    def cell(self, column: str) -> Place:
        file, sheet, row, _ = self.place
        return Place(file, sheet, row, self.headings.get(column, column))


class StatisticsRow(Row):
    country: str
    year: Year
    network: str = ""
    #: None for an empty cell.
    figures: RowFigures
    #: What the publisher says of them: "provisional", or "train_km: provisional" for just one.
    flags: tuple[str, ...] = ()
    #: Fewer than 12 means the year so far, which no assessment reads.
    months: Annotated[int, AfterValidator(_months)] = WHOLE_YEAR
    #: Who issued the figures, where that is not their source: Eurostat republishes the CSIs.
    publisher: str = ""
    #: The date of the publisher's release.
    released: str = ""
    #: Whether the accidents table holds every accident of this year.
    register_is_complete: bool = False

    @property
    def is_whole_year(self) -> bool:
        return self.months == WHOLE_YEAR

    def flags_on(self, column: str) -> list[str]:
        if not self.flags:
            return []
        own = dict.fromkeys(flag.removeprefix(f"{column}: ") for flag in self.flags)
        columns = CONTRACT.figures.keys() | self.figures.keys()
        return [translatable(flag) for flag in own if flag.partition(": ")[0] not in columns]


class NrvRow(Row):
    country: str
    indicator: str
    nrv: Amount
    from_year: Year
    basis_from: Year
    basis_to: Year
    status: str = ""

    @model_validator(mode="after")
    def _basis_runs_forwards(self) -> Self:
        if self.basis_to < self.basis_from:
            message = f"The basis ends in {self.basis_to}, before it begins in {self.basis_from}."
            raise BadValue(message, "Swap the two years.", "basis_to")
        return self

    @property
    def basis(self) -> range:
        return range(self.basis_from, self.basis_to + 1)


class CstRow(Row):
    indicator: str
    cst: Amount
    from_year: Year
    status: str = ""


class AccidentRow(Row):
    country: str
    year: Year
    date: datetime.date | None = None
    accident: str
    network: str = ""
    figures: RowFigures
    #: The last year that was searched for a worse accident.
    checked_to: Year | None = None
    #: In a reply to a request: the first year that was searched, and for which category.
    checked_from: Year | None = None
    checked_for: str = ""
    #: By column: plain digits, "yes", "no" or one of the choices. "" for an empty cell.
    attributes: dict[str, str] = Field(default_factory=dict)
    #: From a list of investigations, which may lack a worse accident and is no register.
    only_investigated: bool = False

    @property
    def checked_years(self) -> range:
        """The period of which a reply gives this as the worst accident. Else it is empty."""
        first, last = self.checked_from, self.checked_to
        return range(first, last + 1) if first and last else range(0)


class HistoryRow(Row):
    country: str
    indicator: str
    year: Year
    step_2: Outcome
    #: Whether step 2 failed only for now, for want of the worst accidents' details.
    details_awaited: bool = False
    #: The rules under which railcst worked it out, if it did.
    rulebook: str = ""
    #: What the risk was held against, where the table is the CSV of `assess`.
    target: Amount | None = None
    #: Its other steps and its verdict, by column, where the table is the CSV of `assess`.
    outcomes: dict[str, str] = Field(default_factory=dict)


class NetworkRow(Row):
    country: str
    network: str
    #: As typed: only the rulebook knows their types.
    attributes: dict[str, str]


class FollowUpRow(Row):
    country: str
    #: Of the assessment.
    year: Year
    #: These two are as typed: only the rulebook knows its categories and measures.
    category: str
    measure: str
    sent: datetime.date | None = None
    due: datetime.date | None = None
    received: datetime.date | None = None


def network_key(name: str) -> str:
    """Neither case nor punctuation tells two networks apart."""
    return as_column(name) or name


def statistics_key(row: StatisticsRow) -> tuple[str, int, str]:
    return row.country, row.year, network_key(row.network)


def accident_key(row: AccidentRow) -> tuple[str, int, str, str, str]:
    """Replies for different categories stay apart, since each speaks only for its own."""
    return row.country, row.year, network_key(row.network), row.accident.casefold(), row.checked_for
