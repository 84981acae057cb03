"""Starts the service as a real process on loopback."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

import httpx
from bs4 import BeautifulSoup

from support import FIXTURES

#: What no page may show.
COMMAND_LINE = re.compile(
    r"(^|\W)--[a-z]|railcst (assess|explain|scope|nrv|cst|outlook|simulate|rules|data|report"
    r"|notices|replay|diff|serve)\b"
)


class Service(NamedTuple):
    process: subprocess.Popen
    client: httpx.Client


@contextmanager
def serving(*options, folder=None, **limits):
    """`limits` replace those of service/limits.py. Any traceback fails the test."""
    program = (
        f"from railcst.service import limits; vars(limits).update({limits});"
        "from railcst.cli import main; main()"
    )
    command = [sys.executable, "-c", program, "serve", "--port", "0", *map(str, options)]
    environment = os.environ | ({"TMPDIR": str(folder)} if folder else {})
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


def files(case):
    paths = sorted((FIXTURES / case).iterdir())
    return [("files", (path.name, path.read_bytes())) for path in paths]


class Page:
    """A page, driven as a browser without script would drive it."""

    def __init__(self, client, answer):
        self.client, self.answer = client, answer
        self.soup = BeautifulSoup(answer.text, "lxml")
        for hidden in self.soup(["style", "script"]):
            hidden.decompose()
        self.text = " ".join(self.soup.get_text().split())

    @property
    def fields(self):
        found = {}
        for each in self.soup.select("input:not([type=file], [type=checkbox]), input[checked]"):
            found.setdefault(each["name"], []).append(each.get("value", ""))
        for each in self.soup("select"):
            found[each["name"]] = (each.select_one("[selected]") or each.option)["value"]
        for each in self.soup("textarea"):
            found[each["name"]] = [each.get_text().removeprefix("\n").replace("\n", "\r\n")]
        return found

    def send(self, label, files=(), **changed):
        button = next(e for e in self.soup("button") if e.get_text().strip() == label)
        pressed = {button["name"]: button["value"]} if button.get("name") else {}
        return self.client.post("/", data=self.fields | changed | pressed, files=files or None)

    def press(self, label, files=(), expect=200, **changed):
        page = Page(self.client, self.send(label, files, **changed))
        assert page.answer.status_code == expect, page.soup.select("[role=alert]")
        assert not COMMAND_LINE.search(page.text), page.text
        return page
