"""A safety authority's answer: the worst accident of each period that it was asked about."""

import re
from typing import Any

from railcst.case.rows import BadValue
from railcst.common.problems import Place
from railcst.common.words import as_column, quoted, year_spans
from railcst.readers.cells import TRUTHS
from railcst.readers.intake import Intake
from railcst.readers.layouts import Layouts

#: What people fill in, besides the casualties.
ANSWERS = ("none", "date", "accident")
_SAYS_NONE = ("none", "there_was_none", "no_accident")
#: A Latin, Cyrillic or Greek x, or a sign that looks like a tick.
_TICK = re.compile(r"[(\[]?[xхχ×✕✖✗✘☒v√✓✔☑✅+]+\W?", re.IGNORECASE)
_OR_NONE = "If there was no such accident, say so in the column for that."


def add_answer(
    values: dict[str, Any], place: Place, headings: dict[str, str], intake: Intake
) -> None:
    with intake.noting_errors(place, headings):
        accident = _accident_in(values, intake.layouts)
        if _is_marked_none(values):  # Its zeros were not typed, so a message points at the mark.
            mark = headings.get("none", "none")
            headings = headings | dict.fromkeys(values["asked"].split(), mark)
        intake.add("accidents", place, headings, accident)


def _is_marked_none(values: dict[str, Any]) -> bool:
    """Other words, such as "not known yet", must not pass for none."""
    mark = values.get("none") or "no"
    if (word := as_column(mark)) in TRUTHS:
        return TRUTHS[word]
    if word not in _SAYS_NONE and not _TICK.fullmatch(mark):
        message = f"{quoted(mark)} does not say whether there was no such accident."
        raise BadValue(message, "Put x if there was none. Otherwise leave the cell empty.", "none")
    return True


def _accident_in(values: dict[str, Any], layouts: Layouts) -> dict[str, Any]:
    """The row as one of the accidents table. "There was none" is a row of zeros there."""
    asked = values["asked"].split()
    if not values.keys() >= {*asked}:
        message = "A column that this row asks for has been deleted."
        raise BadValue(message, "Fill in the workbook as it was sent.")
    years = range(values["checked_from"], values["checked_to"] + 1)
    counts = {n: v for n, v in values.items() if n in layouts.casualties and v is not None}
    name, date = values.get("accident"), values.get("date")
    row = {n: v for n, v in values.items() if n not in ("asked", *ANSWERS, *layouts.casualties)}
    harmed = next((column for column, count in counts.items() if count), None)

    is_marked = _is_marked_none(values)
    if is_marked and harmed:
        message = "This row says that there was no such accident, but gives its casualties."
        raise BadValue(message, "Delete one of the two.", harmed)
    is_all_zeros = not harmed and not date and counts.keys() >= {*asked}
    if is_marked or is_all_zeros or (not harmed and as_column(name or "") in _SAYS_NONE):
        none = {"accident": f"none {year_spans(years)}", "year": years[-1]}
        return row | dict.fromkeys(asked, 0) | none

    if empty := [column for column in asked if column not in counts]:
        fix = f"Write the number of persons, or 0. {_OR_NONE}"
        raise BadValue("This row is only half filled in.", fix, empty[0])
    if not date and len(years) > 1:
        raise BadValue(
            "This accident has no date.", "Write its date, or at least its year.", "date"
        )
    year, day = date or (years[0], None)
    if year not in years:
        message = f"This accident is of {year}, but the row asks about {year_spans(years)}."
        raise BadValue(message, f"Give the worst accident of those years. {_OR_NONE}", "date")
    return row | counts | {"accident": name or f"accident of {day or year}", "date": (year, day)}
