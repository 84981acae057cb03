"""Reads a formula on one line, such as "FWSI per billion scaling base".

"in" and "of" bind most tightly, then a power, then "times", "divided by" and "per", then "plus",
"minus" and "without". Brackets change that. A name may hold these words: the longest name wins.
"""

import re
from collections.abc import Callable, Iterable

from railcst.common.unknown import Unknown
from railcst.common.words import quoted
from railcst.logic.graph import BROKEN, Expression, Literal, Name
from railcst.logic.names import Names
from railcst.logic.operators.arithmetic import (
    DIVIDED_BY,
    MINUS,
    PER,
    PLUS,
    POWER,
    TIMES,
    arithmetic,
)
from railcst.logic.operators.other_subjects import axis_of, check_year, for_another, without
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import UNKNOWN, Kind, Term, looks_like_a_number, read_number

LONGEST = 500
_MOST_OPERATIONS = 12

_WITHOUT, _IN_ASSESSMENT = "without", "in the assessment of"
_SUMS, _PRODUCTS = (PLUS, MINUS, _WITHOUT), (TIMES, DIVIDED_BY, *PER)
_PLACES = (_IN_ASSESSMENT, "in", "of")
_YEARS_EARLIER = re.compile(r"(?:a year|(\d{1,2}) years) earlier(?![^ )])")
_OPERATOR = re.compile(rf" ({'|'.join((*_SUMS, *_PRODUCTS, POWER))}) |\)|$")
SIGNS = {
    " + ": PLUS,
    " - ": MINUS,
    "*": TIMES,
    "×": TIMES,
    " x ": TIMES,
    " / ": DIVIDED_BY,
    "^": POWER,
}
_SIGN = re.compile("|".join(map(re.escape, SIGNS)))
_ADVICE = f"Join names with: {', '.join((*_SUMS, TIMES, DIVIDED_BY, POWER))}, per billion, in, of."


def read_formula(text: Text, names: Names) -> Expression:
    if text in names:
        return names.look_up(text)
    text = text.renamed(" ".join(text.split()))
    if len(text) > LONGEST:
        message = f"This formula is longer than {LONGEST} characters."
        raise BadRule(text, message, "Give a part of it a definition of its own.")
    reader = _Reader(text, names)
    formula = reader.sum()
    if reader.rest:
        rest = text.part(reader.rest)
        _refuse_signs(text.part(f" {rest} ".rstrip()), f" {rest} ")
        raise BadRule(rest, f"{quoted(rest)} cannot follow here.", _ADVICE, absence=True)
    return formula


def number_literal(text: Text) -> Literal:
    number, kind = read_number(text)
    return Literal(text, Term("", kind, typed_by=text), constant=number)


def _could_be_years(number: Expression) -> bool:
    values = [value for value, _ in number.constants() if number.term.is_number]
    return (
        bool(values)
        and number.term.kind in (Kind.NUMBER, Kind.COUNT)
        and all(value.denominator == 1 for value in values)
    )


def _refuse_signs(at: Text, text: str) -> None:
    if sign := _SIGN.search(text):
        message = f"Formulas are written in words, not with {quoted(sign[0])}."
        raise BadRule(at.part(sign[0].strip()), message, f'Write "{SIGNS[sign[0]]}".')


