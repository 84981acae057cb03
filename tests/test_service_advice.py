"""No page tells someone with only a browser to give a flag or to run a command."""

import ast

import pytest

import railcst
from railcst.common.problems import InputError, Problem
from railcst.service.pages.advice import for_the_page, sources_in_dispute
from served import COMMAND_LINE
from support import ROOT, case_of, employees

PACKAGE = ROOT / "engine/railcst"


def texts_in(node):
    """Each string but the docstrings, with "X" for whatever an f-string fills in."""
    match node:
        case ast.Expr(value=ast.Constant()):
            pass
        case ast.Constant(value=str(text)):
            yield text
        case ast.JoinedStr(values=parts):
            yield "".join(each.value if isinstance(each, ast.Constant) else "X" for each in parts)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from texts_in(child)


def test_no_advice_of_the_program_reaches_a_page_with_a_flag_or_a_command():
    paths = [e for e in PACKAGE.rglob("*.py") if not {"cli", "service"} & set(e.parts[-3:])]
    texts = {text for path in paths for text in texts_in(ast.parse(path.read_text()))}
    advice = [text for text in texts if COMMAND_LINE.search(text) and text.endswith((".", "?"))]
    assert len(advice) > 10
    told = [for_the_page(Problem(None, "", text)).fix for text in advice]
    assert [text for text in told if not text or COMMAND_LINE.search(text)] == []


@pytest.mark.parametrize(
    ("written", "told"),
    [
        ("Check --rules.", "Check the rulebook."),
        ("Ask for a --year from 2009.", "Ask for a year from 2009."),
        ("Ask for a later --year.", "Ask for a later year."),
        ("Choose one with --rules.", 'Choose one under "Files and choices".'),
        ("Add --recalculate-nrvs 2017.", "Choose 2017 as the year of new NRVs."),
        ('--prefer "x" names no file.', 'The preferred source "x" names no file.'),
        ('Add NRVs. "railcst nrv" can set them.', 'Add NRVs. The page "NRVs" can set them.'),
        ('Run "railcst data check CASE" now.', 'Open the page "Data" now.'),
        ("Add it. Or use --unheard-of.", "Add it. Whoever runs this service can help further."),
        ('Did you mean "--year"?', 'Did you mean "--year"?'),
    ],
)
def test_each_kind_of_advice(written, told):
    assert for_the_page(Problem(None, "", written)).fix == told


def test_a_dispute_becomes_a_choice_between_its_sources():
    names = ['The "red" book', "ours, v. 2"]
    tables = [employees([killed], source=name) for killed, name in enumerate(names)]
    with pytest.raises(InputError) as error:
        railcst.assess(case_of(*tables))
    assert sorted(sources_in_dispute(error.value.problems)) == names
    assert for_the_page(error.value.problems[0]).fix.endswith("choose which of them to prefer.")
