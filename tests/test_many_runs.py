"""Each run of an array must come out as an ordinary assessment of its figures would."""

from fractions import Fraction

import numpy as np
import pytest

from railcst.analysis.what_if.changed_tables import invented_accident
from railcst.analysis.what_if.what_if import WhatIf
from railcst.assessment.assessor import Assessor
from railcst.common.unknown import Unknown
from railcst.logic.arrays import varied_of, whole_numbers
from railcst.rulebook import names
from railcst.rulebook.loading import load_either
from railcst.rulebook.locating import shipped_proposals, shipped_readings, shipped_rulebooks
from railcst.rulebook.subject import Listed
from support import case_of, employees, eu, overlaid

RUNS, YEAR, BASIS = 30, 2025, range(2010, 2016)
YEARS = range(2008, 2024)
#: No float holds a rate on these bases exactly.
TRAFFIC = 17_000_003


def histories(rulebook, seed):
    """Counts so small that ties abound, a rise in some runs, accidents, and a few gaps."""
    random, columns = np.random.default_rng(seed), rulebook.expected.figures
    rise = random.choice([1, 1, 3, 6], RUNS)
    # Step 4 sees only a rise that comes in the last year.
    surge = random.choice([1, 1, 3], RUNS)
    figures, accidents = {}, []
    for year in YEARS:
        for column in columns:
            if column.endswith("_km") or column == "level_crossings":
                figures[column, year] = np.full(RUNS, float(TRAFFIC + 10**6 * (year % 2) * 4))
            else:
                mean = (8 if "accidents" in column else 0.7) * (rise if year > BASIS[-1] else 1)
                mean *= surge if year == YEARS[-1] else 1
                figures[column, year] = random.poisson(mean, RUNS).astype(float)
        figures["passengers_killed", year][random.random(RUNS) < 0.01] = np.nan
        if year in (2012, 2019, 2022, 2023):
            is_absent = random.random(RUNS) < 0.15
            cells = {
                c: np.where(
                    is_absent, np.nan, np.floor(figures[c, year] * random.random(RUNS) ** 0.3)
                )
                for c in rulebook.expected.casualties
            }
            accidents.append((year, cells))
    return figures, accidents


def what_if(assessor, figures, accidents, nrvs, run=None):
    def pick(values):
        if run is None:
            return values
        return Unknown() if np.isnan(values[run]) else int(values[run])

    return WhatIf(
        assessor,
        "BG",
        lambda column, year: pick(figures[column, year]) if year in YEARS else None,
        RUNS if run is None else 1,
        # The other states, for a rule that pools them.
        of_other_states=lambda country, column, year: TRAFFIC if column.endswith("_km") else 8,
        accidents=[
            invented_accident(year, {column: pick(each) for column, each in cells.items()})
            for year, cells in accidents
        ],
        nrvs={name: Listed.target(value, 2012, BASIS) for name, value in nrvs.items()},
    )


#: The forms that no shipped rule uses.
INVENTED = {
    "a trimmed mean": """
  MWA: {source: A, mean of: observation, over: window, leaving out the highest: 1}
""",
    "a percentile": """
  MWA: {source: A, percentile of: observation, over: window, at: 60%}
""",
    "a spread and a root": """
  spread: {source: A, standard deviation of: observation, over: window}
  usual: {source: A, mean of: observation, over: window}
  MWA: {source: A, is: usual plus spread times 0.5 to the power of 2}
  Poisson bound:
    source: A
    is: earlier accidents divided by 4 plus earlier accidents to the power of 1/2
""",
    "rounding": """
  usual: {source: A, mean of: observation, over: window}
  MWA: {source: A, round: usual, to significant figures: 2}
  quarter: {source: A, round: earlier accidents divided by 4, to decimals: 0}
  Poisson bound: {source: A, round: quarter times 1.1, to decimals: 0, direction: up}
""",
    "extremes": """
  best: {source: A, lowest of: observation, over: window}
  worst: {source: A, highest of: observation, over: window}
  capped: {source: A, lower of: [worst, best times 3, latest observation]}
  MWA: {source: A, higher of: [capped, best]}
""",
    "years chosen by their figures": """
  bad years: {source: A, those of: window, where: observation exceeds target}
  usual: {source: A, mean of: observation, over: bad years}
  worst year: {source: A, the one of: window, with the highest: FWSI, of two equal: the later}
  MWA: {source: A, first known of: [usual, observation in worst year]}
""",
    "a count that gaps leave between bounds": """
  earlier failures: {source: A, count of: years compared in step 4, where: FWSI exceeds 3}
""",
}


