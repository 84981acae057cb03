"""report and notices."""

from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railcst.cli.options import (
    Countries,
    InLanguage,
    Paths,
    Prefer,
    Proposals,
    Readings,
    Rules,
    Years,
)
from railcst.common.problems import InputError, Place, Problem, RailcstError
from railcst.common.words import listed

if TYPE_CHECKING:
    from railcst.render.writers.word.paper import Letterhead
    from railcst.results.assessment import Assessment
    from railcst.results.outlook import Outlook

Template = Annotated[
    Path | None,
    typer.Option("--template", metavar="FILE", help="Your letterhead, as .docx or .dotx."),
]


def report(
    paths: Paths,
    output: Annotated[Path, typer.Option(metavar="FILE", help="Ends in .html, .docx or .xlsx.")],
    year: Years = None,
    country: Countries = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
    language: InLanguage = "en",
    template: Template = None,
    outlook: Annotated[bool, typer.Option(help="Whether to look ahead, with estimates.")] = True,
) -> None:
    """Write the annual report, a state's own report in Word, or a workbook for an auditor.

    \b
    Example:
      railcst report fixtures/real --year 2025 --output report.html
      railcst report fixtures/real --country BG --output bulgaria.docx
      railcst report fixtures/real --year 2025 --output audit.xlsx
    """
    from railcst.analysis.comparison.without_overlays import without_overlays
    from railcst.cli.inputs import Inputs, holds_tables, language_named, open_rulebook
    from railcst.cli.streams import warn, working

    ending = _ending_of(output, template)
    inputs = Inputs.load(
        paths, open_rulebook(rules, reading, proposal), prefer, is_chosen=bool(rules)
    )
    words, letterhead = language_named(language, inputs.rulebook), _letterhead(template, output)
    if ending == ".xlsx" and output.is_file() and holds_tables(output):
        message = "This workbook holds input tables, so it will not be overwritten."
        raise RailcstError.of(Place(str(output)), message, "Choose another name.")
    assessment = inputs.assess(year, country, with_charts=ending != ".xlsx")
    if ending == ".xlsx":
        from railcst.render.audit_workbook import audit_workbook

        with working("Writing the workbook"):
            data = audit_workbook(assessment)
    else:
        ahead = _outlook_after(assessment) if outlook else None
        with working("Writing the report"):
            plain = without_overlays(assessment)
            if ending == ".docx":
                from railcst.render.writers.word.files import report_docx

                data = report_docx(assessment, words, letterhead, plain=plain, outlook=ahead)
            else:
                from railcst.render.report import report_html

                data = report_html(assessment, words, plain=plain, outlook=ahead).encode()
    inputs.save(output, data)
    warn(words.warnings)
    if ending == ".xlsx" and words.label:
        warn([Problem(None, "The workbook stays in English, as JSON and CSV do.")], "Note")


def notices(
    paths: Paths,
    output: Annotated[Path, typer.Option(metavar="FOLDER", help="It is made if need be.")],
    year: Years = None,
    country: Countries = None,
    rules: Rules = None,
    reading: Readings = None,
    proposal: Proposals = None,
    prefer: Prefer = None,
    language: Annotated[
        str,
        typer.Option(
            metavar="CODE",
            help="en; a model's translation: hr, lv, sk, sl or sq; or national, for each state's.",
        ),
    ] = "en",
    template: Template = None,
    day: Annotated[
        datetime | None,
        typer.Option(
            "--date",
            formats=["%Y-%m-%d", "%d.%m.%Y"],
            metavar="DATE",
            help="Such as 2025-03-31. By default today.",
        ),
    ] = None,
) -> None:
    """Write a letter in Word to each assessed state, with the trace as its annex.

    \b
    Example:
      railcst notices fixtures/real --year 2025 --output notices
      railcst notices fixtures/real --language national --output notices
    """
    from railcst.analysis.comparison.without_overlays import without_overlays
    from railcst.cli.inputs import MOST_NOTES, Inputs, open_rulebook
    from railcst.cli.streams import warn, working
    from railcst.render.writers.word.files import write_notices

    if output.is_file() or output.suffix.lower() == ".docx":
        fix = "Name a folder. Each notice is a file in it, such as BG-2025.docx."
        raise RailcstError.of(Place(str(output)), "The notices cannot be one file.", fix)
    inputs = Inputs.load(
        paths, open_rulebook(rules, reading, proposal), prefer, is_chosen=bool(rules)
    )
    assessment = inputs.assess(year, country)
    with working("Writing the notices"):
        written = write_notices(
            assessment,
            language,
            _letterhead(template),
            day.date() if day else date.today(),
            plain=without_overlays(assessment),
            to_every_state=bool(country),
        )
    files = {output / name: data for name, data in written.files.items()}
    _keep_letterhead(template, *files)
    inputs.save_all(files, output)
    warn(written.warnings, most=MOST_NOTES)
    warn(written.notes, "Note")
    _note_earlier_notices(output, set(files), assessment.years, is_partial=bool(country))


def _ending_of(output: Path, template: Path | None) -> str:
    if (ending := output.suffix.lower()) not in (".html", ".htm", ".docx", ".xlsx"):
        fix = (
            "End it in .html for the report, in .docx for a state's own, or in .xlsx for a "
            "workbook. A browser prints to PDF."
        )
        raise RailcstError.of(Place(str(output)), "A report cannot have this name.", fix)
    if template and ending != ".docx":
        fix = "End the report's name in .docx, or leave the letterhead out."
        raise RailcstError.of(Place(str(template)), "Only a Word file takes a letterhead.", fix)
    return ending


def _outlook_after(assessment: "Assessment") -> "Outlook | None":
    from railcst.analysis.outlook.outlook import outlook, outlook_after
    from railcst.cli.inputs import MOST_NOTES
    from railcst.cli.streams import warn, working

    with working("Looking ahead") as progress:
        found, notes = outlook_after(
            assessment,
            lambda: outlook(
                assessment.case,
                assessment.rulebook,
                years=assessment.years[-1],
                countries=assessment.countries,
                progress=progress,
            ),
        )
    warn(notes, "Note")
    if found:
        warn([each for each in found.warnings if each not in assessment.warnings], most=MOST_NOTES)
    return found


def _letterhead(template: Path | None, *outputs: Path) -> "Letterhead | None":
    if not template:
        return None
    from railcst.common.files import read_bytes
    from railcst.render.writers.word.paper import MOST_BYTES, Letterhead

    data = read_bytes(template, str(template), MOST_BYTES, InputError)
    _keep_letterhead(template, *outputs)
    return Letterhead(str(template), data)


def _keep_letterhead(template: Path | None, *outputs: Path) -> None:
    if template and any(path.exists() and path.samefile(template) for path in outputs):
        message = "This is the letterhead, so it will not be overwritten."
        raise RailcstError.of(Place(str(template)), message, "Choose another name for the output.")


def _note_earlier_notices(
    folder: Path, written: set[Path], years: tuple[int, ...], *, is_partial: bool
) -> None:
    """One left by an earlier run, to a state that is no longer assessed, could be sent in error."""
    from railcst.cli.streams import warn

    found = {path for year in years for path in folder.glob(f"[A-Z][A-Z]-{year}.docx")}
    if not is_partial and (earlier := sorted(path.name for path in found - written)):
        message = f"This folder also holds notices from an earlier run: {listed(earlier)}."
        warn([Problem(Place(str(folder)), message, "Remove them before you send the others.")])


COMMANDS = (report, notices)
