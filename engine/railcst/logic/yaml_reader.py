"""Reads YAML as plain data with its positions, within fixed limits. Nothing in it can run."""

import re
from dataclasses import dataclass, replace
from itertools import takewhile

import yaml

from railcst.common.problems import Problem, Span
from railcst.common.words import cited, quoted
from railcst.logic.source import BadRule, Node, Report, SourceFile, Text

DEEPEST_NESTING = 20
MOST_VALUES = 50_000
_MOST_REPAIRS = 20

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_SENTENCE_KEYS = ("must", "may", "say", "question", "reading", "note", "meaning")
_QUOTE_IT = 'Put the whole text between straight double quotes: "like this".'
_TAB_IN_INDENT = re.compile(r" *\t[ \t]*(?=\S)")
_KEY_IN_PROSE = re.compile(r" +((?:from \d{4}|value|source|who|must|may|say|reading|if \w+):) ")
_OUTER_LINE = re.compile(r" {0,2}[^\s#]")
_ENTRY_NAME = re.compile(r"  (\S[^:]*): *")
_SOURCE = re.compile(r"\s+source: +\"?([^\"]+)")
_UNREADABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff\ud800-\udfff]")


def read_yaml(file: SourceFile, report: Report) -> dict[Text, Node]:
    """The file's top-level keys. What cannot be read is reported, and gives no keys."""
    before = len(report.errors)
    document = _read(file, report)
    report.errors[before:] = [_with_its_entry(slip, file) for slip in report.errors[before:]]
    return document


def _with_its_entry(slip: Problem, file: SourceFile) -> Problem:
    """Found by the look of the lines, since YAML could not make sense of them."""
    line = slip.where.line if isinstance(slip.where, Span) else 0
    start = next((n for n in reversed(range(line)) if _OUTER_LINE.match(file.lines[n])), 0)
    if not (name := _ENTRY_NAME.fullmatch(file.lines[start])):
        return slip
    keys = takewhile(lambda text: not _OUTER_LINE.match(text), file.lines[start + 1 :])
    source = next((found[1] for found in map(_SOURCE.match, keys) if found), "")
    return replace(slip, entry=cited(name[1], source))


def _read(file: SourceFile, report: Report) -> dict[Text, Node]:
    text = "\n".join(file.lines)
    if not _has_stray_characters(file, report):
        for _ in range(_MOST_REPAIRS):
            try:
                return _Composer(file, report).compose(text)
            except BadRule as bad:
                report.add(bad)
                break
            except yaml.MarkedYAMLError as error:
                problem, repaired = _explain(error, file, text)
                report.errors.append(problem)
                if repaired == text:
                    break
                text = repaired
    report.some_file_unread = True
    return {}


def _has_stray_characters(file: SourceFile, report: Report) -> bool:
    before = len(report.errors)
    for number, line in enumerate(file.lines):
        if _TAB_IN_INDENT.match(line):
            where = file.span(number, line.index("\t"))
            fix = "Indent with spaces, two for each level."
            report.errors.append(Problem(where, "This line is indented with a tab.", fix))
        elif found := _UNREADABLE.search(line):
            message = f"This line holds the invisible character U+{ord(found[0]):04X}."
            report.errors.append(Problem(file.span(number, found.start()), message, "Retype it."))
    return len(report.errors) > before


def _explain(error: yaml.MarkedYAMLError, file: SourceFile, text: str) -> tuple[Problem, str]:
    """The slip in plain words, and the text with it patched over where that is possible."""
    said = f"{error.context} {error.problem}"
    began_earlier = "quoted scalar" in said or "flow" in said or "simple key" in said
    mark = error.context_mark if began_earlier else error.problem_mark
    where = file.span(mark.line, mark.column) if mark else file.span(0, 0)
    here = where.line_text[where.start : where.start + 1]

    if "mapping values are not allowed" in said and here == ":":
        if where.line_text[: where.start].count(": ") == 0:
            fix = "Line it up with the keys beside it, or add the colon that the line above lacks."
            return Problem(where, "This key is out of line with the text above it.", fix), text
        lines = text.split("\n")
        line = lines[where.line - 1]
        lines[where.line - 1] = f"{line[: where.start]};{line[where.start + 1 :]}"
        message = "A colon inside a sentence makes YAML start a new key."
        return Problem(where, message, _QUOTE_IT), "\n".join(lines)
    if "quoted scalar" in said:
        message, fix = "These quotes are not closed, or hold a backslash.", _QUOTE_IT
    elif "flow" in said:
        message = "This bracket is not closed, or what it holds is not a list."
        fix = f"Write a list as [a, b, c]. Is it a sentence? {_QUOTE_IT}"
    elif "simple key" in said:
        message, fix = "This line has no key.", 'Write "key: value", with a space after the colon.'
    elif any(word in said for word in ("start any token", "block scalar", "alias", "anchor")):
        message = "Text cannot start with a sign such as >, *, &, % or @."
        fix = f'Write comparisons in words, such as "exceeds". Otherwise: {_QUOTE_IT}'
    else:
        message = "This does not line up with the lines above it, or follows a closing quote."
        fix = "Indent the keys of one entry by the same number of spaces."
    return Problem(where, message, fix), text


