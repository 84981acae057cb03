"""One request for a page: runs commands on its form, and sets their views in the frame."""

import base64
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.resources import files
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from starlette.responses import HTMLResponse, Response

from railcst.assessment.assess import assess
from railcst.assessment.selection import countries_of
from railcst.commands.request import request_of
from railcst.commands.table import COMMANDS
from railcst.common.countries import country_name
from railcst.common.problems import RailcstError
from railcst.common.version import __version__
from railcst.common.words import printable
from railcst.records.as_case import CaseWithRules
from railcst.records.reading import is_record, read_record
from railcst.render.blocks import Address, Document, Paragraph
from railcst.render.language.english import ENGLISH
from railcst.render.views.caveats import marks
from railcst.render.writers.html import html_body, id_of, style_sheet
from railcst.rulebook.rulebook import Rulebook
from railcst.service.catalogue import RECORD
from railcst.service.job import Context, ServedJob
from railcst.service.limits import MOST_BYTES, status_of
from railcst.service.pages.examples import EXAMPLES
from railcst.service.pages.form import Form, Sent, bytes_of, packed
from railcst.service.pages.wording import DETAILS, page_words
from railcst.service.responses import worded

_SCRIPT = (files(__package__) / "templates/page.js").read_text("utf-8")
_SCRIPT_DIGEST = base64.b64encode(hashlib.sha256(_SCRIPT.encode()).digest()).decode()
_HEADERS = {
    "Content-Security-Policy": f"default-src 'none'; script-src 'sha256-{_SCRIPT_DIGEST}'; "
    "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; form-action 'self'; "
    "frame-ancestors 'none'"
}
_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "by_name": lambda codes: sorted(set(codes), key=country_name),
    "country": country_name,
    "packed": packed,
    "printable": printable,
    "size": lambda file: len(bytes_of(file)),
    "worded": lambda problem: worded(problem, page_words),
}
_TEMPLATES.globals |= {
    "examples": EXAMPLES,
    "most_bytes": MOST_BYTES,
    "script": Markup(_SCRIPT),
    "version": __version__,
}


class Page:
    def __init__(self, context: Context, form: Form) -> None:
        self.context, self.form = context, form
        self.jobs: list[ServedJob] = []
        #: Each view that was asked for, and the same as HTML.
        self.documents: list[Document] = []
        self.content: list[Markup] = []
        #: Such as that the results are not the law's own. They stay in sight in the header.
        self.marks: list[str] = []
        self.error: RailcstError | None = None
        self._is_brief = False

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        try:
            yield
        except RailcstError as error:
            self.error = self.error or error

    def take_files(self, sent: Sent) -> None:
        """A record that is the case brings its own law, which the form then shows as its choice."""
        form, lines, offered = self.form, self.form.lines, self.context.catalogue
        before = form.case
        form.take_uploads(sent)
        if len(form.case) != 1 or not is_record(form.case[0]):
            if lines["rules"] == RECORD:
                lines["rules"], form.readings, form.proposals = "", None, None
            return
        self.context.has_met_other_rules = True
        own = read_record(form.case[0]).rules
        self.context.catalogue = offered.with_record(own)
        if form.case != before and lines["rules"] in ("", RECORD, offered.default_rulebook):
            lines["rules"] = RECORD
            form.readings = [*own.readings, *offered.readings.chosen(form.readings)]
            form.proposals = [*own.proposals, *offered.proposals.chosen(form.proposals)]

    def job(self, **asked: Any) -> ServedJob:
        """On the form's choices, and what is `asked` in place of them."""
        form = self.form
        chosen = {
            "year": form.lines["year"],
            "language": form.lines["language"],
            "rules": form.lines["rules"] or self.context.catalogue.default_rulebook,
            "reading": form.readings,
            "proposal": form.proposals,
            "amendment": form.switched_on,
            "country": form.countries,
            "prefer": form.prefer,
        }
        request = request_of({k: v for k, v in (chosen | asked).items() if v != ""})
        self.jobs.append(ServedJob(request, self.context, form.case, form.letterhead, page_words))
        return self.jobs[-1]

    def add_view(self, command: str, **asked: Any) -> None:
        details = {e: self.form.is_full for e in DETAILS if e in COMMANDS[command].options}
        job = self.job(**details | asked, format="table")
        answer = job.run(command)
        assert answer.view
        self._is_brief |= not all(getattr(job.request, each) for each in details)
        document = answer.view()
        told = [e for d in self.documents for e in d.blocks if isinstance(e, Paragraph)]
        document = document._replace(blocks=[e for e in document.blocks if e not in told])
        self.documents.append(document)
        self.marks += map(str, document.marks)
        body = html_body(document, job.language, self._link)
        section = Markup('<section lang="{}">{}</section>')
        self.content.append(section.format(job.language.tag, body))
        job.warn(job.language.warnings)

    def add_marks(self) -> None:
        """The verdicts' marks, for a page without verdicts. An error is left to their own page."""
        with suppress(RailcstError):
            job = self.job()
            self.marks += marks(job.load_rules())
            read = self._case_read or job.opened
            case, years = read.case, job.years_asked or read.years
            own = {row.country for row in case.nrvs}
            chosen = countries_of(case, job.request.country or read.countries)
            if states := [each for each in chosen if case.csts or each in own]:
                self.marks += marks(assess(case, read.rulebook, years=years, countries=states))

    @property
    def _case_read(self) -> CaseWithRules | None:
        return next((job.case_read for job in self.jobs if job.case_read), None)

    @property
    def law(self) -> Rulebook:
        """With the readings, but with no proposal."""
        return self.context.catalogue.rulebook(
            None, self.form.lines["rules"], self.form.readings, ()
        )

    def response(self, template: str, **values: Any) -> Response:
        document = self.documents[0] if self.documents else Document("", [])
        language = self.jobs[0].language if self.documents else ENGLISH
        text = _TEMPLATES.get_template(template).render(
            page=self,
            form=self.form,
            catalogue=self.context.catalogue,
            style=style_sheet(document, language),
            title=language(document.title),
            is_brief=self._is_brief,
            marks=list(dict.fromkeys(self.marks)),
            opened=self._case_read,
            warnings=list(dict.fromkeys(each for job in self.jobs for each in job.warnings)),
            notes=list(dict.fromkeys(each for job in self.jobs for each in job.notes)),
            error=self.error,
            **values,
        )
        return HTMLResponse(text, status_of(self.error) if self.error else 200, _HEADERS)

    def _link(self, address: Address, text: Markup) -> Markup:
        """A button, since the page that it opens needs the whole form."""
        anchor = id_of(address) if address[0] in ("law", "change") else ""
        if anchor and self.form.lines["page"].partition("/")[0] == address[0]:
            return Markup('<a href="#{}">{}</a>').format(anchor, text)
        button = Markup('<button class="link" name="go" value="{}" formaction="./#{}">{}</button>')
        return button.format(address_text(*address), anchor, text)


def address_text(*parts: str | int) -> str:
    return "/".join(quote(str(each), safe="") for each in parts)


def error_page(error: RailcstError) -> Response:
    """For a request that brought no form which could be read."""
    style = style_sheet(Document("", []), ENGLISH)
    text = _TEMPLATES.get_template("frame.html").render(error=error, style=style)
    return HTMLResponse(text, status_of(error), _HEADERS)
