"""Eurostat's SDMX 2.1 API. This is the only module that uses the network.

A small or recent extraction is answered at once. Otherwise the answer is a key, whose status is
asked for until the data is available. Eurostat asks for one request at a time.
"""

import html
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic, sleep

import httpx

from railcst.common.problems import RailcstError
from railcst.common.version import __version__
from railcst.common.words import quoted
from railcst.readers.uploads import MOST_BYTES

#: The pauses before the second and the third try, in seconds.
_PAUSES = (1, 4)
_LONGEST_PAUSE = 60
#: For one answer to arrive whole, and for a deferred one to be prepared.
_LONGEST_WAIT = 600
_LONGEST_POLL = 20
_MOST_REDIRECTS = 3
_WORTH_A_RETRY = (408, 425, 429, 500, 502, 503, 504)
_IN_PREPARATION = ("SUBMITTED", "PROCESSING")
_KEY = re.compile(r"[A-Za-z0-9-]{1,100}")
_BY_HAND = "Try again later, or download it from Eurostat's Data Browser."
_CHECK_THE_LINE = (
    "Check the connection. If your office uses a proxy, set HTTPS_PROXY to its address."
)


class FetchError(RailcstError):
    """A data set could not be downloaded."""


class NoSuchDataSet(FetchError):
    """Eurostat does not have it, so trying again will not help."""


class _Passing(Exception):
    """A failure that another try may not meet."""

    def __init__(self, reason: str, fix: str, pause: int = 0) -> None:
        self.reason, self.fix, self.pause = reason, fix, pause


@contextmanager
def connected(url: str, timeout: float, tell: Callable[[str], None]) -> Iterator["Api"]:
    """`tell` is given a line of progress. A proxy is taken from the environment."""
    try:
        base = httpx.URL(url.rstrip("/") + "/")
    except httpx.InvalidURL:
        base = httpx.URL()
    if base.scheme not in ("http", "https") or not base.host or base.query:
        message = f"{quoted(url)} is not the address of an API."
        raise FetchError.of(None, message, 'Give one that starts with "https://", or leave it out.')
    headers = {"User-Agent": f"railcst/{__version__}", "Accept-Encoding": "gzip"}
    try:
        client = httpx.Client(base_url=base, timeout=timeout, headers=headers)
    except (ImportError, ValueError, OSError, httpx.InvalidURL):
        message = "The proxy or the certificates that the environment names cannot be used."
        fix = 'Set HTTPS_PROXY to an address that starts with "http://", and check SSL_CERT_FILE.'
        raise FetchError.of(None, message, fix) from None
    with client:
        yield Api(client, tell)


