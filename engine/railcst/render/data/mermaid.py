"""The decision tree as a Mermaid flowchart."""

import re

from railcst.common.words import listed, printable
from railcst.logic.graph import Quantity
from railcst.logic.rules import Route, Row, Step, Table
from railcst.logic.vocabulary import FAILED, PASSED
from railcst.rulebook.decisions import STEPS
from railcst.rulebook.rulebook import Rulebook


def mermaid(rulebook: Rulebook) -> str:
    flow = rulebook.sections[STEPS].flow
    ids = {str(stop.name): f"s{number}" for number, stop in enumerate(flow.stops, 1)}
    verdicts: dict[str, str] = {}
    lines = []
    for stop in flow.stops:
        parts = (stop.name, stop.term.meaning if stop in flow.steps else "", stop.source)
        lines.append(f'{ids[stop.name]}["{"<br>".join(_escaped(e) for e in parts if e)}"]')
        for when, (to, is_verdict) in _exits(stop):
            node = verdicts.setdefault(to, f"v{len(verdicts) + 1}") if is_verdict else ids[to]
            lines.append(f'{ids[stop.name]} -->|"{_escaped(when)}"| {node}')
    lines += [f'{node}(["{_escaped(verdict)}"])' for verdict, node in verdicts.items()]
    return "flowchart TD\n" + "".join(f"    {line}\n" for line in lines)


def _exits(stop: Quantity) -> list[tuple[str, Route]]:
    rule = stop.formula
    if isinstance(rule, Table):
        return [(_when(row), Route(row.result.text, True)) for row in rule.rows]
    assert isinstance(rule, Step)
    outcomes: dict[Route, list[str]] = {}
    for outcome, route in rule.routes.items():
        outcomes.setdefault(route, []).append(outcome)
    # Ends come first, so that the way onward reads downwards.
    routes = sorted(outcomes, key=lambda route: not route.is_verdict)
    return [(listed(outcomes[route], "or"), route) for route in routes]


def _when(row: Row) -> str:
    cells = [
        f"{name}{'' if states <= {PASSED, FAILED} else ' is'} {listed(sorted(states), 'or')}"
        for name, states in row.cells.items()
    ]
    return listed(cells) or "it is reached"


def _escaped(text: str) -> str:
    one_line = printable(" ".join(text.split()))
    return re.sub(r'["#<>&|`]', lambda found: f"#{ord(found[0])};", one_line)
