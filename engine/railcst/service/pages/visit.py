"""One request for a page: its form, what is read from that, and the frame around every page."""

import base64
import hashlib
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, PackageLoader
from markupsafe import Markup

from railcst.common.countries import country_name
from railcst.common.problems import InputError, Place, Problem, RailcstError
from railcst.records.recognising import is_record
from railcst.render.language.english import ENGLISH, Language
from railcst.render.language.translated import open_language
from railcst.render.pages import environment, html_page
from railcst.render.report import HELPERS
from railcst.results.assessment import Assessment
from railcst.results.targets import NrvSet
from railcst.rulebook.rulebook import Rulebook
from railcst.service.answer import Answer
from railcst.service.catalogue import Catalogue
from railcst.service.inputs import Inputs, one_year
from railcst.service.limits import MOST_BYTES, status_of
from railcst.service.pages import advice, example
from railcst.service.pages.form import TABS, Form, check_size, correction_field, packed, size_of
from railcst.service.pages.recorded import under_a_record

_SCRIPT = Path(__file__).with_name("templates").joinpath("page.js").read_text("utf-8")
_SCRIPT_DIGEST = base64.b64encode(hashlib.sha256(_SCRIPT.encode()).digest()).decode()
_HEADERS = {
    "Content-Security-Policy": f"default-src 'none'; script-src 'sha256-{_SCRIPT_DIGEST}'; "
    "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; form-action 'self'"
}


class Visit:
    def __init__(self, catalogue: Catalogue, form: Form) -> None:
        self.catalogue, self.form = catalogue, form
        self._inputs: Inputs | None = None
        self._warnings: list[Problem] = []

    @property
    def inputs(self) -> Inputs:
        self._inputs = self._inputs or self._read()
        return self._inputs

    def with_the_columns_of(self, other: Rulebook) -> Inputs:
        if other.expected != self.rulebook.expected:
            self._inputs = self._read(other)
        return self.inputs

    def _read(self, *beside: Rulebook) -> Inputs:
        check_size(self.form)
        if not (files := [*self.form.files, *example.files(self.form.has_example)]):
            raise InputError.of(None, "No file was sent.", "Choose your files.")
        options = self.form.options
        if not files[1:] and is_record(files[0]):
            self.form, options = under_a_record(self.catalogue, self.form, files[0])
        return Inputs.read(self.catalogue, options, files, beside)

    @property
    def rulebook(self) -> Rulebook:
        read = self._inputs
        return read.rulebook if read else self.catalogue.rulebook(self.form.options)

    @cached_property
    def language(self) -> Language:
        return open_language(self.form.language, self.inputs.rulebook)

    def assess(self, inputs: Inputs | None = None, *, with_charts: bool = False) -> Assessment:
        """Its warnings are reworded, since a report prints them."""
        assessment = (inputs or self.inputs).assess(with_charts=with_charts)
        warnings = tuple(map(advice.for_the_page, assessment.warnings))
        self._warnings += warnings
        notes = tuple(map(advice.for_the_page, assessment.case.notes))
        case = assessment.case.model_copy(update={"notes": notes})
        return replace(assessment, case=case, warnings=warnings)

    def derive_nrvs(self) -> NrvSet:
        return self.inputs.derive_nrvs(one_year(self.form.nrv_year))

    def warn(self, warnings: Iterable[Problem]) -> None:
        self._warnings += map(advice.for_the_page, warnings)

    def show(self, template: str, language: Language = ENGLISH, **values: object) -> Answer:
        """A page of results. They are worded first, since that can give warnings of its own."""
        values = {"form": self.form, "rulebook": self.rulebook, **HELPERS, **values}
        content = html_page(template, language, _templates(), **values)
        opened = self.inputs.opened
        self.warn(
            [*opened.warnings, *self.rulebook.warnings, *language.warnings, *opened.case.notes]
        )
        return self.page("results.html", content=Markup(content), spoken=language)

    def refuse(self, error: RailcstError) -> Answer:
        files = {each.name for each in self.form.files}
        disputed = advice.sources_in_dispute(error.problems)
        places = (e.where for e in error.problems if not advice.sources_in_dispute([e]))
        faulty = dict.fromkeys(e.file for e in places if isinstance(e, Place) and e.file in files)
        page = self.page("error.html", error=error, disputed=disputed, faulty=faulty)
        return page._replace(status=status_of(error))

    def page(self, template: str, **values: object) -> Answer:
        catalogue, form = self.catalogue, self.form
        text = html_page(
            template,
            ENGLISH,
            _templates(),
            catalogue=catalogue,
            form=form,
            rules=form.rules or catalogue.default_rulebook,
            readings=catalogue.readings.defaults if form.readings is None else form.readings,
            proposals=catalogue.proposals.defaults if form.proposals is None else form.proposals,
            inputs=self._inputs,
            warnings=list(dict.fromkeys(self._warnings)),
            **values,
        )
        return Answer(text, 200, _HEADERS)


def stray_page(status: int, error: RailcstError | None = None) -> Answer:
    """For a request that brought no form which could be read."""
    page = html_page("stray.html", ENGLISH, _templates(), status=status, error=error)
    return Answer(page, status, _HEADERS)


@cache
def _templates() -> Environment:
    reports = environment()
    assert reports.loader
    pages = reports.overlay(loader=ChoiceLoader([PackageLoader(__package__), reports.loader]))
    pages.filters = pages.filters | {"by_name": lambda codes: sorted(set(codes), key=country_name)}
    pages.globals = pages.globals | {
        "correction_field": correction_field,
        "example_name": example.NAME,
        "for_the_page": advice.for_the_page,
        "most_bytes": MOST_BYTES,
        "packed": packed,
        "script": Markup(_SCRIPT),
        "size_of": size_of,
        "tabs": TABS,
    }
    return pages