class Api:
    def __init__(self, client: httpx.Client, tell: Callable[[str], None]) -> None:
        self._client, self._tell = client, tell

    def download(self, name: str) -> bytes:
        """The whole data set as SDMX-CSV, which gives its name and its release date."""
        body = self._get(f"sdmx/2.1/data/{name}?format=SDMX-CSV", name, may_be_unknown=True)
        if not _is_xml(body) or _element(body, "status") == "":
            return body
        key = _element(body, "id") or _element(body, "key")
        if not _KEY.fullmatch(key):
            raise _failure(name, "Eurostat deferred its answer, but gave no key to ask for it")
        self._tell(f"{name}: Eurostat is preparing it.")
        self._wait_for(key, name)
        return self._get(f"1.0/async/data/{key}", name)

    def _wait_for(self, key: str, name: str) -> None:
        waited, pause = 0, 1
        while waited < _LONGEST_WAIT:
            sleep(pause)
            waited, pause = waited + pause, min(2 * pause, _LONGEST_POLL)
            status = _element(self._get(f"1.0/async/status/{key}", name), "status")
            if status == "AVAILABLE":
                return
            if status not in _IN_PREPARATION:
                raise _failure(name, f"Eurostat gave up preparing it, with {quoted(status)}")
        raise _failure(name, f"Eurostat was still preparing it after {_LONGEST_WAIT // 60} minutes")

    def _get(self, path: str, name: str, *, may_be_unknown: bool = False) -> bytes:
        pauses = iter(_PAUSES)
        while True:
            try:
                status, body = self._answer(path, name)
            except _Passing as failure:
                if (pause := next(pauses, None)) is None or failure.pause > _LONGEST_PAUSE:
                    raise _failure(name, failure.reason, failure.fix) from None
                self._tell(f"{name}: {failure.reason}. Trying again.")
                sleep(max(pause, failure.pause))
                continue
            if status == httpx.codes.OK and not (_is_xml(body) and _element(body, "faultcode")):
                return body
            if status == httpx.codes.NOT_FOUND and may_be_unknown:
                message = f"Eurostat has no data set {name}.{_fault_in(body)}"
                raise NoSuchDataSet.of(None, message, "It may have been renamed or withdrawn.")
            raise _refusal(name, status, body)

    def _answer(self, path: str, name: str) -> tuple[int, bytes]:
        request = self._client.build_request("GET", path)
        try:
            for _ in range(_MOST_REDIRECTS + 1):
                response = self._client.send(request, stream=True)
                try:
                    if not response.next_request:
                        return response.status_code, _body_of(response, name)
                finally:
                    response.close()
                request = response.next_request
                if not self._is_own(request.url):
                    break
        except httpx.TimeoutException:
            raise _Passing(
                "no answer came in time", "Try again later, or raise --timeout."
            ) from None
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            reason = f"the connection to {self._client.base_url.host} failed: {quoted(error, 200)}"
            raise _Passing(reason, _CHECK_THE_LINE) from None
        reason = f"the server points elsewhere, to {quoted(request.url, 200)}"
        raise _failure(name, reason, "If the API has moved there, give its new address with --url.")

    def _is_own(self, url: httpx.URL) -> bool:
        base = self._client.base_url
        return (url.scheme, url.host, url.port) == (base.scheme, base.host, base.port)


def _body_of(response: httpx.Response, name: str) -> bytes:
    if response.status_code in _WORTH_A_RETRY:
        pause = response.headers.get("Retry-After", "")[:9]
        reason = f"the server answered {response.status_code} {response.reason_phrase[:60]}".strip()
        raise _Passing(reason, _BY_HAND, int(pause) if pause.isdecimal() else 0)
    body, deadline = bytearray(), monotonic() + _LONGEST_WAIT
    for chunk in response.iter_bytes():
        body += chunk
        if len(body) > MOST_BYTES:
            reason = f"it is larger than the limit of {MOST_BYTES // 10**6} MB"
            raise _failure(name, reason, "Select what you need in Eurostat's Data Browser.")
        if monotonic() > deadline:
            raise _failure(name, f"it had not arrived after {_LONGEST_WAIT // 60} minutes")
    # With no length given, only its last line can show that a table was cut short.
    has_length = any(each in response.headers for each in ("Content-Length", "Transfer-Encoding"))
    is_whole = has_length or body.endswith((b"\n", b">", b"}")) or body.startswith(b"\x1f\x8b")
    if response.is_success and not is_whole:
        raise _Passing("the answer was cut short", _BY_HAND)
    return bytes(body)


def _is_xml(body: bytes) -> bool:
    return body[:100].lstrip().startswith(b"<")


def _element(body: bytes, name: str) -> str:
    """The answers are a few flat elements, under prefixes that vary."""
    found = re.search(rf"<(?:\w+:)?{name}>([^<]*)</", body[:10_000].decode(errors="replace"))
    return html.unescape(found[1]).strip() if found else ""


def _fault_in(body: bytes) -> str:
    fault = _element(body, "faultstring")
    return f" It says: {quoted(fault, 300)}." if fault else ""


def _refusal(name: str, status: int, body: bytes) -> FetchError:
    fixes: dict[int, str] = {
        httpx.codes.REQUEST_ENTITY_TOO_LARGE: "Select what you need in Eurostat's Data Browser.",
        httpx.codes.PROXY_AUTHENTICATION_REQUIRED: "Put your name and password in HTTPS_PROXY.",
    }
    message = f"{name} was not fetched: the server refused it ({status}).{_fault_in(body)}"
    return FetchError.of(None, message, fixes.get(status, _BY_HAND))


def _failure(name: str, reason: str, fix: str = _BY_HAND) -> FetchError:
    return FetchError.of(None, f"{name} was not fetched: {reason}.", fix)
