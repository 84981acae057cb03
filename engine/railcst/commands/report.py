"""report."""

from pathlib import Path

from railcst.analysis.comparison.readings import without_overlays
from railcst.analysis.outlook.outlook import outlook_after
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.problems import Place, Problem, RailcstError
from railcst.render.blocks import Document
from railcst.render.data.audit import audit_workbook
from railcst.render.views.report import report_view
from railcst.render.writers.html import html_file
from railcst.render.writers.word import Letterhead, word_bytes


def report(job: Job) -> Answer:
    output, template = job.request.output or Path("report.html"), job.request.template
    if (ending := output.suffix.lower()) not in (".html", ".htm", ".docx", ".xlsx"):
        fix = (
            "End it in .html for a page, in .docx for Word, or in .xlsx for a workbook. "
            "A browser prints to PDF."
        )
        raise RailcstError.of(Place(str(output)), "A report cannot have this name.", fix)
    if template and ending != ".docx":
        fix = "End the report's name in .docx, or leave the letterhead out."
        raise RailcstError.of(Place(str(template)), "Only a Word file takes a letterhead.", fix)
    language = job.language
    if ending == ".xlsx":
        if language.label:
            job.notes.append(Problem(None, "The workbook stays in English, as JSON and CSV do."))
        assessment = job.assess()
        with job.working("Writing the workbook"):
            return Answer(files={output: audit_workbook(assessment)})
    upload = job.file(template) if template else None
    letterhead = Letterhead(upload.name, upload.read()) if upload else None
    document = _document(job, with_outlines=ending == ".docx")
    with job.working("Writing the report"):
        if ending == ".docx":
            data = word_bytes(document, language, letterhead)
        else:
            data = html_file(document, language).encode()
    job.warn(language.warnings)
    return Answer(files={output: data})


def _document(job: Job, *, with_outlines: bool) -> Document:
    assessment, outlook = job.assess(), None
    if job.request.outlook:
        with job.working("Looking ahead") as progress:
            outlook, notes = outlook_after(assessment, progress)
        job.notes += notes
        job.warn(outlook.warnings if outlook else ())
    usual = without_overlays(assessment)
    return report_view(
        assessment, job.language, usual=usual, outlook=outlook, with_outlines=with_outlines
    )
