"""assess, explain and scope."""

from pathlib import Path
from typing import Annotated

import typer

from railcst.cli.options import (
    AsFormat,
    Countries,
    Format,
    InLanguage,
    Output,
    Paths,
    Prefer,
    Proposals,
    Readings,
    Rules,
    Years,
)
from railcst.common.problems import Problem


def assess(
    paths: Paths,
    year: Years = None,
    country: Countries = None,
    format: AsFormat = None,
    output: Output = None,
    record: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help='Also write a record for "replay" and "diff".'),
    ] = None,
    sensitivity: Annotated[
        bool,
        typer.Option("--sensitivity", help="Add what each other shipped reading would change."),
    ] = False,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
    language: InLanguage = "en",
) -> None:
    """Give each country's verdicts and the measures due.

    \b
    Example:
      railcst assess fixtures/real --year 2025
      railcst assess fixtures/real --format csv --output history.csv
    """
    from railcst.analysis.comparison.changes import sensitivity_of
    from railcst.cli.inputs import Inputs, language_named, open_rulebook
    from railcst.cli.streams import working
    from railcst.render.terminal.overview import show_overview

    inputs = Inputs.load(
        paths, open_rulebook(rules, reading, proposal), prefer, is_chosen=bool(rules)
    )
    inputs.check_outputs(output, record)
    words = language_named(language, inputs.rulebook)
    assessment = inputs.assess(year, country)
    with working("Trying other readings") as progress:
        others = sensitivity_of(assessment, progress) if sensitivity else None
    if record:
        from railcst.render.data.record import record_text

        inputs.save(record, record_text(assessment).encode())

    def as_json() -> str:
        from railcst.render.as_json import assessment_json, json_text

        return json_text(assessment_json(assessment, others))

    def as_csv() -> str:
        from railcst.render.as_csv import assessment_csv

        return assessment_csv(assessment, others)

    texts = {Format.JSON: as_json, Format.CSV: as_csv}
    inputs.give(format, output, lambda page: show_overview(page, assessment, others), texts, words)


def explain(
    paths: Paths,
    country: Annotated[str, typer.Option("--country", metavar="COUNTRY", help="A code or name.")],
    category: Annotated[
        str | None, typer.Option(metavar="NAME", help="Such as employees. By default all of them.")
    ] = None,
    year: Years = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
    why: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Open one quantity, such as MWA, down to the cells."),
    ] = None,
    all_readings: Annotated[
        bool,
        typer.Option("--all-readings", help="Show every open point of the law that it relies on."),
    ] = False,
    language: InLanguage = "en",
) -> None:
    """Show why a country got its verdict, and how close it was.

    \b
    Example:
      railcst explain fixtures/real --country BG --category employees
      railcst explain fixtures/real --country BG --category employees --why MWA
    """
    from railcst.analysis.comparison.changes import sensitivity_of
    from railcst.analysis.margins.margins import margins_of
    from railcst.cli.inputs import Inputs, language_named, open_rulebook
    from railcst.cli.streams import printing, warn, working
    from railcst.render.terminal.explanation import show_explanation

    inputs = Inputs.load(
        paths, open_rulebook(rules, reading, proposal), prefer, is_chosen=bool(rules)
    )
    asked = inputs.rulebook.category_named(category) if category else None
    assessment = inputs.assess(year, [country])
    words = language_named(language, inputs.rulebook)
    results = [each for each in assessment.results if asked in (None, each.definition)]
    if why is not None:
        from railcst.assessment.why import whys
        from railcst.render.terminal.why import show_why

        with printing() as page:
            for result, trees in whys(assessment, results, why):
                show_why(page, result, trees)
        if words.label:
            warn([Problem(None, "--why quotes the rule files, so it stays in English.")], "Note")
        return
    with printing() as page, working("Trying other figures and readings") as progress:
        page.speak(words)
        others, margins = sensitivity_of(assessment), margins_of(assessment, results, progress)
        show_explanation(page, assessment, results, others, margins, with_all_readings=all_readings)
    warn(words.warnings)


def scope(
    paths: Paths,
    year: Years = None,
    country: Countries = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
) -> None:
    """Show which networks count, and why the others do not.

    \b
    Example:
      railcst scope fixtures/invented
    """
    from railcst.assessment.assessor import Assessor
    from railcst.assessment.mismatches import fit_warnings
    from railcst.assessment.selection import assessment_years, countries_of, years_in
    from railcst.cli.inputs import Inputs, open_rulebook
    from railcst.cli.streams import printing, warn
    from railcst.render.terminal.scope import show_scope

    inputs = Inputs.load(paths, open_rulebook(rules, reading, proposal), prefer)
    case, rulebook = inputs.case, inputs.rulebook
    tables = Assessor(case, rulebook).tables
    known = sorted({*case.countries, *(row.country for row in case.networks)})
    countries = countries_of(case, country, among=known)
    years = assessment_years(case, rulebook, years_in(year))
    warn(fit_warnings(case, rulebook, countries, years[-1]))
    with printing() as page:
        for each in years:
            show_scope(page, rulebook, each, countries, tables.scope(countries, each))


COMMANDS = (assess, explain, scope)
