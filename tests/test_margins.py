"""Each answer to "how close was it?" is applied to the figures themselves."""

import pytest

import railcst
from railcst.analysis.margins import FWSI, accident_margins, margins_of
from railcst.common.columns import CASUALTIES
from support import FIXTURES, accidents, assessed, edited, employees, eu, nrv, write

SERIES = [[3] * 7, [9] * 7, [3] * 6 + [30], [4, 4, 4, 2, 6, 4, 5.5], [0, 0, 0, 0, 0, 4, 16]]


def verdict(fwsi, count, rulebook):
    return assessed(employees(fwsi, accidents=[10] * 6 + [count]), nrv(3), rulebook=rulebook)


@pytest.mark.parametrize("fwsi", SERIES)
@pytest.mark.parametrize("count", [10, 25])
@pytest.mark.parametrize("is_edited", [False, True])
def test_the_answer_changes_the_verdict_and_one_step_less_does_not(fwsi, count, is_edited):
    rulebook = edited("value: 20%", "value: 50%") if is_edited else eu()
    result = verdict(fwsi, count, rulebook)
    margins = margins_of(result)
    assert len(margins) == 4

    for margin in margins:
        step = (0.1 if margin.figure == FWSI else 1) * (1 if margin.cap > 0 else -1)

        def after(change, margin=margin):
            if margin.figure == FWSI:
                return verdict([*fwsi[:-1], fwsi[-1] + change], count, rulebook).verdict
            return verdict(fwsi, count + int(change), rulebook).verdict

        if margin.change is None:
            assert after(margin.cap) == result.verdict
        else:
            assert after(margin.change) == margin.verdict != result.verdict
            assert after(margin.change - step) == result.verdict


def test_the_least_accident_passes_step_2_and_a_smaller_one_does_not():
    statistics = employees([3] * 6 + [30], accidents=[10] * 6 + [40])
    statistics[-1] |= {"employees_killed": 0, "employees_seriously_injured": 300}
    (margin,) = accident_margins(assessed(statistics, nrv(3)))
    least = margin.least_by_year[2023] * 10
    for injured, outcome in ((least, "passed"), (least - 1, "failed")):
        listed = accidents((2005, 0)) + accidents((2023, 0), employees_seriously_injured=injured)
        assert assessed(statistics, nrv(3), listed).indicators[0].steps["step 2"] == outcome


def test_the_least_accident_is_one_that_the_year_can_hold_and_that_would_be_the_worst(tmp_path):
    def least(listed):
        case = railcst.load_case(FIXTURES / "real", *listed)
        (margin,) = accident_margins(railcst.assess(case, countries="BG").result("BG", "employees"))
        return margin.least_by_year

    # 2023 had three deaths and two injuries, so no accident of it has an FWSI of 0.9.
    assert least([]) == {2022: 2, 2023: 1}
    listed = accidents((2022, 1), country="BG", employees_seriously_injured=3)
    assert least([write(tmp_path / "a.csv", listed)]) == {2022: 2, 2023: 2}


def test_no_accident_can_help_when_every_year_is_high():
    (margin,) = accident_margins(assessed(employees([9] * 7), nrv(3)))
    assert margin.least_by_year == {}


@pytest.mark.parametrize(("passengers", "least"), [(39, {2023: 2}), (38, {2023: 3}), (0, {})])
def test_other_persons_can_make_an_accident_the_worst_under_that_reading(passengers, least):
    nobody, rulebook = dict.fromkeys(CASUALTIES, 0), eu("eu-2009-460", ("severity-all-persons",))
    statistics = [nobody | row for row in employees([3] * 5 + [4, 5], accidents=[10] * 6 + [40])]
    statistics[-1]["passengers_killed"] = passengers
    basis = [nobody | accidents((2005, 0), passengers_killed=40)[0]]

    def result(*listed):
        return assessed(statistics, nrv("2.6"), basis + list(listed), rulebook=rulebook)

    (margin,) = accident_margins(result())
    assert margin.least_by_year == least
    for year, size in least.items():
        for killed, outcome in ((size, "passed"), (size - 1, "failed")):
            worst = nobody | accidents((year, killed), passengers_killed=passengers)[0]
            assert result(worst).indicators[0].steps["step 2"] == outcome
