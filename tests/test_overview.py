"""What a director reads first, and which disputes over wording `explain` repeats."""

import pytest

import railcst
from railcst.render.briefing import briefing
from support import FIXTURES, case_of, employees, fixture_case, nrv, write


def paragraph(case):
    assessment = railcst.assess(case)
    return briefing(assessment.results, assessment.rulebook)


def test_the_paragraph_says_who_must_act_who_is_close_and_what_is_missing():
    text = paragraph(fixture_case(FIXTURES / "real"))
    assert text.startswith("1 state must act: Bulgaria (employees: possible deterioration")
    assert "Greece (passengers: acceptable only through steps 3 and 4)" in text
    assert "Figures are missing: Hungary (passengers)." in text


@pytest.mark.parametrize(("fwsi", "is_above"), [(3, False), (3.5, True)])
def test_a_pass_within_the_tolerance_is_named(fwsi, is_above):
    text = paragraph(case_of(employees([fwsi] * 7), nrv(3)))
    assert text.startswith("No state has to act.")
    assert ("above the target: Exampleland (employees)" in text) == is_above


def test_a_case_without_nrvs_is_not_called_safe():
    assert paragraph(case_of(employees([1] * 7))).startswith("Nothing was assessed")


def test_the_table_marks_a_narrow_pass_and_folds_empty_columns(cli):
    shown = cli("assess", "fixtures/real", "--country", "EL", "--country", "AT")
    assert "Country Passengers Employees ─" in shown.words
    assert "AT Austria ok ok EL Greece ok^! ok!" in shown.words
    assert "^ = acceptable only through steps 3 and 4" in shown.words


@pytest.mark.parametrize(
    ("fwsi", "options", "on_step_1", "on_step_2"),
    [
        (3.5, (), False, False),
        (3.6, (), False, True),
        (3.5, ("--all-readings",), True, True),
    ],
)
def test_explain_repeats_a_dispute_only_where_it_bears(cli, fwsi, options, on_step_1, on_step_2):
    write("case/figures.csv", employees([fwsi] * 7))
    write("case/nrv.csv", nrv(3))
    shown = cli("explain", "case", "--country", "XE", "--category", "employees", *options).words
    assert ("One of the two values is enough" in shown) == on_step_1
    assert ("exactly on the limit" in shown) == on_step_2


def test_explain_repeats_a_reading_that_was_chosen(cli):
    options = ("--country", "AT", "--category", "employees", "--reading", "step-1-both-values")
    shown = cli("explain", "fixtures/real", *options).words
    assert shown.startswith("Another reading of the law was chosen")
    assert "Neither value may exceed the target" in shown
