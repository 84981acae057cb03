"""The rules commands, for those who edit the law."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railcst.cli.options import FOUND_A_PROBLEM, Proposals, Readings, Rules, group
from railcst.common.problems import RulebookError
from railcst.common.words import counted

if TYPE_CHECKING:
    from railcst.rulebook.rulebook import Rulebook

app = group(
    """Read, edit, check, test and compare rulebooks.

    \b
    Example:
      railcst rules init my-rules
    """
)

_EITHER = "A rulebook's name or folder, or the name or file of a reading or proposal."
Subject = Annotated[str | None, typer.Argument(metavar="RULEBOOK", help=_EITHER)]


class Drawing(StrEnum):
    TEXT = "text"
    MERMAID = "mermaid"


@app.command("list")
def list_shipped() -> None:
    """List the shipped rulebooks, readings and proposals.

    \b
    Example:
      railcst rules list
    """
    from railcst.cli.streams import printing
    from railcst.render.terminal.rulebook import show_list
    from railcst.rulebook import locating
    from railcst.rulebook.layers import SHIPPED

    with printing() as page:
        show_list(
            page,
            (locating.find_rulebook(SHIPPED / name)[-1] for name in locating.shipped_rulebooks()),
            map(locating.find_reading, locating.shipped_readings()),
            map(locating.find_proposal, locating.shipped_proposals()),
        )


@app.command()
def show(
    subject: Subject = None,
    format: Annotated[Drawing, typer.Option(help="mermaid gives the tree alone.")] = Drawing.TEXT,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
) -> None:
    """Print a rulebook in plain language, with its decision tree.

    \b
    Example:
      railcst rules show my-rules
      railcst rules show --format mermaid
    """
    from railcst.cli.streams import print_data, printing
    from railcst.render.rule_words import mermaid
    from railcst.render.terminal.rulebook import show_rulebook

    rulebook = _load(subject, rules, reading, proposal)
    if format is Drawing.MERMAID:
        print_data(mermaid(rulebook))
    else:
        with printing() as page:
            show_rulebook(page, rulebook)


@app.command()
def names(
    subject: Subject = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
) -> None:
    """List every name that a rule may use, with its type and meaning.

    \b
    Example:
      railcst rules names my-rules
    """
    from railcst.cli.streams import printing
    from railcst.render.terminal.rulebook import show_names

    with printing() as page:
        show_names(page, _load(subject, rules, reading, proposal))


@app.command()
def init(folder: Annotated[Path, typer.Argument(metavar="DIR")], rules: Rules = None) -> None:
    """Start an editable copy of a rulebook, with its cases.

    \b
    Example:
      railcst rules init my-rules
    """
    from railcst.cli.inputs import open_rulebook
    from railcst.cli.streams import printing
    from railcst.editing.starting import start_rulebook

    model = open_rulebook(rules, None)
    start_rulebook(folder, model)
    with printing() as page:
        page.say(f"{folder} is a copy of {model.name}. Edit its .yaml files, then run:")
        for command in (f"check {folder}", f"test {folder}", f"compare {model.name} {folder} CASE"):
            page.verbatim(f"  railcst rules {command}")


@app.command()
def upgrade(
    path: Annotated[Path, typer.Argument(metavar="DIR", help="A rulebook, or a reading's file.")],
) -> None:
    """Rewrite rules of format 1 as format 2, so that their formulas can be edited.

    \b
    Example:
      railcst rules upgrade my-rules
    """
    from railcst.cli.streams import printing
    from railcst.editing.upgrade import upgrade

    written = upgrade(path)
    with printing() as page:
        page.say(f"{path} is {'now' if written else 'already'} in format 2.")
        for each in written:
            page.verbatim(f"  Wrote {each}")


@app.command()
def check(
    subject: Subject = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
) -> None:
    """Report every mistake in a rulebook. Exit with 1 if there is one.

    \b
    Example:
      railcst rules check my-rules
    """
    from railcst.cli.streams import printing, report_error

    try:
        rulebook = _load(subject, rules, reading, proposal)
    except RulebookError as error:
        if not any(problem.where for problem in error.problems):
            raise  # Nothing was found to check.
        report_error(error)
        raise typer.Exit(FOUND_A_PROBLEM) from None
    entries = sum(map(len, rulebook.contents.sections.values()))
    with printing() as page:
        page.say(
            f"{rulebook.name_with_readings}: no errors in {counted(entries, 'entry', 'entries')}.",
            style="green",
        )


@app.command()
def test(
    subject: Subject = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
) -> None:
    """Run the cases in a rulebook's tests folder. Exit with 1 if one fails.

    \b
    Example:
      railcst rules test my-rules
    """
    from railcst.cli.streams import printing, working
    from railcst.editing.testing import run_cases
    from railcst.render.terminal.rulebook import show_case_run

    with printing() as page, working("Running the cases"):
        rulebook = _load(subject, rules, reading, proposal)
        run = run_cases(rulebook)
        show_case_run(page, rulebook, run)
    if run.failures or not run.results:
        raise typer.Exit(FOUND_A_PROBLEM)


def _load(
    subject: str | None, rules: str | None, readings: list[str] | None, proposals: list[str] | None
) -> "Rulebook":
    """Someone who stands in a rulebook's folder, and names none, means that one."""
    from railcst.cli.streams import warn
    from railcst.rulebook.loading import load_either

    is_here = not (subject or rules) and Path("rulebook.yaml").is_file()
    rulebook = load_either("." if is_here else subject, rules, readings or (), proposals or ())
    warn(rulebook.warnings)
    return rulebook
