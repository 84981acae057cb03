"""Turns one clause, such as "MWA is at most target plus tolerance", into a typed condition."""

import re

from railcst.common.words import nearest, quoted, suggest
from railcst.logic.conditions import TRUTH, AreKnown, Clause, Comparison, IsAmong, IsSame, Relation
from railcst.logic.formulas import LONGEST, SIGNS, number_literal, read_formula
from railcst.logic.graph import Expression, Literal
from railcst.logic.names import Names
from railcst.logic.operators.other_subjects import axis_of
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import (
    NO,
    UNKNOWN,
    YES,
    Kind,
    Term,
    Value,
    are_alike,
    looks_like_a_number,
    read_state,
)

_IS, _IS_NOT, _KNOWN, _ONE_OF = "is", "is not", "known", "one of "
_RELATIONS = {relation.value: relation for relation in Relation} | {
    "is less than": Relation.BELOW,
    "is more than": Relation.EXCEEDS,
    "is above": Relation.EXCEEDS,
    _IS_NOT: Relation.EQUALS,
}
_RELATION = re.compile(f" ({'|'.join(sorted(_RELATIONS, key=len, reverse=True))}) ")
_ALL_KNOWN = re.compile("(.+ and .+) are known")
_ALTERNATIVES = re.compile(r", or |, ?| or ")
_SIGNS = {
    **dict.fromkeys(("<=", "=<", "≤"), "is at most"),
    **dict.fromkeys((">=", "=>", "≥"), "is at least"),
    **dict.fromkeys(("!=", "<>", "≠"), _IS_NOT),
    **{"==": _IS, "=": _IS, "<": "is below", ">": "exceeds"},
    **SIGNS,
}
_SIGN = re.compile("|".join(map(re.escape, _SIGNS)))
_RELATION_ADVICE = f"Compare with: {', '.join(relation.value for relation in Relation)}, is not."
_EXAMPLE = 'A clause reads like "a is at most b", "a exceeds b plus 5%" or "a is x or y".'


def parse_clause(text: Text, names: Names) -> Clause:
    text = text.renamed(" ".join(text.split()))
    if not text:
        raise BadRule(text, "This condition is empty.", _EXAMPLE)
    if len(text) > LONGEST:
        message = f"This clause is longer than {LONGEST} characters."
        raise BadRule(text, message, 'Split it into a list under "when all" or "when any".')
    if text in names or text.removeprefix("not ") in names:
        return _yes_or_no(text, names)
    if sign := _SIGN.search(text):
        message = f"Conditions are written in words, not with {quoted(sign[0])}."
        raise BadRule(text.part(sign[0].strip()), message, f'Write "{_SIGNS[sign[0]]}".')
    if several := _ALL_KNOWN.fullmatch(text):
        parts = (read_formula(text.part(each), names) for each in re.split(", | and ", several[1]))
        return _truth(AreKnown(text, TRUTH, tuple(parts)), True, text)
    if not (found := _relation_in(text, names)):
        return _yes_or_no(text, names)
    left = _side(text.part(text[: found.start()]), names)
    rest = text.part(text[found.start() :])
    return _related(left, rest.part(found[1]), rest.part(text[found.end() :]), text, names)


def read_states(text: Text, term: Term) -> frozenset[str]:
    """One value of the term, or several: "a, b or c"."""
    if text in term.states:
        return frozenset({str(text)})
    return frozenset(read_state(word, term, term.states) for word in _alternatives(text))


def clause_on(test: Expression, holds: set[str], unknown_in: set[str], text: str) -> Clause:
    """It holds in some states of the test, is unknown in others, and fails in the rest."""
    states = {
        YES: frozenset(holds - unknown_in),
        NO: frozenset(test.term.states) - holds - unknown_in,
        UNKNOWN: frozenset(unknown_in),
    }
    return Clause(str(test.text), test, states, str(text))


def _alternatives(text: Text) -> list[Text]:
    return [text.part(word) for word in _ALTERNATIVES.split(text)]


def _relation_in(text: str, names: Names) -> re.Match[str] | None:
    """A name may itself hold "is", so a relation that follows a known name comes first."""
    found = list(_RELATION.finditer(text))
    after_a_name = [match for match in found if text[: match.start()] in names]
    return after_a_name[-1] if after_a_name else next(iter(found), None)


def _related(left: Expression, words: Text, right: Text, text: Text, names: Names) -> Clause:
    term, is_affirmed = left.term, words != _IS_NOT
    if term.kind is Kind.BROKEN:
        return _truth(Expression(text, TRUTH, (left,)), True, text)
    if term.kind in (Kind.YES_NO, Kind.CHOICE):
        return _choice(left, words, right, text)
    # "is" and "is not" look at the same thing, and so share one test.
    key = text.renamed(f"{left.text} {_RELATIONS[words].value} {right}")
    if words in (_IS, _IS_NOT):
        if right in (_KNOWN, UNKNOWN):
            known = AreKnown(text.renamed(f"{left.text} is known"), TRUTH, (left,))
            return _truth(known, (right == _KNOWN) == is_affirmed, text)
        if test := _membership(left, right, key, names):
            return _truth(test, is_affirmed, text)
        if re.match("(at|not|no|less|more|greater|equal) ", right) and right not in names:
            raise BadRule(right, f"{quoted(right)} is not a comparison.", _RELATION_ADVICE)
    if not term.is_number:
        message = f"{quoted(left.text)} is not a number: it is {term.described}."
        raise BadRule(words, message, 'Ask whether it "is known", "is one of" a set or "is empty".')
    other = _side(right, names)
    _check_alike(left, other, names)
    comparison = Comparison(key, TRUTH, (left, other), relation=_RELATIONS[words])
    return _truth(comparison, is_affirmed, text)


