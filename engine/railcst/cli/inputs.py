"""Loads what a command was given, and keeps its output from overwriting any of it."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from railcst.assessment.assess import assess
from railcst.assessment.mismatches import all_errors
from railcst.assessment.selection import years_in
from railcst.case.case import Case
from railcst.cli.options import Format
from railcst.cli.streams import page_for, print_data, tell, warn, working, write
from railcst.common.files import write_folder, write_together
from railcst.common.problems import InputError, Place, RailcstError
from railcst.readers.loading import CaseError, as_named_in, load_case
from railcst.readers.uploads import gather
from railcst.records.as_case import CaseWithRules, open_case
from railcst.render.language.english import ENGLISH, Language
from railcst.render.terminal.page import Page
from railcst.results.assessment import Assessment
from railcst.rulebook.loading import load_rulebook
from railcst.rulebook.locating import DEFAULT_RULEBOOK
from railcst.rulebook.rulebook import Rulebook

MOST_NOTES = 5


def open_rulebook(
    rules: str | None, readings: Sequence[str] | None, proposals: Sequence[str] | None = None
) -> Rulebook:
    rulebook = load_rulebook(rules or DEFAULT_RULEBOOK, readings or (), proposals or ())
    warn(rulebook.warnings)
    return rulebook


def language_named(code: str, rulebook: Rulebook) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    from railcst.render.language.translated import open_language  # Babel is slow to load.

    return open_language(code, rulebook)


@dataclass(frozen=True)
class Inputs:
    paths: Sequence[Path]
    opened: CaseWithRules

    @property
    def case(self) -> Case:
        return self.opened.case

    @property
    def rulebook(self) -> Rulebook:
        return self.opened.rulebook

    @classmethod
    def load(
        cls,
        paths: Sequence[Path],
        rulebook: Rulebook,
        prefer: Sequence[str] | None,
        most_notes: int | None = MOST_NOTES,
        *,
        is_chosen: bool = True,
    ) -> "Inputs":
        """Unless the rulebook `is_chosen`, a record is assessed under its own."""
        with working("Reading the case"), all_errors(rulebook):
            uploads, notes = gather(paths)
            prefer = [as_named_in(uploads, name) for name in prefer or ()]
            opened = open_case(uploads, prefer, rulebook, is_chosen=is_chosen, notes=notes)
        warn(opened.warnings)
        warn(opened.case.notes, "Note", most_notes)
        return cls(paths, opened)

    def assess(
        self, years: str | None, countries: Sequence[str] | None, *, with_charts: bool = False
    ) -> Assessment:
        with working("Assessing") as progress:
            assessment = assess(
                self.case,
                self.rulebook,
                years=years_in(years) or self.opened.years,
                countries=countries or self.opened.countries,
                progress=progress,
            )
        warn([*self.opened.warnings_on(assessment), *assessment.warnings], most=MOST_NOTES)
        return assessment

    def check_outputs(self, *outputs: Path | None) -> None:
        """Called before anything is written, so that a refusal leaves every file as it was."""
        named = [path for path in outputs if path]
        for number, path in enumerate(named):
            if path.exists() and any(path.samefile(each) for each in self._files()):
                message = "This is one of the inputs, so it will not be overwritten."
                raise RailcstError.of(Place(str(path)), message, "Choose another name.")
            if path.resolve() in map(Path.resolve, named[:number]):
                raise RailcstError.of(
                    Place(str(path)), "Two outputs have this name.", "Change one."
                )

    def save(self, path: Path, data: bytes) -> None:
        self.save_all({path: data})

    def save_all(self, files: Mapping[Path, bytes], folder: Path | None = None) -> None:
        """Writes all the files or none. A `folder` holds them all, and is made if need be."""
        self.check_outputs(*files)
        told = [f"{'Replaced' if path.is_file() else 'Wrote'} {path}." for path in files]
        if folder:
            write_folder(folder, {path.name: data for path, data in files.items()})
        else:
            write_together(files)
        tell("\n".join(told))

    def give(
        self,
        format: Format | None,
        output: Path | None,
        show: Callable[[Page], None],
        texts: dict[Format, Callable[[], str]],
        language: Language = ENGLISH,
    ) -> None:
        """The results in the format asked for, on standard output or in a file."""
        format = format or _format_of(output)
        page = Page() if output else page_for(sys.stdout)
        with working("Writing the results"):
            if format is Format.TABLE:
                page.speak(language)
                show(page)
            text = texts[format]() if format in texts else str(page)
        if output:
            self.save(output, text.encode())
        elif format in texts:
            print_data(text)
        else:
            write(sys.stdout, text)
        warn(language.warnings, most=MOST_NOTES)

    def _files(self) -> Iterator[Path]:
        read = {row.place.file for row in self.case.rows}
        read |= {self.opened.record.name} if self.opened.record else set()
        for upload in gather(self.paths)[0]:
            if isinstance(upload.content, Path) and (upload.is_named or upload.name in read):
                yield upload.content
        for layer in self.rulebook.layers:
            yield from (*layer.rule_paths, *layer.case_paths)


def holds_tables(path: Path) -> bool:
    try:
        return bool(load_case(path).rows)
    except InputError as error:
        return isinstance(error, CaseError) and bool(error.partial.rows)


def _format_of(output: Path | None) -> Format:
    ending = output.suffix.lower()[1:] if output else ""
    if ending in ("xlsx", "html", "docx", "pdf"):
        fix = 'End the name in .csv, .json or .txt, or use "railcst report".'
        raise RailcstError.of(Place(str(output)), f"This command writes no .{ending} file.", fix)
    return Format(ending) if ending in tuple(Format) else Format.TABLE
