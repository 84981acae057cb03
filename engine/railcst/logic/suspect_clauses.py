"""Clauses that can be run, but that their author can hardly have meant."""

from collections.abc import Iterable, Iterator

from railcst.common.numbers import show
from railcst.common.problems import Problem
from railcst.common.words import quoted
from railcst.logic.conditions import Comparison, IsAmong, Relation
from railcst.logic.graph import Expression, Name, Quantity
from railcst.logic.names import Calendar
from railcst.logic.operators.arithmetic import MINUS, PLUS, TIMES, Arithmetic, Power
from railcst.logic.rules import Conditional
from railcst.logic.source import Text
from railcst.logic.vocabulary import YES, Kind

_Oddity = tuple[Text, str, str]


def suspect_clauses(rule: Conditional, entry: str, calendar: Calendar) -> Iterator[Problem]:
    if YES not in rule.productions.outcomes:
        message = f"{entry} can never hold: its clauses contradict each other."
        yield Problem(rule.text.span, message, 'Did you mean "any", not "all"?')
    for test in rule.tests:
        for at, message, fix in _oddities(test, calendar):
            yield Problem(at.span, message, fix, entry)


def wrong_years(tests: Iterable[Expression], entry: str, calendar: Calendar) -> Iterator[Problem]:
    """Among clauses that pick years, "year is 2020" is most likely meant of each of those."""
    for test in tests:
        picks = isinstance(test, IsAmong) or (
            isinstance(test, Comparison) and test.relation is Relation.EQUALS
        )
        sides = [each.quantity for each in test.parts if picks and isinstance(each, Name)]
        if calendar.year in sides and calendar.observed_year not in sides:
            message = f"{quoted(calendar.year.name)} is that of the assessment, and picks no year."
            fix = f'Did you mean "{calendar.observed_year.name}"?'
            yield Problem(test.parts[0].text.span, message, fix, entry)


def _oddities(test: Expression, calendar: Calendar) -> Iterator[_Oddity]:
    if isinstance(test, Comparison):
        left, right = test.parts
        if left.text == right.text:
            message = f"{quoted(left.text)} is compared with itself, so the answer never changes."
            yield left.text, message, "Correct one of the two sides."
        for side, other in ((left, right), (right, left)):
            for value, at in other.constants() if not side.constants() else ():
                yield from _odd_number(side, value, at, test.relation, calendar)
    elif isinstance(test, IsAmong) and test.parts[0].term.is_number:
        for values, at in test.parts[1].constants():
            for value in values:
                yield from _odd_number(test.parts[0], value, at, Relation.EQUALS, calendar)


def _odd_number(
    side: Expression, value: int, at: Text, relation: Relation, calendar: Calendar
) -> Iterator[_Oddity]:
    kind, name = side.term.kind, quoted(side.text)
    if kind is Kind.YEAR and value not in calendar.span:
        yield at, f"{name} is a year, and {show(value)} is not.", "Write the year with four digits."
    elif value < 0 and not isinstance(side, Arithmetic):
        yield at, f"{name} is compared with a negative number.", "Remove the minus sign."
    elif kind is Kind.COUNT and relation is Relation.EQUALS and value.denominator > 1:
        yield at, f"{name} is a count, so it is never {show(value)}.", "Write a whole number."


def odd_calculations(quantities: Iterable[Quantity]) -> Iterator[Problem]:
    """In each side of a comparison, and in the definitions that give that side its value."""
    waiting = [
        (side, quantity)
        for quantity in quantities
        for part in quantity.formula.walk()
        if isinstance(part, Comparison)
        for side in part.parts
    ]
    seen = set()
    while waiting:
        part, entry = waiting.pop()
        if part in seen or not part.term.is_number:
            continue
        seen.add(part)
        if isinstance(part, Name):
            waiting.append((part.quantity.formula, part.quantity))
        elif isinstance(part, Arithmetic):
            yield from (Problem(part.text.span, *each, entry.cited) for each in _odd_shares(part))
            # A share that is added to something, or taken from it, is meant as a share.
            if part.by_share or part.word not in (PLUS, MINUS):
                waiting += [(each, entry) for each in part.parts]
        else:
            waiting += [(each, entry) for each in part.parts]


def _odd_shares(part: Arithmetic) -> Iterator[tuple[str, str]]:
    for share, whole in (part.parts, part.parts[::-1]):
        is_a_share = share.term.kind is Kind.PERCENTAGE and not isinstance(share, Power)
        if not is_a_share or whole.term.kind is Kind.NUMBER:
            continue
        values = [value for value, _ in share.constants()]
        if part.word == TIMES and any(value < 1 for value in values or [0]):
            yield (
                f"{quoted(part.text)} is only that share of {quoted(whole.text)}.",
                f'To raise it by that share, write "{whole.text} plus {share.text}". '
                "If the share is meant, write it without the % sign, as 0.2 or 1/5.",
            )
        elif part.by_share and any(value >= 1 for value in values) and part.word == MINUS:
            message = f"{quoted(part.text)} leaves nothing, or less."
            yield message, f'For a share of it, write "{TIMES}".'