def _membership(left: Expression, right: Text, key: Text, names: Names) -> Expression | None:
    """ "is one of window", "is empty", "is 2020 or 2021" and "is BG or RO"; otherwise None."""
    term, axis = left.term, axis_of(left.term, names.calendar)
    if term.kind is Kind.SET:
        other = Literal(right, term, constant=()) if right == "empty" else _side(right, names)
        _check_alike(left, other, names)
        return IsSame(key, TRUTH, (left, other))
    if right.startswith(_ONE_OF):
        items = _side(right.part(right.removeprefix(_ONE_OF)), names)
        if not are_alike(items.term, Term("", Kind.SET, axis=axis)):
            message = f"{quoted(left.text)} is {term.described}, but {quoted(items.text)} is "
            raise BadRule(
                items.text, f"{message}{items.term.described}.", "Name a set of the like."
            )
        return IsAmong(key, TRUTH, (left, items))
    words = _alternatives(right)
    if term.kind is Kind.ITEM:
        constant = tuple(_item(word, term, names) for word in words)
    elif " or " in right and all(map(looks_like_a_number, words)):
        # A comma with no space after it is a decimal comma, which must be refused, not split.
        numbers = [number_literal(right.part(word)) for word in re.split(",? or |, ", right)]
        for number in numbers:
            _check_alike(left, number, names)
        constant = tuple(number.constant for number in numbers)
    else:
        return None
    return IsAmong(key, TRUTH, (left, Literal(right, term, constant=constant)))


def _item(text: Text, term: Term, names: Names) -> Value:
    found = names.item_named(text)
    if not found or found[0] is not term.axis:
        fix = 'Name it outright, such as "BG or RO", or write "is one of" and a set.'
        raise BadRule(text, f"{quoted(text)} is not {term.described}.", fix)
    return found[1]


def _truth(test: Expression, holds: bool, text: str) -> Clause:
    return clause_on(test, {YES if holds else NO}, {UNKNOWN}, text)


def _yes_or_no(text: Text, names: Names) -> Clause:
    negated = text not in names and text.startswith("not ")
    words = text.part(text.removeprefix("not ")) if negated else text
    try:
        test = read_formula(words, names)
    except BadRule:
        _refuse_unknown_words(words, names)
        raise
    term = test.term
    if term.kind is Kind.BROKEN:
        return _truth(Expression(words, TRUTH, (test,)), True, text)
    if term.kind is not Kind.YES_NO:
        example = "is at most ..." if term.is_number else f"is {(*term.choices, _KNOWN)[0]}"
        message = f"{quoted(words)} is {term.described}, not a yes or no."
        raise BadRule(words, message, f'Compare it with something: "{words} {example}".')
    return _truth(test, not negated, text)


def _refuse_unknown_words(text: Text, names: Names) -> None:
    """A known name followed by a misspelt relation, or by a second clause."""
    name = max((name for name in names if text.startswith(f"{name} ")), key=len, default="")
    if name and text not in names and nearest(text, names, 0.85) in (None, name):
        rest = text.part(text[len(name) + 1 :])
        _refuse_joined_clauses(text)
        raise BadRule(rest, f"{quoted(rest)} is not a comparison.", _RELATION_ADVICE, absence=True)


def _refuse_joined_clauses(text: Text) -> None:
    if joint := re.search(" (and|or) ", text):
        key = "when all" if joint[1] == "and" else "when any"
        message = f'Two clauses cannot be joined with "{joint[1]}" on one line.'
        raise BadRule(
            text.part(joint[0]), message, f'List them under "{key}", one to a line.', absence=True
        )


def _side(text: Text, names: Names) -> Expression:
    try:
        return read_formula(text, names)
    except BadRule:
        if _RELATION.search(text) or any(text.startswith(f"{name} and ") for name in names):
            _refuse_joined_clauses(text)
        raise


def _choice(test: Expression, words: Text, right: Text, text: Text) -> Clause:
    term = test.term
    if words not in (_IS, _IS_NOT):
        message = f"{quoted(test.text)} is not a number, so nothing can be more or less than it."
        raise BadRule(words, message, f'Write "{test.text} is {term.known_states[0]}".')
    if words == _IS_NOT and f"not {right}" in term.states:
        words, right = words.renamed(_IS), right.renamed(f"not {right}")
    if _RELATION.search(right) and right not in term.states:
        _refuse_joined_clauses(right)
    named = set(term.known_states if right == _KNOWN else read_states(right, term))
    holds = named if words == _IS else set(term.states) - named
    # Where a clause speaks of "unknown", that is a state like any other.
    is_plain = right == _KNOWN or UNKNOWN in named
    return clause_on(test, holds, set() if is_plain else {UNKNOWN}, text)


def _check_alike(left: Expression, right: Expression, names: Names) -> None:
    if are_alike(left.term, right.term):
        return
    if left.term.is_number and not right.term.is_number:
        message = f"{quoted(right.text)} is not a number: it is {right.term.type_in_words}."
        numbers = (name for name, each in names.quantities.items() if each.term.is_number)
        raise BadRule(
            right.text, message, suggest(right.text, numbers, "Compare it with a number.")
        )
    first, second = left.term.described, right.term.described
    message = f"{quoted(left.text)} is {first}, but {quoted(right.text)} is {second}."
    raise BadRule(right.text, message, f"Compare it with another {left.term.type_in_words}.")
