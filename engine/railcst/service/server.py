"""Opens the port and serves until it is stopped."""

import asyncio
import signal
import socket
import sys
from collections.abc import Callable, Sequence
from ipaddress import ip_address

import uvicorn

from railcst.common.problems import RailcstError
from railcst.service.app import create_app
from railcst.service.catalogue import Catalogue
from railcst.service.workers import Workers

#: After the first, requests still under way are refused. After the second, connections are cut.
_SECONDS_TO_FINISH, _SECONDS_TO_CLOSE = 2, 3


def run_server(
    catalogue: Catalogue, host: str, port: int, allowed: Sequence[str], tell: Callable[[str], None]
) -> None:
    """`tell` gets the address, once the port is open."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        message = f"The service cannot listen on {host}, port {port}: {error.strerror}."
        raise RailcstError.of(None, message, "Choose another --port, or check --host.") from None
    with listener:
        bound, port, *_ = listener.getsockname()
        server = _Server(catalogue, host, allowed)
        name = "localhost" if ip_address(bound).is_unspecified else host
        tell(f"http://[{name}]:{port}/" if ":" in name else f"http://{name}:{port}/")
        # uvicorn passes the signal on when it has stopped, and by default that skips all clean-up.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        server.run([listener])


class _Server(uvicorn.Server):
    def __init__(self, catalogue: Catalogue, host: str, allowed: Sequence[str]) -> None:
        self._stopping = asyncio.Event()
        app = create_app(catalogue, Workers(catalogue), host, allowed, self._stopping)
        super().__init__(
            uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=_SECONDS_TO_CLOSE)
        )

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        asyncio.get_running_loop().call_later(_SECONDS_TO_FINISH, self._stopping.set)
        await super().shutdown(sockets)
