"""Reads a case for a rulebook, which says what columns there are."""

from collections.abc import Iterable
from os import PathLike

from railcst.case.case import Case
from railcst.readers import loading
from railcst.rulebook.loading import default_rulebook
from railcst.rulebook.rulebook import Rulebook


def load_case(
    *paths: str | PathLike[str], prefer: Iterable[str] = (), rulebook: Rulebook | None = None
) -> Case:
    """Read files and folders as one case. `prefer` names sources or files. Raises InputError."""
    expected = (rulebook or default_rulebook()).expected
    return loading.load_case(*paths, prefer=prefer, expected=expected)
