"""What each release wrote still opens, and gives the same results.

New keys and new wording are allowed. Verdicts, numbers, steps, measures and gaps may not move.
"""

import hashlib
import json
import re
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
import yaml

from support import FIXTURES

FIRST = FIXTURES / "release-1.0.0"
DIGESTS = {
    "release-1.0.0": "7f9d0dbf2889b5bb9861cafa3824e130d26c53984fcaac98c31e44561c63c8e5",
    "release-2.0.0": "22299def4d98907e15181f01b651612dda61c9eaa9bf0925e57bf1e2c15cb3aa",
}
#: The EU's rules no longer say this while accident details could still undo the failure.
CORRECTED_REMARK = "at least possible deterioration"


def each_file(folder):
    paths = sorted(FIXTURES.glob(f"release-*/{folder}/*"))
    names = [f"{path.parents[1].name}-{path.stem}" for path in paths]
    return pytest.mark.parametrize("path", paths, ids=names)


def stored(path):
    return json.loads((FIRST / path).read_text())


def cut_to(old, new):
    """`new` without the keys that `old` did not have. A new step is no new key."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {k: new[k] if k == "steps" else cut_to(old[k], new[k]) for k in old if k in new}
    if isinstance(old, list) and isinstance(new, list):
        return [*map(cut_to, old, new), *new[len(old) :]]
    return new


@pytest.fixture
def run(cli, monkeypatch, path):
    monkeypatch.chdir(path.parents[1])
    return cli


@pytest.mark.parametrize("release", DIGESTS)
def test_the_corpus_is_as_it_was_released(release):
    """A corpus that was written anew would prove nothing."""
    files = {
        path.relative_to(FIXTURES / release).as_posix(): hashlib.sha256(
            path.read_bytes()
        ).hexdigest()
        for path in (FIXTURES / release).rglob("*")
        if path.is_file()
    }
    assert (
        hashlib.sha256(json.dumps(files, sort_keys=True).encode()).hexdigest() == DIGESTS[release]
    )


@each_file("results")
def test_a_command_gives_the_same_results(run, path):
    old = stored(path)
    is_of_the_eu = "--rules" not in old["command"]
    new = json.loads(run(*old.pop("command").split()).out)
    for result in old["results"] if is_of_the_eu else ():
        if CORRECTED_REMARK in [each["rule"] for each in result.get("remarks", ())]:
            del result["remarks"]
    assert cut_to(old, new) == old


@each_file("records")
def test_a_record_replays(run, path):
    assert "agrees" in run("replay", path).out


@each_file("rules")
def test_rules_pass_their_check(run, path):
    """The only warnings are of what an amendment may have made untrue in the rules below it."""
    outcome = run("rules", "check", path)
    assert "no errors" in outcome.out
    assert all("still true" in each for each in outcome.err.split("Warning:")[1:])


@pytest.mark.parametrize("rules", stored("cases-that-fail.json"))
def test_the_same_cases_fail(cli, monkeypatch, rules):
    """Rules that extend the EU's also inherit its later cases, which are not counted here."""
    monkeypatch.chdir(FIRST)
    files = FIRST.glob("rules/*/tests/*.yaml")
    released = {name for path in files for name in yaml.safe_load(path.read_text())["cases"]}
    old, said = stored("cases-that-fail.json")[rules], cli("rules", "test", rules, expect=1).out
    assert released.intersection(re.findall("^Failed: (.*)", said, re.M)) == set(old["failed"])
    assert int(re.search(r"(\d+) cases", said)[1]) >= old["cases"]


@pytest.fixture(scope="module")
def client():
    command = [sys.executable, "-m", "railcst", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                yield client
        finally:
            server.terminate()


@each_file("requests")
def test_a_route_gives_the_same_answer(client, path):
    old = stored(path)
    request = old["request"]
    names = request.pop("files", ())
    files = [("files", (Path(name).name, (FIRST / name).read_bytes())) for name in names]
    answer = client.request(url=request.pop("path"), files=files or None, **request)
    assert answer.status_code == old["status"]
    assert answer.headers["content-type"].split(";")[0] == old["type"]
    if "answer" in old:
        assert cut_to(old["answer"], answer.json()) == old["answer"]
    for kind, offered in old.get("offers", {}).items():
        assert set(offered) <= {each["name"] for each in answer.json()[kind]}
