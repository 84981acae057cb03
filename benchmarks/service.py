"""The service under load, on loopback: its memory, its largest work, and how soon it stops.

It reads /proc, so it needs Linux. Run it with `python benchmarks/service.py`.
"""

import re
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

import httpx
from processes import EUROPE, FIXTURES

ROUNDS, REQUESTS_OF_A_ROUND, AT_ONCE = 8, 240, 16
READINGS = ("", "step-2-strict", "step-1-both-values", "nrv-four-years", "severity-all-persons")
#: 27 countries in 22 years, just within the limit.
LARGEST = {"year": "2010-2031"}


def main() -> None:
    command = [sys.executable, "-m", "railcst", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
        assert service.stderr
        address = re.findall(r"http://\S+", service.stderr.readline())[0]
        try:
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                _memory(client, service.pid)
                _work(client)
                _leaving(client, service.pid)
                _shutting_down(client, service)
        finally:
            service.terminate()


def _memory(client: httpx.Client, pid: int) -> None:
    def ask(number: int) -> None:
        case = EUROPE if number % 23 == 0 else sorted((FIXTURES / "invented").iterdir())
        route = ("/assess/files", "/", "/report")[number % 3]
        options = {"year": str(2018 + number % 8), "reading": READINGS[number % len(READINGS)]}
        options["country"] = "BG" if case is EUROPE else ""
        client.post(route, files=_files(case), data=options).raise_for_status()

    with ThreadPoolExecutor(AT_ONCE) as pool:
        for done in range(1, ROUNDS + 1):
            list(pool.map(ask, range(REQUESTS_OF_A_ROUND)))
            sizes = [_megabytes(each) for each in (pid, *_workers(pid))]
            name = f"after {done * REQUESTS_OF_A_ROUND:,} requests"
            print(f"{name:<40}{sum(sizes):8.0f} MB: {' + '.join(f'{e:.0f}' for e in sizes)}")


def _work(client: httpx.Client) -> None:
    amendment = "proposal: {format: 2, title: x}\nparameters: {tolerance: {source: x, value: 10%}}"
    forms: dict[str, tuple[int, dict[str, Any]]] = {
        "refusing 60 years": (422, {"year": "2010-2069"}),
        "verdicts of one year": (200, {}),
        "outlook": (200, {"go": "outlook"}),
        "report of 22 years": (200, {"download": "report", **LARGEST}),
        "false alarms": (200, {"go": "amendment/false-alarms", "amendment": amendment}),
    }
    for name, (status, form) in forms.items():
        start = time.perf_counter()
        assert client.post("/", files=_files(EUROPE), data=form).status_code == status, name
        _show(name, start)


def _leaving(client: httpx.Client, pid: int) -> None:
    with _sending(client):
        time.sleep(3)
        before = set(_workers(pid))
    start = time.perf_counter()
    while set(_workers(pid)) >= before:
        time.sleep(0.005)
    _show("work ends after its client left", start)


def _shutting_down(client: httpx.Client, service: "subprocess.Popen[str]") -> None:
    with _sending(client), _sending(client, unsent=50):
        time.sleep(1)
        start = time.perf_counter()
        service.terminate()
        service.wait()
    _show("shutdown amid work and a stalled upload", start)


def _sending(client: httpx.Client, unsent: int = 0) -> socket.socket:
    request = client.build_request("POST", "/report", files=_files(EUROPE), data=LARGEST)
    headers = "".join(f"{name}: {value}\r\n" for name, value in request.headers.items())
    whole = f"POST /report HTTP/1.1\r\n{headers}\r\n".encode() + request.read()
    connection = socket.create_connection((client.base_url.host, client.base_url.port))
    connection.sendall(whole[: len(whole) - unsent])
    return connection


def _files(paths: list[Path]) -> list[tuple[str, tuple[str, bytes]]]:
    return [("files", (path.name, path.read_bytes())) for path in paths]


def _workers(pid: int) -> list[int]:
    found: list[int] = []
    for path in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):  # That thread has just ended.
            found += map(int, path.read_text().split())
    return found


def _megabytes(pid: int) -> float:
    return int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def _show(name: str, start: float) -> None:
    print(f"{name:<40}{time.perf_counter() - start:8.2f} s")


if __name__ == "__main__":
    main()
