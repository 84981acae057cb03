"""outlook and simulate."""

from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from railcst.cli.options import (
    AsFormat,
    Countries,
    Format,
    InLanguage,
    Output,
    Paths,
    Prefer,
    Proposals,
    Readings,
    Rules,
)
from railcst.common.problems import InputError
from railcst.common.sampling import USUAL_RISKS, USUAL_RUNS, Model

Categories = Annotated[
    list[str] | None,
    typer.Option("--category", metavar="NAME", help="Such as employees. Repeat it for several."),
]
Runs = Annotated[
    int, typer.Option(metavar="N", help="Four times as many halve the sampling error.")
]
Seed = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same results.")]

#: Enough points for a curve.
_RISKS_OF_A_CURVE = (1.25, 1.5, 1.75, 2, 2.5, 3)


class SimulationFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    HTML = "html"


def outlook(
    paths: Paths,
    year: Annotated[
        str | None,
        typer.Option(
            "--year",
            metavar="YEAR",
            help="An assessment to come, or a range. By default the next three. A year that can "
            "be assessed already gives the three after it, from what was known then.",
        ),
    ] = None,
    country: Countries = None,
    category: Categories = None,
    runs: Runs = USUAL_RUNS,
    seed: Seed = 0,
    format: AsFormat = None,
    output: Output = None,
    language: InLanguage = "en",
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Give the headroom and chances of the next assessments.

    \b
    Example:
      railcst outlook fixtures/real
      railcst outlook fixtures/real --country BG --category employees
    """
    from railcst.analysis.outlook.outlook import outlook as look_ahead
    from railcst.assessment.selection import years_in
    from railcst.cli.inputs import MOST_NOTES, Inputs, language_named, open_rulebook
    from railcst.cli.streams import warn, working
    from railcst.render.as_json import json_text
    from railcst.render.outlook_data import outlook_csv, outlook_json
    from railcst.render.terminal.outlook import show_outlook

    rulebook = open_rulebook(rules, reading, proposal)
    inputs = Inputs.load(paths, rulebook, prefer, is_chosen=bool(rules))
    spoken = language_named(language, inputs.rulebook)
    inputs.check_outputs(output)
    with working("Looking ahead") as progress:
        found = look_ahead(
            inputs.case,
            inputs.rulebook,
            years=years_in(year),
            countries=country,
            categories=category,
            runs=runs,
            seed=seed,
            progress=progress,
        )
    warn(found.warnings, most=MOST_NOTES)
    show = partial(show_outlook, outlook=found, in_full=bool(country) or len(found.countries) == 1)
    texts = {
        Format.JSON: lambda: json_text(outlook_json(found)),
        Format.CSV: lambda: outlook_csv(found),
    }
    inputs.give(format, output, show, texts, spoken)


def simulate(
    paths: Paths,
    year: Annotated[
        str | None,
        typer.Option(
            "--year", metavar="YEAR", help="The assessment whose window gives the levels."
        ),
    ] = None,
    country: Countries = None,
    category: Categories = None,
    risk: Annotated[
        list[float] | None,
        typer.Option(
            metavar="FACTOR",
            help="A rise to detect; repeat it for several. By default 1.5 and 2, and more in HTML.",
        ),
    ] = None,
    model: Annotated[
        Model, typer.Option(help="clustered draws whole accidents; poisson is the plain model.")
    ] = Model.CLUSTERED,
    runs: Runs = USUAL_RUNS,
    seed: Seed = 0,
    format: Annotated[
        SimulationFormat | None,
        typer.Option(help="By default a table, or what the name of --output implies."),
    ] = None,
    output: Output = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Estimate how often the method is wrong.

    \b
    Example:
      railcst simulate fixtures/real --country BG
      railcst simulate fixtures/real --proposal median --output power.html
    """
    from railcst.analysis.simulation.simulation import simulate as run_histories
    from railcst.cli.inputs import MOST_NOTES, Inputs, open_rulebook
    from railcst.cli.streams import print_data, warn, working
    from railcst.render.as_json import json_text
    from railcst.render.simulation_data import simulation_csv, simulation_json
    from railcst.render.terminal.simulation import show_simulation

    rulebook = open_rulebook(rules, reading, proposal)
    inputs = Inputs.load(paths, rulebook, prefer, is_chosen=bool(rules))
    inputs.check_outputs(output)
    is_html = format is SimulationFormat.HTML if format else _is_html(output)
    with working("Simulating") as progress:
        found = run_histories(
            inputs.case,
            inputs.rulebook,
            year=_one_year(year),
            countries=country,
            categories=category,
            risks=risk or (_RISKS_OF_A_CURVE if is_html else USUAL_RISKS),
            model=model,
            runs=runs,
            seed=seed,
            progress=progress,
        )
    warn(found.warnings, most=MOST_NOTES)
    if is_html:
        from railcst.render.simulation_page import simulation_html

        page = simulation_html(found)
        return inputs.save(output, page.encode()) if output else print_data(page)
    texts = {
        Format.JSON: lambda: json_text(simulation_json(found)),
        Format.CSV: lambda: simulation_csv(found),
    }
    show = partial(show_simulation, simulation=found)
    return inputs.give(Format(format) if format else None, output, show, texts)


def _is_html(output: Path | None) -> bool:
    return bool(output and output.suffix.lower() in (".html", ".htm"))


def _one_year(text: str | None) -> int | None:
    from railcst.assessment.selection import years_in

    years = years_in(text)
    if years and len(years) > 1:
        raise InputError.of(None, "A simulation is of one assessment.", "Give --year one year.")
    return years[0] if years else None


COMMANDS = (outlook, simulate)
