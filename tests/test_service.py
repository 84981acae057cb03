"""The routes for programs."""

import pytest

from served import catalogue, client_of, files
from support import FIXTURES, csv_of, employees, nrv, rows_of, write


@pytest.fixture(scope="module")
def client():
    with client_of() as opened:
        yield opened


def test_uploaded_files_give_the_json_of_assess(client, cli):
    options = {"year": "2024-2025", "country": ["BG", "EL"], "reading": "step-2-strict"}
    answer = client.post("/assess/files", files=files("real"), data=options)
    flags = ("--year", "2024-2025", "--country", "BG,EL", "--reading", "step-2-strict")
    assert answer.text == cli("assess", "fixtures/real", *flags, "--format", "json").out


def test_statistics_alone_are_held_to_the_nrvs_in_force(client):
    rows = [each for each in rows_of(FIXTURES / "europe/statistics.csv") if each["country"] == "SE"]
    answer = client.post("/assess", json={"case": {"statistics": rows}})
    verdicts = {each["category"]: each["verdict"] for each in answer.json()["results"]}
    assert verdicts["employees"] == "probable deterioration"
    assert "railcst-warnings" not in answer.headers


def test_a_json_case_gives_the_same(client, cli):
    case = {
        path.stem.replace("nrv", "nrvs"): rows_of(path)
        for path in (FIXTURES / "invented").iterdir()
    }
    assert (
        client.post("/assess", json={"case": case}).text
        == cli("assess", "fixtures/invented", "--format", "json").out
    )


@pytest.mark.parametrize(
    ("options", "arguments"),
    [
        ({"proposal": "three-rises"}, ("eu-2009-460", "three-rises")),
        ({"before": "step-2-strict", "after": "median"}, ("step-2-strict", "median")),
        ({"after": "kosovo-07-2018"}, ("eu-2009-460", "kosovo-07-2018")),
        (
            {"after": "nrv-four-years", "recalculate_nrvs": 2017},
            ("eu-2009-460", "nrv-four-years", "--recalculate-nrvs", 2017),
        ),
    ],
)
def test_compare_gives_the_json_of_the_command(client, cli, options, arguments):
    answer = client.post("/compare/files", files=files("real"), data=options | {"country": "BG"})
    flags = ("fixtures/real", "--country", "BG", "--format", "json")
    assert answer.text == cli("rules", "compare", *arguments, *flags).out


def test_the_outlook_gives_the_json_of_the_command(client, cli):
    options = {"country": "BG", "category": "employees", "runs": 200, "seed": 3}
    flags = [each for name, value in options.items() for each in (f"--{name}", value)]
    answer = client.post("/outlook/files", files=files("real"), data=options)
    assert answer.text == cli("outlook", "fixtures/real", *flags, "--format", "json").out
    case = {"statistics": employees([1] * 7), "nrvs": nrv(2)}
    results = client.post("/outlook", json={"case": case, "runs": 50}).json()["results"]
    assert {each["year"] for each in results} == {2026, 2027, 2028}


def test_what_is_given_at_the_start_applies_until_a_request_names_another():
    with client_of(catalogue(("eu-2009-460",), ("nrv-four-years",), ("median",))) as client:
        told = [
            client.post("/assess/files", files=files("invented"), data=data).text
            for data in ({}, {"proposal": ""})
        ]
    assert [("median" in each, "nrv-four-years" in each) for each in told] == [
        (True, True),
        (False, True),
    ]


def test_a_json_number_is_exact(client):
    case = {"statistics": employees([1.8] * 5), "nrvs": nrv(1.5, 2)}
    result = client.post("/assess", json={"case": case, "year": 2025}).json()["results"][1]
    assert result["indicators"][0]["steps"]["2"] == "passed"


def test_it_lists_its_rulebooks_and_its_example_works(client):
    offers = client.get("/rulebooks").json()
    names = {kind: [each["name"] for each in listed] for kind, listed in offers.items()}
    assert names["rulebooks"][0] == "eu-2009-460"
    assert "kosovo-07-2018" in names["rulebooks"]
    assert "median" in names["proposals"]
    (example,) = client.get("/openapi.json").json()["components"]["schemas"]["JsonCase"][
        "properties"
    ]["case"]["examples"]
    assert (
        client.post("/assess", json={"case": example}).json()["results"][1]["verdict"]
        == "acceptable"
    )


@pytest.mark.parametrize(
    ("body", "where", "message"),
    [
        (
            {"case": {"statistics": employees([1, 1], train_km=-5)}},
            "statistics, row 1, column train_km",
            "negative",
        ),
        (
            {"case": {"statistics": employees([1], train_km=[1])}},
            "statistics, row 1, column train_km",
            "not a cell",
        ),
        ({"case": {}}, "", "no rows"),
        ({"case": {"statistics": [{}]}}, "statistics", "no table"),
        ({"case": {}, "rules": str(FIXTURES.parent / "rules/eu-2009-460")}, "", "has no rulebook"),
        ({"case": {}, "reading": ["../readings/step-2-strict.yaml"]}, "", "has no reading"),
        ({"case": {}, "yaer": 2025}, "body.yaer", "not permitted"),
    ],
)
def test_bad_input_gets_a_4xx_that_names_the_place(client, body, where, message):
    answer = client.post("/assess", json=body)
    first = answer.json()["errors"][0]
    assert (answer.status_code, first["where"]) == (422, where)
    assert message in first["message"]


