"""What a worker does with a form: the act of the button that was pressed, then its page or file."""

from dataclasses import replace

from railcst.common.problems import RailcstError
from railcst.readers.uploads import Upload
from railcst.service.answer import Answer
from railcst.service.catalogue import Catalogue
from railcst.service.pages import downloads, views
from railcst.service.pages.drafting import with_entry
from railcst.service.pages.form import Form
from railcst.service.pages.visit import Visit


def page(catalogue: Catalogue, form: Form) -> Answer:
    visit = Visit(catalogue, form)
    try:
        if form.act:
            visit = Visit(catalogue, _after_its_act(visit))
        return downloads.file_for(visit) if form.download else views.page_for(visit)
    except RailcstError as error:
        return visit.refuse(error)


def report(catalogue: Catalogue, form: Form) -> Answer:
    visit = Visit(catalogue, form)
    try:
        return Answer(downloads.report(visit).content)
    except RailcstError as error:
        return visit.refuse(error)


def _after_its_act(visit: Visit) -> Form:
    form = visit.form
    match form.act.split("/", 1):
        case ["example"]:
            return replace(form, has_example=True, files=(), countries=(), prefer=())
        case ["prefer", source]:
            return replace(form, prefer=(*form.prefer, source))
        case ["use-nrvs"]:
            nrvs = visit.derive_nrvs()
            name, content, _ = downloads.nrvs(nrvs)
            form = form.with_file(Upload(name, content))
            note = (
                f"{name} has been added to the files. Its NRVs apply from {nrvs.from_year}, "
                "and are calculated, not adopted."
            )
            return replace(form, page="verdicts", notes=(*form.notes, note))
        case ["start-from"]:
            texts = (e.files[0].text for e in visit.catalogue.proposals.named([form.start_from]))
            return replace(form, page="amendment", amendment="".join(texts))
        case ["add-entry"]:
            section, _, name = form.entry.partition("/")
            text = with_entry(form.amendment, visit.inputs.rulebook, section, name)
            return replace(form, page="amendment", amendment=text)
    return form
