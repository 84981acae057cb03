"""What each form of clause means, whether or not a shipped rule uses it, in each rule format."""

import pytest

from support import BILLION, assessed, employees, nrv, overlaid

FORMATS = [1, 2]

#: The target is 10, the latest observation 12, the MWA 12, and no accident is listed.
ON_AN_INDICATOR = {
    "latest accidents is at most 7": True,
    "latest accidents is at most 6": False,
    "latest accidents is at least 7": True,
    "latest accidents is at least 8": False,
    "latest accidents is below 8": True,
    "latest accidents is below 7": False,
    "latest accidents exceeds 6": True,
    "latest accidents exceeds 7": False,
    "latest accidents is 7": True,
    "latest accidents is 6": False,
    "latest accidents is 8": False,
    "latest accidents is not 6": True,
    "latest accidents is not 8": True,
    "latest accidents is not 7": False,
    "latest accidents plus 2 is 9": True,
    "MWA is target plus 20%": True,
    "latest accidents minus 2 is 5": True,
    "MWA is 16 minus 4": True,
    "MWA minus 25% is 9": True,
    "MWA is target times 1.2": True,
    "MWA is target times 1.3": False,
    "indicator is 2": True,
    "indicator is 4 or 2": True,
    "indicator is 1.1, 4 or 6": False,
    "indicator is not 2": False,
    "indicator is not 4 or 6": True,
    "indicator is not 4 or 2": False,
    "step 1 is failed": True,
    "step 3 is not reached": True,
    "MWA is known": True,
    "MWA is unknown": False,
    "worst recent accident is known": False,
    "worst recent accident is unknown": True,
    "worst recent accident is at most 1": None,
    "worst recent accident is not 1": None,
    "worst recent accident times 0 is 0": None,
    "any: [MWA is 12, worst recent accident is 1]": True,
    "any: [MWA is 13, worst recent accident is 1]": None,
    "any: [MWA is 13, MWA is 14]": False,
    "all: [MWA is 12, target is 10]": True,
    "all: [MWA is 12, worst recent accident is 1]": None,
    "all: [MWA is 13, worst recent accident is 1]": False,
    "all: [MWA is 12, any: [target is 9, all: [target is 10, year is 2025]]]": True,
}


def truths(format, section, clauses, *tables, category="employees", more=""):
    """True, False, or None for unknown. A finding speaks if it holds, and its twin if it fails."""
    entries = "".join(
        f"  test {n}:\n    source: Annex\n    when all:\n      - {clause}\n    say: It holds.\n"
        f"  twin {n}:\n    source: Annex\n    when: not test {n}\n    say: It fails.\n"
        for n, clause in enumerate(clauses)
    )
    heading = f"reading: {{format: {format}, title: Invented, supported by: Nothing}}"
    rulebook = overlaid(f"{heading}\n{section}:\n{entries}{more}")
    said = {each.rule for each in assessed(*tables, rulebook=rulebook, category=category).remarks}
    return {
        clause: True if f"test {n}" in said else False if f"twin {n}" in said else None
        for n, clause in enumerate(clauses)
    }


@pytest.mark.parametrize("format", FORMATS)
def test_clauses_on_an_indicator(format):
    figures = employees([12] * 7, accidents=[7] * 7)
    assert truths(format, "steps", ON_AN_INDICATOR, figures, nrv(10)) == ON_AN_INDICATOR


@pytest.mark.parametrize(
    ("first", "second", "either", "each"),
    [
        (True, True, True, True),
        (True, False, True, False),
        (False, True, True, False),
        (False, False, False, False),
        (True, None, True, None),
        (False, None, None, False),
    ],
)
def test_either_and_each(first, second, either, each):
    """Of the two passenger indicators, whether the observation of 9 meets the target."""
    rows = [
        row | {"passengers_killed": 9, "passengers_seriously_injured": 0}
        for row in employees(
            [0] * 7, passenger_train_km=BILLION, passenger_km=None if second is None else BILLION
        )
    ]
    nrvs = nrv(10 if first else 8, "1.1") + nrv(10 if second else 8, "1.2")
    met = "steps:\n  met: {source: Annex, when: latest observation is at most target}\n"
    clauses = {"either met": either, "each met": each}
    found = truths(2, "categories", clauses, rows, nrvs, category="passengers", more=met)
    assert found == clauses


@pytest.mark.parametrize("format", FORMATS)
def test_of_no_indicator_at_all_neither_either_nor_each_holds(format):
    clauses = {"either acceptable": False, "each acceptable": False}
    found = truths(format, "categories", clauses, employees([1] * 7), nrv(9), category="others")
    assert found == clauses
