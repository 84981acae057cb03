"""The answer for one state: short by default, and whole on request."""

import pytest

import railcst
from railcst.analysis.margins.margins import margins_of
from railcst.render.views.explanation import explanation
from railcst.render.writers.terminal import terminal_text
from support import FIXTURES, accidents, employees, eu, fixture_case, nrv, write

ONE = ("explain", "case", "--country", "XE", "--category", "employees")


def test_every_result_that_is_not_plain_takes_at_most_40_lines():
    assessment = railcst.assess(fixture_case(FIXTURES / "europe"), eu(), countries="BG,DE,NO")
    results = [each for each in assessment.results if each.measures]
    assert len(results) == 6
    for result, margins in margins_of(assessment, results).items():
        text = terminal_text(explanation(assessment, [result], {result: margins}, full=False))
        assert len(text.splitlines()) <= 40, text


def test_a_state_has_a_line_for_each_acceptable_category(cli):
    shown = cli("explain", "fixtures/europe", "--country", "SK", "--year", 2025).out
    assert len(shown.splitlines()) <= 90
    (line,) = (each for each in shown.splitlines() if each.startswith("Passengers"))
    assert "acceptable" in line


def test_it_names_a_reading_that_would_change_the_verdict(cli):
    write("case/figures.csv", employees([3.6] * 7))
    write("case/nrv.csv", nrv(3))
    assert "step-2-strict" in cli(*ONE).words


@pytest.mark.parametrize(
    ("fwsi", "option", "on_step_1", "on_step_2"),
    [
        (3.5, "--full", False, False),
        (3.6, "--full", False, True),
        (3, "--all-readings", True, False),
    ],
)
def test_it_repeats_a_dispute_only_where_it_bears(cli, fwsi, option, on_step_1, on_step_2):
    write("case/figures.csv", employees([fwsi] * 7))
    write("case/nrv.csv", nrv(3))
    shown = cli(*ONE, option).words
    assert ("One of the two values is enough" in shown) == on_step_1
    assert ("exactly on the limit" in shown) == on_step_2


def test_it_repeats_a_reading_that_was_chosen(cli):
    options = ("--country", "AT", "--category", "employees", "--reading", "step-1-both-values")
    shown = cli("explain", "fixtures/europe", *options, "--full").words
    assert "Another reading of the law was chosen" in shown
    assert "Neither value may exceed the target" in shown


def test_a_name_stays_text(cli):
    write("case/figures.csv", employees([3] * 6 + [30]))
    write("case/nrv.csv", nrv(3, source="[red]x[/red] :smile: \x1b[2J"))
    write("case/accidents.csv", accidents((2005, 1), (2023, 27), accident="[/bold]"))
    shown = cli(*ONE, "--full").out
    assert "[red]x[/red] :smile:" in shown
    assert '"[/bold]"' in shown
    assert "\x1b" not in shown


def test_events_are_never_called_casualties(cli):
    files = (f"fixtures/faults/amendments/signals{end}" for end in (".csv", "-nrv.csv"))
    asked = ("--country", "AT", "--category", "signals passed at danger", "--year", 2025, "--full")
    case = ("fixtures/real/statistics.csv", *files, "--proposal", "signals-at-danger")
    shown = cli("explain", *case, *asked).out.lower()
    assert "signals passed at danger per billion" in shown
    assert not [word for word in ("killed", "injured", "fwsi", "worst accident") if word in shown]


def test_another_average_is_not_called_the_weighted_one(cli):
    asked = ("--country", "BG", "--category", "employees", "--proposal", "median", "--full")
    shown = cli("explain", "fixtures/europe", *asked).words
    assert "MWA: median" in shown
    assert "moving weighted" not in shown


def test_printed_pages_are_marked_if_any_state_is_on_other_nrvs(cli):
    write("nrv.csv", nrv(30, country="BG"))
    asked = ("--country", "AT,BG", "--category", "employees", "--format", "html")
    margins = cli("explain", "fixtures/europe", "nrv.csv", *asked).out.partition("</style>")[0]
    assert "Not on the values in force" in margins.replace("\\000020", " ")