#: With the invented rules, these use every form. The rest only combine them otherwise.
USUAL = ("eu-2009-460", "difference-floor-added", "median", "rate-ratio-test", "cusum")
SHIPPED = [
    pytest.param(name, marks=[] if name in USUAL else pytest.mark.tools)
    for name in (*shipped_rulebooks(), *shipped_readings(), *shipped_proposals())
]


@pytest.mark.parametrize("name", [*SHIPPED, *INVENTED])
def test_arrays_agree_with_exact_arithmetic(name):
    rulebook = overlaid(f"definitions:{INVENTED[name]}") if name in INVENTED else load_either(name)
    assessor = Assessor(case_of(employees([1] * 7, country="BG")), rulebook)
    categories = list(rulebook.categories.values())
    if name in (*INVENTED, *USUAL[1:]):  # They treat all categories alike.
        categories = [rulebook.categories["employees"], rulebook.categories["others"]]
    indicators = [each.name for category in categories for each in rulebook.indicators_of(category)]
    steps = [
        name for name in rulebook.quantities if name.startswith("step ") and name[-1].isdigit()
    ]
    figures, accidents = histories(rulebook, seed=len(name))

    def outcomes(run=None):
        setting = what_if(assessor, figures, [], {}, run)
        how = names.NEW_NRV if names.NEW_NRV in rulebook.quantities else names.MWA
        nrvs = {each: setting.value(how, each, 2017) for each in indicators}
        found = what_if(assessor, figures, accidents, nrvs, run)
        asked = [*steps, names.VERDICT, names.PROVISIONAL]
        return [
            *(found.verdicts(category, YEAR) for category in categories),
            *(found.outcomes(each, indicator, YEAR) for indicator in indicators for each in asked),
        ]

    together = outcomes()
    for run in range(RUNS):
        assert [each.at(run) for each in together] == [each.only for each in outcomes(run)], run
    reached = {verdict for each in together[: len(categories)] for verdict in each.options}
    assert {"acceptable", "possible deterioration", "probable deterioration"} <= reached


@pytest.mark.parametrize(
    ("reading", "on_the_limit"), [((), "passed"), (("step-2-strict",), "failed")]
)
def test_an_mwa_on_the_limit_is_decided_exactly(reading, on_the_limit):
    """Each run has one count in every year, and an NRV that puts the limit on it, or a hair off."""
    assessor = Assessor(case_of(employees([1] * 7)), eu("eu-2009-460", reading))
    injured = np.arange(1, 201)
    figures = {"employees_killed": 0, "employees_seriously_injured": injured, "train_km": TRAFFIC}
    hair = Fraction(1, 10**20)
    for off, outcome in ((0, on_the_limit), (hair, "passed"), (-hair, "failed")):
        exact = [Fraction(n * 10**8, TRAFFIC) * Fraction(5, 6) + off for n in range(201)]
        nrv = Listed.target(whole_numbers(injured).branch(exact.__getitem__), 2012, BASIS)
        found = WhatIf(assessor, "XE", lambda c, _: figures.get(c), 200, nrvs={"2": nrv})
        assert found.outcomes(names.STEP_2, "2", YEAR).counts() == {outcome: 200}


def test_changed_figures_give_what_a_fresh_graph_would():
    assessor = Assessor(case_of(employees([3, 3, 3, 9, 3, 9, 9])), eu())
    nrvs = {"2": Listed.target(3, 2012, BASIS)}
    reused = WhatIf(assessor, "XE", lambda column, year: None, nrvs=nrvs)
    seen = set()
    for changes in (
        {},
        {("employees_killed", 2023): np.arange(30)},
        {("employees_killed", 2022): 0, ("employees_killed", 2020): 0},
        {("significant_accidents", 2023): np.arange(30)},
        {("significant_accidents", 2023): 99},
        {},
    ):
        runs = reused.change(changes).runs
        fresh = WhatIf(assessor, "XE", lambda *cell, c=changes: c.get(cell), runs, nrvs=nrvs)
        for name in (names.VERDICT, names.MWA):
            a, b = (varied_of(each.value(name, "2", YEAR), runs) for each in (reused, fresh))
            assert [a.options[n] for n in a.index] == [b.options[n] for n in b.index]
        seen |= {*reused.outcomes(names.VERDICT, "2", YEAR).options}
    assert len(seen) == 3
