"""All that can be asked of a command, from the command line or through the service."""

import datetime
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Problem
from railcst.common.sampling import USUAL_RUNS, Model
from railcst.common.words import quoted


def _day(text: object) -> object:
    """An option takes a date as a table does."""
    if text is None or isinstance(text, datetime.date):
        return text
    from railcst.readers.cells import read_day  # So that --help stays quick.

    try:
        return read_day(str(text).strip())
    except ValueError:
        raise ValueError("Write a date such as 2026-03-31, which can mean only one day") from None


Day = Annotated[datetime.date | None, BeforeValidator(_day)]
_MOST_NAMES = 300
_EITHER = "A rulebook's name or folder, or the name or file of a reading or proposal."


def _option(description: str, default: Any = None, **limits: Any) -> Any:
    return Field(default=default, description=description, **limits)


def _names(description: str, default: Any = ()) -> Any:
    return _option(description, None if default is None else [], max_length=_MOST_NAMES)


class Request(BaseModel):
    """Each command takes some of these. Only a `Job` opens what a path names."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    # What is assessed
    case: list[Path] = _option("Files or folders with the input tables.", [])
    year: int | str | None = _option(
        "The assessment year, or a range such as 2018-2025. By default the first that uses the "
        "last whole year with casualties."
    )
    country: list[str] = _names("A code or name. Repeat it for several.")
    category: list[str] = _names("Such as employees. Repeat it for several.")
    prefer: list[str] = _names("The source or file that prevails when figures disagree.")

    # Under which rules
    rules: str | None = _option("The rulebook. By default the EU's, eu-2009-460.")
    reading: list[str] | None = _names("Another reading of the law.", None)
    proposal: list[str] | None = _names("An amendment that is not law.", None)
    rulebook: str | None = _option(_EITHER)

    # How it is given
    full: bool = _option("Give every detail.", False)
    language: str = _option(
        "en, or a model's translation: hr, lv, sk, sl or sq. JSON and CSV stay in English.", "en"
    )
    format: str | None = _option("By default text, or what the name of the output implies.")
    output: Path | None = _option("Write to this file instead.")
    overwrite: bool = _option("Replace files that exist.", False)
    trace: bool = _option("Add the traces.", False)

    # assess, explain, nrv and report
    record: Path | None = _option('Also write a record for "replay" and "diff".')
    sensitivity: bool = _option("Add what each other shipped reading would change.", False)
    why: str | None = _option("Open one quantity, such as MWA, down to the cells.")
    all_readings: bool = _option("Show every open point of the law that it relies on.", False)
    in_force: bool = _option("Give the values in force in that assessment instead.", False)
    outlook: bool = _option("Whether to look ahead, with estimates.", True)

    # Letters and their follow-up
    template: Path | None = _option("Your letterhead, as .docx or .dotx.")
    date: Day = _option("Such as 2026-03-31. By default today.")
    reply_by: Day = _option("The day by which an answer is asked for.")

    # Estimates
    runs: int = _option("Four times as many halve the sampling error.", USUAL_RUNS, ge=1)
    seed: int = _option("The same seed gives the same results.", 0, ge=0)
    risk: list[float] = _names("A rise to detect. Repeat it for several. By default 1.5 and 2.")
    model: Model = _option("clustered draws whole accidents; poisson does not.", Model.CLUSTERED)
    vary: str | None = _option('A parameter and its values, such as "tolerance=10%,30%".')

    # Amendments
    before: str | None = _option(_EITHER)
    after: str | None = _option("The one to compare it with.")
    amendment: str | None = _option("The text of a proposal's file.")
    recalculate_nrvs: int | None = _option("Hold each side to the NRVs that it sets in this year.")

    # Rule files, tables and records
    path: Path | None = _option("A file or folder.")
    beside: Path | None = _option("Your own copy of the act, as text or a saved page.")
    into: list[str] = _names("Such as hr, or a new one such as de.")
    strict: bool = _option("Exit with 1 on a suspect figure or a blocking gap.", False)
    url: str | None = _option("The address of the API. By default Eurostat's.")
    timeout: int = _option("How many seconds to wait for an answer.", 60, ge=1, le=3600)
    old: Path | None = _option("The earlier record.")
    new: Path | None = _option("The later record.")
    all: bool = _option("List every figure, label and rule that differs.", False)


def request_of(values: dict[str, Any]) -> Request:
    """From what a user typed. Raises InputError."""
    try:
        return Request(**values)
    except ValidationError as error:
        raise InputError(
            Problem(
                None,
                advice(
                    "{option} cannot be {value}.",
                    option=Option(str(fault["loc"][0])),
                    value=quoted(fault["input"]),
                ),
                f"{fault['msg'].removeprefix('Value error, ').replace('Input', 'It')}.",
            )
            for fault in error.errors()
        ) from None
