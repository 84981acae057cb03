"""The picture of the steps follows the rulebook, and lights the path that a result took."""

import pytest
from lxml import etree

import railcst
from railcst.logic.source import SourceFile
from railcst.render.diagram import End
from railcst.render.language.english import ENGLISH
from railcst.render.views.decision_tree import decision_tree
from railcst.render.writers.diagram import diagram_figure
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook, load_either
from support import FIXTURES, assessed, employees, eu, fixture_case, nrv


def path_of(tree):
    """The titles and labels from the first box on, by the ways that are lit, and then the end."""
    path, at = [], 0
    while not isinstance(at, End):
        (way,) = (each for each in tree.boxes[at].ways if each.is_taken)
        path.append((str(tree.boxes[at].title), str(way.label)))
        at = way.to
    assert len(path) == sum(box.is_reached for box in tree.boxes)
    return path, str(at.text)


@pytest.mark.parametrize("rules", ["eu-2009-460", "three-rises", "cusum"])
def test_the_lit_path_is_the_one_that_each_result_took(rules):
    rulebook = load_either(rules)
    assessment = railcst.assess(fixture_case(FIXTURES / "invented"), rulebook)
    ends = set()
    for _, result in assessment.indicator_results():
        path, end = path_of(decision_tree(rulebook, result))
        reached = {name: how for name, how in result.steps.items() if how != "not reached"}
        assert {name.lower(): how for name, how in path if name != "Outcome"} == reached
        assert end == result.verdict
        ends.add(end)
    assert len(ends) >= 2


def test_a_renamed_step_is_drawn_with_its_numbers_as_text():
    files = [
        SourceFile(each.name, each.text.replace("step 4", "count & test"))
        for each in eu().layers[0].files
    ]
    rulebook = build_rulebook([Layer("mine", tuple(files))])
    (result,) = assessed(employees([9] * 7), nrv(3), rulebook=rulebook).indicators
    figure = etree.fromstring(diagram_figure(decision_tree(rulebook, result), ENGLISH))
    words = " ".join("".join(figure.itertext()).split())
    assert "Count & test" in words
    assert "MWA 9 exceeds 3.6 (NRV + 20%)" in words


def test_the_tree_as_mermaid(cli, text_snapshot):
    assert cli("rules", "show", "--format", "mermaid").out == text_snapshot


def test_without_a_result_nothing_is_lit():
    tree = decision_tree(load_either("three-rises"))
    assert not any(box.is_reached for box in tree.boxes)
    assert [way.to for way in tree.boxes[0].ways if isinstance(way.to, int)] == [5, 1]
