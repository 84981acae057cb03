"""Opens the port and serves until it is stopped."""

import asyncio
import socket
from collections.abc import Callable

import uvicorn

from railcst.common.problems import RailcstError
from railcst.service.app import create_app
from railcst.service.catalogue import Catalogue

#: After the first, requests still under way are refused. After the second, connections are cut.
_SECONDS_TO_FINISH, _SECONDS_TO_CLOSE = 2, 3


def run_server(catalogue: Catalogue, host: str, port: int, tell: Callable[[str], None]) -> None:
    is_ipv6 = ":" in host
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if is_ipv6 else socket.AF_INET
        )
    except OSError as error:
        message = f"The service cannot listen on {host}, port {port}: {error.strerror}."
        raise RailcstError.of(None, message, "Choose another --port, or check --host.") from None
    with listener:
        server = _Server(catalogue)
        address = f"[{host}]" if is_ipv6 else host
        tell(f"Open http://{address}:{listener.getsockname()[1]}/ in a browser. Ctrl+C stops it.")
        server.run([listener])


class _Server(uvicorn.Server):
    def __init__(self, catalogue: Catalogue) -> None:
        self._stopping = asyncio.Event()
        app = create_app(catalogue, self._stopping)
        super().__init__(
            uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=_SECONDS_TO_CLOSE)
        )

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        asyncio.get_running_loop().call_later(_SECONDS_TO_FINISH, self._stopping.set)
        await super().shutdown(sockets)
