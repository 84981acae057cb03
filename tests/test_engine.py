"""durable-rules within its safe subset: right answers, sound memory, and faults noticed."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import random_rules
from railcst.logic import engine as engine_module
from railcst.logic.engine import Engine, EngineFault, installation_advice
from railcst.logic.parser import parse_clause
from railcst.logic.source import BadRule, SourceFile, Text
from railcst.rulebook.loading import build_rulebook
from support import FIXTURES, assessed, employees, eu, nrv


def random_run(*arguments):
    command = [sys.executable, random_rules.__file__, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("size", "count"),
    [
        ("small", 40),
        ("bare", 1),
        *(
            pytest.param(*each, marks=pytest.mark.tools)
            for each in (("small", 200), ("large", 3), ("bare", 10))
        ),
    ],
)
def test_the_engine_fires_just_what_a_plain_evaluator_says(size, count):
    ran = random_run(size, 1, count)
    assert (ran.returncode, ran.stdout) == (0, f"{count} agree\n"), ran.stderr[-2000:]


FIRE_MANY = """
from railcst.logic.engine import Engine
engine = Engine([[(field, "$neq", rule % 3) for field in range(rule % 25)] for rule in range(130)])
print(sum(len(engine.fire([case % 4] * 24)) for case in range(12)))
del engine
"""
#: A frame names the library, or its source file if it was built with debugging symbols.
IN_THE_ENGINE = re.compile(r"durable_rules_engine|\((rules|rete|state|events)\.c")


@pytest.mark.tools
@pytest.mark.skipif(not shutil.which("valgrind"), reason="needs Valgrind")
def test_the_engine_stays_within_its_memory():
    ran = subprocess.run(
        ["valgrind", "--quiet", sys.executable, "-c", FIRE_MANY],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONMALLOC": "malloc"},
    )
    assert (ran.returncode, ran.stdout) == (0, "1188\n"), ran.stderr[-2000:]
    reports = re.split(r"==\d+== \n", ran.stderr)
    assert [each for each in reports if IN_THE_ENGINE.search(each)] == []


def test_one_engine_serves_many_threads_across_its_handles():
    engine = Engine([[(0, "$eq", 1 + number % 2)] for number in range(200)])
    with ThreadPoolExecutor(8) as pool:
        fired = list(pool.map(engine.fire, [[1], [2], [3]] * 40))
    assert fired == [list(range(0, 200, 2)), list(range(1, 200, 2)), []] * 40


def tampered(monkeypatch, next_firing):
    """From now on, new handles draw each firing after the first through `next_firing`."""
    core = engine_module._core()
    stand_in = SimpleNamespace(**vars(core))
    stand_in.complete_and_start_action = lambda *at: next_firing(
        core.complete_and_start_action(*at)
    )
    monkeypatch.setattr(engine_module, "_core", lambda: stand_in)


TWO_RULES = [[(0, "$eq", 1)], [(0, "$neq", 2)]]


def test_the_case_after_an_interrupted_one_is_decided_in_full(monkeypatch):
    interruptions = [KeyboardInterrupt()]

    def next_firing(firing):
        if interruptions:
            raise interruptions.pop()
        return firing

    tampered(monkeypatch, next_firing)
    engine = Engine(TWO_RULES)
    with pytest.raises(KeyboardInterrupt):
        engine.fire([1])
    assert engine.fire([1]) == [0, 1]


def test_firings_that_end_early_are_a_fault(monkeypatch):
    tampered(monkeypatch, lambda firing: None)
    with pytest.raises(EngineFault, match="last rule did not fire"):
        Engine(TWO_RULES).fire([1])


@pytest.mark.parametrize(
    ("tamper", "message"),
    [(lambda fired: fired + fired[:1], "two conclusions"), (lambda fired: [], "no rule fired")],
)
def test_a_firing_too_many_or_too_few_gives_no_verdict(monkeypatch, tamper, message):
    fire, unfired = Engine.fire, build_rulebook(eu().layers)
    monkeypatch.setattr(Engine, "fire", lambda engine, codes: tamper(fire(engine, codes)))
    with pytest.raises(EngineFault, match=message):
        assessed(employees([1] * 5), nrv(3), rulebook=unfired)


WORDS = [
    *random_rules.GIVEN,
    *random_rules.RELATIONS,
    *random_rules.COLOURS,
    *("not", "or", "and", "plus", "times", "in", "of", "without", "unknown", ",", "(", ")"),
    *("20%", "0,2", "<=", "1e99", "1/3", "1/0", "million"),
    *("divided by", "per billion", "a year earlier", "one of", "are known", "empty", "2020"),
]


@settings(max_examples=300)
@given(st.one_of(st.text(), st.lists(st.sampled_from(WORDS) | st.text(max_size=3)).map(" ".join)))
def test_any_text_gives_a_clause_or_a_located_message(text):
    names = random_rules.names_of(random_rules.GIVEN)
    try:
        clause = parse_clause(Text.at(text, SourceFile("f.yaml", f"\n{text}"), 1, 0), names)
    except BadRule as bad:
        assert (bad.at.span.file, bad.at.span.line) == ("f.yaml", 2)
        assert bad.message and bad.fix
    else:
        assert frozenset().union(*clause.states.values()) == set(clause.test.term.states)


def test_a_missing_engine_gets_a_message_with_the_fix():
    code = "import sys; sys.modules['durable_rules_engine'] = None; import railcst.__main__"
    ran = subprocess.run(
        [sys.executable, "-c", code, "assess", FIXTURES / "invented"],
        capture_output=True,
        text=True,
    )
    assert (ran.returncode, ran.stdout) == (2, "")
    assert "CPPFLAGS=-DPyEval_CallObject=PyObject_CallObject" in ran.stderr
    assert "Traceback" not in ran.stderr


@pytest.mark.parametrize(
    ("platform", "compiles", "has_a_wheel"),
    [("linux", True, True), ("win32", False, True), ("darwin", True, False)],
)
def test_the_advice_fits_the_platform(platform, compiles, has_a_wheel):
    advice = installation_advice(platform)
    assert ("CPPFLAGS=" in advice, "--find-links" in advice) == (compiles, has_a_wheel)
