"""Lets a request in within the limits, and ends it when its client leaves or the service stops."""

import asyncio
import re
from collections.abc import Awaitable, Callable, Collection
from typing import Any

from python_multipart.multipart import parse_options_header
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from railcst.common.words import quoted
from railcst.service import limits
from railcst.service.limits import Refusal, refusal

_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
_TRY_AGAIN = "Send it again in a moment."


class Admission:
    def __init__(
        self,
        app: ASGIApp,
        host: str,
        allowed: Collection[str],
        refuse: Callable[[Request, Refusal], Awaitable[Response]],
        stopping: asyncio.Event,
    ) -> None:
        self.app, self.refuse, self.stopping = app, refuse, stopping
        self._own_names = {host.lower(), *_THIS_MACHINE}
        self._allowed = set(map(_name_in, allowed))
        #: What has been received of each request that is not yet answered.
        self._bodies: dict[Request, bytearray] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request, is_answered = Request(scope, receive), False

        async def answer(message: Message) -> None:
            nonlocal is_answered
            is_answered = True
            await send(message)

        try:
            self._check_names(request)
            if not await _finishes_before(self._serve(request, answer), self.stopping.wait()):
                raise refusal(503, "The service is stopping.", "Send it again after its restart.")
        except ClientDisconnect:
            pass
        except Refusal as error:
            if not is_answered:
                response = await self.refuse(request, error)
                await response(scope, receive, send)
        finally:
            self._bodies.pop(request, None)

    def _check_names(self, request: Request) -> None:
        """Else any site that a user visits could send work here, or read what is answered."""
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        reached_at = request.scope["server"][0]
        if _name_in(host) not in (*self._own_names, reached_at, *self._allowed):
            stranger = host
        elif request.method == "POST" and origin and origin.partition("://")[2] != host:
            stranger = origin
        else:
            return
        if _name_in(stranger) not in self._allowed:
            fix = "Whoever starts it can allow that name with --allow-host."
            raise refusal(403, f"This service does not answer to {quoted(stranger)}.", fix)

    async def _serve(self, request: Request, send: Send) -> None:
        body = await self._receive_body(request)
        # Starlette passes over a last file that breaks off, and that could change a verdict.
        boundary = parse_options_header(request.headers.get("content-type"))[1].get(b"boundary")
        if boundary and b"--%b--" % boundary not in body:
            raise refusal(400, "The form is cut short.", "Send it again.")

        async def replay() -> Message:
            return {"type": "http.request", "body": bytes(body)}

        # Once the body is in, all that can still be received is word that the client has gone.
        await _finishes_before(self.app(request.scope, replay, send), request.receive())

    async def _receive_body(self, request: Request) -> bytearray:
        most = limits.MOST_BYTES_OF_A_PAGE if request.url.path == "/" else limits.MOST_BYTES
        if int(request.headers.get("content-length", 0)) > most:
            raise limits.too_large()
        body = self._bodies[request] = bytearray()
        try:
            async with asyncio.timeout(limits.MOST_SILENT_SECONDS) as silence:
                async for chunk in request.stream():
                    now = asyncio.get_running_loop().time()
                    silence.reschedule(now + limits.MOST_SILENT_SECONDS)
                    body += chunk
                    if len(body) > most:
                        raise limits.too_large()
                    if chunk and sum(map(len, self._bodies.values())) > limits.MOST_BYTES_HELD:
                        raise refusal(503, "The service is busy.", _TRY_AGAIN)
        except TimeoutError:
            message = f"Nothing more of the request came for {limits.MOST_SILENT_SECONDS} seconds."
            raise refusal(408, message, _TRY_AGAIN) from None
        return body


def _name_in(address: str) -> str:
    """Without its scheme, its port, or the brackets of IPv6."""
    found = re.fullmatch(r"(?:\w+://)?(?:\[(.+)\]|([^:/]+))(?::\d+)?/?", address.lower())
    return found[1] or found[2] if found else address


async def _finishes_before(work: Awaitable[None], rival: Awaitable[Any]) -> bool:
    """Whichever of the two is still running when the other ends is cancelled."""
    first, second = asyncio.ensure_future(work), asyncio.ensure_future(rival)
    try:
        await asyncio.wait((first, second), return_when=asyncio.FIRST_COMPLETED)
    finally:
        first.cancel()
        second.cancel()
        await asyncio.wait((first, second))
    if not first.cancelled():
        first.result()
    return not first.cancelled()
