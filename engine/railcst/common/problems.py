"""What is wrong, where it is, and how to put it right."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from railcst.common.words import counted, printable

_WIDEST_EXCERPT = 120
_MOST_REPEATS = 3


class Place(NamedTuple):
    """A file, or a row or cell of a table in it."""

    file: str
    sheet: str = ""
    row: int = 0
    column: str = ""

    def __str__(self) -> str:
        parts = (
            self.file,
            self.sheet and f'sheet "{self.sheet}"',
            self.row and f"row {self.row}",
            self.column and f"column {self.column}",
        )
        return ", ".join(part for part in parts if part)


class Span(NamedTuple):
    """Some text on one line of a rule file."""

    file: str
    line: int
    line_text: str = ""
    start: int = 0
    length: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    def underlined(self) -> list[str]:
        skipped = max(0, self.start - _WIDEST_EXCERPT // 2)
        text = self.line_text[skipped : skipped + _WIDEST_EXCERPT].replace("\t", "→")
        start = self.start - skipped
        marks = "^" * max(1, min(self.length, len(text) - start))
        number = str(self.line)
        return [f"{number} | {text}", f"{' ' * len(number)} | {' ' * start}{marks}"]


@dataclass(frozen=True)
class Problem:
    where: Place | Span | None
    message: str
    fix: str = ""
    #: The entry of a rule file that the problem lies in, with its article.
    entry: str = ""
    #: Where two figures disagree: the sources or files, of which one can be preferred.
    rivals: tuple[str, ...] = ()

    @property
    def headline(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message

    @property
    def excerpt(self) -> list[str]:
        where = self.where
        return where.underlined() if isinstance(where, Span) and where.line_text else []

    @property
    def advice(self) -> list[str]:
        return [line for line in (self.entry and f"In {self.entry}.", self.fix) if line]

    def __str__(self) -> str:
        return printable("\n  ".join([self.headline, *self.excerpt, *self.advice]))


def without_repeats(problems: Iterable[Problem]) -> list[Problem]:
    """One slip all down a column is told a few times, so that it cannot crowd out the others."""
    alike: dict[object, list[Problem]] = {}
    for problem in dict.fromkeys(problems):
        where = problem.where._replace(row=0) if isinstance(problem.where, Place) else problem.where
        alike.setdefault((where, problem.message), []).append(problem)
    told = []
    for first_few, rest in (
        (each[:_MOST_REPEATS], each[_MOST_REPEATS:]) for each in alike.values()
    ):
        if rest:
            more = f"The same holds in {counted(len(rest), 'more row')}, up to {rest[-1].where}."
            first_few[-1] = replace(first_few[-1], fix=f"{first_few[-1].fix} {more}".strip())
        told += first_few
    return told


class RailcstError(Exception):
    """Something that the user can put right. It holds every problem found, not only the first."""

    most_shown = 30

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    @classmethod
    def of(cls, where: Place | Span | None, message: str, fix: str = "") -> Self:
        return cls([Problem(where, message, fix)])

    @property
    def shown(self) -> tuple[Problem, ...]:
        return self.problems[: self.most_shown]

    @property
    def tally(self) -> str:
        hidden = len(self.problems) - len(self.shown)
        found = counted(len(self.problems), "problem")
        return f"{found}; {hidden:,} more than are shown here." if hidden else f"{found}."

    def __str__(self) -> str:
        return "\n".join([*map(str, self.shown), self.tally])


class InputError(RailcstError):
    """The case, or what was asked about it, cannot be used."""


class RulebookError(RailcstError):
    """The rulebook is broken, so it gives no verdict."""

    #: Each slip in a rule needs a fix of its own, where a table's repeat row after row.
    most_shown = 200
