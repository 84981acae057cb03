"""Eurostat's SDMX 2.1 API. This is the only module that uses the network.

A small or recent extraction is answered at once. Otherwise the answer is a key, whose status is
asked for until the data is available. Eurostat asks for one request at a time.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from time import monotonic, sleep
from urllib.request import getproxies, proxy_bypass

import httpx
from httpx_retries import Retry, RetryTransport
from lxml import etree

from railcst.common.messages import Option, advice
from railcst.common.problems import RailcstError
from railcst.common.version import __version__
from railcst.common.words import quoted
from railcst.readers.uploads import MOST_BYTES

_RETRY = Retry(
    total=2, backoff_factor=1, max_backoff_wait=60, status_forcelist=(408, 429, 500, 502, 503, 504)
)
#: In seconds: for one answer to arrive whole, and for a deferred one to be prepared.
_LONGEST_WAIT = 600
_LONGEST_POLL = 20
_IN_PREPARATION = ("SUBMITTED", "PROCESSING")
_KEY = re.compile(r"[A-Za-z0-9-]{1,100}")
_BY_HAND = "Try again later, or download it from Eurostat's Data Browser."
_SELECT = "Select what you need in Eurostat's Data Browser."
_FIXES = {407: "Put your name and password in HTTPS_PROXY.", 413: _SELECT}


class FetchError(RailcstError):
    """A data set could not be downloaded, and the others are unlikely to fare better."""


class DataSetError(FetchError):
    """Eurostat has withdrawn or changed one data set. The others may be sound."""


@contextmanager
def connected(url: str, timeout: float) -> Iterator["Api"]:
    """A proxy is taken from the environment."""
    try:
        base = httpx.URL(url.rstrip("/") + "/")
    except httpx.InvalidURL:
        base = httpx.URL()
    if base.scheme not in ("http", "https") or not base.host or base.query:
        message = f"{quoted(url)} is not the address of an API."
        raise FetchError.of(None, message, 'Give one that starts with "https://", or leave it out.')
    # httpx takes no proxy from the environment once it is given a transport.
    proxies = {} if proxy_bypass(base.host) else getproxies()
    if (proxy := proxies.get(base.scheme, proxies.get("all"))) and "://" not in proxy:
        proxy = f"http://{proxy}"
    try:
        transport = httpx.HTTPTransport(proxy=proxy)
    except (ImportError, ValueError, OSError, httpx.InvalidURL):
        message = "The proxy or the certificates that the environment names cannot be used."
        fix = 'Set HTTPS_PROXY to an address that starts with "http://", and check SSL_CERT_FILE.'
        raise FetchError.of(None, message, fix) from None

    def stay_on_the_server(request: httpx.Request) -> None:
        if (request.url.scheme, request.url.netloc) != (base.scheme, base.netloc):
            raise httpx.TooManyRedirects("", request=request)

    with httpx.Client(
        base_url=base,
        timeout=timeout,
        headers={"User-Agent": f"railcst/{__version__}", "Accept-Encoding": "gzip"},
        transport=RetryTransport(transport, _RETRY),
        follow_redirects=True,
        max_redirects=3,
        event_hooks={"request": [stay_on_the_server]},
    ) as client:
        yield Api(client)


class Api:
    def __init__(self, client: httpx.Client) -> None:
        self._client = client

    def download(self, name: str) -> bytes:
        """The whole data set as SDMX-CSV, which gives its name and its release date."""
        body = self._get(f"sdmx/2.1/data/{name}?format=SDMX-CSV", name, may_be_unknown=True)
        if not _element(body, "status"):
            return body
        key = _element(body, "id") or _element(body, "key")
        if not _KEY.fullmatch(key):
            raise _failure(name, "Eurostat deferred its answer, but gave no key to ask for it")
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
        fix: str
        try:
            with self._client.stream("GET", path) as response:
                body = _body_of(response, name)
        except httpx.TimeoutException:
            fix = advice("Try again later, or raise {option}.", option=Option("timeout"))
            raise _failure(name, "no answer came in time", fix) from None
        except httpx.TooManyRedirects as error:
            fix = advice("If the API has moved there, give that as {option}.", option=Option("url"))
            reason = f"the server points elsewhere, to {quoted(error.request.url, 200)}"
            raise _failure(name, reason, fix) from None
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            reason = f"the connection to {self._client.base_url.host} failed: {quoted(error, 200)}"
            fix = "Check the connection. If your office has a proxy, name it in HTTPS_PROXY."
            raise _failure(name, reason, fix) from None
        status, fault = response.status_code, _element(body, "faultstring")
        if status == httpx.codes.OK and not fault:
            return body
        said = f", and says {quoted(fault, 300)}" if fault else ""
        if status == httpx.codes.NOT_FOUND and may_be_unknown:
            message = f"Eurostat has no data set {name}{said}."
            raise DataSetError.of(None, message, "It may have been renamed or withdrawn.")
        reason = f"the server answered {status} {response.reason_phrase[:60]}{said}"
        raise _failure(name, reason, _FIXES.get(status, _BY_HAND))


def _body_of(response: httpx.Response, name: str) -> bytes:
    body, deadline = bytearray(), monotonic() + _LONGEST_WAIT
    for chunk in response.iter_bytes():
        body += chunk
        if len(body) > MOST_BYTES:
            reason = f"it is larger than the limit of {MOST_BYTES // 10**6} MB"
            raise _failure(name, reason, _SELECT)
        if monotonic() > deadline:
            raise _failure(name, f"it had not arrived after {_LONGEST_WAIT // 60} minutes")
    # With no length given, only its last line can show that a table was cut short.
    has_length = any(each in response.headers for each in ("Content-Length", "Transfer-Encoding"))
    is_whole = has_length or body.endswith((b"\n", b">", b"}")) or body.startswith(b"\x1f\x8b")
    if response.is_success and not is_whole:
        raise _failure(name, "the answer was cut short")
    return bytes(body)


def _element(body: bytes, name: str) -> str:
    """The text of an XML answer's innermost element of that name, under any prefix."""
    if not body[:100].lstrip().startswith(b"<"):
        return ""
    parser = etree.XMLParser(recover=True, resolve_entities=False, no_network=True)
    with suppress(etree.LxmlError, AttributeError):  # Where there is no element at all.
        for element in etree.fromstring(body[:10_000].lstrip(), parser).xpath("//*[not(*)]"):
            if re.split("[:}]", element.tag)[-1] == name:
                return str(element.text or "").strip()
    return ""


def _failure(name: str, reason: str, fix: str = _BY_HAND) -> FetchError:
    return FetchError.of(None, f"{name} was not fetched: {reason}.", fix)
