"""The cases that ship with the rules, and `rules test` itself."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

import railcst
from railcst.common.numbers import in_full
from railcst.editing import testing
from railcst.editing.cases import read_cases
from railcst.editing.testing import run_cases
from railcst.logic.source import Report
from railcst.rulebook.loading import load_either
from railcst.rulebook.locating import shipped_proposals, shipped_readings, shipped_rulebooks
from railcst.rulebook.names import WRONG_UNIT
from support import ROOT, edited, eu, write


@pytest.mark.parametrize("name", [*shipped_rulebooks(), *shipped_readings(), *shipped_proposals()])
def test_the_shipped_cases_pass_and_fire_every_rule(name):
    run = run_cases(load_either(name))
    assert run.results
    assert (run.failures, run.unfired) == ([], [])


@pytest.mark.parametrize("name", shipped_readings())
def test_a_reading_fails_the_cases_that_it_replaces(name, monkeypatch):
    rulebook = load_either(name)
    own = {each.name for each in read_cases(rulebook, Report()) if not each.is_inherited}
    replaced = [each for each in cases_of(rulebook.name) if each.name in own]
    monkeypatch.setattr(testing, "read_cases", lambda *_: replaced)
    assert run_cases(rulebook).failures


VALUE = re.compile(r"(?:value:|from \d{4}:|is|is not) (\d+(?:\.\d+)?)%?$", re.M)
#: The first of a parameter's years only says where its values begin.
LATER_YEAR = re.compile(r"[\d\]]\n    from (\d{4}):")


def legal_numbers():
    """Each number in a parameter or a condition, moved up and down by one in its last digit."""
    for name in shipped_rulebooks():
        for entry in (e for file in eu(name).layers[-1].files for e in file.text.split("\n\n")):
            values = (
                "" if WRONG_UNIT in entry else entry.partition("    source:")[2].partition("\n")[2]
            )
            for found in (*VALUE.finditer(values), *LATER_YEAR.finditer(values)):
                step = Fraction(1, 10 ** len(found[1].partition(".")[2]))
                for new in (in_full(Fraction(found[1]) + each) for each in (step, -step)):
                    changed = values[: found.start(1)] + new + values[found.end(1) :]
                    title = re.search(r"^  (\w.*):", entry, re.M)[1]
                    label = f"{name}, {title}, {found[1]} to {new}"
                    yield pytest.param(name, entry, entry.replace(values, changed), id=label)


@cache
def cases_of(name):
    return read_cases(eu(name), Report())


@pytest.mark.parametrize(("name", "old", "new"), list(legal_numbers()))
def test_moving_a_legal_number_fails_a_case(name, old, new, monkeypatch):
    try:
        rulebook, cases = edited(old, new, name), cases_of(name)
    except railcst.RulebookError as error:
        assert "cannot be" in str(error) or "has no value" in str(error)
        return

    def fails(case):
        monkeypatch.setattr(testing, "read_cases", lambda *_: [case])
        return run_cases(rulebook).failures

    # The case that caught one number is the likeliest to catch the next.
    caught_by = next(filter(fails, cases), None)
    assert caught_by
    cases.sort(key=lambda case: case is not caught_by)


def test_the_tolerance_is_written_once():
    folders = ("eu-2009-460", "kosovo-07-2018", "readings")
    texts = [path.read_text() for e in folders for path in (ROOT / "rules" / e).rglob("*.yaml")]
    assert sum(text.count("20%") for text in texts) == 1


def test_a_failure_shows_expected_actual_and_the_trace(cli, text_snapshot):
    cli("rules", "init", "mine")
    steps = write(
        "mine/7-steps.yaml",
        (ROOT / "rules/eu-2009-460/7-steps.yaml").read_text().replace("value: 3", "value: 2"),
    )
    assert cli("rules", "test", steps.parent, expect=1).out == text_snapshot


def test_a_rule_that_no_case_fires_is_reported(cli):
    cli("rules", "init", "mine")
    write(
        "mine/new.yaml",
        "exclusions:\n  odd:\n    source: Invented\n    when: kind is heritage railway",
    )
    assert 'No case fired - the rule "odd" (Invented)' in cli("rules", "test", "mine").words


SOUND_CASES = """cases:
  a main line counts:
    {section: exclusions, year: 2025, facts: {kind: railway}, expect: {light rail: no}}
  the bound of step 4:
    {year: 2025, indicator: 2, facts: {Poisson bound: 9}, expect: {verdict: undetermined}}
"""


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("like: a main line count|expect: {light rail: no}", 'Did you mean "a main line counts"?'),
        ("like: ours|year: 2025|expect: {verdict: acceptable}", 'There is no other case "ours"'),
        ("like: a main line counts|expect: {light rial: no}", 'Did you mean "light rail"?'),
        (
            "like: a main line counts|facts: {knd: tram}|expect: {light rail: no}",
            'Did you mean "kind"?',
        ),
        ("like: a main line counts", 'has no "expect"'),
        ("like: a main line counts|expect: {}", "expects nothing"),
        ("like: the bound of step 4|expect: {verdict: aceptable}", 'Did you mean "acceptable"?'),
        ("like: the bound of step 4|expect: {measures: [report]}", "not one of the measures"),
        ("year: 2025|indicator: 2|expect: {verdict: acceptable}", 'either "facts" or "statistics"'),
        ("year: 2025|section: categories|facts: {}|expect: {verdict: acceptable}", "Give "),
    ],
)
def test_a_slip_in_a_case_is_located(tmp_path, lines, message):
    ours = "".join(f"    {each}\n" for each in lines.split("|"))
    write(tmp_path / "tests/ours.yaml", f"{SOUND_CASES}  ours:\n{ours}")
    rulebook = replace(eu(), layers=(replace(eu().layers[0], path=tmp_path),))
    with pytest.raises(railcst.RulebookError, match=r"tests/ours.yaml:\d+") as error:
        run_cases(rulebook)
    assert message in str(error.value)
