"""A replay finds every edit, and raises no false alarm."""

import hashlib
import json
import shutil

import pytest

import railcst
from railcst.common.problems import InputError
from railcst.readers.uploads import Upload
from railcst.records import replay
from railcst.records.reading import is_record, read_record
from railcst.render.data.record import record_text, results_as_filed
from railcst.render.language.english import ENGLISH
from railcst.render.views.records import replay_view
from railcst.render.writers.terminal import terminal_text
from support import FIXTURES, nrv, write

CURRENT = "current"


@pytest.fixture(scope="module")
def text():
    return record_text(railcst.assess(railcst.load_case(FIXTURES / "invented")))


@pytest.fixture
def record(text):
    return json.loads(text)


def released(version, name):
    return json.loads((FIXTURES / f"release-{version}/records/{name}.json").read_bytes())


def replayed(record, results_of=results_as_filed):
    data = record if isinstance(record, bytes) else json.dumps(record).encode()
    found = replay.replay_of(read_record(Upload("a.json", data)), results_of)
    said = " ".join(terminal_text(replay_view(found), ENGLISH).split())
    assert ("agrees" in said) == found.agrees
    return said


def test_the_first_format_replays(cli):
    path = FIXTURES / "records/format-1.json"
    assert hashlib.sha256(path.read_bytes()).hexdigest().startswith("990a42ca811b2859")
    assert "agrees" in cli("replay", path).out


def test_a_record_needs_neither_its_case_nor_its_rules(cli):
    cli("rules", "init", "rules", "--rules", "kosovo-07-2018")
    shutil.copytree("fixtures/kosovo-invented", "case")
    write("case/more.csv", "country,year,network,train_km\nXK,2023,Main line,400000.25\n")
    cli("assess", "case", "--rules", "rules", "--prefer", "more.csv", "--record", "a.json")
    for folder in ("rules", "case"):
        shutil.rmtree(folder)
    assert "with their traces" in cli("replay", "a.json").out


def test_a_record_holds_all_of_the_json(cli, record):
    results = json.loads(cli("assess", "fixtures/invented", "--format", "json").out)
    assert {key: record[key] for key in results} == results


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_record_that_was_only_saved_anew_agrees(text, encoding):
    def reordered(pairs):
        return {key: float(value) if key == "year" else value for key, value in reversed(pairs)}

    document = json.loads(text, object_pairs_hook=reordered)
    data = f"\r\n{json.dumps(document, ensure_ascii=False)}".encode(encoding)
    assert is_record(Upload("a", data))
    assert "agrees" in replayed(data)


def test_an_edited_verdict_is_shown(cli, record):
    record["results"][2]["verdict"] = "acceptable"
    said = cli("replay", write("a.json", json.dumps(record)), expect=1).words
    assert "It was edited after it was made" in said
    assert "level crossing users, 2025: acceptable → probable deterioration" in said


def test_a_dropped_result_is_shown(record):
    del record["results"][0]
    assert "XE 2025 passengers: recorded nothing" in replayed(record)


def test_an_edited_figure_is_shown_even_if_no_result_moves(record):
    record["case"]["statistics"][-1]["source"] = "another"
    assert "The figures were edited" in replayed(record)


def test_an_edit_that_breaks_the_case_or_the_rules_is_reported_as_an_edit(record):
    assert "figures were edited" in replayed(record | {"case": record["case"] | {"networks": []}})
    record["rule_files"][0]["files"]["rulebook.yaml"] = "\t"
    assert "rules were edited" in replayed(record)


def test_a_year_cut_from_the_list_and_the_results_is_found():
    case = railcst.load_case(FIXTURES / "invented")
    record = json.loads(record_text(railcst.assess(case, years=[2024, 2025])))
    record |= {"years": [2024], "results": record["results"][:6]}
    assert "The years or countries were edited" in replayed(record)


def test_a_country_cut_from_a_record_of_the_first_version_is_found():
    record = released("1.0.0", "eu")
    record["countries"].remove("XE")
    record["results"] = [each for each in record["results"] if each["country"] != "XE"]
    assert "XE 2025 society: recorded nothing" in replayed(record)


@pytest.fixture(scope="module", params=["1.0.0", "2.0.0", CURRENT])
def assessed(request, text):
    record = json.loads(text) if request.param == CURRENT else released(request.param, "eu")
    data = json.dumps(record).encode()
    return data, replay.assess_again(read_record(Upload("a.json", data)))


@pytest.fixture
def any_record(assessed, monkeypatch):
    """It is assessed only once, since the edits that are tried change no input."""
    monkeypatch.setattr(replay, "assess_again", lambda *_: assessed[1])
    return json.loads(assessed[0])


def graver(record):
    return next(each for each in record["results"] if each["verdict"].startswith("probable"))


def indicator(record):
    return graver(record)["indicators"][0]


