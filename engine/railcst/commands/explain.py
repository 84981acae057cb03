"""explain."""

from railcst.analysis.margins.margins import margins_of
from railcst.assessment.selection import categories_named
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.problems import Problem
from railcst.render.views.explanation import explanation, is_told_at_length
from railcst.render.views.why import why_view


def explain(job: Job) -> Answer:
    request, full = job.request, job.request.full
    categories, language = categories_named(job.rulebook, request.category), job.language
    assessment = job.assess()
    results = [each for each in assessment.results if each.definition in categories]
    if (quantity := request.why) is not None:
        if language.label:
            job.notes.append(Problem(None, "This quotes the rule files, so it stays in English."))
        return Answer(lambda: why_view(assessment, results, quantity))
    is_alone = len(categories) == 1
    told = [each for each in results if is_told_at_length(each, is_alone=is_alone, full=full)]
    with job.working("Trying other figures and readings") as progress:
        margins = margins_of(assessment, told, progress, full=full)
    in_all = request.all_readings
    return Answer(lambda: explanation(assessment, results, margins, full=full, all_readings=in_all))
