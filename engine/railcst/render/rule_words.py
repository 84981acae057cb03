"""Rules in plain language, and the steps as a tree: both drawn from the rules themselves."""

import re
from collections.abc import Iterator

from railcst.common.words import listed, mid_sentence, sentence_case
from railcst.logic.builder import PLACEHOLDER
from railcst.logic.conditions import Clause, Condition
from railcst.logic.flow import Flow
from railcst.logic.parameters import Parameter
from railcst.logic.rules import Finding, Measure, Precedence, Route, Row, Rule, Step, Table
from railcst.logic.vocabulary import FAILED, PASSED
from railcst.render.outline import Branch
from railcst.rulebook.rulebook import Rulebook


def values_in_words(parameter: Parameter) -> str:
    periods = parameter.periods
    return "; ".join(f"from {p.since}: {p.text}" if p.since else p.text for p in periods)


def with_values(sentence: str, rulebook: Rulebook) -> str:
    """Outside a case, a name in braces can be filled in only if it is a parameter."""

    def filled(found: re.Match[str]) -> str:
        if not (parameter := rulebook.parameters.get(found[1])):
            return f"[{found[1]}]"
        values = values_in_words(parameter)
        return f"[{values}]" if parameter.periods[1:] else parameter.periods[0].text

    return PLACEHOLDER.sub(filled, sentence)


def condition_in_words(condition: Condition, *, is_inner: bool = False) -> str:
    if isinstance(condition, Clause):
        return condition.text
    parts = [condition_in_words(part, is_inner=True) for part in condition.parts]
    words = (", and " if condition.word == "all" else ", or ").join(parts)
    return f"({words})" if is_inner and parts[1:] else words


def rule_in_words(rule: Rule) -> Iterator[str]:
    if isinstance(rule, Table):
        for row in rule.rows:
            yield f"If {row_in_words(rule, row)}, the {rule.conclusion} is {row.result}."
    elif isinstance(rule, Step):
        yield f"{rule.question} It passes when {condition_in_words(rule.condition)}.".strip()
    elif isinstance(rule, Measure):
        action = mid_sentence(rule.action)
        yield f"When {condition_in_words(rule.condition)}, {rule.who} {rule.modal} {action}"
    elif isinstance(rule, Precedence):
        yield f"When {condition_in_words(rule.condition)}, {rule.prefer} prevails over {rule.over}."
    elif isinstance(rule, Finding):
        says = f" The result then says: {rule.say}" if rule.say else ""
        yield f"Holds when {condition_in_words(rule.condition)}.{says}"
    if rule.reading:
        yield f"Reading: {rule.reading}"


def row_in_words(table: Table, row: Row) -> str:
    cells = [
        f"{name}{'' if states <= {PASSED, FAILED} else ' is'} {listed(sorted(states), 'or')}"
        for name, states in table.tested(row).items()
    ]
    return listed(cells) or "it is reached"


def decision_tree(rulebook: Rulebook) -> Branch:
    flow = rulebook.procedures["steps"].flow
    assert flow.start
    return _stop(flow.start, "", flow, set())


def mermaid(rulebook: Rulebook) -> str:
    flow = rulebook.procedures["steps"].flow
    ids = {str(stop.name): f"s{number}" for number, stop in enumerate(flow.stops, 1)}
    verdicts: dict[str, str] = {}
    lines = []
    for stop in flow.stops:
        question = stop.question if isinstance(stop, Step) else ""
        label = "<br>".join(_escaped(part) for part in (stop.name, question, stop.source) if part)
        lines.append(f'{ids[stop.name]}["{label}"]')
        for when, route in _exits(stop):
            to = (
                verdicts.setdefault(route.to, f"v{len(verdicts) + 1}")
                if route.is_verdict
                else ids[route.to]
            )
            lines.append(f'{ids[stop.name]} -->|"{_escaped(when)}"| {to}')
    lines += [f'{node}(["{_escaped(verdict)}"])' for verdict, node in verdicts.items()]
    return "flowchart TD\n" + "".join(f"    {line}\n" for line in lines)


def _exits(stop: Rule) -> list[tuple[str, Route]]:
    if isinstance(stop, Table):
        return [
            (row_in_words(stop, r), Route(stop.name.renamed(r.result), True)) for r in stop.rows
        ]
    assert isinstance(stop, Step)
    outcomes: dict[Route, list[str]] = {}
    for outcome, route in stop.routes.items():
        outcomes.setdefault(route, []).append(outcome)
    # Ends come first, so that the way onward is the last branch and reads downwards.
    routes = sorted(outcomes, key=lambda route: not route.is_verdict)
    return [(listed(outcomes[route], "or"), route) for route in routes]


def _stop(stop: Rule, when: str, flow: Flow, drawn: set[Rule]) -> Branch:
    title = f"{when}{sentence_case(stop.name)}"
    if stop in drawn:
        return Branch(f"{title}, as above")
    drawn.add(stop)
    below = [
        Branch(f"{how}: {route.to.upper()}")
        if route.is_verdict
        else _stop(flow.by_name[route.to], f"{how}: ", flow, drawn)
        for how, route in _exits(stop)
    ]
    question = f". {stop.question}" if isinstance(stop, Step) and stop.question else ""
    return Branch(title + question, stop.source, below=tuple(below))


def _escaped(text: str) -> str:
    return re.sub(r'["#<>&|`]', lambda found: f"#{ord(found[0])};", text)
