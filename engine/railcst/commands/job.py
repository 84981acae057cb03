"""A request at work: its rules, its case and its language, each opened when first needed."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from pathlib import Path

from railcst.assessment.assess import assess
from railcst.assessment.mismatches import all_errors
from railcst.assessment.selection import Progress, years_in
from railcst.case.case import Case
from railcst.commands.request import Request
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Problem
from railcst.readers.grid import Grid
from railcst.readers.loading import as_named_in
from railcst.readers.uploads import Upload, gather
from railcst.records.as_case import CaseWithRules, open_case
from railcst.render.language.english import ENGLISH, Language
from railcst.results.assessment import Assessment
from railcst.rulebook.loading import load_either, load_rulebook
from railcst.rulebook.locating import DEFAULT_RULEBOOK
from railcst.rulebook.rulebook import Rulebook


class Job:
    """It reads from the disk and shows no progress, unless a front end overrides that."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.warnings: list[Problem] = []
        self.notes: list[Problem] = []
        #: Those of both that "rules check" or "data check" would tell too.
        self.checked: set[Problem] = set()
        #: The files that were read, which no output may replace.
        self.inputs: list[Path] = []

    # What a front end may override

    def case_files(self) -> Sequence[Upload | Grid]:
        uploads, notes = gather(self.request.case)
        self.notes += notes
        return uploads

    def file(self, path: Path) -> Upload:
        """One that an option names, such as a letterhead."""
        self.inputs.append(path)
        return Upload(str(path), path)

    def saved_in(self, folder: Path) -> list[Upload]:
        """What an output folder holds already."""
        return [Upload(str(path), path) for path in sorted(folder.glob("*")) if path.is_file()]

    def find_rules(self, name: str | None, rules: str | None) -> Rulebook:
        """`name` is a rulebook in place of `rules`, or a reading or proposal to lay over it."""
        overlays = self.request.reading or (), self.request.proposal or ()
        if name is None:
            return load_rulebook(rules or DEFAULT_RULEBOOK, *overlays)
        return load_either(name, rules, *overlays)

    def working(self, what: str) -> AbstractContextManager[Progress]:
        return nullcontext(iter)

    # What a command asks for

    def load_rules(self, name: str | None = None, rules: str | None = None) -> Rulebook:
        """With the readings and proposals that were chosen."""
        rulebook = self.find_rules(name, rules or self.request.rules)
        self._warn_as_a_check_would(rulebook.warnings)
        self.inputs += [
            path for layer in rulebook.layers for path in (*layer.rule_paths, *layer.case_paths)
        ]
        return rulebook

    def open_case(self, rulebook: Rulebook, *, is_chosen: bool = True) -> CaseWithRules:
        """Unless the rulebook `is_chosen`, a record is assessed under its own."""
        with self.working("Reading the case"), all_errors(rulebook):
            files = self.case_files()
            uploads = [each for each in files if isinstance(each, Upload)]
            prefer = [as_named_in(uploads, name) for name in self.request.prefer]
            opened = open_case(files, prefer, rulebook, is_chosen=is_chosen, notes=self.notes)
        self._warn_as_a_check_would(opened.warnings)
        self.notes = list(opened.case.notes)
        self.checked.update(self.notes)
        read = {row.place.file for row in opened.case.rows}
        read |= {opened.record.name} if opened.record else set()
        self.inputs += [
            each.content
            for each in uploads
            if isinstance(each.content, Path) and (each.is_named or each.name in read)
        ]
        return opened

    @cached_property
    def opened(self) -> CaseWithRules:
        return self.open_case(self.load_rules(), is_chosen=bool(self.request.rules))

    @property
    def case(self) -> Case:
        return self.opened.case

    @property
    def rulebook(self) -> Rulebook:
        """That of the case. A command that has no case calls `load_rules`."""
        return self.opened.rulebook

    @property
    def years(self) -> Sequence[int] | None:
        """Those asked for, or else a record's own. None leaves the choice to the statistics."""
        return self.years_asked or self.opened.years

    @property
    def years_asked(self) -> range | None:
        return years_in(None if self.request.year is None else str(self.request.year))

    @property
    def one_year_asked(self) -> int | None:
        if (years := self.years_asked) and len(years) > 1:
            fix = advice("Give {option} one year.", option=Option("year"))
            raise InputError.of(None, "This is worked out for one year at a time.", fix)
        return years[0] if years else None

    @property
    def countries(self) -> Sequence[str] | None:
        return self.request.country or self.opened.countries

    @cached_property
    def language(self) -> Language:
        if self.request.language == ENGLISH.code:
            return ENGLISH
        from railcst.render.language.translated import open_language  # Babel is slow to load.

        return open_language(self.request.language, self.rulebook)

    def assess(self) -> Assessment:
        case, rulebook = self.case, self.rulebook
        with self.working("Assessing") as progress:
            assessment = assess(
                case, rulebook, years=self.years, countries=self.countries, progress=progress
            )
        self._warn_as_a_check_would([*self.opened.warnings_on(assessment), *assessment.warnings])
        return assessment

    def warn(self, problems: Iterable[Problem]) -> None:
        self.warnings += problems

    def _warn_as_a_check_would(self, problems: Sequence[Problem]) -> None:
        self.warn(problems)
        self.checked.update(problems)
