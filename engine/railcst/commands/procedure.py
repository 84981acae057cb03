"""The yearly procedure: requests, notices and status."""

from collections.abc import Collection, Iterable, Mapping
from datetime import date
from pathlib import Path

from railcst.analysis.comparison.readings import without_overlays
from railcst.analysis.needs import needs_of, notices_final
from railcst.analysis.status import Status, status_of
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.messages import Command, Option, advice
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import listed
from railcst.readers.uploads import Upload
from railcst.render.data import follow_up
from railcst.render.data.reply import reply_workbook
from railcst.render.data.status import status_csv, status_json
from railcst.render.language.english import ENGLISH, Language
from railcst.render.language.translated import national_language, open_language
from railcst.render.views.caveats import marks
from railcst.render.views.letter import Letter
from railcst.render.views.notice import notice_view
from railcst.render.views.request import request_view
from railcst.render.views.status import status_view
from railcst.render.writers.word import Letterhead, word_bytes
from railcst.results.assessment import Assessment

NATIONAL = "national"


def requests(job: Job) -> Answer:
    folder, letterhead, day = _folder(job), _letterhead(job), _day(job)
    reply_by = job.request.reply_by
    if reply_by and reply_by < day:
        message = f"The reply is asked for by {reply_by}, before the letter's date of {day}."
        fix = advice("Correct {one} or {other}.", one=Option("reply_by"), other=Option("date"))
        job.warn([Problem(None, message, fix)])
    assessment = job.assess()
    _require_verdicts(assessment)
    owing = needs_of(assessment)
    languages = _languages(job, [country for country, _ in owing])
    files = {}
    with job.working("Writing the requests"):
        for (country, year), needs in owing.items():
            language, workbook = languages[country], f"{country}-{year}-reply.xlsx"
            letter = Letter(assessment, country, year, language.date(day))
            view = request_view(
                letter, needs, workbook, language.date(reply_by) if reply_by else ""
            )
            files[f"{country}-{year}-request.docx"] = word_bytes(view, language, letterhead)
            files[workbook] = reply_workbook(needs, language, view.marks)
    if not owing:
        job.notes.append(Problem(None, "Nothing is needed from any state, so nothing is written."))
    if answered := sorted(files.keys() & {row.place.file for row in job.case.rows}):
        message = f"The case holds an earlier reply of the same name: {listed(answered)}."
        job.warn([Problem(None, message, "Keep both, and give the new reply another name.")])
    _warn_of_letters(job, assessment, languages.values(), files, "-request.docx")
    return Answer(files=_in(folder, files), folder=folder if files else None)


def notices(job: Job) -> Answer:
    folder, letterhead, day = _folder(job), _letterhead(job), _day(job)
    assessment = job.assess()
    informed = notices_final(assessment)
    if job.request.country:
        informed = {result.key[:2]: True for result in assessment.results} | informed
    else:
        _require_verdicts(assessment)
    languages = _languages(job, [country for country, _ in informed])
    usual, found, files = without_overlays(assessment), _status(job, assessment), {}
    with job.working("Writing the notices"):
        for country, year in informed:
            language = languages[country]
            letter = Letter(assessment, country, year, language.date(day), usual)
            view = notice_view(letter, found.needs.get((country, year)))
            files[f"{country}-{year}.docx"] = word_bytes(view, language, letterhead)
    files[follow_up.FILE_NAME] = _follow_up(job, found, folder)
    if left_out := [code for code in assessment.countries if code not in languages]:
        job.notes.append(Problem(None, f"No notice for {listed(left_out)}: no NRV applies."))
    if unsettled := dict.fromkeys(code for (code, _), is_final in informed.items() if not is_final):
        fix = advice("Ask for what is lacking with {requests}.", requests=Command("requests"))
        job.notes.append(Problem(None, f"Not yet final: {listed(unsettled)}.", fix))
    _warn_of_letters(job, assessment, languages.values(), files, ".docx")
    return Answer(files=_in(folder, files), folder=folder, updated=[folder / follow_up.FILE_NAME])


def status(job: Job) -> Answer:
    found = _status(job, job.assess())
    data = {"json": lambda: status_json(found), "csv": lambda: status_csv(found)}
    return Answer(lambda: status_view(found), data)


