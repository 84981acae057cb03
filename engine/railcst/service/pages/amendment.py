"""The pages on which an amendment is written, tried and switched on."""

import re
from contextlib import suppress

from railcst.common.encodings import decode
from railcst.common.problems import InputError, Place, RailcstError, Span
from railcst.common.words import quoted
from railcst.rulebook.layers import PROPOSAL
from railcst.service.job import AMENDMENT_FILE
from railcst.service.pages.drafting import entries_of, numbers_of, with_entry, with_value
from railcst.service.pages.form import Form, Sent
from railcst.service.pages.page import Page

#: The last line of a saved amendment can hold the year of new NRVs.
_YEAR_SAVED = "# Compare it with new NRVs, set in "


def edit(page: Page, sent: Sent, act: str, argument: str = "") -> None:
    form, lines = page.form, page.form.lines
    lines["page"] = "amendment"  # An effect that was shown belongs to the earlier text.
    match act:
        case "start-from":
            proposals = page.context.catalogue.proposals.named([lines["start_from"]])
            form.replace_draft("".join(each.files[0].text for each in proposals))
        case "add-entry":
            section, _, entry = lines["entry"].partition("/")
            form.draft = with_entry(form.draft, page.law, section, entry)
        case "open":
            for file in sent.files("saved_draft"):
                _open(form, file.name, decode(file.read()))
        case "bring-back":
            shown = {str(n): text for n, text in enumerate(sent.names("earlier_draft"))}
            form.replace_draft(shown.get(argument, form.draft).replace("\r\n", "\n"))
        case "switch-on":
            page.job(amendment=_draft(page)).load_rules()
            form.switched_on, lines["page"] = form.draft, "verdicts"


def draft_the_value(page: Page) -> None:
    lines = page.form.lines
    parameter = numbers_of(page.law).get(lines["parameter"])
    if not (parameter and lines["value"]):
        raise InputError.of(None, "No value was given.", "Type one, such as 10%.")
    page.form.replace_draft(with_value(parameter, lines["value"]))
    lines["page"] = "amendment/effect"


def add_effect(page: Page, *, with_estimates: bool) -> None:
    """Both views hold the draft, with any proposal that is ticked, against the law."""
    tried = as_tried(page)
    if with_estimates:
        with page.showing_errors():  # The verdicts that change are still worth showing.
            page.add_view("simulate", amendment=tried["amendment"], year=page.form.last_year)
    page.add_view("rules compare", **tried)


def add_curve(page: Page, *, with_draft: bool) -> None:
    form, lines = page.form, page.form.lines
    if not (lines["low"] and lines["high"]):
        raise InputError.of(None, "The range lacks an end.", "Give both, such as 0% and 60%.")
    page.add_view(
        "simulate",
        vary=f"{lines['parameter']}={lines['low']} to {lines['high']}",
        amendment=_draft(page) if with_draft else form.switched_on,
        year=form.last_year,
    )


def as_tried(page: Page) -> dict[str, str]:
    return {"amendment": _draft(page), "recalculate_nrvs": page.form.lines["recalculate_nrvs"]}


def saved_text(form: Form) -> str:
    year = form.lines["recalculate_nrvs"]
    return f"{form.draft.rstrip()}\n\n{_YEAR_SAVED}{year}\n" if year else form.draft


def editor(page: Page) -> dict[str, object]:
    """What its templates show. The menus are empty while the choices give no rulebook."""
    places = [each.where for each in page.error.problems] if page.error else []
    lines = {e.line for e in places if isinstance(e, Span) and e.file == AMENDMENT_FILE}
    with suppress(RailcstError):
        law = page.law
        return {"faulty_lines": lines, "entries": entries_of(law), "numbers": numbers_of(law)}
    return {"faulty_lines": lines, "entries": {}, "numbers": {}}


def _draft(page: Page) -> str:
    if not (page.form.draft.strip() or page.context.catalogue.proposals.named(page.form.proposals)):
        fix = "Start from a proposal or from an entry, and change it."
        raise InputError.of(None, "The amendment has no text yet.", fix)
    return page.form.draft if page.form.draft.strip() else ""


def _open(form: Form, name: str, text: str) -> None:
    if "\0" in text or not re.search(r"^[a-z ]+:", text, re.MULTILINE):
        fix = f"Choose a file such as the page downloads, which begins with {quoted(PROPOSAL)}."
        raise InputError.of(Place(name), "This is no amendment, so the text is as it was.", fix)
    text, _, year = text.replace("\r\n", "\n").partition(f"\n{_YEAR_SAVED}")
    year, _, rest = year.partition("\n")
    form.replace_draft(text + rest)
    form.lines["recalculate_nrvs"] = year.strip()
