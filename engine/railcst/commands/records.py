"""replay and diff."""

from pathlib import Path

from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.problems import Place, Problem
from railcst.records.diff import diff_of
from railcst.records.reading import read_record
from railcst.records.record import Record
from railcst.records.replay import replay_of
from railcst.render.data.record import results_as_filed
from railcst.render.views.records import diff_view, replay_view


def replay(job: Job) -> Answer:
    with job.working("Replaying") as progress:
        found = replay_of(_record(job, job.request.path), results_as_filed, progress)
    return Answer(lambda: replay_view(found), has_failed=not found.agrees)


def diff(job: Job) -> Answer:
    with job.working("Comparing"):
        found = diff_of(_record(job, job.request.old), _record(job, job.request.new))
    for record in (found.old, found.new):
        if record.was_edited:
            job.warn([Problem(Place(record.name), "This record was edited after it was made.")])
    return Answer(lambda: diff_view(found, full=job.request.all))


def _record(job: Job, path: Path | None) -> Record:
    assert path
    return read_record(job.file(path))
