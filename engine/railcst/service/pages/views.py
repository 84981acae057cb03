"""The page of each tab. Each asks for results and hands them to the program's own renderers."""

from dataclasses import replace

from railcst.analysis.coverage import coverage_of, suspect_nrvs
from railcst.assessment.mismatches import check_fit
from railcst.assessment.selection import default_year
from railcst.render.terminal.coverage import show_findings, show_suspects, show_tables_read
from railcst.render.terminal.outlook import show_outlook
from railcst.render.terminal.targets import show_nrvs
from railcst.service.answer import Answer
from railcst.service.pages.amendment import amendment_page
from railcst.service.pages.blocks import Blocks
from railcst.service.pages.one_result import result_page
from railcst.service.pages.visit import Visit


def page_for(visit: Visit) -> Answer:
    match visit.form.page.split("/"):
        case ["data"]:
            return _data(visit)
        case ["verdicts", country, year, category, *why]:
            return result_page(visit, country, year, category, why) or _verdicts(visit)
        case ["outlook", *country]:
            return _outlook(visit, "".join(country))
        case ["nrvs"]:
            return _nrvs(visit)
        case ["amendment", *asked]:
            return amendment_page(visit, asked)
        case ["downloads"]:
            return visit.show("downloads.html", assessment=visit.assess())
    return _verdicts(visit)


def _data(visit: Visit) -> Answer:
    tables, findings, case = Blocks(), Blocks(), visit.inputs.case
    show_tables_read(tables, case)
    coverage = coverage_of(visit.assess()) if case.years else None
    if coverage:
        show_findings(findings, coverage)
    else:
        check_fit(case, visit.rulebook)
        show_suspects(findings, suspect_nrvs(case, visit.rulebook))
    return visit.show("data.html", tables=tables, coverage=coverage, findings=findings)


def _verdicts(visit: Visit) -> Answer:
    visit.form = replace(visit.form, page="verdicts")
    return visit.show("verdicts.html", visit.language, assessment=visit.assess())


def _outlook(visit: Visit, country: str) -> Answer:
    """Of the assessments that follow the last year chosen. One country is shown in full."""
    chosen, page = visit.inputs.in_the_last_year, Blocks(visit.language)
    inputs = chosen.narrowed(country) or chosen
    outlook, is_in_full = inputs.look_ahead(), inputs.country_count == 1
    visit.warn(outlook.warnings)
    show_outlook(page, outlook, in_full=is_in_full)
    return visit.show(
        "outlook.html",
        visit.language,
        page=page,
        outlook=outlook,
        charted=visit.assess(inputs, with_charts=True) if is_in_full else None,
        is_one_of_several=inputs.country_count < chosen.country_count,
    )


def _nrvs(visit: Visit) -> Answer:
    page, inputs, nrvs = Blocks(), visit.inputs, visit.derive_nrvs()
    visit.warn(nrvs.warnings)
    show_nrvs(page, nrvs, with_trace=len({each.country for each in nrvs.results}) == 1)
    return visit.show(
        "nrvs.html",
        page=page,
        nrvs=nrvs,
        assessed=max(inputs.years or [default_year(inputs.case, inputs.rulebook)]),
        # Beside another file, a record would no longer be the case.
        can_be_added=not inputs.opened.record,
    )
