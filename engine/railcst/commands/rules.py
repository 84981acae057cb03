"""The rules commands, for those who read or edit the law."""

from pathlib import Path

from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.problems import Place, Problem, RulebookError
from railcst.editing import upgrade as upgrading
from railcst.editing.act import read_act
from railcst.editing.book import book_of
from railcst.editing.copying import copy_rulebook
from railcst.editing.testing import run_cases
from railcst.render.blocks import Document
from railcst.render.data.mermaid import mermaid
from railcst.render.views import rules as views
from railcst.render.views.law_book import law_book
from railcst.rulebook import locating
from railcst.rulebook.layers import SHIPPED
from railcst.rulebook.rulebook import Rulebook


def list_shipped(job: Job) -> Answer:
    return Answer(
        lambda: views.shipped_view(
            (locating.find_rulebook(SHIPPED / name)[-1] for name in locating.shipped_rulebooks()),
            map(locating.find_reading, locating.shipped_readings()),
            map(locating.find_proposal, locating.shipped_proposals()),
        )
    )


def show(job: Job) -> Answer:
    rulebook = _rulebook(job)
    return Answer(lambda: _book(job, rulebook), {"mermaid": lambda: mermaid(rulebook)})


def _book(job: Job, rulebook: Rulebook) -> Document:
    act = read_act(job.file(job.request.beside)) if job.request.beside else None
    try:
        with job.working("Running the cases"):
            cases = run_cases(rulebook).results
    except RulebookError as error:
        cases = []
        job.warn(error.problems)
    book = book_of(rulebook, cases, act)
    if act and not book.is_the_act:
        message = f"This is not numbered as the act that {rulebook.name} cites."
        job.warn([Problem(Place(act.name), message, "Check the file, and the rulebook.")])
    return law_book(book)


def names(job: Job) -> Answer:
    rulebook = _rulebook(job)
    return Answer(lambda: views.names_view(rulebook))


def init(job: Job) -> Answer:
    folder, model = _path(job), job.load_rules()
    copy_rulebook(folder, model)
    return Answer(lambda: views.copy_view(folder, model))


def upgrade(job: Job) -> Answer:
    written = upgrading.upgrade(_path(job))
    return Answer(lambda: views.upgrade_view(_path(job), written))


def check(job: Job) -> Answer:
    try:
        rulebook = _rulebook(job)
    except RulebookError as error:
        if not any(problem.where for problem in error.problems):
            raise  # Nothing was found to check.
        return Answer(has_failed=True, errors=error.problems)
    return Answer(lambda: views.checked_view(rulebook))


def test(job: Job) -> Answer:
    rulebook = _rulebook(job)
    with job.working("Running the cases"):
        run = run_cases(rulebook)
    has_failed = bool(run.failures or not run.results)
    return Answer(lambda: views.cases_view(rulebook, run), has_failed=has_failed)


def _rulebook(job: Job) -> Rulebook:
    """Someone who stands in a rulebook's folder, and names none, means that one."""
    request = job.request
    is_here = not (request.rulebook or request.rules) and Path("rulebook.yaml").is_file()
    return job.load_rules("." if is_here else request.rulebook)


def _path(job: Job) -> Path:
    assert job.request.path
    return job.request.path
