"""The data commands, for those who prepare the figures."""

from pathlib import Path
from typing import Annotated

import typer

from railcst.cli.options import (
    FOUND_A_PROBLEM,
    Countries,
    Paths,
    Prefer,
    Proposals,
    Readings,
    Rules,
    Years,
    group,
)
from railcst.common.problems import Place, RailcstError

_EUROSTAT = "https://ec.europa.eu/eurostat/api/dissemination"

app = group(
    """Fetch, check, prepare and convert input tables.

    \b
    Example:
      railcst data check my-figures.xlsx
    """
)


@app.command()
def check(
    paths: Paths,
    year: Years = None,
    country: Countries = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 on a suspect figure or a blocking gap.")
    ] = False,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Show coverage, the gaps that block an assessment, and suspect figures.

    \b
    Example:
      railcst data check fixtures/real --year 2018-2025
    """
    from railcst.analysis.coverage import coverage_of, suspect_nrvs
    from railcst.assessment.mismatches import refuse_mismatches
    from railcst.cli.inputs import Inputs, open_rulebook
    from railcst.cli.streams import printing
    from railcst.render.terminal.coverage import show_coverage, show_suspects, show_tables_read

    inputs = Inputs.load(paths, open_rulebook(rules, reading, proposal), prefer, most_notes=None)
    coverage = coverage_of(inputs.assess(year, country)) if inputs.case.years else None
    with printing() as page:
        show_tables_read(page, inputs.case)
        if coverage:
            show_coverage(page, coverage)
        else:
            refuse_mismatches(inputs.case, inputs.rulebook)
            page.blank()
            page.say("The case has no statistics for a whole year, so nothing can be assessed yet.")
            show_suspects(page, suspect_nrvs(inputs.case, inputs.rulebook))
    if strict and not (coverage and coverage.is_clean):
        raise typer.Exit(FOUND_A_PROBLEM)


@app.command()
def template(
    path: Annotated[Path, typer.Argument(metavar="FILE.xlsx")],
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
) -> None:
    """Write an empty workbook to fill in.

    \b
    Example:
      railcst data template my-figures.xlsx
    """
    from railcst.cli.inputs import open_rulebook
    from railcst.cli.streams import tell
    from railcst.common.files import write_atomically
    from railcst.render.template import template_bytes

    if path.suffix.lower() != ".xlsx":
        raise RailcstError.of(
            Place(str(path)), "The template is a workbook.", "End its name in .xlsx."
        )
    if path.is_file() and path.stat().st_size:
        message = "This file exists, and may have been filled in."
        raise RailcstError.of(Place(str(path)), message, "Choose another name, or delete it first.")
    write_atomically(path, template_bytes(open_rulebook(rules, reading, proposal)))
    tell(f"Wrote {path}.")


@app.command()
def convert(
    paths: Paths,
    output: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="A workbook (.xlsx), a folder for CSV files, or a .csv file, beside which any "
            "further tables are written.",
        ),
    ],
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Write any case as clean tables.

    \b
    Example:
      railcst data convert fixtures/real --output clean.xlsx
    """
    from railcst.assessment.mismatches import refuse_mismatches
    from railcst.cli.inputs import Inputs, open_rulebook
    from railcst.cli.streams import warn, working
    from railcst.render.input_tables import input_files

    inputs = Inputs.load(paths, open_rulebook(rules, reading, proposal), prefer)
    refuse_mismatches(inputs.case, inputs.rulebook)
    with working("Converting"):
        files = input_files(inputs.case, output)
    warn([each.as_warning("The clean tables cannot show this.") for each in inputs.case.suspects])
    inputs.save_all(files, folder=None if output in files else output)


@app.command()
def fetch(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER")],
    url: Annotated[
        str, typer.Option(metavar="BASE", help="The address of the API.", show_default=False)
    ] = _EUROSTAT,
    timeout: Annotated[
        int,
        typer.Option(metavar="SECONDS", min=1, max=3600, help="How long to wait for an answer."),
    ] = 60,
) -> None:
    """Download Eurostat's data sets, and say what has changed. Nothing else uses the network.

    \b
    Example:
      railcst data fetch eurostat
    """
    from railcst.cli.streams import printing, tell
    from railcst.common.files import write_together
    from railcst.readers.eurostat import fetching
    from railcst.render.terminal.fetched import show_fetched

    fetched = fetching.fetch(folder, url, timeout, tell)
    write_together({folder / each.file: each.data for each in fetched.updates}, (), folder)
    with printing() as page:
        show_fetched(page, fetched)
    tell(f"The files are in {folder}.")
    if fetched.lacking:
        raise RailcstError(fetched.lacking)
