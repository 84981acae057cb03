"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

FOUND_A_PROBLEM = 1


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"


def group(help: str) -> typer.Typer:
    return typer.Typer(
        help=help,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


Paths = Annotated[
    list[Path], typer.Argument(metavar="CASE", help="Files or folders with the input tables.")
]
Years = Annotated[
    str | None,
    typer.Option(
        "--year",
        metavar="YEAR",
        help="The assessment year, or a range such as 2018-2025. By default the first that uses "
        "the last whole year with casualties.",
    ),
]
Countries = Annotated[
    list[str] | None,
    typer.Option("--country", metavar="COUNTRY", help="A code or name. Repeat it for several."),
]
Rules = Annotated[
    str | None,
    typer.Option(
        "--rules", metavar="NAME_OR_FOLDER", help="The rulebook. By default the EU's, eu-2009-460."
    ),
]
Readings = Annotated[
    list[str] | None,
    typer.Option(
        "--reading", metavar="NAME_OR_FILE", help='Another reading of the law; see "rules list".'
    ),
]
Proposals = Annotated[
    list[str] | None,
    typer.Option(
        "--proposal", metavar="NAME_OR_FILE", help='An amendment that is not law; see "rules list".'
    ),
]
InLanguage = Annotated[
    str,
    typer.Option(
        "--language",
        metavar="CODE",
        help="en, or a model's translation: hr, lv, sk, sl or sq. JSON and CSV stay in English.",
    ),
]
Prefer = Annotated[
    list[str] | None,
    typer.Option(
        "--prefer", metavar="SOURCE", help="The source or file that prevails when figures disagree."
    ),
]
AsFormat = Annotated[
    Format | None,
    typer.Option("--format", help="By default a table, or what the name of --output implies."),
]
Output = Annotated[
    Path | None, typer.Option("--output", metavar="FILE", help="Write to this file instead.")
]
