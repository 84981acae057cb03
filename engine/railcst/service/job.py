"""A command at work in the service: on uploads, on the catalogue's rules, and within limits."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from railcst.assessment.selection import Progress, country_codes
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.commands.request import Request
from railcst.commands.table import COMMANDS
from railcst.common.countries import country_name
from railcst.common.messages import OptionWords
from railcst.common.problems import InputError, Place, Problem
from railcst.common.sampling import YEARS_AHEAD
from railcst.logic.source import SourceFile
from railcst.readers.grid import Grid
from railcst.readers.uploads import Upload
from railcst.records.as_case import CaseWithRules
from railcst.records.reading import is_record
from railcst.render.language.english import Language
from railcst.rulebook.layers import Layer
from railcst.rulebook.rulebook import Rulebook
from railcst.service import limits
from railcst.service.catalogue import Catalogue

AMENDMENT_FILE = "amendment.yaml"
_LATER_SIDE = "the later side"


@dataclass
class Context:
    """What one request has to work with."""

    catalogue: Catalogue
    #: Says how far the work has got.
    tell: Callable[[str], None] = lambda _: None
    #: Whether the request brought rules of its own. Its process then serves no other.
    has_met_other_rules: bool = False


class ServedJob(Job):
    def __init__(
        self,
        request: Request,
        context: Context,
        files: Sequence[Upload | Grid] = (),
        letterhead: Upload | None = None,
        option_words: OptionWords | None = None,
    ) -> None:
        super().__init__(request)
        self._context, self._files, self._letterhead = context, files, letterhead
        self._option_words = option_words
        self._command = "assess"
        self._later_side: Rulebook | None = None
        #: None until the command has read it.
        self.case_read: CaseWithRules | None = None

    def run(self, command: str) -> Answer:
        self._command = command
        if command == "rules compare":
            self._set_sides()
        return COMMANDS[command].run(self)

    @property
    def remarks(self) -> list[Problem]:
        """What the command line prints beside the result."""
        return list(dict.fromkeys([*self.warnings, *self.notes]))

    def case_files(self) -> Sequence[Upload | Grid]:
        if any(isinstance(each, Upload) and is_record(each) for each in self._files):
            self._context.has_met_other_rules = True
        return self._files

    def file(self, path: Path) -> Upload:
        assert self._letterhead, "A request to the service names no other file."
        return self._letterhead

    def saved_in(self, folder: Path) -> list[Upload]:
        return []

    def find_rules(self, name: str | None, rules: str | None) -> Rulebook:
        if name == _LATER_SIDE and self._later_side:
            return self._later_side
        asked, catalogue = self.request, self._context.catalogue
        own = [] if asked.amendment is None else [self._as_a_proposal(asked.amendment)]
        return catalogue.rulebook(name, rules, asked.reading, asked.proposal, own)

    @contextmanager
    def working(self, what: str) -> Iterator[Progress]:
        def progress(countries: list[str]) -> Iterator[str]:
            for number, code in enumerate(countries, 1):
                self._context.tell(f"{what}: {country_name(code)}, {number} of {len(countries)}")
                yield code

        self._context.tell(what)
        yield progress

    def open_case(self, rulebook: Rulebook, *, is_chosen: bool = True) -> CaseWithRules:
        """Too much work is refused here, as soon as the number of states is known."""
        read = self.case_read = super().open_case(rulebook, is_chosen=is_chosen)
        states = country_codes(self.request.country) or read.countries or read.case.countries
        years = len(self.years_asked or read.years or [0])
        if self._command == "outlook":
            limits.check_work(len(states), max(years, YEARS_AHEAD), self.request.runs)
        elif "year" in COMMANDS[self._command].options:
            limits.check_work(len(states), years)
        return read

    @cached_property
    def language(self) -> Language:
        language = copy(super().language)  # English is one object for all.
        language.option_words = self._option_words
        return language

    def _as_a_proposal(self, text: str) -> Layer:
        """It is held in memory, and nothing in it is ever opened as a path."""
        if len(text) > limits.LONGEST_AMENDMENT:
            message = f"This is longer than the limit of {limits.LONGEST_AMENDMENT:,} characters."
            raise InputError.of(Place(AMENDMENT_FILE), message, "Keep only what changes.")
        self._context.has_met_other_rules = True
        file = SourceFile(AMENDMENT_FILE, text.replace("\r\n", "\n"))
        return Layer(Path(AMENDMENT_FILE).stem, (file,), is_reading=True, as_proposal=True)

    def _set_sides(self) -> None:
        """In the service, proposals and the amendment apply to the later side alone."""
        asked = self.request
        rules = asked.rules or (asked.before in self._context.catalogue.rulebooks and asked.before)
        law = {"rules": rules or self._context.catalogue.default_rulebook, "proposal": []}
        self._later_side = self.find_rules(asked.after, rules or None)
        self.request = asked.model_copy(update=law | {"amendment": None, "after": _LATER_SIDE})
