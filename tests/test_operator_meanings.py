"""What each form of definition gives, whether or not a shipped rule uses it."""

import re
from fractions import Fraction
from functools import cache

import pytest

from railcst.assessment.assessor import Assessor
from railcst.common.unknown import Unknown
from railcst.logic.definitions import FORMS
from railcst.logic.operators.arithmetic import PER
from railcst.logic.operators.definition import Definition
from support import accidents, case_of, employees, nrv, overlaid

#: The assessment is Exampleland's of 2025, on indicator 2. So the window is 2019-2023.
FWSI = {2017: None, 2018: 4, 2019: 7, 2020: 1, 2021: 9, 2022: 4, 2023: 19}
ICELANDS = [1, 1, 1, 1, 1, 1, 3]
UNKNOWN = Unknown()

HELPERS = {
    "early years": "the years from: 2017, to: 2019",
    "middle years": "the years from: 2018, to: 2022",
    "four years": "the years from: 2020, to: 2023",
    "three years": "the years from: 2018, to: 2020",
    "window count": "count of: window",
    "big accidents": "those of: listed accidents, where: FWSI exceeds 4",
    "whole harm": "sum of: FWSI, over: window",
    "one year": "the years from: 2020, to: 2020",
    "harm of accidents": "sum of: FWSI, over: accidents of the year",
    "no years": "those of: window, where: FWSI exceeds 99",
    "unsure count": "count of: early years, where: FWSI exceeds 5",
    "two states": "those of: Member States, where: country is AT or BE",
}
AVERAGE = "weighted average of: FWSI, over: window, floor: 1/2, if all are zero: 0"
BOUND = "upper Poisson tolerance bound of: 40, counted on: 4, scaled to: 2"
TRIMMED = "over: window, leaving out the lowest: 1, leaving out the highest: 2"
TIE = "of two equal: the later"
LOWEST = "the one of: middle years, where: FWSI exceeds 1, with the lowest: FWSI"

