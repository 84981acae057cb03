"""Article 2: which networks count."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from railcst.assessment.trace import Tracer
from railcst.case.reconciling import Reconciled
from railcst.case.rows import BadValue, NetworkRow, network_key
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Gap, Unknown, describe_gaps
from railcst.common.words import as_column, listed, nearest, quoted
from railcst.logic.graph import beneath
from railcst.logic.vocabulary import Kind, Term, Value
from railcst.readers.cells import read_choice, read_yes_or_no
from railcst.readers.notation import read_number
from railcst.results.figures import NetworkScope
from railcst.rulebook.decisions import EXCLUSIONS
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject


@dataclass(frozen=True, eq=False)
class NetworkFigures:
    """Those of one network, for an exclusion that turns on its size."""

    reconciled: Reconciled
    country: str
    network: str
    accidents: tuple[Listed, ...] = ()

    def total(self, column: str, year: int) -> Value:
        networks = self.reconciled.figures.get(self.country, {}).get(year, {})
        figure = networks.get(network_key(self.network), {}).get(column)
        return Unknown((Gap(column, year),)) if not figure or figure.value is None else figure.value


def scopes_of(
    countries: Iterable[str], reconciled: Reconciled, tracer: Tracer, year: int
) -> list[NetworkScope]:
    """Every empty attribute is reported at once."""
    scopes: list[NetworkScope] = []
    problems: list[Problem] = []
    for country in countries:
        for _, network in sorted(reconciled.networks.get(country, {}).items()):
            try:
                scopes.append(_scope_of(network, reconciled, tracer, year))
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(problems)
    return scopes


def _scope_of(
    network: NetworkRow, reconciled: Reconciled, tracer: Tracer, year: int
) -> NetworkScope:
    rulebook = tracer.rulebook
    attributes = {name: _attribute(network, term) for name, term in rulebook.attributes.items()}
    subject = Subject(
        year,
        country=network.country,
        figures=NetworkFigures(reconciled, network.country, network.network),
        network=Listed(network.network, year, attributes),
    )
    decided = tracer.decided(EXCLUSIONS, subject)
    undecided = [node for node in decided.nodes if isinstance(node.value, Unknown)]
    if decided.trace or not undecided:
        return NetworkScope(network, decided.trace)
    empty: dict[str, list[str]] = {}
    for rule in undecided:
        for node in beneath([rule]):
            if node.quantity.name in attributes and isinstance(node.value, Unknown):
                empty.setdefault(node.quantity.name, []).append(rule.quantity.source)
    name = quoted(network.network)
    if not empty:
        gaps = describe_gaps(gap for node in undecided for gap in node.value.gaps)
        message = f"Whether {name} counts ({undecided[0].quantity.source}) turns on its {gaps}."
        raise InputError.of(network.place, message, "Add those figures to the statistics.")
    raise InputError(
        Problem(
            network.cell(as_column(attribute)),
            f"{as_column(attribute)} is empty, and whether {name} counts "
            f"turns on it ({listed(dict.fromkeys(sources))}).",
            f"Fill it in with: {rulebook.attributes[attribute].type_in_words}.",
        )
        for attribute, sources in empty.items()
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
