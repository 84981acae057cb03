"""Files are written all together or not at all, with the rights that their folder gives."""

import errno
import os
from itertools import count
from pathlib import Path

import pytest

from railcst.common.files import write_together
from railcst.common.problems import RailcstError

BEFORE = {"a": b"old a", "c": b"old c", "stale": b"old", "other": b"kept"}
NEW = {"a": b"new a", "more/b": b"new b", "c": b"new c"}


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }


def write(folder, files, stale=()):
    paths = {folder / name: data for name, data in files.items()}
    write_together(paths, [folder / name for name in stale], folder)


@pytest.fixture
def folder(tmp_path):
    write(tmp_path, BEFORE)
    return tmp_path


def test_stale_files_go_and_others_stay(folder):
    write(folder, NEW, stale=["stale", "never there", "a"])
    assert contents(folder) == NEW | {"more": False, "other": b"kept"}


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(errno.EIO, "Broken"), RailcstError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failure_at_any_renaming_changes_nothing(folder, monkeypatch, failure, raised):
    replace = Path.replace
    for failing in count():
        calls = count()

        def breaking(path, target, calls=calls, failing=failing):
            if next(calls) == failing:
                raise failure
            return replace(path, target)

        monkeypatch.setattr(Path, "replace", breaking)
        try:
            write(folder, NEW, stale=["stale"])
        except raised:
            assert contents(folder) == BEFORE
        else:
            break
    assert failing > len(NEW)


def test_a_new_folder_is_not_left_behind(tmp_path):
    with pytest.raises(RailcstError, match="cannot be written"):
        write(tmp_path / "a/b", {"1": b"", "x" * 300: b""})
    assert contents(tmp_path) == {}


def test_a_folder_is_not_replaced_by_a_file(folder):
    write(folder, {"more/b": b"b"})
    before = contents(folder)
    with pytest.raises(RailcstError, match="cannot be written"):
        write_together({folder / "more": b"", folder / "a": b""})
    assert contents(folder) == before


def test_new_files_get_the_usual_rights_and_replaced_ones_keep_theirs(folder):
    (folder / "a").chmod(0o600)
    usual = os.umask(0o002)
    try:
        write(folder, NEW)
    finally:
        os.umask(usual)
    modes = [(folder / name).stat().st_mode & 0o777 for name in ("a", "more", "more/b")]
    assert modes == [0o600, 0o775, 0o664]


def test_a_draft_is_made_in_the_folder_whose_rights_it_must_inherit(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(os, "fsync", lambda _: seen.extend(contents(tmp_path).values()))
    write_together({tmp_path / "a": b"draft"})
    assert seen == [b"draft"]


def test_a_link_is_written_through_but_removed_itself(folder):
    (folder / "to a").symlink_to("a")
    (folder / "to c").symlink_to("c")
    write(folder, {"to a": b"new"}, stale=["to c"])
    assert contents(folder) == BEFORE | {"a": b"new", "to a": b"new"}
