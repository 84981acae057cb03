"""The list of commands."""

from typing import Annotated

import typer

from railcst.cli import (
    ahead,
    assessing,
    comparing,
    data,
    publishing,
    records,
    rules,
    serving,
    targets,
    translating,
)
from railcst.cli.options import group
from railcst.common.version import __version__

app = group(
    """Assess railway safety targets under Decision 2009/460/EC, with a trace for every verdict.

    A CASE is any mix of folders, CSV files, workbooks and Eurostat downloads.

    \b
    Example:
      railcst assess my-figures.xlsx --year 2025
    """
)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        typer.echo(f"railcst {__version__}")
        raise typer.Exit


@app.callback()
def railcst(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """The options that come before a command."""


for module in (assessing, ahead, targets, publishing, records, serving):
    for command in module.COMMANDS:
        app.command()(command)
rules.app.command()(comparing.compare)
rules.app.command()(translating.translate)
app.add_typer(rules.app, name="rules")
app.add_typer(data.app, name="data")