@dataclass
class _Open:
    """A list or mapping that is still being read."""

    node: list[Node] | dict[Text, Node]
    anchor: str | None
    values_before: int
    key: Text | None = None


class _Composer:
    """Builds nodes from YAML's events without recursion, so depth cannot crash the reader."""

    def __init__(self, file: SourceFile, report: Report) -> None:
        self.file, self.report = file, report
        self.documents: list[Node] = []
        self.open = [_Open(self.documents, None, 0)]
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.values = 0

    def compose(self, text: str) -> dict[Text, Node]:
        for event in yaml.parse(text, Loader=_LOADER):
            self._take(event)
        top = Text.at("", self.file, 0, 0)
        match self.documents:
            case [] | [""]:
                return {}
            case [dict() as document]:
                return document
            case [_]:
                raise BadRule(
                    top, "This file has no sections.", 'Start with one, such as "steps:".'
                )
        raise BadRule(top, 'This file has several parts, split by "---".', "Remove those lines.")

    def _take(self, event: yaml.Event) -> None:
        at = self._text_of(event)
        if getattr(event, "tag", None):
            raise BadRule(at, 'A value cannot start with "!": a rule file is only data.', _QUOTE_IT)
        if isinstance(event, yaml.ScalarEvent):
            self._check_scalar(event, at)
            self._finish(at, event.anchor, 1, at)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise BadRule(at, 'Text cannot start with "*".', _QUOTE_IT)
            node, size = self.anchors[event.anchor]
            self._finish(node, None, size, at)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.open) > DEEPEST_NESTING:
                message = f"This is nested more than {DEEPEST_NESTING} levels deep."
                raise BadRule(at, message, "Give the inner part an entry of its own.")
            is_mapping = isinstance(event, yaml.MappingStartEvent)
            self.open.append(_Open({} if is_mapping else [], event.anchor, self.values))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self.open.pop()
            size, self.values = self.values - done.values_before + 1, done.values_before
            self._finish(done.node, done.anchor, size, at)

    def _text_of(self, event: yaml.Event) -> Text:
        start, end = event.start_mark, event.end_mark
        assert start is not None and end is not None
        value = event.value if isinstance(event, yaml.ScalarEvent) else ""
        style = getattr(event, "style", None)
        column = start.column + (style in ('"', "'"))
        return Text.at(
            value if style == "|" else value.strip(), self.file, start.line, column, end.line
        )

    def _finish(self, node: Node, anchor: str | None, size: int, at: Text) -> None:
        self.values += size
        if self.values > MOST_VALUES:
            message = f"This file holds more than {MOST_VALUES:,} values, counting its aliases."
            raise BadRule(at, message, "Split it, or use fewer aliases.")
        if anchor:
            self.anchors[anchor] = node, size
        parent = self.open[-1]
        if isinstance(parent.node, list):
            parent.node.append(node)
        elif parent.key is not None:
            parent.node.setdefault(parent.key, node)
            parent.key = None
        elif isinstance(node, Text):
            parent.key = node
            if node in parent.node:
                first = next(key for key in parent.node if key == node)
                message = f"{quoted(node)} is given twice; the first is on line {first.line + 1}."
                self.report.error(node, message, "Keep one of the two, or rename one.")
        else:
            raise BadRule(at, "Text cannot start with a bracket.", _QUOTE_IT)

    def _check_scalar(self, event: yaml.ScalarEvent, text: Text) -> None:
        folded = text.file.lines[text.line + 1 : text.last_line] if event.style == ">" else ()
        for key in map(_KEY_IN_PROSE.match, folded):
            if key:
                message = "This line is indented so far that it is part of the sentence above."
                self.report.error(text.part(key[1]), message, "Line it up with the other keys.")
        if event.style or not text or event.end_mark is None:
            return
        if text[0] in "“„‘«" and text[-1] in "”“’»":
            fix = 'Use straight quotes ("), or none.'
            self.report.error(text, "These curly quotes would become part of the text.", fix)
        line, column = event.end_mark.line, event.end_mark.column
        rest = self.file.lines[line][column:].lstrip()
        mid_sentence = self.open[-1].key in _SENTENCE_KEYS and text[-1] not in ".?!"
        if rest.startswith("#") and (rest[1:2].strip("# ") or mid_sentence):
            cut = Text.at(text, self.file, line, column).part(rest)
            message = 'YAML takes " #" as the start of a comment, and drops the rest of this text.'
            self.report.error(cut, message, f"{_QUOTE_IT} Put a comment on a line of its own.")
