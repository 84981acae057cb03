"""The notices and the state's own report, as the bytes of Word files."""

from datetime import date
from typing import NamedTuple

from railcst.common.problems import InputError, Problem
from railcst.common.words import listed
from railcst.render import phrases
from railcst.render.blocks import Document
from railcst.render.documents.chapter import chapter, chapter_title
from railcst.render.documents.notice import annex, letter, notice_title
from railcst.render.documents.sections import StateYear, state_years
from railcst.render.language.english import ENGLISH, Language
from railcst.render.language.translated import national_language, open_language
from railcst.render.writers.word import Letterhead, word_bytes
from railcst.results.assessment import Assessment
from railcst.results.outlook import Outlook

NATIONAL = "national"


class Notices(NamedTuple):
    #: By names such as BG-2025.docx.
    files: dict[str, bytes]
    #: On sentences that are in English for want of a translation.
    warnings: list[Problem]
    #: On states that get no notice, or one in English.
    notes: list[Problem]


def write_notices(
    assessment: Assessment,
    language: str = ENGLISH.code,
    letterhead: Letterhead | None = None,
    day: date | None = None,
    *,
    plain: Assessment | None = None,
    to_every_state: bool = False,
) -> Notices:
    """Without a day the date is a blank. `plain` is the assessment with no reading or proposal."""
    rulebook, states = assessment.rulebook, state_years(assessment, plain)
    informed = [state for state in states if state.assessed or to_every_state]
    if not informed:
        message = (
            "No state is assessed, because no NRV is in force. So there is no notice to write."
        )
        raise InputError.of(None, message, "Add a table of NRVs, or choose another year.")
    is_national = language.strip().lower() == NATIONAL
    codes = {
        state.country: national_language(state.country, rulebook) if is_national else language
        for state in informed
    }
    opened = {
        code: ENGLISH if code is None else open_language(code, rulebook)
        for code in dict.fromkeys(codes.values())
    }
    files = {
        f"{state.country}-{state.year}.docx": _notice(
            state, opened[codes[state.country]], letterhead, day
        )
        for state in informed
    }
    notes = []
    if left_out := [code for code in assessment.countries if code not in codes]:
        notes.append(f"No notice for {listed(left_out)}: no NRV is in force.")
    if in_english := [country for country, code in codes.items() if code is None]:
        notes.append(f"In English, for want of a translation: {', '.join(in_english)}.")
    warnings = [warning for each in opened.values() for warning in each.warnings]
    return Notices(files, warnings, [Problem(None, note) for note in notes])


def report_docx(
    assessment: Assessment,
    language: Language = ENGLISH,
    letterhead: Letterhead | None = None,
    *,
    plain: Assessment | None = None,
    outlook: Outlook | None = None,
) -> bytes:
    """A chapter for each state and year. The outlook follows the last of the years."""
    states = state_years(assessment, plain)
    subject = phrases.REPORT_TITLE if states[1:] else chapter_title(states[0])
    last = assessment.years[-1]
    blocks = [b for each in states for b in chapter(each, outlook if each.year == last else None)]
    marks = phrases.not_law(assessment.rulebook)
    return word_bytes(Document(subject, blocks, marks), language, letterhead)


def _notice(
    state: StateYear, language: Language, letterhead: Letterhead | None, day: date | None
) -> bytes:
    blocks = [*letter(state, language.date(day) if day else ""), *annex(state)]
    marks = phrases.not_law(state.rulebook)
    return word_bytes(Document(notice_title(state), blocks, marks), language, letterhead)
