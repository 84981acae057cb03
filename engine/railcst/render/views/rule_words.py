"""A definition or a rule as plain sentences, made from the keys that it is written with."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from string import ascii_lowercase
from typing import TypeAlias

from railcst.common.messages import PLACEHOLDER
from railcst.common.words import listed, quoted, sentence_case
from railcst.logic.graph import Name, Quantity
from railcst.logic.operators.statistical import AS_OBSERVED
from railcst.logic.parameters import MAY_BE, Parameter
from railcst.logic.source import Node, Text, texts_in
from railcst.logic.table_reader import ANY, BECAUSE, cells_of, table_lines
from railcst.logic.vocabulary import FAILED, PASSED, UNKNOWN
from railcst.render.blocks import Branch
from railcst.rulebook.contents import PARAMETERS
from railcst.rulebook.decisions import ACCIDENT_EXCLUSIONS, EXCLUSIONS
from railcst.rulebook.rulebook import Rulebook

Keys: TypeAlias = Mapping[str, Node]

_SUMMARIES = ("sum", "mean", "median", "highest", "lowest", "standard deviation")
#: What each key of a definition adds to its sentence, in the order in which they are said.
_PHRASES = {
    "is": "{}",
    "the last": "the last {} years",
    "ending in": ", ending in {}",
    "of": " of {}",
    "the years from": "the years from {}",
    "to": " to {}",
    "the previous assessments": "the {} assessments before this one",
    "those of": "those of {}",
    "count of": "the number of {}",
    "the one of": "the one of {}",
    **{f"{word} of": f"the {word} of {{}}" for word in _SUMMARIES},
    "percentile of": "the lowest value of {}",
    "running sum of": "the running sum of {}",
    "weighted average of": "the weighted average of {}",
    "over": " over {}",
    "at": " that at least {} of the values do not exceed",
    "leaving out the lowest": ", leaving out the {} lowest",
    "leaving out the highest": ", leaving out the {} highest",
    "starting at": ", starting at {}",
    "never below": ". The earliest year is added first, and a sum below {} is raised to that",
    "in the years": " in the years of {}",
    "with the highest": " that has the highest {}",
    "with the lowest": " that has the lowest {}",
    "first known of": "the first that is known of {}",
    "lower of": "the lower of {}",
    "higher of": "the higher of {}",
    "round": "{}, rounded",
    "direction": " {}",
    "to decimals": " to {} decimals",
    "to significant figures": " to {} significant figures",
    "work out": "{}, worked out",
    "on the summed figures of": " on the figures of {}, added up year by year",
    "upper Poisson tolerance bound of": "the upper Poisson tolerance bound of {}",
    "binomial chance of at least": "the chance of at least {} successes",
    "out of": " in {} trials",
    "each with the chance": ", each with the chance {}",
}
_EFFECTS = {EXCLUSIONS: "the network is left out", ACCIDENT_EXCLUSIONS: "the accident is left out"}
_GROUPS = {"all": "all of these hold", "any": "at least one of these holds"}


class RuleWords:
    """The words of one entry. Each name that it uses stands in quotes, as a defined term does."""

    def __init__(self, rulebook: Rulebook, entry: Quantity) -> None:
        self._parameters, self._entry = rulebook.parameters, entry
        self.keys = keys_of(rulebook.contents.sections[entry.section][entry.name])
        # A condition on the items of a set is a rule without a section.
        own = [entry, *(each for each in entry.reads() if each.source and not each.section)]
        used = {str(e.text) for each in own for e in each.formula.walk() if isinstance(e, Name)}
        names = sorted(used.intersection(rulebook.quantities), key=len, reverse=True)
        self._names = re.compile(
            rf"(?<![\w-])({'|'.join(map(re.escape, names)) or '(?!)'})(?![\w-])"
        )

    def sentences(self) -> Iterator[Branch]:
        """Each has its full stop, or a colon and a list below it. A table is left to the caller."""
        for branch in self._said():
            ending = ":" if branch.below else "" if str(branch.text).endswith((".", ".”")) else "."
            yield branch._replace(text=f"{branch.text}{ending}")

    def _said(self) -> Iterator[Branch]:
        keys = self.keys
        if self._entry.section == PARAMETERS:
            choices = keys.get(MAY_BE)
            others = f" It may be set to {listed(map(quoted, texts_in(choices)), 'or')}."
            values = values_of(self._parameters[self._entry.name])
            yield Branch(f"It is {values}.{others if isinstance(choices, list) else ''}")
        elif "table" in keys:
            yield Branch("The one row that fits decides")
        elif passes := _condition(keys, "passes when"):
            yield self._introduced(f"{self._entry.term.meaning} It passes when".strip(), passes)
            yield Branch(" ".join(_routes(keys)))
        elif when := _condition(keys, "when"):
            outcome = self._outcome()
            yield self._introduced("When" if outcome else "This is so when", when, outcome)
            if "say" in keys:
                yield Branch(f"The result then says: “{filled(keys['say'], self._parameters)}”")
        else:
            yield self._definition()

    def _definition(self) -> Branch:
        keys = self.keys
        terms = {key: self._formula(node) for key, node in keys.items()}
        text = "".join(phrase.format(terms[key]) for key, phrase in _PHRASES.items() if key in keys)
        if where := _condition(keys, "where"):
            text += f"{', among those' * ('the one of' in keys)} for which {self._inline(where)}"
        if unless := _condition(keys, "unless"):
            text += f", except where {self._inline(unless)}"
        if "of two equal" in keys:
            text += f". Of two that are equal, {terms['of two equal']} is taken"
        steps = _numbered(map(Branch, [*_weighted_average(terms), *_poisson_bound(terms)]))
        return Branch(f"It is {text}{', worked out as follows' * bool(steps)}", below=steps)

    def _outcome(self) -> str:
        keys = self.keys
        if action := self._entry.sentences.get("action"):
            modal = "must" if "must" in keys else "may"
            return f"{keys['who']} {modal} {filled(action.template, self._parameters)}".rstrip(".")
        if "prefer" in keys:
            return f"the source “{keys['prefer']}” prevails over “{keys['over']}”"
        if "counts towards" in keys:
            return f"the accident counts towards “{keys['counts towards']}”"
        return _EFFECTS.get(self._entry.section, "")

    def _formula(self, node: Node) -> str:
        """A parameter that stands alone, and never changes, is given by its value too."""

        def term(name: re.Match[str]) -> str:
            parameter = self._parameters.get(name[0])
            is_fixed = parameter and not (parameter.periods[1:] or parameter.term.axis)
            if parameter and is_fixed and name[0] == name.string:
                return f"{parameter.periods[0].text} (“{name[0]}”)"
            return f"“{name[0]}”"

        return listed(self._names.sub(term, " ".join(each.split())) for each in texts_in(node))

    def _introduced(self, words: str, condition: Node, then: str = "") -> Branch:
        """One clause is a part of the sentence, and several are listed below it."""
        listing = self._listed(condition)
        return Branch(f"{words} {listing.text}{then and f', {then}'}", below=listing.below)

    def _listed(self, condition: Node, depth: int = 0) -> Branch:
        if not isinstance(condition, dict):
            return Branch(self._inline(condition))
        ((word, parts),) = condition.items()
        assert isinstance(parts, list)
        below = (self._listed(each, depth + 1) for each in parts)
        return Branch(_GROUPS[word], below=_numbered(below, depth))

    def _inline(self, condition: Node, *, is_inner: bool = False) -> str:
        if not isinstance(condition, dict):
            return self._names.sub(r"“\1”", " ".join(str(condition).split()))
        ((word, parts),) = condition.items()
        assert isinstance(parts, list)
        joint = ", and " if word == "all" else ", or "
        text = joint.join(self._inline(each, is_inner=True) for each in parts)
        return f"({text})" if is_inner else text


def filled(sentence: Node | str, parameters: Mapping[str, Parameter]) -> str:
    """Outside a case, a name in braces can be filled in only if it is a parameter."""

    def value(found: re.Match[str]) -> str:
        parameter = parameters.get(found[1])
        if parameter and not parameter.periods[1:]:
            return parameter.periods[0].text
        return f"[{values_of(parameter) if parameter else found[1]}]"

    return PLACEHOLDER.sub(value, " ".join(str(sentence).split()))


def values_of(parameter: Parameter) -> str:
    periods = parameter.periods
    return "; ".join(f"{p.text} from {p.since}" if p.since else p.text or "none" for p in periods)


def table_of(table: Node) -> tuple[list[str], list[list[str]]]:
    """Its headings and its rows, as they are written."""
    assert isinstance(table, Text)
    headings, *rows = ([str(cell) for cell in cells_of(line)] for line in table_lines(table))
    return headings, rows


def row_in_words(headings: list[str], row: list[str]) -> str:
    """For example: "if step 3 is passed and step 4 is failed, verdict is ..."."""
    cells = [(name, cell) for name, cell in zip(headings, row, strict=True) if name != BECAUSE]
    *tested, result = (f"“{name}” is {cell}" for name, cell in cells if cell != ANY)
    return f"if {listed(tested)}, then {result}" if tested else result


def sentences_of(rulebook: Rulebook, entry: Quantity) -> list[str]:
    """A rule or a definition as lines of plain text."""
    words = RuleWords(rulebook, entry)
    if "table" in words.keys:
        headings, rows = table_of(words.keys["table"])
        return [f"{sentence_case(row_in_words(headings, row))}." for row in rows]
    return [line for each in words.sentences() for line in _lines(each)]


def keys_of(node: Node) -> Keys:
    return (
        {str(key): value for key, value in node.items() if value} if isinstance(node, dict) else {}
    )


def _numbered(points: Iterable[Branch], depth: int = 0) -> tuple[Branch, ...]:
    """As a law numbers them: by letters, and within those by figures."""
    numbered = zip(map(str, count(1)) if depth % 2 else ascii_lowercase, points, strict=False)
    return tuple(e._replace(text=f"({n}) {e.text}{':' * bool(e.below)}") for n, e in numbered)


def _lines(branch: Branch, indent: str = "") -> Iterator[str]:
    yield f"{indent}{branch.text}"
    for each in branch.below:
        yield from _lines(each, f"  {indent}")


def _weighted_average(terms: Mapping[str, str]) -> Iterator[str]:
    if "weighted average of" in terms:
        yield "Take the plain mean of the values."
        yield "Take each value's difference from that mean, without its sign."
        yield (
            f"The floor is {terms['floor']} times the mean. Where a difference is smaller, the "
            f"floor {terms['use of the floor']}."
        )
        yield "A value's weight is 1 divided by its difference."
        yield "Add up each value times its weight, and divide by the sum of the weights."
        yield f"If every value is zero, the result is {terms['if all are zero']}."


def _poisson_bound(terms: Mapping[str, str]) -> Iterator[str]:
    if "upper Poisson tolerance bound of" in terms:
        limit = (
            f"its upper confidence limit at {terms['confidence']}: half the chi-square quantile "
            "with twice the count plus 2 degrees of freedom"
        )
        if terms["mean"].startswith("“"):
            yield f"Take the count or, where {terms['mean']} says so, {limit}."
        elif terms["mean"].startswith(AS_OBSERVED):
            yield "Take the count as it is."
        else:
            yield f"Raise the count to {limit}."
        yield (
            f"Divide that by {terms['counted on']} and multiply by {terms['scaled to']}. "
            "This is the number to expect."
        )
        yield (
            "The bound is the smallest whole number that a Poisson count with that mean stays "
            f"within, with a chance of at least {terms['coverage']}."
        )


def _routes(keys: Keys) -> Iterator[str]:
    outcomes = {PASSED: "If it passes", FAILED: "If it fails", UNKNOWN: "If that cannot be told"}
    leads = {f"if {outcome}": words for outcome, words in outcomes.items()}
    for key, words in (leads | {"in any case": "In any case"}).items():
        if route := str(keys.get(key, "")):
            yield f"{words}, {route if route.startswith('go to ') else f'the outcome is {route}'}."


def _condition(keys: Keys, key: str) -> Node | None:
    groups = ({Text(word): keys[f"{key} {word}"]} for word in _GROUPS if f"{key} {word}" in keys)
    return keys.get(key) or next(groups, None)
