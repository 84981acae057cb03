"""serve."""

from typing import Annotated

import typer

from railcst.cli.options import Proposals, Readings
from railcst.common.problems import RailcstError


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="The service has no login of its own.")] = "127.0.0.1",
    rules: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME_OR_FOLDER",
            help="Offer these in place of the shipped rulebooks. The first is the default.",
        ),
    ] = None,
    reading: Readings = None,
    proposal: Proposals = None,
) -> None:
    """Serve pages for a browser, and JSON routes. Nothing is stored.

    \b
    Example:
      railcst serve --port 8000
    """
    from railcst.cli.streams import tell

    try:
        from railcst.service.server import run_server
    except ImportError as error:
        message = f'"serve" needs the optional extra of that name ({error}).'
        raise RailcstError.of(None, message, 'Install it: pip install "railcst[serve]"') from None
    from railcst.service.catalogue import Catalogue

    run_server(Catalogue(rules or (), reading or (), proposal or ()), host, port, tell)


COMMANDS = (serve,)
