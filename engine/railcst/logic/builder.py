"""Turns the entries of one decision into typed rules, noting every mistake on the way."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, TypeVar

from railcst.common.words import cited, listed, nearest, quoted, suggest
from railcst.logic.conditions import Condition, Group, clauses
from railcst.logic.entries import (
    Entry,
    FindingEntry,
    MeasureEntry,
    PrecedenceEntry,
    StepEntry,
    TableEntry,
)
from railcst.logic.parser import parse_clause
from railcst.logic.rules import (
    VERDICT,
    Finding,
    Measure,
    Precedence,
    Route,
    Row,
    Rule,
    Step,
    Table,
)
from railcst.logic.source import Mistake, Node, Report, Text, first_text
from railcst.logic.table_reader import read_heading, read_row, table_lines
from railcst.logic.vocabulary import (
    FAILED,
    NOT_REACHED,
    PASSED,
    UNKNOWN,
    Kind,
    Term,
    Vocabulary,
    look_up,
    read_state,
)

MOST_CLAUSES = 24
DEEPEST_GROUP = 5
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")

Part = TypeVar("Part")

_ALWAYS: Condition = Group("all", ())


class _Unreadable(Exception):
    """The entry has mistakes, which are already in the report."""


class RuleBuilder:
    """`given` names the facts and parameters; `conclusions` what a table or step may conclude."""

    def __init__(
        self,
        entries: Mapping[Text, Entry | None],
        given: Vocabulary,
        conclusions: Vocabulary,
        report: Report,
        cite: Callable[[str], str],
    ) -> None:
        self.entries, self.given, self.conclusions = entries, given, conclusions
        self.report, self.cite = report, cite
        self.vocabulary = {**given, **conclusions}
        for name, entry in entries.items():
            if term := self._term_of(name, entry):
                self.vocabulary[term.name] = term
        self._entry = ""

    def rules(self) -> list[Rule]:
        """A rule for each entry. A faulty part is patched over, so that checking can go on."""
        rules = []
        for name, entry in self.entries.items():
            if entry is not None:
                self._entry = cited(name, entry.source)
                rules.append(self._attempt(partial(self._rule, name, entry), None))
        return [rule for rule in rules if rule]

    def _term_of(self, name: Text, entry: Entry | None) -> Term | None:
        if isinstance(entry, TableEntry):
            return None
        if name in self.given:
            message = f"{quoted(name)} is already the name of a fact or parameter."
            self.report.error(name, message, "Give this entry another name.")
            return None
        if entry is None:
            return Term(str(name), Kind.BROKEN)
        if isinstance(entry, StepEntry):
            outcomes = (PASSED, FAILED, NOT_REACHED)
            return Term(str(name), Kind.CHOICE, entry.question or "", outcomes, may_be_unknown=True)
        meaning = entry.note or f"The rule of this name holds ({entry.source})."
        return Term(str(name), Kind.YES_NO, meaning, may_be_unknown=True)

    def _attempt(self, read: Callable[[], Part], patch: Part) -> Part:
        try:
            return read()
        except Mistake as mistake:
            self.report.add(mistake, self._entry)
        except _Unreadable:
            pass
        return patch

    def _map(self, read: Callable[[Any], Part], items: Iterable[Any]) -> list[Part]:
        """Read every item, so that one mistake does not hide the next."""
        attempts: list[Part | None] = [self._attempt(partial(read, item), None) for item in items]
        parts = [part for part in attempts if part is not None]
        if len(parts) < len(attempts):
            raise _Unreadable
        return parts

    def _rule(self, name: Text, entry: Entry) -> Rule:
        common: dict[str, Any] = {
            "name": name,
            "source": self.cite(entry.source),
            "reading": self._sentence(entry.reading),
        }
        match entry:
            case TableEntry():
                return self._table(entry.table, common)
            case StepEntry():
                test = self._attempt(partial(self._condition, name, entry, "passes when"), _ALWAYS)
                question, routes = str(entry.question or ""), self._routes(name, entry)
                return Step(**common, question=question, condition=test, routes=routes)
        common["condition"] = self._attempt(partial(self._condition, name, entry, "when"), _ALWAYS)
        match entry:
            case MeasureEntry():
                modal, action = _one_of(name, {"must": entry.must, "may": entry.may})
                who, action = str(entry.who), self._sentence(action)
                return Measure(**common, who=who, modal=modal, action=action)
            case PrecedenceEntry():
                return Precedence(**common, prefer=str(entry.prefer), over=str(entry.over))
        assert isinstance(entry, FindingEntry)
        return Finding(**common, say=self._sentence(entry.say))

    def _sentence(self, text: Text | None) -> str:
        if text is None:
            return ""
        for name in PLACEHOLDER.findall(text):
            self._attempt(partial(look_up, text.part(name), self.given), None)
        return " ".join(text.split())

    def _condition(self, name: Text, entry: Entry, key: str) -> Condition:
        keys = (key, f"{key} all", f"{key} any")
        used, node = _one_of(name, {k: getattr(entry, k.replace(" ", "_")) for k in keys})
        condition = self._part(node if used == key else {name.renamed(used[-3:]): node}, name, 0)
        if len(list(clauses(condition))) > MOST_CLAUSES:
            message = f"This has more than {MOST_CLAUSES} clauses, the engine's safe limit."
            raise Mistake(name, message, "Move some into an entry of their own, and name it here.")
        return condition

    def _part(self, node: Node, at: Text, depth: int) -> Condition:
        if isinstance(node, Text):
            return parse_clause(node, self.vocabulary)
        at = first_text(node, at)
        parts = node[at] if isinstance(node, dict) and len(node) == 1 else None
        if at not in ("all", "any") or not isinstance(parts, list) or not parts:
            fix = 'Write clauses, or "all:" or "any:" with a list below. A clause holds no colon.'
            raise Mistake(at, "This is not a list of clauses.", fix)
        if depth > DEEPEST_GROUP:
            message = f"These lists are nested more than {DEEPEST_GROUP} deep."
            raise Mistake(at, message, "Move the inner ones into an entry of their own.")
        return Group(str(at), tuple(self._map(lambda p: self._part(p, at, depth + 1), parts)))

    def _routes(self, name: Text, entry: StepEntry) -> dict[str, Route]:
        written = {PASSED: entry.if_passed, FAILED: entry.if_failed, UNKNOWN: entry.if_unknown}
        if entry.in_any_case and any(written.values()):
            message = '"in any case" stands beside a line that starts with "if".'
            raise Mistake(entry.in_any_case, message, "Keep one or the other.")

        def route(outcome: str) -> Route:
            if text := written[outcome] or entry.in_any_case:
                return self._route(text)
            fix = f'Add "if {outcome}:" with a verdict, or with "go to" and a step.'
            raise Mistake(name, f"{quoted(name)} leads nowhere if {outcome}.", fix)

        return dict(zip(written, self._map(route, written), strict=True))

    def _route(self, text: Text) -> Route:
        stops = [
            name
            for name, entry in self.entries.items()
            if entry is None or isinstance(entry, StepEntry | TableEntry)
        ]
        to = text.part(text.removeprefix("go to "))
        if to == text and to not in stops:
            verdict = self.conclusions[VERDICT]
            is_verdict = self._attempt(partial(read_state, text, verdict, verdict.choices), "")
            # A misspelt verdict still ends the path, so the other checks can go on.
            if not is_verdict and not nearest(text, verdict.choices):
                raise _Unreadable
            return Route(text, is_verdict=True)
        if to not in stops:
            message = f"There is no step or table {quoted(to)}."
            raise Mistake(to, message, suggest(to, stops), absence=True)
        return Route(to, is_verdict=False)

    def _table(self, text: Text, common: dict[str, Any]) -> Table:
        names, concluded = read_heading(text)
        *columns, result = self._map(
            lambda name: self._conclusion(name) if name is concluded else self._column(name),
            [*names, concluded],
        )
        heading, *lines = table_lines(text)

        def row(numbered: tuple[int, Text]) -> Row:
            return read_row(*numbered, heading, columns, result)

        rows: list[Row] = self._attempt(partial(self._map, row, enumerate(lines, 1)), [])
        return Table(
            **common,
            columns=tuple(column.name for column in columns),
            states=tuple(frozenset(column.states) for column in columns),
            conclusion=result.name,
            rows=tuple(rows),
        )

    def _column(self, name: Text) -> Term:
        term = look_up(name, self.vocabulary)
        if term.is_number and term.kind is not Kind.BROKEN:
            fix = "Compare it in an entry of its own, and use that entry's name as the column."
            raise Mistake(name, f"{quoted(name)} is a number, which a table cannot sort.", fix)
        return term

    def _conclusion(self, name: Text) -> Term:
        if name not in self.conclusions:
            message = f"A table here cannot conclude {quoted(name)}."
            raise Mistake(name, message, suggest(name, self.conclusions))
        return self.conclusions[name]


def _one_of(name: Text, keys: Mapping[str, Any]) -> tuple[str, Any]:
    used = [(key, value) for key, value in keys.items() if value is not None]
    if len(used) != 1:
        options = listed(map(quoted, keys), "or")
        message = f"{quoted(name)} has {'more than one' if used else 'none'} of {options}."
        raise Mistake(name, message, "Write exactly one of them.")
    return used[0]
