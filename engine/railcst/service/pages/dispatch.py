"""What a worker does with a form: the act of the button that was pressed, then its page or file."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import NamedTuple
from urllib.parse import unquote

from starlette.responses import Response

from railcst.assessment.selection import years_in
from railcst.common.problems import InputError, RailcstError
from railcst.readers.uploads import Upload
from railcst.render.blocks import Document
from railcst.render.language.english import ENGLISH
from railcst.render.writers.word import Letterhead, word_bytes
from railcst.service.job import Context
from railcst.service.pages import amendment, downloads
from railcst.service.pages.examples import EXAMPLES
from railcst.service.pages.form import Form, Sent, read_form
from railcst.service.pages.page import Page, address_text
from railcst.service.pages.wording import DETAILS
from railcst.service.responses import download, result

Parts = dict[str, str]


class Kind(NamedTuple):
    """A kind of page. Its address is its name and then its `parts`: result/BG/2026/others."""

    tab: str
    command: str = ""
    parts: tuple[str, ...] = ()
    fields: Mapping[str, object] = {}
    #: Its name among the pages of its tab, if that has several.
    label: str = ""
    template: str = "page.html"


_RESULT = ("country", "year", "category")
_FULL, _ALL = {"full": True}, dict.fromkeys(DETAILS, True)
_KINDS = {
    "start": Kind("", template="start.html"),
    "verdicts": Kind("Verdicts", "assess"),
    "year": Kind("Verdicts", "assess", ("year",)),
    "state": Kind("Verdicts", "explain", ("country", "year")),
    "result": Kind("Verdicts", "explain", _RESULT, _FULL),
    "why": Kind("Verdicts", "explain", (*_RESULT, "why"), _ALL),
    "outlook": Kind("Outlook", "outlook", ("country",)),
    "procedure": Kind("Procedure", "status", template="procedure.html"),
    "amendment": Kind("Amendment", "", ("asked",), {}, "Try an amendment", "amendment.html"),
    "vary": Kind("Amendment", "", ("asked",), {}, "Find the best value", "vary.html"),
    "names": Kind("Amendment", "rules names", label="Names that a rule can use"),
    "change": Kind("Amendment", "rules compare", _RESULT, _ALL),
    "law": Kind("Law", "rules show"),
    "nrvs": Kind("NRVs", "nrv", fields={"in_force": True, **_ALL}, label="In force"),
    "new-nrvs": Kind("NRVs", "nrv", label="Calculate new ones", template="nrvs.html"),
    "data": Kind("Data", "data check", label="Figures and gaps"),
    "accidents": Kind("Data", "data accidents", fields={"year": ""}, label="Accidents"),
    "scope": Kind("Data", "scope", label="Networks"),
    "downloads": Kind("Downloads", template="downloads.html"),
}
#: Each tab opens the first of its kinds.
_TABS = {kind.tab: next(k for k in _KINDS if _KINDS[k].tab == kind.tab) for kind in _KINDS.values()}


def front_page(context: Context) -> Response:
    return _shown(Page(context, read_form(Sent({"page": ["start"]}, {}))))


def answer(context: Context, sent: Sent) -> Response:
    page = _opened(context, sent)
    with page.showing_errors():
        page.take_files(sent)
        with page.showing_errors():
            _take_letterhead(page.form, sent)
            _act(page, sent)
            if asked := sent.text("download"):
                return download(*downloads.file_for(page, asked))
        _add_views(page)
    return _shown(page)


def report(context: Context, sent: Sent) -> Response:
    page = _opened(context, sent)
    with page.showing_errors():
        page.take_files(sent)
        _, content, warnings = downloads.file_for(page, "report")
        return result(".html", content, warnings)
    return _shown(page)


def refused(context: Context, sent: Sent, error: RailcstError) -> Response:
    """The page whose work was stopped, with all that it held."""
    page = _opened(context, sent)
    page.error = error
    with page.showing_errors():
        page.take_files(sent)
    return _shown(page)


def _opened(context: Context, sent: Sent) -> Page:
    form = read_form(sent)
    name, parts = _parsed(sent.text("go") or form.lines["page"])
    if not (sent.text("go") or sent.text("download")):
        name, parts = _under_the_choices(form, name, parts)
    form.lines["page"] = address_text(name, *parts.values())
    return Page(context, form)


def _parsed(address: str) -> tuple[str, Parts]:
    name, *parts = address.split("/")
    name = name if name in _KINDS else "verdicts"
    return name, dict(zip(_KINDS[name].parts, map(unquote, parts), strict=False))


def _under_the_choices(form: Form, name: str, parts: Parts) -> tuple[str, Parts]:
    """When another year is chosen, a result's page shows the same result in that year."""
    if form.countries and parts.get("country", form.countries[0]) not in form.countries:
        return _TABS[_KINDS[name].tab], {}
    with suppress(InputError):  # The command reports it.
        years = list(map(str, years_in(form.lines["year"]) or [""]))
        if "year" in parts and parts["year"] not in years:
            parts["year"] = years[-1]
    return name, parts


