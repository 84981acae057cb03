"""The files that the pages give. Each is what the command line writes."""

from collections.abc import Callable

from railcst.common.problems import InputError
from railcst.common.words import quoted, year_spans
from railcst.records.record import record_text
from railcst.render.as_csv import assessment_csv, nrvs_csv
from railcst.render.audit_workbook import audit_workbook
from railcst.render.report import report_html
from railcst.render.template import template_bytes
from railcst.service.answer import Answer, download
from railcst.service.catalogue import Catalogue
from railcst.service.pages import example
from railcst.service.pages.visit import Visit

#: Its name and its content.
File = tuple[str, str | bytes]

_TEMPLATE = "railcst-template.xlsx"


def file_for(visit: Visit) -> Answer:
    if not (make := _FILES.get(visit.form.download)):
        message = f"There is no download {quoted(visit.form.download)}."
        raise InputError.of(None, message, 'Choose one on the page "Downloads".')
    return download(*make(visit))


def default_template(catalogue: Catalogue) -> Answer:
    return download(_TEMPLATE, template_bytes(catalogue.rulebook()))


def report(visit: Visit) -> File:
    assessment = visit.assess()
    return f"report-{year_spans(assessment.years)}.html", report_html(assessment)


def nrvs(visit: Visit) -> tuple[str, str]:
    found = visit.inputs.derive_nrvs(visit.form.nrv_year)
    return f"nrvs-{found.year}.csv", nrvs_csv(found)


def _workbook(visit: Visit) -> File:
    assessment = visit.assess()
    return f"audit-{year_spans(assessment.years)}.xlsx", audit_workbook(assessment)


def _record(visit: Visit) -> File:
    assessment = visit.assess()
    return f"record-{year_spans(assessment.years)}.json", record_text(assessment)


def _history(visit: Visit) -> File:
    assessment = visit.assess()
    return f"results-{year_spans(assessment.years)}.csv", assessment_csv(assessment)


_FILES: dict[str, Callable[[Visit], File]] = {
    "template": lambda visit: (_TEMPLATE, template_bytes(visit.rulebook)),
    "example": lambda _: (example.NAME, example.workbook()),
    "report": report,
    "workbook": _workbook,
    "record": _record,
    "history": _history,
    "nrvs": nrvs,
}
