"""nrv and cst."""

from functools import partial

from railcst.assessment.selection import MOST_YEARS, country_codes, default_year
from railcst.assessment.setting_targets import derive_csts, derive_nrvs
from railcst.case.rows import CstRow
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.messages import Command, Option, advice
from railcst.common.problems import InputError, Problem
from railcst.render.data import targets as fields
from railcst.render.data.formats import json_text
from railcst.render.views.targets import csts_view, in_force_view, nrvs_view


def nrv(job: Job) -> Answer:
    if job.request.in_force:
        return _in_force(job)
    years = job.years_asked or ()
    if len(years) > MOST_YEARS:
        message = f"NRVs can be set for at most {MOST_YEARS} years at once."
        raise InputError.of(None, message, advice("Check {year}.", year=Option("year")))
    derive = partial(derive_nrvs, job.case, job.rulebook, countries=job.countries)
    with job.working("Calculating") as progress:
        sets = [derive(year=int(year)) for year in progress([*map(str, years)])] or [derive()]
    job.warn(warning for each in sets for warning in each.warnings)
    data = {
        "json": lambda: json_text(fields.nrvs_fields(sets)),
        "csv": lambda: fields.nrvs_csv(sets),
    }
    return Answer(lambda: nrvs_view(sets, with_trace=job.request.trace), data)


def cst(job: Job) -> Answer:
    if job.request.in_force:
        return _in_force(job, of_csts=True)
    case, rulebook, pooled = job.case, job.rulebook, job.request.country
    with job.working("Calculating"):
        csts = derive_csts(case, rulebook, year=job.one_year_asked, countries=pooled or None)
    job.warn(csts.nrvs.warnings)
    data = {
        "json": lambda: json_text(fields.csts_fields(csts)),
        "csv": lambda: fields.csts_csv(csts),
    }
    return Answer(lambda: csts_view(csts, with_trace=job.request.trace), data)


def _in_force(job: Job, *, of_csts: bool = False) -> Answer:
    """A case serves only to give the year."""
    year, codes = job.one_year_asked, country_codes(job.request.country)
    if year is None and not job.case_files():
        fix = advice("Give it with {year}.", year=Option("year"))
        raise InputError.of(None, "The values in force depend on the assessment's year.", fix)
    rulebook = job.load_rules() if year else job.rulebook
    year = year or default_year(job.case, rulebook)
    nrvs = [row for row in rulebook.printed_in_force(year) if row.country in codes or not codes]
    if not nrvs:
        message = f"{rulebook.name} prints no values for that choice of state and year."
        raise InputError.of(None, message, "Choose another, or bring tables of your own.")
    printed, state = rulebook.printed_values, nrvs[0].country
    found = (printed.in_force("CST", state, each, year) for each in rulebook.indicators)
    csts = [row for row in found if isinstance(row, CstRow)]
    limits = {row.indicator: row.cst for row in csts}
    if not of_csts and any(row.nrv > limits.get(row.indicator, row.nrv) for row in nrvs):
        fix = advice(
            "A state with NRVs in a case is held to that case's CSTs alone. {cst} with {option} "
            "writes those in force.",
            cst=Command("cst"),
            option=Option("in_force"),
        )
        job.notes.append(Problem(None, "Some of these NRVs are above their CST.", fix))
    rows = csts if of_csts else nrvs
    data = {
        "json": lambda: json_text(fields.in_force_fields(rulebook, year, rows)),
        "csv": lambda: fields.in_force_csv(rows),
    }
    return Answer(lambda: in_force_view(rulebook, year, [] if of_csts else nrvs, csts), data)
