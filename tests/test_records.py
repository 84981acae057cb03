import hashlib
import json
import shutil
from pathlib import Path

import pytest

from railcst.records import record as record_module
from railcst.records import versions
from railcst.rulebook.locating import shipped_proposals
from support import FIXTURES, nrv, write


@pytest.fixture
def record(cli):
    cli("assess", "fixtures/invented", "--reading", "step-2-strict", "--record", "a.json")
    return json.loads(Path("a.json").read_text())


def replayed(cli, record, expect):
    return cli("replay", write("b.json", json.dumps(record)), expect=expect).words


#: With the start of each file's SHA-256: a record that was written anew would prove nothing.
RELEASED = {"format-1.json": "990a42ca811b2859"}


@pytest.mark.parametrize("name", RELEASED)
def test_every_released_format_replays(cli, name):
    path = FIXTURES / "records" / name
    assert hashlib.sha256(path.read_text().encode()).hexdigest().startswith(RELEASED[name])
    assert "agrees" in cli("replay", path).out


def test_a_record_needs_neither_its_case_nor_its_rules(cli):
    cli("rules", "init", "rules", "--rules", "kosovo-07-2018")
    shutil.copytree("fixtures/kosovo-invented", "case")
    write("case/more.csv", "country,year,network,train_km\nXK,2023,Main line,400000.25\n")
    cli("assess", "case", "--rules", "rules", "--prefer", "more.csv", "--record", "a.json")
    for folder in ("rules", "case"):
        shutil.rmtree(folder)
    assert "agrees" in cli("replay", "a.json").out


def test_a_record_that_was_only_laid_out_anew_agrees(cli, record):
    def reordered(pairs):
        return {key: float(value) if key == "year" else value for key, value in reversed(pairs)}

    assert "agrees" in replayed(cli, json.loads(json.dumps(record), object_pairs_hook=reordered), 0)


def test_an_edited_verdict_is_shown(cli, record):
    record["results"][2]["verdict"] = "acceptable"
    assert (
        "level_crossing_users > verdict: recorded acceptable; now probable deterioration"
        in replayed(cli, record, 1)
    )


def test_a_dropped_result_is_shown(cli, record):
    del record["results"][0]
    assert "XE 2025 passengers: recorded nothing" in replayed(cli, record, 1)


def test_an_edited_figure_is_shown_even_if_no_result_moves(cli, record):
    record["case"]["statistics"][-1]["figures"]["others_killed"] = "99"
    assert "in 1 place. - The figures were edited" in replayed(cli, record, 1)


def test_an_edited_rule_is_shown(cli, record):
    files = record["rule_files"][0]["files"]
    files["7-steps.yaml"] = files["7-steps.yaml"].replace("20%", "5%")
    assert "The rules were edited" in replayed(cli, record, 1)


def test_wording_is_compared_only_within_one_version(cli, record):
    record["results"][0]["trace"][0]["text"] = "other words"
    assert "recorded other words" in replayed(cli, record, 1)
    said = replayed(cli, record | {"program_version": "0.1"}, 0)
    assert "was not compared" in said
    assert "with their traces" not in said


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 2}, "is newer than format 1"),
        ({"record_version": 99}, "is newer than version"),
        ({"record_version": 0}, "not a record"),
        ({"format_version": "one"}, "not a record"),
        ({"years": "soon"}, "damaged at years"),
        ({"rule_files": []}, "damaged at rule_files"),
        ({"case": {"statistics": [{"country": "XE"}]}}, "damaged at case.statistics.0"),
    ],
)
def test_a_record_that_cannot_be_read(cli, record, change, message):
    assert message in replayed(cli, record | change, 2)


@pytest.mark.parametrize(
    "text", ["", '{"format_version": 1, "ca', "[" * 100_000, "[" * 500 + "]" * 500, "[1]"], ids=len
)
def test_a_file_that_is_no_record(cli, text):
    assert "x.json: This is not" in cli("replay", write("x.json", text), expect=2).err


def test_another_version_excuses_neither_a_changed_measure_nor_a_missing_trace(cli, record):
    record["results"][2]["measures"][0]["text"] = "Nothing is due."
    del record["results"][0]["trace"]
    assert "in 2 places" in replayed(cli, record | {"program_version": "0.1"}, 1)


def test_an_edit_that_breaks_the_case_or_the_rules_is_reported_as_an_edit(cli, record):
    assert "figures were edited" in replayed(
        cli, record | {"case": record["case"] | {"networks": []}}, 1
    )
    record["rule_files"][0]["files"]["7-steps.yaml"] = "\t"
    assert "rules were edited" in replayed(cli, record, 1)


def objects_in(value):
    """Every JSON object, at any depth."""
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from objects_in(each)


