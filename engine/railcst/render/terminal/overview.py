"""The overview of an assessment: who must do what, and why anything is left open."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rich.text import Text

from railcst.analysis.comparison import Sensitivity
from railcst.assessment.provenance import OVERRIDDEN
from railcst.assessment.results import Assessment, CategoryResult
from railcst.common.countries import country_name
from railcst.common.words import sentence_case, year_spans
from railcst.render import summary
from railcst.render.phrases import rules_used, suspect_sentences
from railcst.render.terminal.changes import show_sensitivity
from railcst.render.terminal.page import STYLES, Page
from railcst.rulebook import names

_MOST_SOURCES = 6


def show_overview(
    page: Page, assessment: Assessment, sensitivity: Sequence[Sensitivity] | None = None
) -> None:
    for year in assessment.years:
        results = [result for result in assessment.results if result.year == year]
        window = year_spans(assessment.rulebook.in_force(year).window)
        page.heading(f"Assessment {year} (data {window})")
        page.say(f"{rules_used(assessment.rulebook)}. {summary.tally(results)}")
        page.blank()
        _show_verdicts(page, results)
        page.heading("Measures due")
        if not _show_groups(page, summary.measures_due(results)):
            page.say("None.")
        if remarks := summary.remarks(results):
            page.heading("Remarks")
            _show_groups(page, remarks)
        page.items("Undetermined: figures are missing", summary.why_undetermined(results))
        page.items("Not assessed: no NRV is in force", summary.without_nrv(results))
        suspects = (suspect for result in results for suspect in result.suspects)
        page.items("Suspect figures behind the verdicts marked !", suspect_sentences(suspects))
        lines = (line for r in results for each in r.indicators for line in each.provenance)
        overrides = (line.text for line in lines if line.outcome == OVERRIDDEN)
        if count := len(set(overrides)):
            page.blank()
            page.say(f'Figures on which sources disagree: {count}. "explain" shows each override.')
    held_to = (each.facts.held_to for _, each in assessment.indicator_results())
    sources = Counter(target.nrv.source.rstrip(".") for target in held_to if target.nrv.source)
    page.items(
        "The NRVs come from", (f"{source}." for source, _ in sources.most_common(_MOST_SOURCES))
    )
    if (others := len(sources) - _MOST_SOURCES) > 0:
        page.say(f'{others} more, which "explain" names.', indent="- ")
    if sensitivity is not None:
        show_sensitivity(page, assessment, sensitivity)


def _show_verdicts(page: Page, results: Sequence[CategoryResult]) -> None:
    countries = summary.by_country(results)
    categories = dict.fromkeys(sentence_case(result.definition.name) for result in results)
    rows = [
        [Text(f"{code} {country_name(code)}"), *map(_cell, row)] for code, row in countries.items()
    ]
    headings = ("Country", *categories)
    if not page.has_room_for(headings, rows):
        rows = [[Text(code), *row[1:]] for code, row in zip(countries, rows, strict=True)]
    page.table(headings, rows)
    page.blank()
    verdicts = {result.verdict for result in results}
    key = [f"{summary.SHORT_VERDICTS[v]} = {v}" for v in names.VERDICTS if v in verdicts]
    key += ["* = provisional"] * any(result.provisional for result in results)
    key += ["! = suspect figure"] * any(result.suspects for result in results)
    page.say("; ".join(key), style="dim")


def _cell(result: CategoryResult) -> Text:
    marks = "*" * result.provisional + "!" * bool(result.suspects)
    return Text(summary.SHORT_VERDICTS[result.verdict] + marks, STYLES[result.verdict])


def _show_groups(page: Page, groups: Iterable[summary.Group]) -> bool:
    """Whether there were any."""
    groups = list(groups)
    for group in groups:
        page.say(group.text, group.source)
        each = (
            f"{country_name(code)} ({', '.join(result.definition.name for result in results)})"
            for code, results in group.by_country.items()
        )
        page.say(", ".join(each), indent="    ")
    return bool(groups)
