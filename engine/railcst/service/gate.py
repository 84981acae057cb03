"""Lets a request in within the limits, and ends it when its client leaves or the service stops."""

import asyncio
from collections import deque
from collections.abc import Callable
from typing import Any

from python_multipart.multipart import parse_options_header
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from railcst.service import limits
from railcst.service.limits import Refusal, refusal

_TRY_AGAIN = "Send it again in a moment."


class Gate:
    def __init__(
        self, app: ASGIApp, refuse: Callable[[Request, Refusal], Response], stopping: asyncio.Event
    ) -> None:
        self.app, self.refuse, self.stopping = app, refuse, stopping
        #: The bytes received of each request that is not yet answered.
        self._held: dict[_Exchange, int] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        exchange = _Exchange(Request(scope, receive), send)
        try:
            await self._until_stopped(exchange)
        except ClientDisconnect:
            pass
        except Refusal as error:
            if not exchange.is_answered:
                await self.refuse(exchange.request, error)(scope, receive, send)
        finally:
            self._held.pop(exchange, None)

    async def _until_stopped(self, exchange: "_Exchange") -> None:
        serving = asyncio.create_task(self._serve(exchange))
        if not await _finishes_before(serving, asyncio.create_task(self.stopping.wait())):
            raise refusal(503, "The service is stopping.", "Send it again once it has restarted.")

    async def _serve(self, exchange: "_Exchange") -> None:
        await self._receive_body(exchange)
        _check_form_is_whole(exchange)
        # Once the body is in, all that can still be received is word that the client has gone.
        leaving = asyncio.ensure_future(exchange.request.receive())
        answering = self.app(exchange.request.scope, exchange.replay, exchange.send)
        await _finishes_before(asyncio.ensure_future(answering), leaving)

    async def _receive_body(self, exchange: "_Exchange") -> None:
        request = exchange.request
        most = limits.MOST_BYTES_OF_A_PAGE if request.url.path == "/" else limits.MOST_BYTES
        if int(request.headers.get("content-length", 0)) > most:
            raise limits.too_large()
        self._held[exchange] = 0
        try:
            async with asyncio.timeout(limits.MOST_SILENT_SECONDS) as silence:
                async for chunk in request.stream():
                    now = asyncio.get_running_loop().time()
                    silence.reschedule(now + limits.MOST_SILENT_SECONDS)
                    exchange.chunks.append(chunk)
                    self._held[exchange] += len(chunk)
                    if self._held[exchange] > most:
                        raise limits.too_large()
                    if chunk and sum(self._held.values()) > limits.MOST_BYTES_HELD:
                        raise refusal(503, "The service is busy.", _TRY_AGAIN)
        except TimeoutError:
            message = f"Nothing more of the request came for {limits.MOST_SILENT_SECONDS} seconds."
            raise refusal(408, message, _TRY_AGAIN) from None


class _Exchange:
    """One request and its answer."""

    def __init__(self, request: Request, send: Send) -> None:
        self.request, self._send = request, send
        self.chunks: deque[bytes] = deque()
        self.is_answered = False

    async def replay(self) -> Message:
        body = self.chunks.popleft() if self.chunks else b""
        return {"type": "http.request", "body": body, "more_body": bool(self.chunks)}

    async def send(self, message: Message) -> None:
        self.is_answered = True
        await self._send(message)


def _check_form_is_whole(exchange: _Exchange) -> None:
    """Starlette passes over a last file that breaks off, and that could change a verdict."""
    _, options = parse_options_header(exchange.request.headers.get("content-type"))
    boundary = options.get(b"boundary")
    if boundary and b"--%b--" % boundary not in b"".join(exchange.chunks):
        raise refusal(400, "The form is cut short.", "Send it again.")


async def _finishes_before(work: asyncio.Future[None], rival: asyncio.Future[Any]) -> bool:
    """Whichever of the two is still running when the other ends is cancelled."""
    try:
        await asyncio.wait((work, rival), return_when=asyncio.FIRST_COMPLETED)
    finally:
        work.cancel()
        rival.cancel()
        await asyncio.wait((work, rival))
    if not work.cancelled():
        work.result()
    return not work.cancelled()
