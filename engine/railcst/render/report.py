"""The annual report (Annex 3.1.3), as one HTML file that needs nothing else."""

from collections import Counter

from railcst.common.messages import message
from railcst.common.words import year_spans
from railcst.render import (
    briefing,
    evidence,
    outline,
    outlook_words,
    phrases,
    summary,
    wording,
)
from railcst.render.chart_svg import Drawing
from railcst.render.documents import estimates, notice, sections
from railcst.render.language.english import ENGLISH, Language
from railcst.render.pages import html_page
from railcst.results.assessment import Assessment
from railcst.results.outlook import Outlook

#: What the macros of parts.html and result.html call. A page that uses them passes these too.
HELPERS = {
    "briefing": briefing,
    "evidence": evidence,
    "outline": outline,
    "phrases": phrases,
    "summary": summary,
    "wording": wording,
    "Drawing": Drawing,
}


def report_html(
    assessment: Assessment,
    language: Language = ENGLISH,
    *,
    plain: Assessment | None = None,
    outlook: Outlook | None = None,
) -> str:
    """`plain` is the same assessment without the readings and proposals chosen."""
    results, rulebook = assessment.results, assessment.rulebook
    countries: dict[str, list[sections.StateYear]] = {}
    for state in sections.state_years(assessment, plain):
        countries.setdefault(state.country, []).append(state)
    return html_page(
        "report.html",
        language,
        assessment=assessment,
        rulebook=rulebook,
        title=wording.joined((phrases.REPORT_TITLE, year_spans(assessment.years)), ", "),
        years=summary.newest_first(results),
        countries=countries,
        disclosures=[*sections.own_rules(rulebook), *phrases.overlays_chosen(rulebook)],
        gaps=[(result, each) for result, each in assessment.indicator_results() if each.missing],
        suspects=phrases.suspect_sentences(s for result in results for s in result.suspects),
        sources=_sources(assessment),
        readings=dict.fromkeys(reading for result in results for reading in result.readings),
        outlook=outlook,
        outlook_words=outlook_words,
        outlook_of=estimates.outlook_in_brief,
        letter=notice.letter,
        css_text=lambda text: "".join(f"\\{ord(each):x} " for each in language(text)),
        **HELPERS,
    )


def _sources(assessment: Assessment) -> list[tuple[str, str, str, int]]:
    """How many rows each table has from each file and source."""
    case = assessment.case.of_countries(assessment.countries)
    tables = {
        message("statistics"): case.statistics,
        message("NRVs"): case.nrvs,
        message("CSTs"): case.csts,
        message("accidents"): case.accidents,
        message("history"): case.history,
        message("networks"): case.networks,
    }
    counts = Counter(
        (title, row.place.file, row.source or message("none is given"))
        for title, rows in tables.items()
        for row in rows
    )
    return [(*key, count) for key, count in counts.items()]
