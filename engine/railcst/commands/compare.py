"""rules compare: whose verdicts an amendment would change."""

from dataclasses import replace

from railcst.analysis.comparison.comparison import compare_rules
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.messages import Option, advice
from railcst.common.problems import Problem
from railcst.render.data.comparison import comparison_csv, comparison_fields
from railcst.render.data.formats import json_text
from railcst.render.views.comparison import comparison_view, headline, on_nrvs
from railcst.rulebook.locating import is_reading


def compare(job: Job) -> Answer:
    request = job.request
    # A reading or proposal given as B is laid over the rulebook given as A.
    beneath = request.rules or (None if is_reading(request.before or "") else request.before)
    before, after = job.load_rules(request.before), job.load_rules(request.after, beneath)
    if (request.reading or request.proposal) and before.digest == after.digest:
        same = advice(
            "A and B are the same rules: {reading} and {proposal} are laid over both.",
            reading=Option("reading"),
            proposal=Option("proposal"),
        )
        job.warn([Problem(None, same, "To see what one of those changes, give it as B instead.")])
    opened = job.open_case(replace(after, expected=after.expected.with_columns_of(before.expected)))
    with job.working("Comparing") as progress:
        found = compare_rules(
            opened.case,
            before,
            after,
            years=job.years_asked or opened.years,
            countries=request.country or opened.countries,
            categories=request.category,
            recalculate_nrvs=request.recalculate_nrvs,
            progress=progress,
        )
        job.warn(found.warnings)

    def as_csv() -> str:
        # The file may have no rows, so the answer is told beside it.
        job.notes.append(Problem(None, f"{headline(found)} {on_nrvs(found)}"))
        return comparison_csv(found)

    return Answer(
        lambda: comparison_view(found, trace=request.trace, full=request.full),
        {"json": lambda: json_text(comparison_fields(found)), "csv": as_csv},
    )