VALUES = {
    # Arithmetic, and what binds more tightly.
    "is: 7 plus 2": 9,
    "is: 7 minus 2 minus 1": 4,
    "is: 7 times 2": 14,
    "is: 12 divided by 8 divided by 2": Fraction(3, 4),
    "is: 1 plus 2 times 3": 7,
    "is: (1 plus 2) times 3": 9,
    "is: 8 minus 6 divided by 3": 6,
    "is: 80 plus 25%": 100,
    "is: 80 minus 25%": 60,
    "is: 80 times 25%": 20,
    "is: 10% plus 25%": Fraction(35, 100),
    "is: 1 plus 1/3": Fraction(4, 3),
    "is: observation in 2021 plus 1/3": 12,
    "is: 2 times 3 to the power of 2": 18,
    "is: 90% to the power of (year minus 2023)": Fraction(81, 100),
    "is: 2 to the power of -2": Fraction(1, 4),
    "is: 0 to the power of -2": UNKNOWN,
    "is: 6.25 to the power of 1/2": Fraction(5, 2),
    "is: (observation in 2021) minus (2% times (year minus 2020))": Fraction(81, 10),
    "is: 80 plus 2 times 25%": 120,
    "is: window count plus (window count divided by window count)": 6,
    "is: 3 per thousand 2": 1_500,
    "is: 3 per million 2": 1_500_000,
    "is: 3 per billion 2": 1_500_000_000,
    "is: 3 divided by (FWSI in 2018 minus FWSI in 2022)": UNKNOWN,
    "is: FWSI in 2017 times 0": UNKNOWN,
    # Elsewhere.
    "is: FWSI in 2021": 9,
    "is: FWSI a year earlier in 2021": 1,
    "is: FWSI 2 years earlier in 2021": 7,
    "is: latest observation in the assessment of 2023": 9,
    "is: latest observation in previous assessment": 4,
    "is: latest observation of IS": 3,
    "is: latest observation of indicator 4": 5,
    "is: FWSI of others in 2021": 5,
    "is: FWSI of recent accident": 6,
    "is: latest observation without recent accident": 13,
    "is: FWSI in 2021 without recent accident": 9,
    "is: whole harm without big accidents": 29,
    "is: whole harm without recent accident without big accidents": 29,
    "is: whole harm without big accidents without recent accident": 29,
    # Sets.
    "the last: 2, ending in: 2021": (2020, 2021),
    "the last: 2, of: middle years": (2021, 2022),
    "the years from: 2020, to: 2022": (2020, 2021, 2022),
    "the previous assessments: 2": (2024, 2023),
    "is: window without 2021": (2019, 2020, 2022, 2023),
    "is: window without middle years": (2023,),
    "those of: window, where: FWSI exceeds 7": (2021, 2023),
    "those of: window, unless: FWSI exceeds 7": (2019, 2020, 2022),
    "those of: window, where all: [FWSI exceeds 1, FWSI is below 9]": (2019, 2022),
    "those of: window, where any: [FWSI is 1, FWSI is 9]": (2020, 2021),
    "those of: early years, where: FWSI exceeds 5": UNKNOWN,
    # One value from several.
    "sum of: FWSI, over: window": 40,
    "mean of: FWSI, over: window": 8,
    "median of: FWSI, over: window": 7,
    "median of: FWSI, over: four years": Fraction(13, 2),
    "highest of: FWSI, over: middle years": 9,
    "lowest of: FWSI, over: middle years": 1,
    "standard deviation of: FWSI, over: three years": 3,
    "standard deviation of: FWSI, over: one year": UNKNOWN,
    "percentile of: FWSI, over: window, at: 60%": 7,
    "percentile of: FWSI, over: window, at: 61%": 9,
    "percentile of: FWSI, over: window, at: 100%": 19,
    f"sum of: FWSI, {TRIMMED}": 11,
    f"mean of: FWSI, {TRIMMED}": Fraction(11, 2),
    f"median of: FWSI, {TRIMMED}": Fraction(11, 2),
    f"highest of: FWSI, {TRIMMED}": 7,
    f"lowest of: FWSI, {TRIMMED}": 4,
    f"standard deviation of: FWSI times 0, {TRIMMED}": 0,
    "mean of: FWSI, over: window, leaving out the highest: 1": Fraction(21, 4),
    "mean of: FWSI, over: window, leaving out the highest: 5": UNKNOWN,
    "mean of: FWSI, over: early years, leaving out the highest: 1": UNKNOWN,
    "is: harm of accidents in 2021": 5,
    "is: harm of accidents in 2022": 0,
    "is: harm of accidents in 2023 without recent accident": 0,
    "highest of: window": 2023,
    "lowest of: window": 2019,
    "sum of: FWSI, over: no years": 0,
    "mean of: FWSI, over: no years": UNKNOWN,
    "sum of: FWSI, over: early years": UNKNOWN,
    "highest of: FWSI, over: early years": UNKNOWN,
    "sum of: latest observation, over: two states": 50,
    "work out: latest observation, on the summed figures of: two states": 25,
    "count of: window": 5,
    "count of: window, where: FWSI exceeds 4": 3,
    "count of: window, where all: [FWSI exceeds 1, FWSI is below 9]": 2,
    "count of: window, where any: [FWSI is 1, FWSI exceeds 4]": 4,
    # The differences from the mean of 8 are 1, 7, 1, 4 and 11, and the floor is 4.
    f"{AVERAGE}, use of the floor: replaces the difference": (
        (Fraction(7 + 9 + 4, 4) + Fraction(1, 7) + Fraction(19, 11))
        / (Fraction(3, 4) + Fraction(1, 7) + Fraction(1, 11))
    ),
    f"{AVERAGE}, use of the floor: is added to the difference": (
        (Fraction(7 + 9, 5) + Fraction(4, 4) + Fraction(1, 7) + Fraction(19, 11))
        / (Fraction(2, 5) + Fraction(1, 4) + Fraction(1, 7) + Fraction(1, 11))
    ),
    "weighted average of: FWSI times 0, over: window, floor: 1/2, if all are zero: 3, "
    "use of the floor: replaces the difference": 3,
    # Less 8, the years add -1, -7, 1, -4 and 11.
    "running sum of: FWSI minus 8, over: window, never below: 0": 11,
    "running sum of: FWSI minus 8, over: window, never below: -9": 2,
    "running sum of: FWSI minus 8, over: window, never below: 0, starting at: 12": 12,
    "running sum of: (FWSI in latest year) minus 8, over: earlier assessments, never below: 0": 0,
    "running sum of: FWSI, over: early years, never below: 0": UNKNOWN,
    "round: 2.345, to decimals: 2": Fraction("2.35"),
    "round: 2.345, to decimals: 2, direction: to the nearest with halves to even": Fraction("2.34"),
    "round: 2.341, to decimals: 2, direction: up": Fraction("2.35"),
    "round: 1299, to significant figures: 2, direction: down": 1200,
    "round: 12.34%, to decimals: 1": Fraction("0.123"),
    "round: FWSI in 2017, to decimals: 1": UNKNOWN,
    # Choosing.
    "lower of: [5, 3, 4]": 3,
    "higher of: [3, 5, 4]": 5,
    "higher of: [FWSI in 2017, 5]": UNKNOWN,
    "first known of: [FWSI in 2017, FWSI in 2020, FWSI in 2021]": 1,
    f"the one of: middle years, with the highest: FWSI, {TIE}": 2021,
    f"{LOWEST}, of two equal: the earlier": 2018,
    f"{LOWEST}, of two equal: the later": 2022,
    f"the one of: window, where all: [FWSI exceeds 1, FWSI is not 4], with the lowest: FWSI, "
    f"{TIE}": 2019,
    f"the one of: window, where any: [FWSI is 1, FWSI is 4], with the highest: FWSI, {TIE}": 2022,
    f"the one of: early years, with the highest: FWSI, {TIE}": UNKNOWN,
    f"the one of: no years, with the highest: FWSI, {TIE}": UNKNOWN,
    f"the one of: listed accidents, in the years: middle years, with the highest: FWSI, "
    f"{TIE}": "2021",
    'table: "years outside the basis | NAME\\nno | 1\\nyes | 2"': 2,
    # Chances. The bounds are for a mean of 20, and of 24.70 at its upper limit.
    f"{BOUND}, mean: count as observed, confidence: 90%, coverage: 60%": 21,
    f"{BOUND}, mean: upper confidence limit, confidence: 90%, coverage: 60%": 26,
    "binomial chance of at least: 2, out of: 3, each with the chance: 1/4": Fraction(5, 32),
    # Conditions that only format 2 has. The unsure count is 1 or 2.
    "when: year is 2024 or 2025": True,
    "when: year is 2020 or 2021": False,
    "when: year is not 2020 or 2021": True,
    "when: country is XE or IS": True,
    "when: country is not XE": False,
    "when: category is employees": True,
    "when: latest year is one of window": True,
    "when: country is one of Member States": False,
    "when: no years is empty": True,
    "when: window is empty": False,
    "when: four years is window without 2019": True,
    "when: four years is window": False,
    "when: window is four years": False,
    "when: FWSI in 2018 and FWSI in 2019 are known": True,
    "when: FWSI in 2018 and FWSI in 2017 are known": False,
    "when: unsure count is at least 1": True,
    "when: unsure count exceeds 2": False,
    "when: unsure count is 1": UNKNOWN,
    "when: unsure count is 2": UNKNOWN,
    "when: unsure count is 1 or 2": True,
    "when all: [2 is less than 3, 3 is more than 2, 3 is above 2]": True,
    "when any: [2 is less than 2, 2 is more than 2, 2 is above 2]": False,
}


