"""report."""

from pathlib import Path
from typing import Annotated

import typer

from railcst.cli.options import Countries, Paths, Prefer, Readings, Rules, Years
from railcst.common.problems import Place, RailcstError


def report(
    paths: Paths,
    output: Annotated[Path, typer.Option(metavar="FILE", help="Ends in .html or .xlsx.")],
    year: Years = None,
    country: Countries = None,
    rules: Rules = None,
    reading: Readings = None,
    prefer: Prefer = None,
) -> None:
    """Write the annual report, or a workbook for an auditor.

    \b
    Example:
      railcst report fixtures/real --year 2025 --output report.html
      railcst report fixtures/real --year 2025 --output audit.xlsx
    """
    from railcst.cli.inputs import Inputs, holds_tables, open_rulebook
    from railcst.cli.streams import working
    from railcst.render.audit_workbook import audit_workbook
    from railcst.render.report import report_html

    if (ending := output.suffix.lower()) not in (".html", ".htm", ".xlsx"):
        fix = "End it in .html for the report, or in .xlsx for a workbook. A browser prints to PDF."
        raise RailcstError.of(Place(str(output)), "A report cannot have this name.", fix)
    inputs = Inputs.load(paths, open_rulebook(rules, reading), prefer, is_chosen=bool(rules))
    if ending == ".xlsx" and output.is_file() and holds_tables(output):
        message = "This workbook holds input tables, so it will not be overwritten."
        raise RailcstError.of(Place(str(output)), message, "Choose another name.")
    assessment = inputs.assess(year, country)
    with working("Writing the report") as progress:
        data = (
            audit_workbook(assessment)
            if ending == ".xlsx"
            else report_html(assessment, progress).encode()
        )
    inputs.save(output, data)


COMMANDS = (report,)
