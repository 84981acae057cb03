"""Which networks count, and under which exclusion the others do not."""

from collections.abc import Iterator, Mapping, Sequence

from railcst.common.countries import country_name
from railcst.render.blocks import Block, Branch, Document, Heading, Paragraph, Trace
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.phrases import rules_used
from railcst.results.figures import NetworkScope
from railcst.rulebook.rulebook import Rulebook


def scope_view(
    rulebook: Rulebook, countries: Sequence[str], by_year: Mapping[int, Sequence[NetworkScope]]
) -> Document:
    years = (block for each in by_year.items() for block in _year(countries, *each))
    closing = Paragraph(f"{rules_used(rulebook)}.", kind="closing")
    return Document("Scope", [*caveats(rulebook), *years, closing], marks(rulebook))


def _year(countries: Sequence[str], year: int, scopes: Sequence[NetworkScope]) -> Iterator[Block]:
    yield Heading(f"Scope of the assessment of {year}", 0)
    with_networks = dict.fromkeys(scope.network.country for scope in scopes)
    if codes := ", ".join(code for code in countries if code not in with_networks):
        whole = f"No network is declared, so the figures are the whole system in scope: {codes}."
        yield Paragraph(whole)
    for country in with_networks:
        yield Heading(country_name(country))
        yield Trace([_branch(scope) for scope in scopes if scope.network.country == country])


def _branch(scope: NetworkScope) -> Branch:
    reasons = tuple(Branch(f"{line.rule}: {line.text}", line.source) for line in scope.exclusions)
    status = "excluded" if reasons else "in scope, as no exclusion applies"
    return Branch(f"{scope.network.network}: {status}", below=reasons)
