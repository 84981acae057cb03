"""A rulebook for its editors: what it says, what names it may use, and how its cases fared."""

from collections.abc import Iterable

from railcst.common.columns import in_words
from railcst.common.numbers import in_full
from railcst.common.words import counted, listed, quoted, sentence_case, year_spans
from railcst.editing.testing import CaseResult, CaseRun, Outcome
from railcst.logic.graph import Quantity
from railcst.logic.rules import MeasureRule, Step
from railcst.render.outline import outline
from railcst.render.phrases import indicator_title
from railcst.render.rule_words import decision_tree, entry_in_words, values_in_words, with_values
from railcst.render.terminal.page import Page
from railcst.render.terminal.problems import show_problems
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS
from railcst.rulebook.decisions import STEPS
from railcst.rulebook.layers import Layer
from railcst.rulebook.rulebook import Rulebook

#: An edit of one number can fail many cases. The first few traces tell the story.
_MOST_TRACES = 5
_VARIES_BY = {
    "observed": "year of observation",
    "indicator": "indicator",
    "nrv": "listed NRV",
    "cst": "listed CST",
    "network": "network",
}


def show_list(
    page: Page, rulebooks: Iterable[Layer], readings: Iterable[Layer], proposals: Iterable[Layer]
) -> None:
    for heading, layers in (
        ("Rulebooks, for --rules", rulebooks),
        ("Readings, for --reading", readings),
        ("Proposals, for --proposal. They are invented, and none is law", proposals),
    ):
        page.heading(heading)
        for layer in layers:
            support = layer.in_heading("supported by")
            lines = [
                f"{layer.in_heading('title')}.",
                *([f"Supported by: {support}."] if support else []),
            ]
            _entry(page, layer.name, "", lines)


def show_rulebook(page: Page, rulebook: Rulebook) -> None:
    page.heading(f"{rulebook.name_with_readings}: {rulebook.title}")
    page.heading("The decision tree")
    tree = decision_tree(rulebook)
    page.say(tree.text, tree.source)
    page.tree(tree.below)
    page.heading("Parameters")
    for name, parameter in rulebook.parameters.items():
        reading = parameter.reading
        readings = [f"Reading: {with_values(reading, rulebook)}"] if reading else []
        _entry(page, f"{name}: {values_in_words(parameter)}", parameter.source, readings)
    page.heading("Indicators")
    for indicator in rulebook.indicators.values():
        category = indicator.category
        counted_in = listed(map(in_words, category.persons or category.columns))
        counts = (
            f"Counts {counted_in}. Its relevant accidents are: {in_words(indicator.accidents)}."
        )
        _entry(page, indicator_title(indicator), indicator.source, [counts])
    page.items("Printed in the law, per billion", _printed(rulebook))
    _show_entries(page, "Definitions", _in_section(rulebook, DEFINITIONS), rulebook)
    for key, decision in rulebook.decisions.items():
        _show_entries(page, decision.asks, rulebook.sections[key].rules, rulebook)


def show_names(page: Page, rulebook: Rulebook) -> None:
    of_rules = {each for section in rulebook.sections.values() for each in section.names.values()}
    page.heading("Given to every rulebook, or following from what it declares")
    _show_names(
        page,
        {n: e for n, e in rulebook.names_in[STEPS].items() if not e.section and e not in of_rules},
    )
    for section in (PARAMETERS, DEFINITIONS):
        page.heading(sentence_case(section))
        _show_names(page, {each.name: each for each in _in_section(rulebook, section)})
    for key, decision in rulebook.decisions.items():
        if own := rulebook.sections[key].names:
            page.heading(f"In {listed(map(quoted, decision.sections))}")
            outside = {term.name: name for name, term in decision.conclusions.items()}
            _show_names(
                page,
                {
                    (n if outside.get(n, n) == n else f"{n}, elsewhere {outside[n]}"): e
                    for n, e in own.items()
                },
            )


def _in_section(rulebook: Rulebook, section: str) -> list[Quantity]:
    known = rulebook.quantities if section == DEFINITIONS else rulebook.names_in[STEPS]
    return [known[name] for name in rulebook.contents.sections[section]]


def _printed(rulebook: Rulebook) -> Iterable[str]:
    years: dict[str, list[int]] = {}
    for row in (row for each in rulebook.printed for row in each.rows):
        kind = "cst" if hasattr(row, "cst") else "nrv"
        what = f"{kind.upper()} {row.indicator}: {in_full(getattr(row, kind))} ({row.source})"
        years.setdefault(what, []).append(row.from_year)
    return (f"{what}, from {year_spans(each)}" for what, each in years.items())


def _show_entries(page: Page, heading: str, entries: list[Quantity], rulebook: Rulebook) -> None:
    if entries:
        page.heading(heading)
    for entry in entries:
        sentences = (with_values(each, rulebook) for each in entry_in_words(entry))
        _entry(page, entry.name, entry.source, sentences)


def show_case_run(page: Page, rulebook: Rulebook, run: CaseRun) -> None:
    for number, failure in enumerate(run.failures):
        _show_failure(page, failure, with_trace=number < _MOST_TRACES)
    page.items("No case fired", map(_unfired, run.unfired))
    page.blank()
    failed, fired = len(run.failures), len(run.outcomes) - len(run.unfired)
    page.say(
        f"{rulebook.name_with_readings}: {counted(len(run.results), 'case')}, "
        f"{len(run.results) - failed} passed, {failed} failed.",
        style="bold red" if failed else "green",
    )
    page.say(f"They fire {fired} of {len(run.outcomes)} rules, step outcomes and table rows.")
    if inherited := sum(failure.is_inherited for failure in run.failures):
        page.say(
            f"Inherited cases among those that failed: {inherited}. If your change is meant to "
            "alter one, or reads a figure that it lacks, write a case of the same name to replace "
            'it, or "its name: removed".'
        )


def _entry(page: Page, title: str, source: str, lines: Iterable[str]) -> None:
    page.say(title, source, hang="    ", style="cyan")
    for line in lines:
        page.say(line, indent="  ", hang="    ")


def _show_names(page: Page, quantities: dict[str, Quantity]) -> None:
    for name, quantity in quantities.items():
        about = [quantity.term.type_in_words]
        about += [f"by {words}" for field, words in _VARIES_BY.items() if field in quantity.fields]
        about += ["may be unknown"] * quantity.may_be_unknown
        _entry(page, f"{name} ({'; '.join(about)})", "", filter(None, [quantity.term.meaning]))


def _show_failure(page: Page, failure: CaseResult, *, with_trace: bool) -> None:
    page.blank()
    page.say(f"Failed: {failure.name}", style="bold red")
    page.verbatim(f"  {failure.name.span}", "dim")
    for name, expected, actual in failure.mismatches:
        page.say(
            f"{sentence_case(name)}: expected {expected}; actual {actual}.",
            indent="  ",
            hang="    ",
        )
    show_problems(page, "Error", failure.errors)
    if with_trace:
        page.tree(outline(failure.trace), "  ")


def _unfired(outcome: Outcome) -> str:
    rule = outcome.rule
    if outcome.row:
        return f"row {outcome.what} of {rule.cited}: {' '.join(outcome.row.text.split())}"
    if isinstance(rule.formula, Step):
        return f"{rule.cited} as {outcome.what}"
    return f"the {'measure' if isinstance(rule.formula, MeasureRule) else 'rule'} {rule.cited}"
