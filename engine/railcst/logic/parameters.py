"""Parameters: the law's numbers and choices, each with the years in which it holds."""

import re
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Protocol, TypeAlias

from railcst.common.problems import RulebookError
from railcst.common.unknown import Number
from railcst.common.words import cited, quoted
from railcst.logic.entries import Entry, describe_entry, read_entry
from railcst.logic.source import Mistake, Node, Report, Text, first_text
from railcst.logic.vocabulary import (
    NO,
    YES,
    Kind,
    Term,
    looks_like_a_number,
    read_value,
)

Setting: TypeAlias = Number | bool | str | tuple[str, ...]

_VALUE = "value"
_SINCE = re.compile(r"from (\d{4})", re.ASCII)
_PERIOD_ADVICE = 'Write "value: ..." for all years, and "from 2027: ..." for a year and all after.'


class Period(NamedTuple):
    #: Zero for a value that holds from the start.
    since: int
    value: Setting
    text: str


@dataclass(frozen=True)
class Parameter:
    name: Text
    source: str
    reading: Text | None
    term: Term
    periods: tuple[Period, ...]

    @property
    def cited(self) -> str:
        return cited(self.name, self.source)

    def in_year(self, year: int) -> Period:
        for period in reversed(self.periods):
            if period.since <= year:
                return period
        message = f"{quoted(self.name)} has no value for {year}."
        raise RulebookError.of(self.name.span, message, _PERIOD_ADVICE)


class Declaration(Protocol):
    """What the caller expects of a parameter that it reads itself."""

    @property
    def term(self) -> Term: ...

    def read(self, node: Node, at: Text) -> Setting: ...


def read_parameter(
    name: Text, node: Node, declared: Declaration | None, report: Report
) -> Parameter:
    """A parameter that is not declared takes its type from its values."""
    where, errors_before = describe_entry(name, node), len(report.errors)
    keys = node if isinstance(node, dict) else {}
    dated = {key: value for key, value in keys.items() if _is_period(key)}
    others = {key: value for key, value in keys.items() if key not in dated}
    entry = read_entry(name, others if keys else node, [ParameterEntry], report)
    term = declared.term if declared else _inferred(name, list(dated.values()), entry)
    read = declared.read if declared else partial(read_setting, term)

    periods = []
    for key, value in dated.items():
        try:
            periods.append(Period(_since(key), read(_given(key, value), key), _as_text(value)))
        except Mistake as mistake:
            report.add(mistake, where)
    if not dated and len(report.errors) == errors_before:
        report.error(name, f"{quoted(name)} has no value.", _PERIOD_ADVICE, where)
    if len(periods) < len(dated) or not periods:
        term, periods = declared.term if declared else Term(str(name), Kind.BROKEN), []
    periods.sort(key=lambda period: period.since)
    source, reading = (str(entry.source), entry.reading) if entry else ("", None)
    return Parameter(name, source, reading, term, tuple(periods))


def read_setting(term: Term, node: Node, at: Text) -> Setting:
    if not isinstance(node, Text):
        raise Mistake(first_text(node, at), f"{quoted(term.name)} takes one value.", _PERIOD_ADVICE)
    return read_value(node, term)


class ParameterEntry(Entry):
    """The values are read apart. This key is here so that a misspelling of it gets advice."""

    value: Text | None = None


def _is_period(key: str) -> bool:
    return key == _VALUE or bool(re.search(r"\d{2}|^from\b", key))


def _since(key: Text) -> int:
    if key == _VALUE:
        return 0
    if not (found := _SINCE.fullmatch(key)):
        raise Mistake(key, f"{quoted(key)} is not a key here.", _PERIOD_ADVICE)
    return int(found[1])


def _given(key: Text, value: Node) -> Node:
    if value == "":
        raise Mistake(key, f"{quoted(key)} has no value, which leaves a gap.", _PERIOD_ADVICE)
    return value


def _as_text(value: Node) -> str:
    return ", ".join(map(str, value)) if isinstance(value, list) else str(value)


def _inferred(name: str, values: list[Node], entry: Entry | None) -> Term:
    texts = tuple(dict.fromkeys(str(value) for value in values if isinstance(value, Text)))
    meaning = str((entry and entry.note) or "A parameter.")
    if numbers := [each for each in values if isinstance(each, Text) and looks_like_a_number(each)]:
        kind = Kind.PERCENTAGE if any(text.endswith("%") for text in texts) else Kind.NUMBER
        return Term(str(name), kind, meaning, typed_by=numbers[0])
    if {YES, NO} & set(texts):
        return Term(str(name), Kind.YES_NO, meaning)
    return Term(str(name), Kind.CHOICE, meaning, texts)
