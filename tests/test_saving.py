"""A second run destroys nothing that someone may want, unless it is told to."""

import io
import zipfile
from pathlib import Path

import pytest

from railcst.common.problems import RailcstError
from railcst.common.saving import save


def office_file(text, year=2025):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in {"word/document.xml": text, "docProps/core.xml": str(year)}.items():
            archive.writestr(zipfile.ZipInfo(name, (year, 1, 1, 0, 0, 0)), content)
    return file.getvalue()


def versions(text):
    return text.replace("N", "1").encode(), text.replace("N", "2").encode()


RESULTS = {
    "page": versions('<!doctype html><meta name="generator" content="railcst 3.0.0">N'),
    "json": versions('{"format_version": 1, "results": [N]}'),
    "assessment": versions("country,year,indicator,target,mwa,verdict\nXE,202N"),
    "changes": versions("country,year,before,after\nXE,202N"),
}
OTHERS = {
    "record": versions('{"format_version": 1, "results": [N], "case_digest": ""}'),
    "damaged record": versions('{"format_version": 1, "results": [N], "ca'),
    "another's page": versions("<!doctype html>N"),
    "another's json": versions('{"results": [N]}'),
    "nrvs": versions("country,indicator,nrv\nXE,2,N"),
    "history": versions("country,indicator,year,step_2\nXE,2,202N"),
    "letter": (office_file("edited"), office_file("as made")),
}
KINDS = RESULTS | OTHERS


@pytest.mark.parametrize("old", KINDS)
def test_only_results_replace_their_own_kind(tmp_path, old):
    path, beside = tmp_path / "file", tmp_path / "beside"
    for new in KINDS:
        path.write_bytes(KINDS[old][0])
        files = {beside: b"new", path: KINDS[new][1]}
        if old != new or old in OTHERS:
            with pytest.raises(RailcstError, match="give --overwrite to replace it"):
                save(files, overwrite=False)
            assert (path.read_bytes(), beside.exists()) == (KINDS[old][0], False)
        told = save(files, overwrite=old != new or old in OTHERS)
        assert told == [f"Wrote {beside}.", f"Replaced {path}."]
        assert path.read_bytes() == KINDS[new][1]
        beside.unlink()


def test_a_document_that_differs_only_in_its_time_is_left_as_it_is(tmp_path):
    path = tmp_path / "letter.docx"
    path.write_bytes(office_file("same"))
    assert save({path: office_file("same", 2026)}, overwrite=False) == [f"{path} is unchanged."]
    assert path.read_bytes() == office_file("same")


def test_an_empty_file_has_nothing_to_lose(tmp_path):
    (path := tmp_path / "empty").touch()
    assert save({path: b"new"}, overwrite=False) == [f"Wrote {path}."]


def test_an_input_is_changed_only_as_an_update(tmp_path):
    path, link = tmp_path / "history.csv", tmp_path / "link"
    old, new = RESULTS["assessment"]
    path.write_bytes(old)
    link.symlink_to(path)
    with pytest.raises(RailcstError, match="one of the inputs"):
        save({link: new}, overwrite=True, inputs=[path])
    with pytest.raises(RailcstError, match="one of the inputs"):
        save({}, overwrite=True, inputs=[path], stale=[path])
    save({path: new}, overwrite=False, inputs=[path], updates=[path])
    assert path.read_bytes() == new


def test_a_stale_file_goes_only_with_leave(tmp_path):
    stale, kept = tmp_path / "accidents.csv", tmp_path / "statistics.csv"
    save({stale: b"old", kept: b"same"}, overwrite=False)
    options = {"stale": [stale, kept, tmp_path / "absent"]}
    with pytest.raises(RailcstError, match="to remove it"):
        save({kept: b"same"}, overwrite=False, **options)
    save({kept: b"same"}, overwrite=True, **options)
    assert list(tmp_path.iterdir()) == [kept]


def test_two_outputs_of_one_name(tmp_path):
    with pytest.raises(RailcstError, match="Two outputs"):
        save({tmp_path / "a": b"1", tmp_path / "b/../a": b"2"}, overwrite=True)


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("assess fixtures/invented --record a.json", "a.json"),
        ("notices fixtures/invented --output out", "out/XE-2025.docx"),
        ("report fixtures/invented --output a.xlsx", "a.xlsx"),
        ("nrv fixtures/invented --output a.csv", "a.csv"),
        ("data convert fixtures/invented --output a.xlsx", "a.xlsx"),
        ("data template a.xlsx", "a.xlsx"),
    ],
)
def test_a_second_run_keeps_what_was_edited(cli, command, name):
    cli(*command.split())
    assert f"{name} is unchanged." in cli(*command.split()).err
    Path(name).write_bytes(edited := Path(name).read_bytes()[:-30])
    assert "--overwrite" in cli(*command.split(), expect=2).err
    assert Path(name).read_bytes() == edited
    assert f"Replaced {name}." in cli(*command.split(), "--overwrite").err


@pytest.mark.parametrize(
    "command",
    [
        "assess fixtures/invented --output a.html",
        "assess fixtures/invented --output a.json",
        "assess fixtures/invented --output a.csv",
        "outlook fixtures/invented --category employees --runs 10 --output a.csv",
        "simulate fixtures/invented --category employees --runs 10 --output a.csv",
        "rules compare eu-2009-460 median fixtures/invented --output a.csv",
        "status fixtures/invented --output a.csv",
        "data accidents fixtures/invented --output a.csv",
    ],
)
def test_the_results_of_each_command_are_known_as_such(cli, command):
    cli(*command.split())
    path = Path(command.split()[-1])
    assert save({path: path.read_bytes() + b"\n"}, overwrite=False) == [f"Replaced {path}."]
