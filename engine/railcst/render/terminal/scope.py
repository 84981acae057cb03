"""Which networks count, and under which exclusion the others do not."""

from collections.abc import Sequence

from railcst.common.countries import country_name
from railcst.render.outline import Branch
from railcst.render.phrases import rules_used
from railcst.render.terminal.page import Page
from railcst.results.figures import NetworkScope
from railcst.rulebook.rulebook import Rulebook


def show_scope(
    page: Page,
    rulebook: Rulebook,
    year: int,
    countries: Sequence[str],
    scopes: Sequence[NetworkScope],
) -> None:
    page.heading(f"Scope of the assessment of {year}")
    page.say(f"{rules_used(rulebook)}.")
    with_networks = dict.fromkeys(scope.network.country for scope in scopes)
    for country in with_networks:
        page.heading(country_name(country))
        page.tree([_branch(scope) for scope in scopes if scope.network.country == country])
    if others := [code for code in countries if code not in with_networks]:
        page.blank()
        codes = ", ".join(others)
        page.say(f"No network is declared, so the figures are the whole system in scope: {codes}.")


def _branch(scope: NetworkScope) -> Branch:
    reasons = tuple(Branch(f"{line.rule}: {line.text}", line.source) for line in scope.exclusions)
    status = "excluded" if reasons else "in scope, as no exclusion applies"
    return Branch(f"{scope.network.network}: {status}", below=reasons)