@pytest.mark.parametrize(
    "body", [b"{", b"\xff\xfe", b"[" * 100_000, b'{"case": {"csts": [{"cst": NaN}]}}'], ids=len
)
def test_a_body_that_is_not_json(client, body):
    answer = client.post("/assess", content=body, headers={"content-type": "application/json"})
    assert answer.status_code in (400, 422)
    assert answer.json()["errors"]


def test_a_column_that_is_not_read_is_never_dropped_in_silence(client):
    sent = [("files", ("a.csv", csv_of(employees([1], remarkable=1))))]
    assert "remarkable" in client.post("/assess/files", files=sent).headers["railcst-warnings"]
    assert "remarkable" in client.post("/report", files=sent).text


def test_an_oversized_body_of_unstated_length_is_refused(client):
    assert client.post("/assess", content=(b" " * 10**6 for _ in range(21))).status_code == 413


@pytest.mark.parametrize("route", ["/assess/files", "/report", "/"])
def test_an_empty_file_is_refused_as_the_command_line_refuses_it(client, cli, route):
    told = cli("assess", "fixtures/invented", write("accidents 2.csv", ""), expect=2).words
    answer = client.post(route, files=[*files("invented"), ("files", ("accidents 2.csv", b""))])
    assert answer.status_code == 422
    for words in ("accidents 2.csv", "holds no table"):
        assert words in told
        assert words in answer.text


@pytest.mark.parametrize("route", ["/assess/files", "/report", "/"])
def test_a_last_file_that_breaks_off_is_never_passed_over(client, route):
    request = client.build_request("POST", route, files=files("invented")[::-1])
    headers = {"content-type": request.headers["content-type"]}
    answer = client.post(route, content=request.read()[:-200], headers=headers)
    assert answer.status_code == 400
    assert "cut short" in answer.text


def test_a_file_field_that_was_left_empty_is_no_file(client):
    left_empty = ("files", ("", b"", "application/octet-stream"))
    request = client.build_request("POST", "/assess/files", files=[*files("invented"), left_empty])
    body = request.read().replace(b'name="files"\r\n', b'name="files"; filename=""\r\n')
    headers = {"content-type": request.headers["content-type"]}
    assert client.post("/assess/files", content=body, headers=headers).status_code == 200


@pytest.mark.parametrize(
    ("method", "path", "allowed"),
    [("GET", "/assess", "POST"), ("GET", "/report", "POST"), ("PUT", "/rulebooks", "GET")],
)
def test_another_method_is_told_which_is_allowed(client, method, path, allowed):
    answer = client.request(method, path)
    assert answer.status_code == 405
    assert set(answer.headers["allow"].split(", ")) - {"HEAD"} == {allowed}


def test_an_unknown_address_gets_a_page_in_a_browser_and_json_elsewhere(client):
    assert client.get("/no/where").json()["errors"]
    answer = client.get("/no/where", headers={"accept": "text/html,*/*"})
    assert answer.status_code == 404
    assert 'href="/"' in answer.text


def test_advice_names_a_field_and_no_flag(client):
    answer = client.post("/assess/files", files=files("invented"), data={"year": 1999})
    assert '"year"' in answer.json()["errors"][0]["fix"]


@pytest.mark.parametrize(
    ("method", "headers", "status"),
    [
        ("GET", {"host": "other.example"}, 403),
        ("GET", {"host": "localhost.other.example:8000"}, 403),
        ("GET", {"host": "localhost:8000"}, 200),
        ("GET", {"host": "[::1]:8000"}, 200),
        ("GET", {"host": "Office.example"}, 200),
        ("POST", {"host": "other.example", "origin": "http://other.example"}, 403),
        ("POST", {"origin": "http://other.example"}, 403),
        ("POST", {"origin": "http://127.0.0.1:9999"}, 403),
        ("POST", {"origin": "null"}, 403),
        ("POST", {"origin": "http://127.0.0.1:8000"}, 200),
        ("POST", {"origin": "https://office.example"}, 200),
    ],
)
def test_a_foreign_name_is_refused_unless_it_was_allowed(office, method, headers, status):
    answer = office.request(method, "/", headers=headers, data={"go": "start"})
    assert answer.status_code == status


@pytest.fixture(scope="module")
def office():
    with client_of(allowed=["office.example"]) as opened:
        yield opened


@pytest.mark.parametrize("route", ["/assess/files", "/compare/files", "/report", "/"])
def test_too_many_country_years_are_refused(client, route):
    answer = client.post(route, files=files("real"), data={"year": "2010-2069"})
    assert answer.status_code == 422
    assert "27 countries in 60 years" in answer.text


def test_too_many_runs_are_refused(client):
    answer = client.post("/outlook/files", files=files("real"), data={"runs": 10_000})
    assert "10,000 runs of 3 assessments in 27 countries" in answer.json()["errors"][0]["message"]