@cache
def assessor():
    others = {"others_killed": 5, "others_seriously_injured": 0}
    rows = employees(list(FWSI.values()), **others) + employees(ICELANDS, country="IS")
    rows += employees([10], country="AT") + employees([40], country="BE")
    case = case_of(rows, nrv(3), accidents((2019, 2), (2021, 5), (2023, 6)))
    entries = HELPERS | {f"tried {n}": text for n, text in enumerate(VALUES)}
    lines = [f"  {n}: {{source: Annex, {text.replace('NAME', n)}}}" for n, text in entries.items()]
    heading = "reading: {format: 2, title: Invented, supported by: Nothing}\ndefinitions:"
    return Assessor(case, overlaid("\n".join([heading, *lines])))


@pytest.mark.parametrize(("number", "text"), list(enumerate(VALUES)), ids=list(VALUES))
def test_a_definition(number, text):
    value = assessor().value(f"tried {number}", assessor().subject(2025, "XE", indicator="2"))
    if VALUES[text] is UNKNOWN:
        assert isinstance(value, Unknown)
    elif isinstance(VALUES[text], str):
        assert value.name == f"crash of {VALUES[text]}"
    else:
        assert value == VALUES[text]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.__name__)
def test_every_key_of_every_form_is_tried_above(form):
    keys = set(form.key_names()) - set(Definition.key_names())
    written = [set(re.findall(r"(?:^|, )([\w ]+): ", text)) for text in VALUES]
    assert keys == {key for each in written if each <= keys for key in each}


def test_every_multiple_is_tried_above():
    assert all(any(words in text for text in VALUES) for words in PER)
