"""Rules that load, but would not do what their author thinks, are never passed in silence."""

import re
from pathlib import Path

import pytest

import railcst
from railcst.results.trace import every_line
from railcst.rulebook.layers import rule_files
from support import FIXTURES, assessed, employees, fixture_case, nrv, overlaid, rows_of, write

EXTENDS = "rulebook:\n  format: 2\n  title: Invented\n  extends: eu-2009-460\n"
AMENDMENT = "parameters:\n  tolerance:\n    source: Invented\n    value: 10%\n"


@pytest.mark.parametrize("command", ["assess fixtures/invented --rules", "rules check"])
def test_a_rule_file_that_is_not_read_is_named(cli, command):
    names = ["2027/tolerance.yaml", "tolerance.yaml.txt", "tolerance.txt", "a/b/tolerance.yml"]
    write("mine/rulebook.yaml", EXTENDS)
    for name in names:
        write(f"mine/{name}", AMENDMENT)
    said = cli(*command.split(), "mine").words
    assert all(f"mine/{name}: This file is not read" in said for name in names)


@pytest.mark.parametrize(
    ("option", "text"),
    [
        ("--reading", ""),
        ("--proposal", "# The tolerance is 10%\n"),
        ("--proposal", "reading: {format: 2, title: T}\nparameters:\n"),
    ],
)
def test_an_overlay_with_no_entries_is_refused(cli, option, text):
    write("mine.yaml", text)
    assert "mine.yaml" in cli("assess", "fixtures/invented", option, "mine.yaml", expect=2).err


def test_an_overlay_that_changes_nothing_gets_a_warning():
    (warning,) = overlaid(AMENDMENT.replace("10%", "20%")).warnings
    assert "changes no rule" in warning.message


@pytest.mark.parametrize(
    ("clause", "warning"),
    [
        ("MWA is at most target times tolerance", 'is only that share of "target"'),
        ("MWA is at most 20% times target", 'is only that share of "target"'),
        ("MWA is at most target minus 120%", "leaves nothing"),
        ("year is at least 27", '"year" is a year, and 27 is not'),
        ("year is 20 or 2021", '"year" is a year, and 20 is not'),
        ("MWA is at most MWA", "compared with itself"),
        ("earlier failures is 0.5", "is a count, so it is never 0.5"),
    ],
)
def test_a_clause_that_is_hardly_meant_gets_a_warning_at_its_line(clause, warning):
    (problem,) = overlaid(
        f"steps:\n  odd:\n    source: A\n    when: {clause}\n    say: So."
    ).warnings
    assert warning in problem.message
    assert problem.where.line == 4


def test_too_many_rules_are_refused_on_the_limit_alone():
    rules = "".join(f"  rule {n}: {{source: A, when: privatly owned}}\n" for n in range(400))
    with pytest.raises(railcst.RulebookError) as error:
        overlaid(f"exclusions:\n{rules}")
    (problem,) = error.value.problems
    assert "300" in problem.message


@pytest.mark.parametrize("form", ["text", "mermaid"])
def test_control_characters_do_not_reach_the_terminal(cli, form):
    cli("rules", "init", "mine")
    steps = Path("mine/7-steps.yaml")
    question = "question: Is the MWA within the range of tolerance?"
    write(steps, steps.read_text().replace(question, r'question: "Is it \e[31m\x9b2J\a red?"'))
    shown = cli("rules", "show", "mine", "--format", form).out
    assert "red?" in shown
    assert not set(shown) & set("\x1b\x9b\a")


def test_rule_files_have_one_order_on_every_system(tmp_path):
    names = ["B.yaml", "Z.yaml", "a.yaml", "e\N{COMBINING ACUTE ACCENT}.yaml"]
    for name in [*reversed(names), "f.yaml"]:
        write(tmp_path / name, "")
    assert [path.name for path in rule_files(tmp_path)] == [*names[:3], "f.yaml", names[3]]


@pytest.mark.parametrize(("code", "name"), [("XK", "kosovo-07-2018"), ("UK", "great-britain")])
def test_a_state_with_a_rulebook_of_its_own_is_told_of_it(cli, code, name):
    write("case/statistics.csv", employees([1] * 5, country=code))
    write("case/nrv.csv", nrv(3, country=code))
    assert f"--rules {name}" in cli("assess", "case").words


