"""assess and scope."""

from railcst.analysis.comparison.readings import sensitivity_of
from railcst.assessment.assessor import Assessor
from railcst.assessment.mismatches import mismatch_warnings
from railcst.assessment.selection import assessment_years, countries_of
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.render.blocks import Document
from railcst.render.data.assessment import assessment_csv, assessment_fields
from railcst.render.data.formats import json_text
from railcst.render.data.record import record_text
from railcst.render.views.overview import overview
from railcst.render.views.scope import scope_view
from railcst.render.views.sensitivity import sensitivity_blocks


def assess(job: Job) -> Answer:
    request, language, assessment = job.request, job.language, job.assess()
    with job.working("Trying other readings") as progress:
        others = sensitivity_of(assessment, progress) if request.sensitivity else None

    def view() -> Document:
        document = overview(assessment, language, full=request.full)
        added = () if others is None else sensitivity_blocks(assessment, others)
        return document._replace(blocks=[*document.blocks, *added])

    data = {
        "json": lambda: json_text(assessment_fields(assessment, others)),
        "csv": lambda: assessment_csv(assessment, others),
    }
    files = {request.record: record_text(assessment).encode()} if request.record else {}
    return Answer(view, data, files)


def scope(job: Job) -> Answer:
    case, rulebook = job.case, job.rulebook
    tables = Assessor(case, rulebook).tables
    known = sorted({*case.countries, *(row.country for row in case.networks)})
    countries = countries_of(case, job.countries, among=known)
    years = assessment_years(case, rulebook, job.years)
    job.warn(mismatch_warnings(case, rulebook, countries, years[-1]))
    scopes = {year: tables.scope(countries, year) for year in years}
    return Answer(lambda: scope_view(rulebook, countries, scopes))
