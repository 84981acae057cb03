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
    from railcst.records.display import show_replay
    from railcst.records.record import read_record
    from railcst.records.replay import disagreements_in

    with printing() as page, working("Replaying") as progress:
        record = read_record(path)
        disagreements = disagreements_in(record, progress)
        show_replay(page, record, disagreements)
    if disagreements:
        raise typer.Exit(FOUND_A_PROBLEM)


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD-RECORD.json")],
    new: Annotated[Path, typer.Argument(metavar="NEW-RECORD.json")],
) -> None:
    """Show the figures, rules and verdicts that differ in two records.

    \b
    Example:
      railcst diff first-draft.json final.json
    """
    from railcst.cli.streams import printing, working
    from railcst.records.diff import diff_records
    from railcst.records.display import show_diff
    from railcst.records.record import read_record

    with printing() as page, working("Comparing"):
        show_diff(page, diff_records(read_record(old), read_record(new)))


COMMANDS = (replay, diff)
