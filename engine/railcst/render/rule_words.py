"""Rules in plain language, and the steps as a tree: both drawn from the rules themselves."""

import re
from collections.abc import Iterator

from railcst.common.messages import PLACEHOLDER
from railcst.common.words import listed, printable, sentence_case
from railcst.logic.conditions import Clause, Condition
from railcst.logic.flow import Flow
from railcst.logic.graph import Quantity
from railcst.logic.parameters import Parameter
from railcst.logic.rules import Conditional, MeasureRule, Precedence, Route, Row, Step, Table
from railcst.logic.vocabulary import FAILED, PASSED
from railcst.render.outline import Branch
from railcst.rulebook.decisions import STEPS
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


def entry_in_words(entry: Quantity) -> Iterator[str]:
    """A rule or a definition. A formula is given as it is written."""
    rule, said = entry.formula, {key: each.template for key, each in entry.sentences.items()}
    when = condition_in_words(rule.condition) if isinstance(rule, Conditional) else ""
    if isinstance(rule, Table):
        for row in rule.rows:
            yield f"If {row_in_words(row)}, the {entry.term.name} is {row.result.text}."
    elif isinstance(rule, Step):
        yield f"{entry.term.meaning} It passes when {when}.".strip()
    elif isinstance(rule, MeasureRule):
        yield f"When {when}, {rule.who} {rule.modal} {said['action']}"
    elif isinstance(rule, Precedence):
        yield f"When {when}, {rule.prefer} prevails over {rule.over}."
    elif when:
        yield f"Holds when {when}." + (
            f" The result then says: {said['say']}" if "say" in said else ""
        )
    else:
        yield from entry.written
    if "reading" in said:
        yield f"Reading: {said['reading']}"


def row_in_words(row: Row) -> str:
    cells = [
        f"{name}{'' if states <= {PASSED, FAILED} else ' is'} {listed(sorted(states), 'or')}"
        for name, states in row.cells.items()
    ]
    return listed(cells) or "it is reached"


def decision_tree(rulebook: Rulebook) -> Branch:
    flow = rulebook.sections[STEPS].flow
    return _stop(flow.start, "", flow, set()) if flow.start else Branch("There are no steps.")


def mermaid(rulebook: Rulebook) -> str:
    flow = rulebook.sections[STEPS].flow
    ids = {str(stop.name): f"s{number}" for number, stop in enumerate(flow.stops, 1)}
    verdicts: dict[str, str] = {}
    lines = []
    for stop in flow.stops:
        parts = (stop.name, _question(stop), stop.source)
        lines.append(f'{ids[stop.name]}["{"<br>".join(_escaped(e) for e in parts if e)}"]')
        for when, (to, is_verdict) in _exits(stop):
            node = verdicts.setdefault(to, f"v{len(verdicts) + 1}") if is_verdict else ids[to]
            lines.append(f'{ids[stop.name]} -->|"{_escaped(when)}"| {node}')
    lines += [f'{node}(["{_escaped(verdict)}"])' for verdict, node in verdicts.items()]
    return "flowchart TD\n" + "".join(f"    {line}\n" for line in lines)


def _question(stop: Quantity) -> str:
    return stop.term.meaning if isinstance(stop.formula, Step) else ""


def _exits(stop: Quantity) -> list[tuple[str, Route]]:
    rule = stop.formula
    if isinstance(rule, Table):
        return [(row_in_words(row), Route(row.result.text, True)) for row in rule.rows]
    assert isinstance(rule, Step)
    outcomes: dict[Route, list[str]] = {}
    for outcome, route in rule.routes.items():
        outcomes.setdefault(route, []).append(outcome)
    # Ends come first, so that the way onward is the last branch and reads downwards.
    routes = sorted(outcomes, key=lambda route: not route.is_verdict)
    return [(listed(outcomes[route], "or"), route) for route in routes]


def _stop(stop: Quantity, when: str, flow: Flow, drawn: set[Quantity]) -> Branch:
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
    return Branch(
        ". ".join(filter(None, (title, _question(stop)))), stop.source, below=tuple(below)
    )


def _escaped(text: str) -> str:
    one_line = printable(" ".join(text.split()))
    return re.sub(r'["#<>&|`]', lambda found: f"#{ord(found[0])};", one_line)