def _take_letterhead(form: Form, sent: Sent) -> None:
    for file in sent.files("letterhead"):
        # It is tried first, so that one that is refused is not kept.
        word_bytes(Document("", []), ENGLISH, Letterhead(file.name, file.read()))
        form.letterhead = file


def _act(page: Page, sent: Sent) -> None:
    form = page.form
    name, _, argument = sent.text("act").partition("/")
    match name:
        case "example" if argument in EXAMPLES:
            form.start_with(argument)
            form.lines |= {"page": "verdicts", "rules": "", "year": ""}
            form.countries, form.readings, form.proposals, form.switched_on = [], None, None, ""
        case "remove" if argument in form.set_aside:
            del form.files[argument]
        case "prefer":
            form.prefer.append(argument)
        case "add-nrvs":
            name, content, _ = downloads.file_for(page, "nrvs")
            form.add(Upload(name, content))
            form.notes.append(f"{name} has been added to the files.")
            form.lines["page"] = "verdicts"
            page.jobs.clear()
        case "draft":
            amendment.edit(page, sent, *argument.split("/", 1))
        case "set-value":
            amendment.draft_the_value(page)
        case "switch-off":
            form.switched_on = ""


def _add_views(page: Page) -> None:
    lines = page.form.lines
    if lines["page"] == "nrvs" and not page.law.printed_in_force(date.today().year):
        lines["page"] = "new-nrvs"
    name, parts = _parsed(lines["page"])
    kind = _KINDS[name]
    asked: dict[str, object] = {**kind.fields, **parts}
    asked |= {each: [parts[each]] for each in ("country", "category") if each in parts}
    match name:
        case "amendment" if parts:
            amendment.add_effect(page, with_estimates=parts["asked"] == "effect")
        case "vary" if parts:
            amendment.add_curve(page, with_draft=parts["asked"] == "amended")
        case "change":
            asked |= amendment.as_tried(page)
        case "outlook":
            asked |= {"year": page.form.last_year, **(_FULL if parts else {})}
        case "nrvs":
            asked["year"] = page.form.last_year
        case "procedure":
            asked["date"] = lines["date"]
        case "new-nrvs":
            asked |= downloads.new_nrvs(page)
    if kind.command:
        page.add_view(kind.command, **asked)
    if kind.tab not in ("Verdicts", "Outlook", "Procedure"):
        page.add_marks()


def _shown(page: Page) -> Response:
    name, parts = _parsed(page.form.lines["page"])
    kind = _KINDS[name]
    return page.response(
        kind.template,
        name=name,
        tab=kind.tab,
        tabs=_TABS,
        beside={k: v.label for k, v in _KINDS.items() if v.tab == kind.tab and v.label},
        parts=parts,
        **(amendment.editor(page) if kind.tab == "Amendment" else {}),
    )
