"""Checks on the entries taken together, made before any case is run."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import islice
from operator import attrgetter

from railcst.common.words import quoted
from railcst.logic.flow import Flow
from railcst.logic.graph import Expression, Moved, Name, Quantity
from railcst.logic.rules import Row, Table
from railcst.logic.source import Report
from railcst.logic.vocabulary import Kind

_MOST_GAPS_SHOWN = 3


def with_all_read(quantities: Iterable[Quantity], but: Collection[Quantity] = ()) -> list[Quantity]:
    """The quantities, and all that they read or name in a sentence, at any remove."""
    found: dict[Quantity, None] = {}
    waiting = list(quantities)[::-1]
    while waiting:
        if (quantity := waiting.pop()) not in found and quantity not in but:
            found[quantity] = None
            waiting += [*quantity.reads(), *_named_in_sentences(quantity)]
    return list(found)


def in_dependency_order(quantities: Sequence[Quantity], report: Report) -> list[Quantity] | None:
    """None if some depend on each other in a circle. A look back on earlier years is no circle."""
    needs = {quantity: quantity.reads(looking_back=False) for quantity in quantities}
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        named = [each for each in error.args[1][:-1] if each.section] or error.args[1][:-1]
    first = named.index(min(named, key=quantities.index))
    circle = " → ".join(each.name for each in (*named[first:], *named[: first + 1]))
    message = f"These rules depend on each other in a circle: {circle}."
    report.error(
        named[first].name, message, "Take one of them out of the circle.", named[first].cited
    )
    return None


def trace_dependencies(ordered: Sequence[Quantity], always_known: Iterable[Quantity]) -> None:
    """Finds what each value depends on, and so what it is remembered by."""
    certain, has_changed = set(always_known), True
    while has_changed:  # A look back makes a quantity depend on ones that come later in the order.
        has_changed = False
        for each in ordered:
            fields = each.formula.fields().union(*(n.fields for n in _named_in_sentences(each)))
            may_be_unknown = each.formula.may_be_unknown() and each not in certain
            has_changed |= (fields, may_be_unknown) != (each.fields, each.may_be_unknown)
            each.fields, each.may_be_unknown = fields, may_be_unknown
    for each in ordered:
        if each.fields:
            each.key = attrgetter(*each.fields)


def _named_in_sentences(quantity: Quantity) -> Iterator[Quantity]:
    return (each for sentence in quantity.sentences.values() for each in sentence.names.values())


def check_moves(
    quantity: Quantity,
    if_the_same: Mapping[str, str],
    if_outdated: Mapping[str, tuple[str, str]],
    report: Report,
) -> None:
    """It is a slip to go through years with what is the same for all, or to move only half way.

    The advice for the first is by axis. For the second, a message and a fix are by field.
    """
    for part in quantity.formula.walk():
        if not isinstance(part, Moved) or part.term.kind is Kind.BROKEN:
            continue
        axis, fields = part.axis, part.parts[0].fields()
        if fields.isdisjoint(axis.sets.split()):
            message = f"{quoted(part.text)} is the same for every {axis.one}."
            fix = if_the_same.get(axis.one, f"Name something that differs by {axis.one}.")
            report.error(part.text, message, fix, quantity.cited)
        for field in fields.intersection(axis.outdates.split()):
            message, fix = (each.format(name=part.text) for each in if_outdated[field])
            report.error(part.text, message, fix, quantity.cited)


def uses_needing(quantity: Quantity, field: str) -> Iterator[tuple[Expression, Quantity]]:
    """The part of its formula that needs the field, then the part of that one's, and so on."""
    seen = set()
    while quantity not in seen and (part := _needing(quantity.formula, field)):
        seen.add(quantity)
        yield part, quantity
        if isinstance(part, Name):
            quantity = part.quantity


def _needing(formula: Expression, field: str) -> Expression | None:
    if field not in formula.fields():
        return None
    inner = (_needing(part, field) for part in formula.parts)
    return next(filter(None, inner), formula)


def check_table(rule: Quantity, flow: Flow, report: Report) -> None:
    """Exactly one row must fit each combination that can arise."""
    table = rule.formula
    if not isinstance(table, Table) or not table.rows:
        return
    columns = [str(test.text) for test in table.tests]
    faults = (
        fault
        for outcomes in {tuple(e.values()): e for e in flow.outcomes_on_arrival(rule)}.values()
        for fault in _faults(_possible(table, outcomes), table.rows, ())
    )
    for states, rows in islice(faults, _MOST_GAPS_SHOWN):
        case = ", ".join(f"{c} is {s}" for c, s in zip(columns, states, strict=True))
        if rows:
            message = f"Rows {rows[0].number} and {rows[1].number} both fit when {case}."
            fix = "Narrow one of them. The order of the rows decides nothing."
            report.error(rows[1].text, message, fix, rule.cited)
        else:
            fix = f"Add a row: {' | '.join(states)} | ..."
            report.error(rule.name, f"No row fits when {case}.", fix, rule.cited)


_Possible = Sequence[tuple[str, tuple[str, ...]]]


def _possible(table: Table, outcomes: Mapping[str, str]) -> _Possible:
    return [
        (
            str(test.text),
            (outcomes[test.text],)
            if test.text in outcomes
            else test.term.possible_states(test.may_be_unknown()) or test.term.states,
        )
        for test in table.tests
    ]


def _faults(
    possible: _Possible, rows: Sequence[Row], states: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], Sequence[Row]]]:
    """Each combination with no row or several, and those rows."""
    at = len(states)
    if not rows:
        yield (*states, *(rest[0] for _, rest in possible[at:])), rows
    elif at == len(possible):
        if len(rows) > 1:
            yield states, rows
    else:
        # States that leave the same rows standing need only be followed once.
        branches: dict[tuple[Row, ...], str] = {}
        column, column_states = possible[at]
        for state in column_states:
            fitting = tuple(row for row in rows if state in row.cells.get(column, (state,)))
            branches.setdefault(fitting, state)
        for fitting, state in branches.items():
            yield from _faults(possible, fitting, (*states, state))
