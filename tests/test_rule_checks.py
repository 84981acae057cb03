"""Each file in broken_rules is laid over the EU rulebook. Its message is recorded beside it."""

import json
import shutil
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import railcst
from conftest import TextSnapshot
from railcst.editing.schema import rule_schema
from support import FIXTURES, ROOT, edited, eu, fixture_case, overlaid, write

BROKEN = sorted((Path(__file__).parent / "broken_rules").glob("*.yaml"))


class Beside(TextSnapshot):
    @classmethod
    def dirname(cls, *, test_location):
        return str(BROKEN[0].parent / "messages")

    @classmethod
    def get_snapshot_name(cls, *, test_location, index=0):
        return test_location.testname.partition("[")[2].rstrip("]")


@pytest.mark.parametrize("path", BROKEN, ids=lambda path: path.stem)
def test_a_broken_rule_file(cli, snapshot, path):
    shutil.copy(path, path.name)
    checked = cli("rules", "check", path.name, expect=1)
    assert checked.err == snapshot.use_extension(Beside)


def test_broken_rules_give_the_same_errors_and_no_verdict(cli):
    shutil.copy(BROKEN[0].with_name("several-at-once.yaml"), "mine.yaml")
    assessed = cli("assess", "fixtures/invented", "--reading", "mine.yaml", expect=2)
    assert (assessed.out, assessed.err) == ("", cli("rules", "check", "mine.yaml", expect=1).err)


LINES = [
    (file.text, number)
    for file in eu().layers[0].files
    for number, line in enumerate(file.lines)
    if line.strip() and not line.lstrip().startswith("#")
]


@pytest.mark.parametrize("tries", [10, pytest.param(200, marks=pytest.mark.tools)])
def test_a_damaged_line_gives_a_located_error_or_a_rulebook_that_runs(tries):
    @settings(max_examples=tries)
    @given(st.sampled_from(LINES), st.data())
    def check(where, data):
        check_a_damaged_line(where, data)

    check()


def check_a_damaged_line(where, data):
    text, number = where
    lines = text.split("\n")
    start = data.draw(st.integers(0, len(lines[number])))
    cut, typed = data.draw(st.integers(0, 90)), data.draw(st.text(" :-|#[]{}0,%a\n", max_size=2))
    lines[number] = lines[number][:start] + typed + lines[number][start + cut :]
    try:
        rulebook = edited(text, "\n".join(lines))
        assert railcst.assess(fixture_case(FIXTURES / "invented"), rulebook).results
    except railcst.RulebookError as error:
        assert all(problem.where for problem in error.problems)
    except railcst.InputError as error:
        assert error.problems  # The case no longer fits, as when an indicator is renamed.


def test_what_is_shipped_and_every_name_are_listed(cli):
    assert "cusum Step 3 is a control chart" in cli("rules", "list").words
    names = cli("rules", "names").words
    assert "- observation (rate; by year of observation; by indicator; may be unknown)" in names
    assert [
        name for name in eu().contents.sections["definitions"] if f"- {name} (" not in names
    ] == []


def test_an_oversized_file_is_refused(cli):
    write("big.yaml", "#" * 1_000_001)
    assert "limit of 1 MB" in cli("rules", "check", "big.yaml", expect=1).err


def test_rulebooks_cannot_extend_each_other_in_a_circle(cli):
    for name, parent in ("ab", "ba"):
        write(f"{name}/r.yaml", f"rulebook:\n  format: 1\n  title: T\n  extends: {parent}")
    assert "in a circle" in cli("rules", "check", "a", expect=1).err


def test_two_readings_of_one_entry_are_refused(cli):
    shutil.copy(ROOT / "rules/readings/step-2-strict.yaml", "mine.yaml")
    shown = cli("rules", "check", "mine.yaml", "--reading", "step-2-strict", expect=1)
    assert '"step 2" is given twice' in shown.err


