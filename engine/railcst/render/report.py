"""The annual report (Annex 3.1.3), as one HTML file that needs nothing else."""

from collections import Counter

from markupsafe import Markup

from railcst.analysis.comparison import verdict_in_full
from railcst.assessment.assess import Progress
from railcst.assessment.course import course_of
from railcst.assessment.results import Assessment, IndicatorResult
from railcst.common.unknown import describe_gaps
from railcst.common.words import year_spans
from railcst.readers.layouts import LAYOUTS
from railcst.render import outline, phrases, summary
from railcst.render.charts import chart_svg
from railcst.render.pages import html_page


def report_html(assessment: Assessment, progress: Progress = iter) -> str:
    results, countries = assessment.results, summary.by_country(assessment.results)
    charts: dict[IndicatorResult, Markup] = {
        each: Markup(chart_svg(course_of(each, assessment.rulebook)))
        for country in progress(list(countries))
        for result in countries[country]
        for each in result.indicators
    }
    owing = [result for result in results if any(d.is_the_states for d in result.measures)]
    return html_page(
        "report.html",
        assessment=assessment,
        rulebook=assessment.rulebook,
        years={y: [result for result in results if result.year == y] for y in assessment.years},
        countries=countries,
        owing=summary.by_country(owing),
        charts=charts,
        gaps=[(result, each) for result, each in assessment.indicator_results() if each.missing],
        suspects=phrases.suspect_sentences(s for result in results for s in result.suspects),
        sources=_sources(assessment),
        readings=dict.fromkeys(reading for result in results for reading in result.readings),
        phrases=phrases,
        summary=summary,
        outline=outline,
        verdict_in_full=verdict_in_full,
        describe_gaps=describe_gaps,
        year_spans=year_spans,
    )


def _sources(assessment: Assessment) -> Counter[tuple[str, str, str]]:
    """How many rows each table has from each file and source."""
    case = assessment.case.of_countries(assessment.countries)
    return Counter(
        (layout.title, row.place.file, row.source)
        for layout in reversed(LAYOUTS)
        for row in getattr(case, layout.name)
    )
