"""What a director reads first."""

import re

import pytest

import railcst
from railcst.render.language.english import ENGLISH
from railcst.render.views.headline import headline
from railcst.render.views.overview import overview
from railcst.render.writers.terminal import terminal_text
from support import FIXTURES, REBASED, accidents, case_of, employees, eu, fixture_case, nrv

EUROPE, FAULTS = FIXTURES / "europe", FIXTURES / "faults"


def shown(assessment, full=False):
    return terminal_text(overview(assessment, ENGLISH, full=full), width=100)


def headline_of(case, rulebook=None, **asked):
    return headline(railcst.assess(case, rulebook or eu(), **asked).results)


def test_europe_fits_on_a_screen_with_its_states_by_name():
    lines = shown(railcst.assess(fixture_case(EUROPE), eu())).splitlines()
    assert len(lines) <= 70
    assert max(map(len, lines)) <= 100
    states = [line.split()[0] for line in lines if re.search(r"\bok \d+%", line)]
    assert (len(states), states) == (26, sorted(states))


@pytest.mark.parametrize(
    ("fwsi", "cell"),
    [(0, "ok 0%"), (0.4, "ok 1%"), (99.9, "ok 99%"), (100, "ok 100%"), (100.1, "ok 101%")],
)
def test_a_cell_never_rounds_across_the_target_or_to_nothing(fwsi, cell):
    assert cell in shown(
        railcst.assess(case_of(employees([fwsi] * 7, flags="confirmed"), nrv(100)), eu())
    )


def test_a_provisional_verdict_obliges_no_one_yet():
    figures = employees([9] * 7), nrv(3)
    assert headline_of(case_of(*figures)).startswith("1 state will have to act if a provisional")
    listed = accidents((2005, 5), (2019, 1), checked_to=2023)
    assert headline_of(case_of(*figures, listed)).startswith("1 state must act.")


def test_there_is_no_all_clear_while_a_result_is_open():
    text = shown(railcst.assess(fixture_case(FIXTURES / "real"), eu(), years=2014))
    assert "No state has to act" not in text
    assert "results are still open" in text
    assert re.search(r"Slovakia .*undetermined \(deterioration not ruled out", text)


@pytest.mark.parametrize(
    ("case", "rules", "start"),
    [
        ((employees([1] * 7),), (), "Nothing was assessed"),
        ((employees([None] * 7), nrv(3)), (), "1 result is still open, for Exampleland."),
        ((employees([1] * 7), nrv(3)), (), "No state has to act on the results that were assessed"),
        ((employees([9] * 7), nrv(3)), (FAULTS / "amendments/concerned",), "1 state will have"),
        (
            (employees([50] * 7, country="UK"),),
            ("great-britain-2006-599",),
            "1 verdict goes against a state, with no measure",
        ),
    ],
)
def test_the_headline(case, rules, start):
    assert headline_of(case_of(*case), eu(*rules)).startswith(start)


def test_all_is_clear_for_austria():
    assert headline_of(fixture_case(EUROPE), countries="AT") == "No state has to act."


def test_a_duty_beside_acceptable_verdicts_is_in_the_table():
    rulebook = railcst.load_rulebook(proposals=[FAULTS / "amendments/peers.yaml"])
    assessment = railcst.assess(fixture_case(*REBASED), rulebook, years=2025)
    owing = [result for result in assessment.results if result.owed and result.is_for]
    assert owing
    assert re.search(rf"Romania .* acceptable .*{owing[0].owed[0].rule}", shown(assessment))


def test_a_range_of_years_is_one_grid_from_which_each_year_opens(cli):
    asked = ("assess", "fixtures/europe", "--country", "BG,AT", "--year", "2024-2026")
    lines = cli(*asked).out.splitlines()
    assert len(lines) < 20
    assert ["State", "2024", "2025", "2026"] in [line.split() for line in lines]
    assert ["Austria", "ok", "ok", "ok"] in [line.split() for line in lines]
    page = cli(*asked, "--format", "html").out
    assert 'href="#year-2025"' in page
    assert 'id="year-2025"' in page


@pytest.mark.parametrize(
    "command",
    [
        "assess",
        "assess --format json",
        "assess --format csv",
        "assess --format html",
        "explain --category employees",
        "outlook --runs 50",
    ],
)
def test_a_verdict_on_other_nrvs_is_marked_with_both_values(cli, command):
    asked = (*command.split(), "--country", "BG", "--year", "2025")
    other = cli(*asked, *REBASED).words.lower()
    assert "other than those in force" in other
    assert "20.4" in other
    assert "other than those in force" not in cli(*asked, "fixtures/europe").words.lower()
