"""Sentences that can be translated: each is its English text, and keeps what it was made from.

A template is a whole sentence or a whole clause, with named arguments in braces. An argument that
is a plain string or a year stays as it is in every language. Joining two messages, or changing
their case, gives plain English text, so do that only after they have been translated.
"""

import re
from collections.abc import Callable, Mapping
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


@dataclass(frozen=True, slots=True)
class Option:
    """A field of a request that advice refers to. It reads as the command line's flag."""

    name: str
    value: str | int = ""

    def __str__(self) -> str:
        return f"--{self.name.replace('_', '-')} {self.value}".rstrip()


@dataclass(frozen=True, slots=True)
class Command:
    """A command that advice refers to, such as "data check"."""

    name: str

    def __str__(self) -> str:
        return f'"railcst {self.name}"'


Argument: TypeAlias = (
    str | int | Rounded | Grouped | Percent | CountryName | Listing | Option | Command
)
#: How a front end other than the command line names an option or a command.
OptionWords: TypeAlias = Callable[[Option | Command], str]


class Message(str):
    # A long assessment holds hundreds of thousands.
    __slots__ = ("arguments", "plural", "template")

    template: str
    arguments: Mapping[str, Argument]
    #: The template for a count other than one, where the argument "count" chooses between them.
    plural: str

    def recased(self, text: str) -> "Message":
        """The same message, as it stands at the start of a sentence or within one."""
        return _made(text, self.template, self.arguments, self.plural)


def message(template: str, /, **arguments: Argument) -> Message:
    """One of the program's own sentences. The template is a literal, so that Babel finds it."""
    return rule_text(template, arguments)


def plural_message(one: str, several: str, count: int, /, **arguments: Argument) -> Message:
    arguments["count"] = count
    return _made(_filled(one if count == 1 else several, arguments), one, arguments, several)


def advice(template: str, /, **arguments: Argument) -> Message:
    """A sentence that refers to an option or a command. As all errors, it stays in English."""
    return rule_text(template, arguments)


def reworded(text: Argument, words: OptionWords) -> Argument:
    """The text, with each option and command in it as a front end names it."""
    if isinstance(text, Option | Command):
        return words(text)
    if isinstance(text, Listing):
        return Listing(tuple(reworded(each, words) for each in text.items), text.joint)
    if not isinstance(text, Message):
        return text
    arguments = {name: reworded(each, words) for name, each in text.arguments.items()}
    if arguments == text.arguments:
        return text
    template = text.plural if text.plural and arguments["count"] != 1 else text.template
    return _made(_filled(template, arguments), text.template, arguments, text.plural)


def rule_text(template: str, arguments: Mapping[str, Argument] | None = None) -> Message:
    """A sentence or a name from a rule file, whose translation stands beside that file."""
    if not arguments:
        return _plain(str(template))
    return _made(_filled(template, arguments), str(template), arguments)


@lru_cache(maxsize=4096)
def _plain(text: str) -> Message:
    return _made(text, text, {})


def _made(text: str, template: str, arguments: Mapping[str, Argument], plural: str = "") -> Message:
    made = Message(text)
    made.template, made.arguments, made.plural = template, arguments, plural
    return made


def _filled(template: str, arguments: Mapping[str, Argument]) -> str:
    first, parts = _parts(template)
    return first + "".join([f"{arguments.get(name, own)}{rest}" for name, own, rest in parts])


@lru_cache(maxsize=4096)
def _parts(template: str) -> tuple[str, list[tuple[str, str, str]]]:
    """The text up to the first placeholder; then each one's name, itself, and the text after it."""
    first, *others = PLACEHOLDER.split(template)
    pairs = zip(others[::2], others[1::2], strict=True)
    return first, [(name, f"{{{name}}}", rest) for name, rest in pairs]
