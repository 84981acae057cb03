"""`rules upgrade` rewrites what release 1.0.0 wrote, and the results stay as they were."""

import shutil
from pathlib import Path

import pytest

import railcst
from support import FIXTURES, ROOT, fixture_case, write

CORPUS = FIXTURES / "release-1.0.0"
OLD = [*sorted((CORPUS / "rules").iterdir()), *sorted((ROOT / "rules/format-1").glob("*/"))]
#: A copy, an extension and a reading. The others are of the same kinds.
USUAL = ("edited-copy", "other-numbers", "own-reading")
COMPARED = ("country", "year", "category", "verdict", "provisional", "missing")
OF_AN_INDICATOR = ("indicator", "verdict", "steps", "target", "mwa", "poisson_bound")


def copy_of(source):
    (shutil.copytree if source.is_dir() else shutil.copy)(source, f"my-{source.name}")
    return Path(f"my-{source.name}")


def texts(path):
    return {each: each.read_text() for each in ([path] if path.is_file() else path.glob("*.yaml"))}


def results(rules):
    rulebook = (
        railcst.load_rulebook(readings=[rules]) if rules.is_file() else railcst.load_rulebook(rules)
    )
    cases = map(fixture_case, (CORPUS / "case", FIXTURES / "every-path"))
    return [
        [[getattr(each, key) for key in OF_AN_INDICATOR] for each in result.indicators]
        + [getattr(result, key) for key in COMPARED]
        + [each.rule for each in result.measures]
        for case in cases
        for result in railcst.assess(case, rulebook, years=2025).results
    ]


@pytest.mark.parametrize(
    "source",
    [pytest.param(e, marks=[] if e.stem in USUAL else pytest.mark.tools) for e in OLD],
    ids=lambda path: path.name,
)
def test_the_results_and_the_comments_stay(cli, source):
    rules = copy_of(source)
    before, old_texts = results(rules), texts(rules)
    cli("rules", "upgrade", rules)
    new_texts = texts(rules)
    assert "format: 2" in "".join(new_texts.values())
    for path, text in old_texts.items():
        kept = iter(new_texts[path].replace("format: 2", "format: 1").splitlines())
        assert all(line in kept for line in text.splitlines())
    assert results(rules) == before


def test_a_second_upgrade_changes_nothing(cli):
    rules = copy_of(CORPUS / "rules/edited-copy")
    cli("rules", "upgrade", rules)
    once = texts(rules)
    assert "already" in cli("rules", "upgrade", rules).words
    assert texts(rules) == once


def test_an_upgraded_formula_can_be_edited(cli):
    rules = copy_of(CORPUS / "rules/edited-copy")
    before = results(rules)
    cli("rules", "upgrade", rules)
    definitions = rules / "definitions.yaml"
    write(
        definitions, definitions.read_text().replace("is: killed plus", "is: killed times 2 plus")
    )
    assert results(rules) != before


def test_a_parameter_does_not_come_to_replace_a_definition(cli):
    text = """reading: {format: 1, title: Invented}
parameters:
  earlier accidents: {source: Invented, value: 3}
steps:
  odd: {source: Invented, when: latest accidents exceeds earlier accidents, say: So.}
"""
    write("mine.yaml", text)
    assert "Rename it" in cli("rules", "upgrade", "mine.yaml", expect=2).err
    assert Path("mine.yaml").read_text() == text


def test_rules_with_a_mistake_are_left_as_they_are(cli):
    rules = copy_of(CORPUS / "rules/edited-copy")
    write(rules / "slip.yaml", "\tsteps:")
    before = texts(rules)
    assert "slip.yaml:1" in cli("rules", "upgrade", rules, expect=2).err
    assert texts(rules) == before
