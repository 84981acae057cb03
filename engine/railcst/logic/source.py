"""Text that remembers where in a rule file it stands, so that every message can point at it."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self, TypeAlias

from pydantic_core import core_schema

from railcst.common.problems import Problem, Span
from railcst.common.words import quoted, suggest


@dataclass(frozen=True)
class SourceFile:
    name: str
    text: str

    @cached_property
    def lines(self) -> list[str]:
        """Text pasted from a word processor has no-break spaces, which YAML takes for letters."""
        return re.sub("[\u00a0\u2000-\u200a\u202f]", " ", self.text).split("\n")

    def span(self, line: int, start: int, length: int = 1) -> Span:
        """`line` counts from 0, as YAML does."""
        line = min(line, len(self.lines) - 1)
        return Span(self.name, line + 1, self.lines[line], start, length)


class Text(str):
    """A YAML scalar as typed. YAML's own typing would turn NO into false and 3.10 into 3.1."""

    file: SourceFile
    line: int
    start: int
    last_line: int

    @classmethod
    def at(cls, text: str, file: SourceFile, line: int, start: int, last_line: int = 0) -> Self:
        self = cls(text)
        self.file, self.line, self.start, self.last_line = file, line, start, max(line, last_line)
        return self

    @classmethod
    def nowhere(cls, text: str) -> Self:
        return cls.at(text, SourceFile("", ""), 0, 0)

    def renamed(self, text: str) -> "Text":
        return Text.at(text, self.file, self.line, self.start, self.last_line)

    def part(self, fragment: str) -> "Text":
        """A fragment of this text, placed where it first stands."""
        for line in range(self.line, min(self.last_line + 1, len(self.file.lines))):
            found = self.file.lines[line].find(fragment, self.start if line == self.line else 0)
            if found >= 0:
                return Text.at(fragment, self.file, line, found)
        return self.renamed(fragment)

    @property
    def span(self) -> Span:
        return self.file.span(self.line, self.start, len(self.split("\n")[0]))

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        return core_schema.is_instance_schema(cls)

    @classmethod
    def __get_pydantic_json_schema__(cls, *_: Any) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"]}


Node: TypeAlias = Text | list["Node"] | dict[Text, "Node"]


def first_text(node: Node, otherwise: Text) -> Text:
    """Something in the node to point at."""
    while not isinstance(node, Text):
        if not node:
            return otherwise
        node = next(iter(node))
    return node


def texts_in(node: object) -> Iterator[Text]:
    """Every value in the node, without the keys."""
    if isinstance(node, Text):
        yield node
    elif isinstance(node, dict | list):
        for each in node.values() if isinstance(node, dict) else node:
            yield from texts_in(each)


def one_line(text: str | None) -> str:
    return " ".join((text or "").split())


class BadRule(Exception):
    """One problem in a rule file. Whoever catches it notes it and reads on."""

    def __init__(self, at: Text, message: str, fix: str = "", *, absence: bool = False) -> None:
        self.at, self.message, self.fix = at, message, fix
        #: Whether it is about something missing, which a file that could not be read may hold.
        self.absence = absence


def check_choice(
    text: Text | None, choices: Iterable[str], what: str, *, absence: bool = False
) -> None:
    """`what` says what each choice is, such as "a verdict". A key that is left out passes."""
    if text is not None and text not in choices:
        message = f"{quoted(text)} is not {what}."
        raise BadRule(text, message, suggest(text, choices), absence=absence)


@dataclass
class Report:
    """Everything found wrong in one reading of a rulebook."""

    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    some_file_unread: bool = False

    def add(self, bad: BadRule, entry: str = "") -> None:
        if not (bad.absence and self.some_file_unread):
            self.errors.append(Problem(bad.at.span, bad.message, bad.fix, entry))

    def error(self, at: Text, message: str, fix: str = "", entry: str = "") -> None:
        self.add(BadRule(at, message, fix), entry)

    def warn(self, at: Text, message: str, fix: str, entry: str = "") -> None:
        self.warnings.append(Problem(at.span, message, fix, entry))

    @contextmanager
    def noting(self, entry: str = "") -> Iterator[None]:
        """Notes a problem that is raised within, so that checking can go on after it."""
        try:
            yield
        except BadRule as bad:
            self.add(bad, entry)

    def in_file_order(self) -> list[Problem]:
        return sorted(self.errors, key=lambda problem: tuple(problem.where or ())[:2])
