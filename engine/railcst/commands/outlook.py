"""outlook."""

from railcst.analysis.outlook.outlook import outlook as look_ahead
from railcst.assessment.selection import countries_of
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.render.data.formats import json_text
from railcst.render.data.outlook import outlook_csv, outlook_fields
from railcst.render.views.outlook import outlook_view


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
    data = {"json": lambda: json_text(outlook_fields(found)), "csv": lambda: outlook_csv(found)}
    return Answer(lambda: outlook_view(found, full=request.full), data)
