"""The service, in this process or as a real one on loopback, and a browser without script."""

import asyncio
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

import httpx
from bs4 import BeautifulSoup

from railcst.service.app import create_app
from railcst.service.catalogue import open_catalogue
from railcst.service.job import Context
from support import FIXTURES, csv_of

#: What no page may show.
COMMAND_LINE = re.compile(
    r"(^|\W)--[a-z]|railcst (assess|explain|scope|nrv|cst|outlook|simulate|rules|data|report"
    r'|requests|notices|status|replay|diff)\b[^"]*"(?! on the command line)'
)

catalogue = cache(open_catalogue)


class NoWorkers(NamedTuple):
    """Does each request's work at once, in the test's own process."""

    catalogue: object
    running = None

    async def run(self, work, *arguments, ticket=""):
        return work(Context(self.catalogue), *arguments)


class InProcess(httpx.BaseTransport):
    def __init__(self, app):
        self.app, self.runner = httpx.ASGITransport(app), asyncio.Runner()

    def handle_request(self, request):
        request.read()
        answer = self.runner.run(self.app.handle_async_request(request))
        content = self.runner.run(answer.aread())
        return httpx.Response(answer.status_code, headers=answer.headers, content=content)

    def close(self):
        self.runner.close()


def client_of(offered=None, allowed=()):
    offered = offered or catalogue()
    app = create_app(offered, NoWorkers(offered), "127.0.0.1", allowed, asyncio.Event())
    return httpx.Client(base_url="http://127.0.0.1:8000", transport=InProcess(app))


class Service(NamedTuple):
    process: subprocess.Popen
    client: httpx.Client


@contextmanager
def serving(*options, folder=None, environment=None, **limits):
    """`limits` replace those of service/limits.py. Any traceback fails the test."""
    program = (
        f"from railcst.service import limits; vars(limits).update({limits});"
        "from railcst.cli import main; main()"
    )
    command = [sys.executable, "-c", program, "serve", "--port", "0", *map(str, options)]
    environment = os.environ | (environment or {}) | ({"TMPDIR": str(folder)} if folder else {})
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, cwd=folder, env=environment
    ) as process:
        try:
            said = process.stderr.readline()
            address = re.search(r"http://127\.0\.0\.1:\d+", said)
            assert address, said + process.stderr.read()
            with httpx.Client(base_url=address[0], timeout=120, trust_env=False) as client:
                yield Service(process, client)
        finally:
            process.terminate()
        log = process.stderr.read()
        assert "Traceback" not in log, log
        was_killed = process.wait() == -9
        assert was_killed or "leaked" not in log, log


def files(case, field="files"):
    paths = sorted((FIXTURES / case).iterdir())
    return [(field, (path.name, path.read_bytes())) for path in paths]


def upload(name, rows, field="files"):
    return field, (name, csv_of(rows))


class Page:
    def __init__(self, client, answer=None):
        self.client, self.answer = client, answer or client.get("/")
        self.soup = BeautifulSoup(self.answer.text, "lxml")
        for hidden in self.soup(["style", "script"]):
            hidden.decompose()
        self.text = self.text_of("body")

    def text_of(self, selector):
        return " ".join(" ".join(each.get_text() for each in self.soup.select(selector)).split())

    @property
    def results(self):
        return self.text_of("#results")

    @property
    def fields(self):
        """What a browser would send."""
        found = {}
        sent = "input:not([type=file], [type=checkbox]), input[checked], select, textarea"
        for each in self.soup.select(sent):
            if each.name == "textarea":
                value = each.get_text().removeprefix("\n")
            elif each.name == "select":
                value = (each.select_one("[selected]") or each.option or {}).get("value", "")
            else:
                value = each.get("value", "")
            found.setdefault(each["name"], []).append(value.replace("\n", "\r\n"))
        return found

    def value(self, field):
        return self.fields[field][-1].replace("\r\n", "\n")

    def send(self, label, files=(), **changed):
        """The button is named by its words, or by its value."""
        buttons = [
            e for e in self.soup("button") if label in (e.get_text().strip(), e.get("value"))
        ]
        assert buttons, f"There is no button {label} in: {self.text}"
        pressed = {buttons[0]["name"]: buttons[0]["value"]} if buttons[0].get("name") else {}
        return self.client.post("/", data=self.fields | changed | pressed, files=files or None)

    def press(self, label, files=(), expect=200, **changed):
        page = Page(self.client, self.send(label, files, **changed))
        assert page.answer.status_code == expect, page.text_of("[role=alert]")
        assert not COMMAND_LINE.search(page.text), COMMAND_LINE.search(page.text)
        return page
