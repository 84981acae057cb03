"""The compiled engine against a plain evaluator, on random rulebooks."""

import operator
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import pytest
import yaml
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from railcst.logic.builder import RuleBuilder
from railcst.logic.procedure import build_procedure

import railcst
from railcst.common.unknown import Unknown
from railcst.logic import engine as engine_module
from railcst.logic.engine import Engine, EngineFault, EngineRule
from railcst.logic.entries import read_entry
from railcst.logic.parser import parse_clause
from railcst.logic.source import Mistake, Report, SourceFile, Text
from railcst.logic.vocabulary import Kind, Term, vocabulary_of
from railcst.logic.yaml_reader import read_yaml
from railcst.rulebook.names import FORMS
from support import FIXTURES, assessed, employees, nrv

COLOURS, VERDICTS = ("red", "green", "blue"), ("good", "bad", "open")
GIVEN = vocabulary_of(
    [
        *(Term(name, Kind.RATE, may_be_unknown=True) for name in "xy"),
        *(Term(name, Kind.YES_NO, may_be_unknown=True) for name in "ab"),
        Term("colour", Kind.CHOICE, choices=COLOURS, may_be_unknown=True),
    ]
)
RELATIONS = {
    "is at most": operator.le,
    "is at least": operator.ge,
    "is below": operator.lt,
    "exceeds": operator.gt,
    "is": operator.eq,
    "is not": operator.ne,
}
SIDES = {"y": lambda y: y, "y plus 20%": lambda y: y * Fraction(6, 5), "y times 2": lambda y: y * 2}
TRUTHS, OUTCOMES = (
    {True: "yes", False: "no", None: "unknown"},
    {True: "passed", False: "failed", None: "unknown"},
)

NUMBERS = st.sampled_from([None, 0, 3, Fraction(18, 5), 6])
FACTS = st.fixed_dictionaries(
    {"x": NUMBERS, "y": NUMBERS, "colour": st.sampled_from([None, *COLOURS])}
    | dict.fromkeys("ab", st.sampled_from(list(TRUTHS)))
)


def conditions(findings):
    clause = st.one_of(
        st.tuples(st.just("truth"), st.sampled_from(["a", "b", *findings]), st.booleans()),
        st.tuples(
            st.just("compare"), st.sampled_from(list(RELATIONS)), st.sampled_from(list(SIDES))
        ),
        st.tuples(
            st.just("colour"),
            st.lists(st.sampled_from(COLOURS), min_size=1, max_size=2, unique=True),
            st.booleans(),
        ),
        st.tuples(st.just("known"), st.sampled_from("xy"), st.booleans()),
    )
    return st.recursive(
        clause,
        lambda inner: st.tuples(
            st.sampled_from(["all", "any"]), st.lists(inner, min_size=2, max_size=3)
        ),
        max_leaves=5,
    )


@st.composite
def rulebooks(draw):
    findings = {}
    for number in range(draw(st.integers(1, 5))):
        findings[f"finding {number}"] = draw(conditions(list(findings)))
    steps, count = [], draw(st.integers(1, 4))
    for number in range(count):
        onward = [f"step {later}" for later in range(number + 1, count)] + ["end"]
        routes = [onward[0], *(draw(st.sampled_from([*onward, *VERDICTS])) for _ in "12")]
        routes = dict(zip(OUTCOMES.values(), draw(st.permutations(routes)), strict=True))
        steps.append((draw(conditions(list(findings))), routes))
    rows = {cells: draw(st.sampled_from(VERDICTS)) for cells in product(TRUTHS.values(), repeat=2)}
    return findings, steps, rows


def holds(condition, facts):
    """The plain evaluator. None is unknown."""
    match condition:
        case ("all" | "any" as word, parts):
            truths, decisive = [holds(part, facts) for part in parts], word == "any"
            return decisive if decisive in truths else None if None in truths else not decisive
        case ("known", name, wanted):
            return (facts[name] is not None) == wanted
        case ("truth", name, wanted) if facts[name] is not None:
            return facts[name] == wanted
        case ("colour", colours, wanted) if facts["colour"]:
            return (facts["colour"] in colours) == wanted
        case ("compare", relation, side) if None not in (facts["x"], facts["y"]):
            return RELATIONS[relation](facts["x"], SIDES[side](facts["y"]))
    return None


def plainly_fired(rulebook, facts):
    findings, steps, rows = rulebook
    facts, fired = dict(facts), {}
    for name, condition in findings.items():
        facts[name] = holds(condition, facts)
        fired[name] = TRUTHS[facts[name]]
    at = "step 0"
    for number, (condition, routes) in enumerate(steps):
        name = f"step {number}"
        fired[name] = OUTCOMES[holds(condition, facts)] if at == name else "not reached"
        at = routes.get(fired[name], at)
    if at == "end":
        at = fired["end"] = rows[TRUTHS[facts["a"]], TRUTHS[facts["b"]]]
    return fired, at


def written(condition):
    match condition:
        case ("all" | "any" as word, parts):
            return {word: list(map(written, parts))}
        case ("known", name, wanted):
            return f"{name} is {'known' if wanted else 'unknown'}"
        case ("truth", name, wanted):
            return name if wanted else f"not {name}"
        case ("colour", colours, wanted):
            return f"colour {'is' if wanted else 'is not'} {' or '.join(colours)}"
    return f"x {condition[1]} {condition[2]}"