EDITS = {
    "order": lambda record: record["results"].reverse(),
    "repeat": lambda record: record["results"].append(record["results"][0]),
    "types": lambda record: graver(record).update(provisional=1, year="2025"),
    "measure gone": lambda record: graver(record)["measures"].pop(),
    "measure's source": lambda record: graver(record)["measures"][0].update(source="Article 9"),
    "number": lambda record: indicator(record).update(mwa=1),
    "step": lambda record: indicator(record)["steps"].update({"4": "passed"}),
    "step gone": lambda record: indicator(record)["steps"].pop("4"),
    "years": lambda record: record["years"].append(2025),
    "countries": lambda record: record["countries"].append("BG"),
    "title": lambda record: record["rulebook"].update(title="Another law"),
    "digest gone": lambda record: record.pop("case_digest"),
    "key at the top": lambda record: record.update(approved=1),
    "key in a result": lambda record: indicator(record).update(approved=1),
    "key in the case": lambda record: record["case"]["nrvs"][0].update(approved=1),
    "key in the rules": lambda record: record["rule_files"][0].update(approved=1),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_is_found_in_every_version(any_record, edit):
    EDITS[edit](any_record)
    assert "differs" in replayed(any_record)


def test_a_repeated_key_is_found(any_record):
    text = json.dumps(any_record).replace('"verdict":', '"verdict": "0", "verdict":', 1)
    assert '"verdict" is given twice' in replayed(text.encode())


def as_a_later_release(monkeypatch, change):
    def results_of(assessment):
        results = results_as_filed(assessment)
        change(results)
        return results

    monkeypatch.setattr(replay, "__version__", "9.0.0")
    return results_of


def test_other_words_and_new_keys_are_no_difference(any_record, monkeypatch):
    def reword(results):
        graver(results)["measures"][0]["text"] = "In other words."
        indicator(results).update(trace=[], later=1)

    said = replayed(any_record, as_a_later_release(monkeypatch, reword))
    assert "agrees" in said
    assert "but not its wording or its traces" in said


def test_a_later_release_still_finds_edited_words(record, monkeypatch):
    graver(record)["measures"][0]["text"] = "Nothing is due."
    assert "recorded Nothing is due." in replayed(record)
    assert "was edited" in replayed(record, as_a_later_release(monkeypatch, lambda _: None))


def test_a_verdict_that_comes_out_otherwise_says_why():
    record = released("2.0.0", "eu")
    indicator(record)["steps"]["4"] = "passed"
    indicator(record)["verdict"] = graver(record)["verdict"] = "possible deterioration"
    said = replayed(record)
    assert "either its results were edited, or railcst 3" in said
    assert "Indicator 3.1: first differs at step 4: passed → failed" in said


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"record_version": 99}, "is newer than version"),
        ({"record_version": 0}, "not a record"),
        ({"record_version": "one"}, "not a record"),
        ({"years": "soon"}, "damaged at years"),
        ({"rule_files": []}, "damaged at rule_files"),
        ({"case": {"statistics": [{"country": "XE"}]}}, "damaged at case.statistics.0"),
    ],
)
def test_a_record_that_cannot_be_read(record, change, message):
    with pytest.raises(InputError, match=message):
        replayed(record | change)


@pytest.mark.parametrize(
    "text", ["", '{"format_version": 1, "ca', "[" * 100_000, "[" * 500 + "]" * 500, "[1]"], ids=len
)
def test_a_file_that_is_no_record(text):
    with pytest.raises(InputError, match="This is not"):
        replayed(text.encode())


@pytest.mark.parametrize(
    "overlay",
    ["--proposal rolling-nrv", "--proposal step-2-strict", "--reading step-4-european-pool"],
)
def test_one_countrys_record_holds_all_that_its_rules_read(cli, overlay):
    options = ("--country", "EL", *overlay.split(), "--record", "a.json", "--format", "json")
    filed = cli("assess", "fixtures/every-path", *options).out
    assert cli("assess", "a.json", "--format", "json").out == filed


def test_a_record_keeps_the_states_that_only_an_outlook_would_read():
    case = railcst.load_case(FIXTURES / "europe")
    pooling = railcst.load_rulebook(readings=["step-4-european-pool"])
    assessment = railcst.assess(case, pooling, countries="AT")
    assert assessment.countries_read == ("AT",)
    record = read_record(Upload("a.json", record_text(assessment).encode()))
    assert (record.countries_chosen, record.case.countries) == (["AT"], case.countries)


def test_a_record_remembers_the_countries_that_had_no_figures(cli):
    write("nrv.csv", nrv(1, country="IS"))
    cli("assess", "fixtures/invented", "nrv.csv", "--record", "a.json")
    assert "agrees" in cli("replay", "a.json").out
    assert "Iceland: There is an NRV" in cli("assess", "a.json").words
