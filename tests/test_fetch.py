"""`data fetch`, against a mock of Eurostat's API on loopback. Every figure is invented."""

import gzip
import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from httpx_retries import Retry

import railcst
from railcst.readers.eurostat import api
from support import write

SERIES = {
    "tran_sf_railvi": ("accident,victim,pers_cat,", "NR,TOTAL,KIL,EMP,"),
    "tran_sf_railac": ("accident,", "NR,TOTAL,"),
    "rail_tf_trainmv": ("train,", "THS_TRKM,TOTAL,"),
    "rail_tf_traveh": ("train,vehicle,mot_nrg,", "THS_TRKM,TOTAL,TOTAL,TOTAL,"),
    "rail_tf_passmov": ("vehicle,", "THS_TRKM,TOTAL,"),
    "rail_pa_total": ("", "MIO_PKM,"),
    "rail_if_tracks": ("tra_infr,", "KM,TOTAL,"),
}
LAST = "rail_if_tracks"
FAULT = "<S:Fault><faultcode>{}</faultcode><faultstring>{}</faultstring></S:Fault>"
QUEUED = b"<env:Body><queued><id>a-1</id><status>SUBMITTED</status></queued></env:Body>"


def release(name, values=("2022,500,p", "2023,600,"), date="13/02/25"):
    dimensions, codes = SERIES[name]
    heading = f"DATAFLOW,LAST UPDATE,freq,unit,{dimensions}geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\r\n"
    start = f"ESTAT:{name.upper()}(1.0),{date} 23:00:00,A,{codes}XE,"
    return (heading + "".join(f"{start}{each}\r\n" for each in values)).encode()


