"""`explain --why` opens a quantity down to the cells."""

from functools import cache

import pytest

import railcst
from railcst.assessment.why import worth_asking
from railcst.render.views.why import why_view
from railcst.render.writers.terminal import terminal_text
from railcst.rulebook.loading import load_either
from support import FIXTURES, case_of, employees, eu, fixture_case, nrv, overlaid, write


@cache
def bulgaria(rulebook):
    return railcst.assess(fixture_case(FIXTURES / "europe"), rulebook, years=2025, countries=["BG"])


def why(name, assessment=None):
    assessment = assessment or bulgaria(eu())
    result = assessment.result(assessment.countries[0], "employees")
    return terminal_text(why_view(assessment, [result], name))


def words(text):
    return " ".join(text.replace("│", " ").split())


def test_a_quantity_is_opened_with_its_formula_source_and_cells(text_snapshot):
    assert why("latest observation") == text_snapshot


def test_an_average_shows_its_mean_differences_and_weights():
    """The mean of 1, 2, 3, 4 and 10 is 4, so the floor of 0.04 takes the place of a 0."""
    shown = words(why("MWA", railcst.assess(case_of(employees([1, 2, 3, 4, 10]), nrv(3)), eu())))
    assert "Plain mean 4 Floor 0.04" in shown
    assert "2021 3 1 1 1 3.7%" in shown
    assert "2022 4 0 0.04 25 92.6%" in shown


def test_a_running_sum_shows_each_year():
    case = case_of(employees([0, 6, 6, 0, 6]), nrv(3))
    shown = words(why("cumulative excess", railcst.assess(case, load_either("cusum"))))
    assert "2019 -3.3 0 2020 2.7 2.7 2021 2.7 5.4 2022 -3.3 2.1 2023 2.7 4.8" in shown


def test_the_row_of_a_table_has_its_headings():
    assert "if “step 3” is failed and “step 4” is passed, then “verdict” is possible" in words(
        why("verdict")
    )


def test_a_figure_of_a_register_goes_down_to_its_accidents(tmp_path):
    figures = "country,year,train_km,register\nXE,2023,1000000000,complete\n"
    register = (
        "country,date,accident,employees_killed,employees_seriously_injured,in_workshop_or_depot\n"
        "XE,2023-03-01,On the line,2,0,no\nXE,2023-04-01,In the depot,1,0,yes\n"
    )
    paths = [write(tmp_path / f"{n}.csv", e) for n, e in enumerate((figures, register, nrv(3)), 1)]
    shown = words(why("latest observation", railcst.assess(railcst.load_case(*paths))))
    assert 'from the register └─ "On the line" (2023-03-01): 2, from 2.csv, row 2' in shown
    assert "In the depot" not in shown


@pytest.mark.parametrize("name", ["poisson-bound", "moving weighted average"])
def test_a_name_is_found_by_its_label_and_whatever_its_case(name):
    assert any(each in why(name) for each in ("bound (indicator 2): 52", "MWA (indicator 2): 29.7"))


def test_a_misspelt_name_gets_the_nearest(cli):
    explain = ("explain", "fixtures/invented", "--country", "XE", "--why")
    assert 'Did you mean "Poisson bound"?' in cli(*explain, "Poison bound", expect=2).err


def test_an_unknown_value_names_what_is_missing():
    shown = words(why("MWA", railcst.assess(case_of(employees([1, 1, None, 1, 1]), nrv(3)), eu())))
    assert "MWA (indicator 2): unknown, for want of employees_killed 2021" in shown
    assert "employees killed: unknown, from 1.csv, row 4" in shown


def test_each_state_is_named_in_a_mean_over_states():
    rules = """definitions:
  peers: {source: A, those of: Member States, where: country is AT or BE}
  peers' MWA: {source: A, mean of: MWA, over: peers}
"""
    assert "MWA (AT)" in why("peers' MWA", bulgaria(overlaid(rules)))


@pytest.mark.parametrize("rules", ["eu-2009-460", "rate-ratio-test"])
def test_all_that_is_offered_can_be_opened(rules):
    assessment = bulgaria(load_either(rules))
    offered = worth_asking(assessment.rulebook)
    assert 6 <= len(offered) <= 10
    for name in offered:
        assert f"\n{name}" in why(str(assessment.rulebook.label_of(name)), assessment)


def test_every_name_can_be_opened_or_says_why_not():
    assessment = railcst.assess(fixture_case(FIXTURES / "invented"), eu(), countries=["XE"])
    result, refused = assessment.result("XE", "employees"), []
    for name in eu().contents.sections["definitions"]:
        try:
            assert why_view(assessment, [result], name).blocks
        except railcst.InputError as error:
            refused.append(error.problems[0].message)
    assert all("so it has no one value" in each for each in refused)
    assert 0 < len(refused) < 5


def test_a_scaling_base_is_shown_as_its_column_is(cli):
    asked = ("--country", "SE", "--category", "passengers", "--why", "MWA")
    assert "scaling base: 116,302,000" in cli("explain", "fixtures/europe", *asked).out
