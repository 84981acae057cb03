"""What an amendment leaves behind is named, and a sentence that it may falsify is not printed."""

import pytest

import railcst
from railcst.rulebook.loading import load_either
from railcst.rulebook.locating import shipped_proposals, shipped_readings, shipped_rulebooks
from support import FIXTURES, assessed, edited, employees, nrv, overlaid

AMENDMENTS = FIXTURES / "faults/amendments"
STEP_3 = """steps:
  step 3: {source: A, passes when: MWA is at most target times 9, in any case: go to step 4}
"""
SAID = "say: Acceptable only through steps 3 and 4."
FALSE = "A second failure would fail step 3."


def messages(rulebook):
    return [each.message for each in rulebook.warnings]


@pytest.mark.parametrize("name", [*shipped_rulebooks(), *shipped_readings(), *shipped_proposals()])
def test_what_is_shipped_has_no_warning(name):
    assert messages(load_either(name)) == []


def test_the_rules_that_forget_a_new_deterioration_are_named():
    (warning,) = load_either(AMENDMENTS / "persistent.yaml").warnings
    for rule in ("provisional", "report and safety enhancement plan", "technical opinion"):
        assert f'"{rule}"' in warning.message
    assert "independent audit" not in warning.message
    assert warning.where.file.endswith("persistent.yaml")


def test_so_they_are_in_an_edited_copy():
    grave = "  grave deterioration: {source: A, counts: against the state}\n  undetermined:\n"
    (warning,) = edited("  undetermined:\n", grave).warnings
    assert '"technical opinion"' in warning.message


def test_a_verdict_for_the_state_is_no_deterioration():
    assert messages(load_either(AMENDMENTS / "exemplary.yaml")) == []


def test_a_share_in_a_definition_gets_the_warning_of_a_clause():
    warnings = load_either(AMENDMENTS / "times-tolerance.yaml").warnings
    (share,) = (each for each in warnings if "is only that share" in each.message)
    assert share.where.line == 7


@pytest.mark.parametrize(
    "formula", ["target plus target times tolerance", "target times 98% to the power of 3"]
)
def test_a_share_that_is_added_or_compounded_gets_none(formula):
    rules = f"steps:\n  odd: {{source: A, when: MWA exceeds {formula}, say: So.}}"
    assert messages(overlaid(rules)) == []


def amended(sentence, overlay, tmp_path):
    law = edited(SAID, f'say: "{sentence}"')
    (tmp_path / "law").mkdir()
    for name, text in law.layers[0].texts.items():
        (tmp_path / "law" / name).write_text(text, "utf-8")
    (tmp_path / "mine.yaml").write_text(overlay)
    rulebook = railcst.load_rulebook(tmp_path / "law", proposals=[tmp_path / "mine.yaml"])
    result = assessed(employees([1, 1, 1, 1, 9, 9, 9]), nrv(3), rulebook=rulebook)
    is_named = any('"say" of "acceptable only through' in each for each in messages(rulebook))
    return is_named, [str(each.text) for each in result.remarks]


@pytest.mark.parametrize("sentence", [FALSE, "Steps 2, 3 and 4 look back."])
def test_a_sentence_about_a_replaced_entry_is_named_and_left_out(sentence, tmp_path):
    assert amended(sentence, STEP_3, tmp_path) == (True, [SAID.removeprefix("say: ")])


@pytest.mark.parametrize("name", ["step 3", "acceptable only through steps 3 and 4"])
def test_its_author_can_vouch_for_it(name, tmp_path):
    heading = f"proposal: {{format: 2, title: T, still true: [{name}]}}\n"
    assert amended(FALSE, heading + STEP_3, tmp_path) == (False, [FALSE])


def test_a_sentence_about_something_else_stays(tmp_path):
    assert amended("See step 30.", STEP_3, tmp_path) == (False, ["See step 30."])


@pytest.mark.parametrize(
    ("sentence", "is_stale"),
    [("The tolerance of 20% is passed.", True), ("The tolerance of {tolerance} is passed.", False)],
)
def test_a_new_value_outdates_only_a_sentence_that_spells_out_the_old(sentence, is_stale, tmp_path):
    overlay = "parameters: {tolerance: {source: A, value: 10%}}"
    assert amended(sentence, overlay, tmp_path)[0] is is_stale


def test_a_reading_about_a_replaced_entry_leaves_the_trace():
    def readings(rulebook):
        result = assessed(employees([9] * 7), nrv(3), rulebook=rulebook)
        return {each.rule for each in result.indicators[0].readings}

    assert "step 2" in readings(load_either("median"))
    assert "step 2" not in readings(load_either(AMENDMENTS / "trimmed.yaml"))


@pytest.mark.parametrize("value", ["1O%", "l0%", "twenty", "ten per cent", "[AT]", "yes"])
def test_a_bad_value_is_blamed_on_the_overlay(value):
    with pytest.raises(railcst.RulebookError) as error:
        overlaid(f"parameters:\n  tolerance:\n    source: A\n    value: {value}")
    assert [str(each.where) for each in error.value.problems] == ["mine.yaml:4"]


def test_so_is_a_definition_of_the_wrong_kind():
    with pytest.raises(railcst.RulebookError) as error:
        overlaid("definitions:\n  worst recent accident: {source: A, is: window}")
    assert {each.where.file for each in error.value.problems} == {"mine.yaml"}
