"""The service on loopback: its memory under load, its slowest pages, and how soon work stops.

Run it with `python benchmarks/service.py`.
"""

import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import httpx
import psutil

ROUNDS, REQUESTS_OF_A_ROUND, AT_ONCE = 4, 120, 16
READINGS = ("", "step-2-strict", "step-1-both-values", "nrv-four-years", "severity-all-persons")
INVENTED = [
    ("files", (path.name, path.read_bytes()))
    for path in (Path(__file__).parents[1] / "fixtures/invented").iterdir()
]
#: 27 countries in 22 years, just within the limit.
LARGEST = {"download": "report", "year": "2010-2031"}
EUROPE = {
    "verdicts": {},
    "one result": {"go": "result/SE/2026/employees"},
    "eight years": {"year": "2019-2026"},
    "outlook": {"go": "outlook"},
    "the median, tried": {"go": "amendment/effect", "proposal": "median"},
    "seven tolerances": {"go": "vary/curve", "parameter": "tolerance", "low": "0%", "high": "60%"},
    "report": {"download": "report"},
}


def main() -> None:
    command = [sys.executable, "-m", "railcst", "serve", "--port", "0"]
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True) as service:
        address = re.findall(r"http://\S+", service.stderr.readline())[0]
        try:
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                _memory(client, service)
                _pages(client)
                _leaving(client, service)
        finally:
            service.terminate()


def _memory(client: httpx.Client, service: psutil.Process) -> None:
    def ask(number: int) -> None:
        route = ("/assess/files", "/", "/report")[number % 3]
        options = {"year": str(2018 + number % 8), "reading": READINGS[number % len(READINGS)]}
        client.post(route, files=INVENTED, data=options).raise_for_status()

    with ThreadPoolExecutor(AT_ONCE) as pool:
        for done in range(1, ROUNDS + 1):
            list(pool.map(ask, range(REQUESTS_OF_A_ROUND)))
            size = sum(each.memory_info().rss for each in (service, *service.children()))
            print(f"{f'after {done * REQUESTS_OF_A_ROUND} requests':<36}{size / 10**6:8.0f} MB")


def _pages(client: httpx.Client) -> None:
    for name, form in EUROPE.items():
        time.sleep(2)  # A worker that the last page has spent is being replaced.
        start = time.perf_counter()
        client.post("/", data={"example": "europe", **form}).raise_for_status()
        _show(f"Europe: {name}", start)


def _leaving(client: httpx.Client, service: psutil.Process) -> None:
    time.sleep(2)
    before = set(service.children())
    with suppress(httpx.ReadTimeout):
        client.post("/", data={"example": "europe", **LARGEST}, timeout=2)
    start = time.perf_counter()
    while set(service.children()) >= before:
        time.sleep(0.005)
    _show("work ends after its client left", start)


def _show(name: str, start: float) -> None:
    print(f"{name:<36}{time.perf_counter() - start:8.2f} s")


if __name__ == "__main__":
    main()
