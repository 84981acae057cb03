"""rules compare: what an amendment would change."""

from typing import Annotated

import typer

from railcst.cli.options import Countries, Paths, Prefer, Readings, Years

_EITHER = "A rulebook's name or folder, or a reading's name or file."


def compare(
    before: Annotated[str, typer.Argument(metavar="A", help=_EITHER)],
    after: Annotated[str, typer.Argument(metavar="B", help="The one to compare it with.")],
    paths: Paths,
    year: Years = None,
    country: Countries = None,
    rules: Annotated[
        str | None,
        typer.Option(metavar="NAME_OR_FOLDER", help="What a reading A or B is laid over."),
    ] = None,
    reading: Readings = None,
    prefer: Prefer = None,
) -> None:
    """Show the entries that differ, and the verdicts that change.

    \b
    Example:
      railcst rules compare eu-2009-460 my-rules fixtures/real --year 2018-2025
    """
    from railcst.analysis.comparison import changes_between
    from railcst.analysis.differences import entry_changes
    from railcst.assessment.assess import assess
    from railcst.cli.inputs import Inputs
    from railcst.cli.streams import printing, warn, working
    from railcst.render.terminal.changes import show_comparison, show_entry_changes
    from railcst.rulebook.layers import is_reading
    from railcst.rulebook.loading import load_either

    base = rules or (None if is_reading(before) else before)
    old, new = load_either(before, rules, reading or ()), load_either(after, base, reading or ())
    warn(list(dict.fromkeys([*old.warnings, *new.warnings])))
    was = Inputs.load(paths, old, prefer).assess(year, country)
    with printing() as page, working("Comparing") as progress:
        now = assess(was.case, new, years=was.years, countries=was.countries, progress=progress)
        page.say(f"From {old.name_with_readings} to {new.name_with_readings}.")
        show_entry_changes(page, entry_changes(old.layers, new.layers))
        show_comparison(page, was, changes_between(was, now))
