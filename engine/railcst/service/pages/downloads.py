"""The files that the pages give. Each is what a command writes."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from railcst.assessment.selection import assessment_years, country_codes
from railcst.common.problems import InputError, Problem, RailcstError
from railcst.common.words import quoted, year_spans
from railcst.render.writers.html import html_file
from railcst.rulebook.names import NEW_FROM_YEAR
from railcst.service.job import AMENDMENT_FILE, ServedJob
from railcst.service.pages.amendment import saved_text
from railcst.service.pages.page import Page
from railcst.service.pages.wording import page_words
from railcst.service.responses import worded

_LETTERS, NATIONAL = ("requests", "notices"), "national"
_MOST_STATES_IN_A_NAME = 8


class File(NamedTuple):
    name: str
    content: bytes
    warnings: Sequence[Problem] = ()


class Download(NamedTuple):
    command: str
    name: str
    #: The field of the request that takes the name. With none, the result itself is the file.
    field: str = ""
    more: Mapping[str, object] = {}


_DOWNLOADS = {
    "report": Download("report", "report.html", "output"),
    "word": Download("report", "report.docx", "output"),
    "audit": Download("report", "audit.xlsx", "output"),
    "record": Download("assess", "record.json", "record"),
    "results": Download("assess", "results.csv"),
    "requests": Download("requests", "requests.zip", "output"),
    "notices": Download("notices", "notices.zip", "output"),
    "status": Download("status", "status.csv"),
    "nrvs": Download("nrv", "nrvs.csv"),
    "nrvs-in-force": Download("nrv", "nrvs-in-force.csv", more={"in_force": True}),
    "tables": Download("data convert", "clean-tables.xlsx", "output"),
    "template": Download("data template", "railcst-template.xlsx", "path"),
    "law": Download("rules show", "law.html", more={"full": True}),
}


def file_for(page: Page, kind: str) -> File:
    if kind == "amendment":
        return _amendment(page)
    if kind not in _DOWNLOADS:
        raise InputError.of(None, f"There is no download {quoted(kind)}.", "Choose another.")
    form, (command, name, field, fixed) = page.form, _DOWNLOADS[kind]
    more = {**fixed, **{each: form.lines[each] for each in ("date", "reply_by")}}
    more |= {field: name} if field else {}
    more |= new_nrvs(page) if kind == "nrvs" else {}
    more |= {"year": form.last_year} if kind == "nrvs-in-force" else {}
    if form.letterhead and kind in ("word", *_LETTERS):
        more["template"] = form.letterhead.name
    if form.lines["letters"] == NATIONAL and kind in _LETTERS:
        more["language"] = NATIONAL
    job = page.job(**more)
    answer, ending = job.run(command), Path(name).suffix[1:]
    if answer.errors or (field and not answer.files):
        raise InputError(answer.errors or job.notes[-1:])
    if ending == "zip":
        content = _zipped(answer.files)
    elif field:
        content = answer.files[Path(name)]
    elif answer.view and ending == "html":
        content = html_file(answer.view(), job.language).encode()
    else:
        content = answer.data[ending]().encode()
    name = name if kind in ("tables", "template", "law") else _named(name, job)
    return File(name, content, [worded(each, page_words) for each in job.remarks])


def new_nrvs(page: Page) -> dict[str, object]:
    """By default they are set as late as lets them serve the assessment."""
    if typed := page.form.lines["nrv_year"]:
        return {"year": typed}
    job = page.job()
    assessed = assessment_years(job.case, job.rulebook, job.years)[-1]
    for year in range(assessed, job.rulebook.first_set - 1, -1):
        law = job.rulebook.in_force(year)
        if law.has(NEW_FROM_YEAR) and law[NEW_FROM_YEAR] <= assessed:
            return {"year": year}
    return {"year": ""}


def _amendment(page: Page) -> File:
    """Unfinished work can be saved too."""
    text = saved_text(page.form)
    try:
        page.job(amendment=text).load_rules()
    except RailcstError as error:
        unusable = Problem(None, f"It cannot be used yet, as it has {error.tally}")
        return File(AMENDMENT_FILE, text.encode(), [unusable])
    return File(AMENDMENT_FILE, text.encode())


def _zipped(files: Mapping[Path, bytes]) -> bytes:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        for path, content in files.items():
            packed.writestr(path.name, content)
    return archive.getvalue()


def _named(name: str, job: ServedJob) -> str:
    """With its states and years, so that one download does not take the place of another."""
    states = country_codes(job.countries or ())
    states = [f"{len(states)}-states"] if states[_MOST_STATES_IN_A_NAME:] else states
    years = year_spans(job.years or assessment_years(job.case, job.rulebook, None))
    return "-".join([Path(name).stem, *states, years]) + Path(name).suffix
