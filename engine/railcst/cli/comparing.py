"""rules compare: what an amendment would change."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import typer

from railcst.cli.options import (
    AsFormat,
    Countries,
    Format,
    Output,
    Paths,
    Prefer,
    Proposals,
    Readings,
    Years,
)

_EITHER = "A rulebook's name or folder, or a reading's or proposal's name or file."


def compare(
    before: Annotated[str, typer.Argument(metavar="A", help=_EITHER)],
    after: Annotated[str, typer.Argument(metavar="B", help="The one to compare it with.")],
    paths: Paths,
    year: Years = None,
    country: Countries = None,
    recalculate_nrvs: Annotated[
        int | None,
        typer.Option(metavar="YEAR", help="Hold each side to the NRVs that it sets in this year."),
    ] = None,
    trace: Annotated[
        bool, typer.Option("--trace", help="Add each entry and each result that differs.")
    ] = False,
    format: AsFormat = None,
    output: Output = None,
    rules: Annotated[
        str | None,
        typer.Option(metavar="NAME_OR_FOLDER", help="What a reading or proposal is laid over."),
    ] = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Show whose verdicts an amendment would change.

    --reading and --proposal are laid over both A and B.

    \b
    Example:
      railcst rules compare eu-2009-460 median fixtures/real --year 2018-2025
      railcst rules compare eu-2009-460 my-rules fixtures/real --recalculate-nrvs 2017 --trace
    """
    from railcst.analysis.comparison.appraisal import appraise
    from railcst.assessment.selection import years_in
    from railcst.cli.inputs import MOST_NOTES, Inputs
    from railcst.cli.streams import warn, working
    from railcst.common.problems import Problem
    from railcst.render.appraisal import appraisal_csv, appraisal_json
    from railcst.render.as_json import json_text
    from railcst.render.terminal.appraisal import show_appraisal
    from railcst.rulebook.loading import load_either
    from railcst.rulebook.locating import is_reading

    base = rules or (None if is_reading(before) else before)
    overlays = reading or (), proposal or ()
    old, new = load_either(before, rules, *overlays), load_either(after, base, *overlays)
    warn(list(dict.fromkeys([*old.warnings, *new.warnings])))
    if (reading or proposal) and old.digest == new.digest:
        message = "A and B are the same rules: --reading and --proposal are laid over both."
        warn([Problem(None, message, "To see what one of those changes, give it as B instead.")])
    # The case is read with the columns of both, and neither's files may be overwritten.
    expected = new.expected.with_columns_of(old.expected)
    both = replace(new, layers=(*old.layers, *new.layers), expected=expected)
    inputs = Inputs.load(paths, both, prefer)
    with working("Comparing") as progress:
        appraisal = appraise(
            inputs.case,
            old,
            new,
            years=years_in(year),
            countries=country,
            recalculate_nrvs=recalculate_nrvs,
            progress=progress,
        )
    warn(appraisal.warnings, most=MOST_NOTES)
    texts = {
        Format.JSON: lambda: json_text(appraisal_json(appraisal)),
        Format.CSV: lambda: appraisal_csv(appraisal),
    }
    inputs.give(
        format, output, partial(show_appraisal, appraisal=appraisal, with_trace=trace), texts
    )
