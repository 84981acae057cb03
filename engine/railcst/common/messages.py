"""Sentences that can be translated: each is its English text, and keeps what it was made from.

A template is a whole sentence or a whole clause, with named arguments in braces. An argument that
is a plain string or a year stays as it is in every language. Joining two messages, or changing
their case, gives plain English text, so do that only after they have been translated.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from railcst.common.countries import country_name
from railcst.common.numbers import grouped, percent, show
from railcst.common.unknown import Number
from railcst.common.words import listed

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


@dataclass(frozen=True, slots=True)
class Rounded:
    """A number, shown to so many significant digits."""

    value: Number
    digits: int = 4

    def __str__(self) -> str:
        return show(self.value, self.digits)


@dataclass(frozen=True, slots=True)
class Grouped:
    """A large number, shown with marks between its thousands."""

    value: Number

    def __str__(self) -> str:
        return grouped(self.value)


@dataclass(frozen=True, slots=True)
class Percent:
    share: Number
    digits: int = 4

    def __str__(self) -> str:
        return percent(self.share, self.digits)


@dataclass(frozen=True, slots=True)
class CountryName:
    code: str

    def __str__(self) -> str:
        return country_name(self.code)


@dataclass(frozen=True, slots=True)
class Listing:
    """Several arguments: "a, b and c", "a, b or c", or whole clauses as "a; b; c"."""

    items: tuple["Argument", ...]
    joint: Literal["and", "or", ";"] = "and"

    def __str__(self) -> str:
        texts = [str(item) for item in self.items]
        return "; ".join(texts) if self.joint == ";" else listed(texts, self.joint)


Argument: TypeAlias = str | int | Rounded | Grouped | Percent | CountryName | Listing


class Message(str):
    template: str
    arguments: Mapping[str, Argument]
    #: The template for a count other than one, where the argument "count" chooses between them.
    plural: str = ""
    #: Whether a rulebook wrote it. Its translation then stands beside that rulebook.
    is_rule_text: bool = False


def message(template: str, /, **arguments: Argument) -> Message:
    """One of the program's own sentences. The template is a literal, so that Babel finds it."""
    return _filled(template, template, arguments)


def plural_message(one: str, several: str, count: int, /, **arguments: Argument) -> Message:
    filled = _filled(one if count == 1 else several, one, {"count": count, **arguments})
    filled.plural = several
    return filled


def rule_text(template: str, arguments: Mapping[str, Argument] | None = None) -> Message:
    """A sentence or a name from a rule file."""
    filled = _filled(str(template), str(template), arguments or {})
    filled.is_rule_text = True
    return filled


def _filled(text: str, template: str, arguments: Mapping[str, Argument]) -> Message:
    if arguments:
        first, parts = _parts(text)
        text = first + "".join([f"{arguments.get(name, own)}{rest}" for name, own, rest in parts])
    filled = Message(text)
    filled.template, filled.arguments = template, arguments
    return filled


@lru_cache(maxsize=4096)
def _parts(template: str) -> tuple[str, list[tuple[str, str, str]]]:
    """The text up to the first placeholder; then each one's name, itself, and the text after it."""
    first, *others = PLACEHOLDER.split(template)
    pairs = zip(others[::2], others[1::2], strict=True)
    return first, [(name, f"{{{name}}}", rest) for name, rest in pairs]
