"""Starts the service as a real process on loopback."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

import httpx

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
