"""The real service on loopback: its workers, its limits, and how it starts and stops."""

import os
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from served import Page, files, serving
from support import employees, nrv, write

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="It finds the workers in /proc")
CASE = {"statistics": employees([2.3] * 7), "nrvs": nrv(2)}
TIGHTER = "proposal: {format: 2, title: x}\nparameters: {tolerance: {source: x, value: 10%}}"
LONG_WORK = {"files": files("europe"), "data": {"year": "2010-2031"}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("service")


@pytest.fixture(scope="module")
def service(folder):
    limits = {"MOST_SILENT_SECONDS": 1, "MOST_BYTES_HELD": 3_000_000, "WORKERS": 2}
    with serving("--rules", "eu-2009-460", folder=folder, **limits) as running:
        yield running


@contextmanager
def sending(service, path, *, unsent=0, **content):
    """A request on a connection of its own, without its last `unsent` bytes."""
    request = service.client.build_request("POST", path, **content)
    body = request.read()
    headers = "".join(f"{name}: {value}\r\n" for name, value in request.headers.items())
    with socket.create_connection(("127.0.0.1", service.client.base_url.port), 60) as connection:
        connection.sendall(f"POST {path} HTTP/1.1\r\n{headers}\r\n".encode())
        connection.sendall(body[: len(body) - unsent])
        yield connection


def status_on(connection):
    return int(connection.recv(100).split()[1])


def workers_of(service):
    found = set()
    for path in Path(f"/proc/{service.process.pid}/task").glob("*/children"):
        with suppress(OSError):  # That thread or process has just ended.
            children = path.read_text().split()
            found |= {int(e) for e in children if "spawn" in Path(f"/proc/{e}/cmdline").read_text()}
    return found


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("It never came about.")


def assess(service, **more):
    return service.client.post("/assess", json={"case": CASE, **more}).raise_for_status().text


@contextmanager
def at_work(service):
    """Gives the worker that is busy with a long request, and that request's connection."""
    assess(service)
    wait_until(lambda: len(workers_of(service)) == 1)
    (worker,) = workers_of(service)
    with sending(service, "/report?ticket=mine", **LONG_WORK) as connection:
        wait_until(lambda: " of 27" in service.client.get("/progress?ticket=mine").text)
        yield worker, connection


def test_a_large_upload_is_never_stored(service, folder):
    large = ("files", ("large.csv", b"x" * 2_000_000))
    assert service.client.post("/assess/files", files=[large]).status_code == 422
    assert not list(folder.iterdir())


@on_linux
def test_a_worker_that_met_a_requests_own_rules_serves_no_other(service):
    before, workers = assess(service), workers_of(service)
    assert (assess(service), workers_of(service)) == (before, workers)
    answer = service.client.post("/compare", json={"case": CASE, "amendment": TIGHTER})
    assert [each["after"] for each in answer.json()["changes"]] == ["possible deterioration"]
    wait_until(lambda: all(map(has_ended, workers)))
    assert assess(service) == before


@on_linux
def test_work_shows_its_progress_to_its_client_alone_and_ends_when_that_leaves(service):
    with at_work(service) as (worker, _):
        assert service.client.get("/progress?ticket=other").text == ""
    wait_until(lambda: has_ended(worker))


@on_linux
def test_a_worker_that_dies_costs_only_its_own_request(service):
    with at_work(service) as (worker, connection):
        os.kill(worker, signal.SIGKILL)
        assert status_on(connection) == 500
    assess(service)


def test_concurrent_requests_get_the_answers_of_single_ones(service):
    def ask(year):
        return assess(service, year=year)

    years = range(2021, 2026)
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(ask, [*years, *years]))
    assert together == list(map(ask, years)) * 2
    assert len(set(together)) == len(years)


def test_an_oversized_body_is_refused_before_it_is_sent(service):
    with sending(service, "/assess", content=b" " * 20_000_001, unsent=20_000_001) as connection:
        assert status_on(connection) == 413


def test_an_upload_that_stalls_is_given_up(service):
    with sending(service, "/assess/files", files=files("invented"), unsent=50) as connection:
        assert status_on(connection) == 408


def test_only_so_many_bytes_wait_at_once(service):
    assert service.client.post("/assess", content=b" " * 3_100_000).status_code == 503
    assert service.client.post("/assess", content=b" " * 2_900_000).status_code == 422


def test_a_port_in_use_is_a_clear_error(service, cli):
    port = service.client.base_url.port
    told = cli("serve", "--rules", "eu-2009-460", "--port", port, expect=2).err
    assert "Choose another --port" in told


@pytest.mark.tools
def test_every_answer_matches_the_description(service, tmp_path):
    # Most cases that fit the schema are no tables, so they are rightly refused.
    options = ("--checks", "all", "--exclude-checks", "positive_data_acceptance")
    quick = ("--max-examples", "5", "--phases", "examples,coverage,fuzzing", "--seed", "1")
    command = [sys.executable, "-m", "schemathesis.cli", "run", *options, *quick]
    ran = subprocess.run(
        [*command, str(service.client.base_url.join("openapi.json"))],
        capture_output=True,
        text=True,
        cwd=tmp_path,
        env=os.environ | {"NO_PROXY": "127.0.0.1"},
    )
    assert ran.returncode == 0, ran.stdout + ran.stderr


def test_it_opens_a_browser_and_work_past_the_time_limit_leaves_the_editor(tmp_path):
    browser = write(tmp_path / "browser", f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    browser.chmod(0o700)
    options = ("--open", "--rules", "eu-2009-460")
    with serving(*options, environment={"BROWSER": str(browser)}, MOST_SECONDS=0.5) as service:
        form = LONG_WORK["data"] | {"go": "amendment/verdicts", "draft": TIGHTER}
        page = Page(service.client, service.client.post("/", files=files("europe"), data=form))
    assert (tmp_path / "opened").read_text() == f"{service.client.base_url.join('/')}\n"
    assert page.answer.status_code == 422
    assert "stopped at the limit" in page.text
    assert page.text_of("details[open] textarea") == " ".join(TIGHTER.split())
    assert (page.value("year"), page.value("use")) == ("2010-2031", "statistics.csv")


@on_linux
def test_no_worker_outlives_a_service_that_is_killed():
    with serving("--rules", "eu-2009-460") as service, at_work(service) as (worker, _):
        service.process.kill()
        wait_until(lambda: has_ended(worker))


@on_linux
def test_it_shuts_down_amid_work(service):
    """It comes last, since it stops the service that the others share."""
    assess(service)
    with sending(service, "/report?ticket=mine", **LONG_WORK) as connection:
        wait_until(lambda: service.client.get("/progress?ticket=mine").text)
        workers = workers_of(service)
        service.process.terminate()
        assert status_on(connection) == 503
    service.process.wait(30)
    assert all(map(has_ended, workers))
