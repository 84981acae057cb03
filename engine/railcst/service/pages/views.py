"""The page of each tab. Each asks for results and hands them to the program's own renderers."""

from railcst.analysis.coverage import coverage_of
from railcst.render.terminal.coverage import show_coverage, show_tables_read
from railcst.render.terminal.overview import show_overview
from railcst.render.terminal.targets import show_nrvs
from railcst.service.answer import Answer
from railcst.service.pages.blocks import Blocks
from railcst.service.pages.visit import Visit


def page_for(visit: Visit) -> Answer:
    match visit.form.page.split("/"):
        case ["data"]:
            return _data(visit)
        case ["nrvs"]:
            return _nrvs(visit)
        case ["downloads"]:
            return visit.show("downloads.html", assessment=visit.assess())
    return _verdicts(visit)


def _data(visit: Visit) -> Answer:
    page, case = Blocks(), visit.inputs.case
    show_tables_read(page, case)
    if case.years:
        show_coverage(page, coverage_of(visit.assess()))
    return visit.show("data.html", page=page)


def _verdicts(visit: Visit) -> Answer:
    page = visit.blocks()
    show_overview(page, visit.assess(), None)
    return visit.show("data.html", visit.language, page=page)


def _nrvs(visit: Visit) -> Answer:
    page, nrvs = Blocks(), visit.inputs.derive_nrvs(visit.form.nrv_year)
    visit.warn(nrvs.warnings)
    show_nrvs(page, nrvs, with_trace=False)
    return visit.show("nrvs.html", page=page, nrvs=nrvs)
