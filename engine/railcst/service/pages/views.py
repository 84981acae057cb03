"""The page of each tab. Each asks for results and hands them to the program's own renderers."""

from dataclasses import replace

from railcst.analysis.coverage import coverage_of
from railcst.render.terminal.coverage import show_coverage, show_tables_read
from railcst.render.terminal.explanation import show_readings
from railcst.render.terminal.targets import show_nrvs
from railcst.service.answer import Answer
from railcst.service.pages.blocks import Blocks
from railcst.service.pages.visit import Visit


def page_for(visit: Visit) -> Answer:
    match visit.form.page.split("/"):
        case ["data"]:
            return _data(visit)
        case ["verdicts", country, year, category]:
            return _one_result(visit, country, year, category) or _verdicts(visit)
        case ["nrvs"]:
            return _nrvs(visit)
        case ["downloads"]:
            return visit.show("downloads.html", assessment=visit.assess())
    return _verdicts(visit)


def _data(visit: Visit) -> Answer:
    tables, findings, case = Blocks(), Blocks(), visit.inputs.case
    show_tables_read(tables, case)
    coverage = coverage_of(visit.assess()) if case.years else None
    if coverage:
        show_coverage(findings, coverage)
    return visit.show("data.html", tables=tables, coverage=coverage, findings=findings)


def _verdicts(visit: Visit) -> Answer:
    visit.form = replace(visit.form, page="verdicts")
    return visit.show("verdicts.html", visit.language, assessment=visit.assess())


def _one_result(visit: Visit, country: str, year: str, category: str) -> Answer | None:
    """None if the choices have since changed, and no longer hold this result."""
    if not (inputs := visit.inputs.narrowed(country, year)):
        return None
    assessment = visit.assess(inputs)
    results = [
        e for e in assessment.results if str(e.year) == year and category in ("", e.category)
    ]
    if not results:
        return None
    more = Blocks(visit.language)
    show_readings(more, (reading for result in results for reading in result.readings))
    return visit.show("one_result.html", visit.language, results=results, more=more)


def _nrvs(visit: Visit) -> Answer:
    page, nrvs = Blocks(), visit.inputs.derive_nrvs(visit.form.nrv_year)
    visit.warn(nrvs.warnings)
    show_nrvs(page, nrvs, with_trace=len({each.country for each in nrvs.results}) == 1)
    return visit.show("nrvs.html", page=page, nrvs=nrvs)
