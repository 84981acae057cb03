"""The parameters that the calculations read. Their values are in the rulebook, never here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from railcst.common.columns import TRAFFIC, in_words
from railcst.common.countries import country_advice, country_code
from railcst.common.unknown import Number
from railcst.common.words import as_column, quoted
from railcst.kernels.average import Weighting
from railcst.logic.parameters import Parameter, Setting, read_setting
from railcst.logic.source import Mistake, Node, Text, first_text
from railcst.logic.vocabulary import Kind, Term

WEIGHT_OF_INJURY = "weight of a serious injury"
REPORTING_LAG = "reporting lag"
YEARS_IN_AVERAGE = "years in the moving average"
FLOOR = "difference floor"
USE_OF_FLOOR = "use of the difference floor"
AVERAGE_OF_ZEROS = "average of zeros"
FIRST_SET = "year of the first set"
YEARS_IN_NRV = "years in an NRV"
YEARS_UNTIL_NRV = "years until an NRV applies"
MULTIPLE = "multiple of the European average"
MEMBER_STATES = "Member States"
WITHOUT_RAILWAY = "states without a railway"
FIRST_ASSESSMENT = "first assessment"
SEVERITY = "severity is measured on"
EQUAL_ACCIDENTS = "of two equal accidents"
YEARS_IN_STEP_3 = "years looked at in step 3"
TRAFFIC_IN_STEP_4 = "traffic in step 4"
EXPECTED_ACCIDENTS = "expected accidents"
CONFIDENCE = "confidence"
COVERAGE = "coverage"

_ADDED, _ALL_PERSONS, _LATER = "is added to the difference", "all persons", "the later"
_UPPER_LIMIT = "upper confidence limit"
_MOST_YEARS = 30


@dataclass(frozen=True)
class Declared:
    term: Term
    #: The values with which the arithmetic makes sense, as a test and in words.
    accepts: Callable[[Number], bool] = lambda _: True
    range: str = ""
    is_list_of_states: bool = False

    def read(self, node: Node, at: Text) -> Setting:
        if self.is_list_of_states:
            return read_states(node, at)
        value = read_setting(self.term, node, at)
        if not isinstance(value, str | tuple) and not self.accepts(value):
            message = f"{quoted(self.term.name)} cannot be {node}."
            raise Mistake(first_text(node, at), message, f"Write a value {self.range}.")
        return value


def read_states(node: Node, at: Text) -> tuple[str, ...]:
    if not isinstance(node, list) or not all(isinstance(item, Text) for item in node):
        raise Mistake(first_text(node, at), "This is not a list.", "Write it as [AT, BE].")
    codes = []
    for item in node:
        if not (code := country_code(str(item))):
            message = f"{quoted(item)} is not a country."
            raise Mistake(first_text(item, at), message, country_advice(str(item)))
        codes.append(code)
    return tuple(dict.fromkeys(codes))


def _number(name: str, meaning: str, accepts: Callable[[Number], bool], range: str) -> Declared:
    return Declared(Term(name, Kind.NUMBER, meaning), accepts, range)


def _years(name: str, meaning: str, fewest: int) -> Declared:
    limits = f"from {fewest} to {_MOST_YEARS}"
    return Declared(Term(name, Kind.COUNT, meaning), lambda n: fewest <= n <= _MOST_YEARS, limits)


def _year(name: str, meaning: str) -> Declared:
    return Declared(Term(name, Kind.YEAR, meaning), lambda n: 1000 <= n <= 9999, "of four digits")


def _level(name: str, meaning: str) -> Declared:
    term = Term(name, Kind.PERCENTAGE, meaning)
    return Declared(term, lambda n: 0 < float(n) < 1, "above 0% and below 100%")


def _choice(name: str, meaning: str, *choices: str) -> Declared:
    return Declared(Term(name, Kind.CHOICE, meaning, choices))


def _states(name: str, meaning: str) -> Declared:
    return Declared(Term(name, Kind.CHOICE, meaning), is_list_of_states=True)


_FOR_TARGETS_TOO = (
    _number(
        WEIGHT_OF_INJURY, "The FWSI of one serious injury.", lambda n: 0 <= n <= 1, "from 0 to 1"
    ),
    _years(REPORTING_LAG, "The years from the latest observation to the assessment.", 0),
    _number(FLOOR, "The least difference that counts.", lambda n: 0 < n <= 1, "above 0, up to 1"),
    _choice(
        USE_OF_FLOOR, "What the floor does to a smaller one.", "replaces the difference", _ADDED
    ),
    _number(
        AVERAGE_OF_ZEROS, "The average of nothing but zeros.", lambda n: n >= 0, "of 0 or more"
    ),
    _year(FIRST_SET, "The year in which the first NRVs are set."),
    _years(YEARS_IN_NRV, "The basis years of an NRV.", 1),
    _years(YEARS_UNTIL_NRV, "The years from setting an NRV or CST to its first use.", 0),
    _number(MULTIPLE, "The cap on a CST, in European averages.", lambda n: n > 0, "above 0"),
    _states(MEMBER_STATES, "The states that shape a CST."),
    _states(WITHOUT_RAILWAY, "The Member States that need no NRV."),
)
_FOR_ASSESSMENT = (
    _year(FIRST_ASSESSMENT, "The year of the first assessment."),
    _years(YEARS_IN_AVERAGE, "The years in the window of the MWA.", 2),
    _choice(SEVERITY, "Whose FWSI makes an accident the worst.", "the category", _ALL_PERSONS),
    _choice(EQUAL_ACCIDENTS, "Which of two is taken as the worst.", _LATER, "the earlier"),
    _years(YEARS_IN_STEP_3, "The assessments that step 3 spans, with this one.", 1),
    _choice(TRAFFIC_IN_STEP_4, "What accidents are scaled by.", *map(in_words, TRAFFIC)),
    _choice(EXPECTED_ACCIDENTS, "The mean of the bound.", _UPPER_LIMIT, "count as observed"),
    _level(CONFIDENCE, "The level of the upper confidence limit."),
    _level(COVERAGE, "The share of outcomes that the Poisson bound covers."),
)
REQUIRED = {each.term.name: each for each in (*_FOR_TARGETS_TOO, *_FOR_ASSESSMENT)}
READ_FOR_TARGETS = frozenset(each.term.name for each in _FOR_TARGETS_TOO)


class InForce:
    """The parameters as they stand in one year."""

    def __init__(self, parameters: Mapping[str, Parameter], year: int) -> None:
        self.parameters, self.year = parameters, year
        self._values: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            self._values[name] = self.parameters[name].in_year(self.year).value
        return self._values[name]

    @cached_property
    def window(self) -> range:
        return self._years_up_to_latest(self[YEARS_IN_AVERAGE])

    @property
    def basis_years(self) -> range:
        return self._years_up_to_latest(self[YEARS_IN_NRV])

    @property
    def earlier_assessments(self) -> range:
        """The years that step 3 looks back on, the latest first."""
        return range(self.year - 1, self.year - self[YEARS_IN_STEP_3], -1)

    @cached_property
    def weighting(self) -> Weighting:
        return Weighting(self[FLOOR], self[USE_OF_FLOOR] == _ADDED, self[AVERAGE_OF_ZEROS])

    @property
    def severity_is_of_all_persons(self) -> bool:
        return bool(self[SEVERITY] == _ALL_PERSONS)

    @property
    def later_accident_is_taken(self) -> bool:
        return bool(self[EQUAL_ACCIDENTS] == _LATER)

    @cached_property
    def traffic_column(self) -> str:
        return as_column(self[TRAFFIC_IN_STEP_4])

    @property
    def confidence(self) -> Number | None:
        """None where the earlier count is taken as it is."""
        return self[CONFIDENCE] if self[EXPECTED_ACCIDENTS] == _UPPER_LIMIT else None

    def _years_up_to_latest(self, count: int) -> range:
        latest = self.year - self[REPORTING_LAG]
        return range(latest - count + 1, latest + 1)
