"""The files that the pages give. Each is what the command line writes."""

import io
import zipfile
from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from railcst.analysis.comparison.without_overlays import without_overlays
from railcst.analysis.outlook.outlook import outlook_after
from railcst.common.problems import InputError, Problem, RailcstError
from railcst.common.words import quoted, year_spans
from railcst.records.record import record_text
from railcst.render.as_csv import assessment_csv, nrvs_csv
from railcst.render.audit_workbook import audit_workbook
from railcst.render.input_tables import input_sheets
from railcst.render.report import report_html
from railcst.render.sheets import workbook_bytes
from railcst.render.template import template_bytes
from railcst.render.writers.word.files import NATIONAL, report_docx, write_notices
from railcst.render.writers.word.paper import Letterhead
from railcst.results.assessment import Assessment
from railcst.results.targets import NrvSet
from railcst.service.answer import Answer, download
from railcst.service.catalogue import AMENDMENT_FILE, Catalogue
from railcst.service.pages import example
from railcst.service.pages.amendment import amended
from railcst.service.pages.visit import Visit

_TEMPLATE = "railcst-template.xlsx"


class File(NamedTuple):
    name: str
    content: bytes
    #: Those that the page has not already shown.
    warnings: Sequence[Problem] = ()


def file_for(visit: Visit) -> Answer:
    return download(*_file(visit))


def default_template(catalogue: Catalogue) -> Answer:
    return download(_TEMPLATE, template_bytes(catalogue.rulebook()))


def report(visit: Visit) -> File:
    assessment, language = visit.assess(with_charts=True), visit.language
    plain = without_overlays(assessment)
    outlook, notes = outlook_after(assessment, visit.inputs.in_the_last_year.look_ahead)
    page = report_html(assessment, language, plain=plain, outlook=outlook)
    return File(_name("report", assessment, "html"), page.encode(), [*notes, *language.warnings])


def nrvs(found: NrvSet) -> File:
    return File(f"nrvs-{found.year}.csv", nrvs_csv(found).encode())


def _file(visit: Visit) -> File:
    match visit.form.download.split("/"):
        case ["template"]:
            return File(_TEMPLATE, template_bytes(visit.rulebook))
        case ["example"]:
            return File(example.NAME, example.workbook())
        case ["tables"]:
            sheets = input_sheets(visit.inputs.case)
            return File("clean-tables.xlsx", workbook_bytes(sheets, is_exact=True))
        case ["nrvs"]:
            return nrvs(visit.derive_nrvs())
        case ["amendment"]:
            return _amendment(visit)
        case ["report"]:
            return report(visit)
        case ["word"]:
            return _word_report(visit)
        case ["notices", *national]:
            return _notices(visit, visit.assess(), is_national=bool(national))
        case ["notice", country, year] if inputs := visit.inputs.narrowed(country, year):
            return _notices(visit, visit.assess(inputs))
        case [kind] if kind in _OF_AN_ASSESSMENT:
            assessment, (ending, write) = visit.assess(), _OF_AN_ASSESSMENT[kind]
            return File(_name(kind, assessment, ending), write(assessment))
    message = f"These choices give no download {quoted(visit.form.download)}."
    raise InputError.of(None, message, 'Choose one on the page "Downloads".')


_OF_AN_ASSESSMENT: dict[str, tuple[str, Callable[[Assessment], bytes]]] = {
    "audit": ("xlsx", audit_workbook),
    "record": ("json", lambda assessment: record_text(assessment).encode()),
    "results": ("csv", lambda assessment: assessment_csv(assessment).encode()),
}


def _amendment(visit: Visit) -> File:
    """Unfinished work can be saved too."""
    law, text = visit.inputs.rulebook, visit.form.amendment.encode()
    try:
        amended(visit, law)
    except RailcstError as error:
        unusable = Problem(None, f"It cannot be used yet, as it has {error.tally}")
        return File(AMENDMENT_FILE, text, [unusable])
    return File(AMENDMENT_FILE, text)


def _word_report(visit: Visit) -> File:
    assessment, language = visit.assess(with_charts=True), visit.language
    plain = without_overlays(assessment)
    outlook, notes = outlook_after(assessment, visit.inputs.in_the_last_year.look_ahead)
    content = report_docx(assessment, language, _letterhead(visit), plain=plain, outlook=outlook)
    return File(_name("report", assessment, "docx"), content, [*notes, *language.warnings])


def _notices(visit: Visit, assessment: Assessment, *, is_national: bool = False) -> File:
    """One letter as it is, or several in a zip file."""
    written = write_notices(
        assessment,
        NATIONAL if is_national else visit.form.language,
        _letterhead(visit),
        date.today(),
        plain=without_overlays(assessment),
        to_every_state=bool(visit.form.countries),
    )
    warnings = [*written.notes, *written.warnings]
    if len(written.files) == 1:
        return File(*written.files.popitem(), warnings)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as letters:
        for name, content in written.files.items():
            letters.writestr(name, content)
    return File(_name("notices", assessment, "zip"), archive.getvalue(), warnings)


def _letterhead(visit: Visit) -> Letterhead | None:
    file = visit.form.letterhead
    return Letterhead(file.name, file.read()) if file else None


def _name(kind: str, assessment: Assessment, ending: str) -> str:
    country = assessment.countries if len(assessment.countries) == 1 else ()
    return f"{'-'.join([kind, *country, year_spans(assessment.years)])}.{ending}"
