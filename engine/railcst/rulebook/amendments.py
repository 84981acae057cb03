"""What a layer that amends a rulebook leaves behind in the entries that it does not replace."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from railcst.common.messages import PLACEHOLDER
from railcst.common.problems import Problem, Span
from railcst.common.words import listed, quoted, sentence_case
from railcst.logic.checks import with_all_read
from railcst.logic.conditions import clauses
from railcst.logic.graph import Name, Quantity, Sentence
from railcst.logic.operators.aggregates import Quantified
from railcst.logic.operators.definition import SHOWN_AS
from railcst.logic.rules import VERDICT, Conditional, Step, Table
from railcst.logic.source import Node, Text, texts_in
from railcst.logic.vocabulary import NO, YES
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS, substance
from railcst.rulebook.decisions import EARLIER, FORMS
from railcst.rulebook.layers import Layer
from railcst.rulebook.names import STEP_2
from railcst.rulebook.rulebook import Rulebook

_PROSE = SAY, NOTE, READING = "say", "note", "reading"
_STILL_TRUE = "still true"
#: Such as "steps 3 and 4", which names "step 3" and "step 4".
_SEVERAL = re.compile(r"\b([a-z]+?)s? (\d\w*(?:(?:, | and | or )\d\w*)+)", re.IGNORECASE)


class _Replaced(NamedTuple):
    #: Where the amendment has it.
    name: Text
    old: Node
    new: Node
    #: Whether it is a parameter that only has another value.
    is_a_value: bool


class Amendment:
    """One layer of a rulebook, beside those beneath it."""

    def __init__(self, rulebook: Rulebook, at: int, in_use: Sequence[Quantity]) -> None:
        self.rulebook, self.layer = rulebook, rulebook.layers[at]
        self.beneath: Sequence[Layer] = rulebook.layers[:at]
        self._earlier_files = {file for layer in self.beneath for file in layer.files}
        self.vouched = set(self.layer.listed_in_heading(_STILL_TRUE))
        self.entries = [e for e in in_use if e.section and e.name not in self.vouched]

    def leave_out_stale_sentences(self) -> Iterator[Problem]:
        """Nothing can tell whether such a sentence is still true, so its author is asked."""
        inherited = (each for each in self.entries if each.name.file in self._earlier_files)
        for quantity in inherited if self._replaced else ():
            entry = self.rulebook.contents.sections[quantity.section].get(quantity.name)
            for key, text in entry.items() if isinstance(entry, dict) else ():
                if key not in _PROSE or not isinstance(text, Text):
                    continue
                for about in [e for e in self._replaced if _speaks_of(text, quantity, e)][:1]:
                    self._leave_out(quantity, key)
                    yield self._stale(about.name, quantity, key, text)

    def forgotten_verdicts(self) -> Iterator[Problem]:
        """A new verdict against the state would silently escape what follows from the others."""
        rulebook = self.rulebook
        against = set(filter(rulebook.is_against, rulebook.verdicts))
        older = {name for layer in self.beneath for name in layer.entries("verdicts")}
        lists = [(each.name, _verdicts_named(each)) for each in self.entries] + [
            (name, set(rulebook.outlines[name].after))
            for name in rulebook.contents.sections["outlines"]
            if name not in self.vouched
        ]
        for verdict in self.layer.entries("verdicts"):
            if verdict in older or verdict not in against:
                continue
            if silent := [
                name for name, named in lists if self._lacks(name, named & against, verdict)
            ]:
                rules = (f"{quoted(name)} ({name.span})" for name in silent)
                message = (
                    f"{quoted(verdict)} counts against the state. These entries name other such "
                    f"verdicts and not this one: {listed(rules)}."
                )
                fix = (
                    "Write again each that should hold for it too. "
                    f'List the others in the heading, as "{_STILL_TRUE}: [name, name]".'
                )
                yield Problem(verdict.span, message, fix)

    def _lacks(self, entry: Text, named: set[str], verdict: str) -> bool:
        """An entry that was written beside the verdict may well single out one other."""
        fewest = 1 if entry.file in self._earlier_files else 2
        return verdict not in named and len(named) >= fewest

    @cached_property
    def _replaced(self) -> list[_Replaced]:
        found = []
        for section in (PARAMETERS, DEFINITIONS, *FORMS):
            alike = (PARAMETERS, DEFINITIONS) if section not in FORMS else (section,)
            for name, node in self.layer.entries(section).items():
                earlier = [(s, e.entries(s).get(name)) for e in self.beneath for s in alike]
                was, old = next((each for each in reversed(earlier) if each[1]), ("", None))
                if old and substance(old) != substance(node) and name not in self.vouched:
                    found.append(_Replaced(name, old, node, was == section == PARAMETERS))
        return found

    def _leave_out(self, quantity: Quantity, key: str) -> None:
        entries = self.rulebook.contents.sections[quantity.section]
        entry = entries[quantity.name]
        assert isinstance(entry, dict)
        # A copy, since other rulebooks may share the layer that it came from.
        entries[quantity.name] = {each: node for each, node in entry.items() if each != key}
        quantity.sentences.pop(key, None)
        if key == SAY:  # The finding still holds, and its name says so.
            quantity.sentences[SAY] = Sentence(f"{sentence_case(quantity.name)}.", {})
        elif key == NOTE and not isinstance(quantity.formula, Step):
            quantity.term = replace(quantity.term, meaning="")

    def _stale(self, replaced: Text, quantity: Quantity, key: str, text: Text) -> Problem:
        message = (
            f"This replaces {quoted(replaced)}. The {quoted(key)} of {quantity.cited} speaks of "
            f"it, and so is left out: {quoted(text, 200)} ({text.span})."
        )
        fix = (
            f'Write that entry again. If it still holds, add "{_STILL_TRUE}: [{quantity.name}]" '
            f"to the heading; {quoted(replaced)} there vouches for every such sentence."
        )
        return Problem(replaced.span, message, fix)


def leave_out_misnamed_failures(rulebook: Rulebook, in_use: Sequence[Quantity]) -> None:
    """Where another step's failures are counted, no trace may call them failures of step 2."""
    if rulebook.watched_step in (None, STEP_2):
        return
    for each in in_use:
        if not any(read.section == EARLIER for read in with_all_read([each])):
            continue
        if each.section == EARLIER and isinstance(table := each.formula, Table):
            rows = (replace(e, because="") if _has(e.because, STEP_2) else e for e in table.rows)
            table.rows = tuple(rows)
        elif isinstance(each.formula, Step) and _has(each.term.meaning, STEP_2):
            each.term = replace(each.term, meaning="")
        elif SHOWN_AS in each.sentences and _has(each.sentences[SHOWN_AS].template, STEP_2):
            del each.sentences[SHOWN_AS]