def answer(body=b"", status=200, **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in ({"Content_Length": len(body)} | headers).items():
            if value is not None:
                handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()
        handler.wfile.write(body)

    return send


def status(word):
    return answer(f"<ns0:status><ns1:key>a-1</ns1:key><ns1:status>{word}</ns1:status>".encode())


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        name = urlsplit(self.path).path.partition("/api/")[2].removeprefix("sdmx/2.1/data/")
        answers = self.server.answers.get(name) or [answer(release(name))]
        (answers.pop(0) if answers[1:] else answers[0])(self)

    def log_message(self, *_):
        pass


@pytest.fixture
def servers(monkeypatch):
    """Starts mocks. Each gives a name's `answers` in turn, and then repeats the last."""
    for name in [each for each in os.environ if each.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    started = []

    def start():
        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        server.asked, server.answers = [], {}
        server.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        started.append(server)
        return server

    yield start
    for server in started:
        server.shutdown()
        server.server_close()


@pytest.fixture
def mock(servers, cli, monkeypatch):
    server = servers()
    server.pauses = []
    monkeypatch.setattr(api, "sleep", server.pauses.append)
    monkeypatch.setattr(Retry, "backoff_strategy", lambda _: 0)
    command = ("data", "fetch", "eurostat", "--url", f"{server.address}/api")
    server.fetch = lambda *options, expect=0: cli(*command, *options, expect=expect)
    return server


def files():
    return {path.name: path.read_bytes() for path in Path("eurostat").iterdir()}


def test_the_files_are_kept_as_they_came_and_are_a_case(mock):
    shown = mock.fetch()
    assert files() == {f"{name}.csv": release(name) for name in SERIES}
    assert mock.asked[0] == "/api/sdmx/2.1/data/tran_sf_railvi?format=SDMX-CSV"
    assert "released 2025-02-13 - New: 2 figures for Exampleland, 2022-2023." in shown.words
    case = railcst.load_case("eurostat")
    assert (len(case.statistics), case.notes) == (14, ())


def test_it_says_what_changed(mock):
    mock.fetch()
    assert mock.fetch().out.count("No figure has changed.") == len(SERIES)
    mock.answers[LAST] = [answer(release(LAST, ("2022,501,", "2024,700,"), "01/06/25"))]
    assert (
        "rail_if_tracks.csv, released 2025-06-01 (before: 2025-02-13) "
        "- New: 1 figure for Exampleland, 2024. "
        "- Revised: Exampleland 2022, track-km from 500 (provisional) to 501. "
        "- Withdrawn: Exampleland 2023, track-km, which was 600."
    ) in mock.fetch().words


def test_the_advice_on_data_sets_that_disagree_settles_them(mock, cli):
    mock.answers["rail_tf_traveh"] = [answer(release("rail_tf_traveh", ["2022,499,"]))]
    options = mock.fetch().out.splitlines()[-1].split()
    assert options == ["--prefer", "rail_tf_trainmv.csv"]
    cli("data", "check", "eurostat", *options)


def test_a_deferred_answer_is_waited_for(mock):
    mock.answers = {
        LAST: [answer(QUEUED)],
        "1.0/async/status/a-1": [status("SUBMITTED"), status("PROCESSING"), status("AVAILABLE")],
        "1.0/async/data/a-1": [answer(gzip.compress(release(LAST)), Content_Encoding="gzip")],
    }
    mock.fetch()
    assert (files()[f"{LAST}.csv"], mock.pauses) == (release(LAST), [1, 2, 4])


def test_a_passing_failure_is_tried_again(mock):
    mock.answers[LAST] = [answer(status=429), lambda _: None, answer(release(LAST))]
    mock.fetch()
    assert len(files()) == len(SERIES)


def test_a_gzipped_answer_is_saved_as_plain_text(mock):
    mock.answers[LAST] = [answer(gzip.compress(release(LAST)))]
    mock.fetch()
    assert files()[f"{LAST}.csv"] == release(LAST)


def test_a_changed_data_set_does_not_hold_up_the_others(mock):
    changed = release(LAST).replace(b"freq,", b"freq,gauge,").replace(b",A,", b",A,STD,")
    mock.answers[LAST] = [answer(changed)]
    words = mock.fetch(expect=2).words
    assert "This is by freq, gauge, geo" in words and "login" not in words
    assert files().keys() == {f"{name}.csv" for name in SERIES if name != LAST}


FAILURES = {
    "503 Service Unavailable": {LAST: [answer(status=503)]},
    "EXTRACTION_TOO_BIG": {LAST: [answer(FAULT.format(413, "EXTRACTION_TOO_BIG").encode(), 413)]},
    "INVALID_QUERY": {LAST: [answer(FAULT.format(150, "INVALID_QUERY").encode())]},
    "connection to 127.0.0.1 failed": {LAST: [answer(release(LAST)[:-9], Content_Length=9999)]},
    "cut short": {LAST: [answer(release(LAST)[:-4], Content_Length=None)]},
    "holds no table": {LAST: [answer(b"<html><body>Please log in</body></html>")]},
    "another table": {LAST: [answer(release("rail_pa_total"))]},
    'with "EXPIRED"': {LAST: [answer(QUEUED)], "1.0/async/status/a-1": [status("EXPIRED")]},
    "after 10 minutes": {LAST: [answer(QUEUED)], "1.0/async/status/a-1": [status("PROCESSING")]},
    "gave no key": {LAST: [answer(QUEUED.replace(b"a-1", b"../other"))]},
    "points elsewhere": {LAST: [answer(status=302, Location=f"/api/sdmx/2.1/data/{LAST}")]},
}


@pytest.mark.parametrize("reason", FAILURES)
def test_a_failure_says_why_and_leaves_every_earlier_file(mock, reason):
    mock.fetch()
    before = files()
    mock.asked.clear()
    mock.answers = FAILURES[reason] | {
        "rail_pa_total": [answer(release("rail_pa_total", ["2022,9,"]))]
    }
    words = mock.fetch(expect=2).words
    assert reason in words and "No file was changed" in words
    assert files() == before
    assert sum(LAST in path for path in mock.asked) <= 4


def test_a_silent_server_meets_the_time_out(mock, monkeypatch):
    monkeypatch.setattr(api, "_RETRY", Retry(total=0))
    mock.answers[LAST] = [lambda handler: handler.rfile.read(1)]
    assert "no answer came in time" in mock.fetch("--timeout", 1, expect=2).words
    assert not Path("eurostat").exists()


def test_an_answer_beyond_the_size_limit_is_refused(mock, monkeypatch):
    monkeypatch.setattr(api, "MOST_BYTES", 100)
    assert "larger than the limit" in mock.fetch(expect=2).words


def test_a_withdrawn_data_set_does_not_hold_up_the_others(mock):
    mock.answers[LAST] = [answer(FAULT.format(100, "Not available").encode(), 404)]
    assert f"Eurostat has no data set {LAST}" in mock.fetch(expect=2).words
    assert len(files()) == len(SERIES) - 1


def test_another_server_is_never_asked(mock, servers):
    other = servers()
    mock.answers[LAST] = [answer(status=302, Location=f"{other.address}/api/{LAST}")]
    assert "points elsewhere" in mock.fetch(expect=2).words
    assert other.asked == []


def test_the_proxy_of_the_environment_is_used(mock, servers, monkeypatch):
    proxy = servers()
    monkeypatch.setenv("HTTP_PROXY", proxy.address)
    mock.fetch()
    assert (mock.asked, len(proxy.asked)) == ([], len(SERIES))
    assert proxy.asked[0].startswith(mock.address)


def test_a_table_of_ones_own_is_not_replaced(mock):
    write("eurostat/rail_pa_total.csv", "country,year,track_km\nXE,2020,9\n")
    assert "table of your own" in mock.fetch(expect=2).words
    assert mock.asked == []


def test_no_other_command_can_reach_the_network():
    package = Path(railcst.__file__).parent
    users = {p.name for p in package.rglob("*.py") if "import httpx" in p.read_text("utf-8")}
    assert users == {"api.py"}
