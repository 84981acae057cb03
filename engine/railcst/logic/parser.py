"""Turns one clause, such as "MWA is at most target plus tolerance", into a typed condition."""

import re

from railcst.common.words import quoted, suggest
from railcst.logic.conditions import (
    Arithmetic,
    Clause,
    Comparison,
    IsKnown,
    Literal,
    Name,
    Quantity,
    Relation,
    Subject,
)
from railcst.logic.source import Mistake, Text
from railcst.logic.vocabulary import (
    NO,
    TRUTHS,
    UNKNOWN,
    YES,
    Kind,
    Term,
    Vocabulary,
    look_up,
    looks_like_a_number,
    read_number,
    read_state,
)

LONGEST_CLAUSE = 500

_RELATIONS = {relation.value: relation for relation in Relation} | {
    "is less than": Relation.BELOW,
    "is more than": Relation.EXCEEDS,
    "is above": Relation.EXCEEDS,
    "is not": Relation.EQUALS,
}
_RELATION = re.compile(f" ({'|'.join(sorted(_RELATIONS, key=len, reverse=True))}) ")
_OPERATION = re.compile(" (plus|minus|times) ")
_SIGNS = {
    **dict.fromkeys(("<=", "=<", "≤"), "is at most"),
    **dict.fromkeys((">=", "=>", "≥"), "is at least"),
    **dict.fromkeys(("!=", "<>", "≠"), "is not"),
    **{"==": "is", "=": "is", "<": "is below", ">": "exceeds"},
    **{" + ": "plus", " - ": "minus", "*": "times", "×": "times"},
}
_SIGN = re.compile("|".join(map(re.escape, _SIGNS)))
_RELATION_ADVICE = f"Compare with: {', '.join(relation.value for relation in Relation)}, is not."
_EXAMPLE = 'A clause reads like "a is at most b", "a exceeds b plus 5%" or "a is x or y".'


def parse_clause(text: Text, vocabulary: Vocabulary) -> Clause:
    text = text.renamed(" ".join(text.split()))
    if not text:
        raise Mistake(text, "This condition is empty.", _EXAMPLE)
    if len(text) > LONGEST_CLAUSE:
        message = f"This clause is longer than {LONGEST_CLAUSE} characters."
        raise Mistake(text, message, 'Split it into a list under "when all" or "when any".')
    if text in vocabulary or text.removeprefix("not ") in vocabulary:
        return _yes_or_no(text, vocabulary)
    if sign := _SIGN.search(text):
        message = f"Conditions are written in words, not with {quoted(sign[0])}."
        raise Mistake(text.part(sign[0].strip()), message, f'Write "{_SIGNS[sign[0]]}".')
    if not (found := _relation_in(text, vocabulary)):
        return _yes_or_no(text, vocabulary)

    left, words = text.part(text[: found.start()]), found[1]
    right = text.part(text[found.start() :]).part(text[found.end() :])
    term = vocabulary.get(left)
    if term and term.kind is Kind.BROKEN:
        return _clause(term.name, TRUTHS, {YES}, text)
    if term and not term.is_number:
        return _choice(term, text.part(words), right, text)
    if term and words in ("is", "is not") and right in ("known", UNKNOWN):
        holds = YES if (right == "known") == (words == "is") else NO
        return _clause(IsKnown(Name(term.name)), TRUTHS, {holds}, text)
    comparison = _comparison(left, words, right, vocabulary)
    return _clause(comparison, TRUTHS, {NO if words == "is not" else YES}, text)


def read_states(text: Text, term: Term) -> frozenset[str]:
    """One value of the term, or several: "a, b or c"."""
    if text in term.states:
        return frozenset({str(text)})
    words = re.split(r", or |, ?| or ", text)
    return frozenset(read_state(text.part(word), term, term.states) for word in words)


def _relation_in(text: str, vocabulary: Vocabulary) -> re.Match[str] | None:
    """A name may itself hold "is", so a relation that follows a known name comes first."""
    found = list(_RELATION.finditer(text))
    after_a_name = [match for match in found if text[: match.start()] in vocabulary]
    return after_a_name[-1] if after_a_name else next(iter(found), None)


def _clause(
    subject: Subject, states: tuple[str, ...], holds: set[str], text: str, *, plain: bool = False
) -> Clause:
    """With `plain`, unknown is a state like any other, and not a doubt about the answer."""
    doubtful = frozenset() if plain else frozenset({UNKNOWN})
    sorting = {
        YES: frozenset(holds) - doubtful,
        NO: frozenset(states) - holds - doubtful,
        UNKNOWN: doubtful,
    }
    return Clause(subject, sorting, str(text))


def _yes_or_no(text: Text, vocabulary: Vocabulary) -> Clause:
    negated = text not in vocabulary and text.startswith("not ")
    name = text.part(text.removeprefix("not ")) if negated else text
    if name not in vocabulary:
        _refuse_unknown_words(name, vocabulary)
    term = look_up(name, vocabulary)
    if term.kind not in (Kind.YES_NO, Kind.BROKEN):
        example = "is at most ..." if term.is_number else f"is {term.choices[0]}"
        message = f"{quoted(name)} is a {term.kind}, not a yes or no."
        raise Mistake(name, message, f'Compare it with something: "{name} {example}".')
    return _clause(term.name, TRUTHS, {NO if negated else YES}, text)