def _speaks_of(text: str, holder: Quantity, replaced: _Replaced) -> bool:
    before, after = (" | ".join(texts_in(substance(e))) for e in (replaced.old, replaced.new))
    own = [each.name for each in holder.reads()]
    # A name in braces follows an amendment, unless the amendment stops using it.
    for name in () if replaced.is_a_value else PLACEHOLDER.findall(text):
        if _has(before, name) and not _has(after, name) and name not in own:
            return True
    words = _SEVERAL.sub(_one_by_one, PLACEHOLDER.sub("", " ".join(text.split())))
    if replaced.is_a_value:
        values = texts_in(substance(replaced.old))
        is_named = any(e in words and _has(words, e) and not _has(after, e) for e in values)
        return is_named and _has(words, replaced.name)
    # "target" or "traffic" is an everyday word too, unless the entry rests on it.
    is_plain_word = replaced.name.isalpha() and replaced.name.islower()
    return _has(words, replaced.name) and (
        not is_plain_word or any(each.name == replaced.name for each in with_all_read([holder]))
    )


def _one_by_one(several: re.Match[str]) -> str:
    return ", ".join(f"{several[1]} {number}" for number in re.findall(r"\d\w*", several[2]))


def _has(text: str, words: str) -> bool:
    return bool(re.search(rf"(?<![\w.]){re.escape(words)}s?(?!\w|\.\d)", text, re.IGNORECASE))


def _verdicts_named(quantity: Quantity) -> set[str]:
    """Those that its clauses single out. A clause such as "is not acceptable" names just one."""
    named: set[str] = set()
    rule = quantity.formula
    for clause in clauses(rule.condition) if isinstance(rule, Conditional) else ():
        test = clause.test
        if test.term.name == VERDICT:
            named |= {e for e in clause.states[YES] | clause.states[NO] if _has(clause.text, e)}
        elif isinstance(test, Name) and isinstance(test.quantity.formula, Quantified):
            named.add(test.quantity.formula.wanted)
    return named


def blamed_on_their_causes(errors: Sequence[Problem], rulebook: Rulebook) -> list[Problem]:
    """One slip in an amendment is told once, at the amendment, however many entries it breaks."""
    blamed = [_blamed(each, rulebook) for each in errors]
    own = [each for each in blamed if each in errors]
    moved = {str(each.where): each for each in reversed(blamed) if each not in errors}
    told = {str(each.where) for each in own}
    return [*own, *(each for line, each in moved.items() if line not in told)]


def _blamed(error: Problem, rulebook: Rulebook) -> Problem:
    """An error in a file that was sound until a later layer redefined a name that it uses."""
    where = error.where
    layer_of = {file.name: n for n, each in enumerate(rulebook.layers) for file in each.files}
    if not isinstance(where, Span):
        return error
    used = rulebook.quantities.get(where.line_text[where.start : where.start + where.length])
    for cause in with_all_read([used] if used else []):
        if layer_of.get(cause.name.file.name, -1) > layer_of.get(where.file, 0):
            fix = f"Correct it, so that {error.entry or where.file} can use it."
            at = next((text for _, text in cause.formula.constants()), cause.name)
            return Problem(at.span, error.message, fix, cause.cited)
    return error
