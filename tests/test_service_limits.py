"""The service bounds the work, the waiting and the memory of a request."""

import os
import signal
import socket
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from served import files, serving

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="It finds the workers in /proc")
LONG_WORK = {"files": files("real"), "data": {"year": "2010-2031"}}


@pytest.fixture(scope="module")
def service():
    limits = {"MOST_SILENT_SECONDS": 1, "MOST_BYTES_HELD": 1_000_000}
    # So that a worker which finished its job would stay.
    with serving(**limits, SECONDS_OF_A_LARGE_JOB=1000) as running:
        yield running


@contextmanager
def sending(service, path, *, unsent=0, **content):
    """A request on a connection of its own, without its last `unsent` bytes."""
    request = service.client.build_request("POST", path, **content)
    body = request.read()
    headers = "".join(f"{name}: {value}\r\n" for name, value in request.headers.items())
    with socket.create_connection(("127.0.0.1", service.client.base_url.port), 30) as connection:
        connection.sendall(f"POST {path} HTTP/1.1\r\n{headers}\r\n".encode())
        connection.sendall(body[: len(body) - unsent])
        yield connection


def status_on(connection):
    return int(connection.recv(100).split()[1])


def workers_of(service):
    tasks = Path(f"/proc/{service.process.pid}/task")
    return {int(pid) for path in tasks.glob("*/children") for pid in path.read_text().split()}


def state_of(pid):
    """R while it works, and Z once it has ended."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]
    except OSError:
        return "Z"


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("It never came about.")


@contextmanager
def at_work(service):
    """Gives the worker that is busy with a long request, and that request's connection."""
    service.client.post("/assess/files", files=files("invented")).raise_for_status()
    (worker,) = workers_of(service)
    wait_until(lambda: state_of(worker) == "S")
    with sending(service, "/report", **LONG_WORK) as connection:
        wait_until(lambda: state_of(worker) == "R")
        yield worker, connection


@pytest.mark.parametrize("route", ["/assess/files", "/compare/files", "/report", "/"])
def test_too_many_country_years_are_refused(service, route):
    answer = service.client.post(route, files=files("real"), data={"year": "2010-2069"})
    assert answer.status_code == 422
    assert "27 countries in 60 years" in answer.text


def test_too_many_runs_are_refused(service):
    answer = service.client.post("/outlook/files", files=files("real"), data={"runs": 10_000})
    assert "10,000 runs of 3 assessments in 27 countries" in answer.json()["errors"][0]["message"]


def test_work_past_the_time_limit_is_stopped_and_the_page_keeps_its_choices():
    with serving(MOST_SECONDS=0.2) as service:
        answer = service.client.post("/report", **LONG_WORK)
    assert answer.status_code == 422
    assert "stopped at the limit" in answer.text
    assert 'value="2010-2031"' in answer.text
    assert "statistics.csv" in answer.text


@on_linux
def test_work_ends_when_its_client_leaves(service):
    with at_work(service) as (worker, _):
        pass
    wait_until(lambda: state_of(worker) == "Z")
    assert service.client.post("/assess/files", files=files("invented")).status_code == 200


@on_linux
def test_a_worker_that_dies_costs_only_its_own_request(service):
    with at_work(service) as (worker, connection):
        os.kill(worker, signal.SIGKILL)
        assert status_on(connection) == 500
    assert service.client.post("/assess/files", files=files("invented")).status_code == 200


def test_an_upload_that_stalls_is_given_up(service):
    with sending(service, "/assess/files", files=files("invented"), unsent=50) as connection:
        assert status_on(connection) == 408


def test_only_so_many_bytes_wait_at_once(service):
    assert service.client.post("/assess", content=b" " * 1_100_000).status_code == 503
    assert service.client.post("/assess", content=b" " * 900_000).status_code == 422


@on_linux
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_it_shuts_down_amid_work_and_a_stalled_upload(stop):
    with (
        serving() as service,
        sending(service, "/assess/files", files=files("invented"), unsent=50) as stalled,
        at_work(service) as (worker, _),
    ):
        service.process.send_signal(stop)
        assert status_on(stalled) == 503
        service.process.wait(30)
        assert state_of(worker) == "Z"


@on_linux
def test_no_worker_outlives_a_service_that_is_killed():
    with serving() as service, at_work(service) as (worker, _):
        service.process.kill()
        wait_until(lambda: state_of(worker) == "Z")
