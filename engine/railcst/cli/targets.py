"""nrv and cst."""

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
    Rules,
)
from railcst.common.problems import InputError

SetIn = Annotated[
    int | None,
    typer.Option(
        "--year",
        metavar="YEAR",
        help="The year in which they are set. By default the latest that the statistics allow.",
    ),
]
Trace = Annotated[bool, typer.Option("--trace", help="Add each value's trace and weights.")]


def nrv(
    paths: Paths,
    year: Annotated[
        str | None,
        typer.Option(
            "--year",
            metavar="YEAR",
            help="The year in which they are set, or a range such as 2017-2020. By default the "
            "latest that the statistics allow.",
        ),
    ] = None,
    country: Countries = None,
    trace: Trace = False,
    format: AsFormat = None,
    output: Output = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Calculate national reference values (Annex 2.1).

    \b
    Example:
      railcst nrv fixtures/real --year 2017 --country BG --trace
      railcst nrv fixtures/real --year 2017 --format csv --output nrv.csv
    """
    from railcst.assessment.selection import MOST_YEARS, years_in
    from railcst.assessment.targets import derive_nrvs
    from railcst.cli.inputs import Inputs, open_rulebook
    from railcst.cli.streams import warn, working
    from railcst.render.as_csv import nrvs_csv
    from railcst.render.as_json import json_text, nrvs_json
    from railcst.render.terminal.targets import show_nrv_sets

    inputs = Inputs.load(paths, open_rulebook(rules, reading, proposal), prefer)
    years = years_in(year)
    if years and len(years) > MOST_YEARS:
        message = f"NRVs can be set for at most {MOST_YEARS} years at once."
        raise InputError.of(None, message, "Check --year.")
    derive = partial(derive_nrvs, inputs.case, inputs.rulebook, countries=country)
    with working("Calculating") as progress:
        sets = [derive(year=int(y)) for y in progress([*map(str, years or ())])] or [derive()]
    warn(list(dict.fromkeys(each for nrvs in sets for each in nrvs.warnings)))
    texts = {Format.JSON: lambda: json_text(nrvs_json(*sets)), Format.CSV: lambda: nrvs_csv(*sets)}
    inputs.give(format, output, lambda page: show_nrv_sets(page, sets, with_trace=trace), texts)


def cst(
    paths: Paths,
    year: SetIn = None,
    country: Annotated[
        list[str] | None,
        typer.Option(
            "--country", metavar="COUNTRY", help="Pool these in place of the Member States."
        ),
    ] = None,
    trace: Trace = False,
    format: AsFormat = None,
    output: Output = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Calculate common safety targets (Annex 2.2).

    \b
    Example:
      railcst cst fixtures/real --year 2017 --trace
    """
    from railcst.assessment.targets import derive_csts
    from railcst.cli.inputs import Inputs, open_rulebook
    from railcst.cli.streams import warn, working
    from railcst.render.as_csv import csts_csv
    from railcst.render.as_json import csts_json, json_text
    from railcst.render.terminal.targets import show_csts

    inputs = Inputs.load(paths, open_rulebook(rules, reading, proposal), prefer)
    with working("Calculating"):
        csts = derive_csts(inputs.case, inputs.rulebook, year=year, countries=country)
    warn(csts.nrvs.warnings)
    texts = {Format.JSON: lambda: json_text(csts_json(csts)), Format.CSV: lambda: csts_csv(csts)}
    inputs.give(format, output, lambda page: show_csts(page, csts, with_trace=trace), texts)


COMMANDS = (nrv, cst)