def test_a_state_with_nrvs_and_no_figures_is_a_gap(cli):
    rows = rows_of(FIXTURES / "real/statistics.csv")
    write("statistics.csv", [row for row in rows if row["country"] != "BG"])
    shown = cli("assess", "statistics.csv", "fixtures/real/nrv-2012.csv").out
    assert "Bulgaria, United Kingdom: There is an NRV, but there are no statistics" in " ".join(
        shown.split()
    )


def test_the_default_year_follows_the_last_whole_year_with_casualties(cli):
    later = [{"country": "XE", "year": 2024, "train_km": 10**9}]
    write("case/statistics.csv", employees([1] * 5) + later)
    write("case/nrv.csv", nrv(3))
    assert "Assessment 2025 (data 2019-2023)" in cli("assess", "case").out


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ("a: {source: A, is: b}|b: {source: A, is: a}", "in a circle: a → b → a"),
        ("MWA: {source: A, mean of: observation}", 'has no "over"'),
        ("MWA: {source: A, mean of: observaton, over: window}", 'Did you mean "observation"?'),
        ("MWA: {source: A, mean of: FWSI, over: window}", "a rate"),
        ("MWA: {source: A, is: observation}", "does not say which year"),
        ("MWA: {source: A, mean of: observation, over: latest year}", "set"),
        ("FWSI: {source: A, is: killed + seriously injured}", 'Write "plus"'),
        ("FWSI: {source: A, is: killed plus (seriously injured}", "not closed"),
        ("FWSI: {source: A, is: killed plus train-km}", "no clear meaning"),
        ("FWSI: {source: A, is: killed divided by 0}", "divided by zero"),
        ("window: {source: A, the last: 500, ending in: year}", "from 1 to 60"),
        ("FWSI: {source: A, is: killed plus 1/2}", "could mean"),
        ("a: {source: A, the one of: window, with the highest: FWSI}", "Two may be equal"),
        ("MWA: {source: A, mode: observation, over: window}", "median of"),
        ("a: {source: A, is: observation of 2}", '"indicator 2"'),
        ("a: {source: A, is: window without 20}", "20 is not a year"),
        ("a: {source: A, is: FWSI in latest year minus 1}", "could count years"),
        ("a: {source: A, is: killed in year minus reporting lag}", "could count years"),
        ("a: {source: A, is: MWA of society}", '"MWA of indicator 6"'),
        ("a: {source: A, is: NRV plus (MWA divided by NRV)}", '"times 100%"'),
        (
            "a: {source: A, work out: MWA in previous assessment, "
            "on the summed figures of: Member States}",
            "which several lack",
        ),
        ("window: removed", '"window"'),
    ],
)
def test_a_slip_in_a_definition_is_located(entries, message):
    text = "definitions:\n" + "".join(f"  {each}\n" for each in entries.split("|"))
    with pytest.raises(railcst.RulebookError) as error:
        overlaid(text)
    assert message in str(error.value)
    assert "mine.yaml" in str(error.value)


ENTRIES = {
    "exclusions": "when: {}",
    "precedence": "when: {}, prefer: csi, over: eurostat",
    **dict.fromkeys(("NRVs", "CSTs", "target", "steps"), "when: {}, say: So."),
    **dict.fromkeys(("earlier assessments", "categories"), "when: {}, say: So."),
    **dict.fromkeys(("measures", "duties"), "when: {}, who: the Agency, must: Look."),
}
#: One name for each thing that a value can depend on.
CLAUSES = [
    "train-km is below 20 million",
    "year of observation is 2020",
    "killed in 2020 is 0",
    "privately owned",
    "indicator is 2",
    "category is employees",
    "country is BG",
    "NRV as listed is known",
    "CST as listed is known",
    "listed accidents is empty",
    "recorded is none",
    "either acceptable",
    "held to is NRV",
    "NRV status is calculated",
    "CST limit is cap",
    "category verdict is acceptable",
    "step 3 reached",
]


#: One for each section always runs.
PAIRS = [
    pytest.param(section, clause, marks=[] if row == column else pytest.mark.tools)
    for row, section in enumerate(ENTRIES)
    for column, clause in enumerate(CLAUSES)
]


