"""The limits on one request and on all of them together. docs/service.md states each."""

import os

from railcst.common.problems import InputError, RailcstError
from railcst.common.words import counted
from railcst.logic.engine import EngineFault

MOST_BYTES = 20_000_000
#: A page posts back the files that it holds, as text, beside any new ones.
MOST_BYTES_OF_A_PAGE = 50_000_000
MOST_BYTES_HELD = 200_000_000
MOST_SILENT_SECONDS = 30
MOST_COUNTRY_YEARS = 600
#: Of an outlook: the countries, times the runs, times the assessments.
MOST_DRAWN_YEARS = 600_000
LONGEST_AMENDMENT = 100_000
MOST_SECONDS = 60
MOST_MEMORY = 2_000_000_000

WORKERS = min(4, max(2, os.cpu_count() or 1))
#: A worker is replaced after so many jobs, or after one so long that it will have grown.
JOBS_OF_A_WORKER = 2_000
SECONDS_OF_A_LARGE_JOB = 5

ASK_FOR_LESS = "Ask for fewer years or countries at a time."


class Refusal(RailcstError):
    """An error with the HTTP status that it is answered with."""

    status: int


def refusal(status: int, message: str, fix: str = "") -> Refusal:
    error = Refusal.of(None, message, fix)
    error.status = status
    return error


def status_of(error: RailcstError) -> int:
    if isinstance(error, Refusal):
        return error.status
    return 500 if isinstance(error, EngineFault) else 422


def too_large() -> Refusal:
    message = f"The request is larger than {MOST_BYTES // 10**6} MB."
    return refusal(413, message, "Leave out the tables, years or countries that are not needed.")


def check_work(countries: int, years: int, runs: int = 0) -> None:
    states = counted(countries, "country", "countries")
    if countries * years > MOST_COUNTRY_YEARS:
        asked = f"{states} in {counted(years, 'year')}"
        most = f"{MOST_COUNTRY_YEARS} country-years"
    elif countries * years * runs > MOST_DRAWN_YEARS:
        asked = f"{runs:,} runs of {counted(years, 'assessment')} in {states}"
        most = f"{MOST_DRAWN_YEARS:,} in all"
    else:
        return
    message = f"This asks for {asked}, and one request may ask for {most}."
    raise InputError.of(None, message, ASK_FOR_LESS)