def test_a_rule_file_as_windows_saves_it(cli):
    cli("rules", "init", "mine")
    for path in Path("mine").rglob("*.yaml"):
        path.write_bytes(path.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert "0 failed" in cli("rules", "test", "mine").out


def test_init_changes_no_entry_and_overwrites_nothing(cli):
    cli("rules", "init", "mine")
    assert (
        "Rule entries that differ: 0"
        in cli("rules", "compare", "eu-2009-460", "mine", "fixtures/invented").out
    )
    assert json.loads(Path("mine/railcst.schema.json").read_text()) == rule_schema()
    assert "already exists" in cli("rules", "init", "mine", expect=2).err


#: The other YAML file in rules/ lists what format 1's parameters may be, and is no rule file.
RULE_FILES = sorted(
    set((ROOT / "rules").rglob("*.yaml")) - {ROOT / "rules/format-1/parameters.yaml"}
)


def test_the_schema_accepts_the_shipped_files():
    validator = jsonschema.Draft7Validator(rule_schema())
    for path in RULE_FILES:
        document = json.loads(json.dumps(yaml.load(path.read_text(), yaml.CSafeLoader)))
        assert not list(validator.iter_errors(document)), path


def test_the_schema_refuses_an_unknown_key():
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"exclusions": {"x": {"source": "A", "wen": "b"}}}, rule_schema())


@pytest.mark.parametrize(
    ("entry", "warning"),
    [
        ("single accident exluded: {source: A, when: both accidents listed}", "stays in force"),
        ("odd: {source: A, when all: [indicator is 2, indicator is 4]}", "can never hold"),
    ],
)
def test_an_entry_that_changes_nothing_gets_a_warning(entry, warning):
    (problem,) = overlaid(f"steps:\n  {entry}").warnings
    assert warning in problem.message


def test_a_yaml_slip_brings_no_error_in_another_file():
    with pytest.raises(railcst.RulebookError) as error:
        edited("    value: 20%", "\tvalue: 20%")
    assert [problem.message for problem in error.value.problems] == [
        "This line is indented with a tab."
    ]


def test_a_row_that_picks_a_cst_that_is_not_there_is_pointed_at():
    rulebook = edited("unknown       | NRV", "unknown       | CST")
    with pytest.raises(railcst.RulebookError, match=r'bookkeeping.yaml:\d+: .* "target" unknown'):
        railcst.assess(fixture_case(FIXTURES / "invented"), rulebook)


def test_inside_a_rulebook_its_own_files_are_checked(cli, monkeypatch):
    cli("rules", "init", "mine")
    write("mine/slip.yaml", "\tsteps:")
    monkeypatch.chdir("mine")
    assert "slip.yaml:1" in cli("rules", "check", expect=1).err


def test_a_shipped_reading_does_not_undo_an_edit_unseen(cli):
    cli("rules", "init", "mine")
    steps = Path("mine/7-steps.yaml")
    write(
        steps,
        steps.read_text().replace(
            "MWA is at most target plus tolerance", "MWA is at most target plus 50%"
        ),
    )
    explain = ("explain", "fixtures/invented", "--country", "XE", "--category", "employees")
    assert "step-2-strict: Not tried" in cli(*explain, "--rules", "mine", "--full").words
    for reading, is_lost in (("step-2-strict", True), ("step-1-both-values", False)):
        warnings = railcst.load_rulebook("mine", [reading]).warnings
        assert any("replaces this edited entry" in each.message for each in warnings) == is_lost


def test_no_break_spaces_from_a_word_processor_are_spaces():
    text = "parameters:\n  tolerance:\n    source: Annex 3.2.3\n    value: 10 %"
    rulebook = overlaid(text.replace(" ", "\N{NO-BREAK SPACE}"))
    assert rulebook.in_force(2025)["tolerance"] * 10 == 1


def test_a_rulebook_that_is_given_as_a_proposal_is_told_from_a_missing_file():
    with pytest.raises(railcst.RulebookError, match="is a rulebook, and not a proposal"):
        railcst.load_rulebook(proposals=["eu-2009-460"])
