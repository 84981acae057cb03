"""Makes the command line from the table of commands."""

from inspect import Parameter, Signature
from typing import Annotated, Any, get_args, get_origin

import typer

from railcst.cli import serving
from railcst.commands.request import Request
from railcst.commands.table import COMMANDS, Command
from railcst.common.messages import Option
from railcst.common.version import __version__

_GROUPS = {
    "": "Assess railway safety targets under Decision 2009/460/EC, with a trace for every verdict."
    "\n\nA CASE is any mix of folders, CSV files, workbooks and Eurostat downloads."
    "\n\n\b\nExample:\n  railcst assess my-figures.xlsx --year 2026",
    "rules": "Read, edit, check, test and compare rulebooks."
    "\n\n\b\nExample:\n  railcst rules init my-rules",
    "data": "Fetch, check, prepare and convert input tables."
    "\n\n\b\nExample:\n  railcst data check my-figures.xlsx",
}
#: What stands for an option's value in the help, where that is not the option's own name.
_VALUES = {
    "rules": "NAME_OR_FOLDER",
    **dict.fromkeys(("reading", "proposal"), "NAME_OR_FILE"),
    **dict.fromkeys(("category", "why"), "NAME"),
    **dict.fromkeys(("language", "into"), "CODE"),
    **dict.fromkeys(("output", "record", "template", "beside"), "FILE"),
    **dict.fromkeys(("runs", "seed"), "N"),
    "prefer": "SOURCE",
    "reply_by": "DATE",
    "risk": "FACTOR",
    "vary": "NAME=VALUES",
    "model": "clustered|poisson",
    "recalculate_nrvs": "YEAR",
    "timeout": "SECONDS",
}


def make_app() -> typer.Typer:
    groups = {name: _group(text) for name, text in _GROUPS.items()}
    app = groups[""]
    app.callback()(_before_a_command)
    for command in COMMANDS.values():
        group, _, name = command.name.rpartition(" ")
        examples = "\n".join(f"  railcst {command.name} {each}" for each in command.examples)
        text = f"{command.summary}\n\n\b\nExample:\n{examples}"
        groups[group].command(name, help=text)(_function_for(command))
    app.command()(serving.serve)
    for name in filter(None, groups):
        app.add_typer(groups[name], name=name)
    return app


def _group(text: str) -> typer.Typer:
    return typer.Typer(
        help=text,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def _show_version(is_asked: bool) -> None:
    if is_asked:
        typer.echo(f"railcst {__version__}")
        raise typer.Exit


def _before_a_command(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    pass


def _function_for(command: Command) -> Any:
    """typer reads a command's options from the signature of a function."""

    def function(**typed: Any) -> None:
        from railcst.cli.running import run  # So that --help stays quick.

        run(command, {name: value for name, value in typed.items() if value is not None})

    parameters = [_parameter(command, name) for name in (*command.arguments, *command.options)]
    function.__dict__["__signature__"] = Signature(parameters)
    function.__annotations__ = {each.name: each.annotation for each in parameters}
    return function


def _parameter(command: Command, name: str) -> Parameter:
    """Values are taken as text, since the request itself checks them."""
    field = Request.model_fields[name]
    text, flag = command.help.get(name, field.description), str(Option(name))
    is_list = list in map(get_origin, (field.annotation, *get_args(field.annotation)))
    kind: Any = bool if field.annotation is bool else list[str] if is_list else str
    default = None if is_list else field.default
    if name in command.arguments:
        info = typer.Argument(metavar=command.arguments[name], help=text, show_default=False)
    elif kind is bool:
        info = typer.Option(f"{flag}/--no-{name}" if default else flag, help=text)
    else:
        value = "|".join(command.every_format) if name == "format" else _VALUES.get(name)
        flag = "--language" if name == "into" else flag
        info = typer.Option(flag, metavar=value or name.upper(), help=text)
    return Parameter(
        name,
        Parameter.KEYWORD_ONLY,
        default=Parameter.empty if name in command.required else default,
        annotation=Annotated[kind, info],
    )
