"""A rulebook for its editors: what it says, what names it may use, and how its cases fared."""

from collections.abc import Iterable, Sequence

from railcst.analysis.rule_tests import CaseResult, CaseRun, Outcome
from railcst.common.columns import in_words
from railcst.common.words import counted, listed, quoted, sentence_case
from railcst.logic.rules import Measure, Step
from railcst.logic.vocabulary import Term
from railcst.render.outline import outline
from railcst.render.phrases import indicator_title
from railcst.render.rule_words import decision_tree, rule_in_words, values_in_words, with_values
from railcst.render.terminal.page import Page
from railcst.render.terminal.problems import show_problems
from railcst.rulebook.names import YEAR
from railcst.rulebook.rulebook import Rulebook

#: An edit of one number can fail many cases. The first few traces tell the story.
_MOST_TRACES = 5


def show_list(page: Page, rulebooks: Iterable[Rulebook], with_readings: Iterable[Rulebook]) -> None:
    page.heading("Rulebooks, for --rules")
    for rulebook in rulebooks:
        _entry(page, rulebook.name, "", [f"{rulebook.title}."])
    page.heading("Readings, for --reading")
    for rulebook in with_readings:
        for name, header in rulebook.contents.readings.items():
            lines = [f"{header.title}.", f"Supported by: {header.supported_by}."] if header else []
            _entry(page, name, "", lines)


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
        persons = listed(map(in_words, indicator.category.persons))
        counts = f"Counts {persons}. Step 4 counts {in_words(indicator.accidents)}."
        _entry(page, indicator_title(indicator), indicator.source, [counts])
    for section, question in rulebook.questions.items():
        page.heading(question.asks)
        for rule in rulebook.procedures[section].flow.rules:
            sentences = (with_values(each, rulebook) for each in rule_in_words(rule))
            _entry(page, rule.name, rule.source, sentences)


def show_names(page: Page, rulebook: Rulebook) -> None:
    page.heading("In every section")
    given = rulebook.procedures["steps"].vocabulary
    _show_terms(page, [YEAR, *(given[name] for name in rulebook.parameters if name in given)])
    for section, question in rulebook.questions.items():
        page.heading(f"In {listed(map(quoted, question.sections))}")
        terms = rulebook.procedures[section].vocabulary.values()
        _show_terms(page, [t for t in terms if t.name not in (YEAR.name, *rulebook.parameters)])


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


def _entry(page: Page, title: str, source: str, lines: Iterable[str]) -> None:
    page.say(title, source, hang="    ", style="cyan")
    for line in lines:
        page.say(line, indent="  ", hang="    ")


def _show_terms(page: Page, terms: Sequence[Term]) -> None:
    for term in terms:
        kind = term.type_in_words + ("; may be unknown" if term.may_be_unknown else "")
        _entry(page, f"{term.name} ({kind})", "", filter(None, [term.meaning]))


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
    show_problems(page, "Error", failure.refusals)
    if with_trace:
        page.tree(outline(failure.trace), "  ")


def _unfired(outcome: Outcome) -> str:
    rule = outcome.rule
    if outcome.row:
        return f"row {outcome.what} of {rule.cited}: {' '.join(outcome.row.text.split())}"
    if isinstance(rule, Step):
        return f"{rule.cited} as {outcome.what}"
    return f"the {'measure' if isinstance(rule, Measure) else 'rule'} {rule.cited}"
