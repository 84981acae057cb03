"""Article 2: which networks count."""

from collections.abc import Iterator
from dataclasses import dataclass

from railcst.assessment.facts import GivenFacts
from railcst.case.rows import BadValue, NetworkRow
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Unknown
from railcst.common.words import as_column, listed, nearest, quoted
from railcst.logic.trace import Ruling, TraceLine
from railcst.logic.vocabulary import UNKNOWN, YES, Kind, Term, Value
from railcst.readers.cells import read_choice, read_yes_or_no
from railcst.readers.notation import read_number
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True)
class NetworkScope:
    network: NetworkRow
    #: Each exclusion that fired. With none, the network counts.
    exclusions: tuple[TraceLine, ...]


def scope_of(network: NetworkRow, rulebook: Rulebook, year: int) -> NetworkScope:
    attributes = {name: _attribute(network, term) for name, term in rulebook.attributes.items()}
    ruling = Ruling(
        rulebook.procedures["exclusions"], GivenFacts(rulebook.in_force(year), attributes)
    )
    undecided = [firing for firing in ruling.decision.firings if firing.outcome == UNKNOWN]
    if YES in ruling.conclusions.values() or not undecided:
        return NetworkScope(network, ruling.trace)
    empty: dict[str, list[str]] = {}
    for firing in undecided:
        for name in ruling.inputs_behind(firing):
            if isinstance(attributes.get(name), Unknown):
                empty.setdefault(name, []).append(firing.rule.source)
    raise InputError(
        Problem(
            network.cell(as_column(name)),
            f"{as_column(name)} is empty, and whether {quoted(network.network)} counts "
            f"turns on it ({listed(dict.fromkeys(sources))}).",
            f"Fill it in with: {rulebook.attributes[name].type_in_words}.",
        )
        for name, sources in empty.items()
    )


def attribute_errors(network: NetworkRow, rulebook: Rulebook) -> Iterator[Problem]:
    for term in rulebook.attributes.values():
        try:
            _attribute(network, term)
        except BadValue as refusal:
            yield Problem(network.cell(as_column(term.name)), refusal.message, refusal.fix)


def undeclared_attributes(
    network: NetworkRow, rulebook: Rulebook
) -> Iterator[tuple[Problem, bool]]:
    """Each column that the rulebook does not know, and whether it looks like a misspelling."""
    declared = {as_column(name) for name in rulebook.attributes}
    for column in sorted(network.attributes.keys() - declared):
        meant = nearest(column, declared - network.attributes.keys(), 0.8)
        message = f"{quoted(column)} is not a network attribute of {rulebook.name}."
        fix = f'Did you mean "{meant}"?' if meant else "It is passed over."
        yield Problem(network.cell(column)._replace(row=0), message, fix), bool(meant)


def _attribute(network: NetworkRow, term: Term) -> Value:
    if not (text := network.attributes.get(as_column(term.name))):
        return Unknown()
    if term.kind is Kind.YES_NO:
        return read_yes_or_no(text)
    return read_number(text) if term.is_number else read_choice(text, term.choices)
