"""outlook."""

from railcst.analysis.outlook.outlook import outlook as look_ahead
from railcst.assessment.assess import assess
from railcst.assessment.selection import countries_of
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.render.blocks import Document
from railcst.render.data.formats import json_text
from railcst.render.data.outlook import outlook_csv, outlook_fields
from railcst.render.views.outlook import Charts, outlook_view
from railcst.render.views.yearly import chart_of
from railcst.results.outlook import Outlook


def outlook(job: Job) -> Answer:
    request, case, rulebook = job.request, job.case, job.rulebook
    states = countries_of(case, job.countries)
    is_one_table = request.format == "table" and not request.full and len(states) > 1
    with job.working("Looking ahead") as progress:
        found = look_ahead(
            case,
            rulebook,
            years=job.years_asked,
            countries=job.countries,
            categories=request.category,
            runs=request.runs,
            seed=request.seed,
            progress=progress,
            only_at_risk=is_one_table,
        )
    job.warn(found.warnings)

    def view() -> Document:
        charts = _charts(job, found) if request.full and not found.countries[1:] else {}
        return outlook_view(found, charts, full=request.full)

    data = {"json": lambda: json_text(outlook_fields(found)), "csv": lambda: outlook_csv(found)}
    return Answer(view, data)


def _charts(job: Job, found: Outlook) -> Charts:
    """Those of the last assessment, carried on through the years to come."""
    if found.start < job.rulebook.first_assessment:
        return {}
    last = assess(job.case, job.rulebook, years=found.start, countries=found.countries)
    return {
        (result.country, result.category): [
            chart_of(each, job.rulebook, found.of(result.country, result.category))
            for each in result.indicators
        ]
        for result in last.results
    }