def compiled(rulebook):
    findings, steps, rows = rulebook
    entries = {name: {"when all": [written(condition)]} for name, condition in findings.items()}
    for number, (condition, routes) in enumerate(steps):
        ways = {f"if {on}": to if to in VERDICTS else f"go to {to}" for on, to in routes.items()}
        entries[f"step {number}"] = {"passes when any": [written(condition)]} | ways
    table = ["a | b | verdict", *(" | ".join([*cells, verdict]) for cells, verdict in rows.items())]
    text = yaml.dump({k: v | {"source": "Invented"} for k, v in entries.items()}, sort_keys=False)
    text += "end:\n  source: Invented\n  table: |\n" + "".join(f"    {row}\n" for row in table)

    report = Report()
    nodes = read_yaml(SourceFile("random.yaml", text), report)
    read = {name: read_entry(name, node, FORMS["steps"], report) for name, node in nodes.items()}
    verdict = vocabulary_of([Term("verdict", Kind.CHOICE, choices=VERDICTS)])
    procedure = build_procedure(RuleBuilder(read, GIVEN, verdict, report, str), report)
    assume(not any("too many cases" in error.message for error in report.errors))
    assert not report.errors
    return procedure


@settings(max_examples=150)
@given(rulebooks(), st.lists(FACTS, min_size=8, max_size=8))
def test_the_engine_fires_just_what_a_plain_evaluator_says(rulebook, cases):
    procedure = compiled(rulebook)
    for facts in cases:
        given = {name: Unknown() if value is None else value for name, value in facts.items()}
        decision = procedure.decide(given.__getitem__, remember=False)
        fired, verdict = plainly_fired(rulebook, facts)
        assert sorted((f.rule.name, f.outcome) for f in decision.firings) == sorted(fired.items())
        assert decision.conclusions["verdict"] == verdict


def test_a_chain_runs_across_handles_and_threads():
    rules = [EngineRule(((0, "$eq", 1),), (), ((0, 1),))]
    rules += [EngineRule(((0, "$neq", 0),), ((n, 1),), ((n + 1, 1),)) for n in range(199)]
    engine = Engine(rules)
    with ThreadPoolExecutor(8) as pool:
        fired = list(pool.map(engine.fire, [[1], [2]] * 40))
    assert fired == [list(range(200)), []] * 40


def tampered(monkeypatch, next_firing):
    """From now on, new handles draw each firing after the first through `next_firing`."""
    core = engine_module._core()
    stand_in = SimpleNamespace(**vars(core))
    stand_in.complete_and_start_action = lambda *at: next_firing(
        core.complete_and_start_action(*at)
    )
    monkeypatch.setattr(engine_module, "_core", lambda: stand_in)


CHAIN = [EngineRule(((0, "$eq", 1),), (), ((0, 1),)), EngineRule((), ((0, 1),), ())]


def test_the_case_after_an_interrupted_one_is_decided_in_full(monkeypatch):
    interruptions = [KeyboardInterrupt()]

    def next_firing(firing):
        if interruptions:
            raise interruptions.pop()
        return firing

    tampered(monkeypatch, next_firing)
    engine = Engine(CHAIN)
    with pytest.raises(KeyboardInterrupt):
        engine.fire([1])
    assert engine.fire([1]) == [0, 1]


def test_firings_that_end_early_are_a_fault(monkeypatch):
    tampered(monkeypatch, lambda firing: None)
    with pytest.raises(EngineFault, match="last rule did not fire"):
        Engine(CHAIN).fire([1])


@pytest.mark.parametrize(
    ("tamper", "message"),
    [(lambda fired: fired + fired[:1], "two conclusions"), (lambda fired: fired[1:], "No rule")],
)
def test_a_firing_too_many_or_too_few_gives_no_verdict(monkeypatch, tamper, message):
    fire = Engine.fire
    monkeypatch.setattr(Engine, "fire", lambda engine, codes: tamper(fire(engine, codes)))
    with pytest.raises(EngineFault, match=message):
        assessed(employees([1] * 5), nrv(3), rulebook=railcst.load_rulebook())


WORDS = [
    *GIVEN,
    *RELATIONS,
    *COLOURS,
    "not",
    "or",
    "and",
    "plus",
    "times",
    "20%",
    "0,2",
    "<=",
    "1e99",
    ",",
    "unknown",
]


@settings(max_examples=2000)
@given(st.one_of(st.text(), st.lists(st.sampled_from(WORDS) | st.text(max_size=3)).map(" ".join)))
def test_any_text_gives_a_rule_or_a_located_message(text):
    try:
        clause = parse_clause(Text.at(text, SourceFile("f.yaml", f"\n{text}"), 1, 0), GIVEN)
    except Mistake as mistake:
        assert (mistake.at.span.file, mistake.at.span.line) == ("f.yaml", 2)
        assert mistake.message and mistake.fix
    else:
        assert set(clause.names) <= GIVEN.keys()


@pytest.mark.parametrize("command", ["assess", "nrv"])
def test_a_missing_engine_gets_a_message_with_the_fix(command):
    code = "import sys; sys.modules['durable_rules_engine'] = None; import railcst.__main__"
    ran = subprocess.run(
        [sys.executable, "-c", code, command, FIXTURES / "invented"], capture_output=True, text=True
    )
    assert (ran.returncode, ran.stdout) == (2, "")
    assert "CPPFLAGS=-DPyEval_CallObject=PyObject_CallObject" in ran.stderr
    assert "Traceback" not in ran.stderr