def one_of_each_shape(record):
    objects = objects_in({key: value for key, value in record.items() if key != "rule_files"})
    next(objects)
    return [record, record["rule_files"][0], *{tuple(each): each for each in objects}.values()]


@pytest.fixture(params=["1.0.0", "current"])
def any_record(request, cli):
    if request.param == "current":
        cli("assess", "fixtures/kosovo-invented", "--rules", "kosovo-07-2018", "--record", "a.json")
    old = FIXTURES / "release-1.0.0/records/kosovo.json"
    return json.loads((Path("a.json") if request.param == "current" else old).read_text())


def test_an_added_key_is_found_anywhere(cli, any_record):
    for each in one_of_each_shape(any_record):
        each["approved"] = "1"
        assert "differs" in replayed(cli, any_record, 1), each
        del each["approved"]


@pytest.mark.parametrize("key", ["verdict", "years", "train_km", "digest"])
def test_a_repeated_key_is_found(cli, any_record, key):
    text = json.dumps(any_record).replace(f'"{key}":', f'"{key}": "0", "{key}":', 1)
    assert f'"{key}" is given twice' in cli("replay", write("b.json", text), expect=1).words


@pytest.mark.parametrize(
    "edit",
    [
        lambda record: record["results"].reverse(),
        lambda record: record["results"].append(record["results"][0]),
        lambda record: record["results"][2].update(provisional=1, year="2025"),
        lambda record: record["results"][2].pop("missing"),
        lambda record: record["results"][2].pop("suspect_figures"),
        lambda record: record["results"][2]["indicators"][0]["trace"].reverse(),
        lambda record: record["results"][2]["indicators"][0]["trace"][1].pop("text"),
        lambda record: record["results"][2]["readings"][0].update(text="Another reading."),
        lambda record: record["years"].append(2025),
        lambda record: record["countries"].append("BG"),
        lambda record: record["rulebook"].update(title="Another law"),
    ],
)
def test_any_other_edit_is_found(cli, any_record, edit):
    edit(any_record)
    assert "differs" in replayed(cli, any_record, 1)


def test_a_country_cut_from_the_list_and_the_results_is_found(cli):
    record = json.loads((FIXTURES / "release-1.0.0/records/eu.json").read_text())
    record["countries"].remove("XE")
    record["results"] = [each for each in record["results"] if each["country"] != "XE"]
    assert "XE 2025 society: recorded nothing" in replayed(cli, record, 1)


def test_a_year_cut_from_the_list_and_the_results_is_found(cli):
    cli("assess", "fixtures/invented", "--year", "2024-2025", "--record", "a.json")
    record = json.loads(Path("a.json").read_text())
    record |= {"years": [2024], "results": record["results"][:6]}
    assert "The years or countries were edited" in replayed(cli, record, 1)


def test_a_later_key_or_format_makes_no_record_differ(cli, record, monkeypatch):
    def later(assessment, as_now=record_module.assessment_json):
        document = as_now(assessment)
        for each in list(objects_in(document)):
            if "1" not in each:  # The steps are not keys of the format.
                each["later"] = 1
        return document | {"format_version": 2}

    monkeypatch.setattr(record_module, "assessment_json", later)
    assert "with their traces" in replayed(cli, record, 0)
    assert "agrees" in cli("replay", FIXTURES / "release-1.0.0/records/eu.json").out


def test_a_record_holds_all_of_the_json(cli):
    """If this fails, the JSON has a new key: give it to the unreleased version in versions.py."""
    options = ("--year", "2025", "--format", "json", "--record", "a.json")
    results = json.loads(cli("assess", "fixtures/release-1.0.0/case", *options).out)
    record = json.loads(Path("a.json").read_text())
    assert {key: record[key] for key in results} == results
    assert record["record_version"] == versions.RECORD_VERSION


@pytest.mark.parametrize(
    "overlay",
    [
        *(("--proposal", name) for name in (*shipped_proposals(), "step-2-strict")),
        ("--reading", "step-4-european-pool"),
    ],
    ids=" ".join,
)
def test_one_countrys_record_holds_all_that_its_rules_read(cli, overlay):
    options = ("--country", "EL", *overlay, "--record", "a.json", "--format", "json")
    filed = cli("assess", "fixtures/every-path", *options).out
    assert "with their traces" in cli("replay", "a.json").out
    assert cli("assess", "a.json", "--format", "json").out == filed


def test_a_record_remembers_the_countries_that_had_no_figures(cli):
    write("nrv.csv", nrv(1, country="IS"))
    cli("assess", "fixtures/invented", "nrv.csv", "--record", "a.json")
    assert "agrees" in cli("replay", "a.json").out
    assert "Iceland (IS)" in cli("assess", "a.json").words