@pytest.mark.parametrize(("section", "clause"), PAIRS)
def test_a_name_in_any_section_is_refused_at_its_line_or_runs(section, clause):
    try:
        rulebook = overlaid(f"{section}:\n  odd: {{source: A, {ENTRIES[section].format(clause)}}}")
    except railcst.RulebookError as error:
        # A rule that is run when targets are set, in 2009, cannot read the later assessments.
        assert re.search("mine.yaml:2|in a circle|has no value for 2009", str(error))
    else:
        assert section != "steps" or clause not in CLAUSES[:2]
        case = fixture_case(FIXTURES / "invented")
        assert railcst.assess(case, rulebook).results
        assert railcst.derive_nrvs(case, rulebook, year=2025)
        assert railcst.derive_csts(case, rulebook, year=2025)


def test_a_slip_is_pointed_at_in_the_file_that_made_it():
    rules = """definitions:
  small: {source: A, when: train-km is below 20 million}
  tolerance:
    source: A
    table: |
      small         | tolerance
      yes           | 40%
      no or unknown | 20%
"""
    with pytest.raises(railcst.RulebookError, match=r'mine.yaml:6: "small" differs from year'):
        overlaid(rules)


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("killed minus 2", r'mine.yaml:2: These rules make "FWSI" negative \(-1\)'),
        ("killed times 2 to the power of 1.5", "1.5, which cannot be a power"),
        ("killed times 99" + " to the power of 60" * 4, "too many digits"),
    ],
)
def test_a_formula_that_comes_to_nonsense_gives_no_verdict(formula, message):
    rulebook = overlaid(f"definitions:\n  FWSI: {{source: A, is: {formula}}}")
    with pytest.raises(railcst.RulebookError, match=message):
        assessed(employees([1] * 5), nrv(3), rulebook=rulebook)


def test_what_only_follows_from_a_slip_is_not_reported():
    with pytest.raises(railcst.RulebookError) as error:
        overlaid("definitions:\n  MWA: {source: A, mean of: FWSI, over: window}")
    assert [problem.where.file for problem in error.value.problems] == ["mine.yaml"]


@pytest.mark.parametrize(
    "tolerance",
    [
        "parameters:\n  tolerance: {source: A, value: 1/5, from 2027: 30}",
        "definitions:\n  tolerance: {source: A, higher of: [1/5, 30]}",
        "definitions:\n  tolerance: {source: A, table: "
        '"Member State | tolerance\\nyes | 1/5\\nno | 30"}',
    ],
)
def test_a_fraction_does_not_make_a_share_of_the_number_beside_it(tolerance):
    with pytest.raises(railcst.RulebookError, match="as a percentage"):
        overlaid(f"proposal: {{format: 2, title: T}}\n{tolerance}")


def test_the_wrong_kind_of_year_in_a_list_of_clauses_gets_a_warning():
    rules = """definitions:
  five years: {source: A, the last: 5, ending in: year minus 2}
  window: {source: A, those of: five years, where all: [year is not 2021, train-km is known]}
"""
    (warning,) = overlaid(rules).warnings
    assert warning.fix == 'Did you mean "year of observation"?'


def test_nrvs_need_basis_years():
    rulebook = overlaid(
        "definitions:\n  years for a new NRV: {source: A, the years from: 2021, to: 2020}"
    )
    with pytest.raises(railcst.RulebookError, match=r"mine.yaml:2: .* no basis years"):
        railcst.derive_nrvs(fixture_case(FIXTURES / "invented"), rulebook)


def test_the_failures_of_another_step_are_not_called_those_of_step_2():
    amended = overlaid("""
proposal: {format: 2, title: Invented}
steps:
  step 2:
    source: Draft
    passes when: MWA is at most target plus tolerance
    if passed: acceptable
    if failed: go to trend test
    if unknown: undetermined
  trend test:
    source: Draft
    passes when: latest observation is below MWA
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
""")
    (result,) = assessed(employees([30] * 6 + [20, 40]), nrv(10), rulebook=amended).indicators
    (step_3,) = (line for line in result.trace if line.rule == "step 3")
    told = " ".join(line.text for line in every_line([step_3]))
    assert "earlier failures" in told
    assert "failures of step 2" not in told and "step 2 passed" not in told
