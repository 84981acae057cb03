"""Opens a case that may hold records."""

from collections.abc import Sequence

from railcst.common.problems import Problem
from railcst.readers.grid import Grid
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.records.opened import Opened
from railcst.records.recognising import is_record
from railcst.rulebook.rulebook import Rulebook


def open_case(
    parts: Sequence[Upload | Grid],
    prefer: Sequence[str],
    rulebook: Rulebook,
    *,
    is_chosen: bool = True,
    notes: Sequence[Problem] = (),
) -> Opened:
    """Unless `rulebook` was chosen, a record's own applies, with the readings of `rulebook` too."""
    found = [part for part in parts if isinstance(part, Upload) and is_record(part)]
    tables = [part for part in parts if part not in found]
    if not found:
        return Opened(read_case(tables, prefer, notes, rulebook.expected), rulebook)
    from railcst.records.as_case import open_with_records  # Slow to load.

    return open_with_records(found, tables, prefer, rulebook, is_chosen=is_chosen, notes=notes)
