"""A workbook with the tables, whose cells say what they take and refuse the rest."""

import io
from typing import Any

from railcst.case.rows import WHOLE_YEAR, YEARS
from railcst.common.words import as_column
from railcst.logic.vocabulary import FAILED, NO, NOT_REACHED, PASSED, UNKNOWN, YES, Term
from railcst.readers.layouts import CSTS, HISTORY, NETWORKS, NRVS, OTHERS_IN_PARTS, Layouts
from railcst.readers.workbook import GUIDE_MARK
from railcst.render.data.formats import AMOUNT, COUNT, Sheet, add_sheet, new_workbook
from railcst.rulebook.rulebook import Rulebook

_ROWS, _LONGEST_TEXT = 100_000, 255

#: What xlsxwriter is to check in a cell.
Check = dict[str, Any]

_ANY: Check = {"validate": "any"}
_YEAR = COUNT | {"criteria": "between", "minimum": YEARS[0], "maximum": YEARS[-1]}
_MONTHS = _YEAR | {"minimum": 1, "maximum": WHOLE_YEAR}
_RATE = "FWSI per billion units. A value printed as 21.2 x 10^-9 is 21.2, and 1.91 x 10^-6 is 1910."
_UNITS = {"km": "In km: not in thousands or millions.", "count": "A count.", "number": "A number."}
_INTRODUCTION = (
    "Fill in the statistics. The other sheets may stay empty.",
    "An empty cell means unknown. Write 0 for none.",
    "If you have a row for every accident, put them on the accidents sheet. In the statistics, "
    'give only the traffic, and choose "complete" under register.',
    "Then check the file with railcst.",
    "",
)


def template_bytes(rulebook: Rulebook) -> bytes:
    columns, layouts = _columns(rulebook), Layouts(rulebook.expected)
    with new_workbook(file := io.BytesIO()) as workbook:
        # As text, so that no locale turns the indicator 1.1 into a date.
        as_text = workbook.add_format({"num_format": "@"})
        for layout in (layouts.statistics, NRVS, CSTS, layouts.accidents, HISTORY, NETWORKS):
            headings = [name for name in layout.columns if name in columns]
            headings += map(as_column, rulebook.attributes if layout is NETWORKS else ())
            sheet = add_sheet(workbook, Sheet(layout.name, headings, []))
            for at, name in enumerate(headings):
                meaning, check = columns[name]
                words = dict.fromkeys(("input_message", "error_message"), meaning[:_LONGEST_TEXT])
                sheet.data_validation(1, at, _ROWS, at, check | words)
                sheet.write_comment(0, at, meaning, {"x_scale": 2, "y_scale": 1.5})
                sheet.set_column(
                    at, at, max(len(name) + 2, 14), as_text if name == "indicator" else None
                )
        lines = [*((line, "") for line in _INTRODUCTION), *((n, c[0]) for n, c in columns.items())]
        guide = add_sheet(workbook, Sheet("guide", (GUIDE_MARK, "Meaning and unit"), lines))
        guide.set_column(0, 1, 70, workbook.add_format({"text_wrap": True, "valign": "top"}))
    return file.getvalue()


def _columns(rulebook: Rulebook) -> dict[str, tuple[str, Check]]:
    """Those that someone might type in, each with its meaning."""
    expected = rulebook.expected
    figures = {
        name: (
            f"{column.meaning} {_UNITS[column.unit]}".strip(),
            COUNT if column.unit == "count" else AMOUNT,
        )
        for name, column in expected.figures.items()
    }
    for whole, parts in OTHERS_IN_PARTS.items():
        for part, other in (parts, parts[::-1]) if whole in figures else ():
            meaning = f"In place of {whole}: this and {other} sum to it."
            figures.setdefault(part, (meaning, COUNT))
    return {
        "country": ("A two-letter code such as BE, or the English name.", _ANY),
        "year": ("Of the figures or the accident; in the history, of the assessment.", _YEAR),
        "network": ("Empty for the whole system, or a name from the networks sheet.", _ANY),
        "source": ("Where the row's figures come from.", _ANY),
        "months": ("Empty for a whole year. For the year so far, how many months.", _MONTHS),
        "register": (
            "Complete, if the accidents sheet has every accident of that year. Its casualties and "
            "accidents are then summed from there.",
            _one_of("complete"),
        ),
        **figures,
        "indicator": ("Choose it from the list.", _one_of(*rulebook.indicators)),
        "nrv": (_RATE, AMOUNT),
        "cst": (_RATE, AMOUNT),
        "from_year": ("The first assessment to which the value applies.", _YEAR),
        "basis_from": ("The first of the years that the NRV rests on.", _YEAR),
        "basis_to": ("The last of the years that the NRV rests on.", _YEAR),
        "status": ("Optional, such as calculated or discretionary.", _ANY),
        "accident": ("Its name or number. List the worst of each period, or else all.", _ANY),
        "date": ("Such as 2023-02-28. Optional if the year is given.", _ANY),
        "checked_to": ("The last year that was searched for a worse accident.", _YEAR),
        **{
            name: (column.meaning or name, _one_of(*column.choices) if column.choices else AMOUNT)
            for name, column in expected.accident_attributes.items()
        },
        "step_2": (
            "Its outcome in that assessment.",
            _one_of(PASSED, FAILED, NOT_REACHED, UNKNOWN),
        ),
        "details_awaited": (
            "Whether step 2 failed for want of accident details.",
            _one_of(YES, NO),
        ),
        **{as_column(name): _attribute(term) for name, term in rulebook.attributes.items()},
    }


def _attribute(term: Term) -> tuple[str, Check]:
    check = AMOUNT if term.is_number else _one_of(*term.known_states)
    return term.meaning or f"Write {term.type_in_words}.", check


def _one_of(*choices: str) -> Check:
    """A workbook cannot hold a longer list, and would run one that starts like a formula."""
    fits = len(",".join(choices)) <= _LONGEST_TEXT and all(each[:1].isalnum() for each in choices)
    return {"validate": "list", "source": list(choices)} if fits else _ANY