def _refuse_unknown_words(text: Text, vocabulary: Vocabulary) -> None:
    """A known name followed by a misspelt relation, or by a second clause."""
    name = max((name for name in vocabulary if text.startswith(f"{name} ")), key=len, default="")
    if name:
        rest = text.part(text[len(name) + 1 :])
        _refuse_joined_clauses(text)
        raise Mistake(rest, f"{quoted(rest)} is not a comparison.", _RELATION_ADVICE, absence=True)


def _refuse_joined_clauses(text: Text) -> None:
    if joint := re.search(" (and|or) ", text):
        key = "when all" if joint[1] == "and" else "when any"
        message = f'Two clauses cannot be joined with "{joint[1]}" on one line.'
        raise Mistake(
            text.part(joint[0]), message, f'List them under "{key}", one to a line.', absence=True
        )


def _choice(term: Term, words: Text, right: Text, text: Text) -> Clause:
    if words not in ("is", "is not"):
        message = f"{quoted(term.name)} is not a number, so nothing can be more or less than it."
        raise Mistake(words, message, f'Write "{term.name} is {term.known_states[0]}".')
    if words == "is not" and f"not {right}" in term.states:
        words, right = words.renamed("is"), right.renamed(f"not {right}")
    if _RELATION.search(right) and right not in term.states:
        _refuse_joined_clauses(right)
    named = set(term.known_states if right == "known" else read_states(right, term))
    holds = named if words == "is" else set(term.states) - named
    return _clause(term.name, term.states, holds, text, plain=right == "known" or UNKNOWN in named)


def _comparison(left: Text, words: str, right: Text, vocabulary: Vocabulary) -> Comparison:
    first, first_kind = _quantity(left, vocabulary)
    if words in ("is", "is not") and re.match("(at|not|no|less|more|greater|equal) ", right):
        raise Mistake(right, f"{quoted(right)} is not a comparison.", _RELATION_ADVICE)
    second, second_kind = _quantity(right, vocabulary)
    if not _alike(first_kind, second_kind):
        message = f"{quoted(left)} is a {first_kind}, but {quoted(right)} is a {second_kind}."
        raise Mistake(right, message, f"Compare it with another {first_kind}.")
    return Comparison(first, _RELATIONS[words], second)


def _alike(first: Kind, second: Kind) -> bool:
    kinds = {first, second}
    bare_number = Kind.NUMBER in kinds and Kind.PERCENTAGE not in kinds
    return len(kinds) == 1 or Kind.BROKEN in kinds or bare_number


def _quantity(text: Text, vocabulary: Vocabulary) -> tuple[Quantity, Kind]:
    if text in vocabulary or not (found := _OPERATION.search(text)):
        return _operand(text, vocabulary)
    word, rest = found[1], text.part(text[found.end() :])
    if rest not in vocabulary and (again := _OPERATION.search(rest)):
        message = "Each side of a comparison takes one calculation at most."
        raise Mistake(rest.part(again[1]), message, "Give the combined number a parameter.")
    left, left_kind = _operand(text.part(text[: found.start()]), vocabulary)
    right, right_kind = _operand(rest, vocabulary)
    by_percentage = right_kind is Kind.PERCENTAGE and left_kind is not Kind.PERCENTAGE
    typed_by = vocabulary[rest].typed_by if rest in vocabulary else None
    kind = _kind_of_result(left_kind, word, right_kind, rest, typed_by)
    return Arithmetic(left, word, right, by_percentage), kind


def _kind_of_result(left: Kind, word: str, right: Kind, at: Text, value: Text | None) -> Kind:
    factors = (Kind.NUMBER, Kind.PERCENTAGE)
    if Kind.BROKEN in (left, right):
        return Kind.BROKEN
    if word == "times":
        if left in factors or right in factors:
            return left if right in factors else right
    elif (
        left == right
        or right is Kind.PERCENTAGE
        or (left in (Kind.COUNT, Kind.YEAR) and right in (Kind.NUMBER, Kind.COUNT))
    ):
        return left
    # "target plus 0.2" is refused: its author almost surely means 20%.
    fix = f"Write {quoted(at)} as a percentage, with the % sign."
    if word == "times":
        fix = "Multiply by a plain number."
    elif value:
        fix += f" It is set to {value} at {value.span}."
    raise Mistake(at, f"A {left} {word} a {right} has no clear meaning.", fix)


def _operand(text: Text, vocabulary: Vocabulary) -> tuple[Name | Literal, Kind]:
    if text not in vocabulary:
        if looks_like_a_number(text):
            number, kind = read_number(text)
            return Literal(number, str(text)), kind
        if _RELATION.search(text) or any(text.startswith(f"{n} and ") for n in vocabulary):
            _refuse_joined_clauses(text)
    term = look_up(text, vocabulary)
    if not term.is_number:
        numbers = (name for name, other in vocabulary.items() if other.is_number)
        message = f"{quoted(text)} is not a number: it is {term.type_in_words}."
        raise Mistake(text, message, suggest(text, numbers, "Compare numbers with numbers."))
    return Name(term.name), term.kind
