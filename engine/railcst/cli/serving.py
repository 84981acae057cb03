"""serve."""

import threading
import webbrowser
from typing import Annotated, Any

import typer

from railcst.common.problems import RailcstError


def _names(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=f"{text} Repeat it for several.")


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="The service has no login of its own.")] = "127.0.0.1",
    is_opened: Annotated[bool, typer.Option("--open", help="Open it in a browser.")] = False,
    allow_host: Annotated[
        list[str] | None, _names("NAME", "Another name by which it is reached, such as a proxy's.")
    ] = None,
    rules: Annotated[
        list[str] | None,
        _names("NAME_OR_FOLDER", "Offer it in place of the shipped rulebooks."),
    ] = None,
    reading: Annotated[
        list[str] | None, _names("NAME_OR_FILE", "Offer this reading, and apply it by default.")
    ] = None,
    proposal: Annotated[
        list[str] | None, _names("NAME_OR_FILE", "Offer this proposal, and apply it by default.")
    ] = None,
) -> None:
    """Serve pages for a browser, and JSON routes. Nothing is stored.

    \b
    Example:
      railcst serve --open
    """
    from railcst.cli.streams import tell

    try:
        from railcst.service.server import run_server
    except ImportError as error:
        message = f'"serve" needs the optional extra of that name ({error}).'
        raise RailcstError.of(None, message, 'Install it: pip install "railcst[serve]"') from None
    from railcst.service.catalogue import open_catalogue

    def listening(address: str) -> None:
        tell(f"Open {address} in a browser. Ctrl+C stops it.")
        if is_opened:  # A browser's command may not return until the browser is closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    catalogue = open_catalogue(rules or (), reading or (), proposal or ())
    run_server(catalogue, host, port, allow_host or (), listening)
