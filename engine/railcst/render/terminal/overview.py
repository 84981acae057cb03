"""The overview of an assessment: who must do what, and why anything is left open."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rich.text import Text

from railcst.analysis.comparison.changes import Sensitivity
from railcst.common.messages import Argument, CountryName, message, plural_message, rule_text
from railcst.render import phrases, summary
from railcst.render.briefing import briefing, states_of
from railcst.render.terminal.page import VERDICT_STYLES, Page
from railcst.render.terminal.readings import show_overlays, show_sensitivity
from railcst.render.wording import capitalised, joined, listing
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.trace import OVERRIDDEN
from railcst.rulebook.rulebook import Rulebook

_MOST_SOURCES = 6


def show_overview(
    page: Page, assessment: Assessment, sensitivity: Sequence[Sensitivity] | None = None
) -> None:
    for results in reversed(summary.newest_first(assessment.results).values()):
        _show_year(page, results, assessment)
    rows = (each.nrv_row for _, each in assessment.indicator_results())
    sources = Counter(phrases.bare_source(row) for row in rows if row.source)
    commonest = (
        message("{line}.", line=source) for source, _ in sources.most_common(_MOST_SOURCES)
    )
    page.items(message("The NRVs come from"), commonest)
    if (others := len(sources) - _MOST_SOURCES) > 0:
        more = plural_message(
            '{count} more source, which "explain" names.',
            '{count} more sources, which "explain" names.',
            others,
        )
        page.say(more, indent="- ")
    if sensitivity is not None:
        show_sensitivity(page, assessment, sensitivity)


def _show_year(page: Page, results: Sequence[CategoryResult], assessment: Assessment) -> None:
    rulebook = assessment.rulebook
    page.heading(capitalised(phrases.assessment_of(*results)))
    show_overlays(page, rulebook)
    page.blank()
    page.say(briefing(results, rulebook, assessment.without_statistics))
    page.blank()
    if in_table := summary.in_assessed_columns(results):
        _show_verdicts(page, in_table, rulebook)
    page.say(joined((phrases.rules_used(rulebook), summary.tally(results, rulebook)), ". "))
    _show_groups(page, message("Measures due"), summary.measures_due(results))
    _show_groups(page, message("Remarks"), summary.remarks(results))
    page.items(message("Missing figures"), summary.why_undetermined(results))
    page.items(message("Not assessed: no NRV is in force"), summary.without_nrv(results))
    suspects = (suspect for result in results for suspect in result.suspects)
    page.items(message("Suspect figures"), phrases.suspect_sentences(suspects))
    lines = (line for result in results for each in result.indicators for line in each.provenance)
    if count := len({line.text for line in lines if line.outcome == OVERRIDDEN}):
        page.blank()
        page.say(
            message(
                'Figures on which sources disagree: {number}. "explain" shows each override.',
                number=count,
            )
        )


def _show_verdicts(page: Page, results: Sequence[CategoryResult], rulebook: Rulebook) -> None:
    countries, verdicts = summary.by_country(results), rulebook.verdicts
    categories = dict.fromkeys(capitalised(phrases.category_of(result)) for result in results)
    cells = {code: [_cell(page, r, rulebook) for r in row] for code, row in countries.items()}
    headings = (message("Country"), *categories)
    rows: list[list[Argument | Text]] = [
        [joined((code, CountryName(code))), *row] for code, row in cells.items()
    ]
    if not page.has_room_for(headings, rows):
        rows = [[code, *row] for code, row in cells.items()]
    page.table(headings, rows)
    page.blank()
    shown = {result.verdict for result in results}
    key = [
        joined((rule_text(verdict.mark), rule_text(name)), " = ")
        for name, verdict in verdicts.items()
        if name in shown
    ]
    page.say(listing([*key, *summary.key_to_marks(results)], ";"), style="dim")


def _cell(page: Page, result: CategoryResult, rulebook: Rulebook) -> Text:
    verdict = rulebook.verdicts[result.verdict]
    marks = joined((rule_text(verdict.mark), *summary.marks_of(result)), "")
    is_close = bool(summary.cautions(result))
    return page.styled(marks, "yellow" if is_close else VERDICT_STYLES[verdict.colour])


def _show_groups(page: Page, title: Argument, groups: Iterable[summary.Group]) -> None:
    for number, group in enumerate(groups):
        if not number:
            page.heading(title)
        page.say(group.text, group.source)
        page.say(joined(states_of(group.results), ", "), indent="    ")