class _Reader:
    def __init__(self, text: Text, names: Names) -> None:
        self.text, self.names, self.at, self.operations = text, names, 0, 0
        #: Where the last "in" and its year ended.
        self._after_a_year = -1

    @property
    def rest(self) -> str:
        return self.text[self.at :].lstrip()

    def sum(self) -> Expression:
        return self._chain(_SUMS, self._product)

    def _product(self) -> Expression:
        return self._chain(_PRODUCTS, self._power)

    def _power(self) -> Expression:
        return self._chain((POWER,), self._placed)

    def _chain(self, words: Iterable[str], operand: Callable[[], Expression]) -> Expression:
        start, left = self.at, operand()
        while True:
            follows_a_year = self.at == self._after_a_year
            if not (word := self._word(words)):
                return left
            right, text = operand(), self._since(start)
            if follows_a_year and word in (PLUS, MINUS) and _could_be_years(right):
                message = f"{quoted(right.text)} could count years here, or belong to the figure."
                fix = f'Add brackets: "x in (year {word} 1)" or "(x in year) {word} 1".'
                raise BadRule(right.text, message, fix)
            if word == _WITHOUT:
                left = without(text, left, right, self.names.calendar)
            else:
                left = arithmetic(text, left, word, right)

    def _placed(self) -> Expression:
        start, value, calendar = self.at, self._operand(), self.names.calendar
        while True:
            if earlier := _YEARS_EARLIER.match(self.rest):
                count = number_literal(self._take(earlier[0]).renamed(earlier[1] or "1"))
                item = arithmetic(count.text, Name.of(calendar.observed_year), MINUS, count)
                value = for_another(self._since(start), value, item, calendar.years)
            elif word := self._word(_PLACES):
                item = self._item() or self._operand()
                axis = axis_of(item.term, calendar)
                if axis is calendar.years:
                    check_year(item, calendar)
                    self._after_a_year = self.at
                if word == _IN_ASSESSMENT and axis is calendar.years:
                    axis = calendar.assessments
                value = for_another(self._since(start), value, item, axis)
            else:
                return value

    def _item(self) -> Expression | None:
        """An item that is named outright, unless a longer name starts with its words."""
        words = self._longest(self.names.item_named)
        if len(words) < len(self._longest(self.names.__contains__)):
            return None
        if not (found := self.names.item_named(words)):
            return None
        return Literal(self._take(words), Term("", Kind.ITEM, axis=found[0]), constant=found[1])

    def _operand(self) -> Expression:
        name = self._longest(self.names.__contains__)
        number = self._longest(looks_like_a_number)
        if len(number) > len(name):
            return number_literal(self._take(number))
        if name and self._can_follow(self.rest[len(name) :]):
            return self.names.look_up(self._take(name))
        if self.rest.startswith("("):
            return self._bracketed()
        end = _OPERATOR.search(self.rest)
        words = self._take(self.rest[: end.start()] if end else self.rest)
        if words == UNKNOWN:
            return Literal(words, BROKEN, constant=Unknown())
        if not words:
            raise BadRule(self.text, "A name or number is missing in this formula.", _ADVICE)
        _refuse_signs(words, words)
        return self.names.look_up(words)

    def _bracketed(self) -> Expression:
        opening = self._take("(")
        self._count()
        inner = self.sum()
        if not self.rest.startswith(")"):
            raise BadRule(opening, "This bracket is not closed.", 'Add ")".')
        self._take(")")
        return inner

    def _can_follow(self, rest: str) -> bool:
        """Otherwise the name is only the start of a longer, misspelt one."""
        rest = rest.lstrip()
        words = (f"{word} " for word in (*_SUMS, *_PRODUCTS, POWER, *_PLACES))
        return not rest or rest.startswith((")", *words)) or bool(_YEARS_EARLIER.match(rest))

    def _longest(self, is_known: Callable[[str], object]) -> str:
        rest = self.rest
        ends = [found.start() for found in re.finditer(r"[ )]|$", rest)]
        candidates = (rest[:end] for end in reversed(ends[: 2 * self.names.most_words]) if end)
        return next((each for each in candidates if is_known(each)), "")

    def _word(self, words: Iterable[str]) -> str:
        rest = f"{self.rest} "
        word = next((word for word in words if rest.startswith(f"{word} ")), "")
        if word:
            self._take(word)
            self._count()
        return word

    def _count(self) -> None:
        self.operations += 1
        if self.operations > _MOST_OPERATIONS:
            message = f"This formula has more than {_MOST_OPERATIONS} operations."
            raise BadRule(self.text, message, "Give a part of it a definition of its own.")

    def _take(self, words: str) -> Text:
        self.at = len(self.text) - len(self.rest)
        taken = self.text.part(self.text[self.at :]).part(words)
        self.at += len(words)
        return taken

    def _since(self, start: int) -> Text:
        return self.text.part(self.text[start : self.at].strip())
