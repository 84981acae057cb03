"""simulate: how often the method, or an amendment of it, is wrong."""

from railcst.analysis.simulation import simulation
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.sampling import USUAL_RISKS
from railcst.render.data.formats import json_text
from railcst.render.data.simulation import simulation_csv, simulation_fields
from railcst.render.views.simulation import simulation_view


def simulate(job: Job) -> Answer:
    year = job.one_year_asked
    request, case, rulebook = job.request, job.case, job.rulebook
    with job.working("Simulating") as progress:
        found = simulation.simulate(
            case,
            rulebook,
            year=year,
            countries=job.countries,
            categories=request.category,
            risks=request.risk or USUAL_RISKS,
            vary=request.vary,
            model=request.model,
            runs=request.runs,
            seed=request.seed,
            progress=progress,
        )
    job.warn(found.warnings)
    return Answer(
        lambda: simulation_view(found, full=request.full),
        {"json": lambda: json_text(simulation_fields(found)), "csv": lambda: simulation_csv(found)},
    )
