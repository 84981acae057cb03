"""The four-step tree alone, in railcst and in zen-engine, on the same invented cases."""

import json
import random
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any
from unittest.mock import patch

import numpy as np
import zen

from railcst import Case as Tables
from railcst import load_rulebook
from railcst.assessment.assessor import Assessor
from railcst.logic.arrays import varied_of, whole_numbers
from railcst.logic.compiler import Productions
from railcst.logic.graph import Graph
from railcst.rulebook import names
from railcst.rulebook.decisions import STEPS

CASES, ROUNDS, YEAR = 2_000, 7, 2025

Case = dict[str, Any]

_STEPS = {
    "step1": "latest_observation <= target or MWA <= target",
    "step2": "MWA <= target * 1.2 or (years_outside_the_basis and both_accidents_listed and "
    "worst_recent_accident > worst_accident_of_the_basis and "
    "MWA_without_that_accident <= target * 1.2)",
    "step3": "earlier_failures == 0",
    "step4": "latest_accidents <= Poisson_bound",
}
_ROWS = (
    ("true", "", "", "", "acceptable"),
    ("false", "true", "", "", "acceptable"),
    ("false", "false", "true", "true", "acceptable"),
    ("false", "false", "true", "false", "possible deterioration"),
    ("false", "false", "false", "true", "possible deterioration"),
    ("false", "false", "false", "false", "probable deterioration"),
)


def decisions_per_second() -> dict[str, float]:
    """The best of several rounds. Each decision gives its firings, or zen-engine's trace."""
    rulebook, cases = load_rulebook(), _cases()
    known, assessor = rulebook.names_in[STEPS], Assessor(Tables(), rulebook)
    subject, verdict = assessor.subject(YEAR, "XE", indicator="2"), known[names.VERDICT]
    fixed = {known[names.NRV_IN_FORCE]: True}
    ours = [fixed | {known[name]: value for name, value in case.items()} for case in cases]
    together = fixed | {known[name]: _in_one([case[name] for case in cases]) for name in cases[0]}
    theirs = [
        {k.replace(" ", "_"): float(v) if isinstance(v, Fraction) else v for k, v in c.items()}
        for c in cases
    ]
    graph = zen.ZenEngine().create_decision(json.dumps(_graph()))

    def each_alone() -> list[str]:
        return [Graph(case).node(verdict, subject).value for case in ours]

    def afresh() -> list[str]:
        with patch.object(Productions, "__getitem__", Productions.fire):
            return each_alone()

    def at_once() -> list[str]:
        found = varied_of(Graph(together).node(verdict, subject).value, CASES)
        return [found.options[at] for at in found.index.tolist()]

    def worded() -> list[str]:
        decided = (assessor.as_if(values=case).tracer.decided(STEPS, subject) for case in ours)
        return [each.state(names.VERDICT) for each in decided if each.trace]

    contenders: dict[str, Callable[[], list[str]]] = {
        "zen-engine": lambda: [
            graph.evaluate(case, {"trace": True})["result"]["verdict"] for case in theirs
        ],
        "railcst, no cache": afresh,
        "railcst, cached": each_alone,
        "railcst, cached, trace in sentences": worded,
        "railcst, as arrays, no trace": at_once,
    }
    rates, verdicts = dict.fromkeys(contenders, 0.0), set()
    for _ in range(ROUNDS):
        for name, decide in contenders.items():
            start = time.perf_counter()
            verdicts.add(tuple(decide()))
            rates[name] = max(rates[name], CASES / (time.perf_counter() - start))
    if len(verdicts) > 1:
        raise SystemExit("The two engines disagree on a verdict.")
    return rates


def _in_one(values: Sequence[Any]) -> Any:
    options = list(dict.fromkeys(values))
    return whole_numbers(np.array(list(map(options.index, values)))).branch(options.__getitem__)


def _cases() -> list[Case]:
    """Most pass step 1 in real life. Here most go further, which is more work for railcst."""
    draw = random.Random(460).randint
    return [
        {
            "target": Fraction(draw(10, 50), 10),
            **{
                name: Fraction(draw(10, 120), 10)
                for name in (
                    "latest observation",
                    "MWA",
                    "MWA without that accident",
                    "worst recent accident",
                    "worst accident of the basis",
                )
            },
            "years outside the basis": draw(0, 3) > 0,
            "both accidents listed": draw(0, 1) > 0,
            "earlier failures": draw(0, 2),
            "latest accidents": draw(0, 50),
            "Poisson bound": draw(10, 50),
        }
        for _ in range(CASES)
    ]


def _graph() -> dict[str, Any]:
    """The leanest graph for the tree: one node for the four steps, and one table."""
    steps = {"expressions": [{"id": k, "key": k, "value": test} for k, test in _STEPS.items()]}
    table = {
        "hitPolicy": "first",
        "inputs": [{"id": name, "name": name, "field": name} for name in _STEPS],
        "outputs": [{"id": "verdict", "name": "verdict", "field": "verdict"}],
        "rules": [
            {"_id": str(number), **dict(zip(_STEPS, cells, strict=True)), "verdict": f'"{verdict}"'}
            for number, (*cells, verdict) in enumerate(_ROWS)
        ],
    }
    nodes = {"inputNode": {}, "expressionNode": steps, "decisionTableNode": table, "outputNode": {}}
    return {
        "nodes": [
            {"id": kind, "name": kind, "type": kind} | ({"content": content} if content else {})
            for kind, content in nodes.items()
        ],
        "edges": [{"id": a + b, "sourceId": a, "targetId": b} for a, b in pairwise(nodes)],
    }
