"""Checks on the rules of one decision taken together, made before any case is run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from railcst.common.words import quoted
from railcst.logic.conditions import IsKnown, clauses
from railcst.logic.flow import Flow
from railcst.logic.rules import Conditional, Row, Step, Table
from railcst.logic.source import Report
from railcst.logic.vocabulary import UNKNOWN, Term, Vocabulary

_MOST_GAPS_SHOWN = 3


def check_flow(flow: Flow, report: Report) -> bool:
    """Whether the rules can be put in order, with every step reached and one rule to a name."""
    before = len(report.errors)
    if cycle := flow.cycle():
        circle = " → ".join(rule.name for rule in cycle)
        fix = "Take one of them out of the circle."
        message = f"These rules depend on each other in a circle: {circle}."
        report.error(cycle[0].name, message, fix, cycle[0].cited)
        return False
    for rule in flow.rules:
        is_stop, led_to = rule in flow.stops, bool(flow.ways_into(rule))
        if is_stop and not led_to and rule is not flow.start:
            fix = f'Write "go to {rule.name}" in a step before it, or remove it.'
            report.error(rule.name, f"{quoted(rule.name)} can never be reached.", fix, rule.cited)
        elif led_to and not is_stop:
            message = f"A step leads to {quoted(rule.name)}, which gives no verdict."
            report.error(rule.name, message, 'Head its last column "verdict".', rule.cited)
    for name, rules in flow.concluded_by.items():
        if len(rules) > 1 and not all(rule in flow.stops for rule in rules):
            message = f"Both {quoted(rules[0].name)} and this entry conclude {quoted(name)}."
            fix = "To replace that entry, give this one its name."
            report.error(rules[-1].name, message, fix, rules[-1].cited)
    return len(report.errors) == before


def narrowed(flow: Flow, vocabulary: Vocabulary) -> dict[str, Term]:
    """The vocabulary, now knowing which findings can never be unknown."""
    terms = dict(vocabulary)
    for rule in flow.in_order(flow.rules):
        if isinstance(rule, Conditional) and not isinstance(rule, Step) and rule.name in terms:
            doubtful = any(
                terms[name].may_be_unknown
                for clause in clauses(rule.condition)
                if clause.states[UNKNOWN] and not isinstance(clause.subject, IsKnown)
                for name in clause.names
            )
            terms[rule.name] = replace(terms[rule.name], may_be_unknown=doubtful)
    return terms


def check_table(table: Table, flow: Flow, vocabulary: Vocabulary, report: Report) -> None:
    """Exactly one row must fit each combination that can arise."""
    faults = (
        fault
        for outcomes in _distinct(flow.outcomes_on_arrival(table))
        for fault in _faults(_possible(table, outcomes, vocabulary), table.rows, ())
    )
    for states, rows in islice(faults, _MOST_GAPS_SHOWN):
        case = ", ".join(f"{c} is {s}" for c, s in zip(table.columns, states, strict=True))
        if rows:
            message = f"Rows {rows[0].number} and {rows[1].number} both fit when {case}."
            fix = "Narrow one of them. The order of the rows decides nothing."
            report.error(rows[1].text, message, fix, table.cited)
        else:
            fix = f"Add a row: {' | '.join(states)} | ..."
            report.error(table.name, f"No row fits when {case}.", fix, table.cited)


def _distinct(outcomes: Iterator[dict[str, str]]) -> list[dict[str, str]]:
    return list({tuple(each.values()): each for each in outcomes}.values())


def _possible(
    table: Table, outcomes: Mapping[str, str], vocabulary: Vocabulary
) -> list[tuple[str, ...]]:
    return [
        (outcomes[column],) if column in outcomes else vocabulary[column].possible_states
        for column in table.columns
    ]


def _faults(
    possible: Sequence[tuple[str, ...]], rows: Sequence[Row], states: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], Sequence[Row]]]:
    """Each combination with no row or several, and those rows."""
    column = len(states)
    if not rows:
        yield (*states, *(rest[0] for rest in possible[column:])), rows
    elif column == len(possible):
        if len(rows) > 1:
            yield states, rows
    else:
        # States that leave the same rows standing need only be followed once.
        branches: dict[tuple[Row, ...], str] = {}
        for state in possible[column]:
            branches.setdefault(tuple(row for row in rows if state in row.cells[column]), state)
        for fitting, state in branches.items():
            yield from _faults(possible, fitting, (*states, state))
