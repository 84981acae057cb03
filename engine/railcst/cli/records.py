"""replay and diff."""

from pathlib import Path
from typing import Annotated

import typer

from railcst.cli.options import FOUND_A_PROBLEM


def replay(path: Annotated[Path, typer.Argument(metavar="RECORD.json")]) -> None:
    """Work a record out again. Exit with 1 if anything differs.

    \b
    Example:
      railcst assess fixtures/real --record 2025.json
      railcst replay 2025.json
    """
    from railcst.cli.streams import printing, working
    from railcst.readers.uploads import Upload
    from railcst.records.display import show_replay
    from railcst.records.reading import read_record
    from railcst.records.replay import replay_of

    with printing() as page, working("Replaying") as progress:
        replayed = replay_of(read_record(Upload(str(path), path)), progress)
        show_replay(page, replayed)
    if replayed.disagreements:
        raise typer.Exit(FOUND_A_PROBLEM)


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD-RECORD.json")],
    new: Annotated[Path, typer.Argument(metavar="NEW-RECORD.json")],
    in_full: Annotated[
        bool, typer.Option("--all", help="List every figure, label and rule that differs.")
    ] = False,
) -> None:
    """Show the verdicts that moved between two records, and why.

    \b
    Example:
      railcst diff first-draft.json final.json
    """
    from railcst.cli.streams import printing, working
    from railcst.readers.uploads import Upload
    from railcst.records.diff import diff_records
    from railcst.records.display import show_diff
    from railcst.records.reading import read_record

    with printing() as page, working("Comparing"):
        records = (read_record(Upload(str(path), path)) for path in (old, new))
        show_diff(page, diff_records(*records), in_full=in_full)


COMMANDS = (replay, diff)
