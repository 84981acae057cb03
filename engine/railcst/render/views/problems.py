"""Errors and warnings: the place, what is wrong there, and the fix."""

from collections.abc import Sequence

from railcst.common.messages import Command, advice
from railcst.common.problems import Problem, RailcstError, Span
from railcst.common.words import counted
from railcst.render.blocks import Block, Styled, Verbatim

_COLOURS = {"Error": "red", "Warning": "yellow", "Note": "grey"}


def problem_blocks(label: str, problems: Sequence[Problem], most: int | None = None) -> list[Block]:
    """They are not wrapped, so that a place or a fix can be searched for and copied whole."""
    problems = list(dict.fromkeys(problems))
    blocks: list[Block] = [Verbatim(_lines(label, problem)) for problem in problems[:most]]
    if most is not None and problems[most:]:
        more = counted(len(problems[most:]), f"more {label.lower()}")
        of_rules = all(isinstance(each.where, Span) for each in problems[most:])
        check = Command("rules check" if of_rules else "data check")
        see = advice("{more}: run {check} to see them all.", more=more, check=check)
        blocks.append(Verbatim([see]))
    return blocks


def error_blocks(error: RailcstError) -> list[Block]:
    lines = [line for problem in error.shown for line in ("", *_lines("Error", problem))][1:]
    return [Verbatim([*lines, *(("", error.tally) if error.problems[1:] else ())])]


def _lines(label: str, problem: Problem) -> list[str | Styled]:
    below = (f"  {line}" for line in (*problem.excerpt, *problem.advice))
    return [Styled(f"{label}: {problem.headline}", _COLOURS[label]), *below]