def _status(job: Job, assessment: Assessment) -> Status:
    rows = job.case.follow_up
    chosen = [row for row in rows if row.country in assessment.countries or not job.countries]
    found = status_of(assessment, _day(job), chosen)
    job.warn(found.misfits)
    return found


def _follow_up(job: Job, found: Status, folder: Path) -> bytes:
    """The folder's table is carried on, or the case's copy of it if that has more filled in."""
    # Windows would take Follow-up.xlsx for the same file.
    alike = [e for e in job.saved_in(folder) if Path(e.name).name.lower() == follow_up.FILE_NAME]
    saved = max(alike, key=lambda each: each.name, default=None)
    names = {row.place.file for row in job.case.follow_up}
    uploads = (each for each in job.case_files() if isinstance(each, Upload) and each.name in names)
    fuller = None
    for copy in filter(follow_up.is_follow_up, uploads):
        if not saved or follow_up.holds_all_of(copy, saved):
            fuller = fuller or copy
        elif not follow_up.holds_all_of(saved, copy):
            message = (
                f"This and {saved.name} each have entries that the other lacks. "
                f"Of this file, only the dates are added to {saved.name}, as new rows."
            )
            fix = "Do not copy one over the other. Bring them together by hand."
            job.warn([Problem(Place(copy.name), message, fix)])
    assessment = found.assessment
    due = [
        follow_up.entry_of_item(item, "; ".join(marks(assessment, item.result.country)))
        for item in found.items
        if item.measure and not item.measure.is_conditional
    ]
    entries = [*map(follow_up.entry_of_row, job.case.follow_up), *due]
    return follow_up.follow_up_workbook(entries, fuller or saved, assessment.rulebook)


def _day(job: Job) -> date:
    return job.request.date or date.today()


def _folder(job: Job) -> Path:
    folder = job.request.output or Path()
    if folder.suffix.lower() in (".docx", ".xlsx"):
        fix = "Name a folder. Each letter is a file in it."
        raise InputError.of(Place(str(folder)), "The letters cannot be one file.", fix)
    return folder


def _letterhead(job: Job) -> Letterhead | None:
    if not job.request.template:
        return None
    file = job.file(job.request.template)
    return Letterhead(file.name, file.read())


def _require_verdicts(assessment: Assessment) -> None:
    if not any(result.indicators for result in assessment.results):
        message = "No state is assessed, because no NRV applies. So there is nothing to write."
        raise InputError.of(None, message, "Add a table of NRVs, or choose another year.")


def _languages(job: Job, countries: Collection[str]) -> dict[str, Language]:
    """By state."""
    if job.request.language.strip().lower() != NATIONAL:
        return dict.fromkeys(countries, job.language)
    codes = {country: national_language(country, job.rulebook) for country in countries}
    if in_english := [country for country, code in codes.items() if not code]:
        message = f"In English, for want of a translation: {', '.join(in_english)}."
        job.notes.append(Problem(None, message))
    opened = {code: open_language(code or ENGLISH.code, job.rulebook) for code in {*codes.values()}}
    return {country: opened[code] for country, code in codes.items()}


def _warn_of_letters(
    job: Job,
    assessment: Assessment,
    languages: Iterable[Language],
    files: Collection[str],
    ending: str,
) -> None:
    """Of sentences left in English, and of letters that an earlier run left and this would not."""
    folder = _folder(job)
    job.warn(warning for language in dict.fromkeys(languages) for warning in language.warnings)
    chosen = assessment.countries if job.countries else ["[A-Z][A-Z]"]
    patterns = [f"{country}-{year}{ending}" for country in chosen for year in assessment.years]
    saved = (Path(each.name) for each in job.saved_in(folder))
    if earlier := [e.name for e in saved if e.name not in files and any(map(e.match, patterns))]:
        message = f"This folder also holds letters from an earlier run: {listed(earlier)}."
        job.warn([Problem(Place(str(folder)), message, "Do not send them with the others.")])


def _in(folder: Path, files: Mapping[str, bytes]) -> dict[Path, bytes]:
    return {folder / name: data for name, data in files.items()}
