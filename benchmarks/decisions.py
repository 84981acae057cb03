"""The four-step tree alone, in railcst and in zen-engine, on the same invented cases."""

import json
import random
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import zen
from railcst.assessment.facts import GivenFacts
from railcst.logic.trace import Ruling

from railcst import load_rulebook
from railcst.logic.rules import VERDICT

CASES, ROUNDS, YEAR = 3_000, 21, 2025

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
    law = rulebook.in_force(YEAR)
    tree = rulebook.procedures["steps"].up_to(VERDICT)
    ours = [case | {"tolerance": law["tolerance"]} for case in cases]
    theirs = [
        {k.replace(" ", "_"): float(v) if isinstance(v, Fraction) else v for k, v in c.items()}
        for c in cases
    ]
    graph = zen.ZenEngine().create_decision(json.dumps(_graph()))

    def worded(case: Case) -> str:
        ruling = Ruling(tree, GivenFacts(law, case))
        assert ruling.trace
        return ruling.conclusions[VERDICT]

    contenders: dict[str, tuple[Callable[[Case], str], Sequence[Case]]] = {
        "zen-engine": (lambda c: graph.evaluate(c, {"trace": True})["result"]["verdict"], theirs),
        "railcst, no cache": (
            lambda c: tree.decide(c.__getitem__, remember=False).conclusions[VERDICT],
            ours,
        ),
        "railcst, cached": (lambda c: tree.decide(c.__getitem__).conclusions[VERDICT], ours),
        "railcst, cached, trace in sentences": (worded, ours),
    }
    rates, verdicts = dict.fromkeys(contenders, 0.0), set()
    for _ in range(ROUNDS):
        for name, (decide, given) in contenders.items():
            start = time.perf_counter()
            verdicts.add(tuple(map(decide, given)))
            rates[name] = max(rates[name], CASES / (time.perf_counter() - start))
    if len(verdicts) > 1:
        raise SystemExit("The two engines disagree on a verdict.")
    return rates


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
