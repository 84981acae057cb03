"""The figures behind a result."""

from fractions import Fraction
from typing import NamedTuple

from railcst.case.reconciling import Figure
from railcst.case.rows import AccidentRow, NetworkRow
from railcst.common.messages import Argument
from railcst.common.unknown import Number, Unknown
from railcst.logic.vocabulary import Kind
from railcst.results.trace import TraceLine


class YearFigures(NamedTuple):
    year: int
    killed: Number | Unknown
    seriously_injured: Number | Unknown
    fwsi: Number | Unknown
    base: Number | Unknown
    observation: Number | Unknown
    #: Its share of the average; None where that has no weights.
    weight: Fraction | None
    accidents: Number | Unknown


class CellRead(NamedTuple):
    column: str
    year: int
    figure: Figure


class Accident(NamedTuple):
    name: str
    year: int
    #: What it is ranked by, and what leaving it out takes from its year. Usually the two agree.
    severity: Number
    fwsi: Number
    row: AccidentRow | None = None


class Amount(NamedTuple):
    """One side of a comparison."""

    #: As the rule writes it, such as "MWA" or "target plus tolerance".
    name: str
    #: As a sentence calls it, such as "median" or "NRV + 20%".
    label: Argument
    value: Number | None
    kind: Kind


class Comparison(NamedTuple):
    step: str
    source: str
    left: Amount
    #: As the rule writes it, such as "is at most".
    relation: str
    right: Amount
    holds: bool | None
    #: The accidents whose casualties were taken out first.
    without: tuple[Accident, ...]
    #: A clause with both numbers.
    text: str


class Point(NamedTuple):
    """One year of a chart."""

    year: int
    observation: Number | None
    #: Those of the assessment for which this year was the latest; None if there was none.
    mwa: Number | None = None
    target: Number | None = None
    limit: Number | None = None


class NetworkScope(NamedTuple):
    network: NetworkRow
    #: Each exclusion that fired. With none, the network counts.
    exclusions: tuple[TraceLine, ...]
