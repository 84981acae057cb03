"""A workbook with the tables, whose cells say what they take and refuse the rest."""

import io
from typing import Any

from railcst.case.case import Case
from railcst.case.expected import FigureColumn
from railcst.case.rows import WHOLE_YEAR, YEARS
from railcst.common.columns import ACCIDENT_COUNTS, CASUALTIES
from railcst.common.words import as_column
from railcst.logic.vocabulary import FAILED, NO, NOT_REACHED, PASSED, UNKNOWN, YES, Term
from railcst.readers.layouts import CSTS, HISTORY, NETWORKS, NRVS, Layouts
from railcst.readers.workbook import GUIDE_MARK
from railcst.render.input_tables import input_sheets
from railcst.render.sheets import Sheet, add_sheet, new_workbook, sheet_of
from railcst.rulebook.rulebook import Rulebook

_ROWS = 5_000
_LONGEST_LIST = 255
#: Read when they are there, but of no use to someone who types a table in.
_LEFT_OUT = (
    "flags",
    "publisher",
    "released",
    "rulebook",
    "step_1",
    "step_3",
    "verdict",
    "provisional",
    "only_investigated",
    "target",
    "checked_for",
    "checked_from",
)

Check = dict[str, Any]

_ANY: Check = {"validate": "any"}
_AMOUNT: Check = {"validate": "decimal", "criteria": ">=", "value": 0}
_COUNT: Check = {"validate": "integer", "criteria": ">=", "value": 0}
_YEAR: Check = {
    "validate": "integer",
    "criteria": "between",
    "minimum": YEARS[0],
    "maximum": YEARS[-1],
}
_MONTHS: Check = _YEAR | {"minimum": 1, "maximum": WHOLE_YEAR}
_RATE = "FWSI per billion units. A value printed as 21.2 x 10^-9 is 21.2, and 1.91 x 10^-6 is 1910."
_UNITS = {"km": "In km: not in thousands or millions.", "count": "A count.", "number": "A number."}
_MEANINGS = {
    "track_km": "In km, counting every track.",
    **dict.fromkeys(CASUALTIES, "A count of persons, in significant accidents."),
    **dict.fromkeys(ACCIDENT_COUNTS, "A count of significant accidents."),
}
_INTRODUCTION = (
    "Fill in the statistics and the NRVs. The other sheets may stay empty.",
    "An empty cell means unknown. Write 0 for none.",
    "Then check the file with railcst.",
)


def template_bytes(rulebook: Rulebook, case: Case | None = None) -> bytes:
    """Empty, or filled in with the rows of a case."""
    filled = {sheet.name: sheet for sheet in input_sheets(case)} if case else {}
    columns = _columns(rulebook)
    attributes = [as_column(name) for name in rulebook.attributes]
    layouts = Layouts(rulebook.expected)
    unused = layouts.figures.difference(rulebook.expected.figures)
    file = io.BytesIO()
    with new_workbook(file) as workbook:
        # As text, so that no locale turns the indicator 1.1 into a date.
        as_text = workbook.add_format({"num_format": "@"})
        for layout in (layouts.statistics, NRVS, CSTS, layouts.accidents, HISTORY, NETWORKS):
            headings = [name for name in layout.columns if name not in (*_LEFT_OUT, *unused)]
            headings += attributes if layout is NETWORKS else []
            given = filled.get(layout.name, Sheet(layout.name, [], []))
            rows = (dict(zip(given.headings, row, strict=True)) for row in given.rows)
            worksheet = add_sheet(workbook, sheet_of(layout.name, rows, headings), is_exact=True)
            for at, name in enumerate(headings):
                meaning, check = columns[name]
                words = {
                    "input_message": meaning[:_LONGEST_LIST],
                    "error_message": meaning[:_LONGEST_LIST],
                }
                worksheet.data_validation(1, at, len(given.rows) + _ROWS, at, check | words)
                worksheet.write_comment(0, at, meaning)
                worksheet.set_column(
                    at, at, max(len(name) + 2, 14), as_text if name == "indicator" else None
                )
        guide = [(line, "") for line in (*_INTRODUCTION, "")]
        guide += [(name, meaning) for name, (meaning, _) in columns.items()]
        add_sheet(workbook, Sheet("guide", (GUIDE_MARK, "Meaning and unit"), guide))
    return file.getvalue()


def _columns(rulebook: Rulebook) -> dict[str, tuple[str, Check]]:
    return {
        "country": ("A two-letter code such as BE, or the English name.", _ANY),
        "year": ("Of the figures or the accident; in the history, of the assessment.", _YEAR),
        "network": ("Empty for the whole system, or a name from the networks sheet.", _ANY),
        "source": ("Where the row's figures come from.", _ANY),
        "months": ("Empty for a whole year. For the year so far, how many months.", _MONTHS),
        **{name: _figure(name, column) for name, column in rulebook.expected.figures.items()},
        "indicator": ("Choose it from the list.", _one_of(*rulebook.indicators)),
        "nrv": (_RATE, _AMOUNT),
        "cst": (_RATE, _AMOUNT),
        "from_year": ("The first assessment to which the value applies.", _YEAR),
        "basis_from": ("The first of the years that the NRV rests on.", _YEAR),
        "basis_to": ("The last of the years that the NRV rests on.", _YEAR),
        "status": ("Optional, such as calculated or discretionary.", _ANY),
        "accident": ("A name for it. List the worst accident of each period.", _ANY),
        "date": ("Optional if the year is given.", _ANY),
        "checked_to": ("The last year that was searched for a worse accident.", _YEAR),
        "register": ("Complete, if the accidents sheet has the whole year.", _one_of("complete")),
        **{
            name: (column.meaning, _one_of(*column.choices) if column.choices else _AMOUNT)
            for name, column in rulebook.expected.accident_attributes.items()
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


def _figure(name: str, column: FigureColumn) -> tuple[str, Check]:
    usual = _MEANINGS.get(name) or _UNITS[column.unit]
    return column.meaning or usual, _COUNT if column.unit == "count" else _AMOUNT


def _attribute(term: Term) -> tuple[str, Check]:
    check = _AMOUNT if term.is_number else _one_of(*term.known_states)
    return term.meaning or f"Write {term.type_in_words}.", check


def _one_of(*choices: str) -> Check:
    """A workbook cannot hold a longer list, and would run one that starts like a formula."""
    fits = len(",".join(choices)) <= _LONGEST_LIST and all(each[:1].isalnum() for each in choices)
    return {"validate": "list", "source": list(choices)} if fits else _ANY
