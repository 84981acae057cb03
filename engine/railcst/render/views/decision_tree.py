"""The steps of a rulebook as a flowchart, with the path that one result took."""

from collections.abc import Iterator, Mapping
from functools import reduce

from railcst.common.messages import Argument, Listing, Message, message, rule_text
from railcst.logic.graph import Quantity
from railcst.logic.rules import VERDICT, Route, Row, Step, Table
from railcst.logic.vocabulary import FAILED, NO, PASSED, UNKNOWN, YES
from railcst.logic.wording import in_state
from railcst.render.blocks import Branch, Several
from railcst.render.diagram import Box, Diagram, End, Way
from railcst.render.wording import capitalised
from railcst.results.assessment import IndicatorResult
from railcst.results.trace import TraceLine
from railcst.rulebook.decisions import STEPS
from railcst.rulebook.rulebook import Rulebook

_STATES = {
    PASSED: message("passed"),
    FAILED: message("failed"),
    UNKNOWN: message("unknown"),
    YES: message("yes"),
    NO: message("no"),
}


def decision_tree(rulebook: Rulebook, result: IndicatorResult | None = None) -> Diagram:
    section = rulebook.sections[STEPS]
    # Rules that have no steps give the verdict by one table.
    stops = [each for each in section.in_order if each in section.flow.stops]
    stops = stops or section.concluding(VERDICT)
    lines = {line.rule: line for line in result.steps_trace} if result else {}
    places: dict[str, int] = {stop.name: at for at, stop in enumerate(stops)}

    def box(stop: Quantity, line: TraceLine | None) -> Box:
        is_step = isinstance(stop.formula, Step)
        return Box(
            capitalised(rule_text(stop.name)),
            stop.source,
            rule_text(" ".join(stop.term.meaning.split())) if is_step else "",
            capitalised(line.text) if line and is_step else "",
            [
                Way(label, _goal(route, rulebook, places), is_taken)
                for label, route, is_taken in _ways(stop, line)
            ],
        )

    boxes = [box(stop, lines.get(stop.name)) for stop in stops]
    if not result:
        return Diagram(message("The decision tree"), boxes)
    description = message(
        "The decision tree for indicator {name}. Its path ends at: {verdict}.",
        name=result.indicator,
        verdict=rule_text(result.verdict),
    )
    return Diagram(description, boxes)


def in_words(tree: Diagram) -> list[Branch]:
    """The same where no picture can be shown: each box, with where it leads."""

    def way(each: Way) -> Branch:
        goal = each.to.text if isinstance(each.to, End) else tree.boxes[each.to].title
        return Branch(Several((each.label, "→", goal)))

    return [
        Branch(
            Several(list(filter(None, (box.title, box.question))), ". "),
            box.source,
            below=tuple(map(way, box.ways)),
        )
        for box in tree.boxes
    ]


def _goal(route: Route, rulebook: Rulebook, places: Mapping[str, int]) -> End | int:
    if not route.is_verdict:
        return places[route.to]
    return End(rule_text(route.to), rulebook.verdicts[route.to].colour)


def _ways(stop: Quantity, line: TraceLine | None) -> Iterator[tuple[Argument, Route, bool]]:
    """One to each place that it leads to. The one taken is labelled with just what happened."""
    rule = stop.formula
    cases: dict[Route, dict[str | int, Argument]] = {}
    if isinstance(rule, Step):
        for outcome, route in rule.routes.items():
            cases.setdefault(route, {})[outcome] = _STATES[outcome]
    elif isinstance(rule, Table):
        for row in rule.rows:
            cases.setdefault(Route(row.result.text, True), {})[row.number] = _fits(row)
    happened = line and (line.row or line.outcome)
    for route, labels in cases.items():
        if happened in labels:
            yield labels[happened], route, True
        elif isinstance(rule, Step):
            yield Listing(tuple(labels.values()), "or"), route, False
        else:
            yield reduce(_either, labels.values()), route, False


def _either(one: Argument, other: Argument) -> Argument:
    return message("{one}; or {other}", one=one, other=other)


def _fits(row: Row) -> Argument:
    cells = tuple(_cell(name, sorted(states)) for name, states in row.cells.items())
    return Listing(cells) if cells else message("it always holds")


def _cell(name: str, states: list[str]) -> Message:
    if len(states) == 1:
        return in_state(name, states[0])
    words = Listing(tuple(_STATES.get(each) or rule_text(each) for each in states), "or")
    return message("{name} is {value}", name=rule_text(name), value=words)
