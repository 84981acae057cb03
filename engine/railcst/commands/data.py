"""The commands for those who prepare the figures."""

from pathlib import Path

from railcst.analysis.accidents import accidents_of, register_sums
from railcst.analysis.coverage import coverage_of
from railcst.assessment.mismatches import refuse_mismatches
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.problems import Place, Problem, RailcstError
from railcst.readers.uploads import TABLE_ENDINGS
from railcst.render.data.accidents import accidents_json, accidents_sheet
from railcst.render.data.input_tables import input_files, input_sheets, is_a_table_of
from railcst.render.data.template import template_bytes
from railcst.render.views.accidents import accidents_view
from railcst.render.views.coverage import coverage_view

_EUROSTAT = "https://ec.europa.eu/eurostat/api/dissemination"


def check(job: Job) -> Answer:
    refuse_mismatches(job.case, job.rulebook)
    coverage = coverage_of(job.case, job.rulebook, job.assess() if job.case.years else None)
    # The view lists the suspect figures, so they need no warning too.
    places = {suspect.place for suspect in coverage.suspects}
    job.warnings = [each for each in job.warnings if each.where not in places]
    return Answer(
        view=lambda: coverage_view(coverage, full=job.request.full),
        has_failed=job.request.strict and not coverage.is_clean,
    )


def accidents(job: Job) -> Answer:
    refuse_mismatches(job.case, job.rulebook)
    with job.working("Sorting the accidents"):
        listed = accidents_of(job.case, job.rulebook, job.years_asked, job.request.country)
    job.notes += listed.notes
    return Answer(
        view=lambda: accidents_view(listed, full=job.request.full),
        data={
            "json": lambda: accidents_json(listed),
            "csv": lambda: accidents_sheet(listed).as_csv(),
        },
    )


def template(job: Job) -> Answer:
    path = job.request.path or Path()
    if path.suffix.lower() != ".xlsx":
        message = "The template is a workbook."
        raise RailcstError.of(Place(str(path)), message, "End its name in .xlsx.")
    return Answer(files={path: template_bytes(job.load_rules())})


def convert(job: Job) -> Answer:
    case, output = job.case, job.request.output or Path()
    refuse_mismatches(case, job.rulebook)
    with job.working("Converting"):
        files = input_files(input_sheets(case, register_sums(case, job.rulebook)), output)
    job.warn(each.as_warning("The clean tables cannot show this.") for each in case.suspects)
    folder = None if output in files else output
    beside = [Path(each.name) for each in job.saved_in(folder or output.parent)]
    # A table that an earlier copy had, and this one has not, would be read with the others.
    stale = [path for path in beside if is_a_table_of(output, path) and path not in files]
    for path in beside if folder else ():
        if path.suffix.lower() in TABLE_ENDINGS and path not in (*files, *stale):
            message = "This is no part of the copy, but it will be read with that folder."
            job.warn([Problem(Place(str(path)), message, "Move it, if it should not count.")])
    return Answer(files=files, folder=folder, stale=stale)


def fetch(job: Job) -> Answer:
    # httpx is slow to load, and nothing else uses the network.
    from railcst.readers.eurostat import fetching
    from railcst.render.views.fetched import fetched_view

    request, folder = job.request, job.request.path or Path()
    if folder.is_file():
        raise RailcstError.of(Place(str(folder)), "This is not a folder.", "Name a folder.")
    with job.working("Fetching") as progress:
        fetched = fetching.fetch(
            job.saved_in(folder), request.url or _EUROSTAT, request.timeout, progress
        )
    return Answer(
        view=lambda: fetched_view(fetched),
        files={folder / each.file: each.data for each in fetched.updates},
        folder=folder,
        # Every figure that an earlier download had, and this one has not, is reported.
        updated=[folder / each.file for each in fetched.updates if each.old],
        errors=fetched.lacking,
    )
